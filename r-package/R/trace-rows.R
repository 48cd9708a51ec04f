# A long loop is traced once, for all its passes together. A value that differs from pass to pass is then a row: its
# `items` are the elements that one pass sees, each as a vector over the passes. What has no rule here is refused, and
# the loop is then traced pass by pass.

max_unrolled <- 8
max_row_width <- 100

columns_of <- function(trace, entry) {
  if (entry$kind == "row") return(entry$items)
  if (is_list(entry) || is_function(entry) || !entry$kind %in% c("known", "term")) {
    untranslatable("a pass of a loop makes a list")
  }
  if (sum(dim(entry$shape %||% entry$value) > 1) > 1) untranslatable("each pass of a loop works on a matrix")
  if (size_of(entry) > max_row_width) untranslatable("each pass of a loop works on ", big(size_of(entry)), " values")
  if (size_of(entry) != 1 || !is.null(entry$mask)) return(items_of(trace, entry))
  if (is_known(entry)) fixed_result(trace, length, entry)
  stats::setNames(list(entry), names(entry$shape %||% entry$value))
}

joined_row <- function(trace, entries) {
  row_of(stats::setNames(unlist(lapply(unname(entries), columns_of, trace = trace), FALSE) %||% list(),
                         if (all(vapply(entries, size_of, 0L) == 1)) names(entries)))
}

# An operation on single elements, for each element that a pass sees.
by_column <- function(trace, args, operation) {
  columns <- lapply(args, columns_of, trace = trace)
  if (any(lengths(columns) == 0)) untranslatable("only some passes of a loop give a value")
  longest <- columns[lengths(columns) == max(lengths(columns))]
  row_of(stats::setNames(lapply(seq_along(longest[[1]]), function(j) {
    operation(lapply(columns, function(own) own[[(j - 1) %% length(own) + 1]]))
  }), names(Find(function(own) !is.null(names(own)), longest))), any(vapply(args, is_transposed, NA)))
}

is_transposed <- function(entry) isTRUE(entry$transposed) || identical(dim(entry$shape %||% entry$value)[1], 1L)

# R computes what is data in every pass. But its ifelse() is only as long as the test.
elementwise_by_row <- function(trace, name, args) {
  by_column(trace, args, function(columns) {
    if (!all_known(columns) || (name == "ifelse" && size_of(columns[[1]]) == 1)) {
      return(elementwise(trace, name, columns))
    }
    apply_known(trace, known(if (name == ".true") is_true_each else standard_functions()[[name]]), columns)
  })
}

is_true_each <- function(tests) as.logical(tests) %in% TRUE

# NULL for a function that needs no rule of its own.
call_by_row <- function(trace, name, fn, args) {
  if (name %in% c("[", "[[") && any(are(args[-1], "row"))) return(indexed_by_row(trace, args))
  if (name %in% c("%*%", "crossprod")) return(inner_by_row(trace, name, args))
  if (name %in% reducing) return(reduced_by_row(trace, name, args))
  alone <- if (length(args) == 1) of_one_row(trace, name, fn, args[[1]])
  if (!is.null(alone)) return(alone)
  if (name %in% c(measuring, asking_type)) refuse_call(name)
  if (!name %in% rearranging) return(NULL)
  moved <- rearranged_items(trace, name, fn, args)
  if (name == "[[" || any(vapply(args, is_list, NA))) moved else joined_row(trace, items_of(trace, moved))
}

of_one_row <- function(trace, name, fn, row) {
  switch(
    name,
    length = , names = , seq_along = , is.null = , is.matrix = known(fn$value(lengths(row$items))),
    t = row_of(row$items, !row$transposed), as.matrix = row, drop = , unlist = row_of(row$items),
    as.vector = , unname = row_of(unname(row$items)),
    as.numeric = , as.double = row_of(lapply(unname(row$items), function(one) call_base(trace, name, one)))
  )
}

reduced_by_row <- function(trace, name, args) {
  operator <- c(sum = "+", prod = "*", max = "pmax", min = "pmin")[[name]]
  elements <- unname(items_of(trace, joined_row(trace, args[labels_of(args) != "na.rm"])))
  neutral <- known(c(sum = 0, prod = 1, max = -Inf, min = Inf)[[name]])
  if (fixed_flag(trace, args[["na.rm"]], FALSE)) {
    elements <- lapply(elements, function(one) {
      elementwise(trace, "ifelse", list(elementwise(trace, "is.na", list(one)), neutral, one))
    })
  }
  total <- Reduce(function(a, b) elementwise(trace, operator, list(a, b)), elements) %||% refuse_call(name)
  call_base(trace, "as.numeric", total)
}

inner_by_row <- function(trace, name, args) {
  widths <- vapply(args, size_of, 0L)
  is_column <- function(entry) identical(dim(entry$shape %||% entry$value)[2], 1L)
  outer <- length(args) == 2 && widths[1] > 1 &&
    (is_transposed(args[[2]]) || if (name == "crossprod") is_transposed(args[[1]]) else is_column(args[[1]]))
  if (length(args) != 2 || widths[1] != widths[2] || outer) untranslatable("each pass of a loop multiplies matrices")
  reduced_by_row(trace, "sum", list(elementwise(trace, "*", unname(args))))
}

# A negative or logical index picks other elements in a vector than it does alone.
positive_index <- function(index) {
  if (is.logical(index) || (is.numeric(index) && !isTRUE(all(index >= 1)))) untranslatable("an index is not positive")
  index
}

indexed_by_row <- function(trace, args) {
  whole <- args[[1]]
  if (whole$kind %in% c("row", "bag") || (is.list(whole$value) && length(args) == 2)) {
    untranslatable("a loop picks the items of a list")
  }
  transposed <- !fixed_flag(trace, args[["drop"]], TRUE)
  args <- args[labels_of(args) != "drop"]
  by_row <- are(args[-1], "row")
  singles <- all(vapply(args[-1][by_row], size_of, 0L) == 1)
  if (all(by_row) && (length(by_row) == 1 || (singles && !is_frame(whole)))) {
    return(by_column(trace, args[-1], function(columns) element_by_row(trace, whole, columns)))
  }
  if (!all(length(by_row) == 2, sum(by_row) == 1, singles, by_row[1] | !is_frame(whole))) {
    untranslatable("a loop takes part of an array")
  }
  if (by_row[2]) whole <- call_base(trace, "t", whole)
  index <- index_by_row(trace, args[[1 + which(by_row)]]$items[[1]])
  part <- call_base(trace, "[", whole, index, args[[1 + which(!by_row)]], drop = known(FALSE))
  row_of(matrix_columns(trace, part), transposed && by_row[1])
}

index_by_row <- function(trace, column) {
  if (!is_known(column)) untranslatable("an index depends on the unknowns")
  apply_known(trace, known(positive_index), list(column))
}

element_by_row <- function(trace, whole, columns) {
  indices <- lapply(columns, index_by_row, trace = trace)
  index <- if (length(indices) == 1) indices[[1]] else apply_known(trace, known(cbind), indices)
  call_base(trace, "unname", call_base(trace, "[", whole, index))
}

matrix_columns <- function(trace, whole) {
  measure <- function(name) fixed_value(trace, call_base(trace, name, whole))
  if (measure("ncol") > max_row_width) untranslatable("each pass of a loop works on too many values")
  stats::setNames(lapply(seq_len(measure("ncol")), function(j) {
    call_base(trace, "[", whole, absent(), known(j), drop = known(TRUE))
  }), measure("colnames"))
}

# Any other function of R's, on data alone.
known_by_row <- function(trace, fn, args, label) {
  by_row <- are(args, "row")
  columns <- lapply(args, function(arg) if (arg$kind == "row" && length(arg$items) == 1) arg$items[[1]] else arg)
  if (!all_known(columns) || any_with_effects(trace, columns)) refuse_call(label)
  row_of(list(apply_known(trace, known(each_row), c(list(fn, known(by_row)), columns))))
}

each_row <- function(.fn, .by_row, ...) {
  args <- list(...)
  values <- lapply(seq_len(max(lengths(args[.by_row]))), function(i) {
    do.call(.fn, replace(args, .by_row, lapply(args[.by_row], function(column) column[min(i, length(column))])))
  })
  if (any(lengths(values) != 1)) untranslatable("the passes of a loop work on vectors of their own")
  unlist(values)
}
