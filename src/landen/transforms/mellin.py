"""Rational functions times x^s and powers of log x on [0, oo), by the keyhole contour.

The integral of x^s f(x) is -π/sin(πs) Σ Res (-z)^s f(z), over the poles but 0. Derivatives in s give
the powers of log x. At a pole on the path, the mean of the two sides of the cut gives the finite part.
"""

from collections.abc import Callable
from dataclasses import replace
from math import factorial

from flint import fmpq

from landen.algebra import functions
from landen.algebra.counting import constant_term, whole_number
from landen.algebra.dense import multiply
from landen.algebra.element import Element
from landen.exact.formulas.integrand import Factored
from landen.exact.formulas.over_roots import bound_name, over_roots
from landen.exact.simplifying import in_common_exponentials
from landen.exact.writing import named
from landen.notation import tree
from landen.notation.tree import Expr
from landen.notation.writer import as_text
from landen.transforms.poles import PathPoles, Pole, Singularity, real_zeros_of, singularities, zeros_of
from landen.transforms.powers import logarithm_of, monomial
from landen.transforms.problem import Problem, raised
from landen.transforms.weighted import WAVES, Expansion, Term, in_waves, note_coincidences, real_terms

Series = list[Element]  # ascending, and cut off


def terms_of(p: Problem) -> list[Term] | None:
    """For x > 0. A whole power counts to the rational function, and cos(a log x) gives complex ones."""

    def atom(e: Expr) -> list[Term] | None:
        if (line := logarithm_of(p, e)) is not None:
            return [Term(line[0], p.number(0), 1), Term(line[1], p.number(0))]
        if e.head in WAVES:
            inner = terms_of(replace(p, f=e.args[0]))
            if inner is None or any(t.rate or t.logs > 1 or t.f.degree() for t in inner):
                return None
            slope, offset = (sum((t.f for t in inner if t.logs == k), p.number(0)) for k in (1, 0))
            return in_waves(p, e.head, slope, offset)
        if e.head == "^" and e.args[0].head == "name" and not p.holds_x(e.args[1]):
            return [Term(p.number(1), p.value(e.args[1]))]  # whose exponent may be complex
        own = monomial(p, e)
        return None if own is None else [Term(own.c, own.exponent)]

    def normal(term: Term) -> Term:
        shift = int(constant_term(term.rate).floor())
        return Term(term.f * p.variable**shift, term.rate - shift, term.logs)

    return Expansion(p, atom, normal).terms(p.f)


def orders(f: Element) -> tuple[int, int]:
    """The powers of x that f follows at 0 and at infinity."""
    num, den = (f.like(side).coefficients() for side in (f.num, f.den))
    zeros = [next(j for j, c in enumerate(reversed(side)) if c) for side in (num, den)]
    return zeros[0] - zeros[1], len(num) - len(den)


def reduce(p: Problem) -> Expr | None:
    """Also on [0, 1] and [1, oo), for an integrand that x -> 1/x keeps."""
    lower, upper = p.limits()
    is_half = lower is not None and ((not lower and upper == 1) or (lower == 1 and upper is None))
    if not (is_half or p.is_half_line()) or (terms := terms_of(p)) is None:
        return None
    if is_half and not _is_symmetric(p, terms):
        return None
    _require_convergence_at_the_ends(p, terms)
    path, total, sums = PathPoles(p), p.number(0), []
    for unit, term in real_terms(p, terms):
        scale = unit / (2 if is_half else 1)
        for singularity in singularities(p, term.f):
            if len(singularity.q) == 2 and not singularity.q[1]:
                continue
            poles = zeros_of(p, singularity.q)
            real = real_zeros_of(p, singularity.q, (p.number(0), None)) if poles is None else []
            for x in real + [pole.x for pole in poles or () if not pole.side]:
                if p.sign(x, singularity.q[-1]) > 0:
                    path.add(x, [unit * c for c in singularity.at(x)], _weight_at(p, term, x))
            for pole in poles or ():
                total += scale * _at_pole(p, term, singularity, pole)
            if poles is None and not p.is_real(term.rate):
                return None
            if poles is None:
                sums.append(tree.product(p.tree(scale), _root_sum(p, term, singularity)))
    path.decide(p.number(1) if is_half else None)
    rule = "residues, by the keyhole contour" + (", for half the integral over [0, oo)" if is_half else "")
    return p.step(rule, tree.total(p.tree(in_common_exponentials(p.region, total.reduced())), *sums))


def _is_symmetric(p: Problem, terms: list[Term]) -> bool:
    def is_image(a: Term, b: Term) -> bool:
        shift = whole_number(-a.rate - b.rate)
        if shift is None or a.logs != b.logs:
            return False
        image: Element = a.f.substituted(0, 1 / p.variable) * p.variable ** (shift - 2) * (-1) ** a.logs
        return image == b.f

    return all(any(is_image(a, b) for b in terms) for a in terms)


def _require_convergence_at_the_ends(p: Problem, terms: list[Term]) -> None:
    """Different weights cannot cancel there. But weights with parameters may become equal."""
    may_meet = any(not p.complex.parts(term.rate - terms[0].rate)[0].is_constant() for term in terms)
    if not all(p.is_real(term.rate) for term in terms):
        note_coincidences(p, terms)
    for _, (f, rate, _) in real_terms(p, terms):
        s, frequency = p.complex.parts(rate)
        lowest = Factored.of(f)
        first, last = orders(g := lowest.num / lowest.denominator())
        for part in (g.like(g.num).coefficients(), g.like(g.den).coefficients()):
            p.notes.degenerations += [part[0], next(c for c in reversed(part) if c)]
        for exponent, side in ((s + first, 1), (s + last, -1)):
            p.converges_only_if((exponent + 1) * side, follows(p, exponent, side > 0), may_meet)
        if not rate.is_constant():  # the formula has sin(πs) in its denominator
            p.notes.loci += [frequency] if frequency else [s - n for n in range(-first, -last - 1)]


def follows(p: Problem, exponent: Element, at_zero: bool) -> str:
    behaviour = as_text(raised(tree.name(p.x), p.tree(exponent)))
    return f"the integrand has a term that behaves like {behaviour} at {'0' if at_zero else 'infinity'}"


def _at_pole(p: Problem, term: Term, singularity: Singularity, pole: Pole) -> Element:
    """A pole above the axis counts for its conjugate too, and one on the axis for the mean of both sides."""
    x, y, side, polar = pole
    if side < 0:
        return x * 0
    pi, i = functions.pi(x.field), p.complex.i()
    if polar is not None:
        size, angle = polar
    elif side:
        size, angle = functions.root(p.region, x * x + y * y), -pi / 2 - functions.atan(p.region, x / y)
    else:
        right = p.sign(x, singularity.q[-1])
        size, angle = x * right, pi * (1 + right) / 2

    def share(half: int) -> Element:
        """Here -t is size e^(i half angle)."""
        logarithm, t = functions.log(p.region, size) + i * half * angle, x + i * half * y
        power = p.complex.power(size, term.rate) * p.complex.function("exp", i * half * angle * term.rate)
        over_t = (x - i * half * y) / (size * size)
        return (_kernel(p, term, singularity.at(t), over_t, logarithm) * power).reduced()

    mean = p.complex.parts(share(1))[0] if p.is_real(term.rate) else (share(1) + share(-1)) / 2
    return mean * (1 + side)


def _root_sum(p: Problem, term: Term, singularity: Singularity) -> Expr:
    t = bound_name(p.region)
    minus = tree.negative(t)
    logarithm = named(p.region.field, tree.call("log", minus), positive=False)
    kernel = _kernel(p, term, singularity.at(p.variable), 1 / p.variable, logarithm)
    summand = tree.product(p.tree(kernel, t.text), raised(minus, p.tree(term.rate)))
    return tree.call("re", over_roots(p.region, singularity.q, summand))


def _kernel(p: Problem, term: Term, laurent: list[Element], over_t: Element, logarithm: Element) -> Element:
    """The share of a pole t, but for the factor (-t)^s: a coefficient of a series in ε, at s + ε.

    The residue is (-t)^s e^(ε log(-t)) Σ_j c_j C(s + ε, j)/t^j.
    """
    _, s, logs = term
    zero, one = s * 0, s**0
    length = logs + (1 if s else 2)  # at s = 0 the sine has a zero, and the sum over all poles has one too
    binomial, residue = [one, *[zero] * length][:length], [zero] * length
    for j, c in enumerate(laurent):
        residue = [total + (c * over_t**j * k).reduced() for total, k in zip(residue, binomial, strict=True)]
        binomial = multiply(binomial, [(s - j) / (j + 1), one / (j + 1)])[:length]
    exponential = [(logarithm**j).reduced() / factorial(j) for j in range(length)]
    product = multiply(multiply(residue, exponential)[:length], _over_sine(p, s, length))
    return -product[length - 1] * factorial(logs)


def _over_sine(p: Problem, s: Element, length: int) -> Series:
    """π/sin(π(s + ε)), times ε if s is 0."""
    pi, first = functions.pi(s.field), 0 if s else 1
    waves = [p.complex.function(head, pi * s) for head in ("sin", "cos")[: first + length]]
    sine = [waves[j % 2] * (-1) ** (j // 2) * pi**j / factorial(j) for j in range(first, length + first)]
    found: Series = []
    for _ in range(length):
        known = sum((c * k for c, k in zip(sine[1:], reversed(found), strict=False)), s * 0)
        found.append((-known if found else pi) / sine[0])
    return found


def _weight_at(p: Problem, term: Term, x: Element) -> Callable[[int], Series]:
    """The Taylor series of x^s log(x)^k at a positive point."""

    def series(length: int) -> Series:
        found = [p.complex.power(x, term.rate)]
        for j in range(1, length):
            found.append(found[-1] * (term.rate - j + 1) / (x * j))
        logarithm = [functions.log(p.region, x), *(fmpq(-1, j) / (-x) ** j for j in range(1, length))]
        for _ in range(term.logs):
            found = multiply(found, logarithm)[:length]
        return found

    return series
