"""From files, folders, globs and archives to one sorted list of models."""

import glob
import hashlib
import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from .._base.errors import InputError
from .._base.wording import counted, listing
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


class Found(NamedTuple):
    sources: list[Source]
    #: How many other files the folders and archives hold, by ending.
    passed_over: dict[str, int]


def passed_over_note(kinds: dict[str, int]) -> str:
    total, counts = sum(kinds.values()), listing(f"{n:,} {kind}" for kind, n in kinds.items())
    note = f"Passed over {counted(total, 'file')} ({counts}). Name one to have it read."
    return note if total else ""


def _ending(name: str) -> str:
    return os.path.splitext(re.sub(r"\.(gz|bz2|xz)$", "", name.lower()))[1] or "no ending"


def _files_below(folder: str, others: list[str]) -> Iterator[str]:
    seen: set[str] = set()
    unreadable: list[OSError] = []
    for parent, folders, files in os.walk(folder, onerror=unreadable.append, followlinks=True):
        if (real := os.path.realpath(parent)) in seen:
            folders.clear()
            continue
        seen.add(real)
        folders[:] = sorted(name for name in folders if not is_hidden(name))
        paths = [os.path.join(parent, name) for name in files if not is_hidden(name)]
        yield from filter(looks_like_model, paths)
        others += (path for path in paths if not looks_like_model(path))
    yield from (error.filename for error in unreadable)


def _files(path: str, others: list[str]) -> Iterator[str]:
    """The files of a path. One that matches nothing stands for itself, and so gets a row."""
    matches = [path] if os.path.lexists(path) else glob.glob(path, recursive=True)
    for match in matches or [path]:
        if os.path.isdir(match):
            yield from _files_below(match, others)
        # A pattern that ends in a wildcard names no kind of file, so it is searched like a folder.
        elif match == path or not path.endswith("*") or looks_like_model(match):
            yield match
        else:
            others.append(match)


def _members(source: Source, others: list[str]) -> Iterator[Source]:
    """The models of an archive. Any other file, and a broken archive, stands for itself."""
    members = []
    if (
        looks_like_archive(source.name)
        and len(source.members) < limits.MOST_LAYERS
        and os.path.isfile(source.path)
    ):
        try:
            with open_archive(source.path, source.members) as archive:
                members, names = model_members(archive), archive.namelist()
            # A manifest says what the other members are.
            if members and "manifest.xml" not in names:
                files = (
                    n for n in names if not any(map(is_hidden, n.split("/"))) and n[-1:] != "/"
                )
                others += (f"{source.name}/{n}" for n in files if not looks_like_model(n))
        except (InputError, FileNotFoundError):
            pass
    if not members:
        yield source
    for member in members:
        yield from _members(Source(source.path, (*source.members, member)), others)


def _kinds(others: Iterable[str], used: Iterable[str]) -> dict[str, int]:
    left = set(map(os.path.realpath, others)).difference(map(os.path.realpath, used))
    return dict(Counter(sorted(map(_ending, left))).most_common())


def find_sources(paths: Paths, output: str | os.PathLike[str] | None = None) -> Found:
    given = list(paths) if isinstance(paths, Iterable) and not isinstance(paths, str) else [paths]
    if not all(isinstance(path, str | os.PathLike) for path in given):
        raise InputError(
            "screen takes paths of files, folders and archives, or globs. "
            "Analyse a model in memory directly."
        )
    names = [os.path.expanduser(path) for path in given]
    others: list[str] = []
    files = {os.path.normpath(file) for name in names for file in _files(name, others)}
    used = [*files, *([] if output is None else [os.path.expanduser(output)])]
    if not any(map(os.path.lexists, files)):
        raise InputError(
            f"No model files were found in {listing(names) or 'an empty list'}. Folders are "
            "searched for .xml, .sbml, .json, .yml, .mat, .ant and .crs files, compressed or not, "
            f"and for .zip and .omex. {passed_over_note(_kinds(others, used))}".rstrip()
        )
    sources = []
    for file in {os.path.realpath(file): file for file in sorted(files, reverse=True)}.values():
        members = list(islice(_members(Source(file), others), limits.MOST_ARCHIVE_MEMBERS + 1))
        sources += members if len(members) <= limits.MOST_ARCHIVE_MEMBERS else [Source(file)]
    return Found(sorted(sources, key=lambda source: source.name), _kinds(others, used))


def checksum(source: Source) -> str:
    """A short text that changes when the model's file does."""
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
