import json
import os
import signal
import subprocess
import sys

import pytest
from oracles import EXAMPLE_6, command

from landen.cli import main


@pytest.fixture
def landen(capsys):
    def run(*arguments):
        return main(arguments), *capsys.readouterr()

    return run


def test_plain_output(landen):
    status, out, err = landen("integrate", EXAMPLE_6, "--numeric")
    assert (status, err) == (0, "")
    assert out == (
        "integral of (45*z^4 + 25000*z^2 + 1230)/(z^6 + z^4 + 3000*z^2 + 1) dz from 0 to oo\n"
        "  ~ 109.888506327991491823429414950\n"
    )


def test_json_and_leading_minus_signs(landen):
    status, out, _ = landen(
        "integrate", "-h^2/(1+h^2)^2", "--from", "-oo", "--digits", "4", "--json", "--numeric"
    )
    assert status == 0
    assert (
        json.loads(out).items()
        >= {
            "integrand": "-h^2/(1 + h^2)^2",
            "lower": "-oo",
            "upper": "oo",
            "status": "converges",
            "decimal": "-1.571",
            "exact": None,
        }.items()
    )


def test_latex(landen):
    _, out, _ = landen("integrate", "1e-9/(1+ω²)", "--latex", "--digits=2", "--numeric")
    assert out == (
        r"\int_{0}^{\infty} \frac{1 \cdot 10^{-9}}{1 + \omega^{2}} \, d\omega \approx 1.6 \cdot 10^{-9}" "\n"
    )


def test_divergence(landen):
    status, out, _ = landen("integrate", "1/(x^2-1)", "--json")
    record = json.loads(out)
    assert (status, record["status"], record["decimal"]) == (1, "diverges", None)
    assert "order 1 at x = 1" in record["reason"]


def test_undecided(landen):
    status, out, _ = landen("integrate", "(sin(1)^2+cos(1)^2-2+x^2)/(1+x^2)^2")
    assert status == 3
    assert "not proved to be zero" in out


@pytest.mark.parametrize(
    "arguments", [["1/2x"], ["1/(1+x^2)", "--digits", "0"], ["1/x", "--digits", "-3"], ["1/x", "--to", "?"]]
)
def test_bad_input(landen, arguments):
    status, out, err = landen("integrate", *arguments, "--json")
    assert (status, out) == (2, "")
    assert err.startswith("landen: ")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_standard_input(encoding):
    done = command("integrate", "-", "--digits", "3", input="2/\r\n(1+x²)\r\n".encode(encoding))
    assert done.stdout.endswith(b"3.14\n")


def test_a_code_page_is_not_guessed():
    done = command("integrate", "-", input="2/(1+x²)".encode("cp1252"))
    assert done.returncode == 2
    assert b"save it as UTF-8" in done.stderr


def test_a_small_command_imports_nothing_heavy():
    script = "import sys, landen.cli; landen.cli.main(['integrate', '1/(1+x^4)']); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"sympy", "mpmath", "numpy", "matplotlib"} & set(loaded)


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="needs a terminal")
def test_progress_on_a_terminal_and_ctrl_c():
    ours, theirs = os.openpty()
    child = subprocess.Popen(
        [sys.executable, "-m", "landen", "integrate", EXAMPLE_6, "--digits", "10000000", "--route", "landen"],
        stdout=subprocess.DEVNULL,
        stderr=theirs,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    seen = os.read(ours, 1000)
    child.send_signal(signal.SIGINT)
    assert child.wait() == -signal.SIGINT
    os.write(theirs, b".")
    seen += os.read(ours, 10_000)
    os.close(ours)
    os.close(theirs)
    assert b"Landen iteration" in seen
    assert b"Traceback" not in seen
