"""JSON, YAML and MAT models, read through cobra."""

import io
import struct
import zlib
from collections.abc import Iterator
from contextlib import contextmanager

import cobra
import scipy.io
from cobra.io.mat import from_mat_struct

from .._base.errors import InputError
from .files import limits


@contextmanager
def cobra_reading(kind: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except RecursionError as error:
        raise limits.past_limit(f"The {kind} is nested", limits.MOST_NESTING, " levels") from error
    except Exception as error:  # cobra and its parsers raise every kind on a bad file
        cause = " ".join(f"{type(error).__name__}: {error}".split())[:200]
        if isinstance(error, TypeError) and "ast." in cause:
            cause = "a gene rule is malformed; it may hold only ids, 'and', 'or' and round brackets"
        raise InputError(
            f"cobra cannot read this {kind} model ({cause}). Mend the file, or export it again."
        ) from error


def read_json(text: str) -> cobra.Model:
    with cobra_reading("JSON"):
        return cobra.io.from_json(text)


def read_yaml(text: str) -> cobra.Model:
    with cobra_reading("YAML"):
        return cobra.io.from_yaml(text)


def _check_mat_size(data: bytes) -> None:
    """A MAT file compresses each variable by itself, behind a tag that gives its full size."""
    tag = struct.Struct("<II" if data[126:128] == b"IM" else ">II")
    position, total, compressed = 128, 0, 15
    while position + tag.size <= len(data):
        kind, size = tag.unpack_from(data, position)
        position += tag.size
        if kind == compressed:
            total += tag.unpack(
                zlib.decompressobj().decompress(data[position : position + size], tag.size)
            )[1]
        if total > limits.MOST_BYTES:
            raise limits.past_limit("The file's decompressed size is", limits.MOST_BYTES, " bytes")
        position += size


def read_mat(data: bytes) -> cobra.Model:
    if data.startswith(b"MATLAB 7.3"):
        raise InputError("cobra cannot read MAT files of version 7.3. In MATLAB, save with '-v7'.")
    with cobra_reading("MAT"):
        _check_mat_size(data)
        variables = scipy.io.loadmat(io.BytesIO(data))
        names = [
            n
            for n, v in variables.items()
            if "rxns" in (getattr(getattr(v, "dtype", None), "names", None) or ())
        ]
        if len(names) != 1:
            raise InputError(
                f"The MAT file holds {len(names)} COBRA models. "
                "Save one model to a file of its own."
            )
        return from_mat_struct(variables[names[0]], model_id=names[0])
