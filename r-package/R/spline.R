#' A spline family
#'
#' The flexible family of Royston and Parmar (2002): a natural cubic spline in log time gives the log cumulative
#' hazard, the log odds of failure or its probit. The parameters `gamma0`, `gamma1`, ... are those of
#' `flexsurv::flexsurvspline()`. Use `model = "ph"` on the hazard scale, and `"po"` on the odds scale. For an effect
#' that changes with time, add `anc = list(gamma1 = ~ x)`. A fit whose hazard goes negative warns, and says where.
#'
#' @param k The number of inner knots, from 0 to 20. They go at equally spaced quantiles of the log failure times.
#' @param scale What the spline gives.
#' @param knots Inner knots on the scale of log time, in place of `k`. With no `bknots`, the outermost two are the
#'   boundary knots if they enclose all the failures, or if there are no data, as in [life_dist()].
#' @param bknots The two boundary knots. The default is the extremes of the log failure times.
#' @return A family. That of a fit has its knots in place: `attr(fit$family, "knots")`.
#' @references Royston, P. and Parmar, M. K. B. (2002). Flexible parametric proportional-hazards and
#'   proportional-odds models for censored survival data. *Statistics in Medicine* 21, 2175-2197.
#' @examples
#' fit <- life_fit(aircond, life_spline(k = 2))
#' attr(fit$family, "knots")
#' @export
life_spline <- function(k = 1, scale = "hazard", knots = NULL, bknots = NULL) {
  scale <- check_choice(scale, "scale", c("hazard", "odds", "normal"))
  check_knots(knots, bknots)
  if (!missing(k)) k <- check_count(k, "k", least = 0, most = 20)
  if (!missing(k) && !is.null(knots) && !length(knots) %in% c(k, k + 2)) fail("give `k` or `knots`; they disagree")
  plan <- list(k = k, scale = scale, knots = if (!is.null(knots)) sort(as.double(knots)), bknots = bknots, over = "")
  name <- paste0(scale, " spline (", if (is.null(knots)) paste("k =", k) else paste(length(knots), "knots"), ")")
  complete <- !is.null(bknots) && (!is.null(knots) || k == 0)
  if (complete) return(spline_law(name, plan, c(bknots[1], plan$knots, bknots[2])))
  alone <- is.null(bknots) && length(knots) >= 2
  structure(if (alone) spline_law(name, plan, plan$knots) else name, class = "life_law",
            format_version = format_version,
            plan = plan)
}

check_knots <- function(knots, bknots) {
  if (!is.null(knots) && (!is.numeric(knots) || length(knots) > 22 || !all(is.finite(knots)))) {
    refuse("knots", "up to 20 finite log times", knots)
  }
  if (!is.null(bknots) && (!is.numeric(bknots) || length(bknots) != 2)) refuse("bknots", "two log times", bknots)
  if (anyDuplicated(c(knots, bknots))) fail("two knots coincide; give each once")
}

spline_law <- function(name, plan, knots) {
  id <- jvm("registry.spline", list(scale = plan$scale, knots = knots))$id
  shown <- paste("a spline on the", plan$scale, "scale, with knots at log times",
                 paste(signif(knots, 4), collapse = ", "))
  structure(new_law(name, paste0(plan$over, id), shown), knots = knots)
}

# A family whose knots wait for data gets them.
family_for <- function(family, data) {
  plan <- attr(family, "plan", exact = TRUE)
  if (is.null(plan)) return(family)
  usual <- jvm("registry.knots", c(data, list(inner = plan$k)))$value
  ends <- plan$bknots %||% range(usual)
  given <- plan$knots
  encloses <- is.null(plan$bknots) && length(given) >= 2 && all(c(1, -1) * (range(given) - ends) <= 1e-6)
  spline_law(family, plan, if (encloses) given else c(ends[1], given %||% usual[-c(1, length(usual))], ends[2]))
}

is_planned <- function(family) inherits(family, "life_law") && !is.null(attr(family, "plan", exact = TRUE))
