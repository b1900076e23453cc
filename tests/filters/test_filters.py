"""Noise figures, against SciPy's Lyapunov solver and against the route by residues."""

import json

import control
import numpy as np
import pytest
import sympy
from flint import arb, ctx, fmpq_poly
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy import linalg, signal

import landen
from landen import filter_noise

DESIGNS = {
    "butter": lambda n, **options: signal.butter(n, 0.3, **options),
    "cheby1": lambda n, **options: signal.cheby1(n, 1, 0.3, **options),
    "cheby2": lambda n, **options: signal.cheby2(n | 1, 40, 0.3, **options),
    "ellip": lambda n, **options: signal.ellip(n | 1, 1, 60, 0.3, **options),
    "bandpass": lambda n, **options: signal.butter((n + 1) // 2, [0.2, 0.5], "bandpass", **options),
}


def lyapunov(b, a):
    a, b, c, _ = signal.tf2ss(b, a)
    return (c @ linalg.solve_continuous_lyapunov(a, -b @ b.T) @ c.T).item()


@pytest.mark.parametrize("design", DESIGNS)
@pytest.mark.parametrize("order", range(1, 7))
def test_designs_against_lyapunov(design, order):
    b, a = DESIGNS[design](order, analog=True)
    z, p, k = DESIGNS[design](order, analog=True, output="zpk")
    systems = [
        (b, a),
        (z, p, k),
        signal.lti(b, a),
        signal.lti(z, p, k),
        signal.lti(b, a).to_ss(),
        control.tf(b, a),
        control.ss(control.tf(b, a)),
    ]
    for system in systems:
        assert float(filter_noise(system).h2_squared) == pytest.approx(lyapunov(b, a), rel=1e-8)
    noise = filter_noise((b, a), gain="peak")
    peak = abs(signal.freqs(b, a, np.linspace(0, 1, 100_001))[1]).max()
    assert float(noise.gain) == pytest.approx(peak, rel=1e-6)
    assert float(noise.bandwidth) == pytest.approx(np.pi * lyapunov(b, a) / peak**2, rel=1e-5)
    assert float(noise.bandwidth_hz) == pytest.approx(float(noise.bandwidth) / (2 * np.pi))


@pytest.mark.parametrize("design", DESIGNS)
def test_order_30_against_residues(design):
    zeros, poles, gain = DESIGNS[design](30, analog=True, output="zpk")

    def squared(roots):
        result = fmpq_poly([1])
        for root in roots:
            minus_v, u = (
                landen.from_ascending([-root.imag, root.real], [1])[0].coeffs()
                + [0] * (not root.real)
                + [0] * (not root)
            )
            result *= fmpq_poly([minus_v, 1]) ** 2 + u * u
        return result

    k = landen.from_ascending([gain], [1])[0]
    ours = filter_noise((zeros, poles, gain)).h2_squared.ball(30)
    theirs = landen.enclose((squared(zeros) * k * k, squared(poles)), "-oo", "oo", route="residues")
    with ctx.workprec(120):
        assert abs(ours * 2 * arb.pi() / theirs - 1) < 1e-28


@pytest.mark.parametrize("design", DESIGNS)
def test_discrete_time(design):
    b, a = DESIGNS[design](4)
    energy = (signal.lfilter(b, a, signal.unit_impulse(20_000)) ** 2).sum()
    for noise in (
        filter_noise((b, a), discrete=True),
        filter_noise(signal.dlti(b, a)),
        filter_noise(control.tf(b, a, 0.1)),
    ):
        assert noise.discrete
        assert float(noise.h2_squared) == pytest.approx(energy, rel=1e-9)
    with pytest.raises(landen.DivergenceError, match="discrete=True"):
        filter_noise((b, a))


def test_a_moving_average_and_a_difference():
    assert filter_noise(([0.25] * 4, [1]), discrete=True).bandwidth_hz.exact == "1/8"
    noise = filter_noise("1 - 1/z")
    assert (noise.reference, noise.gain.exact, noise.h2_squared.exact) == ("peak", "2", "2")


@given(st.lists(st.integers(-1, 9), min_size=2, max_size=7))
def test_stability_against_the_roots(a):
    assume(a[0])
    roots = sympy.Poly(a, sympy.Symbol("s")).sqf_part().nroots(n=40, maxsteps=500)
    if all(sympy.re(root) < -1e-30 for root in roots):
        assert float(filter_noise(([1], a)).h2_squared) == pytest.approx(lyapunov([1], a), rel=1e-7)
    else:
        with pytest.raises(landen.UnstableError, match="unstable"):
            filter_noise(([1], a))


def general(order):
    b, a = (" + ".join(f"{c}{k}*s^{k}" for k in range(order + extra)) for c, extra in (("b", 0), ("a", 1)))
    return f"({b})/({a})"


@pytest.mark.parametrize("order", range(1, 8))
def test_the_general_filter(order):
    noise = filter_noise(general(order))
    assert len(noise.conditions) == order
    rng, seen = np.random.default_rng(order), set()
    names = [f"a{k}" for k in range(order, -1, -1)] + [f"b{k}" for k in range(order - 1, -1, -1)]
    conditions = [sympy.sympify(c) for c in noise.conditions]
    for trial in range(24):
        a = np.poly(-rng.integers(1, 4, order)).astype(int) * rng.choice([-1, 2]) + trial % 3 * rng.integers(
            -30, 30, order + 1
        )
        values = dict(zip(names, map(int, [*a, *rng.integers(1, 5, order)]), strict=True))
        point = {sympy.Symbol(name): sympy.Integer(value) for name, value in values.items()}
        stable = bool(a[0]) and max(np.roots(a).real) < -1e-9
        assert all(bool(c.xreplace(point)) for c in conditions) == stable
        if stable and stable not in seen:
            value = sympy.sympify(noise.h2_squared).xreplace(point)
            assert float(value) == pytest.approx(lyapunov(list(values.values())[order + 1 :], a), rel=1e-7)
        seen.add(stable)
    assert seen == {True, False}


@pytest.mark.parametrize(
    ("text", "options", "square", "reference", "bandwidth", "conditions"),
    [
        ("wp^2/(s^2+wp*s/Q+wp^2)", {}, "Q*wp/2", "dc", "pi*Q*wp/2", ["Q*wp > 0"]),
        ("(w*s/Q)/(s^2+w*s/Q+w^2)", {}, "w/(2*Q)", "peak", "pi*w/(2*Q)", ["Q*w > 0"]),
        ("K/(1+s*R*C)", {"assume": "R>0,C>0"}, "K^2/(2*C*R)", "dc", "pi/(2*C*R)", ["R > 0", "C > 0"]),
        ("K/(1+s)", {"gain": 1}, "K^2/2", "given", "pi*K^2/2", []),
        ("1/(s^2+sqrt(2)s+1)", {}, "sqrt(2)/4", "dc", "pi*sqrt(2)/4", []),
        ("1/(s^2+s/Q+1)", {"at": "Q=5", "gain": "peak"}, "5/2", "peak", "99*pi/1000", []),
        ("s/(s^2+s/10+1)", {"gain": 1}, "5", "given", "5*pi", []),  # sympy/sympy#28657
        ("(1-a)/(1-a/z)", {}, "(1 - a)/(a + 1)", "dc", "pi*(1 - a)/(a + 1)", ["a > -1", "a < 1"]),
        ("(s-1)/(s^2-1)", {}, "1/2", "dc", "pi/2", []),
    ],
)
def test_formulas(text, options, square, reference, bandwidth, conditions):
    noise = filter_noise(text, **options)
    found = [noise.h2_squared.exact, noise.reference, noise.bandwidth.exact, *noise.conditions]
    assert [item.replace("Symbol('Q')", "Q") for item in found] == [square, reference, bandwidth, *conditions]


@pytest.mark.parametrize(
    ("system", "error", "words"),
    [
        ("1/(s^2+1)", landen.UnstableError, "unstable"),
        ("1/s", landen.UnstableError, "unstable"),
        ("1/(s^3+s^2+s+1)", landen.UnstableError, "unstable"),
        ("1/(s^3+s^2+s+1+1e-300)", landen.UnstableError, "unstable"),
        ("1/(s^3+sqrt(2)s^2+sqrt(3)s+sqrt(6))", landen.UnstableError, "unstable"),
        ("1/(s^2+a)", landen.UnstableError, "unstable"),
        ("1/(s^2+a*s-b^2)", landen.UnstableError, "unstable"),
        ("1/(z+1)", landen.UnstableError, "unit circle"),
        ("1/(z-1)", landen.UnstableError, "unit circle"),
        ("s/(s+1)", landen.DivergenceError, "infinite"),
        ("z", landen.InputError, "causal"),
        ("1/(1+sRC)", landen.InputError, "put * between"),
        ("0", landen.InputError, "zero"),
        (([1], [0]), landen.InputError, "denominator is zero"),
        (([1], [1, float("nan")]), landen.InputError, "NaN"),
        (([], [-1 + 1j], 1), landen.InputError, "conjugate"),
        (signal.butter(4, 0.2, output="sos"), landen.InputError, "sections"),
        (control.tf([[[1], [2]]], [[[1, 1], [1, 2]]]), landen.InputError, "one input"),
    ],
)
def test_refusals(system, error, words):
    with pytest.raises(error) as caught:
        filter_noise(system)
    assert words in str(caught.value)


def test_the_command(run):
    record = json.loads(run("filter", "1/(s+1)", "--json", "--digits", "5"))
    assert (record["bandwidth"], record["units"]) == ({"exact": "pi/2", "decimal": "1.5708"}, ["rad/s", "Hz"])
    assert json.loads(run("filter", "1/(s-1)", "--json", status=1))["status"] == "unstable"
    assert r"B_f &= \frac{a}{4}" in run("filter", "a/(s+a)", "--latex")
    assert "--at" in run("filter", "s/((s+1)(s+a)(s+2))")
    assert "other than 0" in run("filter", "s/(s+1)^2", "--gain", "dc", status=2)


@pytest.mark.parametrize("gain", ["cbrt(a)", "a^a", "sqrt(a)", "log(a)"])
def test_what_the_gain_needs_does_not_reach_the_norm(gain):
    noise = filter_noise("1/(s + abs(a))", gain=gain)
    assert sympy.sympify(noise.h2_squared.exact).subs("a", -8) == sympy.Rational(1, 16)
    assert "a > 0" in noise.warnings[0]


@pytest.mark.parametrize(
    ("h", "gain", "needs"),
    [
        ("(s + a)/(s^2 + b*s + 1)", None, ["a != 0"]),
        ("1/(s + a)", "a - 1", ["a != 1"]),
        ("k/(s + a)", None, []),
    ],
)
def test_a_gain_that_may_vanish_is_named(h, gain, needs):
    assert [words.partition(" need ")[2] for words in filter_noise(h, gain=gain).warnings] == needs
