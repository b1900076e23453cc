"""The text of Certificate.v: the statement, and the hints that prove it."""

from contextlib import suppress
from typing import NamedTuple

from flint import fmpq, fmpz, fmpz_poly

from landen.algebra.evaluation import NotRational
from landen.algebra.interval import HALF_LINE, LINE, Interval
from landen.algebra.poles import has_zero
from landen.algebra.rational import RationalFunction, reflect
from landen.api.question import Question
from landen.api.solution import Solution
from landen.api.solving import solve
from landen.certificates import hints
from landen.certificates.functions import Function, NotPlain, function_of
from landen.certified.rounding import ends, round_decimal
from landen.notation import tree
from landen.notation.tokens import printable
from landen.support import caps
from landen.support.errors import DivergenceError, InputError, LimitError, UndecidedError

QUADRATURE_DIGITS = 10
_PLAIN_DIGITS = 200  # Coq reads a longer real literal too slowly
_FLOAT_BITS = 53  # CoqInterval's floats bound a longer integer too roughly

_BY_QUADRATURE = (
    "the Landen iteration needs the whole line, or an even integrand on [0, oo): "
    "this certificate takes CoqInterval's quadrature, at {} digits"
)
_IN_FLOATS = "integral with (i_degree 12, i_fuel 1000)"
_IN_BIG_FLOATS = "integral with (i_prec {}, i_degree 16, i_fuel 1000)"  # many times slower, also to fail
_FILE = """\
(** The integral exists, and lies between the two numbers.{remark} *)

From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
{needs}
Open Scope R_scope.

Theorem certificate : exists I : R,
  {integral} (fun {letter} => {function})
    {lower} {upper} I
  /\\ {low} <= I
  /\\ I <= {high}.
Proof.
  {proof}
Qed.
"""


class Theorem(NamedTuple):
    text: str
    low: str
    high: str
    digits: int
    method: str
    warnings: list[str]


def of_question(question: Question, digits: int) -> Theorem:
    caps.bits_for(digits)
    caps.require(digits, caps.CERTIFIED_DIGITS, "the number of digits in a certificate")
    f, interval, solution = _in_scope(question)
    iterates = interval == LINE or (interval == HALF_LINE and f.is_even())
    letter = question.variable if question.variable in set("stuvwxyz") else "x"
    function, remark = _function(question, f, LINE if iterates else interval, letter)
    warnings = [f"in the certificate {remark}"] if remark else []
    if iterates:
        low, high, places = _bounds(solution, digits, fmpq(1, 1000))
        found = hints.for_bounds(function.num, function.den, 2 if interval == LINE else 1, low, high)
        needs = "Require Checker."
        proof = "Checker.by_iteration {}%positive {}%positive {}%Z {}%Z.".format(*found)
    else:
        digits = min(digits, QUADRATURE_DIGITS)
        warnings.append(_BY_QUADRATURE.format(digits))
        low, high, places = _bounds(solution, digits, fmpq(1, 4))
        needs = "From Interval Require Import Tactic.\nRequire Quadrature."
        proof = _by_quadrature(function.num, function.den, interval, places)
    texts = _decimal(low, places), _decimal(high, places)
    suffix = "%long" if iterates and len(texts[0]) > _PLAIN_DIGITS else ""
    text = _FILE.format(
        remark=f"\n    Here {remark}." if remark else "",
        needs=needs + ("\nRequire Import Decimals." if suffix else ""),
        integral="is_RInt" if interval.is_bounded() else "is_RInt_gen",
        letter=letter,
        function=function.text,
        lower=_limit(interval.lower, "m_infty", interval),
        upper=_limit(interval.upper, "p_infty", interval),
        low=_literal(texts[0], suffix),
        high=_literal(texts[1], suffix),
        proof=proof,
    )
    return Theorem(text, *texts, digits, "landen" if iterates else "quadrature", warnings)


def _by_quadrature(num: fmpz_poly, den: fmpz_poly, interval: Interval, places: int) -> str:
    """The proof. The bounds leave a quarter of a unit in that place, of which a tail may take half."""
    unit = fmpq(10) ** -places
    if interval.lower is None:
        num, den, interval = reflect(num), reflect(den), interval.reflected()
    start, end = interval
    assert start is not None
    if end is not None or (far := hints.past_the_poles(den, start)) is None:
        return _quadrature(num, den, interval, unit)
    f = tree.quotient(*(tree.polynomial(p, tree.name("x")) for p in RationalFunction.of(num, den)))
    tail = solve(Question(f, "x", tree.number(fmpq(far)), tree.OO, [])).value.ball(256)
    centre = (100 * ends(tail)[0] / unit).floor() * unit / 100
    parts = Interval(start, fmpq(far)), Interval(fmpq(far), None)
    split = f"Quadrature.split_at {far} ({centre - unit / 8}) ({centre + unit / 8})."
    return "\n  ".join([split, *(_quadrature(num, den, part, unit / 2) for part in parts)])


def _quadrature(num: fmpz_poly, den: fmpz_poly, interval: Interval, width: fmpq) -> str:
    found = hints.for_quadrature(den, interval)
    if (bits := max(n.bit_length() for n in found)) > _FLOAT_BITS:
        tactic = _IN_BIG_FLOATS.format(120 + bits)
    elif hints.floats_suffice(num, den, interval, width):
        tactic = _IN_FLOATS
    else:
        tactic = f"{_IN_FLOATS} || {_IN_BIG_FLOATS.format(120)}"
    numbers = " ".join(f"({n})%Z" for n in found)
    return f"Quadrature.to_quadrature {numbers}.\n  {tactic}."


def _in_scope(question: Question) -> tuple[RationalFunction, Interval, Solution]:
    """Raises DivergenceError, or names what is out of scope."""
    if question.is_combination:
        raise InputError(
            "a certificate is for one integral: move any factor inside it, and leave out other terms"
        )
    if question.parameters:
        names, first = printable(", ".join(question.parameters)), printable(question.parameters[0])
        raise InputError(f"a certificate needs numbers: give a value to {names}, as in --at {first}=2")
    if question.pv:
        raise InputError("a certificate is for a convergent integral, and not for a principal value")
    try:
        integral = question.integral()
    except NotRational as error:
        raise InputError(f"a certificate needs a real rational function: {error}") from None
    if (solution := solve(question)).divergence is not None:
        raise _with_doubts(solution.divergence, question)
    if not isinstance(integral.f, RationalFunction):
        raise InputError("a certificate needs rational coefficients, and these are irrational")
    if integral.interval is None:
        raise InputError("a certificate needs limits that are rational or infinite")
    if not integral.f.num:
        raise InputError("the integrand is 0 or the limits are equal, so there is nothing to certify")
    return integral.f, integral.interval, solution


def _with_doubts(error: DivergenceError, question: Question) -> DivergenceError:
    """How the input was read may be why it diverges. And `certify` has no --pv."""
    notes = "".join(f"; note that {warning}" for warning in question.warnings)
    error.args = (str(error).replace(" (--pv)", "") + notes,)
    return error


def _function(
    question: Question, f: RationalFunction, interval: Interval, letter: str
) -> tuple[Function, str]:
    """As it was typed, unless a divisor vanishes on the interval. With a remark on any change."""
    with suppress(NotPlain, LimitError):
        typed = function_of(question.integrand, letter)
        if typed.den and not has_zero(typed.den, interval):
            if typed.num * f.den == typed.den * f.num:
                return typed, ""
            turned = function_of(tree.call("neg", question.integrand), letter)
            return turned, "the limits ascend, and the integrand has the opposite sign"
    lowest = tree.quotient(*(tree.polynomial(p, tree.name(letter)) for p in f))
    return function_of(lowest, letter), "the integrand is in lowest terms, with its sign for ascending limits"


def _bounds(solution: Solution, digits: int, margin: fmpq) -> tuple[fmpq, fmpq, int]:
    """The nearest decimals that leave a margin, in units of their last digit, and that digit's place."""
    ball = solution.value.ball(caps.bits_for(digits + 6))
    lower, upper = ends(ball)
    size = round_decimal(max(lower, upper, key=abs), digits + 5)
    places = digits if ball.contains(0) else -size.exponent - 5
    unit = fmpq(10) ** -places
    if upper - lower > unit:
        raise UndecidedError("the integral is too close to 0 to bound it")
    return (lower / unit - margin).floor() * unit, (upper / unit + margin).ceil() * unit, places


def _decimal(x: fmpq, places: int) -> str:
    """Positional, and always with a point."""
    places = max(places, 1)
    digits = str(abs((x * fmpz(10) ** places).p)).rjust(places + 1, "0")
    return f"{'-' if x < 0 else ''}{digits[:-places]}.{digits[-places:]}"


def _literal(decimal: str, suffix: str) -> str:
    return f"({decimal}){suffix}" if suffix and decimal.startswith("-") else decimal + suffix


def _limit(x: fmpq | None, infinity: str, interval: Interval) -> str:
    if x is None:
        return f"(Rbar_locally {infinity})"
    number = str(x) if x >= 0 and x.q == 1 else f"({x})"
    return number if interval.is_bounded() else f"(at_point {number})"
