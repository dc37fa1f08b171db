"""Many short texts, searched as one."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray


class Texts:
    """Texts to search together, kept in lower case and each on a line of its own."""

    def __init__(self, texts: Sequence[str]) -> None:
        self._count = len(texts)
        lines = "\n".join(["", *texts])
        if lines.count("\n") > len(texts):
            lines = "\n".join(["", *(text.replace("\n", " ") for text in texts)])
        self._lines = lines.lower()

    def holding(self, *patterns: str) -> NDArray[np.bool_]:
        """By text, whether a pattern is found in it. A line break stands before each text."""
        found = np.zeros(self._count, dtype=bool)
        for pattern in patterns:
            line, counted = -1, 0
            for match in re.finditer(pattern, self._lines):
                line += self._lines.count("\n", counted, match.start() + 1)
                counted = match.start() + 1
                found[line] = True
        return found
