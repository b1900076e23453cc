"""What a SymPy symbol says of itself is honoured, warned about, or refused."""

import pickle

import pytest
import sympy
from sympy import Dummy, Q, Symbol, pi, sympify

import landen
from landen.api.arguments import read_tree
from landen.api.question import read_at, read_question
from landen.notation.writer import as_text

x, b = sympy.symbols("x b")


@pytest.mark.parametrize("make", [Symbol, Dummy])
@pytest.mark.parametrize(("kind", "sign"), [("positive", 1), ("negative", -1), ("nonnegative", 1)])
def test_results_hold_the_callers_symbols_and_their_signs(make, kind, sign):
    a = make("a", **{kind: True})
    r = landen.integrate(1 / (x**2 + a**2))
    assert sympify(r) == sympify(pickle.loads(pickle.dumps(r))) == sign * pi / (2 * a)
    assert (r.subs({a: 2 * sign}).exact, r.warnings) == ("pi/4", [])
    with pytest.raises(landen.InputError, match="break the assumption"):
        r.subs({a: -sign})


@pytest.mark.parametrize(
    ("kind", "condition"),
    [("positive", "a > 0"), ("nonpositive", "a <= 0"), ("nonzero", "Ne(a, 0)"), ("real", None)],
)
def test_a_limits_symbol_counts(kind, condition):
    a = Symbol("a", **{kind: True})
    r = landen.integrate("2x", 0, a)
    assert (sympify(r), r.conditions) == (a**2, [condition] if condition else [])


@pytest.mark.parametrize("assumption", [{"imaginary": True}, {"real": False}, {"infinite": True}])
def test_a_symbol_that_is_not_real_is_refused_by_name(assumption):
    with pytest.raises(landen.InputError, match="symbol w is imaginary or not real"):
        landen.integrate(1 / (x**2 + Symbol("w", **assumption)))


@pytest.mark.parametrize("kind", ["rational", "irrational", "prime", "complex"])
def test_what_is_no_inequality_gets_a_warning(kind):
    (warning,) = landen.integrate(Symbol("n", **{kind: True}) / (1 + x**2)).warnings
    assert warning.startswith("n ")
    assert warning.endswith(kind)


def test_a_whole_symbol_is_taken_as_one():
    n = Symbol("n", even=True, nonnegative=True)
    verdict = landen.verify(sympy.cos(n * x), sympy.Integer(0), 1, 1 + pi, var=x, assume=n > 0)
    assert verdict.verdict != "refuted"
    assert not verdict.warnings


def test_values_must_be_of_the_symbols_kind():
    r = landen.integrate(Symbol("n", even=True) / (1 + x**2))
    assert r.subs(n=2.0).exact == "pi"
    for value in (3, 0.5, "sqrt(2)"):
        with pytest.raises(landen.InputError, match="assumption that n is"):
            r.subs(n=value)


def test_the_variables_sign_is_compared_with_the_interval():
    t, c = sympy.symbols("t c", positive=True)
    for limits in [(0, "oo"), (1, "pi"), (0, c)]:
        assert landen.integrate(1 / (1 + t**2), *limits).warnings == []
    for limits in [("-oo", "oo"), (-1, 1), (0, b)]:
        (warning,) = landen.integrate(1 / (1 + t**2), *limits).warnings
        assert warning.endswith("> 0")


def test_two_symbols_of_one_name_are_refused():
    other = Symbol("b", positive=True)
    for arguments in ([b * x, 0, other], [Dummy("b") * Dummy("b") * x], [sympy.Integral(b, (other, 0, 1))]):
        with pytest.raises(landen.InputError, match="same name"):
            landen.integrate(*arguments)


@pytest.mark.parametrize("name", ["a", "I", "pi", "a b"])
def test_assumptions_may_be_sympys(name):
    a = Symbol(name, real=True)
    for assume in (a > 0, Q.positive(a), (a > 0) & sympy.Ne(a, 1), [sympy.true, a > 0], (2 * a > 0,)):
        assert sympify(landen.integrate(1 / (x**2 + a**2), var=x, assume=assume)) == pi / (2 * a)
    for assume in (sympy.Eq(a, 1), Q.integer(a), sympy.false):
        with pytest.raises(landen.InputError, match="an assumption is an inequality"):
            landen.integrate(1 / (x**2 + a**2), var=x, assume=assume)


def test_a_claim_joins_the_question():
    a = Symbol("a", positive=True)
    question, _ = read_question("a*x", 0, 1, None, (), {}).beside(read_tree(a / 2, "the claim"), {})
    assert list(map(as_text, question.assumptions)) == ["a > 0"]
    with pytest.raises(landen.InputError, match="same name"):
        read_question(Symbol("a") * x, 0, 1, None, (), {}).beside(read_tree(a, "the claim"), {})
    variant = read_question(r"\varphi x", 0, 1, None, (), {})
    assert as_text(variant.beside(read_tree(r"\varphi/2", "the claim"), read_at("ϕ=3"))[1]) == "3/2"


def test_sympys_gamma_and_logarithm_to_a_base():
    f = sympy.gamma(5, evaluate=False) * sympy.log(8, 2, evaluate=False)
    assert landen.integrate(f, 0, 1).decimal(5) == "72.000"
