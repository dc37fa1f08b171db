"""Ctrl-C and memory during the command's imports, which take seconds before its `main`.

Importing this module changes nothing in any other program.
"""

import atexit
import gc
import os
import signal
import sys

INTERRUPTED = 130
_M_ARENA_MAX = -8


def _is_the_command() -> bool:
    program = os.path.basename(sys.argv[0]) if getattr(sys, "argv", None) else ""
    if program == "-m":  # Python is still looking for the module, whose name precedes the arguments
        return sys.orig_argv[-len(sys.argv)] in ("cobra_autocat", "-mcobra_autocat")
    return program in ("cobra-autocat", "cobra-autocat.exe")


def _leave(*_: object) -> None:
    """Exit at once. An import that is half done may turn an exception into any other."""
    os.write(2, b"cobra-autocat: interrupted\n")
    os._exit(INTERRUPTED)


def _spare_a_capped_address_space() -> None:
    """Keep glibc from setting 64 MB of a capped address space aside for each thread."""
    import ctypes
    import resource

    capped = resource.getrlimit(resource.RLIMIT_AS)[0] != resource.RLIM_INFINITY
    if capped and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_M_ARENA_MAX, 1)


def finish_start_up() -> None:
    if signal.getsignal(signal.SIGINT) is _leave:
        signal.signal(signal.SIGINT, signal.default_int_handler)


if _is_the_command() and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
    signal.signal(signal.SIGINT, _leave)
if _is_the_command():
    # Modules and models are many objects and no garbage, so visiting them is time lost.
    gc.set_threshold(2_000_000)
    atexit.register(gc.freeze)
    if sys.platform == "linux":
        _spare_a_capped_address_space()
