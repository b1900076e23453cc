"""`landen audit`."""

import argparse

from landen.audit import report
from landen.cli.arguments import YES, add_forms, print_json
from landen.cli.progress import showing_progress


def configure(parser: argparse.ArgumentParser) -> None:
    add_forms(parser, json="print one JSON object", markdown="print the page of errata")


def execute(options: argparse.Namespace) -> int:
    with showing_progress():
        results = report.audit()
    if options.json:
        print_json(report.as_record(results))
    else:
        print(report.as_markdown(results) if options.markdown else report.as_text(results))
    return YES
