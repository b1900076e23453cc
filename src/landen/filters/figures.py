"""`filter_noise`: the H2 norm and the equivalent noise bandwidth of a transfer function."""

from typing import Any, Literal, NamedTuple

from landen.api.arguments import Number
from landen.api.quantity import Quantity
from landen.api.question import Assumptions, Values


class FilterNoise(NamedTuple):
    """The figures of a stable filter, each a `Quantity`.

    `h2_squared` is (1/2π) ∫ |H|² dω over all frequencies, and `h2_norm` its root. `gain` is |H| at the
    `reference`: "dc", "peak" or "given". `bandwidth` is ∫ |H|² dω over ω > 0 divided by gain², in rad/s, and
    `bandwidth_hz` is in Hz; in discrete time they are per sample. Those three are None if the peak has no
    formula. `conditions` are the inequalities on the parameters that make the filter stable.
    """

    transfer_function: str
    discrete: bool
    conditions: list[str]
    h2_squared: Quantity
    h2_norm: Quantity
    reference: Literal["dc", "peak", "given"]
    gain: Quantity | None
    bandwidth: Quantity | None
    bandwidth_hz: Quantity | None


def filter_noise(
    system: Any,
    *,
    gain: 'Literal["dc", "peak"] | Number | None' = None,
    discrete: bool | None = None,
    var: str | None = None,
    assume: Assumptions = (),
    at: Values | None = None,
) -> FilterNoise:
    """The noise figures of a stable filter.

    `system` is text or a SymPy expression, in s or, for discrete time, in z; (b, a) or (zeros, poles, gain)
    as scipy.signal returns them, with `discrete=True` for a digital design; or a system of SciPy or
    python-control. The bandwidth is against the `gain` given, or that at DC, or the peak if that is 0.
    Raises UnstableError, or DivergenceError if the gain does not fall off at high frequencies.

    >>> noise = filter_noise("wp^2/(s^2 + wp*s/Q + wp^2)")
    >>> noise.h2_squared, noise.conditions
    (Symbol('Q')*wp/2, ["Symbol('Q')*wp > 0"])
    >>> filter_noise(([1], [1, 2, 2, 1])).bandwidth
    pi/3
    """
    from landen.filters.noise import analyse  # only now, to keep the start-up quick

    return analyse(system, gain, discrete, var, assume, at)[0]
