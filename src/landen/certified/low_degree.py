"""Even integrands up to degree 6 over [0, oo), from the stable factor H with den(z) = |H(iz)|².

A ball proves that there is such an H, and so no real pole.
"""

from math import sqrt

from flint import arb, fmpz, fmpz_poly

from landen.support.precision import precision

DEGREE = 6
_FLOAT_BITS = 1000
_GUARD = 24
_AROUND = arb(1, "1e-11")


def enclose(num: fmpz_poly, den: fmpz_poly, bits: int) -> arb | None:
    """A ball with so many bits. None for any other integrand, and for one that loses many of them."""
    n, q, p = den.degree(), den.coeffs(), num.coeffs()
    if n not in (2, 4, 6) or len(p) >= n or any(q[1::2]) or any(p[1::2]) or q[0] <= 0 or q[n] <= 0:
        return None
    p0, p1, p2, *_ = *p[::2], 0, 0, 0
    lost = 2 * den.height_bits() if n == 4 and q[2] < 0 else 0  # in q₂ + 2ac, as 4q₀q₄ - q₂² is whole
    with precision(prec := bits + _GUARD + lost):
        a, c = arb(q[0]).sqrt(), arb(q[n]).sqrt()
        if n == 2:
            value = p0 / (a * c)
        elif n == 4:  # H = cs² + hs + a
            value = (p0 / a + p1 / c) / (q[2] + 2 * a * c).sqrt()
        elif den.height_bits() > _FLOAT_BITS or (h := _middle(a, c, q[2], q[4], prec)) is None:
            return None
        else:  # H = cs³ + hs² + ks + a, which by Routh's test is stable if hk > ac
            k = (q[2] + 2 * a * h).sqrt()
            if not (gap := h * k - (product := a * c)) > 0:
                return None
            value = (p0 * h * c + p1 * product + p2 * k * a) / (product * gap)
        ball: arb = arb.pi() * value / 2
    return ball if ball.is_finite() and ball.rel_accuracy_bits() >= bits else None


def _middle(a: arb, c: arb, q1: fmpz, q2: fmpz, prec: int) -> arb | None:
    """An h > 0 with h² = q₂ + 2ck and k² = q₁ + 2ah, by interval Newton on h - √(q₂ + 2ck).

    A ball that the first step maps into itself holds a root, and every later step keeps that root.
    """
    if (guess := _guess(float(a), float(c), float(q1), float(q2))) is None:
        return None
    goals = [prec]
    while goals[-1] > 64:
        goals.append(goals[-1] // 2 + 8)
    h, twice_a, twice_c = guess * _AROUND, 2 * a, 2 * c
    for goal in reversed(goals):
        middle = h.mid()
        with precision(goal):
            excess = middle - (q2 + twice_c * (q1 + twice_a * middle).sqrt()).sqrt()
            with precision(goal // 2 + 16):  # as many bits as the step adds
                k = (q1 + twice_a * h).sqrt()
                step = excess / (1 - a * c / (k * (q2 + twice_c * k).sqrt()))
            better = middle - step
        if not (better.is_finite() and (goal != goals[-1] or h.contains(better))):
            return None
        h = better
    return h if h > 0 else None


def _guess(a: float, c: float, q1: float, q2: float) -> float | None:
    """The function is convex, so Newton's method descends to the greatest root from any point above it."""
    h = 2 * max(sqrt(abs(q2)), sqrt(2 * c) * abs(q1) ** 0.25, (8 * a) ** (1 / 3) * c ** (2 / 3))
    try:
        for _ in range(30):
            k = sqrt(q1 + 2 * a * h)
            root = sqrt(q2 + 2 * c * k)
            step = (h - root) / (1 - a / k * (c / root))
            h -= step
            if abs(step) < 1e-8 * h:
                return h
    except (ValueError, ZeroDivisionError):
        return None
    return None
