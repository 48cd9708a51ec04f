#' Use a family with fitdistrplus or flexsurv
#'
#' Starting values from gowe's own search, and the description of a family that flexsurv asks for.
#'
#' If the likelihood has no regular maximum there is a warning. The start is then one point on the
#' ridge, and the other package will end near it, with errors that mean nothing.
#'
#' @section fitdistrplus:
#' `fitdist()` takes its Hessian in steps of 0.001, whatever the size of a parameter. That gives
#' wrong standard errors for a small one, or stops the fit, so give `ndeps` as in the example.
#' On a ridge it may also need `maxit = 1e4`.
#' gowe must be attached. `bootdist()` works only with `parallel = "no"`: otherwise its workers
#' cannot call gowe, and it returns `NA` in silence. [confint.life_fit()] bootstraps on all cores.
#'
#' @section flexsurv:
#' With `law <- life_flexsurv(family)`, call
#' `flexsurvreg(formula, data = data, dist = law, dfns = law$dfns)`. `dfns` may be left out if gowe
#' is attached and the family has functions such as `dgowe`.
#'
#' **The effects are not those of `life_fit(formula)`.** flexsurv adds them to the link of the one
#' parameter `law$location`. For `"gowe"`, `~ x` there is `anc = list(lambda = ~ x)` in
#' [life_fit()].
#'
#' flexsurv takes any term in which a parameter's name precedes a bracket for a covariate of that
#' parameter: `as.numeric(sex)` for `c(sex)`, and `ns(age)` for `s(age)`. Give a `suffix`, or make
#' the term a column of the data.
#'
#' @inheritParams life_fit
#' @param suffix Letters, digits or underscores to put after each parameter's name, such as `"_"`.
#'   `dfns` must then be passed.
#' @return `life_start` gives a named list for the `start` argument of `fitdistrplus::fitdist()`: the estimate of the
#'   free parameters, moved just off any boundary.
#'
#'   `life_flexsurv` gives a list for the `dist` argument of `flexsurv::flexsurvreg()`, whose
#'   element `dfns` is for the argument of that name.
#' @examples
#' start <- life_start(aircond, "gowe")
#' if (requireNamespace("fitdistrplus", quietly = TRUE)) {
#'   steps <- 1e-4 * abs(unlist(start))
#'   fitdistrplus::fitdist(aircond, "gowe", start = start, control = list(ndeps = steps))
#' }
#' life_flexsurv("gowe")[c("name", "pars", "location")]
#' @export
life_start <- function(x, family = "gowe", fixed = NULL) {
  unknowns <- family_info(family)$names
  sample <- read_without_covariates(x)
  held <- by_name(fixed, "fixed", unknowns)
  point <- start_near(warn_of_ridge(fit_holding(sample, family, held)))
  as.list(stats::setNames(point, unknowns)[is.na(held)])
}

fit_holding <- function(sample, family, held) {
  names(held) <- unknown_names(family_info(family)$names, sample$data)
  fit_sample(sample, family, held[!is.na(held)], NULL, NULL)
}

warn_of_ridge <- function(fit) {
  if (fit$status == "ridge") {
    warn("another package's estimates and errors for ", fit$family, " will mean little. ", fit$note)
  }
  fit
}

# Other optimisers need a point that is off any boundary, and that describes covariates of 0.
start_near <- function(fit) {
  if (fit$status == "converged" && all(fit$origin == 0)) {
    return(unname(c(fit$parameters, fit$effects)))
  }
  jvm("fit.start", c(fit$data, layout_of(fit)[c("family", "fixed", "targets")]))$point
}

# flexsurv looks functions up by a law's name, and finds its own before any others.
flexsurv_alike <- c("exp", "gamma", "weibull", "lnorm", "llogis", "gengamma", "genf")
flexsurv_names <- c(flexsurv_alike, "gompertz", "weibullPH", "weibull.quiet", "gengamma.orig",
                    "genf.orig", "survspline")

#' @rdname life_start
#' @export
life_flexsurv <- function(family = "gowe", suffix = "") {
  info <- family_info(family)
  if (!is.character(suffix) || length(suffix) != 1 || !grepl("^[A-Za-z0-9_]*$", suffix)) {
    refuse("suffix", "letters, digits or underscores, such as \"_\"", suffix)
  }
  pars <- paste0(info$names, suffix)
  name <- as.vector(family)
  is_alike <- name %in% flexsurv_alike && !inherits(family, "life_law")
  if (nzchar(suffix) || (name %in% flexsurv_names && !is_alike)) name <- paste0("gowe_", name)
  links <- Map(link_of, info$lower, info$upper)
  # Covariates belong on a parameter that carries the unit of time, and by choice one that cannot be 0.
  is_open_scale <- info$unit_power != 0 & info$closed == 0
  scales <- c(which(is_open_scale & info$lower == 0), which(is_open_scale),
              which(info$unit_power != 0))
  list(
    name = name, pars = pars, location = pars[c(scales, length(links))[1]],
    transforms = lapply(links, `[[`, "to"), inv.transforms = lapply(links, `[[`, "from"),
    # flexsurv replaces these formals with its own. The first column of its model frame keeps the censoring.
    inits = function(t, mf, mml, aux) {
      if (missing(mf) || !is.data.frame(mf) || !inherits(mf[[1]], "Surv")) {
        return(unlist(life_start(t[t > 0], family), use.names = FALSE))
      }
      designs <- if (!missing(mml)) stats::setNames(mml, info$names[match(names(mml), pars)])
      # flexsurv allows a few models that gowe refuses, such as `bhazard` with intervals.
      tryCatch(flexsurv_start(family, mf, designs),
               error = function(e) unlist(life_start(mf[[1]], family), use.names = FALSE))
    },
    dfns = named_functions(family, pars)
  )
}

# gowe's estimate of flexsurv's own model, where each design acts on the link of one parameter.
flexsurv_start <- function(family, frame, designs) {
  windows <- list(rtrunc = frame[["(rtrunc)"]], bhazard = frame[["(bhazard)"]])
  sample <- read_sample(frame[[1]], weights = frame[["(weights)"]],
                        windows = windows[lengths(windows) > 0])
  for (name in names(designs)[lengths(designs) > 0]) {
    columns <- designs[[name]][, -1, drop = FALSE]
    if (ncol(columns) == 0) next
    colnames(columns) <- paste0(name, "(", colnames(columns), ")")
    sample <- with_columns(sample, columns, paste0("=", name))
  }
  count <- length(family_info(family)$names) + length(sample$targets)
  fit <- warn_of_ridge(fit_holding(sample, family, rep(NaN, count)))
  start_near(off_ridge(fit, sample))
}

# Far along a ridge, flexsurv's first step makes the likelihood 0.
moderate_shapes <- c(0.01, 100)

# Holds the shapes that have run off at moderate values, the farthest first, and then the effects.
off_ridge <- function(fit, sample) {
  info <- family_info(fit$family)
  is_shape <- info$unit_power == 0 & info$lower == 0 & info$upper == Inf
  held <- layout_of(fit)$fixed
  while (fit$status == "ridge" && sum(is.na(held)) > 1) {
    values <- fit$parameters
    is_far <- values < moderate_shapes[1] | values > moderate_shapes[2]
    far <- which(is_shape & is_far & values > 0 & is.na(held[seq_along(values)]))
    if (length(far) > 0) {
      farthest <- far[which.max(pmax(values[far], 1 / values[far]))]
      held[farthest] <- moderate_shapes[1 + (values[farthest] > 1)]
    } else if (anyNA(held[-seq_along(values)])) {
      held[-seq_along(values)] <- 0
    } else {
      break
    }
    fit <- fit_holding(sample, fit$family, held)
  }
  fit
}

# flexsurv must be handed these as R functions.
link_of <- function(lower, upper) {
  if (upper < Inf && lower > -Inf) {
    return(list(to = function(p) stats::qlogis((p - lower) / (upper - lower)),
                from = function(link) lower + (upper - lower) * stats::plogis(link)))
  }
  if (upper < Inf) return(list(to = function(p) -log(upper - p), from = function(link) upper - exp(-link)))
  if (lower == -Inf) return(list(to = identity, from = identity))
  if (lower == 0) {
    list(to = log, from = exp)
  } else {
    list(to = function(p) log(p - lower), from = function(link) lower + exp(link))
  }
}

# The d, p, q, r, h and H functions of any family, taking its parameters by name.
named_functions <- function(family, names) {
  values <- function(given) unname(if (is.null(names(given))) given[seq_along(names)] else given[names])
  with_log_flag <- function(curve) {
    function(x, ..., log = FALSE) pointwise(family, curve, x, values(list(...)), log = log)
  }
  list(
    d = with_log_flag(density_curve), h = with_log_flag(hazard_curve), H = with_log_flag(cumulative_hazard_curve),
    p = function(q, ..., lower.tail = TRUE, log.p = FALSE) {
      pointwise(family, cdf_curve, q, values(list(...)), lower.tail, log.p)
    },
    q = function(p, ..., lower.tail = TRUE, log.p = FALSE) {
      pointwise(family, quantile_curve, p, values(list(...)), lower.tail, log.p)
    },
    r = function(n, ...) draws(family, n, values(list(...)))
  )
}
