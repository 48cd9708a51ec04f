# The translator's R half. It walks a function, evaluates by itself whatever does not depend on the unknowns, and writes
# the rest as lines of a formula for org.gowe.formula. Nothing global is masked or changed.
#
# Each R value is represented by one of:
#   known    an ordinary `value`
#   term     the `text` of something that depends on the unknowns, and its `shape`: its positions, with its attributes
#   bag      a list of `items`, some of which are not known
#   closure  a function that was made inside the traced one, with its `scope`
#   row      what the passes of a long loop see; see trace-rows.R

max_traced_calls <- 5000
# Each level takes a dozen of R's own frames.
max_traced_depth <- 80

# A law's formula holds its constants. An objective's takes data, which are `short` up to this length.
new_trace <- function(takes_data = FALSE, short = Inf) {
  list2env(parent = emptyenv(), list(
    lines = character(), calls = 0, depth = 0, stops = list(), steps = list(), guards = list(), data = list(),
    found = list(), takes_data = takes_data, short = short, sized = FALSE, by_rows = FALSE, lenient = FALSE
  ))
}

untranslatable <- function(..., label = NULL) {
  stop(structure(list(message = paste0(...), call = NULL, label = label),
                 class = c("gowe_untranslatable", "error", "condition")))
}

known <- function(value) list(kind = "known", value = value)

is_known <- function(entry) entry$kind == "known"

all_known <- function(entries) {
  for (entry in entries) if (entry$kind != "known") return(FALSE)
  TRUE
}

term <- function(text, shape = 1L) list(kind = "term", text = text, shape = shape)

bag <- function(items) list(kind = "bag", items = items)

# A new line of the formula.
emit <- function(trace, name, texts, shape = 1L) {
  call <- if (length(texts) == 2 && !grepl("^[.a-zA-Z]", name)) paste(texts[1], name, texts[2])
  else paste0(name, "(", paste(texts, collapse = ", "), ")")
  label <- sprintf("t%d", length(trace$lines) + 1L)
  trace$lines[length(trace$lines) + 1] <- paste(label, "=", call)
  term(label, shape)
}

# Wherever a stop() is reached, the value is NaN.
formula_of <- function(trace, value) {
  force(value)
  for (stopped in trace$stops) value <- choose_between(trace, stopped, known(NaN), value)
  paste(c(trace$lines, text_of(trace, value)), collapse = "; ")
}

literal_text <- function(values) {
  texts <- exact_text(values)
  texts[is.na(values)] <- "NaN"
  negative <- startsWith(texts, "-")
  texts[negative] <- paste0("(", texts[negative], ")")
  if (length(texts) == 1) texts else paste0("c(", paste(texts, collapse = ", "), ")")
}

is_numbers <- function(value) (is.numeric(value) || is.logical(value)) && !inherits(value, "Surv")

text_of <- function(trace, entry) {
  if (entry$kind == "term") return(entry$text)
  value <- entry$value
  if (!is_known(entry) || !is_numbers(value)) {
    untranslatable(if (is_known(entry)) describe(value) else "a list or a function", " stands where a number is needed")
  }
  if (trace$takes_data && (!is.null(entry$slot) || length(value) > trace$short)) return(datum_name(trace, entry))
  if (length(value) > 200) untranslatable("a vector of ", big(length(value)), " values is too long for a law's formula")
  literal_text(value)
}

shape_of <- function(entry) {
  if (entry$kind == "term") return(entry$shape)
  shape <- seq_along(entry$value)
  kept <- attributes(entry$value)
  if (!is.null(kept)) attributes(shape) <- kept[names(kept) %in% c("dim", "dimnames", "names")]
  shape
}

outermost_scope <- function() new_scope(list(), NULL, known(baseenv()))

# A scope holds a call's variables. Beyond the outermost lies the R environment `env`.
new_scope <- function(vars, parent, env) {
  scope <- new.env(parent = emptyenv())
  scope$vars <- vars
  scope$parent <- parent
  scope$env <- env
  scope
}

# NULL if no traced call has bound the name. A default is evaluated when it is first used.
lookup <- function(trace, name, scope) {
  while (!is.null(scope)) {
    entry <- scope$vars[[name]]
    if (!is.null(entry)) {
      if (entry$kind != "default") return(entry)
      scope$vars[[name]] <- list(kind = "missing")
      return(scope$vars[[name]] <- trace_expression(trace, entry$expression, scope))
    }
    scope <- scope$parent
  }
  NULL
}

# The entries that some names are bound to, or NULL if any of them is not known.
known_bindings <- function(names, scope) {
  found <- list()
  while (!is.null(scope)) {
    own <- scope$vars[setdiff(names[names %in% names(scope$vars)], names(found))]
    if (!all_known(own)) return(NULL)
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
  if (!is.null(bindings) && !reaches_effects(trace, names, bindings, scope$env)) bindings
}

trace_expression <- function(trace, expression, scope) {
  if (is.name(expression)) return(trace_name(trace, expression, scope))
  if (!is.call(expression)) return(known(expression))
  bindings <- plain_bindings(trace, expression, scope)
  if (!is.null(bindings)) return(evaluate(trace, expression, bindings, scope$env))
  trace$calls <- trace$calls + 1
  trace$depth <- trace$depth + 1
  if (trace$calls > max_traced_calls) refuse_size()
  if (trace$depth > max_traced_depth) untranslatable("it is nested more than ", max_traced_depth, " calls deep")
  head <- expression[[1]]
  construct <- if (is.name(head)) constructs[[as.character(head)]]
  value <- if (is.null(construct)) trace_call(trace, expression, scope) else construct(trace, expression, scope)
  trace$depth <- trace$depth - 1
  value
}

trace_name <- function(trace, name, scope) {
  entry <- if (nzchar(name)) lookup(trace, as.character(name), scope) else list(kind = "empty")
  if (is.null(entry)) {
    return(once(trace, paste("value", scope$env$slot, name), scope$env, evaluate(trace, name, list(), scope$env)))
  }
  if (!is.null(entry$reason)) stop(entry$reason)
  if (entry$kind == "missing") untranslatable(quoted(as.character(name)), " has no value")
  entry
}

# What lies outside the function does not change while it runs, so a recipe reads it once.
once <- function(trace, key, env, entry) {
  if (is.null(env$slot)) entry else trace$found[[key]] %||% (trace$found[[key]] <- entry)
}

# The entries of a call's arguments, with `...` expanded.
trace_arguments <- function(trace, expressions, scope) {
  args <- list()
  for (i in seq_along(expressions)) {
    args <- c(args, if (identical(expressions[[i]], quote(...))) {
      lookup(trace, "...", scope)$items
    } else {
      stats::setNames(list(trace_expression(trace, expressions[[i]], scope)), names(expressions)[i])
    })
  }
  args
}

is_arithmetic <- function(expression) length(expression) == 3 && called_name(expression) %in% c("+", "-", "*", "/")

# A long sum or product nests to the left, and is walked as the chain that it is.
trace_chain <- function(trace, call, scope) {
  links <- list()
  while (is_arithmetic(call)) {
    links[[length(links) + 1]] <- call[-2]
    call <- call[[2]]
  }
  trace$calls <- trace$calls + length(links)
  if (trace$calls > max_traced_calls) refuse_size()
  value <- trace_expression(trace, call, scope)
  for (link in rev(links)) {
    args <- list(value, trace_expression(trace, link[[2]], scope))
    name <- called_name(link)
    value <- call_function(trace, find_function(trace, name, scope), args, name, scope)
  }
  value
}

refuse_size <- function() untranslatable("it is too large: it makes more than ", big(max_traced_calls), " calls")

trace_call <- function(trace, call, scope) {
  if (is_arithmetic(call)) return(trace_chain(trace, call, scope))
  head <- call[[1]]
  fn <- if (is.name(head)) find_function(trace, as.character(head), scope) else trace_expression(trace, head, scope)
  args <- trace_arguments(trace, as.list(call)[-1], scope)
  call_function(trace, fn, args, if (is.name(head)) as.character(head) else deparse(head)[1], scope)
}

# As in R, a variable that is not a function does not hide one.
find_function <- function(trace, name, scope) {
  inner <- scope
  while (!is.null(inner)) {
    entry <- if (!is.null(inner$vars[[name]])) lookup(trace, name, inner)
    if (identical(entry$kind, "closure") || is.function(entry$value)) return(entry)
    inner <- inner$parent
  }
  outer_function(trace, name, scope$env)
}

outer_function <- function(trace, name, env) {
  fn <- get0(name, env$value, mode = "function")
  if (is.null(fn)) fail("there is no function ", quoted(name))
  if (is.null(env$slot) || (is.primitive(fn) && !grepl("^[a-z]", name))) return(known(fn))
  once(trace, paste("function", env$slot, name), env,
       fixed_function(trace, recorded(trace, call("get", name, in_recipe(env), mode = "function"), fn)))
}

call_function <- function(trace, fn, args, label, scope) {
  if (fn$kind == "closure") return(trace_closure(trace, fn$definition, args, fn$scope, fn$scope$env))
  if (is.character(fn$value)) {
    label <- fixed_value(trace, fn, "the name of a function")
    return(call_function(trace, find_function(trace, label, scope), args, label, scope))
  }
  if (!is.function(fn$value)) untranslatable(quoted(label), " is not a function")
  fn <- fixed_function(trace, fn)
  bare <- sub(".*::", "", label)
  if (bare %in% side_effect_names && isNamespace(environment(fn$value) %||% .BaseNamespaceEnv)) refuse_effect(bare)
  if (all_known(args) && !bare %in% calling_names && !may_have_effects(trace, fn)) return(apply_known(trace, fn, args))
  name <- standard_name(fn$value, bare)
  if (!is.null(name)) return(call_standard(trace, name, fn, args, scope))
  if (is_users(fn$value)) {
    return(trace_closure(trace, fn$value, args, NULL, apply_known(trace, known(environment), list(fn))))
  }
  if (any(are_rows(args))) known_by_row(trace, fn, args, label) else refuse_call(label)
}

# The functions of R itself are not walked: they call compiled code, or dispatch.
is_users <- function(fn) {
  !is.primitive(fn) && !home_of(fn) %in% c("base", "stats", "utils", "methods", "gowe")
}

refuse_call <- function(label) {
  untranslatable("the call to ", quoted(label), " cannot be translated", label = label)
}

advice_for <- function(label) {
  switch(
    sub(".*::", "", label),
    integrate = "Give the integrand as `density` or `hazard`, which gowe integrates itself",
    uniroot = , optimize = "Write the result in closed form; gowe finds quantiles itself",
    erf = , erfc = "Write it with pnorm(), as in 2 * pnorm(sqrt(2) * x) - 1",
    gammainc = , Igamma = , incgam = "Write it with pgamma() and gamma()",
    paste("Write it with arithmetic, exp, log, trigonometry, gamma, beta, the d and p functions of stats and gowe,",
          "qnorm, qgamma, qbeta, ifelse, pmin and pmax")
  )
}

# Arguments under the names of a function's formals, with those left over as the bag `...`.
matched <- function(definition, args) {
  numbered <- as.call(c(list(quote(f)), stats::setNames(as.list(seq_along(args)), names(args))))
  places <- as.list(match.call(definition, numbered, expand.dots = FALSE))[-1]
  lapply(places, function(place) {
    if (is.numeric(place)) args[[place]] else bag(stats::setNames(args[unlist(place)], names(place)))
  })
}

trace_closure <- function(trace, definition, args, parent, env) {
  given <- matched(definition, args)
  defaults <- as.list(formals(definition))
  vars <- Map(function(name, default) {
    given[[name]] %||% if (name == "...") bag(list()) else if (identical(default, quote(expr = ))) { # nolint
      list(kind = "missing")
    } else {
      list(kind = "default", expression = default)
    }
  }, names(defaults), defaults)
  scope <- new_scope(vars, parent, env)
  scope$given <- names(given)
  finish_call(trace, scope, function() trace_expression(trace, body(definition), scope))
}
