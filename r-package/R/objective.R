# Finite, because nlm and L-BFGS-B stop at an infinite value.
outside_value <- 1e300

#' A negative log-likelihood for nlm
#'
#' The function that a script would otherwise type out. [nlm()], [optim()] and [nlminb()] take it as it is, and
#' [life_nlm()] minimises it inside the JVM.
#'
#' `nlm(hessian = TRUE)` returns a finite-difference Hessian even when it is given an exact one, which can make
#' standard errors wrong by half. Use `attr(f(estimate), "hessian")` or [life_nlm()]. For parameters far below 1,
#' `nlm` also needs `typsize`, or its check of the derivatives fails.
#'
#' @inheritParams life_fit
#' @return A function of one vector: the free parameters in the family's order, then any effects. Its value has the
#'   exact `gradient` and `hessian` as attributes. Outside the parameter space it is 1e300.
#' @examples
#' f <- life_objective(aircond, "gowe")
#' f(c(0.4, 0.003))
#' nlm(f, c(1, 0.01))$estimate
#' @export
life_objective <- function(x, family = "gowe", fixed = NULL, data = NULL, weights = NULL, subset = NULL,
                           na.action = NULL, model = "aft", anc = NULL, entry = NULL, rtrunc = NULL, bhazard = NULL) {
  sample <- sample_from(environment(), parent.frame())
  if (!is.null(sample$clusters)) fail("cluster() does not change the likelihood; remove it, or use life_fit()")
  family <- family_for(family, sample$data)
  parameters <- family_info(family)$names
  unknowns <- unknown_names(parameters, sample$data)
  problem <- c(sample$data, list(family = family, fixed = held_values(fixed, unknowns, sample)))
  problem$targets <- sample$targets
  jvm("fit.check", c(problem, list(effects = effect_names(unknowns, parameters))))
  new_objective(problem, unknowns[is.na(problem$fixed)])
}

# A saved objective carries this body with it, so it does nothing but call objective_at(), whose name must stay.
new_objective <- function(problem, free) {
  force(problem)
  force(free)
  declare_function_class("life_objective")
  structure(function(p) objective_at(p, problem, free), class = c("life_objective", "function"),
            format_version = format_version)
}

objective_at <- function(p, problem, free) {
  reply <- jvm("fit.objective", c(problem, list(point = full_point(problem, p, free))))
  with_derivatives(reply, length(p), paste("the law", problem$family))
}

# Outside its domain an objective is a high wall, with no slope. `sign` is -1 for one that is to be maximised.
with_derivatives <- function(reply, size, name, sign = 1) {
  if (!is.finite(reply$value)) {
    reply <- list(value = sign * outside_value, gradient = numeric(size), hessian = sign * diag(size))
  } else if (!all(is.finite(c(reply$gradient, reply$hessian)))) {
    for (part in c("gradient", "hessian")) reply[[part]][!is.finite(reply[[part]])] <- NaN
    warn("NaNs produced: the derivatives of ", name, " cannot be computed to 1e-9 at these parameters")
  }
  value <- reply$value
  attributes(value) <- list(gradient = reply$gradient, hessian = matrix(reply$hessian, size))
  value
}

full_point <- function(problem, p, free) {
  if (!is.numeric(p) || length(p) != length(free)) refuse("p", paste(length(free), "numbers:", quoted(free)), p)
  if (!is.null(names(p)) && setequal(names(p), free) && !identical(names(p), free)) {
    fail("`p` must be in the order ", quoted(free))
  }
  replace(problem$fixed, is.na(problem$fixed), p)
}

#' @export
print.life_objective <- function(x, ...) {
  state <- environment(x)
  cat("Negative log-likelihood of ", state$problem$family, " on ", length(state$problem$lower),
      " rows, as a function of c(", paste(state$free, collapse = ", "), ")\n", sep = "")
  invisible(x)
}
