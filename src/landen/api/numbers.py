"""Judging a claim without parameters: balls refute, and only an exact argument proves."""

from contextlib import suppress
from math import comb

from flint import acb, arb, fmpq

from landen.algebra.assumptions import selected
from landen.algebra.element import Element
from landen.algebra.evaluation import Undefined, decimal_value, expanded
from landen.algebra.principal import parts_of
from landen.algebra.rational import simplest_between
from landen.api.claim import Claim, Verdict
from landen.api.combination import Combination
from landen.api.question import Question
from landen.api.solution import Solution
from landen.api.solving import solve
from landen.certified.rounding import ends, round_decimal
from landen.certified.trees import Balls
from landen.certified.value import Value
from landen.exact.balls import complex_ball_of
from landen.notation import tree
from landen.notation.tree import Expr
from landen.notation.writer import as_text, complex_as_text
from landen.support import caps
from landen.support.errors import DivergenceError, InputError, LimitError, UndecidedError
from landen.support.precision import precision

_FIRST_BITS = 128
_SEARCH_BITS = 2**14  # beyond the claim's own size, how far a difference is looked for
_SHOWN_CHARACTERS = 400  # of the true value in a reason
_BINOMIALS = 1000  # a larger one is left to the field, which knows its limits
_DOUBLE_DIGITS = 15  # a float with no more may have been typed as a decimal


def judge_number(solution: Solution, claim: Claim, must_be_real: bool = True) -> Verdict:
    """A claim that is not real is bad input, or if it came from a formula or names i, refuted."""
    if claim.kind == "divergent":
        if solution.divergence is None or solution.is_finite:
            return Verdict("refuted", f"{solution.subject} has a finite value: {_truth(solution, 20)}")
        return _of_divergent(solution.divergence, claim.value)
    other = _solved(claim.value)
    if other is not None and not other.is_finite:
        if not solution.is_finite:
            return Verdict("undecided", "both sides diverge")
        return Verdict._of_divergence(f"the other side diverges: {other.divergence}")
    real, imaginary = parts_of(claim.value) if other is None else other.in_balls
    if not solution.is_finite:
        return Verdict._of_divergence(f"the integral diverges: {solution.divergence}")
    if solution.imaginary is not None:
        if not imaginary.ball(2 * _FIRST_BITS).overlaps(solution.imaginary.start(_FIRST_BITS)):
            return Verdict("refuted", f"{_is(solution)}, and the claim has another imaginary part")
        if claim.kind != "exact" and not solution.imaginary.equals(fmpq(0)):
            return Verdict("undecided", f"{_is(solution)}, which is not proved to be real")
    elif not imaginary.ball(_FIRST_BITS).contains(0):
        if must_be_real and not any(node.head == "I" for node in tree.walk(claim.value)):
            raise InputError("the claim is not real: it has an imaginary part")
        return Verdict("refuted", f"{_is(solution)}, and the claim is not real")
    if claim.kind == "exact":
        return _of_exact(solution, real, claim.value if other is None else other.expression)
    return _of_float(solution, claim) if claim.kind == "float" else _of_decimal(solution, claim)


def agrees(solution: Solution, claim: Expr) -> bool | None:
    """Whether 30 digits agree, which proves nothing. None if a first look does not show it."""
    other = _solved(claim)
    if not solution.is_finite or (other is not None and not other.is_finite):
        return None
    claimed = complex_ball_of(_written_out(claim), 2 * _FIRST_BITS) if other is None else None
    if claimed is not None and claimed.rel_accuracy_bits() > _FIRST_BITS:
        real, imaginary = claimed.real, claimed.imag
    else:  # the field is slower, but knows a zero or a branch cut when it meets one
        parts = other.in_balls if other else parts_of(claim)
        real, imaginary = (part.ball(2 * _FIRST_BITS) for part in parts)
    with precision(2 * _FIRST_BITS):
        true, claimed = solution.start(_FIRST_BITS), acb(real, imaginary)
        return true.overlaps(claimed) and (_is_close(abs(true), abs(true - claimed)) or None)


def _written_out(claim: Expr) -> Expr:
    """Without sums, and with its binomials as numbers. Then balls can evaluate it, and no field is needed."""

    def visit(node: Expr, args: list[Expr]) -> Expr:
        node = node._replace(args=tuple(args))
        if node.head == "binomial" and not tree.names_in(node):
            n, k = (_whole(arg) for arg in args)
            if n is not None and k is not None and 0 <= k <= n <= _BINOMIALS:
                return tree.number(comb(n, k))
        return node

    claim = selected(claim)
    if not any(node.head in ("Sum", "Product", "binomial") for node in tree.walk(claim)):
        return claim
    return tree.fold(expanded(claim), visit)


def _whole(e: Expr) -> int | None:
    """If balls show that it is one."""
    with precision(_FIRST_BITS):
        ball = Balls({}).value(e)
    n = ball.unique_fmpz() if ball.is_exact() else None
    return None if n is None else int(n)


def _is_close(true: arb, difference: arb) -> bool:
    """To 30 digits or, for what may be zero, to 30 places."""
    with precision(64):
        return bool(abs(difference) * 10**30 < (1 if true.contains(0) else abs(true)))


def is_valueless(claim: Expr) -> bool:
    """Whether it holds integrals, and diverges or is undefined. Then a divergent side refutes nothing."""
    try:
        return (other := _solved(claim)) is not None and not other.is_finite
    except InputError as error:
        return isinstance(error, Undefined)  # otherwise it has a value that is not real


def _solved(claim: Expr) -> Combination | None:
    """If the claim holds integrals of its own."""
    return Combination(Question.of(claim, []), solve) if tree.integrals_in(claim) else None


def _of_exact(solution: Solution, value: Element, form: Expr | None) -> Verdict:
    """`form` is the claim's closed form."""
    bits, known = _FIRST_BITS, None
    most = min(_SEARCH_BITS + 4 * value.height_bits(), caps.DEGREE_TIMES_DIGITS // (solution.degree + 1) // 8)
    if solution.most_bits is not None:
        most = solution.most_bits - 1
    while True:
        with precision(bits + 32):
            true = solution.value.start(bits)
            difference = true - value.ball(bits + 32)
        if not difference.contains(0) and (difference.rel_accuracy_bits() > 8 or bits > most):
            return _refuted(solution, value, true, difference)
        if bits == _FIRST_BITS and form is not None and (known := solution.equals(form)):
            remark = f"; {solution.remark}" if solution.remark else ""
            return Verdict("proved", f"{_is(solution)}, and the claim equals it exactly{remark}")
        if bits > most:
            break
        bits *= 4
    agreement = _agreement(true, difference)
    if known is False and form is not None and (solution.imaginary is not None or tree.holds_i(form)):
        return Verdict("refuted", f"{_is(solution)}; the claim differs, though in the real parts {agreement}")
    if known is False:
        return Verdict("refuted", f"{_is(solution)}; the claim differs, though {agreement}")
    reason = f"{agreement}, but no exact argument shows that they are equal"
    return Verdict._of_cases(reason, [{}] if _is_close(true, difference) else [])


def _of_divergent(error: DivergenceError, claim: Expr) -> Verdict:
    reason, side = f"the integral diverges: {error}", tree.infinite_sign(claim)
    if not side:
        return Verdict("proved", reason)
    if error.direction is None:
        return Verdict("undecided", f"{reason}; which way it goes is not known")
    return Verdict("proved" if error.direction == ("+oo" if side > 0 else "-oo") else "refuted", reason)


def _of_float(solution: Solution, claim: Claim) -> Verdict:
    text = as_text(claim.value)
    with suppress(OverflowError):
        if solution.value.nearest_float() == float(text):
            return Verdict("proved", f"{_is(solution)}, and the claim is the nearest double")
    if len(text.partition("e")[0].replace(".", "").strip("-0")) > _DOUBLE_DIGITS:
        return Verdict("refuted", f"{_is(solution)}, and the claim is not the nearest double")
    verdict = _of_decimal(solution, claim)
    if verdict:
        verdict.warnings.append(
            f"the float {text} is not the nearest double, and is judged as a rounded decimal"
        )
    return verdict


def _of_decimal(solution: Solution, claim: Claim) -> Verdict:
    """Either neighbour is a right rounding of a tie."""
    side, text = (-1, claim.value.args[0].text) if claim.value.head == "neg" else (1, claim.value.text)
    digits, _, exponent = text.partition("e")
    unit = fmpq(10) ** (int(exponent or 0) - len(digits.partition(".")[2]))
    size = decimal_value(text)
    shown = len(digits.replace(".", "").lstrip("0")) + 5
    bits = caps.bits_for(shown, solution.degree)
    from_below, from_above = (
        side * solution.value.compare(side * (size + k * unit / 2), bits) for k in (-1, 1)
    )
    if from_below >= 0 >= from_above:
        return Verdict("proved", f"{_is(solution, shown)}, which rounds to the claim")
    cut = from_above > 0 and side * solution.value.compare(side * (size + unit), bits) < 0
    if cut and claim.kind == "cut off":
        return Verdict("proved", f"{_is(solution, shown)}, which starts with the claim")
    hint = "; the claim is cut off, not rounded" if cut else ""
    if size and not cut:
        with precision(bits + 32):
            true, claimed = solution.value.start(bits), arb(side * size, unit / 2)
            hint = _hint(true, claimed) if claimed.rel_accuracy_bits() > 12 else ""
    return Verdict("refuted", f"{_is(solution, shown)}, which does not round to the claim{hint}")


def _refuted(solution: Solution, claim: Element, true: arb, difference: arb) -> Verdict:
    gap = round_decimal(difference.mid().fmpq(), 2)
    words = f"the claim is too {'small' if difference > 0 else 'large'} by about {str(gap).lstrip('-')}"
    with precision(160):
        hint = _hint(true, claim.ball(160))
    return Verdict("refuted", f"{_is(solution)}; {words}{hint}")


def _is(solution: Solution, digits: int = 20) -> str:
    return f"{solution.subject} is {_truth(solution, digits)}"


def _truth(solution: Solution, digits: int) -> str:
    """The exact value, if it is short, and the digits."""
    forms = []
    with suppress(LimitError):
        if solution.formula and tree.size(exact := solution.formula.value.expression) <= _SHOWN_CHARACTERS:
            forms.append(as_text(exact))
    if solution.imaginary is None:
        forms += _decimal(solution.value, max(digits, 20))
    elif (real := _decimal(solution.value, 20)) + (imaginary := _decimal(solution.imaginary, 20)):
        parts = complex_as_text(*(real or ["0"]), *(imaginary or ["0"]))
        forms.append(parts if real and imaginary else f"about {parts}")
    if forms and forms[0].lstrip("-").isdigit():
        return forms[0]
    return " ~ ".join(dict.fromkeys(forms)) or "too close to 0 to tell its sign"


def _decimal(value: Value, digits: int) -> list[str]:
    """Empty if it cannot be told from 0."""
    with suppress(UndecidedError):
        return [str(value.decimal(digits))]
    return []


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
        above, below = (tree.PI if pi_power == side else tree.ONE for side in (1, -1))
        slip = tree.quotient(
            tree.product(tree.number(guess.p), above), tree.product(tree.number(guess.q), below)
        )
        if slip == tree.ONE:
            return "; it seems to have the wrong sign" if ratio < 0 else ""
        slip = tree.call("sqrt", slip) if square else slip
        return f"; the integral seems to be the claim times {'-' if ratio < 0 else ''}{as_text(slip)}"
    return ""
