# Translations of users' objectives, the most recently used first. They hold formulas and recipes, and no data.
translations <- new.env(parent = emptyenv())
max_kept_translations <- 32

# Each step takes a Hessian, whose cost grows with the square of this.
max_unknowns <- 100

forget_translations <- function() translations$kept <- NULL

# The `formula` of an objective with its `data` as they are now, or else the `reason` why it has none.
translation_of <- function(f, p, args) {
  key <- list(body(f), length(p), names(p), length(args), names(args))
  for (i in seq_along(translations$kept)) {
    kept <- translations$kept[[i]]
    data <- if (identical(kept$key, key)) kept$recipe(f, args)
    if (!is.null(data)) {
      if (i > 1) translations$kept <- c(list(kept), translations$kept[-i])
      return(list(formula = kept$formula, reason = kept$reason, data = data))
    }
  }
  traced <- trace_objective(f, p, args)
  if (!is.null(traced$recipe)) {
    kept <- c(traced[names(traced) != "data"], list(key = key))
    translations$kept <- utils::head(c(list(kept), translations$kept), max_kept_translations)
  }
  traced
}

trace_objective <- function(f, p, args) {
  if (length(p) > max_unknowns) return(list(reason = paste("it has more than", max_unknowns, "unknowns")))
  trace <- new_trace(takes_data = TRUE, short = length(p) + max_unrolled)
  given <- lapply(seq_along(args), function(i) recorded(trace, call("[[", quote(args), i), args[[i]]))
  given <- c(list(term("p", stats::setNames(seq_along(p), names(p)))), stats::setNames(given, names(args)))
  trace$lenient <- any(c("attr", "structure") %in% all.names(body(f)))
  stream <- random_stream()
  traced <- tryCatch({
    fn <- recorded(trace, quote(f), f)
    formula <- suppressWarnings(formula_of(trace, call_function(trace, fn, given, "f", outermost_scope())))
    list(formula = formula, recipe = recipe_of(trace), data = lapply(data_of(trace), `[[`, "value"))
  }, error = function(e) {
    list(reason = conditionMessage(e), recipe = if (inherits(e, "gowe_untranslatable")) recipe_of(trace))
  })
  if (identical(stream, random_stream())) return(traced)
  restore_stream(stream)
  list(reason = "it draws random numbers")
}

# Whether R's value is the translation's, at one of the points of a reply.
agrees <- function(value, reply, at) {
  is.numeric(value) && length(value) == 1 && isTRUE(abs(value - reply$value[at]) <= reply$tolerance[at])
}

check_start <- function(p) {
  check_length(length(p), "p", 1e6)
  if (!is.numeric(p) || length(p) == 0 || !all(is.finite(p))) refuse("p", "finite numbers, with no missing value", p)
}

#' An objective with exact derivatives
#'
#' Translates an R function, unchanged, into one that is computed in the JVM, for [nlm()], [optim()] and [nlminb()].
#' [life_nlm()] does the same by itself, and lists what can be translated.
#'
#' The result reads the globals and helpers of `f` at each call, as `f` would. It keeps the arguments in `...`.
#'
#' @param f A function that gives one number.
#' @param p Values of its parameters at which it is finite. The translation is checked against `f` there.
#' @param ... Further arguments of `f`.
#' @return A function of the parameters alone. Its value has the exact `gradient` and `hessian` as attributes, and is
#'   1e300 where `f` is not finite or stops. If `f` cannot be translated, the error names the call.
#' @examples
#' nll <- function(p, x) -sum(dweibull(x, p[1], p[2], log = TRUE))
#' f <- life_compile(nll, c(1, 1), x = carbonfibre)
#' found <- nlminb(c(1, 1), f, function(p) attr(f(p), "gradient"), function(p) attr(f(p), "hessian"))
#' sqrt(diag(solve(attr(f(found$par), "hessian"))))
#' @export
life_compile <- function(f, p, ...) {
  if (!is.function(f)) refuse("f", "a function", f)
  check_start(p)
  if (inherits(f, "life_objective")) {
    check_no_dots(...)
    return(f)
  }
  compiled <- new_compiled(f, stats::setNames(as.double(p), names(p)), list(...))
  compiled(p)
  compiled
}

# A saved function carries this body with it, so it does nothing but call compiled_at(), whose name must stay.
new_compiled <- function(f, start, args) {
  state <- list2env(list(f = f, start = start, args = args, checked = NULL), parent = emptyenv())
  rm(f, start, args)
  structure(function(p) compiled_at(p, state), class = c("life_compiled", "function"), format_version = format_version)
}

# The user's own function again, as one of the parameters alone.
as_typed <- function(state) {
  force(state)
  function(p) do.call(state$f, c(list(stats::setNames(p, names(state$start))), state$args), quote = TRUE)
}

compiled_at <- function(p, state) {
  if (!is.numeric(p) || length(p) != length(state$start)) refuse("p", paste(length(state$start), "number(s)"), p)
  translate <- function() suppressWarnings(translation_of(state$f, state$start, state$args))
  found <- tryCatch(translate(), error = function(e) {
    forget_translations()
    translate()
  })
  if (is.null(found$formula)) fail("`f` cannot be compiled: ", found$reason, ". life_nlm() takes it as it is")
  at <- function(point) jvm("objective.evaluate", c(list(formula = found$formula, point = point), found$data))
  if (!identical(found$formula, state$checked)) {
    value <- as_typed(state)(state$start)
    if (!is_number(value) || !is.finite(value)) fail("`f` must give one finite number at `p`, not ", describe(value))
    reply <- at(state$start)
    if (!agrees(value, reply, 1)) {
      fail("`f` gives ", format_number(value[[1]], 10), " at `p`, but its translation ", format_number(reply$value, 10),
           ". If `f` loses its digits there, give another `p`; otherwise use life_nlm(), which takes it as it is")
    }
    state$checked <- found$formula
  }
  with_derivatives(at(p))
}

#' @export
print.life_compiled <- function(x, ...) {
  cat("Compiled function of", length(environment(x)$state$start), "parameter(s), with exact derivatives\n")
  invisible(x)
}
