"""Choosing the method for an integral with parameters."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly

from landen.algebra.ratio import Ratio
from landen.algebra.rational import RationalFunction
from landen.exact.parametric.facts import Facts, Impossible
from landen.exact.parametric.integrand import Factored, NotCovered, Unbounded
from landen.exact.parametric.interval import Limits, between
from landen.exact.parametric.line import over_line
from landen.exact.parametric.writing import shape_in
from landen.exact.shapes import Shape, added
from landen.notation import tree
from landen.notation.tree import Expr
from landen.support import caps

_SPECIAL_CASES = 3  # loci where factors meet, each of which gets a branch of its own

Numeric = Callable[[RationalFunction], Shape]


class Formula(NamedTuple):
    shape: Shape  # where no special case applies
    special: list[tuple[Expr, Expr]]  # equations, and the values there
    necessary: bool  # whether the integral diverges wherever the conditions fail

    @property
    def expression(self) -> Expr:
        branches = (part for equation, value in self.special for part in (value, equation))
        return tree.call("Piecewise", *branches, self.shape.tree()) if self.special else self.shape.tree()


def formula(facts: Facts, f: Ratio, limits: Limits, numeric: Numeric | None) -> Formula:
    """Adds the conditions to the facts. `numeric` integrates a function without parameters, if the limits
    have none; it raises Unbounded."""
    if not f:
        return Formula(Shape(fmpq(0)), [], True)
    symbols = facts.symbols
    if not numeric or symbols.places(f.den) not in ([], [0]):
        caps.require(int(f.den.degrees()[0]), caps.FORMULA_DEGREE, "the degree of a formula's denominator")
    factored = Factored.of(symbols, f)
    for divisor in (factored.num, *(x for x in limits if x is not None)):
        facts.require_nonzero(Ratio(divisor.den))
    if numeric and all(c.rational() is not None for q, _ in factored.factors for c in q):
        return Formula(_by_linearity(facts, f, factored, numeric), [], True)

    unbounded = any(x is None for x in limits)
    if unbounded and factored.excess() >= -1:
        raise Unbounded("the integrand decays too slowly at infinity")
    half = unbounded and not any(limits) and symbols.substituted(f, 0, -symbols.x) == f
    try:
        if half or all(x is None for x in limits):
            value = over_line(facts, factored)
            shape = shape_in(facts, value if all(x is None for x in limits) else value / 2)
            return Formula(shape, [], not facts.by_choice and factored.cannot_cancel(True, on_line=True))
        terms = between(facts, factored, limits)
        loci = list({str(p): p for d in terms.denominators() for p in facts.possible_zeros(d)}.values())
        special = _special_cases(facts, f, limits, loci)
        for p in loci if special is None else ():
            facts.require_nonzero(Ratio(p))
        needed = not facts.by_choice and special is not None and factored.cannot_cancel(unbounded)
        # Between equal limits the integral is 0 even at a pole.
        needed &= limits[0] is None or limits[1] is None or symbols.is_constant((limits[1] - limits[0]).num)
        return Formula(terms.shape(facts), special or [], needed)
    except (Impossible, ZeroDivisionError):
        if facts.by_choice:
            raise NotCovered("the conditions that the formulas need cannot hold together") from None
        raise Unbounded("the denominator has a zero in the interval") from None


def _special_cases(
    facts: Facts, f: Ratio, limits: Limits, loci: list[fmpq_mpoly]
) -> list[tuple[Expr, Expr]] | None:
    """The value on each locus where the general formula divides by zero, if all can be solved for a parameter
    that stands under no root in the integrand, and their formulas need no further condition."""
    symbols, cases = facts.symbols, []
    last = len(symbols.parameters)
    sides = [p for g in (f, *limits) if g is not None for p in (g.num, g.den)]
    if loci and (
        len(loci) > _SPECIAL_CASES
        or any(i > last and not symbols.known[i].constant for p in sides for i in symbols.places(p))
    ):
        return None
    for p in loci:
        place = next(
            (i for i in range(last, 0, -1) if p.derivative(i).is_constant() and p.derivative(i)), None
        )
        if place is None or any(i > last for i in symbols.places(p)):
            return None
        value = Ratio(symbols.context.gen(place) - p / p.derivative(place))
        with suppress(Impossible):  # then the conditions exclude this locus
            there = facts.restricted(place, value)
            before = there.conditions()
            try:
                lower, upper = (x if x is None else symbols.substituted(x, place, value) for x in limits)
                found = formula(there, symbols.substituted(f, place, value), (lower, upper), None)
            except (NotCovered, Unbounded, ZeroDivisionError):
                return None
            if there.conditions() != before:
                return None
            cases.append((facts.equation(p), found.expression))
    return cases


def _by_linearity(facts: Facts, f: Ratio, factored: Factored, numeric: Numeric) -> Shape:
    """One integral for each product of parameters in the numerator."""
    context = facts.symbols.context
    den = (factored.num / f).in_one_symbol(context.names()[0])
    assert den is not None
    columns: dict[tuple[int, ...], dict[tuple[int, ...], fmpq]] = {}
    for (n, *rest), c in factored.num.num.terms():
        columns.setdefault((0, *rest), {})[(n, *[0] * len(rest))] = c
    values: dict[str, tuple[Shape, fmpq_mpoly]] = {}
    for monomial, column in columns.items():
        num = Ratio(context.from_dict(column)).in_one_symbol(context.names()[0])
        assert num is not None
        shape = numeric(RationalFunction.of(num.num * den.den, num.den * den.num))
        unit = shape._replace(scale=fmpq(1))
        weight = values.get(repr(unit), (unit, context.constant(0)))[1]
        values[repr(unit)] = unit, weight + context.from_dict({monomial: shape.scale})
    terms = []
    for unit, weight in values.values():
        others = tuple(e for e in unit.above if e != tree.PI)
        multiple = Ratio(weight, factored.num.den) * facts.symbols.pi() ** (len(unit.above) - len(others))
        terms.append(shape_in(facts, multiple).times(unit._replace(above=others)))
    return added(terms)
