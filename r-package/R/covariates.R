# The covariate columns that a formula gives.

# org.gowe.data.Observations states the same limit.
max_covariates <- 200

with_covariates <- function(sample, design, rows) {
  sample$terms <- attr(design, "terms")
  if (length(attr(sample$terms, "term.labels")) == 0) return(sample)
  if (!is.null(attr(design, "plain"))) return(with_plain_covariates(sample, design[-1], rows))
  design <- without_unused(design)
  terms <- sample$terms <- attr(design, "terms")
  if (!identical(rows, seq_len(nrow(design)))) design <- design[rows, , drop = FALSE]
  for (name in names(design)[-1]) design[[name]] <- usable_variable(design[[name]], name)
  check_width(design, attr(terms, "factors"))
  columns <- stats::model.matrix(terms, design)
  sample$xlevels <- stats::.getXlevels(terms, design)
  sample$contrasts <- attr(columns, "contrasts")
  sample$assign <- attr(columns, "assign")[-1]
  timed <- Filter(function(values) inherits(values, "difftime"), as.list(design)[-1])
  if (length(timed)) sample$covariate_units <- lapply(timed, units)
  dimnames(columns) <- list(NULL, colnames(columns))
  sample$data$covariates <- check_finite(columns[, -1, drop = FALSE], rows)
  sample
}

with_plain_covariates <- function(sample, variables, rows) {
  if (!identical(rows, seq_along(variables[[1]]))) variables <- lapply(variables, `[`, rows)
  columns <- as.double(unlist(variables, use.names = FALSE))
  attributes(columns) <- list(dim = c(length(rows), length(variables)), dimnames = list(NULL, names(variables)))
  sample$xlevels <- stats::setNames(list(), character())
  sample$assign <- seq_along(variables)
  sample$data$covariates <- check_finite(columns, rows)
  sample
}

usable_variable <- function(values, name) {
  if (is.character(values)) values <- factor(values)
  if (!is.factor(values)) return(values)
  if (!all(levels(values) %in% values)) values <- droplevels(values)
  if (nlevels(values) < 2 || nlevels(values) > max_covariates + 1) {
    fail(quoted(name), " has ", nlevels(values), " level(s), and a factor needs from 2 to ", max_covariates + 1,
         "; remove it, or convert it to numbers if that is what it holds")
  }
  values
}

# Counts the columns before any is made. In `factors`, 1 codes a variable by contrasts and 2 by all its levels.
check_width <- function(design, factors) {
  levels <- vapply(design, function(values) if (is.logical(values)) 2 else nlevels(values), 0)
  contrasts <- vapply(design, function(values) ncol(attr(values, "contrasts")) %||% NA_real_, 0)
  by_contrasts <- ifelse(levels == 0, vapply(design, NCOL, 0), ifelse(is.na(contrasts), levels - 1, contrasts))
  by_levels <- ifelse(levels == 0, by_contrasts, levels)
  logs <- log(by_contrasts) * (factors == 1) + log(by_levels) * (factors == 2)
  width <- sum(round(exp(column_totals(logs))))
  if (isTRUE(width > max_covariates)) {
    fail("the formula gives ", big(width), " covariate columns, and at most ", max_covariates, " are allowed; drop ",
         "terms, or merge levels")
  }
}

check_finite <- function(columns, rows) {
  if (!is.finite(min(columns)) || !is.finite(max(columns))) {
    bad <- which(!is.finite(columns), arr.ind = TRUE)[1, ]
    fail("covariate ", quoted(colnames(columns)[bad[2]]), " is infinite at position ", rows[bad[1]], "; correct it")
  }
  columns
}

# The parameters and then the effects. An effect that shares a parameter's name gets a prefix.
unknown_names <- function(parameters, data) {
  if (is.null(data$covariates)) return(parameters)
  effects <- colnames(data$covariates)
  make.unique(c(parameters, ifelse(effects %in% parameters, paste0("effect_", effects), effects)))
}

# The columns that one formula of a fit gives for new data.
new_columns <- function(fit, newdata) {
  if (length(attr(fit$terms, "term.labels")) == 0) return(NULL)
  terms <- stats::delete.response(fit$terms)
  design <- stats::model.frame(terms, newdata, na.action = stats::na.pass, xlev = fit$xlevels)
  stats::.checkMFClasses(attr(terms, "dataClasses"), design)
  if (nrow(design) != nrow(newdata)) {
    fail("`newdata` must have the columns ", quoted(all.vars(attr(terms, "variables"))))
  }
  for (name in names(fit$covariate_units)) design[[name]] <- in_units(design[[name]], fit$covariate_units[[name]], name)
  stats::model.matrix(terms, design, contrasts.arg = fit$contrasts)[, -1, drop = FALSE]
}
