"""The verdicts on statements as documents write them."""

import pytest

HALF = r"\int_0^\infty"


@pytest.mark.parametrize(
    ("text", "verdicts"),
    [
        (r"$\frac{\pi}{30} = \int_0^\infty du \frac{1}{(u^2+4)(u^2+9)} \cdot 2$", "proved"),
        (r"$\int_{\mathbb{R}} \frac{1}{x^2+4x+8} = \frac{\pi}{4}$", "refuted"),
        (
            r"$\int_0^1 \frac{dx}{1+x} \approx 0.6931$, $\int_0^1 \frac{dx}{1+x} \approx 0.6913$",
            "proved refuted",
        ),
        (r"$\int_{-1}^1 \frac{dx}{x^4} = -\frac23$", "refuted"),
        (
            r"$\mathrm{P.V.}\int_{-1}^5 \frac{dx}{x} = \ln 5$, $\int_{-1}^5 \frac{dx}{x} = \ln 5$",
            "proved conditional",
        ),
        (r"$\int_0^1 g(x)\,dx = 1$, $\oint_C \frac{dz}{z} = 2\pi i$", "skipped skipped"),
        (rf"${HALF} x^{{-p}}dx = \int_0^1 x^{{-p}}dx + \int_1^\infty x^{{-p}}dx$", "undecided"),
        (rf"For $a>0$, ${HALF} \frac{{dx}}{{x+a}} = \int_a^\infty \frac{{du}}{{u}}$", "undecided"),
        (rf"For $a>0$, ${HALF} \frac{{dx}}{{x+a}} = \int_a^\infty \frac{{du}}{{u^2}}$", "refuted"),
        # Chains
        (r"$\int_0^1 x\,dx = \frac{x^2}{2}\Big|_0^1 = \frac12 = 0.4$", "skipped proved refuted"),
        (
            rf"${HALF} \frac{{dx}}{{1+x^2}} = \pi i \operatorname{{Res}} f = \frac{{\pi i}}{{2i}}$",
            "skipped proved",
        ),
        # Names
        (
            r"Let $K = \int_0^1 x^2 dx$. Then $K = \frac13$. Let $K = \int_0^1 x\,dx$, so $K = \frac13$.",
            "proved refuted",
        ),
        (
            rf"Let $I(a) = {HALF} \frac{{dx}}{{x^2+a}}$. Then $I(4) = \frac\pi4$ and $I(9) = \frac\pi4$.",
            "proved refuted",
        ),
        (r"Let $f(x) = x^3$. Then $\int_0^2 f(x)\,dx = 4$.", "proved"),
        # Letters
        (rf"$${HALF} \frac{{dx}}{{x^2+b^2}} = \frac{{\pi}}{{2b}} \quad (b > 0)$$", "proved"),
        (rf"If $b > 0$, then $${HALF} \frac{{dx}}{{x^2+b^2}} = \frac{{\pi}}{{2b}}.$$", "proved"),
        (rf"$${HALF} \frac{{dx}}{{x^2+b^2}} = \frac{{\pi}}{{2b}}$$", "conditional"),
        (rf"$${HALF} \frac{{dx}}{{x^2+b^2}} = \frac{{\pi}}{{2b}} \quad (b \ne 0)$$", "refuted"),
        (rf"$${HALF} \frac{{dx}}{{x^2+b^2}} = \frac{{\pi}}{{2b^2}}$$", "refuted"),
        (r"$\int_0^1 \frac{1-x^n}{1-x}dx = \sum_{k=1}^n \frac1k$", "checked"),
        (r"$\int_0^1 \frac{1-x^n}{1-x}dx = \sum_{k=1}^n \frac1{k^2}$", "refuted"),
        (r"For $n<-1$, $\int_1^\infty x^n\,dx = -\frac1{n+1}$.", "proved"),
        (r"For $n<-1$, $\int_0^1 x^n\,dx = \frac1{n+1}$.", "refuted"),
        (r"For $n \ge 1000$, $\int_0^1 x^n\,dx = \frac1{n+1}$.", "proved"),
        (rf"$${HALF} \frac{{dx}}{{x^2+a^2}} = \frac{{\pi}}{{2a}}, \quad a>b>0$$", "proved"),
        (rf"$${HALF} \frac{{dx}}{{x^2+a^2}} = \frac{{\pi}}{{2a}}, \quad a>b^2$$", "skipped"),
        (rf"Let $a=1$. $${HALF} \frac{{dx}}{{x^2+a^2}} = \frac{{\pi a}}{{2}}, \quad a>0$$", "refuted"),
        (rf"For $a$ real and negative, ${HALF} \frac{{dx}}{{x^2+a^2}} = -\frac{{\pi}}{{2a}}$", "proved"),
        (r"$\int_0^1 x^n\,dx=\frac12$ for $n=1$, $2$, $3$.", "skipped"),
        (r"$\int_0^1 ax\,dx=a^2/2$ for $a=2$ and $a=1$.", "skipped"),
        (r"For $z \in \mathbb{C}$, $\int_0^1 2zx\,dx=z$.", "checked"),
        (r"$\int_0^1 xy\,dx=\frac{x^2}2$ where $y=x^2$.", "skipped"),
        # What the prose takes back
        (r"Let $f(x)=2x$ for $0<x<1$. Then $\int_{-\infty}^\infty f(x)\,dx=1$.", "skipped"),
        (r"Let $f(x)=2x$ on $[0,1]$ and zero elsewhere. Then $\int_{-\infty}^\infty f(x)\,dx=1$.", "skipped"),
        (r"$I=\int_0^1x\,dx$. Now take $\int_0^1x^2dx$ and call it $I$. Then $I=1/3$.", ""),
        # Habits of typesetting
        (r"\[(2)\ \int_0^1x\,dx=\frac12\]", "proved"),
        (r"\[\int_0^1x\,dx=\frac12\ \ \ \int_0^1x^2\,dx=\frac13\]", "proved proved"),
        (r"\[-\!\!\!\!\!\int_{-1}^2\frac{dx}{x}=\ln 2\]", "proved"),
        (r"$\int_0^1 x^2\,dx = 0.(3)$", "skipped"),
        # A letter that only the value holds
        (rf"$${HALF} \frac{{dx}}{{x^2+b^2}} = \frac{{\pi}}{{2c}}, \quad b > 0$$", "refuted"),
        (r"$\int_0^1 a\,dx = \frac{a r^2}{r^2}$", "skipped"),
        (r"$\int_0^1 x\,dx = C$", ""),
    ],
)
def test_verdicts(findings, text, verdicts):
    assert " ".join(finding.verdict for finding in findings(text)) == verdicts


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (r"Find $c$ such that $\int_0^1 (x + c)^2 dx = 1$.", "such that"),
        (r"So $\int_0^1 A x^2 dx = 1$.", "determines a letter"),
        (r"$\int_0^1 \frac{dx}{1+x} \approx \frac{7}{10}$", "approximation"),
        (r"$\int_0^1 \frac{dx}{1+x} = 0.22\pi$", "rounded"),
        (r"For $\Im z>0$, $\int_{-\infty}^\infty \frac{dx}{(x-z)^2}=0$.", "not understood"),
        (r"Since $a+b=1$, $\int_0^1(2ax+b)\,dx=1$.", "not understood"),
        (
            r"If $a>0$ it is 1, and otherwise $\int_0^\infty\frac{a\,dx}{x^2+a^2}=-\frac{\pi}{2}$.",
            "otherwise",
        ),
        (r"Naively, $\int_{-1}^1 \frac{dx}{x^2} = -2$.", "naively"),
        (r"So $\int_0^1x\,dx=1$/2.", "outside its delimiters"),
        (r"The trapezoid rule gives $\int_0^1x^2dx\approx0.375$.", "trapezoid"),
        (r"$\int_0^1\frac{dx}{1+\epsilon x}=1-\epsilon/2$ to first order.", "first order"),
        (r"\[\int_0^1x(x-c)\,dx=0\implies c=2/3\]", "solved"),
        (r"\[\int_0^1x\,dx \stackrel{?}{=} 1\]", "question"),
        (r"So $\int_{-1}^1 \frac{dx}{x^2} = -2!$", "end the sentence"),
    ],
)
def test_a_refutation_in_doubt_is_withheld(findings, text, doubt):
    (finding,) = findings(text)
    assert finding.verdict == "skipped"
    assert doubt in finding.reason.lower()


@pytest.mark.parametrize(
    ("value", "slip"),
    [
        (r"\frac{22}{7} + \pi", "the other sign for pi"),
        (r"\frac{23}{7} - \pi", "22 for 23"),
        (r"\pi - \frac{22}{7}", "the wrong sign"),
        (r"\frac{44}{7} - 2\pi", "times 1/2"),
        ("0.00127449", "0.00126449"),
    ],
)
def test_the_likely_slip(findings, value, slip):
    (finding,) = findings(rf"$\int_0^1 \frac{{x^4(1-x)^4}}{{1+x^2}}dx = {value}$")
    assert finding.verdict == "refuted"
    assert "22/7 - pi" in finding.reason
    assert slip in finding.reason


def test_a_conditional_verdict_says_where_it_holds_and_where_it_fails(findings):
    (finding,) = findings(rf"$${HALF} \frac{{dx}}{{x^2+b^2}} = \frac{{\pi}}{{2b}}$$")
    assert "b > 0, but at b = -" in finding.reason
