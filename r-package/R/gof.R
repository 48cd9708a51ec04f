gof_columns <- c("loglik", "aic", "aicc", "bic", "hqic", "ks", "ks_p", "ad", "ad_p", "cvm", "cvm_p", "a_star", "w_star")

#' Goodness of fit
#'
#' @param fit A fit from [life_fit()].
#' @param boot The number of samples, up to a million, to draw from the fitted law and refit. This follows
#'   [set.seed()] and runs on the `future` plan, as [life_study()] does.
#' @return A data frame of one row:
#' * `loglik`, `aic`, `aicc` (the GOLE paper's CAIC), `bic` and `hqic`.
#' * `ks`, `ad` and `cvm`: the Kolmogorov-Smirnov, Anderson-Darling and Cramer-von Mises statistics.
#' * `ks_p`, `ad_p` and `cvm_p`: their p-values **for known parameters**, as [ks.test()] and the package goftest give
#'   them and the papers report them. After fitting they are too large.
#' * `a_star` and `w_star`: the statistics of Chen and Balakrishnan, which ignore errors of location and scale.
#' * With `boot`: `ks_p_boot`, `ad_p_boot` and `cvm_p_boot`, which allow for the fitting.
#'
#' With covariates the statistics are those of the lifetimes with the effects removed. For a fit that is not by maximum
#' likelihood the information criteria are `NA`, and the bootstrap refits by its own method.
#'
#' With right censoring, the Kaplan-Meier curve stands for the empirical one, up to the last time observed. For a test
#' that stopped at a time or a failure, that gives the statistics of Pettitt and Stephens (1976). Only the bootstrap
#' gives their p-values, and it keeps the censoring. If every suspension is at a failure, as in type II and progressive
#' tests, it removes as many at each. Otherwise a suspended unit keeps its time, and one that failed draws a later time
#' from the suspensions' own Kaplan-Meier curve.
#'
#' Under other censoring or late entry the statistics are `NA`, with the reason in the attribute `reason`.
#' @examples
#' fit <- life_fit(aircond)
#' life_gof(fit)
#' set.seed(1)
#' life_gof(fit, boot = 200)
#' @export
life_gof <- function(fit, boot = 0) {
  boot <- check_count(boot, "boot", least = 0, most = max_boot)
  reply <- jvm("gof.gof", c(estimate_of(fit), fit$data))
  columns <- gof_table(reply)
  if (boot > 0) {
    replicates <- if (!is.na(columns$ks)) run_bootstrap("study.boot_distances", fit, boot)
    distances <- c("ks", "ad", "cvm")
    columns[paste0(distances, "_p_boot")] <- lapply(distances, function(name) {
      if (is.null(replicates)) return(NA_real_)
      jvm("study.p_value", list(replicates = replicates[[name]], observed = columns[[name]]))$value
    })
  }
  structure(as_frame(columns, "life_gof"), format_version = format_version, reason = reply$reason, status = fit$status)
}

gof_table <- function(reply) lapply(reply[gof_columns], nan_to_na)

#' @export
print.life_gof <- function(x, ...) {
  print_frame(as.data.frame(x), row.names = FALSE, ...)
  status <- setdiff(attr(x, "status"), regular_statuses)
  writeLines(strwrap(c(gof_notes(x), sprintf("The fit has status \"%s\": it is not a regular maximum.", status))))
  invisible(x)
}

gof_notes <- function(table) {
  reason <- attr(table, "reason")
  shown <- unlist(unclass(table)[intersect(c("ks_p", "ad_p", "cvm_p"), names(table))])
  has_boot <- any(endsWith(names(table), "_boot"))
  if (is.null(shown) || all(is.na(shown))) return(reason[nzchar(reason) & !(has_boot && !anyNA(table$ks))])
  paste("ks_p, ad_p and cvm_p treat the parameters as known, so after fitting they are too large.",
        if (has_boot) "Use the _boot ones." else "life_gof(fit, boot = 1000) gives valid ones.")
}
