(** Theorems 2.1, 3.1 and 5.1 of G. Boros and V. Moll, "Landen transformations and the integration of rational
    functions", with their misprints corrected. This file holds the definitions and the statements, and no proofs.
    Theorems.v proves each statement under its name.

    A list of coefficients is a function on the natural numbers, of which only the paper's range is read. *)

From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
Require Import Statements.
Open Scope R_scope.

(** The improper Riemann integral of f over [0, oo) exists, and equals v. *)
Definition has_integral (f : R -> R) (v : R) : Prop := is_RInt_gen f (at_point 0) (Rbar_locally p_infty) v.

Definition same_integral (f g : R -> R) : Prop := exists v, has_integral f v /\ has_integral g v.

Definition positive_everywhere (f : R -> R) : Prop := forall z, 0 < f z.

(** a_0 z^(2n) + a_1 z^(2n-2) + ... + a_n. *)
Definition even_poly (n : nat) (a : nat -> R) (z : R) : R := sum j from 0 to n, a j * z ^ (2 * (n - j)).

(** * Theorem 2.1: a symmetric denominator D_p of degree 4p gives way to E_p, of degree 2p

    The paper has d_(p+1) = 1 and positive d_1, ..., d_p. Here they are any reals that make D_p positive. *)

Definition D (p : nat) (d : nat -> R) (z : R) : R :=
  sum k from 0 to p, d (p + 1 - k)%nat * (z ^ (2 * k) + z ^ (4 * p - 2 * k)).

Definition alpha (p : nat) (d : nat -> R) (i : nat) : R :=
  if (i =? 0)%nat then sum j from 1 to p + 1, d j
  else 2 ^ (2 * i - 1)
    * (sum j from 1 to p + 1 - i, INR (j + i - 1) / INR i * binom (j + 2 * i - 2) (j - 1) * d (j + i)%nat).

Definition E (p : nat) (d : nat -> R) : R -> R := even_poly p (alpha p d).

Definition theorem_2_1 := forall (m p : nat) (d : nat -> R), (1 <= p)%nat -> positive_everywhere (D p d) ->
  let M := ((m + 1) * p - 1)%nat in
  positive_everywhere (E p d) /\
  exists J : nat -> R,
    (forall j, (j <= M)%nat -> has_integral (fun z => z ^ (2 * (M - j)) / E p d z ^ (m + 1)) (J j)) /\
    (forall n, (n <= M)%nat -> has_integral (fun z => z ^ (2 * n) / D p d z ^ (m + 1))
      (/ 2 ^ m * (sum j from 0 to M - n, 4 ^ j * binom (M - n + j) (2 * j) * J j))).

(** The rest of Theorem 2.1. The range includes the last n, which the paper leaves out. *)
Definition mirror_index (n p m : nat) : nat := 2 * p * (m + 1) - 1 - n.

Definition the_symmetry_rule := forall (m n p : nat) (d : nat -> R), (1 <= p)%nat -> positive_everywhere (D p d) ->
  (n <= 2 * p * (m + 1) - 1)%nat ->
  same_integral (fun z => z ^ (2 * n) / D p d z ^ (m + 1))
                (fun z => z ^ (2 * mirror_index n p m) / D p d z ^ (m + 1)).

(** Both parts together, for the numerator c_0 + c_1 z² + ... + c_(2L-1) z^(4L-2), where L = (m + 1) p. *)
Definition beta (L : nat) (c : nat -> R) (i : nat) : R :=
  sum k from 0 to L - 1 - i, (c k + c (2 * L - 1 - k)%nat) * binom (L - 1 - k + i) (2 * i).

Definition reduced_numerator (m p : nat) (c : nat -> R) (i : nat) : R := 4 ^ i / 2 ^ m * beta ((m + 1) * p) c i.

Definition the_reduction_of_any_numerator := forall (m p : nat) (c d : nat -> R),
  (1 <= p)%nat -> positive_everywhere (D p d) ->
  same_integral (fun z => (sum k from 0 to 2 * ((m + 1) * p) - 1, c k * z ^ (2 * k)) / D p d z ^ (m + 1))
                (fun z => even_poly ((m + 1) * p - 1) (reduced_numerator m p c) z / E p d z ^ (m + 1)).

(** * Theorem 3.1: the quartic integral

    The paper prints C(2m-2j-1, m-j) for C(2m-2j, m-j). For n > m its factor C(m-n+j, 2j) has a negative upper
    index, and stands for C(n-m-1+j, 2j). *)

Definition quartic_polynomial (n m : nat) (a : R) : R :=
  let N := (if n <=? m then m - n else n - m - 1)%nat in
  sum j from 0 to N,
    2 ^ j * (1 + a) ^ j * binom (2 * m - 2 * j) (m - j) * binom (N + j) (2 * j) * binom (2 * j) j / binom m j.

Definition quartic (n m : nat) (a : R) : R :=
  PI / (Rpower 2 (3 * INR m + 3 / 2) * Rpower (1 + a) (INR m + 1 / 2)) * quartic_polynomial n m a.

Definition theorem_3_1 := forall (n m : nat) (a : R), -1 < a -> (n <= 2 * m + 1)%nat ->
  has_integral (fun z => z ^ (2 * n) / (z ^ 4 + 2 * a * z ^ 2 + 1) ^ (m + 1)) (quartic n m a).

(** * Theorem 5.1: the rational Landen transformation of P/Q, for P = even_poly (p - 1) b and Q = even_poly p a

    The paper prints a_j for a_k in c_j, and 2^(2i) for 2^(2i-1) in a_i⁺. *)

(** The condition says that the index of b lies between 0 and p - 1. *)
Definition c_of (p : nat) (a b : nat -> R) (j : nat) : R :=
  sum k from 0 to p, if andb (k <=? j)%nat (j <=? p - 1 + k)%nat then a k * b (p - 1 + k - j)%nat else 0.

Definition d_of (p : nat) (a : nat -> R) (i : nat) : R :=
  if (i =? 1)%nat then (sum k from 0 to p, a (p - k)%nat ^ 2) / 2
  else let j := (p + 1 - i)%nat in sum k from 0 to j, a (p - k)%nat * a (j - k)%nat.

Definition a_plus (p : nat) (a : nat -> R) (i : nat) : R :=
  if orb (i =? 0)%nat (i =? p)%nat then 1
  else alpha p (d_of p a) i / (2 ^ (2 * i - 1) * Rpower (even_poly p a 1) (2 * (1 - INR i / INR p))).

Definition b_plus (p : nat) (a b : nat -> R) (i : nat) : R :=
  Rpower (even_poly p a 1) (2 * INR i / INR p + 1 / INR p - 2) * beta p (c_of p a b) i.

(** The image meets the hypotheses again, so the map can be iterated. *)
Definition theorem_5_1 := forall (p : nat) (a b : nat -> R),
  (1 <= p)%nat -> a 0%nat = 1 -> a p = 1 -> positive_everywhere (even_poly p a) ->
  positive_everywhere (even_poly p (a_plus p a)) /\
  same_integral (fun z => even_poly (p - 1) b z / even_poly p a z)
                (fun z => even_poly (p - 1) (b_plus p a b) z / even_poly p (a_plus p a) z).

(** * The paper's hypothesis, that the coefficients are positive, implies the ones above *)

Definition positive_coefficients_suffice := forall (p : nat) (a d : nat -> R),
  ((forall j, (j <= p)%nat -> 0 < a j) -> positive_everywhere (even_poly p a)) /\
  ((forall j, (1 <= j <= p + 1)%nat -> 0 < d j) -> positive_everywhere (D p d)).
