"""Where a model's bytes come from: a file or a member of an archive, compressed or not."""

from __future__ import annotations

import bz2
import codecs
import gzip
import io
import lzma
import os
import posixpath
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import IO, Any

from ..._base.errors import InputError
from ..._base.wording import listing
from . import limits

_DECOMPRESSORS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
}
_UNPACKING_ERRORS = (zlib.error, lzma.LZMAError, zipfile.BadZipFile)
_MODEL_NAME = re.compile(r"\.(xml|sbml|json|ya?ml|mat|ant|crs)(\.(gz|bz2|xz))?$", re.IGNORECASE)
_WRITTEN_NAME = re.compile(r"\.(ant|crs)(\.\w+)?$", re.IGNORECASE)
_ARCHIVE_NAME = re.compile(r"\.(zip|omex)$", re.IGNORECASE)
_ARCHIVE_HOLDS = "The archive holds {} model files"
_ZIP_MAGIC = (b"PK\x03\x04", b"PK\x05\x06")
#: UTF-8 that no text in Windows' code page has by chance: an accent, a Greek letter, an arrow or
#: a dash, or two letters of another script.
_SURELY_UTF8 = re.compile(
    rb"[\xc2-\xc4\xce\xcf][\x80-\xbf]|[\xe2\xef][\x80-\xbf]{2}"
    rb"|(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}){2}"
)
_STRAY_BYTES = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        raise
    except IsADirectoryError as error:
        raise InputError("This is a folder. Name one file in it, or screen the folder.") from error
    except PermissionError as error:
        raise InputError("The file cannot be opened. Check its permissions.") from error
    except (OSError, EOFError, RuntimeError, *_UNPACKING_ERRORS) as error:
        raise InputError(
            f"The file is truncated, damaged or encrypted ({error}). Download or save it again."
        ) from error


def unreadable(kind: str, cause: str | Exception) -> InputError:
    """The error for a file that its parser rejects."""
    if isinstance(cause, Exception):
        cause = " ".join(f"{type(cause).__name__}: {cause}".split())
    return InputError(
        f"cobra_autocat cannot read this {kind} model ({cause[:200]}). "
        "Mend the file, or export it again."
    )


def _read_within(stream: IO[bytes], most: int) -> bytes:
    chunks, size = [], 0
    while chunk := stream.read(1 << 22):
        size += len(chunk)
        limits.check_unpacked_size(size, most)
        chunks.append(chunk)
    return b"".join(chunks)


def read_file(path: str | os.PathLike[str], most: int) -> bytes:
    try:
        with _explained(), open(path, "rb") as stream:
            limits.check("The file's size is", os.fstat(stream.fileno()).st_size, most, " bytes")
            return _read_within(stream, most)
    except FileNotFoundError:
        raise FileNotFoundError(f"There is no file {os.fspath(path)}. Check the path.") from None


def _read_member(archive: zipfile.ZipFile, member: str) -> bytes:
    try:
        size = archive.getinfo(member).file_size
    except KeyError:
        raise FileNotFoundError(f"The archive has no member {member}.") from None
    limits.check_unpacked_size(size, limits.MOST_BYTES)
    with archive.open(member) as stream:
        return _read_within(stream, limits.MOST_BYTES)


def is_hidden(name: str) -> bool:
    return name.startswith(".") or name == "__MACOSX"


def looks_like_model(name: str) -> bool:
    return bool(_MODEL_NAME.search(name) or _ARCHIVE_NAME.search(name))


def looks_like_archive(name: str) -> bool:
    return bool(_ARCHIVE_NAME.search(name))


def is_document(archive: zipfile.ZipFile) -> bool:
    """Whether the zip is an office program's file, whose members are no files of the user's."""
    names = set(archive.namelist())
    return "[Content_Types].xml" in names or {"mimetype", "content.xml"} <= names


def model_members(archive: zipfile.ZipFile) -> list[str]:
    """The members that hold models: by a COMBINE manifest where there is one, else by name."""
    names = archive.namelist()
    limits.check("The archive's number of members is", len(names), limits.MOST_ARCHIVE_MEMBERS)
    if is_document(archive):
        return []
    if "manifest.xml" in names:
        manifest = decode(_read_member(archive, "manifest.xml"))
        entries = re.findall(r"<(?:\w+:)?content\b[^>]*>", manifest)
        listed = {
            posixpath.normpath(location[1].replace("&amp;", "&")).lstrip("/")
            for entry in entries
            if re.search(r"""format\s*=\s*["'][^"']*\bsbml""", entry)
            and (location := re.search(r"""location\s*=\s*["']([^"']+)""", entry))
        }
        if listed:
            return sorted(listed)
    return sorted(
        name
        for name in set(names) - {"manifest.xml"}
        if looks_like_model(name)
        and not is_hidden(posixpath.basename(name))
        and "__MACOSX/" not in name
    )


def choose_model(names: Sequence[str], name: str | None, holds: str) -> str:
    """The one model of a file, or the one that is named. `holds` has a place for their number."""
    if name in names or (name is None and len(names) == 1):
        return name or names[0]
    none = "" if name is None else f", and none is {name!r}"
    raise InputError(
        f"{holds.format(len(names))} ({listing(names, 20)}){none}. Choose one with name= (--name)."
    )


def archive_member(source: Source, name: str) -> Source | None:
    """The named model of an archive; None if the source is no archive."""
    if not source.raw().startswith(_ZIP_MAGIC):
        return None
    with open_archive(source.path, source.members) as archive:
        if is_document(archive):
            return None
        members = model_members(archive)
    if len(members) == 1 and name not in members:
        return None  # the name may be that of a model within the one member
    member = choose_model(members, name, _ARCHIVE_HOLDS)
    return replace(source, members=(*source.members, member))


def unpacked(data: bytes, most: int | None = None) -> bytes:
    """The content under any compression, which is told by the bytes and not by a name."""
    for _ in range(limits.MOST_LAYERS + 1):
        opener = next((o for magic, o in _DECOMPRESSORS.items() if data.startswith(magic)), None)
        with _explained():
            if opener is not None:
                data = _read_within(opener(io.BytesIO(data)), most or limits.MOST_BYTES)
            elif data.startswith(_ZIP_MAGIC) and most is None:
                if is_document(archive := zipfile.ZipFile(io.BytesIO(data))):
                    return data
                data = _only_model(archive)
            else:
                return data
    raise limits.past_limit("The file's layers of compression are", limits.MOST_LAYERS)


def _only_model(archive: zipfile.ZipFile) -> bytes:
    members = model_members(archive)
    # The text that a model was made from is often packed beside it.
    members = [name for name in members if not _WRITTEN_NAME.search(name)] or members
    if not members:
        raise InputError(_ARCHIVE_HOLDS.format(0) + ".")
    return _read_member(archive, choose_model(members, None, _ARCHIVE_HOLDS))


def _declared_encoding(data: bytes) -> str | None:
    declared = re.match(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""", data[:200])
    return declared[1].decode() if declared and not declared[1].upper().startswith(b"UTF") else None


def _wide_encoding(start: bytes) -> str | None:
    """UTF-32 or UTF-16, if a byte-order mark or many zero bytes show it."""
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if start.count(0) * 3 > len(start):
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return None


def decode(data: bytes) -> str:
    """Text by its byte-order mark, else as UTF-8, else in XML's declared or Windows' code page."""
    for encoding in filter(None, (_wide_encoding(data[:64]), "utf-8", _declared_encoding(data))):
        try:
            return data.decode(encoding).lstrip("\ufeff")
        except (UnicodeError, LookupError):
            continue
    # A file that two programs have written to has both, and a name must be the same in each.
    encoding = "utf-8" if _SURELY_UTF8.search(data) else "ascii"
    return data.decode(encoding, "surrogateescape").translate(_STRAY_BYTES).lstrip("\ufeff")


@lru_cache(maxsize=1)
def _directory(path: str, stamp: tuple[int, int]) -> zipfile.ZipFile:
    """Open an archive. The last stays open, or a screen would read its directory per member."""
    return zipfile.ZipFile(path)


def close_archives() -> None:
    _directory.cache_clear()


@contextmanager
def open_archive(path: str, members: tuple[str, ...] = ()) -> Iterator[zipfile.ZipFile]:
    """An archive on disk, or one nested in it."""
    with _explained():
        status = os.stat(path)
        archive = _directory(path, (status.st_mtime_ns, status.st_size))
        for member in members:
            archive = zipfile.ZipFile(io.BytesIO(_read_member(archive, member)))
        yield archive


@dataclass(frozen=True)
class Source:
    """A file, or the member that `members` leads to through archives. Nothing is extracted."""

    path: str
    members: tuple[str, ...] = ()
    #: The bytes of this and related sources by name, for a machine that lacks the files.
    carried: Mapping[str, bytes] | None = None

    @property
    def name(self) -> str:
        return "/".join((self.path, *self.members))

    def raw(self) -> bytes:
        if self.carried is not None:
            if self.name not in self.carried:
                raise FileNotFoundError(f"There is no file {self.name}.")
            return self.carried[self.name]
        if not self.members:
            return read_file(self.path, limits.MOST_BYTES)
        with open_archive(self.path, self.members[:-1]) as archive:
            return _read_member(archive, self.members[-1])

    def beside(self, relative: str) -> Source:
        if not self.members:
            path = os.path.normpath(os.path.join(os.path.dirname(self.path), relative))
            return replace(self, path=path)
        member = posixpath.normpath(posixpath.join(posixpath.dirname(self.members[-1]), relative))
        return replace(self, members=(*self.members[:-1], member))
