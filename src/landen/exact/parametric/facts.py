"""What is known of the parameters: the user's assumptions, and the conditions that a formula needs.

Signs are decided by sufficient tests only. One that is not found stays in the formula, as an absolute value.
"""

from math import prod
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly

from landen.algebra.interval import Interval
from landen.algebra.poles import has_zero
from landen.algebra.ratio import Ratio
from landen.algebra.rational import sign
from landen.algebra.tower import Surd, terms_of
from landen.exact.balls import ball_of
from landen.exact.parametric.symbols import Symbol, Symbols
from landen.exact.shapes import power_of
from landen.notation import tree
from landen.notation.tree import Expr

_SHIFTED_TERMS = 200

Factors = dict[str, fmpq_mpoly]  # irreducible, by their text


class Impossible(Exception):
    """A condition contradicts what is known."""


class Product(NamedTuple):
    """side · Π factors is positive, or with `strict` false not negative."""

    factors: Factors
    side: int
    strict: bool = True


class Facts:
    def __init__(self, symbols: Symbols) -> None:
        self.symbols = symbols
        self._products: list[Product] = []
        self._nonzero: Factors = {}
        self._implied: set[str] = set()  # nonzero as a consequence of the conditions
        self.by_choice = False  # whether a condition was added that convergence does not need

    def copy(self) -> "Facts":
        other = Facts(self.symbols)
        other._products, other._nonzero, other._implied = (
            [*self._products],
            {**self._nonzero},
            {*self._implied},
        )
        return other

    def factored(self, f: Ratio) -> tuple[fmpq, list[tuple[fmpq_mpoly, int]]]:
        sides = [self.symbols.reduced(p) for p in (f.num, f.den)]
        if not all(sides):
            return fmpq(0), []
        (above, top), (below, bottom) = (p.factor() for p in sides)
        factors = [*top, *((p, -k) for p, k in bottom)]
        return above / below, sorted(factors, key=lambda factor: self.symbols.rank(factor[0]))

    # Adding facts

    def require_positive(self, f: Ratio, strict: bool = True) -> None:
        scale, factors = self.factored(f)
        if not scale and not strict:
            return
        wanted = self._undecided(scale, factors, strict)
        for p, k in factors:
            if str(p) not in wanted.factors and (strict or k < 0):
                self.require_nonzero(Ratio(p))
        if wanted.factors:
            self._products.append(wanted)
            self._implied.update(wanted.factors if strict else ())
        elif wanted.side <= 0:
            raise Impossible

    def require_nonzero(self, f: Ratio) -> None:
        self._nonzero |= {str(p): p for p in self.possible_zeros(f)}

    def imply_nonzero(self, f: Ratio) -> None:
        self._implied.update(map(str, self.possible_zeros(f)))

    def possible_zeros(self, f: Ratio) -> list[fmpq_mpoly]:
        """The irreducible factors of f that may vanish."""
        scale, factors = self.factored(f)
        if not scale:
            raise Impossible
        return [p for p, _ in factors if not self._is_nonzero(p)]

    def _undecided(self, scale: fmpq, factors: list[tuple[fmpq_mpoly, int]], strict: bool = True) -> Product:
        """A product with as few factors as possible that has the same sign wherever no factor is zero."""
        side, left = sign(scale), Factors()
        for p, k in factors:
            if k % 2 and (known := self._weak_sign(p)[0]) and (strict or self._is_nonzero(p)):
                side *= known
            elif k % 2 or (not strict and not self._is_nonzero(p)):
                left[str(p if k % 2 else p * p)] = p if k % 2 else p * p
        for other in reversed(self._products):
            changed = {
                key: p for key, p in (left | other.factors).items() if (key in left) != (key in other.factors)
            }
            if other.strict and sum(map(len, changed)) < sum(map(len, left)):
                side, left = side * other.side, changed
        return Product(left, side, strict)

    # Signs

    def weak_sign(self, f: Ratio) -> int:
        """1 if f is known not to be negative, -1 if not positive, and otherwise 0."""
        product = self._undecided(*self.factored(f))
        return 0 if product.factors else product.side

    def _is_nonzero(self, p: fmpq_mpoly) -> bool:
        return str(p) in self._nonzero or str(p) in self._implied or self._weak_sign(p)[1]

    def _weak_sign(self, p: fmpq_mpoly) -> tuple[int, bool]:
        """For an irreducible p: the sign that it does not leave, or 0; and whether it is never zero."""
        symbols = self.symbols
        if symbols.is_constant(p):
            balls = (ball_of(symbols.written(p), prec) for prec in (64, 4096))
            return next(((1 if b > 0 else -1, True) for b in balls if b > 0 or b < 0), (0, False))
        singles = [
            (q, product)
            for product in self._products
            if len(product.factors) == 1
            for q in product.factors.values()
        ]
        for q, product in reversed(singles):
            if q == p:
                return product.side, product.strict
        bounds = self._bounds(singles)
        found = self._by_terms(p, bounds)
        for q, product in singles:  # p = c q + rest, where both terms have one sign
            c = p[q.monoms()[0]] / q.leading_coefficient()
            if (
                c
                and not found[1]
                and (rest := self._by_terms(p - q * c, bounds))[0] == sign(c) * product.side
            ):
                found = rest[0], rest[1] or product.strict
        return found if found[1] else self._by_roots(p, bounds) or found

    def _bounds(self, singles: list[tuple[fmpq_mpoly, Product]]) -> list[tuple[int, fmpq, Product]]:
        """Each (place, r, product) says that the symbol less r has the product's sign."""
        linear = [
            (q, product) for q, product in singles if q.total_degree() == len(self.symbols.places(q)) == 1
        ]
        return [
            (self.symbols.places(q)[0], -q(*[0] * q.context().nvars()) / q.leading_coefficient(), s)
            for q, s in linear
        ]

    def _by_terms(self, p: fmpq_mpoly, bounds: list[tuple[int, fmpq, Product]]) -> tuple[int, bool]:
        """The sign that all terms share, as they stand or with each symbol measured from its bound."""
        symbols, best = self.symbols, (0, False)
        from_zero = [
            (i, fmpq(0), s._replace(strict=s.strict or bool(r))) for i, r, s in bounds if r * s.side >= 0
        ]
        for chosen in [from_zero] + [bounds, bounds[::-1]] * (
            len(p) <= _SHIFTED_TERMS and any(r for _, r, _ in bounds)
        ):
            signs, moved = {place: (r, product) for place, r, product in chosen}, p
            for place, (r, _) in signs.items():
                if r and p.degrees()[place] > 0:
                    moved = symbols.substituted(
                        Ratio(moved), place, Ratio(symbols.context.gen(place) + r)
                    ).num
            own = {
                i: (signs[i][1].side, signs[i][1].strict) if i in signs else self._of_symbol(i)
                for i in symbols.places(p)
            }
            sides, strict = set(), False
            for exponents, c in moved.terms():
                sides.add(sign(c) * prod(side for i, (side, _) in own.items() if exponents[i] % 2))
                strict |= all(never_zero for i, (_, never_zero) in own.items() if exponents[i])
            if sides in ({1}, {-1}) and not best[1]:
                best = sides.pop(), strict
        return best

    def _of_symbol(self, place: int) -> tuple[int, bool]:
        symbol, gen = self.symbols.known[place], self.symbols.context.gen(place)
        if symbol.constant:
            return self._weak_sign(gen)
        key = str(gen if symbol.inside is None else symbol.inside)
        never_zero = key in self._nonzero or key in self._implied
        # A root is made only of what is required to be positive.
        return int(symbol.square is not None), never_zero or (
            symbol.square is not None and symbol.inside is None
        )

    def _by_roots(self, p: fmpq_mpoly, bounds: list[tuple[int, fmpq, Product]]) -> tuple[int, bool] | None:
        """For a polynomial in one symbol that has no root between that symbol's bounds."""
        place, *others = self.symbols.places(p)
        function = None if others else Ratio(p).in_one_symbol(p.context().names()[place])
        lower, upper = (
            pick((r for i, r, s in bounds if i == place and s.side == side), default=None)
            for pick, side in ((max, 1), (min, -1))
        )
        if function is None or (lower is not None and upper is not None and lower >= upper):
            return None
        if has_zero(function.num, Interval(lower, upper)):
            return None
        return sign(function.num(lower or upper or fmpq(0))), True

    # Roots

    def absolute(self, f: Ratio) -> Ratio:
        scale, factors = self.factored(f)
        return prod((self._absolute(p, k) for p, k in factors), start=self.symbols.number(abs(scale)))

    def _absolute(self, p: fmpq_mpoly, k: int) -> Ratio:
        if k % 2 == 0 or (side := self._weak_sign(p)[0]):
            return Ratio(p) ** k * (side if k % 2 else 1)
        symbol = Symbol(tree.call("Abs", self.symbols.written(p)), self.symbols.is_constant(p), p * p, p)
        return self.symbols.symbol(symbol) ** k

    def root(self, f: Ratio, any_sign: bool = False) -> Ratio:
        """The square root of f, which this requires to be positive. With `any_sign`, either root."""
        self.require_positive(f)
        scale, factors = self.factored(f)
        (((n, _), outside),) = terms_of(Surd(abs(scale)).sqrt()).items()
        primes = [prime for prime, _ in fmpq(n).p.factor_smooth(24)]
        result, rest = self.symbols.number(outside), self.symbols.number(sign(scale)).num
        radicands = [self.symbols.number(fmpq(q)).num for q in (primes if prod(primes) == n else [n])]
        for p, k in factors:
            result *= Ratio(p) ** (k // 2) if any_sign else self._absolute(p, k // 2)
            if k % 2 and (side := self._weak_sign(p)[0]):
                radicands.append(p * side)
                rest *= side
            elif k % 2:
                rest *= p
        for p in radicands + [rest] * (not rest.is_one()):
            root = power_of(self.symbols.written(p), fmpq(1, 2))
            result *= self.symbols.symbol(Symbol(root, self.symbols.is_constant(p), p))
        return result

    # The conditions

    def conditions(self) -> list[Expr]:
        """As relations, without those that the others imply. Only polynomials in the parameters take part in
        that, since a root presumes its radicand's condition."""
        plain = [product for product in self._products if all(map(self._is_plain, product.factors.values()))]
        for product in list(plain):
            others = self._from([other for other in plain if other is not product])
            whole = Ratio(self._whole(product))
            if others.weak_sign(whole) > 0 and not others.possible_zeros(whole):
                plain.remove(product)
        kept = [q for q in self._products if q in plain or not all(map(self._is_plain, q.factors.values()))]
        named = {key for product in kept if product.strict for key in product.factors}
        known = self._from(plain)
        nonzero = [p for key, p in self._nonzero.items() if key not in named and not known._excludes_zero(p)]
        return [self._compared("Ne", p) for p in nonzero] + [self._relation(product) for product in kept]

    def _from(self, products: list[Product]) -> "Facts":
        other = Facts(self.symbols)
        other._products = products
        other._implied = {key for product in products if product.strict for key in product.factors}
        return other

    def _whole(self, product: Product) -> fmpq_mpoly:
        return prod(product.factors.values(), start=self.symbols.context.constant(product.side))

    def _is_plain(self, p: fmpq_mpoly) -> bool:
        symbols = self.symbols
        return all(i <= len(symbols.parameters) or symbols.known[i].constant for i in symbols.places(p))

    def _excludes_zero(self, p: fmpq_mpoly) -> bool:
        if not self._is_plain(p):
            return False
        try:
            if self.symbols.bare(p):
                self.restricted(self.symbols.places(p)[0], self.symbols.number(0))
        except Impossible:
            return True
        return self._is_nonzero(p)

    def _relation(self, product: Product) -> Expr:
        head = (">" if product.side > 0 else "<") + "=" * (not product.strict)
        first, *others = product.factors.values()
        if not others:
            return self._compared(head, first)
        return tree.call(head, tree.product(*map(self.symbols.written, product.factors.values())), tree.ZERO)

    def _compared(self, head: str, p: fmpq_mpoly) -> Expr:
        """p against 0, with the negative terms, or else the constant, on the right."""
        context = p.context()
        if len(self.symbols.places(p)) == p.total_degree() == 1:
            p = p / p.leading_coefficient()
        right = context.from_dict({m: -c for m, c in p.terms() if c < 0 or not any(m)})
        return tree.call(head, self.symbols.written(p + right), self.symbols.written(right))

    def equation(self, p: fmpq_mpoly) -> Expr:
        return self._compared("Eq", p)

    def restricted(self, place: int, value: Ratio) -> "Facts":
        """The facts where a parameter has this value. Those that hold a root or a function are left out."""
        symbols, other = self.symbols, Facts(self.symbols)
        for product in self._products:
            if self._is_plain(whole := self._whole(product)):
                other.require_positive(symbols.substituted(Ratio(whole), place, value), product.strict)
        for p in filter(self._is_plain, self._nonzero.values()):
            other.require_nonzero(symbols.substituted(Ratio(p), place, value))
        return other
