"""A certificate's folder: writing it, and having Coq check it."""

import os
import shutil
import subprocess
from importlib.resources import files
from pathlib import Path

from landen.support import progress
from landen.support.errors import InputError, UndecidedError

INSTALL = "On Debian: apt-get install make coq libcoq-coquelicot libcoq-bignums libcoq-interval"
_MISSING = ("Cannot find a physical path", "Unable to locate library")
_RIVALS = ("GNUmakefile", "makefile")  # make would read these instead of ours
_SETTINGS = ("MAKEFLAGS", "GNUMAKEFLAGS", "MAKEFILES")  # with -n or -i in these, make succeeds without Coq


def sources() -> dict[str, str]:
    """The checker and its Makefile, by name."""
    shipped = files(__package__).joinpath("coq").iterdir()
    return {file.name: file.read_text("utf-8") for file in shipped if file.name.endswith((".v", "Makefile"))}


def write(folder: Path, certificate: str) -> Path:
    """An earlier certificate is replaced, and the checker's build is kept. No other file is touched."""
    texts = sources() | {"Certificate.v": certificate}
    try:
        present = {name: (folder / name).read_bytes() for name in texts if (folder / name).exists()}
        for rival in (path for path in folder.glob("*akefile") if path.name in _RIVALS):
            raise InputError(f"make would read {rival}, and not check the certificate: choose another folder")
        mark = texts["Makefile"].partition("\n")[0].encode()
        if present and not present.get("Makefile", b"").startswith(mark):
            raise InputError(f"{folder / min(present)} is no part of a certificate: choose another folder")
        folder.mkdir(parents=True, exist_ok=True)
        for name in sorted(texts, key=lambda name: name != "Makefile"):
            if present.get(name) != texts[name].encode():
                (folder / name).write_bytes(texts[name].encode())
    except OSError as error:
        raise InputError(f"cannot write to {folder}: {error.strerror}") from None
    return folder / "Certificate.v"


def check(folder: Path) -> None:
    for program in ("coqc", "make"):
        if shutil.which(program) is None:
            raise InputError(f"the certificate is written, but checking it needs {program}. {INSTALL}")
    progress.report("checking in Coq", 0)
    command = ["make", "-s", "-j2", "-f", "Makefile", "check"]
    env = {name: value for name, value in os.environ.items() if name not in _SETTINGS}
    run = subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True, errors="replace")
    if run.returncode and any(words in run.stderr for words in _MISSING):
        raise InputError(f"the certificate is written, but Coq lacks a library to check it. {INSTALL}")
    if run.returncode:
        raise UndecidedError(f"Coq did not accept the certificate:\n{run.stderr.strip()[-1000:]}")
