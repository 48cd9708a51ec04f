# A long loop is traced once, for all its passes together. A value that differs from pass to pass is then a `row`: its
# `items` are the elements that one pass sees, each as a vector over the passes.

max_unrolled <- 8
max_row_width <- 100

row_of <- function(items) list(kind = "row", items = items)

are_rows <- function(entries) vapply(entries, function(entry) entry$kind == "row", NA)

columns_of <- function(trace, entry) {
  if (entry$kind == "row") return(entry$items)
  if (is_known(entry) && length(entry$value) == 1) fixed_result(trace, length, entry)
  size <- length(shape_of(entry))
  if (size > max_row_width) untranslatable("each pass of a loop works on ", big(size), " values")
  if (size == 1) list(entry) else items_of(trace, entry)
}

joined_row <- function(trace, entries) row_of(unlist(lapply(entries, columns_of, trace = trace), recursive = FALSE))

# An operation on single elements, for each element that a pass sees.
by_column <- function(trace, args, operation) {
  columns <- lapply(args, columns_of, trace = trace)
  if (any(lengths(columns) == 0)) untranslatable("only some passes of a loop give a value")
  longest <- columns[[which.max(lengths(columns))]]
  row_of(stats::setNames(lapply(seq_along(longest), function(j) {
    operation(lapply(columns, function(own) own[[(j - 1) %% length(own) + 1]]))
  }), names(longest)))
}

elementwise_by_row <- function(trace, name, args) {
  name <- switch(name, `&&` = "&", `||` = "|", name)
  by_column(trace, args, function(columns) {
    if (all_known(columns)) apply_known(trace, known(standard_functions()[[name]]), columns)
    else elementwise(trace, name, columns)
  })
}

# NULL for a function that needs no rule of its own.
call_by_row <- function(trace, name, fn, args) {
  if (name %in% c("[", "[[") && any(are_rows(args[-1]))) return(indexed_by_row(trace, args))
  if (name %in% measuring) return(known(fn$value(vapply(args[[1]]$items, length, 0L))))
  if (name %in% c("as.numeric", "as.double")) {
    return(by_column(trace, args, function(one) if (all_known(one)) apply_known(trace, fn, one) else one[[1]]))
  }
  if (name %in% c("t", "drop", "as.vector", "as.matrix", "unname", "unlist")) return(args[[1]])
  if (name %in% c("%*%", "crossprod")) return(inner_by_row(trace, args))
  if (name %in% reducing) return(reduced_by_row(trace, name, without_na_rm(trace, args)))
  if (!is.null(rearranging[[name]])) {
    moved <- rearranged_items(trace, name, fn, args)
    listed <- any(vapply(args, function(arg) arg$kind == "bag" || is.list(arg$value), NA))
    return(if (listed || name == "[[") moved else joined_row(trace, items_of(trace, moved)))
  }
  NULL
}

reduced_by_row <- function(trace, name, args) {
  operator <- c(sum = "+", prod = "*", max = "pmax", min = "pmin")[[name]]
  Reduce(function(a, b) elementwise(trace, operator, list(a, b)), items_of(trace, joined_row(trace, args)))
}

inner_by_row <- function(trace, args) {
  widths <- lengths(lapply(args, columns_of, trace = trace))
  if (length(args) != 2 || widths[1] != widths[2]) untranslatable("each pass of a loop multiplies matrices")
  reduced_by_row(trace, "sum", list(elementwise(trace, "*", args)))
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
  args$drop <- NULL
  pick <- function(from, ...) call_function(trace, known(`[`), list(from, ...), "[", NULL)
  index_of <- function(column) {
    if (!is_known(column)) untranslatable("an index depends on the unknowns")
    apply_known(trace, known(positive_index), list(column))
  }
  by_row <- are_rows(args[-1])
  if (all(by_row)) {
    return(by_column(trace, args[-1], function(columns) {
      indices <- lapply(columns, index_of)
      pick(whole, if (length(indices) == 1) indices[[1]] else apply_known(trace, known(cbind), indices))
    }))
  }
  if (length(by_row) != 2 || length(args[[1 + which(by_row)]]$items) != 1) {
    untranslatable("a loop takes part of an array")
  }
  if (by_row[2]) whole <- call_function(trace, known(t), list(whole), "t", NULL)
  other <- args[[1 + which(!by_row)]]
  part <- pick(whole, index_of(args[[1 + which(by_row)]]$items[[1]]), if (other$kind == "empty") known(TRUE) else other,
               drop = known(FALSE))
  row_of(matrix_columns(trace, part))
}

matrix_columns <- function(trace, whole) {
  measure <- function(name) fixed_value(trace, call_function(trace, known(get(name)), list(whole), name, NULL))
  if (measure("ncol") > max_row_width) untranslatable("each pass of a loop works on too many values")
  stats::setNames(lapply(seq_len(measure("ncol")), function(j) {
    call_function(trace, known(`[`), list(whole, known(TRUE), known(j), drop = known(TRUE)), "[", NULL)
  }), measure("colnames"))
}

# Any other function of R's, on data alone.
known_by_row <- function(trace, fn, args, label) {
  by_row <- are_rows(args)
  columns <- lapply(args, function(arg) if (arg$kind == "row" && length(arg$items) == 1) arg$items[[1]] else arg)
  if (!all_known(columns)) refuse_call(label)
  row_of(list(apply_known(trace, known(each_row), c(list(fn, known(by_row)), columns))))
}

each_row <- function(.fn, .by_row, ...) {
  args <- list(...)
  values <- lapply(seq_along(args[[which(.by_row)[1]]]), function(i) {
    do.call(.fn, replace(args, .by_row, lapply(args[.by_row], `[`, i)))
  })
  if (any(lengths(values) != 1)) untranslatable("the passes of a loop work on vectors of their own")
  unlist(values)
}
