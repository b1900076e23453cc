(** Integrals over [0, oo): linearity, and the substitutions z -> kz, z -> 1/z and y = 2z/(1 - z²). *)

From Coq Require Import Reals Lia Lra.
From Coquelicot Require Import Coquelicot.
Require Import Statements Sums Paper.
Open Scope R_scope.

(** * The definition, unfolded *)

Lemma integral_as_limit f v : has_integral f v <->
  forall P, locally v P -> exists B, forall T, B < T -> exists w, is_RInt f 0 T w /\ P w.
Proof.
  split; intros H P HP.
  - destruct (H P HP) as [A1 A2 H1 [B H2] H3]. exists B. intros T HT. exact (H3 0 T H1 (H2 T HT)).
  - destruct (H P HP) as [B HB]. apply (Filter_prod _ _ _ (fun x => x = 0) (Rlt B)); [easy | now exists B |].
    intros x T -> HT. now apply HB.
Qed.

(** All our limits at infinity are values of continuous functions of 1/T. *)
Lemma integral_by_limit f (H : R -> R) v :
  (forall T, 0 < T -> is_RInt f 0 T (H (/ T))) -> ex_derive H 0 -> H 0 = v -> has_integral f v.
Proof.
  intros Finite C <-. apply integral_as_limit. intros P HP.
  assert (L : is_lim (fun T => H (/ T)) p_infty (H 0)).
  { apply is_lim_comp_continuous; [| now apply (ex_derive_continuous H)].
    apply (is_lim_inv (fun T => T) p_infty p_infty); [apply is_lim_id | easy]. }
  destruct (L P HP) as [B HB]. exists (Rmax B 0). intros T HT. apply Rmax_Rlt in HT.
  exists (H (/ T)). split; [apply Finite | apply HB]; easy.
Qed.

(** * Linearity *)

(** The two filters are passed by name, because Coq's own search for them takes over a minute. *)
Definition at_zero := @filter_filter _ _ (at_point_filter 0).
Definition at_infinity := @filter_filter _ _ (Rbar_locally_filter p_infty).

Definition integral (f : R -> R) : R := RInt_gen f (at_point 0) (Rbar_locally p_infty).

Lemma integral_value f v : has_integral f v -> integral f = v.
Proof.
  exact (@is_RInt_gen_unique R_CompleteNormedModule _ _
    (Proper_StrongProper _ (at_point_filter 0)) (Proper_StrongProper _ (Rbar_locally_filter p_infty)) f v).
Qed.

Lemma integral_unique f v w : has_integral f v -> has_integral f w -> v = w.
Proof. intros Hv Hw. now rewrite <- (integral_value f v Hv), <- (integral_value f w Hw). Qed.

Lemma integral_ext f g v w : has_integral f v -> (forall z, f z = g z) -> v = w -> has_integral g w.
Proof.
  rewrite !integral_as_limit. intros H Same <- P HP. destruct (H P HP) as [B HB]. exists B. intros T HT.
  destruct (HB T HT) as (w & Hw & Pw). exists w. split; [| exact Pw]. apply (is_RInt_ext f); auto.
Qed.

Lemma integral_scale k f v : has_integral f v -> has_integral (fun z => k * f z) (k * v).
Proof. exact (@is_RInt_gen_scal _ _ _ at_zero at_infinity f k v). Qed.

Lemma integral_plus f g v w : has_integral f v -> has_integral g w -> has_integral (fun z => f z + g z) (v + w).
Proof. exact (@is_RInt_gen_plus _ _ _ at_zero at_infinity f g v w). Qed.

Lemma integral_sum n (f : nat -> R -> R) v :
  (forall i, (i < n)%nat -> has_integral (f i) (v i)) -> has_integral (fun z => Σ n (fun i => f i z)) (Σ n v).
Proof.
  induction n; intros H; simpl; [| apply integral_plus; auto].
  apply (integral_by_limit _ (fun _ => 0)); [| now auto_derive | easy].
  intros T _. generalize (is_RInt_const 0 T 0). change (scal (T - 0) 0) with ((T - 0) * 0). now rewrite Rmult_0_r.
Qed.

Lemma same_ext f g f' g' :
  same_integral f g -> (forall z, f z = f' z) -> (forall z, g z = g' z) -> same_integral f' g'.
Proof.
  intros (v & Hf & Hg) Ef Eg. exists v. split; [apply (integral_ext f _ v) | apply (integral_ext g _ v)]; easy.
Qed.

Lemma same_trans f g h : same_integral f g -> same_integral g h -> same_integral f h.
Proof. intros (v & Hf & Hg) (w & Hg' & Hh). exists v. split; [| rewrite (integral_unique g v w)]; easy. Qed.

Lemma same_scale k f g : same_integral f g -> same_integral (fun z => k * f z) (fun z => k * g z).
Proof. intros (v & Hf & Hg). exists (k * v). split; now apply integral_scale. Qed.

Lemma same_plus f g f' g' :
  same_integral f g -> same_integral f' g' -> same_integral (fun z => f z + f' z) (fun z => g z + g' z).
Proof. intros (v & Hf & Hg) (w & Hf' & Hg'). exists (v + w). split; now apply integral_plus. Qed.

Lemma same_sum n (f g : nat -> R -> R) : (forall i, (i < n)%nat -> same_integral (f i) (g i)) ->
  same_integral (fun z => Σ n (fun i => f i z)) (fun z => Σ n (fun i => g i z)).
Proof.
  induction n; intros H; [| apply same_plus; auto].
  exists 0. split; now apply (integral_sum 0 f (fun _ => 0)).
Qed.

(** * Differentiable functions *)

Definition smooth (f : R -> R) := forall z, ex_derive f z.

Lemma smooth_sum n (f : nat -> R -> R) : (forall i, smooth (f i)) -> smooth (fun z => Σ n (fun i => f i z)).
Proof.
  intros H z. induction n; simpl; [now auto_derive|].
  apply (ex_derive_plus (fun z => Σ n (fun i => f i z)) (f n)); [easy | apply H].
Qed.

Lemma smooth_quotient k m q : smooth q -> positive_everywhere q -> smooth (fun z => z ^ k / q z ^ m).
Proof. intros Hq Pos z. auto_derive. repeat split; [apply Hq | apply pow_nonzero, Rgt_not_eq, Pos]. Qed.

Lemma smooth_continuous f z : smooth f -> continuous f z.
Proof. intros H. apply (ex_derive_continuous f), H. Qed.

Lemma smooth_integral f a b : smooth f -> is_RInt f a b (RInt f a b).
Proof. intros H. apply (RInt_correct f), (ex_RInt_continuous f). intros; now apply smooth_continuous. Qed.

Lemma smooth_primitive f a : smooth f -> smooth (RInt f a).
Proof.
  intros H b. exists (f b). apply (is_derive_RInt f _ a); [| now apply smooth_continuous].
  apply filter_forall. intros; now apply smooth_integral.
Qed.

(** * Substitutions *)

Lemma change_of_variable f g (s s' : R -> R) a b : smooth f -> smooth g -> a <= b ->
  (forall z, a <= z <= b -> is_derive s z (s' z) /\ ex_derive s' z /\ s' z * f (s z) = g z) ->
  is_RInt f (s a) (s b) (RInt g a b).
Proof.
  intros Hf Hg Order H. replace (RInt g a b) with (RInt f (s a) (s b)); [now apply smooth_integral|].
  symmetry. apply is_RInt_unique, (is_RInt_ext (fun z => scal (s' z) (f (s z)))).
  - rewrite Rmin_left, Rmax_right by easy. intros z Hz. apply H. lra.
  - apply (is_RInt_comp f); rewrite Rmin_left, Rmax_right by easy; intros z Hz; [now apply smooth_continuous|].
    split; [| apply (ex_derive_continuous s')]; now apply H.
Qed.

Lemma rescaled k f v : 0 < k -> has_integral f v -> has_integral (fun z => k * f (k * z)) v.
Proof.
  rewrite !integral_as_limit. intros Hk H P HP. destruct (H P HP) as [B HB]. exists (B / k). intros T HT.
  apply Rlt_div_l in HT; [| easy]. destruct (HB (k * T + 0) ltac:(lra)) as (w & Hw & Pw). exists w. split; [| easy].
  apply (is_RInt_ext (fun z => scal k (f (k * z + 0)))); [intros; now rewrite Rplus_0_r|].
  apply (is_RInt_comp_lin f). now replace (k * 0 + 0) with 0 by ring.
Qed.

(** z -> 1/z folds [1, oo) onto (0, 1]. If the folded integrand g is smooth at 0 too, the integral converges. *)
Lemma folded f g : smooth f -> smooth g -> (forall z, 0 < z -> f (/ z) = z ^ 2 * g z) ->
  has_integral f (RInt f 0 1 + RInt g 0 1).
Proof.
  intros Hf Hg H. apply (integral_by_limit _ (fun u => RInt f 0 1 + (RInt g 0 1 - RInt g 0 u))).
  - intros T HT. apply (is_RInt_Chasles f 0 1 T); [now apply smooth_integral|].
    replace (RInt g 0 1 - RInt g 0 (/ T)) with (- RInt g 0 (/ T) - - RInt g 0 (/ 1)) by (rewrite Rinv_1; ring).
    assert (Pos : forall z, Rmin 1 T <= z -> 0 < z) by (intros z; apply Rmin_case; lra).
    apply (is_RInt_derive (fun z => - RInt g 0 (/ z))); intros z [Hz%Pos _]; [| now apply smooth_continuous].
    auto_derive.
    + repeat split; [lra | eexists; now apply smooth_integral |].
      apply filter_forall. intros. now apply continuity_pt_filterlim, smooth_continuous.
    + replace (f z) with (f (/ / z)) by now rewrite Rinv_inv.
      rewrite H by now apply Rinv_0_lt_compat. field; lra.
  - assert (G := smooth_primitive g 0 Hg). set (F := RInt g 0) in *. auto_derive. apply G.
  - rewrite RInt_point. unfold zero; simpl. ring.
Qed.

(** The tangent of the double angle, which takes (-1, 1) onto the line. *)
Definition doubled (z : R) : R := 2 / (1 - z ^ 2) * z.

Lemma doubled_inverse u : 0 < u -> let z := sqrt (1 + u ^ 2) - u in 0 < z < 1 /\ doubled z = / u.
Proof.
  intros Hu z. assert (Square := sqrt_sqrt (1 + u ^ 2) ltac:(nra)). assert (Root := sqrt_pos (1 + u ^ 2)).
  assert (Hz : 0 < z < 1) by (unfold z; split; nra). split; [easy|].
  unfold doubled. replace (1 - z ^ 2) with (2 * u * z) by (unfold z; nra). field; lra.
Qed.

Lemma doubled_onto y : exists z, -1 < z < 1 /\ doubled z = y.
Proof.
  assert (Half : forall y, 0 < y -> exists z, 0 < z < 1 /\ doubled z = y).
  { intros x Hx%Rinv_0_lt_compat. rewrite <- (Rinv_inv x). eexists. now apply doubled_inverse. }
  unfold doubled in *. destruct (Rtotal_order y 0) as [Hy | [-> | Hy]].
  - destruct (Half (- y)) as (z & Hz & Y); [lra|]. exists (- z). replace ((- z) ^ 2) with (z ^ 2) by ring. lra.
  - exists 0. lra.
  - destruct (Half y Hy) as (z & Hz & Y). exists z. lra.
Qed.

Lemma unfolded f g : smooth f -> smooth g ->
  (forall z, -1 < z < 1 -> 2 * (1 + z ^ 2) / (1 - z ^ 2) ^ 2 * f (doubled z) = g z) -> has_integral f (RInt g 0 1).
Proof.
  intros Hf Hg H. apply (integral_by_limit _ (fun u => RInt g 0 (sqrt (1 + u ^ 2) - u))).
  - intros T HT%Rinv_0_lt_compat. destruct (doubled_inverse _ HT) as [Hb Y]. rewrite Rinv_inv in Y.
    set (b := sqrt _ - _) in *. rewrite <- Y. replace 0 with (doubled 0) at 1 by (unfold doubled; ring).
    apply (change_of_variable f g doubled (fun z => 2 * (1 + z ^ 2) / (1 - z ^ 2) ^ 2)); [easy | easy | lra |].
    intros z Hz. assert (0 < 1 - z ^ 2) by nra. split; [| split].
    + unfold doubled. auto_derive; [lra | field; lra].
    + auto_derive. nra.
    + apply H. lra.
  - assert (G := smooth_primitive g 0 Hg). set (F := RInt g 0) in *. auto_derive. repeat split; [apply G | lra].
  - replace (1 + 0 ^ 2) with 1 by ring. now rewrite sqrt_1, Rminus_0_r.
Qed.
