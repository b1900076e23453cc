(** A step keeps the mean, and the stopping bound. *)

From Coq Require Import Reals ZArith List Lia Lra.
From Coquelicot Require Import Coquelicot.
Require Import Iteration Polynomials.
Import ListNotations.
Open Scope R_scope.

Lemma keeps_the_zeros : a_step_keeps_the_zeros.
Proof.
  intros B; split; intros H x Hx.
  - pose (S := sqrt_sqrt (x + 2) ltac:(lra)). pose (sqrt_pos (x + 2)). set (u := sqrt (x + 2)) in *.
    replace x with (u * u - 2) by lra. rewrite step_at_square. assert (u <= 2) by nra.
    pose (Rmult_integral_contrapositive_currified _ _ (H u ltac:(lra)) (H (- u) ltac:(lra))). lra.
  - intros Z. apply (H (x * x - 2)); [nra|]. rewrite step_at_square, Z. lra.
Qed.

Lemma off_circle B t : no_zero B -> value B (2 * cos t) <> 0.
Proof. intros H. apply H. pose (COS_bound t). lra. Qed.

Lemma value_smooth p x : ex_derive (value p) x.
Proof. induction p; simpl; auto_derive; auto. Qed.

Lemma circle_continuous A B t : no_zero B -> continuous (on_circle A B) t.
Proof.
  intros H. apply (ex_derive_continuous (on_circle A B)). unfold on_circle. auto_derive.
  auto using value_smooth, off_circle.
Qed.

Lemma circle_integral A B a b : no_zero B -> is_RInt (on_circle A B) a b (RInt (on_circle A B) a b).
Proof. intros H. apply (RInt_correct (on_circle A B)), ex_RInt_continuous. intros. now apply circle_continuous. Qed.

Lemma doubling A B t u : no_zero B -> cos u = - cos t ->
  on_circle (step A B) (step B B) (2 * t) = (on_circle A B t + on_circle A B u) / 2.
Proof.
  intros H E. pose (Ht := off_circle B t H). pose (Hu := off_circle B u H). unfold on_circle.
  replace (2 * cos (2 * t)) with (2 * cos t * (2 * cos t) - 2) by (rewrite cos_2a_cos; ring).
  rewrite !step_at_square. replace (- (2 * cos t)) with (2 * cos u) by lra. field.
  pose (Rmult_integral_contrapositive_currified _ _ Ht Hu). repeat split; auto; lra.
Qed.

Lemma halving A B t : no_zero B ->
  on_circle (step A B) (step B B) t = (on_circle A B (t / 2) + on_circle A B (PI - t / 2)) / 2.
Proof.
  intros H. rewrite <- doubling; [f_equal; field | easy |]. rewrite cos_minus, cos_PI, sin_PI. ring.
Qed.

Lemma keeps_the_mean : a_step_keeps_the_mean.
Proof.
  intros A B H. unfold mean. f_equal. apply is_RInt_unique. set (g := on_circle A B).
  assert (Piece : forall u v, is_RInt (fun t => u * g (u * t + v)) 0 PI (RInt g (u * 0 + v) (u * PI + v))).
  { intros. apply (is_RInt_comp_lin g). now apply circle_integral. }
  assert (Both := is_RInt_minus _ _ _ _ _ _ (Piece (/ 2) 0) (Piece (- / 2) PI)).
  replace (RInt g 0 PI) with (minus (RInt g (/ 2 * 0 + 0) (/ 2 * PI + 0)) (RInt g (- / 2 * 0 + PI) (- / 2 * PI + PI))).
  - eapply is_RInt_ext; [|exact Both]. intros t _. rewrite halving by easy. fold g. unfold minus, plus, opp; simpl.
    replace (/ 2 * t + 0) with (t / 2) by field. replace (- / 2 * t + PI) with (PI - t / 2) by field. field.
  - assert (E : forall a b, ex_RInt g a b) by (intros; eexists; now apply circle_integral).
    unfold minus. rewrite opp_RInt_swap by apply E. rewrite <- (RInt_Chasles g 0 (PI / 2) PI) by apply E.
    f_equal; f_equal; field.
Qed.

Lemma mean_between A B low high : no_zero B -> (forall t, 0 <= t <= PI -> low <= on_circle A B t <= high) ->
  low <= mean A B <= high.
Proof.
  intros H Bounds. pose (P := PI_RGT_0). assert (I := circle_integral A B 0 PI H).
  assert (L : (PI - 0) * low <= RInt (on_circle A B) 0 PI).
  { apply (is_RInt_le (fun _ => low) (on_circle A B) 0 PI); [lra | apply (is_RInt_const 0 PI low) | easy |].
    intros; apply Bounds; lra. }
  assert (U : RInt (on_circle A B) 0 PI <= (PI - 0) * high).
  { apply (is_RInt_le (on_circle A B) (fun _ => high) 0 PI); [lra | easy | apply (is_RInt_const 0 PI high) |].
    intros; apply Bounds; lra. }
  unfold mean. split; [apply Rle_div_r | apply Rle_div_l]; lra.
Qed.

Lemma near_constant A e a r x : near A e [a] r -> -2 <= x <= 2 -> Rabs (value A x / IZR e - IZR a) <= IZR r.
Proof.
  intros [He H] Hx. apply IZR_lt in He. apply IZR_le in H. rewrite mult_IZR in H.
  assert (V := value_bound (sub A (times e [a])) x Hx). rewrite value_sub, value_times in V. cbn [value] in V.
  replace (value A x / IZR e - IZR a) with ((value A x - IZR e * (IZR a + x * 0)) / IZR e) by (field; lra).
  rewrite Rabs_div, (Rabs_pos_eq (IZR e)) by lra. apply Rle_div_l; lra.
Qed.

Lemma stopping_bound : the_stopping_bound.
Proof.
  intros A e a r B f b s HA HB Hs.
  assert (Z : no_zero B).
  { intros x Hx Z. assert (V := near_constant _ _ _ _ x HB Hx). apply IZR_lt in Hs. rewrite abs_IZR in Hs.
    replace (value B x / IZR f - IZR b) with (- IZR b) in V by (rewrite Z; unfold Rdiv; ring).
    rewrite Rabs_Ropp in V. lra. }
  split; [easy|]. intros low high H. apply mean_between; [easy|]. intros t _.
  assert (Hx : -2 <= 2 * cos t <= 2) by (pose (COS_bound t); lra).
  specialize (H _ _ (near_constant _ _ _ _ _ HA Hx) (near_constant _ _ _ _ _ HB Hx)).
  assert (He := IZR_lt _ _ (proj1 HA)). assert (Hf := IZR_lt _ _ (proj1 HB)).
  pose (Rdiv_lt_0_compat _ _ He Hf). pose (off_circle B t Z).
  replace (on_circle A B t) with (IZR e / IZR f * (value A (2 * cos t) / IZR e / (value B (2 * cos t) / IZR f))).
  - split; apply Rmult_le_compat_l; lra.
  - unfold on_circle. field. lra.
Qed.
