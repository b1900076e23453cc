"""Where a statement that fails somewhere still holds: on an open set, or for a class of whole numbers.

This rests on samples. It only ever turns a refutation into the milder verdict "conditional".
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from itertools import combinations, islice, permutations
from random import Random
from typing import NamedTuple

from flint import fmpq

from landen.algebra.evaluation import evaluate
from landen.api.cases import as_predicate, counted_letters, whole_letters
from landen.api.claim import Claim, place_of
from landen.api.numbers import agrees
from landen.api.question import Question
from landen.api.solution import Solution
from landen.api.solving import solve
from landen.notation import tree
from landen.notation.tree import Expr, names_in, substituted
from landen.support.errors import LandenError

Sample = dict[str, fmpq]

_SAMPLES = 90  # at which the integral converges
_ENOUGH = 12  # of each outcome, where a sample is dear or the outcomes are explained
_DRAWS = 1500
_GREATEST = 12  # of the whole numbers that are drawn
_PRIME = 1009  # the denominator of a real sample, which makes agreement by chance unlikely


class Trait(NamedTuple):
    words: str
    test: Callable[[Sample], bool]


def where_it_holds(
    question: Question, claim: Claim, counterexample: Mapping[str, Expr], restricted: set[str]
) -> str | None:
    """In words. The `restricted` letters have stated conditions, so a further one does not excuse them."""
    whole = whole_letters(question, claim.value)
    good: list[Sample] = []
    bad: list[Sample] = []
    free = [name for name in question.parameters if name not in restricted]
    candidates = list(_traits(free, whole))
    for values, solution in islice(points_to_try(question, claim.value), _SAMPLES):
        with suppress(LandenError):
            if (holds := agrees(solution, substituted(claim.value, values))) is not None:
                (good if holds else bad).append(_sample(values))
        if min(len(good), len(bad)) < _ENOUGH or not _is_broad(good, whole):
            continue
        if not solution.is_rational or sum(_separates(trait, good, bad) for trait in candidates) == 1:
            break
    if not _is_broad(good, whole):
        return None
    if (point := _sample(counterexample)).keys() == {*question.parameters}:
        bad.append(point)
    if traits := _description(candidates, good, bad, whole):
        return f"it holds at each point tried with {' and '.join(trait.words for trait in traits)}"
    if restricted:
        return None
    example = place_of({name: tree.number(r) for name, r in good[0].items()})
    return f"it holds at {len(good)} of the points tried, as {example}"


def points_to_try(question: Question, claim: Expr) -> Iterator[tuple[dict[str, Expr], Solution]]:
    """Values of the letters that meet the conditions and at which the integral converges."""
    rng, seen = Random(0), set[str]()
    whole = whole_letters(question, claim)
    exponents = counted_letters(question.expression, claim) - whole
    tests = [*map(as_predicate, sorted(question.assumptions, key=tree.size))]  # the cheapest first
    for n in range(_DRAWS if question.parameters else 1):
        sample = {}
        for name in question.parameters:
            if name in whole or (name in exponents and n % 2):
                sample[name] = fmpq(rng.randint(-4 if name in question.integers else 0, _GREATEST))
            else:
                top = rng.choice([_PRIME // 8, _PRIME, _PRIME, 2 * _PRIME, 4 * _PRIME, 20 * _PRIME])
                sample[name] = fmpq(rng.randint(1, top) * (1 if n % 3 == 0 else rng.choice([1, -1])), _PRIME)
        if repr(sample) not in seen and all(test(sample) for test in tests):
            seen.add(repr(sample))
            values = {name: tree.number(r) for name, r in sample.items()}
            with suppress(LandenError):
                if (solution := solve(question.at(values))).is_finite:
                    yield values, solution


def _sample(values: Mapping[str, Expr]) -> Sample:
    """Those that are rational."""
    return {
        name: r for name, e in values.items() if not names_in(e) and (r := evaluate(e).rational()) is not None
    }


def _is_broad(good: list[Sample], whole: set[str]) -> bool:
    """Agreement at one point is not holding, and nor is agreement in the first few cases."""
    taken = [{abs(sample[name]) for sample in good} for name in whole]
    return len(good) >= 2 and all(len(own) >= 3 and 2 * max(own) > _GREATEST for own in taken)


def _separates(trait: Trait, good: list[Sample], bad: list[Sample]) -> bool:
    return all(map(trait.test, good)) and not any(map(trait.test, bad))


def _description(traits: list[Trait], good: list[Sample], bad: list[Sample], whole: set[str]) -> list[Trait]:
    """The fewest traits that no failure has, and that the most successes have."""
    masks = [[sum(t.test(s) << k for k, s in enumerate(group)) for group in (good, bad)] for t in traits]
    best, most = list[Trait](), 0
    for size in range(1, 4 if len(traits) < 80 else 3):
        for places in combinations(range(len(traits)), size):
            kept = failing = -1
            for place in places:
                kept, failing = kept & masks[place][0], failing & masks[place][1]
            if failing or kept.bit_count() <= most:
                continue
            inside = [sample for k, sample in enumerate(good) if kept >> k & 1]
            if bad and _is_broad(inside, whole):
                best, most = [traits[place] for place in places], len(inside)
        if 4 * most >= len(good):
            break
    return best


def _traits(letters: list[str], whole: set[str]) -> Iterator[Trait]:
    real = [name for name in letters if name not in whole]
    if len(real) > 1:
        yield Trait(f"{', '.join(real)} > 0", lambda s: all(s[name] > 0 for name in real))
    for name in letters:
        yield from _whole_traits(name) if name in whole else _real_traits(name)
    for a, b in permutations(letters, 2):
        if (a in whole) == (b in whole):
            yield from _pair_traits(a, b, a in whole)


def _real_traits(a: str) -> Iterator[Trait]:
    tests: dict[str, Callable[[fmpq], bool]] = {
        f"{a} > 0": lambda x: x > 0,
        f"{a} < 0": lambda x: x < 0,
        f"|{a}| < 1": lambda x: abs(x) < 1,
        f"|{a}| > 1": lambda x: abs(x) > 1,
        f"{a} > 1": lambda x: x > 1,
        f"{a} < 1": lambda x: x < 1,
        f"{a} > -1": lambda x: x > -1,
        f"{a} != 0": lambda x: x != 0,
        f"{a} a whole number": lambda x: x.q == 1,
    }
    return (_on_one(words, a, test) for words, test in tests.items())


def _whole_traits(n: str) -> Iterator[Trait]:
    def at_least(least: int) -> Trait:
        return _on_one(f"{n} >= {least}", n, lambda x: x >= least)

    def in_class(words: str, rest: int, modulus: int) -> Trait:
        return _on_one(words, n, lambda x: x.p % modulus == rest)

    yield from map(at_least, range(4))
    yield _on_one(f"{n} != 0", n, lambda x: x != 0)
    yield from (in_class(f"{n} even", 0, 2), in_class(f"{n} odd", 1, 2))
    yield from (in_class(f"{n} = {r} mod {m}", r, m) for m in (3, 4) for r in range(m))


def _on_one(words: str, name: str, test: Callable[[fmpq], bool]) -> Trait:
    return Trait(words, lambda sample: test(sample[name]))


def _pair_traits(a: str, b: str, are_whole: bool) -> Iterator[Trait]:
    yield Trait(f"{a} > {b}", lambda s: s[a] > s[b])
    if are_whole:
        yield Trait(f"{a} >= {b}", lambda s: s[a] >= s[b])
    else:
        yield Trait(f"|{a}| > |{b}|", lambda s: abs(s[a]) > abs(s[b]))
    if a < b:
        yield Trait(f"{a} != {b}", lambda s: s[a] != s[b])
        yield Trait(f"{a}*{b} > 0", lambda s: s[a] * s[b] > 0)
