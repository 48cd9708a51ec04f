# Runs the README's R code and every example, in the working folder. The argument is the repository root.
root <- commandArgs(TRUE)
pdf(NULL)

readme <- readLines(file.path(root, "README.md"))
fences <- grep("^```", readme)
opening <- fences[readme[fences] == "```r"]
stopifnot(length(opening) > 0)
code <- unlist(lapply(opening, function(line) readme[(line + 1):(min(fences[fences > line]) - 1)]))
invisible(capture.output(source(exprs = parse(text = code), print.eval = TRUE, local = new.env())))

other_data <- as.numeric(datasets::precip)
runs <- list(
  "gowe-paper.R" = quote(lapply(list(aircond, other_data), gowe_paper)),
  "gole-paper.R" = quote(lapply(list(carbonfibre, other_data), gole_paper)),
  "gmw-paper.R" = quote(lapply(list(windshield, other_data), gmw_paper)),
  "gowe-study.R" = quote(gowe_study(reps = 200)),
  "gole-study.R" = quote(gole_study(n = c(20, 100, 500), reps = 20)),
  "cross-validation.R" = NULL,
  "one-word.R" = NULL
)
stopifnot(setequal(names(runs), list.files(file.path(root, "examples"), "[.]R$")))
for (name in names(runs)) {
  script <- new.env()
  printed <- capture.output({
    sys.source(file.path(root, "examples", name), script)
    invisible(eval(runs[[name]], script))
  })
  stopifnot(length(printed) > 5)
  cat(name, "ran\n")
}
