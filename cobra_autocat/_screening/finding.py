"""From files, folders, globs and archives to one sorted list of models."""

import glob
import hashlib
import os
from collections.abc import Iterable, Iterator
from itertools import islice

from .._base.errors import InputError
from .._base.wording import listing
from .._reading.files import limits
from .._reading.files.sources import (
    Source,
    is_hidden,
    looks_like_archive,
    looks_like_model,
    model_members,
    open_archive,
)

Paths = str | os.PathLike[str] | Iterable[str | os.PathLike[str]]


def _files_below(folder: str) -> Iterator[str]:
    seen: set[str] = set()
    unreadable: list[OSError] = []
    for parent, folders, files in os.walk(folder, onerror=unreadable.append, followlinks=True):
        if (real := os.path.realpath(parent)) in seen:
            folders.clear()
            continue
        seen.add(real)
        folders[:] = sorted(name for name in folders if not is_hidden(name))
        yield from (
            os.path.join(parent, n) for n in files if looks_like_model(n) and not is_hidden(n)
        )
    yield from (error.filename for error in unreadable)


def _files(path: str) -> Iterator[str]:
    """A path that matches nothing stands for itself, and so gets a row that says so."""
    matches = [path] if os.path.lexists(path) else glob.glob(path, recursive=True)
    for match in matches or [path]:
        if os.path.isdir(match):
            yield from _files_below(match)
        # A pattern that ends in a wildcard names no kind of file, so it is sifted like a folder.
        elif match == path or not path.endswith("*") or looks_like_model(match):
            yield match


def _members(source: Source) -> Iterator[Source]:
    """An archive that cannot be listed stands for itself too."""
    members = []
    if (
        looks_like_archive(source.name)
        and len(source.members) < limits.MOST_LAYERS
        and os.path.isfile(source.path)
    ):
        try:
            with open_archive(source.path, source.members) as archive:
                members = model_members(archive)
        except (InputError, FileNotFoundError):
            pass
    if not members:
        yield source
    for member in members:
        yield from _members(Source(source.path, (*source.members, member)))


def find_sources(paths: Paths) -> list[Source]:
    given = list(paths) if isinstance(paths, Iterable) and not isinstance(paths, str) else [paths]
    if not all(isinstance(path, str | os.PathLike) for path in given):
        raise InputError(
            "screen takes paths of files, folders and archives, or globs. "
            "Analyse a model in memory directly."
        )
    names = [os.path.expanduser(path) for path in given]
    files = {os.path.normpath(file) for name in names for file in _files(name)}
    if not any(map(os.path.lexists, files)):
        raise InputError(
            f"No model files were found in {listing(names) or 'an empty list'}. "
            "Folders are searched "
            "for .xml, .sbml, .json, .yml and .mat files, compressed or not, and for "
            ".zip and .omex."
        )
    sources = []
    for file in {os.path.realpath(file): file for file in sorted(files, reverse=True)}.values():
        members = list(islice(_members(Source(file)), limits.MOST_ARCHIVE_MEMBERS + 1))
        sources += members if len(members) <= limits.MOST_ARCHIVE_MEMBERS else [Source(file)]
    return sorted(sources, key=lambda source: source.name)


def checksum(source: Source) -> str:
    """Changes when the model's file does."""
    try:
        if source.members:
            with open_archive(source.path, source.members[:-1]) as archive:
                return f"crc:{archive.getinfo(source.members[-1]).CRC:08x}"
        if not os.path.isfile(source.path) or os.path.getsize(source.path) > limits.MOST_BYTES:
            return ""
        digest = hashlib.sha256()
        with open(source.path, "rb") as stream:
            while chunk := stream.read(1 << 20):
                digest.update(chunk)
    except (InputError, OSError, KeyError):
        return ""
    return f"sha:{digest.hexdigest()[:12]}"
