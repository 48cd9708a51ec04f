# Forms that work alike on GNU R and Renjin, in place of those that do not. docs/architecture.md lists the differences.

on_renjin <- function() identical(R.version$engine, "Renjin")

# nargs() counts a forwarded `...` as one argument, even an empty one.
dots_of <- function(...) as.list(substitute(list(...)))[-1]

# anyNA() and is.na() throw on NULL.
any_missing <- function(values) length(values) > 0 && anyNA(values, recursive = TRUE)

# format() ignores `digits` and keeps three decimals, and as.character() makes 0 of 1e-15.
format_number <- function(value, digits = getOption("digits")) {
  if (!on_renjin()) return(format(value, digits = digits))
  if (!is.double(value) || !is.finite(value)) return(paste(value))
  if (value == 0) return("0")
  parts <- strsplit(sprintf(paste0("%.", digits - 1, "e"), value), "e", fixed = TRUE)[[1]]
  places <- nchar(sub("0*$", "", gsub("[^0-9]", "", parts[1]))) - 1
  fixed <- decimals(value, max(0, places - as.integer(parts[2])))
  scientific <- paste0(decimals(as.double(parts[1]), places), "e", parts[2])
  if (nchar(fixed) <= nchar(scientific)) fixed else scientific
}

# rep() of an empty vector gives NA.
each_of <- function(values, times) values[(seq_len(length(values) * times) - 1) %/% times + 1]

cycles_of <- function(values, times) values[(seq_len(length(values) * times) - 1) %% length(values) + 1]

# split() throws on an empty vector.
runs_of <- function(values, lengths) {
  ends <- cumsum(lengths)
  lapply(seq_along(lengths), function(i) values[ends[i] - lengths[i] + seq_len(lengths[i])])
}

# data.frame() costs more than a whole small fit. Row names of c(NA, 0) would count as two rows.
as_frame <- function(columns, class = NULL) {
  structure(columns, row.names = .set_row_names(length(columns[[1]])), class = c(class, "data.frame"))
}

# environmentName() says "namespace:stats".
home_of <- function(fn) sub("^namespace:", "", environmentName(environment(fn)))

# A data frame prints with three decimals too.
print_frame <- function(table, digits = NULL, ...) {
  for (name in if (on_renjin()) names(table)[vapply(table, is.double, NA)]) {
    table[[name]] <- vapply(table[[name]], format_number, "", digits %||% getOption("digits"))
  }
  print(table, digits = digits, ...)
}

# colSums() writes a debugging line to the error stream.
column_totals <- function(values) rowSums(t(values))
