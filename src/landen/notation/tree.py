"""Expressions as trees: what is read from text, and what is written as text or LaTeX."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from flint import fmpq, fmpq_mpoly, fmpq_poly, fmpz, fmpz_poly

T = TypeVar("T")


class Expr(NamedTuple):
    """A leaf is a "number" (unsigned) or a "name", each with its text, or "pi" or "oo". The other heads are
    "+" and "*" with any number of arguments, "neg", "/", "^", the names of functions, and "call"."""

    head: str
    args: tuple["Expr", ...] = ()
    text: str = ""
    start: int = 0  # its place in the text that it was read from
    end: int = 0


PI = Expr("pi")
ONE = Expr("number", text="1")


def walk(root: Expr) -> Iterator[Expr]:
    """Every node, arguments first and left to right, without recursion."""
    pending, order = [root], []
    while pending:
        order.append(node := pending.pop())
        pending.extend(node.args)
    return reversed(order)


def fold(root: Expr, visit: Callable[[Expr, list[T]], T]) -> T:
    """Call `visit` on every node with the results for its arguments."""
    results: list[T] = []
    for node in walk(root):
        first = len(results) - len(node.args)
        results[first:] = [visit(node, results[first:])]
    return results[0]


def name(text: str) -> Expr:
    return Expr("name", text=text)


def call(head: str, *args: Expr) -> Expr:
    return Expr(head, args)


def negative(e: Expr) -> Expr:
    return e.args[0] if e.head == "neg" else call("neg", e)


def number(value: int | fmpz | fmpq) -> Expr:
    value = fmpq(value)
    size = quotient(*(Expr("number", text=str(abs(n))) for n in (value.p, value.q)))
    return negative(size) if value < 0 else size


def total(*terms: Expr) -> Expr:
    return number(0) if not terms else terms[0] if len(terms) == 1 else Expr("+", terms)


def product(*factors: Expr) -> Expr:
    flat = tuple(g for f in factors for g in (f.args if f.head == "*" else (f,)) if g != ONE)
    return ONE if not flat else flat[0] if len(flat) == 1 else Expr("*", flat)


def quotient(num: Expr, den: Expr) -> Expr:
    return num if den == ONE else call("/", num, den)


def power(base: Expr, exponent: int | fmpq) -> Expr:
    return ONE if exponent == 0 else base if exponent == 1 else call("^", base, number(exponent))


def multiple(c: int | fmpz | fmpq, *factors: Expr) -> Expr:
    """c times the factors, with its sign in front and its denominator last."""
    c = fmpq(c)
    size = quotient(product(number(abs(c.p)), *factors), number(c.q))
    return negative(size) if c < 0 else size


def polynomial(p: fmpz_poly | fmpq_poly, variable: Expr) -> Expr:
    return total(*(multiple(p[k], power(variable, k)) for k in range(p.degree(), -1, -1) if p[k]))


def multivariate(p: fmpq_mpoly, names: Sequence[Expr] | None = None) -> Expr:
    """The polynomial in its own order of terms. `names` stand for its generators."""
    symbols = names or [name(text) for text in p.context().names()]
    return total(*(multiple(c, *map(power, symbols, map(int, exponents))) for exponents, c in p.terms()))
