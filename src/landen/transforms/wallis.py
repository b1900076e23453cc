"""Wallis's integral: sin^m cos^n over quarters of a period, for exponents that are large or not whole."""

from landen.algebra.counting import whole_number
from landen.algebra.element import Element
from landen.algebra.functions import pi
from landen.notation import tree
from landen.notation.tree import Expr
from landen.transforms.beta import gamma_quotient
from landen.transforms.powers import as_power, factors_of
from landen.transforms.problem import Diverges, Problem

_DEGREE = 12
_EXPONENTS = {"sin": (1, 0), "cos": (0, 1), "tan": (1, -1), "cot": (-1, 1), "sec": (0, -1), "csc": (-1, 0)}
_SIGNS = {"sin": (1, 1, -1, -1), "cos": (1, -1, -1, 1), "tan": (1, -1, 1, -1)}  # in each quarter
_SIGNS |= {"csc": _SIGNS["sin"], "sec": _SIGNS["cos"], "cot": _SIGNS["tan"]}


def reduce(p: Problem) -> Expr | None:
    """Each quarter gives B((m + 1)/2, (n + 1)/2)/2, with a sign."""
    scale, powers = p.number(1), list[tuple[Expr, Element]]()
    for e, side in factors_of(p.f):
        base, n = as_power(p, e) or (e, p.number(1))
        if not p.holds_x(e):
            scale *= p.value(e) ** side
        elif _wave(base).head in _EXPONENTS and (not powers or _wave(base).args == _wave(powers[0][0]).args):
            powers.append((base, n * side))
        else:
            return None
    if _is_for_the_tangent(powers):
        return None
    line, (lower, upper) = p.linear(_wave(powers[0][0]).args[0]), p.limits()
    if line is None or lower is None or upper is None or not all(map(p.is_real, (*line, scale))):
        return None
    first, last = (whole_number(2 * (line[0] * x + line[1]) / pi(p.region.field)) for x in (lower, upper))
    if first is None or last is None:
        return None
    if not scale:
        return tree.ZERO
    start, count = min(first, last), abs(last - first)
    signs = sum(_sign(p, powers, start + j) * ((count - j + 3) // 4) for j in range(min(count, 4)))
    m, n = (sum((n * _EXPONENTS[_wave(base).head][k] for base, n in powers), scale * 0) for k in (0, 1))
    p.notes.degenerations.append(scale)
    p.notes.loci.append(line[0])
    for exponent, word in ((m, "sine"), (n, "cosine")):
        try:
            p.converges_only_if(exponent + 1, f"the integrand is not integrable at a zero of the {word}")
        except Diverges as divergence:
            divergence.has_principal_value = None if count > 1 else False
            raise
    scale *= signs * (1 if last > first else -1) / (2 * line[0])
    value = gamma_quotient(p, scale, [], [(m + 1) / 2, (n + 1) / 2], [(m + n) / 2 + 1])
    return p.step("Wallis's integral", value.tree() if scale else tree.ZERO)


def _is_for_the_tangent(powers: list[tuple[Expr, Element]]) -> bool:
    """Which also finds principal values, but is slow for a long polynomial in the sine and the cosine."""
    whole = [k for base, n in powers if base.head != "Abs" and (k := whole_number(n)) is not None]
    if len(whole) < len(powers):
        return False
    is_polynomial = all(base.head in ("sin", "cos") for base, _ in powers) and min(whole, default=0) >= 0
    return not is_polynomial or sum(whole) <= _DEGREE


def _wave(e: Expr) -> Expr:
    return e.args[0] if e.head == "Abs" else e


def _sign(p: Problem, powers: list[tuple[Expr, Element]], quarter: int) -> int:
    negative = [n for base, n in powers if base.head != "Abs" and _SIGNS[base.head][quarter % 4] < 0]
    return -1 if sum(map(p.parity, negative)) % 2 else 1
