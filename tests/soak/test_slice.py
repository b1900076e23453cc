"""A seeded slice of `make soak`."""

from statistics import fmean

import pytest

from . import elementary
from .run import group_of, soak
from .watchdog import Limits

# For each group: its cases, and the least share of each question that must be decided and checked.
SLICES = {
    "rational": (1000, {"enclose": 1, "integrate": 1, "decimal": 0.99, "exact": 0.98, "verify": 0.95}),
    "irrational": (80, {"enclose": 0.85, "integrate": 0.85, "decimal": 0.9, "exact": 0.4, "verify": 0.6}),
    "parameters": (100, {"formula": 0.7, "verify a formula": 0.6}),
    "antiderivatives": (60, {"antiderivative": 0.9, "verify an antiderivative": 0.6}),
}


@pytest.mark.parametrize("group", SLICES)
def test_no_answer_is_wrong_and_most_questions_are_answered(group):
    size, floors = SLICES[group]
    indices = [index for index in range(20 * size) if group_of(index) == group][:size]
    report = soak(seed=0, indices=indices, jobs=2, limits=Limits(cpu_seconds=10))
    assert not report.failures, "\n".join([*report.failures, str(report)])
    for question, floor in floors.items():
        assert report.share_decided(f"{group}: {question}") >= floor, str(report)
    assert all(report.count(outcome) for outcome in ("value", "proved", "refuted")), str(report)
    assert report.count("diverges") or group == "antiderivatives"
    assert report.by_question[f"{group}: any"]["unjudged"] <= size / 50


def test_no_answer_is_wrong_for_integrands_that_are_not_rational():
    indices = [index for index in range(1600) if group_of(index) in elementary.GROUPS]
    report = soak(seed=0, indices=indices, jobs=2, limits=Limits(cpu_seconds=20))
    assert not report.failures, "\n".join([*report.failures, str(report)])
    for question, floor in (("integrate", 0.8), ("exact", 0.65)):
        shares = [report.share_decided(f"{group}: {question}") for group in elementary.GROUPS]
        assert fmean(shares) >= floor, str(report)
    assert all(report.count(outcome) for outcome in ("value", "diverges", "proved", "refuted")), str(report)
    assert report.count("unjudged") <= len(indices) / 20, str(report)
