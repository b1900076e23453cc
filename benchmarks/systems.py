"""Exact integration by SymPy, Maxima and FriCAS, each in a process of its own with a time limit."""

import json
import re
import shutil
import sys
from typing import NamedTuple

import sympy

from benchmarks.peers import TIMEOUT, external


class Outcome(NamedTuple):
    seconds: float
    answer: str | None  # None past the time limit


# A first integral loads SymPy's modules. Its cache is emptied before each timed call.
_SYMPY = """
import json, time, sympy
f, lower, upper = map(sympy.sympify, json.loads({problem!r}))
(x,) = f.free_symbols
sympy.integrate(1/(x**2 + 2*x + 7), (x, 0, sympy.oo))
times = []
while len(times) < 5 and sum(times) < 1:
    sympy.core.cache.clear_cache()
    start = time.perf_counter()
    answer = sympy.integrate(f, (x, lower, upper))
    times.append(time.perf_counter() - start)
print(json.dumps([min(times), str(answer)]))
"""


def by_sympy(f: str, lower: str = "0", upper: str = "oo") -> Outcome:
    output = external([sys.executable, "-"], _SYMPY.format(problem=json.dumps([f, lower, upper])))
    return Outcome(TIMEOUT, None) if output is None else Outcome(*json.loads(output or '[0, "error"]'))


def by_maxima(f: str) -> str | None:
    script = f'display2d: false$ linel: 100000$ print("ANSWER", integrate({f}, z, 0, inf))$'
    return _answer("maxima", ["--very-quiet"], script, r"ANSWER (.*)")


def by_fricas(f: str) -> str | None:
    script = f'r := integrate({f}, z = 0..%plusInfinity, "noPole");\n'
    script += 'FORMAT(true, "~%ANSWER ~A~%", unparse(r::InputForm))$Lisp\n)quit\n'
    return _answer("fricas", ["-nosman"], script, r"\nANSWER (.*)")


def _answer(program: str, options: list[str], script: str, pattern: str) -> str | None:
    if shutil.which(program) is None:
        return "not installed"
    output = external([program, *options], script)
    found = re.search(pattern, output or "")
    return None if output is None else found[1].strip() if found else "error"


def judged(answer: str | None, value: float) -> str:
    if answer is None or answer in ("error", "not installed"):
        return answer or f"over {TIMEOUT} s"
    if re.search("(?i)integra|failed|limit", answer):
        return "unevaluated"
    text = answer.replace("%i", "I").replace("%", "").replace("pi()", "pi")
    try:
        right = abs(complex(sympy.sympify(text).evalf(50)) / value - 1) < 1e-12
    except (sympy.SympifyError, TypeError):
        return "unreadable"
    return f"right, {len(answer.replace(' ', '')):,} characters" if right else "**wrong**"
