#' A distribution object
#'
#' A family with values for its parameters. It is plain R data, so it can be saved. A fit from [life_fit()] is
#' accepted wherever one of these is; with covariates it stands for the law at `fit$origin`, usually all 0.
#'
#' @param family An id from [life_families()], `"generator:family"`, or a law from [life_law()].
#' @param ... For `life_dist`, the parameters: by name, all in order, or as one named vector or list. The methods do
#'   not use it.
#' @param x A distribution object.
#' @param probs Probabilities.
#' @param names Whether to name the quantiles.
#' @param na.rm Not used.
#' @return `life_dist` gives an object of class `life_dist`, with `family` and `parameters`. The methods give numbers.
#' @seealso [dlife()], [life_stats()], [life_shape()], [plot.life_dist()]
#' @examples
#' d <- life_dist("gowe", alpha = 0.75, lambda = 2)
#' mean(d)
#' quantile(d, c(0.1, 0.5))
#' life_dist("gole:lomax", a = 1, b = 0.5, c = 2, alpha = 3, lambda = 1)
#' @export
life_dist <- function(family, ...) {
  wanted <- family_info(family)$names
  values <- list(...)
  if (length(values) == 1 && is.null(names(values))) {
    check_length(length(values[[1]]), "...", 100)
    values <- if (is.numeric(values[[1]]) || is.list(values[[1]])) as.list(values[[1]]) else values
  }
  if (is.null(names(values)) && length(values) == length(wanted)) names(values) <- wanted
  if (is.null(names(values))) fail(family, " takes the parameters ", quoted(wanted), "; give each by name")
  for (i in seq_along(values)) {
    if (!is_number(values[[i]])) refuse(names(values)[i], "one number", values[[i]])
  }
  parameters <- by_name(values, "...", wanted)
  if (anyNA(parameters)) fail(family, " also needs ", quoted(wanted[is.na(parameters)]))
  d <- structure(
    list(format_version = format_version, family = unname(family), parameters = stats::setNames(parameters, wanted)),
    class = "life_dist"
  )
  flaw <- jvm("law.check", law_of(d))$flaw
  if (nzchar(flaw)) fail("these parameters give no law: ", flaw)
  d
}

is_law <- function(d) inherits(d, c("life_dist", "life_fit")) && is.list(d)

# What Java needs of a distribution object or a fit.
check_law <- function(d, name = "d") {
  if (!is_law(d)) refuse(name, "a distribution from life_dist() or a fit from life_fit()", d)
  check_format(d$format_version)
  if (identical(d$status, "failed")) fail("`", name, "` is a fit that failed, so it has no distribution: ", d$note)
  if (!is.double(d$parameters) || length(d$parameters) != length(family_info(d$family)$names)) check_format(NULL)
  list(family = d$family, parameters = d$parameters)
}

# The one law that a distribution or a fit stands for.
law_of <- function(d, name = "d") {
  law <- check_law(d, name)
  if (!inherits(d, "life_fit")) return(law)
  if (length(d$effects)) {
    warn("this fit is a regression, so each row has its own law, and this is only that at covariates of ",
         if (any(d$origin != 0)) "`fit$origin`" else "0", ". Use predict() with `newdata`")
  } else if (has_no_failure(d)) {
    warn("this fit has no failure, so its law is arbitrary. predict(side = \"lower\") gives exact bounds")
  }
  law
}

# A fitted spline or formula may be no law, and its integrals would then be wrong.
has_integrals <- function(d) {
  flaw <- if (isTRUE(d[["cautioned"]])) jvm("law.check", check_law(d))$flaw else ""
  if (nzchar(flaw)) warn("the fit is no law: ", flaw, ". So it has no moments")
  !nzchar(flaw)
}

other_law_of <- function(d, name) as_part("other", law_of(d, name))

format_values <- function(values, digits = 4) {
  paste(names(values), "=", vapply(values, format_number, "", digits = digits), collapse = ", ")
}

law_label <- function(d, digits = 4) paste0(d$family, "(", format_values(d$parameters, digits), ")")

#' @rdname life_dist
#' @export
print.life_dist <- function(x, ...) {
  cat("Lifetime distribution ", law_label(x, getOption("digits")), "\n", sep = "")
  invisible(x)
}

#' @rdname life_dist
#' @export
mean.life_dist <- function(x, ...) life_moment(x, 1)

#' @rdname life_dist
#' @export
median.life_dist <- function(x, na.rm = FALSE, ...) qlife(0.5, x)

#' @rdname life_dist
#' @export
quantile.life_dist <- function(x, probs = seq(0, 1, 0.25), names = TRUE, ...) {
  values <- qlife(check_numbers(probs, "probs"), x)
  if (check_flag(names, "names")) names(values) <- sprintf("%s%%", signif(100 * probs, 7))
  values
}

#' @export
mean.life_fit <- mean.life_dist

#' @export
median.life_fit <- median.life_dist

#' @export
quantile.life_fit <- quantile.life_dist

#' Functions of a distribution object
#'
#' The density, distribution function, quantiles, random values, hazard and cumulative hazard of any family,
#' including those with a generator. They follow base R as [dgowe()] does.
#'
#' @inheritParams dgowe
#' @param d A distribution from [life_dist()], or a fit.
#' @return A numeric vector with the attributes of the first argument.
#' @examples
#' d <- life_dist("lomax", alpha = 3, lambda = 0.5)
#' dlife(1:3, d)
#' plife(1e200, d, lower.tail = FALSE, log.p = TRUE)
#' qlife(0.1, d)
#' rlife(2, d)
#' hlife(0, d)
#' Hlife(1, d)
#' @export
dlife <- function(x, d, log = FALSE) {
  law <- law_of(d)
  pointwise(law$family, density_curve, x, parameter_list(law), log = log)
}

#' @rdname dlife
#' @export
plife <- function(q, d, lower.tail = TRUE, log.p = FALSE) {
  law <- law_of(d)
  pointwise(law$family, cdf_curve, q, parameter_list(law), lower.tail, log.p)
}

#' @rdname dlife
#' @export
qlife <- function(p, d, lower.tail = TRUE, log.p = FALSE) {
  law <- law_of(d)
  pointwise(law$family, quantile_curve, p, parameter_list(law), lower.tail, log.p)
}

#' @rdname dlife
#' @export
rlife <- function(n, d) {
  law <- law_of(d)
  pointwise(law$family, quantile_curve, uniforms(n), parameter_list(law))
}

#' @rdname dlife
#' @export
hlife <- function(x, d, log = FALSE) {
  law <- law_of(d)
  pointwise(law$family, hazard_curve, x, parameter_list(law), log = log)
}

#' @rdname dlife
#' @export
Hlife <- function(x, d, log = FALSE) {
  law <- law_of(d)
  pointwise(law$family, cumulative_hazard_curve, x, parameter_list(law), log = log)
}

parameter_list <- function(law) as.list(unname(law$parameters))
