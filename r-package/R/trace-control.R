# Blocks, assignments and branches. Where a condition depends on the unknowns, both arms are traced and merged.
# `trace$path` is the condition under which the current line is reached, or NULL if it always is.

# A value on its way out of a function, a loop or a pass of one.
jump <- function(to, value = known(NULL)) list(kind = "jump", to = to, value = value)

is_jump <- function(entry) entry$kind == "jump"

both <- function(trace, first, second) if (is.null(first)) second else elementwise(trace, "&", list(first, second))

negated <- function(trace, condition) elementwise(trace, "!", list(condition))

choose_between <- function(trace, condition, yes, no) {
  if (identical(yes, no)) return(yes)
  if (yes$kind == "bag" || no$kind == "bag") {
    return(bag(Map(function(a, b) choose_between(trace, condition, a, b), items_of(trace, yes), items_of(trace, no))))
  }
  elementwise(trace, "ifelse", list(condition, yes, no))
}

# Returns that were taken under a condition are chosen ahead of the value at the end.
finish_call <- function(trace, scope, run) {
  path <- trace$path
  scope$returns <- list()
  value <- run()
  if (is_jump(value)) value <- value$value
  for (early in rev(scope$returns)) value <- choose_between(trace, early$condition, early$value, value)
  trace$path <- path
  value
}

trace_block <- function(trace, call, scope) {
  value <- known(NULL)
  for (statement in as.list(call)[-1]) {
    value <- trace_expression(trace, statement, scope)
    if (is_jump(value)) break
  }
  value
}

# The user's own derivatives are not needed.
derivative_names <- c("gradient", "hessian")

trace_structure <- function(trace, call, scope) {
  if (!all(names(call)[-(1:2)] %in% derivative_names)) return(trace_call(trace, call, scope))
  trace_first(trace, call, scope)
}

trace_assignment <- function(trace, call, scope) {
  if (called_name(call[[2]]) == "attr" && isTRUE(as.character(call[[2]][[3]])[1] %in% derivative_names)) {
    return(known(NULL))
  }
  assigned <- function() {
    value <- trace_expression(trace, call[[3]], scope)
    if (!is_jump(value)) assign_to(trace, call[[2]], value, scope)
    value
  }
  if (!trace$lenient || any(all.names(call) %in% c("<<-", "return", "stop"))) return(assigned())
  # What is made only for a gradient attribute need not be translated, so a refusal waits until the value is used.
  state <- list(depth = trace$depth, path = trace$path)
  tryCatch(assigned(), gowe_untranslatable = function(e) {
    if (is.null(e$label)) stop(e)
    list2env(state, trace)
    scope$vars[[assigned_in(call)[1]]] <- list(kind = "missing", reason = e)
  })
}

assign_to <- function(trace, target, value, scope) {
  if (!is.call(target)) return(scope$vars[[as.character(target)]] <- value)
  whole <- trace_expression(trace, target[[2]], scope)
  if (is.environment(whole$value)) untranslatable("it changes an environment")
  setter <- paste0(called_name(target), "<-")
  indices <- if (setter == "$<-") {
    list(known(as.character(target[[3]])))
  } else {
    trace_arguments(trace, as.list(target)[-(1:2)], scope)
  }
  if (setter == "$<-") setter <- "[[<-"
  changed <- call_function(trace, find_function(trace, setter, scope), c(list(whole), indices, list(value = value)),
                           setter, scope)
  assign_to(trace, target[[2]], changed, scope)
}

trace_if <- function(trace, call, scope) {
  condition <- trace_expression(trace, call[[2]], scope)
  arm <- function(i) if (i <= length(call)) trace_expression(trace, call[[i]], scope) else known(NULL)
  if (is_known(condition)) return(arm(if (fixed_value(trace, condition, "a condition")) 3 else 4))
  path <- trace$path
  before <- scope$vars
  arms <- Map(function(i, holds) {
    scope$vars <- before
    entered <- trace$path <- both(trace, path, holds)
    value <- arm(i)
    list(value = value, vars = scope$vars, path = trace$path, whole = identical(trace$path, entered))
  }, 3:4, list(condition, negated(trace, condition)))
  jumped <- vapply(arms, function(one) is_jump(one$value), NA)
  if (any(jumped)) return(after_jump(trace, arms[[which(jumped)[1]]], arms[[3 - which(jumped)[1]]], scope))
  trace$path <- if (arms[[1]]$whole && arms[[2]]$whole) {
    path
  } else {
    elementwise(trace, "|", list(arms[[1]]$path, arms[[2]]$path))
  }
  scope$vars <- merged_variables(trace, condition, arms[[1]]$vars, arms[[2]]$vars)
  if (length(call) < 4) known(NULL) else merged(trace, condition, arms[[1]]$value, arms[[2]]$value)
}

# One arm has left the function, and the rest of it runs only on the other's path.
after_jump <- function(trace, left, other, scope) {
  if (left$value$to == "pass" && !is.null(scope$passes)) {
    scope$passes <- c(scope$passes, list(list(condition = left$path, vars = left$vars)))
  } else if (left$value$to %in% c("loop", "pass")) {
    untranslatable("`break` or `next` depends on the unknowns")
  }
  if (left$value$to == "caller") {
    scope$returns <- c(scope$returns, list(list(condition = left$path, value = left$value$value)))
  }
  scope$vars <- other$vars
  trace$path <- other$path
  other$value
}

merged_variables <- function(trace, condition, yes, no) {
  names <- union(names(yes), names(no))
  stats::setNames(lapply(names, function(name) merged(trace, condition, yes[[name]], no[[name]])), names)
}

# What only one arm has made is taken as it is. What is not numbers cannot be merged, and may not be used again.
merged <- function(trace, condition, yes, no) {
  if (is.null(yes) || is.null(no) || identical(yes, no)) return(yes %||% no)
  if (any(c(yes$kind, no$kind) %in% c("default", "missing"))) return(list(kind = "missing"))
  tryCatch(choose_between(trace, condition, yes, no), gowe_untranslatable = function(e) list(kind = "missing"))
}

trace_stop <- function(trace, call, scope) {
  if (is.null(trace$path)) evaluate(trace, call, known_bindings(all.names(call), scope), scope$env)
  trace$stops <- c(trace$stops, list(trace$path))
  jump("nowhere", known(NaN))
}

trace_stopifnot <- function(trace, call, scope) {
  for (condition in trace_arguments(trace, as.list(call)[-1], scope)) {
    broken <- call_function(trace, known(any), list(call_function(trace, known(`!`), list(condition), "!", scope)),
                            "any", scope)
    if (!is_known(broken) || !identical(fixed_value(trace, broken, "a condition"), FALSE)) {
      trace$stops <- c(trace$stops, list(both(trace, trace$path, broken)))
    }
  }
  known(NULL)
}

trace_logic <- function(trace, call, scope) {
  name <- as.character(call[[1]])
  first <- trace_expression(trace, call[[2]], scope)
  if (is_known(first) && identical(as.logical(fixed_value(trace, first, "a condition")), name == "||")) {
    return(known(name == "||"))
  }
  args <- list(first, trace_expression(trace, call[[3]], scope))
  if (all_known(args)) apply_known(trace, known(get(name, baseenv())), args) else elementwise(trace, name, args)
}

trace_switch <- function(trace, call, scope) {
  cases <- as.list(call)[-(1:2)]
  chosen <- fixed_value(trace, trace_expression(trace, call[[2]], scope), "the choice of `switch`")
  numbers <- as.list(seq_along(cases))
  numbers[vapply(cases, identical, NA, quote(expr = ))] <- list(quote(expr = )) # nolint
  found <- do.call(switch, c(list(chosen), stats::setNames(numbers, names(cases))))
  if (is.null(found)) known(NULL) else trace_expression(trace, cases[[found]], scope)
}

# The body runs with the columns or items of its first argument as variables.
trace_with <- function(trace, call, scope) {
  data <- trace_expression(trace, call[[2]], scope)
  trace_among(trace, call[[3]], data, scope)
}

trace_among <- function(trace, expression, data, scope) {
  names <- if (is_known(data)) {
    fixed_value(trace, apply_known(trace, known(names), list(data)), "names")
  } else {
    names(data$items)
  }
  used <- if (any(all.names(expression) %in% c("eval", "get"))) names else intersect(names, all.names(expression))
  inner <- new_scope(lapply(stats::setNames(nm = used), function(name) member_of(trace, data, name)), scope, scope$env)
  finish_call(trace, inner, function() trace_expression(trace, expression, inner))
}

trace_eval <- function(trace, call, scope) {
  args <- trace_arguments(trace, as.list(call)[-1], scope)
  expression <- fixed_value(trace, args[[1]], "what `eval` is given")
  if (is.expression(expression)) expression <- as.call(c(quote(`{`), as.list(expression)))
  if (length(args) == 1) {
    trace_expression(trace, expression, scope)
  } else {
    trace_among(trace, expression, args[[2]], scope)
  }
}

trace_assign <- function(trace, call, scope) {
  if (length(call) != 3) untranslatable("`assign` is given an environment")
  args <- matched(assign, trace_arguments(trace, as.list(call)[-1], scope))
  scope$vars[[fixed_value(trace, args$x, "the name to assign")]] <- args$value
}

trace_get <- function(trace, call, scope) {
  named <- trace_expression(trace, call[[2]], scope)
  if (named$kind == "closure" || is.function(named$value)) return(named)
  name <- fixed_value(trace, named, "the name to get")
  as_function <- called_name(call) == "match.fun" || identical(as.list(call)[-(1:2)], list(mode = "function"))
  if (length(call) > 2 && !as_function) untranslatable("`get` is given an environment")
  if (as_function) find_function(trace, name, scope) else trace_name(trace, as.name(name), scope)
}

trace_local <- function(trace, call, scope) {
  if (length(call) != 2) refuse_construct(trace, call, scope)
  trace_among(trace, call[[2]], bag(list()), scope)
}

trace_first <- function(trace, call, scope) trace_expression(trace, call[[2]], scope)

# A handler gives a value outside the function's domain, where no search goes.
trace_try <- function(trace, call, scope) {
  if ("finally" %in% names(call)) refuse_construct(trace, call, scope)
  trace_expression(trace, call[[which((names(call) %||% character(2))[-1] %in% c("", "expr"))[1] + 1]], scope)
}

refuse_construct <- function(trace, call, scope) {
  untranslatable("the call to ", quoted(called_name(call)), " cannot be translated")
}

refused_names <- c("<<-", "environment", "parent.frame", "sys.call", "match.call", "substitute", "on.exit")

constructs <- c(list(
  `{` = trace_block, `(` = trace_first, `<-` = trace_assignment, `=` = trace_assignment, `if` = trace_if,
  `for` = function(...) trace_for(...), `while` = function(...) trace_while(...),
  `repeat` = function(...) trace_while(...), warning = function(trace, call, scope) known(""),
  local = trace_local, structure = trace_structure, try = trace_first, tryCatch = trace_try, `&&` = trace_logic,
  `||` = trace_logic,
  `break` = function(trace, call, scope) jump("loop"), `next` = function(trace, call, scope) jump("pass"),
  return = function(trace, call, scope) {
    jump("caller", if (length(call) > 1) trace_first(trace, call, scope) else known(NULL))
  },
  `function` = function(trace, call, scope) list(kind = "closure", definition = eval(call, baseenv()), scope = scope),
  `$` = function(trace, call, scope) member_of(trace, trace_first(trace, call, scope), as.character(call[[3]])),
  `::` = function(trace, call, scope) known(eval(call, baseenv())),
  quote = function(trace, call, scope) known(call[[2]]),
  expression = function(trace, call, scope) known(eval(call, baseenv())),
  missing = function(trace, call, scope) known(!as.character(call[[2]]) %in% scope$given),
  stop = trace_stop, stopifnot = trace_stopifnot, switch = trace_switch, with = trace_with, eval = trace_eval,
  assign = trace_assign, get = trace_get, match.fun = trace_get, suppressWarnings = trace_first, invisible = trace_first
), lapply(stats::setNames(nm = refused_names), function(name) refuse_construct))

loop_names <- c("<-", "=", "for", "while", "repeat", "break", "next")

# These functions are given others to call, perhaps by name.
calling_names <- c("do.call", "sapply", "lapply", "vapply", "mapply", "Map", "apply", "Reduce")

# An expression with any of these is walked even if all its variables are known.
walked_names <- c(
  loop_names, refused_names, "warning", "return", "stop", "eval", "assign", "get", "match.fun", "do.call", "missing",
  "...", "function"
)
