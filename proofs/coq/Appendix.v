(** Lemmas A.1 to A.4. Reversing the first and third sums gives the two below, which share a recurrence. *)

From Coq Require Import Reals Lia Lra.
Require Import Statements Sums.
Open Scope R_scope.

Definition even_sum M n k := Σ (S M) (fun j => binom n (2 * j) * binom j k).
Definition odd_sum M n k := Σ (S M) (fun j => binom n (S (2 * j)) * binom j k).

Lemma odd_step M n k : odd_sum M (S n) k = even_sum M n k + odd_sum M n k.
Proof. unfold odd_sum, even_sum. rewrite <- sum_plus. apply sum_ext; intros. rewrite pascal; ring. Qed.

Lemma even_step M n k : (n <= 2 * M)%nat ->
  even_sum M (S n) k = even_sum M n k + odd_sum M n k + match k with O => 0 | S k' => odd_sum M n k' end.
Proof.
  intros H. rewrite Rplus_assoc.
  replace (odd_sum M n k + _) with (Σ (S M) (fun j => binom n (S (2 * j)) * binom (S j) k)).
  - unfold even_sum. rewrite !(sum_first M (fun j => binom _ (2 * j) * _)). cbn [Σ].
    rewrite (binom_above n (S (2 * M))) by lia. rewrite Nat.mul_0_r, !binom_0, Rmult_0_l, Rplus_0_r, Rplus_assoc.
    rewrite <- sum_plus. f_equal. apply sum_ext; intros. replace (2 * S i)%nat with (S (S (2 * i))) by lia.
    rewrite pascal; ring.
  - unfold odd_sum. destruct k; [rewrite Rplus_0_r | rewrite <- sum_plus]; apply sum_ext; intros.
    + now rewrite !binom_0.
    + rewrite pascal; ring.
Qed.

Lemma odd_sum_0 M k : odd_sum M 0 k = 0.
Proof. apply sum_zero; intros; simpl; lra. Qed.

Lemma odd_sum_1 M k : odd_sum M 1 k = binom 0 k.
Proof.
  unfold odd_sum. rewrite sum_first, sum_zero; [simpl; lra|]. intros; rewrite binom_above; [lra | lia].
Qed.

Lemma odd_closed M n : (n <= 2 * M)%nat -> forall k, 4 ^ k * odd_sum M (S n) k = 2 ^ n * binom (n - k) k.
Proof.
  induction n as [n IH] using lt_wf_ind. intros H k. destruct n as [|n].
  { rewrite odd_sum_1. destruct k; simpl; lra. }
  assert (Step : odd_sum M (S (S n)) k
    = 2 * odd_sum M (S n) k + match k with O => 0 | S k' => odd_sum M n k' end).
  { rewrite odd_step, even_step, odd_step by lia. lra. }
  assert (Last := IH n ltac:(lia) ltac:(lia) k). rewrite Step. destruct k as [|k].
  { rewrite !binom_0 in *. simpl in *. lra. }
  destruct n as [|n].
  { rewrite odd_sum_0. simpl in *. lra. }
  assert (Before := IH n ltac:(lia) ltac:(lia) k). simpl pow in *.
  replace (binom (S (S n) - S k) (S k)) with (binom (n - k) k + binom (S n - S k) (S k)); [nra|].
  destruct (le_lt_dec k n).
  - now replace (S (S n) - S k)%nat with (S (n - k)) by lia.
  - rewrite !binom_above; try lia; lra.
Qed.

Lemma four k : 4 ^ k = 2 ^ (2 * k).
Proof. rewrite pow_mult. f_equal. lra. Qed.

(** The sums of Lemmas A.1 and A.3, taken over all j <= N. *)
Lemma whole_A1 N k : (k <= N)%nat ->
  Σ (S N) (fun j => binom (2 * N + 1) (2 * j) * binom (N - j) k) = binom (2 * N - k) k * 4 ^ (N - k).
Proof.
  intros H. rewrite sum_reverse. transitivity (odd_sum N (S (2 * N)) k).
  - apply sum_ext; intros. replace (2 * N + 1)%nat with (S (2 * N)) by lia.
    f_equal; [apply binom_mirror | f_equal]; lia.
  - apply (Rmult_eq_reg_l (4 ^ k)); [| apply pow_nonzero; lra]. rewrite odd_closed, <- four by lia.
    replace (4 ^ N) with (4 ^ k * 4 ^ (N - k)); [ring|]. rewrite <- pow_add. f_equal; lia.
Qed.

Lemma whole_A3 N k : (1 <= k <= N)%nat ->
  Σ (S N) (fun j => binom (2 * N) (2 * j) * binom (N - j) (N - k))
  = 2 ^ (2 * k - 1) * INR N / INR k * binom (k + N - 1) (N - k).
Proof.
  intros H. rewrite sum_reverse. transitivity (even_sum N (2 * N) (N - k)).
  { apply sum_ext; intros. f_equal; [apply binom_mirror | f_equal]; lia. }
  pose (Step := odd_step N (2 * N) (N - k)).
  assert (Next := odd_closed N (2 * N) ltac:(lia) (N - k)).
  assert (Last := odd_closed N (2 * N - 1) ltac:(lia) (N - k)).
  assert (Absorb := binom_absorb (k + N - 1) (N - k)).
  replace (S (2 * N - 1)) with (2 * N)%nat in Last by lia.
  replace (2 * N - 1 - (N - k))%nat with (k + N - 1)%nat in Last by lia.
  replace (2 * N - (N - k))%nat with (S (k + N - 1)) in Next by lia.
  replace (INR (S (k + N - 1))) with (INR k + INR N) in Absorb by (rewrite <- plus_INR; f_equal; lia).
  rewrite minus_INR in Absorb by lia.
  replace (2 ^ (2 * N)) with (2 * 2 ^ (2 * N - 1)) in Next by (rewrite tech_pow_Rmult; f_equal; lia).
  replace (2 ^ (2 * N - 1)) with (4 ^ (N - k) * 2 ^ (2 * k - 1)) in * by (rewrite four, <- pow_add; f_equal; lia).
  assert (INR k <> 0) by (apply not_0_INR; lia). assert (4 ^ (N - k) <> 0) by (apply pow_nonzero; lra).
  replace (binom (S (k + N - 1)) (N - k)) with ((INR k + INR N) * binom (k + N - 1) (N - k) / (2 * INR k)) in Next
    by (rewrite <- Absorb; field; easy).
  apply (Rmult_eq_reg_l (4 ^ (N - k))); [|easy].
  replace (even_sum N (2 * N) (N - k)) with (odd_sum N (S (2 * N)) (N - k) - odd_sum N (2 * N) (N - k)) by lra.
  rewrite Rmult_minus_distr_l, Next, Last. now field.
Qed.

Lemma A1 : lemma_A1.
Proof.
  intros N k H. rewrite <- whole_A1, Nat.sub_0_r by easy. symmetry. apply sum_extend; [lia|].
  intros. rewrite (binom_above (N - i)); [lra | lia].
Qed.

Lemma A3 : lemma_A3.
Proof.
  intros N k H. rewrite <- whole_A3, Nat.sub_0_r by easy. symmetry. apply sum_extend; [lia|].
  intros. rewrite (binom_above (N - i)); [lra | lia].
Qed.

Lemma expanded N t c : Σ (S N) (fun j => c j * (1 + t) ^ (N - j))
  = Σ (S N) (fun i => t ^ (N - i) * Σ (S N) (fun j => c j * binom (N - j) (N - i))).
Proof.
  rewrite (sum_ext _ _ (fun j => Σ (S N) (fun i => t ^ (N - i) * (c j * binom (N - j) (N - i))))).
  - rewrite sum_swap. apply sum_ext; intros. now rewrite sum_scale.
  - intros. rewrite (binomial_theorem t N), sum_reverse, sum_scale by lia. apply sum_ext; intros; ring.
Qed.

Lemma A2 : lemma_A2.
Proof.
  intros N z. rewrite Nat.sub_0_r. cbn [Nat.add]. rewrite expanded. apply sum_ext; intros.
  rewrite whole_A1, pow_mult by lia. replace (2 * N - (N - i))%nat with (N + i)%nat by lia.
  rewrite (binom_mirror _ (N - i) (2 * i)) by lia. replace (N - (N - i))%nat with i by lia. ring.
Qed.

Definition weight r i := 2 ^ (2 * i - 1) * INR r / INR i * binom (i + r - 1) (r - i).

Lemma row r t : Σ (S r) (fun j => binom (2 * r) (2 * j) * (1 + t) ^ (r - j))
  = t ^ r + Σ r (fun i => t ^ (r - S i) * weight r (S i)).
Proof.
  rewrite expanded, sum_first. f_equal.
  - rewrite sum_first, sum_zero, !Nat.sub_0_r, Nat.mul_0_r, binom_0, binom_same; [ring|].
    intros. rewrite (binom_above (r - S i)); [lra | lia].
  - apply sum_ext; intros. now rewrite whole_A3 by lia.
Qed.

Lemma A4 : lemma_A4.
Proof.
  intros p d z. rewrite Nat.sub_0_r. cbn [Nat.add]. set (t := z ^ 2).
  transitivity (Σ (S p) (fun r => t ^ p * d (S r) + Σ r (fun i => d (S r) * t ^ (p - S i) * weight r (S i)))).
  - rewrite sum_reverse. apply sum_ext; intros r H.
    replace (p + 1 - (p - r))%nat with (S r) by lia. replace (2 * p - 2 * (p - r))%nat with (2 * r)%nat by lia.
    replace (p - (p - r))%nat with r by lia. rewrite Nat.sub_0_r, row, pow_mult, Rmult_plus_distr_l, sum_scale.
    fold t. f_equal.
    + replace p with (p - r + r)%nat at 2 by lia. rewrite pow_add. ring.
    + apply sum_ext; intros. replace (p - S i)%nat with (p - r + (r - S i))%nat by lia. rewrite pow_add. ring.
  - rewrite sum_plus, <- sum_scale, sum_triangle, pow_mult. fold t. f_equal.
    + replace (S (p + 1) - 1)%nat with (S p) by lia. apply Rmult_comm.
    + replace (S p - 1)%nat with p by lia. apply sum_ext; intros i H.
      replace (S (p + 1 - S i) - 1)%nat with (p - i)%nat by lia. rewrite sum_scale. apply sum_ext; intros j _.
      unfold weight. rewrite pow_mult. fold t. cbn [Nat.add].
      replace (S (j + S i)) with (S (S (i + j))) by lia. replace (S (S (i + j)) - 1)%nat with (S (i + j)) by lia.
      replace (S (i + S (i + j)) - 1)%nat with (S (j + 2 * S i) - 2)%nat by lia.
      replace (S (i + j) - S i)%nat with (S j - 1)%nat by lia. unfold Rdiv. ring.
Qed.
