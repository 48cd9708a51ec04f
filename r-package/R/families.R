#' The families of laws
#'
#' @section Generators:
#' Wherever a family is asked for, `"generator:family"` puts a generator over it, as in `"gole:lomax"`. With `G` the
#' distribution function of the family:
#'
#' | Generator | Law |
#' |---|---|
#' | `gole(a, b, c)` | `S = exp(-a w - b w^2 / 2)`, `w = G^c / (1 - G^c)`; `a` or `b` may be 0 |
#' | `gamma(a)` | `F = P(a, -log(1 - G))`, the regularised incomplete gamma function |
#' | `beta(a, b)` | `F = I(G; a, b)`, the regularised incomplete beta function |
#' | `kum(a, b)` | `S = (1 - G^a)^b` |
#' | `power(a)` | `F = G^a` |
#' | `mo(alpha)` | `S = alpha (1 - G) / (G + alpha (1 - G))` |
#' | `cure(theta)` | `S = theta + (1 - theta) (1 - G)`; the share `theta`, which may be 0, never fails |
#' | `promotion(theta)` | `S = theta^G`; the share `theta` never fails |
#' | `shift(threshold)` | `F = G(x - threshold)`; nothing fails before the threshold, which may be 0 |
#'
#' The generator's parameters come first, except that a threshold comes last. A parameter of the family whose name is
#' taken gets the prefix `base_`. Up to four generators can be stacked.
#'
#' @section Sub-models of the gamma modified Weibull:
#' Each is `"gmw"` with `fixed` parameters in [life_fit()].
#'
#' | Sub-model | `fixed` |
#' |---|---|
#' | gamma Weibull | `c(lambda = 0)` |
#' | gamma modified exponential | `c(beta = 1)` |
#' | gamma modified Rayleigh | `c(beta = 2)` |
#' | gamma exponential | `c(lambda = 0, beta = 1)` |
#' | gamma Rayleigh | `c(lambda = 0, beta = 2)` |
#' | modified Weibull | `c(a = 1)` |
#' | modified exponential | `c(a = 1, beta = 1)` |
#' | modified Rayleigh | `c(a = 1, beta = 2)` |
#' | Weibull | `c(a = 1, lambda = 0)` |
#' | exponential | `c(a = 1, lambda = 0, beta = 1)` |
#' | Rayleigh | `c(a = 1, lambda = 0, beta = 2)` |
#'
#' @return A data frame with a row per named family: `id`, `name`, `parameters` (in order, separated by commas),
#'   `formula`, `paper` (the paper that proposes or compares it) and `exported` (whether it has functions such as
#'   `dgowe`; the others would mask another package's, and are reached through [dlife()], with
#'   help pages such as [law_lomax]).
#' @examples
#' life_families()[c("id", "name", "parameters")]
#' @export
life_families <- function() {
  reply <- jvm("registry.families")
  reply$exported <- reply$exported != 0
  as_frame(reply)
}

known_families <- new.env(parent = emptyenv())

# What Java calls a family. A law from life_law() is its name, and carries the text of its definition.
id_of <- function(family) attr(family, "id", exact = TRUE) %||% family

# The support of a family, and the names, bounds and unit powers of its parameters.
family_info <- function(family, name = "family") {
  if (inherits(family, "life_law")) {
    check_format(attr(family, "format_version"))
    return(attr(family, "info") %||% fail("a spline takes its knots from the data that it is fitted to; to use it ",
                                          "without data, give life_spline() `knots` and `bknots`"))
  }
  is_id <- is.character(family) && length(family) == 1 && !is.na(family) && nzchar(family) &&
    nchar(family, "bytes") <= 100
  info <- if (is_id) known_families[[family]]
  if (is.null(info)) {
    if (!is_id || grepl("[^ -~]", family, useBytes = TRUE)) {
      refuse(name, "one id from life_families(), such as \"gowe\", or a law from life_law()", family)
    }
    info <- jvm("registry.family", list(family = family))
    known_families[[family]] <- info
  }
  info
}

# Named values as a vector over all the unknowns, with NaN for those not given.
by_name <- function(values, name, unknowns, finite = TRUE) {
  full <- rep(NaN, length(unknowns))
  if (length(values) == 0) return(full)
  if (is.list(values) && all(lengths(values) == 1)) values <- unlist(lapply(values, unname))
  if (!is.numeric(values) || is.null(names(values))) {
    refuse(name, paste0("named numbers, such as c(", unknowns[1], " = 1)"), values)
  }
  at <- match(names(values), unknowns)
  if (anyNA(at) || any(match(at, at) != seq_along(at))) {
    fail("`", name, "` has an unknown or repeated name, ", quoted(names(values)[is.na(at) | duplicated(at)][1]),
         "; the names are ", quoted(unknowns))
  }
  bad <- if (finite) !is.finite(values) else is.na(values)
  if (any(bad)) fail("in `", name, "`, ", quoted(names(values)[bad][1]), " must be a ", if (finite) "finite ", "number")
  full[at] <- values
  full
}
