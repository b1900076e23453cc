"""What authors leave unsaid raises no alarm, and what they get wrong still does."""

import pytest

LINE = r"\int_{-\infty}^\infty"
HALF = r"\int_0^\infty"
AT_ONE = r"Let $n = 1$. Then $\int_0^1 x^n dx = \frac12$."


@pytest.mark.parametrize(
    ("text", "verdicts"),
    [
        # Harmonics
        (r"$\int_0^{2\pi} e^{inx}dx = 0$", "checked"),
        (r"$\int_0^\pi \cos mx\cos nx\,dx = 0$ for $m \ne n$.", "checked"),
        (r"$\int_0^\pi \sin^2 kx\,dx = \pi$", "refuted"),
        (r"$$\int_0^\pi \cos kx\,dx = 0, \quad k \in \mathbb{R}$$", "refuted"),
        # Estimates, and sums without brackets
        (r"Four strips give an estimate. That is, $\int_0^1 x^2dx \approx 0.328$.", "skipped"),
        (r"$\int_0^1 x^2dx \approx 0.328$ by the midpoint rule.", "skipped"),
        (r"We need an estimate. It is easy. Here $\int_0^1 x^2dx \approx 0.328$.", "refuted"),
        (r"For an estimate, use $\int_0^1 x^2dx = \frac12$.", "refuted"),
        (r"$\sum_{j=1}^4 j - 1 = 6$, $\sum_{j=1}^4 j - 1 = 9$", "skipped proved"),
        (r"$\sum_{j=1}^4 j - 1 = 7$", "refuted"),
        # A mistake that is asked for
        (
            r"\begin{exercise}What is wrong here? $\int_0^1 dx = 2$\end{exercise} $\int_0^1 dx = 2$",
            "skipped refuted",
        ),
        (r"$\int_0^\pi \cos kx\,dx = \frac{\sin k\pi}{k}$", "proved"),
        # Ranges
        (rf"${HALF} \frac{{\epsilon\,dx}}{{x^2+\epsilon^2}} = \frac\pi2$", "proved"),
        (r"$\left|\int_0^R x^2dx\right| = \frac{R^3}{3}$", "proved"),
        (r"$\sum_{k=m}^n 2 = 2(n-m+1)$", "checked"),
        (r"$\int \sqrt{4-4\sin^2\theta}\,d\theta = 2\sin\theta + C$", "checked"),
        (r"$\int \sqrt{4-4\sin^2\theta}\,d\theta = 4\sin\theta + C$", "refuted"),
        (rf"Case 2: $b<0$. Now ${HALF} \frac{{dx}}{{x^2+b^2}} = -\frac\pi{{2b}}$.", "proved"),
        (rf"\item $b<0$: close below. Then ${HALF} \frac{{dx}}{{x^2+b^2}} = -\frac\pi{{2b}}$.", "proved"),
        # Complex letters
        (r"For complex $s$, $\int_0^1 2|s|^2x\,dx = s^2$.", "checked"),
        (r"For $\Re s > 0$, $\int_0^1 2|s|x\,dx = s$.", "checked"),
        (r"$\int_0^1 2i|z|^2x\,dx = iz^2$", "checked"),
        # Values and names that no longer apply
        (r"Once $x = 0$ and $C = 5$. Then $\int \frac{dx}{x} = \ln|x| + C$.", "proved"),
        (r"$g'(a) = \int_0^1 ax\,dx$. \section{Next} Here $g'(a) = a^3$.", ""),
        (r"$H'(a) = \int_0^1 ax\,dx$. Now $H(a) = \int_0^a x^3dx$, and $H'(a) = a^3$.", ""),
        (rf"{AT_ONE} For every $n$, $\int_0^1 x^n dx = \frac1{{2n}}$.", "proved skipped"),
        (rf"{AT_ONE} For all $m, n$, $\int_0^1 x^n dx = \frac1{{2n}}$.", "proved skipped"),
        (rf"{AT_ONE} Now let $n$ be arbitrary. Then $\int_0^1 x^n dx = \frac1{{2n}}$.", "proved skipped"),
        (rf"{AT_ONE} In general, $\int_0^1 x^n dx = \frac1{{2n}}$.", "proved checked"),
        (rf"{AT_ONE} In general, $\int_0^1 x^n dx = \frac1{{n+1}}$.", "proved proved"),
        (rf"{AT_ONE} For every $b$, $\int_0^b x^n dx = \frac{{b^2}}2$.", "proved proved"),
        # Words that are about the next formula, or about none
        (r"So $\int_0^1 x\,dx = 1$. To first order, $\int_0^1 e^{ax}dx = 1 + \frac a2$.", "refuted skipped"),
        (r"As in Example 2 $\int_0^1 x\,dx = 1$, and in (3)--$\int_0^1 x\,dx = 1$.", "refuted refuted"),
        (r"All logarithms are to base $e$. So $\int_1^2 \frac{dx}{x} = \log 3$.", "refuted"),
        # A recurrence outside its range
        (r"For $a > 0$, $\int_0^1 x^a dx = \frac{a-1}{a+1}\int_0^1 x^{a-2}dx$.", "checked"),
        (r"For $a > 1$, $\int_0^1 x^a dx = \frac{a-1}{a+1}\int_0^1 x^{a-2}dx$.", "proved"),
        # Divergence with letters
        (r"For $q \ge 1$, $\int_1^\infty x^q\,dx = \infty$.", "checked"),
        (r"For $q < -2$, $\int_1^\infty x^q\,dx = \infty$.", "undecided"),
        # Typesetting
        (r"\[\int_0^1 x\,dx = \frac12 \postdisplaypenalty=100 \]", "proved"),
        (r"\[\int_0^1 x\,dx = \frac12 \qand \int_0^2 x\,dx = 2\]", "proved proved"),
    ],
)
def test_verdicts(findings, text, verdicts):
    assert " ".join(finding.verdict for finding in findings(text)) == verdicts


def test_the_range_of_a_definition_gives_way_to_one_that_excludes_it(findings):
    (finding,) = findings(
        r"Let $m \in \mathbb{N}$ and $0 \le n \le m$. Put \[K(n, m) := \int_0^1 x^{n+m}dx.\] "
        r"For $m+1 \le n \le 2m+1$, \[K(n, m) = \frac{2}{n+m+1}.\]"
    )
    assert finding.verdict == "refuted"


def test_an_old_value_does_not_narrow_a_proof(findings):
    (finding,) = findings(r"First $b = 0$. Now $c = 2b$, so $\int_0^b 4\,dx = 2c$.")
    assert (finding.verdict, finding.conditions) == ("proved", ["Eq(c, 2*b)"])


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (rf"${HALF} \frac{{\log(xe^{{2\pi i}})}}{{1+x^2}}dx = i\pi^2$", "branch"),
        (rf"${HALF} \frac{{dx}}{{\sqrt x(1+x)}} = -\pi i(-1)^{{-1/2}}$", "branch"),
        (r"$\int_{-1}^0 \operatorname{arccot} x\,dx = \frac{3\pi}{4}-\frac{\ln2}{2}$", "branch"),
        (r"$\int_{-1}^1 \frac{dz}{z} = -i\pi$", "contour"),
        (rf"${HALF} e^{{ix}}dx = i$", "distribution"),
        (rf"${LINE} \frac{{e^{{ix}}}}{{x+i0}}dx = i$", "contour"),
        (rf"${LINE} \frac{{e^{{ix}}}}{{x-i\eta}}dx = 2\pi i$", "a limit in eta"),
        (r"$\int_0^T \sin^2\omega t\,dt = \frac T2$", "period"),
        (r"$\int_0^1 \zeta_n^n x\,dx = \frac12$", "depend on n"),
        (r"$\int_0^1 \cos^2(i\pi x)\,dx = \frac12$", "index"),
        (r"$\int_0^1 e^{2\pi jt}dt = 1 - e^{2\pi j}$", "not be real"),
        (r"$\int_0^\pi \frac{d\phi}{1+e\cos\phi} = \frac{\pi}{\sqrt{1-e^2}}$", "eccentricity"),
        (r"$\int_1^2 \log x\,dx = 2 - \frac{1}{\ln 2}$", "another base"),
        (rf"By analytic continuation, ${HALF} x\,dx = 0$.", "analytic"),
        (rf"In the sense of Abel, ${HALF} \cos x\,dx = 0$.", "sense"),
        (r"So $\int_0^1 e^x dx \approx 1.71851$, with an error below a thousandth.", "error"),
        (r"Then we ought to get $\int_0^1 x\,dx = 1$.", "ought"),
        (r"\[\int_0^2 \frac{dx}{(x-1)^2} = -1 - 1 < 0 \ (!)\]", "marked"),
        ("Spot the flaw.\n\n" r"We put $u = 2x$. So $\int_0^1 e^{2x}dx = e^2 - 1$.", "flaw"),
        (r"At $x = 1$, $\int_0^1 2x^3dx = \int_0^1 x^2du\,u$.", "stands free"),
        (r"$\int_0^{1+i} z\,dz = i$", "complex limits"),
        (rf"${HALF} e^{{-x}}dx = 1 - e^{{-\infty}}$", "infinity"),
        (r"$\int \sin^2\cos x\,dx = \frac13\sin^3 x$", "in doubt"),
        (r"$\int e^{-x^2}dx = \sqrt\pi$", "limits may have been left out"),
        (r"Neglecting terms in $a^2$, $\int_0^1 e^{ax}dx = 1 + \frac a2$.", "neglecting"),
        (r"So $\int_0^1 e^{ax}dx = 1 + \frac a2$ plus higher-order terms.", "order"),
        (r"So $\int_0^1 e^{ax}dx = 1 + \frac a2$, up to second order.", "order"),
        (r"Hadamard's finite-part integral is $\int_{-1}^1 \frac{dx}{x^2} = -2$.", "finite-part"),
        (rf"As an Abel limit, ${HALF} \sin x\,dx = 1$.", "abel"),
        (r"So $\int_0^1 e^{10x}dx = 2203$ to the nearest integer.", "nearest"),
        (r"So $\int_0^1 e^{10x}dx = 2200$ to two significant figures.", "significant"),
        (r"All logarithms are to base 2. We have $\int_1^2 \frac{dx}{x} = \frac1{\log e}$.", "base"),
        (rf"Let $a > 0$. In the opposite case, ${HALF} \frac{{a\,dx}}{{x^2+a^2}} = -\frac\pi2$.", "opposite"),
        (r"With n = 2, $\int_0^1 x^n dx = \frac13$.", "outside"),
        (r"So $\int_0^1 x\,dx = 1$ - 1/2.", "outside"),
        (r"So $\int_0^\pi 2\,dx = 2$π.", "outside"),
        (r"So -$\int_0^1 x\,dx = -\frac12$.", "outside"),
        (r"So 2$\int_0^1 x\,dx = 1$.", "outside"),
        (r"$\Re \frac1i \int_0^1 2ix\,dx = 1$", "in doubt"),
    ],
)
def test_another_meaning_is_not_refuted(findings, text, doubt):
    (finding,) = findings(text)
    assert finding.verdict == "skipped"
    assert doubt in finding.reason.lower()
