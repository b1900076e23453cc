"""Lemmas A.1 and A.3 of Boros and Moll, each with its certificate."""

from typing import NamedTuple

from proofs.telescoping import N, Term, binomial, j, k


class Identity(NamedTuple):
    summand: Term
    closed: Term
    certificate: Term
    first: int


def _identity(summand: Term, closed: Term, ratio: Term, first: int) -> Identity:
    """G is F times the ratio. The ratio's pole at j = k + 1 meets a zero of F, and the two are joined."""
    return Identity(summand, closed, (summand / closed * ratio).absorbing(k - j + 1), first)


# The paper's k is N - k here, so that the sum ends at j = k.
LEMMA_A1 = _identity(
    binomial(2 * N + 1, 2 * j) * binomial(N - j, N - k),
    binomial(N + k, N - k) * Term(twos=2 * k),
    Term(j * (2 * j - 1), 2 * (N + k + 1) * (k - j + 1)),
    first=0,
)

PAPERS_RATIO = Term(j * (2 * j - 1), 2 * (N + k) * (k - j + 1))
LEMMA_A3 = _identity(
    binomial(2 * N, 2 * j) * binomial(N - j, N - k),
    Term(N, k, twos=2 * k - 1) * binomial(k + N - 1, N - k),
    PAPERS_RATIO,
    first=1,
)
