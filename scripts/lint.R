# lintr on every R file, and a check that the package keeps to the R 3.5 that Renjin speaks.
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

# The check must itself catch what it is for.
sample <- tempfile()
writeLines(c("x |> f()", "\\(x) r\"(a)\"", "deparse1(data.frame(a = 1))", "data.frame(stringsAsFactors = FALSE)"),
           sample)
stopifnot(length(beyond_r35(sample)) == 5)

faults <- unlist(lapply(c(files[in_package], "renjin/src/test/resources/smoke.R"), beyond_r35))
# The package's files share one namespace, where a second definition silently replaces the first.
defined <- unlist(lapply(files[in_package], function(file) {
  lapply(Filter(function(call) is.call(call) && identical(call[[1]], quote(`<-`)), parse(file)), `[[`, 2)
}))
faults <- c(faults, sprintf("`%s` is defined twice", as.character(defined[duplicated(defined)])))
writeLines(faults)
quit(status = length(lints) + length(faults) > 0)
