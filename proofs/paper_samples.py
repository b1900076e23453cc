"""Coq goals that hold exactly if the definitions in coq/Paper.v agree with `landen.theorems` on samples.

The definitions are over the real numbers, where Coq cannot compute. So each goal is an equation with Python's
answer on its right. Coq expands the sums on its left, and decides the equation by `field`.
"""

import random
from collections.abc import Iterable, Iterator, Sequence

from flint import fmpq, fmpq_mpoly

from landen import theorems
from landen.theorems import EvenFunction, NormalizedStep, Surd

HEADER = """\
From Coq Require Import Reals List Lra.
Require Import Statements Paper.
Require Quartic.
Import ListNotations.
Open Scope R_scope.

Definition entries (l : list R) (j : nat) : R := nth j l 0.

Fixpoint whole_binom (n k : nat) : Z :=
  match k, n with O, _ => 1 | S _, O => 0 | S k', S n' => whole_binom n' k' + whole_binom n' k end.

Lemma binom_is n : forall k v, whole_binom n k = v -> binom n k = IZR v.
Proof. induction n; intros [|k] v <-; try easy. simpl. rewrite plus_IZR. f_equal; now apply IHn. Qed.

Ltac expand :=
  cbv -[Rplus Rminus Ropp Rmult Rdiv Rinv IZR pow Rpower sqrt PI binom];
  repeat match goal with |- context [binom ?n ?k] =>
    let v := eval vm_compute in (whole_binom n k) in rewrite (binom_is n k v eq_refl) end.

Ltac same_polynomial := intros; expand; field.

Lemma times_root p x y v : 0 < y -> x = v * y -> p * x / y = p * v.
Proof. intros H ->. field. lra. Qed.

Ltac same_quartic :=
  rewrite Quartic.quartic_by_a_root by lra;
  apply times_root; [apply Rmult_lt_0_compat; [apply pow_lt | apply sqrt_lt_R0]; lra |];
  match goal with |- _ = ?c * sqrt ?x * (?y * sqrt ?x) =>
    transitivity (c * y * (sqrt x * sqrt x)); [rewrite sqrt_sqrt by lra; same_polynomial | ring] end.

Lemma next_power q e : 0 < q -> Rpower q e * q = Rpower q (e + 1).
Proof. intros H. now rewrite Rpower_plus, Rpower_1. Qed.

(* The power of Q(1) may stand above or below the line, and `phi` may have cancelled one factor Q(1). *)
Ltac same_radical :=
  intros; expand;
  match goal with |- ?ours = _ / Rpower ?q ?e => match ours with context [Rpower ?q' ?e'] =>
    assert (0 < q) by lra; assert (0 < Rpower q e) by apply exp_pos;
    let is power := replace (Rpower q' e') with power
      by (rewrite ?(next_power q e), <- ?Rpower_Ropp by easy; f_equal; field)
    in first [is (Rpower q e) | is (/ Rpower q e) | is (Rpower q e * q) | is (/ (Rpower q e * q))]
  end end;
  field; lra.
"""

# One for each statement of Paper.v. Each makes it false, and must make its proof fail.
MUTATIONS = [
    ("4 ^ j * binom (M - n + j)", "2 ^ j * binom (M - n + j)"),
    ("(n <= 2 * p * (m + 1) - 1)%nat", "(n <= 2 * p * (m + 1))%nat"),
    ("4 ^ i / 2 ^ m", "4 ^ i / 4 ^ m"),
    ("binom (2 * m - 2 * j) (m - j)", "binom (2 * m - 2 * j - 1) (m - j)"),  # Theorem 3.1 as printed
    ("/ (2 ^ (2 * i - 1) * Rpower", "/ (2 ^ (2 * i) * Rpower"),  # Theorem 5.1 as printed
    ("(1 <= j <= p + 1)%nat -> 0 < d j", "(1 <= j <= p)%nat -> 0 < d j"),
]

Coefficient = int | fmpq | fmpq_mpoly


def _entries(values: Iterable[Coefficient | str]) -> str:
    return f"(entries [{'; '.join(map(str, values))}])"


def _even(descending: Sequence[Coefficient]) -> str:
    return " + ".join(f"({c}) * z ^ {2 * k}" for k, c in enumerate(reversed(descending)))


def _goal(claim: str, tactic: str) -> str:
    return f"Goal {claim}. Proof. {tactic}. Qed."


def _polynomial(ours: str, descending: Sequence[Coefficient]) -> str:
    return _goal(f"forall z, {ours} z = {_even(descending)}", "same_polynomial")


def _rationals(rng: random.Random, count: int, least: int = -99) -> list[fmpq]:
    return [fmpq(rng.randint(least, 99) or 1, rng.randint(1, 4)) for _ in range(count)]


def _reduction(rng: random.Random) -> Iterator[str]:
    for p in range(1, 7):
        d = _rationals(rng, p)
        ours = _entries([0, *d, 1])  # d starts at d₁
        yield _polynomial(f"D {p} {ours}", theorems.symmetric_denominator(d))
        yield _polynomial(f"E {p} {ours}", theorems.reduced_denominator(d))
    for p, m in [(1, 0), (1, 1), (1, 4), (2, 0), (2, 2), (3, 1), (5, 0)]:
        length = (m + 1) * p
        n = rng.randrange(2 * length)
        yield _goal(f"mirror_index {n} {p} {m} = {theorems.mirror_index(n, p, m)}%nat", "reflexivity")
        c, d = _rationals(rng, 2 * length), _rationals(rng, p)
        image = theorems.reduce_symmetric(EvenFunction(b=c[::-1], a=theorems.symmetric_denominator(d), m=m))
        yield _polynomial(f"even_poly {length - 1} (reduced_numerator {m} {p} {_entries(c)})", image.b)
        yield _polynomial(f"E {p} {_entries([0, *d, 1])}", image.a)


def _quartic(rng: random.Random) -> Iterator[str]:
    indices = [(n, m) for m in range(3) for n in range(2 * m + 2)] + [(0, 5), (3, 6), (7, 6), (11, 5)]
    for n, m in indices:
        a = fmpq(rng.randint(1, 40), rng.randint(7, 13)) - 1
        ratio = (theorems.quartic(n, m, a) / Surd(8 * (1 + a)).sqrt()).rational()
        yield _goal(f"quartic {n} {m} ({a}) = PI * (({ratio}) * sqrt (8 * (1 + ({a}))))", "same_quartic")


def _image(step: NormalizedStep, a: str, b: str, given: str = "") -> Iterator[str]:
    p = len(step.b)
    ours = [*(f"a_plus {p} {a} {i}" for i in range(1, p)), *(f"b_plus {p} {a} {b} {i}" for i in range(p))]
    for name, (c, exponent) in zip(ours, step.a + step.b, strict=True):
        yield _goal(f"{given}{name} = ({c}) / Rpower ({step.base}) ({exponent})", "same_radical")


def _landen(rng: random.Random) -> Iterator[str]:
    for p in (1, 2, 3, 6):
        f = EvenFunction(b=_rationals(rng, p), a=[1, *_rationals(rng, p - 1, least=1), 1])
        a, b, symmetric = _entries(f.a), _entries(f.b), theorems.symmetrize(f)
        yield _polynomial(f"even_poly {2 * p - 1} (fun j => c_of {p} {a} {b} ({2 * p - 1} - j))", symmetric.b)
        yield _polynomial(f"D {p} (d_of {p} {a})", symmetric.a)
        yield from _image(theorems.normalized_step(f), a, b)
    for p in (2, 3, 4):
        step = theorems.phi(p)
        above, below = [f"b{i}" for i in range(p)], [f"a{i}" for i in range(1, p)]
        given = f"forall {' '.join(below + above)} : R, 0 < {step.base} -> "
        yield from _image(step, _entries([1, *below, 1]), _entries(above), given)


def goals() -> Iterator[str]:
    """Complete Coq commands, to be compiled after HEADER."""
    rng = random.Random(1)
    yield from _reduction(rng)
    yield from _quartic(rng)
    yield from _landen(rng)
