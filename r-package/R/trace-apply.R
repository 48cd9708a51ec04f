# The apply family, do.call() and Reduce(). The `passes` of a long one are what each gives: its `columns`, each a vector
# over the passes, and the `names` of those.

call_over <- function(trace, name, args, scope) {
  args <- matched(trace, standard_functions()[[name]], args)
  if (name == "do.call") return(trace_do_call(trace, args, scope))
  fn <- args[["FUN"]] %||% args[["f"]] %||% refuse_call(name)
  several <- name %in% c("mapply", "Map")
  further <- if (!several) args$...$items else if (!is.null(args$MoreArgs)) items_of(trace, args$MoreArgs)
  each <- function(...) call_function(trace, fn, c(list(...), further), "FUN", scope)
  if (name == "Reduce") return(trace_reduce(trace, args, each))
  over <- if (several) args$...$items else if (!is.null(args[["X"]])) list(args[["X"]])
  if (length(over) == 0 || any(names(over) %in% c("MoreArgs", "SIMPLIFY", "USE.NAMES"))) refuse_call(name)
  if (!is.null(args$FUN.VALUE) && !is.null(fixed_result(trace, dim, args$FUN.VALUE))) refuse_call(name)
  results <- if (name == "apply") trace_apply(trace, args, each, scope)
  else each_result(trace, over, each, scope, result_names(trace, name, args, over[[1]]))
  simplifies <- !name %in% c("lapply", "Map") && fixed_flag(trace, args$simplify %||% args$SIMPLIFY, TRUE)
  if (simplifies) simplified(trace, results) else results
}

result_names <- function(trace, name, args, first) {
  wanted <- fixed_flag(trace, args$USE.NAMES, TRUE)
  if (!wanted && name != "sapply") return(NULL)
  if (is_known(first)) {
    fixed_result(trace, names_or_text, first, known(wanted && name != "lapply"))
  } else {
    names(first$shape %||% items_of(trace, first))
  }
}

names_or_text <- function(x, by_text) names(x) %||% if (by_text && is.character(x)) x

are_all_equal <- function(sizes) all(sizes == sizes[1])

# A list of what a function gives for each element.
each_result <- function(trace, over, each, scope, names) {
  together <- all_passes(trace, over, scope, function() {
    sizes <- if (length(over) > 1) lapply(over, function(entry) call_base(trace, "length", entry))
    if (length(sizes) && !fixed_result(trace, are_all_equal, joined(trace, unname(sizes)))) refuse_call("mapply")
    elements <- lapply(over, function(entry) row_of(list(call_base(trace, "unname", entry))))
    passes_of(trace, do.call(each, elements), over[[1]], names)
  })
  together %||% as_list_entry(trace, stats::setNames(in_turn(each, lapply(over, items_of, trace = trace)), names))
}

in_turn <- function(each, items) {
  if (length(unique(lengths(items) == 0)) > 1) refuse_call("mapply")
  do.call(Map, c(list(each), items))
}

passes_of <- function(trace, value, over, names) {
  if (isTRUE(value$transposed) || size_of(value) == 0) untranslatable("each pass of a loop gives a matrix")
  columns <- lapply(columns_of(trace, value), function(column) {
    call_base(trace, "unname", over_passes(trace, row_of(list(column)), over))
  })
  bag(NULL, passes = list(columns = columns, names = names))
}

items_of_passes <- function(trace, passes) {
  elements <- lapply(passes$columns, items_of, trace = trace)
  spend(trace, sum(lengths(elements)))
  stats::setNames(do.call(Map, c(list(function(...) joined(trace, list(...))), elements)), passes$names)
}

# A matrix with a column for each pass.
passes_as_columns <- function(trace, passes) {
  call_base(trace, "colnames<-", joined(trace, passes$columns, "rbind"), value = known(passes$names))
}

passes_in_turn <- function(trace, passes) {
  if (length(passes$columns) > 1) return(call_base(trace, "as.vector", passes_as_columns(trace, passes)))
  if (is.null(passes$names)) return(passes$columns[[1]])
  call_base(trace, "names<-", passes$columns[[1]], value = known(passes$names))
}

# As sapply() simplifies.
simplified <- function(trace, results) {
  if (is_known(results)) return(apply_known(trace, known(simplify2array), list(results, higher = known(FALSE))))
  passes <- results$passes
  if (length(passes$columns) == 1) return(passes_in_turn(trace, passes))
  if (!is.null(passes)) return(passes_as_columns(trace, passes))
  over_either(trace, results$items, function(items) {
    if (!all(vapply(items, holds_numbers, NA) | are(items, "row"))) untranslatable("`sapply` gives lists")
    sizes <- unique(vapply(items, function(item) fixed_value(trace, call_base(trace, "length", item)), 0L))
    if (length(sizes) > 1 || sizes == 0) return(as_list_entry(trace, items))
    if (sizes == 1) return(joined(trace, items))
    joined(trace, lapply(items, function(item) call_base(trace, "c", item)), "cbind")
  })
}

trace_do_call <- function(trace, args, scope) {
  if (!is.null(args$envir) || is.null(args$what) || is.null(args$args) || !is_list(args$args)) refuse_call("do.call")
  passes <- args$args$passes
  name <- if (!is.null(passes)) summary_named(trace, args$what, scope)
  if (isTRUE(name %in% c("c", "sum"))) return(call_base(trace, name, passes_in_turn(trace, passes)))
  if (isTRUE(name == "cbind")) return(passes_as_columns(trace, passes))
  if (isTRUE(name == "rbind")) return(call_base(trace, "t", passes_as_columns(trace, passes)))
  items <- items_of(trace, args$args)
  if (!fixed_flag(trace, args$quote, FALSE) && any(vapply(items, function(item) is.language(item$value), NA))) {
    untranslatable("`do.call` is given an expression")
  }
  call_function(trace, args$what, items, "what", scope)
}

# The name of one of R's functions, which is given as itself or by name; otherwise NULL.
summary_named <- function(trace, fn, scope) {
  if (is_text(fn$value)) fn <- find_function(trace, fixed_value(trace, fn), scope)
  if (is.function(fn$value)) standard_name(fixed_function(trace, fn)$value, "c")
}

trace_reduce <- function(trace, args, each) {
  if (fixed_flag(trace, args$accumulate, FALSE) || fixed_flag(trace, args$right, FALSE) || is.null(args$x)) {
    refuse_call("Reduce")
  }
  total <- unname(c(`+` = "sum", `*` = "prod")[summary_named(trace, args$f, NULL) %||% ""])
  columns <- if (args$x$kind == "term" && size_of(args$x) > 0) list(args$x) else args$x$passes$columns
  items <- if (is.na(total) || is.null(columns)) items_of(trace, args$x)
  else list(joined(trace, lapply(columns, function(column) call_base(trace, total, column))))
  Reduce(each, c(if (!is.null(args$init)) list(args$init), unname(items))) %||% known(NULL)
}

trace_apply <- function(trace, args, each, scope) {
  margin <- fixed_value(trace, args$MARGIN %||% refuse_call("apply"), "the margin of `apply`")
  if (!is_number(margin) || !margin %in% 1:2 || length(fixed_value(trace, call_base(trace, "dim", args$X))) != 2) {
    refuse_call("apply")
  }
  whole <- call_base(trace, "as.matrix", args$X)
  turned <- function(turn) if (turn) call_base(trace, "t", whole) else whole
  names <- fixed_value(trace, call_base(trace, if (margin == 1) "rownames" else "colnames", whole))
  together <- all_passes(trace, list(whole), scope, function() {
    columns <- matrix_columns(trace, turned(margin == 2))
    if (length(columns) == 0 || !is_long_vector(columns[[1]])) untranslatable("there are few passes")
    passes_of(trace, each(row_of(columns)), columns[[1]], names)
  })
  together %||% as_list_entry(trace, lapply(matrix_columns(trace, turned(margin == 1)), each))
}
