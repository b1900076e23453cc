"""Input that could be taken for something else is read as it was meant, warned about, or refused."""

import json
import math
import pickle
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import landen


@pytest.mark.parametrize(
    ("text", "variable", "integrand"),
    [
        (r"\frac{dy}{x^2+2y^2}", "y", "1/(x^2 + 2*y^2)"),
        (r"\frac{d y}{x^2+2y^2}", "y", "1/(x^2 + 2*y^2)"),
        ("1/(x^2+4a^2) da", "a", "1/(x^2 + 4*a^2)"),
        (r"\mathrm{d}x \frac{1}{1+x^4}", "x", "1/(1 + x^4)"),
        (r"\mathrm dx\,\frac{1}{1+x^4}", "x", "1/(1 + x^4)"),
        (r"d x \frac{1}{1+x^4}", "x", "1/(1 + x^4)"),
        ("dx (1+x^4)^-1", "x", "(1 + x^4)^(-1)"),
        ("dx 1/(1+x^4)", "x", "1/(1 + x^4)"),
        ("(dx)/(1+x^4)", "x", "1/(1 + x^4)"),
        (r"\frac{{\rm d}t}{x^2+t^2}", "t", "1/(x^2 + t^2)"),
        (r"\frac{\text{dt}\,t}{x^2+t^2}", "t", "t/(x^2 + t^2)"),
        (r"\frac{d\theta}{d^2+\theta^2}", "theta", "1/(d^2 + theta^2)"),
        (r"\frac{d\varphi}{x^2+\varphi^2}", "phi", "1/(x^2 + phi^2)"),
        ("1/(t^2+ω^2) dω", "omega", "1/(t^2 + omega^2)"),
        (r"\frac{dx_1}{x^2+x_1^2}", "x_1", "1/(x^2 + x_1^2)"),
        ("1/(x^2+y^2) ⅆy", "y", "1/(x^2 + y^2)"),
        (r"\frac{1}{(c+d x)^2}\,dx", "x", "1/(c + d*x)^2"),
        (r"\frac{1}{(c+d x)^2} d x", "x", "1/(c + d*x)^2"),
        (r"\frac{d x}{1+x^4}\,dx", "x", "d*x/(1 + x^4)"),
        ("dy/(x^2+y^2) - dy/(4+y^2)", "y", "1/(x^2 + y^2) - 1/(4 + y^2)"),
        ("1/(x^2+y^2) + 1/(4+y^2) dy", "y", "1/(x^2 + y^2) + 1/(4 + y^2)"),
        ("dfreq/(1+freq^2)", "freq", "1/(1 + freq^2)"),
        ("2 dy", "y", "2"),
        ("dy", "y", "1"),
    ],
)
def test_a_differential_names_the_variable(text, variable, integrand):
    r = landen.integrate(text, 1, 2)
    assert (r.variable, r.integrand, r.warnings) == (variable, integrand, [])


@pytest.mark.parametrize(
    ("text", "parameters"),
    [
        ("d/(1+x^2)", ["d"]),
        ("d*x/(1+x^4)", ["d"]),
        ("(d x)/(1+x^4)", ["d"]),
        ("c + d x", ["c", "d"]),
        ("1/(c + d x)^2", ["c", "d"]),
        (r"\frac{c + d x}{1+x^4}", ["c", "d"]),
        (r"\frac{c + b d x}{1+x^4}", ["b", "c", "d"]),
        (r"\frac{c}{1+x^2} + \frac{d x}{1+x^4}", ["c", "d"]),
        (r"\frac{d x^2}{1+x^4}", ["d"]),
        (r"\frac{c}{1+x^2} + \frac{d\alpha}{1+x^4}", ["alpha", "c", "d"]),
        (r"\frac{d b}{1+x^4}", ["b", "d"]),
        (r"\frac{d x}{d+x^2}", ["d"]),
        (r"\frac{\delta x}{1+x^4}", ["delta"]),
        ("delta/(1+x^2)", ["delta"]),
        (r"\frac{\text{drag}}{1+x^2}", ["drag"]),
        ("d1*d_2/(1+x^2)", ["d1", "d_2"]),
        ("1/(dt+x^2)", ["dt"]),
        ("dt/(dt+x^2)", ["dt"]),
        ("Symbol('dt')/(1+x^2)", ["dt"]),
        ("a(x+1)/(1+x^4)", ["a"]),
        (r"\gamma(x+1)/(1+x^4)", ["gamma"]),
        ("a*(x)/(1+x^4)", ["a"]),
        ("(a)(x)/(1+x^4)", ["a"]),
        ("x(x)/(1+x^4)", []),
        ("gamma*zeta/(1+x^2)", ["gamma", "zeta"]),
        (r"\frac{\mathit{e}}{1+x^2}", ["e"]),
        (r"\frac{\phi-\varphi}{1+x^2}", ["phi", "varphi"]),
        (r"\frac{\theta_1-\vartheta_1}{1+x^2}", ["theta_1", "vartheta_1"]),
        (r"\frac{\varrho\varsigma\varpi}{1+x^2}", ["rho", "sigma", "varpi"]),
        ("(ε-ϵ)(𝜑-𝜙)ϖ/(1+x^2)", ["epsilon", "phi", "varepsilon", "varphi", "varpi"]),
        ("varphi/(1+x^2)", ["varphi"]),
    ],
)
def test_parameters_stay_parameters(text, parameters):
    r = landen.integrate(text, 1, 2)
    assert (r.variable, r.parameters, r.warnings) == ("x", parameters, [])


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (r"\frac{1}{1+t^2} dx", {}, "holds no x"),
        ("1/(1+t^2)*dx", {}, "holds no x"),
        (r"\frac{d x}{1+t^2}", {}, "holds no x"),
        ("1/(x^2+y^2) dy", {"var": "x"}, "the differential is dy, but the variable is given as x"),
        ("1/(x^2+y^2) dy", {"at": "y=1"}, "cannot have a value"),
        ("1/(x^2+y^2) dx dy", {}, "dx and dy"),
        (r"\frac{dx\,dy}{1+x^2}", {}, "dx and dy"),
        (r"\frac{dx}{1+x^2} dx", {}, "dx and dx"),
        (r"\frac{x}{\mathrm{d}x}", {}, "must multiply"),
        (r"\frac{\mathrm{d}x^2}{1+x^4}", {}, "must multiply"),
        (r"x+\mathrm{d}x", {}, "must multiply"),
        ("x + dx", {}, "put * between"),
        ("x - dx", {}, "put * between"),
        ("d x (1+x^2)^-2", {}, "write dx or d*x"),
        ("i/(1+x^2)", {}, "imaginary unit"),
        *((f"{f}/(1+x^4)", {}, "function") for f in ["f(x)", "f[x]", "f(x)^2", "f^2(x)", "2 J_0(x)"]),
        *((f"{f}/(1+x^4)", {}, "function") for f in [r"f\left(x\right)", r"f{\left(x \right)}"]),
        *((f"{f}/(1+x^4)", {}, "function") for f in ["zeta(x)", "gamma(x)", r"\Gamma(x)", "gamma(x+1)"]),
        *((f"{f}/(1+x^4)", {}, "function") for f in ["zeta(3)", "erf(1)", "Li_2(1/2)", "J_0(1)", "ψ(1)"]),
        *((f"{f}/(1+x^4)", {}, "function") for f in ["log1p(1)", r"\gamma(2)", "expm1(1)"]),
        ("sqrt2/(1+x^2)", {}, "needs brackets"),
        ("Gamma(-3)/(1+x^2)", {}, "gamma(-3)"),
        ("1/(1+a_1x^2)", {}, "a_1*x"),
        ("Gamma(0)/(1+x^2)", {}, "gamma(0)"),
        ("log(8, 1)/(1+x^2)", {}, "zero"),
        (r"\frac{\sqrt23}{1+x^2}", {}, "write sqrt(23) or 3*sqrt(2)"),
        (r"\frac{\sqrt[3]27}{1+x^2}", {}, "write 27^(1/3) or 7*2^(1/3)"),
        (r"\frac{\sqrt ab}{1+x^2}", {}, "write sqrt(ab) or b*sqrt(a)"),
        ("1/(x^2+a_1x+1)", {}, "write a_1*x"),
        (r"\frac{1}{x^2+\omega_nx+1}", {}, "write omega_n*x"),
        ("(ℓ-l)/(1+x^2)", {}, "two fonts"),
        ("(𝐚-a)/(1+x^2)", {}, "two fonts"),
        ("ω/(1+x^2)", {"at": {"ω": 1, "omega": 2}}, "two values"),
        (r"\varphi/(1+x^2)", {"at": {"phi": 1, r"\varphi": 2}}, "varphi is not a parameter"),
    ],
)
def test_refusals_name_the_cause(text, options, message):
    with pytest.raises(landen.InputError, match=re.escape(message)):
        landen.integrate(text, **options)


def test_the_ways_past_a_doubtful_differential():
    assert landen.integrate(r"\frac{1}{1+t^2} dx", 0, 2, var="x").subs(t=1).exact == "1"
    assert landen.integrate("dt/(1+x^2)", at={"dt": 2}).exact == "pi"
    assert landen.filter_noise("dt/(s+1)").h2_squared.exact == "dt^2/2"


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (r"\mathrm{e}", math.e),
        (r"{\rm e}^{-2}", math.exp(-2)),
        (r"\text{e}²", math.exp(2)),
        *((text, 2) for text in ["log10(100)", "Log10[100]", r"\log_{10} 100", r"\Gamma(3)", "Γ(3)"]),
        *((text, 3) for text in ["log2(8)", r"\log_2 8", "log₂(8)", "log(8, 2)", "Log[2, 8]"]),
        (r"\log_3^2(81)", 16),
        (r"\log_e 5", math.log(5)),
        ("gamma(5)", 24),
        *((f"Gamma({k}/2)", math.gamma(k / 2)) for k in (-5, -3, -1, 1, 2, 3, 7)),
        (r"\sqrt2x", math.sqrt(2) / 2),
        ("√23", math.sqrt(23)),
    ],
)
def test_constants(text, value):
    assert float(landen.integrate(text, 0, 1)) == pytest.approx(value, rel=1e-14)


@pytest.mark.parametrize("name", ["phi", r"\phi", r"\varphi", "φ", "ϕ"])
def test_a_lone_variant_answers_to_either_name(name):
    assert landen.integrate(r"\frac{\varphi}{1+x^2}", at={name: 2}).exact == "pi"
    r = landen.integrate(r"\frac{1}{\varphi^2+x^2}", assume=f"{name} > 0")
    assert (r.exact, r.subs({name: 2}).exact) == ("pi/(2*phi)", "pi/4")
    assert landen.integrate(r"\frac{1}{1+\varphi^2}", var=name).exact == "pi/2"


def test_variants_are_two_letters_across_integrand_and_limits():
    assert landen.integrate(r"\phi x", 0, r"\varphi").subs(phi=2, varphi=3).exact == "9"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (r"\frac{1}{1+x^10}", "^10 is read as ^{10}"),
        (r"\frac{x^-2}{1+x^{-4}}", "^-2 is read as ^{-2}"),
        (r"\frac{a_12}{1+x^2}", "a_12 is read as one name"),
        ("f(2x)/(1+x^4)", "f(...) is read as a product"),
        (r"\frac{2\zeta\left(\frac{x}{2}\right)}{1+x^4}", "zeta(...) is read as a product"),
        ("f(2)/(1+x^4)", "f(...) is read as a product"),
    ],
)
def test_warnings_reach_every_caller(run, text, words):
    r = landen.integrate(text)
    (warning,) = r.warnings
    assert words in warning
    assert pickle.loads(pickle.dumps(r)).warnings == [warning]
    assert r.subs(dict.fromkeys(r.parameters, 1)).warnings == [warning]
    assert json.loads(run("integrate", text, "--json"))["warnings"] == [warning]
    assert json.loads(run("verify", text, "0", "--json", status=1))["warnings"] == [warning]
    for printed in (
        run("integrate", text),
        run("integrate", text, "--latex"),
        run("verify", text, "0", status=1),
    ):
        assert f"landen: warning: {warning}\n" in printed


def test_enclose_issues_pythons_warning():
    with pytest.warns(UserWarning, match="TeX raises one character"):
        landen.enclose(r"\frac{1}{1+x^10}")


@pytest.mark.parametrize("text", ["1/(1+x^10)", r"\frac{1}{1+x^{10}}", r"1/(\[Omega]^10+1)"])
def test_plain_text_and_braces_get_no_warning(text):
    assert landen.integrate(text).warnings == []


ATOMS = st.sampled_from(
    r"""x x x a d e t 0 1 2 12 0.5 1e2 ½ π oo ω ϕ φ ϖ ℓ a_1 \varphi \theta \mathrm{e} \mathrm{d} dx da ⅆx
    \mathrm{d}x {\rm~d}t d\theta d~x""".replace("\n", " ").split()
).map(lambda atom: atom.replace("~", " "))
FORMS = st.sampled_from(
    [
        *[
            "A+B",
            "A-B",
            "A*B",
            "A/B",
            "A B",
            "AB",
            "(A)/(B)",
            "A^B",
            "A^{B}",
            "A(B)",
            "-A",
            "A²",
            "(A)!",
            "A,B",
        ],
        *[r"\frac{A}{B}", r"\frac A B", r"\sqrt A", r"\sqrt[A]B", r"{A \over B}", r"\binom{A}{B}", r"A\,dx"],
        *[
            "log(A, B)",
            "Log[A, B]",
            r"\log_2 A",
            "Gamma(A)",
            "abs(A)",
            "atan(A)",
            "√A",
            "A/(1+x^2)",
            "A}",
            "(A",
        ],
    ]
)
GRAMMAR = st.recursive(
    ATOMS,
    lambda parts: st.builds(lambda f, a, b: f.replace("A", a).replace("B", b), FORMS, parts, parts),
    max_leaves=4,
)
TEXT = GRAMMAR | GRAMMAR | st.lists(ATOMS | FORMS).map(lambda parts: "".join(parts[:4])) | st.text(max_size=6)
RELATION = st.builds("{}{}{}".format, TEXT, st.sampled_from([">", "<=", "≠", r"\ge ", "="]), TEXT)


@settings(max_examples=max(settings().max_examples, 600))
@given(
    st.one_of(
        st.fixed_dictionaries({"f": TEXT}, optional={"var": ATOMS, "upper": st.just(1)}),
        st.fixed_dictionaries({"lower": TEXT}, optional={"upper": TEXT}),
        st.fixed_dictionaries({"claim": TEXT}, optional={"at": st.just("a=2")}),
        st.fixed_dictionaries({"assume": RELATION | TEXT}),
        st.fixed_dictionaries({"at": RELATION | TEXT.map("a={}".format) | st.dictionaries(ATOMS, TEXT)}),
    )
)
def test_any_text_in_any_place_gives_an_answer_or_one_of_our_errors(parts):
    try:
        answer = (landen.verify if "claim" in parts else landen.integrate)(**{"f": "a/(1+x^2)"} | parts)
    except landen.LandenError as error:
        answer = error
    assert str(answer).replace("\n", "").isprintable()
