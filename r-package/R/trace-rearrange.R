# Functions that only move elements about. R's own is run on their positions, and Java fetches them from where they end
# up. So every index, name and attribute is R's.

rearranging <- c(
  "c", "cbind", "rbind", "[", "[[", "[<-", "[[<-", "replace", "append", "rev", "head", "tail", "rep", "rep_len",
  "rep.int", "t", "matrix", "array", "as.matrix", "as.numeric", "as.double", "as.vector", "unname", "drop", "setNames",
  "names<-", "dim<-", "colnames<-", "rownames<-", "dimnames<-", "split"
)

as_number_names <- c("as.numeric", "as.double")

# Which arguments hold elements: the first formal, and any that are put among its own.
holds_elements <- function(trace, name, fn, args) {
  if (name %in% c("c", "cbind", "rbind")) return(!labels_of(args) %in% c("deparse.level", "recursive", "use.names"))
  if (startsWith(name, "[")) return(seq_along(args) %in% c(1, if (endsWith(name, "<-")) length(args)))
  seq_along(args) %in% unlist(places_of(trace, fn$value, args)[c(names(formals(args(fn$value)))[1], "values")])
}

rearranged <- function(trace, name, fn, args) {
  holds <- holds_elements(trace, name, fn, args)
  whole <- args[[1]]
  if (!any(holds)) refuse_call(name)
  if (any(vapply(args[holds], function(arg) is_list(arg) || is_function(arg), NA)) ||
        (name == "[[<-" && is_known(whole) && is.null(whole$value))) {
    return(if (is_frame(whole)) rearranged_frame(trace, name, fn, args) else rearranged_items(trace, name, fn, args))
  }
  if (name %in% c("[", "[[", "[<-") && length(args) == 2 + (name == "[<-") && args[[2]]$kind == "term") {
    return(indexed_by_term(trace, name, args))
  }
  moved <- if (moves_nothing(name, args)) whole else moved_elements(trace, name, fn, args, holds)
  if (name %in% as_number_names) moved$logical <- FALSE
  moved
}

# The formula then serves data of any length, and a mask is kept.
moves_nothing <- function(name, args) {
  length(args) == 1 && name %in% c("c", "as.vector", "unname", "drop", as_number_names) &&
    is.null(attributes(args[[1]]$shape))
}

moved_elements <- function(trace, name, fn, args, holds) {
  pool <- list()
  taken <- 0L
  for (i in which(holds)) {
    arg <- args[[i]]
    if (is_known(arg) && length(arg$value) == 0) {
      args[[i]] <- known(fixed_value(trace, arg))
    } else {
      positions <- noted_shape(trace, arg) + taken
      taken <- taken + length(positions)
      pool <- c(pool, list(arg))
      args[[i]] <- known(positions)
    }
  }
  index <- positions_after(trace, name, fn, args)
  texts <- vapply(pool, text_of, "", trace = trace)
  source <- term(if (length(pool) == 1) texts else emit(trace, "c", texts)$text, seq_len(taken),
                 all(vapply(pool, is_logical, NA)))
  if (name == "split") return(bag(lapply(items_of(trace, index), fetched, trace = trace, source = source)))
  if (!is.numeric(index$value)) refuse_call(name)
  fetched(trace, source, index)
}

positions_after <- function(trace, name, fn, args) {
  if (!all_given(args)) {
    untranslatable("an index or a size given to ", quoted(name), " depends on the unknowns")
  }
  apply_known(trace, fn, args)
}

fetched <- function(trace, source, index) {
  shape <- noted_shape(trace, index)
  if (is.null(index$slot) && identical(as.integer(index$value), source$shape)) {
    return(term(source$text, shape, source$logical))
  }
  emit(trace, ".at", c(source$text, text_of(trace, index)), shape, source$logical)
}

# x[condition] keeps every element, and the condition as its mask; x[condition] <- value chooses between the two.
indexed_by_term <- function(trace, name, args) {
  whole <- args[[1]]
  index <- args[[2]]
  assigns <- name == "[<-"
  if (!index$logical && !assigns) return(picked(trace, whole, index))
  if (!all(name != "[[", index$logical, size_of(index) %in% c(1, size_of(whole)), identical(whole$mask, index$mask),
           !assigns | is.null(whole$mask))) {
    untranslatable("an index given to ", quoted(name), " depends on the unknowns")
  }
  note_test(trace, index)
  shape <- seq_len(size_of(whole))
  kept <- term(text_of(trace, unmasked(whole)), shape, is_logical(whole))
  kept$mask <- term(both(trace, whole$mask, unmasked(index))$text, shape, TRUE)
  if (!assigns) return(kept)
  common_mask(trace, list(kept, args[[3]]))
  if (!is.null(args[[3]]$mask) && !for_law(trace)) give_up(trace, call_base(trace, "anyNA", index))
  changed <- elementwise(trace, "ifelse", list(elementwise(trace, ".true", list(index)), unmasked(args[[3]]), whole))
  changed$shape <- shape_of(whole)
  changed
}

max_picked <- 20

# Elements of a short vector, by numbers that depend on the unknowns. Any other number is left to R.
picked <- function(trace, whole, index) {
  if (size_of(whole) > max_picked || !is.null(index$mask)) untranslatable("an index depends on the unknowns")
  items <- items_of(trace, whole)
  number <- elementwise(trace, "floor", list(index))
  is_element <- lapply(seq_along(items), function(i) elementwise(trace, "==", list(number, known(i))))
  all_found <- call_base(trace, "all", any_of(trace, is_element) %||% never)
  give_up(trace, negated(trace, call_base(trace, "isTRUE", all_found)))
  value <- known(NA)
  for (i in seq_along(items)) value <- elementwise(trace, "ifelse", list(is_element[[i]], items[[i]], value))
  value$shape <- seq_len(size_of(index))
  value
}
