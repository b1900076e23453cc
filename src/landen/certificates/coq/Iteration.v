(** The Landen iteration: the definitions and the statements, and no proofs. *)

From Coq Require Import Reals ZArith List.
From Coquelicot Require Import Coquelicot.
Import ListNotations.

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

(** The division may also come before the shift that ends a step. Then the length counts twice. *)
Definition rounding_before_the_shift := forall A e F r d F',
  near A e (shifted F) r -> 0 < d -> (length F' <= length F)%nat ->
  (forall i, Z.abs (nth i F 0 - d * nth i F' 0) <= d) ->
  near A (e * d) (shifted F') (cut_radius r d (2 * Z.of_nat (length F))).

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
