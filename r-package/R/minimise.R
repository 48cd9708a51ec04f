# The one search behind life_nlm, life_optim and life_nlminb, on a function that the user typed. Its task holds:
#   f, args   the function and its further arguments
#   start     the starting values, named as `f` is to get them
#   at        `f` as a function of the parameters alone
#   settings  those of nlm, with the bounds `least` and `most`, the `sign` to minimise, and the most `evaluations`
#   limits    the codes of the limits that the caller set, at which a search ends for good
#   talks     whether to say which way `f` goes
#   original  runs R's own optimiser on a function, and gives its result in nlm's terms
#   outside   what that optimiser is told where `f` fails
#   opinion   whether it is run even after a minimum has been found: "never", "if uneven" or "always"
# A reply has the last `point`, `value`, `gradient` and `hessian`, nlm's `code`, `iterations` and `evaluations`. If the
# original optimiser had the last word, it has that one's `own` result too, and no derivatives.

new_task <- function(f, start, args, settings, limits = NULL, talks = FALSE, original = NULL, outside = Inf,
                     opinion = "if uneven") {
  if (inherits(f, "life_compiled")) {
    do.call(check_no_dots, args, quote = TRUE)
    state <- environment(f)$state
    check_point(start, state)
    names(start) <- names(state$start)
    args <- state$args
    f <- state$f
  }
  unbounded <- list(least = rep(-Inf, length(start)), most = rep(Inf, length(start)), sign = 1, evaluations = Inf)
  list(f = f, args = args, start = start, at = do.call(calling(f, names(start)), args, quote = TRUE),
       settings = c(settings, unbounded[!names(unbounded) %in% names(settings)]), limits = limits, talks = talks,
       original = original, outside = outside, opinion = opinion)
}

max_newton_steps <- 1000

# For a search that goes on until Newton's step would gain nothing.
thorough_settings <- function(typsize, steps = NULL, trace = 0) {
  list(typsize = typsize, fscale = 1, gradtol = 1e-6, stepmax = NaN, steptol = 1e-6,
       iterlim = steps %||% max_newton_steps, trace = isTRUE(trace > 0))
}

# Takes the further arguments, and gives a function of the parameters alone.
calling <- function(f, labels) {
  force(f)
  force(labels)
  function(...) function(point) f(if (is.null(labels)) point else stats::setNames(point, labels), ...)
}

may_compile <- function() {
  if (!check_flag(getOption("gowe.compile", TRUE), "options(gowe.compile)")) return(FALSE)
  identical(engine$pid, Sys.getpid()) || tryCatch(is.list(life_engine()), error = function(e) {
    if (is_fatal(e)) stop(e)
    if (!identical(engine$warned, Sys.getpid())) {
      engine$warned <- Sys.getpid()
      warn("R's own optimiser is used, with its rough Hessian, as ", conditionMessage(e))
    }
    FALSE
  })
}

minimise <- function(task) {
  say <- function(...) if (task$talks) cat("gowe: ", ..., "\n", sep = "")
  if (inherits(task$f, "life_objective")) return(minimise_built_in(task))
  found <- minimise_translated(task, task$start)
  if (!is.character(found) && wants_second_opinion(found, task)) {
    rough <- original_quietly(task)
    if (!is_minimum(found) || rough$value < last_of(found$value, 1)) {
      again <- minimise_translated(task, replace(task$start, TRUE, rough$point))
      found <- if (is.character(again)) again else lower_of(found, again)
    }
  }
  if (!is.character(found)) {
    say("`f` was translated, and minimised in the JVM on exact derivatives.")
    for (condition in found$warnings) warning(condition)
    return(with_edge_noted(found, task))
  }
  say("`f` is run in R, as ", found, ".")
  found <- minimise_in_r(task)
  stream <- random_stream()
  on.exit(restore_stream(stream))
  found <- with_edge_noted(found, task)
  task$at(last_of(found$point, length(task$start)))
  found
}

# A search that has stalled may be `at_edge` of the function's domain. If an error makes that edge, it may be a slip.
with_edge_noted <- function(reply, task) {
  size <- length(task$start)
  if (is_minimum(reply) || reply$code > 3 || size > max_unknowns) return(reply)
  settings <- task$settings
  point <- last_of(reply$point, size)
  steps <- diag(1e-4 * ifelse(point == 0, settings$typsize, abs(point)), size)
  beside <- matrix(pmin(pmax(point + cbind(steps, -steps), settings$least), settings$most), size)
  failing <- which(!is.finite(values_at(task$at, beside)))
  for (i in utils::head(failing, 1)) {
    cause <- tryCatch(is.null(suppressWarnings(task$at(beside[, i]))), error = conditionMessage)
    if (is.character(cause)) warn("the search ended beside points where the function stops with an error: ", cause)
  }
  c(reply, at_edge = length(failing) > 0)
}

# The original optimiser takes some milliseconds on this many data.
few_data <- 2000

# A kink can stall Newton's steps where the original's get through. And where the function is not convex, the original
# may come to another minimum. A limit of the caller's leaves no steps for that.
wants_second_opinion <- function(found, task) {
  if (isTRUE(found$spent == 1) || found$code %in% task$limits) return(FALSE)
  (!is_minimum(found) && found$code %in% 2:4) || task$opinion == "always" ||
    (task$opinion == "if uneven" && (found$rugged || (found$convex == 0 && found$data_size <= few_data)))
}

# A reply, or else the reason why the search must be made in R. The function's own warnings are held back until then.
minimise_translated <- function(task, start) {
  found <- translation_of(task$f, start, task$args)
  if (!is.null(found$kept$reason)) return(found$kept$reason)
  warnings <- NULL
  heard <- function(point) {
    unless_failing(withCallingHandlers(task$at(point), warning = function(w) {
      warnings <<- unique(c(warnings, list(w)))
      invokeRestart("muffleWarning")
    }))
  }
  stream <- random_stream()
  first <- heard(unname(start))
  if (!identical(stream, random_stream())) {
    restore_stream(stream)
    return("it draws random numbers")
  }
  if (!is_number(first) || !is.finite(first)) return("it does not give one finite number at the start")
  settings <- task$settings
  reply <- about_translation("objective.minimise", found, c(list(point = start, first_value = first), settings))
  # Java may take seconds to find a formula too large, so it is asked only once.
  if (is.character(reply)) return(found$kept$reason <- reply)
  if (is.null(reply$code)) return("its translation or its derivatives are not finite at the start")
  if (!agrees(first, reply, 1, settings$sign)) return("its translation has another value at the start")
  answer <- last_of(reply$point, length(start))
  if (!agrees(heard(answer), reply, length(reply$value), settings$sign)) {
    return("its translation has another value at the answer")
  }
  reply <- c(reply, list(warnings = warnings, rugged = found$kept$rugged, data_size = sum(lengths(found$data))))
  probe_translation(found, task$at, answer, settings) %||% reply
}

# The parameters that the likelihood holds fixed get equal bounds.
minimise_built_in <- function(task) {
  do.call(check_no_dots, task$args, quote = TRUE)
  state <- environment(task$f)
  free <- is.na(state$problem$fixed)
  point <- full_point(state$problem, task$start, state$free)
  settings <- task$settings
  for (name in c("least", "most")) settings[[name]] <- replace(point, free, settings[[name]])
  settings$typsize <- replace(rep(1, length(point)), free, settings$typsize)
  reply <- jvm("objective.minimise", c(state$problem, list(point = point), settings))
  if (is.null(reply$code)) fail("the likelihood is not finite at the start; life_start() finds one from the data")
  replace(reply, c("point", "gradient", "hessian"),
          list(reply$point[free], reply$gradient[free], reply$hessian[outer(free, free, "&")]))
}

reported_hessian <- function(values, size) {
  if (!all(is.finite(values))) {
    warn("NaNs produced: the Hessian cannot be computed at the answer, where the function is not smooth or is near an ",
         "edge of its domain. Give such an edge as a bound, to life_optim() or life_nlminb()")
  }
  matrix(replace(values, !is.finite(values), NaN), size, size)
}

is_minimum <- function(reply) identical(reply$at_minimum, 1)

last_of <- function(values, size) values[length(values) - size + seq_len(size)]

# A search that was still falling when it ended does not displace a minimum.
lower_of <- function(first, second) {
  if (is_minimum(second) && isTRUE(first$code >= 4)) return(second)
  level <- function(reply) if (is.null(reply$code)) Inf else last_of(reply$value, 1)
  if (level(second) < level(first) - 1e-9 * min(abs(level(first)), .Machine$double.xmax)) second else first
}
