#' Mixtures and competing failure modes
#'
#' In a mixture each unit belongs to one component, so that `F = weight1 F1 + weight2 F2 + ...`; the last component has
#' the weight that is left. Under competing modes every unit is open to all of them and fails at the first, so that
#' `S = S1 S2 ...`. Use these when the cause of a failure is not known; `vignette("field-data")` shows what to do when
#' it is.
#'
#' [life_fit()] needs no start. Components of one family are put in the order of their medians, unless one has a fixed
#' parameter or covariates of its own. The likelihood is infinite where a component shrinks onto a failure time, and has
#' a peak at every chance cluster. Such a spike is never the answer: a component under a quarter as wide as another
#' must rest on several failures, about ten if it is very narrow. If a component vanishes, or cannot be told from
#' another, the status is `"ridge"` and the note says which.
#'
#' @param ... From 2 to 6 families, with one support and at most 30 parameters in all.
#' @return A family. Its parameters are any weights, and then each component's own with its number, as in `weight1`,
#'   `shape1`, `scale1`, `shape2`, `scale2`.
#' @examples
#' life_fit(faithful$waiting, life_mixture("weibull", "weibull"))
#'
#' bathtub <- life_dist(life_competing("weibull", "weibull"), 0.5, 400, 5, 100)
#' life_shape(bathtub)
#' @export
life_mixture <- function(...) blend_of("mixture", list(...))

#' @rdname life_mixture
#' @export
life_competing <- function(...) blend_of("competing", list(...))

blend_of <- function(kind, families) {
  if (sum(lengths(families)) <= 6) families <- as_family_list(families)
  if (!length(families) %in% 2:6) fail("give from 2 to 6 families, as in life_", kind, "(\"weibull\", \"lnorm\")")
  for (family in families) family_info(family, "...")
  names <- vapply(families, as.vector, "")
  new_law(paste0(kind, "(", paste(names, collapse = ", "), ")"),
          jvm("registry.blend", list(kind = kind, parts = vapply(families, id_of, "")))$id,
          paste(if (kind == "mixture") "a mixture of" else "the first failure of", paste(names, collapse = ", ")))
}
