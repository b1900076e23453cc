"""The stated limits. FLINT aborts when memory runs out, so sizes are checked before it is called."""

from landen.support.errors import InputError, LimitError

DEGREE = 10_000
DIGITS = 10_000_000
DEGREE_TIMES_DIGITS = 200_000_000
COEFFICIENT_BITS = 2**22
POLYNOMIAL_BITS = 2**28  # (degree + 1) x bits of the largest coefficient, of input
WORKING_BITS = 2**30  # the same product, of anything computed from it
EXPANSION_BITS = 2**29  # all the products formed while one text is multiplied out
TERMS = 200_000  # of a polynomial in the variable and irrational constants
GENERATORS = 128  # irrational constants, and roots and functions of parameters
PARAMETERS = 64
PROCESSES = 256
FILTER_ORDER = 1000
FORMULA_DEGREE = 500
CASES = 32  # of one factor of a formula's denominator
FORMULA_EFFORT = 2_000_000  # terms that are factored or reduced
PROOF_EFFORT = 150_000
WEIGHTS = 200  # exponentials, or powers of x and of its logarithm, in one integrand
LOGARITHMS = 40
CERTIFIED_DEGREE = 200
CERTIFIED_BITS = 4000  # of a coefficient
CERTIFIED_DIGITS = 10_000
QUADRATURE_BITS = 8000
DISCRIMINANT_TERMS = 10_000
NESTING = 100
TOKENS = 200_000
CHARACTERS = 10_000_000
DOCUMENT_BYTES = 32_000_000  # with all that it includes
DOCUMENT_FILES = 5000
DISPLAY_TOKENS = 20_000
MACRO_TOKENS = 20_000  # made by one use of a macro
EXPANDED_TOKENS = 500_000  # made by all the macros of a document, beyond ten for each token in its files


def require(amount: int, limit: int, what: str) -> None:
    if amount > limit:
        shown = f"{amount:,}" if amount.bit_length() < 64 else f"about 2^{amount.bit_length() - 1}"
        raise LimitError(f"{what} is {shown}, past the limit of {limit:,}")


def require_polynomial(degree: int, bits: int, terms: int = 0) -> None:
    """Check an input polynomial, given its degree and the bits of its largest coefficient."""
    require(degree, DEGREE, "the degree")
    require(bits, COEFFICIENT_BITS, "the size of a coefficient in bits")
    require(terms, TERMS, "the number of terms")
    require(max(degree + 1, terms) * bits, POLYNOMIAL_BITS, "degree times coefficient size in bits")


def require_room(length: int, bits: int) -> None:
    """Check that `length` working numbers of `bits` bits each may be made."""
    require(length * bits, WORKING_BITS, "the size in bits of the working numbers")


def bits_for(digits: int, degree: int = 0) -> int:
    """Check a number of digits, and return enough bits to hold them."""
    if isinstance(digits, bool) or not hasattr(digits, "__index__") or digits < 1:
        raise InputError(f"the number of digits must be a positive whole number, not {digits!r}")
    digits = int(digits)
    require(digits, DIGITS, "the number of digits")
    require(degree * digits, DEGREE_TIMES_DIGITS, "degree times digits")
    return digits * 33220 // 10000 + 2  # log2(10) < 3.3220
