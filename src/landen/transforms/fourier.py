"""Rational functions times e^(iax) on the line, by residues.

By Jordan's lemma a term gives πi Σ (sign a + sign Im t) Res, over its poles t. For a pole on the line that is
the finite part. So the sum over the terms is the integral if those poles cancel, and its principal value if
they are simple.
"""

from collections.abc import Callable
from math import factorial

from landen.algebra.element import Element
from landen.algebra.functions import pi
from landen.exact.formulas.integrand import Factored
from landen.exact.formulas.over_roots import bound_name, over_roots
from landen.exact.writing import named
from landen.notation import tree
from landen.notation.tree import Expr
from landen.transforms.poles import PathPoles, Singularity, real_zeros_of, singularities, zeros_of
from landen.transforms.problem import Diverges, Problem
from landen.transforms.weighted import Term, note_coincidences, real_terms

_SLOW = "a term of the integrand decays only like 1/x at infinity, and does not oscillate"


def reduce(p: Problem, terms: list[Term]) -> Expr | None:
    """Also on a half-line from 0, for an even integrand."""
    lower, upper = p.limits()
    is_half = (lower is None) != (upper is None) and not (lower or upper) and _is_even(terms)
    if not (p.is_line() or is_half) or any(p.complex.parts(term.rate)[0] for term in terms):
        return None
    note_coincidences(p, terms)
    slowest = _require_decay(p, terms)
    path, total, sums = PathPoles(p), p.number(0), []
    for unit, (f, rate, _) in real_terms(p, terms):
        side = p.sign(p.complex.parts(rate)[1])
        for singularity in singularities(p, f):
            poles = zeros_of(p, singularity.q)
            on_line = real_zeros_of(p, singularity.q, (None, None)) if poles is None else []
            for x in on_line + [pole.x for pole in poles or () if not pole.side]:
                path.add(x, [unit * c for c in singularity.at(x)], _series(p, rate, x))
            for x, y, half, _ in poles or ():
                if side + half:
                    t = x + p.complex.i() * half * y
                    total += unit * (side + half) * _residue(singularity.at(t), _series(p, rate, t))
            if poles is None:
                sums.append(_root_sum(p, singularity, unit / (2 if is_half else 1), rate, side))
    path.decide(p.number(0) if is_half else None)
    if slowest and not slowest[0].rate:
        if is_half:
            raise Diverges(_SLOW)
        p.has_principal_value_only(_SLOW)
    p.notes.is_conditional |= bool(slowest)
    value = (total * p.complex.i() * pi(p.region.field) / (2 if is_half else 1)).reduced()
    rule = "residues, by Jordan's lemma" + (", for half the integral over the line" if is_half else "")
    return p.step(rule, tree.total(p.tree(value), *sums))


def _is_even(terms: list[Term]) -> bool:
    return all(any(a.rate == -b.rate and a.f.reflected() == b.f for b in terms) for a in terms)


def _require_decay(p: Problem, terms: list[Term]) -> list[Term]:
    """Returns the terms that decay like 1/x, the one that does not oscillate first."""
    excesses = [(term.f.like(term.f.num).degree() - term.f.like(term.f.den).degree(), term) for term in terms]
    if any(excess >= 0 for excess, _ in excesses):
        p.notes.degenerations += [Factored.of(t.f).num.coefficients()[0] for _, t in real_terms(p, terms)]
        raise Diverges("the integrand does not decay at infinity", None)
    return sorted((term for excess, term in excesses if excess == -1), key=lambda term: bool(term.rate))


def _series(p: Problem, rate: Element, t: Element) -> Callable[[int], list[Element]]:
    """Of e^(λx) at t."""
    value = p.complex.function("exp", (rate * t).reduced())
    return lambda length: [value * rate**j / factorial(j) for j in range(length)]


def _residue(laurent: list[Element], weight: Callable[[int], list[Element]]) -> Element:
    return sum((c * w for c, w in zip(laurent, weight(len(laurent)), strict=True)), laurent[0] * 0).reduced()


def _root_sum(p: Problem, singularity: Singularity, scale: Element, rate: Element, side: int) -> Expr:
    t, field = bound_name(p.region), p.region.field
    share = named(field, tree.total(tree.call("sign", tree.call("im", t)), tree.number(side)), positive=False)
    wave = named(field, tree.call("exp", tree.product(p.tree(rate), t)), positive=False)
    laurent = singularity.at(p.variable)
    residue = _residue(laurent, lambda length: [rate**j / factorial(j) for j in range(length)])
    term = residue * scale * share * wave * p.complex.i() * pi(field)
    return over_roots(p.region, singularity.q, p.tree(term.reduced(), t.text))
