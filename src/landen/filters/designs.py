"""The figures of a filter that comes as numbers, with warnings of what they might hide."""

from typing import Any

from landen.api.question import Assumptions, Question, read_question
from landen.filters.figures import FilterNoise
from landen.filters.noise import figures_of
from landen.filters.systems import read_system
from landen.notation.tree import Expr
from landen.support.errors import DivergenceError, InputError, UnstableError

_NEAR = (
    "a pole is within the floats' rounding of the boundary of stability, so rounding may have decided this"
)
_ROUNDING = (
    "the gain at DC is 0 within the floats' rounding, so this bandwidth is meaningless: use gain='peak'"
)
_LOW = "the bandwidth is against the gain at DC, which is far below the peak: for the peak, pass gain='peak'"
_FAR = 8  # 18 dB, so that a stop band of 20 dB counts


def analyse_design(
    system: Any, gain: Any, discrete: bool | None, var: Any, assume: Assumptions, values: dict[str, Expr]
) -> tuple[FilterNoise, Question]:
    var, notes = _variable(system, var), list[str]()
    design, discrete, dt = read_system(system, True if discrete is None and var == "z" else discrete, notes)
    var = var or ("z" if discrete else "s")
    question = read_question((design.b, design.a), 0, "oo", var, assume, values).at(values)
    vanishes = design.vanishes_at_dc(discrete)
    try:
        noise, _ = figures_of(question, "peak" if gain is None and vanishes else gain, discrete)
    except DivergenceError as error:
        if isinstance(error, UnstableError) and design.is_near_boundary(discrete):
            notes.append(_NEAR)
        raise type(error)("; ".join([str(error), *notes])) from None
    if design.is_near_boundary(discrete):
        notes.append(_NEAR)
    if noise.reference == "dc" and vanishes:
        notes.append(_ROUNDING)
    elif noise.reference == "dc" and gain is None and noise.bandwidth_hz:
        dc, top = design.gains(discrete)
        # On the circle the mean of |H|², which is 2·dc²·bandwidth, is below the peak's square too.
        if top > _FAR * dc or (discrete and 2 * noise.bandwidth_hz.ball(5) > _FAR**2):
            notes.append(_LOW)
    if dt:
        notes.append(
            f"the bandwidths are per sample: divide them by the sampling time, {dt}, for rad/s and Hz"
        )
    noise.warnings, noise.sampling_time = [*question.warnings, *notes], dt
    return noise, question


def _variable(system: Any, var: Any) -> str | None:
    """SymPy's polynomials name theirs."""
    parts = system if isinstance(system, tuple | list) else ()
    names = {str(name) for name in (var, *(getattr(p, "gen", None) for p in parts)) if name is not None}
    if len(names) > 1:
        raise InputError(f"the filter has more than one variable: {', '.join(sorted(names))}")
    return min(names, default=None)
