"""What sections 5 and 6 print."""

from landen.audit.claim import Claim

# Each Q(1) is a pth power, so that the image is rational.
_POINTS: dict[str, list[tuple[int, ...]]] = {
    "a": [(1, 7, 1), (1, 5, 20, 1), (1, 2, 9, 3, 1), (1, 4, 11, 9, 6, 1), (1, 9, 2, 30, 14, 7, 1)],
    "h": [(3, 1, 4, 7, 5, 2), (0, 2, -9, 1, 1, 6)],
}
_DENOMINATOR = "p := degree(sum(j, 0, 9, a(j)*z^j))", "Q(z) := sum(j, 0, p, a(j)*z^(2*(p - j)))"
_FUNCTION = *_DENOMINATOR, "P := sum(j, 0, p - 1, h(j)*z^(2*(p - 1 - j)))"
_B_J = "b(j) := coefficient(P*z^2, 2*(p - j))"
_C_J = "c(j) := sum(k, 0, 2*p - 1, a(j)*b(p - 1 - j + k))"
_D_J = "d(r) := sum(k, 0, p + 1 - r, a(p - k)*a(p + 1 - r - k))", "d1 := (1/2)*sum(k, 0, p, a(p - k)^2)"
_ALPHA = (
    "alpha(i) := 2^(2*i - 1)*sum(k, 1, p + 1 - i, (k + i - 1)/i*C(k + 2*i - 2, k - 1)*d(k + i))",
    "alpha0 := 1 + d1 + sum(k, 2, p, d(k))",
)
_IMAGE = (
    "A(i) := alpha(i)/(2^(2*i)*Q(1)^(2*(1 - i/p)))",
    "B(i) := Q(1)^(2*i/p + 1/p - 2)*sum(k, 0, p - 1 - i, (c(k) + c(2*p - 1 - k))*C(p - 1 - k + i, 2*i))",
)
_STEP = *_FUNCTION, _B_J, *_D_J, _C_J, *_ALPHA, *_IMAGE
_D = "D := sum(k, 0, p - 1, d(p + 1 - k)*(z^(2*k) + z^(2*(2*p - k)))) + 2*d1*z^(2*p)"
_INVARIANCE = (
    "int(P/Q(z)) = int(sum(i, 0, p - 1, B(i)*z^(2*(p - 1 - i)))"
    "/(z^(2*p) + sum(i, 1, p - 1, A(i)*z^(2*(p - i))) + 1))"
)
_PLUS = "A and B are the paper's a⁺ and b⁺, and h holds the b. The theorem leaves a₀⁺ = a_p⁺ = 1 unsaid."
_C = Claim(
    "theorem-5.1-c",
    "Theorem 5.1, the c_j",
    ["P*z^(2*p)*Q(1/z) = sum(k, 0, 2*p - 1, c(k)*z^(2*k))"],
    where=[*_FUNCTION, _B_J, _C_J],
    over=_POINTS,
    correction=[("a(j)*b(", "a(k)*b(")],
)
_A = Claim(
    "theorem-5.1-a",
    "Theorem 5.1, the a⁺",
    [_INVARIANCE],
    where=_STEP,
    over=_POINTS,
    correction=[("/(2^(2*i)*", "/(2^(2*i - 1)*")],
    mended=[_C],
    note=_PLUS,
)

_U = "U(a1, a2, b0, b1, b2) := int((b0*z^4 + b1*z^2 + b2)/(z^6 + a1*z^4 + a2*z^2 + 1))"
_PHI_6_ON_A = (
    "A1(a1, a2) := (9 + 5*a1 + 5*a2 + a1*a2)/(a1 + a2 + 2)^(4/3)",
    "A2(a1, a2) := (a1 + a2 + 6)/(a1 + a2 + 2)^(2/3)",
)
_PHI_6 = (
    *_PHI_6_ON_A,
    "B0 := (b0 + b1 + b2)/(a1 + a2 + 2)^(2/3)",
    "B1 := (b0*(a2 + 2) + 2*b1 + b2*(a1 + 3))/(a1 + a2 + 2)",
    "B2 := (b0 + b2)/(a1 + a2 + 2)^(1/3)",
)
_CUBE = "a2 := s^3 - 2 - a1"
_B1 = [("b0*(a2 + 2)", "b0*(a2 + 3)")]
_KEPT = "U(a1, a2, b0, b1, b2) = U(A1(a1, a2), A2(a1, a2), B0, B1, B2)"
_SEXTICS = {"s": "3, 5/2", "a1": "1, 5", "b0": "1, 45", "b1": "0, 7", "b2": "2"}
_PHI = Claim("phi-6", "Φ₆, in §1 and §6", [_KEPT], where=[_U, *_PHI_6, _CUBE], over=_SEXTICS, correction=_B1)
_X1 = "X(a1, a2) := (a1 + a2 + 2)^2*(a1 + a2 + 6)^3 - (9 + 5*a1 + 5*a2 + a1*a2)^3"
_PARAMETER = (
    "f(t) := t^(-2)*(t^5 - t^4 + 2*t^3 - t^2 + t + 1)",
    "g(t) := t^(-3)*(t^5 + t^4 - t^3 + 2*t^2 - t + 1)",
)
_START = "R := (z^4 + 7*z^2 + 2)/(z^6 + a1*z^4 + a2*z^2 + 1)"
_SAMPLES = {"a1": "1/100, 1, 40", "a2": "1/7, 5, 3000"}
_AB = {"a": "2, 1000, 7/3", "b": "1, 1/5"}

SECTIONS_5_AND_6 = [
    Claim("agm-invariance", "§5, Gauss's step", ["G((a + b)/2, sqrt(a*b)) = G(a, b)"], over=_AB),
    Claim("agm-limit", "§5, the AGM", ["pi/(2*AGM(a, b)) = G(a, b)"], over=_AB),
    Claim(
        "agm-rate",
        "§5, the rate of the AGM",
        ["0 <= gap(n, a, b) < 2^(-n)"],
        over={"n": "1..6", **_AB},
        correction=[("2^(-n)", "(a - b)*2^(-n)")],
    ),
    Claim(
        "theorem-5.1-d",
        "Theorem 5.1, the d_j",
        ["Q(z)*z^(2*p)*Q(1/z) = D"],
        where=[*_DENOMINATOR, *_D_J, _D],
        over={"a": _POINTS["a"]},
        note="Its range 0 ≤ k ≤ p − 1 is meant for j.",
    ),
    _C,
    _A,
    _A._replace(
        id="theorem-5.1-b",
        place="Theorem 5.1, the b⁺ and the invariance",
        correction=(),
        mended=[_C, _A],
        proof="proved for all indices in Coq (`theorem_5_1`)",
    ),
    Claim(
        "theorem-5.1-proof",
        "Theorem 5.1, the integrals L_k",
        [
            "int(z^(2*k)/D) = sum(j, 0, p - 1 - k, 2^(2*j)*C(p - 1 - k + j, 2*j)"
            "*int(z^(2*(p - 1 - j))/(alpha0*z^(2*p) + sum(i, 1, p, alpha(i)*z^(2*(p - i))))))"
        ],
        where=[*_DENOMINATOR, *_D_J, *_ALPHA, _D],
        over={"a": _POINTS["a"], "k": "0..p - 1"},
    ),
    Claim(
        "theorem-5.1-proof-scaled",
        "Theorem 5.1, the L_k after scaling",
        [
            "int(z^(2*k)/D) = (1/alpha(p))*sum(j, 1, p - k, 2^(2*(j - 1))*C(p - k + j - 2, 2*j - 2)"
            "*(alpha(p)/alpha0)^((2*p - 2*j + 1)/(2*p))"
            "*int(z^(2*(p - j))/sum(i, 0, p - 1, B(i)*z^(2*(p - i)))))"
        ],
        where=[*_STEP, _D],
        over={"a": _POINTS["a"], "h": _POINTS["h"][:1], "k": "0..p - 1"},
        correction=[
            ("sum(i, 0, p - 1, B(i)*z^(2*(p - i)))", "(z^(2*p) + sum(i, 1, p - 1, A(i)*z^(2*(p - i))) + 1)")
        ],
        mended=[_C, _A],
        note="The denominator is printed with the b⁺, of which b_p⁺ is not defined. It needs the a⁺.",
    ),
    Claim(
        "section-5-limit",
        "§1 and §5, the limit of an orbit",
        [
            "orbit(12, i - 1, P/Q(z)) = C(p, i)",
            "orbit(12, p - 1 + i, P/Q(z)) = C(p - 1, i)*orbit(12, p - 1, P/Q(z))",
            "int(P/Q(z)) = (pi/2)*orbit(12, p - 1, P/Q(z))",
        ],
        where=_FUNCTION,
        over={**_POINTS, "i": "1..p - 1"},
        note="The paper states this as a conjecture for p ≥ 4.",
        proof="proved in Coq for the iteration without rescaling (`the_iterates_tend_to_the_mean`)",
    ),
    _PHI,
    Claim(
        "phi-6-formulas",
        "Φ₆, against Theorem 5.1",
        [
            f"{name} = image({i}, a1, a2, b0, b1, b2)"
            for i, name in enumerate(["A1(a1, a2)", "A2(a1, a2)", "B0", "B1", "B2"])
        ],
        where=[*_PHI_6, _CUBE],
        symbols="s a1 b0 b1 b2",
        correction=_B1,
    ),
    Claim(
        "section-6-integral",
        "§6, the integral U₆",
        [_KEPT],
        where=[_U.replace("a2*z^2", "a2*x^2"), *_PHI_6, _CUBE],
        over={**_SEXTICS, "x": "1"},
        correction=[("a2*x^2", "a2*z^2")],
        mended=[_PHI],
    ),
    Claim(
        "theorem-6.1",
        "Theorem 6.1",
        [
            "orbit(12, 0, R) = orbit(12, 1, R) = 3",
            "2*orbit(12, 2, R) = orbit(12, 3, R) = 2*orbit(12, 4, R)",
            "int(R) = orbit(12, 2, R)*pi/2",
        ],
        where=[_START],
        over=_SAMPLES,
    ),
    Claim(
        "section-6-contraction",
        "§6, the distance to (3, 3)",
        ["(A1(a1, a2) - 3)^2 + (A2(a1, a2) - 3)^2 <= ((a1 - 3)^2 + (a2 - 3)^2)/4"],
        where=[*_PHI_6_ON_A, "a1 := (3/2)^i", "a2 := (3/2)^j"],
        over={"i": "-20..20", "j": "-20..20"},
    ),
    Claim(
        "section-6-quadratic",
        "§6, quadratic convergence",
        ["order(A1(a1, a2) - 3) = order(A2(a1, a2) - 3) = 2"],
        where=[*_PHI_6_ON_A, "a1 := 3 + x", "a2 := (2 + y)^3 - 2 - a1"],
        symbols="x y",
        note="The derivative of the map on (a₁, a₂) vanishes at (3, 3).",
    ),
    Claim(
        "section-6-diagonal",
        "§6, the diagonal",
        ["factors(z^6 + a*z^4 + a*z^2 + 1) > 1"],
        symbols="a",
    ),
    Claim("curve-x1", "§6, the curve X₁", ["X(a1, a2) = -curve(1, a1, a2)"], where=[_X1], symbols="a1 a2"),
    Claim(
        "curve-x1-form",
        "§6, T₁",
        ["lowest(X(x + 3, y + 3)) = 1728*(x - y)^2"],
        where=[_X1],
        symbols="x y",
        note="The sign is that of the printed equation's right side less its left.",
    ),
    Claim(
        "curve-x1-parametrisation",
        "§6, the parametrisation of X₁ and its cusp",
        ["X(f(t), g(t)) = 0", "order(f(1 + t) - 3) = order(g(1 + t) - 3) = 2"],
        where=[_X1, *_PARAMETER],
        symbols="t",
    ),
    Claim(
        "curve-x2-degree",
        "§6, the degree of X₂",
        ["factors(curve(2, a1, a2)) = 1", "S(10, 10)*S(10, 20) < 0", "degree(curve(2, a1, a2)) = 90"],
        where=[
            "S(a1, a2) := orbit(2, 0, R(a1, a2)) - orbit(2, 1, R(a1, a2))",
            "R(a1, a2) := 1/(z^6 + a1*z^4 + a2*z^2 + 1)",
        ],
        symbols="a1 a2",
        correction=[("= 90", "= 30")],
        note=(
            "X₂ separates two points of the quadrant, so it is infinite. It lies on an irreducible curve. "
            "So that curve's equation divides every polynomial that vanishes on X₂, and one of degree 90 has "
            "a foreign factor."
        ),
    ),
    Claim(
        "curve-x2-form",
        "§6, T₂",
        [
            "lowest(curve(2, x + 3, y + 3))"
            " = 2^121*3^35*(x - y)^18*(-163*(x^4 + y^4) + 668*x*y*(x^2 + y^2) - 1074*x^2*y^2)"
        ],
        symbols="x y",
        correction=[
            (
                "2^121*3^35*(x - y)^18*(-163*(x^4 + y^4) + 668*x*y*(x^2 + y^2) - 1074*x^2*y^2)",
                "2^42*3^12*(x - y)^8",
            )
        ],
    ),
    Claim(
        "curve-family",
        "§6, the family X(c, d)",
        ["z^6 + (c + d)*z^4 + (c*d + 1/d)*z^2 + 1 = (z^2 + d)*(z^4 + c*z^2 + 1/d)"],
        symbols="c d",
    ),
]
