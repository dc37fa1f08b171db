"""Writing a file without harm to any that is not ours."""

import codecs
import os
import secrets
from pathlib import Path

from .errors import InputError

#: A file of ours has its mark within so many bytes.
_START = 400


def checked_target(path: object, mark: bytes, kind: str, *, at_start: bool = False) -> Path:
    """A place that is free, or that holds an earlier file with this mark."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(
            f"path is a {type(path).__name__}. Give the name of a file for the {kind}."
        )
    target = Path(os.path.realpath(os.path.expanduser(path)))
    if not target.parent.is_dir() or (target.exists() and not target.is_file()):
        raise InputError(f"Cannot write {os.fspath(path)}: name a file in a folder that exists.")
    if not all(os.access(place, os.W_OK) for place in (target.parent, target) if place.exists()):
        raise InputError(f"Cannot write {os.fspath(path)}: it is read-only. Choose another name.")
    if target.exists():
        with target.open("rb") as stream:
            start = stream.read(_START).removeprefix(codecs.BOM_UTF8)
        if start and not (start.startswith(mark) if at_start else mark in start):
            raise InputError(
                f"{os.fspath(path)} exists and is no {kind} of ours, so it is left alone. "
                "Choose another name."
            )
    return target


def replace_file(target: Path, data: bytes) -> None:
    """Write a file in one step, so that a full disk or Ctrl-C leaves the earlier one whole."""
    new = target.with_name(f".{secrets.token_hex(6)}.tmp")
    try:
        new.write_bytes(data)
        if target.exists():
            new.chmod(target.stat().st_mode)
        new.replace(target)
    finally:
        new.unlink(missing_ok=True)
