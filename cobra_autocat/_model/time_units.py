"""The units of rates, by the labels that results show."""

import re

UNSTATED = "1/(the model's time unit)"
SBML_DEFAULT = "1/s (SBML's default)"
_LABELS = {1e-3: "1/ms", 1.0: "1/s", 60.0: "1/min", 3600.0: "1/h", 86400.0: "1/day"}
_SECONDS = {label: seconds for seconds, label in _LABELS.items()} | {SBML_DEFAULT: 1.0}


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
