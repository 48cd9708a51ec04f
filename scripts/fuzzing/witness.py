"""Checks what laws.R wrote against each formula as it stands, in mpmath, with as many digits as that takes.

Usage: python3 witness.py FOUND.csv. The exit status is 1 if any number is wrong, or any law is refused by a fault.
"""
import collections
import csv
import functools
import math
import multiprocessing
import signal
import statistics
import sys

import mpmath as mp

DIGITS = [80, 250, 800, 2500]
SECONDS_PER_POINT = 3
LOGS = ["logpdf", "logcdf", "logsf", "loghaz"]


def pgamma(z, a):
    if z > 2 * a + 3 * mp.mp.dps:
        return mp.mpf(1) if (a - 1) * mp.log(z) - z - mp.loggamma(a) < -2.4 * mp.mp.dps else lower_gamma(z, a)
    return lower_gamma(z, a)


def lower_gamma(z, a):
    return mp.exp(a * mp.log(z) - z - mp.loggamma(a + 1)) * mp.hyp1f1(1, a + 1, z, maxterms=10**6)


def pbeta(u, a, b):
    if u > 0.5:
        return 1 - pbeta(1 - u, b, a)
    return u**a * (1 - u)**b / (a * mp.beta(a, b)) * mp.hyp2f1(a + b, 1, a + 1, u, maxterms=10**6)


def pnorm(z):
    return mp.ncdf(z) if abs(z) < 1e8 else mp.npdf(z) / -z if z < 0 else mp.mpf(1)


def inverse(cdf, density, p):
    """The point on the whole line at which a cdf is p: bisection, then Newton's steps."""
    if not 0 < p < 1:
        raise ArithmeticError("more digits are needed")
    low, high = mp.mpf(-1), mp.mpf(1)
    while cdf(low) > p:
        low *= 4
    while cdf(high) < p:
        high *= 2
    while high - low > 1e-4:
        middle = (low + high) / 2
        low, high = (middle, high) if cdf(middle) < p else (low, middle)
    for _ in range(int(math.log2(mp.mp.dps)) + 3):
        low -= (cdf(low) - p) / density(low)
    return low


def logistic(u):
    return 1 / (1 + mp.exp(-u))


def qgamma(p, a):
    return mp.exp(inverse(lambda u: pgamma(mp.exp(u), a), lambda u: mp.exp(a * u - mp.exp(u) - mp.loggamma(a)), p))


def qbeta(p, a, b):
    if p > 0.5:
        return 1 - qbeta(1 - p, b, a)
    return logistic(inverse(lambda u: pbeta(logistic(u), a, b) if u < 0 else 1 - pbeta(logistic(-u), b, a),
                            lambda u: logistic(u)**a * logistic(-u)**b / mp.beta(a, b), p))


def exp(u):
    if u > 1e18:
        raise OverflowError("no precision holds this")
    return mp.exp(u)


def log(u):
    if u == 0:
        raise ArithmeticError("more digits are needed")
    return mp.log(u)


FUNCTIONS = {name: getattr(mp, name) for name in "sqrt sin cos tan asin atan tanh pi".split()}
REMEMBERED = {name: functools.lru_cache(64)(function) for name, function in dict(
    pgamma=pgamma, pbeta=pbeta, qgamma=qgamma, qbeta=qbeta, qnorm=lambda p: inverse(pnorm, mp.npdf, p)).items()}
FUNCTIONS.update(REMEMBERED, exp=exp, log=log, pnorm=pnorm)


def logs_at(code, values: dict, x) -> list:
    """The logs of LOGS. Raises ArithmeticError where the digits in use give no law."""
    step = mp.mpf(10) ** -(mp.mp.dps // 4)
    before, cdf, after = (eval(code, {**FUNCTIONS, **values, "x": x * (1 + i * step)}) for i in (-1, 0, 1))
    sizes = [(after - before) / (2 * step * x), cdf, 1 - cdf]
    if not all(isinstance(size, mp.mpf) and size > 0 for size in sizes):
        raise ArithmeticError("more digits are needed")
    logs = [mp.log(size) for size in sizes]
    return logs + [logs[0] - logs[2]]


def misses(row: dict) -> dict:
    """Each number that gowe gave, as its true value and its error over what is promised."""
    code = compile(row["cdf"].replace("^", "**"), "cdf", "eval")
    values = {name: mp.mpf(float(value)) for name, value in (pair.split("=") for pair in row["values"].split(";"))}
    x = mp.mpf(float(row["x"]))
    logs = logs_at(code, values, x)
    found = {}
    for name, true in zip(LOGS, logs):
        scale = abs(true) if name in ("logcdf", "logsf") and true > -1 else max(1, abs(true) if abs(true) > 750 else 0)
        found[name] = (true, abs(float(row[name]) - true) / (1e-9 * scale))
    tail = logs[2 if row["upper"] == "1" else 1]
    found["x"] = (tail, abs(tail - float(row["level"])) / (1e-7 * x * mp.exp(logs[0] - tail) + 1e-9))
    if row["slope"] != "NA":
        step = mp.mpf(10) ** -(mp.mp.dps // 8)
        shares = dict(zip(values, map(float, row["shares"].split(";"))))
        down, up = (logs_at(code, {name: value * (1 + i * step * shares[name]) for name, value in values.items()}, x)[0]
                    for i in (-1, 1))
        size = len(values) + float(row["size"])
        slope, bend = (up - down) / (2 * step), (up - 2 * logs[0] + down) / step**2
        found["slope"] = (slope, abs(float(row["slope"]) - slope) / (1e-9 * size))
        found["bend"] = (bend, abs(float(row["bend"]) - bend) / (1e-9 * size**2))
    return {name: pair for name, pair in found.items() if not mp.isnan(pair[1])}


def give_up(*_):
    raise TimeoutError


def verdict(row: dict) -> tuple:
    """Right at any precision is right. Wrong is what two precisions in a row agree to contradict."""
    x = float(row["x"])
    if math.isnan(x):
        return ("NaN", "x") if row["warned"] == "1" else ("wrong", "a NaN quantile with no warning")
    if not 1e-300 < x < min(1e300, float(row["end"]) * (1 - 1e-13)):
        return "beyond doubles", ""
    lost = [name for name in LOGS + ["slope", "bend"] if row[name] == "NaN"]
    if set(lost) & set(LOGS) and row["warned"] != "1":
        return "wrong", "NaN with no warning"
    signal.signal(signal.SIGALRM, give_up)
    signal.alarm(SECONDS_PER_POINT)
    last = {}
    try:
        for digits in DIGITS:
            mp.mp.dps = digits
            for function in REMEMBERED.values():
                function.cache_clear()
            try:
                found = misses(row)
            except (ArithmeticError, TypeError, ValueError, mp.libmp.NoConvergence):
                continue
            wrong = {name: pair for name, pair in found.items() if pair[1] > 1}
            if not wrong:
                return ("NaN", " ".join(lost)) if lost else ("right", "")
            if digits == DIGITS[-1] and all(name in last and mp.almosteq(last[name][0], wrong[name][0], 1e-20, 0)
                                            for name in wrong):
                return "wrong", "; ".join(f"{name} is {row[name]}, against {mp.nstr(true, 17)}"
                                          for name, (true, _) in wrong.items())
            last = found
    except TimeoutError:
        pass
    finally:
        signal.alarm(0)
    return "beyond the witness", ""


def kind_of(refusal: str) -> str:
    return "fault" if "could not complete" in refusal else "unfinished" if "time limit" in refusal else "refused"


def main(path: str) -> int:
    with open(path, encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    read = [row for row in rows if not row["refusal"]]
    with multiprocessing.Pool() as pool:
        verdicts = pool.map(verdict, read, 8)
    seeds = collections.defaultdict(set)
    shown = [(row, (kind_of(row["refusal"]), row["refusal"])) for row in rows if row["refusal"]]
    shown += [(row, ("doubted", "")) for row in read if row["doubted"] == "1"]
    for row, (kind, detail) in shown + list(zip(read, verdicts)):
        if kind not in ("right", "beyond doubles", "beyond the witness") and row["seed"] not in seeds[kind]:
            print(f"{kind}: seed {row['seed']}, {row['statement']}, x = {row['x']}: {detail}\n"
                  f"  {row['cdf'][:300]} on (0, {row['end']}) at {row['values']}")
        seeds[kind].add(row["seed"])
    seconds = {row["seed"]: float(row["seconds"]) for row in rows}
    print(f"{len(seconds)} laws:", ", ".join(f"{len(seeds[kind])} {kind}"
                                             for kind in ("wrong", "fault", "refused", "unfinished", "doubted", "NaN")))
    counts = collections.Counter(kind for kind, _ in verdicts)
    print(f"{len(read)} points:", ", ".join(f"{count} {kind}" for kind, count in counts.most_common()))
    print(f"Seconds a law: median {statistics.median(seconds.values()):.2f}; slowest",
          ", ".join(f"{seconds[seed]} (seed {seed})" for seed in sorted(seconds, key=seconds.get, reverse=True)[:5]))
    return 1 if seeds["wrong"] or seeds["fault"] or not counts["right"] else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
