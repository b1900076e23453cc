"""Integrands that are not rational, in letters whose values favour the boundaries of convergence.

Each kind gives the text, a pool of values for each letter, and a function from values to the `Facts`. That
gives None where the integrand is not real, or the construction does not say whether it converges.
"""

from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from .arithmetic import inexact, mp
from .numerical import Facts, Truth

LINE, HALF_LINE, UNIT = ("-oo", "oo"), ("0", "oo"), ("0", "1")


def _pool(text):
    return [Fraction(word) for word in text.split()]


_OFFSETS = _pool("2 3 1/2 1 1 101/100 1/100 0 -1/100 -1/2 -1 -1 -101/100 -2 -4")  # poles on and near the path
_EXPONENTS = _pool("1/2 1/2 1/3 2/3 1/4 3/4 2/7 1/50 49/50 1 1 3/2 2 5/2 0 -1/50 -1/2 -1")
_FREQUENCIES = _pool("1 1 2 3 1/2 -1 -2 0")
_POWERS = _pool("1/2 1/3 3/4 1 3/2 2 7/3 3 0 -1/2")


class Case(NamedTuple):
    kind: str
    integrand: str
    lower: str
    upper: str
    pools: dict
    facts: Callable

    def truth(self, values):
        facts = self.facts(**values)
        return None if facts is None else Truth(self.integrand, self.lower, self.upper, values, facts)


def _ends(left, right):
    """Those at which it does not converge, given whether it does."""
    return tuple(side for side, converges in ((-1, left), (1, right)) if not converges)


# Substitutions


def _circular(rng, shift="", intervals=()):
    k, (wave, phase) = rng.choice((1, 1, 1, 2)), rng.choice((("cos", 0), ("sin", 1)))
    above = rng.choice(("1", "1", "sin(x)", "cos(2*x)", "(1 + cos(x))", "sin(x)^2", "(sin(x) - 2*cos(x))"))
    points = ["-pi", "-pi/2", "-1", "0", "0", "pi/3", "pi/2", "2", "2*pi/3", "pi", "4", "3*pi/2", "2*pi", "7"]
    limits = [points[i] for i in sorted(rng.sample(range(len(points)), 2))]
    periods = [("0", "2*pi"), ("1", "1 + 2*pi"), ("-pi", "pi"), ("1", "oo")]
    limits = rng.choice(intervals or [limits] * 8 + periods)

    def facts(a, **_):
        angle = mp.acos(inexact(max(-1, min(1, -a))))  # where the denominator is least
        places = [
            (s * angle + mp.pi * (2 * j + mp.mpf(phase) / 2)) / k for j in range(-2, 4) for s in (1, -1)
        ]
        return Facts(_ends(True, limits[1] != "oo"), places, oscillates=True)

    text = f"{above}/(a{shift} + {wave}({k}*x))^{rng.choice((1, 1, 1, 2))}"
    return Case("sines and cosines", text, *limits, {"a": _OFFSETS}, facts)


def _of_exponentials(rng, kind, weight, limits, exponents):
    m = rng.choice((1, 1, 2))

    def facts(a, s):
        ends = _ends(limits[0] != "-oo" or s > (0 if a else m), limits[1] != "oo" or s < m)
        return Facts(ends, [mp.log(inexact(abs(a)))] if a else [], oscillates="(x)" in weight)

    text = f"{weight}*exp(s*x)/(exp(x) + a)^{m}"
    return Case(kind, text, *limits, {"a": _OFFSETS, "s": exponents}, facts)


def _exponentials(rng):
    limits = rng.choice((LINE, LINE, HALF_LINE, ("-oo", "0"), ("-1", "2"), ("log(2)", "oo")))
    return _of_exponentials(rng, "exponentials", "1", limits, _pool("1 1 1 1/2 1/2 3/2 1/3 0 2 -1"))


def _hyperbolic(rng):
    limits, m = rng.choice((LINE, HALF_LINE, ("-1", "2"), ("0", "log(2)"))), rng.choice((1, 1, 2))
    above, growth = rng.choice((("1", 0), ("sinh(x)", 1), ("cosh(x/2)", 0.5), ("tanh(x)", 0), ("cosh(x)", 1)))

    def facts(a):
        place = mp.acosh(inexact(max(1, -a)))
        return Facts(_ends(*("oo" not in end or growth < m for end in limits)), [place, -place])

    return Case("hyperbolic", f"{above}/(cosh(x) + a)^{m}", *limits, {"a": _OFFSETS}, facts)


def _of_powers(rng, kind, n, weight, limits, exponents):
    m, (other, degree) = rng.choice((1, 1, 2)), rng.choice((("1", 0), ("1", 0), ("(x + 2)", 1)))
    degree = degree if n.denominator == 1 else 0

    def facts(a, s):
        ends = _ends(limits[0] != "0" or s > (0 if a else n * m), limits[1] != "oo" or s < n * m + degree)
        places = [inexact(abs(a)) ** inexact(1 / n)] if a else []
        return Facts(ends, places, oscillates="cos" in weight)

    text = f"{weight}*x^(s - 1)/((x^({n}) + a)^{m}*{other if degree else 1})"
    return Case(kind, text, *limits, {"a": _OFFSETS, "s": exponents}, facts)


def _rational_powers(rng):
    limits = rng.choice((HALF_LINE, UNIT, ("1", "oo"), ("1/4", "4")))
    n = rng.choice(_pool("1/2 1/2 1 3/2 1/3"))
    return _of_powers(rng, "rational powers", n, "1", limits, _pool("1/2 1/2 1 3/2 1/3 0 -1/2"))


# Weights


def _mellin(rng):
    weight = rng.choice(("1", "1", "log(x)", "log(x)", "log(x)^2", "log(2*x)", "(x - 1)"))
    limits = rng.choice([HALF_LINE] * 6 + [UNIT, ("1", "oo")])
    case = _of_powers(rng, "x^s and log x", Fraction(rng.choice((1, 2, 2, 3))), weight, limits, _EXPONENTS)
    if weight != "(x - 1)":
        return case
    return case._replace(integrand=case.integrand.replace("(x - 1)", "(x - 1)/(x + 1)", 1))


def _exponential_weight(rng):
    weight, exponents = (
        rng.choice(("1", "1", "x", "cos(x)", "sin(x)")),
        _pool("1/2 1/3 2/7 3/4 1 3/2 0 -1/50 2"),
    )
    return _of_exponentials(rng, "weights on exp(x)", weight, LINE, exponents)


_HALF, _I = Fraction(1, 2), complex(0, 1)
_WAVES = {  # each as its pairs (c, ω)
    "cos(b*x)": lambda b: [(_HALF, b), (_HALF, -b)],
    "sin(b*x)": lambda b: [(-_I / 2, b), (_I / 2, -b)],
    "exp(I*b*x)": lambda b: [(1, b)],
    "(1 - cos(b*x))": lambda b: [(1, 0), (-_HALF, b), (-_HALF, -b)],
    "(cos(x) - cos(b*x))": lambda b: [(_HALF, 1), (_HALF, -1), (-_HALF, b), (-_HALF, -b)],
    "sin(b*x)*cos(x)": lambda b: [(-side * _I / 4, side * b + k) for side in (1, -1) for k in (1, -1)],
}


def _waves_facts(g, wave, b, decay, limits, places):
    """g falls like 1/x^decay. Then a wave needs decay > 0, and a constant decay > 1."""
    merged = Counter()
    for c, omega in _WAVES[wave](b):
        merged[Fraction(omega)] += c
    waves = [(c, omega) for omega, c in merged.items() if c]
    converges = all(decay > (0 if omega else 1) for _, omega in waves)
    ends = _ends(*("oo" not in end or converges for end in limits))
    return Facts(ends, places, oscillates=True, waves=(g, *waves), is_conditional=bool(waves) and decay <= 1)


def _fourier(rng):
    wave, limits = rng.choice(list(_WAVES)), rng.choice((LINE, LINE, LINE, HALF_LINE, HALF_LINE))
    g, decay = rng.choice(
        (
            ("1/(x^2 + a)", 2),
            ("x/(x^2 + a)", 1),
            ("x^2/(x^2 + a)", 0),
            ("1/(x^2 + a)^2", 4),
            ("1/(x*(x^2 + a))", 3),
            ("1/(x + a)", 1),
            ("1/(x + a)^2", 2),
            ("x/(x^4 + a)", 3),
        )
    )

    def facts(a, b):
        size = inexact(abs(a)) ** (mp.one / (4 if "x^4" in g else 2 if "x^2" in g else 1))
        return _waves_facts(g, wave, b, decay, limits, [0, size, -size])

    return Case("waves", f"{wave}*{g}", *limits, {"a": [0, 0, *_OFFSETS], "b": _FREQUENCIES}, facts)


# Symbolic exponents


def _beta(rng):
    n = rng.choice((1, 2, 3, -1, Fraction(1, 2)))
    pools = {"s": _EXPONENTS, "p": _POWERS}
    if rng.random() < 0.5:

        def on_half_line(s, p, a):
            at_zero, at_infinity = (s - n * p * (not a or side * n > 0) for side in (-1, 1))
            return None if a < 0 else Facts(_ends(at_zero > 0, at_infinity < 0))

        pools |= {"a": _pool("1 1 2 1/3 0")}
        return Case("beta", f"x^(s - 1)/(a + x^({n}))^p", *HALF_LINE, pools, on_half_line)
    text, limits = rng.choice(
        (
            (f"x^(s - 1)*(1 - x^({abs(n)}))^(p - 1)", UNIT),
            ("(x + 1)^(s - 1)*(2 - x)^(p - 1)", ("-1", "2")),
            ("(-x)^(s - 1)*(x + 1)^(p - 1)", ("-1", "0")),
        )
    )
    order = -1 if limits[1] == "0" else 1
    return Case("beta", text, *limits, pools, lambda s, p: Facts(_ends(*(s > 0, p > 0)[::order])))


def _gamma(rng):
    n = rng.choice((1, 1, 2, Fraction(1, 2)))
    pools = {"s": _EXPONENTS, "a": _pool("1 2 1/3 1/100 0 -1/100")}

    def facts(s, a):
        return Facts(_ends(s > 0, a > 0 or (a == 0 and s < 0)))

    return Case("gamma", f"x^(s - 1)*exp(-a*x^({n}))", *HALF_LINE, pools, facts)


def _wallis(rng):
    quarters = rng.choice((1, 1, 2, 3))
    sine, cosine = "sin(x)" if quarters < 3 else "Abs(sin(x))", "cos(x)" if quarters < 2 else "Abs(cos(x))"

    def facts(s, p, c):
        if c and quarters > 1 and min(s, p) <= 0:  # at an inner point, where the integrand has one sign
            return Facts((-1,), oscillates=True)
        return Facts(_ends(not c or s > 0, not c or p > 0), corners=[mp.pi / 2, mp.pi])

    pools = {"s": _POWERS, "p": _POWERS, "c": _pool("1 1 1 -2 0")}
    return Case("Wallis", f"c*{sine}^(s - 1)*{cosine}^(p - 1)", "0", f"{quarters}*pi/2", pools, facts)


def _quartic(rng):
    limits, shift = rng.choice((HALF_LINE, HALF_LINE, LINE)), rng.choice((1, 1, 1, 1, 0, 0, _HALF))
    above, degree = rng.choice((("1", 0), ("1", 0), ("x^2", 2), ("x^4", 4), ("x", 1), ("x*Abs(x)", 2)))

    def facts(a, m):
        if a <= -1 and (m + shift).denominator != 1:
            return None
        converges = 4 * (m + shift) > degree + 1
        roots = [mp.sqrt(inexact(-a) + side * mp.sqrt(inexact(a * a - 1))) for side in (1, -1) if a < -1]
        places = [side * x for x in roots or [1] for side in (1, -1)]
        return Facts(_ends(limits != LINE or converges, converges), places, corners=[0])

    pools = {"a": _pool("0 1 2 1/2 -1/2 -9/10 -1 -5/4"), "m": _pool("0 1 1 2 3 5 1/2 -1")}
    return Case("quartic", f"{above}/(x^4 + 2*a*x^2 + 1)^(m + {shift})", *limits, pools, facts)


# Complex coefficients

_HEIGHTS = _pool("1 2 -1 1/2 1/100 -1/100 0")


def _moved_poles(rng):
    limits = rng.choice((LINE, LINE, HALF_LINE, ("-1", "1"), ("0", "2")))
    above, degree = rng.choice((("1", 0), ("1", 0), ("x", 1), ("(x - I)", 1)))
    other, more = rng.choice((("1", 0), ("(x + I)", 1), ("(x - 1 - 2*I)", 1), ("(x^2 + 1)", 2)))
    m = rng.choice((1, 1, 2))

    def facts(a, h):
        return Facts(_ends(*("oo" not in end or m + more > degree + 1 for end in limits)), [-a])

    text = f"{above}/((x + a + I*h)^{m}*{other})"
    return Case("moved poles", text, *limits, {"a": _pool("0 1 -1 1/2 -2"), "h": _HEIGHTS}, facts)


def _complex_waves(rng):
    wave, m = rng.choice(list(_WAVES)[:3]), rng.choice((1, 1, 2))
    g = f"1/(x + a + I*h)^{m}"
    pools = {"a": _pool("0 1 -1/2"), "h": _HEIGHTS, "b": _FREQUENCIES}
    return Case(
        "complex waves", f"{wave}*{g}", *LINE, pools, lambda a, h, b: _waves_facts(g, wave, b, m, LINE, [-a])
    )


def _complex_circular(rng):
    case = _circular(rng, " + I*h", [("0", "2*pi"), ("-pi", "pi"), ("0", "pi")])  # others are slow to write
    return case._replace(kind="complex sines", pools=case.pools | {"h": _HEIGHTS})


# Other elementary integrands

_SMOOTH = ("exp(x)", "cos(x)", "1/(2 + sin(x))", "atan(x + 1)", "sqrt(1 + x^3)", "log(2 + x)", "x^x")
_AT_ZERO = (("sin(x)", 1), ("(1 - cos(x))", 2), ("log(1 + x)", 1), ("(exp(x) - 1 - x)", 2), ("atan(x)", 1))


def _singular_ends(rng):
    g, order = rng.choice(_AT_ZERO) if rng.random() < 0.4 else (rng.choice(_SMOOTH), 0)
    weight = rng.choice(("1", "1", "log(x/2)", "1/sqrt(1 - x)", "log(1 - x)", "acos(x)"))
    text, pools = f"{weight}*{g}*x^(s - {1 + order})", {"s": _pool("1/2 1/3 3/4 1 1 3/2 0 -1/50 -1")}
    return Case(
        "singular ends", text, *UNIT, pools, lambda s: Facts(_ends(s + (weight == "log(1 - x)") > 0, 1))
    )


def _tails(rng):
    g, decay = rng.choice(
        (
            ("atan(x)/(1 + x^2)", 2),
            ("1/sqrt(1 + x + x^3)", 1.5),
            ("log(1 + 1/x)/(1 + x)", 2),
            ("exp(-x^2 - x)", 99),
            ("exp(-x)*cos(x)/(1 + x)", 99),
            ("exp(-sqrt(x))/(1 + x)", 99),
            ("tanh(x)/(1 + x)", 1),
        )
    )
    lower = rng.choice(("1", "1/2", "3", "20"))
    pools = {"s": _pool("1/2 1/2 1 1 3/2 2 0 -1")}
    return Case("tails", f"{g}*x^(s - 1)", lower, "oo", pools, lambda s: Facts(_ends(True, s < decay)))


def _oscillating_tails(rng):
    wave, g = rng.choice(list(_WAVES)[:2]), "x^(s - 1)/(x + a)"
    pools = {"a": _pool("1 2 0 -1/2 -1 -2"), "s": _pool("1/2 1 3/2 2"), "b": _FREQUENCIES}

    def facts(a, s, b):
        return _waves_facts(g, wave, b, 2 - s, ("1", "oo"), [-a])

    return Case("oscillating tails", f"{wave}*{g}", "1", "oo", pools, facts)


def _inner_points(rng):
    """Kinks, jumps, crossings of a branch cut, integrable singularities and poles."""
    g = rng.choice(("exp(x)", "cos(x)", "1/(3 + x)"))
    corners = ("Abs(x - a)", "sqrt(Abs(x - a))", "log(Abs(x - a))", "atan(1/(x - a))")
    cuts = ("log(-1 + I*(x - a))", "sqrt(-2 - I*(x - a))")
    poles = ("exp(x/2)/(x - a)", "exp(x/2)/(x - a)^2", "sinh(x - a)/(x - a)")
    rough = rng.choice(corners + cuts + poles)

    def facts(a):
        return Facts(places=[a]) if rough in poles else Facts(corners=[a])

    pools = {"a": _pool("0 1/3 1 -1 2 201/100 -101/100")}
    return Case("inner points", f"{g}*{rough}", "-1", "2", pools, facts)


GROUPS = {
    "substitutions": (_circular, _circular, _exponentials, _hyperbolic, _rational_powers),
    "weights": (_mellin, _mellin, _fourier, _fourier, _exponential_weight),
    "exponents": (_beta, _beta, _gamma, _wallis, _quartic),
    "complex": (_moved_poles, _moved_poles, _complex_waves, _complex_circular),
    "quadrature": (_singular_ends, _tails, _oscillating_tails, _inner_points),
}


def draw(rng, group):
    case = rng.choice(GROUPS[group])(rng)
    if rng.random() < 0.15:
        case = case._replace(lower=case.upper, upper=case.lower)
    if rng.random() < 0.1:
        scale = rng.choice(("1/10^60", "10^40", "(-pi)"))
        case = case._replace(integrand=f"{scale}*{case.integrand}", facts=_scaled(case.facts, scale))
    return case


def _scaled(facts, scale):
    def of_multiple(**values):
        known = facts(**values)
        if known is None or not known.waves:
            return known
        g, *waves = known.waves
        return known._replace(waves=(f"{scale}*{g}", *waves))

    return of_multiple
