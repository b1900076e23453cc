"""Exact and certified definite integrals of rational functions.

>>> import landen
>>> landen.integrate("1/(1 + x^4)").decimal(25)
'1.110720734539591561753970'
"""

from typing import TYPE_CHECKING

from landen import theorems
from landen.api.antiderivatives import Antiderivative, antiderivative
from landen.api.arguments import from_ascending, from_descending
from landen.api.calls import enclose, integrate
from landen.api.claim import Verdict
from landen.api.quantity import Quantity
from landen.api.result import Integral
from landen.api.verify import verify
from landen.batches import batch
from landen.certificates import Certificate, certify
from landen.documents import check
from landen.filters import FilterNoise, filter_noise
from landen.support.errors import (
    DivergenceError,
    InputError,
    LandenError,
    LimitError,
    UndecidedError,
    UnstableError,
)

if TYPE_CHECKING:
    from landen.documents.claims import Finding
else:

    def __getattr__(name: str) -> object:
        """`Finding` is imported when it is used, to keep the start-up quick."""
        if name != "Finding":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from landen.documents.claims import Finding

        return Finding


__version__ = "0.1.0"

__all__ = [
    "Antiderivative",
    "Certificate",
    "DivergenceError",
    "FilterNoise",
    "Finding",
    "InputError",
    "Integral",
    "LandenError",
    "LimitError",
    "Quantity",
    "UndecidedError",
    "UnstableError",
    "Verdict",
    "antiderivative",
    "batch",
    "certify",
    "check",
    "enclose",
    "filter_noise",
    "from_ascending",
    "from_descending",
    "integrate",
    "theorems",
    "verify",
]

for _error in (LandenError, InputError, LimitError, DivergenceError, UnstableError, UndecidedError):
    _error.__module__ = __name__  # tracebacks and pickles then show the public name
