"""Rational functions of sines and cosines, by t = tan ψ.

The substitution is one to one between two jumps of the tangent. So each such piece converges exactly if its
rational integral does, and nothing is folded.
"""

from collections.abc import Callable
from dataclasses import replace

from flint import fmpq

from landen.algebra import functions
from landen.algebra.counting import whole_number
from landen.algebra.dense import horner
from landen.algebra.element import Element
from landen.algebra.evaluation import Evaluator, Singular, definition
from landen.exact.writing import named
from landen.notation import tree
from landen.notation.tree import Expr, substituted
from landen.notation.writer import as_text
from landen.support import caps
from landen.transforms.poles import decays, has_simple_poles
from landen.transforms.powers import rewritten
from landen.transforms.problem import Diverges, Problem, common_unit, integral

_HEADS = ("sin", "cos", "tan", "cot", "sec", "csc")
_HALF = fmpq(1, 2)


def reduce(p: Problem) -> Expr | None:
    p = replace(p, f=rewritten(p, p.f, lambda e: _by_euler(p, e)))
    nodes = [node for node in tree.walk(p.f, _HEADS) if node.head in _HEADS and p.holds_x(node)]
    lines = [line for node in nodes if (line := p.linear(node.args[0])) and all(map(p.is_real, line))]
    if not nodes or len(lines) < len(nodes) or not all(slope for slope, _ in lines):
        return None
    if (unit := common_unit([slope for slope, _ in lines])) is None or not _is_rational_in_them(p):
        return None
    p.notes.loci.append(unit)
    phase, *others = (offset / slope for slope, offset in lines)
    if phase and all(other == phase for other in others):
        return _shifted(p, phase)
    for slope in (unit, unit / 2):  # half the angle always serves
        if (g := _in_tangent(p, slope)) is not None:
            return _in_pieces(p, g, slope)
    raise AssertionError("a function of twice the angle is even in the cosine")


def _shifted(p: Problem, phase: Element) -> Expr:
    """The field does not know that sin² + cos² is 1 at the phase, so that is better removed."""
    u = p.fresh("v" if p.x == "u" else "u")
    f = substituted(p.f, {p.x: p.tree(p.variable - phase, u)})
    ends = zip((p.lower, p.upper), p.limits(), strict=True)
    lower, upper = (end if x is None else p.tree(x + phase) for end, x in ends)
    return p.step(
        f"the substitution {u} = {as_text(p.tree(p.variable + phase))}", integral(f, u, lower, upper)
    )


def _by_euler(p: Problem, e: Expr) -> Expr | None:
    """exp(ikx + c) in the cosine and the sine."""
    line = p.linear(e.args[0]) if e.head == "exp" else None
    if line is None or p.complex.parts(line[0])[0]:
        return None
    angle = p.tree(p.complex.parts(line[0])[1] * p.variable)
    turn = tree.total(tree.call("cos", angle), tree.product(Expr("I"), tree.call("sin", angle)))
    return tree.product(p.tree(p.complex.function("exp", line[1])), turn)


def _replaced(p: Problem, wave: Callable[[Expr], Expr]) -> Expr:
    def visit(node: Expr, args: list[Expr]) -> Expr:
        if node.head not in _HEADS:
            return node._replace(args=tuple(args))
        if not p.holds_x(node):
            return node
        if (formula := definition(node.head)) is None:
            return wave(node)
        return tree.fold(substituted(formula, {"u": node.args[0]}), visit, _HEADS)

    return tree.fold(p.f, visit, _HEADS)


def _is_rational_in_them(p: Problem) -> bool:
    inner = p.fresh("w")
    f = _replaced(p, lambda _: tree.name(inner))
    powers = (node.args[1] for node in tree.walk(f) if node.head == "^" and inner in tree.names_in(node))
    heads = {node.head for node in tree.walk(f) if inner in tree.names_in(node)}
    if p.holds_x(f) or not heads <= {"name", "+", "*", "/", "neg", "^"}:
        return False
    return all(inner not in tree.names_in(n) and whole_number(p.value(n)) is not None for n in powers)


def _in_tangent(p: Problem, slope: Element) -> Element | None:
    """The integrand in t = tan ψ, for ψ = slope x. None if its period in ψ is not π.

    With c = cos ψ, e^(ikψ) is c^k (1 + it)^k, and c² is 1/(1 + t²).
    """
    t, c = p.variable, named(p.region.field, tree.name("cos"), positive=False)
    scope: dict[str, Element] = {}

    def wave(node: Expr) -> Expr:
        own, offset = p.linear(node.args[0]) or (slope, slope)
        k = whole_number(own / slope) or 0
        caps.require(abs(k), caps.FORMULA_DEGREE, "the multiple of an angle")
        cos, sin = functions.cos(p.region, offset), functions.sin(p.region, offset)
        turn = t if k > 0 else -t
        for _ in range(abs(k)):
            cos, sin = cos - sin * turn, sin + cos * turn
        scope[name := f"wave {len(scope)}"] = (cos if node.head == "cos" else sin) * c ** abs(k)
        return tree.name(name)

    f = _replaced(p, wave)
    g = (p.complex if tree.holds_i(f) else Evaluator(p.region)).value(f, scope)
    (place,) = c.places()
    sides = [[*map(g.like, g.field.coefficients(side, place))] or [t * 0] for side in (g.num, g.den)]
    if any(k for side in sides for k in side[1::2]):
        return None
    above, below = (horner(side[::2][::-1], 1 / (1 + t * t)) for side in sides)
    if not below:
        raise Singular("the integrand divides by zero")
    return above / (below * slope * (1 + t * t))


def _in_pieces(p: Problem, g: Element, slope: Element) -> Expr:
    lower, upper = p.limits()
    if not g:
        return tree.ZERO
    if lower is None or upper is None:
        p.notes.degenerations.append(g.coefficients()[0])
        raise Diverges("the integrand is periodic, and does not decay at infinity", None)
    pi, t = functions.pi(p.region.field), p.fresh("t")
    start, end = lower * slope / pi, upper * slope / pi  # ψ/π at the limits
    rule = f"the substitution {t} = tan({as_text(p.tree(slope * p.variable))})"
    line = tree.negative(tree.OO), tree.OO
    periods = whole_number(end - start)
    if periods is not None and not (start.is_constant() and _is_jump(start)):
        # The two parts of one period make up the line, on which the limits are now inner points.
        p.notes.keeps_principal_values &= start.is_constant() and _is_regular(p, g, start) and decays(g)
        p.notes.keeps_principal_values &= has_simple_poles(p, g)
        return p.step(rule, integral(p.tree(g * periods, t), t, *line))
    if p.region.known_sign(end - start) < 0:
        start, end, g = end, start, -g
    first, last = _branch(p, start), _branch(p, end) - _is_jump(end)
    a, b = (far if _is_jump(x) else _tangent(p, x) for far, x in zip(line, (start, end), strict=True))
    p.notes.keeps_principal_values &= has_simple_poles(p, g) and decays(g)
    if not (start.is_constant() and end.is_constant()) and first != last:
        p.not_covered("a limit with parameters must lie on the same branch of the tangent as the other")
    if first == last:
        return p.step(rule, integral(p.tree(g, t), t, a, b))
    before, after = int(a != line[0]), int(b != line[1])  # the parts of a period at either end
    pieces = [(before, a, line[1]), (last - first + 1 - before - after, *line), (after, line[0], b)]
    terms = (integral(p.tree(g * count, t), t, *ends) for count, *ends in pieces if count)
    return p.step(f"{rule}, between its jumps", tree.total(*terms))


def _branch(p: Problem, turns: Element) -> int:
    """The k with k - 1/2 <= turns < k + 1/2."""
    if turns.is_constant():
        return whole_number(functions.floor(p.region, turns + _HALF)) or 0
    for side in (1, -1):
        p.needs(turns * side + _HALF, "a limit with parameters must lie before the first jump of the tangent")
    return 0


def _is_jump(turns: Element) -> bool:
    return whole_number(turns + _HALF) is not None


def _tangent(p: Problem, turns: Element) -> Expr:
    angle = turns * functions.pi(p.region.field)
    return p.tree(functions.sin(p.region, angle) / functions.cos(p.region, angle))


def _is_regular(p: Problem, g: Element, turns: Element) -> bool:
    return bool(g.like(g.den).substituted(0, p.value(_tangent(p, turns))))
