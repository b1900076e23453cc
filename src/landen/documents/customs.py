"""What authors leave unsaid of their letters and functions, as far as the shape of a statement shows."""

from collections.abc import Iterator, Set

from landen.notation import tree
from landen.notation.tokens import printable
from landen.notation.tree import Expr, names_in

_WHOLE = {*"ijklmnpqrNM", "ell"}  # as multiples of an angle
_EPSILON = {"epsilon", "varepsilon"}
_SMALL = {"delta", "eta"}
_RADII = {"R", "delta"}
_LARGE = {"R", "Lambda"}
_ANGLES = {"theta", "vartheta", "phi", "varphi", "t", "u"}
_WAVES = ("sin", "cos")
_BRANCHED = ("log", "sqrt", "cbrt", "root")


def harmonics(subject: Expr) -> set[str]:
    """The letters that count half-periods, as n does in ∫ cos nx dx from 0 to π."""
    found = set[str]()
    for integral, phase in _phases(subject):
        ends = integral.args[2:]
        if not any(map(tree.infinite_sign, ends)) and any(_holds(e, "pi") for e in (phase, *ends)):
            found |= {name for name in names_in(phase) if _stem(name) in _WHOLE}
    return found & names_in(subject).keys()


def sizes(subject: Expr) -> set[str]:
    """The letters that are positive: ε, the radii among the limits, and the η of x + iη."""
    ends = names_in(*(end for integral in tree.integrals_in(subject) for end in integral.args[2:]))
    shifts = names_in(*_beside_i(subject))
    return (ends.keys() & _RADII | shifts.keys() & _SMALL | _EPSILON) & names_in(subject).keys()


def usual_ranges(subject: Expr) -> Iterator[Expr]:
    """A sum has a term, and an angle that was substituted under a root is acute."""
    for node in tree.walk(subject):
        if node.head in ("Sum", "Product"):
            first, last = node.args[2:]
            if last.head == "name" and first.head in ("name", "number"):
                yield tree.call(">=", last, first)
        elif node.head == "Antiderivative" and (angle := node.args[1]).text in _ANGLES:
            roots = (
                inner.args[0] for inner in tree.walk(node) if inner.head != "log" and _is_branched(inner)
            )
            if any(_holds(root, head) for root in roots for head in (*_WAVES, "tan", "cot", "sec", "csc")):
                yield tree.call(">", angle, tree.ZERO)
                yield tree.call("<", angle, tree.quotient(tree.PI, tree.number(2)))


def with_wider_sums(e: Expr) -> Expr:
    """Σ j + 2 as Σ (j + 2), for an author who has left out the brackets."""

    def visit(node: Expr, args: list[Expr]) -> Expr:
        if node.head == "+" and args[0].head == "Sum" and not any(map(tree.holds_operator, args[1:])):
            term, *index = args[0].args
            return tree.call("Sum", tree.total(term, *args[1:]), *index)
        return node._replace(args=tuple(args))

    return tree.fold(e, visit)


def complex_letter(subject: Expr, value: Expr, real: Set[str]) -> str:
    """A z or a w in complex company, or the engineer's j, if there is one."""
    letters = names_in(subject).keys() - real
    if not letters.isdisjoint("zw") and (tree.holds_i(subject) or tree.holds_i(value)):
        return min(letters & {*"zw"})
    exponents = (node.args[0] for node in tree.walk(subject) if node.head == "exp")
    return "j" if "j" in letters and "j" in names_in(*exponents) and not tree.holds_i(subject) else ""


def other_meaning(subject: Expr, value: Expr) -> str:
    """Why the statement may mean something else than is read, so that a counterexample would not count."""
    return next(_in_letters(subject, value), "") or next(_in_functions(subject, value), "")


def _in_letters(subject: Expr, value: Expr) -> Iterator[str]:
    letters = names_in(subject, value).keys()
    for name in letters:
        stem, _, index = name.partition("_")
        if index in letters:
            yield f"{printable(name)} may depend on {printable(index)}"
        elif stem in ("zeta", "omega") and index.isdecimal() and int(index[:9]) > 2:
            yield f"{printable(name)} may be a root of unity"
    lost = names_in(subject).keys() - names_in(value).keys()
    for name in sorted(lost & (_LARGE | sizes(subject))):
        yield f"a limit in {printable(name)} may be meant"
    for integral, phase in _phases(subject):
        lengths = names_in(*integral.args[2:]).keys() - names_in(phase).keys()
        for name in sorted(lost & names_in(phase).keys()) if lengths else ():
            yield f"{printable(name)} may be tied to {printable(min(lengths))}, as a frequency is to a period"


def _in_functions(*sides: Expr) -> Iterator[str]:
    for node in (node for side in sides for node in tree.walk(side)):
        if _is_branched(node) and _leaves_the_positive_axis(node.args[0]):
            yield "another branch may be meant than the principal one"
        elif node.head == "acot" and (_holds(node, "neg") or any(map(_reaches_below_zero, sides))):
            yield "another branch of the inverse cotangent may be meant"
        elif _has_i_as_index(node):
            yield "i may be an index"
        elif node.head == "*":
            factors = [*_factors(node)]
            if any(f.head == "I" for f in factors) and any(f[:3] == tree.ZERO[:3] for f in factors):
                yield "i0 stands for a limit"
            if any(map(_is_plain_e, factors)) and any(f.head in _WAVES for f in factors):
                yield "e may be an eccentricity"


def _phases(subject: Expr) -> Iterator[tuple[Expr, Expr]]:
    """Each integral, with each angle in it that moves with its variable."""
    for integral in tree.integrals_in(subject):
        for node in tree.walk(integral.args[0]):
            is_wave = node.head in _WAVES or (node.head == "exp" and tree.holds_i(node))
            if is_wave and integral.args[1].text in names_in(node):
                yield integral, node.args[0]


def _factors(e: Expr) -> Iterator[Expr]:
    pending = [e]
    for node in pending:
        if node.head in ("*", "neg", "/"):
            pending += node.args[:1] if node.head == "/" else node.args
        else:
            yield node


def _beside_i(e: Expr) -> Iterator[Expr]:
    """The ε of x + iε."""
    for term in (term for node in tree.walk(e) if node.head == "+" for term in node.args):
        factors = [*_factors(term)]
        if sorted(factor.head for factor in factors) == ["I", "name"]:
            yield from factors


def _is_branched(node: Expr) -> bool:
    if node.head != "^":
        return node.head in _BRANCHED
    return not all(
        part.head in ("+", "*", "neg")
        or (part.head == "number" and part.text.isdigit())
        or (part.head == "name" and _stem(part.text) in _WHOLE - {"p", "q", "r"})
        for part in tree.walk(node.args[1])
    )


def _leaves_the_positive_axis(e: Expr) -> bool:
    is_negative = e.head == "neg" and not names_in(e)
    return is_negative or any(node.head == "I" for node in tree.walk(e, ("Abs", "re", "im")))


def _reaches_below_zero(e: Expr) -> bool:
    return any(_holds(end, "neg") for integral in tree.integrals_in(e) for end in integral.args[2:])


def _has_i_as_index(node: Expr) -> bool:
    if node.head in _WAVES:
        return any(factor.head == "I" for factor in _factors(node.args[0]))
    return node.head == "^" and node.args[1].head == "I"


def _is_plain_e(e: Expr) -> bool:
    return e.head == "exp" and e.args[0][:3] == tree.ONE[:3]


def _holds(e: Expr, head: str) -> bool:
    return any(node.head == head for node in tree.walk(e))


def _stem(name: str) -> str:
    return name.partition("_")[0]
