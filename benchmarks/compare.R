# The papers' 28 families on aircond, against one Nelder-Mead run each on the logs of the parameters.
families <- names(typed_density)
parameters <- strsplit(life_families()$parameters[match(families, life_families()$id)], ", ")

# Ones, with rates and scales set from the mean so that the typed likelihoods are finite.
plain_start <- function(family, names) {
  start <- ifelse(names %in% c("lambda", "rate"), 1 / mean(aircond), ifelse(names == "scale", mean(aircond), 1))
  if (family %in% c("gmw", "modweibull", "betamodweibull", "gammaweibull", "lfr")) {
    start[names == "alpha"] <- 1 / mean(aircond)
    start[names == "lambda"] <- 0.01 / mean(aircond)
  }
  start[names == "b" & family %in% c("momexp", "expmomexp")] <- mean(aircond)
  if (family %in% c("golee", "golew", "exppower", "dblexppower", "burrx")) start[names == "lambda"] <- 1 / max(aircond)
  if (family == "chen") start[1] <- 0.2
  log(start)
}

by_optim <- function() {
  mapply(function(family, names) {
    objective <- function(p) -sum(log(do.call(typed_density[[family]], c(list(aircond), exp(p)))))
    -suppressWarnings(optim(plain_start(family, names), objective))$value
  }, families, parameters)
}

await_vector_kernels()
ratio_head("Comparing families")
ratio_rows("28 families on `aircond`", race(gowe = function() life_compare(aircond, families), optim = by_optim,
                                            warm_up = 8))
ranked <- life_compare(aircond, families)
short <- ranked$loglik[match(families, ranked$family)] - by_optim()
cat("\noptim ends more than 1e-4 below gowe for ", sum(short > 1e-4), " families, and above it for ",
    sum(short < -1e-4), ".\n", sep = "")
