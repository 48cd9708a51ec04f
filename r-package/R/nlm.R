#' nlm, with the search in the JVM
#'
#' Takes the arguments of [nlm()] and returns its fields and codes. A function from [life_objective()] is minimised
#' in the JVM by trust-region Newton steps that never leave the parameter space. Any other function goes to [nlm()],
#' so `life_nlm` can replace it throughout a script.
#'
#' Like `nlm`, it climbs from one start and its codes describe the search. [life_fit()] searches widely, and says
#' whether a maximum exists.
#'
#' @param f The function to minimise.
#' @param p Starting values. For a [life_objective()] they may be left out, and are then found from the data.
#' @param ... Further arguments of `f`, which a [life_objective()] does not have.
#' @param hessian Whether to return the Hessian. For a [life_objective()] it is exact.
#' @param typsize,fscale,print.level,gradtol,stepmax,steptol,iterlim As for [nlm()].
#' @param ndigit,check.analyticals As for [nlm()]. They concern finite differences, so a [life_objective()] does not
#'   need them.
#' @return As for [nlm()]: `minimum`, `estimate`, `gradient`, `hessian` if asked for, `code` and `iterations`.
#' @examples
#' found <- life_nlm(life_objective(aircond, "gowe"), c(1, 0.01), hessian = TRUE)
#' found$estimate
#' sqrt(diag(solve(found$hessian)))
#' @export
life_nlm <- function(f, p, ..., hessian = FALSE, typsize = rep(1, length(p)), fscale = 1, print.level = 0,
                     ndigit = 12, gradtol = 1e-6, stepmax = max(1000 * sqrt(sum((p / typsize)^2)), 1000),
                     steptol = 1e-6, iterlim = 100, check.analyticals = TRUE) {
  if (!is.function(f)) refuse("f", "a function, such as one from life_objective()", f)
  if (!inherits(f, "life_objective")) {
    return(stats::nlm(
      f = f, p = p, ..., hessian = hessian, typsize = typsize, fscale = fscale, print.level = print.level,
      ndigit = ndigit, gradtol = gradtol, stepmax = stepmax, steptol = steptol, iterlim = iterlim,
      check.analyticals = check.analyticals
    ))
  }
  check_no_dots(...)
  problem <- environment(f)$problem
  if (missing(p)) p <- jvm("fit.start", problem)$point[is.na(problem$fixed)]
  point <- full_point(problem, p, environment(f)$free)
  hessian <- check_flag(hessian, "hessian")
  if (!all(is.finite(p))) fail("`p` must be finite, with no missing value")
  settings <- nlm_settings(p, typsize, fscale, print.level, ndigit, gradtol, stepmax, steptol, iterlim)
  reply <- jvm("fit.nlm", c(problem, list(point = point), settings))
  if (print.level >= 1) print_trace(reply, length(p))
  last <- function(values, size) values[length(values) - size + seq_len(size)]
  result <- list(minimum = last(reply$value, 1), estimate = last(reply$point, length(p)),
                 gradient = last(reply$gradient, length(p)))
  if (hessian) result$hessian <- matrix(last(reply$hessian, length(p)^2), length(p))
  c(result, list(code = as.integer(reply$code), iterations = as.integer(reply$iterations)))
}

# As nlm reads them: whole numbers are truncated, and a stepmax that is not positive stands for the default.
nlm_settings <- function(p, typsize, fscale, print_level, ndigit, gradtol, stepmax, steptol, iterlim) {
  typsize <- check_scales(typsize, "typsize", length(p))
  if (is.double(stepmax) && length(stepmax) == 1 && is.nan(stepmax)) stepmax <- 0
  stepmax <- check_real(stepmax, "stepmax")
  if (trunc(check_real(ndigit, "ndigit")) == 0) refuse("ndigit", "a number of digits, 1 or more", ndigit)
  list(
    typsize = typsize, fscale = check_scales(fscale, "fscale", 1), gradtol = check_real(gradtol, "gradtol"),
    stepmax = if (stepmax > 0) stepmax else max(1000 * sqrt(sum((p / typsize)^2)), 1000),
    steptol = check_real(steptol, "steptol"),
    iterlim = check_count(trunc(check_real(iterlim, "iterlim")), "iterlim", most = Inf),
    trace = check_count(trunc(check_real(print_level, "print.level")), "print.level", least = 0, most = 2) == 2
  )
}

# As in nlm, a sign is ignored and 0 stands for 1.
check_scales <- function(values, name, size) {
  if (!is.numeric(values) || length(values) != size || !all(is.finite(values))) {
    refuse(name, paste(size, "finite number(s)"), values)
  }
  abs(values) + (values == 0)
}

check_real <- function(value, name) {
  if (!is_number(value) && !isTRUE(value) && !identical(value, FALSE)) refuse(name, "a number", value)
  as.double(value)
}

print_trace <- function(reply, size) {
  points <- matrix(reply$point, size)
  gradients <- matrix(reply$gradient, size)
  for (i in seq_along(reply$value)) {
    cat("iteration = ", if (i == length(reply$value)) reply$iterations else i - 1, "\nParameters:\n", sep = "")
    print(points[, i])
    cat("Function Value\n")
    print(reply$value[i])
    cat("Gradient:\n")
    print(gradients[, i])
    cat("\n")
  }
  cat(c(
    "The relative gradient is close to zero: this is probably a solution.",
    "Successive iterates are within `steptol`: this is probably a solution.",
    "The last step found no lower point: this is near a minimum, or `steptol` is too small.",
    "The iteration limit was reached.",
    "Five steps in a row were of length `stepmax`: there may be no minimum, or `stepmax` is too small."
  )[reply$code], "\n\n", sep = "")
}
