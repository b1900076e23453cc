"""Other ways to integrate num/den. Unless it says otherwise, each takes an even one over [0, oo)."""

import shutil
import subprocess
from collections.abc import Callable

import mpmath
from flint import acb, acb_poly, arb, ctx, fmpz_poly

TIMEOUT = 20


def bits(digits: int) -> int:
    return digits * 3322 // 1000 + 2


def _residues_in_z(num: fmpz_poly, den: fmpz_poly) -> arb:
    p, slope = acb_poly(num), acb_poly(den.derivative())
    return -arb.pi() * sum((p(z) / slope(z) for z, _ in den.complex_roots() if z.imag > 0), acb(0)).imag


def _residues_in_t(num: fmpz_poly, den: fmpz_poly) -> arb:
    q = den.deflate(2)
    p, slope = acb_poly(num.deflate(2)), acb_poly(q.derivative())
    return arb.pi() / 2 * sum((p(t) / slope(t) * (-t).rsqrt() for t, _ in q.complex_roots()), acb(0)).real


def _arb_quadrature(num: fmpz_poly, den: fmpz_poly) -> arb:
    """[0, 1] and, by z -> 1/z, [1, oo)."""
    n = den.degree()
    p, q = acb_poly(num), acb_poly(den)
    p_back, q_back = acb_poly([num[n - 2 - k] for k in range(n - 1)]), acb_poly(den.coeffs()[::-1])
    return acb.integral(lambda z, _: p(z) / q(z) + p_back(z) / q_back(z), 0, 1).real


def _tuned(method: Callable[..., arb], num: fmpz_poly, den: fmpz_poly, digits: int) -> Callable[[], arb]:
    """The method at a precision that just gives the digits. The search for it is not timed."""

    def run() -> arb:
        with ctx.workprec(prec):
            return method(num, den)

    prec = bits(digits) + 16
    while (accuracy := run().rel_accuracy_bits()) < bits(digits):
        prec += bits(digits) - accuracy + 8 if accuracy > 0 else 32 + prec // 4
    return run


def _logarithms(num: fmpz_poly, den: fmpz_poly) -> arb:
    p, slope = acb_poly(num), acb_poly(den.derivative())
    return sum((p(z) / slope(z) * ((z - 1) / z).log() for z, _ in den.complex_roots()), acb(0)).real


def _unit_quadrature(num: fmpz_poly, den: fmpz_poly) -> arb:
    p, q = acb_poly(num), acb_poly(den)
    return acb.integral(lambda z, _: p(z) / q(z), 0, 1).real


def on_unit_interval(num: fmpz_poly, den: fmpz_poly, digits: int) -> list[Callable[[], arb]]:
    """Any proper num/den over [0, 1]: by `complex_roots` plus logarithms, and by `acb.integral`."""
    return [_tuned(method, num, den, digits) for method in (_logarithms, _unit_quadrature)]


def unit_quadrature(num: fmpz_poly, den: fmpz_poly, digits: int) -> Callable[[], arb]:
    return _tuned(_unit_quadrature, num, den, digits)


def flint_residues(num: fmpz_poly, den: fmpz_poly, digits: int) -> list[Callable[[], arb]]:
    """`complex_roots` plus residues, in z and in t = z². The benchmark takes the faster."""
    return [_tuned(method, num, den, digits) for method in (_residues_in_z, _residues_in_t)]


def arb_quadrature(num: fmpz_poly, den: fmpz_poly, digits: int) -> Callable[[], arb]:
    return _tuned(_arb_quadrature, num, den, digits)


def mpmath_quadrature(num: fmpz_poly, den: fmpz_poly, digits: int) -> Callable[[], str]:
    p, q = ([int(c) for c in side.deflate(2).coeffs()[::-1]] for side in (num, den))

    def run() -> str:
        with mpmath.workdps(digits + 3):
            value = mpmath.quad(
                lambda z: mpmath.polyval(p, z * z) / mpmath.polyval(q, z * z), [0, 1, mpmath.inf]
            )
            return mpmath.nstr(value, digits + 3)

    return run


PARI = {
    "polroots": "my(D = Q'); real(Pi/2*vecsum([subst(P, x, t)/subst(D, x, t)/sqrt(-t) | t <- polroots(Q)]))",
    "intnum": "intnum(z = 0, 1, f(z^2)) + intnum(z = 0, 1, f(1/z^2)/z^2)",
}


def pari(method: str, num: fmpz_poly, den: fmpz_poly, digits: int) -> tuple[float, str] | None:
    """gp's own time and its answer, or None without gp or past the timeout."""
    script = f"""default(realprecision, {digits + 3}); P = {num.deflate(2)}; Q = {den.deflate(2)};
        f(t) = subst(P, x, t)/subst(Q, x, t);
        run() = {PARI[method]};
        n = 0; t0 = getabstime(); until(getabstime() - t0 > 300, v = run(); n++);
        print((getabstime() - t0)/n*0.001); print(v)"""
    output = external(["gp", "-q", "-f", "-s", "500000000"], script)
    if output is None:
        return None
    seconds, value = output.replace(" E", "e").split()
    return float(seconds), value


def external(command: list[str], script: str) -> str | None:
    if shutil.which(command[0]) is None:
        return None
    try:
        return subprocess.run(command, input=script, capture_output=True, text=True, timeout=TIMEOUT).stdout
    except subprocess.TimeoutExpired:
        return None
