(** Theorem 3.1. Theorem 2.1 with p = 1 leaves the denominator (1 + a) z² + 2, and so a sum of beta integrals. *)

From Coq Require Import Reals Lia Lra.
From Coquelicot Require Import Coquelicot.
Require Import Statements Sums Appendix Paper HalfLine Reduction.
Open Scope R_scope.

(** * Factorials *)

Fixpoint factorial (n : nat) : R := match n with O => 1 | S k => (INR k + 1) * factorial k end.

Lemma factorial_nonzero n : factorial n <> 0.
Proof. induction n; simpl; [lra|]. pose (pos_INR n). apply Rmult_integral_contrapositive; split; lra. Qed.

Lemma binom_factorials n r s : (n = r + s)%nat -> binom n r = factorial n / (factorial r * factorial s).
Proof.
  intros ->. induction s.
  - rewrite Nat.add_0_r, binom_same. simpl. field. apply factorial_nonzero.
  - assert (Absorb := binom_absorb (r + s) r). pose (pos_INR s). rewrite Nat.add_succ_r.
    replace (INR (S (r + s)) - INR r) with (INR s + 1) in Absorb by (rewrite S_INR, plus_INR; ring).
    apply (Rmult_eq_reg_l (INR s + 1)); [| lra]. rewrite Absorb, IHs, S_INR. cbn [factorial].
    field. repeat split; try apply factorial_nonzero. lra.
Qed.

(** Γ(r + 1/2)/Γ(1/2). *)
Fixpoint half_gamma (r : nat) : R := match r with O => 1 | S k => (INR k + 1 / 2) * half_gamma k end.

Lemma central_binom r : binom (2 * r) r = 4 ^ r * half_gamma r / factorial r.
Proof.
  rewrite (binom_factorials _ r r) by lia.
  replace (factorial (2 * r)) with (4 ^ r * half_gamma r * factorial r); [field; apply factorial_nonzero|].
  induction r; [simpl; ring|]. replace (2 * S r)%nat with (S (S (2 * r))) by lia. cbn [factorial half_gamma pow].
  rewrite <- IHr, S_INR, mult_INR. simpl. field.
Qed.

(** * The beta integral *)

Definition kernel (r s : nat) (z : R) : R := z ^ (2 * r) / (1 + z ^ 2) ^ S (r + s).

Lemma square_power z n : (1 + z ^ 2) ^ n <> 0.
Proof. apply pow_nonzero. nra. Qed.

Lemma smooth_kernel r s : smooth (kernel r s).
Proof. apply smooth_quotient; intros z; [now auto_derive | nra]. Qed.

Lemma arctangent : has_integral (kernel 0 0) (PI / 2).
Proof.
  apply (integral_by_limit _ (fun u => PI / 2 - atan u)); [| now auto_derive | rewrite atan_0; ring].
  intros T HT. replace (PI / 2 - atan (/ T)) with (atan T - atan 0) by (rewrite atan_inv, atan_0; [ring | easy]).
  apply (is_RInt_derive atan); intros z _; [| apply smooth_continuous, smooth_kernel].
  unfold kernel. auto_derive; [easy | simpl; field; nra].
Qed.

(** This is the derivative of z^(2r+1)/(1 + z²)^(r+s+1), which vanishes at both ends. *)
Lemma by_parts r s :
  has_integral (fun z => (2 * INR r + 1) * kernel r s z - 2 * (INR (r + s) + 1) * kernel (S r) s z) 0.
Proof.
  set (F := fun r n z => z * z ^ (2 * r) / (1 + z ^ 2) ^ n).
  assert (Start : forall r n, F r n 0 = 0) by (intros; unfold F, Rdiv; ring).
  apply (integral_by_limit _ (F s (S (r + s)))); [| | easy].
  - intros T HT. replace (F s _ (/ T)) with (F r (S (r + s)) T - F r (S (r + s)) 0).
    + apply (is_RInt_derive (F r (S (r + s)))); intros z _.
      * assert (Top : is_derive (fun z => z ^ S (2 * r)) z ((2 * INR r + 1) * z ^ (2 * r))).
        { replace (2 * INR r + 1) with (INR (S (2 * r)) * 1) by (rewrite S_INR, mult_INR; simpl; ring).
          apply (is_derive_pow (fun z => z)), (is_derive_id z). }
        assert (Base : is_derive (fun z => 1 + z ^ 2) z (2 * z)) by (auto_derive; [easy | ring]).
        assert (Rule := is_derive_div _ _ z _ _ Top (is_derive_pow _ (S (r + s)) z _ Base) (square_power _ _)).
        cbv beta in Rule. refine (eq_ind _ (is_derive _ z) Rule _ _). change (@eq _ ?x ?y) with (@eq R x y).
        unfold kernel. replace (2 * S r)%nat with (S (S (2 * r))) by lia. rewrite S_INR. cbn [pred Nat.add].
        rewrite <- !(tech_pow_Rmult _ (S (_ + _))), <- !(tech_pow_Rmult _ (_ + _)).
        rewrite <- !(tech_pow_Rmult _ (S (2 * r))), <- !(tech_pow_Rmult _ (2 * r)).
        field. split; [apply square_power | nra].
      * apply smooth_continuous. intros x. auto_derive. repeat split; apply smooth_kernel.
    + rewrite Start. unfold F. replace (1 + (/ T) ^ 2) with ((1 + T ^ 2) * / T ^ 2) by (field; lra).
      rewrite Rpow_mult_distr, !pow_inv, <- pow_mult.
      replace (2 * S (r + s))%nat with (2 * r + 2 * s + 2)%nat by lia. rewrite !pow_add.
      field. repeat split; try apply pow_nonzero; nra.
  - unfold F. apply ex_derive_div; [now auto_derive | now auto_derive | apply square_power].
Qed.

Lemma raise_r r s v : has_integral (kernel r s) v ->
  has_integral (kernel (S r) s) ((INR r + 1 / 2) / (INR (r + s) + 1) * v).
Proof.
  intros H. pose (pos_INR (r + s)). eapply integral_ext.
  - apply integral_plus; [apply (integral_scale ((INR r + 1 / 2) / (INR (r + s) + 1))), H |].
    apply (integral_scale (- / (2 * (INR (r + s) + 1)))), (by_parts r s).
  - intros z. cbv beta. field. lra.
  - ring.
Qed.

Lemma raise_s r s v : has_integral (kernel r s) v ->
  has_integral (kernel r (S s)) ((INR s + 1 / 2) / (INR (r + s) + 1) * v).
Proof.
  intros H. eapply integral_ext.
  - apply integral_plus; [apply H | apply (integral_scale (-1)), raise_r, H].
  - intros z. unfold kernel. replace (2 * S r)%nat with (2 * r + 2)%nat by lia. rewrite pow_add, (Nat.add_succ_r r).
    cbn [Nat.add]. rewrite <- !(tech_pow_Rmult _ (S (r + s))). field. split; [apply square_power | nra].
  - pose (pos_INR (r + s)). rewrite plus_INR in *. field. pose (pos_INR r). pose (pos_INR s). lra.
Qed.

Lemma beta_integral r s : has_integral (kernel r s) (PI / 2 * half_gamma r * half_gamma s / factorial (r + s)).
Proof.
  assert (NZ : forall n, factorial n <> 0 /\ INR n + 1 <> 0).
  { intros n. pose (pos_INR n). split; [apply factorial_nonzero | lra]. }
  induction r; [induction s |].
  - apply (integral_ext _ _ _ _ arctangent); [easy | simpl; field].
  - apply (integral_ext _ _ _ _ (raise_s _ _ _ IHs)); [easy | simpl; field; apply NZ].
  - apply (integral_ext _ _ _ _ (raise_r _ _ _ IHr)); [easy | simpl; field; apply NZ].
Qed.

(** * The theorem *)

Lemma Rpower_half x n : 0 < x -> Rpower x (INR n + 1 / 2) = x ^ n * sqrt x.
Proof. intros Hx. rewrite Rpower_plus, Rpower_pow, <- Rpower_sqrt by easy. do 2 f_equal. field. Qed.

(** The prefactor, with one square root in place of the real powers. *)
Lemma quartic_by_a_root n m a : -1 < a ->
  quartic n m a = PI * quartic_polynomial n m a / ((8 * (1 + a)) ^ m * sqrt (8 * (1 + a))).
Proof.
  intros Ha. unfold quartic. rewrite <- Rpower_half, <- Rpower_mult_distr by lra.
  replace (3 * INR m + 3 / 2) with (INR 3 * (INR m + 1 / 2)) by (simpl; field).
  rewrite <- Rpower_mult, Rpower_pow by lra. replace (2 ^ 3) with 8 by ring. unfold Rdiv. ring.
Qed.

Section Quartic.
  Variable a : R.
  Hypothesis above : -1 < a.
  Let d (j : nat) : R := if (j =? 1)%nat then a else 1.
  Let k := sqrt (8 * (1 + a)) / 4.

  Lemma D_quartic z : D 1 d z = z ^ 4 + 2 * a * z ^ 2 + 1.
  Proof. unfold D, d. simpl. ring. Qed.

  Lemma quartic_positive : positive_everywhere (D 1 d).
  Proof.
    intros z. rewrite D_quartic. replace (z ^ 4) with ((z ^ 2) ^ 2) by ring.
    assert (0 <= z ^ 2) by nra. set (t := z ^ 2) in *. destruct (Req_dec t 0) as [-> | Ht]; [lra|].
    assert (0 < (1 + a) * t) by (apply Rmult_lt_0_compat; lra). pose (pow2_ge_0 (t - 1)). lra.
  Qed.

  Lemma k_spec : 0 < k /\ 1 + a = 2 * k ^ 2.
  Proof. unfold k. pose (sqrt_lt_R0 (8 * (1 + a))). pose (sqrt_sqrt (8 * (1 + a))). lra. Qed.

  (** E_1 is 2 (1 + (kz)²). *)
  Lemma reduced_term r j : has_integral (fun z => z ^ (2 * r) / E 1 d z ^ (r + j + 1))
    (PI / 2 * half_gamma r * half_gamma j / factorial (r + j) / (2 ^ S (r + j) * k ^ (2 * r) * k)).
  Proof.
    destruct k_spec as [Hk Square]. eapply integral_ext.
    - apply (integral_scale (/ (2 ^ S (r + j) * k ^ (2 * r) * k))), (rescaled k _ _ Hk (beta_integral r j)).
    - intros z. replace (E 1 d z) with (2 * (1 + (k * z) ^ 2)).
      + unfold kernel. rewrite Nat.add_1_r, (Rpow_mult_distr 2), (Rpow_mult_distr k z (2 * r)).
        field. repeat split; try apply square_power; try apply pow_nonzero; lra.
      + unfold E, even_poly, alpha, d. simpl. replace a with (2 * k ^ 2 - 1) by lra. field.
    - apply Rmult_comm.
  Qed.

  Lemma lower_branch n m : (n <= m)%nat ->
    has_integral (fun z => z ^ (2 * n) / D 1 d z ^ (m + 1)) (quartic n m a).
  Proof.
    intros Hn. destruct (reduction m 1%nat d (le_n 1) quartic_positive) as (_ & J & HJ & Reduce).
    replace ((m + 1) * 1 - 1)%nat with m in * by lia. apply (integral_ext _ _ _ _ (Reduce n Hn)); [easy|].
    rewrite quartic_by_a_root by easy. unfold quartic_polynomial. rewrite (leb_correct _ _ Hn).
    unfold Rdiv at 1. from_zero. rewrite !sum_scale, sum_times. apply sum_ext; intros j Hj.
    specialize (HJ j ltac:(lia)). set (N := (m - n + j)%nat). clearbody N.
    replace (2 * m - 2 * j)%nat with (2 * (m - j))%nat by lia.
    assert (Split : m = (m - j + j)%nat) by lia. set (r := (m - j)%nat) in *. clearbody r. subst m.
    rewrite (integral_unique _ _ _ HJ (reduced_term r j)), !central_binom, (binom_factorials (r + j) j r) by lia.
    destruct k_spec as [Hk Square]. replace (sqrt (8 * (1 + a))) with (4 * k) by (unfold k; field).
    replace (8 * (1 + a)) with (2 * 2 * 2 * 2 * (k * k)) by lra. replace (1 + a) with (2 * (k * k)) by lra.
    rewrite !four, <- (tech_pow_Rmult 2 (r + j)). replace (2 * r)%nat with (r + r)%nat by lia.
    set (w := binom N _). replace (2 * j)%nat with (j + j)%nat by lia. rewrite !Rpow_mult_distr, !pow_add.
    field. repeat split; try apply factorial_nonzero; try apply pow_nonzero; lra.
  Qed.

  (** The upper branch is the mirror image of the lower. *)
  Lemma both_branches n m : (n <= 2 * m + 1)%nat ->
    has_integral (fun z => z ^ (2 * n) / D 1 d z ^ (m + 1)) (quartic n m a).
  Proof.
    intros Hn. destruct (le_lt_dec n m) as [Low | High]; [now apply lower_branch|].
    destruct (symmetry_rule m n 1%nat d (le_n 1) quartic_positive ltac:(lia)) as (v & Here & There).
    assert (Low : (mirror_index n 1 m <= m)%nat) by (unfold mirror_index; lia).
    apply (integral_ext _ _ _ _ Here); [easy|]. rewrite (integral_unique _ _ _ There (lower_branch _ _ Low)).
    unfold quartic, quartic_polynomial. rewrite (leb_correct _ _ Low), (leb_correct_conv _ _ High).
    now replace (m - mirror_index n 1 m)%nat with (n - m - 1)%nat by (unfold mirror_index; lia).
  Qed.
End Quartic.

Lemma quartic_integral : theorem_3_1.
Proof.
  intros n m a Ha Hn. apply (integral_ext _ _ _ _ (both_branches a Ha n m Hn)); [| easy].
  intros z. now rewrite D_quartic.
Qed.
