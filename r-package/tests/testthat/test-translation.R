# A translation means what R means. The witness is R itself, and numDeriv on R's values.
four <- c(1, 2, 4, 7)

# Compiled at one point, and set beside R at others, with both derivatives.
expect_as_in_r <- function(f, from, ..., derivatives = TRUE) {
  label <- paste(deparse(body(f)), collapse = " ")
  compiled <- life_compile(f, from)
  for (p in list(...)) {
    names(p) <- names(from)
    expected <- tryCatch(suppressWarnings(as.vector(f(p))), error = function(e) NaN)
    # The translation itself is asked, as the compiled function would fall back on R.
    found <- translation_of(f, from, list())
    own <- jvm("objective.evaluate", c(list(formula = found$kept$formula, point = p), found$data))
    if (is.finite(expected)) expect_equal(own$value, expected, tolerance = 1e-11, label = label)
    expect_equal(compiled(p)[[1]], if (is.finite(expected)) expected else 1e300, tolerance = 1e-11, label = label)
    if (!derivatives || !is.finite(expected)) next
    near <- function(step) as.vector(suppressWarnings(f(p + step)))
    steps <- list(eps = 1e-3)
    expect_equal(own$gradient, numDeriv::grad(near, 0 * p), tolerance = 1e-6, label = label)
    expect_equal(own$hessian + 1, c(numDeriv::hessian(near, 0 * p, method.args = steps)) + 1, tolerance = 1e-4,
                 label = label)
  }
}

test_that("a datum of 0 or Inf leaves exact derivatives, and a singular point does not", {
  skip_if_not_installed("numDeriv")
  lo <- c(0, 1, 3)
  hi <- c(1, 3, Inf)
  f <- function(p) -sum(c(5, 8, 4) * log(exp(-(lo / p[2])^p[1]) - exp(-(hi / p[2])^p[1])))
  expect_as_in_r(f, c(1, 1), c(1, 1), c(1.3, 2.4))
  expect_as_in_r(function(p) sum(sqrt(p[1] * lo) + 1 / (1 + p[2] * hi) + atan(hi * p[1]) + exp(-Inf * p[2])), c(1, 1),
                 c(2, 3))
  # Three cells and two parameters: the fit is the data's own shares.
  expect_near(life_nlminb(c(1, 1), f)$objective, -sum(c(5, 8, 4) * log(c(5, 8, 4) / 17)), 1e-10)
  expect_warning(at_zero <- life_compile(function(p) sqrt(p)^3 + sum(lo * p), 1)(0), "derivatives of `f`")
  expect_true(at_zero == 0 && is.nan(attr(at_zero, "hessian")))
})

test_that("variables, arms and handlers are R's", {
  skip_if_not_installed("numDeriv")
  k <- 1
  cases <- alist(
    (if (p > 2) k <- 4) %||% 0 + k * (p - 1)^2,
    sum(if (p > 0) p * four else 1),
    sum((if (p > 0) p else four * p) * four),
    switch("a", a = (if (p > 0) exp else sin)(p)),
    tryCatch(if (p < 0) stop("x") else p^2, error = function(e) 7),
    tryCatch(sum(ifelse(four * p > 0, log(four * p), 0)), warning = function(w) p^3),
    tryCatch(suppressWarnings(max(log(p), 0, na.rm = TRUE)) + p, warning = function(w) 7),
    if (p > 0 && (k <- log(p)) > 0) k else k * p,
    if (sqrt(p) > 1) p else 2 * p,
    sum(four[four > p]) * p + four[1 + (p > 1)] * p,
    mean(p * c(4, 7, 2, 1), 0.25),
    atan2(0, -p^2) + atan2(p, -2) + atan2(-3, p),
    ifelse(p > 0, p, return(2)),
    choose(p + 1e5, 2) * 1e-9 + sd(rep(p / 3, 7)),
    log(p) - log(p) + p
  )
  for (case in cases) expect_as_in_r(as.function(list(p = 1, case)), 3, 2.5, 0.5, -1.5)
  expect_near(life_nlm(function(p) {
    if (p > 2) k <- 4
    k * (p - 1)^2
  }, 3, hessian = TRUE)$hessian, 2, 1e-12)
  unlike <- life_compile(function(p) sum(four[four > p[1]] - four[four > p[2]]), c(0, 0))
  expect_identical(unlike(c(5, 3))[[1]], 3)
})

test_that("negative bases, factors and zeros keep their values and derivatives", {
  skip_if_not_installed("numDeriv")
  long <- c(-2, 0.5, 3, -1, 1, 2, -0.7, 1.1, 0.9, -1.3, 1, 1.5)
  for (case in alist(sum(p[1]^(0:20)) / 1000 + p[2], prod(long - p[1]) * p[2], sum(cumprod(p[2] * long - p[1])) / 99,
                     sum(tapply(long - p[1], 1:12 %% 3, prod)) + prod(p))) {
    expect_as_in_r(as.function(list(p = 1, case)), c(0.3, 1), c(-0.6, 1.2), c(0, 1), c(0.5, 1), c(1, 1))
  }
  # The square of the divisor overflows.
  expect_equal(attr(life_compile(function(p) gamma(p + 1) / gamma(p - 1), 3)(130), "hessian"), matrix(2))
})

test_that("each function that works element by element gives R's value, at ordinary numbers and at odd ones", {
  functions <- standard_functions()
  names <- setdiff(intersect(jvm("formula.functions")$value, names(functions)), c("c", reducing, "&&", "||", "is.nan"))
  set.seed(1)
  for (name in c(names, "atan2", "%%", "dgowe", "pgmw", "hgolee", "Hgolew")) {
    formals <- setdiff(names(formals(args(functions[[name]]))), c("log", "log.p", "lower.tail", "ncp", "mu", "na.rm"))
    size <- if (identical(formals, "...")) 2 else length(setdiff(formals, c("...", if (grepl("gamma", name)) "scale")))
    rows <- cbind(sample(c(-Inf, -1.3, 0, 0.3, 0.7, 1, 2, 3.6, Inf, NA), 40, TRUE),
                  matrix(sample(c(-0.6, 0.3, 0.8, 2, 3, NA), 40 * (size - 1), TRUE, c(1, 3, 3, 3, 3, 1)), 40))
    columns <- lapply(seq_len(size), function(j) bquote(rows[, .(j)] * p))
    row <- 1
    f <- as.function(list(p = 1, bquote(.(as.call(c(as.name(name), columns)))[row])))
    expected <- suppressWarnings(as.double(eval(body(f)[[2]], list(p = 1))))
    found <- vapply(1:40, function(i) {
      row <<- i
      translated <- translation_of(f, 1, list())
      jvm("objective.evaluate", c(list(formula = translated$kept$formula, point = 1), translated$data))$value
    }, 0)
    # NaN hands a point to R. That is allowed at an odd number, and where ties or whole numbers make a special case.
    handed <- is.na(found) & (rows[, 1] %in% c(-Inf, -1.3, 0, 1, Inf, NA) | grepl("choose|\\^", name))
    pole <- is.na(expected) & (is.infinite(found) | is.infinite(rows[, 1]))
    found[is.na(found)] <- expected[is.na(expected)] <- NA
    expect_equal(found[!handed & !pole], expected[!handed & !pole], tolerance = 1e-10, label = name)
  }
})

test_that("each rule for vectors, lists and loops gives R's value, names and derivatives", {
  skip_if_not_installed("numDeriv")
  x <- c(0.4, 1.7, 2.2, 0.9, 3.1, 1.2, 0.6, 2.8, 1.9, 0.3, 1.4, 2.5)
  u <- replace(x, c(2, 9), NA)
  g <- factor(rep(c("d", "a", "b"), 4), letters[1:4])
  m <- cbind(one = 1, two = x)
  frame <- data.frame(x = x, g = g)
  series <- ts(x, 1990)
  cases <- alist(
    c(z = p, 1)[["z.b"]], cbind(x, y = x * p[1])[3, "y"], rbind(p, 1)["p", "b"], replace(x, values = p, 2:3)[3],
    append(after = 1, x, p)[3], rev(p)[1], head(n = 1, p), tail(p * 2, 1), rep(times = 2, x = p)[3], rep_len(p, 5)[5],
    rep.int(p, 2)[4], t(m * p[2])[2, 5], matrix(nrow = 2, c(p, 1, 2), byrow = TRUE)[1, 2],
    array(p, c(2, 2, 2))[2, 1, 2], as.matrix(p)["b", 1], as.numeric(list(p[1], 2))[1], as.vector(m * p[1])[14],
    setNames(p, 2:1)[["1"]], drop(t(p))["b"], `dim<-`(x * p[1], 3:4)[2, 3], `colnames<-`(m * p[2], c("l", "r"))[4, "r"],
    sum(split(x * p[1], g)$d), length(x * p[1]) * ncol(m * p[1]) * p[2], p[names(p) == "b"],
    is.numeric(p > 0) + is.list(list(p)) * p[1], sum(u * p[1], na.rm = TRUE), mean(na.rm = TRUE, log(u * p[1])),
    max(u - p[1], p[2], na.rm = TRUE), min(x * p[2], 9), sd(u * p[1], TRUE), var(x * p[1]), weighted.mean(x^p[1], 12:1),
    any(u > p[1]) * p[2], all(u > p[1] - 9, na.rm = TRUE) * p[1], anyNA(log(x - p[1])) * p[2],
    isTRUE(u[2] > p[1]) + p[2], sum((x * p[1] + p[2]) == max(x * p[1] + p[2])) * p[1],
    sum(ifelse(u > p[1], p[2], 0), na.rm = TRUE), ifelse(p[1] > 0, x * p[2], 0), mean(x[x > p[1]]^p[2]),
    cumsum(p)[["b"]], diff(x^p[1], 2, 2)[3], diff(m * p[1])[2, "two"], (m %*% p)[4], crossprod(m * p[1])["one", "two"],
    tcrossprod(p)[1, 2], outer(p, 1:2, "^")["b", 2], (p %o% x)[2, 3], rowSums(cbind(u, p[1]), na.rm = TRUE)[2],
    colSums(m * p[1])[["two"]], rowMeans(m^p[1])[3], colMeans(m^p[2])[2], rowsum(m * p[1], g)["d", "two"],
    tapply(x * p[1], g, sum)[4], tapply(x^p[1], list(g, x > 1), mean)["b", "TRUE"], tapply(x * p[1], g, max)[["d"]],
    sum(data.frame(l = x, r = p[1])$r), data.frame(frame, r = x^p[2])[g == "b", "r"][2],
    nrow(data.frame(x, r = p)) * p[1], with(list(l = p[1], r = x), sum(l * r)), with(as.list(p), a^b),
    unlist(list(l = p, r = list(2 * p)))[["r.b"]], sum(do.call(rbind, lapply(1:9, function(i) p * i))[, 1]),
    lapply(x, function(t) t * p)[[3]][["b"]], sapply(x, function(t) c(l = t, r = t^p[[1]]))["r", 4],
    length(lapply(x, function(t) t * p)) * p[1], sapply(c(l = 1, r = 2), function(t) t^p[[1]])[["r"]],
    vapply(1:2, function(i) p * i, p)[2, 2], mapply(function(l, r) l^r, r = x, l = p)[4], Map(`*`, p, 1:2)$b,
    Reduce(`+`, lapply(x, `^`, p))[2], Reduce(function(l, r) l / r, p, 3), apply(m^p[1], 2, max)[["two"]],
    apply(m, 1, function(r) r * p)["two", 5], do.call("log", list(base = 3, p[1])), eval(quote(a * x[2]), as.list(p)),
    get("p")[2], local(p[1] * 2), sum(diff(series * p[1]) * diff(series))
  )
  for (case in cases) {
    expect_as_in_r(as.function(list(p = 1, case)), c(a = 0.8, b = 1.3), c(1.65, 0.45), c(0.35, 2.1))
  }
})

test_that("what has no faithful rule is refused", {
  series <- ts(four)
  later <- stats::lag(series, -1)
  priced <- structure(four, class = "price")
  counter <- list2env(list(calls = 0))
  counter$tick <- function() counter$calls <- counter$calls + 1
  through <- function(fn) fn()
  for (case in alist(sum(series * p - later), sum(priced * p), sum(four[four > p] * four), 0 * counter$tick() + p,
                     0 * through(counter$tick) + p, sum(0 * sapply(1:2, function(i) counter$tick())) + p,
                     sum(is.nan(c(NA, p))), sum(pmax(p, c(NA, 1), na.rm = TRUE)))) {
    expect_error(life_compile(as.function(list(p = 1, case)), 0.5), "cannot be compiled", label = deparse(case)[1])
  }
})

test_that("a pass of a long loop sees what the passes before it have done", {
  f <- function(p) {
    so_far <- function(by = total) by
    total <- 0
    for (x in carbonfibre) total <- total + x * p - so_far() / 9
    total
  }
  expect_equal(life_compile(f, 1)(2)[[1]], f(2))
})

test_that("data are read afresh whatever their names, lengths and attributes", {
  c <- base::c(1, 1, 0, 0)
  f <- function(p) -sum(c * log(p) - p * four)
  compiled <- life_compile(f, 1)
  c <- rep(1, 4)
  expect_equal(compiled(0.2)[[1]], 9.2378, tolerance = 1e-5)
  d <- rep(0:1, 10)
  u <- 1:20
  f <- function(p) sum(ifelse(d == 1, p * u, 0))
  compiled <- life_compile(f, 1)
  for (u in list(1:40, 1:10, 3, matrix(1:20, 4), replace(1:20, 3, NA))) expect_equal(compiled(2)[[1]], f(2))
})

test_that("a new translation is tried in each branch, and around its answer", {
  # R rounds the sum in brackets to 0, and the translator cancels it to p.
  f <- function(p) (p - 3)^2 + if (p < 2) (p + 1e18 - 1e18) else 0
  expect_error(life_compile(f, 3), "another value at c\\(")
  # Here they agree at the start and at the answer, but not in curvature.
  f <- function(p) (p - 3)^2 + ((p - 3)^2 * (p - 1) + 1e18 - 1e18)
  expect_near(life_nlm(f, 3, hessian = TRUE)$hessian, 2, 1e-6)
})

test_that("a translation has a budget", {
  recurrence <- function(p) {
    for (i in 1:1e4) p <- cos(p)
    p
  }
  expect_error(life_compile(recurrence, 1), "cannot be compiled: it")
  endless <- function(p, depth = 200) if (depth == 0) p^2 else if (p < 1e9) endless(p, depth - 1) else 0
  expect_error(life_compile(endless, 1), "nested")
})
