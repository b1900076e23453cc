"""Bounds on a long polynomial in discs around points of [0, 1]. To be used with the working precision set."""

from functools import cached_property

from flint import arb, ctx, fmpz_poly

_ORDERS = 48  # of Taylor's series, to see through cancellation


class Polynomial:
    """`reach` always bounds |x|. Well inside the unit disc, only the first terms matter."""

    def __init__(self, p: fmpz_poly) -> None:
        self._taylor = [p]  # its derivatives, each over the factorial
        self._height, self.degree = p.height_bits(), p.degree()

    @cached_property
    def _majorants(self) -> list[fmpz_poly]:
        """The same, of p with each coefficient made positive."""
        return [fmpz_poly([abs(c) for c in self._taylor[0].coeffs()])]

    def terms(self, reach: arb) -> int:
        """How many are evaluated. Any number would be right, so a float may choose it."""
        length, gap = self._taylor[0].length(), 1 - float(reach.mid().min(arb(1)))
        bits = ctx.prec + self._height + length.bit_length()
        return length if gap * length < bits else int(0.7 * bits / gap) + 1

    def _rest(self, reach: arb, terms: int) -> arb:
        """A ball for the sum of the others, from the geometric series."""
        if terms == self._taylor[0].length():
            return arb(0)
        return arb(
            0,
            (arb((1, self._height)) * reach**terms / (1 - reach)).abs_upper() if reach < 1 else arb.pos_inf(),
        )

    def within(self, reach: arb) -> tuple[fmpz_poly, arb]:
        """The first terms, and a ball for the rest."""
        terms = self.terms(reach)
        return self._taylor[0].truncate(terms), self._rest(reach, terms)

    def at(self, x: arb) -> arb:
        first, rest = self.within(x)
        return arb(first(x) + rest)

    def greatest(self, reach: arb) -> arb:
        """An upper bound on |p|."""
        terms = self.terms(reach)
        return arb(self._majorants[0].truncate(terms)(reach) + self._rest(reach, terms)).abs_upper()

    def least(self, centre: arb, reach: arb) -> tuple[arb, arb, int]:
        """p(centre), a lower bound on |p| in the disc that reaches so far, and the work in terms.

        Each Taylor coefficient of p is at most the majorant's in size. So what is left of p's series,
        after some terms, is at most what is left of the majorant's at `reach`.
        """
        terms, radius = self.terms(reach), reach - centre
        rest = self._rest(reach, terms)
        value = self._taylor[0].truncate(terms)(centre)
        majorant = self._majorants[0].truncate(terms)
        room, left = abs(value) * 7 / 8 - abs(rest), majorant(reach) - majorant(centre)
        order = 0
        while not left < room and room > 0 and order < min(_ORDERS, terms) and self._has_mixed_signs:
            order += 1
            own, bound = (
                self._derivative(series, order, terms)(centre) for series in (self._taylor, self._majorants)
            )
            room, left = room - abs(own) * radius**order, left - bound * radius**order
        least = (abs(value) / 8 + room - left).abs_lower() if left < room else arb(0)
        return value + rest, least, terms * (3 + 2 * order)

    @cached_property
    def _has_mixed_signs(self) -> bool:
        return self._majorants[0] not in (self._taylor[0], -self._taylor[0])

    @staticmethod
    def _derivative(series: list[fmpz_poly], order: int, terms: int) -> fmpz_poly:
        """That of the first terms, over the factorial."""
        if order == len(series):
            series.append(series[-1].derivative() // order)
        return series[order].truncate(terms - order)
