"""What section 7 prints: the twelve examples."""

from landen.audit.claim import Claim

_9 = "z^12 + 14*z^10 + 15*z^8 + 4*z^6 + 15*z^4 + 14*z^2 + 1"
_10 = "z^20 + 6*z^18 + 93*z^16 - 24*z^14 + 162*z^12 + 548*z^10 + 162*z^8 - 24*z^6 + 93*z^4 + 6*z^2 + 1"

# The integrands of the examples that are numbers.
WORKED = {
    1: "z^2/(z^4 + 4*z^2 + 1)^9",
    2: "z^6/(2*z^4 + 2*z^2 + 3)^11",
    5: "z^8/(z^6 + 4*z^4 + 4*z^2 + 1)^5",
    6: "(45*z^4 + 25000*z^2 + 1230)/(z^6 + z^4 + 3000*z^2 + 1)",
    7: "1/(z^8 + 5*z^6 + 14*z^4 + 5*z^2 + 1)^4",
    9: f"z^18/({_9})^3",
    10: f"z^10/({_10})^2",
    11: "z^4/(z^16 + z^14 + z^12 + 115*z^10 + 20*z^8 + 115*z^6 + z^4 + z^2 + 1)^2",
}

_N = "N(n) := int(z^(2*n)/(z^4 + 2*a*z^2 + 1)^(m + 1))"
_6 = f"R := {WORKED[6]}"
_TABLE = [
    "1 3000 45 25000 1230",
    ".415786 14.4465 126.233 63.2884 88.3741",
    "2.06562 3.17262 42.2607 156.015 83.6896",
    "2.98142 3.00338 75.3541 137.717 65.1111",
    "2.99999 3. 69.6338 139.925 70.2771",
    "3. 3. 69.9589 139.914 69.9555",
    "3. 3. 69.9572 139.914 69.9572",
    "3. 3. 69.9572 139.914 69.9572",
]

_PHI_8 = (
    "q := a1 + a2 + a3 + 2",
    "A1 := (a2*(a1 + a3) + 4*a1*a3 + 10*(a1 + a3) + 8*(a2 + 2))/q^(3/2)",
    "A2 := (a1*a3 + 6*(a1 + a3) + 2*(a2 + 10))/(a1 + a2 + a3^3 + 2)",
    "A3 := (a1 + a3 + 8)/q^(1/2)",
    "B0 := (b0 + b1 + b2 + b3)/q^(3/4)",
    "B1 := (b3*(3*a1 + a2 + 6) + b2*(a1 + 4) + b1*(a3 + 4) + b0*(3*a3 + a2 + 6))/q^(5/4)",
    "B2 := (b3*(a1 + 5) + b2 + b1 + b0*(a3 + 5))/q^(3/4)",
    "B3 := (b0 + b3)/q^(1/4)",
    "a2 := s^4 - 2 - a1 - a3",
)
_OCTIC = (
    "R(a1, a2, a3, b0, b1, b2, b3) := (b0*z^6 + b1*z^4 + b2*z^2 + b3)/(z^8 + a1*z^6 + a2*z^4 + a3*z^2 + 1)"
)
_INDEX = Claim(
    "example-8-index",
    "Example 8, the new a₂",
    ["int(R(a1, a2, a3, b0, b1, b2, b3)) = int(R(A1, A2, A3, B0, B1, B2, B3))"],
    where=[_OCTIC, *_PHI_8],
    over={"s": "2, 3", "a1": "1, 5", "a3": "2, 7/2", "b0": "1", "b1": "0, 3", "b2": "4", "b3": "2"},
    correction=[("a3^3", "a3")],
    note="The iterate's index n is printed as 3, which is read here as a power.",
)

_D, _Q, _R1 = f"D := {_9}", f"Q := {_10}", f"R1 := {WORKED[11]}"
_T = "T(z) := z^8 - 2*z^7 + 4*z^6 + 14*z^5 + 6*z^4 - 14*z^3 + 4*z^2 + 2*z + 1"
_S = "S := z^8 + 3*z^6 + 8*z^4 + 3*z^2 + 1"
_R = "R := z^10*(4 + z^2)*(z^6 + 36*z^4 + 96*z^2 + 64)/(524288*(z^2 + 1)^2*S^2)"
_11 = (
    _R1,
    "R2 := (1024*z^4 + 2304*z^6 + 1792*z^8 + 560*z^10 + 60*z^12 + z^14)"
    "/(2^7*(16*z^8 + 36*z^6 + 27*z^4 + 36*z^2 + 16)^2)",
    "f(n) := int(z^(2*n)/(z^8 + (9/4)*z^6 + 2*(27/32)*z^4 + (9/4)*z^2 + 1)^2)",
)
_12 = [
    (-63475, 9166, 54640),
    (100800, -14392, -86645),
    (-47936, 6895, 41664),
    (13664, -1964, -11471),
    (-2220, 322, 2000),
    (224, -28, -189),
]
_SHIFTED = ["d(1) - C(16, 8)/2", "e(2)", "e(3)", "e(4)", "e(5)", "e(6)"]

EXAMPLES = [
    Claim("example-1", "Example 1", [f"int({WORKED[1]}) = 23698523*pi/(12230590464*sqrt(6))"]),
    Claim(
        "example-2",
        "Example 2",
        [f"int({WORKED[2]}) = 11*pi*(14229567 + 4937288*sqrt(6))/(440301256704*(1 + sqrt(6))^(21/2))"],
    ),
    Claim(
        "example-3",
        "Example 3",
        ["N(0) = pi/(2^(m + 3/2)*(a + 1)^(m + 1/2))*P"],
        where=[_N, "P := 2^(-2*m)*sum(k, 0, m, 2^k*C(2*m - 2*k, m - k)*C(m + k, m)*(a + 1)^k)"],
        over={"m": "0..20", "a": "2, -1/2, 7/3"},
    ),
    Claim(
        "example-4",
        "Example 4",
        ["N(m) = pi/(2^(3*m + 3/2)*(1 + a)^(m + 1/2))*C(2*m, m) = (1/2)*int(2*z*f(z^2))"],
        where=[_N, "f(u) := u^(m - 1/2)/(u^2 + 2*a*u + 1)^(m + 1)"],
        over={"m": "0..20", "a": "2, -1/2, 7/3"},
        positive=["z"],
    ),
    Claim(
        "example-5-fractions",
        "Example 5, the partial fractions",
        [
            f"{WORKED[5]} = z^8/(u*v)^5 = -1/u^5 - 1/u^4 - 6/u^3 - 11/u^2 - 31/u + 1/v^5 + 2*z^2/v^5 - 4/v^4"
            " - 3*z^2/v^4 + 12/v^3 + 6*z^2/v^3 - 32/v^2 - 14*z^2/v^2 + 73/v + 31*z^2/v"
        ],
        where=["u := z^2 + 1", "v := z^4 + 3*z^2 + 1"],
    ),
    Claim("example-5", "Example 5", [f"int({WORKED[5]}) = (1407326*sqrt(5) - 3146875)/160000*pi"]),
    Claim(
        "example-6-table",
        "Example 6, the table",
        [
            f"round(orbit({n}, {i}, R), 6) = {entry}"
            for n, row in enumerate(_TABLE)
            for i, entry in enumerate(row.split())
        ],
        where=[_6],
        note="The table follows the corrected Φ₆.",
    ),
    Claim(
        "example-6",
        "Example 6",
        ["round(2*int(R)/pi, 6) = 69.9572", "round(int(R), 6) = 109.889"],
        where=[_6],
    ),
    Claim(
        "example-7",
        "Example 7",
        [f"int({WORKED[7]}) = (14325195794 + 2815367209*sqrt(26))*pi/(14623232*(9 + 2*sqrt(26))^(7/2))"],
    ),
    _INDEX,
    Claim(
        "phi-8",
        "Example 8, Φ₈ against Theorem 5.1",
        [
            f"{name} = image({i}, a1, a2, a3, b0, b1, b2, b3)"
            for i, name in enumerate(["A1", "A2", "A3", "B0", "B1", "B2", "B3"])
        ],
        where=_PHI_8,
        symbols="s a1 a3 b0 b1 b2 b3",
        mended=[_INDEX],
    ),
    Claim(
        "example-8-limit",
        "Example 8, the note",
        ["x(0) = x(2) = 4", "x(1) = 6", "3*x(3) = x(4) = x(5) = 3*x(6)"],
        where=[_OCTIC, "x(i) := orbit(12, i, R(a1, a2, a3, 1, 5, 0, 2))"],
        over={"a1": "1/10, 50", "a2": "3, 1000", "a3": "1, 9"},
    ),
    Claim("example-9-symmetry", "Example 9, the first step", ["int(z^18/D^3) = int(z^16/D^3)"], where=[_D]),
    Claim(
        "example-9-reduction",
        "Example 9, the second step",
        ["int(z^18/D^3) = 2^(-17)*int(z^16/(131072*(1 + z^2)^3*(1 + 4*z^2 + z^4)^3))"],
        where=[_D],
        correction=[("2^(-17)*int", "int")],
    ),
    Claim(
        "example-9",
        "Example 9",
        ["int(z^18/D^3) = 25*pi*(25*sqrt(56) - 54)/301989888"],
        where=[_D],
        correction=[("sqrt(56)", "sqrt(6)")],
    ),
    Claim("example-10-factors", "Example 10, the factors", ["Q = (1 + z^2)^2*T(z)*T(-z)"], where=[_Q, _T]),
    Claim(
        "example-10-term",
        "Example 10, the term that resists",
        ["V = T(-z)", "pole(z^10/Q^2 - U/(8388608*V^2), V) < 2"],
        where=[
            _Q,
            _T,
            "U := 72 - 501*z + 1994*z^2 - 2617*z^3 + 1228*z^4 - 43*z^5 + 34*z^6 - 55*z^7",
            "V := 1 - 2*z + 4*z^2 + 14*z^3 + 6*z^4 - 14*z^5 + 4*z^6 + 2*z^7 + z^8",
        ],
    ),
    Claim(
        "example-10-radicals",
        "Example 10, the roots of T",
        ["solvable(T(z)) = 0"],
        where=[_T],
        correction=[("= 0", "= 1")],
        note="The paper denies them radicals. With w = z − 1/z and v = w − 4/w, v² − 2v + 16 = 0.",
    ),
    Claim(
        "example-10-reduction",
        "Example 10, the reduction",
        ["int(z^10/Q^2) = int(R)"],
        where=[_Q, _T, _S, _R],
    ),
    Claim(
        "example-10-fractions",
        "Example 10, the partial fractions",
        [
            "R = -9/(8388608*(z^2 + 1)^2) - 75/(8388608*(z^2 + 1))"
            " + (1921*z^6 + 10815*z^4 + 4111*z^2 + 1462)/(2097152*S^2)"
            " + (91*z^6 + 719*z^4 + 1259*z^2 - 5764)/(8388608*S)"
        ],
        where=[_S, _R],
    ),
    Claim(
        "example-10",
        "Example 10",
        ["int(z^10/Q^2) = (6480 - 509*sqrt(15))*pi/24159191040"],
        where=[_Q],
        correction=[("(6480 - 509*sqrt(15))*pi/24159191040", "(200887*sqrt(15) - 572400)*pi/120795955200")],
    ),
    Claim(
        "example-11-reduced",
        "Example 11, E₄",
        [
            "reduced(z, d1, d2, d3, d4) = (1 + d1 + d2 + d3 + d4)*z^8 + 2*(16 + d2 + 4*d3 + 9*d4)*z^6"
            " + 8*(20 + d3 + 6*d4)*z^4 + 32*(8 + d4)*z^2 + 128"
        ],
        symbols="d1 d2 d3 d4",
    ),
    Claim(
        "example-11-family",
        "Example 11, the family",
        [
            "d(1) = 15 + 3*d3 - 8*d4",
            "d(2) = 112 - 4*d3 + 7*d4",
            "d(1) - C(8, 4)/2 = 3*e(3) - 8*e(4)",
            "e(2) = -4*e(3) + 7*e(4)",
        ],
        where=["d(j) := family(j, 16, d3, d4)", "e(j) := d(j) - C(8, 5 - j)"],
        symbols="d3 d4",
    ),
    Claim(
        "example-11-steps",
        "Example 11, the steps",
        ["int(R1) = int(R2) = 2^(-15)*(f(0) + 60*f(1) + 1584*f(2) + 4096*f(3))"],
        where=_11,
    ),
    Claim(
        "example-11",
        "Example 11",
        ["int(R1) = (149288517 + 12947003*sqrt(131))*pi/(1124663296*sqrt(54925 + 4798*sqrt(131)))"],
        where=[_R1],
    ),
    Claim(
        "example-12-symmetric",
        "Example 12, the first conditions and E₈",
        [
            "reduced(z, d1, d2, d3, d4, d5, d6, d7, d8) = 32768*(1 + z^16) + (131072 + 8192*d8)*(z^2 + z^14)"
            " + (212992 + 2048*d7 + 28672*d8)*(z^4 + z^12)"
            " + (180224 + 512*d6 + 6144*d7 + 39424*d8)*(z^6 + z^10)"
            " + (84480 + 128*d5 + 1280*d6 + 6912*d7 + 26880*d8)*z^8"
        ],
        where=[
            "d1 := -3441 + 35*d5 + 64*d6 - 312*d7 - 3264*d8",
            "d2 := 34720 - 56*d5 - 110*d6 + 560*d7 + 4565*d8",
            "d3 := -3472 + 28*d5 + 64*d6 - 329*d7 - 2240*d8",
            "d4 := 4960 - 8*d5 - 19*d6 + 80*d7 + 938*d8",
        ],
        symbols="d5 d6 d7 d8",
    ),
    Claim(
        "example-12-family",
        "Example 12, the family",
        [
            *(f"d({j}) = -31*({-k}) + ({u})*d7 + ({v})*d8" for j, (k, u, v) in enumerate(_12, 1)),
            *(f"{left} = ({u})*e(7) + ({v})*e(8)" for left, (_, u, v) in zip(_SHIFTED, _12, strict=True)),
        ],
        where=["d(j) := family(j, 32, d7, d8)", "e(j) := d(j) - C(16, 9 - j)"],
        symbols="d7 d8",
    ),
]
