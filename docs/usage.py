"""A typed program on the public interface. CI runs it, and `mypy --strict` on it, against the wheel."""

from concurrent.futures import ThreadPoolExecutor

from flint import arb, fmpq, fmpz_poly

import landen
from landen import theorems


def describe(f: str, upper: str = "oo") -> str:
    try:
        result: landen.Integral = landen.integrate(f, 0, upper)
    except landen.DivergenceError as error:
        return f"diverges to {error.direction}"
    return f"{result.exact} = {result.decimal(20)}"


print(describe("1/(1 + x^4)"), describe("1/x", "1"), sep="\n")

ball: arb = landen.enclose((fmpz_poly([1]), fmpz_poly([1, 0, 1])), digits=100)
verdict: landen.Verdict = landen.verify("1/(x^2 + a^2)", "pi/(2a)", assume="a > 0")
number: float = float(landen.integrate("1/(x^2 + a)").subs(a=2))
noise: landen.Quantity = landen.filter_noise("1/(s^2 + s + 1)").h2_norm
print(ball, verdict.reason, number, noise.decimal(10), sep="\n")

step: theorems.EvenFunction[fmpq] = theorems.landen_step(theorems.EvenFunction[fmpq](b=[1], a=[1, 4, 1]))
value: theorems.Surd = theorems.quartic(0, 2, fmpq(1, 2))
print(step, value, sep="\n")

with ThreadPoolExecutor(2) as pool:
    for row in landen.batch(["1/(1 + x^2)", {"integrand": "x", "upper": 1, "claim": "1/2"}], executor=pool):
        print(row["line"], row["exact"], row["verdict"])
