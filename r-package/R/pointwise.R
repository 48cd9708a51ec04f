# The d, p, q, r, h and H functions of every law come through here. A curve is an ordinal of org.gowe.family.Curve.
density_curve <- 0L
hazard_curve <- 2L
cumulative_hazard_curve <- 4L
cdf_curve <- 6L
quantile_curve <- 10L

# The portable route copies its vectors into the Java heap.
portable_chunk <- 5e5

# The shim answers NULL unless every argument is plain, so the usual call does no checking in R. The functions in
# laws.R ask it themselves, which saves a third of a short call, and pass on what it said as `value`.
pointwise <- function(family, curve, x, parameters, lower_tail = TRUE, log = FALSE,
                      value = if (engine$fast) .Call(C_pointwise, id_of(family), curve, x, parameters, lower_tail,
                                                     log)) {
  if (is.null(value)) value <- pointwise_checked(family, curve, x, parameters, lower_tail, log)
  if (is.double(value)) return(value)
  cause <- if (is_typed(family)) cause_of_nan(family, curve, x, parameters, log, value[[1]])
  warning(simpleWarning(paste(c("NaNs produced", cause), collapse = ": "), sys.call(-1)))
  value[[1]]
}

# NULL if every NaN comes from an argument that is out of range.
cause_of_nan <- function(family, curve, x, parameters, log, values) {
  rows <- which(is.nan(values))
  at_rows <- function(given) as.double(given)[(rows - 1) %% length(given) + 1]
  info <- family_info(family)
  x <- at_rows(x)
  allowed <- if (curve != quantile_curve) !is.na(x) else if (log) x <= 0 else x >= 0 & x <= 1
  sets <- lapply(parameters, at_rows)
  for (i in seq_along(sets)) allowed <- allowed & sets[[i]] >= info$lower[i] & sets[[i]] <= info$upper[i]
  # Only Java knows whether a bound is itself allowed.
  first <- vapply(sets, `[`, 0, which(allowed)[1])
  if (anyNA(first) || jvm("law.allows", list(family = family, parameters = first))$value == 0) return(NULL)
  lost_digits(family, x[which(allowed)], if (curve != quantile_curve) "time" else if (log) "log p" else "p")
}

# Returns the values, inside a list if a NaN was produced.
pointwise_checked <- function(family, curve, x, parameters, lower_tail, log) {
  first <- if (curve == quantile_curve) "p" else if (curve == cdf_curve) "q" else "x"
  given <- Map(check_numbers, c(list(x), parameters), c(first, family_info(family)$names))
  lower_tail <- check_flag(lower_tail, "lower.tail")
  log <- check_flag(log, if (first == "x") "log" else "log.p")
  sizes <- lengths(given)
  if (any(sizes == 0)) return(if (sizes[1] == 0) given[[1]] else numeric())
  plain <- lapply(given, function(values) as.vector(unclass(values)))
  connect()
  value <- if (engine$fast) {
    .Call(C_pointwise, id_of(family), curve, plain[[1]], plain[-1], lower_tail, log)
  } else {
    pointwise_portable(family, curve + 2 * (!lower_tail) + log, c(plain[-1], plain[1]), max(sizes))
  }
  values <- if (is.double(value)) value else value[[1]]
  attributes(values) <- attributes(given[[which.max(sizes)]])
  if (is.double(value)) values else list(values)
}

pointwise_portable <- function(family, curve, vectors, size) {
  names(vectors) <- paste0("argument", seq_along(vectors))
  values <- numeric(size)
  made_nan <- FALSE
  for (from in seq(0, size - 1, by = portable_chunk)) {
    rows <- from + seq_len(min(portable_chunk, size - from))
    parts <- lapply(vectors, function(v) if (length(v) == 1) v else v[(rows - 1) %% length(v) + 1])
    reply <- jvm("law.pointwise", c(list(family = family, curve = curve, n = length(rows)), parts))
    values[rows] <- reply$value
    made_nan <- made_nan || reply$made_nan != 0
  }
  if (made_nan) list(values) else values
}

# The uniforms of an r function; as in base R, a vector `n` stands for its length.
uniforms <- function(n) {
  if (is_number(n)) n <- trunc(n) else if (length(n) != 1 && !is.null(n)) n <- length(n)
  stats::runif(check_count(n, "n", least = 0, most = max_length))
}

draws <- function(family, n, parameters) {
  u <- uniforms(n)
  pointwise(family, quantile_curve, u, for_draws(parameters, u))
}

# Parameters longer than the sample are cut to it, an empty one is NA, and none lends its attributes.
for_draws <- function(parameters, u) {
  lapply(parameters, function(values) {
    if (!is.numeric(values) && !is.logical(values)) return(values)
    as.double(values[seq_len(max(1, min(length(values), length(u))))])
  })
}
