# Random laws, composed as papers compose them. Writes what gowe says of each, for witness.py to check.
# Usage: Rscript laws.R COUNT SEED OUT.csv. Law i is made from the seed SEED + i - 1 alone, so it can be rerun.
library(gowe)

# Distribution functions of z = x / s, with shapes k and m.
baselines <- c(
  "1 - exp(-z)", "1 - exp(-z^k)", "1 / (1 + z^(-k))", "z^k / (1 + z^k)", "1 - (1 + z)^(-k)", "exp(-(1 / z)^k)",
  "1 - (1 + z / (1 + m)) * exp(-z)", "1 - exp(-2 * z) * (3 - 2 * exp(-z))", "(1 - exp(-z)) / (1 + exp(-z))",
  "1 - exp(1 - (1 + z)^k)", "1 - (1 + z^k)^(-m)", "pgamma(z, k)", "m * (exp(z) - 1) / (1 + m * exp(z))",
  "1 - exp(-m * (exp(z) - 1))", "pnorm(k * log(z))", "2 * pnorm(z^k) - 1", "1 - (1 + z + z^2 / 2) * exp(-z)",
  "2 * pnorm(z) - 1 - sqrt(2 / pi) * z * exp(-z^2 / 2)", "pnorm(k * (sqrt(z) - sqrt(1 / z)))",
  "1 - exp(m * (1 - exp(z^k)))", "(1 + m / ((1 + m) * z)) * exp(-m / z)", "2 / pi * atan(z^k)", "tanh(z^k)",
  "(pnorm(z - m) - pnorm(-m)) / pnorm(m)", "1 - pgamma(1 / z, k)", "pbeta(z / (1 + z), k, m)",
  "1 - exp(z - exp(z) + 1)",
  "1 - ((m + 1) * exp(-z) - exp(-(m + 1) * z)) / m", "1 - exp(-z - m * z^2 / 2)", "1 - exp(-z^k * exp(m * z))",
  "pnorm(sqrt(m / z) * (z - 1)) + exp(2 * m) * pnorm(-sqrt(m / z) * (z + 1))", "1 - exp(-exp(m * z - 1 / z))"
)

# Maps of G, with shapes a and b and a weight w.
generators <- c(
  "G^a", "1 - (1 - G^a)^b", "(1 - (1 - G)^a)^b", "G / (a + (1 - a) * G)", "G^a / (G^a + (1 - G)^a)",
  "G^(a * b) / (G^(a * b) + (1 - G^b)^a)", "G^a * (2 - G)^a", "1 - (1 - (G * (2 - G))^a)^b", "(a^G - 1) / (a - 1)",
  "(1 - exp(-a * G)) / (1 - exp(-a))", "1 - exp(-a * (G / (1 - G))^b)",
  "1 - (a + 1 - G) / ((1 + a) * (1 - G)) * exp(-a * G / (1 - G))", "(1 - (1 - G)^a) / (1 + (1 - G)^a)",
  "pgamma(-log(1 - G), a)", "1 - pgamma(-log(G), a)", "1 - (b / (b - log(1 - G)))^a", "1 - (1 - sin(pi / 2 * G))^a",
  "atan(a * G) / atan(a)", "1 - exp(a / b * (1 - (1 - G)^(-b)))", "(1 + w) * G - w * G^2", "pbeta(G, a, b)",
  "pbeta(G^a, b, 2)", "(exp(G) - 1) / (exp(1) - 1)", "tan(pi / 4 * G)", "1 - cos(pi / 2 * G)", "2 / pi * asin(G)",
  "1 - log(2 - G) / log(2)", "log(1 + a * G) / log(1 + a)", "G * (1 - log(G))", "G + (1 - G) * log(1 - G)",
  "(exp(a * G^2) - 1) / (exp(a) - 1)", "exp(-((1 - G) / G)^a)", "pgamma(G / (1 - G), a)", "G * exp(1 - G)",
  "pnorm(a * qnorm(G) - w)", "1 - exp(-qgamma(G, a))", "qbeta(G, a, b)", "w * G^a + (1 - w) * G", "3 * G^2 - 2 * G^3"
)

log_uniform <- function(low, high) signif(exp(runif(1, log(low), log(high))), 3)

renamed <- function(text, ...) do.call(substitute, list(str2lang(text), list(...)))

# The cdf at a time, as one expression.
composed <- function(baseline, maps, time, inner_end = NULL) {
  at <- function(time) renamed(baseline, z = call("(", call("/", time, quote(s))))
  cdf <- if (is.null(inner_end)) at(time) else call("/", call("(", at(time)), call("(", at(inner_end)))
  for (i in seq_along(maps)) {
    own <- lapply(paste0(c("a", "b", "w"), i), as.name)
    cdf <- renamed(maps[i], G = call("(", cdf), a = own[[1]], b = own[[2]], w = own[[3]])
  }
  cdf
}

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

`%||%` <- function(value, otherwise) if (is.null(value)) otherwise else value

defined <- function(law) {
  names <- names(law$values)
  fn <- as.function(c(stats::setNames(rep(alist(x = ), 1 + length(names)), c("x", names)), law$formula)) # nolint
  weights <- names[startsWith(names, "w")]
  do.call(life_law, c(stats::setNames(list(fn), law$statement),
                      list(support = c(0, law$end), upper = stats::setNames(rep(1, length(weights)), weights))))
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
