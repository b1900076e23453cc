"""Numbers in towers of square roots, against mpmath."""

import pickle

import mpmath
import pytest
from flint import fmpq, fmpz
from hypothesis import assume, given
from hypothesis import strategies as st
from oracles import assert_holds, rationals

from landen import InputError
from landen.theorems import Surd


def root(x):
    return Surd(x).sqrt()


def combined(parts):
    """Pairs of a Surd and a function that computes it with mpmath."""
    return st.one_of(
        st.builds(lambda a, b: (a[0] + b[0], lambda: a[1]() + b[1]()), parts, parts),
        st.builds(lambda a, b: (a[0] * b[0], lambda: a[1]() * b[1]()), parts, parts),
        st.builds(
            lambda a: (abs(a[0]).sqrt(), lambda: mpmath.sqrt(abs(a[1]()))), parts.filter(lambda a: a[0])
        ),
    )


LEAVES = st.builds(
    lambda r, n: (r * root(n), lambda: mpmath.sqrt(n) * int(r.p) / int(r.q)), rationals(), st.integers(1, 30)
)
SURDS = st.recursive(LEAVES, combined, max_leaves=6)


@given(SURDS)
def test_value_and_sign(pair):
    x, value = pair
    assume(x)
    assert_holds(x.ball(40), value, 40)
    assert_holds((1 / x).ball(40), lambda: 1 / value(), 40)
    with mpmath.workdps(100):
        assert x.sign() == mpmath.sign(value())


@given(SURDS, SURDS)
def test_field_laws_hold_exactly(first, second):
    x, y = first[0], second[0]
    assert (x + y) * (x - y) == x**2 - y**2
    assert (x * x).sqrt() == abs(x)
    assert x + fmpq(1, 10**200) > x
    assert not y or x / y * y == x
    assert pickle.loads(pickle.dumps(x)) == x


@pytest.mark.parametrize(
    ("radicand", "denested"),
    [
        (3 + 2 * root(2), "1 + sqrt(2)"),
        (3 - 2 * root(2), "-1 + sqrt(2)"),
        (2 + root(3), "1/2*sqrt(2) + 1/2*sqrt(6)"),
        (10 + 2 * root(6) + 2 * root(10) + 2 * root(15), "sqrt(2) + sqrt(3) + sqrt(5)"),
        ((1 + root(1 + root(2))) ** 2, "1 + sqrt(1 + sqrt(2))"),
        (4 + 2 * root(2), "sqrt(2)*sqrt(2 + sqrt(2))"),
        (Surd(fmpz(3) ** 101 * 2**80), f"{3**50 * 2**40}*sqrt(3)"),
    ],
)
def test_denesting(radicand, denested):
    assert repr(radicand.sqrt()) == denested


def test_radicals_that_depend_on_each_other():
    plus, minus = root(2 + root(2)), root(2 - root(2))
    assert plus * minus == root(2)
    assert plus + minus == root(4 + 2 * root(2))
    assert 1 / (plus + (1 + root(2)) * minus) == 1 / (2 * plus)
    with pytest.raises(ZeroDivisionError):
        1 / (plus * minus - root(2))


def test_a_square_factor_too_large_to_find():
    p, q = 2**127 - 1, 2**89 - 1
    assert root(p * p * q) == p * root(q)
    assert 1 / (root(p * p * q) + root(q)) == 1 / ((p + 1) * root(q))
    assert root(p * p * q + 1) > p * root(q)


def test_bad_input():
    with pytest.raises(InputError, match="negative"):
        root(1 - root(2))
    with pytest.raises(InputError, match="float"):
        Surd(0.5)
