# Further objectives in the idioms of R scripts; model-written. Each is translated, and gives its function and start.
set.seed(3)
n <- 80
z <- cbind(1, age = rnorm(n, 60, 8), treated = rep(0:1, n / 2))
site <- factor(rep(letters[1:8], each = 10))
life <- rweibull(n, 1.5, exp(z %*% c(4, -0.02, 0.5)))
d <- data.frame(time = pmin(life, 40), dead = as.numeric(life < 40), age = z[, 2], treated = z[, 3], site = site,
                kind = ifelse(life < 40, "failed", "running"))
cuts <- c(0, 5, 15, 25, Inf)
counts <- table(cut(life, cuts))
log_term <- function(t, dead, k, s) dead * dweibull(t, k, s, log = TRUE) - (1 - dead) * (t / s)^k

idioms <- list(
  design_matrix = list(function(p) -sum(log_term(d$time, d$dead, exp(p[1]), exp(z %*% p[-1]))), c(0, 0, 0, 0)),
  design_by_rows = list(function(p) {
    ll <- numeric(n)
    for (i in 1:n) {
      eta <- sum(z[i, ] * p[2:4])
      ll[i] <- log_term(d[i, "time"], d$dead[i], p[1], exp(eta))
    }
    -sum(ll)
  }, c(1, 3, 0, 0)),
  inner_product_by_rows = list(function(p) {
    ll <- c()
    for (i in seq_len(nrow(d))) ll <- c(ll, dlnorm(life[i], z[i, ] %*% p[1:3], p[4], log = TRUE))
    -sum(ll)
  }, c(1, 0, 0, 1)),
  frame_rows = list(function(p) {
    total <- 0
    for (i in seq_len(nrow(d))) {
      unit <- d[i, ]
      if (unit$kind == "running") {
        total <- total + pgamma(unit$time, p[1], p[2], lower.tail = FALSE, log.p = TRUE)
        next
      }
      density <- dgamma(unit$time, p[1], p[2])
      if (is.nan(density) || density <= 0) return(1e10)
      total <- total + log(density)
    }
    -total
  }, c(1, 0.1)),
  product_loop = list(function(p) {
    likelihood <- 1
    for (t in life) likelihood <- likelihood * dexp(t, p)
    -log(likelihood)
  }, 0.1),
  product = list(function(p) -log(prod(dlnorm(life, p[1], p[2]))), c(2, 2)),
  apply_rows = list(function(p) {
    -sum(apply(as.matrix(d[1:2]), 1, function(r) if (r["dead"] == 1) log(p[1] * p[2] * r[1]^(p[2] - 1)) else 0)) +
      sum(p[1] * d$time^p[2])
  }, c(0.1, 1)),
  mapply_rows = list(function(p) -sum(mapply(log_term, d$time, d$dead, MoreArgs = list(k = p[1], s = p[2]))), c(1, 9)),
  lapply_reduce = list(function(p) -Reduce(`+`, lapply(life, function(t) log(dlogis(t, p[1], p[2])))), c(10, 10)),
  grouped_counts = list(function(p) -sum(counts * log(diff(pweibull(cuts, p[1], p[2])))), c(1, 10)),
  spacings = list(function(p) -mean(log(diff(c(0, plnorm(sort(life), p[1], p[2]), 1)))), c(1, 1)),
  anderson_darling = list(function(p) {
    u <- pweibull(sort(life), p[1], p[2])
    -n - mean((2 * seq_len(n) - 1) * (log(u) + log(1 - rev(u))))
  }, c(1, 30)),
  piecewise = list(function(p) {
    rates <- exp(p)
    piece <- findInterval(d$time, cuts)
    before <- c(0, cumsum(rates[-4] * diff(cuts[-5])))
    -sum(d$dead * log(rates[piece]) - before[piece] - rates[piece] * (d$time - cuts[piece]))
  }, rep(-3, 4)),
  cox = list(function(p) {
    sorted <- d[order(-d$time), ]
    eta <- p[1] * sorted$age + p[2] * sorted$treated
    -sum(sorted$dead * (eta - log(cumsum(exp(eta)))))
  }, c(0, 0)),
  gamma_frailty = list(function(p) {
    theta <- exp(p[3])
    weight <- rep(c(0.3, 3), each = 40)
    hazards <- tapply(weight * exp(p[1]) * d$time^p[2], d$site, sum)
    events <- tapply(d$dead, d$site, sum)
    -sum(d$dead * (p[1] + log(p[2]) + (p[2] - 1) * log(d$time))) -
      sum(lgamma(1 / theta + events) - lgamma(1 / theta) + events * log(theta) -
            (1 / theta + events) * log(1 + theta * hazards))
  }, c(-3, 1, 0)),
  by_site = list(function(p) -sum(log_term(d$time, d$dead, p[9], p[d$site])), c(rep(20, 8), 1)),
  sites_in_a_loop = list(function(p) {
    total <- 0
    for (part in split(d, d$treated)) total <- total - sum(with(part, log_term(time, dead, p[1], p[2 + treated[1]])))
    total
  }, c(1, 10, 10)),
  quadrature = list(function(p) {
    nodes <- seq(-3, 3, length.out = 15)
    rates <- exp(p[1] + p[2] * nodes)
    densities <- outer(life^2, rates, function(t, rate) rate * exp(-rate * t))
    -sum(log(densities %*% (dnorm(nodes) / sum(dnorm(nodes)))))
  }, c(-5, 1)),
  clamped = list(function(p) {
    density <- dgamma(life, shape = abs(p[1]), scale = abs(p[2]))
    density[density < 1e-300] <- 1e-300
    value <- -sum(log(pmax(density, 1e-200)), na.rm = TRUE)
    if (!is.finite(value)) 1e10 else value
  }, c(1, 1)),
  stopping = list(function(p) {
    stopifnot(length(p) == 2)
    if (any(p <= 0)) stop("the parameters must be positive")
    names(p) <- c("shape", "scale")
    with(as.list(p), -sum(stats::dweibull(life, shape, scale, log = TRUE)))
  }, c(5, 1)),
  caught = list(function(p) {
    tryCatch(-sum(dgowe(life, p[1], p[2], log = TRUE)), warning = function(w) Inf)
  }, c(1, 0.1)),
  own_gradient = list(function(p) {
    value <- -sum(log(p) - p * life)
    slope <- sum(life) - n / p + 0 * qcauchy(p)
    attr(value, "gradient") <- slope
    value
  }, 0.5),
  derived = list(local({
    term <- deriv(~ a * t^k - log(a * k) - (k - 1) * log(t), c("a", "k"), function(a, k, t) NULL)
    function(p) {
      each <- term(p[1], p[2], life)
      structure(sum(each), gradient = colSums(attr(each, "gradient")))
    }
  }), c(0.1, 1)),
  gamma_twice = list(function(p) {
    gamma <- p[2]
    -sum(log(gamma^p[1] / gamma(p[1]) * life^(p[1] - 1) * exp(-gamma * life)))
  }, c(1, 1)),
  log_sum_exp = list(function(p) {
    share <- exp(c(0, p[1])) / sum(exp(c(0, p[1])))
    logs <- sapply(1:2, function(j) log(share[j]) + dnorm(datasets::faithful$eruptions, p[1 + j], p[4], log = TRUE))
    top <- apply(logs, 1, max)
    -sum(top + log(rowSums(exp(logs - top))))
  }, c(0, 1, 5, 1)),
  threshold = list(function(p) {
    if (p[3] >= min(life + 20)) return(NA)
    -sum(dlnorm(life + 20 - p[3], p[1], p[2], log = TRUE))
  }, c(3, 1, 0)),
  change_point = list(function(p) {
    sum((log(life) + pmax(d$age - 58, 0)^2 / 50 - ifelse(d$age < p[3], p[1], p[1] + p[2] * (d$age - p[3])^2))^2)
  }, c(3, 0.01, 55)),
  tiny_rate = list(function(p) -sum(dgamma(life * 1e7, p[1], p[2], log = TRUE)), c(1, 1e-7)),
  banana = list(function(p) local(100 * (p[2] - p[1]^2)^2) + (1 - p[1])^2, c(-1.2, 1))
)
