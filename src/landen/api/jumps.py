"""Where a claimed antiderivative jumps though its integrand has no pole. This gives a warning, no verdict."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, pairwise

from flint import arb, fmpq

from landen.algebra.derivative import boundaries
from landen.algebra.evaluation import evaluate, field_for
from landen.algebra.isolation import real_roots
from landen.algebra.principal import parts_of
from landen.algebra.region import Region
from landen.certified.rounding import round_decimal
from landen.notation import tree
from landen.notation.tree import Expr, names_in, substituted
from landen.support.errors import InputError, LandenError
from landen.support.precision import precision

# Without one of these, nothing jumps.
_BOUNDED = ("atan", "acot", "asin", "acos", "sign", "Abs", "sqrt", "floor", "ceiling", "Piecewise")
_ZEROS_OF = {"tan": "cos", "sec": "cos", "cot": "sin", "csc": "sin"}
_STEP = fmpq(1, 2**48)
_GRID = [fmpq(k, 4) + fmpq(1, 19) for k in range(-1, 28)]  # a little more than one period
_PLACES = 24
_BITS = 256


def first_jump(claim: Expr, integrand: Expr, x: str) -> str | None:
    """In words. Both are functions of x alone."""
    if not any(node.head in _BOUNDED and names_in(node) for node in tree.walk(claim)):
        return None
    for a, b in islice((ends for e in _divisors(claim) for ends in _around_zeros(e, x)), _PLACES):
        with suppress(LandenError), precision(_BITS):
            # Beside a pole, the integrand is about 1/_STEP or more.
            is_regular = all(abs(_at(integrand, x, end)) < 2**20 for end in (a, b))
            if is_regular and abs(jump := _at(claim, x, b) - _at(claim, x, a)) > arb(2) ** -20:
                place = "0" if a < 0 < b else str(round_decimal(a, 6))
                size = round_decimal(jump.mid().fmpq(), 6)
                return f"the claim jumps by {size} at {x} = {place}, where the integrand has no pole"
    return None


def _divisors(e: Expr) -> list[Expr]:
    """At the zeros of these, a part of e is infinite or changes its branch."""
    found = []
    for node in tree.walk(substituted(e, {})):
        if node.head == "/":
            found.append(node.args[1])
        elif node.head in ("acot", "sign") or (node.head == "^" and node.args[1].head == "neg"):
            found.append(node.args[0])
        elif node.head in ("floor", "ceiling"):
            found.append(tree.call("sin", tree.product(tree.PI, node.args[0])))
        elif node.head == "Piecewise":
            found += boundaries(node)
        elif node.head in _ZEROS_OF:
            found.append(tree.call(_ZEROS_OF[node.head], node.args[0]))
    return [divisor for k, divisor in enumerate(found) if names_in(divisor) and divisor not in found[:k]]


def _around_zeros(e: Expr, x: str) -> Iterator[tuple[fmpq, fmpq]]:
    """All those of a rational function. Of any other, the changes of sign within one period."""
    with suppress(InputError):
        f = evaluate(e, Region(field_for([e], x)))
        if p := f.field.univariate(f.field.norm(f.num)):
            roots = (root for q, _ in p.numer().factor_squarefree()[1] for root in real_roots(q))
            yield from ((root.lower - _STEP, root.upper + _STEP) for root in roots)
            return
    signs = [(end, _sign_at(e, x, end)) for end in _GRID]
    for (a, at_a), (b, at_b) in pairwise(signs):
        if at_a * at_b < 0:
            while b - a > _STEP:
                middle = (a + b) / 2
                a, b = (middle, b) if _sign_at(e, x, middle) == at_a else (a, middle)
            yield a - _STEP, b + _STEP


def _sign_at(e: Expr, x: str, value: fmpq) -> int:
    with suppress(LandenError):
        ball = _at(e, x, value)
        return int(ball > 0) - int(ball < 0)
    return 0


def _at(e: Expr, x: str, value: fmpq) -> arb:
    """The real part."""
    return parts_of(substituted(e, {x: tree.number(value)}))[0].ball(_BITS)
