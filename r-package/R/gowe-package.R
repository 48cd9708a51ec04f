#' Lifetime distributions computed on the JVM
#'
#' Flexible laws for failure times, with fits that need no starting values. `vignette("gowe")` is a tour; the
#' others are `"new-law"`, `"regression"` and `"field-data"`.
#'
#' @section Functions by task:
#' | Task | Functions |
#' |---|---|
#' | Look at data | [life_describe()], [life_ttt()], [life_empirical_hazard()] |
#' | Name a law | [life_families()], [life_dist()], [life_spline()], [life_mixture()], [life_competing()] |
#' | Type your own | [life_law()], [life_functions()] |
#' | Evaluate or draw | [dgowe()], [dgolee()], [dgolew()], [dgmw()] and their kin; [dlife()] for any law or fit |
#' | Fit | [life_fit()]; [life_compare()] and [life_fits()] for many families |
#' | Use a fit | [summary][summary.life_fit], [confint][confint.life_fit], [predict][predict.life_fit] |
#' | Test a fit | [life_gof()], [anova][anova.life_fit], [drop1 and other model tools][model_tools] |
#' | Plot | [fits][plot.life_fit], [laws][plot.life_dist], [studies][plot.life_study] |
#' | Keep a script | [life_nlm()], [life_optim()], [life_nlminb()], [life_goodness_fit()] |
#' | Use any optimiser | [life_compile()], [life_objective()] |
#' | Moments and curves | [life_stats()], [life_moment()], [life_mgf()], [life_mrl()], [life_lorenz()] |
#' | Other properties | [life_bonferroni()], [life_reversed_hazard()], [life_shape()], [life_order_stat()] |
#' | Extremes; two laws | [life_extremes()]; [life_stress_strength()], [life_ordering()] |
#' | Study an estimator | [life_study()] |
#' | Use fitdistrplus or flexsurv | [life_start()], [life_flexsurv()] |
#' | Check on Java | [life_engine()] |
#' | Data | [aircond], [carbonfibre], [windshield] |
#'
#' @section Options:
#' * `gowe.threads`: the most threads to use. The default is one per core, within
#'   `options(mc.cores)` and what a scheduler has granted. Results do not depend on it.
#' * `gowe.compile`: `FALSE` makes [life_nlm()] and its kin leave a function that you typed to R's own optimiser.
#' * `gowe.route`: `"portable"`, set before first use, calls Java through the plain methods that Renjin uses.
#' * `java.parameters`: read by rJava when Java starts; for example `"-Xmx4g"` for a larger heap.
#'
#' @section Limits:
#' A vector may hold 250 million values. A fit may have 200 covariate columns, and as many rows as the Java heap
#' holds. That is 1 GB by default, or 512 MB before rJava 1.0-13, and 512 MB holds 10 million rows with two
#' covariates, or about 4 million for a plot. A forked process, as in [parallel::mclapply()], cannot use a JVM that its
#' parent started, and stops with an error.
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
"_PACKAGE"
