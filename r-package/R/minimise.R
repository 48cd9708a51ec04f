# life_nlm on a function that the user typed. `at` is that function of the parameters alone.

# A reply, or else the reason why the search must be made in R. The function's own warnings are held back until then.
minimise_translated <- function(at, f, p, args, settings) {
  warnings <- NULL
  checked <- function() {
    found <- translation_of(f, p, args)
    if (is.null(found$formula)) return(found$reason)
    warnings <<- NULL
    stream <- random_stream()
    first <- at(p)
    if (!identical(stream, random_stream())) {
      restore_stream(stream)
      return("it draws random numbers")
    }
    reply <- jvm("objective.minimise", c(list(formula = found$formula, point = p), settings, found$data))
    if (is.null(reply$code)) return("it or its derivatives are not finite at the start")
    if (!agrees(first, reply, 1)) return("its translation has another value at the start")
    last <- at(last_of(reply$point, length(p)))
    if (!agrees(last, reply, length(reply$value))) return("its translation has another value at the answer")
    reply$warnings <- warnings
    reply
  }
  tryCatch(withCallingHandlers(checked(), warning = function(w) {
    warnings <<- unique(c(warnings, list(w)))
    invokeRestart("muffleWarning")
  }), error = function(e) {
    forget_translations()
    conditionMessage(e)
  })
}

# nlm's own search, with steps outside the domain retried quietly. Its first call, at the start, is heard as it is.
nlm_quietly <- function(at, run_nlm) {
  outside <- NULL
  best <- NULL
  first <- remembering_errors(at)
  guarded <- function(point) {
    value <- if (is.null(outside)) first$call(point) else tryCatch(at(point), error = function(e) NaN)
    sound <- is.numeric(value) && length(value) == 1 && is.finite(value)
    if (sound && (is.null(best) || value < best$minimum)) best <<- list(minimum = value[[1]], estimate = point + 0)
    if (is.null(outside) && sound) outside <<- replace(value, 1, .Machine$double.xmax)
    if (sound || is.null(outside)) value else outside
  }
  # nlm gives up where a difference overflows. The best point so far then stands for its answer.
  tryCatch(withCallingHandlers(run_nlm(guarded), warning = function(w) {
    if (!is.null(outside)) invokeRestart("muffleWarning")
  }), error = function(e) {
    if (is.null(best)) stop(first$error %||% e) else c(best, list(code = 3L, iterations = 0L))
  })
}

# Java makes the search, and asks for the values that it needs.
by_differences <- function(operation, at, point, settings) {
  reply <- jvm(operation, c(list(point = point), settings))
  on.exit(if (!is.null(reply$dialogue)) jvm("objective.abandon", reply["dialogue"]))
  while (!is.null(reply$dialogue)) {
    values <- values_at(at, matrix(reply$wanted, length(point)))
    reply <- jvm("objective.tell", list(dialogue = reply$dialogue, values = values))
  }
  reply
}

values_at <- function(at, points) {
  values <- rep(NaN, ncol(points))
  i <- 0
  while (i < length(values)) {
    tryCatch(suppressWarnings(while (i < length(values)) {
      i <- i + 1
      values[i] <- as.double(at(points[, i]))[1]
    }), error = function(e) NULL)
  }
  values
}

# `limits` are the codes of the limits that the caller set, at which nlm's search ends for good.
minimise_in_r <- function(at, p, settings, limits, run_nlm) {
  rough <- nlm_quietly(at, run_nlm)
  stream <- random_stream()
  on.exit(restore_stream(stream))
  again <- values_at(at, matrix(rough$estimate))
  # Differences mean nothing where the value is not finite, or is not the same twice.
  if (!identical(again, as.double(rough$minimum)) || length(p) > max_unknowns) return(rough)
  if (4 %in% limits) settings$iterlim <- settings$iterlim - rough$iterations
  if (rough$code %in% limits || settings$iterlim < 1) {
    reply <- c(by_differences("objective.differentiate", at, rough$estimate, settings), rough[c("code", "iterations")])
  } else {
    reply <- by_differences("objective.finish", at, rough$estimate, settings)
    reply$iterations <- reply$iterations + rough$iterations
    # nlm's first step is often so long that it lands on a plateau.
    if (!is_minimum(reply)) reply <- lower_of(reply, by_differences("objective.finish", at, p, settings))
  }
  if (is.null(reply$code) || !all(is.finite(reply$hessian))) rough else reply
}

is_minimum <- function(reply) identical(reply$at_minimum, 1)

# A search that was still falling when it ended does not displace a minimum.
lower_of <- function(first, second) {
  if (is_minimum(second) && isTRUE(first$code >= 4)) return(second)
  level <- function(reply) if (is.null(reply$code)) Inf else last_of(reply$value, 1)
  if (level(second) < level(first) - 1e-9 * min(abs(level(first)), .Machine$double.xmax)) second else first
}

minimise_typed <- function(f, p, args, at, settings, limits, run_nlm, say) {
  found <- minimise_translated(at, f, p, args, settings)
  # A kink can stall Newton's steps where nlm's get through.
  if (!is.character(found) && !is_minimum(found) && found$code %in% setdiff(2:4, limits)) {
    again <- minimise_translated(at, f, nlm_quietly(at, run_nlm)$estimate, args, settings)
    found <- if (is.character(again)) again else lower_of(found, again)
  }
  if (!is.character(found)) {
    say("`f` was translated, and minimised in the JVM on exact derivatives.")
    for (condition in found$warnings) warning(condition)
    return(found)
  }
  say("`f` is run in R, as ", found, ".")
  found <- minimise_in_r(at, p, settings, limits, run_nlm)
  stream <- random_stream()
  on.exit(restore_stream(stream))
  at(found$estimate %||% last_of(found$point, length(p)))
  found
}
