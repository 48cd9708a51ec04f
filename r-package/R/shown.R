# What a plot shows of a law or a fit: `law`, as Java takes it, and for a fit its `data` on that law's scale.

shown <- function(d) {
  if (length(d$effects) == 0) return(list(law = check_law(d), data = d$data))
  estimate <- estimate_of(d)
  moved <- jvm("gof.shown", c(estimate, d$data))
  list(
    law = c(estimate, moved["shown"]), data = c(moved[names(moved) != "shown"],
                                                d$data[names(d$data) %in% c("weights", "background")]),
    at_origin = identical(moved$shown, d$origin)
  )
}

# Given survival to `start`.
curve_of <- function(view, type, at, start = 0) {
  jvm("gof.curve", c(view$law, list(type = type, at = at, start = start)))$value
}

time_label <- function(fit, view, start = 0) {
  paste0(
    plain_time_label(fit),
    if (length(fit$effects)) if (view$at_origin) " with the effects removed" else " at one set of covariates",
    if (start > 0) paste(", given survival to", format_number(start, 4))
  )
}
