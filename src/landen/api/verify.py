"""`verify`: judging a claimed value."""

import re
from contextlib import suppress
from typing import Literal, NamedTuple

from flint import arb, fmpq

from landen.algebra.evaluation import decimal_value, evaluate_constant, ring_for
from landen.algebra.quotient import Quotient
from landen.algebra.rational import simplest_between
from landen.api.arguments import Integrand, IntegrandLike, Limits, Number, read_tree
from landen.api.problem import Problem
from landen.api.question import Assumptions, Question, Values, read_at, read_question
from landen.certified.rounding import ends, round_decimal
from landen.notation import tree
from landen.notation.tree import Expr, substituted
from landen.notation.writer import as_text
from landen.support import caps
from landen.support.errors import DivergenceError, InputError, LimitError, UndecidedError
from landen.support.precision import precision

_SEARCH_BITS = 2**14  # beyond the claim's own size, how far a difference is looked for
_SHOWN_CHARACTERS = 400  # of the true value in a reason
_DIVERGES = {"diverges", "divergent"}
_DIVERGENT = tree.name("divergent")


class Verdict(NamedTuple):
    """The verdict "proved", "refuted" or "undecided", with the reason. Only a proof is true."""

    verdict: Literal["proved", "refuted", "undecided"]
    reason: str

    def __bool__(self) -> bool:
        return self.verdict == "proved"

    def __str__(self) -> str:
        return f"{self.verdict}: {self.reason}"


class Claim(NamedTuple):
    typed: Expr
    value: Quotient | None  # None if it says that the integral diverges
    truncated: bool = False  # a decimal that dots follow


def verify(
    f: IntegrandLike,
    claim: Number,
    lower: Number = 0,
    upper: Number = "oo",
    *,
    var: str | None = None,
    pv: bool = False,
    assume: Assumptions = (),
    at: Values | None = None,
) -> Verdict:
    """Whether the integral has the claimed value: proved by an exact argument, refuted, or undecided.

    A plain decimal is judged as a rounding to its last digit. "oo", "-oo" and "diverges" are claims too.
    With parameters, the claim is judged wherever the integral converges and the assumptions hold.

    >>> verify("1/(1 + x^4)", "pi/sqrt(8)").verdict
    'proved'
    >>> verify("1/(1 + x^4)", "1.11").verdict
    'proved'
    """
    return verdict_on(f, claim, lower, upper, var, pv, assume, at)[0]


def verdict_on(
    f: object,
    claim: object,
    lower: object,
    upper: object,
    var: str | None,
    pv: bool,
    assume: Assumptions,
    at: Values | None,
) -> tuple[Verdict, Question, Expr]:
    """With the integral and the claim as they were read."""
    values = read_at(at)
    question = read_question(f, lower, upper, var, assume, values).at(values)
    typed, truncated = _read_claim(claim)
    typed = substituted(typed, values) if values else typed
    if question.parameters:
        from landen.api.verify_formula import judge_formula  # only now, to keep the start-up quick

        if pv or typed == _DIVERGENT:
            raise InputError("a claim about divergence needs a value for each parameter, as in --at a=2")
        return judge_formula(question, typed), question, typed
    finite = typed != _DIVERGENT and not tree.is_infinite(typed)
    value = evaluate_constant(typed, ring_for(typed), "a claim") if finite else None
    return judge(*question.numeric(), Claim(typed, value, truncated), pv), question, typed


def _read_claim(claim: object) -> tuple[Expr, bool]:
    truncated = False
    if isinstance(claim, str):
        if claim.strip().lower() in _DIVERGES:
            return _DIVERGENT, False
        if dots := re.fullmatch(
            r"([-+−\s$]*[0-9]*\.[0-9]+)\s*(?:\.\.\.|…|\\[lc]?dots)[\s$]*", claim[:100_000]
        ):
            claim, truncated = dots[1], True
    return read_tree(claim, "the claim"), truncated


def judge(integrand: Integrand, limits: Limits, claim: Claim, pv: bool) -> Verdict:
    try:
        problem = Problem(integrand, limits, pv=pv)
    except DivergenceError as error:
        return _of_divergent(error, claim)
    except UndecidedError as error:
        return Verdict("undecided", str(error))
    if claim.value is None:
        return Verdict("refuted", f"the integral has a finite value: {_truth(problem, 20)}")
    size = claim.typed.args[0] if claim.typed.head == "neg" else claim.typed
    if size.head == "number" and not size.text.isdigit():
        return _of_decimal(problem, claim, size.text)

    value, bits, known = claim.value, 128, None
    most = _SEARCH_BITS + 4 * value.height_bits()
    most = min(most, caps.DEGREE_TIMES_DIGITS // (problem.degree + 1) // 8)
    while True:
        with precision(bits + 32):
            true = problem.value.start(bits)
            difference = true - value.ball(bits + 32)
        if not difference.contains(0) and (difference.rel_accuracy_bits() > 8 or bits > most):
            return _refuted(problem, value, true, difference)
        if bits == 128 and (known := problem.equals(claim.typed)):
            return Verdict(
                "proved", f"the integral is {_truth(problem, 20)}, and the claim equals it exactly"
            )
        if bits > most:
            break
        bits *= 4
    agreement = _agreement(true, difference)
    if known is False:
        return Verdict(
            "refuted", f"the integral is {_truth(problem, 20)}; the claim differs, though {agreement}"
        )
    return Verdict("undecided", f"{agreement}, but no exact argument shows that they are equal")


def _of_divergent(error: DivergenceError, claim: Claim) -> Verdict:
    reason = f"the integral diverges: {error}"
    if claim.value is not None:
        return Verdict("refuted", reason)
    if claim.typed.head == "name":
        return Verdict("proved", reason)
    if error.direction is None:
        return Verdict("undecided", f"{reason}; which way it goes is not known")
    claimed = "+oo" if claim.typed.head == "oo" else "-oo"
    return Verdict("proved" if error.direction == claimed else "refuted", reason)


def _of_decimal(problem: Problem, claim: Claim, text: str) -> Verdict:
    """Either neighbour is a right rounding of a tie."""
    digits, _, exponent = text.partition("e")
    unit = fmpq(10) ** (int(exponent or 0) - len(digits.partition(".")[2]))
    side, size = -1 if claim.typed.head == "neg" else 1, decimal_value(text)
    shown = len(digits.replace(".", "").lstrip("0")) + 5
    bits = caps.bits_for(shown, problem.degree)
    try:
        sides = [
            side * problem.value.compare(side * (size + unit * k), bits) for k in (fmpq(-1, 2), fmpq(1, 2))
        ]
        if sides[0] >= 0 >= sides[1]:
            return Verdict("proved", f"the integral is {_truth(problem, shown)}, which rounds to the claim")
        cut = sides[1] > 0 and side * problem.value.compare(side * (size + unit), bits) < 0
    except UndecidedError as error:
        return Verdict("undecided", str(error))
    if cut and claim.truncated:
        return Verdict("proved", f"the integral is {_truth(problem, shown)}, which starts with the claim")
    hint = "; the claim is cut off, not rounded" if cut else ""
    if size and not cut:
        with precision(bits + 32):
            true, claimed = problem.value.start(bits), arb(side * size, unit / 2)
            hint = _hint(true, claimed) if claimed.rel_accuracy_bits() > 12 else ""
    return Verdict(
        "refuted", f"the integral is {_truth(problem, shown)}, which does not round to the claim{hint}"
    )


def _refuted(problem: Problem, claim: Quotient, true: arb, difference: arb) -> Verdict:
    gap = round_decimal(difference.mid().fmpq(), 2)
    words = f"the claim is too {'small' if difference > 0 else 'large'} by about {str(gap).lstrip('-')}"
    with precision(160):
        hint = _hint(true, claim.ball(160))
    return Verdict("refuted", f"the integral is {_truth(problem, 20)}; {words}{hint}")


def _truth(problem: Problem, digits: int) -> str:
    """The exact value, if it is short, and the digits."""
    forms = []
    with suppress(LimitError):
        if (found := problem.closed_form) and tree.size(found.expression) <= _SHOWN_CHARACTERS:
            forms.append(as_text(found.expression))
    with suppress(UndecidedError):
        forms.append(str(problem.value.decimal(max(digits, 20))))
    return " ~ ".join(dict.fromkeys(forms)) or "too close to 0 to tell its sign"


def _agreement(true: arb, difference: arb) -> str:
    if not difference.is_finite():
        return "the claim could not be evaluated accurately"
    if true.contains(0) or difference.is_zero():
        return f"the two differ by less than {round_decimal(2 * difference.abs_upper().fmpq(), 1)}"
    with precision(64):
        bits = (true.abs_lower() / difference.abs_upper()).abs_lower().fmpq().floor().bit_length() - 1
    return f"the two agree to {max(bits, 0) * 30102 // 100000:,} digits"


def _hint(true: arb, claimed: arb) -> str:
    """A plain slip that the digits suggest. To be called with the working precision set."""
    if true.contains(0) or claimed.contains(0):
        return ""
    ratio, pi = true / claimed, arb.pi()
    room = min(ratio.rel_accuracy_bits() // 5, 20)  # with more, chance alone would find a fraction
    for pi_power, square in ((0, False), (1, False), (-1, False), (0, True)):
        guess = simplest_between(*ends(abs(ratio / pi**pi_power) ** (1 + square)), room)
        if guess is None or guess.height_bits() > room:
            continue
        above = tree.product(tree.number(guess.p), *[tree.PI] * (pi_power > 0))
        slip = tree.quotient(above, tree.product(tree.number(guess.q), *[tree.PI] * (pi_power < 0)))
        if slip == tree.ONE:
            return "; it seems to have the wrong sign" * (ratio < 0)
        slip = tree.call("sqrt", slip) if square else slip
        return f"; the integral seems to be the claim times {'-' * (ratio < 0)}{as_text(slip)}"
    return ""
