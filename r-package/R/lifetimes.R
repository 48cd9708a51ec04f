# From what users hold to what Java takes: each lifetime lies in (lower, upper], and `upper` is NULL if all are exact.

read_times <- function(x) {
  if (is.double(x) && is.null(attributes(x)) && length(x) <= max_length) return(list(lower = x))
  if (inherits(x, "Surv")) return(read_surv(x))
  if (inherits(x, "table")) {
    fail("`x` is a table, whose values are counts and not lifetimes. Give its names as the lifetimes and itself as ",
         "the weights, as in life_fit(as.numeric(names(counts)), weights = as.vector(counts))")
  }
  if (is.data.frame(x) || is.matrix(x)) {
    if (ncol(x) != 1) {
      fail("`x` has ", ncol(x), " columns, but lifetimes are one column. Pick it, as in x[, 1]; for censored data ",
           "use survival::Surv(time, event)")
    }
    return(read_times(if (is.data.frame(x)) x[[1]] else x[, 1]))
  }
  if (is.factor(x) || is.character(x)) refuse_text(x)
  if (!is.numeric(x) && !inherits(x, "difftime")) {
    refuse("x", "lifetimes: numbers, a difftime (subtract two dates to get one), a Surv object or a formula", x)
  }
  check_length(length(x), "x")
  list(lower = as.double(x))
}

refuse_text <- function(x) {
  text <- as.character(x)
  bad <- which(is.na(suppressWarnings(as.numeric(text))) & !is.na(text))[1]
  fail("`x` is ", if (is.factor(x)) "a factor" else "text", ", not numbers: position ", max(1, bad, na.rm = TRUE),
       " holds ", describe(text[max(1, bad, na.rm = TRUE)]), ". ",
       if (!is.na(bad)) "Correct such entries (for decimal commas, read the file with dec = \",\"). ",
       "Convert it with as.numeric(as.character(x))")
}

read_surv <- function(x) {
  type <- attr(x, "type")
  # Straight from the matrix: its methods copy it whole, which takes seconds for millions of rows.
  column <- function(j) as.double(.subset(x, TRUE, j))
  status <- column(ncol(x))
  time <- column(if (identical(type, "counting")) 2 else 1)
  if (anyNA(status)) time[is.na(status)] <- NA
  time_except <- function(code, value) replace(time, which(status == code), value)
  switch(
    type,
    right = list(lower = time, upper = time_except(0, Inf)),
    left = list(lower = time_except(0, 0), upper = time),
    counting = list(lower = time, upper = time_except(0, Inf), entry = column(1)),
    interval = list(
      lower = time_except(2, 0), upper = replace(time_except(0, Inf), which(status == 3), column(2)[which(status == 3)])
    ),
    fail("`x` is a Surv object of type \"", type, "\", which has several kinds of event. ",
         "Give one kind, as in Surv(time, status == \"failed\")")
  )
}

# `rows` are the positions that the values had before any were dropped.
check_values <- function(values, rows, what, infinite_fix = NULL) {
  if (is.null(values) || (min(values) >= 0 && (is.null(infinite_fix) || max(values) < Inf))) return(invisible())
  bad <- which(values < 0 | (values == Inf & !is.null(infinite_fix)))[1]
  fail(what, " at position ", rows[bad], " is ",
       if (values[bad] < 0) paste0("negative (", format_number(values[bad]), "). ",
                                   "Correct or remove it")
       else paste("infinite (Inf).", infinite_fix))
}

check_observations <- function(data, rows) {
  if (length(data$lower) == 0) fail("there are no observations left to use; give at least one lifetime")
  check_values(data$lower, rows, "the lifetime", "Remove it, or enter it as censored with survival::Surv()")
  if (length(data) == 1) return(data)
  check_values(data$upper, rows, "the lifetime")
  check_values(data$entry, rows, "the entry time")
  check_values(data$weights, rows, "the weight", "Weights are counts of units; correct it")
  if (!is.null(data$weights) && !any(data$weights > 0)) fail("every weight is 0; at least one must be positive")
  if (sum(data$weights) == Inf) fail("the weights add up to more than a double holds; divide them by a constant")
  if (identical(data$upper, data$lower)) data$upper <- NULL
  data
}

read_weights <- function(weights, size) {
  if (is.null(weights)) return(NULL)
  if (!is.numeric(weights) || length(weights) != size) {
    refuse("weights", paste(size, "numbers, one for each lifetime"), weights)
  }
  as.double(weights)
}

# An argument that names a column of `data` is looked up there, as by lm(). Any other is taken as it stands, which
# also works when it has come through a caller's `...`.
from_data <- function(expression, value, data, env) {
  if (is.list(data) && any(all.vars(expression) %in% names(data))) eval(expression, data, env) else value
}

# Returns `data` for Java, with what is needed to read new data alike.
read_sample <- function(x, data = NULL, weights = NULL, subset = NULL, na_action = NULL, windows = NULL,
                        target = "time",
                        anc = NULL) {
  if (!is.null(data) && !is.list(data) && !is.environment(data)) refuse("data", "a data frame", data)
  main <- if (inherits(x, "formula")) split_specials(x)
  design <- if (!is.null(main)) read_formula(main$formula, data)
  response <- if (is.null(design)) x else design[[1]]
  columns <- read_times(response)
  size <- length(columns$lower)
  columns$weights <- read_weights(weights, size)
  if (length(windows)) columns <- with_windows(columns, windows)
  values <- special_values(main$specials, data, environment(x), size)
  ancillary <- read_ancillary(anc, data, size, main$formula)
  variables <- c(as.list(design)[-1], values, unlist(lapply(unname(ancillary), as.list), recursive = FALSE))
  sample <- complete_sample(columns, variables, subset, na_action, is.null(design) && !inherits(x, "Surv"))
  rows <- sample$rows %||% seq_len(size)
  if (length(windows)) sample$data <- check_windows(sample$data, rows)
  if (is.object(response)) sample$units <- units_of(response, x, data)
  if (!is.null(design)) sample <- with_covariates(sample, design, rows)
  if (target == "time" && length(values) + length(ancillary) == 0) return(sample)
  with_further_effects(sample, target, main$specials, values, ancillary, rows)
}

# `rows` are those that are used, unless all are.
complete_sample <- function(columns, variables, subset, na_action, is_bare) {
  rows <- chosen_rows(subset, length(columns$lower))
  if (is.null(subset) && !anyNA(columns, recursive = TRUE) && !anyNA(variables, recursive = TRUE)) {
    return(list(data = check_observations(columns, rows), na.action = NULL))
  }
  dropped <- missing_rows(columns, variables, rows, na_action, is_bare)
  if (length(dropped)) rows <- rows[-dropped]
  list(data = check_observations(lapply(columns, `[`, rows), rows), na.action = dropped, rows = rows)
}

read_without_covariates <- function(x, weights = NULL, na_action = NULL) {
  sample <- read_sample(x, weights = weights, na_action = na_action)
  if (!is.null(sample$data$covariates)) fail("`x` must be lifetimes without covariates")
  sample
}

chosen_rows <- function(subset, size) {
  if (is.null(subset)) return(seq_len(size))
  rows <- if (is.logical(subset) && length(subset) == size) which(subset)
  if (is.numeric(subset) && length(subset) <= max_length) rows <- seq_len(size)[subset]
  if (is.null(rows) || anyNA(rows)) refuse("subset", paste("row numbers, or", size, "logical values"), subset)
  rows
}

# The "na.action" attribute that R's convention leaves, or NULL. A bare vector drops nothing unless it is told to.
missing_rows <- function(columns, variables, rows, na_action, is_bare) {
  complete <- do.call(stats::complete.cases, unname(c(columns, variables)))
  if (all(complete[rows])) return(NULL)
  action <- na_action %||% if (is_bare) "na.fail" else getOption("na.action", "na.fail")
  if (!is.function(action) && !is.character(action)) refuse("na.action", "a function such as na.omit", action)
  marks <- as_frame(list(value = ifelse(complete[rows], 0, NA)))
  if (!anyDuplicated(rows)) row.names(marks) <- rows
  kept <- tryCatch(match.fun(action)(marks), error = function(e) marks)
  if (anyNA(kept)) {
    fail("a value is missing (NA) at position ", rows[!complete[rows]][1], ". Remove it, or pass na.action = na.omit")
  }
  attr(kept, "na.action")
}
