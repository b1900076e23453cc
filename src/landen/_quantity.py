"""One figure of a result: a number, or a formula in parameters."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from flint import arb, fmpq

from landen import _limits
from landen._errors import InputError, LimitError
from landen.algebra import tree
from landen.algebra.tree import Expr
from landen.certified.value import Value
from landen.notation.meaning import evaluate, ring_for
from landen.notation.names import names_in
from landen.notation.writer import as_latex, as_sympy_text

_PATIENCE = 4096


def is_equal(a: Expr, b: Expr) -> bool | None:
    """For two constants, by an exact argument. None if there is none."""
    from landen.exact.identities import is_zero

    difference = tree.call("+", a, tree.call("neg", b))
    with suppress(LimitError):
        return is_zero(evaluate(difference, "", ring_for(difference)))
    return None


class Quantity:
    """Its exact form, and unless that holds parameters its certified digits."""

    def __init__(self, expression: Expr | None, ball: Callable[[int], arb] | None = None) -> None:
        self._expression, self._ball = expression, ball
        self._value = Value(self._attempt, self._equals, _PATIENCE)

    def _attempt(self, bits: int) -> arb:
        from landen.exact.balls import ball_of

        if self._expression is not None and (names := names_in(self._expression)) and not self._ball:
            raise InputError(f"there are no digits while {', '.join(sorted(names))} has no value")
        make = self._ball or partial(ball_of, self._expression or tree.ZERO)
        extra = 32
        while not (ball := make(bits + extra)).is_finite():
            extra *= 4
        return ball

    def _equals(self, r: fmpq) -> bool | None:
        return None if self._expression is None else is_equal(self._expression, tree.number(r))

    @property
    def exact(self) -> str | None:
        """As text that SymPy reads."""
        return self._expression and as_sympy_text(self._expression)

    @property
    def latex(self) -> str | None:
        return self._expression and as_latex(self._expression)

    def decimal(self, digits: int = 30) -> str:
        """Correctly rounded to this many significant digits."""
        _limits.bits_for(digits)
        return str(self._value.decimal(int(digits)))

    def ball(self, digits: int = 30) -> arb:
        return self._value.ball(_limits.bits_for(digits))

    def __float__(self) -> float:
        return self._value.nearest_float()

    def __repr__(self) -> str:
        return self.exact or self.decimal(17)

    def _sympy_(self) -> Any:
        from landen.notation.to_sympy import to_sympy

        return to_sympy(self._expression)
