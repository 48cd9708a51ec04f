# Adds today's signatures, and saved objects if their format is new, to what the tests hold later releases to.
# Run it from the repository root: scripts/run scripts/record-release.R
library(gowe)
folder <- "r-package/tests/testthat/released"

path <- file.path(folder, "signatures.txt")
known <- if (file.exists(path)) readLines(path)
methods <- getNamespaceInfo("gowe", "S3methods")
names <- c(getNamespaceExports("gowe"), paste(methods[, 1], methods[, 2], sep = "."))
lines <- vapply(setdiff(names, sub(" .*", "", known)), function(name) {
  paste(name, "<-", paste(trimws(deparse(args(get(name, asNamespace("gowe"))), width.cutoff = 500)), collapse = " "))
}, "")
writeLines(sort(c(known, lines), method = "radix"), path)

path <- file.path(folder, paste0("objects-", life_dist("exp", 1)$format_version, ".rds"))
if (!file.exists(path)) {
  set.seed(1)
  groups <- data.frame(time = c(5, 11, 21, 31, 46, 75, 98, 122, 145, 165), group = rep(c("a", "b"), each = 5))
  fit <- life_fit(aircond)
  dagum <- life_law(function(x, a, b, s) (1 + (x / s)^-a)^-b, name = "Dagum")
  study <- life_study(life_dist("gowe", 2, 1), c(40, 80), 40)
  state <- attr(study, "state")
  state$totals[-(1:3)] <- list(NULL)
  saveRDS(version = 2, file = path, list(
    dist = life_dist("gowe", 0.75, 2), fit = fit, summary = summary(fit),
    regression = life_fit(time ~ group, "exp", groups), objective = life_objective(aircond), gof = life_gof(fit),
    comparison = life_compare(aircond, c("gowe", "gompertz")), study = study,
    unfinished = gowe:::summarise_study(state), ttt = life_ttt(aircond), hazard = life_empirical_hazard(aircond),
    law = dagum, typed_fit = life_fit(carbonfibre, dagum), functions = life_functions(dagum), spline = life_spline(2),
    compiled = life_compile(function(p, x) -sum(dexp(x, p, log = TRUE)), 1, x = groups$time),
    robust = life_fit(time ~ group + offset(log(time) / 9), life_spline(0), groups, model = "ph", robust = TRUE)
  ))
}
