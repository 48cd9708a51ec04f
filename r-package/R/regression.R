# From the arguments that describe a regression to a sample for Java.

model_targets <- c(aft = "time", ph = "hazard", po = "odds")

# The arguments of life_fit() and its kin that may name columns of `data`.
row_arguments <- c("weights", "subset", "entry", "rtrunc", "bhazard")

# `frame` is that of the function which has these arguments, and `caller` that from which it was called.
sample_from <- function(frame, caller) {
  given <- list()
  for (name in row_arguments) {
    expression <- eval(call("substitute", as.name(name)), frame)
    if (!is.null(expression)) given[[name]] <- from_data(expression, frame[[name]], frame$data, caller)
  }
  read_sample(frame$x, frame$data, given$weights, given$subset, frame$na.action,
              given[!names(given) %in% c("weights", "subset")],
              model_targets[[check_choice(frame$model, "model", names(model_targets))]], frame$anc)
}

# Late entry, right truncation and background hazards, as Java's columns.
with_windows <- function(columns, given) {
  size <- length(columns$lower)
  if (!is.null(given$entry) && !is.null(columns$entry)) fail("give the entry times in Surv() or as `entry`, not both")
  fields <- c(entry = "entry", rtrunc = "limit", bhazard = "background")
  for (name in names(fields)[names(fields) %in% names(given)]) {
    values <- given[[name]]
    if (!is.numeric(values) || !length(values) %in% c(1, size)) {
      refuse(name, paste("one number, or", size, "of them, one for each lifetime"), values)
    }
    columns[[fields[[name]]]] <- rep_len(as.double(values), size)
  }
  columns
}

check_windows <- function(data, rows) {
  upper <- data$upper %||% data$lower
  at <- function(bad, ...) if (any(bad)) fail("at position ", rows[which(bad)[1]], ", ", ...)
  if (!is.null(data$entry)) {
    at(data$entry > 0 & (data$entry >= upper | (upper == Inf & data$entry > data$lower)),
       "the lifetime is not after the entry time, so the unit could not have been seen. Correct or remove the row")
    data$lower <- pmax(data$lower, data$entry)
  }
  if (!is.null(data$limit)) {
    at(data$limit < data$lower | data$limit <= 0 | (data$limit == data$lower & upper > data$lower),
       "the lifetime is after `rtrunc`, so the unit could not have been seen. Correct or remove the row")
  }
  if (!is.null(data$background)) {
    check_values(data$background, rows, "the background hazard", "Correct it")
    at(upper != data$lower & pmin(upper, data$limit %||% Inf) < Inf,
       "the lifetime is known only to lie in an interval; `bhazard` needs exact or right-censored times")
    if (!is.null(data$limit)) fail("`rtrunc` needs the cumulative background hazard, so it cannot go with `bhazard`")
  }
  data
}

# One design for each parameter that has covariates.
read_ancillary <- function(anc, data, size, main) {
  if (length(anc) == 0) return(list())
  one_sided <- is.list(anc) && all(vapply(anc, function(one) inherits(one, "formula") && length(one) == 2, NA))
  if (!one_sided || is.null(names(anc)) || !all(nzchar(names(anc))) || anyDuplicated(names(anc))) {
    refuse("anc", "a list of one-sided formulas named by parameter, as in list(shape = ~ sex)", anc)
  }
  lapply(anc, function(formula) {
    # As in the main formula, a dot is every column that the lifetimes do not use.
    formula[2:3] <- list(main[[2]] %||% 0, formula[[2]])
    if ("." %in% all.vars(formula[[3]])) formula[[3]] <- stats::terms(formula, data = data, simplify = TRUE)[[3]]
    formula[[2]] <- call("numeric", size)
    read_formula(formula, data)
  })
}

with_columns <- function(sample, columns, target) {
  before <- sample$targets %||% rep("time", length(colnames(sample$data$covariates)))
  sample$data$covariates <- cbind(sample$data$covariates, columns)
  sample$targets <- c(before, rep(target, ncol(columns)))
  if (length(sample$targets) > max_covariates) {
    fail("the model has more than ", max_covariates, " covariate columns; drop terms, or merge levels")
  }
  sample
}

# After the formula's own columns come its offset, those of each parameter, and the strata.
with_further_effects <- function(sample, target, specials, values, ancillary, rows) {
  if (target != "time" && !is.null(sample$data$covariates)) sample$targets <- rep(target, ncol(sample$data$covariates))
  if (!is.null(values$offset)) {
    sample <- with_columns(sample, check_finite(cbind("(offset)" = values$offset[rows]), rows), target)
    sample$offset_column <- length(sample$targets)
  }
  for (name in names(ancillary)) {
    part <- with_covariates(list(), ancillary[[name]], rows)
    columns <- part$data$covariates
    if (is.null(columns)) next
    colnames(columns) <- paste0(name, "(", colnames(columns), ")")
    sample <- with_columns(sample, columns, paste0("=", name))
    sample$ancillary[[name]] <- part[names(part) != "data"]
  }
  if (!is.null(values$strata)) {
    sample$strata <- levels(droplevels(values$strata[rows]))
    if (length(sample$strata) > max_covariates) fail("there are more than ", max_covariates, " strata; merge some")
    if (length(sample$strata) > 1) {
      sample <- with_columns(sample, strata_columns(values$strata[rows], sample$strata), "spread")
    }
  }
  if (!is.null(values$cluster)) sample$clusters <- match(values$cluster[rows], unique(values$cluster[rows]))
  if (length(specials)) sample$specials <- specials
  sample
}

strata_columns <- function(values, levels) {
  place <- match(as.character(values), levels)
  unknown <- is.na(place) & !is.na(values)
  if (any(unknown)) fail("the stratum ", quoted(as.character(values)[unknown][1]), " was not in the fit's data")
  structure(outer(place, seq_along(levels)[-1], "==") + 0, dimnames = list(NULL, paste0("spread(", levels[-1], ")")))
}

# The covariate columns of a fit's own rows, or of new data. NULL if it has none.
covariates_of <- function(fit, newdata = NULL) {
  if (is.null(fit$data$covariates) || is.null(newdata)) return(fit$data$covariates)
  values <- special_values(fit$specials[names(fit$specials) != "cluster"], newdata, environment(fit$terms),
                           nrow(newdata))
  do.call(cbind, c(
    list(new_columns(fit, newdata), values$offset), unname(lapply(fit$ancillary, new_columns, newdata)),
    if (length(fit$strata) > 1) list(strata_columns(values$strata, fit$strata))
  ))
}

# What is held, with the offset's coefficient.
held_values <- function(fixed, unknowns, sample) {
  held <- by_name(fixed, "fixed", unknowns)
  at <- length(unknowns) - length(sample$targets) + sample$offset_column
  if (length(at) && !is.na(held[at]) && held[at] != 1) fail("an offset's coefficient is 1, and cannot be changed")
  replace(held, at, 1)
}

is_robust <- function(robust, sample) {
  if (is.null(robust)) return(!is.null(sample$clusters))
  if (!check_flag(robust, "robust") && !is.null(sample$clusters)) {
    fail("cluster() changes only the errors, so it needs robust = TRUE; remove one of them")
  }
  robust
}

with_sandwich <- function(fit) {
  if (fit$status == "failed") return(fit)
  if (identical(max(fit$clusters %||% 2), 1L)) fail("robust errors need more than one cluster")
  reply <- jvm("infer.robust", c(estimate_of(fit), fit$data, list(clusters = fit$clusters)))
  unknowns <- c(names(fit$parameters), names(fit$effects))
  robust <- new_fit(reply, fit$family, unknowns, list(), layout_of(fit)$fixed, NULL)
  if (!all(is.na(fit$se)) && all(is.na(robust$se))) fit$note <- paste(fit$note, "There are no robust errors.")
  fit$naive_vcov <- fit$vcov
  fit[c("se", "vcov", "link_vcov", "working")] <- robust[c("se", "vcov", "link_vcov", "working")]
  fit
}

has_sandwich <- function(fit) !is.null(fit$naive_vcov)
