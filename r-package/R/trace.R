# The walk over expressions, names and calls. trace-values.R says what it works with.

# A scope holds a call's variables, and the `defaults` that have not been used yet. Beyond the outermost lies the R
# environment `env`.
new_scope <- function(vars, parent, env, defaults = list()) {
  list2env(list(vars = vars, parent = parent, env = env, defaults = defaults), parent = emptyenv())
}

own_variable <- function(trace, name, scope) {
  entry <- scope$vars[[name]]
  if (!is.null(entry) || !name %in% names(scope$defaults)) return(entry)
  scope$vars[[name]] <- no_value(name)
  scope$vars[[name]] <- trace_expression(trace, scope$defaults[[name]], scope)
}

# NULL if no traced call has bound the name.
lookup <- function(trace, name, scope) {
  while (!is.null(scope)) {
    entry <- own_variable(trace, name, scope)
    if (!is.null(entry)) return(entry)
    scope <- scope$parent
  }
  NULL
}

# The entries that some names are bound to, or NULL if any of them is not known.
known_bindings <- function(names, scope) {
  found <- list()
  while (!is.null(scope)) {
    names <- names[!names %in% names(found)]
    own <- scope$vars[names[names %in% names(scope$vars)]]
    if (!all_known(own) || any(names %in% names(scope$defaults) & !names %in% names(own))) return(NULL)
    found <- c(found, own)
    scope <- scope$parent
  }
  found
}

# The bindings of an expression that R can evaluate as a whole, or else NULL.
plain_bindings <- function(trace, expression, scope, allowed = NULL) {
  names <- unique(all.names(expression))
  walked <- names[names %in% walked_names | names %in% side_effect_names]
  if (length(walked) && called_name(expression) %in% calling_names) allowed <- c(loop_names, "function", "return")
  bindings <- if (all(walked %in% allowed)) known_bindings(names, scope)
  if (is.null(bindings) || (length(walked) && sets_member(expression))) return(NULL)
  if (!calls_member(expression) && !reaches_effects(trace, names, bindings, scope$env)) bindings
}

trace_expression <- function(trace, expression, scope) {
  if (has_left(trace)) return(known(NaN))
  if (is.name(expression)) return(trace_name(trace, expression, scope))
  if (!is.call(expression)) return(known(expression))
  bindings <- plain_bindings(trace, expression, scope)
  if (!is.null(bindings)) return(evaluate(trace, expression, bindings, scope$env))
  spend(trace, 1)
  depth <- trace$place$depth
  if (depth >= max_traced_depth) untranslatable("it is nested more than ", max_traced_depth, " calls deep")
  trace$place$depth <- depth + 1
  value <- (construct_for(trace, expression, scope) %||% trace_call)(trace, expression, scope)
  trace$place$depth <- depth
  value
}

# NULL unless the call is to one of R's own constructs, and not to a function of the user's with that name.
construct_for <- function(trace, call, scope) {
  name <- called_name(call)
  construct <- if (nzchar(name)) constructs[[name]]
  if (is.null(construct) || name %in% keywords) return(construct)
  fn <- if (is.call(call[[1]])) trace_expression(trace, call[[1]], scope) else find_function(trace, name, scope)
  if (identical(fn$value, get0(name, baseenv()))) construct
}

trace_name <- function(trace, name, scope) {
  label <- as.character(name)
  if (!nzchar(label)) return(absent())
  entry <- lookup(trace, label, scope)
  if (is.null(entry) && grepl("^[.][.]([0-9]+|[.])$", label)) refuse_call(label)
  if (!is.null(entry$reason)) stop(entry$reason)
  entry %||% once(trace, paste("value", scope$env$slot, label), scope$env, evaluate(trace, name, list(), scope$env))
}

# The entries of a call's arguments, with `...` expanded.
trace_arguments <- function(trace, expressions, scope) {
  args <- list()
  for (i in seq_along(expressions)) {
    args <- c(args, if (identical(expressions[[i]], quote(...))) {
      (lookup(trace, "...", scope) %||% refuse_call("..."))$items
    } else {
      stats::setNames(list(trace_expression(trace, expressions[[i]], scope)), names(expressions)[i])
    })
  }
  args
}

is_arithmetic <- function(expression) {
  length(expression) == 3 && is.call(expression) && is.name(expression[[1]]) &&
    as.character(expression[[1]]) %in% c("+", "-", "*", "/")
}

# A long sum or product nests to the left, and is walked as the chain that it is.
trace_chain <- function(trace, call, scope) {
  links <- list()
  while (is_arithmetic(call)) {
    links[[length(links) + 1]] <- call[-2]
    call <- call[[2]]
  }
  spend(trace, length(links))
  value <- trace_expression(trace, call, scope)
  for (link in rev(links)) {
    args <- list(value, trace_expression(trace, link[[2]], scope))
    name <- called_name(link)
    value <- call_function(trace, find_function(trace, name, scope), args, name, scope)
  }
  value
}

trace_call <- function(trace, call, scope) {
  if (is_arithmetic(call)) return(trace_chain(trace, call, scope))
  head <- call[[1]]
  label <- if (is.name(head)) as.character(head) else deparse(head)[1]
  fn <- if (is.name(head)) find_function(trace, label, scope) else trace_expression(trace, head, scope)
  expressions <- as.list(call)[-1]
  if (label %in% c("cbind", "rbind", "data.frame")) expressions <- named_by_symbols(expressions)
  args <- trace_arguments(trace, expressions, scope)
  call_function(trace, fn, args, label, scope)
}

named_by_symbols <- function(expressions) {
  labels <- labels_of(expressions)
  bare <- !nzchar(labels) & vapply(expressions, is.name, NA)
  stats::setNames(expressions, replace(labels, bare, vapply(expressions[bare], as.character, "")))
}

labels_of <- function(args) names(args) %||% character(length(args))

# As in R, a variable that is not a function does not hide one.
find_function <- function(trace, name, scope) {
  inner <- scope
  while (!is.null(inner)) {
    entry <- own_variable(trace, name, inner)
    if (!is.null(entry) && is_function(entry)) return(entry)
    inner <- inner$parent
  }
  outer_function(trace, name, scope$env %||% known(baseenv()))
}

outer_function <- function(trace, name, env) {
  fn <- in_r(trace, get0(name, env$value, mode = "function") %||% fail("there is no function ", quoted(name)))
  if (is.null(env$slot) || (is.primitive(fn) && !grepl("^[a-z]", name))) return(known(fn))
  once(trace, paste("function", env$slot, name), env,
       fixed_function(trace, recorded(trace, call("get", name, in_recipe(env), mode = "function"), fn)))
}

call_function <- function(trace, fn, args, label, scope) {
  if (has_left(trace)) return(known(NaN))
  if (fn$kind == "closure") return(trace_closure(trace, fn$definition, args, fn$scope, fn$scope$env))
  for (entry in c(list(fn), args)) {
    if (!is.null(entry$reason)) stop(entry$reason)
    if (entry$kind == "either") {
      return(over_either(trace, c(list(fn), args), function(all) call_function(trace, all[[1]], all[-1], label, scope)))
    }
  }
  if (is_text(fn$value)) {
    label <- fixed_value(trace, fn, "the name of a function")
    return(call_function(trace, find_function(trace, label, scope), args, label, scope))
  }
  if (!is.function(fn$value)) untranslatable(quoted(label), " is not a function")
  fn <- fixed_function(trace, fn)
  value <- call_by_rule(trace, fn, args, label, scope)
  if (is.null(value)) trace_closure(trace, fn$value, args, NULL, home_environment(trace, fn)) else value
}

# NULL for a function of the user's that must be walked.
call_by_rule <- function(trace, fn, args, label, scope) {
  bare <- sub(".*::", "", label)
  if (isNamespace(environment(fn$value) %||% .BaseNamespaceEnv)) refuse_effects_of(fn$value, bare)
  if (all_given(args) && !bare %in% calling_names && !any_with_effects(trace, c(list(fn), args))) {
    return(apply_known(trace, fn, args))
  }
  name <- standard_name(fn$value, bare)
  if (!is.null(name)) return(call_standard(trace, name, fn, args, scope))
  if (is_users(fn$value)) return(NULL)
  if (any(are(args, "row"))) known_by_row(trace, fn, args, label) else refuse_call(label)
}

home_environment <- function(trace, fn) apply_known(trace, known(environment), list(fn))

# One of R's own functions, as a rule calls it.
call_base <- function(trace, name, ...) call_function(trace, known(get(name, baseenv())), list(...), name, NULL)

# The functions of R itself are not walked: they call compiled code, or dispatch.
is_users <- function(fn) {
  !is.primitive(fn) && !home_of(fn) %in% c("base", "stats", "utils", "methods", "gowe")
}

# Where R's own matching puts each argument: its number under the name of a formal, or a list of those under `...`.
places_of <- function(trace, definition, args) {
  numbered <- as.call(c(list(quote(f)), stats::setNames(as.list(seq_along(args)), names(args))))
  as.list(in_r(trace, match.call(args(definition), numbered, expand.dots = FALSE)))[-1]
}

# Arguments under the names of a function's formals, with those left over as the bag `...`. Empty ones are left out.
matched <- function(trace, definition, args) {
  given <- lapply(places_of(trace, definition, args), function(place) {
    if (is.numeric(place)) args[[place]] else bag(stats::setNames(args[unlist(place)], names(place)))
  })
  given[!vapply(given, identical, NA, absent())]
}

trace_closure <- function(trace, definition, args, parent, env) {
  vars <- matched(trace, definition, args)
  defaults <- as.list(formals(definition))
  defaults <- defaults[!names(defaults) %in% names(vars)]
  unset <- vapply(defaults, identical, NA, quote(expr = )) # nolint
  scope <- new_scope(vars, parent, env, defaults[!unset])
  for (name in names(defaults)[unset]) scope$vars[[name]] <- if (name == "...") bag(list()) else no_value(name)
  scope$missing <- names(defaults)
  scope$sets_derivatives <- any(c("attr", "structure") %in% all.names(body(definition)))
  ended <- catching(trace, "caller", function() trace_expression(trace, body(definition), scope))
  returned(trace, ended)
}
