# Writes what follows from the registry: the R functions of each law, the help pages and NAMESPACE, and the table in
# docs/families.md. Run it from the repository root, after scripts/build-jar.

rJava::.jinit("r-package/inst/java/gowe.jar")
entries <- as.list(rJava::J("org.gowe.family.registry.Registry")$entries())

sources <- c(
  gowe = paste("Alqallaf, Ghitany and Alfahad (2020). A new two-parameter distribution with decreasing, increasing,",
               "bathtub hazard rate functions and its applications. International Journal of Applied Mathematics",
               "33(3), 523-548."),
  gole = paste("\"The generalized odd linear exponential family of distributions with applications to reliability",
               "theory\" (2022). Mathematical and Computational Applications 27(4), 55."),
  gmw = "Cordeiro, Aristiz\u00e1bal, Su\u00e1rez and Lozano (2015). The gamma modified Weibull distribution."
)

laws <- lapply(entries, function(entry) {
  parameters <- as.list(entry$family()$parameters())
  list(
    id = entry$family()$id(), name = entry$name(), formula = entry$formula(), paper = entry$paper(),
    exported = entry$exported(), parameters = vapply(parameters, function(p) p$name(), ""),
    may_be_zero = vapply(parameters, function(p) p$range()$includesLower(), NA),
    ranges = vapply(parameters, function(p) p$describeRange(), "")
  )
})

comment <- function(...) paste("#'", strwrap(paste(...), 114))

shared_arguments <- c(
  "#' @param x,q Times.",
  "#' @param p Probabilities.",
  "#' @param n The number of values to draw or, if it is a vector, its length.",
  "#' @param log,log.p Whether the result, or for quantiles `p`, is a natural logarithm.",
  "#' @param lower.tail Whether probabilities are of failure by the time, or of survival beyond it."
)

law_definition <- function(law) {
  c(
    "#'", sprintf("#' `%s`", law$formula), "#'",
    comment("for `x > 0`, where `F` is the distribution function and `S = 1 - F`.",
            if (grepl("P(", law$formula, fixed = TRUE)) "`P` is the regularised incomplete gamma function.",
            if (grepl("I(", law$formula, fixed = TRUE)) "`I` is the regularised incomplete beta function.",
            if (grepl("Phi(", law$formula, fixed = TRUE)) "`Phi` is the normal distribution function.",
            if (sum(law$may_be_zero) > 1) "The parameters that may be 0 cannot both be."),
    "#'"
  )
}

law_sources <- function(law) {
  c(comment("@source", if (nzchar(law$paper)) paste("As given in", sources[[law$paper]]) else "A standard law."),
    "#' @seealso [life_families()], [life_fit()], [life_dist()]")
}

# The page of a law that has no functions of its own.
law_topic <- function(law) {
  values <- paste(law$parameters, "=", seq_along(law$parameters) / 2, collapse = ", ")
  c(
    comment(law$name, "distribution"), "#'", "#' @description",
    comment(sprintf("The family `\"%s\"` is the law with", law$id)),
    law_definition(law),
    comment("Functions named after it would mask another package's, so use [dlife()] and its kin."),
    "#'", sprintf("#' * `%s`: %s.", law$parameters, law$ranges), law_sources(law), "#' @examples",
    sprintf("#' dlife(1:3, life_dist(\"%s\", %s))", law$id, values), sprintf("#' @name law_%s", law$id), "NULL", ""
  )
}

law_help <- function(law) {
  call <- function(prefix, first, ...) {
    sprintf("#' %s%s(%s)", prefix, law$id, paste(c(first, seq_along(law$parameters) / 2, ...), collapse = ", "))
  }
  c(
    comment(law$name, "distribution"), "#'", "#' @description",
    comment("Density, distribution function, quantiles, random values, hazard and cumulative hazard of the law with"),
    law_definition(law),
    comment("As in base R, arguments recycle, `NA` stays `NA`, and a parameter out of range gives `NaN` with a",
            "warning. Logarithms are computed directly, and stay accurate far into both tails. Random values are",
            "the quantiles of [runif()] draws."),
    "#'", shared_arguments, sprintf("#' @param %s Each value %s.", law$parameters, law$ranges),
    "#' @return A numeric vector, with the attributes of the first longest argument.",
    law_sources(law),
    "#' @examples", call("d", "c(0.5, 1, 2)"), call("p", 3, "lower.tail = FALSE", "log.p = TRUE"), call("q", 0.1),
    call("r", 3), call("h", 1), call("H", 1)
  )
}

law_functions <- function(law) {
  parameters <- paste(law$parameters, collapse = ", ")
  define <- function(prefix, first, curve, flags = "log = FALSE", passed = "TRUE, log") {
    arguments <- sprintf("\"%s\", %s, %s, list(%s), %s", law$id, curve, first, parameters, passed)
    c(sprintf("%s%s <- function(%s, %s, %s) {", prefix, law$id, first, parameters, flags),
      "  value <- if (engine$fast)", sprintf("    .Call(C_pointwise, %s)", arguments),
      "  if (is.double(value)) return(value)", sprintf("  pointwise(%s, value)", arguments), "}", "")
  }
  with_tails <- function(...) define(..., "lower.tail = TRUE, log.p = FALSE", "lower.tail, log.p")
  tags <- c(sprintf("#' @rdname d%s", law$id), "#' @export")
  c(
    law_help(law), "#' @export", define("d", "x", "density_curve"),
    tags, with_tails("p", "q", "cdf_curve"),
    tags, with_tails("q", "p", "quantile_curve"),
    tags, sprintf("r%s <- function(n, %s) {", law$id, parameters), "  u <- uniforms(n)",
    sprintf("  pointwise(\"%s\", quantile_curve, u, for_draws(list(%s), u))", law$id, parameters), "}", "",
    tags, define("h", "x", "hazard_curve"),
    tags, define("H", "x", "cumulative_hazard_curve")
  )
}

write_utf8 <- function(lines, path) writeLines(enc2utf8(lines), path, useBytes = TRUE)

functions <- unlist(lapply(laws, function(law) if (law$exported) law_functions(law) else law_topic(law)))
write_utf8(c("# Generated by scripts/generate.R from the Java registry; do not edit.", "", head(functions, -1)),
           "r-package/R/laws.R")

rows <- vapply(laws, function(law) {
  sprintf("| `%s(%s)`%s | %s | `%s` |", law$id,
          paste0(law$parameters, ifelse(law$may_be_zero, "\u00b0", ""), collapse = ", "),
          if (law$exported) "" else " \\*", law$name, law$formula)
}, "")
page <- readLines("docs/families.md", encoding = "UTF-8")
marks <- grep("^<!-- .*generated", page)
write_utf8(c(page[1:marks[1]], "| Id and parameters | Name | Law |", "|---|---|---|", rows,
             page[marks[2]:length(page)]),
           "docs/families.md")

load_sources <- function(path) {
  env <- new.env()
  for (file in list.files(file.path(path, "R"), full.names = TRUE)) sys.source(file, env, keep.source = FALSE)
  for (file in list.files(file.path(path, "data"), full.names = TRUE)) load(file, env)
  env
}
suppressMessages(roxygen2::roxygenise("r-package", load_code = load_sources))
