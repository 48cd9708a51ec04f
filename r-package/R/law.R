law_statements <- c("cdf", "survival", "cumhaz", "hazard", "density")

#' Define a law by its formula
#'
#' Translates one R function into a family that has all that a built-in one has: accurate logs in both tails, quantiles,
#' exact derivatives and starting values. It is then computed in the JVM, and the function is never called again.
#'
#' @section What a formula may use:
#' Local variables, helper functions, loops over a few terms, arithmetic, `exp`, `log` and their kin, trigonometric and
#' hyperbolic functions, `gamma`, `beta` and their logs, the d and p functions of stats and of gowe, `qnorm`, `qlnorm`,
#' `qgamma`, `qchisq`, `qbeta`, `qexp`, `qweibull`, `qlogis`, `if`, `ifelse`, `pmin` and `pmax`. Anything else may be
#' applied to constants, and outside variables are read once, now. A law has up to 12 parameters, and a formula up to
#' 5,000 calls, nested up to 80 deep.
#'
#' @section What is promised:
#' Each density, hazard and tail is that of the formula to 1e-9, at the parameters in use, or it is `NaN` with a warning
#' that names the law and the time. Where doubles would lose digits, more are used, which is slower. A fit's likelihood
#' and derivatives are checked at its estimates. Where a parameter makes the formula 0 / 0, the law is the limit.
#'
#' @section What is checked:
#' The formula is tried at five sets of parameters near 1. If it is not a law at one of them, or another of the
#' functions given disagrees with it, the error shows the point. A negative density at parameters far from 1 gives a
#' warning, as do parameters that no data could tell apart. A parameter may reach a bound at which the formula is still
#' a law, and a fit that ends there has status `"boundary"`.
#'
#' @param cdf,survival,cumhaz,hazard,density Functions of the time and then the parameters. The first of these that is
#'   given defines the law, and any other is checked against it. A hazard or a density alone is integrated numerically,
#'   which is slower.
#' @param quantile A function of a probability and the parameters, which is only checked.
#' @param name What tables, plots and messages call the law.
#' @param parameters The names of the parameters, for functions of the form `function(par, x)`.
#' @param lower,upper Named bounds. A parameter is otherwise positive; `lower = c(mu = -Inf)` lets it be any number.
#' @param support The interval of the times, such as `c(0, 1)`. On any but the default, covariates cannot act on
#'   time, as they would move its ends.
#' @param baseline A family. The functions are then of `G`, its distribution function, in place of the time; a density
#'   or a hazard is that of `G`. Its parameters follow the law's own.
#' @param generator One of the generators of [life_families()], to put over the law or, with no function, over
#'   `baseline`.
#' @param family Any family.
#' @param x A law.
#' @param ... Not used.
#' @return `life_law` gives a family, for any function that takes one. It is plain data: its name, with its definition
#'   in attributes. It survives [saveRDS()], and reaches `future` workers by itself.
#'
#'   `life_functions` gives a list of the functions `d`, `p`, `q`, `r`, `h` and `H`, with the signatures of [dgowe()].
#'   Assigned to names such as `ddagum` and `pdagum`, they serve fitdistrplus.
#' @seealso `vignette("new-law")`
#' @examples
#' dagum <- life_law(cdf = function(x, a, b, s) (1 + (x / s)^-a)^-b, name = "Dagum")
#' life_fit(carbonfibre, dagum)
#' life_compare(aircond, list(dagum, "gowe"))
#' life_functions(dagum)$p(1e100, a = 3, b = 0.6, s = 2, lower.tail = FALSE)
#'
#' life_law(cdf = function(G, a) sin(pi / 2 * G^a), baseline = "weibull", name = "sine Weibull")
#' life_law(generator = "gole", baseline = dagum)
#' life_law(survival = function(x, a, b) (1 - x^a)^b, support = c(0, 1), name = "Kumaraswamy")
#' @export
life_law <- function(cdf = NULL, survival = NULL, cumhaz = NULL, hazard = NULL, density = NULL, quantile = NULL,
                     name = NULL, parameters = NULL, lower = NULL, upper = NULL, support = c(0, Inf), baseline = NULL,
                     generator = NULL) {
  given <- Filter(Negate(is.null), list(cdf = cdf, survival = survival, cumhaz = cumhaz, hazard = hazard,
                                        density = density, quantile = quantile))
  if (!is.null(name) && !is_text(name)) refuse("name", "one string", name)
  check_baseline(baseline, given)
  if (!is.null(generator) && !is_text(generator)) {
    refuse("generator", "the id of a generator, such as \"gole\"", generator)
  }
  if (any(names(given) %in% law_statements)) {
    law <- typed_law(given, name %||% "typed", parameters, lower, upper, support, baseline)
    return(if (is.null(generator)) law else under_generator(generator, law, name))
  }
  if (is.null(generator) || is.null(baseline) || length(c(given, parameters, lower, upper)) || !missing(support)) {
    fail("give one of `cdf`, `survival`, `cumhaz`, `hazard` and `density`, or else only a `generator` and a `baseline`")
  }
  under_generator(generator, baseline, name)
}

is_typed <- function(family) grepl("[{]", id_of(family))

# Why a typed law gives NaN at some points; NULL if there are none.
lost_digits <- function(family, at, name) {
  if (length(at) == 0) return(NULL)
  paste0("the law ", family, " cannot be computed to 1e-9 at ", name, " = ", format_number(at[1]),
         if (length(at) > 1) paste(" and", big(length(at) - 1), "more"),
         ". Its formula cancels or overflows too far there, or is no law at these parameters")
}

warn_of_lost_digits <- function(family, values, at, name) {
  cause <- if (is_typed(family)) lost_digits(family, at[is.nan(values) & !is.na(at)], name)
  if (!is.null(cause)) warn("NaNs produced: ", cause)
}

# Only one of our generators can wait for a spline's knots.
check_baseline <- function(baseline, given) {
  if (!is.null(baseline) && (!is_planned(baseline) || length(given))) family_info(baseline, "baseline")
}

is_text <- function(value) is.character(value) && length(value) == 1 && !is.na(value) && nzchar(value)

new_law <- function(name, id, formula) {
  structure(as.vector(name), class = "life_law", format_version = format_version, id = id, formula = formula,
            info = jvm("registry.family", list(family = id)))
}

under_generator <- function(generator, family, name = NULL) {
  if (is_planned(family)) {
    family_info(paste0(generator, ":exp"), "generator")
    plan <- attr(family, "plan")
    plan$over <- paste0(generator, ":", plan$over)
    return(structure(name %||% paste0(generator, ":", family), class = "life_law", format_version = format_version,
                     plan = plan))
  }
  id <- paste0(generator, ":", id_of(family))
  new_law(name %||% paste0(generator, ":", family), id, c(paste("the generator", generator, "over", family),
                                                          attr(family, "formula")))
}

typed_law <- function(given, name, parameters, lower, upper, support, baseline) {
  for (statement in names(given)) {
    if (!is.function(given[[statement]])) {
      refuse(statement, "a function, as in function(x, a) 1 - exp(-x^a)", given[[statement]])
    }
  }
  if (!is.numeric(support) || length(support) != 2) refuse("support", "two numbers, such as c(0, 1)", support)
  first <- given[[1]]
  names <- law_parameters(first, names(given)[1], parameters)
  formula <- trace_law(first, names(given)[1], names, !is.null(parameters))
  reply <- jvm("formula.define", list(
    name = name, statement = names(given)[1], formula = formula, names = names, support = support,
    lower = bounds_of(lower, "lower", names, 0), upper = bounds_of(upper, "upper", names, Inf), base_family = baseline
  ))
  # Java compares R's values only where the formula, as it is typed, keeps its digits.
  formulas <- c(list(formula), Map(function(fn, statement) {
    tryCatch(trace_law(fn, statement, names, !is.null(parameters)), error = function(e) NULL)
  }, given[-1], names(given)[-1]))
  formulas <- Filter(is.character, stats::setNames(formulas, names(given)))
  jvm("formula.check", c(list(family = reply$id), as_part("formula", formulas), Map(function(fn, statement) {
    typed_values(fn, statement, if (statement == "quantile") reply$level else reply$variable, reply$parameters, names,
                 !is.null(parameters))
  }, given, names(given))))
  if (nzchar(reply$caveat)) warn(reply$caveat)
  shown <- utils::head(deparse(body(first), width.cutoff = 100, nlines = 21), 21)
  shown[1] <- paste0(names(given)[1], "(", paste(names(formals(args(first))), collapse = ", "), ") = ", shown[1])
  new_law(name, reply$id, c(shown[-21], if (length(shown) > 20) "...", if (!is.null(baseline)) paste("over", baseline)))
}

# Flags such as `log = FALSE`, which functions in base R's style have, keep their defaults.
law_parameters <- function(fn, statement, parameters) {
  formals <- as.list(formals(args(fn)))
  if (!is.null(parameters)) {
    if (!is.character(parameters) || !length(parameters) %in% 1:12 || anyNA(parameters) || anyDuplicated(parameters) ||
          !all(nzchar(parameters))) {
      refuse("parameters", "from 1 to 12 different names", parameters)
    }
    if (length(formals) < 2) fail("with `parameters`, ", quoted(statement), " must have the form function(par, x)")
    return(unname(parameters))
  }
  if (identical(names(formals), c("par", "x"))) {
    fail("for function(par, x), name what `par` holds, as in parameters = c(\"a\", \"b\")")
  }
  if (length(formals) == 0 || names(formals)[1] == "...") {
    fail("the first argument of ", quoted(statement), " must be the time")
  }
  setdiff(names(formals)[-1][!vapply(formals[-1], is.logical, NA)], "...")
}

bounds_of <- function(bounds, name, parameters, default) {
  if (is.numeric(bounds) && is.null(names(bounds)) && length(bounds) == length(parameters)) names(bounds) <- parameters
  if (length(bounds) && length(parameters) == 0) fail("the formula has no parameter for ", quoted(name), " to bound")
  given <- by_name(bounds, name, parameters, finite = FALSE)
  replace(given, is.na(given), default)
}

trace_law <- function(fn, statement, names, packed) {
  trace <- new_trace()
  symbols <- lapply(sprintf("p%d", seq_along(names)), term)
  args <- if (!packed) c(list(term("x")), stats::setNames(symbols, names))
  else list(emit(trace, "c", vapply(symbols, `[[`, "", "text"), stats::setNames(seq_along(names), names)), term("x"))
  stream <- random_stream()
  formula <- tryCatch(
    suppressWarnings(formula_of(trace, known(fn), args, statement)),
    error = function(e) {
      if (is_fatal(e)) stop(e)
      fail("in ", quoted(statement), ": ", conditionMessage(e),
           if (!is.null(e$label)) paste0(". ", advice_for(e$label)))
    }
  )
  if (!identical(stream, random_stream())) {
    fail(quoted(statement), " draws random numbers, so it is not the formula of a law")
  }
  formula
}

# The user's own function at Java's checkpoints. Parameters go by name where it has the first function's names.
typed_values <- function(fn, statement, at, parameters, names, packed) {
  parameters <- matrix(parameters, ncol = length(at))[seq_along(names), , drop = FALSE]
  by_name <- packed || all(names %in% names(formals(args(fn))))
  vapply(seq_along(at), function(i) {
    p <- stats::setNames(parameters[, i], if (by_name) names)
    value <- tryCatch(
      suppressWarnings(if (packed) fn(p, at[i]) else do.call(fn, c(list(at[i]), as.list(p)))),
      error = function(e) fail(quoted(statement), " stops when called with ", quoted(names), ": ", conditionMessage(e))
    )
    if (!is.numeric(value) || length(value) != 1) fail(quoted(statement), " must give one number for one time")
    as.double(value)
  }, 0)
}

#' @rdname life_law
#' @export
print.life_law <- function(x, ...) {
  if (is_planned(x)) {
    cat("Lifetime law ", x, ", whose knots are placed when it is fitted\n", sep = "")
    return(invisible(x))
  }
  info <- family_info(x)
  interval <- function(lower, upper) {
    paste0("(", vapply(lower, format_number, ""), ", ", vapply(upper, format_number, ""), ")")
  }
  cat("Lifetime law ", x, " on ", interval(info$support[1], info$support[2]), "\n", sep = "")
  writeLines(paste0("  ", attr(x, "formula")))
  cat("Parameters: ", paste(info$names, "in", interval(info$lower, info$upper), collapse = ", "), "\n", sep = "")
  invisible(x)
}

# c() would keep only the names.
#' @export
c.life_law <- function(...) as_family_list(list(...))

as_family_list <- function(families) {
  if (inherits(families, "life_law")) return(list(families))
  if (is.character(families)) return(as.list(unname(families)))
  if (is.list(families) && !is.object(families)) unlist(lapply(unname(families), as_family_list), recursive = FALSE)
  else list(families)
}

#' @rdname life_law
#' @export
life_functions <- function(family) {
  names <- family_info(family)$names
  flags <- intersect(names, c("log", "log.p", "lower.tail"))
  if (length(flags)) {
    fail("a parameter is named ", quoted(flags[1]), ", as an argument of these functions is; rename it")
  }
  values <- as.call(c(quote(list), lapply(names, as.name)))
  # A saved function carries its body with it, so the functions that these call must keep their names.
  made <- function(first, flags, body) {
    first <- utils::tail(make.unique(c(names, first)), 1)
    formals <- c(stats::setNames(rep(list(quote(expr = )), 1 + length(names)), c(first, names)), flags) # nolint
    as.function(c(formals, body(as.name(first))), envir = environment(life_functions))
  }
  with_log <- function(curve) {
    made("x", list(log = FALSE), function(x) call("pointwise", family, curve, x, values, TRUE, quote(log)))
  }
  with_tails <- function(first, curve) {
    made(first, list(lower.tail = TRUE, log.p = FALSE),
         function(x) call("pointwise", family, curve, x, values, quote(lower.tail), quote(log.p)))
  }
  list(
    d = with_log(density_curve), p = with_tails("q", cdf_curve), q = with_tails("p", quantile_curve),
    r = made("n", NULL, function(n) call("draws", family, n, values)), h = with_log(hazard_curve),
    H = with_log(cumulative_hazard_curve)
  )
}
