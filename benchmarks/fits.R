# Fits from the same start. TMB's times leave out compiling and taping; ours include reading the data and the Hessian.
compiling <- system.time(load_native("likelihoods.cpp", function(source) {
  system2(file.path(R.home("bin"), "Rscript"), c("-e", shQuote("TMB::compile(commandArgs(TRUE))"), shQuote(source)),
          stdout = FALSE, stderr = FALSE)
}))[["elapsed"]]

laws <- list(gowe = life_dist("gowe", 1, 2), gmw = life_dist("gmw", 2, 0.8, 0.6, 0.7))
starts <- list(gowe = c(alpha = 1.5, lambda = 1.5), gmw = c(a = 1, alpha = 1, lambda = 1, beta = 1))

# A sample whose maximum is interior, so that every optimiser has the same point to find.
regular_sample <- function(family, n) {
  repeat {
    x <- rlife(n, laws[[family]])
    if (suppressWarnings(life_fit(x, family))$status == "converged") return(x)
  }
}

await_vector_kernels()
ratio_head("Fits")
for (case in list(list("gmw", 300), list("gowe", 200), list("gmw", 200), list("gowe", 1e5), list("gmw", 1e5))) {
  family <- case[[1]]
  n <- case[[2]]
  start <- starts[[family]]
  # The steps needed vary much from one small sample to the next, so the time is the mean over several.
  samples <- replicate(if (n < 1e3) 20 else 1, simplify = FALSE, {
    x <- regular_sample(family, n)
    tape <- TMB::MakeADFun(list(x = x), list(log_p = log(unname(start))), DLL = "likelihoods", silent = TRUE)
    list(x = x, tape = tape)
  })
  fitters <- list(
    gowe = function(x, tape) life_fit(x, family, start = start)$loglik,
    "nlm, typed" = function(x, tape) -nlm(typed_nll[[family]], unname(start), x = x, hessian = TRUE)$minimum,
    "TMB, nlminb" = function(x, tape) -nlminb(tape$par, tape$fn, tape$gr)$objective,
    "TMB, nlminb with Hessian" = function(x, tape) -nlminb(tape$par, tape$fn, tape$gr, tape$he)$objective,
    "fitdistrplus" = function(x, tape) fitdistrplus::fitdist(x, family, start = as.list(start))$loglik
  )[seq_len(if (n == 300) 2 else if (n == 200 && family == "gowe") 5 else 4)]
  contenders <- lapply(fitters, function(fit) {
    function() suppressWarnings(vapply(samples, function(sample) fit(sample$x, sample$tape), 0))
  })
  for (rival in contenders[-1]) stopifnot(all(rival() <= contenders$gowe() + 1e-6))
  ratio_rows(paste0(family, ", ", format(n, big.mark = ",", scientific = FALSE), " values"),
             do.call(race, c(contenders, rounds = 7, warm_up = 4)) / length(samples))
}
cat("\nCompiling the TMB template took ", duration(compiling), ".\n", sep = "")
