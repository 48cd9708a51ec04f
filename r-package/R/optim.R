#' optim and nlminb, with the search in the JVM
#'
#' These take the arguments of [optim()] and [nlminb()] and return their fields, so that one word changes in a script.
#' They make the search of [life_nlm()], which says what is translated and what runs in R. The function gets the names
#' of the parameters, and is never called outside its bounds. With `options(gowe.compile = FALSE)` or no Java, the
#' original runs alone, and `optim`'s own Hessian may then step outside them.
#'
#' @section Controls:
#' `fnscale`, `parscale`, `maxit`, `scale`, `iter.max`, `eval.max` and `trace` hold either way; `trace` also says which
#' way the function went. With no limit given, up to 1,000 Newton steps are taken. Every tolerance is met or passed, as
#' the search goes on until Newton's step would gain nothing.
#'
#' `method`, the controls of a method, and your own derivatives steer only R's own search, which comes first where the
#' function runs in R. In case it comes to a lower minimum, it is also run after ours if the function has steps or
#' kinks at the data, or was not convex on the way and has at most 2,000 data. Any method takes bounds. `"Brent"` and
#' `"SANN"` always make their own search, and `"SANN"` with `gr`, which proposes the points, is left to `optim`.
#'
#' @param par,start Starting values. One outside its bounds is moved onto them.
#' @param fn,objective The function to minimise. It may be a [life_objective()] or come from [life_compile()].
#' @param gr,gradient Its gradient, for R's own search.
#' @param ... Further arguments of the function.
#' @param method As for [optim()].
#' @param lower,upper Bounds on the parameters. Equal bounds hold one fixed.
#' @param control,scale As for [optim()] or [nlminb()].
#' @param hessian Whether to return the Hessian. `life_nlminb` also takes a function, as `nlminb` does.
#' @return As for [optim()] or [nlminb()]. `convergence` is 1 if a limit was reached, or the function was still falling
#'   after five very long steps. It is 52 from `life_optim` if the search was stopped by points where the function has
#'   no value. `message` then says which.
#'
#'   The Hessian is that of the function itself, also on a bound. Where the function runs in R, it is `NaN` for a
#'   parameter whose bounds are equal, and all `NaN`, with a warning, beside a jump or an edge of the domain.
#' @examples
#' nll <- function(p, x) -sum(dweibull(x, p["shape"], p["scale"], log = TRUE))
#' found <- life_optim(c(shape = 1, scale = 1), nll, x = carbonfibre, method = "L-BFGS-B",
#'                     lower = 0.01, hessian = TRUE)
#' rbind(found$par, se = sqrt(diag(solve(found$hessian))))
#'
#' life_nlminb(c(shape = 1, scale = 1), nll, x = carbonfibre, upper = c(5, Inf))$par
#' @export
life_optim <- function(par, fn, gr = NULL, ..., method = c("Nelder-Mead", "BFGS", "CG", "L-BFGS-B", "SANN", "Brent"),
                       lower = -Inf, upper = Inf, control = list(), hessian = FALSE) {
  if (!is.function(fn)) refuse("fn", "a function", fn)
  if (!is.null(gr) && !is.function(gr)) refuse("gr", "a function or NULL", gr)
  method <- check_choice(method %||% "Nelder-Mead", "method", eval(formals(life_optim)$method))
  hessian <- check_flag(hessian, "hessian")
  run_optim <- function(par, fn, gr, control, hessian = FALSE) {
    stats::optim(par, fn, gr, method = method, lower = lower, upper = upper, control = control, hessian = hessian)
  }
  slope <- if (!is.null(gr)) function(point) gr(point, ...)
  if (!may_compile() || (method == "SANN" && !is.null(gr)) || length(par) == 0) {
    return(run_optim(par, function(point) fn(point, ...), slope, control, hessian))
  }
  control <- known_controls(control, optim_controls, match)
  if (method == "Brent") par <- run_optim(par, function(point) fn(point, ...), NULL, control)$par
  settings <- box_for(par, lower, upper, "par")
  start <- within_bounds(par, settings)
  if (any(is.finite(c(settings$least, settings$most)))) method <- "L-BFGS-B"
  # Annealing counts its draws in `maxit`, and always uses them up.
  steps <- if (method != "SANN") control_count(control, "maxit")
  settings <- c(settings, list(sign = sign_of_scale(control[["fnscale"]] %||% 1)), thorough_settings(
    check_scales(control[["parscale"]] %||% rep(1, length(start)), "control$parscale", length(start)),
    steps, control_count(control, "trace")
  ))
  original <- function(guarded) {
    own <- control[!names(control) %in% c("warn.1d.NelderMead", if (method == "L-BFGS-B") c("reltol", "abstol"))]
    found <- run_optim(start, guarded, slope, c(own, warn.1d.NelderMead = FALSE))
    list(minimum = settings$sign * found$value, estimate = found$par, iterations = 0L,
         code = if (found$convergence == 0) 1L else if (found$convergence == 1) 4L else 3L)
  }
  task <- new_task(fn, start, list(...), settings, if (!is.null(steps)) 4, settings$trace, original,
                   opinion = if (method == "SANN") "always" else "if uneven")
  optim_result(minimise(task), task, if (is.list(par)) start else par, method, hessian)
}

optim_controls <- c("trace", "fnscale", "parscale", "ndeps", "maxit", "abstol", "reltol", "alpha", "beta", "gamma",
                    "REPORT", "warn.1d.NelderMead", "type", "lmm", "factr", "pgtol", "tmax", "temp")

sign_of_scale <- function(fnscale) {
  if (is_number(fnscale) && is.finite(fnscale) && fnscale != 0) return(sign(fnscale))
  refuse("control$fnscale", "a number other than 0", fnscale)
}

optim_result <- function(reply, task, par, method, hessian) {
  if (task$talks) print_steps(reply, task$settings$sign)
  at_edge <- isTRUE(reply$at_edge)
  message <- if (at_edge) "the search was stopped by points where the function has no value"
  else if (reply$code == 4) "the iteration limit was reached"
  else if (reply$code == 5) "the function was still falling; it may have no minimum"
  par[] <- last_of(reply$point, length(par))
  result <- list(
    par = par, value = task$settings$sign * last_of(reply$value, 1),
    counts = c(`function` = as.integer(reply$evaluations), gradient = as.integer(reply$iterations + 1)),
    convergence = if (at_edge) 52L else as.integer(reply$code >= 4),
    message = message %||% if (method == "L-BFGS-B") "CONVERGENCE: NO LOWER POINT WAS FOUND NEARBY"
  )
  if (hessian) result$hessian <- hessian_of(reply, task, names(par))
  result
}

#' @rdname life_optim
#' @export
life_nlminb <- function(start, objective, gradient = NULL, hessian = NULL, ..., scale = 1, control = list(),
                        lower = -Inf, upper = Inf) {
  if (!is.function(objective)) refuse("objective", "a function", objective)
  if (!is.null(gradient) && !is.function(gradient)) refuse("gradient", "a function or NULL", gradient)
  wants_hessian <- !is.null(hessian) && !is.function(hessian) && check_flag(hessian, "hessian")
  with_dots <- function(fn) if (is.function(fn)) function(point) fn(point, ...)
  run_nlminb <- function(fn) {
    stats::nlminb(start, fn, with_dots(gradient), with_dots(hessian), scale = scale, control = control,
                  lower = lower, upper = upper)
  }
  if (!may_compile()) return(run_nlminb(with_dots(objective)))
  control <- known_controls(control, nlminb_controls, pmatch)
  names(control)[names(control) == "maxiter"] <- "iter.max"
  settings <- box_for(start, lower, upper, "start")
  start <- within_bounds(start, settings)
  if (!is.numeric(scale) || !length(scale) %in% seq_along(start) || !all(is.finite(scale) & scale > 0)) {
    refuse("scale", "positive numbers", scale)
  }
  settings <- c(settings, list(evaluations = max(control_count(control, "eval.max") %||% Inf, 1)), thorough_settings(
    1 / rep_len(scale, length(start)), control_count(control, "iter.max"), control_count(control, "trace")
  ))
  original <- function(guarded) {
    found <- run_nlminb(guarded)
    list(minimum = found$objective, estimate = found$par, iterations = found$iterations,
         evaluations = found$evaluations[[1]], message = found$message,
         code = if (found$convergence == 0) 1L else if (grepl("limit", found$message)) 4L else 3L)
  }
  task <- new_task(objective, start, list(...), settings,
                   if (any(c("iter.max", "eval.max") %in% names(control))) 4, settings$trace, original)
  nlminb_result(minimise(task), task, names(start), wants_hessian)
}

nlminb_controls <- c("eval.max", "iter.max", "trace", "maxiter", "abs.tol", "rel.tol", "x.tol", "xf.tol", "step.min",
                     "step.max", "sing.tol", "scale.init", "diff.g")

# The messages are those of the PORT library, which scripts read.
nlminb_result <- function(reply, task, labels, hessian) {
  if (task$talks) print_steps(reply, 1)
  code <- reply$code
  if (code == 3 && is_minimum(reply)) code <- 1
  if (isTRUE(reply$at_edge)) code <- 3
  if (isTRUE(reply$spent == 1) && !is_minimum(reply)) code <- 6
  messages <- c("relative convergence (4)", "X-convergence (3)", "false convergence (8)",
                "iteration limit reached without convergence (10)", "singular convergence (7)",
                "function evaluation limit reached without convergence (9)")
  result <- list(
    par = stats::setNames(last_of(reply$point, length(task$start)), labels), objective = last_of(reply$value, 1),
    convergence = as.integer(code > 2), iterations = as.integer(reply$iterations),
    evaluations = c(`function` = as.integer(reply$evaluations), gradient = as.integer(reply$iterations + 1)),
    message = (if (code != 3) reply$message %||% reply$own$message) %||% messages[code]
  )
  if (hessian) result$hessian <- hessian_of(reply, task, labels)
  result
}

# As the originals do, this warns of names that it does not know, and drops them.
known_controls <- function(control, known, matching) {
  if (length(control) == 0) return(list())
  if (!is.vector(control) || is.null(names(control))) refuse("control", "a list with names", control)
  places <- matching(names(control), known)
  if (anyNA(places)) warn("unknown names in control: ", toString(names(control)[is.na(places)]))
  stats::setNames(as.list(control), known[places])[!is.na(places)]
}

control_count <- function(control, name) {
  label <- paste0("control$", name)
  if (!is.null(control[[name]])) check_count(trunc(check_real(control[[name]], label)), label, least = 0, most = Inf)
}

box_for <- function(start, lower, upper, name) {
  check_length(length(start), name, 1e6)
  check_start(if (is.list(start) && all(lengths(start) == 1)) unlist(start) else start, name)
  bounds <- Map(function(bound, label, open) {
    check_length(length(bound), label, 1e6)
    bound <- if (is.list(bound)) unlist(bound) else bound %||% open
    if (!(is.numeric(bound) || is.logical(bound)) || length(bound) == 0) refuse(label, "numbers", bound)
    rep_len(replace(as.double(bound), is.na(bound), open), length(start))
  }, list(least = lower, most = upper), c("lower", "upper"), c(-Inf, Inf))
  wrong <- which(bounds$least > bounds$most | bounds$least == Inf | bounds$most == -Inf)
  if (length(wrong)) fail("`lower` and `upper` leave no value for parameter ", wrong[1])
  bounds
}

within_bounds <- function(start, bounds) {
  stats::setNames(pmin(pmax(as.double(start), bounds$least), bounds$most), names(start))
}

# Where the original had the last word, optim's own differences are all that there is.
hessian_of <- function(reply, task, labels) {
  size <- length(task$start)
  settings <- task$settings
  inside <- function(point) if (all(point >= settings$least & point <= settings$most)) task$at(point) else NaN
  values <- if (is.null(reply$own)) settings$sign * last_of(reply$hessian, size^2)
  else quietly(stats::optimHess(reply$point, inside, control = list(parscale = settings$typsize)))
  hessian <- reported_hessian(c(values %||% NaN), size)
  if (!is.null(labels)) dimnames(hessian) <- list(labels, labels)
  held <- isTRUE(reply$by_differences) & settings$least == settings$most
  hessian[outer(held, held, "|")] <- NaN
  hessian
}

print_steps <- function(reply, sign) {
  steps <- c(seq_along(reply$value)[-1] - 2, reply$iterations)
  cat(paste0("iteration ", steps, ": value ", vapply(sign * reply$value, format_number, "", 10), "\n"), sep = "")
}
