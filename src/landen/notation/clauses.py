"""Cutting a formula's tokens into statements and the conditions around them."""

from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from landen.notation.conditions import Tokens, holds_condition
from landen.notation.scanner import ENDS_OPERAND, Scan, outermost
from landen.notation.tokens import Token
from landen.notation.vocabulary import ORDERS

_SEPARATORS = (",", "connective", "implies")
_ENDS_CLAUSE = {*ENDS_OPERAND, "word"}
_AFTER_A_SENTENCE = (*_SEPARATORS, "gap", "word", ".", "integral")


class Part(NamedTuple):
    chain: Tokens  # sides and the relations between them
    conditions: list[Tokens]


class _Clause(NamedTuple):
    opener: Token  # what parts it from the one before
    tokens: Tokens


def parts_of(scan: Scan) -> list[Part]:
    """Conditions go to the statement before them, and to earlier ones that have none. Those that come
    first go to all."""
    clauses = list(_clauses(scan))
    stating = [_integrates(clause.tokens) for clause in clauses]
    if clauses and not any(stating):
        equations = (k for k, clause in enumerate(clauses) if _relations(clause.tokens) - {*ORDERS, "in"})
        stating[next(equations, 0)] = True
    chains: list[Tokens] = []
    around: list[Tokens] = [[]]
    seen: set[str] = set()
    for clause, states in zip(clauses, stating, strict=True):
        if states or (chains and _is_another_equation(clause, seen)):
            chains.append([token for token in clause.tokens if token.kind != "gap"])
            around.append([])
        elif chains and not around[-1] and _may_be_a_factor(clause):
            message = "what follows the wide space may be a factor or a remark"
            chains[-1].append(Token("problem", message, clause.tokens[0].start, clause.tokens[-1].end))
        elif not _is_label(clause.tokens) or clause.opener.kind == ",":
            around[-1] += [clause.opener._replace(kind=","), *clause.tokens]
        seen.update(token.text for token in clause.tokens)
    for k in range(len(chains) - 1, 0, -1):
        around[k] = around[k] or around[k + 1]
    return [Part(chain, [around[0], after]) for chain, after in zip(chains, around[1:], strict=True)]


def _integrates(tokens: Tokens) -> bool:
    return any(token.kind == "integral" for token in tokens)


def _relations(tokens: Tokens) -> set[str]:
    return {unit[0].text for unit in outermost(tokens) if unit[0].kind == "relation"}


def _is_label(tokens: Tokens) -> bool:
    return [token.kind for token in tokens[:4]] == ["(", "number", ")"]


def _may_be_a_factor(clause: _Clause) -> bool:
    plain = all(token.kind not in ("relation", "word", "connective") for token in clause.tokens)
    mark = len(clause.tokens) == 1 and clause.tokens[0].kind == "problem"  # such as \checkmark
    return clause.opener.kind == "gap" and plain and not mark and not _is_label(clause.tokens)


def _is_another_equation(clause: _Clause, seen: set[str]) -> bool:
    """In "A = B, a + b = 1" the second equation is a condition if a or b has occurred."""
    opener, tokens = clause
    if not _relations(tokens) & {"=", ":=", "approx"}:
        return False
    if opener.kind == "implies":
        return True
    if opener.kind == "connective" and opener.text.lower() not in ("and", ""):
        return False
    left = takewhile(lambda token: token.kind != "relation", tokens)
    return not any(token.kind == "word" or (token.kind == "name" and token.text in seen) for token in left)


def _clauses(scan: Scan) -> Iterator[_Clause]:
    units = outermost(scan.tokens)
    if units[1:] and _is_label(units[0]) and units[1][0].start in scan.spaced:
        del units[0]
    coming = [""] * (len(units) + 1)  # the next relation from each place on
    for place in reversed(range(len(units))):
        kind, text, _, _ = units[place][0]
        coming[place] = text if kind == "relation" else "in" if kind == "word" else coming[place + 1]
    clause = _Clause(Token("start", "", 0, 0), [])
    closed = False  # whether words can no longer belong to the clause
    for place, unit in enumerate(units):
        token = unit[0]
        following = units[place + 1] if place + 1 < len(units) else []
        complete = bool(clause.tokens) and clause.tokens[-1].kind in _ENDS_CLAUSE
        if token.kind == "gap":
            if complete and _gap_separates(token, following, coming[place], closed):
                yield clause
                clause, closed = _Clause(token, []), False
        elif token.kind in _SEPARATORS or (token.kind == "." and _is_full_stop(following)):
            if clause.tokens:
                yield clause
            if clause.tokens or clause.opener.kind not in ("connective", "implies"):
                clause = _Clause(token, [])
            closed = False
        elif complete and closed and _is_remark(scan, clause.tokens[-1], unit, following, coming[place + 1]):
            yield clause
            clause, closed = _Clause(token._replace(kind="connective", text="for"), list(unit)), False
        else:
            clause.tokens.extend(unit)
            closed |= token.kind == "integral" or (token.kind == "relation" and token.text not in ORDERS)
    if clause.tokens:
        yield clause


def _gap_separates(gap: Token, following: Tokens, relation: str, closed: bool) -> bool:
    r"""A \quad may as well indent the rest of an expression."""
    if not following or following[0].kind in ("relation", "*", "/", "+", "d") or following[0].text == "d":
        return False
    if gap.text == "thin" or following[0].kind == "-":
        starts_equation = closed and relation == "=" and following[0].kind == "integral"
        return relation in (*ORDERS, "in") or _is_label(following) or starts_equation
    return True


def _is_full_stop(following: Tokens) -> bool:
    """Elsewhere a dot may multiply, or start decimals that are not read."""
    return not following or following[0].kind in _AFTER_A_SENTENCE or _is_label(following)


def _is_remark(scan: Scan, before: Token, unit: Tokens, following: Tokens, relation: str) -> bool:
    r"""Whether words, or a condition in brackets, start here. A word such as \text{erf} is a function."""
    token = unit[0]
    if token.kind == "word":
        typed = scan.source[token.start : token.end]
        if typed.endswith("}") and " " not in typed:
            return False
        if following and following[0].kind in ("(", "_", "^"):
            return holds_condition(following)
        return not following or following[0].kind in _AFTER_A_SENTENCE or relation != ""
    spaced = token.start in scan.spaced or scan.source[before.end : before.end + 1].isspace()
    apart = spaced or (token.kind == "(" and before.kind != "name")  # P(X > 0) is a call
    last = not following or following[0].kind in (*_AFTER_A_SENTENCE, "(", "[")
    return token.kind != "{" and apart and last and holds_condition(unit)
