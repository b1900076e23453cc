"""Exact and certified definite integrals of rational functions.

>>> import landen
>>> landen.integrate("1/(1 + x^4)").decimal(25)
'1.110720734539591561753970'
"""

from landen import theorems
from landen._errors import DivergenceError, InputError, LandenError, LimitError, UndecidedError
from landen._integral import Integral, enclose, integrate
from landen._reading import from_ascending, from_descending
from landen._verify import Verdict, verify

__version__ = "0.1.0"

__all__ = [
    "DivergenceError",
    "InputError",
    "Integral",
    "LandenError",
    "LimitError",
    "UndecidedError",
    "Verdict",
    "enclose",
    "from_ascending",
    "from_descending",
    "integrate",
    "theorems",
    "verify",
]

for _error in (LandenError, InputError, LimitError, DivergenceError, UndecidedError):
    _error.__module__ = __name__  # tracebacks and pickles then show the public name
