# Argument checks. Each names the argument, what it must be and what it was.

# src/shim.h states the same limit.
max_length <- 2.5e8

fail <- function(...) stop(..., call. = FALSE)

warn <- function(...) warning(..., call. = FALSE)

`%||%` <- function(value, otherwise) if (is.null(value)) otherwise else value

quoted <- function(names) paste0("`", names, "`", collapse = ", ")

describe <- function(value) {
  if (is.null(value)) return("NULL")
  if (is.atomic(value) && length(value) == 1 && !is.object(value)) {
    if (!is.character(value)) return(format_number(value))
    return(encodeString(strtrim(enc2utf8(value), 40), quote = "\""))
  }
  paste("a", class(value)[1], "of length", big(length(value)))
}

refuse <- function(name, wanted, value) fail("`", name, "` must be ", wanted, ", not ", describe(value))

check_flag <- function(value, name) {
  if (!(is.logical(value) || is.numeric(value)) || length(value) != 1 || is.na(value)) {
    refuse(name, "TRUE or FALSE", value)
  }
  value != 0
}

is_number <- function(value) is.numeric(value) && length(value) == 1 && !is.na(value)

check_count <- function(value, name, least = 1, most = .Machine$integer.max) {
  if (!is_number(value) || value < least || value > most || value != floor(value)) {
    range <- if (is.finite(most)) paste("from", least, "to", big(most)) else paste("of at least", least)
    refuse(name, paste("a whole number", range), value)
  }
  as.double(value)
}

check_level <- function(level) {
  if (!is_number(level) || level <= 0 || level >= 1) refuse("level", "a number between 0 and 1, such as 0.95", level)
  as.double(level)
}

# The default of a choice is the vector of all of them, as for match.arg().
check_choice <- function(value, name, choices) {
  if (identical(value, choices)) return(choices[1])
  found <- if (is.character(value) && length(value) == 1) pmatch(value, choices) else NA
  if (is.na(found)) refuse(name, paste("one of", paste0("\"", choices, "\"", collapse = ", ")), value)
  choices[found]
}

check_length <- function(size, name, most = max_length) {
  if (size > most) {
    fail("`", name, "` has ", big(size), " values, and at most ", big(most), " can be taken at once; work in parts")
  }
}

# Returns doubles, with the attributes that the argument had.
check_numbers <- function(value, name, most = max_length) {
  if (!is.numeric(value) && !is.logical(value)) refuse(name, "numeric", value)
  check_length(length(value), name, most)
  storage.mode(value) <- "double"
  value
}

check_no_dots <- function(...) {
  if (length(substitute(list(...))) > 1) {
    given <- names(dots_of(...))
    fail("unused argument", if (any(nzchar(given))) paste0(" ", quoted(given[nzchar(given)])),
         "; see the help page for the arguments")
  }
}

# `unused` is logical, and named by argument.
warn_of_unused <- function(unused, by) {
  if (any(unused)) warn(by, " does not use ", quoted(names(unused)[unused]))
}

warn_of_dots <- function(by, ...) {
  given <- dots_of(...)
  warn_of_unused(stats::setNames(rep(TRUE, length(given)), names(given) %||% rep("...", length(given))), by)
}

# Java says NaN where R's users expect NA: for a figure that does not apply.
nan_to_na <- function(values) {
  values[is.nan(values)] <- NA
  values
}

# How R's messages begin when it runs out of time or memory.
fatal_messages <- c(
  "reached elapsed time limit", "reached CPU time limit", "reached session elapsed time limit",
  "reached session CPU time limit", "cannot allocate vector of size %0.1f Gb", "memory exhausted (limit reached?)",
  "cannot allocate memory block of size %0.f Tb", "vector memory exhausted (limit reached?)",
  "cons memory exhausted (limit reached?)", "vector memory limit of %0.1f %s reached, see mem.maxVSize()",
  "Java ran out of memory"
)

# An error that says nothing of the point at which a function was called, and must never be passed over.
is_fatal <- function(error) {
  beginnings <- sub("%.*", "", c(fatal_messages, gettext(fatal_messages, domain = "R")))
  text <- paste(conditionMessage(error), collapse = " ")
  inherits(error, "gowe_fatal") || any(startsWith(text, beginnings[nzchar(beginnings)]))
}

# The value of some code, or NULL if it fails.
unless_failing <- function(code) tryCatch(code, error = function(e) if (is_fatal(e)) stop(e))

quietly <- function(code) unless_failing(suppressWarnings(code))

check_start <- function(p, name = "p") {
  check_length(length(p), name, 1e6)
  if (!(is.numeric(p) || is.logical(p)) || length(p) == 0 || !all(is.finite(p))) {
    refuse(name, "finite numbers, with no missing value", p)
  }
}
