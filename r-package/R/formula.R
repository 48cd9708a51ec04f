# Formulas: which terms are allowed, and the variables that they use.

# Terms that mean more than a covariate, with or without their package's name.
special_terms <- c(
  "offset", "strata", "cluster", "tt", "pspline", "ridge", "frailty", "frailty.gamma", "frailty.gaussian", "frailty.t"
)

called_name <- function(expression) {
  head <- if (is.call(expression)) expression[[1]]
  if (is.call(head) && (identical(head[[1]], quote(`::`)) || identical(head[[1]], quote(`:::`)))) head <- head[[3]]
  if (is.name(head) || is.character(head)) as.character(head) else ""
}

refuse_special <- function(label) {
  fail("the term ", quoted(label), " is not supported. Penalised terms cannot be fitted, and offset(), strata() and ",
       "cluster() must stand alone in the main formula. Remove it")
}

# The formula without its offsets, strata and clusters, and those terms, named by their kind.
split_specials <- function(formula) {
  specials <- list()
  without <- function(part) {
    kind <- called_name(part)
    if (kind %in% c("offset", "strata", "cluster")) {
      specials <<- c(specials, stats::setNames(list(part), kind))
      return(NULL)
    }
    if (!kind %in% c("+", "-") || length(part) != 3) return(part)
    sides <- list(without(part[[2]]), if (kind == "+") without(part[[3]]) else part[[3]])
    if (is.null(sides[[2]])) sides[[1]] else call(kind, sides[[1]] %||% 1, sides[[2]])
  }
  rest <- if (length(formula) == 3 && any(all.names(formula) %in% special_terms)) without(formula[[3]]) %||% 1
  if (length(specials)) formula[[3]] <- rest
  list(formula = formula, specials = specials)
}

special_values <- function(specials, data, env, size) {
  if (length(specials) == 0) return(list())
  read <- function(kind) {
    arguments <- unlist(lapply(unname(specials[names(specials) == kind]), function(term) {
      if (length(term) < 2 || any(nzchar(names(term))) || (kind != "strata" && length(term) > 2)) {
        fail("give ", quoted(deparse(term)[1]), " only its variable", if (kind == "strata") "s")
      }
      as.list(term)[-1]
    }))
    lapply(stats::setNames(arguments, vapply(arguments, function(one) deparse(one)[1], "")), function(argument) {
      values <- eval(argument, data, env)
      if (!is.atomic(values) || length(values) != size || (kind == "offset" && !is.numeric(values))) {
        refuse(deparse(argument)[1], paste(size, if (kind == "offset") "numbers" else "values", "for", kind), values)
      }
      values
    })
  }
  kinds <- lapply(stats::setNames(nm = unique(names(specials))), read)
  if (length(kinds$cluster) > 1) fail("the formula can have only one cluster()")
  Filter(Negate(is.null), list(
    offset = Reduce(`+`, lapply(kinds$offset, as.double)), cluster = kinds$cluster[[1]],
    strata = if (length(kinds$strata)) labelled_crossing(kinds$strata, "=")
  ))
}

# One factor from some named variables, with levels such as "sex=1, site=a".
labelled_crossing <- function(variables, sign) {
  interaction(unname(Map(function(values, name) {
    values <- factor(values)
    structure(values, levels = paste0(name, sign, levels(values)))
  }, variables, names(variables))), sep = ", ", lex.order = TRUE, drop = TRUE)
}

read_formula <- function(formula, data) {
  if (length(formula) != 3) fail("the formula needs lifetimes on its left, as in Surv(time, event) ~ age")
  terms <- stats::terms(formula, data = data)
  plain <- plain_design(terms, data)
  if (!is.null(plain)) return(plain)
  for (variable in as.list(attr(terms, "variables"))[-(1:2)]) {
    if (called_name(variable) %in% special_terms) refuse_special(deparse(variable)[1])
  }
  design <- with_knots_kept(stats::model.frame(terms, data, na.action = stats::na.pass))
  for (name in names(design)) if (inherits(design[[name]], "coxph.penalty")) refuse_special(name)
  if (attr(terms, "intercept") == 0) attr(design, "terms") <- with_intercept(attr(design, "terms"))
  design
}

# What model.frame() would give, in a tenth of the time, if each term is a column of bare numbers; otherwise NULL.
plain_design <- function(terms, data) {
  variables <- attr(terms, "variables")
  labels <- attr(terms, "term.labels")
  simple <- is.data.frame(data) && length(labels) %in% seq_len(max_covariates) && attr(terms, "intercept") == 1 &&
    identical(all.names(variables[-(1:2)]), labels)
  columns <- if (simple) .subset(data, labels)
  for (values in columns) simple <- simple && is.numeric(values) && is.null(attributes(values))
  if (!simple) return(NULL)
  design <- c(list(eval(variables[[2]], data, environment(terms))), columns)
  if (NROW(design[[1]]) != length(columns[[1]])) {
    fail("the lifetimes and the covariates differ in length; take both from `data`")
  }
  names(design)[1] <- rownames(attr(terms, "factors"))[1]
  attr(terms, "predvars") <- variables
  classes <- c(stats::.MFclass(design[[1]]), rep("numeric", length(labels)))
  terms <- structure(terms, dataClasses = stats::setNames(classes, names(design)))
  attributes(design) <- list(names = names(design), terms = terms, plain = TRUE)
  design
}

# A factor of its own spans the intercept, so that the model is the same either way.
with_intercept <- function(terms) {
  classes <- attr(terms, "dataClasses")
  factors <- attr(terms, "factors")
  alone <- if (length(factors)) rowSums(factors[, attr(terms, "order") == 1, drop = FALSE]) > 0
  if (!any(classes[alone] %in% c("factor", "ordered", "character", "logical"))) {
    fail("the formula has no intercept (`0 +` or `- 1`), but the family's own scale always acts as one. Leave that ",
         "out; to hold the scale at a known value, use `fixed`")
  }
  warn("the formula has no intercept, but the family's own scale always acts as one: the effects are measured from ",
       "the first level")
  attr(terms, "intercept") <- 1L
  terms
}

# A variable that `- id` removed stays in R's terms, where it would be checked, and asked of new data.
without_unused <- function(design) {
  terms <- attr(design, "terms")
  used <- c(TRUE, rowSums(attr(terms, "factors"))[-1] > 0)
  if (all(used)) return(design)
  for (name in c("variables", "predvars")) attr(terms, name) <- attr(terms, name)[c(TRUE, used)]
  structure(design[used], terms = structure(
    terms, factors = attr(terms, "factors")[used, , drop = FALSE], dataClasses = attr(terms, "dataClasses")[used]
  ))
}
