"""A quotient of polynomials in parameters and roots, as a product of powers."""

from flint import fmpq, fmpq_mpoly

from landen.algebra.ratio import Ratio
from landen.algebra.tower import Surd
from landen.exact.parametric.facts import Facts, Impossible
from landen.exact.shapes import Shape, power_of, shape_of
from landen.notation import tree
from landen.notation.tree import Expr

_FACTORED_TERMS = 400


def shape_in(facts: Facts, f: Ratio) -> Shape:
    """The square of a root is replaced within each factor. So no factor vanishes that did not before."""
    symbols, scale = facts.symbols, Surd(1)
    powers: dict[str, tuple[fmpq_mpoly, int]] = {}
    roots: list[tuple[fmpq_mpoly, int]] = []  # radicands, with odd powers of their roots
    absolute: dict[str, fmpq_mpoly] = {}
    pending = [(f.num, 1), (f.den, -1)]
    while pending:
        p, exponent = pending.pop()
        if not p:
            if exponent < 0:
                raise Impossible
            return Shape(fmpq(0))
        content, factors = p.factor() if len(p) <= _FACTORED_TERMS else p.factor_squarefree()
        scale *= content**exponent
        for q, k in ((q, k * exponent) for q, k in factors):
            symbol = symbols.bare(q)
            if symbol is None or symbol.square is None:
                if (reduced := symbols.reduced(q)) != q:
                    pending.append((reduced, k))
                else:
                    powers[str(q)] = q, k + powers.get(str(q), (q, 0))[1]
                continue
            # One root may stay. If one is there already, the two make a square.
            if symbol.inside is not None:
                k += absolute.pop(str(symbol.inside), None) is not None
                absolute |= {str(symbol.inside): symbol.inside} if k % 2 else {}
            else:
                k += sum(e for r, e in roots if r == symbol.square)
                roots = [(r, e) for r, e in roots if r != symbol.square] + [(symbol.square, 1)] * (k % 2)
            pending.append((symbol.square, k // 2))

    written: list[tuple[Expr, fmpq]] = []
    for key, p in sorted(absolute.items(), key=lambda item: symbols.rank(item[1])):
        k = powers.pop(key, (p, 0))[1]
        if side := facts.weak_sign(Ratio(p)):
            scale, powers[key] = scale * side, (p, k + 1)
        else:  # |p| p^k, with the odd power on the absolute value
            extra = k % 2 * (1 if k > 0 else -1)
            written += [
                (tree.call("Abs", symbols.written(p)), fmpq(k + 1 - extra)),
                (symbols.written(p), fmpq(extra)),
            ]
    for radicand, _ in sorted(roots, key=lambda root: symbols.rank(root[0])):
        if radicand.is_constant():
            scale *= Surd(radicand.leading_coefficient()).sqrt()
            continue
        content, factors = radicand.factor()
        counts = [powers.get(str(q), (q, 0))[1] for q, _ in factors]
        shared = min(counts) if min(counts) > 0 else min(max(counts), 0)
        for (q, _), count in zip(factors, counts, strict=True):
            powers[str(q)] = q, count - shared
        scale /= content**shared
        written.append((symbols.written(radicand), shared + fmpq(1, 2)))
    plain = sorted((power for power in powers.values() if power[1]), key=lambda power: symbols.rank(power[0]))
    mixed = [i for i, (p, k) in enumerate(plain) if k % 2 and min(p.coeffs()) < 0]
    flips = [
        i for i in mixed if len(plain[i][0]) <= _FACTORED_TERMS and facts.weak_sign(Ratio(plain[i][0])) < 0
    ]
    if scale.sign() * (-1) ** len(flips) < 0:
        flips += [i for i in mixed if i not in flips][-1:]
    for i in flips:
        plain[i], scale = (-plain[i][0], plain[i][1]), -scale
    written = [(symbols.written(p), fmpq(k)) for p, k in plain] + written
    above, below = (tuple(power_of(base, s * e) for base, e in written if s * e > 0) for s in (1, -1))
    return shape_of(scale).times(Shape(fmpq(1), above, below))
