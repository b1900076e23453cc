(** Theorem 5.1. Multiply P and Q by z^(2p) Q(1/z), which makes the denominator symmetric. Reduce by Theorem 2.1.
    Then scale z by 2/Q(1)^(1/p), which makes the first and the last coefficient equal again. *)

From Coq Require Import Reals Lia Lra.
From Coquelicot Require Import Coquelicot.
Require Import Statements Sums Appendix Paper HalfLine Reduction.
Open Scope R_scope.

(** * The c_j and the d_j are the coefficients of the two products *)

(** A sum whose terms vanish outside k, ..., k + n. *)
Lemma sum_window k n M f : (k + n < M)%nat ->
  Σ M (fun j => if andb (k <=? j)%nat (j <=? n + k)%nat then f j else 0) = Σ (S n) (fun i => f (k + i)%nat).
Proof.
  intros H. rewrite (sum_extend (k + S n)), sum_split, sum_zero, Rplus_0_l; [apply sum_ext | | lia |]; intros i Hi.
  - now rewrite !leb_correct by lia.
  - now rewrite (leb_correct_conv i k).
  - now rewrite (leb_correct_conv (n + k) i), Bool.andb_false_r by lia.
Qed.

Definition convolution (n p : nat) (a b : nat -> R) (j : nat) : R :=
  Σ (S p) (fun k => if andb (k <=? j)%nat (j <=? n + k)%nat then a k * b (n + k - j)%nat else 0).

Lemma product n p a b z :
  even_poly n b z * reversed p a z = Σ (S (n + p)) (fun j => convolution n p a b j * z ^ (2 * j)).
Proof.
  unfold convolution, reversed. rewrite (sum_ext (S (n + p)) _ _ (fun j _ => sum_times _ _ _)), sum_swap, sum_scale.
  apply sum_ext; intros k Hk.
  transitivity (Σ (S n) (fun i => a k * b (n + k - (k + i))%nat * z ^ (2 * (k + i)))).
  - unfold even_poly. from_zero. rewrite sum_times, sum_reverse. apply sum_ext; intros i Hi.
    replace (n + k - (k + i))%nat with (n - i)%nat by lia.
    rewrite (pow_split z (2 * (k + i)) (2 * k) (2 * (n - (n - i)))) by lia. ring.
  - rewrite <- (sum_window k n (S (n + p)) (fun j => a k * b (n + k - j)%nat * z ^ (2 * j))) by lia.
    apply sum_ext; intros. destruct (andb _ _); ring.
Qed.

Lemma symmetric_numerator p a b z : (1 <= p)%nat ->
  even_poly (p - 1) b z * reversed p a z = sum j from 0 to 2 * p - 1, c_of p a b j * z ^ (2 * j).
Proof. intros Hp. rewrite product. now replace (p - 1 + p)%nat with (2 * p - 1)%nat by lia. Qed.

Definition correlation (p : nat) (a : nat -> R) (j : nat) : R := Σ (S j) (fun k => a (p - k)%nat * a (j - k)%nat).

Lemma low_coefficient p a j : (j <= p)%nat -> convolution p p a a j = correlation p a j.
Proof.
  intros Hj. unfold convolution. rewrite (sum_extend (S j)), sum_reverse; [apply sum_ext | lia |]; intros k Hk.
  - rewrite !leb_correct by lia. replace (p + (j - k) - j)%nat with (p - k)%nat by lia. apply Rmult_comm.
  - now rewrite (leb_correct_conv j k) by lia.
Qed.

Lemma high_coefficient p a j : (j <= p)%nat -> convolution p p a a (2 * p - j) = correlation p a j.
Proof.
  intros Hj. unfold convolution. rewrite sum_reverse, (sum_extend (S j)); [apply sum_ext | lia |]; intros k Hk.
  - rewrite !leb_correct by lia. now replace (p + (p - k) - (2 * p - j))%nat with (j - k)%nat by lia.
  - now rewrite (leb_correct_conv (p + (p - k))), Bool.andb_false_r by lia.
Qed.

Lemma sum_around_middle p f : Σ (S (p + p)) f = Σ p (fun j => f j + f (2 * p - j)%nat) + f p.
Proof.
  rewrite <- Nat.add_succ_r, sum_split, sum_plus, sum_reverse. cbn [Σ]. rewrite Rplus_assoc.
  f_equal. f_equal; [apply sum_ext; intros |]; f_equal; lia.
Qed.

Lemma symmetric_denominator p a z : even_poly p a z * reversed p a z = D p (d_of p a) z.
Proof.
  rewrite product, sum_around_middle. unfold D. from_zero. cbn [Σ]. f_equal.
  - apply sum_ext; intros j Hj. rewrite low_coefficient, high_coefficient by lia. unfold d_of.
    destruct (Nat.eqb_spec (p + 1 - j) 1); [lia|]. replace (p + 1 - (p + 1 - j))%nat with j by lia.
    replace (4 * p - 2 * j)%nat with (2 * (2 * p - j))%nat by lia. unfold correlation. cbv zeta. from_zero. ring.
  - rewrite low_coefficient by lia. replace (p + 1 - p)%nat with 1%nat by lia.
    replace (4 * p - 2 * p)%nat with (2 * p)%nat by lia. unfold d_of. cbn [Nat.eqb]. from_zero.
    rewrite (sum_ext _ _ (fun k => a (p - k)%nat * a (p - k)%nat)) by (intros; ring). unfold correlation. field.
Qed.

Section Step.
  Variables (p : nat) (a b : nat -> R).
  Hypotheses (Hp : (1 <= p)%nat) (first : a O = 1) (last : a p = 1) (Pos : positive_everywhere (even_poly p a)).
  Let d := d_of p a.
  Let c := c_of p a b.

  Lemma mirror_positive : positive_everywhere (reversed p a).
  Proof. apply reversed_positive; [lra | easy]. Qed.

  Lemma D_positive : positive_everywhere (D p d).
  Proof. intros z. unfold d. rewrite <- symmetric_denominator. apply Rmult_lt_0_compat, mirror_positive. apply Pos. Qed.

  (** * The step without its rescaling *)

  Lemma plain_step : same_integral (fun z => even_poly (p - 1) b z / even_poly p a z)
                                   (fun y => even_poly (p - 1) (reduced_numerator 0 p c) y / E p d y).
  Proof.
    apply (same_ext _ _ _ _ (any_numerator 0%nat p c d Hp D_positive)); intros z;
      change (0 + 1)%nat with 1%nat; rewrite Nat.mul_1_l, pow_1; [| easy].
    unfold c, d. rewrite <- symmetric_denominator.
    rewrite <- (symmetric_numerator p a b z Hp : _ = Σ _ _).
    field. split; apply Rgt_not_eq; [apply Pos | apply mirror_positive].
  Qed.

  (** * The rescaling. Every power of Q(1) in the theorem is a whole power of its p-th root. *)

  Let root := Rpower (even_poly p a 1) (/ INR p).

  Lemma root_positive : 0 < root.
  Proof. apply exp_pos. Qed.

  Lemma root_power n x : INR n = x * INR p -> Rpower (even_poly p a 1) x = root ^ n.
  Proof.
    intros H. rewrite <- Rpower_pow by apply root_positive. unfold root. rewrite Rpower_mult, H. f_equal.
    field. apply not_0_INR. lia.
  Qed.

  Lemma alpha_0 : alpha p d 0 = root ^ (2 * p) / 2.
  Proof.
    rewrite alpha_first, <- (root_power _ (INR 2)), Rpower_pow by (apply Pos || apply mult_INR).
    unfold d. rewrite <- symmetric_denominator.
    assert (Same := poly_at_inverse p a 1 R1_neq_R0). rewrite Rinv_1, pow1 in Same. rewrite Same. field.
  Qed.

  Lemma alpha_p : alpha p d p = 2 ^ (2 * p - 1).
  Proof.
    unfold alpha. destruct (Nat.eqb_spec p 0); [lia|]. replace (S (p + 1 - p) - 1)%nat with 1%nat by lia.
    cbn [Σ]. change (1 + 0)%nat with 1%nat. rewrite Nat.sub_diag, binom_0. replace (1 + p - 1)%nat with p by lia.
    unfold d, d_of. destruct (Nat.eqb_spec (1 + p) 1); [lia|]. replace (p + 1 - (1 + p))%nat with O by lia.
    cbn [Σ Nat.sub Nat.add]. rewrite (Nat.sub_0_r p), first, last. field. now apply not_0_INR.
  Qed.

  Lemma alpha_by_a_plus i : (i <= p)%nat -> alpha p d i = a_plus p a i * 2 ^ (2 * i) / 2 * root ^ (2 * (p - i)).
  Proof.
    intros Hi. unfold a_plus. destruct (Nat.eqb_spec i 0) as [-> | NZ].
    { rewrite alpha_0, Nat.sub_0_r. simpl. field. }
    rewrite (pow_split 2 (2 * i) (2 * i - 1) 1) by lia. destruct (Nat.eqb_spec i p) as [-> | _]; cbn [orb].
    { rewrite alpha_p, Nat.sub_diag, Nat.mul_0_r. field. }
    rewrite (root_power (2 * (p - i))).
    - fold d. pose root_positive. field. split; apply pow_nonzero; lra.
    - rewrite mult_INR, minus_INR by easy. simpl. field. apply not_0_INR. lia.
  Qed.

  Lemma scaled_denominator z : E p d (2 / root * z) = 2 ^ (2 * p) / 2 * even_poly p (a_plus p a) z.
  Proof.
    unfold E, even_poly. from_zero. rewrite sum_scale. apply sum_ext; intros i Hi.
    rewrite alpha_by_a_plus, (pow_split 2 (2 * p) (2 * i) (2 * (p - i))) by lia.
    unfold Rdiv. rewrite !Rpow_mult_distr, pow_inv. field. apply pow_nonzero, Rgt_not_eq, root_positive.
  Qed.

  Lemma scaled_numerator z : 2 / root * even_poly (p - 1) (reduced_numerator 0 p c) (2 / root * z)
    = 2 ^ (2 * p) / 2 * even_poly (p - 1) (b_plus p a b) z.
  Proof.
    unfold even_poly. from_zero. rewrite !sum_scale. apply sum_ext; intros i Hi. unfold reduced_numerator, b_plus.
    replace ((0 + 1) * p)%nat with p by lia. fold c. set (r := (2 * (p - 1 - i))%nat).
    rewrite <- (Ropp_involutive (_ - 2)), Rpower_Ropp, (root_power (r + 1)).
    - replace (2 * p)%nat with (2 * i + r + 2)%nat by lia.
      unfold Rdiv. rewrite four, !pow_add, !Rpow_mult_distr, pow_inv.
      pose root_positive. field. split; try apply pow_nonzero; lra.
    - unfold r. rewrite plus_INR, mult_INR, !minus_INR by lia. simpl. field. apply not_0_INR. lia.
  Qed.

  Lemma image_positive : positive_everywhere (even_poly p (a_plus p a)).
  Proof.
    intros z. assert (H := E_positive p d D_positive (2 / root * z)). rewrite scaled_denominator in H.
    assert (0 < 2 ^ (2 * p)) by (apply pow_lt; lra). nra.
  Qed.

  Lemma normalized_step : same_integral (fun z => even_poly (p - 1) b z / even_poly p a z)
    (fun z => even_poly (p - 1) (b_plus p a b) z / even_poly p (a_plus p a) z).
  Proof.
    destruct plain_step as (v & Before & After). exists v. split; [easy|].
    assert (Scale : 0 < 2 / root) by (apply Rdiv_lt_0_compat; [lra | apply root_positive]).
    apply (integral_ext _ _ _ _ (rescaled _ _ _ Scale After)); [| easy]. intros z.
    assert (Assoc : forall k x y, k * (x / y) = k * x / y) by (intros; unfold Rdiv; ring).
    rewrite Assoc, scaled_numerator, scaled_denominator.
    field. split; [apply Rgt_not_eq, image_positive | apply pow_nonzero; lra].
  Qed.
End Step.

Lemma invariance : theorem_5_1.
Proof. intros p a b Hp First Last Pos. split; [now apply image_positive | now apply normalized_step]. Qed.
