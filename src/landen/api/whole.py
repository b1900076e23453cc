"""Questions and claims from whole integrals and equations, as they are pasted."""

from collections.abc import Mapping, Set
from typing import TYPE_CHECKING, Any

from landen.api.claim import Claim, claim_of, read_claim
from landen.api.question import Assumptions, Question, read_question
from landen.notation import tree
from landen.notation.from_sympy import from_sympy, is_sympy
from landen.notation.relations import read_assumptions, without_letter
from landen.notation.tokens import is_whole, pointing, printable
from landen.notation.tree import ZERO, Expr, names_in, substituted
from landen.notation.writer import as_text
from landen.support.errors import InputError

if TYPE_CHECKING:
    from landen.notation.conditions import Conditions
    from landen.notation.statements import Statement

Values = Mapping[str, Expr]

_INTEGRALS = ("Integral", "Antiderivative")
_HAS_LIMITS = "this integral has limits: give it to integrate"


def read_integral(
    f: Any,
    lower: object,
    upper: object,
    var: str | None,
    assume: Assumptions,
    values: Values,
    indefinite: bool = False,
) -> Question:
    """From a bare integrand with its limits, or from a whole integral. The values are not yet put in."""
    if indefinite and is_sympy(f) and type(f).__name__ == "Integral" and len(f.limits[0]) == 1:
        _require_no_limits(whole := from_sympy(f), lower, upper, var)
        return Question.of(whole, []).assuming(read_assumptions(assume))._heeding(whole)
    if not (isinstance(f, str) and is_whole(f)):
        return read_question(f, lower, upper, var, assume, values)
    statement, (first, *others) = _read(f, assume, values)
    if others:
        raise InputError("this is an equation: give it to verify alone, or give the integral alone")
    if first.head == "Antiderivative" and not _are_usual(lower, upper):
        integrand, name = first.args
        limits = read_question("1", lower, upper, name.text, (), {}).trees[1:]
        first = tree.call("Integral", integrand, name, *limits)
    else:
        _require_no_limits(first, lower, upper, var)
    question = _question(first, statement, assume)
    if question.is_indefinite and not indefinite:
        tree.refuse(first, "this integral has no limits: give them, or ask for its antiderivative")
    return question


def read_integrand(f: Any, var: str | None, assume: Assumptions, values: Values) -> Question:
    """From a bare integrand, or from an integral without limits. The question gets the usual ones."""
    if is_sympy(f) and type(f).__name__ == "Integral":
        whole = from_sympy(f)
        if whole.head != "Antiderivative":
            raise InputError(_HAS_LIMITS)
        _require_variable(whole, var)
        return read_question(f.function, 0, "oo", whole.args[1].text, assume, values)
    if not (isinstance(f, str) and is_whole(f)):
        return read_question(f, 0, "oo", var, assume, values)
    statement, (first, *others) = _read(f, assume, values)
    if others:
        raise InputError("this is an equation: give it to verify, or give the integral alone")
    first = _with_factors_inside(first)
    if first.head != "Antiderivative":
        raise InputError(
            _HAS_LIMITS if tree.integrals_in(first) else "give one integral, without other terms"
        )
    _require_variable(first, var)
    return _question(tree.call("Integral", *first.args, ZERO, tree.OO), statement, assume)


def _require_variable(antiderivative: Expr, var: str | None) -> None:
    if var is not None and str(var) != antiderivative.args[1].text:
        raise InputError("a whole integral has its own variable: give no other")


def read_equations(
    f: Any, claim: object, lower: object, upper: object, var: str | None, assume: Assumptions, values: Values
) -> list[tuple[Question, Claim]]:
    """Each side of a chain as a claim on its first integral, with the values put in."""
    if claim is None and is_sympy(f) and f.is_Equality:
        f, claim = sorted(f.args, key=lambda side: not tree.holds_operator(from_sympy(side)))
    if claim is not None:
        return [read_claim(claim, read_integral(f, lower, upper, var, assume, values, True), values)]
    if not isinstance(f, str) or ("=" not in f and not is_whole(f)):
        raise InputError("give a claimed value beside the integrand, or a whole equation")
    statement, sides = _read(f, assume, values)
    subject = next((side for side in sides if tree.holds_operator(side)), None)
    if subject is None:
        raise InputError("the equation holds no integral and no finite sum")
    if "other" in statement.relations:
        raise InputError("only equations are judged, and this has another relation")
    _require_no_limits(subject, lower, upper, var)
    question = _question(subject, statement, assume)
    claims = [
        claim_of(with_values(e, statement.conditions.values), side.dots or "approx" in statement.relations)
        for e, side in zip(sides, statement.sides, strict=True)
        if e is not subject and not _is_label(e, subject, sides)
    ]
    if not claims:
        raise InputError("give a claimed value beside the integral, or a whole equation")
    if "approx" in statement.relations and all(claim.kind == "exact" for claim in claims):
        raise InputError("an approximation is judged only as a decimal, whose last digit gives its accuracy")
    return [read_claim(claim, question, values) for claim in claims]


def question_of(e: Expr, conditions: "Conditions") -> Question:
    """Conditions on letters that e does not hold are left out."""
    e = with_values(e, conditions.values)
    letters = names_in(e).keys()
    relations = _on_letters(conditions, letters)
    integers = {name: conditions.parity.get(name) for name in sorted(conditions.whole) if name in letters}
    relations = [relation for relation in relations if names_in(relation).keys() <= letters]
    return Question.of(_with_factors_inside(e), relations)._replace(integers=integers)


def unused_conditions(e: Expr, conditions: "Conditions") -> list[Expr]:
    """Those that tie a letter of e to another letter, and that `question_of` leaves out."""
    letters = names_in(with_values(e, conditions.values)).keys()
    names = ((relation, names_in(relation).keys()) for relation in _on_letters(conditions, letters))
    return [relation for relation, own in names if own & letters and own - letters]


def _on_letters(conditions: "Conditions", letters: Set[str]) -> list[Expr]:
    relations = [with_values(relation, conditions.values) for relation in conditions.relations]
    for name in sorted(names_in(*relations).keys() - letters):
        relations = without_letter(relations, name)
    return relations


def with_values(e: Expr, values: Values) -> Expr:
    """One value may hold a letter that has another, as in b = a², a = 2."""
    variables = {node.args[1].text for node in tree.walk(e) if node.head == "Antiderivative"}
    values = {name: value for name, value in values.items() if name not in variables}
    for _ in values:
        if not values.keys().isdisjoint(names_in(e)):
            e = substituted(e, values)
    return e


def _with_factors_inside(e: Expr) -> Expr:
    """A nonzero rational multiple of an integral is an integral."""
    if e.head not in ("neg", "*", "/") or sum(node.head in _INTEGRALS for node in tree.walk(e)) != 1:
        return e
    args = [_with_factors_inside(arg) for arg in e.args]
    place = next((k for k, arg in enumerate(args) if arg.head in _INTEGRALS), None)
    if place is None or (e.head == "/" and place == 1):
        return e
    factors = [node for k, arg in enumerate(args) if k != place for node in tree.walk(arg)]
    if not all(node.head in ("*", "/", "neg") or _is_nonzero_number(node) for node in factors):
        return e
    integral, (integrand, *rest) = args[place], args[place].args
    args[place] = integrand
    return Expr(integral.head, (Expr(e.head, tuple(args)), *rest), integral.text)


def _is_nonzero_number(node: Expr) -> bool:
    return node.head == "number" and bool(node.text.partition("e")[0].strip("0."))


def _read(text: str, assume: Assumptions, values: Values) -> tuple["Statement", list[Expr]]:
    from landen.notation.statements import read_statement  # only now, to keep the start-up quick

    statement = read_statement(text, letters={*names_in(*read_assumptions(assume)), *values})
    for side in statement.sides:
        if side.expr is None:
            raise InputError(pointing(text, side.start, side.end, side.problem.partition(" (at char")[0]))
    for unread in statement.conditions.unread:
        raise InputError(f"'{printable(unread)}' is not understood as a condition")
    return statement, [side.expr for side in statement.sides if side.expr is not None]


def _question(e: Expr, statement: "Statement", assume: Assumptions) -> Question:
    for node in tree.walk(e):
        if node.head == "call":
            tree.refuse(node, f"{printable(node.text.rstrip('_'))} is a function that is not known")
    question = question_of(e, statement.conditions).assuming(read_assumptions(assume))
    warnings = [doubt for side in statement.sides for doubt in side.doubts]
    for relation in unused_conditions(e, statement.conditions):
        raise InputError(f"the condition {printable(as_text(relation))} holds a letter that is no parameter")
    for name in sorted(names_in(*statement.conditions.relations).keys() - names_in(e).keys()):
        warnings.append(f"{printable(name)} is no parameter, so it is eliminated from the conditions")
    return question._replace(warnings=tuple(warnings))


def _is_label(side: Expr, subject: Expr, sides: list[Expr]) -> bool:
    """As the J in J = ∫ … = π/2."""
    is_new = side.head == "call" or (side.head == "name" and side.text not in names_in(subject))
    return is_new and side is sides[0] and len(sides) > 2


def _are_usual(lower: object, upper: object) -> bool:
    return type(lower) in (int, str) and str(lower) == ZERO.text and type(upper) is str and upper == "oo"


def _require_no_limits(e: Expr, lower: object, upper: object, var: str | None) -> None:
    variables = {integral.args[1].text for integral in tree.walk(e) if integral.head in _INTEGRALS}
    if not _are_usual(lower, upper) or (var is not None and variables != {str(var)}):
        raise InputError("a whole integral has its own variable and limits: give no others")
