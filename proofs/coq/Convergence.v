(** n steps average the function over 2^n points. So its oscillation over the circle is at most that of the
    original over a short arc, while its mean stays the same. *)

From Coq Require Import Reals ZArith List Lia Lra.
From Coquelicot Require Import Coquelicot.
Require Import Statements Iteration Iterates Sums Polynomials Circle.
Open Scope R_scope.

Lemma steps_keep A B n : no_zero B -> let (An, Bn) := steps n A B in no_zero Bn /\ mean An Bn = mean A B.
Proof.
  intros H. induction n; simpl; [easy|]. destruct (steps n A B) as [An Bn], IHn as [Z <-].
  split; [now apply (keeps_the_zeros Bn) | now apply keeps_the_mean].
Qed.

Lemma riemann_sums : steps_are_riemann_sums.
Proof.
  intros A B n t H. replace (S (2 ^ n - 1) - 0)%nat with (2 ^ n)%nat by (pose (Nat.pow_nonzero 2 n); lia).
  cbn [Nat.add]. revert t. induction n; intros t.
  { simpl. replace (t + 2 * PI * 0 / 1) with (1 * t) by field. field. }
  assert (K := steps_keep A B n H). cbn [steps]. destruct (steps n A B) as [An Bn].
  assert (2 ^ n <> 0) by (apply pow_nonzero; lra). change (2 ^ S n) with (2 * 2 ^ n).
  rewrite Rmult_assoc, (doubling _ _ _ (2 ^ n * (t + PI / 2 ^ n))); [| easy |].
  - rewrite !IHn, Nat.pow_succ_r', sum_pairs, sum_plus.
    assert (Average : forall a b c d, a = c -> b = d -> (a / 2 ^ n + b / 2 ^ n) / 2 = (c + d) / (2 * 2 ^ n))
      by (intros; subst; now field).
    apply Average; apply sum_ext; intros; f_equal; rewrite ?S_INR, mult_INR; simpl; now field.
  - rewrite <- neg_cos. f_equal. now field.
Qed.

Definition varies_by (g : R -> R) epsilon width := forall s t,
  0 <= s <= PI -> 0 <= t <= PI -> Rabs (s - t) < width -> Rabs (g s - g t) <= epsilon.

Lemma steps_flatten A B epsilon width n : no_zero B -> varies_by (on_circle A B) epsilon width ->
  let (An, Bn) := steps n A B in varies_by (on_circle An Bn) epsilon (2 ^ n * width).
Proof.
  intros H V. induction n; simpl; [now rewrite Rmult_1_l|].
  assert (K := steps_keep A B n H). destruct (steps n A B) as [An Bn]. intros s t Hs Ht D.
  rewrite !halving by easy. apply Rabs_def2 in D.
  assert (Left := IHn (s / 2) (t / 2) ltac:(lra) ltac:(lra) ltac:(apply Rabs_def1; lra)).
  assert (Right := IHn (PI - s / 2) (PI - t / 2) ltac:(lra) ltac:(lra) ltac:(apply Rabs_def1; lra)).
  apply Rabs_le_between in Left, Right. apply Rabs_le. lra.
Qed.

Lemma convergence : the_iterates_tend_to_the_mean.
Proof.
  intros A B epsilon H He.
  assert (U : uniform_continuity (on_circle A B) (fun t => 0 <= t <= PI)).
  { apply Heine; [apply compact_P3|]. intros. now apply continuity_pt_filterlim, circle_continuous. }
  destruct (U (mkposreal _ He)) as [[width Hw] V]. simpl in V.
  destruct (Pow_x_infinity 2 ltac:(rewrite Rabs_pos_eq; lra) ((PI + 1) / width)) as [N Large].
  exists N. intros n x Hn Hx. specialize (Large n Hn). rewrite Rabs_pos_eq in Large by (apply pow_le; lra).
  apply Rge_le, Rle_div_l in Large; [|easy].
  assert (F := steps_flatten A B epsilon width n H ltac:(intros s t ? ? ?; apply Rlt_le; now apply V)).
  assert (K := steps_keep A B n H). destruct (steps n A B) as [An Bn], K as [Z <-].
  replace x with (2 * cos (acos (x / 2))) by (rewrite cos_acos; lra).
  fold (on_circle An Bn (acos (x / 2))). pose (acos_bound (x / 2)). set (s := acos (x / 2)) in *.
  enough (on_circle An Bn s - epsilon <= mean An Bn <= on_circle An Bn s + epsilon) by (apply Rabs_le; lra).
  apply mean_between; [easy|]. intros t Ht.
  assert (Close := F s t ltac:(lra) Ht ltac:(apply Rabs_def1; lra)). apply Rabs_le_between in Close. lra.
Qed.
