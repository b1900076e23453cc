"""`landen batch`."""

import csv
import io
import json
import operator
import os
import pty
import signal
import subprocess
import sys
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from decimal import Decimal
from multiprocessing import get_context

import pytest
import sympy
from distributed import Client, LocalCluster
from oracles import command, x

import landen
from landen.batches import files
from landen.support.workers import in_order

TABLE = [
    ["integrand", "lower", "upper", "claim"],
    ["1/(1+x²)", "", "", "pi/2"],
    ["x^4·(1-x)^4/(1+x^2)", "0", "1", "22/7 - pi"],
    ["1/(1+x^2)^4", "-oo", "oo", "pi*binomial(6, 3)/2^6"],
    ["-x", "0.5", "1", "-0.375"],
]
CELLS = [{name: cell for name, cell in zip(TABLE[0], row, strict=True) if cell} for row in TABLE[1:]]
SLOW = "1/(x^2 + x + 1)^2000/(x^3 + 7)^1500"


def saved(rows=TABLE, delimiter=",", end="\n", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=end, **options).writerows(rows)
    return text.getvalue()


@pytest.fixture
def file(tmp_path):
    def write(content):
        path = tmp_path / "rows"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return str(path)

    return write


def read(path, encoding=None):
    with files.opened(path, encoding) as opened:
        return list(opened.rows)


WAYS = {
    "plain": saved(),
    "tabs": saved(delimiter="\t"),
    "semicolons and decimal commas": saved(delimiter=";").replace("0.", "0,"),
    "Windows": b"\xef\xbb\xbf" + saved(end="\r\n").encode() + b"\x1a",
    "old Mac": saved(end="\r"),
    "UTF-16": saved(delimiter="\t", end="\r\n").encode("utf-16"),
    "UTF-16 without a mark": saved().encode("utf-16-be"),
    "UTF-32": saved().encode("utf-32"),
    "Windows-1252": saved().encode("cp1252"),
    "all quoted": saved(quoting=csv.QUOTE_ALL),
    "padded": saved(quoting=csv.QUOTE_ALL).replace('","', '" , "'),
    "header case": saved([[" Integrand", "LOWER LIMIT", "To", "Claim:"], *TABLE[1:]]),
    "a title": "sep=;\nIntegrals of chapter 2, checked;;;\n;;;\n" + saved(delimiter=";"),
    "empty rows": saved().replace("\n", "\n,,,\n\n"),
    "comments": "# from the paper\n" + saved() + "# the end",
    "other columns": saved(
        [
            ["", "notes", *row[::-1], ""] if not n else [n, 'a "b",\nc', *row[::-1], ""]
            for n, row in enumerate(TABLE)
        ]
    ),
    "two files joined": saved(TABLE[:3]) + saved(TABLE[:1] + TABLE[3:]),
    "guarded cells": saved().replace("\n-x", "\n'-x").replace("-oo", "'-oo"),
    "JSON Lines": "\n\n".join(json.dumps(row).replace('"0.5"', "0.5") for row in CELLS),
    "a JSON array": json.dumps(CELLS).replace('"0.5"', "0.5"),
    "a JSON array, indented": "```json\n" + json.dumps(CELLS, indent=2) + "\n```\n",
    "a JSON array, a row a line": "[\n" + "".join(f"{json.dumps(row)},\n" for row in CELLS) + "]",
}


@pytest.mark.parametrize("way", WAYS)
def test_the_ways_to_save_a_file(file, way):
    assert [(row.cells, row.fault) for row in read(file(WAYS[way]))] == [(cells, None) for cells in CELLS]


def test_a_json_array_keeps_lines_and_digits(file):
    rows = read(file('\n[\n  {\n "integrand": "x",\n "claim": 0.50\n },\n\n "x^2", "x^3"\n]\n'))
    assert [row.line for row in rows] == [3, 8, 8]
    assert rows[0].cells == {"integrand": "x", "claim": "0.50"}
    assert read(file("[1+x]/(1+x^4)"))[0].cells == {"integrand": "[1+x]/(1+x^4)"}


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('["x",\n{"integrand": x}, "x"]', "not JSON from here on"),
        ('["x",\n"x"]\n["x"]', "not JSON from here on"),
        ('["x",\n"x"', "not closed"),
        ('["x",\n' + "[" * 100_000, "too deep"),
        ('["x",\n{"integrand": "x", "upper": 1, "upper": 2}]', "two columns give the upper"),
    ],
    ids=range(5),
)
def test_a_damaged_json_array(file, content, words):
    first, *_, last = read(file(content))
    assert (first.cells, first.fault, last.line) == ({"integrand": "x"}, None, 2)
    assert words in last.fault


@pytest.mark.parametrize("keys", [("a", "b"), ("pv",), ("at", "digits")])
def test_unknown_keys_get_a_notice(run, file, keys):
    row, names = {"integrand": "1/(1+x^2)"} | dict.fromkeys(keys, 1), ", ".join(keys)
    assert [r["warnings"] for r in landen.batch([row, "x"])] == [[f"ignoring the unknown keys {names}"], []]
    assert f"landen: warning: line 1: ignoring the unknown keys {names}\n" in run(
        "batch", file(json.dumps(row))
    )
    table = file(saved([row.keys(), row.values(), row.values()]))
    assert [r["warnings"] for r in landen.batch(table)] == [[f"ignoring the columns {names}"]] * 2
    assert run("batch", table, "--csv").count("ignoring") == 1


def test_a_cell_under_no_name_gets_a_notice(file):
    rows = read(file(",integrand,,\n0,x,0,1\n1,x,,\n"))
    assert [row.warnings for row in rows] == [("ignoring a cell whose column has no name",), ()]


def test_a_timeout_while_a_long_row_is_sent_costs_one_row(file):
    path = file(f"x{' + x' * 750_000}\n" * 5)
    program = [sys.executable, "-m", "landen", "batch", path, "--timeout", "0.001"]
    done = subprocess.run(program, capture_output=True, text=True, timeout=60, check=False)
    assert (done.returncode, done.stderr) == (2, "5 rows: 5 in error\n")


def test_a_reader_that_leaves_ends_the_batch_quietly(file):
    program = [sys.executable, "-m", "landen", "batch", file("1/(1+x^2)\n" * 5000)]
    with subprocess.Popen(program, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.wait(60), process.stderr.read()) == (-signal.SIGPIPE, b"")


def test_one_integrand_a_line(file):
    rows = read(file('# mine\n1/(1+x^2)\n\n"x",\n{1 \\over x^2}\nx,0,1\n'))
    assert [(row.line, row.cells["integrand"]) for row in rows[:3]] == [
        (2, "1/(1+x^2)"),
        (4, "x"),
        (5, r"{1 \over x^2}"),
    ]
    assert "no header" in rows[3].fault


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "no rows"),
        ("integrand,claim\n", "no rows"),
        ("f,lower,upper\nx,0,1", "line 1: there is no column 'integrand'"),
        ("integrand,lower,uper\nx,0,1", "'uper' is not known"),
        ("integrand,to,upper\nx,0,1", "two columns"),
        ("[]", "no rows"),
        (json.dumps({"rows": CELLS}, indent=2), "JSON Lines"),
        (b"PK\x03\x04rest", "save the sheet as CSV"),
    ],
)
def test_faults_of_the_file(run, file, content, words):
    assert words in run("batch", file(content), status=2)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (b"1/(1+x^2,0,1", "never closed"),
        (b'"1/(1+x^2),0,1', "quotation mark"),
        (b"x,0,1,2", "more cells"),
        (b",0,1", "empty"),
        (b'x,0,"1,500"', "ambiguous"),
        (b"x,0,02-Jan", "date"),
        (b"x,0,1/2/2026", "date"),
        (b"x,(1.5),1", "may be negative"),
        (b"x,0,unendlich", "not a limit"),
        ("x,0,无穷".encode(), "Latin or Greek"),
        (b"x,0,N/A", "leave the cell empty"),
        (b"#NAME?,0,1", "cannot read"),
        ("π,0,1".encode("mac_roman"), "--encoding"),
        ("π,0,1".encode("cp1253"), "--encoding"),
        (b"x^10^10,0,1", "limit"),
        (b"__import__('os'),0,1", "cannot read"),
    ],
)
def test_a_bad_row_costs_that_row(file, line, words):
    first, bad, last = landen.batch(file(b"integrand,lower,upper\nx,0,1\n" + line + b'\n"2x",0,1\n'))
    assert (first["exact"], bad["status"], bad["line"], last["exact"], last["line"]) == (
        "1/2",
        "error",
        3,
        "1",
        4,
    )
    assert words in bad["reason"]
    assert bad.keys() == first.keys()


def test_a_named_encoding(run, file):
    path = file("integrand,upper\nπ,1".encode("mac_roman"))
    assert "= pi" in run("batch", path, "--encoding", "mac_roman")
    assert "encoding" in run("batch", path, "--encoding", "nonsense", status=2)
    assert "cannot read" in run("batch", path + "-not-there", status=2)


@pytest.mark.parametrize(
    ("rows", "status"),
    [
        ("1/(1+x^2),pi/2\n1/x,\n1/x,oo", 0),
        ("1/(1+x^2),pi/2\n1/(1+x^2),pi", 1),
        ("1/x,0", 1),
        ("1/(1+x^2),pi/2*(2*3^(1/6)*pi*gamma(1/3)/gamma(1/9)/gamma(4/9)/gamma(7/9))", 3),
        ("1/(1+x^2),pi/2\n1/(1+x^2),pi/", 2),
    ],
)
def test_the_exit_status_tells_whether_every_claim_held(run, file, rows, status):
    assert "line 2" in run("batch", file("integrand,claim\n" + rows), status=status)


def test_a_timeout_costs_one_row():
    rows = list(landen.batch(["1/(1+x)^2", SLOW, "2/(1+x)^2"], timeout=3))
    assert [row["exact"] for row in rows] == ["1", None, "2"]
    assert "timeout of 3 s" in rows[1]["reason"]


def test_a_dead_worker_costs_one_row():
    with ThreadPoolExecutor(1) as pool:
        ((_, worker),) = in_order(operator.call, [os.getpid], pool)
        results = landen.batch(["1/(1+x)^2", SLOW, "2/(1+x)^2"], executor=pool)
        assert next(results)["exact"] == "1"
        threading.Timer(0.3, os.kill, (worker, signal.SIGKILL)).start()
        dead, last = results
    assert ("worker died" in dead["reason"], dead["line"], last["exact"]) == (True, 2, "2")


def test_an_interrupted_run_keeps_what_it_finished(file):
    arguments = [sys.executable, "-m", "landen", "batch", file(f"1/(1+x)^2\n{SLOW}"), "--json"]
    with subprocess.Popen(
        arguments,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as run:
        assert json.loads(run.stdout.readline())["exact"] == "1"
        os.killpg(run.pid, signal.SIGINT)
        assert run.communicate(timeout=30) == (b"", b"")


def test_rows_are_read_only_as_they_are_needed():
    def endless():
        for count in range(1, 5000):
            yield {"integrand": count, "upper": 1}
        pytest.fail("the whole input was read")

    results = landen.batch(endless(), numeric=True, digits=1)
    assert [next(results)["decimal"] for _ in range(3)] == ["1", "2", "3"]
    results.close()


def test_jobs_keep_the_order_and_read_standard_input():
    rows = "\n".join(f"{n}/(1+x^2)^{40 * (n % 3) + 1}" for n in range(1, 40))
    one, three = (command("batch", "-", "--json", "--jobs", n, input=rows.encode()).stdout for n in "13")
    assert one == three
    assert [json.loads(line)["line"] for line in one.splitlines()] == list(range(1, 40))


def test_progress_on_a_terminal(file):
    ours, theirs = pty.openpty()
    subprocess.run(
        [sys.executable, "-m", "landen", "batch", file(saved())],
        stdout=subprocess.DEVNULL,
        stderr=theirs,
        check=True,
    )
    assert b"] line " in os.read(ours, 10_000)
    os.close(ours)
    os.close(theirs)


def test_csv_output_holds_no_formula(file):
    hostile = ["=1+1", "+SUM(A1)", "-x", "@x", "\t=2", "a;=2"]
    path = file("\n".join(json.dumps({"integrand": text, "label": text, "claim": text}) for text in hostile))
    header, *rows = csv.reader(io.StringIO(command("batch", path, "--csv", text=True).stdout))
    assert (header[0], len(rows)) == ("line", len(hostile))
    assert [
        part for row in rows for cell in row for part in cell.split(";") if part.startswith(tuple("=+-@\t"))
    ] == []


def test_objects_as_rows():
    t = sympy.Symbol("t")
    rows = [
        1 / (1 + t**2),
        {"integrand": (x, x**0), "upper": 0.5, "claim": sympy.Rational(1, 8)},
        {"integrand": object()},
    ]
    assert [(row["exact"], row["verdict"], row["status"]) for row in landen.batch(rows)] == [
        ("pi/2", None, "converges"),
        ("1/8", "proved", "converges"),
        (None, None, "error"),
    ]


A, T = sympy.Symbol("a", positive=True), sympy.Symbol("t")
LORENTZ = 1 / (T**2 + A**2)


@pytest.mark.parametrize(
    ("row", "verdict"),
    [
        ({"integrand": LORENTZ, "claim": sympy.pi / (2 * A)}, "proved"),
        ({"integrand": LORENTZ, "claim": "pi/(2*a)"}, "proved"),
        ({"integrand": "1/(t^2 + a^2)", "claim": sympy.pi / (2 * A)}, "proved"),
        ({"integrand": "1/(t^2 + a^2)", "claim": "pi/(2*a)"}, "refuted"),
        ({"integrand": "1/(t^2 + a^2)", "claim": "pi/(2*a)", "assume": {sympy.Symbol("a") > 0}}, "proved"),
        ({"integrand": sympy.Integral(LORENTZ, (T, 0, A)), "claim": sympy.pi / (4 * A)}, "proved"),
        ({"integrand": "2/3", "upper": 1, "claim": 2 / 3}, "proved"),
        ({"integrand": "2/3", "upper": 1, "claim": sympy.Float(2 / 3)}, "proved"),
        ({"integrand": "2/3", "upper": 1, "claim": repr(2 / 3)}, "refuted"),
        ({"integrand": "0.11", "upper": 1, "claim": Decimal("0.1")}, "proved"),
        ({"integrand": "0.11", "upper": 1, "claim": Decimal("0.10")}, "refuted"),
        ({"integrand": "1/10", "upper": 1, "claim": 0.1}, "proved"),
        ({"integrand": sympy.Add(0.1, 0.2, evaluate=False), "upper": 1, "claim": "3/10"}, "proved"),
        ({"integrand": (x, x**0), "var": "t", "upper": 1, "claim": "1/2"}, "proved"),
    ],
)
def test_a_row_of_objects_gives_what_the_call_gives(row, verdict):
    (record,) = landen.batch([row])
    arguments = dict(row)
    direct = landen.verify(arguments.pop("integrand"), **arguments)
    assert (record["verdict"], record["verdict_reason"]) == (verdict, direct.reason)
    assert (direct.verdict, direct.warnings) == (verdict, record["warnings"])


def test_two_symbols_of_one_name_are_refused_in_a_row():
    (record,) = landen.batch([{"integrand": LORENTZ, "upper": sympy.Symbol("a") + 1}])
    assert "two different symbols with the same name, a" in record["reason"]


def check_executor(executor):
    rows = list(landen.batch([*CELLS, SLOW, "1/x"], executor=executor, timeout=4))
    assert [row["verdict"] or row["status"] for row in rows] == [*["proved"] * 4, "error", "diverges"]
    assert "timeout" in rows[4]["reason"]
    objects = [
        {"integrand": LORENTZ, "claim": "pi/(2*a)"},
        {"integrand": (x, x**0), "upper": 1, "claim": 0.5},
    ]
    assert [row["verdict"] for row in landen.batch(objects, executor=executor)] == ["proved"] * 2


def test_a_process_pool():
    with ProcessPoolExecutor(2, mp_context=get_context("spawn")) as pool:
        check_executor(pool)


def test_a_dask_cluster():
    settings = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "worker_dashboard_address": "127.0.0.1:0",
    }
    with LocalCluster(n_workers=2, threads_per_worker=1, **settings) as cluster, Client(cluster) as client:
        check_executor(client.get_executor())
        assert client.submit(landen.integrate, "1/(1+x^2)").result().exact == "pi/2"


def test_a_complex_value_keeps_its_imaginary_part(file):
    path = file(saved([["integrand", "lower", "upper"], ["1 - I*x", "0", "1"], ["x", "0", "1"]]))
    plain = command("batch", path, "--digits", "3", text=True).stdout
    assert "  ~ 1.00 - 0.500*I\n" in plain and plain.endswith("  ~ 0.500\n")
    output = command("batch", path, "--csv", "--digits", "3", text=True).stdout
    header, *rows = csv.reader(io.StringIO(output))
    released = "line label integrand lower upper status exact conditions decimal reason claim verdict"
    assert header == [*released.split(), "verdict_reason", "decimal_imag"]
    assert [(row[8], row[-1]) for row in rows] == [("1.00", "-0.500"), ("0.500", "")]
    assert command("batch", file(output), "--csv", "--digits", "3", text=True).stdout == output
