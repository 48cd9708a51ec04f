# A traced objective is kept as a recipe: the steps by which R made its data, and guards on all that shaped its formula.
# A known value with a `slot` is the result of such a step; one without is a constant of the function's own text.
# Replaying the recipe reads globals, arguments and helpers afresh, at a small part of the cost of tracing.

# `data` are the entries that Java gets, and `found` those read from outside the function. The formula serves data of
# any length above `short`, unless it is `sized`: unless a rule has looked at the shape of something that long.
# It is `rugged` if it has a step or a kink for each element of such a thing.
new_recipe <- function(short) {
  list2env(list(steps = list(), guards = list(), data = list(), found = list(), short = short, sized = FALSE,
                rugged = FALSE), parent = emptyenv())
}

slot_name <- function(slot) as.name(sprintf("v%d", as.integer(slot)))

# How a step refers to a known value, or to an empty argument.
in_recipe <- function(entry) {
  if (!is.null(entry$slot)) return(slot_name(entry$slot))
  if (identical(entry$kind, "absent")) return(quote(expr = )) # nolint
  if (is.language(entry$value)) call("quote", entry$value) else entry$value
}

without_slot <- function(entry) entry[names(entry) != "slot"]

recorded <- function(trace, step, value) {
  force(value)
  recipe <- trace$recipe
  slot <- length(recipe$steps) + 1
  recipe$steps[[slot]] <- call("<-", slot_name(slot), step)
  list(kind = "known", value = value, slot = slot)
}

# What lies outside the function does not change while it runs, so a recipe reads it once.
once <- function(trace, key, env, entry) {
  if (is.null(env$slot)) entry else trace$recipe$found[[key]] %||% (trace$recipe$found[[key]] <- entry)
}

guard <- function(trace, holds) {
  recipe <- trace$recipe
  step <- call("if", holds, NULL, quote(return(NULL)))
  if (!any(vapply(recipe$guards, identical, NA, step))) {
    recipe$guards[[length(recipe$guards) + 1]] <- recipe$steps[[length(recipe$steps) + 1]] <- step
  }
}

# Constants stay so under these, as long as they are R's own.
constant_names <- c("+", "-", "*", "/", "^", "(", ":", "c", "[", "[[", "sqrt", "log", "length", "seq_len")

reads_outside <- function(expression, bindings, env) {
  called <- setdiff(all.names(expression), names(bindings))
  !all(all.vars(expression) %in% names(bindings)) || !all(called %in% constant_names) ||
    !all(vapply(called, function(name) identical(get0(name, env, "function"), get(name, baseenv())), NA))
}

# Evaluates an expression in R.
evaluate <- function(trace, expression, bindings, env) {
  value <- in_r(trace, eval(expression, lapply(bindings, `[[`, "value"), env$value))
  reads <- FALSE
  for (entry in bindings) reads <- reads || !is.null(entry$slot)
  if (!reads && (is.null(env$slot) || !reads_outside(expression, bindings, env$value))) return(known(value))
  if (is.name(expression)) return(recorded(trace, call("get", as.character(expression), in_recipe(env)), value))
  variables <- if (length(bindings)) as.call(c(quote(list), lapply(bindings, in_recipe)))
  recorded(trace, call("eval", call("quote", expression), variables, in_recipe(env)), value)
}

# Calls a function on known arguments.
apply_known <- function(trace, fn, args) {
  entries <- c(list(fn), args)
  value <- in_r(trace, eval(as.call(lapply(lapply(entries, without_slot), in_recipe)), baseenv()))
  for (entry in entries) if (!is.null(entry$slot)) return(recorded(trace, as.call(lapply(entries, in_recipe)), value))
  known(value)
}

# A known value on which the form of the translation depends.
fixed_value <- function(trace, entry, what = "an option of one of R's functions") {
  if (!is_known(entry)) untranslatable(what, " must not depend on the unknowns")
  if (!is.null(entry$slot)) guard(trace, call("identical", in_recipe(entry), in_recipe(without_slot(entry))))
  entry$value
}

# A recipe keeps `fn`, so that must not be a function made during the trace, which would keep the data too.
fixed_result <- function(trace, fn, ...) fixed_value(trace, apply_known(trace, known(fn), list(...)))

fixed_flag <- function(trace, entry, default, ...) {
  if (is.null(entry)) default else in_r(trace, if (fixed_value(trace, entry, ...)) TRUE else FALSE)
}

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
  recipe <- trace$recipe
  place <- Position(function(datum) identical(datum$slot, entry$slot), if (!is.null(entry$slot)) recipe$data)
  if (is.na(place)) {
    place <- length(recipe$data) + 1
    recipe$data[[place]] <- entry
  }
  sprintf("d%d", as.integer(place))
}

# The shape of an entry, for a rule whose formula will depend on it.
noted_shape <- function(trace, entry) {
  shape <- shape_of(entry)
  spend(trace, length(shape) / elements_per_call)
  if (!for_law(trace) && length(shape) > trace$recipe$short) trace$recipe$sized <- TRUE
  shape
}

# All that the rules have seen of some data. Of long ones that is which are as long as each other.
outline_of <- function(data, short) {
  sizes <- lengths(data)
  list(match(sizes, sizes), lapply(data, function(value) {
    kept <- attributes(value)
    if (length(value) > short) kept <- list(names(kept), kept$class, kept$tsp, kept$dim[-1])
    list(is.numeric(value), is.logical(value), if (length(value) <= short) length(value), kept)
  }))
}

data_of <- function(trace) stats::setNames(trace$recipe$data, sprintf("d%d", seq_along(trace$recipe$data)))

# A function of the objective and its arguments. It gives the data, or NULL if they no longer suit the formula.
recipe_of <- function(trace) {
  data <- data_of(trace)
  short <- if (trace$recipe$sized) Inf else trace$recipe$short
  replayer(as.call(c(quote(`{`), trace$recipe$steps, as.call(c(quote(list), lapply(data, in_recipe))))),
           outline_of(unname(lapply(data, `[[`, "value")), short), short)
}

# Apart, so that the recipe does not keep the trace and its data.
replayer <- function(steps, outline, short) {
  force(steps)
  force(outline)
  force(short)
  function(f, args) {
    data <- eval(steps, list(f = f, args = args), baseenv())
    if (!is.null(data) && identical(outline_of(unname(data), short), outline)) data
  }
}
