(** Theorem 2.1. Fold the integral onto [0, 1] by z -> 1/z, and spread it over [0, oo) again by y = 2z/(1 - z²).
    Lemmas A.4 and A.2 say what this substitution does to the denominator and to the numerator. *)

From Coq Require Import Reals Lia Lra.
From Coquelicot Require Import Coquelicot.
Require Import Statements Sums Appendix Paper HalfLine.
Open Scope R_scope.

(** * Even polynomials *)

Ltac from_zero := rewrite ?Nat.sub_0_r; cbn [Nat.add].

Lemma sum_times n f c : Σ n f * c = Σ n (fun i => f i * c).
Proof. induction n; simpl; lra. Qed.

Lemma pow_split z n a b : (n = a + b)%nat -> z ^ n = z ^ a * z ^ b.
Proof. intros ->. apply pow_add. Qed.

Lemma pow_inverse z n a b : z <> 0 -> (n = a + b)%nat -> (/ z) ^ a = z ^ b / z ^ n.
Proof. intros Hz ->. rewrite pow_inv, pow_add. field. split; now apply pow_nonzero. Qed.

Lemma even_power z k : 0 <= z ^ (2 * k).
Proof. rewrite pow_mult. apply pow_le. nra. Qed.

Lemma sum_positive n f : 0 < f O -> (forall i, (i < n)%nat -> 0 <= f (S i)) -> 0 < Σ (S n) f.
Proof.
  intros First Rest. induction n; [simpl; lra|].
  apply Rplus_lt_le_0_compat; [apply IHn; intros |]; apply Rest; lia.
Qed.

Lemma positive_coefficients : positive_coefficients_suffice.
Proof.
  intros p a d. split; intros H z; unfold even_poly, D; from_zero.
  - rewrite sum_reverse. apply sum_positive.
    + rewrite Nat.sub_0_r, Nat.sub_diag. simpl. rewrite Rmult_1_r. now apply H.
    + intros. apply Rmult_le_pos; [apply Rlt_le, H; lia | apply even_power].
  - assert (Even : forall k, 0 <= z ^ (4 * p - 2 * k)).
    { intros. replace (4 * p - 2 * k)%nat with (2 * (2 * p - k))%nat by lia. apply even_power. }
    apply sum_positive.
    + apply Rmult_lt_0_compat; [apply H; lia | apply Rplus_lt_le_0_compat; [simpl; lra | easy]].
    + intros. apply Rmult_le_pos; [apply Rlt_le, H; lia | apply Rplus_le_le_0_compat; [apply even_power | easy]].
Qed.

Lemma smooth_poly n a : smooth (even_poly n a).
Proof. apply smooth_sum. intros i z. now auto_derive. Qed.

(** z^(2n) Q(1/z), for Q = even_poly n a. *)
Definition reversed (n : nat) (a : nat -> R) (z : R) : R := Σ (S n) (fun j => a j * z ^ (2 * j)).

Lemma poly_at_inverse n a z : z <> 0 -> even_poly n a (/ z) = reversed n a z / z ^ (2 * n).
Proof.
  intros Hz. unfold even_poly, reversed, Rdiv. from_zero. rewrite sum_times. apply sum_ext; intros.
  rewrite (pow_inverse z (2 * n) _ (2 * i)) by (easy || lia). unfold Rdiv. ring.
Qed.

Lemma reversed_positive n a : 0 < a O -> positive_everywhere (even_poly n a) -> positive_everywhere (reversed n a).
Proof.
  intros Lead Pos z. destruct (Req_dec z 0) as [-> | Hz].
  - apply sum_positive; intros; simpl; lra.
  - assert (Power := pow_nonzero z (2 * n) Hz).
    replace (reversed n a z) with (even_poly n a (/ z) * z ^ (2 * n)) by (rewrite poly_at_inverse; [field |]; easy).
    apply Rmult_lt_0_compat; [apply Pos | pose (even_power z n); lra].
Qed.

(** * Folding *)

Lemma folded_monomial q r p m n n' : smooth q -> smooth r -> positive_everywhere q -> positive_everywhere r ->
  (forall z, z <> 0 -> q (/ z) = r z / z ^ (2 * p)) -> (n + n' + 1 = p * m)%nat ->
  has_integral (fun z => z ^ (2 * n) / q z ^ m)
    (RInt (fun z => z ^ (2 * n) / q z ^ m) 0 1 + RInt (fun z => z ^ (2 * n') / r z ^ m) 0 1).
Proof.
  intros Sq Sr Pq Pr Mirror Degree. apply folded; try now apply smooth_quotient.
  intros z Hz%Rgt_not_eq. rewrite Mirror by easy. unfold Rdiv. rewrite Rpow_mult_distr, !pow_inv, <- pow_mult.
  replace (2 * p * m)%nat with (2 * n + 2 * n' + 2)%nat by lia. rewrite !pow_add.
  field. repeat split; try apply pow_nonzero; try easy. apply Rgt_not_eq, Pr.
Qed.

Lemma monomial_converges p a m n : 0 < a O -> positive_everywhere (even_poly p a) -> (n < p * m)%nat ->
  exists v, has_integral (fun z => z ^ (2 * n) / even_poly p a z ^ m) v.
Proof.
  intros Lead Pos Degree. eexists. apply (folded_monomial _ (reversed p a) p m n (p * m - 1 - n)).
  - apply smooth_poly.
  - apply smooth_sum. intros i z. now auto_derive.
  - easy.
  - now apply reversed_positive.
  - apply poly_at_inverse.
  - lia.
Qed.

Lemma smooth_D p d : smooth (D p d).
Proof. apply smooth_sum. intros i z. now auto_derive. Qed.

Lemma D_at_inverse p d z : z <> 0 -> D p d (/ z) = D p d z / z ^ (2 * (2 * p)).
Proof.
  intros Hz. unfold D, Rdiv. from_zero. rewrite sum_times. apply sum_ext; intros.
  rewrite (pow_inverse z (2 * (2 * p)) (2 * i) (4 * p - 2 * i)) by (easy || lia).
  rewrite (pow_inverse z (2 * (2 * p)) (4 * p - 2 * i) (2 * i)) by (easy || lia). unfold Rdiv. ring.
Qed.

Lemma folded_over_D p d m n n' : positive_everywhere (D p d) -> (n + n' + 1 = 2 * p * m)%nat ->
  has_integral (fun z => z ^ (2 * n) / D p d z ^ m)
    (RInt (fun z => z ^ (2 * n) / D p d z ^ m) 0 1 + RInt (fun z => z ^ (2 * n') / D p d z ^ m) 0 1).
Proof. intros Pos. apply folded_monomial; auto using smooth_D, D_at_inverse. Qed.

Lemma symmetry_rule : the_symmetry_rule.
Proof.
  intros m n p d Hp Pos Hn. eexists. split; [apply (folded_over_D p d _ n (mirror_index n p m)) |].
  3: rewrite Rplus_comm; apply folded_over_D.
  all: easy || (unfold mirror_index; nia).
Qed.

(** * The substitution y = 2z/(1 - z²)

    With u = 2/(1 - z²) and s = u - 1, we have y = uz, 1 + y² = s², s + 1 = u and s - 1 = uz². The sums of Lemmas
    A.2 and A.4 are the even parts of binomial expansions in s, so they collapse to two terms. *)

Lemma even_part s n M : s <> 0 -> (n <= 2 * M + 1)%nat ->
  s ^ n * Σ (S M) (fun j => binom n (2 * j) * (s ^ 2) ^ (M - j)) = s ^ (2 * M) * ((s + 1) ^ n + (s - 1) ^ n) / 2.
Proof.
  intros Hs Hn. replace (s + 1) with (s * (1 + / s)) by now field. replace (s - 1) with (s * (1 + - / s)) by now field.
  rewrite !Rpow_mult_distr, <- Rmult_plus_distr_l, !(binomial_theorem _ (2 * M + 1) n), <- sum_plus by easy.
  replace (S (2 * M + 1)) with (2 * S M)%nat by lia. unfold Rdiv. rewrite sum_pairs, !sum_scale, sum_times.
  apply sum_ext; intros j Hj. rewrite <- !(tech_pow_Rmult _ (2 * j)), (pow_mult (- / s)).
  replace ((- / s) ^ 2) with ((/ s) ^ 2) by ring.
  rewrite <- !pow_mult, (pow_inverse s (2 * M) (2 * j) (2 * (M - j))) by (easy || lia).
  field. split; [apply pow_nonzero |]; easy.
Qed.

Section Substitution.
  Variable z : R.
  Hypothesis inside : -1 < z < 1.
  Let u := 2 / (1 - z ^ 2).

  Lemma u_large : 2 <= u.
  Proof. apply Rle_div_r; nra. Qed.

  Lemma collapse n M : (n <= 2 * M + 1)%nat ->
    Σ (S M) (fun j => binom n (2 * j) * (1 + doubled z ^ 2) ^ (M - j))
    = (u - 1) ^ (2 * M) / (u - 1) ^ n * u ^ n * (1 + z ^ (2 * n)) / 2.
  Proof.
    intros Hn. assert (Hs : u - 1 <> 0) by (pose u_large; lra). assert (Power := pow_nonzero _ n Hs).
    replace (1 + doubled z ^ 2) with ((u - 1) ^ 2) by (unfold doubled, u; field; nra).
    apply (Rmult_eq_reg_l ((u - 1) ^ n)); [| easy]. rewrite even_part by easy.
    replace (u - 1 + 1) with u by ring. replace (u - 1 - 1) with (u * z ^ 2) by (unfold u; field; nra).
    rewrite Rpow_mult_distr, <- pow_mult. now field.
  Qed.

  Lemma E_at_doubled p d : E p d (doubled z) = u ^ (2 * p) / 2 * D p d z.
  Proof.
    assert (Hs : u - 1 <> 0) by (pose u_large; lra). etransitivity; [| etransitivity; [symmetry |]].
    2: apply (A4 p d (doubled z)).
    - unfold E, even_poly. from_zero. rewrite sum_first. f_equal; [now rewrite Nat.sub_0_r|].
      replace (S p - 1)%nat with p by lia. apply sum_ext; intros. unfold alpha. cbn [Nat.eqb Nat.add]. ring.
    - unfold D. from_zero. rewrite sum_scale. apply sum_ext; intros k Hk. from_zero.
      replace (2 * p - 2 * k)%nat with (2 * (p - k))%nat by lia. rewrite collapse by lia.
      rewrite (pow_split u (2 * p) (2 * k) (2 * (p - k))) by lia.
      rewrite (pow_split z (4 * p - 2 * k) (2 * k) (2 * (2 * (p - k)))) by lia.
      change (doubled z) with (u * z). rewrite Rpow_mult_distr. field. now apply pow_nonzero.
  Qed.

  (** The first factor is dy/dz. *)
  Lemma numerator_at_doubled n N :
    2 * (1 + z ^ 2) / (1 - z ^ 2) ^ 2
      * Σ (S N) (fun j => 4 ^ j * binom (N + j) (2 * j) * doubled z ^ (2 * (n + N - j)))
    = u ^ (2 * (n + N + 1)) / 2 * (z ^ (2 * n) + z ^ (2 * (n + (2 * N + 1)))).
  Proof.
    assert (Hs : u - 1 <> 0) by (pose u_large; lra).
    replace (2 * (1 + z ^ 2) / (1 - z ^ 2) ^ 2) with (u * (u - 1)) by (unfold u; field; nra).
    rewrite (sum_ext _ _ (fun j => doubled z ^ (2 * n) * (binom (N + j) (2 * j) * 4 ^ j * doubled z ^ (2 * (N - j)))))
      by (intros j Hj; rewrite (pow_split _ (2 * (n + N - j)) (2 * n) (2 * (N - j))) by lia; ring).
    rewrite <- sum_scale. generalize (A2 N (doubled z)). from_zero. intros <-. rewrite collapse by lia.
    replace (2 * (n + N + 1))%nat with (2 * n + (2 * N + 1) + 1)%nat by lia.
    change (doubled z) with (u * z). rewrite (Nat.mul_add_distr_l 2 n), Rpow_mult_distr, !pow_add.
    field. split; [| apply pow_nonzero]; easy.
  Qed.
End Substitution.

Lemma E_positive p d : positive_everywhere (D p d) -> positive_everywhere (E p d).
Proof.
  intros Pos y. destruct (doubled_onto y) as (z & Hz & <-). rewrite E_at_doubled by easy. pose (u_large z Hz).
  apply Rmult_lt_0_compat; [apply Rdiv_lt_0_compat; [apply pow_lt |]; lra | apply Pos].
Qed.

Lemma alpha_first p d : alpha p d 0 = D p d 1 / 2.
Proof.
  unfold alpha, D, Rdiv. cbn [Nat.eqb]. replace (S (p + 1) - 1)%nat with (S p) by lia. from_zero.
  rewrite sum_times, sum_reverse. apply sum_ext; intros. rewrite !pow1.
  replace (S (p - i)) with (p + 1 - i)%nat by lia. field.
Qed.

(** * The theorem *)

(** What z^(2n) becomes, where n + N = (m + 1) p - 1. *)
Definition image (m n N : nat) (y : R) : R :=
  / 2 ^ m * Σ (S N) (fun j => 4 ^ j * binom (N + j) (2 * j) * y ^ (2 * (n + N - j))).

Lemma reduced_monomial m p d n N : positive_everywhere (D p d) -> (n + N + 1 = (m + 1) * p)%nat ->
  same_integral (fun z => z ^ (2 * n) / D p d z ^ (m + 1)) (fun y => image m n N y / E p d y ^ (m + 1)).
Proof.
  intros Pos Degree. eexists. split; [apply (folded_over_D p d _ n (n + (2 * N + 1))); [easy | lia] |].
  set (f := fun z => z ^ (2 * n) / _). set (g := fun z => z ^ (2 * (n + _)) / _).
  assert (Sf : smooth f) by (apply smooth_quotient; [apply smooth_D | easy]).
  assert (Sg : smooth g) by (apply smooth_quotient; [apply smooth_D | easy]).
  replace (RInt f 0 1 + RInt g 0 1) with (RInt (fun z => f z + g z) 0 1)
    by (apply (RInt_plus f g); eexists; now apply smooth_integral).
  apply unfolded.
  - intros y. apply ex_derive_div; [| apply ex_derive_pow, smooth_poly | now apply pow_nonzero, Rgt_not_eq, E_positive].
    apply ex_derive_scal, smooth_sum. intros j x. now auto_derive.
  - intros z. now apply (ex_derive_plus f g).
  - intros z Hz. assert (Top := numerator_at_doubled z Hz n N). assert (Hu := u_large z Hz).
    unfold image, f, g. rewrite E_at_doubled by easy. set (u := 2 / (1 - z ^ 2)) in *.
    assert (Rearrange : forall a b c e, a * (b * c / e) = b * (a * c) / e) by (intros; unfold Rdiv; ring).
    rewrite Rearrange, Top. unfold Rdiv. rewrite !Rpow_mult_distr, pow_inv, <- pow_mult, (pow_add 2).
    replace (2 * p * (m + 1))%nat with (2 * (n + N + 1))%nat by lia.
    field. specialize (Pos z). repeat split; apply pow_nonzero; lra.
Qed.

Lemma reduction : theorem_2_1.
Proof.
  intros m p d Hp Pos M. assert (PosE := E_positive p d Pos). split; [easy|].
  set (f := fun j z => z ^ (2 * (M - j)) / E p d z ^ (m + 1)).
  set (J := fun j => integral (f j)).
  assert (HJ : forall j, has_integral (f j) (J j)).
  { intros j. destruct (monomial_converges p (alpha p d) (m + 1) (M - j)) as [v Hv]; [| easy | unfold M; nia |].
    - rewrite alpha_first. specialize (Pos 1). lra.
    - unfold J. now rewrite (integral_value (f j) v Hv). }
  exists J. split; [intros; apply HJ|]. intros n Hn. from_zero.
  destruct (reduced_monomial m p d n (M - n) Pos) as (v & Left & Right); [unfold M in *; nia|].
  apply (integral_ext _ _ _ _ Left); [easy|]. apply (integral_unique _ _ _ Right).
  eapply integral_ext; [| | reflexivity].
  - apply integral_scale, integral_sum. intros j _. apply integral_scale, HJ.
  - intros y. unfold image, f, Rdiv. rewrite Rmult_assoc, sum_times. f_equal. apply sum_ext; intros.
    replace (n + (M - n))%nat with M by lia. ring.
Qed.

(** * Any numerator: pair each monomial with its mirror image, and collect the powers of y *)

Lemma sum_split n m f : Σ (n + m) f = Σ n f + Σ m (fun i => f (n + i)%nat).
Proof. induction m; [rewrite Nat.add_0_r | rewrite Nat.add_succ_r]; simpl; lra. Qed.

Lemma sum_ends n f : Σ (2 * S n) f = Σ (S n) (fun k => f k + f (2 * S n - 1 - k)%nat).
Proof.
  replace (2 * S n)%nat with (S n + S n)%nat by lia. rewrite sum_split, sum_plus. f_equal.
  rewrite sum_reverse. apply sum_ext; intros. f_equal; lia.
Qed.

Lemma sum_corner M (f : nat -> nat -> R) :
  Σ (S M) (fun k => Σ (S (M - k)) (f k)) = Σ (S M) (fun i => Σ (S (M - i)) (fun k => f k i)).
Proof.
  assert (Square : forall k g, Σ (S (M - k)) g = Σ (S M) (fun i => if (i <=? M - k)%nat then g i else 0)).
  { intros. rewrite (sum_extend (S (M - k)) (S M)); [apply sum_ext | lia |];
      intros i Hi; destruct (Nat.leb_spec i (M - k)); easy || lia. }
  rewrite (sum_ext _ _ _ (fun k _ => Square k _)), sum_swap. apply sum_ext; intros i Hi.
  rewrite Square. apply sum_ext; intros k Hk.
  destruct (Nat.leb_spec i (M - k)), (Nat.leb_spec k (M - i)); easy || lia.
Qed.

Lemma any_numerator : the_reduction_of_any_numerator.
Proof.
  intros m p c d Hp Pos. unfold reduced_numerator. destruct ((m + 1) * p)%nat as [|M] eqn:Degree; [nia|].
  set (mirror := fun k => (2 * S M - 1 - k)%nat).
  set (f := fun k z => z ^ (2 * k) / D p d z ^ (m + 1)). set (g := fun k y => image m k (M - k) y / E p d y ^ (m + 1)).
  apply (same_ext (fun z => Σ (S M) (fun k => c k * f k z + c (mirror k) * f (mirror k) z))
                  (fun y => Σ (S M) (fun k => c k * g k y + c (mirror k) * g k y))).
  - apply same_sum; intros k Hk. assert (Low : same_integral (f k) (g k)) by (apply reduced_monomial; [easy | lia]).
    apply same_plus; apply same_scale; [easy|]. apply (same_trans _ (f k)); [| easy].
    replace k with (mirror_index (mirror k) p m) at 2 by (unfold mirror_index, mirror; lia).
    apply symmetry_rule; [easy | easy | unfold mirror; lia].
  - intros z. replace (S (2 * S M - 1) - 0)%nat with (2 * S M)%nat by lia. unfold f, mirror, Rdiv.
    rewrite sum_ends, sum_times. apply sum_ext; intros. cbn [Nat.add]. ring.
  - intros y. set (term := fun k i => (c k + c (mirror k)) * binom (M - k + i) (2 * i)
                                      * (4 ^ i / 2 ^ m * y ^ (2 * (M - i)) / E p d y ^ (m + 1))).
    transitivity (Σ (S M) (fun k => Σ (S (M - k)) (term k))); [| rewrite sum_corner].
    + apply sum_ext; intros k Hk. unfold g, image, term, Rdiv. replace (k + (M - k))%nat with M by lia.
      rewrite <- Rmult_plus_distr_r, sum_scale, sum_times, sum_scale. apply sum_ext; intros. ring.
    + unfold even_poly, beta, Rdiv. replace (S M - 1)%nat with M by lia. from_zero. rewrite sum_times.
      apply sum_ext; intros i Hi. unfold term. from_zero. rewrite <- sum_times. unfold mirror, Rdiv. ring.
Qed.
