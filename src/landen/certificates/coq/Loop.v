(** The iteration with radii, on the big integers of Bignums. *)

From Coq Require Import Reals ZArith List Lia Lra.
From Bignums Require Import BigZ.
Require Import Iteration Polynomials Rounding Circle.
Import ListNotations.
Open Scope Z_scope.

(** * The operations of Iteration.v once more, and that they agree *)

Module Big.
Open Scope bigZ_scope.
Fixpoint add (p q : list bigZ) :=
  match p, q with c :: p', d :: q' => c + d :: add p' q' | [], _ => q | _, [] => p end.
Definition times c (p : list bigZ) := map (BigZ.mul c) p.
Fixpoint mul p q := match p with [] => [] | c :: p' => add (times c q) (0 :: mul p' q) end.
Fixpoint evens (p : list bigZ) := match p with [] => [] | c :: p' => c :: odds p' end
with odds (p : list bigZ) := match p with [] => [] | _ :: p' => evens p' end.
Fixpoint shifted p := match p with [] => [] | c :: p' => add (c :: []) (mul [2; 1] (shifted p')) end.
Definition step A B := shifted (add (mul (evens A) (evens B)) (times (-1) (0 :: mul (odds A) (odds B)))).
Fixpoint norm p := match p with [] => 0 | c :: p' => BigZ.abs c + 2 * norm p' end.
Fixpoint trim (p : list bigZ) :=
  match p with [] => [] | c :: p' => match trim p' with [] => if c =? 0 then [] else c :: [] | q => c :: q end end.
End Big.

Notation int := BigZ.to_Z.
Definition small := map int.

Lemma small_add p : forall q, small (Big.add p q) = add (small p) (small q).
Proof. induction p; intros [|d q]; simpl; try easy. now rewrite IHp, BigZ.spec_add. Qed.

Lemma small_times c p : small (Big.times c p) = times (int c) (small p).
Proof. induction p; simpl; [easy|]. now rewrite IHp, BigZ.spec_mul. Qed.

Lemma small_mul p q : small (Big.mul p q) = mul (small p) (small q).
Proof. induction p; cbn [Big.mul]; [easy|]. rewrite small_add, small_times. simpl. now rewrite IHp. Qed.

Lemma small_parts p : small (Big.evens p) = evens (small p) /\ small (Big.odds p) = odds (small p).
Proof. induction p as [|c p [E O]]; simpl; [easy|]. now rewrite E, O. Qed.

Lemma small_shifted p : small (Big.shifted p) = shifted (small p).
Proof. induction p; cbn [Big.shifted]; [easy|]. now rewrite small_add, small_mul, IHp. Qed.

Lemma small_step A B : small (Big.step A B) = step (small A) (small B).
Proof.
  unfold Big.step. rewrite small_shifted, small_add, small_times.
  change (small (?c :: ?p)) with (0 :: small p). rewrite !small_mul.
  now rewrite !(proj1 (small_parts _)), !(proj2 (small_parts _)).
Qed.

Lemma small_norm p : int (Big.norm p) = norm (small p).
Proof. induction p; cbn [Big.norm]; [easy|]. now rewrite BigZ.spec_add, BigZ.spec_abs, BigZ.spec_mul, IHp. Qed.

Lemma small_trim p x : value (small (Big.trim p)) x = value (small p) x.
Proof.
  induction p as [|c p IH]; [easy|]. cbn [Big.trim]. change (small (c :: p)) with (int c :: small p).
  cbn [value]. rewrite <- IH. destruct (Big.trim p); [|easy]. rewrite BigZ.spec_eqb. change (int 0) with 0.
  destruct (Z.eqb_spec (int c) 0) as [->|]; simpl; ring.
Qed.

(** * Polynomials with a radius *)

Definition ball : Type := list bigZ * bigZ.
Definition around (A : poly) (e : Z) (a : ball) := near A e (small (fst a)) (int (snd a)).

Lemma near_same A e a a' r : (forall x, value a' x = value a x) -> near A e a r -> near A e a' r.
Proof.
  intros Same [He H]. split; [easy|]. rewrite <- H. apply norm_same. intros x.
  now rewrite !value_sub, !value_times, Same.
Qed.

Definition exact (A : poly) : ball := (map BigZ.of_Z A, 0%bigZ).

Lemma around_exact A : around A 1 (exact A).
Proof.
  split; [easy|]. rewrite (norm_same _ []); [easy|]. intros x. rewrite value_sub, value_times. cbn [exact fst].
  unfold small. rewrite map_map, (map_ext _ _ BigZ.spec_of_Z), map_id. simpl; ring.
Qed.

Definition stepped (a b : ball) : ball :=
  (Big.trim (Big.step (fst a) (fst b)), snd a * (Big.norm (fst b) + snd b) + Big.norm (fst a) * snd b)%bigZ.

Lemma around_stepped A B e a b : around A e a -> around B e b -> around (step A B) (e * e) (stepped a b).
Proof.
  intros Ha Hb. apply (near_same _ _ _ _ _ (small_trim _)). cbn [stepped snd].
  rewrite small_step, BigZ.spec_add, !BigZ.spec_mul, BigZ.spec_add, !small_norm.
  now apply through_a_step.
Qed.

Definition cut (shift : bigZ) (a : ball) : ball :=
  (map (fun c => BigZ.shiftr c shift) (fst a),
   BigZ.shiftr (snd a) shift + BigZ.of_Z (2 ^ Z.of_nat (length (fst a))))%bigZ.

Lemma around_cut A e a shift : 0 <= int shift -> around A e a -> around A (e * 2 ^ int shift) (cut shift a).
Proof.
  intros Hs Ha. unfold around. cbn [cut fst snd].
  rewrite BigZ.spec_add, BigZ.spec_of_Z, BigZ.spec_shiftr, Z.shiftr_div_pow2, <- (map_length int) by easy.
  assert (D : 0 < 2 ^ int shift) by now apply Z.pow_pos_nonneg.
  apply (through_a_cut A e (small (fst a))); auto; [unfold small; now rewrite !map_length|].
  clear Ha. induction (fst a) as [|c p IH]; intros [|i]; cbn [small map nth]; try lia; [|apply IH].
  rewrite BigZ.spec_shiftr, Z.shiftr_div_pow2, <- Z.mod_eq by lia. pose (Z.mod_pos_bound (int c) _ D). lia.
Qed.

(** The constant term, with all the others taken into the radius. *)
Definition constant (a : ball) : bigZ * bigZ := (hd 0 (fst a), snd a + 2 * Big.norm (tl (fst a)))%bigZ.

Lemma near_its_constant A e a : around A e a -> near A e (int (fst (constant a)) :: []) (int (snd (constant a))).
Proof.
  intros [He H]. split; [easy|]. cbn [constant fst snd]. rewrite BigZ.spec_add, BigZ.spec_mul, small_norm.
  rewrite (norm_same _ (add (sub A (times e (small (fst a)))) (times e (0 :: small (tl (fst a)))))).
  - rewrite norm_add, norm_times. cbn [norm]. change (int 2) with 2. lia.
  - intros x. rewrite value_add, !value_sub, !value_times.
    destruct a as [[|c p] r]; cbn [fst hd tl small map value]; [change (int 0) with 0 | unfold small]; ring.
Qed.

(** * The loop. Both polynomials are divided by the same power of 2, so their quotient needs no scale. *)

Fixpoint loop (bits : bigZ) (n : nat) (a b : ball) : ball * ball :=
  match n with
  | O => (a, b)
  | S n' =>
    let a' := stepped a b in let b' := stepped b b in
    let shift := (BigZ.log2 (Big.norm (fst b')) - bits)%bigZ in
    if (0 <? shift)%bigZ then loop bits n' (cut shift a') (cut shift b') else loop bits n' a' b'
  end.

Open Scope R_scope.

(** What balls for the two constants say of the mean. *)
Definition bound_the_mean (A B : poly) (a b : bigZ * bigZ) :=
  (int (snd b) < int (fst b))%Z ->
  no_zero B /\ forall low high,
    (forall u v, Rabs (u - IZR (int (fst a))) <= IZR (int (snd a)) -> Rabs (v - IZR (int (fst b))) <= IZR (int (snd b)) ->
       low <= u / v <= high) ->
    low <= mean A B <= high.

Lemma loop_sound bits n : forall A B e a b, around A e a -> around B e b ->
  bound_the_mean A B (constant (fst (loop bits n a b))) (constant (snd (loop bits n a b))).
Proof.
  induction n as [|n IH]; intros A B e a b Ha Hb; cbn [loop].
  - intros Away. assert (0 < IZR e) by apply IZR_lt, Ha. apply near_its_constant in Ha, Hb.
    destruct (stopping_bound _ _ _ _ _ _ _ _ Ha Hb) as [NZ Bound]; [cbn [fst snd] in *; lia|]. split; [easy|].
    intros low high Quotients. specialize (Bound low high Quotients).
    replace (IZR e / IZR e) with 1 in Bound by (field; lra). lra.
  - assert (Back : forall x y, bound_the_mean (step A B) (step B B) x y -> bound_the_mean A B x y).
    { intros x y H Away. destruct (H Away) as [NZ Bound]. apply keeps_the_zeros in NZ.
      now rewrite keeps_the_mean in Bound. }
    apply Back. rewrite BigZ.spec_ltb. set (shift := (_ - bits)%bigZ). change (int 0) with 0%Z.
    pose proof (around_stepped _ _ _ _ _ Ha Hb). pose proof (around_stepped _ _ _ _ _ Hb Hb). clearbody shift.
    destruct (Z.ltb_spec 0 (int shift)) as [Positive|_]; [|now apply (IH _ _ (e * e)%Z)].
    apply (IH _ _ (e * e * 2 ^ int shift)%Z); apply around_cut; auto using Z.lt_le_incl.
Qed.

Definition iterate (bits steps : Z) (A B : poly) :=
  let last := loop (BigZ.of_Z bits) (Z.to_nat steps) (exact A) (exact B) in (constant (fst last), constant (snd last)).

Theorem iterate_sound bits steps A B : bound_the_mean A B (fst (iterate bits steps A B)) (snd (iterate bits steps A B)).
Proof. apply (loop_sound _ _ _ _ 1%Z); apply around_exact. Qed.
