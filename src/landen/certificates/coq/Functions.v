(** Rational functions as they are written, and as quotients of integer polynomials. *)

From Coq Require Import Reals ZArith List Lia Lra.
Require Import Iteration Polynomials.
Import ListNotations.
Open Scope R_scope.

Inductive expr :=
  | Var | Num (n : Z) | Neg (a : expr) | Pow (a : expr) (n : nat)
  | Add (a b : expr) | Sub (a b : expr) | Mul (a b : expr) | Div (a b : expr).

Fixpoint eval (e : expr) (x : R) : R :=
  match e with
  | Var => x | Num n => IZR n | Neg a => - eval a x | Pow a n => eval a x ^ n
  | Add a b => eval a x + eval b x | Sub a b => eval a x - eval b x
  | Mul a b => eval a x * eval b x | Div a b => eval a x / eval b x
  end.

(** The tree of a function, for a proof to name. Coq checks that [eval] gives the function back. *)
Ltac tree_of f :=
  lazymatch f with
  | fun x => x => constr:(Var)
  | fun _ => IZR ?n => constr:(Num n)
  | fun x => - @?a x => let a := tree_of a in constr:(Neg a)
  | fun x => @?a x ^ ?n => let a := tree_of a in constr:(Pow a n)
  | fun x => @?a x + @?b x => let a := tree_of a in let b := tree_of b in constr:(Add a b)
  | fun x => @?a x - @?b x => let a := tree_of a in let b := tree_of b in constr:(Sub a b)
  | fun x => @?a x * @?b x => let a := tree_of a in let b := tree_of b in constr:(Mul a b)
  | fun x => @?a x / @?b x => let a := tree_of a in let b := tree_of b in constr:(Div a b)
  end.

(** * Polynomials *)

Fixpoint trim (p : poly) : poly :=
  match p with
  | [] => []
  | c :: p' => match c, trim p' with Z0, [] => [] | _, q => c :: q end
  end.

Lemma value_trim p x : value (trim p) x = value p x.
Proof. induction p as [|c p IH]; [easy|]. cbn [trim value]. rewrite <- IH. destruct c, (trim p); simpl; ring. Qed.

Fixpoint power (p : poly) (n : nat) : poly := match n with O => [1%Z] | S n' => trim (mul p (power p n')) end.

Lemma value_power p n x : value (power p n) x = value p x ^ n.
Proof. induction n; cbn [power]; [simpl; ring|]. now rewrite value_trim, value_mul, IHn. Qed.

(** composed L M n p = M^n p(L/M), for p of degree at most n. *)
Fixpoint composed (L M : poly) (n : nat) (p : poly) : poly :=
  match p with [] => [] | c :: p' => trim (add (times c (power M n)) (mul L (composed L M (n - 1) p'))) end.

Lemma value_composed L M t x p : value L t = value M t * x -> forall n, (length p <= n + 1)%nat ->
  value (composed L M n p) t = value M t ^ n * value p x.
Proof.
  intros E. induction p as [|c p IH]; intros n H; cbn [composed]; [simpl; ring|].
  rewrite value_trim, value_add, value_times, value_power, value_mul, E, IH by (simpl in H; lia). destruct n.
  - destruct p; [simpl; ring | simpl in H; lia].
  - replace (S n - 1)%nat with n by lia. simpl; ring.
Qed.

(** * Quotients. Nothing is cancelled, so the denominator vanishes wherever any divisor does. *)

Fixpoint fraction (e : expr) : poly * poly :=
  let times_ p q := trim (mul p q) in
  match e with
  | Var => ([0; 1], [1])%Z
  | Num n => ([n], [1%Z])
  | Neg a => let (p, q) := fraction a in (times (-1) p, q)
  | Pow a O => ([1%Z], [1%Z])
  | Pow a n => let (p, q) := fraction a in (power p n, power q n)
  | Add a b => let (p, q) := fraction a in let (r, s) := fraction b in (add (times_ p s) (times_ q r), times_ q s)
  | Sub a b => let (p, q) := fraction a in let (r, s) := fraction b in (sub (times_ p s) (times_ q r), times_ q s)
  | Mul a b => let (p, q) := fraction a in let (r, s) := fraction b in (times_ p r, times_ q s)
  | Div a b => let (p, q) := fraction a in let (r, s) := fraction b in
               (times_ (times_ p s) s, times_ (times_ q r) s)
  end.

Definition above e := trim (fst (fraction e)).
Definition below e := trim (snd (fraction e)).

Lemma eval_fraction e x : value (below e) x <> 0 -> eval e x = value (above e) x / value (below e) x.
Proof.
  unfold above, below. rewrite !value_trim.
  induction e as [| | a IH | a IH n | a IHa b IHb | a IHa b IHb | a IHa b IHb | a IHa b IHb]; cbn [eval fraction].
  5-8: destruct (fraction a) as [p q], (fraction b) as [r s]; cbn [fst snd] in *;
    rewrite ?value_sub, ?value_add; repeat rewrite ?value_trim, value_mul; intros H;
    (assert (value q x <> 0) by (intros Z; apply H; rewrite Z; ring));
    (assert (value s x <> 0) by (intros Z; apply H; rewrite Z; ring));
    rewrite IHa, IHb by easy; field; repeat split; auto; intros Z; apply H; rewrite Z; ring.
  1-2: simpl; intros; field.
  - destruct (fraction a) as [p q]. cbn [fst snd] in *. intros H. rewrite IH, value_times by easy. now field.
  - destruct n; [simpl; intros; field|]. destruct (fraction a) as [p q]. cbn [fst snd] in *.
    rewrite !value_power. intros H. rewrite IH by (intros Z; apply H; rewrite Z; simpl; ring).
    unfold Rdiv. now rewrite Rpow_mult_distr, pow_inv.
Qed.

(** * The fold: P(x)/Q(x) + P(-x)/Q(-x) is 2 P'(x²)/Q'(x²). An even Q keeps its degree. *)

Definition is_zero (p : poly) : bool := match trim p with [] => true | _ => false end.

Lemma value_zero p x : is_zero p = true -> value p x = 0.
Proof. unfold is_zero. rewrite <- value_trim. now destruct (trim p). Qed.

Definition even_part (P Q : poly) := trim (sub (mul (evens P) (evens Q)) (0%Z :: mul (odds P) (odds Q))).
Definition fold (P Q : poly) : poly * poly :=
  if is_zero (odds Q) then (trim (evens P), trim (evens Q)) else (even_part P Q, even_part Q Q).

Lemma value_even_part P Q x :
  2 * value (even_part P Q) (x ^ 2) = value P x * value Q (- x) + value P (- x) * value Q x.
Proof.
  unfold even_part. rewrite value_trim, value_sub. cbn [value]. rewrite !value_mul.
  rewrite (value_parts P x), (value_parts P (- x)), (value_parts Q x), (value_parts Q (- x)).
  replace (- x * - x) with (x ^ 2) by ring. replace (x * x) with (x ^ 2) by ring. ring.
Qed.

Lemma value_fold P Q x : let (P', Q') := fold P Q in value Q' (x ^ 2) <> 0 ->
  value Q x <> 0 /\ value P x / value Q x + value P (- x) / value Q (- x) = 2 * (value P' (x ^ 2) / value Q' (x ^ 2)).
Proof.
  unfold fold. destruct (is_zero (odds Q)) eqn:Even.
  - rewrite !value_trim, (value_parts P x), (value_parts P (- x)), (value_parts Q x), (value_parts Q (- x)).
    rewrite !(value_zero (odds Q)) by easy.
    replace (- x * - x) with (x ^ 2) by ring. replace (x * x) with (x ^ 2) by ring.
    intros H. split; [lra | now field].
  - pose proof (value_even_part P Q x) as Above. pose proof (value_even_part Q Q x) as Below.
    replace (value (even_part Q Q) (x ^ 2)) with (value Q x * value Q (- x)) by lra.
    intros H. apply Rmult_neq_0_reg in H. split; [easy|]. unfold Rdiv at 3. rewrite <- Rmult_assoc, Above. now field.
Qed.

Definition is_even (P Q : poly) := is_zero (sub (mul (odds P) (evens Q)) (mul (evens P) (odds Q))).

Lemma value_even P Q x : is_even P Q = true -> value P (- x) * value Q x = value P x * value Q (- x).
Proof.
  intros H. apply (value_zero _ (x * x)) in H. rewrite value_sub, !value_mul in H.
  rewrite (value_parts P x), (value_parts P (- x)), (value_parts Q x), (value_parts Q (- x)).
  replace (- x * - x) with (x * x) by ring. apply (f_equal (Rmult x)) in H. lra.
Qed.
