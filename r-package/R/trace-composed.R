# Functions of R's that are traced through simpler ones.

# A function written in R, which is traced in the place of another.
written_as <- function(definition) {
  function(trace, args, scope) trace_closure(trace, definition, args, NULL, known(environment(written_as)))
}

# Stands for Java's sums within groups, which are numbered from 1.
sums_by <- function(values, groups) as.vector(rowsum(as.vector(values), as.vector(groups)))

matrix_product <- function(x, y) {
  if (is.null(dim(x))) x <- if (length(x) == NROW(y)) t(x) else as.matrix(x)
  if (is.null(dim(y))) y <- if (length(y) == ncol(x)) as.matrix(y) else t(y)
  if (ncol(x) != nrow(y)) stop("non-conformable arguments")
  product <- NULL
  k <- 0
  while (k < ncol(y)) {
    k <- k + 1
    product <- cbind(product, combined_columns(x, y[, k]))
  }
  product
}

combined_columns <- function(x, weights) {
  if (ncol(x) > max_row_width || nrow(x) == 1) return(rowSums(x * rep(weights, each = nrow(x))))
  total <- 0
  j <- 0
  while (j < ncol(x)) {
    j <- j + 1
    total <- total + x[, j] * weights[j]
  }
  total
}

row_sums <- function(x) {
  if (ncol(x) <= max_unrolled && nrow(x) > 1) return(combined_columns(x, rep(1, ncol(x))))
  sums_by(x, rep(seq_len(nrow(x)), ncol(x)))
}

column_sums <- function(x) sums_by(x, rep(seq_len(ncol(x)), each = nrow(x)))

variance <- function(x) sum((x - mean(x))^2) / (length(x) - 1)

# The arguments are R's own.
# nolint start: object_name_linter.
group_totals <- function(X, INDEX, FUN) {
  if (is.character(FUN)) FUN <- match.fun(FUN)
  groups <- as.integer(factor(if (is.list(INDEX)) interaction(INDEX) else INDEX))
  if (identical(FUN, sum)) return(sums_by(X, groups))
  if (identical(FUN, prod)) return(exp(sums_by(log(X), groups)))
  if (identical(FUN, mean)) return(sums_by(X, groups) / tabulate(groups))
  sapply(split(seq_along(groups), groups), function(members) FUN(X[members]))
}

outer_product <- function(X, Y, FUN = "*") {
  FUN <- match.fun(FUN)
  matrix(FUN(rep(X, times = length(Y)), rep(Y, each = length(X))), length(X))
}
# nolint end

over_elements <- function(name) {
  function(trace, args, scope) {
    if (!is.null(args[[1]]$mask) || !all_known(args[-1])) refuse_call(name)
    shape <- note_shape(trace, shape_of(args[[1]]))
    size <- if (length(args) == 2) fixed_result(trace, max, args[[2]]) else length(shape)
    emit(trace, name, vapply(args, text_of, "", trace = trace), seq_len(size))
  }
}

composed <- c(list(
  list = function(trace, args, scope) bag(args),
  data.frame = function(trace, args, scope) bag(args),
  as.list = function(trace, args, scope) bag(items_of(trace, args[[1]])),
  unlist = function(trace, args, scope) {
    if (args[[1]]$kind == "term") args[[1]] else joined(trace, items_of(trace, args[[1]]))
  },
  cumsum = over_elements(".cumsum"), sums_by = over_elements(".grouped")
), lapply(list(
  any = function(..., na.rm = FALSE) sum(c(...) != 0, na.rm = na.rm) > 0,
  all = function(..., na.rm = FALSE) sum(c(...) == 0, na.rm = na.rm) == 0,
  anyNA = function(x) any(base::is.na(x)),
  isTRUE = function(x) x != 0,
  mean = function(x, na.rm = FALSE) sum(x, na.rm = na.rm) / sum(1 - base::is.na(x)),
  var = variance, sd = function(x) sqrt(var(x)), weighted.mean = function(x, w) sum(x * w) / sum(w),
  `%%` = function(e1, e2) e1 - e2 * floor(e1 / e2),
  atan2 = function(y, x) ifelse(x > 0, atan(y / x), sign(y) * pi / 2 - atan(x / y)),
  diff = function(x) if (is.matrix(x)) x[-1, , drop = FALSE] - x[-nrow(x), , drop = FALSE] else x[-1] - x[-length(x)],
  cumprod = function(x) exp(cumsum(log(x))),
  `%*%` = matrix_product, crossprod = function(x, y = x) t(x) %*% y, tcrossprod = function(x, y = x) x %*% t(y),
  combined_columns = combined_columns, outer = outer_product, `%o%` = outer_product, rowSums = row_sums,
  colSums = column_sums,
  rowMeans = function(x) rowSums(x) / ncol(x), colMeans = function(x) colSums(x) / nrow(x),
  tapply = group_totals, rowsum = function(x, group) as.matrix(sums_by(x, as.integer(factor(group))))
), written_as))
