#' Lifetime distributions computed on the JVM
#'
#' Flexible laws for failure times, with fits that need no starting values. Begin with [life_fit()],
#' [life_compare()] and [life_families()], or with `vignette("gowe")`.
#'
#' @section Options:
#' * `gowe.threads`: the most threads to use. The default is one per core, within
#'   `options(mc.cores)` and what a scheduler has granted. Results do not depend on it.
#' * `gowe.compile`: `FALSE` makes [life_nlm()] give the result of [nlm()] itself for a function that you typed.
#' * `gowe.route`: `"portable"`, set before first use, calls Java through the plain methods that Renjin uses.
#' * `java.parameters`: read by rJava when Java starts; for example `"-Xmx4g"` for a larger heap.
#'
#' @section Limits:
#' A vector may hold 250 million values. A fit may have 200 covariate columns, and as many rows as the Java heap
#' holds: 10 million in 512 MB, with two covariates; plots take about 4 million.
#' A forked process, as in [parallel::mclapply()],
#' cannot use a JVM that its parent started, and stops with an error.
#'
#' @section Java source:
#' The jar in this package is built from the folder `java-core` of the gowe repository. See the file `COPYRIGHTS`.
#'
#' @importFrom stats anova coef confint logLik median nobs predict quantile residuals simulate update vcov
#' @importFrom stats drop1 extractAIC fitted formula model.frame model.matrix
#' @importFrom graphics plot
#' @rawNamespace if (identical(R.version$engine, "Renjin")) {
#'   importClass(org.gowe.bridge.Portable)
#' } else {
#'   useDynLib(gowe, .registration = TRUE, .fixes = "C_")
#'   if (getRversion() >= "3.6.0") {
#'     S3method(car::Anova, life_fit)
#'     S3method(car::vif, life_fit)
#'     S3method(sandwich::bread, life_fit)
#'     S3method(sandwich::estfun, life_fit)
#'     S3method(generics::augment, life_fit)
#'     S3method(generics::glance, life_fit)
#'     S3method(generics::tidy, life_fit)
#'   }
#' }
#' @keywords internal
"_PACKAGE"
