"""The units of rates, by the labels that results show."""

import re
import unicodedata

UNSTATED = "1/(the model's time unit)"
SBML_DEFAULT = "1/s (SBML's default)"
_LABELS = {1e-3: "1/ms", 1.0: "1/s", 60.0: "1/min", 3600.0: "1/h", 86400.0: "1/day"}
_SECONDS = {label: seconds for seconds, label in _LABELS.items()} | {SBML_DEFAULT: 1.0}
_TIMES = {
    "s|secs?|seconds?": 1.0,
    "mins?|minutes?": 60.0,
    "h|hrs?|hours?": 3600.0,
    "d|days?": 86400.0,
    "y|yr|years?": 31557600.0,
    "(?-i:ms)": 1e-3,
    "[μu]s": 1e-6,
    "ns": 1e-9,
}


def rate_unit(seconds: float) -> str:
    return _LABELS.get(seconds, f"1/({seconds:.12g} s)")


def _seconds(unit: str) -> float | None:
    match = re.fullmatch(r"1/\(([\d.e+-]+) s\)", unit)
    return float(match[1]) if match else _SECONDS.get(unit)


def conversion(unit: str, wanted: str) -> float | None:
    """The factor that takes a rate from one unit to the other; None if that is not known."""
    if unit == wanted:
        return 1.0
    seconds, wanted_seconds = _seconds(unit), _seconds(wanted)
    return wanted_seconds / seconds if seconds and wanted_seconds else None


def split_rate_unit(unit: str) -> tuple[float, frozenset[str]] | None:
    """The seconds in a rate constant's unit of time, and what else scales it, such as mM.

    None if it is not per time.
    """
    text = unicodedata.normalize("NFKC", unit).replace("−", "-").replace("_", " ")
    text = re.sub(r"(?<=M)(?=s|min|h)", " ", text).replace("Hz", "1/s")
    for pattern, seconds in _TIMES.items():
        time = f"(?<![a-zμ])(?:{pattern})(?![a-z])"
        per_time = re.search(rf"(?i)(/|\bper\b).*{time}|{time}[\^ ({{]*-1", text)
        if per_time and not re.search(r"(?i)\b(log|ln)", text):
            span = re.search(rf"(?i)(?:/|\bper\b)[ (]*(\d+(?:\.\d+)?) ?(?={time})", text)
            if span and float(span[1]):  # as in 1/(5 min)
                seconds, text = seconds * float(span[1]), text.replace(span[0], "/")
            rest = re.findall(r"[^\W\d]+|\d\d+(?:\^?-?\d)?", re.sub(f"(?i){time}", " ", text))
            scales = (re.sub("mol$", "M", word.replace("μ", "u")) for word in rest)
            return seconds, frozenset(scales) - {"per", "L", "l"}
    return None
