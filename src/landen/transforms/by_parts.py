"""Powers of log x times a rational function whose antiderivative is rational too, by parts."""

from landen.algebra.element import Element
from landen.algebra.interval import finite
from landen.algebra.region import Impossible
from landen.exact.formulas.integrand import Factored
from landen.exact.formulas.reduction import reduced
from landen.exact.formulas.zeros import require_no_zero
from landen.notation import tree
from landen.notation.tree import Expr
from landen.transforms.mellin import orders, terms_of
from landen.transforms.powers import require_positive_variable
from landen.transforms.problem import Diverges, Problem, integral


def reduce(p: Problem) -> Expr | None:
    """With F' = f, the integral of f log^k is F log^k less that of kF log^(k-1)/x."""
    if p.region.field.parameters or p.is_half_line() or tree.holds_i(p.f) or not (terms := terms_of(p)):
        return None
    *others, (f, _, k) = sorted(terms, key=lambda term: term.logs)
    parts = reduced(Factored.of(f))
    if any(term.rate for term in terms) or not k or parts.simple:
        return None
    require_positive_variable(p)
    primitive = sum((r.at(p.variable) for group in parts.rational for r in group), f * 0)
    primitive -= _at_singular_end(p, f, primitive)
    ends = [(side, x) for side, x in finite(p.limits()) if x]
    known = sum(
        (side * primitive.substituted(0, x) * p.complex.function("log", x) ** k for side, x in ends), f * 0
    )
    logarithm = tree.call("log", tree.name(p.x))
    rest = [(-k * primitive / p.variable, k - 1), *((term.f, term.logs) for term in others)]
    left = tree.total(*(tree.product(p.tree(g), tree.power(logarithm, n)) for g, n in rest))
    return p.step("integration by parts", tree.total(p.tree(known), integral(left, p.x, p.lower, p.upper)))


def _at_singular_end(p: Problem, f: Element, primitive: Element) -> Element:
    """The value that F must lose, to vanish at an end where the logarithm is infinite."""
    (lower, upper), (first, last) = p.limits(), orders(f)
    try:
        for q, _ in Factored.of(f).factors:
            if len(q) > 2 or q[1]:
                require_no_zero(p.region, q, (lower, upper))
    except Impossible:
        p.not_covered("a pole on the path stands beside a logarithm")
    if (not lower and first < 0) or (upper is None and last > -2):
        raise Diverges(f"the integrand is not integrable at {'infinity' if lower else '0'}")
    return f * 0 if lower else primitive.substituted(0, f * 0)
