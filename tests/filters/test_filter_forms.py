"""Filters as SciPy and python-control give them, against SciPy's own responses."""

import json
import pickle
from fractions import Fraction

import control
import numpy as np
import pytest
import sympy
from flint import fmpq_poly, fmpz_poly
from numpy.polynomial import Chebyshev, Polynomial
from scipy import linalg, signal

import landen
from landen import filter_noise

FAMILIES = {
    "butter": (signal.butter, ()),
    "bessel": (signal.bessel, ()),
    "cheby1": (signal.cheby1, (1,)),
    "cheby2": (signal.cheby2, (40,)),
    "ellip": (signal.ellip, (1, 60)),
}
BANDS = {"lowpass": 0.2, "highpass": 0.3, "bandpass": [0.2, 0.5], "bandstop": [0.2, 0.5]}
s, z = sympy.symbols("s z")


def energy(sos):
    return (signal.sosfilt(sos, signal.unit_impulse(20_000)) ** 2).sum()


def says(noise, words):
    return any(words in warning for warning in noise.warnings)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("band", BANDS)
@pytest.mark.parametrize("order", [1, 2, 3, 4])
def test_digital_designs_in_each_form(family, band, order):
    make, ripples = FAMILIES[family]
    ba, zpk, sos = (make(order, *ripples, BANDS[band], band, output=form) for form in ("ba", "zpk", "sos"))
    response = abs(signal.freqz(*ba, 2**17, include_nyquist=True)[1])
    stops_dc = band in ("highpass", "bandpass")
    leaks = stops_dc and family in ("cheby2", "ellip") and order % 2 == 0
    reference, gain = ("peak", response.max()) if stops_dc and not leaks else ("dc", response[0])
    for system in (ba, zpk, sos, sos.tolist(), signal.tf2ss(*ba)):
        noise = filter_noise(system, discrete=True)
        assert noise.reference == reference
        assert float(noise.bandwidth) == pytest.approx(np.pi * energy(sos) / gain**2, rel=1e-5)
        assert ["far below the peak" in warning for warning in noise.warnings] == ([True] if leaks else [])


@pytest.mark.parametrize("family", ["butter", "cheby1"])
@pytest.mark.parametrize("band", ["lowpass", "bandpass"])
@pytest.mark.parametrize("order", [1, 2, 3, 4])
def test_analog_designs_and_their_samplings(family, band, order):
    make, ripples = FAMILIES[family]
    ba, zpk, sos = (make(order, *ripples, BANDS[band], band, True, form) for form in ("ba", "zpk", "sos"))
    a, b, c, _ = states = signal.tf2ss(*ba)
    square = (c @ linalg.solve_continuous_lyapunov(a, -b @ b.T) @ c.T).item()
    reference = "dc" if band == "lowpass" else "peak"
    for system in (zpk, sos, sos.tolist(), states, signal.ss2tf(*states)):
        noise = filter_noise(system)
        assert (noise.reference, noise.warnings, noise.discrete) == (reference, [], False)
        assert float(noise.h2_squared) == pytest.approx(square, rel=1e-8)
    a, b, c, _, _ = signal.cont2discrete(states, 1.5)
    square = (c @ linalg.solve_discrete_lyapunov(a, b @ b.T) @ c.T).item()
    for system in (ba, zpk, states):
        noise = filter_noise(signal.cont2discrete(system, 1.5))
        assert (noise.reference, noise.sampling_time, len(noise.warnings)) == (reference, 1.5, 1)
        assert float(noise.h2_squared) == pytest.approx(square, rel=1e-6)


@pytest.mark.parametrize(
    ("system", "discrete", "reference"),
    [
        (signal.butter(6, 0.01), True, "dc"),
        (signal.butter(16, 0.01, output="sos"), True, "dc"),
        (signal.butter(16, 0.01, output="zpk"), True, "dc"),
        (signal.butter(6, 0.01, "high"), True, "peak"),
        (signal.butter(8, 1e-4, analog=True), False, "dc"),
        (signal.butter(8, 1e6, analog=True), False, "dc"),
        (([1e-30], [1.0, 1.0]), False, "dc"),
        (signal.tf2zpk(*signal.butter(2, 0.3, "high")), True, "peak"),
        (signal.tf2sos(*signal.butter(4, 0.3, "high")), True, "peak"),
        (tuple(np.float32(p) for p in signal.butter(4, 0.3, "high")), True, "peak"),
        (tuple(np.poly1d(p) for p in signal.butter(2, 0.3, "high")), True, "peak"),
        (([0.1, 0.2, -0.1 - 0.2], [1]), True, "peak"),
        (([1e-17], [-1.0, -2.0], 1), False, "peak"),
        (([0.25, 0, 0, 0, -0.25], [1.0, -1.0]), True, "dc"),
        (([1, 1e-17], [1, 1, 1]), False, "peak"),
    ],
)
def test_rounding_does_not_choose_the_reference(system, discrete, reference):
    noise = filter_noise(system, discrete=discrete)
    assert (noise.reference, noise.warnings) == (reference, [])


@pytest.mark.parametrize(
    ("system", "discrete", "gain"),
    [
        (([1, Fraction(1, 10**20)], [1, 1, 1]), False, 1e-20),
        (([10**20 + 1, -(10**20)], [1]), True, 1),
        (signal.ellip(8, 1, 80, 0.01, "high", output="zpk"), True, 1e-4),
        (signal.cheby2(8, 100, 0.01, "high", output="sos"), True, 1e-5),
    ],
)
def test_a_small_gain_that_is_no_rounding(system, discrete, gain):
    noise = filter_noise(system, discrete=discrete)
    assert float(noise.gain) == pytest.approx(gain, rel=1e-6, abs=0)
    assert says(noise, "far below the peak")


def test_a_reference_that_is_only_rounding():
    system = signal.butter(2, 0.3, "high")
    assert filter_noise(system, discrete=True).bandwidth.decimal(10) == "2.158108574"
    assert says(filter_noise(system, discrete=True, gain="dc"), "0 within the floats' rounding")


@pytest.mark.parametrize(
    "system",
    [
        control.sample_system(control.tf([1], [1, 0, 1]), 0.1),
        control.sample_system(control.ss(control.tf([1], [1, 0, 1])), 0.1),
        control.tf([1], [1, 1e-17, 1]),
        control.tf([1], [1, -1e-17, 1]),
        control.tf([1], [1, 1, 1e-17]),
        ([], [-1e-17 + 1j, -1e-17 - 1j], 1),
        ([], [1 - 2**-53], 1, True),
        ([], [1 + 2**-52], 1, True),
        ([], [np.exp(0.3j), np.exp(-0.3j)], 1, True),
        (*signal.butter(12, 0.01), True),
        (*signal.tf2ss([1], signal.butter(10, 0.01)[1]), True),
    ],
)
def test_a_pole_within_rounding_of_the_boundary(system):
    try:
        said = " ".join(filter_noise(system).warnings)
    except landen.UnstableError as error:
        said = str(error)
    assert "a pole is within the floats' rounding" in said


def test_a_pole_that_rounding_does_not_decide():
    assert filter_noise(([1], [1, Fraction(1, 10**30), 1])).warnings == []
    assert filter_noise(([1], [1, 1e-9, 1])).warnings == []
    for system in (([1], [1, 0, 1]), ([1.0], [1.0, -0.5])):
        with pytest.raises(landen.UnstableError, match=r"right of it$"):
            filter_noise(system)


@pytest.mark.parametrize(
    ("system", "options", "square"),
    [
        ((1, fmpz_poly([2, 3, 1])), {}, "1/12"),
        (([1], fmpq_poly([2, 3, 1])), {}, "1/12"),
        ((fmpz_poly([1]), [1, 3, 2]), {}, "1/12"),
        ((Polynomial([1]), Polynomial([2, 3, 1])), {}, "1/12"),
        ((1, Chebyshev([2.5, 3, 0.5])), {}, "1/12"),
        ((1, Polynomial([0, 1, 1], domain=[-2, 0])), {}, "1/12"),
        ((1, np.poly1d([1, 3, 2])), {}, "1/12"),
        ((1, sympy.Poly(s**2 + 3 * s + 2)), {}, "1/12"),
        ((1, sympy.Poly(2 * z - 1)), {}, "1/3"),
        ((1, fmpz_poly([-1, 2]), 0.1), {}, "1/3"),
        (([1], [2, -1]), {"var": "z"}, "1/3"),
        ((iter([1]), reversed([2, 3, 1])), {}, "1/12"),
        (([], [-1], 1), {}, "1/2"),
        (([-2], [-1, -3], 5), {}, "175/24"),
        (([0], [0.5], 1), {"discrete": True}, "4/3"),
        (([0], [0.5], 1, 0.1), {}, "4/3"),
        (([1], [1, -0.5], True), {}, "4/3"),
        (([[1]], [1, -0.5], 0.1), {}, "4/3"),
        (([[-1]], [[1]], [[1]], 0), {}, "1/2"),
        (([[0.5]], [[1]], [[1]], [[0]], True), {}, "4/3"),
        ([[1, 0, 0, 1, -0.5, 0]], {"discrete": True}, "4/3"),
        ([[1] * 6, [1, 0, 0, 0, 0, 0]], {"discrete": True}, "6"),
        (control.tf([1], [1, 0.5], None), {"discrete": True}, "4/3"),
        (control.tf([1], [1, 0.5], None), {}, "1"),
        (control.ss([], [], [], [[2]], True), {}, "4"),
        (signal.dlti([1], [1, 0.5], dt=None), {}, "4/3"),
    ],
)
def test_forms(system, options, square):
    assert filter_noise(system, **options).h2_squared.exact == square


def test_powers_of_z_and_of_its_inverse():
    assert filter_noise(([1], [2, -1]), discrete=True).transfer_function == "z/(2*z - 1)"
    assert filter_noise(([1], [2, -1], True)).transfer_function == "1/(2*z - 1)"
    assert filter_noise(([1], [2, 1]), var="p").transfer_function == "1/(2*p + 1)"


@pytest.mark.parametrize(
    ("system", "options", "words"),
    [
        (([1], [1, -0.5], 0.1), {}, "ambiguous"),
        (([1], [1, -0.5], 0.1), {"discrete": True}, "ambiguous"),
        (([1], [2, -1], 0.1), {}, "ambiguous"),
        ((-1, 1, 1, 0), {}, "ambiguous"),
        (([[1, 2, 3]], [1, 0.5], 0.1), {}, "causal"),
        (([[1]], [1, 0.5], -1), {}, "negative"),
        (([[1]], [1, 0.5], 0.1), {"discrete": False}, "time is discrete"),
        (signal.lti([1], [1, 0.5]), {"discrete": True}, "time is continuous"),
        (signal.lti([1], [1, 0.5]).to_ss(), {"discrete": True}, "time is continuous"),
        ((sympy.Poly(s), sympy.Poly(z**2 + 1)), {}, "more than one variable"),
        (([[1, 2]], [[1]], [[1]], [[0]]), {}, "square"),
        (([0.0], [0.0]), {}, "zero"),
        (([0.0], [1.0, 1.0]), {}, "zero"),
        ([], {}, "expected"),
        (np.zeros((0, 6)), {}, "not a transfer function"),
        (np.ones((2, 5)), {}, "not a transfer function"),
        (control.frd([1, 2], [1, 2]), {}, "not a transfer function"),
    ],
)
def test_what_is_refused(system, options, words):
    with pytest.raises(landen.LandenError, match=words):
        filter_noise(system, **options)


def test_a_doubtful_reading_is_named():
    assert says(filter_noise(([0.1], [0.5, 0.2], 0.1), discrete=True), "read as zeros, poles and gain")
    noise = filter_noise(([1] * 6, [6, 0, 0, 1, 0, 0]), discrete=True)
    assert (noise.gain.exact, says(noise, "ambiguous")) == ("6/7", True)


def test_the_sampling_time_is_kept_beside_the_tuple():
    noise = pickle.loads(pickle.dumps(filter_noise(signal.cont2discrete(([1], [1, 1]), 0.1))))
    assert (len(noise), noise.sampling_time, noise.h2_squared.decimal(10)) == (9, 0.1, "0.04995837496")
    assert says(noise, "per sample")
    for plain in (landen.FilterNoise(*noise), filter_noise(signal.dlti([1], [1, 0.5]))):
        assert (plain.sampling_time, plain.warnings) == (None, [])


def test_the_command_has_warnings(run):
    assert json.loads(run("filter", "1/(s+1)", "--json"))["warnings"] == []
