(** What is proved. This file holds the definitions and the statements, and no proofs.
    Theorems.v proves each statement under its name. *)

From Coq Require Import Reals ZArith List.
From Coquelicot Require Import Coquelicot.
Import ListNotations.

(** * The appendix of Boros and Moll *)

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

(** * Integer polynomials, as lists that start at the constant term *)

Open Scope Z_scope.

Definition poly := list Z.

Fixpoint add (p q : poly) : poly :=
  match p, q with
  | c :: p', d :: q' => c + d :: add p' q'
  | [], _ => q
  | _, [] => p
  end.
Definition times (c : Z) (p : poly) : poly := map (Z.mul c) p.
Definition sub (p q : poly) : poly := add p (times (-1) q).
Fixpoint mul (p q : poly) : poly := match p with [] => [] | c :: p' => add (times c q) (0 :: mul p' q) end.

(** p(x) = (evens p)(x²) + x (odds p)(x²), and (shifted p)(x) = p(x + 2). *)
Fixpoint evens (p : poly) : poly := match p with [] => [] | c :: p' => c :: odds p' end
with odds (p : poly) : poly := match p with [] => [] | _ :: p' => evens p' end.
Fixpoint shifted (p : poly) : poly := match p with [] => [] | c :: p' => add [c] (mul [2; 1] (shifted p')) end.

(** The engine's Landen step takes (A, B) to (step A B, step B B). *)
Definition step (A B : poly) : poly := shifted (sub (mul (evens A) (evens B)) (0 :: mul (odds A) (odds B))).
Fixpoint steps (n : nat) (A B : poly) : poly * poly :=
  match n with O => (A, B) | S n' => let (A', B') := steps n' A B in (step A' B', step B' B') end.

(** circle n P = (2 + x)^n P((2 - x)/(2 + x)), for P of degree at most n. *)
Fixpoint circle (n : nat) (P : poly) : poly :=
  match P with
  | [] => []
  | c :: P' => add (Nat.iter n (mul [2; 1]) [c]) (mul [2; -1] (circle (n - 1) P'))
  end.

(** * Rounding. The norm is Σ |p_k| 2^k, and [near A e a r] says that ‖A/e - a‖ <= r. *)

Fixpoint norm (p : poly) : Z := match p with [] => 0 | c :: p' => Z.abs c + 2 * norm p' end.
Definition near (A : poly) (e : Z) (a : poly) (r : Z) := 0 < e /\ norm (sub A (times e a)) <= e * r.

Definition step_radius (r s norm_a norm_b : Z) := r * (norm_b + s) + norm_a * s.
Definition cut_radius (r divisor length : Z) := r / divisor + 2 ^ length.

Definition rounding_through_a_step := forall A e a r B f b s norm_a norm_b,
  near A e a r -> near B f b s -> norm a <= norm_a -> norm b <= norm_b ->
  near (step A B) (e * f) (step a b) (step_radius r s norm_a norm_b).

(** Dividing by d may move each coefficient by at most 1, in either direction. *)
Definition rounding_through_a_cut := forall A e a r d a',
  near A e a r -> 0 < d -> (length a' <= length a)%nat -> (forall i, Z.abs (nth i a 0 - d * nth i a' 0) <= d) ->
  near A (e * d) a' (cut_radius r d (Z.of_nat (length a))).

(** * The integral *)

Open Scope R_scope.

Fixpoint value (p : poly) (x : R) : R := match p with [] => 0 | c :: p' => IZR c + x * value p' x end.
Definition no_zero (B : poly) := forall x, -2 <= x <= 2 -> value B x <> 0.
Definition on_circle (A B : poly) (t : R) : R := value A (2 * cos t) / value B (2 * cos t).
Definition mean (A B : poly) : R := RInt (on_circle A B) 0 PI / PI.

Definition a_step_keeps_the_zeros := forall B, no_zero B <-> no_zero (step B B).

Definition a_step_keeps_the_mean := forall A B, no_zero B -> mean (step A B) (step B B) = mean A B.

(** For deg P < deg Q <= n + 1, the integral of P(z²)/Q(z²) over [0, oo) is 2π times the mean. *)
Definition the_substitution := forall n P Q,
  (length P <= n + 1)%nat -> (length Q <= n + 2)%nat -> no_zero (circle (n + 1) Q) ->
  (forall z, value Q (z ^ 2) <> 0) /\
  is_lim (fun T => RInt (fun z => value P (z ^ 2) / value Q (z ^ 2)) 0 T) p_infty
    (2 * PI * mean (circle n P) (circle (n + 1) Q)).

(** Once both polynomials are rounded to constants, any interval around (a ± r)/(b ± s) bounds the mean. *)
Definition the_stopping_bound := forall A e a r B f b s,
  near A e [a] r -> near B f [b] s -> (s < Z.abs b)%Z ->
  no_zero B /\ forall low high,
    (forall u v, Rabs (u - IZR a) <= IZR r -> Rabs (v - IZR b) <= IZR s -> low <= u / v <= high) ->
    IZR e / IZR f * low <= mean A B <= IZR e / IZR f * high.

(** * Convergence, for every degree, of the iteration without rescaling *)

Definition steps_are_riemann_sums := forall A B n t, no_zero B ->
  let (An, Bn) := steps n A B in
  on_circle An Bn (2 ^ n * t) = (sum k from 0 to 2 ^ n - 1, on_circle A B (t + 2 * PI * INR k / 2 ^ n)) / 2 ^ n.

Definition the_iterates_tend_to_the_mean := forall A B epsilon, no_zero B -> 0 < epsilon ->
  exists N, forall n x, (N <= n)%nat -> -2 <= x <= 2 ->
    let (An, Bn) := steps n A B in Rabs (value An x / value Bn x - mean A B) <= epsilon.
