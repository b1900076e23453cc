"""With a symbol for each coefficient, the shipped maps are the change of variable that they stand for.

y = 2z/(1 - z²) takes (0, 1) onto (0, oo), and z -> 1/z folds (1, oo) onto (0, 1). So R⁺ keeps the integral if

    R⁺(y) dy/dz = R(z) + R(1/z)/z².
"""

import pytest
from flint import fmpq_mpoly_ctx

from landen import theorems
from landen.theorems import EvenFunction


def general(length, p, m):
    """z, and the coefficients of a numerator and a denominator."""
    z, *symbols = fmpq_mpoly_ctx.get(("c", length * (m + 1) + p + 2), "lex").gens()
    return z, symbols[p + 1 :], symbols[: p + 1]


def form(coefficients, top, bottom):
    """bottom^n F(top/bottom), for F of formal degree n."""
    n = len(coefficients) - 1
    return sum(c * top ** (n - i) * bottom**i for i, c in enumerate(coefficients))


def is_the_substitution(f, image, z):
    """The denominator of the right side is (Q(z) Q*(z))^(m+1), or Q^(m+1) if Q equals its mirror image Q*."""
    t, m = z * z, f.m
    q, mirror = form(f.a, t, 1), form(f.a, 1, t)
    if image.p < f.p:
        numerator, denominator = form(f.b, t, 1) + form(f.b, 1, t), q
    else:
        numerator, denominator = (
            form(f.b, t, 1) * mirror ** (m + 1) + form(f.b, 1, t) * q ** (m + 1),
            q * mirror,
        )
    # With y² = 4t/(1 - t)², the powers of 1 - t cancel against dy/dz = 2(1 + t)/(1 - t)².
    above, below = (form(side, 4 * t, (1 - t) ** 2) for side in (image.b, image.a))
    scale = 2 ** (2 * image.p - 1)
    return below == scale * denominator and 2 * (1 + t) * above == scale ** (m + 1) * numerator


@pytest.mark.parametrize("m", range(4))
@pytest.mark.parametrize("p", range(1, 11))
def test_the_reduction(p, m):
    z, b, d = general(2 * p, p, m)
    f = EvenFunction(b=b, a=d + d[-2::-1], m=m)
    assert is_the_substitution(f, theorems.reduce_symmetric(f), z)


@pytest.mark.parametrize("m", range(2))
@pytest.mark.parametrize("p", range(1, 11))
def test_the_landen_step(p, m):
    z, b, a = general(p, p, m)
    f = EvenFunction(b=b, a=a, m=m)
    assert is_the_substitution(f, theorems.landen_step(f), z)


@pytest.mark.parametrize("p", range(1, 11))
def test_the_normalised_map_is_that_step_with_z_scaled(p):
    """With Q(1) = s^p, put z = 2u/s. Then Φ_2p is the step in u, with both sides divided by 2^(2p-1)."""
    step = theorems.phi(p)
    symbols = step.base.context().gens()
    image = theorems.landen_step(EvenFunction(b=symbols[p - 1 :], a=[1, *symbols[: p - 1], 1]))
    ends = (step.base**0, 0)
    powers = [*range(2 * p, -1, -2), *range(2 * p - 1, 0, -2)]  # the numerator's include dz/du
    for (c, e), old, n in zip([ends, *step.a, ends, *step.b], image.a + image.b, powers, strict=True):
        # c/s^(pe) = old (2/s)^n/2^(2p-1), and p divides n - pe
        excess, rest = divmod(n - int(p * e), p)
        assert (rest, c * step.base**excess * 2 ** (2 * p - 1)) == (0, old * 2**n)


def test_a_wrong_map_is_not_the_substitution():
    z, b, a = general(3, 3, 0)
    f = EvenFunction(b=b, a=a)
    image = theorems.landen_step(f)
    assert not is_the_substitution(f, EvenFunction(b=[*image.b[:2], image.b[2] + b[0]], a=image.a), z)
    assert not is_the_substitution(f, EvenFunction(b=image.b, a=[*image.a[:3], 2 * image.a[3]]), z)
