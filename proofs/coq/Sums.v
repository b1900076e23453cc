(** Finite sums and binomial coefficients. *)

From Coq Require Import Reals Lia Lra.
Require Import Statements.
Open Scope R_scope.

Notation Σ := first_terms.

Lemma sum_ext n f g : (forall i, (i < n)%nat -> f i = g i) -> Σ n f = Σ n g.
Proof. induction n; intros H; simpl; [easy|]. rewrite IHn, H; auto. Qed.

Lemma sum_zero n f : (forall i, (i < n)%nat -> f i = 0) -> Σ n f = 0.
Proof. induction n; intros H; simpl; [easy|]. rewrite IHn, H; auto; lra. Qed.

Lemma sum_plus n f g : Σ n (fun i => f i + g i) = Σ n f + Σ n g.
Proof. induction n; simpl; lra. Qed.

Lemma sum_scale n c f : c * Σ n f = Σ n (fun i => c * f i).
Proof. induction n; simpl; lra. Qed.

Lemma sum_first n f : Σ (S n) f = f O + Σ n (fun i => f (S i)).
Proof. induction n; simpl in *; lra. Qed.

Lemma sum_reverse n f : Σ (S n) f = Σ (S n) (fun i => f (n - i)%nat).
Proof.
  induction n; [easy|]. rewrite (sum_first (S n) (fun i => f (S n - i)%nat)).
  change (Σ (S n) f + f (S n) = f (S n) + Σ (S n) (fun i => f (n - i)%nat)). lra.
Qed.

Lemma sum_extend n m f : (n <= m)%nat -> (forall i, (n <= i < m)%nat -> f i = 0) -> Σ m f = Σ n f.
Proof. induction 1; intros Z; simpl; [easy|]. rewrite IHle, Z; try lia; [lra|]. intros; apply Z; lia. Qed.

Lemma sum_swap n m (f : nat -> nat -> R) : Σ n (fun i => Σ m (f i)) = Σ m (fun j => Σ n (fun i => f i j)).
Proof. induction n; simpl; [now rewrite sum_zero|]. now rewrite sum_plus, IHn. Qed.

Lemma sum_triangle p (f : nat -> nat -> R) :
  Σ (S p) (fun r => Σ r (f r)) = Σ p (fun i => Σ (p - i) (fun j => f (S i + j)%nat i)).
Proof.
  induction p; [simpl; lra|]. change (Σ (S (S p)) ?g) with (Σ (S p) g + g (S p)). cbv beta.
  rewrite IHp, <- (sum_extend p (S p)), <- sum_plus; [| lia |].
  - apply sum_ext; intros. replace (S p - i)%nat with (S (p - i)) by lia. simpl. do 2 f_equal; lia.
  - intros. now replace (p - i)%nat with O by lia.
Qed.

Lemma sum_pairs n f : Σ (2 * n) f = Σ n (fun i => f (2 * i)%nat + f (S (2 * i))).
Proof. induction n; [easy|]. replace (2 * S n)%nat with (S (S (2 * n))) by lia. cbn [Σ]. lra. Qed.

Lemma binom_0 n : binom n 0 = 1.
Proof. now destruct n. Qed.

Lemma pascal n k : binom (S n) (S k) = binom n k + binom n (S k).
Proof. easy. Qed.

Lemma binom_above n : forall k, (n < k)%nat -> binom n k = 0.
Proof. induction n; intros [|k] H; try lia; simpl; [easy|]. rewrite !IHn; try lia; lra. Qed.

Lemma binom_same n : binom n n = 1.
Proof. induction n; [easy|]. rewrite pascal, IHn, binom_above; [lra | lia]. Qed.

Lemma binom_mirror n : forall a b, (a + b = n)%nat -> binom n a = binom n b.
Proof.
  induction n; intros [|a] [|b] H; try lia; try easy.
  - replace b with n by lia. now rewrite binom_same.
  - replace a with n by lia. now rewrite binom_same.
  - rewrite !pascal, (IHn a (S b)), (IHn (S a) b); try lia; lra.
Qed.

Lemma binom_absorb n : forall k, (INR (S n) - INR k) * binom (S n) k = INR (S n) * binom n k.
Proof.
  induction n; intros [|k]; try (rewrite !binom_0; simpl; lra).
  - destruct k; simpl; lra.
  - pose (H1 := IHn k). pose (H2 := IHn (S k)). rewrite (pascal (S n)). rewrite pascal in *.
    rewrite !S_INR in *. nra.
Qed.

Lemma binomial_theorem t M n : (n <= M)%nat -> (1 + t) ^ n = Σ (S M) (fun k => binom n k * t ^ k).
Proof.
  intros H. rewrite (sum_extend (S n)); [| lia | intros; rewrite binom_above; [lra | lia]]. clear H.
  induction n; [simpl; lra|]. rewrite sum_first.
  rewrite (sum_ext _ _ (fun k => t * (binom n k * t ^ k) + binom n (S k) * t ^ S k)) by (intros; simpl; ring).
  rewrite sum_plus, <- sum_scale, <- IHn. cbn [Σ]. rewrite (binom_above n (S n)) by lia.
  rewrite sum_first, binom_0 in IHn. rewrite binom_0. simpl pow in *. lra.
Qed.
