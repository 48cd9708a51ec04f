# Sets the translations of random programs beside R's values and differences, far from the start and on changed data.
# Usage: Rscript objectives.R COUNT SEED. Program i is made from the seed SEED + i - 1 alone, so it can be rerun.
library(gowe)
source("programs.R")

start <- c(a = 0.8, b = 1.3, c = 0.6)

value_of <- function(f, p) {
  value <- tryCatch(suppressWarnings(f(p)), error = function(e) NaN)
  if (is.numeric(value) && length(value) == 1) as.vector(value) else NaN
}

# A function with its data, that is finite at the start.
random_objective <- function() {
  repeat {
    f <- random_program()
    environment(f) <- list2env(random_data(), parent = globalenv())
    if (is.finite(value_of(f, start))) return(f)
  }
}

random_point <- function() start * exp(rnorm(3, 0, 0.8)) * sample(c(1, -1), 3, TRUE, c(0.75, 0.25))

# Whether R's own steps overflow, underflow or cancel at a point, where the translation is meant to do better.
loses_digits <- function(f, p) {
  lost <- FALSE
  watched <- function(name) {
    real <- get(name, globalenv(), mode = "function")
    function(...) {
      value <- real(...)
      sizes <- abs(c(value))
      first <- rep_len(c(..1), length(value))
      saturated <- is.finite(first) & first != 0 & (first > 0 | !grepl("^[dp]", name) | grepl("norm|logis", name)) &
        (sizes %in% c(0, Inf) | (grepl("^p[^r]|tanh", name) & abs(sizes - 1) < 1e-7))
      lost <<- lost || any((sizes > 1e9 & sizes < Inf) | (sizes > 0 & sizes < 1e-9), na.rm = TRUE) ||
        (!name %in% c("+", "-", "*", "/", "sum") && any(saturated, na.rm = TRUE))
      value
    }
  }
  names <- c("+", "-", "*", "/", "^", "exp", "gamma", "sum", "prod", "choose", "cumprod", "tanh", "dgowe",
             intersect(grep("^[dp]", setdiff(all.names(body(f)), "power"), value = TRUE),
                       getNamespaceExports("stats")))
  # Made anew, as byte code would pass over the watched operators.
  value_of(as.function(as.list(f), list2env(sapply(unique(names), watched), parent = environment(f))), p)
  lost
}

# The slope and curvature along a direction, by Richardson's rule; NULL unless two pairs of steps agree on them.
differences_along <- function(f, p, direction, size) {
  estimates <- vapply(c(4e-3, 2e-3, 1e-3), function(step) {
    sides <- c(value_of(f, p + step * direction), value_of(f, p - step * direction))
    c(diff(sides) / -2 / step, (sum(sides) - 2 * value_of(f, p)) / step^2)
  }, numeric(2))
  better <- (4 * estimates[, -1] - estimates[, -3]) / 3
  if (isTRUE(all(abs(better[, 1] - better[, 2]) < 1e-6 * (size + abs(better[, 2]))))) better[, 2]
}

# What is wrong at a point, by kind; NULL if nothing is.
check_point <- function(f, compiled, p) {
  expected <- value_of(f, p)
  found <- suppressWarnings(compiled(p))
  size <- 1 + abs(expected)
  if (!(if (is.finite(expected)) abs(found - expected) <= 1e-8 * size else found == 1e300)) {
    return(stats::setNames(paste(found[[1]], "for", expected), if (loses_digits(f, p)) "R loses digits" else "value"))
  }
  direction <- rnorm(3) * abs(p)
  expected <- if (is.finite(expected)) differences_along(f, p, direction, size)
  found <- c(attr(found, "gradient") %*% direction, direction %*% attr(found, "hessian") %*% direction)
  if (is.null(expected) || isTRUE(all(abs(found - expected) < 1e-4 * (size + abs(expected))))) return(NULL)
  stats::setNames(paste(toString(found), "for", toString(expected)),
                  if (anyNA(found)) "no derivative" else if (loses_digits(f, p)) "R loses digits" else "derivative")
}

findings <- function(f) {
  compiled <- life_compile(f, start)
  found <- NULL
  for (round in 1:3) {
    if (round > 1) list2env(random_data(), environment(f))
    for (i in seq_len(if (is.finite(value_of(f, start))) 3 else 0)) {
      p <- random_point()
      wrong <- check_point(f, compiled, p)
      if (length(wrong)) found[names(wrong)] <- paste0(wrong, " in round ", round, " at ", deparse1(p))
    }
  }
  found
}

tried <- function(seed) {
  set.seed(seed)
  f <- random_objective()
  found <- tryCatch(suppressWarnings(findings(f)), error = function(e) {
    text <- conditionMessage(e)
    stats::setNames(text, if (grepl("but its translation|another value", text)) "caught"
                    else if (startsWith(text, "`f` cannot be compiled")) "refused" else "fault")
  })
  for (kind in names(found)) cat(kind, ": seed ", seed, ", ", found[[kind]], "\n", sep = "")
  names(found)
}

broken <- c("fault", "value", "derivative")

if (sys.nframe() == 0) {
  arguments <- as.integer(commandArgs(TRUE))
  kinds <- c(broken, "refused", "caught", "no derivative", "R loses digits")
  counts <- table(factor(unlist(lapply(arguments[2] + seq_len(arguments[1]) - 1L, tried)), kinds))
  cat(arguments[1], " programs: ", toString(paste(counts, kinds)), "\n", sep = "")
  quit(status = as.integer(any(counts[broken] > 0)))
}
