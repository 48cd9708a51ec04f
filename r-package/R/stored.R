# What users have saved. Raise the version, and migrate here, whenever the layout of a stored object changes.

format_version <- 2L

check_format <- function(version) {
  if (!is_number(version) || version > format_version) {
    fail("this object was made by a later gowe, or has been altered; update gowe, or make the object again")
  }
}

# Format 1 kept a fit in the user's units alone. Its working frame is rebuilt from its data, with no search.
working_of <- function(fit) {
  if (fit$format_version > 1 || fit$status == "failed") return(fit$working)
  jvm("fit.restore", c(fit$data, layout_of(fit), list(point = c(fit$parameters, fit$effects), status = fit$status)))
}
