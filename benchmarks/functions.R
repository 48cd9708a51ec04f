# Densities and quantiles against the same formulas typed in R.
loop <- load_native("loop.c", function(source) {
  system2(file.path(R.home("bin"), "R"), c("CMD", "SHLIB", shQuote(source)), stdout = FALSE)
})$loop_dgowe

typed_qgmw <- function(u, a, alpha, lambda, beta) {
  beta / lambda * lamW::lambertW0(lambda / beta * (qgamma(u, a) / alpha)^(1 / beta))
}

await_vector_kernels()
ratio_head("Functions")
for (n in c(200, 1e6)) {
  u <- runif(n)
  task <- function(name) paste0("`", name, "`, ", format(n, big.mark = ",", scientific = FALSE), " values")
  compete <- function(name, ours, typed, ...) {
    stopifnot(isTRUE(all.equal(ours(), typed(), tolerance = 1e-8)))
    ratio_rows(task(name), race(gowe = ours, "typed R" = typed, ...))
  }
  typed_dgowe <- typed_density$gowe
  x <- qgowe(u, 0.75, 2)
  compete("dgowe", function() dgowe(x, 0.75, 2), function() typed_dgowe(x, 0.75, 2),
          "C loop" = function() .Call(loop, x, 0.75, 2))
  x <- qgolew(u, 1.8, 0.5, 1.7, 1, 2.8)
  compete("dgolew", function() dgolew(x, 1.8, 0.5, 1.7, 1, 2.8),
          function() typed_density$golew(x, 1.8, 0.5, 1.7, 1, 2.8))
  x <- qgmw(u, 2.5, 0.3, 0.5, 1.2)
  compete("dgmw", function() dgmw(x, 2.5, 0.3, 0.5, 1.2), function() typed_density$gmw(x, 2.5, 0.3, 0.5, 1.2))
  compete("qgmw", function() qgmw(u, 2.5, 0.3, 0.5, 1.2), function() typed_qgmw(u, 2.5, 0.3, 0.5, 1.2))
}
