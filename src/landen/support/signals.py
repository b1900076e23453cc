"""How the command and its workers end."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager


def end_on_signals() -> None:
    """Python's own handlers would wait for FLINT to return, and then print a traceback."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)


@contextmanager
def outliving_pipes() -> Iterator[None]:
    """In the block a closed pipe raises an error. Only one that is not caught ends the process, quietly."""
    if not hasattr(signal, "SIGPIPE") or signal.getsignal(signal.SIGPIPE) != signal.SIG_DFL:
        yield
        return
    signal.signal(signal.SIGPIPE, signal.SIG_IGN)
    try:
        try:
            yield
        finally:
            signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    except BrokenPipeError:
        signal.raise_signal(signal.SIGPIPE)
        raise
