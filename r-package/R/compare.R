#' Fit and rank many families
#'
#' Fits each family as [life_fit()] would, in parallel and without warnings. A family that cannot be fitted gets a
#' row with status `"failed"`, and the rest stand.
#'
#' @inheritParams life_fit
#' @param families Ids from [life_families()], `"generator:family"`, or laws from [life_law()] in a list; up to
#'   500. The default is every named family.
#' @param comparison A result of `life_compare`, or some of its rows.
#' @return `life_compare` gives a data frame with a row per family: `family`, `status`, the columns of [life_gof()],
#'   `df`, `delta_aic`, `weight` and `note`. Regular fits (`"converged"` and `"boundary"`) come first, by AIC. Ridges
#'   follow, whatever their AIC, and then failures. `delta_aic` is measured from the first row, and `weight` is the
#'   Akaike weight among the regular fits, and `NA` for the others.
#'
#'   `life_fits` gives the fits of those rows, as a list named by family.
#' @seealso [plot.life_comparison()]
#' @examples
#' ranked <- life_compare(aircond, c("gowe", "weibull", "gamma", "lomax", "gompertz"))
#' ranked
#' life_fits(ranked)$gowe
#' @export
life_compare <- function(x, families = life_families()$id, data = NULL, weights = NULL, ..., subset = NULL,
                         na.action = NULL, model = "aft", anc = NULL, entry = NULL, rtrunc = NULL, bhazard = NULL,
                         robust = NULL) {
  check_no_dots(...)
  if (!length(families) %in% 1:500) refuse("families", "from 1 to 500 families", families)
  families <- as_family_list(families)
  for (family in families) if (!is_planned(family)) family_info(family, "families")
  sample <- sample_from(environment(), parent.frame())
  families <- lapply(families, family_for, sample$data)
  ids <- vapply(families, id_of, "")
  families <- stats::setNames(families, make.unique(vapply(families, as.vector, ""), sep = " "))[!duplicated(ids)]
  robust <- is_robust(robust, sample)
  reply <- jvm("gof.compare", c(sample$data, list(
    families = unique(ids), effects = colnames(sample$data$covariates), targets = sample$targets,
    offset = sample$offset_column
  )))
  fits <- compared_fits(reply, families[reply$place], sample, match.call())
  if (robust) fits <- lapply(fits, with_sandwich)
  field <- function(name) vapply(fits, `[[`, "", name, USE.NAMES = FALSE)
  table <- as_frame(c(
    list(family = names(fits), status = field("status")), gof_table(reply),
    list(df = unname(lengths(lapply(fits, coef))), delta_aic = nan_to_na(reply$delta_aic),
         weight = nan_to_na(reply$weight), note = field("note"))
  ), "life_comparison")
  # The data are kept once, so that a saved comparison does not hold a copy for every family.
  structure(table, format_version = format_version, reason = reply$reason[1], sample = sample,
            fits = lapply(fits, function(fit) unclass(fit)[setdiff(names(fit), names(sample))]))
}

compared_fits <- function(reply, families, sample, call) {
  call[[1]] <- quote(life_fit)
  call$families <- NULL
  parts <- parts_of(reply)
  fits <- lapply(seq_along(parts), function(i) {
    family <- call$family <- families[[i]]
    unknowns <- unknown_names(family_info(family)$names, sample$data)
    new_fit(parts[[i]], family, unknowns, sample, held_values(NULL, unknowns, sample), call)
  })
  stats::setNames(fits, names(families))
}

#' @rdname life_compare
#' @export
life_fits <- function(comparison) {
  if (!inherits(comparison, "life_comparison") || is.null(attr(comparison, "fits")) || is.null(comparison$family)) {
    refuse("comparison", "a result of life_compare() with all its columns", comparison)
  }
  check_format(attr(comparison, "format_version"))
  lapply(attr(comparison, "fits")[comparison$family], function(fit) {
    structure(c(fit, attr(comparison, "sample")), class = "life_fit")
  })
}

#' @export
print.life_comparison <- function(x, ...) {
  shown <- c("family", "status", "df", "loglik", "aic", "delta_aic", "weight", "ad", "cvm")
  table <- as.data.frame(x)
  if (!all(shown %in% names(x))) {
    print_frame(table, ...)
    writeLines(strwrap(gof_notes(x)))
    return(invisible(x))
  }
  irregular <- !is_regular(x)
  table$status[irregular] <- paste0(x$status[irregular], "!")
  places <- c(loglik = 3, aic = 2, delta_aic = 2, weight = 3, ad = 3, cvm = 3)
  table[names(places)] <- Map(decimals, table[names(places)], places)
  print(table[shown], row.names = FALSE, ...)
  reason <- attr(x, "reason")
  dropped <- attr(x, "sample")$na.action
  writeLines(strwrap(c(
    if (any(irregular)) "! No regular maximum: ranked last and given no weight. The column `note` says why.",
    reason[nzchar(reason)], if (length(dropped)) stats::naprint(dropped),
    "as.data.frame() shows every column, and life_fits() gives the fits.",
    if (!any(nzchar(reason))) "The columns ks_p, ad_p and cvm_p treat the parameters as known."
  )))
  invisible(x)
}
