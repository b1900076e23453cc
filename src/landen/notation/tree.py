"""Expressions as trees: what is read from text, what a closed form is, and what is written out."""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from itertools import chain, count
from typing import Any, NamedTuple, NoReturn, TypeVar

from flint import fmpq, fmpq_mpoly, fmpq_poly, fmpz, fmpz_poly

from landen.notation.tokens import pointing
from landen.support.errors import InputError

T = TypeVar("T")


class Expr(NamedTuple):
    """A leaf is a "number" (unsigned) or a "name", each with its text, or "pi" or "oo". The other heads are
    "+" and "*" with any number of arguments, "neg", "/", "^", the names of functions, and "call".

    "Integral" (integrand, name, lower, upper), whose text is "pv" for a principal value, and "Sum" and
    "Product" (term, name, first, last) bind their name in their first argument. The name of an
    "Antiderivative" (integrand, name) is free. The leaf "I" is the imaginary unit. A "call" is of a function
    that is not known: its text is the name, with one "_" for each subscript among the first arguments.

    Results also hold "CRootOf" (polynomial, index), "RootSum" (polynomial, name, term), which binds its name,
    and "Piecewise" (value, condition, …, value). A condition is a relation, "And" or "Or"."""

    head: str
    args: tuple["Expr", ...] = ()
    text: str = ""
    start: int = 0  # its place in the source
    end: int = 0
    source: str = ""  # the text that it was read from, if there is one
    data: Any = None  # what the node was built from, such as a polynomial, or a name's SymPy symbol


PI = Expr("pi")
OO = Expr("oo")
ZERO = Expr("number", text="0")
ONE = Expr("number", text="1")
BINDERS = ("Integral", "Sum", "Product")
OPERATORS = (*BINDERS, "Antiderivative")


def refuse(node: Expr, message: str) -> NoReturn:
    raise InputError(pointing(node.source, node.start, node.end, message))


def walk(root: Expr, leaves: Container[str] = ()) -> Iterator[Expr]:
    """Every node, arguments first and left to right, without recursion. `leaves` are heads not entered."""
    pending = [root]
    order: list[Expr] = []
    while pending:
        order.append(node := pending.pop())
        if node.args and node.head not in leaves:
            pending += node.args
    order.reverse()
    return iter(order)


def fold(root: Expr, visit: Callable[[Expr, list[T]], T], leaves: Container[str] = ()) -> T:
    """Call `visit` on every node with the results for its arguments."""
    results: list[T] = []
    for node in walk(root, leaves):
        if node.args and node.head not in leaves:
            first = -len(node.args)
            results[first:] = [visit(node, results[first:])]
        else:
            results.append(visit(node, []))
    return results[0]


def names_in(*trees: Expr) -> dict[str, Expr]:
    """The free names, each with its first node."""
    names: dict[str, Expr] = {}
    pending = list(trees)[::-1]
    while pending:
        if (node := pending.pop()).head == "name":
            names.setdefault(node.text, node)
        elif not node.args:
            continue
        elif node.head in BINDERS:
            body, variable, *ends = node.args
            for text, inner in names_in(body).items():
                if text != variable.text:
                    names.setdefault(text, inner)
            pending += ends[::-1]
        elif node.head == "RootSum":
            inside = names_in(*node.args)
            names |= {
                text: e for text, e in inside.items() if text != node.args[1].text and text not in names
            }
        elif node.head != "CRootOf":
            pending += node.args[::-1]
    return names


def substituted(root: Expr, values: Mapping[str, Expr]) -> Expr:
    """With these trees for the free names, and without places in a source."""

    def visit(node: Expr, args: list[Expr]) -> Expr:
        if node.head == "CRootOf":
            return Expr(node.head, tuple(substituted(arg, {}) for arg in node.args), data=node.data)
        if node.head == "RootSum":
            return _substituted_in_root_sum(node, values)
        if node.head in BINDERS:
            return _substituted_under(node, values)
        if node.head == "Antiderivative" and args[1].head != "name":
            refuse(node, "the variable of an antiderivative cannot have a value")
        return values.get(node.text, node) if node.head == "name" else Expr(node.head, tuple(args), node.text)

    return fold(root, visit, leaves=(*BINDERS, "RootSum"))


def _substituted_in_root_sum(node: Expr, values: Mapping[str, Expr]) -> Expr:
    inner = {text: values[text] for text in names_in(node) if text in values}
    bound = node.args[1].text
    if bound in names_in(*inner.values()):
        inner[bound] = fresh_name(names_in(*node.args, *inner.values()))
    return Expr(node.head, tuple(substituted(arg, inner) for arg in node.args), data=node.data)


def fresh_name(taken: Container[str], usual: str = "t") -> Expr:
    candidates = chain([usual], (f"{usual}_{k}" for k in count(1)))
    return name(next(text for text in candidates if text not in taken))


def _substituted_under(binder: Expr, values: Mapping[str, Expr]) -> Expr:
    """The bound name is changed if a value holds it."""
    body, variable, *ends = binder.args
    free = names_in(body)
    inner = {text: values[text] for text in free if text in values and text != variable.text}
    brought = names_in(*inner.values())
    if variable.text in brought:
        candidates = (f"{variable.text.partition('_')[0]}_{k}" for k in count(1))
        fresh = name(next(text for text in candidates if text not in free and text not in brought))
        inner[variable.text] = fresh
        variable = fresh
    limits = (substituted(end, values) for end in ends)
    return Expr(binder.head, (substituted(body, inner), variable, *limits), binder.text)


def integrals_in(root: Expr) -> list[Expr]:
    """The outermost definite integrals, from left to right."""
    return [node for node in walk(root, ("Integral",)) if node.head == "Integral"]


def with_integrals(root: Expr, values: Iterable[Expr]) -> Expr:
    """With these trees in the places of `integrals_in`."""
    pending = iter(values)

    def visit(node: Expr, args: list[Expr]) -> Expr:
        return next(pending) if node.head == "Integral" else node._replace(args=tuple(args))

    return fold(root, visit, ("Integral",))


def with_principal_values(root: Expr) -> Expr:
    """With each of `integrals_in` marked as one."""
    return with_integrals(root, (integral._replace(text="pv") for integral in integrals_in(root)))


def heads_in(root: Expr) -> set[str]:
    return {node.head for node in walk(root)}


def holds_i(root: Expr) -> bool:
    return "I" in heads_in(root)


def holds_operator(root: Expr) -> bool:
    """Whether there is an integral, a sum or a product in it."""
    return root.head in OPERATORS or not heads_in(root).isdisjoint(OPERATORS)


def name(text: str) -> Expr:
    return Expr("name", text=text)


def call(head: str, *args: Expr) -> Expr:
    return Expr(head, args)


def infinite_sign(e: Expr) -> int:
    """1 for oo, -1 for -oo, and otherwise 0."""
    return -infinite_sign(e.args[0]) if e.head == "neg" else int(e.head == "oo")


def negative(e: Expr) -> Expr:
    return e.args[0] if e.head == "neg" else call("neg", e)


def number(value: int | fmpz | fmpq) -> Expr:
    top, _, bottom = str(abs(fmpq(value))).partition("/")
    size = Expr("number", (), top)
    size = Expr("/", (size, Expr("number", (), bottom))) if bottom else size
    return negative(size) if value < 0 else size


def total(*terms: Expr) -> Expr:
    flat = tuple(u for t in terms for u in (t.args if t.head == "+" else (t,)) if u != ZERO)
    return ZERO if not flat else flat[0] if len(flat) == 1 else Expr("+", flat)


def product(*factors: Expr) -> Expr:
    flat = tuple(g for f in factors for g in (f.args if f.head == "*" else (f,)) if g != ONE)
    return ONE if not flat else flat[0] if len(flat) == 1 else Expr("*", flat)


def quotient(num: Expr, den: Expr) -> Expr:
    return num if den == ONE else call("/", num, den)


def power(base: Expr, exponent: int | fmpq) -> Expr:
    if 2 * exponent == 1:
        return call("sqrt", base)
    return ONE if exponent == 0 else base if exponent == 1 else call("^", base, number(exponent))


def multiple(c: int | fmpz | fmpq, *factors: Expr) -> Expr:
    """c times the factors, with its sign in front and its denominator last."""
    c = fmpq(c)
    size = quotient(product(number(abs(c.p)), *factors), number(c.q))
    return negative(size) if c < 0 else size


def polynomial(p: fmpz_poly | fmpq_poly, variable: Expr) -> Expr:
    terms = total(*(multiple(p[k], power(variable, k)) for k in range(p.degree(), -1, -1) if p[k]))
    return terms._replace(data=(p, variable)) if p.degree() > 8 else terms


def multivariate(p: fmpq_mpoly) -> Expr:
    """The polynomial in its own order of terms."""
    symbols = [name(text) for text in p.context().names()]
    return total(*(multiple(c, *map(power, symbols, map(int, exponents))) for exponents, c in p.terms()))


def size(root: Expr) -> int:
    """About the length of the written form."""

    def own(node: Expr) -> int:
        bracketed = {"*": "+", "/": "+/", "^": "+*/", "neg": "+"}.get(node.head, "")
        brackets = 2 * sum(len(arg.head) == 1 and arg.head in bracketed for arg in node.args)
        if node.head == "+":
            return 3 * (len(node.args) - 1) - sum(arg.head == "neg" for arg in node.args[1:])
        if bracketed:
            return brackets + max(len(node.args) - 1, 1) + 2 * (node.head == "/" and node.args[1].head == "*")
        return len(node.text or node.head) + 2 * len(node.args)

    return sum(map(own, walk(root)))
