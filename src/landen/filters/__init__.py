"""`filter_noise`: the H2 norm and the equivalent noise bandwidth of a transfer function."""

from typing import Any, Literal

from landen.api.arguments import Number, read_tree
from landen.api.question import Assumptions, Question, Values, read_at, read_question
from landen.filters.figures import FilterNoise
from landen.notation.from_sympy import is_sympy
from landen.notation.tree import Expr

__all__ = ["FilterNoise", "analyse", "filter_noise"]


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

    `system` is text or a SymPy expression, in s or, for discrete time, in z; (b, a), (zeros, poles, gain),
    (A, B, C, D) or second-order sections as scipy.signal returns them, with `discrete=True` or a last item dt
    for a digital design; or a system of SciPy or python-control. The bandwidth is against the `gain` given,
    or that at DC, or the peak if that is 0 within the rounding of the floats.
    Raises UnstableError, or DivergenceError if the gain does not fall off at high frequencies.

    >>> noise = filter_noise("wp^2/(s^2 + wp*s/Q + wp^2)")
    >>> noise.h2_squared, noise.conditions
    (Symbol('Q')*wp/2, ["Symbol('Q')*wp > 0"])
    >>> filter_noise(([1], [1, 2, 2, 1])).bandwidth
    pi/3
    """
    return analyse(system, gain, discrete, var, assume, at)[0]


def analyse(
    system: Any, gain: Any, discrete: bool | None, var: str | None, assume: Assumptions, at: Values | None
) -> tuple[FilterNoise, Question, list[Expr]]:
    """The figures, the filter as it was read, and the conditions."""
    from landen.filters.designs import analyse_design  # only now, to keep the start-up quick
    from landen.filters.noise import figures_of

    values = read_at(at)
    if isinstance(gain, str) and gain.lower() in ("dc", "peak"):
        gain = gain.lower()
    elif gain is not None:
        gain = read_tree(gain, "the gain")
    if not isinstance(system, str) and not is_sympy(system):
        return *analyse_design(system, gain, discrete, var, assume, values), []
    question = read_question(system, 0, "oo", var, assume, values, "sz")
    if isinstance(gain, Expr):
        question, gain = question.beside(gain, values)
    else:
        question = question.at(values)
    discrete = question.variable == "z" if discrete is None else discrete
    noise, conditions = figures_of(question, gain, discrete)
    noise.warnings += question.warnings
    return noise, question, conditions
