"""Integrands with known values, and checks that share no code with the library."""

import subprocess
import sys
from fractions import Fraction
from math import comb

import mpmath
import sympy
from flint import ctx, fmpq, fmpq_poly, fmpz_poly
from hypothesis import strategies as st

LINE = ("-oo", "oo")
EXAMPLE_6 = "(45z^4+25000z^2+1230)/(z^6+z^4+3000z^2+1)"
EXAMPLE_9 = "z^18/(z^12+14z^10+15z^8+4z^6+15z^4+14z^2+1)^3"
EXAMPLE_10 = "z^10/(z^20+6z^18+93z^16-24z^14+162z^12+548z^10+162z^8-24z^6+93z^4+6z^2+1)^2"
x = fmpz_poly([0, 1])


def command(*arguments, **settings):
    return subprocess.run([sys.executable, "-m", "landen", *arguments], capture_output=True, **settings)


def exactly(point):
    mantissa, exponent = point.man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent)


def as_fraction(value):
    sign, mantissa, exponent, _ = mpmath.mpf(value)._mpf_
    return (-1) ** sign * int(mantissa) * Fraction(2) ** exponent


def assert_holds(ball, value, digits, oracle_digits=None):
    """The ball holds `value()`, computed by mpmath with many more digits, and is as tight as was asked."""
    oracle_digits = oracle_digits or digits + 60
    with mpmath.workdps(oracle_digits + 10):
        truth = as_fraction(value())
    assert ball.is_finite()
    middle, radius = exactly(ball.mid()), exactly(ball.rad())
    assert abs(middle - truth) <= radius + abs(truth) / 10**oracle_digits
    assert radius <= abs(truth) / 10**digits


def real_root(p, index):
    """SymPy's CRootOf, but by FLINT's root finder from degree 16, where SymPy's own takes many seconds."""
    if (p := sympy.Poly(p)).degree() < 16:
        return sympy.CRootOf(p, index)
    with ctx.workprec(400):
        roots = fmpz_poly([int(c) for c in p.all_coeffs()[::-1]]).complex_roots()
    return sympy.Rational(sorted(exactly(z.real.mid()) for z, _ in roots if z.imag == 0)[index])


def summed(root_sum, digits):
    """SymPy's RootSum as a number. Its own `evalf` spends seconds on multiplying out complex powers."""
    with mpmath.workdps(2 * digits):
        coefficients = [mpmath.mpmathify(c.evalf(2 * digits)) for c in root_sum.poly.all_coeffs()]
        term = sympy.lambdify(root_sum.fun.variables, root_sum.fun.expr, "mpmath")
        total = mpmath.mpc(sum(map(term, mpmath.polyroots(coefficients, maxsteps=500, extraprec=400))))
        return sympy.Float(total.real, 2 * digits) + sympy.I * sympy.Float(total.imag, 2 * digits)


def evaluated(exact, digits=40):
    """An exact value as SymPy reads it."""
    value = sympy.sympify(exact, {"CRootOf": real_root})
    value = value.xreplace({e: summed(e, digits + 20) for e in value.atoms(sympy.RootSum)})
    real, imaginary = value.evalf(digits + 20).as_real_imag()
    assert abs(imaginary) <= abs(real) / 10**digits + sympy.Rational(1, 10 ** (digits + 10))
    return Fraction(*map(int, sympy.Rational(real).as_numer_denom()))


def assert_exact_in(ball, exact):
    """The exact value lies in a ball of 30 digits."""
    middle, radius, value = exactly(ball.mid()), exactly(ball.rad()), evaluated(exact)
    assert abs(middle - value) <= radius + abs(value) / 10**38 + Fraction(1, 10**100)
    assert radius <= abs(middle) / 10**30


def pi_times(r):
    return lambda: mpmath.pi * int(r.numerator) / int(r.denominator)


def by_roots(num, den):
    """The integral over the line by mpmath's own root finder, for simple poles."""

    def value():
        p, q, slope = ([int(c) for c in f.coeffs()[::-1]] for f in (num, den, den.derivative()))
        roots = mpmath.polyroots(q, maxsteps=500, extraprec=400)
        residues = sum(mpmath.polyval(p, z) / mpmath.polyval(slope, z) for z in roots if z.imag > 0)
        return (2j * mpmath.pi * residues).real

    return value


def rationals(least=-9, most=9):
    return st.builds(fmpq, st.integers(least, most), st.integers(1, 7))


def scaled(base, decades):
    return st.builds(lambda r, k: r * fmpq(10) ** k, base, st.integers(-decades, decades))


@st.composite
def bumps(draw, decades=0, most=4, even=False):
    """A sum of terms c/((x - a)² + b²)^m, and its integral over the line divided by π, by Wallis' formula.

    With many decades, the poles are close to the axis, to each other, or at wildly different scales.
    """
    num, den, total = fmpq_poly([]), fmpq_poly([1]), fmpq(0)
    term = st.tuples(
        rationals(), scaled(rationals(), decades // 2), scaled(rationals(1), decades), st.integers(1, 3)
    )
    for c, a, b, m in draw(st.lists(term, min_size=1, max_size=most)):
        for centre in (a, -a) if even else (a,):
            bump = fmpq_poly([centre**2 + b**2, -2 * centre, 1]) ** m
            num, den = num * bump + c * den, den * bump
            total += c * comb(2 * m - 2, m - 1) / (4 ** (m - 1) * b ** (2 * m - 1))
    return (num, den), total


@st.composite
def even_integrands(draw, most=8, squarefree=False):
    """num/den with coefficients of both signs, where den = u² + x²v² + 1 cannot vanish."""
    small = st.integers(-9, 9)
    p = draw(st.integers(1, most))
    h = fmpz_poly([*draw(st.lists(small, min_size=p, max_size=p)), draw(st.integers(1, 9))])
    u, v = fmpz_poly(h.coeffs()[::2])(-(x**2)), fmpz_poly(h.coeffs()[1::2])(-(x**2))
    den = u**2 + x**2 * v**2 + draw(st.integers(1, 9))
    if squarefree:
        while den.gcd(den.derivative()).degree() > 0:
            den += 1
    num = fmpz_poly(draw(st.lists(small, min_size=1, max_size=p))).inflate(2)
    return num, den
