(** z = tan(θ/2) takes the integral over [0, oo) to the circle. *)

From Coq Require Import Reals ZArith List Lia Lra.
From Coquelicot Require Import Coquelicot.
Require Import Iteration Polynomials Circle.
Import ListNotations.
Open Scope R_scope.

Lemma value_circle P x t : (2 + x) * t = 2 - x -> forall n, (length P <= n + 1)%nat ->
  value (circle n P) x = (2 + x) ^ n * value P t.
Proof.
  intros E. induction P as [|c P IH]; intros n L; cbn [circle]; [simpl; ring|].
  assert (Power : value (Nat.iter n (mul [2; 1]%Z) [c]) x = (2 + x) ^ n * IZR c).
  { clear. unfold Nat.iter. induction n; cbn [nat_rect]; [simpl; ring|]. rewrite value_mul, IHn. simpl; ring. }
  rewrite value_add, value_mul, Power, IH by (simpl in L; lia).
  replace (value [2; -1]%Z x) with ((2 + x) * t) by (simpl; lra). destruct n.
  - destruct P; [simpl; ring | simpl in L; lia].
  - replace (S n - 1)%nat with n by lia. simpl; ring.
Qed.

Lemma at_angle z : 2 * cos (2 * atan z) = 4 / (1 + z ^ 2) - 2.
Proof.
  assert (P : 0 < 1 + z²) by (unfold Rsqr; nra). rewrite cos_2a_cos, cos_atan.
  replace (1 + z ^ 2) with (sqrt (1 + z²) * sqrt (1 + z²)) by (rewrite sqrt_sqrt; unfold Rsqr in *; lra).
  pose (sqrt_lt_R0 _ P). field; lra.
Qed.

Lemma circle_at P n z : (length P <= n + 1)%nat ->
  value (circle n P) (2 * cos (2 * atan z)) = (4 / (1 + z ^ 2)) ^ n * value P (z ^ 2).
Proof.
  intros L. rewrite at_angle, (value_circle P _ (z ^ 2)); [do 2 f_equal; ring | field; nra | easy].
Qed.

Lemma substitution : the_substitution.
Proof.
  intros n P Q LP LQ H. set (g := on_circle (circle n P) (circle (n + 1) Q)).
  assert (NZ : forall z, value Q (z ^ 2) <> 0).
  { intros z Z. apply (off_circle _ (2 * atan z) H). rewrite circle_at, Z by lia. ring. }
  split; [easy|]. assert (C : forall t, continuous g t) by (intros; now apply circle_continuous).
  assert (Finite : forall T, RInt (fun z => value P (z ^ 2) / value Q (z ^ 2)) 0 T = 2 * RInt g 0 (2 * atan T)).
  { intros T. apply is_RInt_unique.
    assert (I : is_RInt (fun z => 2 / (1 + z ^ 2) * g (2 * atan z)) 0 T (RInt g (2 * atan 0) (2 * atan T))).
    { apply (is_RInt_comp g (fun z => 2 * atan z)); [easy|]. intros z _. split.
      - auto_derive; [easy | field; nra].
      - apply (ex_derive_continuous (fun z => 2 / (1 + z ^ 2))). auto_derive; nra. }
    rewrite atan_0, Rmult_0_r in I. eapply is_RInt_ext; [| exact (is_RInt_scal _ _ _ 2 _ I)].
    intros z _. unfold g, on_circle. rewrite !circle_at, pow_add by lia.
    assert ((4 / (1 + z ^ 2)) ^ n <> 0) by (apply pow_nonzero, Rgt_not_eq, Rdiv_lt_0_compat; nra).
    specialize (NZ z). set (w := (4 / (1 + z ^ 2)) ^ n) in *. set (p := value P (z ^ 2)). set (q := value Q (z ^ 2)) in *.
    unfold scal; simpl; unfold mult; simpl. field. repeat split; auto; nra. }
  set (h := fun u => 2 * RInt g 0 (PI - 2 * atan u)).
  replace (2 * PI * mean _ _) with (h 0).
  - apply (is_lim_ext_loc (fun T => h (/ T))).
    + exists 0. intros T HT. unfold h. rewrite Finite, atan_inv by easy. do 2 f_equal. field.
    + apply is_lim_comp_continuous.
      * apply (is_lim_inv (fun T => T) p_infty p_infty); [apply is_lim_id | easy].
      * apply (ex_derive_continuous h). unfold h. auto_derive. repeat split.
        -- eexists. now apply circle_integral.
        -- apply filter_forall. intros t. apply continuity_pt_filterlim, C.
  - unfold h, mean. fold g. rewrite atan_0, Rmult_0_r, Rminus_0_r. field. apply PI_neq0.
Qed.
