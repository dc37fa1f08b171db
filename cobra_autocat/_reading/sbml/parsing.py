"""libsbml's parser, such that Ctrl-C can end it."""

import re
import threading
from collections.abc import Sequence
from typing import Any, NamedTuple

import libsbml

from ..._algorithms.solving.stopping import stoppably
from ..._base.errors import InputError
from .xml_text import sbml_text

#: A text of so many characters is parsed within a second, and the listener would double that.
_QUICK_LENGTH = 4_000_000
#: A text of so many can be parsed twice.
_SHORT_LENGTH = 200_000


class Parsed(NamedTuple):
    """A document, and what was wrong in its text. It loses that when it is written again."""

    document: Any
    errors: list[str]
    malformed_numbers: list[str]
    #: Sentences on how its submodels were joined.
    remarks: Sequence[str] = ()


class _Listener(libsbml.Callback):
    """Lets other threads run, and cancel, at each element, since libsbml holds the GIL."""

    def __init__(self) -> None:
        super().__init__()
        self.thread, self.cancelled = 0, threading.Event()

    def process(self, document: Any) -> int:
        if self.cancelled.is_set() and self.thread == threading.get_ident():
            return int(libsbml.LIBSBML_OPERATION_FAILED)
        return int(libsbml.LIBSBML_OPERATION_SUCCESS)


# All parses of a process call what is registered, so there is one, and it is never freed.
_LISTENER = _Listener()


def hears_ctrl_c() -> bool:
    return threading.current_thread() is threading.main_thread()


def _parsed(text: str) -> Any:
    """Parse the text, and a long one such that Ctrl-C can end it.

    An exception in the listener would abort Python, and Ctrl-C raises one in the main thread. So it
    is registered only while that thread waits here, and cannot be in a parse of its own.
    """
    if len(text) <= _QUICK_LENGTH or not hears_ctrl_c():
        return libsbml.readSBMLFromString(text)
    cancelled = threading.Event()

    def parse() -> Any:
        if hears_ctrl_c():  # no other thread could start
            return libsbml.readSBMLFromString(text)
        _LISTENER.thread, _LISTENER.cancelled = threading.get_ident(), cancelled
        libsbml.CallbackRegistry.addCallback(_LISTENER)
        try:
            return libsbml.readSBMLFromString(text)
        finally:
            libsbml.CallbackRegistry.removeCallback(_LISTENER)

    return stoppably(parse, cancelled.set, grace=None)


def _errors_of(document: Any) -> list[str]:
    errors = (document.getError(i) for i in range(document.getNumErrors()))
    return [
        f"line {error.getLine()}: {error.getShortMessage()}"
        for error in errors
        if error.getSeverity() >= libsbml.LIBSBML_SEV_ERROR
    ]


def _squeezed(text: str) -> str:
    """The text without its line breaks, which slow libsbml and which only an error needs."""
    return re.sub(r'>(?<=[\w"/]>)[\r\n]\s*<', "><", text).replace("<annotation></annotation>", "")


def checked_parse(text: str) -> Parsed:
    text, malformed = sbml_text(text)
    short = _parsed(_squeezed(text)) if len(text) < _SHORT_LENGTH else None
    document = _parsed(text) if short is None or _errors_of(short) else short
    errors = _errors_of(document)
    if document.getModel() is None:
        cause = "".join(f" ({error})" for error in errors[:1])
        raise InputError(f"The SBML file holds no readable model{cause}. Export it again.")
    return Parsed(document, errors, malformed)
