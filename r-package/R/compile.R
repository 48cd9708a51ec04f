#' An objective with exact derivatives
#'
#' Translates an R function, unchanged, into one that is computed in the JVM, for any optimiser, such as [nlminb()] or
#' maxLik's. [life_nlm()] and [life_optim()] do the same by themselves, and the first lists what can be translated.
#'
#' The result reads the globals and helpers of `f` at each call, as `f` would. It keeps the arguments in `...`. Where
#' the translation has no finite value, `f` itself is asked, and its derivatives are then differences. The translation
#' may be finite where `f` is not, as it does not underflow.
#'
#' @param f A function that gives one number.
#' @param p Values of its parameters at which it is finite. The translation is checked against `f` there,
#'   around there, and in each branch that can be found.
#' @param ... Further arguments of `f`.
#' @param maximise Whether `f` is to be maximised, as a log-likelihood for maxLik is.
#' @return A function of the parameters alone. Its value has the exact `gradient` and `hessian` as attributes, and is
#'   1e300 where `f` is not finite or stops, or -1e300 with `maximise`. A derivative that cannot be had is `NaN`, with
#'   a warning. If `f` cannot be translated, the error names the call.
#' @examples
#' nll <- function(p, x) -sum(dweibull(x, p[1], p[2], log = TRUE))
#' f <- life_compile(nll, c(1, 1), x = carbonfibre)
#' found <- nlminb(c(1, 1), f, function(p) attr(f(p), "gradient"), function(p) attr(f(p), "hessian"))
#' sqrt(diag(solve(attr(f(found$par), "hessian"))))
#' @export
life_compile <- function(f, p, ..., maximise = FALSE) {
  if (!is.function(f)) refuse("f", "a function", f)
  check_start(p)
  maximise <- check_flag(maximise, "maximise")
  if (inherits(f, "life_objective")) {
    check_no_dots(...)
    if (maximise) fail("a life_objective() is a negative log-likelihood, so it is not to be maximised")
    return(f)
  }
  task <- new_task(f, stats::setNames(as.double(p), names(p)), list(...), NULL)
  compiled <- new_compiled(list2env(c(task[c("f", "start", "args")], list(maximise = maximise)), parent = emptyenv()))
  suppressWarnings(compiled(p))
  compiled
}

# A slot of class "function", such as bbmle keeps its objective in, takes an S3 class only if S4 knows it.
declare_function_class <- function(class) {
  if (is.null(s4_classes[[class]]) && isNamespaceLoaded("methods")) {
    methods::setOldClass(c(class, "function"), where = s4_classes)
    s4_classes[[class]] <- TRUE
  }
}

s4_classes <- list2env(list(.packageName = "gowe"))

# A saved function carries this body with it, so it does nothing but call compiled_at(), whose name must stay.
new_compiled <- function(state) {
  force(state)
  structure(function(p) compiled_at(p, state), class = c("life_compiled", "function"), format_version = format_version)
}

check_point <- function(p, state) {
  if (!is.numeric(p) || length(p) != length(state$start)) refuse("p", paste(length(state$start), "number(s)"), p)
  order <- names(state$start)
  if (!is.null(names(p)) && !identical(names(p), order) && setequal(names(p), order)) {
    fail("the parameters must be in the order in which the function was compiled: ", quoted(order))
  }
}

compiled_at <- function(p, state) {
  check_point(p, state)
  declare_function_class("life_compiled")
  found <- translation_of(state$f, state$start, state$args, retry = TRUE)
  if (is.null(found$kept$formula)) refuse_to_compile(found$kept$reason)
  if (!identical(list(found$kept$formula, found$data), state$checked)) check_compiled(found, state)
  kept <- found$kept
  reply <- jvm("objective.evaluate", c(list(formula = kept$formula, nans = kept$nans, point = p), found$data))
  # NaN also stands for what the translation does not know, such as a law with a scale of 0. So R has the last word.
  if (!all(is.finite(c(reply$value, p))) || !identical(reply$nans, state$nans)) reply <- confirmed(reply, p, state)
  with_derivatives(reply, length(p), "`f`", if (isTRUE(state$maximise)) -1 else 1)
}

confirmed <- function(reply, p, state) {
  task <- task_of_compiled(state)
  value <- if (all(is.finite(p))) values_at(task$at, matrix(p)) else NaN
  if (!is.finite(value)) return(list(value = value))
  if (is.finite(reply$value) && agrees(value, reply, 1)) return(reply)
  reply <- by_differences("objective.differentiate", task$at, p, task$settings)
  if (reply$in_doubt == 1) reply$gradient[] <- NaN
  replace(reply, "value", value)
}

task_of_compiled <- function(state) {
  new_task(state$f, state$start, state$args, thorough_settings(rep(1, length(state$start))))
}

refuse_to_compile <- function(reason) fail("`f` cannot be compiled: ", reason, ". life_nlm() takes it as it is")

# Made again whenever the data change. If the new ones leave no value at `p`, every value is confirmed by R.
check_compiled <- function(found, state) {
  task <- task_of_compiled(state)
  start <- unname(state$start)
  is_new <- is.null(state$checked)
  value <- if (is_new) task$at(start) else quietly(task$at(start))
  is_finite <- is_number(value) && is.finite(value)
  if (is_new && !is_finite) fail("`f` must give one finite number at `p`, not ", describe(value))
  reply <- about_translation("objective.evaluate", found, list(nans = found$kept$nans, point = start))
  if (is.character(reply)) refuse_to_compile(reply)
  is_checked <- is_new || (is_finite && is.finite(reply$value))
  if (is_checked && !agrees(value, reply, 1)) {
    fail("`f` gives ", format_number(value[[1]], 10), " at `p`, but its translation ", format_number(reply$value, 10),
         ". If `f` loses its digits there, give another `p`; otherwise use life_nlm(), which takes it as it is")
  }
  reason <- if (is_checked) probe_translation(found, task$at, start, task$settings)
  if (!is.null(reason)) refuse_to_compile(reason)
  state$nans <- if (is_checked) reply$nans
  state$checked <- list(found$kept$formula, found$data)
}

#' @export
print.life_compiled <- function(x, ...) {
  cat("Compiled function of", length(environment(x)$state$start), "parameter(s), with exact derivatives\n")
  invisible(x)
}
