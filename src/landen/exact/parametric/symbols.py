"""The field in which a formula is built: the variable, the parameters, and further symbols for roots,
absolute values, constants and transcendental functions."""

from collections.abc import Sequence
from math import prod
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from landen.algebra.ratio import Ratio
from landen.algebra.tower import Surd
from landen.exact.shapes import Shape, power_of
from landen.notation import tree
from landen.notation.tree import Expr
from landen.support import caps


class Symbol(NamedTuple):
    tree: Expr
    constant: bool = False
    square: fmpq_mpoly | None = None  # for a root or an absolute value
    inside: fmpq_mpoly | None = None  # for an absolute value


class Symbols:
    """Generator 0 is the variable, and the parameters follow. A symbol depends only on earlier ones."""

    def __init__(self, variable: str, parameters: Sequence[str], room: int) -> None:
        caps.require(len(parameters), caps.PARAMETERS, "the number of parameters")
        self.parameters = list(parameters)
        self.context = fmpq_mpoly_ctx.get(
            ("g", 1 + len(parameters) + min(room, 2 * caps.CONSTANTS)), "deglex"
        )
        self.known = [Symbol(tree.name(name)) for name in (variable, *parameters)]
        self.x = Ratio(self.context.gen(0))

    def number(self, r: fmpq | int) -> Ratio:
        return Ratio(self.context.constant(r))

    def symbol(self, symbol: Symbol) -> Ratio:
        if symbol not in self.known:
            caps.require(len(self.known) + 1, self.context.nvars(), "the number of symbols in the formula")
            self.known.append(symbol)
        return Ratio(self.context.gen(self.known.index(symbol)))

    def pi(self) -> Ratio:
        return self.symbol(Symbol(tree.PI, constant=True))

    def places(self, p: fmpq_mpoly) -> list[int]:
        return [place for place, degree in enumerate(p.degrees()) if degree > 0]

    def rank(self, p: fmpq_mpoly) -> tuple[int, bool, list[int]]:
        """For sorting factors as one would write them."""
        return len(p), not self.is_constant(p), self.places(p)

    def is_constant(self, p: fmpq_mpoly) -> bool:
        return all(self.known[place].constant for place in self.places(p))

    def bare(self, p: fmpq_mpoly) -> Symbol | None:
        """The symbol that an irreducible polynomial is, if it is one."""
        return self.known[self.places(p)[0]] if len(p) == 1 and p.total_degree() == 1 else None

    def reduced(self, p: fmpq_mpoly) -> fmpq_mpoly:
        """The same value, with each root and absolute value to the first power at most."""
        for place, symbol in reversed(list(enumerate(self.known))):
            if symbol.square is not None and p.degrees()[place] > 1:
                total, factor, square = p * 0, p**0, self.context.gen(place) ** 2
                while p:
                    p, low = divmod(p, square)
                    total, factor = total + low * factor, (Ratio(factor) * Ratio(symbol.square)).num
                p = total
        return p

    def surd(self, f: Ratio) -> Surd | None:
        """The value, if it is made of rationals and square roots."""

        def value(p: fmpq_mpoly) -> Surd:
            roots = {i: value(square).sqrt() for i in self.places(p) if (square := self.known[i].square)}
            return sum(
                (prod((r ** int(m[i]) for i, r in roots.items()), start=Surd(c)) for m, c in p.terms()),
                Surd(0),
            )

        def rooted(p: fmpq_mpoly) -> bool:
            return all(
                (square := self.known[i].square) is not None and rooted(square) for i in self.places(p)
            )

        return value(f.num) / value(f.den) if rooted(f.num) and rooted(f.den) else None

    def coefficients(self, f: Ratio) -> list[Ratio]:
        """Of a polynomial in the variable, from the highest power down."""
        p, found = f.num, []
        while p:
            p, low = divmod(p, self.x.num)
            found.append(Ratio(low, f.den))
        return found[::-1]

    def substituted(self, f: Ratio, place: int, value: Ratio) -> Ratio:
        def at(p: fmpq_mpoly) -> Ratio:
            total, power = self.number(0), self.number(1)
            while p:
                p, low = divmod(p, self.context.gen(place))
                total, power = total + power * Ratio(low), power * value
            return total

        return at(f.num) / at(f.den)

    def written(self, p: fmpq_mpoly) -> Expr:
        terms = []
        for exponents, c in p.terms():
            powers = [(self.known[place], int(e)) for place, e in enumerate(exponents) if e]
            powers.sort(key=lambda power: not power[0].constant)
            terms.append(Shape(c, tuple(power_of(symbol.tree, fmpq(e)) for symbol, e in powers)))
        first = next((i for i, term in enumerate(terms) if term.scale > 0), 0)
        return tree.total(
            *(term.tree() for term in terms[first : first + 1] + terms[:first] + terms[first + 1 :])
        )
