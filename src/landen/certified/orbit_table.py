"""An orbit under the normalised Landen map, as correctly rounded decimals."""

from itertools import islice
from typing import NamedTuple

from flint import arb, fmpq

from landen.certified.rounding import ends, round_decimal
from landen.support import caps
from landen.support.precision import precision
from landen.theorems import EvenFunction
from landen.theorems._hypotheses import natural
from landen.theorems._orbit import ORBIT_STEPS, bracket, checked, points

MOST_DIGITS = 200  # the digits of L at a step are counted up to here
_PATIENCE = 2048  # extra bits spent on an entry that may be zero or a tie


class Row(NamedTuple):
    entries: list[str]  # a₁, …, a_(p-1), b₀, …, b_(p-1)
    digits: int  # how many digits of L this row fixes


def orbit_table(f: EvenFunction[fmpq], steps: int | None, digits: int) -> list[Row]:
    """With no number of steps, the table ends at the first row that repeats the one before."""
    last = ORBIT_STEPS if steps is None else natural(steps, "the number of steps", most=ORBIT_STEPS)
    f = checked(f)
    bits, extra = caps.bits_for(digits, 2 * f.p * ((steps or 32) + 1)), 256
    least = max(bits, caps.bits_for(MOST_DIGITS))
    while True:
        rows: list[Row] = []
        for point in islice(points(f, least + extra), last + 1):
            entries = [_decimal(x, digits, bits + _PATIENCE) for x in point]
            # The count is the point's own, not an effect of rounding, once the point has the bits for it.
            if not all(entries) or any(x.rel_accuracy_bits() < least for x in point if not x.contains(0)):
                break
            with precision(least + extra):
                limit = bracket(point)
            known = limit.rel_accuracy_bits() * 30103 // 100000 if limit.is_finite() else 0
            rows.append(Row(entries, min(max(known, 0), MOST_DIGITS)))
            settled = len(rows) > 1 and all(map(_alike, rows[-2].entries, entries))
            if len(rows) > last or (steps is None and settled):
                return rows
        extra *= 4


def _alike(one: str, other: str) -> bool:
    return one == other or (one.startswith("0e") and other.startswith("0e"))


def _decimal(x: arb, digits: int, enough: int) -> str:
    """Empty if the ball is too wide. An entry that `enough` bits do not tell from a tie gets one digit more,
    which is certain, and one that they do not tell from zero reads 0e-N, for a size below 10^-N/2."""
    lower, upper = ends(x)
    if lower < 0 < upper:
        tiny = x.abs_upper() < arb((1, -enough))
        return f"0e-{(enough - 1) * 3 // 10}" if tiny else ""
    for shown in (digits, digits + 1) if x.rel_accuracy_bits() > enough else (digits,):
        if (below := round_decimal(lower, shown)) == round_decimal(upper, shown):
            return str(below)
    return ""
