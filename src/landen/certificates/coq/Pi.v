(** π in fixed point, with a radius, by Machin's formula. *)

From Coq Require Import Reals ZArith Lia Lra Machin.
From Coquelicot Require Import Coquelicot.
From Bignums Require Import BigZ.
Open Scope R_scope.

(** What is left of the series of atan(1/q) q from its term k on, over that term's power of q. *)
Definition rest (q : R) (k : nat) := RInt (fun t => t ^ (2 * k) / (1 + (t / q) ^ 2)) 0 1.

Lemma rest_integral q k : is_RInt (fun t => t ^ (2 * k) / (1 + (t / q) ^ 2)) 0 1 (rest q k).
Proof.
  apply (RInt_correct (fun t => t ^ (2 * k) / (1 + (t / q) ^ 2))), ex_RInt_continuous. intros t _.
  apply (ex_derive_continuous (fun t => t ^ (2 * k) / (1 + (t / q) ^ 2))). auto_derive. nra.
Qed.

Lemma rest_positive q k : 0 <= rest q k.
Proof.
  apply (is_RInt_ge_0 _ 0 1 _ Rle_0_1 (rest_integral q k)). intros t H.
  apply Rdiv_le_0_compat; [apply pow_le; lra | nra].
Qed.

Lemma rest_step q k : 0 < q -> rest q k + / (q * q) * rest q (S k) = / INR (S (2 * k)).
Proof.
  intros H. pose (Sum := is_RInt_plus _ _ _ _ _ _ (rest_integral q k) (is_RInt_scal _ _ _ (/ (q * q)) _ (rest_integral q (S k)))).
  transitivity (RInt (fun t => t ^ (2 * k)) 0 1).
  - symmetry. apply is_RInt_unique. eapply is_RInt_ext; [|exact Sum]. intros t _.
    replace (2 * S k)%nat with (2 * k + 2)%nat by lia. rewrite pow_add. generalize (t ^ (2 * k)). intros w.
    unfold plus, scal; simpl; unfold mult; simpl. field. split; nra.
  - rewrite (is_RInt_unique _ _ _ _ (is_RInt_pow 0 1 (2 * k))), pow1, pow_i by lia. lra.
Qed.

Lemma rest_first q : 0 < q -> rest q 0 = q * atan (/ q).
Proof.
  intros H. apply is_RInt_unique.
  replace (q * atan (/ q)) with (q * atan (1 / q) - q * atan (0 / q))
    by (unfold Rdiv; rewrite Rmult_0_l, Rmult_1_l, atan_0; ring).
  apply (is_RInt_derive (fun t => q * atan (t / q))); intros t _.
  - auto_derive; [easy | simpl; field; split; nra].
  - apply (ex_derive_continuous (fun t => t ^ (2 * 0) / (1 + (t / q) ^ 2))). auto_derive. nra.
Qed.

Definition real (n : bigZ) := IZR (BigZ.to_Z n).
Definition holds (ball : bigZ * bigZ) (x : R) := Rabs (x - real (fst ball)) <= real (snd ball).

Lemma real_add a b : real (a + b) = real a + real b.
Proof. unfold real. now rewrite BigZ.spec_add, plus_IZR. Qed.
Lemma real_sub a b : real (a - b) = real a - real b.
Proof. unfold real. now rewrite BigZ.spec_sub, minus_IZR. Qed.
Lemma real_mul a b : real (a * b) = real a * real b.
Proof. unfold real. now rewrite BigZ.spec_mul, mult_IZR. Qed.
Lemma real_abs a : real (BigZ.abs a) = Rabs (real a).
Proof. unfold real. now rewrite BigZ.spec_abs, abs_IZR. Qed.
Lemma real_of_Z n : real (BigZ.of_Z n) = IZR n.
Proof. unfold real. now rewrite BigZ.spec_of_Z. Qed.

Lemma real_div a d : 0 < real d -> real a / real d - 1 <= real (a / d) <= real a / real d.
Proof.
  unfold real. rewrite BigZ.spec_div. generalize (BigZ.to_Z a) (BigZ.to_Z d). clear. intros a d H.
  pose proof (Z.mod_pos_bound a d (lt_0_IZR _ H)) as [Low High]. rewrite Z.mod_eq in * by (apply lt_0_IZR in H; lia).
  apply IZR_le in Low. apply IZR_lt in High. rewrite minus_IZR, mult_IZR in *.
  split; [apply Rle_minus_l, Rle_div_l | apply Rle_div_r]; lra.
Qed.

Definition divided (ball : bigZ * bigZ) (d : bigZ) := (fst ball / d, snd ball / d + 2)%bigZ.

Lemma holds_divided ball x d : 0 < real d -> holds ball x -> holds (divided ball d) (x / real d).
Proof.
  unfold holds. intros H B. cbn [divided fst snd]. rewrite real_add. change (real 2) with 2.
  pose proof (real_div (fst ball) d H). pose proof (real_div (snd ball) d H). apply Rinv_0_lt_compat in H.
  apply Rabs_le_between in B. apply Rabs_le. unfold Rdiv in *. nra.
Qed.

(** Horner's rule from the far end, where the rest is known only to lie between 0 and 1. *)
Fixpoint series (one square odd : bigZ) (terms : nat) : bigZ * bigZ :=
  match terms with
  | O => (0%bigZ, one)
  | S n => let ball := divided (series one square (odd + 2) n) square in (one / odd - fst ball, snd ball + 1)%bigZ
  end.

Lemma holds_series one q terms : 0 < real one -> 0 < real q -> forall k odd, real odd = INR (S (2 * k)) ->
  holds (series one (q * q) odd terms) (real one * rest (real q) k).
Proof.
  intros One Q. induction terms as [|n IH]; intros k odd Odd; cbn [series]; pose proof (rest_step _ k Q) as Step.
  all: assert (Large : 1 <= real odd) by (rewrite Odd, S_INR; pose (pos_INR (2 * k)); lra); rewrite <- Odd in Step.
  - unfold holds. cbn [fst snd]. change (real 0) with 0.
    pose (rest_positive (real q) k). pose (rest_positive (real q) (S k)).
    assert (0 < / (real q * real q)) by (apply Rinv_0_lt_compat; nra).
    assert (/ real odd <= / 1) by (apply Rinv_le_contravar; lra).
    assert (rest (real q) k <= 1) by nra. apply Rabs_le. nra.
  - assert (Next : real (odd + 2) = INR (S (2 * S k))).
    { rewrite real_add, Odd. replace (2 * S k)%nat with (S (S (2 * k))) by lia. rewrite !S_INR. change (real 2) with 2. lra. }
    apply IH, (holds_divided _ _ (q * q)) in Next; [|rewrite real_mul; nra]. destruct (divided _ _) as [m r].
    unfold holds in *. cbn [fst snd] in *. rewrite real_mul in Next. rewrite real_add, real_sub. change (real 1) with 1.
    pose (real_div one odd ltac:(lra)). apply (f_equal (Rmult (real one))) in Step.
    apply Rabs_le_between in Next. apply Rabs_le. unfold Rdiv in *. lra.
Qed.

Definition arctangent (one q : bigZ) (terms : Z) := divided (series one (q * q) 1 (Z.to_nat terms)) q.

Lemma holds_arctangent one q terms : 0 < real one -> 0 < real q ->
  holds (arctangent one q terms) (real one * atan (/ real q)).
Proof.
  intros One Q. replace (_ * _) with (real one * rest (real q) 0 / real q) by (rewrite rest_first; [field|]; lra).
  now apply holds_divided, holds_series.
Qed.

(** A term gains more than 4 bits in the first series, and more than 15 in the second. *)
Definition pi_times (one : bigZ) : bigZ * bigZ :=
  let bits := BigZ.to_Z (BigZ.log2 one) in
  let a := arctangent one 5 (bits / 4 + 1) in let b := arctangent one 239 (bits / 15 + 1) in
  (16 * fst a - 4 * fst b, 16 * snd a + 4 * snd b)%bigZ.

Lemma holds_pi one : 0 < real one -> holds (pi_times one) (real one * PI).
Proof.
  intros One. unfold pi_times. set (n := (_ / 4 + 1)%Z). set (m := (_ / 15 + 1)%Z).
  pose proof (holds_arctangent one 5 n One) as A. pose proof (holds_arctangent one 239 m One) as B.
  destruct (arctangent one 5 n), (arctangent one 239 m).
  unfold holds in *. cbn [fst snd] in *. rewrite real_sub, real_add, !real_mul.
  change (real 5) with 5 in A. change (real 239) with 239 in B. change (real 16) with 16. change (real 4) with 4.
  specialize (A ltac:(lra)). specialize (B ltac:(lra)). apply Rabs_le_between in A, B. apply Rabs_le.
  replace PI with (4 * (PI / 4)) by field. rewrite Machin_4_5_239. lra.
Qed.
