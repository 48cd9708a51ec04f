# One call of every export, on the portable route, against a known value. scripts/test runs this under GNU R too.
options(gowe.route = "portable")
library(gowe)

near <- function(value, expected) stopifnot(length(value) > 0, abs(unlist(value) / expected - 1) < 1e-6)

ten <- c(5, 11, 21, 31, 46, 75, 98, 122, 145, 165)
unit <- life_dist("exp", 1)
fit <- life_fit(aircond, "gowe")
typed <- life_law(survival = function(x, k, s) exp(-(x / s)^k))
nll <- function(p, x) -sum(dexp(x, p, log = TRUE))

checks <- expression(
  stopifnot(life_engine()$route == "portable", "gowe" %in% life_families()$id),
  near(coef(fit), c(0.3765305, 0.003385659)),
  near(c(dlife(1, unit), hlife(1, unit), Hlife(2, unit), qlife(plife(2, unit), unit)), c(exp(-1), 1, 2, 2)),
  stopifnot(rlife(3, unit) > 0, inherits(try(life_dist("gowe", -1, 1), silent = TRUE), "try-error")),
  near(c(life_stats(unit)[["kurtosis"]], life_moment(unit, 3), life_mgf(unit, 0.5), life_mrl(unit, 4)), c(9, 6, 2, 1)),
  near(c(life_lorenz(unit, 0.5), life_bonferroni(unit, 0.5)), c(0.5, 1) * (1 - log(2))),
  near(c(life_reversed_hazard(unit, log(2)), mean(life_order_stat(unit, 1, 4))), c(1, 0.25)),
  near(c(life_extremes(unit, 10)$location[2], life_stress_strength(life_dist("exp", 3), unit)), c(log(10), 0.75)),
  stopifnot(life_shape(unit)$shape[2] == "constant", life_ordering(life_dist("exp", 3), unit)$holds),
  near(c(life_describe(ten)$mean, life_ttt(ten)$ttt[1]), c(71.9, 50 / 719)),
  near(life_empirical_hazard(ten, c(0, 200))$hazard, 10 / 719),
  near(coef(life_fit(ten, typed)), c(1.17679907, 75.82503436)),
  near(life_functions(typed)$H(4, 2, 1), 16),
  near(life_fit(ten, life_spline(0))$loglik, -52.57223727),
  near(mean(life_dist(life_mixture("exp", "exp"), 0.25, 1, 0.25)), 3.25),
  near(mean(life_dist(life_competing("exp", "shift:exp"), 1, 2, 0)), 1 / 3),
  near(life_gof(fit)$ad, 0.4614287),
  near(coef(life_fits(life_compare(aircond, c("exp", "gowe")))[[1]]), coef(fit)),
  near(life_nlm(life_objective(aircond, "gowe"), c(1, 0.01))$minimum, 1175.9503),
  near(c(life_optim(0.1, nll, x = ten, lower = 0)$par, life_nlminb(0.1, nll, x = ten)$par), 10 / 719),
  near(life_goodness_fit(function(par, x) dexp(x, par), function(par, x) pexp(x, par), 0.1, ten, "BFGS")$mle, 10 / 719),
  near(c(life_nlm(nll, 0.1, x = ten)$estimate, life_compile(nll, 1, x = ten)(1)), c(10 / 719, 719)),
  near(c(life_start(ten, "exp"), life_flexsurv("exp")$inits(ten)), 10 / 719),
  stopifnot(life_study(unit, n = 20, reps = 50, method = c("ml", "mps"))$converged == 50)
)
for (check in checks) eval(check)

families <- life_families()[life_families()$exported, ]
prefixes <- c("d", "p", "q", "r", "h", "H")
for (i in seq_len(nrow(families))) {
  parameters <- as.list(rep(1.25, length(strsplit(families$parameters[i], ", ")[[1]])))
  at <- function(prefix, x) do.call(paste0(prefix, families$id[i]), c(list(x), parameters))
  x <- at("q", 0.5)
  near(c(at("p", x), at("H", x), at("d", x) / at("h", x)), c(0.5, log(2), 0.5))
  stopifnot(at("r", 2) > 0)
}

called <- c(unlist(lapply(checks, all.names)), "life_law", outer(prefixes, families$id, paste0))
# Renjin counts the data sets among the exports.
stopifnot(getNamespaceExports("gowe") %in% c(called, "carbonfibre", "windshield"))

groups <- data.frame(time = ten, group = factor(rep(c("a", "b"), each = 5)), stringsAsFactors = FALSE)
regression <- life_fit(time ~ group, "exp", groups)
near(predict(regression, groups[10, ], "mean", interval = "profile")$estimate, 121)
near(anova(update(regression, time ~ 1), regression)$Chisq[2], 20 * log(71.9) - 10 * log(22.8 * 121))
stopifnot(confint(regression)[, 1] < coef(regression), length(residuals(regression)) == 10)
"smoke passed"
