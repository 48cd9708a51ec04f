# Random laws, composed as papers compose them. Writes what gowe says of each, for witness.py to check.
# Usage: Rscript laws.R COUNT SEED OUT.csv. Law i is made from the seed SEED + i - 1 alone, so it can be rerun.
library(gowe)
source("formulas.R")

random_law <- function() {
  baseline <- sample(baselines, 1)
  maps <- sample(generators, sample(0:2, 1, prob = c(0.05, 0.7, 0.25)))
  scale <- log_uniform(1e-6, 1e6)
  end <- if (runif(1) < 0.2) signif(scale * log_uniform(0.05, 20), 3) else Inf
  cdf <- if (is.infinite(end) || runif(1) < 0.5) composed(baseline, maps, quote(x), if (is.finite(end)) end)
  else call("/", call("(", composed(baseline, maps, quote(x))), call("(", composed(baseline, maps, end)))
  names <- setdiff(all.vars(cdf), c("x", "pi"))
  values <- vapply(names, function(name) {
    if (name == "s") return(scale)
    if (startsWith(name, "w")) return(signif(runif(1, 0.01, 0.99), 3))
    if (runif(1) < 0.5) log_uniform(0.01, 1000) else log_uniform(0.2, 8)
  }, 0)
  statement <- sample(c("cdf", "survival", "cumhaz", "density"), 1, prob = c(0.8, 0.07, 0.07, 0.06))
  formula <- switch(statement, cdf = cdf, survival = bquote(1 - (.(cdf))), cumhaz = bquote(-log(1 - (.(cdf)))),
                    density = tryCatch(D(cdf, "x"), error = function(e) NULL))
  list(cdf = cdf, formula = formula %||% cdf, statement = if (is.null(formula)) "cdf" else statement, end = end,
       values = values)
}

digits <- function(values) sprintf("%.17g", values)

# The first two derivatives of the log density at a time, along a move of each parameter by a share of itself.
slopes_at <- function(family, values, shares, time) {
  found <- life_objective(time, family)(unname(values))
  if (found == 1e300) return(rep(NaN, 3))
  move <- values * shares
  -c(sum(attr(found, "gradient") * move), move %*% attr(found, "hessian") %*% move,
     -sum(abs(attr(found, "gradient") * move) + sqrt(abs(diag(attr(found, "hessian")))) * abs(move)))
}

log_tails <- c(-92, -35, -9, -1.2)

readings <- function(law, family) {
  d <- life_dist(family, law$values)
  upper <- rep(c(FALSE, TRUE), each = length(log_tails))
  x <- c(qlife(log_tails, d, log.p = TRUE), qlife(log_tails, d, FALSE, TRUE))
  shares <- round(runif(length(law$values), -1, 1), 2)
  slopes <- matrix(NA_real_, length(x), 3)
  for (i in intersect(c(sample(c(2, 3, 6, 7), 1), 4), which(x > 1e-100 & x < min(law$end, 1e100)))) {
    slopes[i, ] <- tryCatch(slopes_at(family, law$values, shares, x[i]), error = function(e) NA)
  }
  data.frame(upper = as.integer(upper), level = log_tails, x = digits(x), logpdf = digits(dlife(x, d, TRUE)),
             logcdf = digits(plife(x, d, log.p = TRUE)), logsf = digits(plife(x, d, FALSE, TRUE)),
             loghaz = digits(hlife(x, d, TRUE)), shares = paste(shares, collapse = ";"), slope = digits(slopes[, 1]),
             bend = digits(slopes[, 2]), size = digits(slopes[, 3]))
}

# A law that needs many digits nearly everywhere is stopped, and counted as unfinished.
seconds_per_law <- 3

tried <- function(seed) {
  set.seed(seed)
  law <- random_law()
  started <- proc.time()[["elapsed"]]
  warned <- character()
  setTimeLimit(elapsed = seconds_per_law)
  on.exit(setTimeLimit())
  rows <- tryCatch(
    withCallingHandlers(cbind(readings(law, defined(law)), refusal = ""), warning = function(w) {
      warned <<- c(warned, conditionMessage(w))
      invokeRestart("muffleWarning")
    }),
    error = function(e) {
      data.frame(upper = 0, level = 0, x = NA, logpdf = NA, logcdf = NA, logsf = NA, loghaz = NA, shares = "",
                 slope = NA, bend = NA, size = NA, refusal = conditionMessage(e))
    }
  )
  cbind(seed = seed, statement = law$statement, cdf = paste(deparse(law$cdf, width.cutoff = 500), collapse = ""),
        end = law$end, values = paste0(names(law$values), "=", law$values, collapse = ";"),
        warned = as.integer(any(grepl("cannot be computed", warned))),
        doubted = as.integer(any(grepl("not a law", warned))),
        seconds = round(proc.time()[["elapsed"]] - started, 2), rows)
}

arguments <- commandArgs(TRUE)
seeds <- as.integer(arguments[2]) + seq_len(as.integer(arguments[1])) - 1L
for (seed in seeds) {
  utils::write.table(tried(seed), arguments[3], sep = ",", qmethod = "double", row.names = FALSE,
                     append = seed > seeds[1], col.names = seed == seeds[1])
}
