"""The behaviours of python-flint that the code leans on. Each test says who does."""

from itertools import combinations

import pytest
from flint import (
    acb,
    acb_poly,
    arb,
    arb_poly,
    ctx,
    fmpq,
    fmpq_mat,
    fmpq_mpoly_ctx,
    fmpq_poly,
    fmpz,
    fmpz_mat,
    fmpz_mpoly_ctx,
    fmpz_poly,
    nmod_poly,
)
from flint.utils.flint_exceptions import DomainError

x = fmpz_poly([0, 1])
ZERO = fmpz_poly([])
NAN = arb("nan")
PLANE = fmpq_mpoly_ctx.get(("u", "v"), "lex")
u, v = PLANE.gens()

# Integers and fractions


def test_an_integer_root_is_a_floor_and_refuses_negatives():
    """`exact_root` takes the sign apart and tests the power; bounds on radicals add 1."""
    assert [fmpz(n).root(3) for n in (0, 26, 27, 28)] == [0, 2, 3, 3]
    with pytest.raises(ValueError, match="negative"):
        fmpz(-8).root(3)


def test_factor_smooth_may_leave_a_composite_but_keeps_the_product():
    """Logarithms of integers are split by it, which is right for any factors."""
    large = (2**89 - 1) * (2**107 - 1)
    assert fmpz(12 * large).factor_smooth(16) == [(2, 2), (3, 1), (large, 1)]
    assert fmpz(1).factor_smooth(16) == []


def test_shifts_and_division_round_down():
    """`iteration.cut` and `round_decimal`."""
    assert (fmpz(-5) >> 1, fmpz(-1) >> 9, divmod(fmpz(-5), 2)) == (-3, -1, (-3, 1))
    assert (fmpq(-5, 2).floor(), fmpq(-5, 2).ceil()) == (-3, -2)


def test_bit_lengths_ignore_the_sign():
    """`norm_bound`, `balancing_exponent` and the size limits."""
    assert [fmpz(n).bit_length() for n in (0, -8, 7)] == [0, 4, 3]
    assert ((x - 8).height_bits(), ZERO.height_bits(), fmpq(-1, 8).height_bits()) == (4, 0, 4)


def test_the_gcd_of_fractions_is_not_negative():
    """`common_factor`."""
    assert (fmpq(-4, 3).gcd(fmpq(2, 9)), fmpq(0).gcd(fmpq(-1, 2))) == (fmpq(2, 9), fmpq(1, 2))


def test_zero_is_false_and_a_negative_number_is_no_square():
    """`Interval.is_cone`, and `by_rational_factor`."""
    assert not any([fmpz(0), fmpq(0), ZERO, fmpq_poly([]), u * 0, fmpz(-4).is_square()])


# Polynomials in one variable


def test_deflate_does_not_test_for_odd_terms():
    """So only `rational.deflated` calls it."""
    assert (x**2 + x + 1).deflate(2) == x + 1


def test_deflate_is_right_on_even_polynomials_constants_and_zero():
    """`rational.deflated`."""
    for q in (ZERO, 7 * x**0, x, 3 * x**4 - x):
        assert q.inflate(2).deflate(2).coeffs() == q.coeffs()


def test_deflation_takes_the_largest_step_and_1_for_constants():
    """`is_even`, `integer_roots`, `ResidueSum` and the search for binomials."""
    assert (x**12 + x**8 + 1).deflation() == (x**3 + x**2 + 1, 4)
    assert (x**6).deflation() == (x, 6)
    assert (x**3 + x).deflation() == (x**3 + x, 1)
    assert [p.deflation() for p in (ZERO, 5 * x**0)] == [(ZERO, 1), (5, 1)]


def test_lists_and_truncation_drop_leading_zeros():
    """`even_odd`, `reverse` and `square_roots`."""
    assert fmpz_poly([1, 0, 0]).degree() == (x**5 + 1).truncate(4).degree() == 0


def test_the_zero_polynomial_and_coefficients_past_the_end():
    """`require_decay`, and all who pad a numerator by indexing."""
    assert (ZERO.degree(), ZERO.coeffs(), ZERO.leading_coefficient()) == (-1, [], 0)
    assert (x[5], x[-1], fmpq_poly(x)[5], acb_poly(x)[5]) == (0, 0, 0, 0)


def test_the_gcd_holds_the_content_and_leads_with_a_plus():
    """`RationalFunction.of`."""
    assert (-6 * x - 6).gcd(4 - 4 * x**2) == 2 * x + 2
    assert ZERO.gcd(-3 * x) == 3 * x
    assert (-6 * x - 4).content() == 2


def test_integer_division_is_right_when_it_is_exact():
    """`RationalFunction.of`. Any other division by a polynomial is made over the rationals."""
    assert (6 * x**2 - 6) // (-2 * x - 2) == 3 - 3 * x
    assert x**2 // (2 * x + 1) == 0
    assert fmpq_poly(x**2) // (2 * x + 1) == fmpq_poly([-1, 2], 4)
    with pytest.raises(DomainError):
        x**2 / (2 * x + 1)


def test_an_integer_remainder_is_zero_only_for_a_multiple():
    """`LandenRoute`, to learn whether a fold has kept every pole."""
    assert not (2 * x + 1) * (3 * x - 5) % (2 * x + 1)
    assert all(p % (2 * x + 1) for p in (x**2, x, 2 * x**2 + x + 1))


def test_division_by_an_integer_moves_each_coefficient_by_less_than_1():
    """`iteration.cut`."""
    p = fmpz_poly([*range(-20, 21), -3])
    assert all(abs((p // fmpz(8))[k] * 8 - c) < 8 for k, c in enumerate(p.coeffs()))


def test_division_by_1_copies():
    """`RationalFunction.of`, as the caller may change a polynomial later."""
    p = x + 1
    copy = p // x**0
    p[0] = 2
    assert copy == x + 1


def test_xgcd_is_monic_with_the_cofactors_in_order():
    """`rational.inverse`."""
    p, q = fmpq_poly([3, 6]), fmpq_poly([5, 0, 10])
    g, s, t = p.xgcd(q)
    assert g == s * p + t * q == 1
    assert fmpq_poly([4]).xgcd(q)[1] == fmpq(1, 4)


@pytest.mark.parametrize("method", [fmpz_poly.factor, fmpz_poly.factor_squarefree])
def test_factors_are_primitive_and_the_content_has_the_sign(method):
    """`factored`, Hermite reduction, `Algebraic` and `as_asked`."""
    content, factors = method(6 * (1 - 2 * x) ** 3 * x**2 * (x**2 + 1))
    assert (content, sorted(factors, key=lambda f: f[1])) == (-6, [(x**2 + 1, 1), (x, 2), (2 * x - 1, 3)])
    assert method(-5 * x**0) == (-5, [])


def test_a_rational_polynomial_has_a_positive_denominator():
    """Sturm's chain takes signs from `numer`."""
    p = fmpq_poly([2, -4]) / -6
    assert (p.numer(), p.denom()) == (2 * x - 1, 3)


def test_calling_a_polynomial_composes_or_evaluates():
    """`reflect`, `shifted`, the Landen step and `as_asked`."""
    assert ((x**2)(x + 2), (x**2)(fmpq(1, 3)), (x**2)(acb(0, 2))) == (x**2 + 4 * x + 4, fmpq(1, 9), -4)


def test_the_discriminant_of_a_quadratic_is_not_normalised():
    """`Roots` and `roots_in_square_roots`."""
    assert (3 * x**2 + 2 * x + 5).discriminant() == 4 - 60


def test_cyclotomic_orders_and_cosines():
    """`exact.sine`: the polynomial is that of 2 cos(2π/n)."""
    assert [p.is_cyclotomic() for p in (x - 1, x + 1, x**4 + 1, x**2 + 2)] == [1, 2, 8, 0]
    assert fmpz_poly.cos_minpoly(5) == x**2 + x - 1


def test_large_and_negative_coefficients_are_reduced_modulo_a_prime():
    """`require_two_group` and the count of residues."""
    for prime in (101, 2**61 - 1):
        p = nmod_poly(fmpz_poly([-(10**40), 10**50, prime]), prime)
        assert [int(c) for c in p.coeffs()] == [-(10**40) % prime, 10**50 % prime]


# Matrices


def test_lll_reduces_rows_and_puts_a_short_one_first():
    """`lattice.relations`."""
    first, _ = fmpz_mat([[1, 0, 3 * 10**9], [0, 1, 2 * 10**9]]).lll().tolist()
    assert first in ([2, -3, 0], [-2, 3, 0])


def test_rref_has_unit_pivots_and_gives_the_rank():
    """`Residue.in_terms_of`."""
    assert fmpq_mat([[2, 3], [4, 6]]).rref() == (fmpq_mat([[1, fmpq(3, 2)], [0, 0]]), 1)


# Balls


def test_comparisons_mean_certainly():
    """Every sign that is read from a ball, and the hypotheses of the theorems."""
    for ball in (arb(0, 1), NAN):
        assert not any([ball > 0, ball < 0, ball >= 0, ball <= 0, ball == 0, ball != 0, ball == ball])
    assert arb(2) == 2


def test_nan_holds_and_meets_everything():
    """So `closed_form.check` asks for a small radius too, and a root is only ever ruled out."""
    assert all([NAN.contains(0), NAN.overlaps(arb(5)), arb(5).overlaps(NAN), acb(NAN, NAN).contains(0)])
    assert not NAN.rad() < 1


def test_what_has_no_value_is_not_finite():
    """All who raise the precision until a ball is finite."""
    around = arb(0, 1)
    balls = [1 / around, around.sqrt(), around.log(), arb(-8).root(3), acb(around) ** -1, acb(around).log()]
    assert not any(ball.is_finite() for ball in balls)


def test_relative_accuracy():
    """The goal of every loop on precision: an exact number meets it, and a doubtful zero does not."""
    assert min(arb(0).rel_accuracy_bits(), arb(3).rel_accuracy_bits()) > 2**30
    assert max(b.rel_accuracy_bits() for b in (arb(0, 1e-99), NAN, arb(1, arb.pos_inf()))) < 0
    for radius in (2.0**-20, 1.9 * 2.0**-20):
        assert 2.0**-23 < radius / 1.99 < radius < 2.0 ** -arb(1, radius).rel_accuracy_bits() < 2.0**-17


def test_whole_powers_of_a_ball_around_zero():
    """A real one is multiplied instead. `ball_of` and `as_asked` use complex ones."""
    assert not (arb(0, 0.5) ** 2).is_finite()
    square = acb(arb(0, 0.5)) ** acb(2)
    assert square.contains(acb(0.25))
    assert square.rad() < 1
    assert acb(arb(0, 0.5)) ** 0 == 1


def test_unique_fmpz_wants_one_integer_and_not_a_narrow_ball():
    """`algebraic.rounded`, and the counts of turns, which are known to be whole."""
    assert [b.unique_fmpz() for b in (arb(3.25, 0.5), arb(3.5, 0.25), arb(3, 1), NAN)] == [
        3,
        None,
        None,
        None,
    ]


def test_midpoint_and_radius_are_exact_at_any_precision():
    """`rounding.ends`, `Family.of` and `log_size`."""
    ball = arb(-(2**200) - 4, 0.5)
    with ctx.workprec(2):
        assert ball.mid().man_exp() == (-(2**198) - 1, 2)
        assert ball.mid().fmpq() == -(2**200) - 4
        assert fmpq(1, 2) <= ball.rad().fmpq() < fmpq(51, 100)
    assert arb(0).man_exp() == (0, 0)


def test_constructors_are_exact_or_round_outwards():
    """`iteration._limit`, and each power of two that is written as a pair."""
    with ctx.workprec(2):
        assert arb((1, -5000)).fmpq() == fmpq(1, 2**5000)
        assert arb(2**99 + 1).is_exact()
        assert arb(0, 2**99 + 1).rad().fmpq() >= 2**99 + 1
        third = arb(fmpq(1, 3))
        assert third.abs_lower().fmpq() < fmpq(1, 3) < third.abs_upper().fmpq()


def test_a_union_holds_both_balls():
    """`bracket`, the AGM, and the slivers at irrational limits."""
    hull = arb(1).union(arb(3))
    assert all([hull.contains(1), hull.contains(3), hull.rad() < 1.01])


def test_infinite_limits_can_be_clamped_and_inverted():
    """The quadrature in `as_asked`."""
    assert (arb.pos_inf().min(arb(2)), arb.neg_inf().max(arb(2))) == (2, 2)
    assert 1 / arb.pos_inf().max(arb(2)) == 1 / arb.neg_inf().min(arb(2)) == 0


def test_the_cut_belongs_to_the_upper_side():
    """Principal values by residues, and `ball_of`."""
    z = acb(-4)
    for angle in (z.arg(), z.log().imag, (z - 1).log1p().imag, 2 * z.sqrt().arg(), 3 * z.root(3).arg()):
        assert abs(angle - arb.pi()) < 1e-12


def test_a_ball_across_the_cut_holds_both_sides():
    """So a pole too close to the axis makes a sum of residues wide, and not wrong."""
    z = acb(-4, arb(0, 1e-9))
    for side in (1, -1):
        assert z.arg().contains(3.14 * side)
        assert z.log().imag.contains(3.14 * side)
        assert z.sqrt().imag.contains(2 * side)
        assert z.root(2).imag.contains(2 * side)


def test_roots_come_in_disjoint_boxes_or_not_at_all():
    """`Roots` and `direct`. The tolerance is absolute, and a real root is not marked as such."""
    with ctx.workprec(100):
        boxes = acb_poly((x**2 - 2) * (x**2 + 1)).roots(tol=arb((1, -60)))
        assert len(boxes) == 4
        assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
        assert all(z.real.rad() <= 2.0**-60 and (z**4 - z**2 - 2).contains(0) for z in boxes)
        with pytest.raises(ValueError, match="converge"):
            acb_poly((x - 1) ** 2).roots()


def test_complex_roots_marks_the_real_ones_and_keeps_the_rest_off_the_axis():
    """`as_asked`."""
    with ctx.workprec(64):
        roots = (x * (x**2 - 2) * (10**60 * (x - 1) ** 2 + 1)).complex_roots()
    assert [(z.imag.is_zero(), z.imag != 0, k) for z, k in roots] == 3 * [(1, 0, 1)] + 2 * [(0, 1, 1)]
    assert min(z.rel_accuracy_bits() for z, _ in roots) >= 64


def test_polynomials_of_balls():
    """`as_asked`, `dense.multiply` and `square_roots`: only exact zeros are dropped from the top."""
    assert [arb_poly([1, top]).degree() for top in (0, arb(0, 1))] == [0, 1]
    assert (acb_poly(x**3 + 1) // acb_poly(2 * x + 2)).coeffs() == [0.5, -0.5, 0.5]
    assert (arb_poly(x) // arb_poly(x**2)).coeffs() == []
    assert acb_poly(2 * x + 1).integral().coeffs() == [0, 1, 1]
    assert (acb_poly(x + 1) ** 3).right_shift(1).truncate(2).coeffs() == [3, 3]
    with pytest.raises(ZeroDivisionError):
        acb_poly(x) // acb_poly([1, arb(0, 1)])


def test_quadrature_that_runs_out_of_work_still_holds_the_integral():
    """`as_asked`, which looks at the radius."""
    rough, fine = (acb.integral(lambda t, _: 1 / (1 + t * t), 0, 1, eval_limit=n).real for n in (1, 1000))
    assert all([rough.overlaps(arb.pi() / 4), fine.overlaps(arb.pi() / 4), fine.rad() < 1e-12 < rough.rad()])
    assert not acb.integral(lambda t, _: 1 / (3 * t - 1), 0, 1, eval_limit=1000).is_finite()


def test_quadrature_covers_its_limits_balls():
    """`as_asked`, between irrational limits."""
    ball = acb.integral(lambda t, _: acb(1), 0, arb(1, 0.25)).real
    assert all([ball.contains(0.75), ball.contains(1.25), ball.rad() < 1])


def test_quadrature_wraps_an_exception_in_a_system_error():
    """`as_asked` unwraps it, so that an interrupt stays one."""
    with pytest.raises(SystemError) as error:
        acb.integral(lambda t, _: 1 // 0, 0, 1)
    assert isinstance(error.value.__cause__, ZeroDivisionError)


# Polynomials in several variables


def test_the_degrees_of_zero_are_negative():
    """`require_decay`, and the search for the symbols that occur."""
    assert ((u * 0).degrees(), (u * 0).total_degree(), (u**2).degrees()) == ((-1, -1), -1, (2, 0))


def test_a_gcd_is_monic_over_the_rationals_and_holds_the_content_over_the_integers():
    """Cancelling with parameters and constants."""
    assert (-4 * u * v - 2 * v).gcd(6 * u + 3) == u + fmpq(1, 2)
    assert (u * 0).gcd(-2 * v) == v
    s, t = fmpz_mpoly_ctx.get(("s", "t"), "lex").gens()
    assert (-4 * s * t).gcd(6 * s) == 2 * s


@pytest.mark.parametrize("method", ["factor", "factor_squarefree"])
def test_factors_in_several_variables_are_primitive_and_lead_with_a_plus(method):
    """Signs of formulas, and their written form."""
    assert getattr((v - 2 * u) ** 3 / 5, method)() == (fmpq(-1, 5), [(2 * u - v, 3)])
    assert getattr(PLANE.constant(-3), method)() == (-3, [])


def test_squarefree_factors_may_share_a_power():
    """Whoever needs one factor for each order has to join them."""
    assert [k for _, k in (u * (v + 1)).factor_squarefree()[1]] == [1, 1]


def test_divmod_goes_by_the_leading_monomial():
    """Splitting off the powers of one symbol, and reducing by a relation."""
    assert divmod(u**3 * v + u + v**5, u**2) == (u * v, u + v**5)
    assert divmod(v**2, v**2 - u) == (0, v**2)  # u leads, so this does not remove v²
    with pytest.raises(DomainError):
        u / v


def test_resultants_and_discriminants():
    """The curves of Section 6, and the conditions under which poles meet."""
    assert (u**2 - v).resultant(2 * u - 1, "u") == 1 - 4 * v
    assert (u**2 - v).resultant(v + 1, 0) == (v + 1) ** 2
    assert v.resultant(v, 0) == 1  # though they have a common factor
    assert (v * u**2 + u + 1).discriminant("u") == 1 - 4 * v


def test_substitution_is_simultaneous_and_keeps_the_context():
    """Reflection, values of parameters, and `lowest_form`."""
    assert (u - v**2).compose(v, u) == v - u**2
    assert (u * v).subs({"u": fmpq(1, 2)}) == v / 2
    assert (u * v).subs({"u": 0}).context() is PLANE


def test_a_projection_follows_its_map_of_places_and_comes_back():
    """`narrowed`."""
    wide = fmpq_mpoly_ctx.get(("g", 5), "deglex")
    narrow = fmpq_mpoly_ctx.get(("g", 2), wide.ordering())
    p = wide.gen(1) - 2 * wide.gen(3) ** 2
    there = p.project_to_context(narrow, {1: 0, 3: 1})
    assert there == narrow.gen(0) - 2 * narrow.gen(1) ** 2
    assert there.leading_coefficient() == p.leading_coefficient() == -2
    assert there.project_to_context(wide, {0: 1, 1: 3}) == p


def test_terms_descend_in_the_contexts_order():
    """Leading coefficients, and the lowest term of a root in the audit."""
    p = 2 * v**3 + 5 * u + 7
    assert (list(p.terms()), p.leading_coefficient()) == ([((1, 0), 5), ((0, 3), 2), ((0, 0), 7)], 5)


def test_numbers_hash_by_value_and_polynomials_do_not_hash():
    """Tables are keyed by numbers, or by a polynomial's text."""
    assert len({fmpq(4, 2), fmpz(2), 2}) == len({fmpq(1, 2), fmpq(2, 4)}) == 1
    for p in (x, fmpq_poly(x), u):
        with pytest.raises(TypeError):
            hash(p)
