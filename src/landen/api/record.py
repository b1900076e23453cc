"""An answer as the JSON object of `integrate` and `batch`."""

from typing import Any

from landen.api.question import Question
from landen.api.result import Integral
from landen.api.solution import Solution
from landen.notation.names import EULER_HINT
from landen.notation.writer import as_sympy_text
from landen.support.errors import DivergenceError, LimitError, UndecidedError


def blank_record(integrand: str, variable: str | None, lower: str, upper: str) -> dict[str, Any]:
    return {
        "integrand": integrand,
        "variable": variable,
        "lower": lower,
        "upper": upper,
        "status": "converges",
        **dict.fromkeys(["reason", "direction", "has_principal_value"]),
        "is_principal_value": False,
        **dict.fromkeys(["decimal", "decimal_imag", "exact", "form", "computable", "note"]),
        "parameters": [],
        "conditions": [],
        "conditions_are_necessary": True,
        "warnings": [],
    }


def as_read(question: Question) -> dict[str, Any]:
    """A combination of integrals has no limits."""
    f, lower, upper = map(as_sympy_text, question.trees)
    if question.is_combination:
        return {"integrand": f, "lower": None, "upper": None}
    return {"integrand": f, "lower": lower, "upper": upper}


def answer(
    question: Question, solution: Solution, digits: int, numeric: bool
) -> tuple[dict[str, Any], Integral | None]:
    """The JSON object, and the integral unless it diverges."""
    record = blank_record("", question.variable or None, "", "") | as_read(question)
    record |= {"parameters": question.parameters, "warnings": list(question.warnings)}
    try:
        integral = Integral(question, solution)
    except DivergenceError as error:
        return record | _divergence(error, str(error)) | {"status": "diverges"}, None
    if question.parameters:
        record |= {
            "conditions": integral.conditions,
            "conditions_are_necessary": integral.conditions_are_necessary,
        }
        if "e" in question.parameters:
            record["note"] = f"e is read as a parameter; {EULER_HINT}"
    else:
        if cause := solution.divergence:
            record |= _divergence(cause, str(cause).partition(";")[0]) | {"is_principal_value": True}
        try:
            record |= {"decimal": integral.decimal(digits), "decimal_imag": integral.decimal_imag(digits)}
        except UndecidedError as error:
            record["reason"] = str(error)
    exact = {} if numeric else _exact(integral)
    notes = [exact.get("note", record["note"]), solution.remark]
    record |= exact | {"note": "; ".join(filter(None, notes)) or None}
    return record | {"is_principal_value": integral.is_principal_value}, integral


def _divergence(error: DivergenceError, reason: str) -> dict[str, Any]:
    return {"reason": reason, "direction": error.direction, "has_principal_value": error.has_principal_value}


def _exact(integral: Integral) -> dict[str, Any]:
    try:
        record: dict[str, Any] = {
            "exact": integral.exact,
            "form": integral.form,
            "computable": integral.computable,
        }
    except LimitError as error:
        return {"note": f"no exact value: {error}"}
    if record["exact"] is None:
        record["note"] = f"no exact value: {integral._solution.obstacle or 'no method here gives one'}"
    elif integral.computable is False:
        record["note"] = f"value/pi is not expressible in square roots: {integral.computable_reason}"
    return record
