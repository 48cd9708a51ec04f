# Translations of users' objectives, the most recently used first. They hold formulas and recipes, and no data.
translations <- new.env(parent = emptyenv())
max_kept_translations <- 32

# Each step takes a Hessian, whose cost grows with the square of this.
max_unknowns <- 100

# An objective's `data` as they are now, and what is `kept` of it: its `formula`, or else the `reason` why it has none.
# A refusal may have been for the data of its time, and `retry` passes over it.
translation_of <- function(f, p, args, retry = FALSE) {
  key <- list(body(f), length(p), names(p), length(args), names(args))
  for (i in seq_along(translations$kept)) {
    kept <- translations$kept[[i]]
    # A step that fails on other data may be one that the function would no longer take.
    data <- if (identical(kept$key, key) && !(retry && is.null(kept$formula))) quietly(kept$recipe(f, args))
    if (!is.null(data)) {
      if (i > 1) translations$kept <- c(kept, translations$kept[-i])
      return(list(kept = kept, data = data))
    }
  }
  traced <- trace_objective(f, p, args)
  kept <- list2env(c(traced[names(traced) != "data"], list(key = key, probed = FALSE)), parent = emptyenv())
  if (!is.null(kept$recipe)) translations$kept <- utils::head(c(kept, translations$kept), max_kept_translations)
  list(kept = kept, data = traced$data)
}

trace_objective <- function(f, p, args) {
  if (length(p) > max_unknowns) return(list(reason = paste("it has more than", max_unknowns, "unknowns")))
  trace <- new_trace(new_recipe(short = length(p) + max_unrolled))
  given <- lapply(seq_along(args), function(i) recorded(trace, call("[[", quote(args), i), args[[i]]))
  given <- c(list(term("p", stats::setNames(seq_along(p), names(p)))), stats::setNames(given, names(args)))
  stream <- random_stream()
  traced <- tryCatch({
    formula <- suppressWarnings(formula_of(trace, recorded(trace, quote(f), f), given, "f"))
    list(formula = formula, ways = formula_of_ways(trace), nans = formula_of_nans(trace), recipe = recipe_of(trace),
         rugged = trace$recipe$rugged, data = lapply(data_of(trace), `[[`, "value"))
  }, error = function(e) {
    if (inherits(e, "stackOverflowError") || grepl("C stack|too deeply", conditionMessage(e))) {
      return(list(reason = "it is nested too deeply"))
    }
    if (!inherits(e, "gowe_untranslatable")) fault_in_trace(e, function() do.call(f, c(list(p), args), quote = TRUE))
    list(reason = conditionMessage(e), recipe = if (!inherits(e, c("gowe_r_error", "gowe_odd_data"))) recipe_of(trace))
  })
  if (identical(stream, random_stream())) return(traced)
  restore_stream(stream)
  list(reason = "it draws random numbers")
}

# If the function fails too, its own error says more.
fault_in_trace <- function(error, run) {
  if (is_fatal(error)) stop(error)
  run()
  fail("gowe failed while translating the function (", conditionMessage(error), "). Please report this, with the ",
       "call. Meanwhile, options(gowe.compile = FALSE) leaves it to R")
}

# A reply of Java's about a translation, or else the reason why it refuses the formula.
about_translation <- function(operation, found, arguments) {
  tryCatch(jvm(operation, c(list(formula = found$kept$formula), arguments, found$data)),
           error = function(e) if (is_fatal(e)) stop(e) else conditionMessage(e))
}

# Whether R's value is the translation's, at one of the points of a reply.
agrees <- function(value, reply, at, sign = 1) {
  is_number(value) && isTRUE(abs(sign * value - reply$value[at]) <= reply$tolerance[at])
}

# A new translation is set beside the function around a point, and further off in each of its branches. Gives the
# reason to drop it, or NULL. Where R has underflowed, it gives NaN or a constant penalty, and the translation need not.
probe_translation <- function(found, at, centre, settings) {
  if (found$kept$probed) return(NULL)
  probes <- about_translation("objective.probe", found, c(list(ways = found$kept$ways, point = centre),
                                                          settings[c("least", "most", "typsize")]))
  if (is.character(probes)) return(probes)
  points <- matrix(probes$point, length(centre))
  values <- values_at(at, points)
  for (i in which(is.finite(values - probes$value) & abs(values - probes$value) > probes$tolerance)) {
    if (probes$flat[i] || !identical(values_at(at, matrix(points[, i] + (centre - points[, i]) / 1000)), values[i])) {
      return(paste0("its translation has another value at c(", toString(vapply(points[, i], format_number, "")), ")"))
    }
  }
  found$kept$probed <- TRUE
  NULL
}
