"""The certificates pass, they speak of the shipped lemmas, and corrupted ones fail."""

from math import factorial, prod

import pytest
from flint import fmpq

from landen import theorems
from proofs.certificates import LEMMA_A1, LEMMA_A3, PAPERS_RATIO
from proofs.telescoping import ONE, N, Rejected, Term, binomial, check, j, k


def value(term, *point):
    above, below = (prod(factorial(int(form(*point))) for form in side) for side in (term.above, term.below))
    return term.num(*point) / term.den(*point) * fmpq(2) ** int(term.twos(*point)) * fmpq(above, below)


@pytest.mark.parametrize(
    ("identity", "shipped"),
    [(LEMMA_A1, lambda n, i: theorems.lemma_a1(n - i, n)), (LEMMA_A3, lambda n, i: theorems.lemma_a3(i, n))],
)
def test_the_lemmas_hold_for_all_indices(identity, shipped):
    check(*identity)
    for n in range(9):
        for i in range(identity.first, n + 1):
            left = sum(value(identity.summand, n, i, term) for term in range(i + 1))
            assert (left, value(identity.closed, n, i, 0)) == shipped(n, i)


def test_the_papers_certificate_needs_its_pole_treated():
    as_printed = LEMMA_A3.summand / LEMMA_A3.closed * PAPERS_RATIO
    with pytest.raises(Rejected, match="the WZ equation"):
        check(*LEMMA_A3._replace(certificate=as_printed))


@pytest.mark.parametrize("identity", [LEMMA_A1, LEMMA_A3])
@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda i: i._replace(certificate=i.certificate * Term(2 * ONE)), "WZ equation does not hold"),
        (lambda i: i._replace(certificate=i.certificate * Term(j + 1, j + 2)), "WZ equation does not hold"),
        (lambda i: i._replace(certificate=i.certificate * Term(twos=j)), "WZ equation does not hold"),
        (lambda i: i._replace(certificate=i.certificate * Term(j - 3, j - 3)), "may vanish"),
        (lambda i: i._replace(certificate=i.certificate * binomial(k - 5, 0 * k)), "negative argument"),
        (lambda i: i._replace(summand=i.summand * Term(twos=k)), "does not hold"),
        (
            lambda i: i._replace(closed=i.closed * Term(N + 1), certificate=i.certificate / Term(N + 1)),
            "base case",
        ),
        (lambda i: i._replace(closed=i.closed * Term(j + 1)), "depends on j"),
        (lambda i: i._replace(first=i.first - 1), "may"),
    ],
)
def test_corruption_is_rejected(identity, change, message):
    with pytest.raises(Rejected, match=message):
        check(*change(identity))


@pytest.mark.parametrize(("constant", "message"), [(1, "lower boundary"), (0, "upper boundary")])
def test_the_boundary_terms_are_checked(constant, message):
    """Σ_{j<=k} 1 = 1 is false, though any constant G meets its WZ equation and k = 0 its base case."""
    with pytest.raises(Rejected, match=message):
        check(Term(), Term(), Term(constant * ONE), 0)
