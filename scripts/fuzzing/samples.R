# Random fitting problems: a family, a kind of data, effects, and counts.

pick <- function(values, prob = NULL) values[[sample.int(length(values), 1, prob = prob)]]

plain_families <- c("weibull", "lnorm", "llogis", "gamma", "exp")

typed_family <- function() {
  cdf <- composed(pick(baselines), pick(generators), quote(x))
  names <- setdiff(all.vars(cdf), c("x", "pi"))
  defined(list(formula = cdf, statement = "cdf", end = Inf, values = stats::setNames(nm = names)))
}

# The family, and those that it holds.
random_family <- function(kind) {
  base <- pick(plain_families)
  other <- pick(plain_families[1:2])
  generator <- pick(c("power", "kum", "mo", "beta", "gamma"))
  scale <- pick(c("hazard", "odds", "normal"))
  switch(
    kind,
    named = list(family = pick(life_families()$id)),
    generated = list(family = paste0(generator, ":", base), nested = base),
    cure = list(family = paste0("cure:", base), nested = base),
    shift = list(family = paste0("shift:", base), nested = base),
    blend = list(family = pick(c(life_mixture, life_competing))(other, base), nested = c(other, base)),
    spline = list(family = life_spline(pick(1:3), scale),
                  nested = c(hazard = "weibull", odds = "llogis", normal = "lnorm")[[scale]]),
    typed = list(family = typed_family())
  )
}

range_of <- function(family) gowe:::family_info(family)

from_link <- function(link, range) {
  ifelse(is.finite(range$upper), range$lower + (range$upper - range$lower) * plogis(link),
         ifelse(is.finite(range$lower), range$lower + exp(link), link))
}

random_dist <- function(family) {
  range <- range_of(family)
  values <- from_link(rnorm(length(range$names), ifelse(is.finite(range$upper), -0.5, 0.3), 0.6), range)
  life_dist(family, stats::setNames(values, range$names))
}

# Lifetimes whose survival under `truth` is `u`, after the covariates have acted.
with_effects <- function(u, truth, effects, predictor) {
  u <- switch(effects, ph = u^exp(-predictor), po = plogis(qlogis(u) + predictor), u)
  qlife(u, truth, lower.tail = FALSE) * if (effects %in% c("aft", "anc", "offset")) exp(predictor) else 1
}

# Each lifetime lies in (lower, upper].
observed <- function(time, kind) {
  size <- length(time)
  finite <- time[is.finite(time)]
  end <- if (kind == "suspended") sample(finite, size, TRUE) * runif(size, 1, 3)
  else if (kind == "complete" && length(finite) == size) Inf
  else quantile(finite, runif(1, 0.6, 0.99), names = FALSE)
  visits <- c(0, quantile(finite[finite <= end], seq_len(pick(4:12)) / 12, names = FALSE), Inf)
  stretch <- findInterval(pmin(time, .Machine$double.xmax), visits, left.open = TRUE, all.inside = TRUE)
  if (kind == "rounded") time <- signif(time, 2)
  rows <- data.frame(lower = pmin(time, end), upper = ifelse(time <= end, time, Inf), entry = 0)
  if (kind == "inspected") rows[1:2] <- list(visits[stretch], visits[stretch + 1])
  if (kind == "late") rows$entry <- sample(finite, size, TRUE) * rbinom(size, 1, 0.5) / 2
  rows
}

random_problem <- function() {
  kinds <- list(
    family = pick(c("named", "generated", "cure", "shift", "blend", "spline", "typed"), c(5, 2, 2, 2, 2, 2, 3)),
    data = pick(c("complete", "ended", "suspended", "inspected", "late", "rounded")),
    effects = pick(c("none", "aft", "ph", "po", "anc", "offset"), c(8, 3, 2, 1, 1, 1)),
    counts = pick(c(1, 5, 1e3, 1e6), c(7, 1, 1, 1))
  )
  model <- random_family(kinds$family)
  own <- kinds$family != "spline" && runif(1) < 0.7
  truth <- random_dist(if (own) model$family else model$nested[1] %||% pick(plain_families))
  size <- round(log_uniform(25, 400))
  covariates <- data.frame(group = rbinom(size, 1, 0.5), age = round(rnorm(size, 0, 10)))
  time <- with_effects(runif(size), truth, kinds$effects, 0.6 * covariates$group + 0.03 * covariates$age)
  scalable <- !isTRUE(model$family %in% c("chen", "genlindley"))
  rows <- cbind(observed(time * if (scalable) log_uniform(1e-4, 1e5) else 1, kinds$data), covariates)
  rows$count <- if (kinds$counts == 1) 1 else ceiling(kinds$counts * runif(size, 0.2, 1))
  rows <- rows[rows$entry < rows$lower | rows$entry == 0, ]
  rows$life <- survival::Surv(replace(rows$lower, rows$lower == 0, NA), replace(rows$upper, rows$upper == Inf, NA),
                              type = "interval2")
  arguments <- list(
    x = switch(kinds$effects, none = life ~ 1, offset = life ~ group + offset(0.03 * age), life ~ group + age),
    family = model$family, data = rows, model = if (kinds$effects %in% c("ph", "po")) kinds$effects else "aft",
    weights = if (kinds$counts > 1) rows$count, entry = if (kinds$data == "late") rows$entry
  )
  if (kinds$effects == "anc") {
    names <- if (kinds$family == "spline") "gamma1" else setdiff(range_of(model$family)$names, "threshold")
    # On a scale, the group's effect would be that on time again.
    arguments$anc <- stats::setNames(list(~ group), pick(names))
    arguments$x <- life ~ age
  }
  list(kinds = kinds, arguments = arguments, nested = model$nested, is_true = own && kinds$effects != "anc")
}
