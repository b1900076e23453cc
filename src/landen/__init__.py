"""Exact and certified definite integrals of rational functions.

>>> import landen
>>> landen.integrate("1/(1 + x^4)").decimal(25)
'1.110720734539591561753970'
"""

from landen import theorems
from landen._batch import batch
from landen._errors import DivergenceError, InputError, LandenError, LimitError, UndecidedError, UnstableError
from landen._filters import FilterNoise, filter_noise
from landen._integral import enclose, integrate
from landen._quantity import Quantity
from landen._reading import from_ascending, from_descending
from landen._result import Integral
from landen._verify import Verdict, verify

__version__ = "0.1.0"

__all__ = [
    "DivergenceError",
    "FilterNoise",
    "InputError",
    "Integral",
    "LandenError",
    "LimitError",
    "Quantity",
    "UndecidedError",
    "UnstableError",
    "Verdict",
    "batch",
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
