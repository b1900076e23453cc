"""The results of G. Boros and V. Moll, "Landen transformations and the integration of rational functions".

Each function computes what is true, which is not always what is printed: see docs/errata.md. All integrals
run over [0, oo). As each is π times an algebraic number, the functions return the integral divided by π.

Coefficients are integers or `fmpq`, or a `Surd`. Where a result is polynomial in them they may also be
`fmpq_mpoly`, which gives a formula. A hypothesis that fails raises InputError.
"""

from landen.algebra.tower import Surd
from landen.theorems._agm import agm_step, gauss_integral
from landen.theorems._curves import curve_equation, curve_point, lowest_form, on_curve, product_family
from landen.theorems._families import computable_family
from landen.theorems._functions import EvenFunction
from landen.theorems._general import RealAlgebraic, general_octic, general_sextic
from landen.theorems._landen import NormalizedStep, landen_step, normalized_step, phi, symmetrize
from landen.theorems._lemmas import lemma_a1, lemma_a2, lemma_a3, lemma_a4
from landen.theorems._octic import octic, octic_polynomial
from landen.theorems._orbit import limit, orbit
from landen.theorems._quartic import (
    boros_moll_polynomial,
    central_quartic,
    quartic,
    quartic_integral,
    quartic_polynomial,
    scaled_quartic,
)
from landen.theorems._reduction import (
    mirror_index,
    reduce_symmetric,
    reduced_denominator,
    symmetric_denominator,
)
from landen.theorems._wallis import beta_integral, quadratic_integral, wallis

__all__ = [
    "EvenFunction",
    "NormalizedStep",
    "RealAlgebraic",
    "Surd",
    "agm_step",
    "beta_integral",
    "boros_moll_polynomial",
    "central_quartic",
    "computable_family",
    "curve_equation",
    "curve_point",
    "gauss_integral",
    "general_octic",
    "general_sextic",
    "landen_step",
    "lemma_a1",
    "lemma_a2",
    "lemma_a3",
    "lemma_a4",
    "limit",
    "lowest_form",
    "mirror_index",
    "normalized_step",
    "octic",
    "octic_polynomial",
    "on_curve",
    "orbit",
    "phi",
    "product_family",
    "quadratic_integral",
    "quartic",
    "quartic_integral",
    "quartic_polynomial",
    "reduce_symmetric",
    "reduced_denominator",
    "scaled_quartic",
    "symmetric_denominator",
    "symmetrize",
    "wallis",
]
