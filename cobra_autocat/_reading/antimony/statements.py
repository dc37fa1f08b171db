"""Antimony made safe for libAntimony, which opens files, loses text silently and is quadratic."""

import re
from dataclasses import dataclass, field

from ..._base.errors import InputError, UnsupportedError
from ..files import limits

_PROSE = re.compile(
    r'(?P<notes>```.*?```)|(?P<string>"(?:\\[^\n]|[^"\\\n])*")|/\*.*?\*/|(?:#|//)[^\n]*'
    r'|(?P<unclosed>/\*|```|")',
    re.DOTALL,
)
_STRANGE = re.compile(r"[^\t\n -~]")
_NAME = re.compile(r"[A-Za-z_]\w*")
#: The keyword, and not the end of an id. A number before it is a token of its own.
_IMPORT = re.compile(r"\b(?:\d\w*)?import\b")
_START = re.compile(r"\s*(?:model|module)\s+\*?\s*(\w+)\s*(?:\(|$)")
_SUBMODEL = re.compile(r"(?:^|:)\s*(\w+)\s*\(")
_REACTION_ID = re.compile(r"\s*(\w+)(?:\s+in\s+\w+)?\s*:[^=]*[-=]>")


@dataclass
class Module:
    names: set[str] = field(default_factory=set)
    #: The number of names that its submodels add.
    inherited: int = 0
    submodels: set[str] = field(default_factory=set)
    #: The line of each reaction that has an id.
    reactions: dict[str, int] = field(default_factory=dict)
    has_reactions: bool = False

    @property
    def size(self) -> int:
        return len(self.names) + self.inherited


def _line_of(match: re.Match[str]) -> int:
    return match.string.count("\n", 0, match.start()) + 1


def _without_prose(match: re.Match[str]) -> str:
    if match["unclosed"]:
        raise InputError(f"In line {_line_of(match)}, {match[0]} is never closed. Close it.")
    return " " + "\n" * match[0].count("\n")


def _without_comments(match: re.Match[str]) -> str:
    """Drop a comment, or rewrite a string so that libAntimony cannot mistake its end."""
    if match["string"]:
        return '"' + match[0][1:-1].replace('\\"', "'").rstrip("\\").replace("\0", "") + '"'
    return match[0].replace("\0", "") if match["notes"] else _without_prose(match)


def _modules(code: str) -> dict[str, Module]:
    modules: dict[str, Module] = {}
    current = outside = Module()
    for number, line in enumerate(code.split("\n"), 1):
        for statement in line.split(";"):
            if start := _START.match(statement):
                current = modules.setdefault(start[1], Module())
            elif statement.strip() == "end":
                current = outside
            else:
                for name in _SUBMODEL.findall(statement):
                    if name in modules:
                        current.submodels.add(name)
                        current.inherited += modules[name].size + 1
            current.names.update(_NAME.findall(statement))
            if current.size > limits.MOST_ANTIMONY_NAMES:
                raise _too_large()
            current.has_reactions |= "->" in statement or "=>" in statement
            if reaction := _REACTION_ID.match(statement):
                if reaction[1] in current.reactions:
                    raise InputError(
                        f"In line {number}, the id {reaction[1][:60]!r} is that of line "
                        f"{current.reactions[reaction[1]]} too. Give each reaction its own."
                    )
                current.reactions[reaction[1]] = number
    if outside.size + sum(module.size for module in modules.values()) > limits.MOST_ANTIMONY_NAMES:
        raise _too_large()
    return modules | {"": outside}


def _too_large() -> UnsupportedError:
    return UnsupportedError(
        f"The Antimony model, with its submodels, is past the limit of "
        f"{limits.MOST_ANTIMONY_NAMES:,} names. Convert it to SBML, and give that."
    )


def checked_text(text: str) -> tuple[str, dict[str, Module]]:
    """The text for libAntimony, with the same line numbers, and its models; "" is the top level."""
    limits.check("The Antimony's size is", len(text), limits.MOST_ANTIMONY_BYTES, " characters")
    text = re.sub(r"\r\n?", "\n", text).replace("\xa0", " ").rstrip("\x1a\0")
    code = _PROSE.sub(_without_prose, text)
    if found := _STRANGE.search(code):
        raise InputError(
            f"In line {_line_of(found)}, Antimony does not allow the character {found[0]!r}. "
            "Use plain letters, digits and _ in ids, and -> or => as the arrow."
        )
    if found := _IMPORT.search(code):
        raise UnsupportedError(
            f"In line {_line_of(found)}, the model imports another file, and imports are not "
            "followed. Paste that file's models in its place, or convert the whole to SBML."
        )
    # A backslash continues a line.
    for statement in re.split(r"[;\n]", code.replace("\\\n", " ")):
        operators = re.findall(r"[-+*/^,(!%&|]", statement)
        limits.check("A formula's number of operators is", len(operators), limits.MOST_OPERANDS)
    return _PROSE.sub(_without_comments, text) + "\n", _modules(code)
