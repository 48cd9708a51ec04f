# Functions of R's that are traced through simpler ones. Each is written here with R's own arguments.

traced_as <- function(trace, definition, args) {
  trace_closure(trace, definition, args, NULL, known(environment(traced_as)))
}

written_as <- function(definition) function(trace, args, fn) traced_as(trace, definition, args)

# The same, with the attributes that R's own function gives to stand-ins. `simpler` replaces a function that it takes.
shaped_as <- function(definition, simpler = NULL) {
  function(trace, args, fn) {
    value <- traced_as(trace, definition, args)
    if (any(are(args, "row")) || has_left(trace)) return(value)
    args <- matched(trace, definition, args)
    if (!is.null(args$FUN)) args$FUN <- known(simpler)
    args <- args[names(args) != "..."]
    terms <- are(args, "term")
    args[terms] <- lapply(args[terms], function(arg) known(noted_shape(trace, arg)))
    outline <- if (all_known(args)) {
      fixed_value(trace, apply_known(trace, known(outline_after), c(list(known(fn$value)), args)))
    }
    if (!identical(outline$size, size_of(value))) refuse_call(standard_name(fn$value, "c"))
    term(text_of(trace, value), `attributes<-`(seq_len(outline$size), outline$attributes))
  }
}

outline_after <- function(.fn, ...) {
  value <- .fn(...)
  list(size = length(value), attributes = attributes(value))
}

# What the definitions below call, and Java computes.
running_sums <- function(values) cumsum(values)

sums_by <- function(values, groups) as.vector(rowsum(as.vector(values), as.vector(groups)))

product_of_positive <- function(values) prod(values)

is_never_negative <- function(values) all(values >= 0)

no_rule <- function(what) untranslatable(what, " cannot be translated")

in_java <- function(name, size = NULL) {
  function(trace, args, fn) {
    if (!all_known(args[-1])) untranslatable("the groups of a sum depend on the unknowns")
    shape <- if (is.null(size)) 1L else seq_len(size(trace, args))
    emit(trace, name, vapply(args, text_of, "", trace = trace), shape)
  }
}

# A product of factors of any sign, from `total`, which adds over the same elements, and `positive`, which multiplies
# them. One or two factors of 0 leave it a slope or a curvature.
signed_product <- function(x, total, positive = function(sizes) exp(total(log(sizes)))) {
  if (is_never_negative(x)) return(positive(x))
  zero <- x == 0
  zeros <- total(zero)
  small <- ifelse(zero, x, 0)
  of_two <- (total(small)^2 - total(small^2)) / 2
  of_zeros <- ifelse(zeros == 0, 1, ifelse(zeros == 1, total(small), ifelse(zeros == 2, of_two, 0)))
  positive(abs(ifelse(zero, 1, x))) * (1 - 2 * (total(x < 0) %% 2)) * of_zeros
}

product_of <- function(x) signed_product(x, sum, product_of_positive)

matrix_product <- function(x, y) {
  if (!is.matrix(x)) x <- if (length(x) == NROW(y)) t(x) else as.matrix(x)
  if (!is.matrix(y)) y <- if (length(y) == ncol(x)) as.matrix(y) else t(y)
  if (ncol(x) != nrow(y)) stop("non-conformable arguments")
  product <- NULL
  k <- 0
  while (k < ncol(y)) {
    k <- k + 1
    product <- c(product, combined_columns(x, y[, k]))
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

as_table_of_numbers <- function(x, drop_missing) {
  x <- as.matrix(x)
  if (drop_missing) ifelse(base::is.na(x), 0, x) else x
}

row_sums <- function(x, na.rm = FALSE) {
  x <- as_table_of_numbers(x, na.rm)
  if (ncol(x) <= max_unrolled && nrow(x) > 1) return(combined_columns(x, rep(1, ncol(x))))
  sums_by(x, rep(seq_len(nrow(x)), ncol(x)))
}

column_sums <- function(x, na.rm = FALSE) sums_by(as_table_of_numbers(x, na.rm), rep(seq_len(ncol(x)), each = nrow(x)))

count_of <- function(x) sum(1 - base::is.na(x), na.rm = TRUE)

mean_of <- function(x, trim = 0, na.rm = FALSE, ...) {
  if (trim <= 0) return(sum(x, na.rm = na.rm) / count_of(x))
  n <- length(x)
  if (n > max_row_width || na.rm) no_rule("a trimmed mean of many or missing values")
  # Computed once, so that each is exactly equal to itself.
  x <- sums_by(x, seq_len(n))
  own <- rep(seq_len(n), n)
  other <- rep(seq_len(n), each = n)
  ranks <- sums_by(x[other] < x[own] | (x[other] == x[own] & other <= own), own)
  cut <- min(floor(n * trim), (n - 1) %/% 2)
  sum(ifelse(ranks > cut & ranks <= n - cut, x, 0)) / (n - 2 * cut)
}

# A spread that is only rounding is 0, as in R. Its root would magnify it into a slope.
variance <- function(x, na.rm) {
  centre <- mean(x, na.rm = na.rm)
  squared <- sum((x - centre)^2, na.rm = na.rm) / max(count_of(x) - 1, 0)
  ifelse(is.finite(centre), ifelse(squared < 1e-28 * centre^2, 0, squared), NaN)
}

deviation <- function(x, na.rm = FALSE) {
  squared <- variance(x, na.rm)
  ifelse(squared == 0, 0, sqrt(squared))
}

differences <- function(x, lag = 1, differences = 1) {
  while (differences > 0) {
    differences <- differences - 1
    n <- if (is.matrix(x)) nrow(x) else length(x)
    kept <- seq_len(max(n - lag, 0))
    x <- if (is.matrix(x)) x[kept + lag, , drop = FALSE] - x[kept, , drop = FALSE] else x[kept + lag] - x[kept]
  }
  x
}

angle <- function(y, x) {
  ifelse(abs(y) > abs(x), sign(y) * pi / 2 - atan(x / y),
         ifelse(x == 0 & y == 0, 0, atan(y / x) + (x < 0) * ifelse(y < 0, -pi, pi)))
}

# The arguments are R's own.
# nolint start: object_name_linter.
group_totals <- function(X, INDEX, FUN, ..., default = NA, simplify = TRUE) {
  if (!identical(default, NA) || !simplify) no_rule("`tapply` with `default` or `simplify`")
  FUN <- match.fun(FUN)
  cells <- if (is.list(INDEX)) interaction(INDEX) else as.factor(INDEX)
  if (length(cells) != length(X)) stop("arguments must have same length")
  X <- X[!base::is.na(cells)]
  cells <- cells[!base::is.na(cells)]
  groups <- as.integer(factor(cells))
  rule <- if (length(list(...)) == 0) summary_name(FUN) else ""
  totals <- switch(
    rule, sum = sums_by(X, groups), mean = sums_by(X, groups) / tabulate(groups),
    prod = signed_product(X, function(values) sums_by(values, groups)),
    sapply(split(seq_along(groups), groups), function(members) FUN(X[members], ...))
  )
  if (length(totals) != max(groups)) no_rule("`tapply` with several values for a group")
  totals[match(levels(cells), levels(factor(cells)))]
}

outer_product <- function(X, Y, FUN = "*", ...) {
  FUN <- match.fun(FUN)
  FUN(rep(as.vector(X), times = length(Y)), rep(as.vector(Y), each = length(X)), ...)
}
# nolint end

summary_name <- function(fn) Find(function(name) identical(fn, get(name, baseenv())), c("sum", "mean", "prod")) %||% ""

composed <- c(list(
  list = function(trace, args, fn) bag(args),
  data.frame = function(...) new_frame(...), as.list = function(...) listed(...), unlist = function(...) unlisted(...),
  running_sums = in_java(".cumsum", function(trace, args) length(noted_shape(trace, args[[1]]))),
  sums_by = in_java(".grouped", function(trace, args) fixed_result(trace, max, args[[2]], known(0))),
  product_of_positive = in_java("prod"),
  is_never_negative = function(trace, args, fn) {
    emit(trace, "min", emit(trace, ".nonnegative", text_of(trace, args[[1]]))$text, logical = TRUE)
  },
  summary_name = function(trace, args, fn) known(""),
  isTRUE = function(trace, args, fn) {
    if (!is_logical(args[[1]]) || size_of(args[[1]]) != 1) return(never)
    elementwise(trace, ".true", unname(args))
  },
  tapply = shaped_as(group_totals, length), outer = shaped_as(outer_product, "+")
), lapply(list(
  seq = function(from, along.with) if (missing(from)) seq_along(along.with) else no_rule("`seq` from an unknown"),
  identity = function(x) x, force = function(x) x,
  any = function(..., na.rm = FALSE) sum(c(...) != 0, na.rm = TRUE) > 0 | sum(c(...) != 0, na.rm = na.rm) > 0,
  all = function(..., na.rm = FALSE) !any(c(...) == 0, na.rm = na.rm),
  anyNA = function(x) any(base::is.na(x)),
  mean = mean_of, sd = deviation,
  var = function(x, y = NULL, na.rm = FALSE) {
    if (!is.null(y) || is.matrix(x) && ncol(x) > 1) no_rule("a covariance")
    variance(x, na.rm)
  },
  weighted.mean = function(x, w) sum(ifelse(w == 0 & !is.finite(x), 0, x * w)) / sum(w),
  `%%` = function(e1, e2) e1 - e2 * floor(e1 / e2), atan2 = angle,
  combined_columns = combined_columns, signed_product = signed_product, variance = variance,
  count_of = count_of, as_table_of_numbers = as_table_of_numbers
), written_as), lapply(list(
  cumsum = function(x) running_sums(x),
  cumprod = function(x) signed_product(x, running_sums),
  diff = differences, `%o%` = function(X, Y) outer(X, Y), # nolint: object_name_linter.
  `%*%` = matrix_product, crossprod = function(x, y = x) t(x) %*% y,
  tcrossprod = function(x, y = x) as.matrix(x) %*% t(y),
  rowSums = row_sums, colSums = column_sums,
  rowMeans = function(x) rowSums(x) / ncol(x), colMeans = function(x) colSums(x) / nrow(x),
  rowsum = function(x, group) {
    groups <- factor(group)
    sums_by(x, as.integer(groups) + nlevels(groups) * rep(seq_len(NCOL(x)) - 1, each = NROW(x)))
  }
), shaped_as))
