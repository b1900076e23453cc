"""Writing a tree as text, which both this library and SymPy read back, or as LaTeX."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from landen.notation.tokens import GREEK
from landen.notation.tree import Expr, call, fold, name

# How tightly a written piece binds.
_SUM, _NEGATIVE, _QUOTIENT, _PRODUCT, _POWER, _ATOM = range(6)


_STEM = "|".join(["[A-Za-z]", *GREEK.values()])
_PLAIN_NAME = re.compile(f"(?:{_STEM})(?:_?[0-9]+|_[A-Za-z])?|[A-Za-z]{{2}}")
_SYMPY_NAMES = frozenset(
    "E I N O Q S CC Ci E1 EX Ei Eq FF GF Ge Gt Id LC LM LT Le Li Lt Ne Or QQ RR Si ZZ QQ_I ZZ_I "  # noqa: SIM905
    "as ff fu id if im in is jn li ln oo or pi re rf yn beta gamma zeta lambda Lambda".split()
)
_RELATIONS = {">": ">", "<": "<", ">=": r"\ge", "<=": r"\le", "Eq": "=", "Ne": r"\ne"}


class _Piece(NamedTuple):
    text: str
    binding: int


def as_text(expression: Expr) -> str:
    return fold(expression, _text).text


def as_sympy_text(expression: Expr) -> str:
    """`as_text`, with each name quoted that SymPy would take for one of its own."""

    def visit(node: Expr, parts: list[_Piece]) -> _Piece:
        if node.head == "name" and (node.text in _SYMPY_NAMES or not _PLAIN_NAME.fullmatch(node.text)):
            return _Piece(f"Symbol({node.text!r})", _ATOM)
        if node.head == "call":
            return _Piece(f"Function({node.text!r})({', '.join(part.text for part in parts)})", _ATOM)
        if node.head in ("Ne", "And", "Or"):
            return _Piece(f"{node.head}({', '.join(part.text for part in parts)})", _ATOM)
        return _text(node, parts)

    return fold(expression, visit).text


def as_latex(expression: Expr) -> str:
    return fold(expression, _latex).text


def complex_as_text(real: str, imaginary: str) -> str:
    """From two decimals."""
    return f"{real} {'-' if imaginary.startswith('-') else '+'} {imaginary.lstrip('-')}*I"


def imaginary_as_latex(decimal: str) -> str:
    """As the term that follows a real part."""
    return rf"{'-' if decimal.startswith('-') else '+'} {decimal_as_latex(decimal.lstrip('-'))} \mathrm{{i}}"


def decimal_as_latex(decimal: str) -> str:
    size = Expr("number", text=decimal.lstrip("-"))
    return as_latex(call("neg", size) if decimal.startswith("-") else size)


def integral_as_text(integrand: Expr, variable: str, lower: Expr, upper: Expr, pv: bool = False) -> str:
    kind = "principal value of the integral" if pv else "integral"
    return f"{kind} of {as_text(integrand)} d{variable} from {as_text(lower)} to {as_text(upper)}"


def integral_as_latex(integrand: Expr, variable: str, lower: Expr, upper: Expr, pv: bool = False) -> str:
    return as_latex(Expr("Integral", (integrand, name(variable), lower, upper), "pv" if pv else ""))


def conditions_as_latex(conditions: Sequence[Expr], words: str = "for") -> str:
    return rf"\text{{{words} }} " + r",\ ".join(map(as_latex, conditions))


def aligned(rows: Iterable[str], conditions: Sequence[Expr] = ()) -> str:
    """LaTeX's block of equations, closed by the conditions under which they hold."""
    lines = [*rows, "&" + conditions_as_latex(conditions)] if conditions else rows
    return "\\begin{aligned}\n" + " \\\\\n".join(lines) + "\n\\end{aligned}"


def _sum(parts: list[_Piece]) -> _Piece:
    signed = (f" - {p.text[1:]}" if p.text.startswith("-") else f" + {p.text}" for p in parts[1:])
    return _Piece(parts[0].text + "".join(signed), _SUM)


def _text(node: Expr, parts: list[_Piece]) -> _Piece:
    def wrapped(part: _Piece, least: int) -> str:
        return part.text if part.binding >= least else f"({part.text})"

    match node.head:
        case "number" | "name" | "pi" | "oo" | "I":
            return _Piece(node.text or node.head, _ATOM)
        case "+":
            return _sum(parts)
        case "neg":
            return _Piece("-" + wrapped(parts[0], _QUOTIENT), _NEGATIVE)
        case "*":
            return _Piece("*".join(wrapped(part, _PRODUCT) for part in parts), _PRODUCT)
        case "/":
            return _Piece(f"{wrapped(parts[0], _PRODUCT)}/{wrapped(parts[1], _POWER)}", _QUOTIENT)
        case "^":
            return _Piece(f"{wrapped(parts[0], _ATOM)}^{wrapped(parts[1], _ATOM)}", _POWER)
        case "root":
            return _Piece(f"{wrapped(parts[0], _ATOM)}^(1/{wrapped(parts[1], _ATOM)})", _POWER)
        case ">" | "<" | ">=" | "<=" | "Ne":
            return _Piece(f"{parts[0].text} {node.head.replace('Ne', '!=')} {parts[1].text}", _SUM)
        case "Piecewise":
            branches = zip(parts[::2], [*(p.text for p in parts[1::2]), "True"], strict=True)
            return _Piece(f"Piecewise({', '.join(f'({v.text}, {c})' for v, c in branches)})", _ATOM)
        case "And" | "Or":
            words = f" {node.head.lower()} ".join(part.text for part in parts)
            return _Piece(words if node.head == "And" else f"({words})", _SUM)
        case "RootSum":
            polynomial, t, term = (part.text for part in parts)
            variable = "" if node.data is not None else f", {t}"  # SymPy needs it beside other letters
            return _Piece(f"RootSum({polynomial}, Lambda({t}, {term}){variable})", _ATOM)
        case "Integral" | "Sum" | "Product":
            text = f"{node.head}({parts[0].text}, ({', '.join(p.text for p in parts[1:])}))"
            return _Piece(f"PV({text})" if node.text == "pv" else text, _ATOM)
        case "Antiderivative":
            return _Piece(f"Integral({parts[0].text}, {parts[1].text})", _ATOM)
    return _Piece(f"{node.text or node.head}({', '.join(part.text for part in parts)})", _ATOM)


def _latex(node: Expr, parts: list[_Piece]) -> _Piece:
    def wrapped(part: _Piece, least: int) -> str:
        return part.text if part.binding >= least else rf"\left({part.text}\right)"

    match node.head:
        case "number":
            digits, _, exponent = node.text.partition("e")
            if exponent:
                return _Piece(rf"{digits} \cdot 10^{{{exponent.removeprefix('+')}}}", _PRODUCT)
            return _Piece(digits, _ATOM)
        case "name":
            stem, _, subscript = node.text.partition("_")
            if not subscript and stem[1:].isdigit():
                stem, subscript = stem[0], stem[1:]
            return _Piece(_latex_name(stem) + (f"_{{{_latex_name(subscript)}}}" if subscript else ""), _ATOM)
        case "pi":
            return _Piece(r"\pi", _ATOM)
        case "oo":
            return _Piece(r"\infty", _ATOM)
        case "I":
            return _Piece(r"\mathrm{i}", _ATOM)
        case "+":
            return _sum(parts)
        case "neg":
            return _Piece("-" + wrapped(parts[0], _QUOTIENT), _NEGATIVE)
        case "*":
            first, *others = [
                *(wrapped(part, _PRODUCT) for part in parts[:-1]),
                wrapped(parts[-1], _QUOTIENT),
            ]
            dotted = (
                rf" \cdot {t}" if t[0] in "0123456789." or t.startswith(r"\frac") else f" {t}" for t in others
            )
            return _Piece(first + "".join(dotted), _PRODUCT)
        case "/":
            return _Piece(rf"\frac{{{parts[0].text}}}{{{parts[1].text}}}", _PRODUCT)
        case "^":
            exponent = as_text(node.args[1]) if _is_fraction(node.args[1]) else parts[1].text
            return _Piece(f"{wrapped(parts[0], _ATOM)}^{{{exponent}}}", _POWER)
        case "sqrt":
            return _Piece(rf"\sqrt{{{parts[0].text}}}", _POWER)
        case "cbrt" | "root":
            return _Piece(rf"\sqrt[{parts[1].text if parts[1:] else 3}]{{{parts[0].text}}}", _POWER)
        case head if head in _RELATIONS:
            return _Piece(f"{parts[0].text} {_RELATIONS[head]} {parts[1].text}", _SUM)
        case "Piecewise":
            branches = zip(parts[::2], [*(p.text for p in parts[1::2]), r"\text{otherwise}"], strict=True)
            rows = r" \\ ".join(f"{value.text} & {condition}" for value, condition in branches)
            return _Piece(rf"\begin{{cases}} {rows} \end{{cases}}", _SUM)
        case "And" | "Or":
            words = rf" \text{{ {node.head.lower()} }} ".join(part.text for part in parts)
            return _Piece(words if node.head == "And" else rf"\left({words}\right)", _SUM)
        case "CRootOf":
            return _Piece(rf"\operatorname{{CRootOf}}\left({parts[0].text}, {parts[1].text}\right)", _POWER)
        case "RootSum":
            return _Piece(rf"\sum_{{{parts[0].text} = 0}} {wrapped(parts[2], _QUOTIENT)}", _QUOTIENT)
        case "Integral":
            body, variable, lower, upper = wrapped(parts[0], _NEGATIVE), *(p.text for p in parts[1:])
            sign = r"\operatorname{PV}\int" if node.text == "pv" else r"\int"
            return _Piece(rf"{sign}_{{{lower}}}^{{{upper}}} {body} \, d{variable}", _QUOTIENT)
        case "Antiderivative":
            return _Piece(rf"\int {wrapped(parts[0], _NEGATIVE)} \, d{parts[1].text}", _QUOTIENT)
        case "Sum" | "Product":
            sign, least = (r"\sum", _QUOTIENT) if node.head == "Sum" else (r"\prod", _POWER)
            index, first, last = (p.text for p in parts[1:])
            return _Piece(rf"{sign}_{{{index}={first}}}^{{{last}}} {wrapped(parts[0], least)}", _QUOTIENT)
        case "call":
            return _Piece(_latex_call(node.text, [part.text for part in parts]), _POWER)
        case "beta":
            return _Piece(rf"\mathrm{{B}}\left({parts[0].text}, {parts[1].text}\right)", _POWER)
        case "floor" | "ceiling":
            shape = node.head.removesuffix("ing")
            return _Piece(rf"\left\l{shape} {parts[0].text} \right\r{shape}", _ATOM)
        case "re" | "im" | "sign":
            word = {"re": "Re", "im": "Im", "sign": "sgn"}[node.head]
            return _Piece(rf"\operatorname{{{word}}}\left({parts[0].text}\right)", _POWER)
        case "Abs":
            return _Piece(rf"\left|{parts[0].text}\right|", _ATOM)
        case "binomial":
            return _Piece(rf"\binom{{{parts[0].text}}}{{{parts[1].text}}}", _ATOM)
        case "gamma":
            return _Piece(rf"\Gamma\left({parts[0].text}\right)", _POWER)
        case "factorial" | "factorial2":
            return _Piece(wrapped(parts[0], _ATOM) + ("!" if node.head == "factorial" else "!!"), _POWER)
    word = "arc" + node.head[1:] if node.head.startswith("a") else node.head
    command = rf"\operatorname{{{word}}}" if word.endswith(("h", "ccot")) else "\\" + word
    return _Piece(rf"{command}\left({parts[0].text}\right)", _POWER)


def _latex_call(text: str, arguments: list[str]) -> str:
    primed = text.rstrip("_")
    count = len(text) - len(primed)
    written = _latex_name(primed.rstrip("'")) + "'" * primed.count("'")
    if count:
        written += f"_{{{', '.join(arguments[:count])}}}"
    if arguments[count:]:
        written += rf"\left({', '.join(arguments[count:])}\right)"
    return written


def _is_fraction(e: Expr) -> bool:
    return e.head == "/" and all(side.text.isdigit() for side in e.args)


def _latex_name(word: str) -> str:
    """Names can come from SymPy symbols, which may hold anything, so only letters and digits pass."""
    if word in GREEK.values():
        return "\\" + word
    safe = "".join(c if c.isalnum() else r"\_" for c in word)
    if not safe.isascii():
        return rf"\text{{{safe}}}"
    return safe if len(safe) == 1 or safe.isdigit() else rf"\mathit{{{safe}}}"


def derivation_as_text(steps: list[tuple[str, str, Expr]]) -> str:
    lines = []
    for rule, left, right in steps:
        if rule:
            lines.append(f"{rule[0].upper()}{rule[1:]}:")
        lines.append(f"  {left} = {as_text(right)}")
    return "\n".join(lines)


def derivation_as_latex(steps: list[tuple[str, str, Expr]]) -> str:
    """The rules are the library's own words, and hold no character that TeX reads specially."""
    rows = (
        rf"{as_latex(name(left))} &= {as_latex(right)}" + (rf" && \text{{{rule}}}" if rule else "")
        for rule, left, right in steps
    )
    return aligned(rows)
