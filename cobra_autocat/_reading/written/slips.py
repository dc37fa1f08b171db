"""Any word may be a species, so a slip of the pen would be one too. These are refused."""

import re
from collections.abc import Collection, Container, Iterable
from functools import cache

from ..._base.errors import InputError
from ..._model.identifiers import on_the_line
from ..building.draft import Remarks
from .terms import NUMBER, cut_at_tight_pluses, quoted

#: What a name may hold, unless a species stands beside it: in a list, in a column of reactants or
#: products, in a column of equations, and in a cell of its own.
IN_LIST, IN_SIDE, IN_EQUATION, IN_CELL = "", " <>•=", " <>•=,", " <>,;:=#[\"'`“”‘•"

#: A comma of a name stands between locants, as in 1,3-BPG and N,N-dimethylglycine.
SEPARATING_COMMA = re.compile(
    r"(?<![\d'NOS]),|,(?!(?:[\dNOS]\d?['a-z]?,){0,9}[\dNOS]\d?['a-z]?-\w)"
)
_STRAY = re.compile(
    rf'{SEPARATING_COMMA.pattern}|[;"<>`“”＋]|#(?=[a-z]{{2}}|\s)|^[-=*]*[=:]|:(?!\S)'
    r"|^[\[({]?['‘•]|\s(?:[\[#]|\w+=)"
)
_LINKAGE = re.compile(r"\([^()]*\)")
_SUM_IN_BRACKETS = re.compile(r"[\d.]*\([^()]*\w\+[^\W\d][^()]*\)")
_BETWEEN_WORDS = re.compile(r"\s+\+?\s*|\+\s+|\+(?=[^\W\d])")
_LABEL = r"[(\[](?i:eq\.? ?|r)?\d[\d.]*[a-z]?[)\]]"
_REMARK = r"//.*|-*k-?\d+|\((?:slow|fast|k-?\d*)\)"
#: A full stop, a bullet, a label, a constant as in B-k1->, or a coefficient as in B*2 and 2xB.
_DECORATED = re.compile(
    rf"(.+?)(?:\.|-+k\d*| ?[*×] ?(?:{NUMBER})| {_LABEL}| (?:{_REMARK}))"
    rf"|(?:- ?|x |{_LABEL} |[rR]\d+[: ]|(?:{NUMBER})(?: ?x ?|[eE][+-]?\d+))(.+)"
)
#: Not the charge of Fe(+III).
_THIRD_BODY = re.compile(r"[(\[{]\s*\+\s*(?![IV]+\W)[^\W\d]\w*\s*[)\]}]")


def _may_be_several(name: str, species: Container[str], allowed: str) -> bool:
    """Whether a + that was forgotten, or typed without spaces, may have joined two species."""
    if " " not in allowed:
        return " " in name or len(cut_at_tight_pluses(name)) > 1
    words = _BETWEEN_WORDS.split(name)
    return len(words) > 1 and all(word in species or word.isdecimal() for word in words)


def _check_name(name: str, species: Container[str], allowed: str) -> None:
    if body := _THIRD_BODY.search(name):
        raise InputError(f"{quoted(body[0])} is a third body, and no part of a name. Delete it.")
    if _may_be_several(name, species, allowed):
        raise InputError(
            f"{quoted(name)} may be one species or several. Put a + with a space on each side "
            "between species and _ within a name, and keep constants and remarks apart."
        )
    for stray in _STRAY.findall(bare := _LINKAGE.sub("()", name)):
        if stray[-1] not in allowed or any(part.strip() in species for part in _STRAY.split(bare)):
            raise InputError(
                f"{quoted(name)} may be one species or a list, or hold more than a species: "
                f"{stray[-1]} is probably no part of a name. Write a side like A + 2 B, without "
                "remarks, commas, semicolons or quotes."
            )
    unpaired = any(name.count(left) != name.count(right) for left, right in ("()", "[]", "{}"))
    if unpaired or _SUM_IN_BRACKETS.fullmatch(name):
        raise InputError(
            f"The brackets of {quoted(name)} do not pair within one species. Correct them, "
            "and write 2 (A + B) as 2 A + 2 B."
        )
    if (found := _DECORATED.fullmatch(name)) and (stem := found[1] or found[2]) in species:
        raise InputError(
            f"{quoted(name)} may be a species of its own, or stand for {quoted(stem)}. "
            "Write a term like 2 B, with nothing around it, or rename it."
        )


class Names:
    """The names of one network. `declared` are those that the file has outside its reactions."""

    def __init__(
        self, used: Iterable[str], declared: Collection[str], allowed: str, remarks: Remarks
    ) -> None:
        self.all, self._allowed, self._remarks = {*used, *declared}, allowed, remarks
        self.declared = declared
        self.species = cache(self._species)
        self._first = {on_the_line(name): name for name in sorted(declared)}

    def _species(self, name: str) -> str:
        """The species that a name stands for, of which H₂O and H2O are one."""
        # A sheet of species vouches for its names, but a line of food may repeat a slip.
        if self._allowed == IN_LIST or name not in self.declared:
            _check_name(name, self.all, self._allowed)
        if " " in name and (name not in self.declared or name.split()[0].isdecimal()):
            self._remarks.add("Names of several words, each read as one species", name)
        return name if name in self.declared else self._first.setdefault(on_the_line(name), name)
