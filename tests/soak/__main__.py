"""`python -m soak`, with tests/ on the path. The exit status is 1 if a case fails."""

import argparse
import os
from functools import partial

from .run import GROUPS, group_of, soak
from .watchdog import Limits


def main():
    parser = argparse.ArgumentParser(prog="python -m soak", description="Judge landen on random integrals.")
    parser.add_argument("--cases", type=int, default=100_000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--group", choices=GROUPS, help="leave out the cases of the other groups")
    parser.add_argument("--only", type=int, metavar="INDEX", help="run one case, and show each call")
    options = parser.parse_args()
    say = partial(print, flush=True)
    if options.only is not None:
        indices, show = [options.only], say
    else:
        indices, show = [i for i in range(options.cases) if options.group in (None, group_of(i))], None
    if not indices or options.jobs < 1:
        parser.error("there must be a case to run, and a job to run it")
    report = soak(options.seed, indices, options.jobs, Limits(), say, show)
    say(report)
    return 1 if report.failures else 0


if __name__ == "__main__":
    raise SystemExit(main())
