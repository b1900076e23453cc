"""From a tree to the element of the field that it stands for."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial, reduce
from operator import add, mul

from flint import fmpq, fmpz

from landen.algebra import counting, functions
from landen.algebra.element import Element
from landen.algebra.field import Field, Generator
from landen.algebra.region import Impossible, Region
from landen.notation import tree
from landen.notation.names import names_in
from landen.notation.parser import parse
from landen.notation.tokens import pointing, printable
from landen.notation.tree import Expr, T, substituted
from landen.notation.writer import as_text
from landen.support import caps
from landen.support.errors import InputError, LimitError

_ARITHMETIC = {"number", "name", "+", "*", "/", "neg", "oo", ">", "<", ">=", "<=", "Ne", "Eq", "And", "Or"}
_DEFINITIONS = {
    "tan": "sin(u)/cos(u)",
    "cot": "cos(u)/sin(u)",
    "sec": "1/cos(u)",
    "csc": "1/sin(u)",
    "asin": "2*atan(u/(1 + sqrt(1 - u^2)))",
    "acos": "pi/2 - asin(u)",
    "acot": "atan(1/u)",
    "asinh": "log(u + sqrt(u^2 + 1))",
    "acosh": "log(u + sqrt(u - 1)*sqrt(u + 1))",
    "atanh": "(log(1 + u) - log(1 - u))/2",
    "acoth": "atanh(1/u)",
    "sinh": "(exp(u) - 1/exp(u))/2",
    "cosh": "(exp(u) + 1/exp(u))/2",
    "tanh": "sinh(u)/cosh(u)",
    "coth": "cosh(u)/sinh(u)",
    "sech": "1/cosh(u)",
    "csch": "1/sinh(u)",
    "sign": "abs(u)/u",
    "ceiling": "-floor(-u)",
    "re": "u",
    "im": "0",
}
_FINITE = ("Sum", "Product")
_LEAVES = (*_FINITE, "call", "CRootOf", "RootSum", "Piecewise", "Integral", "Antiderivative")


@cache
def definition(head: str) -> Expr | None:
    """Of a function of u, in simpler ones."""
    return parse(_DEFINITIONS[head]) if head in _DEFINITIONS else None


class Undefined(InputError):
    """The input is well formed, but here it is not real, or an assumption fails."""


class NotRational(InputError):
    """The input is no real rational function of the variable."""


class Singular(Undefined):
    """An expression divides by zero, or takes the logarithm of zero."""


def field_for(trees: Iterable[Expr], variable: str = "", more: int = 0) -> Field:
    """With the trees' other names as parameters, and room for their constants and for a formula's."""
    listed = list(trees)
    parameters = sorted(names_in(*listed).keys() - {variable})
    others = (node.head for e in listed for node in tree.walk(e) if not _is_arithmetic(node))
    calls = sum(8 if head in _FINITE else 1 for head in others)
    if not (calls or parameters or more):
        return Field(variable, parameters, 0)
    # A formula over xⁿ + a needs about n cosines and sines.
    exponents = (node.args[1].text for e in listed for node in tree.walk(e) if node.head == "^")
    angles = max((int(text) for text in exponents if text.isdigit() and len(text) < 3), default=0)
    return Field(variable, parameters, 24 + 4 * calls + more + (min(2 * angles, 48) if angles > 3 else 0))


def _is_arithmetic(node: Expr) -> bool:
    return node.head in _ARITHMETIC or (node.head == "^" and node.args[1].text.isdigit())


def evaluate(root: Expr, region: Region | None = None) -> Element:
    """What stands under a root or a logarithm becomes a condition on the region."""
    return Evaluator(region or Region(field_for([root]))).value(root)


def gap_of(relation: Expr) -> Expr:
    """The side of a relation that should be the greater, less the other."""
    if relation.head in ("And", "Or"):
        raise InputError(f"{_shown(relation)} is no single relation")
    greater, smaller = relation.args[::-1] if "<" in relation.head else relation.args
    return tree.call("+", greater, tree.call("neg", smaller))


def is_met(relation: Expr, side: int) -> bool:
    """Given the sign of its gap."""
    if relation.head in ("Eq", "Ne"):
        return (side == 0) == (relation.head == "Eq")
    return side > 0 or (side == 0 and "=" in relation.head)


class Evaluator:
    """Every value is real. `principal.PrincipalEvaluator` lifts that for claims."""

    def __init__(self, region: Region) -> None:
        self.region, self.field = region, region.field
        self._work = 0
        self._roots: dict[tuple[str, int], Element] = {}
        self._number = cache(lambda text: self._counted(Element(self.field, decimal_value(text))))

    def value(self, root: Expr, scope: Mapping[str, Element] | None = None) -> Element:
        """`scope` gives values to names. Each error points at the place in the text that caused it."""

        def visit(node: Expr, args: list[Element]) -> Element:
            kind: type[InputError | LimitError]
            try:
                value = self.apply(node, args, scope or {})
                return self._counted(value) if args else value
            except (InputError, LimitError) as error:
                kind, message = type(error), str(error)
            except ZeroDivisionError:
                kind, message = Singular, f"{_shown(node)} divides by zero"
            except OverflowError:
                kind, message = LimitError, f"{_shown(node)} is past the limit on the size of a coefficient"
            except Impossible:
                kind = Undefined
                message = f"{_shown(node)} is not real; for a complex number write I"
            raise kind(pointing(node.source, node.start, node.end, message))

        if self.field.has_room():  # or else there is no root
            root = tree.fold(root, _unrooted, leaves=("CRootOf", "RootSum"))
        return tree.fold(root, visit, leaves=_LEAVES)

    def _counted(self, value: Element) -> Element:
        """Each product is checked on its own. This bounds them all together."""
        for p in (value.num,) if value.den.is_one() else (value.num, value.den):
            if terms := len(p):
                self._work += terms * p.coefficient(terms // 2).height_bits()
        caps.require(self._work, caps.EXPANSION_BITS, "the total size in bits of the products")
        return value

    def apply(self, node: Expr, args: list[Element], scope: Mapping[str, Element]) -> Element:
        field = self.field
        match node.head:
            case "number":
                return self._number(node.text)
            case "name" if node.text in scope:
                return scope[node.text]
            case "name":
                return Element(field, field.adjoin(Generator("name", node.text)))
            case "pi":
                return functions.pi(field)
            case "CRootOf":
                root: Element = node.data.element(field)
                return root
            case "oo":
                raise InputError("infinity can only be a limit of integration")
            case "ball":
                return Element(field, field.adjoin(Generator("ball", node.data, ball=node.data)))
            case "Sum" | "Product":
                return self.value(expanded(node), scope)
            case "I":
                raise NotRational("the imaginary unit cannot stand here")
            case "call":
                raise InputError(f"{_shown(node)} is a function that is not known")
            case "Piecewise":
                branches = zip(node.args[::2], node.args[1::2], strict=False)
                chosen = (value for value, condition in branches if self._holds(condition, scope))
                return self.value(next(chosen, node.args[-1]), scope)
            case (
                "RootSum"
                | "Integral"
                | "Antiderivative"
                | ">"
                | "<"
                | ">="
                | "<="
                | "Eq"
                | "Ne"
                | "And"
                | "Or"
            ):
                raise InputError(f"{_shown(node)} cannot stand here")
            case "neg":
                return -args[0]
            case "+" | "*":
                return _pairwise(add if node.head == "+" else mul, args)
            case "/":
                return args[0] / args[1]
            case "^":
                return self._power(node, *args)
        if any(arg.degree() > 0 for arg in args):
            raise NotRational(
                f"{_shown(node)} is not a rational function: only constants may stand in {node.head}"
            )
        if node.head in ("sqrt", "cbrt", "root"):
            return self._radical(node, args)
        if node.head == "factorial" and node.source and counting.whole_number(args[0]) is None:
            raise InputError(f"{_shown(node)} needs a whole number: for any other write gamma")
        if node.head in ("binomial", "factorial", "factorial2", "gamma", "beta"):
            return self._counting(node.head, args[0], args[-1])
        return self.function(node.head, args[0])

    def _holds(self, condition: Expr, scope: Mapping[str, Element]) -> bool:
        """In an open case an equation holds only as an identity. Its zeros are edges."""
        if condition.head in ("And", "Or"):
            return (all if condition.head == "And" else any)(self._holds(c, scope) for c in condition.args)
        gap = self.value(gap_of(condition), scope)
        if gap.degree() > 0 or not (gap.is_constant() or self.region.is_open_case):
            raise InputError(f"the condition {_shown(condition)} needs values for its letters")
        if any(self.field.generators[place].head == "i" for place in gap.places()):
            raise InputError(f"the condition {_shown(condition)} compares numbers that are not real")
        self.region.add_edge(gap)
        return is_met(condition, int(bool(gap)) if condition.head in ("Eq", "Ne") else self.region.sign(gap))

    def function(self, head: str, u: Element) -> Element:
        if head in ("acot", "sign"):  # as in SymPy and Mathematica, acot jumps at 0
            if not u:
                return functions.pi(self.field) / 2 if head == "acot" else u
            self.region.add_jump(u)
        if head == "log" and not u:
            raise Singular("log(0) is not real")
        if (formula := definition(head)) is not None:
            return tree.fold(formula, lambda node, args: self.apply(node, args, {"u": u}))
        function: Callable[[Region, Element], Element] = getattr(functions, head.replace("Abs", "absolute"))
        return function(self.region, u)

    def root(self, u: Element, index: int) -> Element:
        """Of a u that is not zero. A formula needs u > 0, though the input allows u = 0."""
        if u.is_constant():
            return functions.root(self.region, u, index)
        self.region.edges.append(u.num)
        self.region.is_narrowed |= not self.region.is_general(u.num)
        self.region.require_positive(u, chosen=bool(self.region.possible_zeros(u.like(u.num))))
        return functions.root(self.region, u, index)

    def _radical(self, node: Expr, args: list[Element]) -> Element:
        """An odd root is real."""
        index = args[1].rational() if args[1:] else fmpq(2 if node.head == "sqrt" else 3)
        if index is None or index.q != 1 or index < 1:
            raise InputError("the index of a root must be a positive whole number")
        u = args[0]
        side = self.region.sign(u) if index.p % 2 and u else 1
        if not side:
            side, self.region.is_narrowed = 1, True
            self.region.require_positive(u, chosen=True)
        return self._power(node, u * side, u.like(1 / index)) * side

    def _power(self, node: Expr, base: Element, exponent: Element) -> Element:
        r = exponent.rational()
        if r is not None and r.q == 1:
            return base ** int(r.p)
        if exponent.degree() > 0:
            raise NotRational(
                f"{_shown(node)} is not a rational function: the variable stands in an exponent"
            )
        if base.degree() > 0:
            raise NotRational(
                f"{_shown(node)} is not a rational function: a fractional or irrational power of the variable"
            )
        return self.power(base, exponent)

    def power(self, base: Element, exponent: Element) -> Element:
        """Of two values that do not hold the variable."""
        r = exponent.rational()
        if r is not None and r.q == 1:
            return base ** int(r.p)
        if not base:
            return self.power_of_zero(exponent)
        if r is not None and r.q <= functions.ROOT_INDEX:
            if (key := (repr(base), int(r.q))) not in self._roots:
                self._roots[key] = self.root(base, int(r.q))
            return self._roots[key] ** int(r.p)
        if not base.is_constant():  # at 0 it may be real, and may be so where it is negative
            if self.region.sign(base) < 0:
                raise InputError(
                    "a power of a base that is not positive needs values for its parameters (--at)"
                )
            self.region.choose_positive(base)
        return self.function("exp", self.function("log", base) * exponent)

    def power_of_zero(self, exponent: Element) -> Element:
        """It jumps from 0 to 1 where the exponent reaches 0, and is not finite below that."""
        side = self.region.sign(exponent)
        if side < 0 or exponent.is_constant():
            self.region.add_edge(exponent)
            return exponent.like(0) ** side
        self.region.choose_positive(exponent)
        return exponent.like(0)

    def _counting(self, head: str, u: Element, v: Element) -> Element:
        gamma = partial(counting.gamma_as_written, self.region)
        if head == "binomial":
            return counting.binomial(self.region, u, v)
        if head == "factorial2":
            return counting.factorial2(u)
        if head == "beta":
            return gamma(u) * gamma(v) / gamma(u + v)
        return gamma(u + 1 if head == "factorial" else u)


def expanded(root: Expr) -> Expr:
    """With each finite sum and product written out. One that ends before it starts is empty."""
    if not any(node.head in _FINITE for node in tree.walk(root)):
        return root
    terms = 0

    def visit(node: Expr, args: list[Expr]) -> Expr:
        nonlocal terms
        if node.head not in _FINITE:
            return Expr(node.head, tuple(args), node.text, data=node.data)
        term, index, *ends = node.args
        first, last = (_limit_of_sum(node, end) for end in ends)
        terms += max(last - first + 1, 0)
        caps.require(terms, caps.DEGREE, "the number of terms in the sums and products")
        values = (substituted(term, {index.text: tree.number(k)}) for k in range(first, last + 1))
        combine = tree.total if node.head == "Sum" else tree.product
        return combine(*(tree.fold(value, visit, _FINITE) for value in values))

    return tree.fold(root, visit, _FINITE)


def _limit_of_sum(node: Expr, end: Expr) -> int:
    value = None if names_in(end) or tree.infinite_sign(end) else counting.whole_number(evaluate(end))
    if value is None:
        raise InputError(f"{_shown(node)} needs whole numbers as its limits")
    return value


def _unrooted(node: Expr, args: list[Expr]) -> Expr:
    """An even power of √u is real for a negative u too, so it must not bring the condition u >= 0."""
    if node.head == "^" and args[0].head == "sqrt" and args[1].text.isdigit() and args[1].text[-1] in "02468":
        args = [args[0].args[0], tree.number(fmpz(args[1].text) // 2)]
    return node._replace(args=tuple(args)) if args else node


def _pairwise(operation: Callable[[T, T], T], args: list[T]) -> T:
    """Combining neighbours keeps the operands of like size, and a long sum or product quasi-linear."""
    while len(args) > 3:
        args = [*map(operation, args[::2], args[1::2]), *args[len(args) // 2 * 2 :]]
    return reduce(operation, args)


def decimal_value(text: str) -> fmpq:
    """The exact value of an unsigned decimal such as 1.25e-3."""
    digits, _, exponent = text.partition("e")
    whole, _, fraction = digits.partition(".")
    caps.require(len(exponent), 20, "the length of a decimal exponent")
    shift = int(exponent or 0) - len(fraction)
    length = len(whole + fraction)
    caps.require_polynomial(0, max(length, length + shift, -shift) * 3322 // 1000)
    return fmpz(whole + fraction) * fmpq(10) ** shift


def _shown(node: Expr) -> str:
    return printable(as_text(node))
