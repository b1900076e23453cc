(** Long decimals. Coq reads 1.25 as a real in quadratic time, and takes seconds for a thousand digits.
    1.25%long is the same number: its digits are kept as they are, and become 125/100 in the checker. *)

From Coq Require Import Reals QArith.

Variant long := Long (whole : Decimal.int) (fraction : Decimal.uint).

Definition rational (d : long) : Q :=
  let (whole, fraction) := d in
  Z.of_int (Decimal.app_int whole fraction) # Nat.iter (Decimal.nb_digits fraction) (Pos.mul 10) 1%positive.

Definition real (d : long) : R := Q2R (rational d).
Coercion real : long >-> R.

Definition parse (d : Decimal.decimal) := match d with Decimal.Decimal w f => Some (Long w f) | _ => None end.
Definition read (n : Number.number) := match n with Number.Decimal d => parse d | _ => None end.
Definition write (d : long) := let (w, f) := d in Number.Decimal (Decimal.Decimal w f).

Declare Scope long_scope.
Delimit Scope long_scope with long.
Number Notation long read write : long_scope.

Example the_same_numbers : (real 109.025%long = 109.025 /\ real (-0.50)%long = -0.50)%R.
Proof. split; reflexivity. Qed.
