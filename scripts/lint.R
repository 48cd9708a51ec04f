# lintr on every R file, and a check that the package keeps to the R 3.5 that Renjin speaks, and to what works there.
library(gowe)
options(lintr.linter_file = normalizePath(".lintr"))

files <- list.files(c("benchmarks", "examples", "r-package", "renjin", "scripts"), "[.]R$", recursive = TRUE,
                    full.names = TRUE)
files <- files[!grepl("/target/", files)]
in_package <- startsWith(files, "r-package/R/")

# Scripts and tests use names that other files define, which lintr cannot see.
lint_file <- function(file, whole) {
  found <- lintr::lint(file)
  Filter(function(lint) whole || !grepl("^no visible", lint$message), found)
}
lints <- unlist(Map(lint_file, files, in_package), recursive = FALSE)
for (lint in lints) print(lint)

# Base functions and arguments that came after R 3.5.
too_new <- c(
  "...length", "...elt", "...names", "activeBindingFunction", "allowInterrupts", "array2DF", "asplit", "deparse1",
  "errorCondition", "globalCallingHandlers", "hcl.colors", "hcl.pals", "infoRDS", "list2DF", "marginSums", "nullfile",
  "numToBits", "palette.colors", "proportions", "R_user_dir", "recycle0", "str2expression", "str2lang",
  "suspendInterrupts", "tryInvokeRestart", "warningCondition"
)
needs_strings_as_factors <- c("data.frame", "expand.grid", "read.csv", "read.table")

beyond_r35 <- function(file) {
  tokens <- utils::getParseData(parse(file, keep.source = TRUE))
  is_call <- tokens$token == "SYMBOL_FUNCTION_CALL"
  call_of <- function(rows) tokens$parent[match(tokens$parent[rows], tokens$id)]
  with_flag <- tokens$parent[tokens$text == "stringsAsFactors"]
  bad <- tokens$token %in% c("PIPE", "PIPEBIND", "PLACEHOLDER", "'\\\\'") |
    (tokens$token == "STR_CONST" & grepl("^[rR]", tokens$text)) |
    ((is_call | tokens$token == "SYMBOL_SUB") & tokens$text %in% too_new) |
    (is_call & tokens$text %in% needs_strings_as_factors & !call_of(seq_along(is_call)) %in% with_flag)
  sprintf("%s:%d: `%s` does not work alike in R 3.5", file, tokens$line1[bad], tokens$text[bad])
}

# What differs on Renjin, and what R/renjin.R or the base language has in its place. See docs/renjin.md.
instead_of <- c(
  nargs = "missing() or dots_of()", format = "format_number() or format_column()", formatC = "sprintf()",
  prettyNum = "big()", colSums = "column_totals()", environmentName = "home_of()", data.frame = "as_frame()",
  on_renjin = "a function of R/renjin.R", print.data.frame = "print_frame()", trace = "something else"
)
allowed_in <- list(colSums = "trace-composed.R", on_renjin = "engine.R")

differs_on_renjin <- function(file) {
  calls_in <- function(code) {
    inner <- if (is.call(code) || is.pairlist(code) || is.expression(code)) as.list(code)
    c(if (is.call(code)) list(code), unlist(lapply(inner, function(part) if (!missing(part)) calls_in(part))))
  }
  unlist(lapply(calls_in(parse(file)), function(call) {
    name <- gowe:::called_name(call)
    remedy <- c(
      if (name %in% names(instead_of) && !basename(file) %in% allowed_in[[name]]) instead_of[[name]],
      if (name %in% c("regexpr", "gregexpr") && "fixed" %in% names(call)) "a pattern without `fixed`",
      if (any(grepl("(?", unlist(Filter(is.character, as.list(call))), fixed = TRUE))) "a pattern with no (? group",
      if (name == "sprintf" && any(grepl("%[0-9.*]*[fg]", deparse(call)))) "decimals() or exact_text()",
      if (name == "match.call" && length(call) == 2 && basename(file) != "fit-summary.R") "dots_as_typed()"
    )
    sprintf("%s: `%s` differs on Renjin; use %s", file, deparse(call)[1], remedy)
  }))
}

# The checks must themselves catch what they are for.
sample <- tempfile()
writeLines(c("x |> f()", "\\(x) r\"(a)\"", "deparse1(data.frame(a = 1))", "data.frame(stringsAsFactors = FALSE)"),
           sample)
stopifnot(length(beyond_r35(sample)) == 5)

writeLines(c("f <- function(x = nargs()) base::format(x)", "regexpr('a', x, fixed = TRUE); grepl('a(?!b)', x)",
             "match.call(expand.dots = FALSE); match.call(); sprintf('%.1f', x); sprintf('%d', x)"), sample)
stopifnot(length(differs_on_renjin(sample)) == 6)

faults <- c(unlist(lapply(c(files[in_package], "renjin/src/test/resources/smoke.R"), beyond_r35)),
            unlist(lapply(setdiff(files[in_package], "r-package/R/renjin.R"), differs_on_renjin)))
# The package's files share one namespace, where a second definition silently replaces the first.
defined <- unlist(lapply(files[in_package], function(file) {
  lapply(Filter(function(call) is.call(call) && identical(call[[1]], quote(`<-`)), parse(file)), `[[`, 2)
}))
faults <- c(faults, sprintf("`%s` is defined twice", as.character(defined[duplicated(defined)])))
writeLines(faults)
quit(status = length(lints) + length(faults) > 0)
