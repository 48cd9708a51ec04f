#' nlm, with the search in the JVM
#'
#' Takes the arguments of [nlm()] and returns its fields and codes, so that one word changes in a script. The function
#' is translated as it stands, and minimised in the JVM by Newton steps on exact derivatives. A step outside its domain
#' is retried quietly. `print.level = 1` says whether it was translated, and if not, why.
#'
#' @section What is translated:
#' All that [life_law()] takes, and any R code that does not depend on the parameters. Also slices of the parameters,
#' subsets, lists, data frames, `$` and `with`; guards, branches and `tryCatch`; `for` and the apply family; `sum`,
#' `prod`, `mean`, `min`, `max`, `%*%`, `diff`, `cumsum`, `cumprod`, `rowSums`, `outer`, `split`, `tapply` and `rowsum`;
#' `eval` and `do.call`; and up to 100 parameters. Names, dimensions, recycling and `NA` mean what they do in R. Any
#' `gradient` attribute is left unused. Globals, arguments and helpers are read afresh at each call of `life_nlm`.
#'
#' The translation is checked against `f` at the start and at the answer. A new one is also checked around the answer,
#' which confirms its slope and curvature, and in each branch that can be found.
#'
#' @section What runs in R:
#' Anything else, such as `integrate`, data of a class with its own arithmetic, a function that takes more than 5,000
#' calls to follow, and any that prints, draws random numbers or assigns outside itself. It goes to [nlm()], and the
#' search is finished on well-scaled differences, which also give the Hessian. That takes further calls of `f`, but
#' leaves the random stream where `nlm` left it.
#'
#' You get `nlm`'s own result with `options(gowe.compile = FALSE)`; for more than 100 parameters; for a function that
#' does not give the same value twice; and, with one warning a session, where Java cannot be used, as in a fork.
#'
#' @details
#' Like `nlm`, it climbs from one start and its codes describe the search. [life_fit()] searches widely, and says
#' whether a maximum exists. [life_optim()] and [life_nlminb()] make the same search within bounds.
#'
#' @param f The function to minimise.
#' @param p Starting values. For a [life_objective()] they may be left out, and are then found from the data.
#' @param ... Further arguments of `f`, which a [life_objective()] does not have.
#' @param hessian Whether to return the Hessian.
#' @param typsize,fscale,print.level,gradtol,stepmax,steptol,iterlim As for [nlm()].
#' @param ndigit,check.analyticals As for [nlm()]. They concern its differences, so matter only where `f` runs in R.
#' @return As for [nlm()]: `minimum`, `estimate`, `gradient`, `hessian` if asked for, `code` and `iterations`.
#' @examples
#' nll <- function(p, x) -sum(dweibull(x, p[1], p[2], log = TRUE))
#' life_nlm(nll, c(1, 1), x = aircond)$estimate
#'
#' found <- life_nlm(life_objective(aircond, "gowe"), c(1, 0.01), hessian = TRUE)
#' found$estimate
#' sqrt(diag(solve(found$hessian)))
#' @export
life_nlm <- function(f, p, ..., hessian = FALSE, typsize = rep(1, length(p)), fscale = 1, print.level = 0,
                     ndigit = 12, gradtol = 1e-6, stepmax = max(1000 * sqrt(sum((p / typsize)^2)), 1000),
                     steptol = 1e-6, iterlim = 100, check.analyticals = TRUE) {
  if (!is.function(f)) refuse("f", "a function, such as one from life_objective()", f)
  run_nlm <- function(fn) {
    stats::nlm(fn, p, hessian = hessian, typsize = typsize, fscale = fscale, print.level = print.level, ndigit = ndigit,
               gradtol = gradtol, stepmax = stepmax, steptol = steptol, iterlim = iterlim,
               check.analyticals = check.analyticals)
  }
  built_in <- inherits(f, "life_objective")
  if (!built_in && !may_compile()) return(run_nlm(function(point) f(point, ...)))
  if (built_in) {
    check_no_dots(...)
    problem <- environment(f)$problem
    if (missing(p)) p <- jvm("fit.start", problem)$point[is.na(problem$fixed)]
    point <- full_point(problem, p, environment(f)$free)
  }
  if (!is.atomic(hessian) && !is.null(hessian)) refuse("hessian", "TRUE or FALSE", hessian)
  hessian <- isTRUE(as.logical(hessian[1]))
  check_start(p)
  # Checking the defaults would take a tenth of a small fit's time.
  usual <- all(missing(typsize), missing(fscale), missing(print.level), missing(ndigit), missing(gradtol),
               missing(stepmax), missing(steptol), missing(iterlim))
  settings <- if (usual) {
    list(typsize = typsize, fscale = fscale, gradtol = gradtol, stepmax = stepmax, steptol = steptol, iterlim = iterlim,
         trace = FALSE)
  } else {
    nlm_settings(p, typsize, fscale, print.level, ndigit, gradtol, stepmax, steptol, iterlim)
  }
  talks <- !usual && print.level[1] >= 1
  if (built_in) return(nlm_result(jvm("fit.nlm", c(problem, list(point = point), settings)), length(p), hessian, talks))
  if (missing(stepmax)) settings$stepmax <- NaN
  found <- minimise(new_task(f, as.double(p), list(...), settings, c(4, 5)[c(!missing(iterlim), !missing(stepmax))],
                             talks, run_nlm, .Machine$double.xmax, opinion = "never"))
  found$own %||% nlm_result(found, length(p), hessian, talks)
}

nlm_result <- function(reply, size, hessian, talks) {
  if (talks) print_trace(reply, size)
  result <- list(minimum = reply$value[length(reply$value)], estimate = last_of(reply$point, size),
                 gradient = last_of(reply$gradient, size))
  if (hessian) result$hessian <- reported_hessian(last_of(reply$hessian, size^2), size)
  c(result, list(code = as.integer(reply$code), iterations = as.integer(reply$iterations)))
}

# As nlm reads them: whole numbers are truncated, and a stepmax that is not positive stands for the default.
nlm_settings <- function(p, typsize, fscale, print_level, ndigit, gradtol, stepmax, steptol, iterlim) {
  typsize <- check_scales(typsize, "typsize", length(p))
  if (is.double(stepmax) && isTRUE(is.nan(stepmax[1]))) stepmax <- 0
  stepmax <- check_real(stepmax, "stepmax")
  fscale <- check_real(fscale, "fscale")
  if (trunc(check_real(ndigit, "ndigit")) == 0) refuse("ndigit", "a number of digits, 1 or more", ndigit)
  list(
    typsize = typsize, fscale = abs(fscale) + (fscale == 0), gradtol = check_real(gradtol, "gradtol"),
    stepmax = if (stepmax > 0) stepmax else max(1000 * sqrt(sum((p / typsize)^2)), 1000),
    steptol = check_real(steptol, "steptol"),
    iterlim = check_count(trunc(check_real(iterlim, "iterlim")), "iterlim", most = Inf),
    trace = check_count(trunc(check_real(print_level, "print.level")), "print.level", least = 0, most = 2) == 2
  )
}

# As in nlm, a sign is ignored and 0 stands for 1.
check_scales <- function(values, name, size) {
  if (!(is.numeric(values) || is.logical(values)) || length(values) != size || !all(is.finite(values))) {
    refuse(name, paste(size, "finite number(s)"), values)
  }
  abs(values) + (values == 0)
}

# As in nlm, only the first value counts.
check_real <- function(value, name) {
  number <- if (is.numeric(value) || is.logical(value) || is.character(value)) suppressWarnings(as.double(value[1]))
  if (!is_number(number)) refuse(name, "a number", value)
  number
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
