"""The models in a MAT file, as arrays."""

import io
import struct
import zlib
from typing import Any

import scipy.io

from ..._base.errors import InputError
from ..files import limits
from ..files.sources import choose_model
from .failure import unreadable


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


def model_struct(data: bytes, name: str | None) -> tuple[str, Any]:
    """The variable that holds the model, and its content."""
    if data.startswith(b"MATLAB 7.3"):
        raise InputError("MAT files of version 7.3 cannot be read. In MATLAB, save with '-v7'.")
    try:
        _check_mat_size(data)
        variables = scipy.io.loadmat(io.BytesIO(data))
    except InputError:
        raise
    except Exception as error:  # scipy raises every kind on a bad file
        raise unreadable("MAT", error) from error
    models = {}
    for variable, value in variables.items():
        if "rxns" in (getattr(getattr(value, "dtype", None), "names", None) or ()):
            # A struct array holds one model in each of its elements.
            for index, model in enumerate(value.reshape(-1, 1, 1), 1):
                models[f"{variable}({index})" if value.size > 1 else variable] = model
    if not models:
        raise InputError("The MAT file holds 0 COBRA models. Save a struct with S, rxns and mets.")
    chosen = choose_model(list(models), name, "The MAT file holds {} COBRA models")
    return chosen, models[chosen]
