"""Oscillating tails, turned into ones that decay exponentially, for the quadrature.

A term g(x) e^(iλxⁿ), with n >= 1, is integrated from R along xⁿ = Rⁿ + it sign λ instead. Here g is a
rational function times x^s log(x)^k, and R lies beyond its poles. So g is holomorphic between the two paths,
and Jordan's lemma applies if g(x) x^(1-n) goes to 0.
"""

from dataclasses import replace

from flint import fmpq

from landen.algebra.element import Element
from landen.notation import tree
from landen.notation.tree import Expr, substituted
from landen.transforms.mellin import orders, terms_of
from landen.transforms.powers import Monomial, factors_of, monomial
from landen.transforms.problem import Problem, integral, raised
from landen.transforms.weighted import WAVES, Expansion, Term, in_waves

_BITS = 64


def rotated(p: Problem) -> list[Expr] | None:
    """Integrals that add up to this one, if it has such a tail."""
    (lower, upper), x = p.limits(), tree.name(p.x)
    if lower is None:
        mirrored = substituted(p.f, {p.x: tree.negative(x)})
        start = tree.ZERO if upper is None else tree.negative(p.upper)
        left = rotated(replace(p, f=mirrored, lower=start, upper=tree.OO))
        right = rotated(replace(p, lower=tree.ZERO)) if upper is None else []
        return None if left is None or right is None else left + right
    n = _power_in_phases(p)
    if upper is not None or n is None or (terms := _terms(p)) is None:
        return None
    if any(rate and (g.rate + orders(g.f)[1] + 1 - n).sign() >= 0 for g, rate in terms):
        return None
    beyond = max(_size(lower), *(_bound_on_poles(p, g.f) for g, _ in terms)) + 2
    tail = tree.total(*(_along_path(p, g, rate, n, beyond) for g, rate in terms))
    return [integral(p.f, p.x, p.lower, tree.number(beyond)), integral(tail, p.x, tree.ZERO, tree.OO)]


def _phase(p: Problem, e: Expr) -> tuple[Monomial, Element] | None:
    """c xⁿ and a constant, as the argument of a wave."""
    if (line := p.linear(e.args[0])) is not None:
        return Monomial(line[0], p.number(1)), line[1]
    own = monomial(p, e.args[0])
    return None if own is None else (own, p.number(0))


def _power_in_phases(p: Problem) -> fmpq | None:
    phases = [_phase(p, node) for node in tree.walk(p.f) if node.head in WAVES and p.holds_x(node)]
    n, *others = {None if phase is None else phase[0].exponent.rational() for phase in phases} or {None}
    return None if others or n is None or n < 1 else n


def _terms(p: Problem) -> list[tuple[Term, Element]] | None:
    """Each g with its iλ."""

    def atom(e: Expr) -> list[Term] | None:
        phase = _phase(p, e) if e.head in WAVES else None
        return None if phase is None else in_waves(p, e.head, phase[0].c, phase[1])

    found = []
    for summand in p.f.args if p.f.head == "+" else [p.f]:
        parts: tuple[list[Expr], list[Expr]] = [], []
        for e, side in factors_of(summand):
            oscillates = any(node.head in WAVES and p.holds_x(node) for node in tree.walk(e))
            parts[oscillates].append(raised(e, tree.number(side)))
        amplitudes = terms_of(replace(p, f=tree.product(*parts[0])))
        waves = Expansion(p, atom).terms(tree.product(*parts[1]))
        if amplitudes is None or waves is None or any(p.complex.parts(wave.rate)[0] for wave in waves):
            return None
        found += [(g._replace(f=g.f * wave.f), wave.rate) for g in amplitudes for wave in waves]
    return found if any(rate for _, rate in found) and all(p.is_real(g.rate) for g, _ in found) else None


def _size(c: Element) -> fmpq:
    return fmpq(c.ball(_BITS).abs_upper().fmpq().ceil())


def _bound_on_poles(p: Problem, f: Element) -> fmpq:
    """Cauchy's, on the denominators of the real and the imaginary part."""
    sides = (part.like(part.den).coefficients() for part in p.complex.parts(f))
    return 1 + max((_size(c / side[0]) for side in sides for c in side[1:]), default=fmpq(0))


def _along_path(p: Problem, g: Term, rate: Element, n: fmpq, start: fmpq) -> Expr:
    """The term times the path's derivative. One that does not oscillate stays on the real axis."""
    t, side = tree.name(p.x), p.complex.parts(rate)[1].sign()
    direction = tree.multiple(side, Expr("I")) if side else tree.ONE
    u = tree.total(raised(tree.number(start), tree.number(n)), tree.product(direction, t))
    x = raised(u, tree.number(1 / n))
    return tree.product(
        substituted(p.tree(g.f), {p.x: x}),
        raised(x, p.tree(g.rate + 1 - n)),
        raised(tree.call("log", x), tree.number(g.logs)),
        tree.call("exp", tree.product(p.tree(rate), u)),
        tree.multiple(1 / n, direction),
    )
