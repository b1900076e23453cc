"""Input past a limit is refused. It runs in a child under a memory cap, because FLINT aborts."""

import sys

import pytest
from oracles import command, x

import landen

PAST = {
    "x^10^10": "degree",
    "9^9^9^9": "size of a coefficient",
    "1e999999999999": "size of a coefficient",
    "1e" + "9" * 5000: "exponent",
    "(x+1)^1000000": "degree",
    "(x+10^1000)^10000": "size of a coefficient",
    "(x+10^10)^9000": "degree times coefficient size",
    "1/(x^6000+1)+1/(x^6000+2)": "degree",
    "pi^10^10": "degree",
    "(x+pi+sqrt(2)+exp(1)+log(2))^5000": "terms",
    "exp(exp(exp(100)))": "size of a coefficient",
    "+".join(f"log({k})" for k in range(2, 200)): "constants",
    "+".join(["9^999999"] * 5000): "total size",
    "(" * 100_000: "nesting",
    "2^" * 1000 + "2": "nesting",
    "√" * 1000 + "2": "nesting",
    "x+" * 300_000: "symbols",
}


def cap():
    import resource

    resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))


@pytest.mark.skipif(sys.platform != "linux", reason="needs RLIMIT_AS")
@pytest.mark.parametrize(("text", "limit"), PAST.items(), ids=[t[:30] for t in PAST])
def test_text_past_a_limit(text, limit):
    done = command("integrate", "-", input=text, text=True, preexec_fn=cap)
    assert (done.returncode, done.stdout) == (2, "")
    assert limit in done.stderr
    assert "limit" in done.stderr
    assert len(done.stderr) < 400


@pytest.mark.parametrize(
    ("f", "options", "limit"),
    [
        ("1/(1+x^2)", {"digits": 10**7 + 1}, "digits"),
        ("1/(1+x^10000)", {"digits": 10**7}, "degree times digits"),
        ((1, x**10_002 + 1), {}, "degree"),
        ("x^10000", {"upper": "1e100000"}, "working numbers"),
    ],
)
def test_requests_past_a_limit(f, options, limit):
    with pytest.raises(landen.LimitError, match=limit):
        landen.enclose(f, **options)


def test_input_at_the_limits_is_taken():
    assert landen.integrate("(" * 98 + "1/(1+x^10000)" + ")" * 98).decimal(9) == "1.00000002"
    horner = "1" + "+x^2*(1" * 99 + ")" * 99
    assert landen.integrate(f"1/({horner})").integrand.count("(") == 99
