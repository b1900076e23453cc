"""How the command and its workers end."""

import signal


def end_on_signals() -> None:
    """Python's own handlers would wait for FLINT to return, and then print a traceback."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
