"""The models in a MAT file, as arrays."""

import io
import struct
import zlib
from typing import Any

import scipy.io

from ..._base.errors import InputError
from ..files import limits
from ..files.sources import choose_model, unreadable

#: The bytes of a MAT file's header, and the kind of tag that a compressed variable has.
_HEADER, _COMPRESSED = 128, 15


def _check_mat_size(data: bytes) -> None:
    """Refuse a file that unpacks past the limit, by the sizes in its variables' tags."""
    tag = struct.Struct("<II" if data[126:128] == b"IM" else ">II")
    position, total = _HEADER, 0
    while position + tag.size <= len(data):
        kind, size = tag.unpack_from(data, position)
        position += tag.size
        if kind == _COMPRESSED:
            inner = zlib.decompressobj().decompress(data[position : position + size], tag.size)
            total += tag.unpack(inner)[1]
        limits.check_unpacked_size(total, limits.MOST_BYTES)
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
