study_figures <- c(
  "bias", "mse", "coverage", "width", "bias_se", "mse_se", "coverage_se", "width_se",
  "converged", "boundary", "ridge", "failed"
)

#' A simulation study of the estimator
#'
#' Draws samples from a law, fits its family to each, and measures the estimates and their Wald intervals. All of it
#' runs in the JVM, in memory that does not grow with `reps`.
#'
#' @section What enters each figure:
#' Bias and mean squared error use the replicates that end `"converged"` or `"boundary"`. Coverage and width use those
#' of them in which the parameter has a standard error, so not those where it is itself at 0. Ridges and failures have
#' no estimate and enter nothing but their counts. When those counts are large, the figures describe only the samples
#' that have a maximum.
#'
#' @section Threads, clusters and interruptions:
#' With no `future` plan the study uses a thread per core. Under a plan such as `multisession`, `cluster` or one from
#' future.batchtools, it runs on the workers, which need gowe installed; a cluster's workers use one thread each.
#' Plans that fork are refused. Each replicate has its own random stream, so after [set.seed()] the numbers are
#' identical however the study is run.
#'
#' If it is interrupted, or a worker dies, it warns and returns the part that is finished. `life_study(resume = )`
#' completes that, in the same session or after [saveRDS()], with the numbers an unbroken run would have given.
#'
#' @param d The true law, from [life_dist()], or a fit.
#' @param n Sample sizes: up to 1,000 of them, each up to 10 million.
#' @param reps Replicates at each size, up to a billion.
#' @param level The confidence level.
#' @param fixed Parameters not to estimate: named values, or names alone to hold them at the truth.
#' @param censoring `NULL` for none, or one of:
#' * `list(time = )` ends each test at a time (type I), and a share between 0 and 1 at the time when that share is
#'   expected to survive.
#' * `list(failures = )` ends it at that failure (type II).
#' * `list(removed = )` takes out so many survivors at each failure (progressive type II). `n` may then be left out: it
#'   is the number of failures plus all that are removed.
#' * A distribution object gives each unit an independent censoring time.
#' @param scale The scale of the Wald intervals; see [confint.life_fit()]. The papers use `"natural"`.
#' @param search `"truth"` climbs from the true values and from the boundaries next to them, and uses the starts of
#'   [life_fit()] only if that finds no interior maximum. `"wide"` always uses them, which is slower and can find a
#'   higher maximum far from the truth.
#' @param resume An unfinished study. No other argument is then given.
#' @param method Estimators, as in [life_fit()]. Each is given the same samples. Only `"ml"` has Wald intervals, so the
#'   others have no coverage or width.
#' @return A data frame of class `life_study` with a row per size, method and parameter: `n`, `method` (if it was
#'   given), `parameter`, `truth`, `bias`,
#'   `mse`, `coverage`, `width`, their Monte Carlo standard errors (`bias_se` and so on), and how many fits ended
#'   `converged`, `boundary`, `ridge` and `failed`.
#' @seealso [plot.life_study()]
#' @examples
#' set.seed(1)
#' life_study(life_dist("gowe", alpha = 1, lambda = 2), n = c(50, 200), reps = 500)
#' life_study(life_dist("weibull", 2, 1), 20, 200, method = c("ml", "mps"),
#'            censoring = list(failures = 12))
#' @export
life_study <- function(d, n, reps, level = 0.95, fixed = NULL, censoring = NULL, scale = c("natural", "log"),
                       search = c("truth", "wide"), resume = NULL, method = "ml") {
  if (!is.null(resume)) {
    given <- !c(missing(d), missing(n), missing(reps), missing(level), missing(fixed), missing(censoring),
                missing(scale), missing(search), missing(method))
    if (any(given)) fail("with `resume`, give no other argument: the study keeps its own design")
    return(run_study(state_of(resume, "resume")))
  }
  request <- c(law_of(d), censoring_of(censoring), list(
    level = check_level(level), fixed = study_fixed(fixed, d),
    on_link = check_choice(scale, "scale", c("natural", "log")) == "log",
    thorough = check_choice(search, "search", c("truth", "wide")) == "wide"
  ))
  if (missing(n) && !is.null(request$removed)) n <- sum(request$removed + 1)
  if (!is.numeric(n) || !length(n) %in% 1:1000) refuse("n", "from 1 to 1,000 sample sizes", n)
  sizes <- unique(vapply(n, check_count, 0, name = "n", least = 2, most = 1e7, USE.NAMES = FALSE))
  reps <- check_count(reps, "reps", most = 1e9)
  check_test_sizes(sizes, request)
  batches <- crossed(batches_of(reps), "method", if (!missing(method)) check_estimators(method))
  batches <- crossed(batches, "n", sizes)
  request$seed <- new_seed()
  run_study(list(request = request, reps = reps, batches = batches, totals = vector("list", length(batches))))
}

# Every batch at each value of a further setting.
crossed <- function(batches, name, values) {
  if (is.null(values)) return(batches)
  unlist(lapply(values, function(value) lapply(batches, `[[<-`, name, value)), recursive = FALSE)
}

check_estimators <- function(method) {
  if (!is.character(method) || !length(method) %in% 1:6) refuse("method", paste("some of", quoted(estimators)), method)
  unique(vapply(method, check_choice, "", "method", estimators, USE.NAMES = FALSE))
}

study_fixed <- function(fixed, d) {
  known <- intersect(names(d$fixed), names(d$parameters))
  if (is.null(fixed) && length(known)) {
    warn("the fit holds ", quoted(known), ", but the study estimates every parameter. Name any to hold in `fixed`")
  }
  if (is.character(fixed)) fixed <- stats::setNames(d$parameters[fixed], fixed)
  held <- by_name(fixed, "fixed", names(d$parameters))
  if (!anyNA(held)) fail("`fixed` holds every parameter, which leaves nothing to study")
  life_dist(d$family, ifelse(is.na(held), unname(d$parameters), held))
  held
}

state_of <- function(study, name) {
  if (!inherits(study, "life_study") || is.null(attr(study, "state"))) refuse(name, "a result of life_study()", study)
  check_format(attr(study, "format_version"))
  attr(study, "state")
}

run_study <- function(state) {
  totals <- state$totals
  waiting <- which(lengths(totals) == 0)
  keep <- function(i, reply) totals[[waiting[i]]] <<- reply$value
  stopped <- tryCatch({
    lost <- run_batches("study.simulate", state$request, state$batches[waiting], keep)
    if (!is.null(lost)) paste0("lost a worker (", lost, "); set the future plan again")
  }, interrupt = function(e) "was interrupted")
  state$totals <- totals
  study <- summarise_study(state)
  if (!is.null(stopped)) warn("the study ", stopped, ". ", unfinished_note(state))
  if (any(study$failed > 0.05 * state$reps)) {
    warn("up to ", big(max(study$failed)), " of ", big(state$reps), " samples admit no estimate, as when none of ",
         "their units fails, or draws round to one value or to an end of the law. The figures describe only the others")
  }
  study
}

summarise_study <- function(state) {
  request <- state$request
  free <- is.na(request$fixed)
  designs <- lapply(state$batches, function(batch) batch[intersect(c("n", "method"), names(batch))])
  labels <- vapply(designs, paste, "", collapse = " ")
  figures <- lapply(split(state$totals, match(labels, labels)), function(totals) {
    jvm("study.summarise", list(family = request$family, totals = unlist(totals)))
  })
  designs <- designs[!duplicated(labels)]
  keys <- c(
    lapply(stats::setNames(nm = names(designs[[1]])), function(name) {
      rep(unlist(lapply(designs, `[[`, name)), each = sum(free))
    }),
    list(parameter = rep(names(request$parameters)[free], length(designs)),
         truth = rep(unname(request$parameters)[free], length(designs)))
  )
  columns <- lapply(stats::setNames(nm = study_figures), function(name) {
    nan_to_na(unlist(lapply(figures, function(reply) reply[[name]][free]), use.names = FALSE))
  })
  structure(as_frame(c(keys, columns), "life_study"), format_version = format_version, state = state)
}

# NULL if it is finished.
unfinished_note <- function(state) {
  counts <- vapply(state$batches, `[[`, 0, "count")
  if (all(lengths(state$totals) > 0)) return(NULL)
  paste0(big(sum(counts[lengths(state$totals) > 0])), " of ", big(sum(counts)), " replicates are finished and kept. ",
         "Complete it with life_study(resume = ), giving it this result (.Last.value, if it was not assigned).")
}

#' @export
print.life_study <- function(x, digits = 4, ...) {
  state <- attr(x, "state")
  if (!is.null(state)) {
    cat("Study of ", law_label(state$request), ": ", big(state$reps), " replicates per size, ",
        100 * state$request$level, "% Wald intervals\n", sep = "")
  }
  print_frame(as.data.frame(x), digits = digits, row.names = FALSE, ...)
  writeLines(strwrap(c(
    if (any(x$ridge > 0, x$failed > 0)) "Ridges and failed fits have no estimate, and enter only their counts.",
    if (!is.null(state)) unfinished_note(state)
  )))
  invisible(x)
}
