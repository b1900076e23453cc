"""Like terms and radicals merge, and needless conditions go."""

import pytest
from oracles import LINE

import landen


@pytest.mark.parametrize(
    ("f", "limits", "assume", "exact", "conditions"),
    [
        ("1/(x^3+a^3)", (), "a>0", "2*pi*sqrt(3)/(9*a^2)", ["a > 0"]),
        ("x/(x^3+a^3)", (), "a>0", "2*pi*sqrt(3)/(9*a)", ["a > 0"]),
        ("1/(x^2+a*x+a^2)", (0, "a"), "a>0", "pi*sqrt(3)/(9*a)", ["a > 0"]),
        ("1/(x^2+sqrt(2)*x+1)", (0, 1), (), "pi*sqrt(2)/8", []),
        ("1/(x^2+sqrt(3)*x+1)", (0, 1), (), "pi/6", []),
        ("1/(1+sqrt(5)-x^2+sqrt(5)*x^2)", (), (), "pi/4", []),
        ("1/(2+sqrt(3)+(2-sqrt(3))*x^2)", (), (), "pi/2", []),
        ("1/(1+x^2+2*x*cos(pi/7))", (), (), "pi/(7*sin(pi/7))", []),
        ("1/(1+x^2-2*x*cos(2pi/9))", LINE, (), "pi/sin(2*pi/9)", []),
        ("1/(1+x^2+2*x*cos(pi/5))", (0, 1), (), "pi/(10*sin(pi/5))", []),
        ("sqrt(2)/(1+x^4)", (), (), "pi/2", []),
        ("sqrt(6)*a/(3+x^2)", (), (), "pi*sqrt(2)*a/2", []),
        ("2^(1/3)/(x+2^(2/3))^2", (), (), "2^(2/3)/2", []),
        ("log10(100)*log2(8)*Gamma(1/2)^2/(1+x)^2", (), (), "6*pi", []),
        (
            "t/(0.2*t^2-940.8)",
            (0, "u"),
            (),
            "5*log((4704 - u^2)/4704)/2",
            ["u^2 < 4704"],
        ),
        ("1/(x^2+a^2)", (-1, 1), (), "2*atan(1/a)/a", ["Ne(a, 0)"]),
        ("1/(x^2+a-1)", (), "a>0, a>=1", "pi/(2*sqrt(a - 1))", ["a > 1"]),
        ("1/(x^2+a+b)", (), "a>1, b>-1", "pi/(2*sqrt(a + b))", ["a > 1", "b > -1"]),
    ],
)
def test_forms(f, limits, assume, exact, conditions):
    r = landen.integrate(f, *limits, assume=assume)
    assert (r.exact, sorted(r.conditions)) == (exact, sorted(conditions))


def test_a_discrete_filter_has_no_needless_condition():
    conditions = landen.filter_noise("1/(1+a_1*z^-1+a_2*z^-2)").conditions
    assert sorted(conditions) == ["a_1 + a_2 > -1", "a_1 < a_2 + 1", "a_2 < 1"]


def test_conditions_that_cannot_hold_mean_divergence():
    with pytest.raises(landen.DivergenceError):
        landen.integrate("1/(x^2+1-pi*a)", assume="a>=1")
