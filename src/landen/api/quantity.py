"""What all results share: an exact form, certified digits, and the ways out to other libraries."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from importlib import import_module
from typing import Any

from flint import arb, fmpq

from landen.certified.rounding import ends
from landen.certified.value import Value
from landen.notation import tree
from landen.notation.names import names_in
from landen.notation.to_sympy import to_sympy
from landen.notation.tree import Expr, substituted
from landen.notation.writer import as_latex, as_sympy_text, decimal_as_latex
from landen.support import caps
from landen.support.errors import InputError, LimitError, UndecidedError


def is_equal(a: Expr, b: Expr) -> bool | None:
    """For two constants, by an exact argument. None if there is none."""
    from landen.exact.identities import are_equal  # only now, to keep the start-up quick

    with suppress(LimitError, UndecidedError):
        return are_equal(a, b)
    return None


def as_mpf(value: Value, prec: int, rounding: str) -> Any:
    """A directed rounding starts from the ball's end on that side."""
    mpmath = import_module("mpmath")

    def rounded(x: fmpq) -> Any:
        return mpmath.libmp.from_rational(int(x.p), int(x.q), prec, rounding)

    if rounding == "n":
        return mpmath.make_mpf(
            value.rounded(prec, rounded, lambda y: fmpq(*map(int, mpmath.libmp.to_rational(y))))
        )
    lower, upper = ends(value.ball(prec + 32))
    by_size = (max if rounding == "u" else min)(lower, upper, key=abs)
    return mpmath.make_mpf(rounded({"f": lower, "c": upper}.get(rounding, by_size)))


class Exact(ABC):
    """A real number, or a formula in parameters. `sympy.sympify`, `mpmath.mpf` and `float` accept it."""

    _symbols: Mapping[str, Expr]  # the caller's own, as `Question.symbols` gives them

    @property
    @abstractmethod
    def _expression(self) -> Expr | None: ...

    @abstractmethod
    def _certified(self, digits: int) -> Value:
        """Checks that so many digits may be asked for."""

    @property
    def exact(self) -> str | None:
        """The exact value, as text that SymPy reads, or None if none is known."""
        return None if self._expression is None else as_sympy_text(self._expression)

    @property
    def latex(self) -> str | None:
        """The exact value in LaTeX."""
        return None if self._expression is None else as_latex(self._expression)

    def decimal(self, digits: int = 30) -> str:
        """The value correctly rounded to this many significant digits, ties to even. Zero is "0".

        Raises UndecidedError if the value cannot be told from zero, or from a tie, nor proved to be one.
        """
        return str(self._certified(digits).decimal(int(digits)))

    def ball(self, digits: int = 30) -> arb:
        """A ball that holds the value, as `enclose` describes it."""
        return self._certified(digits).ball(caps.bits_for(digits))

    def __float__(self) -> float:
        return self._certified(17).nearest_float()

    def _sympy_(self) -> Any:
        if self._expression is None:
            raise InputError("there is no exact value here: use the digits")
        return to_sympy(substituted(self._expression, self._symbols))

    def _mpmath_(self, prec: int, rounding: str) -> Any:
        """Computed afresh at each precision."""
        return as_mpf(self._certified(prec * 31 // 100 + 1), prec, rounding)

    def _latex_(self) -> str:
        return self.latex or rf"\approx {decimal_as_latex(self.decimal(15))}"

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self._latex_()}$"


class Quantity(Exact):
    """One figure of a filter."""

    def __init__(
        self,
        expression: Expr | None,
        ball: Callable[[int], arb] | None = None,
        symbols: Mapping[str, Expr] | None = None,
    ) -> None:
        self._tree, self._ball, self._symbols = expression, ball, symbols or {}
        self._value = Value(self._attempt, self._equals)

    @property
    def _expression(self) -> Expr | None:
        return self._tree

    def _certified(self, digits: int) -> Value:
        caps.bits_for(digits)
        if self._tree is not None and (names := names_in(self._tree)):
            raise InputError(f"digits need a value for {', '.join(sorted(names))}")
        return self._value

    def _attempt(self, bits: int) -> arb:
        from landen.exact.balls import ball_of

        make, extra = self._ball or partial(ball_of, self._tree or tree.ZERO), 32
        while not (ball := make(bits + extra)).is_finite():
            extra *= 4
        return ball

    def _equals(self, r: fmpq) -> bool | None:
        return None if self._tree is None else is_equal(self._tree, tree.number(r))

    def __reduce__(self) -> tuple[Any, ...]:
        bare = None if self._tree is None else substituted(self._tree, {})
        return Quantity, (bare, self._ball, self._symbols)

    def __repr__(self) -> str:
        return self.exact or self.decimal(17)
