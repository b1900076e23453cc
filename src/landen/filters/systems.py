"""Reading a transfer function from arrays, or from the objects of SciPy and python-control."""

from collections.abc import Iterable
from numbers import Complex, Real
from typing import Any

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz_poly

from landen.api.arguments import from_descending, read_rational
from landen.support import caps
from landen.support.errors import InputError

_CONJUGATE = fmpq(1, 10**9)  # how far, relatively, rounded roots may be from coming in conjugate pairs
_STATES = 200


def read_system(system: Any, discrete: bool | None) -> tuple[tuple[fmpq_poly, fmpq_poly], bool]:
    """Numerator and denominator, in s or in z, and whether the time is discrete."""
    if not isinstance(system, tuple | list):
        return _from_object(system, discrete)
    if len(system) == 2 and all(isinstance(p, fmpz_poly | fmpq_poly) for p in system):
        return (fmpq_poly(system[0]), fmpq_poly(system[1])), bool(discrete)
    if len(system) == 3:
        return _from_roots(*system), bool(discrete)
    if len(system) != 2:
        raise InputError("expected (b, a) or (zeros, poles, gain)")
    b, a = map(_flat, system)
    if discrete:  # as in scipy.signal, these are the coefficients of 1, 1/z, 1/z², …
        b, a = (p + [0] * (max(len(b), len(a)) - len(p)) for p in (b, a))
    return from_descending(b, a), bool(discrete)


def _from_object(system: Any, discrete: bool | None) -> tuple[tuple[fmpq_poly, fmpq_poly], bool]:
    if not hasattr(system, "dt"):
        advice = "; second-order sections must be multiplied out, or passed as zeros, poles and gain"
        raise InputError(
            f"a {type(system).__name__} is not a transfer function" + advice * hasattr(system, "ndim")
        )
    if discrete is not None and discrete != bool(system.dt):
        raise InputError(
            f"the system's time is {'discrete' if system.dt else 'continuous'}, against discrete={discrete}"
        )
    if hasattr(system, "gain") and not callable(system.zeros):
        pair = _from_roots(system.zeros, system.poles, system.gain)
    elif hasattr(system, "num"):
        pair = from_descending(_flat(system.num), _flat(system.den))
    elif hasattr(system, "A"):
        pair = _from_states(system)
    else:
        raise InputError(f"a {type(system).__name__} is not a transfer function")
    return pair, bool(system.dt)


def _flat(values: Any) -> list[Any]:
    """One input and one output may still come wrapped in lists of length 1."""
    listed = _listed(values)
    while any(isinstance(c, Iterable) and not isinstance(c, str) for c in listed):
        if len(listed) != 1:
            raise InputError("the system must have one input and one output")
        listed = _listed(listed[0])
    return [c.real if isinstance(c, complex) and not c.imag else c for c in listed]


def _listed(values: Any) -> list[Any]:
    values = values.tolist() if hasattr(values, "tolist") else values
    return list(values) if isinstance(values, Iterable) and not isinstance(values, str) else [values]


def _from_roots(zeros: Any, poles: Any, gain: Any) -> tuple[fmpq_poly, fmpq_poly]:
    gains = _flat(gain)
    if len(gains) != 1:
        raise InputError("the gain must be one number")
    return _with_roots(zeros, "zeros") * read_rational(gains[0], "the gain"), _with_roots(poles, "poles")


def _with_roots(roots: Any, what: str) -> fmpq_poly:
    """The real part of Π (s - r), exactly."""
    listed = _flat(roots)
    caps.require(len(listed), caps.FILTER_ORDER, "the order of a filter")
    real, imaginary, size = fmpq_poly([1]), fmpq_poly([]), fmpq_poly([1])
    for root in listed:
        parts = (
            (root.real, root.imag) if isinstance(root, Complex) and not isinstance(root, Real) else (root, 0)
        )
        u, v = (read_rational(part, f"one of the {what}") for part in parts)
        linear = fmpq_poly([-u, 1])
        real, imaginary = real * linear + imaginary * v, imaginary * linear - real * v
        size *= fmpq_poly([abs(u) + abs(v), 1])
    if any(abs(c) > _CONJUGATE * size[k] for k, c in enumerate(imaginary.coeffs())):
        raise InputError(f"the {what} do not come in conjugate pairs, so the filter is not real")
    return real


def _from_states(system: Any) -> tuple[fmpq_poly, fmpq_poly]:
    """C(sI - A)⁻¹B is det(sI - A + BC)/det(sI - A) - 1."""
    caps.require(len(system.A), _STATES, "the number of states")
    a, b, c, d = (
        fmpq_mat([[read_rational(x, "an entry") for x in row] for row in _listed(matrix)])
        for matrix in (system.A, system.B, system.C, system.D)
    )
    if (d.nrows(), d.ncols()) != (1, 1):
        raise InputError("the system must have one input and one output")
    if not a.nrows():
        return fmpq_poly([d[0, 0]]), fmpq_poly([1])
    return (a - b * c).charpoly() + a.charpoly() * (d[0, 0] - 1), a.charpoly()
