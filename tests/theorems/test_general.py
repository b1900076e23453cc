"""The general sextic and octic."""

import mpmath
import pytest
from flint import fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

import landen
from landen import theorems
from landen.theorems import EvenFunction

FORMULAS = {3: theorems.general_sextic, 4: theorems.general_octic}


@st.composite
def functions(draw):
    """Positive coefficients, or a product of factors that may be equal."""
    p, m = draw(st.sampled_from([3, 4])), draw(st.sampled_from([0, 0, 1]))
    if draw(st.booleans()):
        a = [draw(st.integers(1, 30)) for _ in range(p + 1)]
    else:
        a = [1, -1, 1]
        while len(a) <= p:
            r = draw(st.integers(1, 3))
            a = [u + r * v for u, v in zip([*a, 0], [0, *a], strict=True)]
    return EvenFunction(b=[draw(st.integers(-9, 9)) for _ in range(p)], a=a, m=m)


@settings(max_examples=15)
@given(functions())
def test_the_value_is_invariant_under_the_landen_map(f):
    assert FORMULAS[f.p](theorems.landen_step(f)) == FORMULAS[f.p](f)


@settings(max_examples=15)
@given(functions())
def test_against_quadrature(f):
    ball = FORMULAS[f.p](f).ball(30)
    b, a = ([int(c.p) for c in side] for side in (f.b, f.a))
    with mpmath.workdps(40):
        true = mpmath.quad(
            lambda z: mpmath.polyval(b, z * z) / mpmath.polyval(a, z * z) ** (f.m + 1),
            [0, 0.5, 1, 2, 5, mpmath.inf],
        )
        assert abs(mpmath.mpf(ball.mid().str(38, radius=False)) * mpmath.pi - true) < 1e-20
    assert ball.rad() <= 1e-30 * abs(ball.mid())


def test_the_formula_in_the_docstring_of_the_octic():
    a1, a2, a3, b = 2, 7, 5, [3, 1, 4, 1]
    with mpmath.workdps(40):
        h = mpmath.fsum(mpmath.sqrt(-t) for t in mpmath.polyroots([1, a1, a2, a3, 1], extraprec=200)).real
        k = (h * h - a1) / 2
        ell = (k * k + 2 - a2) / (2 * h)
        limit = (b[0] * (k * ell - h) + b[1] * ell + b[2] * h + b[3] * (h * k - ell)) / (
            h * k * ell - ell**2 - h * h
        )
        found = theorems.general_octic(EvenFunction(b=b, a=[1, a1, a2, a3, 1])).ball(35)
        assert abs(2 * mpmath.mpf(found.mid().str(38, radius=False)) - limit) < 1e-30


@pytest.mark.parametrize("a", [[1, 0, 0, -1], [1, -3, 0, 1], [1, 1, 1], [1, 1, 1, 0]])
def test_the_hypotheses(a):
    with pytest.raises(landen.InputError, match="hypothesis"):
        theorems.general_sextic(EvenFunction(b=[fmpq(1)], a=a))
