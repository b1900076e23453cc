"""Imports go downward only."""

import re
from pathlib import Path

import landen

LEVELS = {
    "algebra": 1,
    "theorems": 2,
    "certified": 3,
    "exact": 4,
    "notation": 5,
    "audit": 7,
    "tables": 8,
    "cli": 9,
}
SHARED = {"_errors", "_limits", "_precision", "_progress"}


def level(name):
    return 0 if name in SHARED else LEVELS.get(name, 6)


def test_no_import_goes_upward():
    root, imports = Path(landen.__file__).parent, []
    for file in root.rglob("*.py"):
        own = file.relative_to(root).parts[0].removesuffix(".py")
        for package, names in re.findall(
            r"^\s*from landen(?:\.(\w+)\S*)? import (.*)", file.read_text("utf-8"), re.M
        ):
            imports += [(own, name) for name in ([package] if package else names.split("  #")[0].split(", "))]
    assert len(imports) > 100
    assert {(own, name) for own, name in imports if level(name) > level(own)} == {("__main__", "cli")}
