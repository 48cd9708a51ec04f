# The parts from which papers compose their laws.

# Distribution functions of z = x / s, with shapes k and m.
baselines <- c(
  "1 - exp(-z)", "1 - exp(-z^k)", "1 / (1 + z^(-k))", "z^k / (1 + z^k)", "1 - (1 + z)^(-k)", "exp(-(1 / z)^k)",
  "1 - (1 + z / (1 + m)) * exp(-z)", "1 - exp(-2 * z) * (3 - 2 * exp(-z))", "(1 - exp(-z)) / (1 + exp(-z))",
  "1 - exp(1 - (1 + z)^k)", "1 - (1 + z^k)^(-m)", "pgamma(z, k)", "m * (exp(z) - 1) / (1 + m * exp(z))",
  "1 - exp(-m * (exp(z) - 1))", "pnorm(k * log(z))", "2 * pnorm(z^k) - 1", "1 - (1 + z + z^2 / 2) * exp(-z)",
  "2 * pnorm(z) - 1 - sqrt(2 / pi) * z * exp(-z^2 / 2)", "pnorm(k * (sqrt(z) - sqrt(1 / z)))",
  "1 - exp(m * (1 - exp(z^k)))", "(1 + m / ((1 + m) * z)) * exp(-m / z)", "2 / pi * atan(z^k)", "tanh(z^k)",
  "(pnorm(z - m) - pnorm(-m)) / pnorm(m)", "1 - pgamma(1 / z, k)", "pbeta(z / (1 + z), k, m)",
  "1 - exp(z - exp(z) + 1)",
  "1 - ((m + 1) * exp(-z) - exp(-(m + 1) * z)) / m", "1 - exp(-z - m * z^2 / 2)", "1 - exp(-z^k * exp(m * z))",
  "pnorm(sqrt(m / z) * (z - 1)) + exp(2 * m) * pnorm(-sqrt(m / z) * (z + 1))", "1 - exp(-exp(m * z - 1 / z))"
)

# Maps of G, with shapes a and b and a weight w.
generators <- c(
  "G^a", "1 - (1 - G^a)^b", "(1 - (1 - G)^a)^b", "G / (a + (1 - a) * G)", "G^a / (G^a + (1 - G)^a)",
  "G^(a * b) / (G^(a * b) + (1 - G^b)^a)", "G^a * (2 - G)^a", "1 - (1 - (G * (2 - G))^a)^b", "(a^G - 1) / (a - 1)",
  "(1 - exp(-a * G)) / (1 - exp(-a))", "1 - exp(-a * (G / (1 - G))^b)",
  "1 - (a + 1 - G) / ((1 + a) * (1 - G)) * exp(-a * G / (1 - G))", "(1 - (1 - G)^a) / (1 + (1 - G)^a)",
  "pgamma(-log(1 - G), a)", "1 - pgamma(-log(G), a)", "1 - (b / (b - log(1 - G)))^a", "1 - (1 - sin(pi / 2 * G))^a",
  "atan(a * G) / atan(a)", "1 - exp(a / b * (1 - (1 - G)^(-b)))", "(1 + w) * G - w * G^2", "pbeta(G, a, b)",
  "pbeta(G^a, b, 2)", "(exp(G) - 1) / (exp(1) - 1)", "tan(pi / 4 * G)", "1 - cos(pi / 2 * G)", "2 / pi * asin(G)",
  "1 - log(2 - G) / log(2)", "log(1 + a * G) / log(1 + a)", "G * (1 - log(G))", "G + (1 - G) * log(1 - G)",
  "(exp(a * G^2) - 1) / (exp(a) - 1)", "exp(-((1 - G) / G)^a)", "pgamma(G / (1 - G), a)", "G * exp(1 - G)",
  "pnorm(a * qnorm(G) - w)", "1 - exp(-qgamma(G, a))", "qbeta(G, a, b)", "w * G^a + (1 - w) * G", "3 * G^2 - 2 * G^3"
)

`%||%` <- function(value, otherwise) if (is.null(value)) otherwise else value

log_uniform <- function(low, high) signif(exp(runif(1, log(low), log(high))), 3)

renamed <- function(text, ...) do.call(substitute, list(str2lang(text), list(...)))

# The cdf at a time, as one expression.
composed <- function(baseline, maps, time, inner_end = NULL) {
  at <- function(time) renamed(baseline, z = call("(", call("/", time, quote(s))))
  cdf <- if (is.null(inner_end)) at(time) else call("/", call("(", at(time)), call("(", at(inner_end)))
  for (i in seq_along(maps)) {
    own <- lapply(paste0(c("a", "b", "w"), i), as.name)
    cdf <- renamed(maps[i], G = call("(", cdf), a = own[[1]], b = own[[2]], w = own[[3]])
  }
  cdf
}

defined <- function(law) {
  names <- names(law$values)
  fn <- as.function(c(stats::setNames(rep(alist(x = ), 1 + length(names)), c("x", names)), law$formula)) # nolint
  weights <- names[startsWith(names, "w")]
  do.call(life_law, c(stats::setNames(list(fn), law$statement),
                      list(support = c(0, law$end), upper = stats::setNames(rep(1, length(weights)), weights))))
}
