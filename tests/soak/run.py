"""From a seed and an index to a judged case, and from many of those to a report."""

import time
import traceback
from collections import Counter, defaultdict
from functools import partial
from random import Random
from typing import NamedTuple

from . import cases, elementary, families
from .arithmetic import Unsure, mp
from .judge import judge_case
from .judge_antiderivative import judge_antiderivative
from .judge_elementary import judge_elementary
from .judge_family import judge_family
from .trial import Trial, Wrong
from .watchdog import Lost, supervised

_JUDGES = {
    "rational": judge_case,
    "irrational": judge_case,
    "parameters": judge_family,
    "antiderivatives": judge_antiderivative,
    **dict.fromkeys(elementary.GROUPS, judge_elementary),
}
GROUPS = tuple(_JUDGES)
_BITS = (384, 1536, 6144)
_NOT_DECIDED = ("refused", "undecided", "unjudged")


class Judged(NamedTuple):
    outcomes: list  # of (question, outcome)
    fault: str | None = None
    details: str = ""
    seconds: float = 0


def group_of(index):
    """Of twenty cases in a row, two have parameters, and one each is irrational, an antiderivative, or
    not rational at all. The groups of those last take turns."""
    if index % 20 == 8:
        return list(elementary.GROUPS)[index // 20 % len(elementary.GROUPS)]
    return {0: "parameters", 11: "parameters", 5: "irrational", 16: "antiderivatives"}.get(
        index % 20, "rational"
    )


def draw(seed, index):
    rng, group = Random(f"{seed} {index}"), group_of(index)
    if group in elementary.GROUPS:
        return elementary.draw(rng, group)
    if group == "parameters":
        return families.textbook(rng) if rng.random() < 0.25 else families.built(rng)
    if group == "antiderivatives" and rng.random() < 0.5:
        return families.built(rng)._replace(kind="antiderivative", lower="0", upper="1", assume=[])
    return cases.draw(rng, cases.IRRATIONAL if group == "irrational" else cases.RATIONAL)


def judged(seed, index, show=None):
    start, trial = time.process_time(), Trial(show)
    judge = _JUDGES[group_of(index)]
    try:
        _settle(trial, lambda: judge(trial, Random(f"{seed} {index} questions"), draw(seed, index)))
    except Wrong as wrong:
        fault, details = wrong.args
    except Exception as error:
        fault, details = type(error).__name__, "".join(traceback.format_exception(error, limit=-2)).strip()
    else:
        return Judged(trial.outcomes, seconds=time.process_time() - start)
    return Judged([("any", "FAILED")], fault, f"{trial.last_call}: {details}", time.process_time() - start)


def _settle(trial, judge):
    """Agreement with the product confirms the oracle. A disagreement must stand at a higher precision."""
    for bits in _BITS:
        trial.outcomes = []
        try:
            with mp.workprec(bits):
                return judge()
        except Unsure:
            continue
        except Wrong:
            if bits > _BITS[0]:
                raise
    return trial.note("any", "unjudged")


class Report:
    def __init__(self, seed):
        self.seed, self.failures = seed, []
        self.cases, self.seconds, self.faults = Counter(), Counter(), Counter()
        self.by_kind, self.by_question = defaultdict(Counter), defaultdict(Counter)

    def add(self, index, result):
        """Returns the lines about a failure, or None."""
        if isinstance(result, Lost):
            result = Judged([("any", "FAILED")], *result)
        case, group = draw(self.seed, index), group_of(index)
        self.cases[case.kind] += 1
        self.seconds[case.kind] += result.seconds
        for question, outcome in result.outcomes:
            self.by_kind[case.kind][outcome] += 1
            self.by_question[f"{group}: {question}"][outcome] += 1
        if result.fault is None:
            return None
        self.faults[f"{group}: {result.fault}"] += 1
        self.failures.append(
            f"make soak SEED={self.seed} ONLY={index}  # {result.fault}\n"
            f"  {case.integrand} from {case.lower} to {case.upper}\n  {result.details}"
        )
        return self.failures[-1]

    def count(self, outcome):
        return sum(counts[outcome] for counts in self.by_kind.values())

    def share_decided(self, question):
        counts = self.by_question[question]
        return 1 - sum(counts[outcome] for outcome in _NOT_DECIDED) / counts.total()

    def __str__(self):
        def listed(counts):
            return ", ".join(f"{n} {outcome}" for outcome, n in counts.most_common())

        lines = [f"{'kind':24}{'cases':>7}{'ms each':>9}  answers"]
        for kind, n in sorted(self.cases.items()):
            lines.append(f"{kind:24}{n:7}{1000 * self.seconds[kind] / n:9.1f}  {listed(self.by_kind[kind])}")
        lines += ["", *(f"{question:44}{listed(n)}" for question, n in sorted(self.by_question.items())), ""]
        lines += [f"{n:6} {fault}" for fault, n in sorted(self.faults.items())]
        lines.append(
            f"seed {self.seed}: {self.cases.total()} cases in {self.seconds.total():.0f} s of CPU time, "
            f"{len(self.failures)} failed"
        )
        return "\n".join(lines)


def soak(seed, indices, jobs, limits, on_failure=None, show=None):
    report = Report(seed)
    for index, result in supervised(partial(judged, seed, show=show), indices, jobs, limits):
        if (failure := report.add(index, result)) and on_failure:
            on_failure(failure)
    return report
