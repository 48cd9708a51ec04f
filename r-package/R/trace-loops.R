# Loops. A long one is tried for all its passes together; any other is traced pass by pass.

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
  if (is.null(bindings)) return(FALSE)
  variables <- quote(as.list(environment(function() NULL), all.names = TRUE))
  all <- evaluate(trace, call("{", call, variables), bindings, scope$env)
  for (name in intersect(assigned_in(call), fixed_result(trace, names, all))) {
    scope$vars[[name]] <- apply_known(trace, known(`[[`), list(all, known(name)))
  }
  TRUE
}

# Runs a pass or a whole loop, and merges the variables of the exits that go to its end.
until_exit <- function(trace, to, scope, run) {
  ended <- catching(trace, to, run)
  scope$vars <- merged_exits(ended$exits, "vars", if (!is.null(ended$value)) scope$vars, function(...) {
    merged_variables(trace, ..., scope)
  }) %||% scope$vars
  known(NULL)
}

trace_pass <- function(trace, body, scope) {
  count <- length(trace$place$exits)
  until_exit(trace, "pass", scope, function() trace_expression(trace, call("{", body), scope))
  breaks <- any(vapply(exits_after(trace, count), `[[`, "", "to") == "loop")
  if (breaks && (trace$place$by_rows || !has_left(trace))) untranslatable("`break` depends on the unknowns")
}

# `advance` prepares the next pass, and says whether there is one.
trace_passes <- function(trace, body, scope, advance) {
  until_exit(trace, "loop", scope, function() {
    while (!has_left(trace) && advance()) {
      spend(trace, 0.1)
      trace_pass(trace, body, scope)
    }
    known(NULL)
  })
}

trace_while <- function(trace, call, scope) {
  if (run_known_loop(trace, call, scope)) return(known(NULL))
  trace_passes(trace, call[[length(call)]], scope, function() {
    test <- if (length(call) > 2) trace_expression(trace, call[[2]], scope)
    fixed_flag(trace, test, TRUE, "the condition of `while`")
  })
}

trace_for <- function(trace, call, scope) {
  if (run_known_loop(trace, call, scope)) return(known(NULL))
  over <- trace_expression(trace, call[[3]], scope)
  if (is.object(over$value) && is.atomic(over$value)) over <- call_base(trace, "as.vector", over)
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
    size_of(entry) > max_unrolled
}

# The value of `attempt`, or NULL with everything as it was.
all_passes <- function(trace, over, scope, attempt) {
  before <- trace$place
  if (for_law(trace) || before$by_rows || !all(vapply(over, is_long_vector, NA))) return(NULL)
  vars <- scope$vars
  trace$place$by_rows <- TRUE
  tryCatch({
    value <- attempt()
    trace$place$by_rows <- FALSE
    leave_in_any_pass(trace, before)
    value
  }, gowe_untranslatable = function(e) {
    trace$place <- before
    if (!is.null(scope)) scope$vars <- vars
    NULL
  })
}

# A pass that stops or returns does so for the whole loop. Which pass is first is not known, so all must go one way.
leave_in_any_pass <- function(trace, before) {
  in_any <- function(condition) {
    if (condition$kind == "row") call_base(trace, "any", condition$items[[1]]) else condition
  }
  exits <- exits_after(trace, length(before$exits))
  value <- if (length(exits)) exits[[1]]$value
  if (has_left(trace) || length(unique(lapply(exits, `[`, c("to", "value")))) > 1 ||
        !(is.null(value) || holds_numbers(value))) {
    untranslatable("a loop is left in a way that depends on the pass")
  }
  trace$place$stops <- lapply(trace$place$stops, in_any)
  for (i in seq_along(exits)) exits[[i]]$condition <- in_any(exits[[i]]$condition)
  trace$place$exits <- c(before$exits, exits)
  resume(trace, before$path, length(before$exits))
}

# A single value of every pass, as a vector.
over_passes <- function(trace, entry, over) {
  columns <- columns_of(trace, entry)
  if (length(columns) != 1) untranslatable("each pass of a loop gives several values")
  if (size_of(columns[[1]]) != 1) return(columns[[1]])
  call_base(trace, "rep", call_base(trace, "as.vector", columns[[1]]), call_base(trace, "length", over))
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
      sum(all.names(target[-2]) == counter) == 1 &&
      any(vapply(as.list(target)[-(1:2)], identical, NA, as.name(counter)))
  }, lapply(assignments_in(body), `[[`, 2)))
  stats::setNames(cells, sprintf(".cell %d", seq_along(cells)))
}

# An expression with each of some parts replaced by a variable, which has the part's name in the list.
with_parts_named <- function(expression, parts) {
  for (name in names(parts)) if (identical(expression, parts[[name]])) return(as.name(name))
  for (i in if (is.call(expression)) seq_along(expression)[-1]) {
    if (is.language(expression[[i]])) expression[[i]] <- with_parts_named(expression[[i]], parts)
  }
  expression
}

holders_of <- function(cells) vapply(cells, function(cell) as.character(cell[[2]]), "")

# Whether each pass has cells of its own, which no other reads.
cells_are_private <- function(trace, cells, body, over, scope) {
  holders <- holders_of(cells)
  indices <- lapply(cells, function(cell) as.list(cell)[-(1:2)])
  is_single <- function(index) !missing(index) && !is.call(index)
  places <- vapply(indices, function(own) paste(vapply(own, is.name, NA), collapse = " "), "")
  is_known(over) && all(vapply(unlist(indices), is_single, NA)) && !any(holders %in% all.names(body)) &&
    !anyDuplicated(holders[!duplicated(paste(holders, places))]) &&
    !any(vapply(holders, function(name) is_list(trace_name(trace, as.name(name), scope)), NA)) &&
    fixed_result(trace, picks_each_once, over)
}

picks_each_once <- function(index) {
  !anyDuplicated(if (is.character(index)) index else floor(as.numeric(positive_index(index))))
}

# The pass works on private copies of what the loop gathers or stores. Whatever else reads those variables is refused.
for_all_passes <- function(trace, call, over, scope) {
  counter <- as.character(call[[2]])
  cells <- cells_of(call[[4]], counter)
  body <- with_parts_named(call[[4]], cells)
  assigned <- setdiff(assigned_in(body), names(cells))
  if ("assign" %in% all.names(body) ||
        (length(cells) && (counter %in% assigned || !cells_are_private(trace, cells, body, over, scope)))) {
    untranslatable("a pass of a loop may read what another has stored")
  }
  ways <- Filter(Negate(is.null), lapply(stats::setNames(nm = setdiff(assigned, counter)), gathering_of, body))
  gathered <- stats::setNames(lapply(names(ways), as.name), sprintf(".gathered %d", seq_along(ways)))
  before <- lapply(stats::setNames(nm = unique(c(names(ways), holders_of(cells)))), function(name) {
    trace_name(trace, as.name(name), scope)
  })
  unset <- list(absent(refusal("a variable is used beyond the pass of a long loop that sets it")))
  scope$vars[[counter]] <- row_of(list(call_base(trace, "as.vector", over)))
  scope$vars[names(cells)] <- lapply(cells, function(cell) {
    tryCatch(trace_expression(trace, cell, scope), gowe_untranslatable = absent)
  })
  scope$vars[setdiff(c(assigned, names(before)), counter)] <- unset
  scope$vars[names(gathered)] <- lapply(ways, function(way) known(way$empty))
  trace_pass(trace, with_parts_named(body, gathered), scope)
  passes <- lapply(scope$vars[c(names(cells), names(gathered))], over_passes, trace = trace, over = over)
  scope$vars[c(assigned, names(passes))] <- unset
  scope$vars[c(counter, names(before))] <- c(list(over), before)
  for (name in names(cells)) assign_to(trace, replace(cells[[name]], 1, list(quote(`[`))), passes[[name]], scope)
  scope$vars[counter] <- unset
  scope$vars[names(ways)] <- Map(function(way, first, all) {
    if (is_list(first)) untranslatable("a loop adds to a list")
    traced_as(trace, way$whole, list(first, all))
  }, ways, before[names(ways)], passes[names(gathered)])
  TRUE
}
