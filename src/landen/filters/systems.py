"""Reading a transfer function from the tuples, arrays and objects of SciPy and python-control."""

from collections.abc import Iterable, Iterator, Sequence
from math import prod
from numbers import Complex, Real
from typing import Any

from flint import fmpq, fmpq_mat, fmpq_poly

from landen.api.arguments import from_descending, polynomial_of, read_rational
from landen.filters.rounding import Design, unit_of
from landen.support import caps
from landen.support.errors import InputError

_CONJUGATE = fmpq(1, 10**9)  # how far, relatively, rounded roots may be from coming in conjugate pairs
_STATES = 200
_TRIPLE = (
    "this triple is ambiguous. If it is (num, den, dt), write ([num], den, dt), as cont2discrete does. "
    "If it is (zeros, poles, gain), write the poles as complex numbers, or pass discrete=False if analog"
)
_TWO_ROWS = "two rows of six are ambiguous: a tuple is read as (b, a), and an array or list as sections"


def read_system(system: Any, discrete: bool | None, notes: list[str]) -> tuple[Design, bool, Any]:
    """The filter, whether its time is discrete, and its sampling time. A doubt is added to the `notes`."""
    if isinstance(system, tuple | list):  # an iterator can be looked at only once
        parts = [list(p) if isinstance(p, Iterator) else p for p in system]
        system = parts if isinstance(system, list) else tuple(parts)
    if hasattr(system, "dt"):
        parts, dt = _parts_of(system)
    elif _are_sections(system, notes):
        return _from_sections(_listed(system), unit_of(system), discrete), bool(discrete), None
    elif not isinstance(system, tuple | list):
        raise InputError(f"a {type(system).__name__} is not a transfer function")
    elif _ends_in_dt(system, discrete, notes):
        *parts, dt = system
    else:
        parts, dt = list(system), None
        if discrete and len(parts) == 2 and all(polynomial_of(p) is None for p in parts):
            return _from_delays(*parts), True, None
    if not isinstance(dt, bool | None) and read_rational(dt, "the sampling time") < 0:
        raise InputError("the sampling time is negative")
    if dt is not None and discrete not in (None, bool(dt)):
        raise InputError(
            f"the system's time is {'discrete' if dt else 'continuous'}, against discrete={discrete}"
        )
    if len(parts) not in _READERS:
        raise InputError(
            "expected (b, a), (zeros, poles, gain) or (A, B, C, D), with or without dt, or sections"
        )
    return _READERS[len(parts)](*parts), bool(dt or discrete), dt if dt and dt is not True else None


def _parts_of(system: Any) -> tuple[list[Any], Any]:
    """And dt as python-control has it: 0 for continuous time, and None if the time is not specified."""
    dt = system.dt
    if dt is None and hasattr(system, "to_zpk"):  # SciPy's classes tell the time
        dt = not hasattr(system, "to_discrete")
    for names in (("zeros", "poles", "gain"), ("num", "den"), ("A", "B", "C", "D")):
        if hasattr(system, names[-1]):
            return [getattr(system, name) for name in names], dt
    raise InputError(f"a {type(system).__name__} is not a transfer function")


def _are_sections(system: Any, notes: list[str]) -> bool:
    """Two sections have the shape of (b, a) of order 5, but SciPy makes each denominator start with 1."""
    rows = _listed(system)
    if not rows or any(_depth(row) != 1 or len(_listed(row)) != 6 for row in rows):
        return False
    if len(rows) != 2:
        return True
    monic = all(next(filter(None, _listed(row)[3:]), 0) == 1 for row in rows)
    if not monic and isinstance(system, tuple | list):
        return False
    if not monic or isinstance(system, tuple) or not unit_of(system):
        notes.append(_TWO_ROWS)
    return not isinstance(system, tuple)


def _ends_in_dt(parts: Sequence[Any], discrete: bool | None, notes: list[str]) -> bool:
    if len(parts) == 4:
        if not _depth(parts[0]) or (_depth(parts[0]) == 1 and _depth(parts[3])):
            raise InputError("four parts are ambiguous: write (A, B, C, D) as matrices, or zeros as a list")
        return _depth(parts[0]) == 1
    if len(parts) != 3:
        return len(parts) == 5
    first, second, last = parts
    has_polynomial = any(polynomial_of(p) is not None for p in (first, second))
    if isinstance(last, bool | None) or _depth(first) == 2 or has_polynomial:
        return True
    num, den = _flat(first), _flat(second)
    if discrete is False or not num or len(den) < 2 or any(isinstance(c, complex) for c in _listed(second)):
        return False
    if all(isinstance(c, Real) for c in (*num, *den, last)) and any(num) and last > 0 and den[0] > 0:
        if den[0] == 1:  # as SciPy's denominators start, while a pole at 1 is unstable in either time
            raise InputError(_TRIPLE)
        notes.append(f"read as zeros, poles and gain, but {_TRIPLE}")
    return False


def _depth(values: Any) -> int:
    """0 for a number or a polynomial, 1 for a list of them, and 2 for a list of lists."""
    if not _is_list(values):
        return 0
    return 2 if any(map(_is_list, _listed(values))) or getattr(values, "ndim", 0) > 1 else 1


def _is_list(values: Any) -> bool:
    return isinstance(values, Iterable) and not isinstance(values, str) and polynomial_of(values) is None


def _listed(values: Any) -> list[Any]:
    values = values.tolist() if hasattr(values, "tolist") else values
    return list(values) if _is_list(values) else [values]


def _flat(values: Any) -> list[Any]:
    """One input and one output may still come wrapped in lists of length 1."""
    listed = _listed(values)
    while any(map(_is_list, listed)):
        if len(listed) != 1:
            raise InputError("the system must have one input and one output")
        listed = _listed(listed[0])
    return [c.real if isinstance(c, complex) and not c.imag else c for c in listed]


def _polynomial(p: Any) -> fmpq_poly:
    known = polynomial_of(p)
    return from_descending(_flat(p), [1])[0] if known is None else known


def _from_coefficients(num: Any, den: Any) -> Design:
    b, a = _polynomial(num), _polynomial(den)
    return Design(b, a, [(b, a)], (unit_of(num), unit_of(den)))


def _from_delays(num: Any, den: Any) -> Design:
    """From the coefficients of 1, 1/z, 1/z², …, as in scipy.signal."""
    b, a = _flat(num), _flat(den)
    b, a = b + [0] * (len(a) - len(b)), a + [0] * (len(b) - len(a))
    return _from_coefficients(b, a)._replace(units=(unit_of(num), unit_of(den)))


def _from_sections(rows: list[Any], unit: fmpq, discrete: bool | None) -> Design:
    caps.require(2 * len(rows), caps.FILTER_ORDER, "the order of a filter")
    sections = [(_polynomial(row[:3]), _polynomial(row[3:])) for row in map(_listed, rows)]
    b, a = (prod(side, start=fmpq_poly([1])) for side in zip(*sections, strict=True))
    if discrete is None and b.degree() >= a.degree():
        raise InputError(
            "second-order sections do not tell their time: if these are digital, pass discrete=True"
        )
    return Design(b, a, sections, (unit, unit))


def _from_roots(zeros: Any, poles: Any, gain: Any) -> Design:
    gains = _flat(gain)
    if len(gains) != 1:
        raise InputError("the gain must be one number")
    (b, _), (a, mismatch) = _with_roots(zeros, "zeros"), _with_roots(poles, "poles")
    units = unit_of(zeros), max(unit_of(poles), mismatch)
    return Design(b * read_rational(gains[0], "the gain"), a, [], units)


def _with_roots(roots: Any, what: str) -> tuple[fmpq_poly, fmpq]:
    """The real part of Π (s - r), exactly, and the relative size of the imaginary part."""
    listed = _flat(roots)
    caps.require(len(listed), caps.FILTER_ORDER, "the order of a filter")
    real, imaginary, size = fmpq_poly([1]), fmpq_poly([]), fmpq_poly([1])
    for root in listed:
        is_complex = isinstance(root, Complex) and not isinstance(root, Real)
        parts = (root.real, root.imag) if is_complex else (root, 0)
        u, v = (read_rational(part, f"one of the {what}") for part in parts)
        linear = fmpq_poly([-u, 1])
        real, imaginary = real * linear + imaginary * v, imaginary * linear - real * v
        size *= fmpq_poly([abs(u) + abs(v), 1])
    mismatch = max((abs(c) / size[k] for k, c in enumerate(imaginary.coeffs()) if c), default=fmpq(0))
    if mismatch > _CONJUGATE:
        raise InputError(f"the {what} do not come in conjugate pairs, so the filter is not real")
    return real, mismatch


def _from_states(*matrices: Any) -> Design:
    """C(sI - A)⁻¹B is det(sI - A + BC)/det(sI - A) - 1."""
    rows = _listed(matrices[0])
    caps.require(n := len(rows), _STATES, "the number of states")
    a, b, c, d = (
        [read_rational(x, "an entry") for row in _listed(matrix) for x in _listed(row)] for matrix in matrices
    )
    if any(len(_listed(row)) != n for row in rows) or (len(b), len(c), len(d)) != (n, n, 1):
        raise InputError("the system must have one input and one output, and a square matrix A")
    den = fmpq_mat(n, n, a).charpoly()
    num = (fmpq_mat(n, n, a) - fmpq_mat(n, 1, b) * fmpq_mat(1, n, c)).charpoly() + den * (d[0] - 1)
    companion = all(x in (0, 1) for x in a[n:])  # its first row holds the coefficients
    return Design(num, den, [(num, den)] if companion else [], (unit_of(matrices), unit_of(matrices[0])))


_READERS: dict[int, Any] = {2: _from_coefficients, 3: _from_roots, 4: _from_states}
