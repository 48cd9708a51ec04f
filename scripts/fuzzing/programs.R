# Random R functions of a vector `p`, and the data that they read. In a template, S stands for a random single number,
# V for a vector as long as the data, W for a short one, TEST for a single condition and MASK for a vector of them.

one_of <- function(values) values[[sample.int(length(values), 1)]]

# The same names hold data of another length and content at each call of this.
random_data <- function() {
  n <- one_of(c(4, 6, 14, 20))
  with_some <- function(values, odd) replace(values, sample.int(n, one_of(0:2)), odd)
  rounded <- function(values) signif(values, 3)
  frame <- data.frame(time = rounded(rexp(n) + 0.1), dead = rep_len(c(1, 0, 1), n))
  list(
    x = rounded(runif(n, 0.2, 3)), z = with_some(rounded(rnorm(n)), 0), u = with_some(rounded(rexp(n)), NA),
    h = with_some(with_some(rounded(runif(n, 0.5, 4)), 0), Inf), k = rpois(n, 2), d = rbinom(n, 1, 0.7),
    g = factor(sample(c("a", "b", "d"), n, TRUE), letters[1:4]),
    m = cbind(one = 1, two = rounded(rnorm(n)), three = 0:1), frame = frame,
    w = c(a = rounded(rnorm(1)), b = 2, c = one_of(c(0, -1, 0.5))), series = ts(rounded(runif(n)), 1990),
    c = rounded(runif(1, 0.5, 2)), s = rounded(runif(1)), power = one_of(c(2, 3, 0.5, -1, 0, 21)), flag = runif(1) < 0.5
  )
}

leaves <- list(
  S = alist(p[1], p[2], p[[3]], p[1], p[2], p["a"], p[["b"]], p[3], a, b, s, c, 2, 0.5, 1, -1, w[1]),
  V = alist(x, z, p[1] * x, x / p[2], z + p[3], x - p[1], v, v, u * p[2], h / p[1], k, d, frame$time,
            p[g == "a" | 1][1] * x, p[1 + d], exp(m %*% p / 4), series * p[2], m[, "two"] * p[3]),
  W = alist(p, p, w, w * p, rev(p), c(1, -2, 0) + p, q),
  TEST = alist(p[1] > 0, p[2] <= 1, p[3] < p[1], flag, a > b, any(p < 0)),
  MASK = alist(x > p[1], d == 1, z < p[3], v > 1, u > p[2], h < Inf)
)

templates <- list(
  S = alist(
    S + S, S - S, S * S, S / S, -S, S^2, S^power, abs(S)^S, exp(S / 3), log(S), sqrt(S), sin(S), atan2(S, S), max(S, S),
    sum(V), sum(V), sum(V), mean(V), sum(V, na.rm = TRUE), mean(V, na.rm = TRUE), mean(V, 0.25), prod(V / 2), prod(W),
    max(V), min(V, S), max(V, na.rm = TRUE), var(V), sd(V, TRUE), weighted.mean(V, k), sum(V[MASK]), mean(V[MASK]),
    sum(V[MASK], na.rm = TRUE), sum(x[MASK] - z[MASK]), sum(log(x[MASK]) * S), V[2], W[["a"]], W[1 + TEST], sum(W),
    sum(W * W), sum(S^(0:5)), sum(S^k), sum(MASK), if (TEST) S else S, ifelse(TEST, S, V), sum(if (TEST) V else S),
    sum(diff(V)), sum(diff(V, 2)^2), cumprod(W)[3], drop(W %*% W), sum(crossprod(m, V)), sum(outer(W, 1:2, "-")^2),
    V[length(x)], tapply(V, g, sum)[["a"]], sum(tapply(V, g, mean), na.rm = TRUE), sum(tapply(V, d, prod)),
    sum(rowsum(V, g)^2), sum(sapply(x, function(t) t * S)), sum(unlist(lapply(V, function(t) if (t > 1) t^2 else S))),
    do.call(rbind, lapply(seq_along(x), function(i) W * x[i]))[2, 1], sapply(x, function(t) c(t, S))[2, 3],
    Reduce(`+`, lapply(z, function(t) t * W))[2], Reduce(function(l, r) l / 2 + r, W, S),
    lapply(k, function(i) W + i)[[2]][1], sum(mapply(function(l, r) l * r, V, z)),
    sum(apply(m, 1, function(r) sum(r * W)^2)), max(apply(cbind(V, V), 2, sum)), with(frame, sum(dead * log(time) * S)),
    sum(data.frame(l = V, r = S)$r), with(as.list(p), a * b), list(l = S, r = V)$l,
    tryCatch(if (TEST) stop("no") else S, error = function(e) 7), tryCatch(log(S), warning = function(e) S),
    do.call("pnorm", list(S, sd = 2)), switch(if (flag) "l" else "r", l = S, r = S), helper(S), helper(by = S, S),
    local(S), sum(split(V, d)[[1]]), sum(series - stats::lag(series * S, 1)), as.numeric(TEST), lgamma(S), gamma(S),
    lbeta(S, S), choose(S, 2), log(base = 3, S), S %% 2, sum(rep(each = 2, W)[2:3]), matrix(nrow = 2, c(W, S))[2, 2]
  ),
  V = alist(
    V + V, V - V, V * V, V / V, V * S, V + S, S / V, V^2, V^3, V^k, V^d, abs(V)^S, (h / S)^S, exp(-V), exp(-V^2),
    log(V), log1p(V), sqrt(V), abs(V), tanh(V), cos(V), pmax(V, S), pmin(V, V), ifelse(MASK, V, S), ifelse(MASK, V, V),
    rev(V), ifelse(MASK, 1, 0) * V, cumsum(V), cumprod(V), V * c(1, 2), replace(V, 2, S), c(S, V[-1]), V[order(x)],
    floor(V) * S, dweibull(V, S, S), pweibull(V, S, S, FALSE), dgamma(V, S, S, log = TRUE), pgamma(V, S, scale = S),
    dnorm(V, S, S), pnorm(V, S), dlnorm(V, S, S), plnorm(V, S, 2), dexp(V, S), pexp(V, S), plogis(V, S), dcauchy(V, S),
    dt(V, S), dpois(k, V), dpois(z, S), ppois(k, S), dbinom(k, 4, plogis(V)), dbinom(d, 1, S), dnbinom(k, S, mu = S),
    dgeom(k, S), dbeta(x / 3, S, S), punif(V, S, S), qnorm(plogis(V)), dgowe(V, S, S), rowSums(cbind(V, V)),
    rowMeans(m * V), drop(m %*% W), sapply(V, function(t) max(t, S)), vapply(seq_along(x), function(i) x[i] * W[2], 0),
    unname(W[1 + d])
  ),
  W = alist(W + W, W * S, exp(W / 3), W^2, c(a = S, b = S, c = S), cumsum(W), colSums(m * V), W[c(2, 1, 3)], pmax(W, 0),
            sapply(W, function(t) t * S), setNames(W, c("c", "a", "b")), unlist(list(a = S, W[-1])),
            tapply(V, g, sum)[-3]),
  TEST = alist(S > S, S <= S, S == 0, !TEST, TEST && TEST, TEST || TEST, TEST & TEST, any(MASK), all(MASK), is.na(S),
               !is.finite(S), isTRUE(TEST), any(MASK, na.rm = TRUE), anyNA(V)),
  MASK = alist(V > S, V <= V, V != 0, !MASK, MASK & MASK, MASK | MASK, is.na(V), is.finite(V), MASK & TEST, v == max(v))
)

statements <- alist(
  a <- S, b <- S, v <- V, v <- V, q <- W, s <- S, if (TEST) s <- S, if (TEST) c <- S, if (TEST) v <- V else a <- S,
  if (TEST) return(S), if (TEST) return(1e10), if (TEST) stop("outside"), stopifnot(TEST), if (TEST) v <- S,
  v[MASK] <- S, v[v > 1] <- 2 * v[v > 1], v[2] <- S, q["b"] <- S, names(q) <- c("b", "a", "c"),
  for (i in seq_along(x)) a <- a + x[i] * S, for (t in V) if (t > 1) b <- b + t else b <- b - S,
  for (i in seq_along(x)) v[i] <- z[i] * S + p[1 + d[i]], for (j in 1:3) a <- a / 2 + q[j],
  for (i in seq_along(x)) if (d[i] == 1) a <- a * (1 + x[i] * S / 9), for (t in V) if (t < 0) return(S),
  for (i in 2:length(x)) v[i] <- v[i - 1] / 2 + S, for (i in seq_along(x)) b <- b + sum(m[i, ] * W),
  for (j in 1:3) if (q[j] < 0) next else b <- b + q[j]^2, for (j in 1:3) if (j == 2) break else a <- a + S,
  for (i in seq_along(x)) if (!is.na(u[i])) a <- a + log(u[i]) * S, while (length(q) < 3) q <- c(q, S),
  for (i in seq_along(x)) v[i] <- if (frame[i, "dead"] == 1) V[i] else S, frame$time <- frame$time * S,
  a <- tryCatch(if (S > 0) S else stop("no"), error = function(e) b), assign("b", S)
)

opening <- alist(a <- p[1], b <- p[2] / 2, v <- x * p[3], q <- p, helper <- function(t, by = a) t * by + 1)

filled <- function(template, depth) {
  if (is.name(template) && as.character(template) %in% names(leaves)) {
    kind <- as.character(template)
    grows <- depth < 3 && runif(1) < 0.9 * 0.75^depth
    return(if (grows) filled(one_of(templates[[kind]]), depth + 1) else one_of(leaves[[kind]]))
  }
  for (i in if (is.call(template)) seq_along(template)[-1]) {
    if (is.call(template[[i]]) || is.name(template[[i]])) template[[i]] <- filled(template[[i]], depth)
  }
  template
}

random_program <- function() {
  middle <- lapply(sample(statements, one_of(0:3)), filled, depth = 1)
  last <- filled(one_of(alist(S + a, sum(V) * b, S + sum(v), S)), 0)
  `body<-`(function(p) NULL, value = as.call(c(quote(`{`), opening, middle, last)))
}
