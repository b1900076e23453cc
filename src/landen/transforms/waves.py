"""Rational functions times sines, cosines and exponentials: sums of terms f(x) e^(λx)."""

from landen.algebra.dense import derivative, horner
from landen.algebra.element import Element
from landen.algebra.interval import finite
from landen.notation.tree import Expr
from landen.transforms import fourier
from landen.transforms.exponential import in_exponentials
from landen.transforms.problem import Diverges, Problem, integral
from landen.transforms.weighted import WAVES, Expansion, Term, in_waves, note_coincidences


def reduce(p: Problem) -> Expr | None:
    terms = Expansion(p, lambda e: _atom(p, e)).terms(in_exponentials(p, p.f))
    if terms is None:
        return None
    if not any(term.rate for term in terms):
        return integral(p.tree(sum((term.f for term in terms), p.number(0))), p.x, p.lower, p.upper)
    if all(not term.f.like(term.f.den).degree() for term in terms):
        return p.step(
            "the antiderivative of each polynomial times an exponential", _by_antiderivative(p, terms)
        )
    return fourier.reduce(p, terms)


def _atom(p: Problem, e: Expr) -> list[Term] | None:
    line = p.linear(e.args[0]) if e.head in WAVES else None
    return None if line is None else in_waves(p, e.head, *line)


def _by_antiderivative(p: Problem, terms: list[Term]) -> Expr:
    """That of f e^(λx) is e^(λx) Σ (-1)^j f^(j)/λ^(j+1). At an infinite end each term must decay, since
    terms with different λ cannot cancel."""
    limits, total = p.limits(), p.number(0)
    if len(finite(limits)) < 2:
        note_coincidences(p, terms)
    for f, rate, _ in terms:
        real, imaginary = p.complex.parts(rate)
        for side, x in zip((-1, 1), limits, strict=True):
            if x is None:
                p.notes.degenerations.append(_size(p, f.coefficients()[0]))
                _require_decay(p, -side * real, len(finite(limits)) == 0)
            else:
                total += side * _antiderivative(p, f, rate, x)
        if rate:
            p.notes.loci.append(real * real + imaginary * imaginary)
    return p.tree(total.reduced())


def _size(p: Problem, z: Element) -> Element:
    """A real number that is zero wherever z is."""
    real, imaginary = p.complex.parts(z)
    return real * real + imaginary * imaginary if real and imaginary else real or imaginary


def _require_decay(p: Problem, rate: Element, is_line: bool) -> None:
    try:
        p.converges_only_if(rate, "the integrand does not decay at infinity")
    except Diverges as divergence:
        divergence.has_principal_value = None if is_line else False
        raise


def _antiderivative(p: Problem, f: Element, rate: Element, x: Element) -> Element:
    c = f.coefficients()
    if not rate:
        return x * horner([k / (len(c) - j) for j, k in enumerate(c)], x)
    real, imaginary = p.complex.parts(1 / rate)
    over, total = real + p.complex.i() * imaginary, p.number(0)
    weight = over
    for _ in range(len(c)):
        total, weight, c = total + weight * horner(c, x), (-weight * over).reduced(), derivative(c)
    return total * p.complex.function("exp", rate * x)
