"""How much the search for a closed form may spend. Past a budget it falls back to the next form.

The budgets are sizes and not times, so the same input always gives the same form.
"""

FACTOR_DEGREE = 400  # of a squarefree polynomial that is factored
FACTOR_BITS = 2**22  # its length times the bits of its coefficients
FRACTION_BITS = 2**20  # degree² times those bits, for partial fractions
THEOREM_TERMS = 50_000  # terms of the paper's double sums; with more, Hermite reduction goes first
LANDEN_STEPS = 2  # tried on a denominator, to see whether it turns symmetric
SIGN_CHOICES_DEGREE = 8  # in z², up to which all conjugates are listed
GUESSED_FIELD_DEGREE = 32  # in z², up to which a small field for the stable factor is looked for
SQUARE_ROOT_DEGREE = 16  # of an algebraic number that is written in square roots
MINIMAL_DEGREE = 64  # of a minimal polynomial that is returned
SUM_DEGREE = 256  # of a polynomial that is factored to add two algebraic numbers
POLYNOMIAL_BITS = 2**24  # degree times precision, of a polynomial made from its roots
LATTICE_BITS = 2**14
LOGARITHM_DEGREE = 8  # of the residues of a factor whose logarithms are written out
WRITTEN_POLES = 24  # of a factor with parameters whose logarithms are written out
FACTOR_EFFORT = 40_000  # terms, spent on writing out the cases of one factor
WRITTEN_TERMS = 1500  # in all those cases
BRANCHES = 6  # loci of a formula that get a branch each, and half as many within each branch
BRANCH_EFFORT = 30_000  # terms, spent on one branch
CONDITION_TERMS = 60  # of a polynomial in Sturm's chain
STURM_LENGTH = 8
CHECKED_ROOTS = 200  # a sum over more roots is not evaluated


class OverBudget(Exception):
    pass


def afford(amount: int, budget: int) -> None:
    if amount > budget:
        raise OverBudget


def insist(condition: object) -> None:
    """Give a method up unless it applies."""
    if not condition:
        raise OverBudget
