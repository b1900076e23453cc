(** The checker: if it computes [true], the improper integral exists and lies between the bounds. *)

From Coq Require Import Reals ZArith QArith Qreals List Lia Lra Bool.
From Coquelicot Require Import Coquelicot.
From Bignums Require Import BigZ.
Require Import Iteration Polynomials Substitution Functions Improper Pi Loop.
Require Decimals.
Import ListNotations.
Open Scope R_scope.

(** A poor hint can only make the check fail. The variable is scaled by up/down. *)
Record hints := Hints { up : positive; down : positive; steps : Z; bits : Z }.

(** * From the constants of the iteration to the bounds *)

(** Whether low <= c π u/v <= high, for all u and v in these balls. Only the ends of v's need a test. *)
Definition between (low high : Q) (c bits : Z) (a b : bigZ * bigZ) : bool :=
  (let one := BigZ.shiftl 1 (BigZ.of_Z bits) in let pi := pi_times one in
   let middle := BigZ.of_Z c * (fst pi * fst a) in
   let radius := BigZ.of_Z c * (snd pi * (BigZ.abs (fst a) + snd a) + BigZ.abs (fst pi) * snd a) in
   let holds_at v :=
     (BigZ.of_Z (Qnum low) * (v * one) <=? (middle - radius) * BigZ.of_Z (Zpos (Qden low))) &&
     ((middle + radius) * BigZ.of_Z (Zpos (Qden high)) <=? BigZ.of_Z (Qnum high) * (v * one)) in
   (0 <? one) && (snd b <? fst b) && holds_at (fst b - snd b) && holds_at (fst b + snd b))%bigZ.

Lemma real_le a b : (a <=? b)%bigZ = true -> real a <= real b.
Proof. rewrite BigZ.spec_leb, Z.leb_le. apply IZR_le. Qed.

Lemma product_of_balls x y a b r s : Rabs (x - a) <= r -> Rabs (y - b) <= s ->
  Rabs (x * y - a * b) <= r * (Rabs b + s) + Rabs a * s.
Proof.
  intros Hx Hy. replace (x * y - a * b) with ((x - a) * (b + (y - b)) + a * (y - b)) by ring.
  eapply Rle_trans; [apply Rabs_triang|]. rewrite !Rabs_mult. pose (Rabs_triang b (y - b)).
  apply Rplus_le_compat; apply Rmult_le_compat; try apply Rabs_pos; lra.
Qed.

Lemma between_sound low high c bits a b A B : 0 < IZR c ->
  between low high c bits a b = true -> bound_the_mean A B a b ->
  no_zero B /\ Q2R low <= IZR c * PI * mean A B <= Q2R high.
Proof.
  unfold between. set (one := BigZ.shiftl _ _). intros Hc H Bound. rewrite !andb_true_iff in H.
  destruct H as [[[One Away] [Low1 High1]] [Low2 High2]]. rewrite BigZ.spec_ltb, Z.ltb_lt in One, Away.
  destruct (Bound Away) as [NZ Mean]. split; [easy|]. apply IZR_lt in One, Away. change (0 < real one) in One.
  assert (Factor : 0 < IZR c * PI) by (pose PI_RGT_0; nra).
  enough (E : Q2R low / (IZR c * PI) <= mean A B <= Q2R high / (IZR c * PI))
    by (rewrite Rle_div_l, <- Rle_div_r in E by easy; lra).
  apply Mean. clear Bound Mean. intros u v Hu Hv.
  pose proof (product_of_balls _ _ _ _ _ _ (holds_pi one One) Hu) as Product.
  destruct a as [a r], b as [b s], (pi_times one) as [p t]. cbn [fst snd] in *.
  fold (real a) (real r) (real b) (real s) in *.
  apply real_le in Low1, High1, Low2, High2. revert Low1 High1 Low2 High2.
  repeat rewrite ?real_mul, ?real_add, ?real_sub, ?real_abs, ?real_of_Z. intros Low1 High1 Low2 High2.
  apply Rabs_le_between in Product, Hv.
  set (middle := real p * _) in *. set (radius := real t * _ + _) in *.
  assert (Den : forall q : Q, 0 < IZR (Zpos (Qden q))) by (intros; now apply IZR_lt).
  assert (Times : forall (q : Q) w, IZR (Qnum q) * w = Q2R q * w * IZR (Zpos (Qden q))).
  { intros q w. unfold Q2R. field. apply Rgt_not_eq, Den. }
  rewrite Times in Low1, High1, Low2, High2. apply Rmult_le_reg_r in Low1, High1, Low2, High2; try apply Den.
  assert (Ends : forall k, k * (real b - real s) <= k * v <= k * (real b + real s) \/
                           k * (real b + real s) <= k * v <= k * (real b - real s)).
  { intros k. destruct (Rle_dec 0 k); [left | right]; nra. }
  assert (Scaled : IZR c * (middle - radius) <= IZR c * (real one * PI * u) <= IZR c * (middle + radius))
    by (split; apply Rmult_le_compat_l; lra).
  assert (Q2R low * v <= IZR c * PI * u <= Q2R high * v).
  { pose (Ends (Q2R low * real one)). pose (Ends (Q2R high * real one)).
    split; apply (Rmult_le_reg_r (real one)); lra. }
  rewrite Rle_div_l, <- Rle_div_r by easy. replace (u / v * _) with (IZR c * PI * u / v) by (field; lra).
  rewrite <- Rle_div_r, Rle_div_l by lra. easy.
Qed.

(** * From the function to the iteration *)

(** The integral of the scaled and folded function over [0, oo) is 2π times the mean. [c] stands for that 2. *)
Definition check (c : Z) (e : expr) (h : hints) (low high : Q) : bool :=
  let P := above e in let Q := below e in let n := (length Q - 3)%nat in
  let scaled := composed [0%Z; Zpos (up h)] [Zpos (down h)] (n + 2) in
  let (P', Q') := fold (times (Zpos (up h)) (scaled P)) (times (Zpos (down h)) (scaled Q)) in
  let m := (length Q' - 2)%nat in
  let last_balls := iterate (bits h) (steps h) (circle m P') (circle (m + 1) Q') in
  (length P <=? n + 1)%nat && (length Q =? n + 3)%nat && negb (last Q 0 =? 0)%Z && (length P' <=? m + 1)%nat &&
  between low high c (bits h) (fst last_balls) (snd last_balls).

Lemma check_sound c e h low high : 0 < IZR c -> check c e h low high = true ->
  (forall x, value (below e) x <> 0) /\
  exists (F : R -> R) (a b : R), is_primitive F (eval e) /\ is_lim F m_infty a /\ is_lim F p_infty b /\
    Q2R low <= IZR c * (b - a) / 4 <= Q2R high.
Proof.
  unfold check. set (n := (_ - 3)%nat). set (Ps := times (Zpos (up h)) _). set (Qs := times (Zpos (down h)) _).
  pose proof (value_fold Ps Qs) as Fold. destruct (fold Ps Qs) as [P' Q']. set (m := (_ - 2)%nat).
  rewrite !andb_true_iff, !Nat.leb_le, Nat.eqb_eq, negb_true_iff, Z.eqb_neq. intros Hc [[[[LP LQ] Lead] LP'] H].
  destruct (between_sound _ _ _ _ _ _ _ _ Hc H (iterate_sound _ _ _ _)) as [NZ Bounds]. clear H.
  destruct (substitution m P' Q' LP' ltac:(lia) NZ) as [NZ' Limit].
  set (u := IZR (Zpos (up h))). set (v := IZR (Zpos (down h))).
  assert (0 < u /\ 0 < v) as [U V] by (split; now apply IZR_lt). assert (Power := pow_lt v (n + 2) V).
  assert (Scaled : forall z, value Ps z = u * v ^ (n + 2) * value (above e) (u / v * z) /\
                             value Qs z = v * v ^ (n + 2) * value (below e) (u / v * z)).
  { intros z. unfold Ps, Qs. rewrite !value_times.
    rewrite !(value_composed _ _ z (u / v * z)) by (lia || (cbn [value]; fold u v; field; lra)).
    cbn [value]. fold u v. rewrite Rmult_0_r, Rplus_0_r. split; ring. }
  assert (NoPole : forall x, value (below e) x <> 0).
  { intros x Z. apply (Fold (v / u * x) (NZ' _)). rewrite (proj2 (Scaled _)).
    replace (u / v * (v / u * x)) with x by (field; lra). rewrite Z. ring. }
  split; [easy|].
  destruct (primitive_with_limits n (above e) (below e) (eval e)) as (F & a & b & HF & La & Lb); auto.
  { split; [easy | now apply eval_fraction]. }
  exists F, a, b. repeat (split; [easy|]).
  rewrite (fun E => folded_limit F _ _ a b (u / v) _ HF La Lb (Rdiv_lt_0_compat _ _ U V) E Limit); [lra|].
  intros z. rewrite <- (proj2 (Fold z (NZ' z))), !eval_fraction by easy.
  destruct (Scaled z) as [-> ->], (Scaled (- z)) as [-> ->]. rewrite <- Ropp_mult_distr_r.
  field. repeat split; auto; lra.
Qed.

Theorem on_the_line e h low high : check 4 e h low high = true ->
  exists I : R, is_RInt_gen (eval e) (Rbar_locally m_infty) (Rbar_locally p_infty) I /\ Q2R low <= I <= Q2R high.
Proof.
  intros H. apply check_sound in H as (_ & F & a & b & HF & La & Lb & Bounds); [|lra].
  exists (b - a). split; [|lra].
  apply (improper_of_primitive F _ _ _ a b (fun _ => True)); auto using integral_of_primitive;
    try apply filter_true; apply Rbar_locally_filter.
Qed.

Theorem on_the_half_line e h low high : is_even (above e) (below e) && check 2 e h low high = true ->
  exists I : R, is_RInt_gen (eval e) (at_point 0) (Rbar_locally p_infty) I /\ Q2R low <= I <= Q2R high.
Proof.
  rewrite andb_true_iff. intros [Even H]. apply check_sound in H as (NoPole & F & a & b & HF & La & Lb & Bounds); [|lra].
  exists (b - F 0). split.
  - apply (improper_of_primitive F _ _ _ _ b (fun _ => True)); auto using integral_of_primitive, filterlim_at_point;
      try apply filter_true; try apply Rbar_locally_filter; try apply at_point_filter; easy.
  - rewrite (half_of_even F (eval e) a b) in Bounds; auto; [lra|]. intros x. rewrite !eval_fraction by easy.
    apply (value_even _ _ x) in Even. pose (NoPole x). pose (NoPole (- x)).
    apply (Rmult_eq_reg_r (value (below e) x * value (below e) (- x))); [field_simplify; auto; lra|].
    now apply Rmult_integral_contrapositive_currified.
Qed.

(** The whole proof of a certificate. The kernel does the computation once, at [Qed]. *)
Ltac by_iteration up down steps bits :=
  unfold Decimals.real;
  lazymatch goal with
  | |- exists I, is_RInt_gen ?f ?from _ I /\ Q2R ?low <= I <= Q2R ?high =>
    let e := tree_of f in
    lazymatch from with
    | at_point _ => refine (on_the_half_line e (Hints up down steps bits) low high _)
    | _ => refine (on_the_line e (Hints up down steps bits) low high _)
    end; vm_cast_no_check (eq_refl true)
  end.
