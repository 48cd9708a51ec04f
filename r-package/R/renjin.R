# Forms that work alike on GNU R and Renjin, in place of those that do not. docs/renjin.md lists the differences.

on_renjin <- function() identical(R.version$engine, "Renjin")

# nargs() counts a forwarded `...` as one argument, even an empty one.
dots_of <- function(...) as.list(substitute(list(...)))[-1]

# match.call() does not look into a `...` that was passed on. `matched` is what it found there.
dots_as_typed <- function(matched, ...) if (on_renjin()) dots_of(...) else matched

# An error loses its message on the way out through nlm(), so the last one that `f` raised is kept.
remembering_errors <- function(f) {
  kept <- new.env(parent = emptyenv())
  kept$call <- function(x) withCallingHandlers(f(x), error = function(e) kept$error <- e)
  kept
}

# The knots of a basis are kept for new data only if it is called without its package's name.
with_knots_kept <- function(design) {
  terms <- attr(design, "terms")
  for (i in if (on_renjin()) which(vapply(design, inherits, NA, c("ns", "bs")))) {
    call <- attr(terms, "variables")[[i + 1]]
    bare <- call
    bare[[1]] <- as.name(called_name(call))
    kept <- stats::makepredictcall(design[[i]], bare)
    kept[[1]] <- call[[1]]
    attr(terms, "predvars")[[i + 1]] <- kept
    attr(design, "terms") <- terms
  }
  design
}

# is.na() and anyNA() throw on NULL. No linter can see where one arrives, so the package has its own there.
# Code that is traced must name base::is.na.
if (on_renjin()) {
  is.na <- function(x) if (is.null(x)) logical() else base::is.na(x)
  anyNA <- function(x, ...) length(x) > 0 && base::anyNA(x, ...) # nolint: object_name_linter.
}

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

# sprintf() rounds wrongly below 0.001 and from 1e7 on, at times in the first digit. Whole numbers are safe.
decimals <- function(numbers, places) {
  text <- sprintf(paste0("%.", places, "f"), numbers)
  for (i in if (on_renjin()) which(is.finite(numbers * 10^places))) {
    digits <- sprintf("%.0f", round(abs(numbers[i]) * 10^places))
    digits <- paste0(strrep("0", max(0, places + 1 - nchar(digits))), digits)
    cut <- nchar(digits) - places
    text[i] <- paste0(if (numbers[i] < 0) "-", substr(digits, 1, cut), if (places > 0) ".", substring(digits, cut + 1))
  }
  sub(".", getOption("OutDec", "."), text, fixed = TRUE)
}

# "%.17g" counts leading zeros among its digits.
exact_text <- function(values) sprintf(if (on_renjin()) "%.17e" else "%.17g", as.double(values))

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
  if (on_renjin() && !identical(class, "anova")) class <- c(class, "life_frame")
  structure(columns, row.names = .set_row_names(length(columns[[1]])), class = c(class, "data.frame"))
}

# Numbers with a common count of decimals, as in a column.
format_column <- function(values, digits = getOption("digits"), scientific = NA) {
  if (!on_renjin()) return(format(values, digits = digits, trim = TRUE, scientific = scientific))
  cells <- vapply(values, format_number, "", digits)
  plain <- is.finite(values)
  if (any(grepl("e", cells[plain]))) return(cells)
  replace(cells, plain, decimals(values[plain], max(0, nchar(sub("^-?[0-9]*[.,]?", "", cells[plain])))))
}

# A count, in full unless that would take more than 15 further digits.
big <- function(number) {
  if (on_renjin() && any(number %% 1 != 0, na.rm = TRUE)) return(vapply(number, format_number, ""))
  format(number, big.mark = if (identical(getOption("OutDec"), ",")) " " else ",", scientific = 15, trim = TRUE)
}

# environmentName() says "namespace:stats".
home_of <- function(fn) sub("^namespace:", "", environmentName(environment(fn)))

# A data frame prints with three decimals too.
print_frame <- function(table, digits = NULL, ...) {
  for (name in if (on_renjin()) names(table)[vapply(table, is.double, NA)]) {
    table[[name]] <- format_column(table[[name]], digits %||% getOption("digits"))
  }
  print.data.frame(table, digits = digits, ...)
}

# Only on Renjin do frames have this class.
#' @export
print.life_frame <- function(x, ...) {
  print_frame(as.data.frame(x), ...)
  invisible(x)
}

# colSums() writes a debugging line to the error stream.
column_totals <- function(values) rowSums(t(values))
