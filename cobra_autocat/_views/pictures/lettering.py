"""How wide text is, without a font at hand."""

import unicodedata
from functools import lru_cache

#: In font sizes, rounded up from the wider of DejaVu Sans and Helvetica.
_BY_WIDTH = {
    0.3: "'Iijl′",
    0.35: " ,./:;\\|",
    0.4: "()-[]ft",
    0.45: "!r",
    0.55: '"*J`cszε',
    0.6: "?L_kvxyγκλ",
    0.65: "$0123456789FTabdeghnopqu{}βδμ",
    0.7: "ABEKPSVXYZαΔΛ",
    0.8: "CNRU&DGHOQ",
    0.9: "#+<=>^w~ω±−M",
    1.05: "%Wm→⇄…@",
}
_WIDTHS = {letter: width for width, letters in _BY_WIDTH.items() for letter in letters}


def _width(letter: str) -> float:
    guess = 1.05 if unicodedata.east_asian_width(letter) in "WF" else 0.75
    return _WIDTHS.get(letter, guess)


@lru_cache(maxsize=4096)
def text_width(text: str, size: float) -> float:
    return size * sum(map(_width, text))


def is_measured(text: str) -> bool:
    """Whether all its letters' widths are known. If not, a drawing must hold it to the guess."""
    return _WIDTHS.keys() >= set(text)
