# The search of a task, as minimise.R describes it, on a function that stays in R.

# The original's search, kept within the bounds and retried quietly outside the domain. Its first call is heard.
original_quietly <- function(task) {
  sign <- task$settings$sign
  first <- remembering_errors(task$at)
  first_value <- best <- NULL
  calls <- 0
  guarded <- function(point) {
    point <- pmin.int(pmax.int(point, task$settings$least), task$settings$most)
    calls <<- calls + 1
    value <- if (is.null(best)) first$call(point) else if (!anyNA(point)) unless_failing(task$at(point))
    if (!is_number(value) || !is.finite(value)) {
      return(if (is.null(best)) value else replace(first_value, 1, sign * task$outside))
    }
    if (is.null(best)) first_value <<- value
    if (is.null(best) || sign * value < best$minimum) best <<- list(minimum = sign * value[[1]], estimate = point)
    value
  }
  # It may give up where a difference overflows. The best point so far then stands for its answer.
  own <- tryCatch(withCallingHandlers(task$original(guarded), warning = function(w) {
    if (!is.null(best)) invokeRestart("muffleWarning")
  }), error = function(e) {
    if (is_fatal(e)) stop(e)
    if (is.null(best)) stop(first$error %||% e) else c(best, list(code = 3L, iterations = 0L))
  })
  ended <- best %||% own
  list(point = as.double(ended$estimate), value = ended$minimum, code = own$code, iterations = own$iterations,
       evaluations = calls, first_value = first_value[[1]], own = own)
}

# Java makes the search, and asks for the values that it needs.
by_differences <- function(operation, at, point, settings) {
  reply <- jvm(operation, c(list(point = point), settings))
  on.exit(if (!is.null(reply$dialogue)) jvm("objective.abandon", reply["dialogue"]))
  while (!is.null(reply$dialogue)) {
    values <- values_at(at, matrix(reply$wanted, length(point)))
    reply <- jvm("objective.tell", list(dialogue = reply$dialogue, values = values))
  }
  if (reply$in_doubt == 1 && !is.null(reply$hessian)) reply$hessian[] <- NaN
  reply
}

# NaN where the function fails. A handler for each point would cost more than a small function.
values_at <- function(at, points) {
  values <- rep(NaN, ncol(points))
  i <- 0
  while (i < length(values)) {
    quietly(while (i < length(values)) {
      i <- i + 1
      values[i] <- as.double(at(points[, i]))[1]
    })
  }
  values
}

minimise_in_r <- function(task) {
  rough <- original_quietly(task)
  stream <- random_stream()
  on.exit(restore_stream(stream))
  settings <- c(task$settings, rough["first_value"])
  again <- settings$sign * values_at(task$at, matrix(rough$point))
  # Differences mean nothing where the value is not finite, or is not the same twice.
  if (!identical(again, as.double(rough$value)) || length(task$start) > max_unknowns) return(rough)
  if (4 %in% task$limits) settings$iterlim <- settings$iterlim - rough$iterations
  reply <- if (rough$code %in% task$limits || settings$iterlim < 1) {
    c(by_differences("objective.differentiate", task$at, rough$point, settings),
      rough[c("code", "iterations", "evaluations")], message = rough$own$message)
  } else {
    finished(task, rough, settings)
  }
  if (is.null(reply$code)) {
    size <- length(rough$point)
    reply <- c(rough[names(rough) != "own"],
               list(gradient = rough$own$gradient %||% rep(NaN, size), hessian = rep(NaN, size^2)))
  }
  c(reply, by_differences = TRUE)
}

finished <- function(task, rough, settings) {
  settings$evaluations <- max(settings$evaluations - (rough$own$evaluations %||% 0), 1)
  reply <- by_differences("objective.finish", task$at, rough$point, settings)
  if (!is.null(reply$code)) {
    reply$iterations <- reply$iterations + rough$iterations
    reply$evaluations <- reply$evaluations + rough$evaluations
    # The original called its point a minimum, and differences find none lower.
    if (rough$code == 1 && reply$code == 3 && identical(lower_of(rough, reply), rough)) reply$code <- 1
  }
  if (is_minimum(reply) || isTRUE(reply$spent == 1)) return(reply)
  # The original's first step is often so long that it lands on a plateau.
  lower_of(reply, by_differences("objective.finish", task$at, unname(task$start), settings))
}
