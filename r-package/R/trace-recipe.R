# A traced objective is kept as a recipe: the steps by which R made its data, and guards on all that shaped its formula.
# A known value with a `slot` is the result of such a step; one without is a constant of the function's own text.
# Replaying the recipe reads globals, arguments and helpers afresh, at a small part of the cost of tracing.

slot_name <- function(slot) as.name(sprintf("v%d", as.integer(slot)))

# How a step refers to a known value.
in_recipe <- function(entry) {
  if (!is.null(entry$slot)) return(slot_name(entry$slot))
  if (is.language(entry$value)) call("quote", entry$value) else entry$value
}

recorded <- function(trace, step, value) {
  slot <- length(trace$steps) + 1
  force(value)
  trace$steps[[slot]] <- call("<-", slot_name(slot), step)
  list(kind = "known", value = value, slot = slot)
}

guard <- function(trace, holds) {
  step <- call("if", holds, NULL, quote(return(NULL)))
  if (!any(vapply(trace$guards, identical, NA, step))) {
    trace$guards[[length(trace$guards) + 1]] <- trace$steps[[length(trace$steps) + 1]] <- step
  }
}

# Constants stay so under these. Were one masked, the check against R would show it.
constant_names <- c("+", "-", "*", "/", "^", "(", ":", "c", "[", "[[", "sqrt", "log", "length", "seq_len")

# Evaluates an expression in R.
evaluate <- function(trace, expression, bindings, env) {
  value <- eval(expression, lapply(bindings, `[[`, "value"), env$value)
  reads <- !is.null(env$slot) && !all(all.names(expression) %in% c(names(bindings), constant_names))
  for (entry in bindings) reads <- reads || !is.null(entry$slot)
  if (!reads) return(known(value))
  if (is.name(expression)) return(recorded(trace, call("get", as.character(expression), in_recipe(env)), value))
  variables <- if (length(bindings)) as.call(c(quote(list), lapply(bindings, in_recipe)))
  recorded(trace, call("eval", call("quote", expression), variables, in_recipe(env)), value)
}

# Calls a function on known arguments.
apply_known <- function(trace, fn, args) {
  entries <- c(list(fn), args)
  value <- eval(as.call(lapply(entries, function(entry) in_recipe(entry["value"]))), baseenv())
  for (entry in entries) if (!is.null(entry$slot)) return(recorded(trace, as.call(lapply(entries, in_recipe)), value))
  known(value)
}

# A known value on which the form of the translation depends.
fixed_value <- function(trace, entry, what) {
  if (!is_known(entry)) untranslatable(what, " must not depend on the unknowns")
  if (!is.null(entry$slot)) guard(trace, call("identical", in_recipe(entry), in_recipe(entry["value"])))
  entry$value
}

fixed_result <- function(trace, fn, entry) fixed_value(trace, apply_known(trace, known(fn), list(entry)))

# A user's function may be made anew around other data, so only its text is fixed.
fixed_function <- function(trace, fn) {
  if (is.null(fn$slot)) return(fn)
  if (!is_users(fn$value)) return(known(fixed_value(trace, fn)))
  guard(trace, as.call(list(has_text, in_recipe(fn), text_of_function(fn$value))))
  fn
}

text_of_function <- function(fn) list(formals(fn), body(fn))

has_text <- function(fn, text) is.function(fn) && identical(text_of_function(fn), text)

# The name under which Java gets a value as data.
datum_name <- function(trace, entry) {
  place <- if (is.null(entry$slot)) NA else match(entry$slot, trace$data_slots)
  if (is.na(place)) {
    place <- length(trace$data) + 1
    trace$data[[place]] <- entry
    trace$data_slots[place] <- entry$slot %||% NA
  }
  sprintf("d%d", as.integer(place))
}

# A formula serves long data of any length, unless it has looked at the shape of something that long.
note_shape <- function(trace, shape) {
  if (length(shape) > trace$short) trace$sized <- TRUE
  shape
}

outline_of <- function(value, short) {
  if (!is_numbers(value)) NA else if (length(value) <= short) list(length(value), dim(value), names(value))
}

# A function of the objective and its arguments. It gives the data, or NULL if they no longer suit the formula.
recipe_of <- function(trace) {
  short <- if (trace$sized) Inf else trace$short
  for (entry in trace$data) {
    guard(trace, call("identical", as.call(list(outline_of, in_recipe(entry), short)), outline_of(entry$value, short)))
  }
  steps <- as.call(c(quote(`{`), trace$steps, as.call(c(quote(list), lapply(data_of(trace), in_recipe)))))
  replayer(steps)
}

data_of <- function(trace) stats::setNames(trace$data, sprintf("d%d", seq_along(trace$data)))

# Apart, so that the recipe does not keep the trace and its data.
replayer <- function(steps) {
  force(steps)
  function(f, args) eval(steps, list(f = f, args = args), baseenv())
}
