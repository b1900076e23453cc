"""Euler's integrals: a sum of powers of x, times one power of a binomial or one exponential of a power."""

from dataclasses import replace
from typing import NamedTuple

from flint import fmpq

from landen.algebra.counting import gamma, whole_number
from landen.algebra.element import Element
from landen.exact.shapes import Shape, added
from landen.exact.writing import written
from landen.notation import tree
from landen.notation.tree import Expr
from landen.notation.writer import as_text
from landen.transforms.mellin import follows, orders, terms_of
from landen.transforms.powers import Monomial, as_power, factors_of, power, rewritten
from landen.transforms.problem import Problem, integral, raised


class Binomial(NamedTuple):
    """a + bxⁿ."""

    a: Element
    b: Element
    n: Element


class Product(NamedTuple):
    rest: Expr
    bases: list[tuple[Expr, Element]]  # that are no monomials, each with its exponent
    exponent: Expr  # of e


def product_of(p: Problem) -> Product:
    """The rest holds the monomials and the natural powers."""
    rest, exponents, bases = [], [], dict[Expr, Element]()
    under_roots = set()  # whose exponents add only where they are positive
    for e, side in factors_of(p.f):
        base, n = as_power(p, e) or (e, p.number(1))
        if base.head == "exp" and p.holds_x(base):
            exponents.append(tree.product(p.tree(n * side), base.args[0]))
        elif not p.holds_x(base) or base.head == "name" or _is_product_of_powers(p, base):
            rest.append(raised(e, tree.number(side)))
        else:
            if whole_number(n) is None and (found := _with_power_out(p, base)) is not None:
                base, order = found
                rest.append(raised(tree.name(p.x), p.tree(n * side * order)))
            bases[base] = bases.get(base, p.number(0)) + n * side
            if whole_number(n) is None:
                under_roots.add(base)
    whole = {base: whole_number(n) for base, n in bases.items() if base not in under_roots}
    natural = {base: k for base, k in whole.items() if k is not None and k >= 0}
    rest += [tree.power(base, k) for base, k in natural.items()]
    others = [(base, n) for base, n in bases.items() if base not in natural]
    return Product(tree.product(*rest), others, tree.total(*exponents))


def _with_power_out(p: Problem, base: Expr) -> tuple[Expr, int] | None:
    """A rational function as x^k times one that is finite and not zero at 0, for a positive x."""
    f, (lower, upper) = p.rational(base), p.limits()
    if not f or lower is None or lower or (upper is not None and p.region.known_sign(upper) <= 0):
        return None
    k = orders(f)[0]
    return (p.tree(f / p.variable**k), k) if k else None


def _is_product_of_powers(p: Problem, e: Expr) -> bool:
    return all(
        node.head in ("name", "*", "/", "neg", "^", "sqrt") for node in tree.walk(e) if p.holds_x(node)
    )


def monomials(p: Problem, e: Expr) -> list[Monomial] | None:
    """As a sum of real ones, for x > 0."""
    terms, found = terms_of(replace(p, f=e)), []
    for f, rate, logs in terms or ():
        below = f.like(f.den).coefficients()
        if logs or any(below[1:]) or not (p.is_real(f) and p.is_real(rate)):
            return None
        above = reversed(f.like(f.num).coefficients())
        found += [Monomial(c / below[0], rate + j) for j, c in enumerate(above, 1 - len(below)) if c]
    return None if terms is None else found


def _binomial(p: Problem, e: Expr) -> Binomial | None:
    terms = monomials(p, e) or []
    powers = [term for term in terms if term.exponent]
    if len(powers) != 1:
        return None
    return Binomial(sum((term.c for term in terms if not term.exponent), p.number(0)), *powers[0])


def reduce(p: Problem) -> Expr | None:
    rest, bases, exponent = product_of(p)
    if exponent == tree.ZERO and all(whole_number(n) is not None for _, n in bases):
        return None
    if exponent == tree.ZERO and (moved := _onto_unit_interval(p, bases)) is not None:
        return moved
    if len(bases) + (exponent != tree.ZERO) != 1:
        return None
    lower, upper = p.limits()
    binomial, terms = _binomial(p, bases[0][0] if bases else exponent), monomials(p, rest)
    if lower is None or binomial is None or not terms or (bases and not binomial.a):
        return None
    if not bases:
        return p.step("Euler's Gamma integral", _by_gamma(p, terms, binomial)) if p.is_half_line() else None
    end = upper if not lower else lower if upper is None else None
    if not p.is_half_line() and (end is None or not _vanishes_at(p, binomial, end)):
        return None
    return p.step("Euler's beta integral", _by_beta(p, terms, binomial, bases[0][1]))


def _vanishes_at(p: Problem, binomial: Binomial, x: Element) -> bool:
    return p.region.known_sign(x) > 0 and not binomial.a + binomial.b * power(p, x, binomial.n)


def _onto_unit_interval(p: Problem, bases: list[tuple[Expr, Element]]) -> Expr | None:
    """If each base vanishes at a limit, and is linear or else a quadratic that vanishes at both."""
    lower, upper = p.limits()
    if lower is None or upper is None or not lower:
        return None
    factors = (p.variable - lower, p.variable - upper, (p.variable - lower) * (p.variable - upper))
    for g in (p.rational(base) for base, _ in bases):
        if g is None or all((g / factor).degree() for factor in factors):
            return None
    u = p.fresh("u")
    inverse = lower + (upper - lower) * p.variable

    def replacement(e: Expr) -> Expr | None:
        is_whole = e.head == "name" or any(e == base for base, _ in bases)
        return p.tree(p.value(e).substituted(0, inverse), u) if is_whole else None

    f = tree.product(p.tree(upper - lower), rewritten(p, p.f, replacement))
    return p.step(
        f"the substitution {p.x} = {as_text(p.tree(inverse, u))}", integral(f, u, tree.ZERO, tree.ONE)
    )


def _by_gamma(p: Problem, terms: list[Monomial], binomial: Binomial) -> Expr:
    """x^(s-1) e^(a + bxⁿ) gives e^a Γ(s/n)/(|n| (-b)^(s/n))."""
    a, b, n = binomial
    side = p.sign(n)
    p.notes.degenerations += [term.c for term in terms]
    # At b = 0 a sum of powers is left, and none is integrable over the half-line.
    p.converges_only_if(-b, "the exponential does not decay", _may_meet(terms))
    shapes = []
    for c, exponent in terms:
        ratio = (exponent + 1) / n
        p.converges_only_if(ratio, follows(p, exponent, side > 0), _may_meet(terms))
        scale = c * p.complex.function("exp", a) / (n * side)
        shapes.append(gamma_quotient(p, scale, [(-b, -ratio)], [ratio], []))
    return added(shapes).tree()


def _by_beta(p: Problem, terms: list[Monomial], binomial: Binomial, e: Element) -> Expr:
    """With t = |b/a| xⁿ and r = s/n, x^(s-1) (a + bxⁿ)^e gives |a|^e |a/b|^r/|n| times B(r, -e - r) for
    t in [0, oo), B(r, e + 1) for t in [0, 1], and B(-e - r, e + 1) for t in [1, oo)."""
    (a, b, n), (lower, upper) = binomial, p.limits()
    side = p.sign(n)
    holds_zero, holds_infinity = (not lower, upper is None)[::side]  # of t
    a, b = a if holds_zero else -a, b if holds_infinity else -b
    for size in (a, b):
        p.needs(size, "a negative number stands to a fractional power")
    p.notes.degenerations += [term.c for term in terms]
    shapes = []
    for c, exponent in terms:
        r, arguments = (exponent + 1) / n, []
        if holds_zero:
            arguments.append(r)
            p.converges_only_if(r, follows(p, exponent, side > 0), _may_meet(terms))
        if holds_infinity:
            arguments.append(-e - r)
            p.converges_only_if(-e - r, follows(p, exponent + e * n, side < 0), _may_meet(terms))
        if len(arguments) < 2:  # where the binomial vanishes, a sum of terms may do so too
            arguments.append(e + 1)
            cause = f"the integrand follows the power {as_text(p.tree(e))} of the distance from a limit"
            p.converges_only_if(e + 1, cause, len(terms) > 1)
        powers = [(a, e + r), (b, -r)]
        shapes.append(gamma_quotient(p, c / (n * side), powers, arguments, [arguments[0] + arguments[1]]))
    return added(shapes).tree()


def _may_meet(terms: list[Monomial]) -> bool:
    return any(not (term.exponent - terms[0].exponent).is_constant() for term in terms)


def gamma_quotient(
    p: Problem,
    scale: Element,
    powers: list[tuple[Element, Element]],
    above: list[Element],
    below: list[Element],
) -> Shape:
    """scale · Π base^exponent · Π Γ(above)/Π Γ(below), where all the arguments are positive.

    Numbers go through the field's normal form. With letters, Γ stays unless reflection gives a sine.
    """
    sides: tuple[list[Expr], list[Expr]] = [], []
    for base, exponent in powers:
        if exponent.is_constant() or base == 1:
            scale *= power(p, base, exponent)
        else:
            sides[0].append(raised(p.tree(base), p.tree(exponent)))
    is_reflected = len(above) == 2 and whole_number(above[0] + above[1]) == 1
    for side, arguments in enumerate((above, below)):
        for u in arguments:
            if u.is_constant() or is_reflected:
                scale *= gamma(p.region, u) ** (1 - 2 * side)
            else:
                sides[side].append(tree.call("gamma", p.tree(u)))
    return written(scale, p.region).times(Shape(fmpq(1), *map(tuple, sides))).merged()
