"""Many short texts, searched as one."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray


class Texts:
    def __init__(self, texts: Sequence[str]) -> None:
        self._joined = "\n".join(["", *texts])
        self._ends = np.cumsum(np.fromiter(map(len, texts), np.intp, len(texts)) + 1)

    def holding(self, *patterns: str) -> NDArray[np.bool_]:
        """By text, whether a pattern is found in it. A line break stands before each text."""
        places = [m.start() for pattern in patterns for m in re.finditer(pattern, self._joined)]
        found = np.zeros(len(self._ends), dtype=bool)
        found[np.searchsorted(self._ends, places, side="right")] = True
        return found
