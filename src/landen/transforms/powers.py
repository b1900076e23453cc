"""Powers of the variable on a part of [0, oo): the substitutions u = ax + b and u = x^ν."""

from collections.abc import Callable
from dataclasses import replace
from math import lcm, prod
from typing import NamedTuple

from flint import fmpq

from landen.algebra.counting import whole_number
from landen.algebra.element import Element
from landen.notation import tree
from landen.notation.tree import Expr
from landen.notation.writer import as_text
from landen.transforms.problem import Problem, common_unit, integral, raised
from landen.transforms.weighted import WAVES

_INDEX = 6  # on the half-line, a higher root is left as a weight
_HIGHEST_INDEX = 64  # elsewhere, a higher one makes a degree at which quadrature is faster


class Monomial(NamedTuple):
    """c x^exponent."""

    c: Element
    exponent: Element


def as_power(p: Problem, e: Expr) -> tuple[Expr, Element] | None:
    """The base and the exponent, if that is a real constant."""
    if e.head in ("sqrt", "cbrt"):
        return e.args[0], p.number(fmpq(1, 2 if e.head == "sqrt" else 3))
    if e.head not in ("^", "root") or p.holds_x(e.args[1]) or not p.is_real(n := p.value(e.args[1])):
        return None
    return e.args[0], n if e.head == "^" else 1 / n


def power(p: Problem, c: Element, n: Element) -> Element:
    """c^n, for a c that must be positive unless n is whole."""
    if (k := whole_number(n)) is not None:
        return c**k
    if not p.is_real(c):
        p.not_covered("a number that is not real stands to a fractional power")
    p.needs(c, "a negative number stands to a fractional power")
    return p.complex.power(c, n)


def monomial(p: Problem, e: Expr) -> Monomial | None:
    """For x > 0."""
    if not p.holds_x(e):
        return Monomial(p.value(e), p.number(0))
    if e.head == "name":
        return Monomial(p.number(1), p.number(1))
    if (found := as_power(p, e)) is not None:
        inner = monomial(p, found[0])
        return None if inner is None else Monomial(power(p, inner.c, found[1]), inner.exponent * found[1])
    if e.head not in ("*", "/", "neg"):
        return None
    total = Monomial(p.number(-1 if e.head == "neg" else 1), p.number(0))
    for k, arg in enumerate(e.args):
        if (part := monomial(p, arg)) is None:
            return None
        side = -1 if e.head == "/" and k else 1
        total = Monomial(total.c * part.c**side, total.exponent + part.exponent * side)
    return total


def logarithm_of(p: Problem, e: Expr) -> tuple[Element, Element] | None:
    """(k, c) if e is the logarithm of a monomial, and so is k log x + c."""
    inner = monomial(p, e.args[0]) if e.head == "log" else None
    if inner is None or not p.is_real(inner.c):
        return None
    p.needs(inner.c, "the logarithm of a negative number is not covered")
    return inner.exponent, p.complex.function("log", inner.c)


def rewritten(p: Problem, e: Expr, replacement: Callable[[Expr], Expr | None]) -> Expr:
    """With the largest parts that hold the variable, and have a replacement, replaced."""
    if not p.holds_x(e):
        return e
    return replacement(e) or e._replace(args=tuple(rewritten(p, arg, replacement) for arg in e.args))


def require_positive_variable(p: Problem) -> None:
    lower, upper = p.limits()
    if lower is None:
        p.not_covered("a power or the logarithm of a negative number is not covered")
    for x in (lower, upper):
        if x is not None:
            p.needs(x, "a power or the logarithm of a negative number is not covered", strict=False)


def shift(p: Problem) -> Expr | None:
    """If one linear function other than x stands under all the roots and logarithms."""
    bases = []
    for node in tree.walk(p.f):
        found = as_power(p, node) if p.holds_x(node) else None
        if node.head == "log" and p.holds_x(node):
            bases.append(node.args[0])
        elif found is not None and whole_number(found[1]) is None:
            bases.append(found[0])
    line = p.linear(bases[0]) if bases and all(base == bases[0] for base in bases) else None
    if line is None or not all(map(p.is_real, line)) or not line[0]:
        return None
    (slope, offset), u = line, p.fresh("u")
    side = p.sign(slope)
    if side > 0 and not offset:
        return None
    inverse = p.tree((p.variable - offset) / slope, u)
    f = rewritten(p, p.f, lambda e: tree.name(u) if e == bases[0] else inverse if e.head == "name" else None)
    far = (tree.negative(tree.OO), tree.OO)[::side]
    a, b = (end if x is None else p.tree(slope * x + offset) for end, x in zip(far, p.limits(), strict=True))
    whole = integral(tree.product(p.tree(1 / slope), f), u, a, b)
    return p.step(f"the substitution {u} = {as_text(bases[0])}", whole)


def reduce(p: Problem) -> Expr | None:
    """u = x^ν makes the integrand rational, or at least the sums in its denominators."""
    exponents = _Exponents(p)
    if not exponents.visit(p.f, False) or (unit := _unit(p, exponents)) is None:
        return None
    unit *= p.sign(unit)
    if unit == 1 and not exponents.is_rational():
        return None
    require_positive_variable(p)
    u = tree.name(p.fresh("v" if p.x == "u" else "u"))

    def replacement(node: Expr) -> Expr | None:
        if (line := logarithm_of(p, node)) is not None:
            return tree.total(tree.product(p.tree(line[0] / unit), tree.call("log", u)), p.tree(line[1]))
        if (own := monomial(p, node)) is not None:
            return tree.product(p.tree(own.c), raised(u, p.tree(own.exponent / unit)))
        return None

    f = tree.product(rewritten(p, p.f, replacement), p.tree(1 / unit), raised(u, p.tree(1 / unit - 1)))
    f = _with_powers_joined(p, f, u)
    a, b = (tree.OO if x is None else p.tree(power(p, x, unit) if x else x) for x in p.limits())
    p.notes.is_bent = True
    rule = f"the substitution {u.text} = {as_text(raised(tree.name(p.x), p.tree(unit)))}"
    return p.step(rule, integral(f, u.text, a, b))


class _Exponents:
    """Those of an integrand that is made of monomials and their logarithms."""

    def __init__(self, p: Problem) -> None:
        self.p = p
        self.below: list[Element] = []  # in a sum that divides
        self.all: list[Element] = []
        self.has_logarithm = False

    def visit(self, e: Expr, divides: bool, in_sum: bool = False) -> bool:
        p = self.p
        if (own := monomial(p, e)) is not None:
            if own.exponent:
                self.all.append(own.exponent)
                self.below += [own.exponent] if in_sum else []
            return True
        if logarithm_of(p, e) is not None:
            self.has_logarithm = True
            return True
        if e.head in WAVES and not in_sum:  # of a logarithm, or else no later step covers it
            return self.visit(e.args[0], False) and self.has_logarithm
        if e.head == "^" and not p.holds_x(e.args[1]) and (n := whole_number(p.value(e.args[1]))) is not None:
            return self.visit(e.args[0], divides or n < 0, in_sum)
        if e.head == "/":
            return self.visit(e.args[0], divides, in_sum) and self.visit(e.args[1], True, in_sum)
        inner = in_sum or (divides and e.head == "+")
        return e.head in ("+", "*", "neg") and all(self.visit(arg, divides, inner) for arg in e.args)

    def is_rational(self) -> bool:
        """Whether the integrand is, once its monomials are written as powers of the variable."""
        return not self.has_logarithm and all(whole_number(n) is not None for n in self.all)


def _unit(p: Problem, exponents: _Exponents) -> Element | None:
    if not exponents.below:
        return None
    numbers = [r for n in exponents.all if (r := n.rational()) is not None]
    if len(numbers) == len(exponents.all) and not exponents.has_logarithm:
        index = lcm(*(int(r.q) for r in numbers))
        if index <= (_INDEX if p.is_half_line() else _HIGHEST_INDEX):
            return p.number(fmpq(1, index))
    return common_unit(exponents.below)


def _with_powers_joined(p: Problem, f: Expr, u: Expr) -> Expr:
    """A product's powers of u as one, which may be whole though they are not."""
    inner = replace(p, x=u.text)
    joined = []
    others = []
    for e, side in factors_of(f):
        if (own := monomial(inner, e)) is None:
            others.append(raised(e, tree.number(side)))
        else:
            joined.append(Monomial(own.c**side, own.exponent * side))
    c, exponent = (
        prod((m.c for m in joined), start=p.number(1)),
        sum((m.exponent for m in joined), p.number(0)),
    )
    return tree.product(p.tree(c), raised(u, p.tree(exponent)), *others)


def factors_of(e: Expr, side: int = 1) -> list[tuple[Expr, int]]:
    """Of a product or a quotient, each with 1 or, in the denominator, -1."""
    match e.head:
        case "*":
            return [pair for arg in e.args for pair in factors_of(arg, side)]
        case "/":
            return factors_of(e.args[0], side) + factors_of(e.args[1], -side)
        case "neg":
            return [(tree.number(-1), 1), *factors_of(e.args[0], side)]
    return [(e, side)]
