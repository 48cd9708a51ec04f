# The tables and figures of the GOLE paper (2022), on the 69 published fibre strengths and on a reconstruction of
# its 74; the paper's own samples could not be traced. For other data: source this file, then call gole_paper(x).
library(gowe)

moment_table <- function() {
  shapes <- data.frame(a = rep(c(0.5, 1, 2), each = 7), b = rep(c(0.5, 1, 1.5), each = 7),
                       c = c(1, 2, 5, 10, 20, 50, 100))
  moments <- apply(shapes, 1, function(shape) {
    d <- life_dist("golee", c(shape, lambda = 1))
    raw <- life_moment(d, 2:4)
    c(life_stats(d)[1:4], paper_skewness = raw[2] / raw[1]^1.5, paper_kurtosis = raw[3] / raw[1]^2)
  })
  cbind(shapes, round(t(moments), 4))
}

print_fits <- function(fits) {
  for (fit in fits) {
    cat("\n", fit$family, " (", fit$status, ")\n", sep = "")
    print(signif(cbind(estimate = coef(fit), se = fit$se, confint(fit, scale = "natural")), 4))
  }
  criteria <- do.call(rbind, lapply(fits, function(fit) data.frame(life_gof(fit), row.names = fit$family)))
  cat("\nCriteria; aicc is the paper's CAIC, and ks_p treats the parameters as known\n")
  print(round(criteria[c("aic", "bic", "aicc", "hqic", "a_star", "w_star", "ks", "ks_p")], 4))
}

gole_paper <- function(x = carbonfibre, folder = "output") {
  cat("Table 1: GOLE-E with lambda = 1. The paper's skewness and kurtosis are ratios of raw moments.\n")
  print(moment_table(), row.names = FALSE)
  cat("\nTable 2\n")
  print(life_describe(x), digits = 4, row.names = FALSE)

  fit_quietly <- function(family, fixed = NULL) suppressWarnings(life_fit(x, family, fixed = fixed))
  exponential <- lapply(c("golee", "kumexp", "betaexp", "expexp", "expmomexp", "momexp", "exp"), fit_quietly)
  weibull <- c(list(fit_quietly("golew", c(lambda = 1))),
               lapply(c("kumweibull", "betaweibull", "expweibull", "weibull"), fit_quietly))
  cat("\nTables 5 and 6: GOLE-E and its rivals\n")
  print_fits(exponential)
  cat("\nTables 9 and 10: GOLE-W and its rivals\n")
  print_fits(weibull)

  # The paper's own optimiser, on the same likelihood with its exact gradient.
  f <- life_objective(x, "golee")
  found <- optim(c(1, 1, 1, 1 / max(x)), f, function(p) attr(f(p), "gradient"), method = "L-BFGS-B", lower = 1e-8)
  cat(sprintf("\nGOLE-E log-likelihood: %.4f by L-BFGS-B, %.4f by life_fit\n", -found$value, exponential[[1]]$loglik))

  dir.create(folder, showWarnings = FALSE, recursive = TRUE)
  png(file.path(folder, "gole-%d.png"), width = 1500, height = 1100, res = 150)
  on.exit(dev.off())
  par(mfrow = c(2, 2), mar = c(4, 4, 2, 1))
  golew <- list(c(1.8, 0.5, 1.7, 1, 2.8), c(0.5, 0.2, 0.3, 1, 1.5), c(2, 3, 4, 1, 0.8))
  golee <- list(c(2, 1.5, 2, 2.5), c(0.5, 0.5, 0.3, 1), c(1, 1, 5, 2))
  for (laws in list(lapply(golew, life_dist, family = "golew"), lapply(golee, life_dist, family = "golee"))) {
    labels <- vapply(laws, function(d) toString(d$parameters), "")
    title <- if (laws[[1]]$family == "golew") "Figure 1: GOLE-W" else "Figure 2: GOLE-E"
    do.call(plot, c(laws, list(labels = labels, main = title)))
    do.call(plot, c(laws, list(labels = labels, main = title, type = "hazard", ylim = c(0, 8))))
  }
  for (type in c("density", "cdf")) do.call(plot, c(exponential[1:4], list(type = type, main = "Figure 9")))
  for (type in c("density", "cdf")) do.call(plot, c(weibull[-2], list(type = type, main = "Figure 11")))
  par(mfrow = c(1, 1))
  plot(life_ttt(x), main = "Figure 7")
  cat("The figures are in ", file.path(normalizePath(folder), "gole-*.png"), "\n", sep = "")
}

# A reconstruction, not the paper's own sample: counting one run of five values twice gives its size and quartiles.
reconstructed_fibres <- sort(carbonfibre)[c(1:58, 54:69)]

against_printed <- function(x = reconstructed_fibres) {
  printed <- c(golee = 107.90, kumexp = 112.66, betaexp = 116.82, expexp = 121.60, expmomexp = 119.90, momexp = 230.16,
               exp = 284.24, golew = 110.57, kumweibull = 111.06, betaweibull = 111.32, expweibull = 118.33,
               weibull = 117.45)
  fits <- lapply(names(printed), function(family) {
    suppressWarnings(life_fit(x, family, fixed = if (family == "golew") c(lambda = 1)))
  })
  aic <- vapply(fits, AIC, 0)
  cat("\nThe AICs of Tables 6 and 10, beside those of the reconstruction\n")
  print(data.frame(printed, found = round(aic, 2), status = vapply(fits, `[[`, "", "status"),
                   matches = abs(aic - printed) < 0.02))
}

if (sys.nframe() == 0) {
  cat("On the 69 published fibre strengths\n\n")
  gole_paper()
  cat("\nOn a RECONSTRUCTION of the paper's 74 values\n\n")
  gole_paper(reconstructed_fibres, file.path("output", "reconstruction"))
  against_printed()
}
