# Each paper's fit as its authors would have typed it, run by their optimiser and then with one word changed.
library(gowe)

show_fits <- function(title, ...) {
  fits <- Filter(Negate(is.null), list(...))
  cat("\n", title, "\n", sep = "")
  print(do.call(rbind, fits), digits = 7)
}

errors_of <- function(hessian) suppressWarnings(sqrt(diag(solve(hessian, tol = 0))))

# The GoWE paper uses nlm.
gowe_nll <- function(p, x) {
  z <- exp(p[2] * x)
  -sum(log(2 * p[1]^2 * p[2] * z * (2 * z + 3 * p[1] - 2) / ((z + p[1] - 1) * (z + 2 * p[1] - 1))^2))
}
row_of <- function(found) c(loglik = -found$minimum, estimate = found$estimate, se = errors_of(found$hessian))
show_fits(
  "GoWE on aircond: alpha and lambda",
  nlm = row_of(suppressWarnings(nlm(gowe_nll, c(1, 0.01), x = aircond, hessian = TRUE))),
  life_nlm = row_of(life_nlm(gowe_nll, c(1, 0.01), x = aircond, hessian = TRUE))
)

# The GOLE paper uses L-BFGS-B. On the published fibre strengths its maximum is at b = 0.
golee_nll <- function(p, x) {
  base <- 1 - exp(-p["lambda"] * x)
  odds <- base^p["c"] / (1 - base^p["c"])
  slope <- p["c"] * p["lambda"] * exp(-p["lambda"] * x) * base^(p["c"] - 1) / (1 - base^p["c"])^2
  -sum(log((p["a"] + p["b"] * odds) * slope) - p["a"] * odds - p["b"] / 2 * odds^2)
}
start <- c(a = 1, b = 1, c = 1, lambda = 0.3)
lower <- c(1e-4, 0, 1e-4, 1e-4)
row_of <- function(found) c(loglik = -found$value, found$par, convergence = found$convergence)
show_fits(
  "GOLE-E on carbonfibre",
  optim = row_of(optim(start, golee_nll, x = carbonfibre, method = "L-BFGS-B", lower = lower)),
  life_optim = row_of(life_optim(start, golee_nll, x = carbonfibre, method = "L-BFGS-B", lower = lower))
)

# The GMW paper uses AdequacyModel, which is run here too if it is installed. Its maximum is a local one.
gmw_pdf <- function(par, x) {
  z <- par[2] * x^par[4] * exp(par[3] * x)
  z * (par[4] / x + par[3]) * z^(par[1] - 1) * exp(-z) / gamma(par[1])
}
gmw_cdf <- function(par, x) pgamma(par[2] * x^par[4] * exp(par[3] * x), par[1])
start <- c(a = 2, alpha = 0.5, lambda = 0.4, beta = 0.3)
row_of <- function(found) c(loglik = -found$Value, found$mle, A = found$A, W = found$W)
# The KS test of either warns of the ties in these data.
show_fits(
  "GMW on windshield",
  goodness.fit = if (requireNamespace("AdequacyModel", quietly = TRUE)) {
    row_of(suppressWarnings(AdequacyModel::goodness.fit(gmw_pdf, gmw_cdf, start, windshield, method = "BFGS")))
  },
  life_goodness_fit = row_of(suppressWarnings(life_goodness_fit(gmw_pdf, gmw_cdf, start, windshield, method = "BFGS")))
)
