(** Convergence, for every degree, of the iteration without rescaling: the statements, and no proofs. *)

From Coq Require Import Reals.
Require Import Statements Iteration.
Open Scope R_scope.

Definition steps_are_riemann_sums := forall A B n t, no_zero B ->
  let (An, Bn) := steps n A B in
  on_circle An Bn (2 ^ n * t) = (sum k from 0 to 2 ^ n - 1, on_circle A B (t + 2 * PI * INR k / 2 ^ n)) / 2 ^ n.

Definition the_iterates_tend_to_the_mean := forall A B epsilon, no_zero B -> 0 < epsilon ->
  exists N, forall n x, (N <= n)%nat -> -2 <= x <= 2 ->
    let (An, Bn) := steps n A B in Rabs (value An x / value Bn x - mean A B) <= epsilon.
