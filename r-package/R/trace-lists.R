# Lists and data frames that hold something which depends on the unknowns.

# The elements of a vector, or the items of a list, one entry each.
items_of <- function(trace, entry) {
  if (!is.null(entry$passes)) return(items_of_passes(trace, entry$passes))
  if (entry$kind == "bag") return(entry$items)
  if (is_function(entry)) return(list(entry))
  if (entry$kind == "row") return(lapply(entry$items, function(column) row_of(list(column))))
  places <- if (is_known(entry)) entry$value else noted_shape(trace, entry)
  if (is_known(entry)) lapply(list(length, names), fixed_result, trace = trace, entry)
  if (length(places) > max_traced_work) untranslatable("it loops over ", big(length(places)), " values one by one")
  stats::setNames(lapply(seq_along(places), function(i) {
    if (is_known(entry)) apply_known(trace, known(`[[`), list(entry, known(i)))
    else rearranged(trace, "[[", known(`[[`), list(entry, known(i)))
  }), names(places))
}

member_of <- function(trace, entry, name) {
  over_either(trace, list(entry), function(entries) {
    whole <- entries[[1]]
    if (is_known(whole)) return(evaluate(trace, call("$", quote(whole), name), list(whole = whole), known(baseenv())))
    if (!whole$kind %in% c("bag", "row")) stop(r_error("`$` is applied to numbers"))
    items_of(trace, whole)[[name, exact = FALSE]] %||% known(NULL)
  })
}

as_list_entry <- function(trace, items) if (all_known(items)) apply_known(trace, known(list), items) else bag(items)

listing_names <- c("c", "[", "[[", "[<-", "[[<-", "replace", "append", "rev", "head", "tail", "rep", "rep_len",
                   "unname", "as.vector", "setNames", "names<-", "as.numeric", "as.double")

# The rearranging functions again, with each item standing in for its own position.
rearranged_items <- function(trace, name, fn, args) {
  if (!name %in% listing_names || any(c("recursive", "mode") %in% names(args))) {
    untranslatable(quoted(name), " is given a list")
  }
  items <- list()
  for (i in which(holds_elements(trace, name, fn, args))) {
    arg <- args[[i]]
    if (is_known(arg) && fixed_result(trace, is.null, arg)) next
    if (!is.null(dim(arg$value)) && is_list(arg) && !is_frame(arg)) {
      untranslatable(quoted(name), " is given a matrix of lists")
    }
    single <- name == "[[<-" && i > 1
    own <- if (single) args[i] else items_of(trace, arg)
    places <- stats::setNames(as.list(length(items) + seq_along(own)), names(own))
    items <- c(items, unname(own))
    args[[i]] <- known(if (single) places[[1]] else places)
  }
  if (name == "[[<-" && is.null(args[[1]]$value)) args[[1]] <- known(list())
  items_at(trace, name, items, fixed_value(trace, positions_after(trace, name, fn, args)))
}

items_at <- function(trace, name, items, places) {
  item_at <- function(place) if (is.null(place)) known(NULL) else items[[place]]
  if (name == "[[") return(item_at(places))
  chosen <- lapply(places, item_at)
  if (!name %in% as_number_names) return(as_list_entry(trace, chosen))
  if (any(vapply(chosen, size_of, 0L) != 1)) stop(r_error("a list is not one of single numbers"))
  call_base(trace, name, joined(trace, chosen))
}

# What unlist() makes of some items.
joined <- function(trace, items, with = "c") {
  items <- lapply(items, function(item) if (is_list(item)) call_base(trace, "unlist", item) else item)
  call_function(trace, known(get(with, baseenv())), items, with, NULL)
}

unlisted <- function(trace, args, fn) {
  args <- matched(trace, unlist, args)
  if (!fixed_flag(trace, args$recursive, TRUE) || is.null(args$x)) refuse_call("unlist")
  if (!is_list(args$x)) return(args$x)
  whole <- if (is.null(args$x$passes)) joined(trace, args$x$items) else passes_in_turn(trace, args$x$passes)
  if (fixed_flag(trace, args$use.names, TRUE)) whole else call_base(trace, "unname", whole)
}

listed <- function(trace, args, fn) {
  if (length(args) != 1) refuse_call("as.list")
  if (is.null(args[[1]]$passes)) bag(items_of(trace, args[[1]])) else args[[1]]
}

# A data frame of named vectors, each recycled to the longest.
frame_of <- function(trace, columns) {
  plain <- vapply(columns, function(column) {
    (column$kind == "term" && is.null(column$mask)) || (is_known(column) && is.atomic(column$value))
  }, NA)
  if (!all(plain) || !identical(make.names(labels_of(columns), TRUE), names(columns))) refuse_call("data.frame")
  sizes <- vapply(columns, function(column) fixed_value(trace, call_base(trace, "NROW", column)), 0L)
  if (any(sizes != vapply(columns, size_of, 0L)) || any(sizes == 0)) refuse_call("data.frame")
  if (any(max(sizes) %% sizes != 0)) stop(r_error("the columns of a data frame differ in length"))
  bag(frame = TRUE, Map(function(column, size) {
    if (size < max(sizes)) column <- call_base(trace, "rep", column, length.out = known(max(sizes)))
    if (column$kind == "term") call_base(trace, "as.vector", column) else call_base(trace, "unname", column)
  }, columns, sizes))
}

new_frame <- function(trace, args, fn) {
  if (fixed_flag(trace, args[["stringsAsFactors"]], FALSE) || any(names(args) %in% c("row.names", "check.names"))) {
    refuse_call("data.frame")
  }
  columns <- list()
  for (i in which(labels_of(args) != "stringsAsFactors")) {
    columns <- c(columns, if (is_frame(args[[i]]) && i == 1) items_of(trace, args[[i]]) else args[i])
  }
  frame_of(trace, columns)
}

rearranged_frame <- function(trace, name, fn, args) {
  columns <- bag(items_of(trace, args[[1]]))
  if (name == "as.matrix" && length(args) == 1) return(joined(trace, columns$items, "cbind"))
  if (name == "[" && length(args) == 3 && is.null(names(args))) {
    return(part_of_frame(trace, columns, args[[2]], args[[3]]))
  }
  if (name == "[[<-" && size_of(args[[3]]) > size_of(columns$items[[1]])) stop(r_error("a column is too long"))
  if (name %in% c("c", "[[")) return(rearranged_items(trace, name, fn, replace(args, 1, list(columns))))
  if (!paste(name, length(args)) %in% c("[ 2", "[[<- 3")) untranslatable(quoted(name), " is given a data frame")
  frame_of(trace, items_of(trace, rearranged_items(trace, name, fn, replace(args, 1, list(columns)))))
}

part_of_frame <- function(trace, columns, rows, chosen) {
  if (is.character(rows$value)) untranslatable("the rows of a data frame are picked by name")
  columns <- items_of(trace, call_base(trace, "[", columns, chosen))
  parts <- lapply(columns, function(column) call_base(trace, "[", column, rows))
  if (length(parts) == 1) parts[[1]] else frame_of(trace, parts)
}
