"""Ctrl-C and the collector during the command's imports, which take seconds before its `main`.

Importing this module changes nothing in any other program.
"""

import atexit
import gc
import os
import signal
import sys

INTERRUPTED = 130


def _is_the_command() -> bool:
    program = os.path.basename(sys.argv[0]) if getattr(sys, "argv", None) else ""
    if program == "-m":  # Python is still looking for the module, whose name precedes the arguments
        return sys.orig_argv[-len(sys.argv)] in ("cobra_autocat", "-mcobra_autocat")
    return program in ("cobra-autocat", "cobra-autocat.exe")


def _leave(*_: object) -> None:
    """Not by an exception, which an import that is half done may turn into any other."""
    os.write(2, b"cobra-autocat: interrupted\n")
    os._exit(INTERRUPTED)


def finish_start_up() -> None:
    if signal.getsignal(signal.SIGINT) is _leave:
        signal.signal(signal.SIGINT, signal.default_int_handler)


if _is_the_command() and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
    signal.signal(signal.SIGINT, _leave)
if _is_the_command():
    # Modules and models are many objects and no garbage, so visiting them is time lost.
    gc.set_threshold(2_000_000)
    atexit.register(gc.freeze)
