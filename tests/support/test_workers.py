"""The worker processes, on functions of the standard library."""

import operator
import os
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from landen import InputError
from landen.support.workers import Failure, in_order


def results(*calls, **options):
    return [result for _, result in in_order(operator.call, calls, **options)]


def test_results_keep_the_order_of_the_jobs():
    assert list(in_order(time.sleep, [0.5, 0, 0.1], processes=2)) == [(0.5, None), (0, None), (0.1, None)]


@pytest.mark.parametrize(
    ("call", "kind", "words", "replaced"),
    [
        (partial(time.sleep, 60), "timeout", "timeout of 1 s", True),
        (partial(os._exit, 7), "died", "status 7", True),
        (partial(int, "x"), "raised", "ValueError", False),
        (partial(open, os.devnull), "raised", "pickle", False),
        (lambda: 0, "executor", "pickle", False),
    ],
)
def test_a_failure_costs_one_job(call, kind, words, replaced):
    before, failure, after = results(os.getpid, call, os.getpid, timeout=1)
    assert isinstance(failure, Failure)
    assert (failure.kind, words in failure.reason) == (kind, True)
    assert isinstance(after, int)
    assert (before != after) == replaced


def test_what_a_job_prints_is_not_taken_for_its_result():
    assert results(partial(os.write, 1, b"noise\n"), partial(abs, -2)) == [6, 2]


def test_a_thread_of_an_executor_keeps_its_process():
    with ThreadPoolExecutor(1) as pool:
        assert results(os.getpid, executor=pool) == results(os.getpid, executor=pool) != [os.getpid()]


def test_closing_ends_a_job_under_way():
    done = in_order(operator.call, [os.getpid, partial(time.sleep, 60)])
    next(done)
    start = time.monotonic()
    done.close()
    assert time.monotonic() - start < 30


@pytest.mark.parametrize("options", [{"timeout": 0}, {"timeout": float("nan")}, {"processes": 0}])
def test_bad_options(options):
    with pytest.raises(InputError):
        results(os.getpid, **options)
