(** Values and norms of integer polynomials. *)

From Coq Require Import Reals ZArith List Lia Lra Morphisms.
Require Import Iteration.
Import ListNotations.
Open Scope R_scope.

Lemma value_add p : forall q x, value (add p q) x = value p x + value q x.
Proof. induction p; intros [|d q] x; simpl; try lra. rewrite IHp, plus_IZR; ring. Qed.

Lemma value_times c p x : value (times c p) x = IZR c * value p x.
Proof. induction p; simpl; [lra|]. rewrite IHp, mult_IZR; ring. Qed.

Lemma value_sub p q x : value (sub p q) x = value p x - value q x.
Proof. unfold sub. rewrite value_add, value_times; lra. Qed.

Lemma value_mul p q x : value (mul p q) x = value p x * value q x.
Proof. induction p; cbn [mul value]; [lra|]. rewrite value_add, value_times. simpl. rewrite IHp; ring. Qed.

Lemma value_shifted p x : value (shifted p) x = value p (x + 2).
Proof. induction p; cbn [shifted]; [easy|]. rewrite value_add, value_mul, IHp. simpl; ring. Qed.

Lemma value_parts p x : value p x = value (evens p) (x * x) + x * value (odds p) (x * x).
Proof. induction p; simpl; [lra|]. rewrite IHp; ring. Qed.

Lemma value_step A B y : value (step A B) y
  = value (evens A) (y + 2) * value (evens B) (y + 2) - (y + 2) * (value (odds A) (y + 2) * value (odds B) (y + 2)).
Proof. unfold step. rewrite value_shifted, value_sub. cbn [value]. rewrite !value_mul; ring. Qed.

(** The step is the even part of A(x) B(-x). *)
Lemma step_at_square A B x : value (step A B) (x * x - 2) = (value A x * value B (- x) + value A (- x) * value B x) / 2.
Proof.
  rewrite value_step, (value_parts A x), (value_parts A (- x)), (value_parts B x), (value_parts B (- x)).
  replace (x * x - 2 + 2) with (x * x) by ring. replace (- x * - x) with (x * x) by ring. field.
Qed.

Lemma parts_add p : forall q, evens (add p q) = add (evens p) (evens q) /\ odds (add p q) = add (odds p) (odds q).
Proof.
  induction p; intros [|d q]; simpl; try easy; [now destruct (evens p)|].
  destruct (IHp q) as [-> ->]. easy.
Qed.

Lemma parts_times c p : evens (times c p) = times c (evens p) /\ odds (times c p) = times c (odds p).
Proof. induction p as [|a p [E O]]; simpl; [easy|]. now rewrite E, O. Qed.

Lemma parts_error A e a y :
  value (evens (sub A (times e a))) y = value (evens A) y - IZR e * value (evens a) y /\
  value (odds (sub A (times e a))) y = value (odds A) y - IZR e * value (odds a) y.
Proof.
  unfold sub. rewrite (proj1 (parts_add _ _)), (proj2 (parts_add _ _)).
  rewrite !(proj1 (parts_times _ _)), !(proj2 (parts_times _ _)), !value_add, !value_times. lra.
Qed.

Lemma value_bound p x : -2 <= x <= 2 -> Rabs (value p x) <= IZR (norm p).
Proof.
  intros H. induction p; cbn [value norm]; [rewrite Rabs_R0; lra|].
  eapply Rle_trans; [apply Rabs_triang|]. rewrite plus_IZR, mult_IZR, abs_IZR, Rabs_mult.
  assert (Rabs x <= 2) by (apply Rabs_le; lra). pose (Rabs_pos (value p x)). nra.
Qed.

Open Scope Z_scope.

(** This lets [rewrite] use an inequality inside a sum. *)
#[export] Instance add_monotone : Proper (Z.le ==> Z.le ==> Z.le) Z.add.
Proof. intros a b H c d K. lia. Qed.

Fixpoint weighted (w : Z) (p : poly) : Z := match p with [] => 0 | c :: p' => Z.abs c + w * weighted w p' end.

Lemma norm_weighted p : norm p = weighted 2 p.
Proof. induction p; cbn [norm weighted]; lia. Qed.

Section Weighted.
Variable w : Z.
Hypothesis positive : 0 <= w.

Lemma weighted_pos p : 0 <= weighted w p.
Proof. induction p; cbn [weighted]; nia. Qed.

Lemma weighted_add p : forall q, weighted w (add p q) <= weighted w p + weighted w q.
Proof. induction p; intros [|d q]; cbn [add weighted]; try lia. specialize (IHp q). nia. Qed.

Lemma weighted_times c p : weighted w (times c p) = Z.abs c * weighted w p.
Proof. unfold times. induction p; cbn [map weighted]; [lia|]. rewrite IHp, Z.abs_mul. ring. Qed.

Lemma weighted_mul p q : weighted w (mul p q) <= weighted w p * weighted w q.
Proof.
  induction p; cbn [mul]; [simpl; lia|]. rewrite weighted_add, weighted_times. cbn [weighted Z.abs]. nia.
Qed.
End Weighted.

Lemma norm_pos p : 0 <= norm p.
Proof. rewrite norm_weighted. now apply weighted_pos. Qed.

Lemma norm_add p q : norm (add p q) <= norm p + norm q.
Proof. rewrite !norm_weighted. now apply weighted_add. Qed.

Lemma norm_times c p : norm (times c p) = Z.abs c * norm p.
Proof. rewrite !norm_weighted. apply weighted_times. Qed.

Lemma norm_shifted p : norm (shifted p) <= weighted 4 p.
Proof.
  induction p; cbn [shifted weighted]; [easy|]. rewrite norm_add, !norm_weighted, weighted_mul by easy.
  rewrite norm_weighted in IHp.
  change (weighted 2 [2; 1]) with 4. cbn [weighted]. lia.
Qed.

Lemma norm_parts p : norm p = weighted 4 (evens p) + 2 * weighted 4 (odds p).
Proof. induction p; cbn [norm evens odds weighted]; lia. Qed.

Lemma norm_step A B : norm (step A B) <= norm A * norm B.
Proof.
  unfold step, sub. rewrite norm_shifted, weighted_add, weighted_times, (norm_parts A), (norm_parts B) by easy.
  cbn [weighted Z.abs].
  pose (weighted_mul 4 ltac:(easy) (evens A) (evens B)). pose (weighted_mul 4 ltac:(easy) (odds A) (odds B)).
  pose (P := weighted_pos 4 ltac:(easy)).
  pose (P (evens A)). pose (P (odds A)). pose (P (evens B)). pose (P (odds B)). nia.
Qed.

(** A polynomial that vanishes at all large integers is zero, as each of them divides its constant term. *)
Lemma integer_value p x : exists v, value p (IZR x) = IZR v.
Proof.
  induction p as [|c p [v E]]; [now exists 0|]. exists (c + x * v). simpl. now rewrite E, plus_IZR, mult_IZR.
Qed.

Lemma vanishing p : (forall x, 0 < x -> value p (IZR x) = 0%R) -> norm p = 0.
Proof.
  induction p as [|c p IH]; intros H; [easy|]. assert (c = 0) as ->.
  { specialize (H (Z.abs c + 1) ltac:(lia)). cbn [value] in H. destruct (integer_value p (Z.abs c + 1)) as [v E].
    rewrite E, <- mult_IZR, <- plus_IZR in H. apply eq_IZR in H. destruct (Z.lt_trichotomy v 0) as [|[|]]; nia. }
  cbn [norm]. rewrite IH; [easy|]. intros x P. specialize (H x P). apply IZR_lt in P. simpl in H. nra.
Qed.

Lemma norm_same p q : (forall x, value p x = value q x) -> norm p <= norm q.
Proof.
  intros H. assert (Z : norm (sub p q) = 0) by (apply vanishing; intros; rewrite value_sub, H; lra).
  enough (norm p <= norm q + norm (sub p q)) by lia. clear. unfold sub, times. revert q.
  induction p as [|c p IH]; intros q; [pose (norm_pos q); pose (norm_pos (add [] (map (Z.mul (-1)) q))); cbn [norm]; lia|].
  destruct q as [|d q]; cbn [map add norm]; [lia|]. specialize (IH q). lia.
Qed.
