"""What sections 1 to 4 and the appendix print."""

from functools import partial

from landen.audit.claim import Claim

# d(j) is entry j of a tuple whose entry 0 is p, and which ends with d_(p+1) = 1.
_D = {"d": [(1, 3, 1), (2, 7, 5, 1), (3, 2, 15, 14, 1), (4, 5, 1, 8, 2, 1)]}
_E = (
    "sum(j, 1, p + 1, d(j))*z^(2*p) + sum(i, 1, p, 2^(2*i - 1)*z^(2*(p - i))"
    "*sum(j, 1, p - i + 1, (j + i - 1)/i*C(j + 2*i - 2, j - 1)*d(j + i)))"
)
_REDUCTION = (
    "p := d(0)",
    "D := sum(k, 0, p, d(p + 1 - k)*(z^(2*k) + z^(4*p - 2*k)))",
    f"E := {_E}",
    "N(n) := int(z^(2*n)/D^(m + 1))",
)

_QUARTIC = "N(n, d1) := int(z^(2*n)/(z^4 + 2*d1*z^2 + 1)^(m + 1))"
_QUARTIC_TERM = "2^j*(1 + d1)^j*C(2*m - 2*j - 1, m - j)*C(m - n + j, 2*j)*C(2*j, j)/C(m, j)"
_LOW = f"N(n, d1) = pi/(2^(3*m + 3/2)*(1 + a)^(m + 1/2))*sum(j, 0, m - n, {_QUARTIC_TERM})"
_BINOMIAL = [("C(2*m - 2*j - 1, m - j)", "C(2*m - 2*j, m - j)")]
_GENERALISED = (
    "A binomial with a negative upper index is the generalised one: C(m − n + j, 2j) = C(n − m − 1 + j, 2j). "
    "If it is read as 0, the formula is wrong."
)
_LOW_SUM = Claim(
    "theorem-3.1-sum",
    "Theorem 3.1, n ≤ m",
    [_LOW],
    where=[_QUARTIC, "a := d1"],
    over={"m": "0..6", "n": "0..m", "d1": "2, -1/2, 7/3"},
    correction=_BINOMIAL,
)

_SCALED = "N(n, a, b, c) := int(z^(2*n)/(b*z^4 + 2*a*z^2 + c)^(m + 1))"
_SCALED_SUM = (
    "S(last) := pi*(c*(c/b)^(m - n)*(8*(a + sqrt(b*c)))^(2*m + 1))^(-1/2)"
    "*sum(k, 0, last, 2^k*C(2*m - 2*k, m - k)*C(m - n + k, 2*k)*C(2*k, k)/C(m, k)*(a/sqrt(b*c) + 1)^k)"
)
_ABC = {"a": "1, -2", "b": "2", "c": "3, 8"}

_OCTIC_INTEGRAL = (
    "N := int(z^(2*n)/(z^8 + a2*z^6 + 2*a1*z^4 + a2*z^2 + 1)^(m + 1))",
    "c1 := a2 + 4",
    "c2 := 1 + a1 + a2",
)
_OCTIC = (
    *_OCTIC_INTEGRAL,
    "t(k, j) := pi*2^(-(3*m + 2 + k + j)/2)*c2^((m - k - j)/2)*(c1 + sqrt(8*c2))^(j - m - 1/2)"
    "*C(4*m - n - k + 2, k - n)*C(2*m - 2*j, m - j)*C(m - k + j, 2*j)*C(2*j, j)/C(m, j)",
)
_OCTIC_LOW = (
    "N = sum(k, n, m, sum(j, 0, m - k, t(k, j))) + sum(k, m + 1, 2*m + 1, sum(j, 0, k - m - 1, t(k, j)))"
)
_A1_A2 = {"a1": "7, 1/2", "a2": "5, -1"}

SECTIONS_1_TO_4 = [
    Claim(
        "wallis",
        "§1, Wallis' formula",
        ["int(1/(z^2 + 1)^(m + 1)) = pi/2^(2*m + 1)*C(2*m, m)"],
        over={"m": "0..30"},
    ),
    Claim(
        "theorem-2.1",
        "Theorem 2.1",
        [
            "N(n) = 2^(-m)*sum(j, 0, (m + 1)*p - n - 1, 4^j*C((m + 1)*p - n - 1 + j, 2*j)"
            "*int(z^(2*((m + 1)*p - 1 - j))/E^(m + 1)))"
        ],
        where=_REDUCTION,
        over={**_D, "m": "0..2", "n": "0..(m + 1)*p - 1"},
        proof="proved for all indices in Coq (`theorem_2_1`)",
    ),
    Claim(
        "theorem-2.1-symmetry",
        "Theorem 2.1, the symmetry rule",
        ["N(n) = N(2*p*(m + 1) - 1 - n)"],
        where=_REDUCTION,
        over={**_D, "m": "0..2", "n": "(m + 1)*p..2*p*(m + 1) - 1"},
        note="It holds at n = 2p(m + 1) − 1 too, which the printed range leaves out.",
    ),
    Claim(
        "theorem-2.1-proof",
        "Theorem 2.1, the last integral of the proof",
        [
            "N(n) = 2^(-m)*int(z^(2*n)*sum(j, 0, (m + 1)*p - n - 1, C(2*(m + 1)*p - 2*n - 1, 2*j)"
            "*(1 + z^2)^((m + 1)*p - n - j - 1))/sum(k, 0, p, d(p + 1 - k)*z^(2*k)"
            "*sum(j, 0, p - k, C(2*p - 2*k, 2*j)*(1 + z^2)^(p - k - j)))^(m + 1))"
        ],
        where=_REDUCTION,
        over={**_D, "m": "0..1", "n": "0..(m + 1)*p - 1"},
    ),
    Claim(
        "section-3-symmetry",
        "§3, before Theorem 3.1",
        ["N(n, d1) = N(2*m - 1 - n, d1)"],
        where=[_QUARTIC],
        over={"m": "1..6", "n": "0..2*m - 1", "d1": "2, -1/2"},
        correction=[("2*m - 1 - n", "2*m + 1 - n")],
    ),
    _LOW_SUM,
    Claim(
        "theorem-3.1-prefactor",
        "Theorem 3.1, n ≤ m",
        [_LOW],
        where=[_QUARTIC],
        over={"m": "0..3", "n": "0..m", "d1": "2, -1/2", "a": "1"},
        correction=[("(1 + a)", "(1 + d1)")],
        mended=[_LOW_SUM],
        note="The theorem does not define a.",
    ),
    Claim(
        "theorem-3.1-high",
        "Theorem 3.1, n > m",
        [f"N(n, d1) = pi/(2^(3*m + 3/2)*(1 + d1)^(m + 1/2))*sum(j, 0, n - m - 1, {_QUARTIC_TERM})"],
        where=[_QUARTIC],
        over={"m": "0..6", "n": "m + 1..2*m + 1", "d1": "2, -1/2, 7/3"},
        correction=_BINOMIAL,
        note=_GENERALISED,
    ),
    Claim(
        "theorem-3.1-proof",
        "Theorem 3.1, the proof",
        [
            "N(n, d1) = 2^(-m)*sum(j, 0, m - n, 4^j*C(m - n + j, 2*j)*J(j))",
            "J(n) = pi*C(2*m - 2*n, m - n)*C(2*n, n)/C(m, n)*2^(-(2*m + n + 3/2))*(1 + d1)^(-(m - n + 1/2))",
        ],
        where=[_QUARTIC, "J(j) := int(z^(2*(m - j))/((1 + d1)*z^2 + 2)^(m + 1))"],
        over={"m": "0..5", "n": "0..m", "d1": "2, -1/2"},
    ),
    Claim(
        "beta-integral",
        "§3, the beta integral",
        ["int(2*z*f(z^2)) = pi/2^(2*(s - 1))*C(2*r, r)*C(2*(s - r - 1), s - r - 1)/C(s - 1, r)"],
        where=["f(u) := u^(r - 1/2)/(1 + u)^s"],
        over={"s": "1..12", "r": "0..s - 1"},
        positive=["z"],
    ),
    Claim(
        "corollary-3.2",
        "Corollary 3.2, n ≤ m",
        ["N(n, a, b, c) = S(m - n)"],
        where=[_SCALED, _SCALED_SUM],
        given=["a > -sqrt(b*c)"],
        over={"m": "0..5", "n": "0..m", **_ABC},
    ),
    Claim(
        "corollary-3.2-high",
        "Corollary 3.2, n > m",
        ["N(n, a, b, c) = S(n - m - 1)"],
        where=[_SCALED, _SCALED_SUM],
        given=["a > -sqrt(b*c)"],
        over={"m": "0..5", "n": "m + 1..2*m + 1", **_ABC},
        note=_GENERALISED,
    ),
    Claim(
        "corollary-3.2-proof-scaling",
        "Corollary 3.2, the proof",
        ["N(n, a, b, c) = N(n, a/sqrt(b*c), 1, 1)/(c^(m - n/2 + 3/4)*b^(n/2 + 1/4))"],
        where=[_SCALED],
        over={"m": "0..4", "n": "0..m", "a": "1, -2", "b": "2", "c": "8, 9/2"},
    ),
    Claim(
        "corollary-3.2-proof-symmetry",
        "Corollary 3.2, the proof",
        ["N(n, a, b, c) = N(2*m + 1 - n, c, b, a)"],
        where=[_SCALED],
        over={"m": "0..4", "n": "m + 1..2*m + 1", **_ABC},
        correction=[("c, b, a)", "a, c, b)")],
    ),
    Claim(
        "section-4-reduction",
        "§4, E₂",
        ["reduced(z, a1, a2) = (1 + a1 + a2)*z^4 + 2*(a2 + 4)*z^2 + 8"],
        symbols="a1 a2",
    ),
    Claim(
        "theorem-4.1-low",
        "Theorem 4.1, n ≤ m",
        [_OCTIC_LOW],
        where=_OCTIC,
        over={"m": "0..3", "n": "0..m", **_A1_A2},
        note=_GENERALISED,
    ),
    Claim(
        "theorem-4.1-high",
        "Theorem 4.1, n > m",
        ["N = sum(k, n, 2*m + 1, sum(j, 0, k - m - 1, t(k, j)))"],
        where=_OCTIC,
        over={"m": "0..3", "n": "m + 1..2*m + 1", **_A1_A2},
    ),
    Claim(
        "theorem-4.1-condition",
        "Theorem 4.1, the hypothesis",
        [_OCTIC_LOW],
        where=_OCTIC,
        given=["1 + a1 + a2 > 0", "a2 + 4 > -8*sqrt(8*(1 + a1 + a2))"],
        over={"m": "0", "n": "0", "a1": "10, 14, 40", "a2": "-14..0"},
        correction=[("-8*sqrt", "-sqrt")],
    ),
    Claim(
        "theorem-4.1-proof",
        "Theorem 4.1, the proof",
        [
            "N = 2^(3*m + 2)*sum(k, n, 2*m + 1, 2^(-2*k)*C(4*m - n - k + 2, k - n)"
            "*int(z^(2*k)/(c2*z^4 + 2*c1*z^2 + 8)^(m + 1)))"
        ],
        where=_OCTIC_INTEGRAL,
        over={"m": "0..2", "n": "0..2*m + 1", **_A1_A2},
    ),
]

_A3 = "sum(j, 0, k, C(2*N, 2*j)*C(N - j, N - k)) = 2^(2*k - 1)*N/k*C(k + N - 1, N - k)"
_CLOSED = "((1 + sqrt(x + 1))^(2*N + 1) - (1 - sqrt(x + 1))^(2*N + 1))/(2*sqrt(x + 1))"
_series = partial(Claim, where=["x := (1 + u)^2 - 1"], symbols="u", positive=["1 + u"])
_SERIES_TERM = "(-1)^(k + 1)*C(2*N + 1 + 2*k, k)*4^(-(N + 1 + k))*x^(2*N + 1 + k)"
_TO_ORDER = "The series is compared up to the order shown, with x written so that the root is a polynomial."
_LEFT_A4 = "sum(k, 0, p, d(p + 1 - k)*z^(2*k)*sum(j, 0, p - k, C(2*p - 2*k, 2*j)*(1 + z^2)^(p - k - j)))"
_LINEAR = "Both sides are linear in the d(j), so the powers of one symbol stand for them all."

APPENDIX = [
    Claim(
        "lemma-a.1",
        "Lemma A.1",
        ["sum(j, 0, N - k, C(2*N + 1, 2*j)*C(N - j, k)) = C(2*N - k, k)*4^(N - k)"],
        over={"N": "1..25", "k": "1..N"},
        proof="proved for all indices in Coq (`lemma_A1`)",
    ),
    _series(
        "lemma-a.1-proof",
        "Lemma A.1, the generating function",
        [
            f"sum(j, 0, N, C(2*N + 1, 2*j)*(x + 1)^(N - j)) = {_CLOSED}"
            " = sum(k, 0, 2*N, (-1)^k*C(-(2*N + 1 - 2*k), k)*4^(N - k)*x^k)"
            " = sum(k, 0, N, C(2*N - k, k)*4^(N - k)*x^k)"
        ],
        over={"N": "1..10"},
    ),
    Claim(
        "appendix-series",
        "Lemma A.1, the series quoted from Wilf",
        ["order(((1 - sqrt(1 - 4*y))/(2*y))^i/sqrt(1 - 4*y) - sum(k, 0, 15, C(2*k + i, k)*y^k)) > 15"],
        where=["y := u*(1 - u)"],
        over={"i": "-9..9"},
        symbols="u",
        positive=["1 - 2*u"],
        note=_TO_ORDER.replace("x written", "y written"),
    ),
    _series(
        "appendix-series-minus",
        "Lemma A.1, the first expansion",
        [f"order((1 - sqrt(x + 1))^(2*N + 1)/(2*sqrt(x + 1)) - sum(k, 0, 15, {_SERIES_TERM})) > 15"],
        over={"N": "1..5"},
        note=_TO_ORDER,
    ),
    _series(
        "appendix-series-plus",
        "Lemma A.1, the second expansion",
        [f"order((1 + sqrt(x + 1))^(2*N + 1)/(2*sqrt(x + 1)) - sum(k, 2*N + 1, 15, {_SERIES_TERM})) > 15"],
        over={"N": "1..5"},
        correction=[
            (
                f"sum(k, 2*N + 1, 15, {_SERIES_TERM})",
                "sum(k, 0, 15, (-1)^k*C(2*k - 2*N - 1, k)*4^(N - k)*x^k)",
            )
        ],
        note=_TO_ORDER,
    ),
    Claim(
        "lemma-a.2",
        "Lemma A.2",
        ["sum(j, 0, N, C(2*N + 1, 2*j)*(1 + z^2)^(N - j)) = sum(j, 0, N, C(N + j, 2*j)*4^j*z^(2*(N - j)))"],
        over={"N": "0..30"},
        proof="proved for all indices in Coq (`lemma_A2`)",
    ),
    Claim(
        "lemma-a.3",
        "Lemma A.3, k ≥ 1",
        [_A3],
        over={"N": "1..25", "k": "1..N"},
        proof="proved for all indices in Coq (`lemma_A3`)",
    ),
    Claim(
        "lemma-a.3-range",
        "Lemma A.3, the range of k",
        [_A3],
        given=["0 <= k <= N"],
        over={"N": "1..5", "k": "0..N"},
        correction=[("0 <= k", "1 <= k")],
        note="The lemma takes k in ℕ, which holds 0 elsewhere in the paper, as for m and n in Theorem 2.1.",
    ),
    Claim(
        "lemma-a.3-certificate",
        "Lemma A.3, the WZ certificate",
        ["F(k, j) - F(k + 1, j) = W(k, j + 1) - W(k, j)"],
        where=[
            "F(k, j) := k*C(2*N, 2*j)*C(N - j, N - k)/(N*2^(2*k - 1)*C(k + N - 1, N - k))",
            "W(k, j) := F(k, j)*j*(2*j - 1)/(2*(N + k)*(k - j + 1))",
        ],
        over={"N": "2..12", "k": "1..N - 1", "j": "0..k - 1"},
        note="W is the paper's G. It has a pole at j = k + 1, so j = k and j = k + 1 need another argument.",
        proof="proved for all indices, with the pole treated (`certificates.py`)",
    ),
    Claim(
        "lemma-a.4",
        "Lemma A.4",
        [f"{_LEFT_A4} = E"],
        where=["d(j) := v^j", f"E := {_E}"],
        over={"p": "1..14"},
        symbols="v",
        note=_LINEAR,
        proof="proved for all indices in Coq (`lemma_A4`)",
    ),
    Claim(
        "lemma-a.4-proof-right",
        "Lemma A.4, the right side's coefficients",
        [
            "coefficient(E, 2*i) = 2^(2*(p - i) - 1)/(p - i)"
            "*sum(r, p - i + 1, p + 1, (r - 1)*C(r + p - i - 2, r - p + i - 1)*d(r))"
        ],
        where=["d(j) := v^j", f"E := {_E}"],
        over={"p": "1..8", "i": "0..p - 1"},
        symbols="v",
    ),
    Claim(
        "lemma-a.4-proof-left",
        "Lemma A.4, the left side's coefficients",
        [
            f"coefficient({_LEFT_A4}, 2*i)"
            " = sum(r, p + 1 - i, p + 1, d(r)*sum(j, 0, p - i, C(2*r - 2, 2*j)*C(r - j - 1, r - j - 1 + i)))"
        ],
        where=["d(j) := v^j"],
        over={"p": "1..8", "i": "0..p - 1"},
        symbols="v",
        correction=[("r - j - 1 + i)", "r - 1 - p + i)")],
    ),
    Claim(
        "lemma-a.4-proof-citation",
        "Lemma A.4, the lemma that the proof cites",
        ["sum(j, 0, p - i, C(2*r - 2, 2*j)*C(r - 1 - j, r - 1 - p + i)) = A1(p - i, r - 1)"],
        where=["A1(k, N) := C(2*N - k, k)*4^(N - k)", "A3(k, N) := 2^(2*k - 1)*N/k*C(k + N - 1, N - k)"],
        over={"p": "1..8", "i": "0..p - 1", "r": "p + 1 - i..p + 1"},
        correction=[("= A1(", "= A3(")],
        note="The proof cites Lemma A.1, and uses Lemma A.3.",
    ),
]
