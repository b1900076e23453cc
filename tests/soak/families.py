"""Integrals with parameters, claims about them, and the points at which they are tried."""

import ast
import re
from fractions import Fraction
from typing import NamedTuple

from .arithmetic import Undefined, add, is_real
from .cases import HALF_LINE, LINE
from .reader import evaluate, parsed

NAMES = "abc"


class Family(NamedTuple):
    kind: str
    integrand: str
    lower: str
    upper: str
    assume: list
    formula: str | None = None  # from a textbook
    needs: tuple = ()  # the assumptions under which the formula is true

    @property
    def parameters(self):
        return names_in(f"{self.integrand} {self.lower} {self.upper}")


def names_in(typed):
    return sorted(set(re.findall(rf"\b[{NAMES}]\b", typed)))


# The integrand, its limits, its value, and the assumptions that this needs.
TEXTBOOK = [
    ("1/(x^2 + a^2)", *HALF_LINE, "pi/(2*a)", "a > 0"),
    ("a/(x^2 + a^2)", *HALF_LINE, "pi/2", "a > 0"),
    ("a^2/(x^2 + a^2)", *LINE, "pi*a", "a >= 0"),
    ("1/(x^2 + a)", *LINE, "pi/sqrt(a)", "a > 0"),
    ("1/(x^2 + a)", "0", "1", "atan(1/sqrt(a))/sqrt(a)", "a > 0"),
    ("1/(x^2 + a^2)", "0", "b", "atan(b/a)/a", "a > 0"),
    ("1/(x^2 + a^2)", "b", "oo", "atan(a/b)/a", "a > 0", "b > 0"),
    ("1/(x^2 + a^2)^2", *HALF_LINE, "pi/(4*a^3)", "a > 0"),
    ("1/((x^2 + a^2)*(x^2 + b^2))", *HALF_LINE, "pi/(2*a*b*(a + b))", "a > 0", "b > 0"),
    ("x^2/((x^2 + a^2)*(x^2 + b^2))", *LINE, "pi/(a + b)", "a >= 0", "b >= 0"),
    ("b/((x - a)^2 + b^2)", *LINE, "pi", "b > 0"),
    ("1/(x^4 + a^4)", *HALF_LINE, "pi/(2*sqrt(2)*a^3)", "a > 0"),
    ("x/(x^4 + a^2)", *HALF_LINE, "pi/(4*a)", "a > 0"),
    ("1/(x^3 + a^3)", *HALF_LINE, "2*pi/(3*sqrt(3)*a^2)", "a > 0"),
    ("1/(x^4 + 2*a*x^2 + 1)", *HALF_LINE, "pi/(2*sqrt(2*(a + 1)))", "a > -1"),
    ("1/(a*x^2 + b*x + c)", *LINE, "2*pi/sqrt(4*a*c - b^2)", "a > 0"),
    ("1/(x^2 + 2*a*x + 1)", *HALF_LINE, "acos(a)/sqrt(1 - a^2)", "a > -1", "a < 1"),
    ("1/(x^2 + 2*a*x + 1)", *HALF_LINE, "atan(sqrt(1 - a^2)/a)/sqrt(1 - a^2)", "a > 0", "a < 1"),
    ("1/((x + a)*(x + b))", *HALF_LINE, "log(a/b)/(a - b)", "a > 0", "b > 0"),
    ("1/(x + a)", "0", "1", "log(a + 1) - log(a)", "a > 0"),
    ("1/(x + a)^2", *HALF_LINE, "1/a", "a > 0"),
    ("a/(x + a)^2", *HALF_LINE, "1", "a > 0"),
    ("a/(1 + a*x)^2", *HALF_LINE, "1", "a > 0"),
    ("1/x", "a", "b", "log(b) - log(a)", "a > 0", "b > 0"),
    ("1/(1 + x^2)", "a", "b", "atan((b - a)/(1 + a*b))", "a >= 0", "b >= 0"),
    ("1/(a^2 - x^2)", "0", "1", "atanh(1/a)/a", "a > 1"),
    ("x/(x^2 + a)", "0", "1", "log(1 + 1/a)/2", "a > 0"),
    ("(x + a)/((x + b)*(x^2 + 1))", *HALF_LINE, "(pi*(1 + a*b)/2 + (b - a)*log(b))/(1 + b^2)", "b > 0"),
]

# What may stand for a parameter p.
_DISGUISES = [
    *["p"] * 9,
    "(abs(p) - p)",  # zero on a half-line
    "(-p)",
    "(p + 100)",
    "(p - 100)",
    "(p - 1)",
    "(2*p + 1)",
    "(p - sqrt(2))",
    "(p/sqrt(2))",
    "(pi*p)",
    "abs(p)",
    "abs(p + 100)",
    "sqrt(p)",
    "(p^2)",
]
_LINEAR = ["x + p", "x + p", "x - p", "p*x + 1", "p*x + q", "x + 1", "x + sqrt(2)", "x + p*sqrt(2)/2"]
_QUADRATIC = [
    "x^2 + p",
    "x^2 + p^2",
    "x^2 + p^2",
    "x^2 - p",
    "x^2 + 1",
    "x^2 - 2",
    "p*x^2 + q",
    "p^2*x^2 + 1",
    "x^2 + 2*p*x + 1",
    "x^2 + p*x + q",
    "(x - p)^2 + q^2",
    "x^2 + (p + q)*x + p*q",
    "x^2 + sqrt(2)*p*x + p^2",
]
_QUARTIC = ["x^4 + p", "x^4 + p^4", "x^4 - p", "x^4 + 2*p*x^2 + 1", "x^4 + p*x^2 + q", "p*x^4 + q*x^2 + 1"]
# These need cases, high roots, or a sum over roots.
_HIGHER = [
    *["x^3 + p", "p*x^3 + q", "x^3 - p^3", "p*x^4 + q", "(x + p)^4 + q", "x^5 + p", "x^6 + p", "x^5 + p^5"],
    *["x^4 + p*x^2 + q", "x^6 + p*x^3 + q", "x^6 + p*x^3 + p^2", "x^8 + p*x^4 + 1", "x^7 - p^7"],
    *["x^4 + p*x^3 + q*x^2 + p*x + 1", "(x^2 + p)^2 + q*(x + 1)^2", "(x^2 + p)^2 + q^2*x^6"],
    *["x^3 + p*x + q", "x^3 + x + 1", "x^4 + p*x + 1", "x^5 + p*x + q", "x^6 + p*x^4 + q*x^2 + 1"],
    "x^8 + p*x^6 + q*x^2 + 1",
]
_ABOVE = [
    "1",
    "1",
    "1",
    "p",
    "p",
    "p - q",
    "x",
    "p*x",
    "x + p",
    "p*x + q",
    "x - sqrt(2)",
    "atan(p)",
    "x^2*(x^2 + 3*p)",
]
# Factors that meet or cancel through the relations among constants, or for one sign of a parameter.
_RELATED = [
    "1/((x + p/sqrt(2))*(x + p*sqrt(2)/2))",
    "1/((x^2 + p*sqrt(6))*(x^2 + p*sqrt(2)*sqrt(3)))",
    "(x - sqrt(2))/((x^2 - 2)*(x + p))",
    "(x - sqrt(3)*p)/((x^2 - 3*p^2)*(x + q))",
    "(x - sqrt(p))/((x^2 - p)*(x + 1))",
    "(x^2 - sqrt(2)*p*x + p^2)/(x^4 + p^4)",
    "1/((x + abs(p))*(x + p))",
    "(x - abs(p))/((x - p)*(x^2 + 1))",
    "((abs(p) - p)*x + 1)/(x^2 + q^2)",
    "atan(2*p^2/(q^2 + 1))/(x^2 + 1)",
]
_LIMITS = [("0", "1"), ("1", "oo"), ("-1", "1"), ("-oo", "0"), ("1", "0"), ("oo", "0"), ("2", "sqrt(2)")]
_MOVING_LIMITS = [("0", "p"), ("p", "oo"), ("p", "q"), ("-p", "p"), ("p", "1"), ("-oo", "p")]
_ASSUMPTIONS = ["> 0", "> 0", "> 0", ">= 0", ">= 0", "< 0", "<= 0", "!= 0", "> 1", ">= 1", ">= -1", "> -100"]

# Where the factors above vanish, meet or cancel, through each disguise.
_SPECIAL = [
    *["0"] * 6,
    *["1", "-1"] * 3,
    *["2", "-2", "1/2", "-1/2", "4", "sqrt(2)", "-sqrt(2)", "1/pi"],
]
_SHIFTED = ["100", "-100", "101", "99", "-99", "-101", "-104", "96"]
_TIED = ["p", "p", "p", "-p", "-p", "p^2", "p^2/4", "1/p", "2*sqrt(p)", "-2*sqrt(p)"]


def _substituted(template, meanings):
    return re.sub(r"\b[a-z]\b", lambda letter: meanings.get(letter[0], letter[0]), template)


def _disguised(rng, name):
    return _substituted(rng.choice(_DISGUISES), {"p": name})


def built(rng):
    """A product of random factors."""
    names = NAMES[: rng.choice((1, 1, 1, 2, 2, 3))]
    usual = {name: _disguised(rng, name) for name in names}

    def filled(template):
        chosen = {letter: rng.choice(names) for letter in "pq"}
        meanings = {p: usual[a] if rng.random() < 0.85 else _disguised(rng, a) for p, a in chosen.items()}
        return _substituted(template, meanings)

    ends = rng.choice((LINE, LINE, HALF_LINE, HALF_LINE, rng.choice(_LIMITS), rng.choice(_MOVING_LIMITS)))
    if rng.random() < 0.3:
        templates = [rng.choice(_HIGHER), *rng.choices(_LINEAR + _QUADRATIC, k=rng.random() < 0.25)]
    elif ends == LINE:
        templates = rng.choices([*_QUADRATIC, *_QUARTIC, "x + p"], k=rng.choice((1, 1, 2)))
    elif ends == HALF_LINE and rng.random() < 0.15:
        templates = [rng.choice(_QUARTIC)]
    else:
        templates = rng.choices([*_LINEAR, *_LINEAR, *_QUADRATIC], k=rng.choice((1, 2, 2)))
    below = "*".join(f"({filled(p)})" + rng.choice(("", "", "", "", "^2")) for p in templates)
    above = rng.choice([*_ABOVE, *templates])  # the same shape cancels where the parameters meet
    integrand = filled(rng.choice(_RELATED)) if rng.random() < 0.12 else f"({filled(above)})/({below})"
    family = Family("built", integrand, *map(filled, ends), [])
    if not family.parameters:
        return built(rng)
    assume = [f"{name} {rng.choice(_ASSUMPTIONS)}" for name in family.parameters if rng.random() < 0.6]
    if len(family.parameters) > 1 and not assume and rng.random() < 0.5:
        assume = [rng.choice((" < ", " >= ", " != ")).join(family.parameters[:2])]
    return family._replace(assume=assume)


def textbook(rng):
    """A known integral, with its parameters in disguise, and often with weaker assumptions than it needs."""
    row = rng.choice(TEXTBOOK)
    meanings = {name: _disguised(rng, name) for name in NAMES}
    integrand, lower, upper, formula, *needs = (_substituted(part, meanings) for part in row)
    return Family("textbook", integrand, lower, upper, weakened(rng, needs), formula, tuple(needs))


def weakened(rng, assumptions):
    """Each is kept, or loses its strictness, or is dropped."""
    choices = ((a, a, re.sub("([<>]) ", r"\1= ", a), None) for a in assumptions)
    return [a for a in map(rng.choice, choices) if a]


# Slips, as what becomes of f(u). Some change nothing, or nothing where the assumptions hold.
_SLIPS = {
    "Abs": ["(u)", "(u)", "-(u)"],
    "abs": ["(u)", "(u)", "-(u)"],
    "sqrt": ["sqrt(abs(u))", "sqrt(abs(u))", "-sqrt(u)", "(u)/sqrt(u)", "1/sqrt(1/(u))"],
    "log": ["log(abs(u))", "log((u)^2)/2", "log(-(u))", "-log(1/(u))"],
    "atan": ["pi/2 - atan(1/(u))", "atan(u) + pi", "atan(abs(u))", "atan(2*(u)/(1 - (u)^2))/2"],
    "acos": ["asin(sqrt(1 - (u)^2))", "-acos(u)"],
    "parameter": ["abs(u)", "abs(u)", "sqrt(u^2)", "-u", "sqrt(u)^2", "abs(u + 100) - 100"],
    "whole": ["-(u)", "abs(u)", "(u)*(1 + 1/10^40)"],
}


def slipped(rng, formula):
    """The formula with one slip in it."""
    typed, whole = formula.replace("^", "**"), parsed(formula)
    places = [("whole", whole, whole)]
    for node in ast.walk(whole):
        if isinstance(node, ast.Call) and node.func.id in _SLIPS:
            places += [(node.func.id, node, node.args[0])] * 3
        elif isinstance(node, ast.Name) and node.id in NAMES:
            places.append(("parameter", node, node))
    slip, node, u = rng.choice(places)
    new = _substituted(rng.choice(_SLIPS[slip]), {"u": typed[u.col_offset : u.end_col_offset]})
    return f"{typed[: node.col_offset]}({new}){typed[node.end_col_offset :]}".replace("**", "^")


class Point(NamedTuple):
    typed: dict
    values: dict
    generic: bool  # on no boundary, as far as the primes in its denominators can make it

    def __str__(self):
        return "at " + ", ".join(f"{name} = {value}" for name, value in self.typed.items())


_PRIMES = dict(zip(NAMES, (1009, 1013, 1019), strict=True))


def nudged(rng, point):
    """A generic point close to this one."""
    steps = {name: Fraction(rng.choice((-1, 1)) * rng.randint(1, 99), _PRIMES[name]) for name in point.typed}
    return Point(
        {name: f"{point.typed[name]} + {step}" for name, step in steps.items()},
        {name: add(point.values[name], step) for name, step in steps.items()},
        True,
    )


def points(rng, family):
    """Without end: special ones, and generic ones beside them and far from them."""
    special = _SPECIAL + 2 * _SHIFTED if "100" in str(family) else _SPECIAL
    while True:
        typed = {}
        for name in rng.sample(family.parameters, len(family.parameters)):
            if typed and rng.random() < 0.35:
                typed[name] = _substituted(rng.choice(_TIED), {"p": f"({rng.choice(list(typed.values()))})"})
            elif rng.random() < 0.7:
                typed[name] = rng.choice(special)
            else:
                typed[name] = str(
                    Fraction(rng.randint(-9, 9) * rng.choice((1, 1, 40, 10**5)), rng.randint(1, 3))
                )
        try:
            point = Point(typed, {name: evaluate(value) for name, value in typed.items()}, False)
        except Undefined:
            continue
        if all(map(is_real, point.values.values())):
            yield nudged(rng, point) if rng.random() < 0.3 else point
