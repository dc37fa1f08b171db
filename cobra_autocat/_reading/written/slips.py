"""Any word may be a species, so a slip of the pen would be one too. These are refused."""

import re
from collections.abc import Container

from ..._base.errors import InputError
from .equations import WrittenEquation
from .list_lines import Line
from .terms import NUMBER, Sides, quoted, split_equation

#: A comma of a name stands between locants, as in 1,3-BPG and N,N-dimethylglycine.
SEPARATING_COMMA = re.compile(
    r"(?<![\d'NOS]),|,(?!(?:[\dNOS]\d?['a-z]?,){0,9}[\dNOS]\d?['a-z]?-\w)"
)
_STRAY = re.compile(rf'{SEPARATING_COMMA.pattern}|[;"<>`“”]|#[a-z]{{2}}|^[-=*]*[=:]|:$|^[\'‘•]')
_LINKAGE = re.compile(r"\([^()]*\)")
_SUM_IN_BRACKETS = re.compile(r"[\d.]*\([^()]*\w\+[^\W\d][^()]*\)")
#: A full stop, a bullet, a constant as in B-k1->, or a coefficient as in B*2, 2xB and 1e3B.
_DECORATED = re.compile(
    rf"(.+?)(?:\.|-+k\d*|[*×](?:{NUMBER}))|(?:-|(?:{NUMBER})(?:x|[eE][+-]?\d+))(.+)"
)
_BEFORE_LONG_ARROW = re.compile(r"(?<![^\s+:])([^\s+:]+)-->")


def checked_sides(equation: str) -> Sides:
    if ";" in equation:
        raise InputError(
            "A list has one equation on a line, and nothing after a semicolon. Give constants in "
            "a table (rates=, --rates), or put # before a comment."
        )
    sides = split_equation(equation)
    for _, name in (*sides.left, *sides.right):
        if name.isalnum():
            continue
        if stray := _STRAY.search(_LINKAGE.sub("()", name)):
            raise InputError(
                f"The {stray[0][0]} in {quoted(name)} is probably no part of a name. Write the "
                "line like r1: A + B -> 2 C # comment, or rename the species."
            )
        unpaired = any(name.count(left) != name.count(right) for left, right in ("()", "[]", "{}"))
        if unpaired or _SUM_IN_BRACKETS.fullmatch(name):
            raise InputError(
                f"The brackets of {quoted(name)} do not pair within one species. Correct them, "
                "and write 2 (A + B) as 2 A + 2 B."
            )
    return sides


def refuse_near_misses(
    lines: list[Line], equations: list[WrittenEquation], species: Container[str]
) -> None:
    """Names that only the network's other species put in doubt."""
    for line, equation in zip(lines, equations, strict=True):
        found = _BEFORE_LONG_ARROW.search(line.text) if "-->" in line.text else None
        if found and f"{found[1]}-" in species:
            raise InputError(
                f"{line.place}: {quoted(found[1])} may end in a charge, or the arrow be a long "
                "one. Put a space before the arrow."
            )
        for name in (*equation.consumed, *equation.produced):
            if (found := _DECORATED.fullmatch(name)) and (bare := found[1] or found[2]) in species:
                raise InputError(
                    f"{line.place}: {quoted(name)} may be a species of its own, or stand for "
                    f"{quoted(bare)}. Write a term like 2 B, with nothing after it, or rename it."
                )
