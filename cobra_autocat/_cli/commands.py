"""The command's entry, and how its failures reach the user."""

import codecs
import logging
import os
import sys
import warnings
from collections.abc import Sequence

import cobra

from .._algorithms.solving.stopping import calls_are_left
from .._base.errors import (
    InputError,
    SolverError,
    UnprovenRateWarning,
    UnreadColumnWarning,
    VerificationError,
)
from .._base.start_up import INTERRUPTED, finish_start_up
from .output import ANSWERED, BAD_INPUT, FAILED, tell
from .subcommands import build_parser

_IN_ASCII = str.maketrans(
    {
        "α": "alpha",
        "Λ": "Lambda",
        "κ": "kappa",
        "Δ": "Delta",
        "−": "-",
        "µ": "u",
        "≤": "<=",
        "°": "0",
        "·": "x",
        "×": "x",
    }
)


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """Spell out the Greek letters for a console or a pipe that lacks them."""
    assert isinstance(error, UnicodeEncodeError)
    text = error.object[error.start : error.end].translate(_IN_ASCII)
    return text.encode("ascii", "backslashreplace").decode(), error.end


def _fail(message: object, code: int) -> int:
    tell(message)
    return code


def main(argv: Sequence[str] | None = None) -> int:
    codecs.register_error("cobra_autocat", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="cobra_autocat")
    args = build_parser().parse_args(argv)
    # A Gurobi that is cobra's default prints its licence to stdout, and may be size-limited.
    cobra.Configuration().solver = "glpk"
    logging.getLogger("cobra").setLevel(logging.CRITICAL)
    try:
        finish_start_up()
        with warnings.catch_warnings():
            # The printed result has the package's own warnings among its notes, bar these.
            warnings.simplefilter("ignore")
            warnings.simplefilter("once", UnprovenRateWarning)
            warnings.simplefilter("once", UnreadColumnWarning)
            warnings.showwarning = lambda message, *where: tell(f"caution: {message}")
            return args.run(args)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return ANSWERED
    except (InputError, OSError, ImportError) as error:
        return _fail(f"error: {error}", BAD_INPUT)
    except (SolverError, VerificationError) as error:
        return _fail(f"failed: {error}", FAILED)
    except MemoryError:
        return _fail("failed: out of memory. Ask for less, as with a smaller --max-size.", FAILED)
    except KeyboardInterrupt:
        advice = "; run the same command to resume" if args.command == "screen" else ""
        code = _fail(f"interrupted{advice}", INTERRUPTED)
        if calls_are_left():
            os._exit(code)
        return code
