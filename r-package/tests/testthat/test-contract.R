# Family x kind of data x covariates. Each change below writes the same model on the same information in another way,
# and must move everything that follows a fit exactly as theory says.
skip_if_not_installed("survival")
withr::local_pdf(NULL)

truths <- list(
  weibull = life_dist("weibull", 1.6, 40), lnorm = life_dist("lnorm", 3, 0.6), gowe = life_dist("gowe", 2, 0.05),
  gamma = life_dist("gamma", 3, 0.1), llogis = life_dist("llogis", 3, 25), burrx = life_dist("burrx", 0.8, 0.03)
)
responses <- list(
  complete = quote(to), right = quote(Surv(from, is.finite(to))), entry = quote(Surv(entry, from, is.finite(to))),
  interval = quote(Surv(ifelse(from == 0, NA, from), ifelse(is.finite(to), to, NA), type = "interval2"))
)

# Each lifetime lies in (from, to].
draw_case <- function(family, kind, covariates, n) {
  d <- data.frame(u = rnorm(n), v = rbinom(n, 1, 0.4), w = 1)
  stretch <- exp(covariates * (0.3 * d$u - 0.5 * d$v))
  entered <- if (kind == "entry") runif(n, 0.05, 0.5) else 0
  d$entry <- qlife(entered, truths[[family]]) * stretch
  d$from <- d$to <- qlife(runif(n, entered), truths[[family]]) * stretch
  end <- qlife(runif(n, 0.6), truths[[family]]) * stretch
  if (kind != "complete") d <- transform(d, from = pmin(from, end), to = ifelse(to > end, Inf, to))
  if (kind == "interval") {
    coarse <- is.finite(d$to) & seq_len(n) %% 2 == 0
    d$from[coarse] <- 10 * floor(d$from[coarse] / 10)
    d$to[coarse] <- d$from[coarse] + 10
  }
  d
}

fit_case <- function(case, d) {
  model <- eval(bquote(.(responses[[case$kind]]) ~ .(case$terms %||% if (case$covariates) quote(u + v) else 1)))
  do.call(life_fit, c(list(model, case$family, d, weights = d$w), case$more))
}

new_rows <- data.frame(u = c(-1, 0.5), v = c(1, 0))

# Everything but the coefficients. A time axis has the scale of the covariates' origin, which is divided out.
follow <- function(fit, new, kind) {
  types <- c("survival", "hazard", "density", "quantile", "mean", "mrl")
  predicted <- do.call(rbind, lapply(types, function(type) {
    as.matrix(predict_at(fit, new, type, c(8, 50), 0.1)[c("estimate", "lower", "upper")])
  }))
  if (is_distorted(fit$data)) kind <- "interval"
  plots <- if (kind != "interval") {
    qq <- plot(fit, type = "qq")
    cbind(plot(fit, type = "pp")$y, qq$x / qq$x[1], qq$y / qq$x[1])
  }
  list(
    loglik = fit$loglik, predicted = predicted[, 1], margins = log(predicted[, 3] / predicted[, 2]),
    residuals = if (is.null(fit$data$background)) cbind(residuals(fit), residuals(fit, "quantile")),
    draws = simulate(fit, seed = 1)$sim_1,
    distances = unlist(life_gof(fit)[c("ks", "ad", "cvm")]), plots = plots,
    curve = if (kind != "interval") plot(fit, type = "cdf")$y
  )
}

expect_same <- function(found, expected, fields, label) {
  for (field in fields) expect_equal(found[[field]], expected[[field]], tolerance = 2e-6, label = paste(label, field))
}

check_mixing <- function(case, d, fit, plain, label) {
  changes <- list(
    shifted = list(diag(2), c(2000, -1e5)), rescaled = list(diag(c(1e7, 1e-9)), c(0, 0)),
    mixed = list(matrix(c(1, 1, 1, 1 + 1e-5), 2), c(3, 3))
  )
  for (name in names(changes)) {
    mixing <- changes[[name]][[1]]
    change <- function(rows) {
      rows[c("u", "v")] <- sweep(as.matrix(rows[c("u", "v")]) %*% mixing, 2, changes[[name]][[2]], "+")
      rows
    }
    other <- fit_case(case, change(d))
    expect_same(follow(other, change(new_rows), case$kind), plain, names(plain), paste(label, name))
    back <- solve(mixing, tol = 0)
    expect_relative(c(other$effects, other$se[c("u", "v")]),
                    c(back %*% fit$effects, sqrt(diag(back %*% vcov(fit)[c("u", "v"), c("u", "v")] %*% t(back)))), 1e-5)
  }
}

check_weights <- function(case, d, fit, plain, label) {
  counts <- rep_len(1:3, nrow(d))
  counted <- fit_case(case, transform(d, w = counts))
  repeated <- fit_case(case, d[rep(seq_len(nrow(d)), counts), ])
  expected <- follow(counted, new_rows, case$kind)
  expected$residuals <- expected$residuals[rep(seq_len(nrow(d)), counts), ]
  expect_same(follow(repeated, new_rows, case$kind), expected, names(expected), paste(label, "repeated"))
  expect_equal(repeated[c("coefficients", "vcov")], counted[c("coefficients", "vcov")])
  for (weight in c(1e-9, 1e9 + 0.5)) {
    scaled <- fit_case(case, transform(d, w = weight))
    expect_relative(c(coef(scaled), scaled$se * sqrt(weight), scaled$loglik / weight),
                    c(coef(fit), fit$se, fit$loglik), 1e-6)
    expect_same(follow(scaled, new_rows, case$kind), plain, c("predicted", "residuals", "draws", "plots", "curve"),
                paste(label, weight))
  }
}

check_splitting <- function(case, d, fit, plain, label) {
  cut <- d$entry + (d$from - d$entry) * rep_len(c(0.5, 1e-7, 1 - 1e-7), nrow(d))
  case$kind <- "entry"
  halves <- fit_case(case, rbind(transform(d, from = cut, to = Inf), transform(d, entry = cut)))
  expect_relative(c(coef(halves), halves$se), c(coef(fit), fit$se), 1e-6)
  found <- follow(halves, new_rows, "entry")
  expect_same(found, plain, c("loglik", "predicted", "margins", "plots"), paste(label, "split"))
  expect_equal(rowSums(matrix(found$residuals[, 1], ncol = 2)), plain$residuals[, 1], tolerance = 1e-6)
  expect_true(all(found$draws > c(d$entry, cut)))
}

check_shrinking <- function(case, d, fit, plain, label) {
  exact <- d$from == d$to
  case$kind <- "interval"
  for (width in c(1e-8, 4e-16)) {
    narrow <- transform(d, to = ifelse(exact, to * (1 + width), to))
    other <- fit_case(case, narrow)
    expect_relative(c(coef(other), other$se, other$loglik - sum(log(narrow$to - d$to)[exact])),
                    c(coef(fit), fit$se, fit$loglik), 1e-6)
    expect_same(follow(other, new_rows, "interval"), plain, c("predicted", "margins", "residuals", "draws"),
                paste(label, width))
  }
}

cases <- rbind(
  expand.grid(family = names(truths), kind = names(responses), covariates = c(FALSE, TRUE), n = 120,
              stringsAsFactors = FALSE),
  # Large enough to be thinned.
  data.frame(family = c("gowe", "weibull", "lnorm", "gamma"), kind = c("entry", "entry", "interval", "right"),
             covariates = c(FALSE, TRUE, TRUE, FALSE), n = 21000)
)
# The portable route carries the same numbers, many times more slowly.
if (life_engine()$route == "portable" || !identical(Sys.getenv("NOT_CRAN"), "true")) cases <- cases[c(3, 38, 47), ]

for (i in seq_len(nrow(cases))) {
  case <- cases[i, ]
  label <- paste(case, collapse = " ")
  test_that(paste("the contract holds for", label), {
    d <- withr::with_seed(as.integer(row.names(case)), do.call(draw_case, case))
    fit <- expect_silent(fit_case(case, d))
    plain <- follow(fit, new_rows, case$kind)
    expect_true(all(is.finite(unlist(plain[names(plain) != "distances"]))))

    stretch <- exp(drop(as.matrix(d[names(fit$effects)]) %*% fit$effects))
    law <- baseline_of(fit)
    survival <- function(times) plife(times / stretch, law, lower.tail = FALSE)
    seen <- ifelse(d$from == d$to, dlife(d$from / stretch, law) / stretch, survival(d$from) - survival(d$to))
    expect_equal(fit$loglik, sum(log(seen / survival(d$entry))))

    if (case$covariates) check_mixing(case, d, fit, plain, label)
    check_weights(case, d, fit, plain, label)
    if (case$kind != "interval") check_splitting(case, d, fit, plain, label)
    if (case$kind != "entry") check_shrinking(case, d, fit, plain, label)
  })
}

# Each states its rows' survival from the fit's parameters alone. Mixing applies where all effects are of one kind.
ratio_of <- function(fit, d) exp(fit$effects[["u"]] * d$u + fit$effects[["v"]] * d$v)
stretched <- function(t, fit, d) plife(t / ratio_of(fit, d), baseline_of(fit), lower.tail = FALSE)
further <- list(
  hazard = list(family = "weibull", kind = "entry", more = list(model = "ph"), mixes = TRUE,
                survival = function(t, fit, d) plife(t, baseline_of(fit), lower.tail = FALSE)^ratio_of(fit, d)),
  odds = list(family = "llogis", kind = "interval", more = list(model = "po"), mixes = TRUE,
              survival = function(t, fit, d) 1 / (1 + expm1(Hlife(t, baseline_of(fit))) * ratio_of(fit, d))),
  parameter = list(family = "gamma", kind = "right", more = list(anc = list(shape = ~v)),
                   survival = function(t, fit, d) {
    pgamma(t / ratio_of(fit, d), coef(fit)[[1]] * exp(fit$effects[[3]] * d$v), coef(fit)[[2]], lower.tail = FALSE)
  }),
  strata = list(family = "lnorm", kind = "entry", terms = quote(u + v + strata(v) + offset(u^2 / 9)),
                survival = function(t, fit, d) {
                  plnorm(t / ratio_of(fit, d), coef(fit)[[1]] + d$u^2 / 9, coef(fit)[[2]] * exp(fit$effects[[4]] * d$v),
                         FALSE)
                }),
  truncation = list(family = "weibull", kind = "complete", more = list(rtrunc = quote(2 * from + 30)), mixes = TRUE,
                    survival = stretched),
  background = list(family = "gamma", kind = "right", more = list(bhazard = quote(from / 1e4)), mixes = TRUE,
                    survival = stretched)
)

for (label in if (nrow(cases) > 3) names(further) else "strata") {
  test_that(paste("the contract holds for", label), {
    case <- c(further[[label]], covariates = TRUE)
    d <- withr::with_seed(1, draw_case(case$family, case$kind, TRUE, 120))
    fit <- expect_silent(fit_case(case, d))
    plain <- follow(fit, new_rows, case$kind)

    survival <- function(times) case$survival(times, fit, d)
    density <- (survival(d$from * (1 - 1e-5)) - survival(d$from * (1 + 1e-5))) / (2e-5 * d$from)
    seen <- ifelse(d$from == d$to, density + survival(d$from) * (fit$data$background %||% 0),
                   survival(d$from) - survival(d$to))
    expect_equal(fit$loglik, sum(log(seen / (survival(d$entry) - survival(fit$data$limit %||% Inf)))))

    if (isTRUE(case$mixes)) check_mixing(case, d, fit, plain, label)
    check_weights(case, d, fit, plain, label)
    if (case$kind != "interval" && !is_distorted(fit$data)) check_splitting(case, d, fit, plain, label)
    if (case$kind != "entry" && !is_distorted(fit$data)) check_shrinking(case, d, fit, plain, label)
  })
}
