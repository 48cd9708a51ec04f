# Loops and the apply family. A long one is tried for all its passes together; any other is traced pass by pass.

# The variables that an expression assigns to.
assigned_in <- function(expression) {
  unique(vapply(assignments_in(expression), function(call) {
    target <- call[[2]]
    while (is.call(target)) target <- target[[2]]
    as.character(target)
  }, ""))
}

assignments_in <- function(expression) {
  if (!is.call(expression) || identical(expression[[1]], quote(`function`))) return(list())
  inner <- unlist(lapply(as.list(expression)[-1], function(part) if (!missing(part)) assignments_in(part)))
  c(if (called_name(expression) %in% c("<-", "=", "for")) list(expression), inner)
}

# A loop that has nothing to do with the unknowns is run by R, whatever its length.
run_known_loop <- function(trace, call, scope) {
  bindings <- plain_bindings(trace, call, scope, loop_names)
  if (is.null(bindings) || sets_member(call)) return(FALSE)
  assigned <- assigned_in(call)
  all <- evaluate(trace, call("{", call, call("mget", assigned, ifnotfound = list(NULL), inherits = TRUE)), bindings,
                  scope$env)
  for (name in assigned) scope$vars[[name]] <- apply_known(trace, known(`[[`), list(all, known(name)))
  TRUE
}

# `advance` prepares the next pass, and says whether there is one.
trace_passes <- function(trace, body, scope, advance) {
  outer <- scope$passes
  scope$passes <- NULL
  on.exit(scope$passes <- outer)
  while (advance()) {
    value <- trace_expression(trace, call("{", body), scope)
    if (is_jump(value) && value$to != "pass") return(if (value$to == "loop") known(NULL) else value)
  }
  known(NULL)
}

trace_while <- function(trace, call, scope) {
  if (run_known_loop(trace, call, scope)) return(known(NULL))
  trace_passes(trace, call[[length(call)]], scope, function() {
    length(call) == 2 || fixed_value(trace, trace_expression(trace, call[[2]], scope), "the condition of `while`")
  })
}

trace_for <- function(trace, call, scope) {
  if (run_known_loop(trace, call, scope)) return(known(NULL))
  over <- trace_expression(trace, call[[3]], scope)
  done <- all_passes(trace, list(over), scope, function() for_all_passes(trace, call, over, scope))
  if (!is.null(done)) return(known(NULL))
  items <- items_of(trace, over)
  taken <- 0
  trace_passes(trace, call[[4]], scope, function() {
    taken <<- taken + 1
    if (taken <= length(items)) scope$vars[[as.character(call[[2]])]] <- items[[taken]]
    taken <= length(items)
  })
}

is_long_vector <- function(entry) {
  (entry$kind == "term" || (is_known(entry) && is.atomic(entry$value))) && is.null(entry$mask) &&
    length(shape_of(entry)) > max_unrolled
}

# The value of `attempt`, or NULL with everything as it was. A pass that stops or returns does so for the whole loop.
all_passes <- function(trace, over, scope, attempt) {
  if (!trace$takes_data || trace$by_rows || !all(vapply(over, is_long_vector, NA))) return(NULL)
  before <- list(path = trace$path, stops = trace$stops, depth = trace$depth, vars = scope$vars,
                 returns = scope$returns)
  in_any <- function(condition) {
    if (condition$kind != "row") condition else call_function(trace, known(any), condition$items, "any", scope)
  }
  trace$by_rows <- TRUE
  on.exit(trace$by_rows <- FALSE)
  tryCatch({
    value <- attempt()
    trace$stops <- lapply(trace$stops, in_any)
    trace$path <- before$path
    for (i in setdiff(seq_along(scope$returns), seq_along(before$returns))) {
      if (scope$returns[[i]]$value$kind == "row") untranslatable("a loop returns the value of one pass")
      scope$returns[[i]]$condition <- in_any(scope$returns[[i]]$condition)
      trace$path <- both(trace, trace$path, negated(trace, scope$returns[[i]]$condition))
    }
    value
  }, error = function(e) {
    for (name in c("path", "stops", "depth")) trace[[name]] <- before[[name]]
    for (name in c("vars", "returns", "passes")) scope[[name]] <- before[[name]]
    NULL
  })
}

# One element of every pass, as a vector.
over_passes <- function(trace, entry, over) {
  columns <- columns_of(trace, entry)
  if (length(columns) != 1) untranslatable("each pass of a loop gives several values")
  if (length(shape_of(columns[[1]])) != 1) return(columns[[1]])
  count <- call_function(trace, known(length), list(over), "length", NULL)
  call_function(trace, known(rep), list(columns[[1]], count), "rep", NULL)
}

# How a loop may gather a variable: the operators, its value before any pass, and how the passes are put together.
gatherings <- list(
  list(operators = c("+", "-"), empty = 0, whole = function(before, passes) before + sum(passes)),
  list(operators = c("*", "/"), empty = 1, whole = function(before, passes) before * prod(passes)),
  list(operators = "c", empty = NULL, whole = function(before, passes) c(before, passes))
)

# NULL unless the body uses the variable only to add to it, multiply it or append to it.
gathering_of <- function(name, body) {
  updates <- Filter(function(call) identical(call[[2]], as.name(name)), assignments_in(body))
  carries <- function(value, operators) {
    identical(value, as.name(name)) || (length(value) == 3 && called_name(value) %in% operators &&
      (carries(value[[2]], operators) || (called_name(value) %in% c("+", "*") && carries(value[[3]], operators))))
  }
  Find(function(way) all(vapply(updates, function(call) carries(call[[3]], way$operators), NA)),
       if (sum(all.names(body) == name) == 2 * length(updates)) gatherings)
}

# Targets such as out[i] and m[i, 2], which belong to one pass. They are traced as variables of that pass.
cells_of <- function(body, counter) {
  cells <- unique(Filter(function(target) {
    called_name(target) %in% c("[", "[[") && is.name(target[[2]]) && identical(all.vars(target[-2]), counter) &&
      any(vapply(as.list(target)[-(1:2)], identical, NA, as.name(counter)))
  }, lapply(assignments_in(body), `[[`, 2)))
  stats::setNames(cells, sprintf(".cell %d", seq_along(cells)))
}

with_cells_named <- function(expression, cells) {
  if (!is.call(expression)) return(expression)
  for (name in names(cells)) if (identical(expression, cells[[name]])) return(as.name(name))
  for (i in seq_along(expression)) {
    if (is.call(expression[[i]])) expression[[i]] <- with_cells_named(expression[[i]], cells)
  }
  expression
}

for_all_passes <- function(trace, call, over, scope) {
  counter <- as.character(call[[2]])
  cells <- cells_of(call[[4]], counter)
  body <- with_cells_named(call[[4]], cells)
  if (length(cells) && (any(assigned_in(call[[4]]) %in% setdiff(all.names(body), assigned_in(body))) ||
                          fixed_result(trace, anyDuplicated, over) > 0)) {
    untranslatable("a pass of a loop reads what another has stored")
  }
  assigned <- setdiff(assigned_in(body), names(cells))
  ways <- Filter(Negate(is.null), lapply(stats::setNames(nm = assigned), gathering_of, body))
  before <- lapply(names(ways), function(name) trace_name(trace, as.name(name), scope))
  unset <- list(kind = "missing")
  scope$vars[[counter]] <- row_of(list(over))
  for (name in names(cells)) scope$vars[[name]] <- tryCatch(trace_expression(trace, cells[[name]], scope),
                                                            error = function(e) unset)
  for (name in assigned) scope$vars[[name]] <- if (is.null(ways[[name]])) unset else known(ways[[name]]$empty)
  after <- variables_after_pass(trace, body, scope)
  scope$vars[[counter]] <- over
  for (name in names(cells)) {
    assign_to(trace, replace(cells[[name]], 1, list(quote(`[`))), over_passes(trace, after[[name]], over), scope)
  }
  scope$vars[c(counter, assigned, names(cells))] <- list(unset)
  scope$vars[names(ways)] <- Map(function(way, first, last) {
    written_as(way$whole)(trace, list(first, over_passes(trace, last, over)), scope)
  }, ways, before, after[names(ways)])
  TRUE
}

variables_after_pass <- function(trace, body, scope) {
  scope$passes <- list()
  value <- trace_expression(trace, call("{", body), scope)
  if (is_jump(value) && value$to != "pass") untranslatable("a loop is left at its first pass")
  for (early in rev(scope$passes)) scope$vars <- merged_variables(trace, early$condition, early$vars, scope$vars)
  scope$passes <- NULL
  scope$vars
}

call_over <- function(trace, name, args, scope) {
  args <- matched(standard_functions()[[name]], args)
  if (name == "do.call") return(call_function(trace, args$what, items_of(trace, args$args), "what", scope))
  fn <- args$FUN %||% args$f
  several <- name %in% c("mapply", "Map")
  further <- if (!several) args$...$items else if (!is.null(args$MoreArgs)) items_of(trace, args$MoreArgs)
  each <- function(...) call_function(trace, fn, c(list(...), further), "FUN", scope)
  if (name == "Reduce") return(trace_reduce(trace, args, each))
  if (name == "apply") return(trace_apply(trace, args, each, scope))
  over <- if (several) args$...$items else list(args$X)
  together <- all_passes(trace, over, scope, function() {
    results_of(trace, do.call(each, lapply(over, function(entry) row_of(list(entry)))), over[[1]])
  })
  if (!is.null(together)) return(together)
  results <- do.call(Map, c(list(each), lapply(over, items_of, trace = trace)))
  if (name %in% c("lapply", "Map") || identical((args$simplify %||% args$SIMPLIFY)$value, FALSE)) {
    return(as_list_entry(trace, results))
  }
  simplified(trace, results)
}

simplified <- function(trace, results) {
  joined(trace, results, if (length(results) && length(shape_of(results[[1]])) > 1) "cbind" else "c")
}

# A vector, which stands for lapply's list too, or a matrix with a column for each pass.
results_of <- function(trace, value, over) {
  columns <- lapply(columns_of(trace, value), function(column) over_passes(trace, row_of(list(column)), over))
  if (length(columns) == 1) columns[[1]] else joined(trace, columns, "rbind")
}

trace_reduce <- function(trace, args, each) {
  if (!is.null(args$accumulate) || !is.null(args$right)) refuse_call("Reduce")
  name <- if (is_known(args$f) && is.null(args$init) && args$x$kind == "term") {
    if (is.character(args$f$value)) {
      fixed_value(trace, args$f)
    } else {
      standard_name(fixed_function(trace, args$f)$value, "+")
    }
  }
  if (isTRUE(name %in% c("+", "*"))) return(reduced(trace, if (name == "+") "sum" else "prod", list(args$x)))
  Reduce(each, c(if (!is.null(args$init)) list(args$init), items_of(trace, args$x)))
}

trace_apply <- function(trace, args, each, scope) {
  margin <- fixed_value(trace, args$MARGIN, "the margin of `apply`")
  if (length(margin) != 1) refuse_call("apply")
  turned <- function(turn) call_function(trace, known(if (turn) t else as.matrix), list(args$X), "t", scope)
  together <- all_passes(trace, list(args$X), scope, function() {
    columns <- matrix_columns(trace, turned(margin == 2))
    if (!is_long_vector(columns[[1]])) untranslatable("there are few passes")
    results_of(trace, each(row_of(columns)), columns[[1]])
  })
  together %||% simplified(trace, lapply(matrix_columns(trace, turned(margin == 1)), each))
}
