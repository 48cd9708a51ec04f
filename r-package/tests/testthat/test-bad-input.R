# Each argument of each export is replaced in turn by each bad value. The call must answer, or stop with a sentence.
bad_values <- list(
  NULL, NA, NaN, -1, 0, Inf, 1e300, 2.5, "text", NA_character_, "", character(), numeric(), c(1, 2, 3), factor("a"),
  list(1, "a"), sum, TRUE, 1i, as.raw(1), Sys.Date(), matrix(1:4, 2), data.frame(a = 1), 1:3e9, new.env()
)

# R's own messages for a mistake that a check should have caught first, and ours for a fault inside Java.
unclear <- paste(
  "could not complete", "java\\.", "Exception", "subscript out of", "missing value where", "argument is of length",
  "condition has length", "non-numeric argument", "operator is invalid", "not subsettable", "cannot coerce",
  "invalid '", "cannot allocate", "not interpretable", "long vectors", "invalid subscript", "replacement has", sep = "|"
)

unclear_answers <- function(name, arguments, varied = names(arguments)) {
  unlist(lapply(varied, function(argument) {
    lapply(bad_values, function(value) {
      arguments[argument] <- list(value)
      # By name, so that no error message has to deparse a huge value.
      call <- as.call(c(as.name(name), sapply(names(arguments), as.name)))
      said <- tryCatch({
        utils::capture.output(invisible(suppressWarnings(eval(call, arguments, globalenv()))))
        ""
      }, error = conditionMessage)
      if (grepl(unclear, said)) paste0(name, "(", argument, " = ", describe(value), "): ", said)
    })
  }))
}

test_that("no export crashes, hangs or answers with an internal error", {
  skip_on_cran()
  withr::local_pdf(NULL)
  d <- life_dist("gowe", 2, 1)
  fit <- life_fit(ten, "weibull")
  good <- list(
    x = ten, q = 1, p = 0.5, n = 5, d = d, d1 = d, d2 = d, stress = d, strength = d, family = "weibull", fit = fit,
    f = function(p) (p - 1)^2, families = "exp", order = 1, t = 0.1, i = 2, reps = 3,
    comparison = life_compare(ten, "exp")
  )
  laws <- outer(c("d", "p", "q", "r", "h", "H"), life_families()$id, paste0)
  # The named sets are made from one template; the portable route is too slow to try them all.
  skipped <- if (life_engine()$route == "portable") laws[, -1]
  drop_ins <- c("life_nlm", "life_optim", "life_nlminb", "life_goodness_fit")
  for (name in setdiff(getNamespaceExports("gowe"), c(drop_ins, "life_dist", "life_mixture", "life_competing",
                                                      skipped))) {
    formals <- as.list(formals(name))[names(formals(name)) != "..."]
    arguments <- Map(function(argument, default) {
      if (name %in% laws && !argument %in% c("x", "q", "p", "n") && !is.logical(default)) 1
      else good[[argument]] %||% eval(default)
    }, names(formals), formals)
    if (name == "life_study") arguments$resume <- NULL
    expect_null(unclear_answers(name, arguments), label = name)
  }
  exponential <- list(pdf = function(par, x) dexp(x, par[1]), cdf = function(par, x) pexp(x, par[1]), data = ten)
  calls <- list(
    life_dist = list(family = "gowe", alpha = 1, lambda = 1), life_study = list(resume = 1),
    life_nlm = list(f = life_objective(ten, "exp"), p = 0.1, hessian = TRUE, typsize = 1, fscale = 1, print.level = 0,
                    gradtol = 1e-6, stepmax = 10, steptol = 1e-6, iterlim = 50),
    life_optim = list(par = 1, fn = good$f, gr = NULL, method = "BFGS", lower = 0, upper = 9, control = list(),
                      hessian = TRUE),
    life_nlminb = list(start = 1, objective = good$f, gradient = NULL, hessian = NULL, scale = 1, control = list(),
                       lower = 0, upper = 9),
    life_goodness_fit = c(exponential, list(starts = 1, method = "BFGS", domain = c(0, Inf), mle = NULL)),
    life_goodness_fit = c(exponential, list(lim_inf = 0, lim_sup = 1, S = 2)),
    confint = list(object = fit, parm = 1, level = 0.9, method = "bootstrap", scale = "log", boot = 5),
    predict = list(object = fit, newdata = NULL, type = "survival", times = 1, p = 0.5, level = 0.9),
    predict = list(object = fit, times = 1, interval = "bootstrap", side = "lower", boot = 5),
    plot = list(x = fit, type = "probability", paper = "exp", interval = "wald", side = "both", ylim = c(0.1, 0.9)),
    life_mixture = list(a = "exp", b = "exp"), life_competing = list(a = "exp", b = "exp"),
    simulate = list(object = fit, nsim = 1, seed = 1), residuals = list(object = fit, type = "deviance"),
    quantile = list(x = d, probs = 0.5, names = TRUE),
    plot = list(x = fit, y = NULL, type = "pp", labels = NULL, level = 0.9)
  )
  for (i in seq_along(calls)) {
    # Another first argument would go to another method, or to base R's nlm.
    varied <- setdiff(names(calls[[i]]), c("object", "x", "f"))
    expect_null(unclear_answers(names(calls)[i], calls[[i]], varied), label = names(calls)[i])
  }
})

test_that("wrong types and flags are named", {
  expect_error(dgowe("1", 1, 1), "`x` must be numeric, not \"1\"")
  expect_error(dgowe(1, factor(1), 1), "`alpha` must be numeric, not a factor")
  expect_error(pgowe(1, 1, 1, lower.tail = NA), "`lower.tail` must be TRUE or FALSE, not NA")
  expect_error(dgowe(1:3e9, 1, 1), "at most 250,000,000")
})
