"""Integrals with letters, beside SymPy, Maxima and FriCAS: how many are right, how long, and how fast.

`CASES=FILE` takes other problems: JSON lines with `integrand`, `lower`, `upper`, `at` and `value`.
"""

import json
import os
import re
import runpy
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import NamedTuple

import sympy

import landen
from benchmarks.measure import duration, header, ratio, row
from benchmarks.systems import Outcome

LIMIT = 3  # seconds for each integral, beyond a peer's start-up
_TESTS = Path(__file__).parent.parent / "tests"


class Problem(NamedTuple):
    integrand: str
    lower: str
    upper: str
    at: dict[str, str]  # where the answer is compared with the value
    value: str
    assume: tuple[str, ...]
    var: str = "x"
    pv: bool = False


_SYMPY = """
import json, signal, time, sympy
f, lower, upper, at, _, assume, var, pv = json.loads({problem!r})
names = {{k: sympy.Symbol(k, positive=sympy.S(v).is_positive or None, real=True) for k, v in at.items()}}
x = names[var] = sympy.Symbol(var, real=True)
sympy.integrate(sympy.exp(-x) + 1/(x**2 + 2*x + 7), (x, 0, sympy.oo))
whole = sympy.Integral(sympy.sympify(f, names), (x, sympy.sympify(lower, names), sympy.sympify(upper, names)))
signal.alarm({limit})
start = time.perf_counter()
answer = whole.principal_value() if pv else whole.doit()
print("ANSWER", time.perf_counter() - start, answer)
"""


def by_landen(p: Problem) -> Outcome:
    """Where a formula's necessary conditions fail, it says that the integral diverges."""
    start = time.perf_counter()
    try:
        result = landen.integrate(p.integrand, p.lower, p.upper, var=p.var, assume=p.assume, pv=p.pv)
        answer = result.exact
    except landen.LandenError as error:
        return Outcome(
            time.perf_counter() - start, "oo" if isinstance(error, landen.DivergenceError) else None
        )
    seconds, names = time.perf_counter() - start, {name: sympy.sympify(x) for name, x in p.at.items()}
    if not all(sympy.sympify(condition, names) for condition in result.conditions):
        answer = "oo" if result.conditions_are_necessary else None
    return Outcome(seconds, answer)


def by_sympy(p: Problem) -> Outcome:
    return _run([sys.executable, "-"], _SYMPY.format(problem=json.dumps(p), limit=LIMIT))


def by_maxima(p: Problem) -> Outcome:
    """A question about a sign ends the run, and counts as no answer."""
    f, lower, upper, *assume = (_spelt(text, "inf") for text in (p.integrand, p.lower, p.upper, *p.assume))
    script = f"""display2d: false$ linel: 1000000$ assume({", ".join(assume)})$
        :lisp (defun retrieve (message flag) (declare (ignore message flag)) ($quit))
        start: elapsed_real_time()$ answer: integrate({f}, {p.var}, {lower}, {upper})$
        print("ANSWER", elapsed_real_time() - start, answer)$"""
    return _run(["maxima", "--very-quiet"], script.replace("\n        ", "\n").replace("-inf", "minf"))


def by_fricas(p: Problem) -> Outcome:
    """It takes no assumptions, and is told that there is no pole."""
    f, lower, upper = (_spelt(text, "%plusInfinity") for text in (p.integrand, p.lower, p.upper))
    clock = "(GET_-INTERNAL_-REAL_-TIME()$Lisp pretend Integer)"
    script = f"""integrate(1/(x^2 + a), x = 0..1, "noPole");
        start := {clock};
        r := integrate({f}, {p.var} = ({lower})..({upper}), "noPole");
        spent := ({clock} - start)/(INTERNAL_-TIME_-UNITS_-PER_-SECOND$Lisp pretend Integer) :: DoubleFloat;
        FORMAT(true, "~%ANSWER ~F ~A~%", spent, unparse(r::InputForm))$Lisp
        )quit\n"""
    return _run(["fricas", "-nosman"], script.replace("\n        ", "\n"))


def _spelt(text: str, infinity: str) -> str:
    words = {"pi": "%pi", "I": "%i", "oo": infinity, "Abs": "abs"}
    return re.sub(r"\b(pi|I|oo|Abs)\b", lambda word: words[word[0]], text)


def _run(command: list[str], script: str) -> Outcome:
    """`timeout` ends the whole group, as Maxima and FriCAS start a Lisp of their own."""
    if shutil.which(command[0]) is None:
        raise SystemExit(f"{command[0]} is not installed")
    whole = ["timeout", "--signal=KILL", str(LIMIT + 2), *command]
    output = subprocess.run(whole, input=script, capture_output=True, text=True).stdout
    found = re.search(r"^ANSWER\s+([0-9.eE-]+)\s+(.*)", output, re.MULTILINE)
    return Outcome(max(float(found[1]), 1e-3), found[2].strip()) if found else Outcome(LIMIT, None)


def judged(p: Problem, answer: str | None) -> str:
    """One of "right", "wrong" and "none". Of FriCAS's list of cases, one must be right.

    An answer that SymPy cannot evaluate within the limit counts as none.
    """
    if answer is None or re.search("(?i)integra|failed|limit|rootOf\\(%|potentialPole", answer):
        return "none"
    text = answer.replace("%i", "I").replace("%e", "E").replace("%", "").replace("pi()", "pi")
    names = {name: sympy.Symbol(name) for name in p.at}
    signal.signal(signal.SIGALRM, _give_up)
    signal.alarm(LIMIT)
    try:
        cases = sympy.sympify(text, {**names, "inf": sympy.oo, "minf": -sympy.oo})
        point = {names[name]: sympy.sympify(value) for name, value in p.at.items()}
        values = [e.xreplace(point).evalf(40) for e in (cases if isinstance(cases, list) else [cases])]
        if p.value == "divergent":
            return "right" if any(not value.is_finite for value in values) else "wrong"
        true = complex(sympy.sympify(p.value))
        return (
            "right" if any(abs(complex(v) - true) <= 1e-12 * abs(true) + 1e-30 for v in values) else "wrong"
        )
    except (sympy.SympifyError, TypeError, ValueError, AttributeError, TimeoutError):
        return "none"
    finally:
        signal.alarm(0)


def _give_up(*_: object) -> None:
    raise TimeoutError


def compare(problems: list[Problem], systems: dict[str, Callable[[Problem], Outcome]]) -> None:
    by_landen(problems[0])  # which loads its modules
    ours = [by_landen(p) for p in problems]
    header(
        "",
        "right",
        "wrong",
        "no answer",
        "median time of an answer",
        "over landen's",
        "median length over landen's",
    )
    for name, system in {"landen": None, **systems}.items():
        outcomes = ours if system is None else [system(p) for p in problems]
        verdicts = [judged(p, outcome.answer) for p, outcome in zip(problems, outcomes, strict=True)]
        if system is None and "wrong" in verdicts:
            raise SystemExit(f"{problems[verdicts.index('wrong')].integrand} is wrong")
        pairs = list(zip(outcomes, ours, strict=True))
        answered = [(theirs, own) for theirs, own in pairs if theirs.answer is not None]
        lengths = [
            len(theirs.answer.replace(" ", "")) / len(own.answer.replace(" ", ""))
            for (theirs, own), verdict in zip(pairs, verdicts, strict=True)
            if verdict == "right" and own.answer and theirs.answer
        ]
        row(
            name,
            *(verdicts.count(verdict) for verdict in ("right", "wrong", "none")),
            duration(median(theirs.seconds for theirs, _ in answered)),
            ratio(median(theirs.seconds / own.seconds for theirs, own in answered)),
            ratio(median(lengths)) if lengths else "",
        )


def _from_file(path: str) -> list[Problem]:
    problems = []
    for record in map(json.loads, Path(path).read_text().splitlines()):
        stated = record.get("assume", ", ".join(f"{name} > 0" for name in record["at"]))
        assume = tuple(filter(None, stated.split(", ")))
        fields = (record[key] for key in ("integrand", "lower", "upper", "at", "value"))
        problems.append(Problem(*fields, assume, record.get("var", "x"), record.get("pv", False)))
    return problems


def denominators() -> None:
    """The kinds of the tests, with positive letters. The value is the certified one."""
    problems = _from_file(os.environ["CASES"]) if "CASES" in os.environ else []
    for f, lower, upper, _ in (
        [] if problems else runpy.run_path(str(_TESTS / "api" / "test_formulas.py"))["KINDS"]
    ):
        letters = sorted(set(re.findall(r"\b[abc]\b", f"{f} {upper}")))
        at = dict(zip(letters, ("3/2", "5/3", "7/4"), strict=False))
        value = landen.integrate(f, lower, upper, at=at).decimal()
        problems.append(Problem(f, str(lower), str(upper), at, value, tuple(f"{a} > 0" for a in letters)))
    compare(problems, {"SymPy": by_sympy, "Maxima": by_maxima, "FriCAS": by_fricas})


def identities() -> None:
    """Those of the tests, whose right sides give the values."""
    problems = _from_file(os.environ["CASES"]) if "CASES" in os.environ else []
    rows = [] if problems else runpy.run_path(str(_TESTS / "transforms" / "test_identities.py"))["IDENTITIES"]
    for identity in rows:
        value = str(sympy.sympify(identity.value).subs(sympy.sympify(identity.at)).evalf(30))
        assume = tuple(filter(None, identity.assume.split(", ")))
        problems.append(Problem(identity.f, *identity.limits, identity.at, value, assume, "x", identity.pv))
    compare(problems, {"SymPy": by_sympy, "Maxima": by_maxima})
