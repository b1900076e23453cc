"""What a tree means: which quotient of polynomials it stands for."""

from collections.abc import Callable
from operator import add, mul

from flint import fmpq, fmpz

from landen.algebra.constants import Ring
from landen.algebra.quotient import Quotient
from landen.notation.tokens import pointing, printable
from landen.notation.tree import Expr, T, fold, walk
from landen.notation.writer import as_text
from landen.support import caps
from landen.support.errors import InputError, LimitError

_ARITHMETIC = {"number", "name", "+", "*", "/", "neg"}
_IMAGINARY = "the imaginary unit is not allowed: coefficients must be real"


def _shown(node: Expr) -> str:
    return printable(as_text(node))


def ring_for(*trees: Expr) -> Ring:
    """A ring with room for the trees' constants. No node makes more than three, and one more is for π."""
    needed = sum(not is_arithmetic(node) for tree in trees for node in walk(tree))
    return Ring(3 * needed + bool(needed))


def is_arithmetic(node: Expr) -> bool:
    return node.head in _ARITHMETIC or (node.head == "^" and node.args[1].text.isdigit())


def evaluate(tree: Expr, ring: Ring) -> Quotient:
    """Multiply the tree out. Every name in it stands for the variable."""
    return located(tree, lambda node, args: _apply(node, args, ring))


def located(tree: Expr, apply: Callable[[Expr, list[T]], T]) -> T:
    """`fold`, with each error pointing at the place in the text that caused it."""

    def visit(node: Expr, args: list[T]) -> T:
        try:
            return apply(node, args)
        except (InputError, LimitError) as error:
            kind, message = type(error), str(error)
        except ZeroDivisionError:
            kind, message = InputError, f"{_shown(node)} divides by zero"
        except OverflowError:
            kind, message = LimitError, f"{_shown(node)} is past the limit on the size of a coefficient"
        raise kind(pointing(node.source, node.start, node.end, message))

    return fold(tree, visit)


def evaluate_constant(tree: Expr, ring: Ring, what: str) -> Quotient:
    for node in walk(tree):
        if node.head == "name":
            hint = "; for Euler's number write exp(1)" if node.text in ("e", "E") else ""
            message = f"{what} must be a constant, and {printable(node.text)} is not one{hint}"
            raise InputError(pointing(node.source, node.start, node.end, message))
    return evaluate(tree, ring)


def decimal_value(text: str) -> fmpq:
    """The exact value of an unsigned decimal such as 1.25e-3."""
    digits, _, exponent = text.partition("e")
    whole, _, fraction = digits.partition(".")
    caps.require(len(exponent), 20, "the length of a decimal exponent")
    shift = int(exponent or 0) - len(fraction)
    length = len(whole + fraction)
    caps.require_polynomial(0, max(length, length + shift, -shift) * 3322 // 1000)
    return fmpz(whole + fraction) * fmpq(10) ** shift


def _apply(node: Expr, args: list[Quotient], ring: Ring) -> Quotient:
    match node.head:
        case "number":
            return Quotient.of(ring, ring.charged(decimal_value(node.text)))
        case "name":
            return Quotient.of(ring, ring.x)
        case "CRootOf":
            return Quotient(ring, ring.constant(node.data.atom()), ring.integer(node.data.lead))
        case "pi":
            return Quotient.of(ring, ring.pi())
        case "oo":
            raise InputError("infinity can only be a limit of integration")
        case "neg":
            return -args[0]
        case "+" | "*":
            return pairwise(add if node.head == "+" else mul, args)
        case "/":
            return args[0] / args[1]
        case "^":
            return _power(node, *args)

    argument = args[0]
    if not all(arg.is_constant() for arg in args):
        raise InputError(
            f"{_shown(node)} is not a rational function: only constants may stand in {node.head}"
        )
    if node.head in ("sqrt", "cbrt", "root"):
        index = args[1].rational() if args[1:] else fmpq(2 if node.head == "sqrt" else 3)
        if index is None or index.q != 1 or index < 1:
            raise InputError("the index of a root must be a positive whole number")
        if index.p % 2 and argument.sign() < 0:
            return -(-argument).root(int(index.p))
        return _power(node, argument, Quotient.of(ring, 1 / index))
    if node.head in ("binomial", "factorial"):
        return Quotient.of(ring, ring.charged(_counting(node, [arg.rational() for arg in args])))
    if node.head == "gamma":
        return _gamma(node, argument.rational(), ring)
    if node.head == "log" and argument.sign() <= 0:
        raise InputError(f"{_shown(node)} is not real: its argument is not positive")
    function: Callable[[Quotient], Quotient] = getattr(Quotient, node.head)
    return function(argument)


def _gamma(node: Expr, r: fmpq | None, ring: Ring) -> Quotient:
    """From Γ(1) = 1 or Γ(1/2) = √π, by Γ(s + 1) = sΓ(s)."""
    if r is None or r.q > 2 or (r.q == 1 and r <= 0):
        raise InputError(f"{_shown(node)} needs a positive whole number, or half an odd one")
    first = fmpq(1, r.q)
    steps = int(abs(r - first).p)
    caps.require_polynomial(0, steps * (r.height_bits() + 1))
    rising = pairwise(mul, [fmpq(1), *(min(r, first) + k for k in range(steps))])
    scale = Quotient.of(ring, ring.charged(rising if r > 0 else 1 / rising))
    return scale if r.q == 1 else scale * Quotient.of(ring, ring.pi()).root(2)


def _counting(node: Expr, args: list[fmpq | None]) -> fmpq:
    """n!, or C(r, k) for a rational r."""
    r, k = args[0], args[-1]
    if r is None or k is None or k.q != 1 or (k < 0 and node.head == "factorial"):
        raise InputError(
            f"{_shown(node)} needs a whole number" + " below, and a rational above" * (len(args) - 1)
        )
    count = int(min(k, r - k).p if node.head == "binomial" and r.q == 1 and r >= 0 else k.p)
    if count < 0:
        return fmpq(0)
    caps.require_polynomial(0, count * (r.height_bits() + count.bit_length()))
    factorial = fmpz(1).rising(count)
    if node.head == "factorial":
        return fmpq(factorial)
    falling = pairwise(mul, [fmpz(1), *(r.p - i * r.q for i in range(count))])
    return fmpq(falling, factorial * r.q**count)


def pairwise(operation: Callable[[T, T], T], args: list[T]) -> T:
    """Combining neighbours keeps the operands of like size, and a long sum or product quasi-linear."""
    while len(args) > 1:
        args = [*map(operation, args[::2], args[1::2]), *args[len(args) // 2 * 2 :]]
    return args[0]


def _power(node: Expr, base: Quotient, exponent: Quotient) -> Quotient:
    if not exponent.is_constant():
        raise InputError(f"{_shown(node)} is not a rational function: the variable stands in an exponent")
    r = exponent.rational()
    if r is not None and r.q == 1:
        return base ** int(r.p)
    if not base.is_constant():
        raise InputError(
            f"{_shown(node)} is not a rational function: a fractional or irrational power of the variable"
        )
    side = base.sign()
    if side < 0:
        raise InputError(f"{_shown(node)} is imaginary or complex, and {_IMAGINARY}")
    if side == 0:
        return Quotient.of(base.ring, 0) ** exponent.sign()
    if r is None or r.q > 1000:
        return (base.log() * exponent).exp()
    return base ** int(r.floor()) * base.root(int(r.q)) ** int(r.p % r.q)
