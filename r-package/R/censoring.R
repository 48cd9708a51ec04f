# How the tests of a study end.

censoring_of <- function(censoring) {
  if (is_law(censoring)) return(c(other_law_of(censoring, "censoring"), list(censored_share = 0)))
  if (is.list(censoring) && isTRUE(names(censoring) %in% c("time", "failures", "removed"))) {
    return(c(test_scheme(names(censoring), censoring[[1]]), list(censored_share = 0)))
  }
  if (!is.null(censoring) && !(is_number(censoring) && censoring >= 0 && censoring < 1)) {
    refuse("censoring", paste("NULL, a share from 0 to below 1, a distribution from life_dist(), or a list of one of",
                              "`time`, `failures` and `removed`"), censoring)
  }
  list(censored_share = censoring %||% 0)
}

test_scheme <- function(kind, value) {
  name <- paste0("censoring$", kind)
  if (kind == "failures") return(list(failures = check_count(value, name, most = 1e7)))
  if (kind == "time") {
    if (!is_number(value) || value <= 0) refuse(name, "a positive time", value)
    return(list(time = as.double(value)))
  }
  if (!is.numeric(value) || !length(value) %in% 1:1e6 || !isTRUE(all(value >= 0 & value %% 1 == 0))) {
    refuse(name, "a count of 0 or more for each failure, up to a million", value)
  }
  list(removed = as.double(value))
}

check_test_sizes <- function(sizes, request) {
  if (any(sizes < request$failures)) {
    fail("a test cannot wait for ", big(request$failures), " failures among ", big(min(sizes)), " units; raise `n`")
  }
  if (!is.null(request$removed) && any(sizes != sum(request$removed + 1))) {
    fail("these removals and their failures make ", big(sum(request$removed + 1)), " units; give that as `n`, or ",
         "leave `n` out")
  }
}
