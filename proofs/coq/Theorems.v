(** Each statement, with its proof. *)

Require Import Statements Iteration Iterates Paper.
Require Appendix Rounding Circle Substitution Convergence Reduction Quartic Landen.

Definition lemma_A1 : lemma_A1 := Appendix.A1.
Definition lemma_A2 : lemma_A2 := Appendix.A2.
Definition lemma_A3 : lemma_A3 := Appendix.A3.
Definition lemma_A4 : lemma_A4 := Appendix.A4.
Definition rounding_through_a_step : rounding_through_a_step := Rounding.through_a_step.
Definition rounding_through_a_cut : rounding_through_a_cut := Rounding.through_a_cut.
Definition rounding_before_the_shift : rounding_before_the_shift := Rounding.before_the_shift.
Definition a_step_keeps_the_zeros : a_step_keeps_the_zeros := Circle.keeps_the_zeros.
Definition a_step_keeps_the_mean : a_step_keeps_the_mean := Circle.keeps_the_mean.
Definition the_substitution : the_substitution := Substitution.substitution.
Definition the_stopping_bound : the_stopping_bound := Circle.stopping_bound.
Definition steps_are_riemann_sums : steps_are_riemann_sums := Convergence.riemann_sums.
Definition the_iterates_tend_to_the_mean : the_iterates_tend_to_the_mean := Convergence.convergence.
Definition theorem_2_1 : theorem_2_1 := Reduction.reduction.
Definition the_symmetry_rule : the_symmetry_rule := Reduction.symmetry_rule.
Definition the_reduction_of_any_numerator : the_reduction_of_any_numerator := Reduction.any_numerator.
Definition theorem_3_1 : theorem_3_1 := Quartic.quartic_integral.
Definition theorem_5_1 : theorem_5_1 := Landen.invariance.
Definition positive_coefficients_suffice : positive_coefficients_suffice := Reduction.positive_coefficients.
