# Checks random fits against their own likelihood, random starts of nlminb, and the models nested in them.
# Usage: Rscript fits.R COUNT SEED. Fit i is made from the seed SEED + i - 1 alone, so it can be rerun.
library(gowe)
source("formulas.R")
source("samples.R")

random_starts <- 6
seconds_per_fit <- 20
# A typed law at a wild point can need many digits in every row.
seconds_per_start <- 0.4

refit <- function(problem, ...) {
  arguments <- problem$arguments
  arguments[names(list(...))] <- list(...)
  do.call(life_fit, arguments)
}

# A maximum that the fit had no reason to set aside.
is_sound <- function(fit) fit$status %in% c("converged", "boundary") && !grepl("spike|not a law|no law", fit$note)

is_above <- function(other, fit) other$loglik > fit$loglik + 1e-3 * mean(fit$data$weights %||% 1)

check_likelihood <- function(fit, objective) {
  again <- -as.vector(objective(coef(fit)))
  if (!any(fit$origin != 0) && !isTRUE(abs(again - fit$loglik) <= 1e-7 * (abs(fit$loglik) + fit$nobs))) {
    c(likelihood = paste("its estimates give", again))
  }
}

check_errors <- function(fit) {
  if (fit$status == "converged" && !all(is.finite(fit$se) & fit$se > 0)) c(errors = paste(fit$se, collapse = " "))
}

# Where nlminb ends, on the links, from a random point around the fit or around an ordinary law.
climbed <- function(fit, objective, rows) {
  range <- Map(function(ends, open) c(ends, rep(open, length(coef(fit))))[seq_along(coef(fit))],
               range_of(fit$family)[c("lower", "upper")], c(-Inf, Inf))
  link <- ifelse(is.finite(range$upper), qlogis(coef(fit)), ifelse(is.finite(range$lower), log(coef(fit)), coef(fit)))
  unit <- log(median(rows$lower[rows$lower > 0]))
  ordinary <- c(-unit, 0, unit)[apply(abs(outer(pmin(pmax(link, -99), 99), c(-unit, 0, unit), "-")), 1, which.min)]
  spread <- ifelse(is.finite(range$lower), 1.5, pmax(0.3 * abs(link), 0.01))
  centre <- ifelse(is.finite(range$lower) & (runif(1) < 0.5 | !is.finite(link)), ordinary, link)
  start <- rnorm(length(link), centre, spread)
  last <- NULL
  deadline <- proc.time()[["elapsed"]] + seconds_per_start
  value <- function(link) {
    if (proc.time()[["elapsed"]] > deadline) return(1e300)
    last <<- list(link = link, value = objective(from_link(link, range)))
    if (is.finite(last$value)) as.vector(last$value) / fit$nobs else 1e300
  }
  gradient <- function(link) {
    if (!identical(link, last$link)) value(link)
    slopes <- ifelse(is.finite(range$upper), dlogis(link), ifelse(is.finite(range$lower), exp(link), 1))
    found <- attr(last$value, "gradient") * slopes / fit$nobs
    replace(found, !is.finite(found), 0)
  }
  found <- nlminb(start, value, gradient, lower = pmin(start, -40), upper = pmax(start, 40),
                  control = list(iter.max = 60))
  list(loglik = -found$objective * fit$nobs, point = stats::setNames(from_link(found$par, range), names(coef(fit))))
}

check_starts <- function(fit, objective, problem) {
  for (i in seq_len(if (any(fit$origin != 0)) 0 else random_starts)) {
    end <- climbed(fit, objective, problem$arguments$data)
    other <- if (is_above(end, fit)) tryCatch(refit(problem, start = end$point), error = function(e) NULL)
    if (!is.null(other) && is_sound(other) && is_above(other, fit)) {
      return(c(missed = paste(other$loglik, "at", deparse1(signif(coef(other), 4)))))
    }
  }
}

check_nested <- function(fit, problem) {
  effects <- intersect(names(fit$effects), names(coef(fit)))
  simpler <- c(
    if (is.null(problem$arguments$anc)) lapply(problem$nested, function(family) refit(problem, family = family)),
    if (length(effects)) list(refit(problem, fixed = stats::setNames(0, pick(effects))))
  )
  for (other in simpler) {
    if (is_sound(other) && is_above(other, fit)) {
      # The same law can be a spike in one model, and just short of that in the other.
      told <- isTRUE(as.numeric(sub(".*higher log-likelihood, ([^,]*),.*", "\\1", fit$note)) > other$loglik)
      return(stats::setNames(paste(other$family, "has", other$loglik), if (told) "set aside" else "nested"))
    }
  }
}

check_limits <- function(fit, problem) {
  row <- problem$arguments$data[1, ]
  tables <- lapply(c("wald", "profile"), function(kind) predict(fit, row, "quantile", p = c(0.1, 0.4), interval = kind))
  name <- pick(names(coef(fit)))
  own <- confint(fit, name, method = "profile")
  early <- predict(fit, row, times = min(fit$data$lower[fit$data$lower > 0]) * 0.9, interval = "profile")
  all <- rbind(do.call(rbind, lapply(c(tables, list(early)), `[`, c("lower", "estimate", "upper"))),
               c(own[1], coef(fit)[[name]], own[2]))
  slack <- 1e-6 * ifelse(is.finite(all$estimate), abs(all$estimate), 0)
  if (any(all$lower > all$estimate + slack, all$upper < all$estimate - slack,
          all[3, ] > all[4, ] * (1 + 1e-4), na.rm = TRUE)) {
    c(limits = paste(name, deparse1(signif(c(t(all)), 6))))
  } else if (anyNA(all[-(1:2), ])) {
    c("no limit" = paste(name, deparse1(signif(c(t(all[-(1:2), ])), 4))))
  }
}

# Kolmogorov's bound, which a true law passes but once in a million.
check_distance <- function(fit, problem) {
  measured <- problem$is_true && problem$kinds$counts == 1 && problem$kinds$data %in% c("complete", "ended")
  ks <- if (measured) life_gof(fit)$ks else 0
  if (!isTRUE(ks < 2.7 / sqrt(fit$nobs))) c(distance = paste("KS is", ks))
}

findings <- function(problem) {
  started <- proc.time()[["elapsed"]]
  fit <- refit(problem)
  found <- c(seconds = proc.time()[["elapsed"]] - started, status = fit$status, loglik = fit$loglik)
  if (fit$status == "failed") return(c(found, failed = fit$note))
  objective <- do.call(life_objective, problem$arguments)
  c(found, check_likelihood(fit, objective), check_errors(fit), check_nested(fit, problem),
    check_starts(fit, objective, problem),
    if (is_sound(fit)) c(check_limits(fit, problem), check_distance(fit, problem)))
}

tried <- function(seed) {
  set.seed(seed)
  problem <- tryCatch(suppressWarnings(random_problem()), error = function(e) NULL)
  if (is.null(problem)) return(c("no law" = ""))
  setTimeLimit(elapsed = seconds_per_fit)
  on.exit(setTimeLimit())
  found <- tryCatch(suppressWarnings(findings(problem)), error = function(e) {
    text <- conditionMessage(e)
    stats::setNames(text, if (grepl("time limit", text)) "unfinished"
                    else if (grepl("no estimate exists|are tied|cannot be estimated", text)) "refused" else "fault")
  })
  for (kind in setdiff(names(found), c("seconds", "status", "loglik"))) {
    cat(kind, ": seed ", seed, ", ", paste(c(problem$arguments$family, problem$kinds[-1]), collapse = " "), ", ",
        found["status"], " ", found["loglik"], ": ", found[[kind]], "\n", sep = "")
  }
  found
}

broken <- c("fault", "failed", "likelihood", "errors", "nested", "limits", "distance")

if (sys.nframe() == 0) {
  arguments <- as.integer(commandArgs(TRUE))
  seeds <- arguments[2] + seq_len(arguments[1]) - 1L
  results <- lapply(seeds, tried)
  kinds <- c(broken, "missed", "set aside", "no limit", "refused", "unfinished", "no law")
  counts <- table(factor(unlist(lapply(results, names)), kinds))
  statuses <- table(vapply(results, `[`, "", "status"))
  seconds <- as.numeric(vapply(results, `[`, "", "seconds"))
  slowest <- utils::head(order(-seconds), 5)
  cat(length(seeds), " fits: ", toString(paste(statuses, names(statuses))), "\n", toString(paste(counts, kinds)), "\n",
      "Seconds a fit: median ", round(median(seconds, na.rm = TRUE), 3), "; slowest ",
      toString(paste0(round(seconds[slowest], 1), " (seed ", seeds[slowest], ")")), "\n", sep = "")
  quit(status = as.integer(any(counts[broken] > 0) || counts[["missed"]] > 0.01 * length(seeds)))
}
