"""What `filter_noise` returns."""

from functools import cached_property
from typing import Literal, NamedTuple

from landen.api.quantity import Quantity

Reference = Literal["dc", "peak", "given"]


class _Fields(NamedTuple):
    transfer_function: str
    discrete: bool
    conditions: list[str]
    h2_squared: Quantity
    h2_norm: Quantity
    reference: Reference
    gain: Quantity | None
    bandwidth: Quantity | None
    bandwidth_hz: Quantity | None


class FilterNoise(_Fields):
    """The figures of a stable filter, each a `Quantity`.

    `h2_squared` is (1/2π) ∫ |H|² dω over all frequencies, and `h2_norm` its root. `gain` is |H| at the
    `reference`: "dc", "peak" or "given". `bandwidth` is ∫ |H|² dω over ω > 0 divided by gain², in rad/s, and
    `bandwidth_hz` is in Hz; in discrete time they are per sample. Those three are None if the peak has no
    formula. `conditions` are the inequalities on the parameters that make the filter stable.

    Beside the tuple's fields are `warnings`, and `sampling_time`: the system's dt, or None if it has none.
    """

    sampling_time: float | None = None

    @cached_property
    def warnings(self) -> list[str]:
        return []
