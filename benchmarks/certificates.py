"""Coq's time to check the digits of Example 6: by the Landen iteration, and by CoqInterval's quadrature."""

import subprocess
import tempfile
from pathlib import Path

import landen
from benchmarks.measure import duration, header, ratio, row, target
from landen.audit import WORKED

_LIMIT = 60  # seconds
# Over [0, 1] after folding [1, oo) onto it, which is CoqInterval's fastest form.
_PEER = """\
From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From Interval Require Import Tactic.
Open Scope R_scope.
Goal {low} <= RInt (fun z => (45*z^4 + 25000*z^2 + 1230)/(z^6 + z^4 + 3000*z^2 + 1)
  + (1230*z^4 + 25000*z^2 + 45)/(z^6 + 3000*z^4 + z^2 + 1)) 0 1 <= {high}.
Proof. integral with ({options}, i_fuel 2000). Qed.
"""
_OPTIONS = {10: "i_degree 12", 30: "i_prec 130, i_degree 30"}  # without i_prec it takes the machine's floats


def _checked(path: Path) -> tuple[float, int] | None:
    """The seconds and the megabytes, or None past the limit."""
    command = ["time", "-f", "%e %M", "timeout", str(_LIMIT), "coqc", "-q", path.name]
    run = subprocess.run(command, cwd=path.parent, capture_output=True, text=True)
    if run.returncode == 124:
        return None
    if run.returncode:
        raise SystemExit(run.stderr)
    seconds, kilobytes = run.stderr.split()[-2:]
    return float(seconds), int(kilobytes) // 1024


def beside_coq_interval() -> None:
    header("digits", "landen's checker", "memory", "CoqInterval", "speed-up")
    with tempfile.TemporaryDirectory() as folder:
        landen.certify(WORKED[6], output=folder, check=True)
        for digits in (10, 30, 1000, 3000):
            certificate = landen.certify(WORKED[6], digits=digits, output=folder)
            seconds, megabytes = _checked(certificate.path) or (_LIMIT, 0)
            target(digits != 1000 or (seconds < 15 and megabytes < 1024), "1,000 digits in Coq")
            cells = ["not run", ""]
            if digits in _OPTIONS:
                peer = Path(folder, "Peer.v")
                peer.write_text(_PEER.format(options=_OPTIONS[digits], **certificate._asdict()))
                theirs = _checked(peer)
                cells = (
                    [duration(theirs[0]), ratio(theirs[0] / seconds)] if theirs else [f"over {_LIMIT} s", ""]
                )
            row(digits, duration(seconds), f"{megabytes} MB", *cells)
