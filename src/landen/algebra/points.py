"""Values of the parameters inside a region."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice
from random import Random

from flint import fmpq

from landen.algebra.field import Field, Point
from landen.algebra.region import Condition, Region
from landen.support.errors import LimitError

_TRIALS = 400
_QUICK_TRIALS = 12


def points_in(region: Region) -> Iterator[Point]:
    """First one on each branch of the field's arctangents."""
    return _inside(region, chain(_cell_points(region), trial_points(len(region.field.parameters))))


def some_points_in(region: Region) -> Iterator[Point]:
    """The same, with a few cheap trials first."""
    trials = trial_points(len(region.field.parameters))
    return _inside(region, chain(islice(trials, _QUICK_TRIALS), _cell_points(region), trials))


def trial_points(parameters: int) -> Iterator[Point]:
    """Rational values, the same on each run: small and positive at first, then of any sign and size."""
    rng = Random(0)
    for n in range(_TRIALS):
        top, bottom = (5, 1) if n < 8 else (9, 3)
        if n >= 100:
            top, bottom = 10 ** rng.randint(1, 4), 10 ** rng.randint(0, 2)
        signs = (1,) if n < 2 or n % 4 == 3 else (1, -1)
        yield {
            place: fmpq(rng.choice(signs) * rng.randint(1, top), rng.randint(1, bottom))
            for place in range(1, parameters + 1)
        }


def _cell_points(region: Region) -> Iterator[Point]:
    options = (option for clause in region.clauses for option in clause.options)
    boundaries = [condition.polynomial() for condition in chain(region.conditions, *options)]
    arguments = [p for g in region.field.generators if g.head == "atan" for p in g.argument]
    with suppress(LimitError):
        yield from region.cells([p for p in boundaries + arguments if 0 not in region.field.closure(p)])


def _inside(region: Region, candidates: Iterable[Point]) -> Iterator[Point]:
    field = region.field
    for candidate in candidates:
        point = {i: candidate.get(i, fmpq(1)) for i in range(1, len(field.parameters) + 1)}
        if _meets(field, point, region.conditions) and all(
            any(_meets(field, point, option) for option in clause.options) for clause in region.clauses
        ):
            yield point


def _meets(field: Field, point: Point, conditions: list[Condition]) -> bool:
    """Visibly so, which leaves out the boundaries."""
    sides = ((c.side, field.visible_sign(c.polynomial(), 128, point)) for c in conditions)
    return all(found > 0 if side else found for side, found in sides)
