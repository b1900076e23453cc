"""The library's exceptions."""


class LandenError(Exception):
    """Base class of every error that the library raises on purpose."""


class InputError(LandenError, ValueError):
    """The input cannot be read, or is not something that the function accepts."""


class LimitError(LandenError):
    """The input, or the work that it needs, is past one of the stated limits."""


class DivergenceError(LandenError, ArithmeticError):
    """The integral is proved to diverge. The message gives the cause.

    `direction` is "+oo", "-oo", or "none" if the integral has no limit. It and `has_principal_value` are
    None where they are not known.
    """

    direction: str | None = None
    has_principal_value: bool | None = None


class UnstableError(DivergenceError):
    """A filter is proved to be unstable."""


class UndecidedError(LandenError, ArithmeticError):
    """The answer hangs on a question that could not be settled. The message says what is known."""
