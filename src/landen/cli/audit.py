"""`landen audit`."""

import argparse

from landen.audit import as_markdown, as_record, as_text, audit
from landen.cli.arguments import YES, add_forms, print_json
from landen.cli.progress import showing_progress


def configure(parser: argparse.ArgumentParser) -> None:
    add_forms(parser, json="print one JSON object", markdown="print the page of errata")


def execute(options: argparse.Namespace) -> int:
    with showing_progress():
        results = audit()
    if options.json:
        print_json(as_record(results))
    else:
        print(as_markdown(results) if options.markdown else as_text(results))
    return YES
