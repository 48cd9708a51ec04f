# A function that prints, draws random numbers or changes something outside itself must be run by R at every step.

random_names <- c("set.seed", "sample", "sample.int", "jitter", paste0("r", c(
  "beta", "binom", "cauchy", "chisq", "exp", "f", "gamma", "geom", "lnorm", "logis", "multinom", "nbinom", "norm",
  "pois", "t", "unif", "weibull", "life"
)))

side_effect_names <- c(
  random_names, "print", "cat", "message", "str", "write", "writeLines", "write.table", "write.csv", "save", "saveRDS",
  "flush.console", "setTxtProgressBar", "plot", "points", "lines", "Sys.time", "Sys.sleep", "proc.time", "options",
  "browser", "readline", "attach"
)

refuse_effect <- function(name) {
  untranslatable("the call to ", quoted(name),
                 if (name %in% random_names) " draws random numbers" else " has a side effect")
}

# Whether an expression assigns to a member, which may be that of an environment.
sets_member <- function(expression) {
  if (!is.call(expression)) return(FALSE)
  (called_name(expression) %in% c("<-", "=") && called_name(expression[[2]]) %in% c("$", "[[")) ||
    any(vapply(as.list(expression), function(part) !missing(part) && sets_member(part), NA))
}

# Such a function is walked even on known arguments, which shows whether its effect is reached.
may_have_effects <- function(trace, fn) {
  if (is.null(fn$slot) || typeof(fn$value) != "closure" || isNamespace(environment(fn$value))) return(FALSE)
  fixed_function(trace, fn)
  for (seen in trace$scanning) if (identical(seen, fn$value)) return(FALSE)
  trace$scanning <- c(trace$scanning, fn$value)
  on.exit(trace$scanning <- trace$scanning[-length(trace$scanning)])
  names <- unique(all.names(body(fn$value)))
  any(names %in% c(side_effect_names, "<<-", "assign")) || sets_member(body(fn$value)) ||
    reaches_effects(trace, names, list(), apply_known(trace, known(environment), list(fn)))
}

reaches_effects <- function(trace, names, bindings, env) {
  for (entry in bindings) if (is.function(entry$value) && may_have_effects(trace, entry)) return(TRUE)
  for (name in if (!is.null(env$slot)) names[nzchar(names) & !names %in% constant_names]) {
    fn <- get0(name, env$value, mode = "function")
    if (typeof(fn) == "closure" && !isNamespace(environment(fn)) &&
        may_have_effects(trace, outer_function(trace, name, env))) {
      return(TRUE)
    }
  }
  FALSE
}
