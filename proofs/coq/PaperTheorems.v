(** Each statement of Paper.v, with its proof. *)

Require Import Paper.
Require Reduction Quartic Landen.

Definition theorem_2_1 : theorem_2_1 := Reduction.reduction.
Definition the_symmetry_rule : the_symmetry_rule := Reduction.symmetry_rule.
Definition the_reduction_of_any_numerator : the_reduction_of_any_numerator := Reduction.any_numerator.
Definition theorem_3_1 : theorem_3_1 := Quartic.quartic_integral.
Definition theorem_5_1 : theorem_5_1 := Landen.invariance.
Definition positive_coefficients_suffice : positive_coefficients_suffice := Reduction.positive_coefficients.
