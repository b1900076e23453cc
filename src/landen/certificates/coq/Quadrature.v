(** Other intervals. The iteration shows that there is no pole, so that the integral exists, and the bounds are
    left to CoqInterval's quadrature. A map x = L(t)/M(t) takes [-2, 2] onto the interval. *)

From Coq Require Import Reals ZArith List Lia Lra Bool.
From Coquelicot Require Import Coquelicot.
From Bignums Require Import BigZ.
Require Import Iteration Polynomials Circle Functions Improper Loop.
Import ListNotations.
Open Scope R_scope.

Definition has_no_zero (bits steps : Z) (B : poly) : bool :=
  let b := snd (iterate bits steps [] B) in (snd b <? fst b)%bigZ.

Lemma has_no_zero_sound bits steps B : has_no_zero bits steps B = true -> no_zero B.
Proof. unfold has_no_zero. rewrite BigZ.spec_ltb, Z.ltb_lt. apply iterate_sound. Qed.

Lemma quotient_continuous P Q x : value Q x <> 0 -> continuous (fun x => value P x / value Q x) x.
Proof. intros H. apply (ex_derive_continuous (fun x => value P x / value Q x)), ex_derive_div; auto using value_smooth. Qed.

Lemma quotient_integrable P Q a b : (forall x, Rmin a b <= x <= Rmax a b -> value Q x <> 0) ->
  ex_RInt (fun x => value P x / value Q x) a b.
Proof. intros H. apply (ex_RInt_continuous (fun x => value P x / value Q x)). auto using quotient_continuous. Qed.

Theorem on_a_segment e (l k m bits steps : Z) (a b low high : R) :
  has_no_zero bits steps (composed [l; k] [m] (length (below e) - 1) (below e)) = true ->
  0 < IZR k /\ 0 < IZR m /\ IZR m * a = IZR l - 2 * IZR k /\ IZR m * b = IZR l + 2 * IZR k ->
  low <= RInt (eval e) a b <= high ->
  exists I : R, is_RInt (eval e) a b I /\ low <= I <= high.
Proof.
  intros NZ%has_no_zero_sound (K & M & A & B) Bounds. exists (RInt (eval e) a b). split; [|easy].
  assert (NoPole : forall x, Rmin a b <= x <= Rmax a b -> value (below e) x <> 0).
  { rewrite Rmin_left, Rmax_right by nra. intros x Hx Z. apply (NZ ((IZR m * x - IZR l) / IZR k)).
    - rewrite <- Rle_div_r, Rle_div_l by easy. nra.
    - rewrite (value_composed _ _ _ x), Z; [ring | simpl; field; lra | lia]. }
  apply (RInt_correct (eval e)). eapply ex_RInt_ext; [|apply (quotient_integrable (above e)), NoPole].
  intros x Hx. symmetry. apply eval_fraction, NoPole. lra.
Qed.

(** * A half-line, with M = m(2 - t) *)

Lemma continuous_at_the_end N D : no_zero D -> continuous (RInt (fun t => value N t / value D t) (-2)) 2.
Proof.
  intros NZ. apply (continuous_RInt_1 (fun t => value N t / value D t) (-2) 2).
  assert (Near : locally 2 (fun t => value D t <> 0)).
  { apply (ex_derive_continuous _ _ (value_smooth D 2) (fun y => y <> 0)), open_neq, NZ. lra. }
  destruct Near as [eps Near]. assert (Small : 0 < Rmin eps 1) by (apply Rmin_pos; [apply cond_pos | lra]).
  exists (mkposreal _ Small). intros z Hz. change (Rabs (z - 2) < Rmin eps 1) in Hz.
  apply Rabs_lt_between in Hz. pose (Rmin_l eps 1). pose (Rmin_r eps 1).
  apply (RInt_correct (fun t => value N t / value D t)), quotient_integrable.
  rewrite Rmin_left, Rmax_right by lra. intros t Ht. destruct (Rle_dec t 2); [apply NZ; lra|].
  apply Near. change (Rabs (t - 2) < eps). apply Rabs_lt_between. lra.
Qed.

Definition pulled_back e (l k m : Z) : poly * poly :=
  let n := (length (below e) - 3)%nat in let moved := composed [l; k] [2 * m; - m]%Z in
  (times (m * (l + 2 * k)) (moved n (above e)), moved (n + 2)%nat (below e)).

Lemma from_a_point_expanded e (l k m bits steps : Z) N D (a low high : R) :
  pulled_back e l k m = (N, D) ->
  (length (above e) <=? length (below e) - 3 + 1)%nat && has_no_zero bits steps D = true ->
  0 < IZR l + 2 * IZR k /\ 0 < IZR m /\ 4 * IZR m * a = IZR l - 2 * IZR k ->
  low <= RInt (fun t => value N t / value D t) (-2) 2 <= high ->
  exists I : R, is_RInt_gen (eval e) (at_point a) (Rbar_locally p_infty) I /\ low <= I <= high.
Proof.
  rewrite andb_true_iff, Nat.leb_le. intros Pulled [LP NZ%has_no_zero_sound] (Det & M & A) Bounds.
  set (g := fun t => value N t / value D t) in *. exists (RInt g (-2) 2). split; [|easy].
  set (d := IZR l + 2 * IZR k) in *. set (w x := IZR m * x + IZR k). set (t x := 2 - d / w x).
  assert (W : forall x, a <= x -> d / 4 <= w x) by (intros; unfold w, d; nra).
  assert (T : forall x, a <= x -> -2 <= t x <= 2).
  { intros x Hx%W. unfold t. assert (0 < d / w x <= 4); [|lra]. rewrite <- Rlt_div_r, Rle_div_l; lra. }
  assert (Inside : forall x y z, a <= x -> a <= y -> Rmin x y <= z -> a <= z).
  { intros x y z Hx Hy. pose (Rmin_glb _ _ _ Hx Hy). lra. }
  assert (G : forall u v, -2 <= u <= 2 -> -2 <= v <= 2 -> ex_RInt g u v).
  { intros u v Hu Hv. apply quotient_integrable. intros z Hz. apply NZ.
    pose (Rmin_glb u v (-2)). pose (Rmax_lub u v 2). lra. }
  assert (Same : forall x, a <= x -> IZR m * d / w x ^ 2 * g (t x) = eval e x).
  { intros x Hx. specialize (NZ _ (T x Hx)). specialize (W x Hx). unfold g. revert NZ.
    apply pair_equal_spec in Pulled as [<- <-]. set (n := (_ - 3)%nat) in *.
    assert (Below : value [2 * m; - m]%Z (t x) = IZR m * d / w x).
    { cbn [value]. rewrite mult_IZR, opp_IZR. unfold t. field. lra. }
    assert (Above : value [l; k] (t x) = value [2 * m; - m]%Z (t x) * x).
    { rewrite Below. cbn [value]. unfold t, d, w in *. field. lra. }
    rewrite value_times, !(value_composed _ _ _ x _ Above), pow_add, Below, mult_IZR, plus_IZR, mult_IZR by lia.
    fold d. intros [[Power _]%Rmult_neq_0_reg NoPole]%Rmult_neq_0_reg. rewrite eval_fraction by easy.
    field. repeat split; auto; lra. }
  replace (RInt g (-2) 2) with (RInt g (-2) 2 - RInt g (-2) (t a)).
  2: { replace (t a) with (-2) by (unfold t; replace (w a) with (d / 4) by (unfold w, d; lra); field; lra).
       rewrite RInt_point. apply Rminus_0_r. }
  apply (improper_of_primitive (fun x => RInt g (-2) (t x)) _ _ _ _ _ (Rle a)).
  - apply at_point_filter.
  - apply Rbar_locally_filter.
  - apply Rle_refl.
  - exists a. intros; lra.
  - intros x y Hx Hy. rewrite <- (RInt_Chasles g (-2) (t x) (t y)) by (apply G; auto; lra).
    assert (Cancel : forall u v : R, plus u v - u = v) by (intros; unfold plus; simpl; ring). rewrite Cancel.
    apply (is_RInt_ext (fun z => IZR m * d / w z ^ 2 * g (t z))); [intros z Hz; apply Same, (Inside x y); lra|].
    apply (is_RInt_comp g t); intros z [Hz%(Inside x y z Hx Hy) _]; [now apply quotient_continuous, NZ, T|].
    specialize (W z Hz). unfold t, w in *. split; [auto_derive; [|field]; lra|].
    apply (ex_derive_continuous (fun z => IZR m * d / (IZR m * z + IZR k) ^ 2)). auto_derive. nra.
  - apply (filterlim_at_point (fun x => RInt g (-2) (t x))).
  - apply (is_lim_comp_continuous t (RInt g (-2)) p_infty 2); [|now apply continuous_at_the_end].
    replace (Finite 2) with (Finite (2 - d * 0)) by (f_equal; ring). apply is_lim_minus'; [apply is_lim_const|].
    apply (is_lim_scal_l _ d _ 0), (is_lim_inv w p_infty p_infty); [|easy].
    intros P [B HP]. exists ((B - IZR k) / IZR m). intros x Hx. apply HP. apply Rlt_div_l in Hx; unfold w; lra.
Qed.

(** x^k times the homogeneous polynomial, as the sum of its terms that are not zero. *)
Fixpoint terms (k n : nat) (p : poly) (x y : R) : R :=
  match p with
  | [] => 0
  | Z0 :: p' => terms (S k) (n - 1) p' x y
  | c :: p' => IZR c * x ^ k * y ^ n + terms (S k) (n - 1) p' x y
  end.

Lemma composed_terms L M t p n : value (composed L M n p) t = terms 0 n p (value L t) (value M t).
Proof.
  rewrite <- (Rmult_1_l (value _ t)). change 1 with (value L t ^ 0). generalize 0%nat. revert n.
  induction p as [|c p IH]; intros n k; cbn [composed terms]; [simpl; ring|].
  rewrite value_trim, value_add, value_times, value_power, value_mul, <- IH. destruct c; simpl; ring.
Qed.

(** The quadrature gets the powers of L and M as they are. Multiplied out, their terms would cancel. *)
Theorem from_a_point e (l k m bits steps : Z) P Q n (a low high : R) :
  (above e, below e, length (below e) - 3)%nat = (P, Q, n) ->
  (length (above e) <=? length (below e) - 3 + 1)%nat && has_no_zero bits steps (snd (pulled_back e l k m)) = true ->
  0 < IZR l + 2 * IZR k /\ 0 < IZR m /\ 4 * IZR m * a = IZR l - 2 * IZR k ->
  low <= RInt (fun t => IZR m * (IZR l + 2 * IZR k) * terms 0 n P (IZR l + IZR k * t) (IZR m * (2 - t))
                        / terms 0 (S (S n)) Q (IZR l + IZR k * t) (IZR m * (2 - t))) (-2) 2 <= high ->
  exists I : R, is_RInt_gen (eval e) (at_point a) (Rbar_locally p_infty) I /\ low <= I <= high.
Proof.
  intros [[<- <-]%pair_equal_spec <-]%pair_equal_spec Check Map Bounds.
  apply (from_a_point_expanded e l k m bits steps _ _ a low high (surjective_pairing _) Check Map).
  erewrite RInt_ext; [exact Bounds|]. intros t _. cbn [pulled_back fst snd].
  rewrite value_times, !composed_terms, (Nat.add_comm _ 2). cbn [value Nat.add].
  rewrite !mult_IZR, plus_IZR, mult_IZR, opp_IZR. f_equal; [f_equal|]; f_equal; ring.
Qed.

Lemma mirrored (f : R -> R) (b low high : R) :
  (exists I : R, is_RInt_gen (fun x => f (- x)) (at_point (- b)) (Rbar_locally p_infty) I /\ low <= I <= high) ->
  exists I : R, is_RInt_gen f (Rbar_locally m_infty) (at_point b) I /\ low <= I <= high.
Proof.
  intros (I & H & Bounds). exists I. split; [|easy]. intros P HP. destruct (H P HP) as [Start End At [B Far] Both].
  apply (Filter_prod _ _ _ (fun x => End (- x)) (fun y => Start (- y))); [|easy|].
  - exists (- B). intros x Hx. apply Far. lra.
  - intros x y Hx Hy. destruct (Both _ _ Hy Hx) as (J & HJ & PJ). exists J. split; [|easy]. cbn [fst snd] in *.
    apply is_RInt_swap, (is_RInt_comp_opp (fun x => f (- x))), is_RInt_opp in HJ. rewrite opp_opp in HJ.
    eapply is_RInt_ext; [|exact HJ]. intros z _. cbv beta. now rewrite opp_opp, Ropp_involutive.
Qed.

(** Near a pole the terms above cancel, and the quadrature stalls. Up to c it then gets the function as written. *)
Lemma in_two (c l h : R) (f : R -> R) (a low high : R) :
  (exists I : R, is_RInt f a c I /\ low - l <= I <= high - h) ->
  (exists I : R, is_RInt_gen f (at_point c) (Rbar_locally p_infty) I /\ l <= I <= h) ->
  exists I : R, is_RInt_gen f (at_point a) (Rbar_locally p_infty) I /\ low <= I <= high.
Proof.
  intros (I & Head & BI) (J & Tail & BJ). exists (I + J). split; [|lra].
  apply (is_RInt_gen_Chasles f c I J); [now apply is_RInt_gen_at_point | exact Tail].
Qed.

Ltac split_at c l h := (apply (in_two c l h) || (apply mirrored; apply (in_two c l h))); cbv beta.

(** All of a certificate's proof but the quadrature, which is left as the goal. *)
Ltac to_quadrature l k m bits steps :=
  lazymatch goal with
  | |- exists I, is_RInt ?f ?a ?b I /\ ?low <= I <= ?high =>
    let e := tree_of f in
    refine (on_a_segment e l k m bits steps a b low high _ _ (_ : low <= RInt f a b <= high));
    [vm_cast_no_check (eq_refl true) | lra |]
  | |- exists I, is_RInt_gen ?f (at_point ?a) _ I /\ ?low <= I <= ?high =>
    let e := tree_of f in
    lazymatch eval vm_compute in (above e, below e, length (below e) - 3)%nat with (?P, ?Q, ?n) =>
      refine (from_a_point e l k m bits steps P Q n a low high _ _ _ _);
      [vm_cast_no_check (eq_refl (P, Q, n)) | vm_cast_no_check (eq_refl true) | lra |];
      cbn [terms Nat.sub]
    end
  | _ => apply mirrored; to_quadrature l k m bits steps
  end.
