"""Conditions that leave a choice: at least one of several options must hold."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from landen.algebra.element import Element
from landen.algebra.region import Clause, Condition, Impossible, Region


class Sign(NamedTuple):
    """f > 0, f >= 0 or f != 0."""

    f: Element
    head: Literal[">", ">=", "Ne"] = ">"

    @staticmethod
    def of(region: Region, condition: Condition) -> "Sign":
        f = Element(region.field, condition.polynomial())
        return Sign(f, "Ne" if not condition.side else ">" if condition.strict else ">=")


Option = Sequence[Sign]


def require_any(region: Region, options: Sequence[Option], chosen: bool = False) -> None:
    """Options that cannot hold are dropped. If several are left, a `Case` insists on knowing which holds."""
    if len(options) == 1:
        _require_all(region, options[0], chosen)
        return
    trials = [(option, trial) for option in options if (trial := _narrowed(region, option, chosen))]
    if any(trial.conditions == region.conditions for _, trial in trials):
        return
    for pair in list(trials):  # an option that implies another is needless
        if any(other is not pair[0] and _implies(pair[1], other) for other, _ in trials):
            trials = [kept for kept in trials if kept is not pair]
    possible = [(option, trial.conditions[len(region.conditions) :]) for option, trial in trials]
    if len(possible) == 1:
        _require_all(region, possible[0][0], chosen)
    elif region.is_open_case or not possible:
        if not any(all(_holds(region, sign) for sign in option) for option, _ in possible):
            raise Impossible
    elif (clause := Clause([added for _, added in possible], chosen)) not in region.clauses:
        region.clauses.append(clause)


def restricted(region: Region, place: int, value: Element) -> Region:
    """Where a parameter has this value, without the conditions on roots and functions."""
    other = Region(region.field)

    def there(conditions: list[Condition]) -> Option:
        plain = (Sign.of(region, c) for c in conditions if region.field.is_plain(c.polynomial()))
        return [Sign(f.substituted(place, value), head) for f, head in plain]

    _require_all(other, there(region.conditions))
    for clause in region.clauses:
        require_any(other, [*map(there, clause.options)])
    return other


def _narrowed(region: Region, option: Option, chosen: bool = False) -> Region | None:
    trial = region.copy()
    try:
        _require_all(trial, option, chosen)
    except Impossible:
        return None
    return trial


def _implies(region: Region, option: Option) -> bool:
    narrower = _narrowed(region, option) if len(option) == 1 else None
    return narrower is not None and narrower.conditions == region.conditions


def _require_all(region: Region, option: Option, chosen: bool = False) -> None:
    for f, head in option:
        if head == "Ne":
            region.require_nonzero(f, chosen)
        else:
            region.require_positive(f, head == ">", chosen)


def _holds(case: Region, sign: Sign) -> bool:
    if not sign.f:
        return sign.head == ">="
    return sign.head == "Ne" or case.sign(sign.f) > 0
