#' Use a family with fitdistrplus or flexsurv
#'
#' `life_flexsurv` follows the source of flexsurv, but has not been run against that package.
#'
#' @inheritParams life_fit
#' @return `life_start` gives a named list for the `start` argument of `fitdistrplus::fitdist()`: the estimate of the
#'   free parameters, moved just off any boundary.
#'
#'   `life_flexsurv` gives a list for the `dist` argument of `flexsurv::flexsurvreg()`, which finds functions such as
#'   `dgowe` by name. For a family without such functions, also pass the list's `dfns` element as `dfns`.
#' @examples
#' start <- life_start(aircond, "gowe")
#' if (requireNamespace("fitdistrplus", quietly = TRUE)) {
#'   fitdistrplus::fitdist(aircond, "gowe", start = start)
#' }
#' life_flexsurv("gowe")[c("name", "pars", "location")]
#' @export
life_start <- function(x, family = "gowe", fixed = NULL) {
  unknowns <- family_info(family)$names
  data <- read_without_covariates(x)$data
  held <- by_name(fixed, "fixed", unknowns)
  point <- jvm("fit.start", c(data, list(family = family, fixed = held)))$point
  as.list(stats::setNames(point, unknowns)[is.na(held)])
}

#' @rdname life_start
#' @export
life_flexsurv <- function(family = "gowe") {
  info <- family_info(family)
  links <- Map(link_of, info$lower, info$upper)
  # Covariates belong on a parameter that carries the unit of time, and by choice one that cannot be 0.
  scales <- c(which(info$unit_power != 0 & info$closed == 0), which(info$unit_power != 0))
  list(
    name = as.vector(family), pars = info$names, location = info$names[c(scales, length(links))[1]],
    transforms = lapply(links, `[[`, "to"), inv.transforms = lapply(links, `[[`, "from"),
    # flexsurv replaces these formals with its own. The first column of its model frame keeps the censoring.
    inits = function(t, mf, mml, aux) {
      has_response <- !missing(mf) && is.data.frame(mf) && inherits(mf[[1]], "Surv")
      unlist(life_start(if (has_response) mf[[1]] else t[t > 0], family), use.names = FALSE)
    },
    dfns = named_functions(family, info$names)
  )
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

# The d, p, q, h and H functions of any family, taking its parameters by name.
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
    }
  )
}
