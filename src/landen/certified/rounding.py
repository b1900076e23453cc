"""Exact rounding of rational numbers to significant decimal digits."""

from typing import NamedTuple

from flint import arb, fmpq, fmpz


class Rounded(NamedTuple):
    """significand x 10^exponent, where the significand has exactly the digits asked for, or is 0."""

    significand: fmpz
    exponent: int

    def value(self) -> fmpq:
        return self.significand * fmpq(10) ** self.exponent

    def __str__(self) -> str:
        """Positional where that shows the number of digits truly and needs few leading zeros."""
        digits = str(abs(self.significand))
        point = len(digits) + self.exponent
        if self.exponent > 0 or point < -5:
            body = f"{digits[0]}.{digits[1:]}".rstrip(".") + f"e{point - 1:+}"
        elif point > 0:
            body = f"{digits[:point]}.{digits[point:]}".rstrip(".")
        else:
            body = f"0.{'0' * -point}{digits}"
        return "-" + body if self.significand < 0 else body


def round_decimal(x: fmpq, digits: int) -> Rounded:
    """The nearest decimal with this many significant digits; a tie goes to the even one."""
    if x == 0:
        return Rounded(fmpz(0), 0)
    num, den = abs(x.p), x.q
    least = fmpz(10) ** (digits - 1)
    # From log10(2) = 0.30102999566..., with a bit to spare, so it is never too high. The loop raises it.
    exponent = (num.bit_length() - den.bit_length() - 2) * 30102999566 // 10**11 - digits + 1
    if exponent < 0:
        num *= fmpz(10) ** -exponent
    else:
        den *= fmpz(10) ** exponent
    whole, rest = divmod(num, den)
    while whole >= 10 * least:
        whole, digit = divmod(whole, 10)
        rest, den, exponent = digit * den + rest, 10 * den, exponent + 1
    if 2 * rest > den or (2 * rest == den and whole % 2):
        whole += 1
    if whole == 10 * least:
        whole, exponent = least, exponent + 1
    return Rounded(whole if x > 0 else -whole, exponent)


def ends(ball: arb) -> tuple[fmpq, fmpq]:
    """The ends of a finite ball, exactly. `lower` and `upper` would round them to the working precision."""
    middle, radius = ball.mid().fmpq(), ball.rad().fmpq()
    return middle - radius, middle + radius
