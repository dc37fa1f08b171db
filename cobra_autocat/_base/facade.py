"""The one way between a thin public class and the plain record behind it.

Users see the class; the package works on the record, whose fields all of it may read.
"""

from typing import Any, Protocol, TypeVar

Record_co = TypeVar("Record_co", covariant=True)
Public = TypeVar("Public")


class Facade(Protocol[Record_co]):
    def __record__(self) -> Record_co: ...


def record_of(public: Facade[Record_co]) -> Record_co:
    return public.__record__()


def facade(kind: type[Public], record: Any) -> Public:
    """Make a public object around a record, past the constructor that takes a user's input."""
    public = object.__new__(kind)
    object.__setattr__(public, "_record", record)
    return public
