# Adds today's signatures, and this version's saved objects, to what the tests hold later releases to.
# Run it from the repository root, once the tests pass: scripts/run scripts/record-release.R
library(gowe)
folder <- "r-package/tests/testthat/released"

path <- file.path(folder, "signatures.txt")
methods <- getNamespaceInfo("gowe", "S3methods")
names <- c(getNamespaceExports("gowe"), paste(methods[, 1], methods[, 2], sep = "."))
lines <- vapply(names, function(name) {
  paste(name, "<-", paste(trimws(deparse(args(get(name, asNamespace("gowe"))), width.cutoff = 500)), collapse = " "))
}, "")
# A function that has gained an argument keeps its earlier line too.
writeLines(sort(union(readLines(path), lines), method = "radix"), path)

path <- file.path(folder, paste0("objects-", packageVersion("gowe"), ".rds"))
if (!file.exists(path)) {
  set.seed(1)
  groups <- data.frame(time = c(5, 11, 21, 31, 46, 75, 98, 122, 145, 165), group = rep(c("a", "b"), each = 5))
  fit <- life_fit(aircond)
  dagum <- life_law(function(x, a, b, s) (1 + (x / s)^-a)^-b, name = "Dagum")
  study <- life_study(life_dist("weibull", 2, 1), c(20, 40), 40, method = c("ml", "mps"), censoring = list(time = 1.2))
  state <- attr(study, "state")
  state$totals[-(1:3)] <- list(NULL)
  saveRDS(version = 2, file = path, list(
    dist = life_dist("gowe", 0.75, 2), fit = fit, summary = summary(fit),
    regression = life_fit(time ~ group, "exp", groups), objective = life_objective(aircond), gof = life_gof(fit),
    comparison = life_compare(aircond, c("gowe", "gompertz")), study = study,
    unfinished = gowe:::summarise_study(state), ttt = life_ttt(aircond), hazard = life_empirical_hazard(aircond),
    law = dagum, typed_fit = life_fit(carbonfibre, dagum), functions = life_functions(dagum), spline = life_spline(2),
    compiled = life_compile(function(p, x) -sum(dexp(x, p, log = TRUE)), 1, x = groups$time),
    robust = life_fit(time ~ group + offset(log(time) / 9), life_spline(0), groups, model = "ph", robust = TRUE),
    mixture = life_mixture("exp", dagum), competing = life_dist(life_competing("exp", "weibull"), 1, 2, 1),
    mixture_fit = life_fit(aircond, life_mixture("exp", "exp")), threshold = life_fit(carbonfibre, "shift:weibull"),
    spacings = life_fit(carbonfibre, "weibull", method = "mps"),
    no_failure = suppressWarnings(life_fit(survival::Surv(50, 0), "exp", weights = 20))
  ))
}
