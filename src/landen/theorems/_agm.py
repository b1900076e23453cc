"""The Gauss-Landen transformation of an elliptic integral, which Theorem 5.1 imitates."""

from flint import arb

from landen.support import caps
from landen.support.precision import precision
from landen.theorems._hypotheses import Exact, assume, rational


def agm_step(a: arb | Exact, b: arb | Exact, digits: int = 30) -> tuple[arb, arb]:
    """((a + b)/2, √(ab)), for a > 0 and b > 0. It keeps G(a, b).

    >>> agm_step(1, 9)
    (5.00000000000000, 3.00000000000000)
    """
    with precision(caps.bits_for(digits) + 8):
        x, y = _positive(a), _positive(b)
        return (x + y) / 2, x.sqrt() * y.sqrt()


def gauss_integral(a: arb | Exact, b: arb | Exact, digits: int = 30) -> arb:
    """G(a, b) = ∫ dθ/√(a² cos²θ + b² sin²θ) over [0, π/2], which is π/(2 AGM(a, b)), for a > 0 and b > 0.

    Here π is included. For exact a and b the radius is below 10^-digits of the value.

    >>> gauss_integral(1, 2).str(10, radius=False)
    '1.078257824'
    """
    with precision(caps.bits_for(digits) + 32):
        return arb.pi() / (2 * _positive(a).agm(_positive(b)))


def _positive(value: arb | Exact) -> arb:
    ball = value if isinstance(value, arb) else arb(rational(value, "a or b"))
    assume(ball > 0 and ball.is_finite(), "a > 0 and b > 0")
    return ball
