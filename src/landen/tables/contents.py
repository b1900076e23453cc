"""What each table holds. `size` is its largest index."""

from collections.abc import Callable, Iterator
from itertools import product
from math import factorial
from typing import NamedTuple

from flint import fmpq

from landen import theorems
from landen.api.calls import integrate
from landen.api.quantity import Exact, Quantity
from landen.audit import WORKED
from landen.exact import paper_formulas
from landen.exact.even import times_pi
from landen.filters import filter_noise
from landen.notation import tree
from landen.notation.names import names_in
from landen.notation.parser import parse
from landen.notation.tree import Expr
from landen.support import caps, progress
from landen.support.errors import InputError


class Entry(NamedTuple):
    keys: tuple[int | str | Expr, ...]  # a word, or mathematics
    exact: Expr
    decimal: str | None = None  # a formula has none


class Table(NamedTuple):
    title: str
    value: str  # what an entry is, in LaTeX
    keys: tuple[str, ...]
    entries: Callable[[int], Iterator[Entry]]
    sizes: tuple[int, int, int]  # the least, the default and the greatest


def _quartic(size: int) -> Iterator[Entry]:
    for a, m in product([fmpq(-1, 2), fmpq(0), fmpq(2), fmpq(7)], range(size + 1)):
        for n in range(m + 1):
            yield Entry((tree.number(a), m, n), times_pi(theorems.quartic(n, m, a)))


def _octic(size: int) -> Iterator[Entry]:
    for (a1, a2), m in product([(0, 0), (4, 3), (7, 5), (1, -1)], range(size + 1)):
        for n in range(2 * m + 2):
            yield Entry((a1, a2, m, n), times_pi(theorems.octic(n, m, a1, a2)))


def _polynomials(size: int) -> Iterator[Entry]:
    for m in range(size + 1):
        for k, c in enumerate(theorems.boros_moll_polynomial(m).coeffs()):
            yield Entry((m, k), tree.number(c))


def _maps(size: int) -> Iterator[Entry]:
    for p in range(2, size + 1):
        yield from (Entry((p, left), right) for left, right in paper_formulas.phi(p).equations)


def _families(size: int) -> Iterator[Entry]:
    for degree in (2**k for k in range(4, size.bit_length())):
        yield from (Entry((degree, left), right) for left, right in paper_formulas.family(degree).equations)


def _examples(size: int) -> Iterator[Entry]:
    for number, f in WORKED.items():
        if number <= size:
            yield Entry((number, parse(f)), _exact(integrate(f)))


def _filters(size: int) -> Iterator[Entry]:
    for n in range(1, size + 1):
        yield Entry(("Butterworth", n), _exact(integrate(f"1/(1 + w^{2 * n})")))
    for n in range(1, size + 1):
        bessel = [factorial(n + k) // (2**k * factorial(k) * factorial(n - k)) for k in range(n + 1)]
        yield Entry(("Bessel", n), _exact(filter_noise(([1], bessel)).bandwidth))


def _exact(value: Exact | None) -> Expr:
    assert value is not None and value._expression is not None
    return value._expression


TABLES = {
    "quartic": Table(
        "Quartic integrals. Replacing n by 2m + 1 - n keeps the value.",
        r"\int_0^\infty \frac{z^{2n} \, dz}{(z^4 + 2az^2 + 1)^{m+1}}",
        ("a", "m", "n"),
        _quartic,
        (0, 3, 200),
    ),
    "octic": Table(
        "Symmetric octic integrals. Replacing n by 4m + 3 - n keeps the value.",
        r"\int_0^\infty \frac{z^{2n} \, dz}{(z^8 + a_2 z^6 + 2a_1 z^4 + a_2 z^2 + 1)^{m+1}}",
        ("a1", "a2", "m", "n"),
        _octic,
        (0, 1, 40),
    ),
    "polynomials": Table(
        "Coefficients of the Boros-Moll polynomials.", "[a^k] P_m(a)", ("m", "k"), _polynomials, (0, 6, 300)
    ),
    "maps": Table(
        "The Landen maps. A and B are the images of the coefficients a and b.",
        r"\Phi_{2p}",
        ("p", "name"),
        _maps,
        (2, 5, 30),
    ),
    "families": Table(
        "The computable families of symmetric denominators, in their last two coefficients.",
        r"D_p = \sum_{k=0}^{p} d_{p+1-k} (z^{2k} + z^{4p-2k}), \quad d_{p+1} = 1",
        ("degree", "name"),
        _families,
        (16, 64, 1024),
    ),
    "examples": Table(
        "The worked examples of Boros and Moll, with the right values.",
        r"\int_0^\infty R(z) \, dz",
        ("example", "integrand"),
        _examples,
        (1, 11, 12),
    ),
    "filters": Table(
        "One-sided noise bandwidths in rad/s, against the gain at DC. Butterworth filters are 3 dB down at "
        "1 rad/s, and Bessel filters have a delay of 1 s at DC.",
        r"\int_0^\infty |H(i\omega)/H(0)|^2 \, d\omega",
        ("design", "order"),
        _filters,
        (1, 8, 100),
    ),
}


def rows_of(table: Table, size: int | None, digits: int) -> Iterator[Entry]:
    least, usual, most = table.sizes
    size = usual if size is None else size
    if size < least:
        raise InputError(f"--up-to must be at least {least} for this table")
    caps.require(size, most, "--up-to")
    caps.bits_for(digits, size * size)
    for count, (keys, exact, _) in enumerate(table.entries(size), 1):
        progress.report("computing the table", count)
        yield Entry(keys, exact, None if names_in(exact) else Quantity(exact).decimal(digits))
