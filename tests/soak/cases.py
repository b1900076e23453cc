"""Integrals without parameters, drawn with the structure that generic input lacks."""

import re
from fractions import Fraction
from typing import NamedTuple

from .polynomials import product

LINE, HALF_LINE = ("-oo", "oo"), ("0", "oo")

# Irrational numbers: each in two spellings, and a polynomial that vanishes there.
SURDS = [
    ("sqrt(2)", "2/sqrt(2)", "x^2 - 2"),
    ("-sqrt(3)", "-2*cos(pi/6)", "x^2 - 3"),
    ("sqrt(2)/2", "cos(pi/4)", "2*x^2 - 1"),
    ("sqrt(6)", "sqrt(2)*sqrt(3)", "x^2 - 6"),
    ("(1 + sqrt(5))/2", "2*cos(pi/5)", "x^2 - x - 1"),
    ("1 + sqrt(2)", "sqrt(3 + 2*sqrt(2))", "x^2 - 2*x - 1"),
    ("1 - sqrt(2)", "-1/(1 + sqrt(2))", "x^2 - 2*x - 1"),
    ("sqrt(2) + sqrt(3)", "sqrt(5 + 2*sqrt(6))", "x^4 - 10*x^2 + 1"),
    ("2^(1/3)", "2/4^(1/3)", "x^3 - 2"),
    ("2*cos(2*pi/7)", "4*cos(pi/7)^2 - 2", "x^3 + x^2 - 2*x - 1"),
    ("2*cos(pi/9)", "2*sin(7*pi/18)", "x^3 - 3*x - 1"),
    ("pi", "4*atan(1)", "x^2 - pi^2"),
    ("-pi/2", "-pi^2/(2*pi)", "4*x^2 - pi^2"),
]

# A polynomial, and one that it divides only through the relations among its constants.
DIVISORS = [
    ("x^2 - sqrt(2)*x + 1", "x^4 + 1"),
    ("x^2 + sqrt(3)*x + 1", "x^6 + 1"),
    ("x^2 + sqrt(2)", "x^4 - 2"),
    ("x^2 - sqrt(2)", "x^4 - 2"),
    ("x^2 - 2*cos(2*pi/5)*x + 1", "x^5 - 1"),
    ("x^2 - 2*cos(pi/7)*x + 1", "x^7 + 1"),
    ("x^2 - 2*sqrt(2)*x + 2", "(x^2 - 2)^2"),
]

CONSTANTS = ["sqrt(2)", "sqrt(3)", "sqrt(5)", "pi", "pi^2", "1/pi", "cos(pi/5)", "cos(pi/7)", "sin(pi/8)"]


class Case(NamedTuple):
    kind: str
    integrand: str
    lower: str
    upper: str


def text(p):
    """Of rational coefficients, ascending; in brackets."""
    terms = [re.sub(r"^1\*|\^1$", "", f"{c}*x^{k}") if k else str(c) for k, c in enumerate(p) if c]
    return "(" + (" + ".join(reversed(terms)).replace("+ -", "- ") or "0") + ")"


def _nonzero(rng):
    return rng.choice((-1, 1)) * rng.randint(1, 9)


def _fraction(rng):
    return Fraction(rng.randint(-6, 6), rng.choice((1, 1, 1, 2, 3)))


def _positive(rng):
    return Fraction(rng.randint(1, 7), rng.choice((1, 1, 1, 2, 3)))


def _tiny(rng):
    return Fraction(rng.choice((-1, 1)), rng.choice((10, 2)) ** rng.choice((2, 5, 9, 17, 25)))


def _dense(rng, degree):
    return [*(rng.randint(-9, 9) for _ in range(degree)), _nonzero(rng)]


def _sparse(rng, degree):
    p = [0] * degree + [_nonzero(rng)]
    for _ in range(rng.randint(0, 2)):
        p[rng.randint(0, degree)] = _nonzero(rng)
    return p


def _even(p):
    """p(x²)."""
    return [c for coefficient in p for c in (coefficient, 0)][:-1]


def _mirror(p):
    return [c * (-1) ** k for k, c in enumerate(p)]


def _even_below(rng, half):
    """Of twice this degree, and more often than not without a real root."""
    p = rng.choice((_sparse, _dense))(rng, half)
    p[0] = p[0] or _nonzero(rng)
    return _even([abs(c) for c in p] if rng.random() < 0.6 else p)


def _quadratic(rng):
    """Without a real root."""
    centre = rng.choice((0, _fraction(rng)))
    return [centre**2 + _positive(rng), -2 * centre, 1]


def _above(rng, degree):
    """A numerator with which a denominator of this degree decays fast enough."""
    return text(rng.choice((_sparse, _dense))(rng, rng.randint(0, max(0, degree - 2))))


def _spot(rng, ends):
    """A rational point: a limit, if there is such a one, or any."""
    rational = [Fraction(end) for end in ends if is_rational(end) and "oo" not in end]
    return rng.choice([*rational, *rational, _fraction(rng)])


def is_rational(typed):
    return not set(typed) - set("0123456789xo+-*/^() ") and "^(" not in typed


def sparse(rng, ends):
    degree = rng.randint(2, 9)
    below = [_nonzero(rng), *_sparse(rng, degree)[1:]]
    if rng.random() < 0.6:
        below = [abs(c) for c in below]
    return f"{text(_sparse(rng, rng.randint(0, degree - 2)))}/{text(below)}"


def even(rng, ends):
    half = rng.randint(1, 5)
    return f"{text(_even(_sparse(rng, rng.randrange(half))))}/{text(_even_below(rng, half))}"


def odd(rng, ends):
    half = rng.randint(2, 5)
    return f"{text([0, *_even(_sparse(rng, rng.randrange(half - 1)))])}/{text(_even_below(rng, half))}"


def odd_plus_even(rng, ends):
    return f"{odd(rng, ends)} + {even(rng, ends)}"


def mirrored(rng, ends):
    p = rng.choice((_quadratic(rng), _dense(rng, rng.randint(1, 3))))
    if rng.random() < 0.5:
        return f"{_above(rng, 2 * len(p) - 2)}/({text(p)}*{text(_mirror(p))})"
    q = _dense(rng, rng.randrange(len(p) - 1))
    return f"{text(q)}/{text(p)} {rng.choice('+-')} {text(_mirror(q))}/{text(_mirror(p))}"


def palindromic(rng, ends):
    side = [rng.randint(1, 3), *(rng.randint(-3, 15) for _ in range(rng.randint(0, 2)))]
    p = rng.choice(([*side, rng.randint(-6, 20), *side[::-1]], [*side, *side[::-1]]))
    if len(p) > 5 or rng.random() < 0.6:
        p = _even(p)
    k = rng.randint(1, 2)
    degree = k * (len(p) - 1)
    j = rng.randint(0, max(0, degree - 2))
    above = rng.choice((f"x^{j}", f"(x^{j} {rng.choice('+-')} x^{max(0, degree - 2 - j)})"))
    return f"{above}/{text(p)}^{k}"


def repeated(rng, ends):
    factors = [
        (rng.choice((_quadratic(rng), _quadratic(rng), [_fraction(rng), 1])), rng.randint(1, 4))
        for _ in range(rng.randint(1, 2))
    ]
    if rng.random() < 0.2:
        factors = [([_positive(rng) ** 4, *[0] * rng.choice((3, 5, 7)), 1], 2)]
    below = "*".join(f"{text(p)}^{k}" for p, k in factors)
    return f"{_above(rng, sum(k * (len(p) - 1) for p, k in factors))}/({below})"


def cancelling(rng, ends):
    p = rng.choice(([-_spot(rng, ends), 1], [-_positive(rng), 0, 1], _dense(rng, 2)))
    if rng.random() < 0.25:
        return f"{_nonzero(rng)}/{text(_quadratic(rng))} + 1/{text(p)} - 2/{text([2 * c for c in p])}"
    above = text(product(p, _dense(rng, rng.randint(0, 1))))
    return f"{above}^{rng.randint(1, 2)}/({text(p)}^{rng.randint(1, 2)}*{text(_quadratic(rng))}^2)"


def nearly_cancelling(rng, ends):
    p = rng.choice(([-_spot(rng, ends), 1], [-_positive(rng), 0, 1], _quadratic(rng)))
    near, rest = text([p[0] + _tiny(rng), *p[1:]]), text(_quadratic(rng))
    return rng.choice((f"{near}/({text(p)}*{rest})", f"1/{near} - 1/{text(p)}", f"1/({near}*{text(p)})"))


def pole_on_path(rng, ends):
    """Terms of several orders at each pole, which decide the direction and the principal value."""
    terms = [f"{rng.randint(-2, 2)}/{text(_quadratic(rng))}"]
    for _ in range(rng.randint(1, 2)):
        p = rng.choice(([-_spot(rng, ends), 1], [-_fraction(rng), 1], [-_positive(rng), 0, 1]))
        orders = rng.choice(((1,), (1,), (2,), (3,), (1, 3), (2, 3), (1, 2), (4,)))
        terms += [f"{_nonzero(rng)}/{text(p)}^{k}" for k in orders]
    return " + ".join(terms)


def pole_near_path(rng, ends):
    spot, gap = _spot(rng, ends), _tiny(rng)
    p = rng.choice(([-spot - gap, 1], [spot**2 + gap**2, -2 * spot, 1], [spot**2 + gap, -2 * spot, 1]))
    return f"{_above(rng, 3)}/({text(p)}^{rng.randint(1, 2)}*{text(_quadratic(rng))})"


def pole_at_irrational_end(rng, ends):
    vanishing = [p for surd, _, p in SURDS if surd in ends and is_rational(p)] or ["x^2 - 2"]
    p = rng.choice(vanishing) + rng.choice(("", f" + {_tiny(rng)}"))
    return f"{_above(rng, 3)}/({p})^{rng.randint(1, 2)}"


def pole_pair(rng, ends):
    """Poles at ±r, or at r and 1/r, which x → -x or x → 1/x would cancel against each other."""
    r, c = _positive(rng), _nonzero(rng)
    pair = rng.choice(
        (
            f"{c}*x/({text([-r, 0, 1])}*{text(_even_below(rng, rng.randint(1, 2)))})",
            f"{c}*x/{text([-r, 0, 0, 0, 1])}^{rng.randint(1, 2)}",
            f"{c}/(x - {r})^2 - {c}/(x + {r})^2",
            f"{c}/(x^{rng.choice((1, 3))}*{text(_even_below(rng, 1))})",
            f"{c}*(x^2 - 1)/((x^2 - {r**2})*(x^2 - {1 / r**2}))",
        )
    )
    return rng.choice((pair, f"{pair} + {even(rng, ends)}"))


def slow_decay(rng, ends):
    p, q, c = _quadratic(rng), _quadratic(rng), _nonzero(rng)
    return rng.choice(
        (
            f"{text(_sparse(rng, rng.randint(1, 5)))}/{text(p)}",
            f"{c}*x/{text(p)} - {c}*x/{text(q)}",
            f"({_tiny(rng)}*x + {c})/{text(p)}",
            f"{text([0, *_even(_dense(rng, 1))])} + {text(_dense(rng, 1))}/{text(p)}",
        )
    )


def irrational(rng, ends):
    c, d, n = rng.choice(CONSTANTS), rng.choice(CONSTANTS), rng.choice((3, 4, 5, 6, 7, 8, 12))
    factors = [
        f"(x^2 + {c})",
        f"(x^2 + 2*cos({rng.randint(1, n - 1)}*pi/{n})*x + 1)",
        f"(x^2 + {_nonzero(rng)}*x*{d} + {rng.randint(1, 9)})",
        f"(x^4 {rng.choice('+-')} {c}*x^2 + {rng.choice((1, d))})",
        f"(x {rng.choice('++-')} {d})",
        text(_quadratic(rng)),
    ]
    below = "*".join(f"{p}^{rng.choice((1, 1, 2))}" for p in rng.sample(factors, rng.randint(1, 2)))
    return f"{rng.choice(('1', 'x', c, f'(x - {d})', f'(x^2 + {c})'))}/({below})"


def related_constants(rng, ends):
    """Factors that cancel, or meet, or just fail to, through the relations among their constants."""
    surd, twin, p = rng.choice([row for row in SURDS if row[0] in ends] or SURDS)
    twin += rng.choice(("", "", "", f" + {_tiny(rng)}"))
    divisor, multiple = rng.choice(DIVISORS)
    rest = text(_quadratic(rng))
    return rng.choice(
        (
            f"(x - ({twin}))/(({p})*{rest})",
            f"({p})/((x - ({twin}))*{rest}^2)",
            f"(x - ({twin}))/((x - ({surd}))*{rest})",
            f"1/((x - ({twin}))*(x - ({surd})))",
            f"1/(x - ({twin})) - 1/(x - ({surd})) + 1/{rest}",
            f"(({twin} - ({surd}))*x + 1)/{rest}",
            f"({divisor})/(({multiple})*{rest})",
            f"1/(({divisor})*({multiple}))",
        )
    )


RATIONAL = [
    sparse,
    even,
    odd,
    odd_plus_even,
    mirrored,
    palindromic,
    repeated,
    cancelling,
    nearly_cancelling,
    pole_on_path,
    pole_near_path,
    pole_at_irrational_end,
    pole_pair,
    slow_decay,
]
IRRATIONAL = [irrational, related_constants]


def _limits(rng, kind):
    a, r, surd = _fraction(rng), _positive(rng), rng.choice(SURDS)[0]
    irrational_end = rng.choice(((surd, a), (surd, "oo"), ("-oo", surd), (surd, rng.choice(SURDS)[0])))
    weights = {
        LINE: 35,
        HALF_LINE: 20,
        ("-oo", 0): 3,
        (a, "oo"): 6,
        ("-oo", a): 4,
        (0, 1): 5,
        (-r, r): 6,
        (a, a + r): 10,
        (a, a + abs(_tiny(rng))): 1,
        rng.choice(((a, a), ("oo", "oo"), (surd, surd))): 1,
        irrational_end: {pole_at_irrational_end: 900, related_constants: 40}.get(kind, 6),
    }
    [ends] = rng.choices(list(weights), list(weights.values()))
    return tuple(map(str, ends[::-1] if rng.random() < 0.12 else ends))


def draw(rng, kinds):
    kind = rng.choice(kinds)
    ends = _limits(rng, kind)
    integrand = kind(rng, ends).replace("+ -", "- ").replace("- -", "+ ")
    return Case(kind.__name__.replace("_", " "), integrand, *ends)
