# A regression's curves for chosen covariates, or for groups of its own rows.

check_group_type <- function(type, argument, types) {
  if (!type %in% types) fail("with `", argument, "`, `type` must be one of ", quoted(types))
}

row_labels <- function(newdata, labels) {
  if (!is.data.frame(newdata) || !nrow(newdata) %in% 1:50) refuse("newdata", "a data frame of 1 to 50 rows", newdata)
  group_labels(labels, do.call(paste, c(unname(Map(function(name, values) {
    paste(name, "=", if (is.numeric(values)) signif(values, 4) else values)
  }, names(newdata), newdata)), sep = ", ")), nrow(newdata))
}

plot_newdata <- function(fit, newdata, type, labels, options) {
  check_group_type(type, "newdata", c("density", "cdf", "survival", "hazard", "cumhaz", "mrl", "probability"))
  labels <- row_labels(newdata, labels)
  at <- time_grid(last_time(fit$data), options)
  curves <- stack_curves(stats::setNames(seq_along(labels), labels), function(row) {
    list(x = at, y = predict(fit, newdata[row, , drop = FALSE], type, at, level = NULL)$estimate)
  })
  open_plot(range(at), height_range(curves, if (type == "cdf") 1, options), plain_time_label(fit), curve_names[[type]],
            options)
  draw_curves(curves, options)
  curves
}

last_time <- function(data) max(data$lower, data$upper[is.finite(data$upper)])

plain_time_label <- function(fit) paste0("Time", if (!is.null(fit$units)) paste0(" (", fit$units, ")"))

group_labels <- function(labels, default, count) {
  if (!is.null(labels) && (!is.character(labels) || length(labels) != count)) {
    refuse("labels", paste(count, "strings"), labels)
  }
  make.unique(labels %||% if (length(default)) default else rep("fit", count), sep = " ")
}

groups_of <- function(fit, by, labels) {
  if (inherits(by, "formula")) {
    data <- eval(fit$call$data, environment(fit$terms) %||% environment(by))
    frame <- own_data(fit, stats::model.frame(by, data, na.action = stats::na.pass), data)
    by <- labelled_crossing(frame, " = ")
  }
  if (!is.atomic(by) || length(by) != length(fit$data$lower)) {
    refuse("by", "a formula such as ~ sex, or a value for each row that was fitted", by)
  }
  groups <- split(seq_along(by), by, drop = TRUE)
  if (!length(groups) %in% 1:12) {
    fail("`by` makes ", length(groups), " groups, and from 1 to 12 can be told apart; cut() it")
  }
  stats::setNames(groups, group_labels(labels, names(groups), length(groups)))
}

lifetimes_of <- function(fit, rows) lapply(fit$data[names(fit$data) != "covariates"], `[`, rows)

group_prediction <- function(fit, rows, type, at, bounds = NULL) {
  averaged(fit, type, at, fit$data$covariates[rows, , drop = FALSE], fit$data$weights[rows], bounds)
}

# Each group's Kaplan-Meier steps, under the mean of its rows' fitted curves.
plot_groups <- function(fit, by, type, labels, options) {
  check_group_type(type, "by", c("survival", "cdf", "probability"))
  groups <- groups_of(fit, by, labels)
  layers <- lapply(groups, function(rows) {
    data <- as_failures(lifetimes_of(fit, rows), spread = FALSE)
    if (any((data$upper %||% data$lower) < Inf)) kaplan_meier(data)
  })
  curves <- stack_curves(stats::setNames(nm = names(groups)), function(name) {
    rows <- groups[[name]]
    start <- layers[[name]]$start %||% 0
    at <- time_grid(last_time(fit$data), options, start = start)
    survival <- group_prediction(fit, rows, "survival", c(start, at))$estimate
    list(x = at, y = abs((type == "cdf") - survival[-1] / survival[1]))
  })
  steps <- stack_curves(stats::setNames(nm = names(groups)), function(name) {
    table <- layers[[name]]
    list(x = c(table$start %||% 0, table$time, max(table$time, fit$data$lower[groups[[name]]])),
         y = abs((type == "cdf") - c(1, table$survival, min(1, table$survival))))
  })
  open_plot(range(curves$x), height_range(curves, c(steps$y, 1), options), plain_time_label(fit), curve_names[[type]],
            options)
  colours <- curve_style(length(groups), options)$col
  for (i in seq_along(groups)) graphics::lines(steps[steps$curve == names(groups)[i], -1], type = "s", col = colours[i])
  draw_curves(curves, options, avoid = split(steps, steps$curve))
  structure(curves, empirical = steps)
}
