"""Logs of the laws in more_typed_laws.csv, from 400-digit arithmetic on their formulas as they stand.

Usage, in r-package/tests/testthat/reference: python3 typed.py more_typed_laws.csv > more_typed_values.csv
"""
import csv
import sys

import mpmath as mp

mp.mp.dps = 400
FUNCTIONS = {name: getattr(mp, name) for name in "exp log sqrt sin cos tan asin atan tanh pi".split()}
FUNCTIONS.update(pnorm=mp.ncdf, pgamma=lambda z, a: mp.gammainc(a, 0, z, regularized=True),
                 pbeta=lambda u, a, b: mp.betainc(a, b, 0, u, regularized=True))
LOGITS = [-138, -69, -34, -18, -7, -1, 1, 7, 18, 34, 69, 138]


def cdf_of(row: dict):
    values = {name: mp.mpf(value) for name, value in (pair.split("=") for pair in row["params"].split(";"))}
    code = compile(row["formula"].replace("^", "**"), row["law"], "eval")
    to_cdf = {"cdf": lambda v: v, "survival": lambda v: 1 - v, "cumhaz": lambda v: -mp.expm1(-v)}[row["form"]]
    return lambda x: to_cdf(eval(code, {**FUNCTIONS, **values, "x": x}))


def time_at(cdf, logit: int) -> float:
    level = 1 / (1 + mp.exp(-logit))
    low, high = -1.0, 1.0
    while cdf(mp.exp(low)) > level:
        low *= 1.3
    while cdf(mp.exp(high)) < level:
        high *= 1.3
    for _ in range(20):
        middle = (low + high) / 2
        low, high = (middle, high) if cdf(mp.exp(middle)) < level else (low, middle)
    return float("%.6g" % mp.exp(low))


def main(path: str) -> None:
    print("law,x,logpdf,logcdf,logsf")
    with open(path, encoding="utf-8") as laws:
        for row in csv.DictReader(laws):
            cdf = cdf_of(row)
            for logit in LOGITS:
                x = mp.mpf(time_at(cdf, logit))
                step = x * mp.mpf(10) ** -60
                logs = map(mp.log, [(cdf(x + step) - cdf(x - step)) / (2 * step), cdf(x), 1 - cdf(x)])
                print(",".join([row["law"], repr(float(x))] + [mp.nstr(value, 18) for value in logs]))


if __name__ == "__main__":
    main(sys.argv[1])
