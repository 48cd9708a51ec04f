# R's constructs, which get their arguments unevaluated.

trace_block <- function(trace, call, scope) {
  value <- known(NULL)
  for (statement in as.list(call)[-1]) value <- trace_expression(trace, statement, scope)
  value
}

refuse_construct <- function(trace, call, scope) refuse_call(called_name(call))

# The expressions of a call under the names of its formals. It must have the first of those `allowed`, and no others.
typed_arguments <- function(trace, call, allowed, definition = get(called_name(call), baseenv())) {
  typed <- as.list(call)[-1]
  if (any(vapply(typed, identical, NA, quote(...)))) refuse_construct(trace, call)
  places <- places_of(trace, definition, typed)
  if (!allowed[1] %in% names(places) || !all(names(places) %in% allowed)) refuse_construct(trace, call)
  lapply(places, function(place) if (is.numeric(place)) typed[[place]] else lapply(place, function(i) typed[[i]]))
}

# The user's own derivatives are not needed.
derivative_names <- c("gradient", "hessian")

trace_structure <- function(trace, call, scope) {
  typed <- typed_arguments(trace, call, c(".Data", "..."))
  if (!all(labels_of(typed$...) %in% derivative_names)) return(trace_call(trace, call, scope))
  trace_expression(trace, typed$.Data, scope)
}

trace_assignment <- function(trace, call, scope) {
  target <- call[[2]]
  attribute <- if (called_name(target) == "attr" && length(target) == 3) target[[3]]
  if (is_text(attribute) && attribute %in% derivative_names) return(known(NULL))
  assigned <- function() {
    value <- trace_expression(trace, call[[3]], scope)
    assign_to(trace, target, value, scope)
    value
  }
  if (!isTRUE(scope$sets_derivatives) || any(all.names(call) %in% c("<<-", "return", "stop"))) return(assigned())
  # What is made only for a gradient attribute need not be translated, so a refusal waits until the value is used.
  before <- trace$place
  tryCatch(assigned(), gowe_untranslatable = function(e) {
    if (is.null(e$label)) stop(e)
    trace$place <- before
    scope$vars[[assigned_in(call)[1]]] <- absent(e)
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

# One logical value, of which each element of an `either` is one.
single_test <- function(trace, entry) {
  over_either(trace, list(entry), function(entries) {
    if (size_of(entries[[1]]) != 1) stop(r_error("a condition does not have one value"))
    entries[[1]]
  })
}

trace_if <- function(trace, call, scope) {
  test <- single_test(trace, trace_expression(trace, call[[2]], scope))
  arm <- function(i) function() if (i <= length(call)) trace_expression(trace, call[[i]], scope) else known(NULL)
  if (has_left(trace)) return(test)
  if (is_known(test)) return(arm(in_r(trace, if (fixed_value(trace, test)) 3 else 4))())
  if (!for_law(trace)) {
    note_test(trace, test)
    leave(trace, "error", elementwise(trace, "is.na", list(test)))
    test <- elementwise(trace, ".true", list(test))
  }
  branched(trace, test, arm(3), arm(4), scope)
}

# The value of an expression that is reached only where a condition holds; NULL if it never gives one.
traced_where <- function(trace, condition, expression, scope) {
  value <- NULL
  reach <- function() {
    found <- trace_expression(trace, expression, scope)
    if (!has_left(trace)) value <<- found
    known(NULL)
  }
  if (!is_known(condition)) branched(trace, condition, reach, function() known(NULL), scope)
  else if (fixed_flag(trace, condition)) reach()
  value
}

trace_logic <- function(trace, call, scope) {
  name <- substr(called_name(call), 1, 1)
  first <- single_test(trace, trace_expression(trace, call[[2]], scope))
  settling <- call_base(trace, "isTRUE", call_base(trace, if (name == "|") "!=" else "==", first, known(0)))
  second <- traced_where(trace, call_base(trace, "!", settling), call[[3]], scope)
  if (is.null(second)) known(name == "|") else call_base(trace, name, first, single_test(trace, second))
}

# R evaluates an arm of ifelse() only if some element takes it. That matters where the arm may leave or assign.
trace_ifelse <- function(trace, call, scope) {
  if (length(trace$place$handlers) == 0 && !any(c("<-", "=", "return", "stop") %in% all.names(call))) {
    return(trace_call(trace, call, scope))
  }
  typed <- typed_arguments(trace, call, c("test", "yes", "no"))
  test <- trace_expression(trace, typed$test, scope)
  arms <- Map(function(arm, takers) {
    taken <- call_base(trace, "any", takers, na.rm = known(TRUE))
    traced_where(trace, taken, arm, scope) %||% known(NA)
  }, list(typed$yes, typed$no), list(test, call_base(trace, "!", test)))
  call_base(trace, "ifelse", test, arms[[1]], arms[[2]])
}

trace_stop <- function(trace, call, scope) {
  if (!is.null(trace$place$path) || "error" %in% trace$place$handlers) return(leave(trace, "error"))
  evaluate(trace, call, known_bindings(all.names(call), scope), scope$env)
}

trace_stopifnot <- function(trace, call, scope) {
  if (any(names(call) %in% c("exprs", "exprObject", "local"))) refuse_construct(trace, call)
  for (typed in as.list(call)[-1]) {
    holds <- call_base(trace, "isTRUE", call_base(trace, "all", trace_expression(trace, typed, scope)))
    if (!is_known(holds) || !fixed_value(trace, holds)) leave(trace, "error", negated(trace, holds))
  }
  known(NULL)
}

# Runs an expression with other handlers in force.
under_handlers <- function(trace, handlers, expression, scope) {
  outer <- trace$place$handlers
  trace$place$handlers <- handlers
  value <- trace_expression(trace, expression, scope)
  trace$place$handlers <- outer
  value
}

# What try() gives after an error has no formula, and suppressWarnings() keeps a warning from any handler.
shielding <- function(kind, allowed) {
  function(trace, call, scope) {
    under_handlers(trace, setdiff(trace$place$handlers, kind), typed_arguments(trace, call, allowed)$expr, scope)
  }
}

handler_classes <- list(error = c("error", "simpleError", "condition"),
                        warning = c("warning", "simpleWarning", "condition"))

# A law is NaN where a handler would be called.
trace_try_catch <- function(trace, call, scope) {
  typed <- typed_arguments(trace, call, c("expr", "..."))
  classes <- labels_of(typed$...)
  if (!all(classes %in% c(unlist(handler_classes), "message", "interrupt"))) refuse_construct(trace, call)
  handlers <- lapply(handler_classes, function(own) typed$...[classes %in% own][1][[1]])
  handlers <- if (!for_law(trace)) Filter(Negate(is.null), handlers)
  before <- scope$vars
  ended <- catching(trace, names(handlers), function() {
    under_handlers(trace, union(trace$place$handlers, names(handlers)), typed$expr, scope)
  })
  value <- ended$value
  for (kind in names(handlers)) {
    raised <- any_of(trace, lapply(Filter(function(exit) exit$to == kind, ended$exits), `[[`, "condition"))
    handle <- function() handled(trace, handlers[[kind]], scope, before)
    if (is.null(raised)) next
    value <- if (is.null(value)) handle() else branched(trace, raised, handle, function() value, scope)
  }
  value %||% known(NaN)
}

# How far the body got is not known, nor what its condition says. A handler that cannot be traced is left to R.
handled <- function(trace, handler, scope, before) {
  for (name in names(scope$vars)) {
    if (!identical(scope$vars[[name]], before[[name]])) scope$vars[[name]] <- no_value(name)
  }
  attempted(trace, class = "gowe_untranslatable", function() {
    fn <- trace_expression(trace, handler, scope)
    if (fn$kind == "closure") return(call_function(trace, fn, list(no_value("e")), "handler", scope))
    if (!is.function(fn$value) || !is_users(fn$value)) refuse_call("tryCatch")
    trace_closure(trace, fixed_function(trace, fn)$value, list(no_value("e")), NULL, home_environment(trace, fn))
  })
}

trace_switch <- function(trace, call, scope) {
  if (length(call) < 2 || !labels_of(as.list(call))[2] %in% c("", "EXPR")) refuse_construct(trace, call)
  cases <- as.list(call)[-(1:2)]
  chosen <- fixed_value(trace, trace_expression(trace, call[[2]], scope), "the choice of `switch`")
  numbers <- as.list(seq_along(cases))
  numbers[vapply(cases, identical, NA, quote(expr = ))] <- list(quote(expr = )) # nolint
  found <- in_r(trace, do.call(switch, c(list(chosen), stats::setNames(numbers, names(cases)))))
  if (is.null(found)) known(NULL) else trace_expression(trace, cases[[found]], scope)
}

trace_with <- function(trace, call, scope) {
  typed <- typed_arguments(trace, call, c("data", "expr"))
  trace_among(trace, typed$expr, trace_expression(trace, typed$data, scope), scope)
}

# An expression with the columns or items of `data` as variables.
trace_among <- function(trace, expression, data, scope) {
  if (!is_list(data) && data$kind != "row" && !is.environment(data$value)) {
    untranslatable("`with` or `eval` needs a list")
  }
  names <- if (is_known(data)) fixed_result(trace, names, data) else names(items_of(trace, data))
  used <- names[nzchar(names) & (names %in% all.names(expression) | any(all.names(expression) %in% c("eval", "get")))]
  inner <- new_scope(lapply(stats::setNames(nm = used), function(name) member_of(trace, data, name)), scope, scope$env)
  trace_evaluated(trace, expression, inner)
}

trace_local <- function(trace, call, scope) {
  trace_among(trace, typed_arguments(trace, call, "expr")$expr, bag(list()), scope)
}

trace_eval <- function(trace, call, scope) {
  args <- lapply(typed_arguments(trace, call, c("expr", "envir")), trace_expression, trace = trace, scope = scope)
  if (args$expr$kind == "term") return(args$expr)
  expression <- fixed_value(trace, args$expr, "what `eval` is given")
  if (is.expression(expression)) expression <- as.call(c(quote(`{`), as.list(expression)))
  if (is.null(args$envir)) return(trace_evaluated(trace, expression, scope))
  trace_among(trace, expression, args$envir, scope)
}

# return() leaves an eval() as it would a function.
trace_evaluated <- function(trace, expression, scope) {
  returned(trace, catching(trace, "caller", function() trace_expression(trace, expression, scope)))
}

name_in <- function(trace, expression, scope) {
  name <- fixed_value(trace, trace_expression(trace, expression, scope), "the name of a variable")
  if (is_text(name)) name else untranslatable(describe(name), " is not the name of a variable")
}

trace_assign <- function(trace, call, scope) {
  typed <- typed_arguments(trace, call, c("x", "value"))
  value <- trace_expression(trace, typed$value, scope)
  scope$vars[[name_in(trace, typed$x, scope)]] <- value
}

trace_get <- function(trace, call, scope) {
  typed <- typed_arguments(trace, call, c("x", "mode"))
  name <- name_in(trace, typed$x, scope)
  if (is.null(typed$mode)) return(trace_name(trace, as.name(name), scope))
  if (identical(typed$mode, "function")) find_function(trace, name, scope) else refuse_construct(trace, call)
}

trace_match_fun <- function(trace, call, scope) {
  typed <- typed_arguments(trace, call, "FUN")$FUN
  named <- trace_expression(trace, typed, scope)
  if (is_function(named)) named else find_function(trace, name_in(trace, typed, scope), scope)
}

trace_missing <- function(trace, call, scope) {
  if (is.null(scope$missing) || length(call) != 2) refuse_construct(trace, call)
  known(as.character(call[[2]]) %in% scope$missing)
}

trace_first <- function(trace, call, scope) trace_expression(trace, if (length(call) > 1) call[[2]], scope)

as_it_stands <- function(trace, call, scope) known(in_r(trace, eval(call, baseenv())))

# These see or change variables and calls, which a trace does not hold as R does.
refused_names <- c(
  "<<-", "environment", "parent.frame", "sys.call", "sys.frame", "sys.function", "match.call", "substitute", "on.exit",
  "eval.parent", "evalq", "exists", "get0", "mget", "dynGet", "nargs", "Recall", "delayedAssign", "UseMethod"
)

constructs <- c(list(
  `{` = trace_block, `(` = trace_first, invisible = trace_first, `<-` = trace_assignment, `=` = trace_assignment,
  `if` = trace_if, `&&` = trace_logic, `||` = trace_logic, ifelse = trace_ifelse, switch = trace_switch,
  `for` = function(...) trace_for(...), `while` = function(...) trace_while(...),
  `repeat` = function(...) trace_while(...),
  `break` = function(trace, call, scope) leave(trace, "loop", vars = scope$vars),
  `next` = function(trace, call, scope) leave(trace, "pass", vars = scope$vars),
  return = function(trace, call, scope) {
    value <- trace_first(trace, call, scope)
    leave(trace, "caller", value = value)
  },
  stop = trace_stop, stopifnot = trace_stopifnot, warning = function(trace, call, scope) leave(trace, "warning"),
  tryCatch = trace_try_catch, try = shielding("error", c("expr", "silent")),
  suppressWarnings = shielding("warning", "expr"),
  `function` = function(trace, call, scope) closure(eval(call, baseenv()), scope),
  `$` = function(trace, call, scope) member_of(trace, trace_first(trace, call, scope), as.character(call[[3]])),
  `::` = as_it_stands, quote = as_it_stands, expression = as_it_stands,
  local = trace_local, with = trace_with, eval = trace_eval, assign = trace_assign, get = trace_get,
  match.fun = trace_match_fun, missing = trace_missing, structure = trace_structure
), lapply(stats::setNames(nm = refused_names), function(name) refuse_construct))

loop_names <- c("<-", "=", "for", "while", "repeat", "break", "next")

# Nobody defines these anew.
keywords <- c(loop_names, "{", "(", "if", "&&", "||", "return", "function", "$", "::", "<<-")

# These functions are given others to call, perhaps by name.
calling_names <- c("do.call", "sapply", "lapply", "vapply", "mapply", "Map", "apply", "Reduce")

# An expression with any of these is walked even if all its variables are known.
walked_names <- c(
  loop_names, refused_names, "warning", "return", "stop", "stopifnot", "eval", "assign", "get", "match.fun", "do.call",
  "missing", "...", "function"
)
