# The translator's R half walks a function, has R evaluate whatever does not depend on the unknowns, and writes the rest
# as lines of a formula for org.gowe.formula. It translates only what it has a rule for, and refuses all else.
# This file names all that it works with: the kinds of entry, which stand for R's values, and the state of a trace.

# An ordinary R value. If it has a `slot`, a recipe makes it anew at each use; see trace-recipe.R.
known <- function(value) list(kind = "known", value = value)

# Numbers that depend on the unknowns. `text` names them in the formula, and `shape` holds their positions, with the
# attributes that R would give them. If it has a `mask`, only the elements where that holds exist, as in x[x > p].
term <- function(text, shape = 1L, logical = FALSE) list(kind = "term", text = text, shape = shape, logical = logical)

# A list or a data frame with an item that is not known. A long lapply() leaves the items unmade, in `passes`.
bag <- function(items, frame = FALSE, passes = NULL) list(kind = "bag", items = items, frame = frame, passes = passes)

# What one pass of a long loop sees: each of its elements, as a vector over the passes; see trace-rows.R.
row_of <- function(items, transposed = FALSE) list(kind = "row", items = items, transposed = transposed)

# A function that was made inside the traced one.
closure <- function(definition, scope) list(kind = "closure", definition = definition, scope = scope)

# One of two entries that are too unlike for a term, such as the arms of an `if` that differ in length.
either <- function(condition, yes, no) list(kind = "either", condition = condition, yes = yes, no = no)

# No value. To use it raises `reason`; an argument that was left empty has none.
absent <- function(reason = NULL) list(kind = "absent", reason = reason)

# `lines` are the formula so far, and `work` counts towards max_traced_work. A law has no `recipe`.
# `place` says where the walk is, and is put back whole if an attempt fails:
#   path      the condition under which this line is reached: NULL for always, and `never`
#   exits     the returns, breaks and errors that are on their way to what catches them
#   stops     the conditions under which the formula is NaN, because R would stop or its value is not known
#   tests     the conditions that the function itself branches on
#   handlers  which of "error" and "warning" a tryCatch() is waiting for
#   by_rows   whether a long loop is being traced for all its passes together
#   depth     how deep the calls are nested
new_trace <- function(recipe = NULL) {
  place <- list(exits = list(), stops = list(), tests = list(), handlers = character(), by_rows = FALSE, depth = 0)
  list2env(list(lines = character(), work = 0, recipe = recipe, place = place), parent = emptyenv())
}

for_law <- function(trace) is.null(trace$recipe)

never <- known(FALSE)

# A call is one unit of work, and so is the moving of this many elements.
max_traced_work <- 5000
elements_per_call <- 1e5

# Each level takes a dozen of R's own frames.
max_traced_depth <- 80

spend <- function(trace, work) {
  trace$work <- trace$work + work
  if (trace$work > max_traced_work) {
    untranslatable("it is too large: it makes more than ", big(max_traced_work), " calls")
  }
}

# There is no rule for this. `label` is the name of the function that has none.
refusal <- function(..., label = NULL, class = NULL) {
  structure(list(message = paste0(...), call = NULL, label = label),
            class = c(class, "gowe_untranslatable", "error", "condition"))
}

untranslatable <- function(...) stop(refusal(...))

refuse_call <- function(label) untranslatable("the call to ", quoted(label), " cannot be translated", label = label)

# R would stop here. Under a condition on the unknowns, only that arm is given up.
r_error <- function(...) refusal(..., class = "gowe_r_error")

no_value <- function(name) absent(r_error(quoted(name), " has no value"))

# Runs code of the user's or of R's. Any other error in a trace is a fault of ours. A law's errors are all reported.
in_r <- function(trace, code) {
  withCallingHandlers(code, error = function(e) {
    if (!is_fatal(e) && !inherits(e, "gowe_untranslatable")) {
      stop(refusal(conditionMessage(e), class = if (!for_law(trace)) "gowe_r_error"))
    }
  })
}

is_known <- function(entry) entry$kind == "known"

are <- function(entries, kind) vapply(entries, function(entry) entry$kind == kind, NA)

all_known <- function(entries) {
  for (entry in entries) if (entry$kind != "known") return(FALSE)
  TRUE
}

# The same, where an argument may be empty.
all_given <- function(args) {
  for (entry in args) if (entry$kind != "known" && entry$kind != "absent") return(FALSE)
  TRUE
}

# Arithmetic on any other class may have methods of its own.
plain_classes <- c("ts", "mts", "table", "xtabs", "matrix", "array", "AsIs", "logLik", "labelled", "numeric", "integer")

is_numbers <- function(value) (is.numeric(value) || is.logical(value)) && all(oldClass(value) %in% plain_classes)

holds_numbers <- function(entry) entry$kind == "term" || is_numbers(entry$value)

is_logical <- function(entry) {
  if (entry$kind == "row") return(all(vapply(entry$items, is_logical, NA)))
  isTRUE(entry$logical) || is.logical(entry$value)
}

is_list <- function(entry) entry$kind == "bag" || is.list(entry$value)

is_frame <- function(entry) isTRUE(entry$frame) || is.data.frame(entry$value)

is_function <- function(entry) {
  entry$kind == "closure" || is.function(entry$value) ||
    (entry$kind == "either" && (is_function(entry$yes) || is_function(entry$no)))
}

size_of <- function(entry) length(entry$shape %||% entry$items %||% entry$value)

require_numbers <- function(entry) {
  if (holds_numbers(entry)) return()
  what <- if (is_known(entry)) describe(entry$value) else "a list, a function or an empty argument"
  stop(refusal(what, " stands where a number is needed",
               class = if (identical(entry, known(NULL))) "gowe_r_error" else if (is_known(entry)) "gowe_odd_data"))
}

shape_of <- function(entry) {
  require_numbers(entry)
  entry$shape %||% positions_like(entry$value)
}

positions_like <- function(value) {
  positions <- seq_along(value)
  if (!is.null(attributes(value))) attributes(positions) <- attributes(value)
  positions
}

literal_text <- function(values) {
  texts <- exact_text(values)
  texts[is.na(values)] <- ifelse(is.nan(values[is.na(values)]), "NaN", "NA")
  negative <- startsWith(texts, "-")
  texts[negative] <- paste0("(", texts[negative], ")")
  if (length(texts) == 1) texts else paste0("c(", paste(texts, collapse = ", "), ")")
}

# A rule that understands a mask takes it off first.
text_of <- function(trace, entry) {
  if (!is.null(entry$mask)) untranslatable("a subset whose length depends on the unknowns is used as a whole vector")
  if (entry$kind == "term") return(entry$text)
  require_numbers(entry)
  value <- entry$value
  if (!for_law(trace) && (!is.null(entry$slot) || length(value) > trace$recipe$short)) return(datum_name(trace, entry))
  if (length(value) > 200) untranslatable("a vector of ", big(length(value)), " values is too long for a law's formula")
  literal_text(value)
}

unmasked <- function(entry) entry[names(entry) != "mask"]

# A line of the formula. Equal lines are one.
emit <- function(trace, name, texts, shape = 1L, logical = FALSE) {
  line <- if (length(texts) == 2 && !grepl("^[.a-zA-Z]", name)) paste(texts[1], name, texts[2])
  else paste0(name, "(", paste(texts, collapse = ", "), ")")
  number <- match(line, trace$lines, length(trace$lines) + 1L)
  trace$lines[number] <- line
  term(sprintf("t%d", number), shape, logical)
}

formula_with <- function(trace, last) {
  force(last)
  paste(c(sprintf("t%d = %s", seq_along(trace$lines), trace$lines), last), collapse = "; ")
}

# The formula of a function's value.
formula_of <- function(trace, fn, args, label) {
  value <- call_function(trace, fn, args, label, NULL)
  value <- over_either(trace, list(value), function(entries) {
    require_numbers(entries[[1]])
    if (size_of(entries[[1]]) != 1 && value$kind == "either") stop(r_error("it does not give one number"))
    entries[[1]]
  })
  for (stopped in if (size_of(value) == 1) trace$place$stops) value <- choose_between(trace, stopped, known(NaN), value)
  formula_with(trace, text_of(trace, value))
}

# A formula with a value of its own for each way through the function's tests; NULL if it makes none.
formula_of_ways <- function(trace) {
  tests <- utils::head(unique(vapply(trace$place$tests, text_of, "", trace = trace)), 26)
  outcomes <- c(tests, sprintf("%s == 0", tests))
  if (length(tests) == 0) return(NULL)
  digits <- exact_text(2^seq_along(outcomes))
  formula_with(trace, paste0(digits, " * (sum(.true(", outcomes, ")) > 0)", collapse = " + "))
}

# A formula that counts the NaNs which the function tests for or drops, and so survives; NULL if it has no such step.
formula_of_nans <- function(trace) {
  tests <- grep("^(is[.][a-z]+|[.]true)[(]t[0-9]+[)]$", trace$lines, value = TRUE)
  if (length(tests)) formula_with(trace, paste0("sum(is.na", unique(sub("^[^(]*", "", tests)), ")", collapse = " + "))
}
