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

Lemma moved w d a : 2 <= w -> forall a', 0 < d -> (length a' <= length a)%nat ->
  (forall i, Z.abs (nth i a 0 - d * nth i a' 0) <= d) ->
  weighted w (sub a (times d a')) <= d * (w ^ Z.of_nat (length a) - 1).
Proof.
  intros W. induction a as [|c a IH]; intros a' Hd L H; [destruct a'; simpl in *; lia|].
  cbn [length]. rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia.
  assert (Tail : weighted w (sub a (times d (tl a'))) <= d * (w ^ Z.of_nat (length a) - 1)).
  { apply IH; [easy | destruct a'; simpl in *; lia |]. intros i. specialize (H (S i)).
    destruct a'; [destruct i|]; exact H. }
  specialize (H O). unfold sub, times in *. destruct a'; cbn [map add weighted nth tl] in *; [|nia].
  replace (add a []) with a in Tail by now destruct a. nia.
Qed.

Lemma through_a_cut : rounding_through_a_cut.
Proof.
  intros A e a r d a' [He HA] Hd L H. split; [lia|].
  rewrite (norm_same _ (add (sub A (times e a)) (times e (sub a (times d a'))))).
  - rewrite norm_add, norm_times, Z.abs_eq by lia. unfold cut_radius.
    rewrite (norm_weighted (sub a _)). pose (moved 2 d a ltac:(easy) a' Hd L H). pose (Z.mul_succ_div_gt r d Hd). nia.
  - intros x. rewrite value_add, value_times, !value_sub, !value_times, mult_IZR. ring.
Qed.

Lemma before_the_shift : rounding_before_the_shift.
Proof.
  intros A e F r d F' [He HA] Hd L H. split; [lia|].
  rewrite (norm_same _ (add (sub A (times e (shifted F))) (times e (shifted (sub F (times d F')))))).
  - rewrite norm_add, norm_times, Z.abs_eq by lia. unfold cut_radius. rewrite Z.pow_mul_r by lia. change (2 ^ 2) with 4.
    pose (Z.le_trans _ _ _ (norm_shifted _) (moved 4 d F ltac:(easy) F' Hd L H)).
    pose (Z.mul_succ_div_gt r d Hd). nia.
  - intros x. rewrite value_add, value_times, value_shifted, !value_sub, !value_times, !value_shifted, mult_IZR. ring.
Qed.
