"""The public surface, and the ways in from and out to other libraries."""

import inspect
import pickle
import re
import subprocess
import sys
from pathlib import Path

import mpmath
import pytest
import sympy
from oracles import EXAMPLE_6, x

import landen


def surface():
    def signature(value):
        parts = inspect.signature(value).parameters.values()
        return str(inspect.Signature([part.replace(annotation=part.empty) for part in parts]))

    for module in (landen, landen.theorems):
        for name in module.__all__:
            value, full = getattr(module, name), f"{module.__name__}.{name}"
            if not inspect.isclass(value):
                yield full + (signature(value) if callable(value) else "")
                continue
            built_by_users = name in ("EvenFunction", "Surd") or hasattr(value, "_fields")
            yield full + (signature(value) if built_by_users else "")
            for member in sorted(
                set(dir(value)) - {*dir(tuple), *dir(Exception), *getattr(value, "_fields", ())}
            ):
                if not member.startswith("_"):
                    found = getattr(value, member)
                    yield f"{full}.{member}" + (signature(found) if callable(found) else "")


def test_the_public_names_and_signatures():
    """A line of the file is never changed or removed, except to add an optional argument."""
    assert list(surface()) == Path(__file__).with_name("public.txt").read_text().splitlines()


def test_each_public_name_is_documented():
    values = [getattr(module, name) for module in (landen, landen.theorems) for name in module.__all__]
    assert [value for value in values if not value.__doc__] == []
    page = (Path(__file__).parents[2] / "docs" / "api.md").read_text("utf-8")
    assert [name for name in landen.__all__ if f":: landen.{name}" not in page] == []


@pytest.mark.parametrize(
    "name",
    [
        "integrate",
        "verify",
        "antiderivative",
        "check",
        "certify",
        "filter",
        "batch",
        "table",
        "iterate",
        "curves",
        "audit",
    ],
)
def test_each_flag_is_in_the_manual(capsys, name):
    with pytest.raises(SystemExit):
        landen.cli.main([name, "--help"])
    manual = (Path(__file__).parents[2] / "docs" / "command.md").read_text("utf-8")
    (synopsis,) = re.findall(rf"^    landen {name} .*(?:\n {{8}}.*)*", manual, re.MULTILINE)
    assert set(re.findall(r"--[a-z-]+", capsys.readouterr().out)) - {"--help"} == set(
        re.findall(r"--[a-z-]+", synopsis)
    )


def test_only_flint_is_imported():
    program = "import sys, landen; landen.integrate('1/(x^4+a)').subs(a=2).exact; print(*sys.modules)"
    loaded = {
        name.partition(".")[0]
        for name in subprocess.check_output([sys.executable, "-c", program], text=True).split()
    }
    assert "flint" in loaded
    assert loaded.isdisjoint({"sympy", "mpmath", "numpy", "scipy", "matplotlib", "control"})


def test_sympy_integrals_go_in():
    t, a = sympy.symbols("t a")
    integral = sympy.Integral(1 / (1 + t**2), (t, -sympy.oo, sympy.sqrt(3)))
    assert sympy.sympify(landen.integrate(integral)) == 5 * sympy.pi / 6
    assert landen.verify(integral, 5 * sympy.pi / 6)
    assert landen.enclose(integral, digits=10).str(10, radius=False) == "2.617993878"
    assert sympy.sympify(landen.integrate(sympy.Integral(a * t, (a, 0, 2)))) == 2 * t
    assert landen.integrate(1 / (t**2 + a**2), assume=a > 0).exact == "pi/(2*a)"
    for wrong in ([sympy.Integral(t, t)], [sympy.Integral(t, (t, 0, 1), (a, 0, 1))], [integral, 1, 2]):
        with pytest.raises(landen.InputError, match="SymPy Integral"):
            landen.integrate(*wrong)


@pytest.mark.parametrize("digits", [5, 15, 300])
def test_mpmath_at_the_callers_precision(digits):
    r, noise = landen.integrate("2/(1+x^2)"), landen.filter_noise("2/(s+2)")
    with mpmath.workdps(digits):
        assert mpmath.mpf(r) == mpmath.mpmathify(noise.bandwidth) == +mpmath.pi
        assert mpmath.mpf(1) * landen.integrate("x", 0, 1) == 0.5
        assert mpmath.mpf(r, rounding="f") == mpmath.pi(rounding="f") < mpmath.mpf(r, rounding="c")


def test_jupyter():
    shown = landen.integrate("1/(x^2+a)")._repr_latex_()
    assert (
        shown == r"$\displaystyle \int_{0}^{\infty} \frac{1}{x^{2} + a} \, dx = \frac{\pi}{2 \sqrt{a}} "
        r"\quad \text{for } a > 0$"
    )
    assert r"\sum_{t^{3} + \pi t + 2 = 0}" in landen.integrate("1/(x^3+pi*x+2)")._repr_latex_()


@pytest.mark.parametrize(
    ("f", "options"),
    [
        (EXAMPLE_6, {}),
        ((x**0, x**20 + x + 3), {}),
        ("1/(x^2+a^2)", {"assume": "a>0"}),
        ("1/(1-x^3)", {"pv": True}),
    ],
)
def test_results_pickle(f, options):
    r = landen.integrate(f, **options)
    again = pickle.loads(pickle.dumps(r))
    assert (repr(again), again.exact, again.conditions) == (repr(r), r.exact, r.conditions)


def test_verdicts_errors_and_noise_figures_pickle():
    verdict = landen.verify("1/(1+x^2)", "pi")
    assert pickle.loads(pickle.dumps(verdict)) == verdict
    with pytest.raises(landen.DivergenceError) as caught:
        landen.integrate("1/x", 0, 1)
    assert pickle.loads(pickle.dumps(caught.value)).direction == "+oo"
    for text in ("1/(s+1)", "s/((s+1)(s+2)(s+5))", "s/((s+1)^4(s+2)^3(s^2+s+7)^3(s+3)(s+5)(s+6)(s+7)(s+8))"):
        noise = landen.filter_noise(text)
        again = pickle.loads(pickle.dumps(noise)).bandwidth
        assert (again.exact, again.decimal(50)) == (noise.bandwidth.exact, noise.bandwidth.decimal(50))
