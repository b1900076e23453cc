(** How the radii pass through a step and through a division. *)

From Coq Require Import Reals ZArith List Lia Lra.
Require Import Iteration Polynomials.
Import ListNotations.
Open Scope Z_scope.

Lemma through_a_step : rounding_through_a_step.
Proof.
  intros A e a r B f b s na nb [He HA] [Hf HB] Ha Hb. split; [lia|].
  set (dA := sub A (times e a)) in *. set (dB := sub B (times f b)) in *.
  rewrite (norm_same _ (add (step dA dB) (add (times f (step dA b)) (times e (step a dB))))).
  - rewrite !norm_add, !norm_times, !Z.abs_eq by lia. unfold step_radius.
    assert (Bound : forall p q m n, norm p <= m -> norm q <= n -> norm (step p q) <= m * n).
    { intros. rewrite norm_step. apply Z.mul_le_mono_nonneg; auto using norm_pos. }
    pose (Bound _ _ _ _ HA HB). pose (Bound _ _ _ _ HA Hb). pose (Bound _ _ _ _ Ha HB). nia.
  - intros y. rewrite value_sub, !value_add, !value_times, !value_step, mult_IZR. unfold dA, dB.
    destruct (parts_error A e a (y + 2)) as [-> ->]. destruct (parts_error B f b (y + 2)) as [-> ->]. ring.
Qed.

Lemma moved d a : forall a', 0 < d -> (length a' <= length a)%nat ->
  (forall i, Z.abs (nth i a 0 - d * nth i a' 0) <= d) ->
  norm (sub a (times d a')) <= d * (2 ^ Z.of_nat (length a) - 1).
Proof.
  induction a as [|c a IH]; intros a' Hd L H; [destruct a'; simpl in *; lia|].
  cbn [length]. rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia.
  assert (Tail : norm (sub a (times d (tl a'))) <= d * (2 ^ Z.of_nat (length a) - 1)).
  { apply IH; [easy | destruct a'; simpl in *; lia |]. intros i. specialize (H (S i)).
    destruct a'; [destruct i|]; exact H. }
  specialize (H O). unfold sub, times in *. destruct a'; cbn [map add norm nth tl] in *; [|lia].
  replace (add a []) with a in Tail by now destruct a. lia.
Qed.

Lemma through_a_cut : rounding_through_a_cut.
Proof.
  intros A e a r d a' [He HA] Hd L H. split; [lia|].
  rewrite (norm_same _ (add (sub A (times e a)) (times e (sub a (times d a'))))).
  - rewrite norm_add, norm_times, Z.abs_eq by lia. unfold cut_radius.
    pose (moved d a a' Hd L H). pose (Z.mul_succ_div_gt r d Hd). nia.
  - intros x. rewrite value_add, value_times, !value_sub, !value_times, mult_IZR. ring.
Qed.
