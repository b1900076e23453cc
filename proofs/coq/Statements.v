(** The appendix of Boros and Moll: the definitions and the statements, and no proofs. *)

From Coq Require Import Reals ZArith List.
From Coquelicot Require Import Coquelicot.
Import ListNotations.

Open Scope R_scope.

Fixpoint binom (n k : nat) : R :=
  match k, n with
  | O, _ => 1
  | S _, O => 0
  | S k', S n' => binom n' k' + binom n' k
  end.

Fixpoint first_terms (n : nat) (f : nat -> R) : R :=
  match n with O => 0 | S n' => first_terms n' f + f n' end.

Notation "'sum' j 'from' a 'to' b , term" := (first_terms (S b - a) (fun i => (fun j : nat => term) (a + i)%nat))
  (at level 45, j name, a at level 60, b at level 60, term at level 45).

Definition lemma_A1 := forall N k : nat, (k <= N)%nat ->
  sum j from 0 to N - k, binom (2 * N + 1) (2 * j) * binom (N - j) k = binom (2 * N - k) k * 4 ^ (N - k).

Definition lemma_A2 := forall (N : nat) (z : R),
  sum j from 0 to N, binom (2 * N + 1) (2 * j) * (1 + z ^ 2) ^ (N - j)
  = sum j from 0 to N, binom (N + j) (2 * j) * 4 ^ j * z ^ (2 * (N - j)).

Definition lemma_A3 := forall N k : nat, (1 <= k <= N)%nat ->
  sum j from 0 to k, binom (2 * N) (2 * j) * binom (N - j) (N - k)
  = 2 ^ (2 * k - 1) * INR N / INR k * binom (k + N - 1) (N - k).

Definition lemma_A4 := forall (p : nat) (d : nat -> R) (z : R),
  sum k from 0 to p, d (p + 1 - k)%nat * z ^ (2 * k)
    * (sum j from 0 to p - k, binom (2 * p - 2 * k) (2 * j) * (1 + z ^ 2) ^ (p - k - j))
  = (sum j from 1 to p + 1, d j) * z ^ (2 * p)
    + sum i from 1 to p, 2 ^ (2 * i - 1) * z ^ (2 * (p - i))
      * (sum j from 1 to p + 1 - i, INR (j + i - 1) / INR i * binom (j + 2 * i - 2) (j - 1) * d (j + i)%nat).
