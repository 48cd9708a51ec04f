# R's own functions on values that depend on the unknowns.

standard <- new.env(parent = emptyenv())

# These only move elements about. Each names the arguments that hold elements: all of them, or these places and names.
rearranging <- list(
  c = "all", cbind = "all", rbind = "all", `[` = 1, `[[` = 1, `[<-` = c(1, "value"), `[[<-` = c(1, "value"),
  replace = c(1, 3, "values"), append = c(1, 2, "values"), rev = 1, head = 1, tail = 1, rep = 1, rep_len = 1, t = 1,
  matrix = c(1, "data"), array = c(1, "data"), as.matrix = 1, as.numeric = 1, as.double = 1, as.vector = 1, unname = 1,
  drop = 1, setNames = 1, `names<-` = 1, `dim<-` = 1, `colnames<-` = 1, `rownames<-` = 1, identity = 1, force = 1
)

measuring <- c("length", "dim", "nrow", "ncol", "NROW", "NCOL", "names", "colnames", "seq_along", "is.null",
               "is.matrix", "is.numeric", "is.vector")

reducing <- c("sum", "prod", "max", "min")

standard_functions <- function() {
  if (is.null(standard$functions)) {
    standard$in_java <- jvm("formula.functions")$value
    exports <- getNamespaceExports("gowe")
    laws <- exports[grepl("^[dphH]", exports) & !grepl("^.life", exports)]
    standard$in_java <- c(standard$in_java, laws)
    names <- unique(c(standard$in_java, names(rearranging), measuring, calling_names, names(composed)))
    homes <- list(baseenv(), asNamespace("stats"), asNamespace("utils"), asNamespace("gowe"))
    found <- lapply(names, function(name) {
      for (home in homes) if (exists(name, home, inherits = FALSE)) return(get(name, home))
    })
    standard$functions <- Filter(is.function, stats::setNames(found, names))
  }
  standard$functions
}

# The name under which the translator knows a function, whatever the user calls it; NULL if it does not.
standard_name <- function(fn, label) {
  functions <- standard_functions()
  if (identical(functions[[label]], fn)) return(label)
  if (is_users(fn)) return(NULL)
  for (name in names(functions)) if (identical(functions[[name]], fn)) return(name)
  NULL
}

call_standard <- function(trace, name, fn, args, scope) {
  by_row <- if (any(are_rows(args))) call_by_row(trace, name, fn, args)
  if (!is.null(by_row)) return(by_row)
  own <- composed[[name]]
  if (!is.null(own)) return(own(trace, args, scope))
  if (name %in% calling_names) return(call_over(trace, name, args, scope))
  if (name %in% measuring) return(measured(trace, fn, args[[1]]))
  if (!is.null(rearranging[[name]])) return(rearranged(trace, name, fn, args))
  if (name %in% reducing) return(reduced(trace, name, args))
  call_elementwise(trace, name, fn, args)
}

call_elementwise <- function(trace, name, fn, args) {
  if (length(args) == 1 && name %in% c("+", "-")) args <- c(list(known(0)), args)
  if (name %in% c("pmax", "pmin")) args <- without_na_rm(trace, args)
  else if (!is.primitive(fn$value)) args <- matched(fn$value, args)
  result <- elementwise(trace, name, if (is.primitive(fn$value) && name != "log") unname(args) else args)
  if (name == "ifelse" && result$kind == "term" && length(result$shape) > length(shape_of(args$test))) {
    untranslatable("the test of `ifelse` is shorter than its values")
  }
  result
}

measured <- function(trace, fn, whole) {
  if (!is.null(whole$mask)) untranslatable("the size of a subset depends on the unknowns")
  known(fn$value(if (whole$kind == "bag") whole$items else note_shape(trace, shape_of(whole))))
}

without_na_rm <- function(trace, args) {
  if (!is.null(args$na.rm) && !identical(fixed_value(trace, args$na.rm, "`na.rm`"), FALSE)) {
    untranslatable("`na.rm = TRUE` drops values that depend on the unknowns")
  }
  args$na.rm <- NULL
  unname(args)
}

# The result has the shape of the first longest argument, and the mask of any.
elementwise <- function(trace, name, args) {
  if (any(are_rows(args))) return(elementwise_by_row(trace, name, args))
  # A negative number has whole powers only, so the formula must know them.
  if (name == "^" && is_number(args[[2]]$value) && args[[2]]$value %in% -16:16) {
    args[[2]] <- known(fixed_value(trace, args[[2]]))
  }
  texts <- character(length(args))
  shape <- 1L
  mask <- NULL
  for (i in seq_along(args)) {
    label <- names(args)[i] %||% ""
    arg <- args[[i]]
    is_flag <- label %in% c("log", "log.p", "lower.tail")
    text <- if (is_flag) literal_text(fixed_value(trace, arg, quoted(label))) else text_of(trace, arg)
    texts[i] <- if (nzchar(label)) paste(label, "=", text) else text
    own <- shape_of(arg)
    if (length(shape) > 0 && (i == 1 || length(own) > length(shape) || length(own) == 0)) shape <- own
    mask <- mask %||% arg$mask
  }
  result <- if (name == "!") emit(trace, "==", c(texts, "0"), shape) else emit(trace, name, texts, shape)
  result$mask <- mask
  result
}

# Elements that a condition on the unknowns has left out take a value that changes nothing.
reduced <- function(trace, name, args) {
  neutral <- known(c(sum = 0, prod = 1, max = -Inf, min = Inf)[[name]])
  drops <- !is.null(args$na.rm) && fixed_value(trace, args$na.rm, "`na.rm`")
  args$na.rm <- NULL
  texts <- vapply(args, function(arg) {
    if (drops) arg$mask <- both(trace, arg$mask, negated(trace, elementwise(trace, "is.na", list(arg))))
    text_of(trace, if (is.null(arg$mask)) arg else elementwise(trace, "ifelse", list(arg$mask, arg, neutral)))
  }, "")
  emit(trace, name, texts)
}

# R's own function is run on the positions of the elements, and Java fetches them from where they end up.
rearranged <- function(trace, name, fn, args) {
  if (any(vapply(args, function(arg) arg$kind %in% c("bag", "closure") || is.list(arg$value), NA))) {
    if (name != "[" || !is_known(args[[1]])) return(rearranged_items(trace, name, fn, args))
  }
  holds <- holds_elements(name, args)
  if (name %in% c("[", "[<-") && length(args) == 2 + (name == "[<-") && args[[2]]$kind == "term") {
    return(masked(trace, args))
  }
  pool <- args[holds]
  taken <- 0L
  for (i in which(holds)) {
    if (!is.null(args[[i]]$mask)) untranslatable("a subset whose length depends on the unknowns is rearranged")
    if (is_known(args[[i]]) && length(args[[i]]$value) == 0) fixed_value(trace, args[[i]])
    positions <- if (!is_known(args[[i]]) || !is.null(args[[i]]$value)) note_shape(trace, shape_of(args[[i]])) + taken
    taken <- taken + length(positions)
    args[[i]] <- known(positions)
  }
  shape <- positions_after(trace, name, fn, args)
  fetched(trace, Filter(function(entry) length(shape_of(entry)) > 0, pool), shape, taken)
}

holds_elements <- function(name, args) {
  places <- rearranging[[name]]
  labels <- names(args) %||% character(length(args))
  if (identical(places, "all")) return(labels != "deparse.level")
  (seq_along(args) %in% places & !nzchar(labels)) | labels %in% c(places, "x")
}

positions_after <- function(trace, name, fn, args) {
  empty <- vapply(args, function(arg) arg$kind == "empty", NA)
  args[empty] <- list(known(TRUE))
  if (!all_known(args)) untranslatable("an index or a size given to ", quoted(name), " depends on the unknowns")
  apply_known(trace, fn, args)
}

fetched <- function(trace, pool, index, taken) {
  shape <- shape_of(index)
  texts <- vapply(pool, function(entry) text_of(trace, entry), "")
  whole <- if (length(pool) == 1) texts else emit(trace, "c", texts)$text
  if (is.null(index$slot) && identical(as.integer(index$value), seq_len(taken))) return(term(whole, shape))
  emit(trace, ".at", c(whole, text_of(trace, index)), shape)
}

# x[condition] keeps every element, and the condition with it; x[condition] <- value chooses between the two.
masked <- function(trace, args) {
  if (length(args) == 3) return(choose_between(trace, args[[2]], `$<-`(args$value, "mask", NULL), args[[1]]))
  kept <- elementwise(trace, "+", list(args[[1]], known(0)))
  kept$mask <- both(trace, args[[1]]$mask, args[[2]])
  kept
}

# The elements of a vector, or the items of a list, one entry each.
items_of <- function(trace, entry) {
  if (entry$kind == "bag") return(entry$items)
  if (entry$kind == "closure") return(list(entry))
  if (entry$kind == "row") return(lapply(entry$items, function(column) row_of(list(column))))
  if (is_known(entry)) lapply(list(length, names), fixed_result, trace = trace, entry = entry)
  places <- if (is_known(entry)) entry$value else shape_of(entry)
  if (length(places) > max_traced_calls) untranslatable("it loops over ", big(length(places)), " values one by one")
  stats::setNames(lapply(seq_along(places), function(i) {
    if (is_known(entry)) apply_known(trace, known(`[[`), list(entry, known(i)))
    else rearranged(trace, "[[", known(`[[`), list(entry, known(i)))
  }), names(places))
}

member_of <- function(trace, entry, name) {
  if (is_known(entry)) return(evaluate(trace, call("$", quote(whole), name), list(whole = entry), known(baseenv())))
  if (!entry$kind %in% c("bag", "row")) untranslatable("`$` is applied to numbers")
  items_of(trace, entry)[[name, exact = FALSE]] %||% known(NULL)
}

as_list_entry <- function(trace, items) if (all_known(items)) apply_known(trace, known(list), items) else bag(items)

# The same functions on lists, whose items stand in for their own positions.
rearranged_items <- function(trace, name, fn, args) {
  holds <- holds_elements(name, args)
  items <- list()
  for (i in which(holds)) {
    whole <- name == "[[<-" && i > 1
    own <- if (whole) args[i] else items_of(trace, args[[i]])
    places <- stats::setNames(as.list(length(items) + seq_along(own)), names(own))
    items <- c(items, unname(own))
    args[[i]] <- known(if (whole) places[[1]] else places)
  }
  if (name %in% c("cbind", "rbind", "matrix", "as.matrix")) untranslatable(quoted(name), " is given a list")
  places <- fixed_value(trace, positions_after(trace, name, fn, args), "an index")
  if (name == "[[") return(items[[places]])
  chosen <- lapply(places, function(place) if (is.null(place)) known(NULL) else items[[place]])
  if (name %in% c("as.numeric", "as.double")) joined(trace, chosen) else as_list_entry(trace, chosen)
}

joined <- function(trace, items, with = "c") {
  items <- lapply(items, function(item) if (item$kind == "bag") joined(trace, item$items) else item)
  call_function(trace, known(get(with, baseenv())), items, with, NULL)
}
