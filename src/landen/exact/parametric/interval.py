"""The integral between limits of which one at least is finite, for linear and quadratic factors."""

from dataclasses import dataclass, field

from flint import fmpq

from landen.algebra.dense import horner
from landen.algebra.ratio import Ratio
from landen.algebra.tower import Surd
from landen.exact.logarithms import Sum
from landen.exact.parametric.facts import Facts
from landen.exact.parametric.fractions import partial_fractions
from landen.exact.parametric.integrand import Factored, NotCovered
from landen.exact.parametric.writing import shape_in
from landen.exact.shapes import Shape, added, factor
from landen.notation import tree

Limits = tuple[Ratio | None, Ratio | None]


@dataclass
class Terms:
    """plain + Σ c log(a) + Σ c atan(a)."""

    plain: list[Ratio] = field(default_factory=list)
    logs: list[tuple[Ratio, Ratio]] = field(default_factory=list)
    atans: list[tuple[Ratio, Ratio]] = field(default_factory=list)

    def add_log(self, c: Ratio, a: Ratio) -> None:
        for i, (other, b) in enumerate(self.logs):
            if other and (r := (c / other).rational()) is not None and r.height_bits() <= 2:
                self.logs[i] = other / r.q, b ** int(r.q) * a ** int(r.p)
                return
        self.logs.append((c, a))

    def denominators(self) -> list[Ratio]:
        values = [*self.plain, *(x for pair in self.logs + self.atans for x in pair)]
        return [Ratio(x.den) for x in values]

    def shape(self, facts: Facts) -> Shape:
        shapes = [shape_in(facts, c) for c in self.plain]
        for function, terms in (("log", self.logs), ("atan", self.atans)):
            for c, a in terms:
                if (r := facts.symbols.surd(a)) is not None:
                    value = Sum(**{f"{function}s": [(Surd(1), r)]}).shape()[0]  # type: ignore[arg-type]
                else:
                    inner = shape_in(facts, a)
                    flip = inner.scale < 0 if function == "atan" else not inner.above
                    inner = shape_in(facts, -a if function == "atan" else 1 / a) if flip else inner
                    value = Shape(fmpq(-1 if flip else 1), (tree.call(function, inner.tree()),))
                shapes.append(shape_in(facts, c).times(value))
        return _gathered([shape for shape in shapes if shape.scale])


def _gathered(shapes: list[Shape]) -> Shape:
    """The sum, over the factors that all its denominators share."""
    shared = tuple(e for e in shapes[0].below if all(e in s.below for s in shapes)) if shapes else ()
    inner = [s._replace(below=tuple(e for e in s.below if e not in shared)) for s in shapes]
    return added(inner, together=bool(shared)).times(factor()._replace(below=shared))


def between(facts: Facts, f: Factored, limits: Limits) -> Terms:
    """Unless they are by choice, the conditions that this adds say that there is no pole.

    The limits may be in either order. An infinite one is -oo below and +oo above.
    """
    symbols, terms = facts.symbols, Terms()
    if long := [len(q) - 1 for q, _ in f.factors if len(q) > 3]:
        raise NotCovered(f"a factor has degree {long[0]}")
    ends = [(side, x) for side, x in zip((-1, 1), limits, strict=True) if x is not None]
    zero, one = symbols.number(0), symbols.number(1)
    whole, parts = partial_fractions(symbols.coefficients(f.num), f.factors)
    antiderivative = [*(c / (len(whole) - j) for j, c in enumerate(whole)), zero]
    rational, angle = sum((horner(antiderivative, x) * side for side, x in ends), zero), zero
    for (q, k), fractions in zip(f.factors, parts, strict=True):
        if len(q) == 2:
            _add_linear(facts, terms, fractions[-1][0] / q[0], q, limits)
            for j, (c,) in zip(range(k, 1, -1), fractions, strict=False):
                rational += sum(c * side / (q[0] * (1 - j) * horner(q, x) ** (j - 1)) for side, x in ends)
            continue
        # With y = x - u the factor is q₀(y² + w).
        u = -q[1] / (2 * q[0])
        w, carried = q[2] / q[0] - u * u, zero
        for j, (slope, c) in zip(range(k, 0, -1), fractions, strict=True):
            slope, carried = slope / q[0] ** j, carried + (c + slope * u) / q[0] ** j
            if j > 1:
                carried /= 2 * w * (j - 1)
                for side, x in ends:
                    rational += (
                        side * (slope / (2 - 2 * j) + carried * (x - u)) / ((x - u) ** 2 + w) ** (j - 1)
                    )
                carried *= 2 * j - 3
        facts.require_nonzero(q[0])
        # The two forms below leave out a double root, and each other.
        facts.by_choice |= not all(symbols.is_constant(c.num) for c in q) or not symbols.reduced(w.num)
        if facts.weak_sign(w) < 0:
            v = facts.root(-w, any_sign=True)
            for root in (v, -v):
                _add_linear(facts, terms, slope / 2 + carried / (2 * root), [one, -u - root], limits)
            continue
        v = facts.root(w, any_sign=len(ends) == 2)
        for x in [x for _, x in ends] + [-other[1] / other[0] for other, _ in f.factors if len(other) == 2]:
            facts.imply_nonzero(Ratio(horner(q, x).num))
        sizes = [((x - u) ** 2 + w) ** side for side, x in ends]
        terms.add_log(slope / 2, sizes[0] * sizes[1] if sizes[1:] else sizes[0])
        terms.atans += [(carried * side / v, (x - u) / v) for side, x in ends]
        angle += carried / (2 * v) * (2 - len(ends))
    terms.plain = [rational, angle * symbols.pi()]
    terms.logs, terms.atans = ([(c, a) for c, a in pairs if c] for pairs in (terms.logs, terms.atans))
    return terms


def _add_linear(facts: Facts, terms: Terms, c: Ratio, q: list[Ratio], limits: Limits) -> None:
    """c log q between the limits. There is no zero between them exactly if this argument is positive."""
    lower, upper = (
        q[0] * side if x is None else horner(q, x) for side, x in zip((-1, 1), limits, strict=True)
    )
    facts.require_positive(lower * upper)
    terms.add_log(c, upper / lower)
