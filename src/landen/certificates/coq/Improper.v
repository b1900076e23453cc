(** A quotient without real poles, which decays like 1/x², has improper integrals. *)

From Coq Require Import Reals ZArith List Lia Lra.
From Coquelicot Require Import Coquelicot.
Require Import Iteration Polynomials Circle Functions.
Import ListNotations.
Open Scope R_scope.

Definition is_primitive (F f : R -> R) := forall x, is_derive F x (f x) /\ continuous f x.

Lemma integral_of_primitive F f a b : is_primitive F f -> is_RInt f a b (F b - F a).
Proof. intros H. apply (is_RInt_derive F f); intros; apply H. Qed.

(** The limits may be any filters, such as those at infinity or at a point. *)
Lemma improper_of_primitive (F f : R -> R) (from to : (R -> Prop) -> Prop) (a b : R) (inside : R -> Prop) :
  Filter from -> Filter to -> from inside -> to inside ->
  (forall x y, inside x -> inside y -> is_RInt f x y (F y - F x)) ->
  filterlim F from (locally a) -> filterlim F to (locally b) -> is_RInt_gen f from to (b - a).
Proof.
  intros From To Ia Ib H La Lb P [eps HP]. set (half := pos_div_2 eps).
  apply (Filter_prod _ _ _ (fun x => inside x /\ ball a half (F x)) (fun y => inside y /\ ball b half (F y))).
  1-2: apply filter_and; [easy|].
  - apply (La (ball a half)), locally_ball.
  - apply (Lb (ball b half)), locally_ball.
  - intros x y [Ix Hx] [Iy Hy]. exists (F y - F x). split; [now apply H|]. apply HP.
    change (Rabs (F x - a) < eps / 2) in Hx. change (Rabs (F y - b) < eps / 2) in Hy.
    change (Rabs (F y - F x - (b - a)) < eps). revert Hx Hy. split_Rabs; lra.
Qed.

Lemma filterlim_at_point (F : R -> R) a : filterlim F (at_point a) (locally (F a)).
Proof. intros P H. exact (locally_singleton _ _ H). Qed.

(** y^n p(x/y), for p of degree at most n. *)
Fixpoint homogeneous (n : nat) (p : poly) (x y : R) : R :=
  match p with [] => 0 | c :: p' => IZR c * y ^ n + x * homogeneous (n - 1) p' x y end.

Lemma homogeneous_value p x y : forall n, (length p <= n + 1)%nat -> homogeneous n p (x * y) y = y ^ n * value p x.
Proof.
  induction p as [|c p IH]; intros n H; cbn [homogeneous]; [simpl; ring|].
  rewrite IH by (simpl in H; lia). destruct n.
  - destruct p; [simpl; ring | simpl in H; lia].
  - replace (S n - 1)%nat with n by lia. simpl; ring.
Qed.

Lemma homogeneous_leading p x : forall n, length p = S n -> homogeneous n p x 0 = IZR (last p 0%Z) * x ^ n.
Proof.
  induction p as [|c p IH]; intros n H; [easy|]. cbn [homogeneous]. destruct n.
  - destruct p; [simpl; ring | easy].
  - replace (S n - 1)%nat with n by lia. rewrite IH by (simpl in H; lia). destruct p; [easy | simpl; ring].
Qed.

Lemma homogeneous_smooth p t : forall n, ex_derive (fun t => homogeneous n p (sin t) (cos t)) t.
Proof.
  induction p as [|c p IH]; intros n; cbn [homogeneous]; [now auto_derive|].
  apply (ex_derive_plus (fun t => IZR c * cos t ^ n)); [now auto_derive|].
  apply (ex_derive_mult sin); [now auto_derive | apply IH].
Qed.

Lemma atan_at_infinity : is_lim atan p_infty (PI / 2).
Proof.
  apply (is_lim_ext_loc (fun x => PI / 2 - atan (/ x))).
  - exists 0. intros x H. rewrite atan_inv by easy. ring.
  - replace (Finite (PI / 2)) with (Finite (PI / 2 - atan 0)) by (rewrite atan_0; f_equal; ring).
    apply (is_lim_comp_continuous (fun x => / x) (fun u => PI / 2 - atan u)).
    + apply (is_lim_inv (fun x => x) p_infty p_infty); [apply is_lim_id | easy].
    + apply (ex_derive_continuous (fun u => PI / 2 - atan u)). now auto_derive.
Qed.

Lemma atan_at_minus_infinity : is_lim atan m_infty (- (PI / 2)).
Proof.
  apply (is_lim_ext (fun x => - atan (- x))); [intros; rewrite atan_opp; ring|].
  apply (is_lim_opp _ _ (PI / 2)). apply (filterlim_comp _ _ _ Ropp atan _ (Rbar_locally' p_infty)).
  - intros P [M H]. exists (- M). intros x Hx. apply H. lra.
  - apply atan_at_infinity.
Qed.

(** With x = tan t the integrand becomes a function that is continuous for all t. *)
Lemma primitive_with_limits n P Q f :
  (length P <= n + 1)%nat -> length Q = (n + 3)%nat -> last Q 0%Z <> 0%Z ->
  (forall x, value Q x <> 0 /\ f x = value P x / value Q x) ->
  exists (F : R -> R) (a b : R), is_primitive F f /\ is_lim F m_infty a /\ is_lim F p_infty b.
Proof.
  intros LP LQ Lead H. set (g t := homogeneous n P (sin t) (cos t) / homogeneous (n + 2) Q (sin t) (cos t)).
  assert (Below : forall t, homogeneous (n + 2) Q (sin t) (cos t) <> 0).
  { intros t. destruct (Req_dec (cos t) 0) as [Z|NZ].
    - rewrite Z, homogeneous_leading by lia. apply Rmult_integral_contrapositive_currified; [now apply not_0_IZR|].
      apply pow_nonzero. intros S. now apply (cos_sin_0 t).
    - replace (sin t) with (sin t / cos t * cos t) by now field. rewrite homogeneous_value by lia.
      apply Rmult_integral_contrapositive_currified; [now apply pow_nonzero | apply H]. }
  assert (C : forall t, continuous g t).
  { intros t. apply (ex_derive_continuous g), ex_derive_div; auto using homogeneous_smooth. }
  assert (D : forall t, is_derive (RInt g 0) t (g t)).
  { intros t. apply (is_derive_RInt g (RInt g 0) 0); [|easy]. apply filter_forall. intros u.
    now apply (RInt_correct g), ex_RInt_continuous. }
  assert (E : forall x, f x = / (1 + x ^ 2) * g (atan x)).
  { intros x. destruct (H x) as [NZ ->]. unfold g. rewrite sin_atan, cos_atan.
    assert (S : 0 < 1 + x²) by (unfold Rsqr; nra). pose proof (sqrt_lt_R0 _ S) as Root.
    replace (1 + x ^ 2) with (sqrt (1 + x²) * sqrt (1 + x²)) by (rewrite sqrt_sqrt; unfold Rsqr in *; lra).
    set (r := sqrt _) in *. replace (x / r) with (x * (1 / r)) by (field; lra).
    rewrite !homogeneous_value, pow_add by lia.
    assert ((1 / r) ^ n <> 0) by (apply pow_nonzero, Rgt_not_eq, Rdiv_lt_0_compat; lra).
    field. repeat split; auto; lra. }
  exists (fun x => RInt g 0 (atan x)), (RInt g 0 (- (PI / 2))), (RInt g 0 (PI / 2)). split; [intros x|]; split.
  - rewrite E. apply (is_derive_comp (RInt g 0) atan); [apply D|]. auto_derive; [easy | field; nra].
  - apply (continuous_ext (fun x => value P x / value Q x)); [intros; symmetry; apply H|].
    apply (ex_derive_continuous (fun x => value P x / value Q x)), ex_derive_div; try apply value_smooth. apply H.
  - apply is_lim_comp_continuous; [apply atan_at_minus_infinity|].
    apply (ex_derive_continuous (RInt g 0)). eexists. apply D.
  - apply is_lim_comp_continuous; [apply atan_at_infinity|].
    apply (ex_derive_continuous (RInt g 0)). eexists. apply D.
Qed.

(** The folded and scaled integral tends to the one over the line. *)
Lemma folded_limit (F f h : R -> R) (a b c l : R) :
  is_primitive F f -> is_lim F m_infty a -> is_lim F p_infty b -> 0 < c ->
  (forall z, c * (f (c * z) + f (- (c * z))) = 2 * h z) ->
  is_lim (fun T => RInt h 0 T) p_infty l -> b - a = 2 * l.
Proof.
  intros H La Lb Hc E L.
  assert (Finite : forall T, (F (c * T) - F (- c * T)) / 2 = RInt h 0 T).
  { intros T. symmetry. apply is_RInt_unique.
    pose (Side k := is_RInt_comp_lin f k 0 0 T _ (integral_of_primitive F f _ _ H)).
    pose (Both := is_RInt_scal _ _ _ (/ 2) _ (is_RInt_minus _ _ _ _ _ _ (Side c) (Side (- c)))).
    replace (_ / 2) with (/ 2 * (F (c * T + 0) - F (c * 0 + 0) - (F (- c * T + 0) - F (- c * 0 + 0))))
      by (rewrite !Rmult_0_r, !Rplus_0_r; field).
    eapply is_RInt_ext; [|exact Both]. intros z _. specialize (E z).
    change (/ 2 * (c * f (c * z + 0) - - c * f (- c * z + 0)) = h z).
    rewrite !Rplus_0_r, <- !Ropp_mult_distr_l. lra. }
  assert (Limit : is_lim (fun T => RInt h 0 T) p_infty ((b - a) / 2)).
  { apply (is_lim_ext _ _ _ _ Finite), (is_lim_scal_r _ (/ 2) _ (b - a)), is_lim_minus'.
    - apply (filterlim_comp _ _ _ (Rmult c) F _ (Rbar_locally' p_infty)); [|exact Lb].
      intros P [M HP]. exists (M / c). intros x Hx. apply HP. apply Rlt_div_l in Hx; lra.
    - apply (filterlim_comp _ _ _ (Rmult (- c)) F _ (Rbar_locally' m_infty)); [|exact La].
      intros P [M HP]. exists (- M / c). intros x Hx. apply HP. apply Rlt_div_l in Hx; lra. }
  apply is_lim_unique in L, Limit. rewrite L in Limit. injection Limit. lra.
Qed.

(** For an even function the two halves are equal. *)
Lemma half_of_even (F f : R -> R) (a b : R) :
  is_primitive F f -> is_lim F m_infty a -> is_lim F p_infty b -> (forall x, f (- x) = f x) ->
  b - a = 2 * (b - F 0).
Proof.
  intros H La Lb Even. apply (folded_limit F f f a b 1); auto; [lra | |].
  - intros z. rewrite Even, !Rmult_1_l. ring.
  - apply (is_lim_ext (fun T => F T - F 0)); [|apply is_lim_minus'; [easy | apply is_lim_const]].
    intros T. symmetry. now apply is_RInt_unique, integral_of_primitive.
Qed.
