# Units of time, which a difftime carries and Surv() half forgets.

# NULL if the lifetimes have none.
units_of <- function(response, formula = NULL, data = NULL) {
  if (inherits(response, "difftime")) return(units(response))
  if (is.data.frame(response)) return(units_of(response[[1]]))
  if (!inherits(response, "Surv")) return(NULL)
  kept <- attr(response, "inputAttributes")
  found <- unique(c(kept$time$units, kept$time2$units, units_inside(formula, data)))
  if (length(found) > 1) {
    fail("the times inside Surv() are in both ", paste(found, collapse = " and "), ", and it does not convert them. ",
         "Give them one unit, as in units(x) <- \"", found[1], "\"")
  }
  if (isTRUE(found %in% c("secs", "mins", "hours", "days", "weeks"))) found
}

# Surv() keeps the unit of its first time at most. In a formula, the variables that it was given can be asked.
units_inside <- function(formula, data) {
  if (!inherits(formula, "formula") || called_name(formula[[2]]) != "Surv") return(NULL)
  unlist(lapply(Filter(is.name, as.list(formula[[2]])[-1]), function(name) {
    value <- eval(name, data, environment(formula))
    if (inherits(value, "difftime")) units(value)
  }), use.names = FALSE)
}

in_units <- function(times, units, name) {
  if (!inherits(times, "difftime")) return(times)
  if (is.null(units)) {
    warn("`", name, "` is a difftime, but the data have no unit that gowe can see, so they are taken to be in ",
         units(times), ". Give numbers in the data's own unit")
  }
  as.numeric(times, units = units %||% units(times))
}
