# A function that prints, draws random numbers or changes something outside itself must be run by R at every step.

random_names <- c("set.seed", "sample", "sample.int", "jitter", paste0("r", c(
  "beta", "binom", "cauchy", "chisq", "exp", "f", "gamma", "geom", "lnorm", "logis", "multinom", "nbinom", "norm",
  "pois", "t", "unif", "weibull", "life"
)))

side_effect_names <- c(
  random_names, "print", "cat", "message", "str", "write", "writeLines", "write.table", "write.csv", "save", "saveRDS",
  "flush.console", "setTxtProgressBar", "plot", "points", "lines", "Sys.time", "Sys.sleep", "proc.time", "options",
  "browser", "readline", "attach", "list2env", "Sys.setenv", "file.create", "unlink", "system", "system2"
)

# One of R's functions, which may be called under another name.
refuse_effects_of <- function(fn, label) {
  name <- if (label %in% side_effect_names) label else if (!exists(label, baseenv())) {
    Find(function(name) identical(fn, get0(name, baseenv())), c("print", "cat", "message", "writeLines", "assign"))
  }
  if (label %in% c(refused_names, "assign", "get", "eval") && identical(fn, get0(label, baseenv()))) refuse_call(label)
  if (is.null(name)) return()
  untranslatable("the call to ", quoted(name),
                 if (name %in% random_names) " draws random numbers" else " has a side effect")
}

has_call <- function(expression, test) {
  if (!is.call(expression)) return(FALSE)
  if (test(expression)) return(TRUE)
  for (i in seq_along(expression)) if (is.call(expression[[i]]) && has_call(expression[[i]], test)) return(TRUE)
  FALSE
}

is_member <- function(expression) called_name(expression) %in% c("$", "[[")

# Whether an expression assigns to a member, which may be that of an environment.
sets_member <- function(expression) {
  has_call(expression, function(call) called_name(call) %in% c("<-", "=") && has_call(call[[2]], is_member))
}

# Whether it calls a function that no name shows, as counter$tick() does.
calls_member <- function(expression) {
  any(c("$", "[[") %in% all.names(expression)) && has_call(expression, function(call) {
    name <- called_name(call)
    !nzchar(name) || (name %in% calling_names && any(vapply(as.list(call)[-2], is_member, NA)))
  })
}

# Such a function is walked even on known arguments, which shows whether its effect is reached.
may_have_effects <- function(trace, fn, callers = list()) {
  if (is.null(fn$slot) || typeof(fn$value) != "closure" || isNamespace(environment(fn$value))) return(FALSE)
  fixed_function(trace, fn)
  for (caller in callers) if (identical(caller, fn$value)) return(FALSE)
  body <- body(fn$value)
  names <- unique(all.names(body))
  any(names %in% c(side_effect_names, "<<-", "assign")) || sets_member(body) || calls_member(body) ||
    has_call(body, function(call) called_name(call) %in% names(formals(fn$value))) ||
    reaches_effects(trace, names, list(), home_environment(trace, fn), c(callers, fn$value))
}

any_with_effects <- function(trace, entries) {
  for (entry in entries) if (is.function(entry$value) && may_have_effects(trace, entry)) return(TRUE)
  FALSE
}

reaches_effects <- function(trace, names, bindings, env, callers = list()) {
  if (any_with_effects(trace, bindings)) return(TRUE)
  for (name in if (!is.null(env$slot)) names[grepl("^[.%a-zA-Z]", names)]) {
    fn <- in_r(trace, get0(name, env$value, mode = "function"))
    if (typeof(fn) == "closure" && !isNamespace(environment(fn)) &&
        may_have_effects(trace, outer_function(trace, name, env), callers)) {
      return(TRUE)
    }
  }
  FALSE
}
