"""YAML models as cobra, RAVEN and GECKO write them."""

import re
from contextlib import suppress
from typing import Any

import yaml

from ..building.draft import Draft
from ..files.sources import unreadable
from .dictionaries import draft_of
from .yaml_tree import TEXT_FIELDS, parse_yaml

_INDICATORS = tuple("[]{},&*!|>'\"%@`")
_LINE = re.compile(r"( *(?:- +)?)(?:(\w[^:\"]*):(?: +|$))?(.*)")
_COEFFICIENT = re.compile(r"(.+)(: +[-+.\deE]+)")
_ENTRY = re.compile(r"\s*(-( |$)|#|$)|.*?:( |$)")
_SYNTAX = re.compile(r"!!.*|[|>][-+\d]*")
_COLLECTIONS = {"metabolites", "reactions", "annotation", "compartments", "<<"}
_LONGEST_COLLECTION = 10_000
#: A SMILES has backslashes but no escapes, although YAML would take `\N` for one.
_UNESCAPED_SMILES = re.compile(r'smiles:\s+(- )?"[^"\\\n]*\\[^\\\n]')


def _quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def _is_yaml(value: str) -> bool:
    try:
        for _ in yaml.parse(f"k: {value}", getattr(yaml, "CSafeLoader", yaml.SafeLoader)):
            pass
    except yaml.YAMLError:
        return False
    return True


def _mended_value(key: str | None, value: str, anchors: set[str]) -> str:
    if not value.startswith(_INDICATORS):
        plain = value.partition(" #")[0]
        breaks = ": " in plain or plain.endswith(":") or plain.startswith(("- ", "? "))
        return _quoted(value) if key and (breaks or plain in ("-", "?")) else value
    if value[0] == '"' == value[-1] and len(value) > 1:
        inner = value[1:-1]
        return _quoted(inner) if "\\" in inner or '"' in inner else value
    if value[0] == '"' and value.count('"') == 1:
        return value  # a quote that was forgotten, or that ends in a later line
    if value[0] in "&*":
        return value if value.split()[0][1:] in anchors else _quoted(value)
    if value[0] in "[{":
        is_text = key in TEXT_FIELDS
        kept = not is_text and (len(value) > _LONGEST_COLLECTION or _is_yaml(value))
        return value if kept else _quoted(value)
    kept = bool(_SYNTAX.fullmatch(value)) or (value[0] in "'\"" and _is_yaml(value))
    return value if kept else _quoted(value)


def _mended_line(line: str, anchors: set[str]) -> str:
    match = _LINE.match(line)
    assert match
    key, value = match[2], match[3].rstrip()
    if not value or key in _COLLECTIONS:
        return line
    start = line[: match.start(3)]
    if key is None and value.startswith(_INDICATORS) and (term := _COEFFICIENT.fullmatch(value)):
        mended = _mended_value("id", term[1], anchors) + term[2]
    elif key is None and (not start.strip() or re.fullmatch(r"""(["']).*\1:( .*)?""", value)):
        return line
    else:
        mended = _mended_value(key, value, anchors)
    return line if mended == value else start + mended


def with_quotes(text: str) -> tuple[str, list[int]]:
    """The text with each offending value quoted as it stands, and the numbers of their lines.

    RAVEN and GECKO print a value a line, in quotes or not, and never escaped.
    """
    anchors = set(re.findall(r" &(\S+)", text)) & set(re.findall(r" \*([^\s,\]}]+)", text))
    lines, changed = text.split("\n"), []
    for number, (line, following) in enumerate(zip(lines, [*lines[1:], ""], strict=True), 1):
        # A value that goes on in the next line was folded by a writer that knows YAML.
        if (mended := _mended_line(line, anchors)) != line and _ENTRY.match(following):
            lines[number - 1] = mended
            changed.append(number)
    return "\n".join(lines), changed


def _cause(error: yaml.YAMLError, text: str) -> str:
    if isinstance(error, yaml.reader.ReaderError):
        line = text.count("\n", 0, max(text.find(chr(int(error.character))), 0)) + 1
        cause = f"line {line}: {error.reason}"
    elif isinstance(error, yaml.MarkedYAMLError) and error.problem_mark:
        cause = f"line {error.problem_mark.line + 1}: {error.problem}"
        if re.match(r" *\t", "".join(text.split("\n")[error.problem_mark.line :][:1])):
            cause += "; YAML is indented with spaces, not tabs"
        if error.context_mark and error.context_mark.line != error.problem_mark.line:
            cause += f", {error.context} from line {error.context_mark.line + 1}"
    else:
        cause = str(error)
    return cause


def _parse(text: str) -> tuple[Any, list[int], list[int]]:
    """The content, and the lines of its empty maps and of the values that needed quotes."""
    if not _UNESCAPED_SMILES.search(text):
        with suppress(yaml.YAMLError):
            return *parse_yaml(text), []
    mended, quoted = with_quotes(text)
    try:
        return *parse_yaml(mended), quoted
    except yaml.YAMLError as error:
        raise unreadable("YAML", _cause(error, text)) from error


def _as_mapping(value: Any) -> Any:
    """A list of pairs as a dict, since early RAVEN leaves the tag off an ordered map."""
    if isinstance(value, list) and all(isinstance(pair, dict) and len(pair) == 1 for pair in value):
        return {key: item for pair in value for key, item in pair.items()}
    return value


def _lift_ravens_fields(content: dict[str, Any]) -> None:
    if isinstance(about := _as_mapping(content.get("metaData")), dict):
        for key, older in (("id", "short_name"), ("name", "full_name")):
            found = content.get(key) or about.get(key) or about.get(older)
            content[key] = found if isinstance(found, str) else None
    if isinstance(compartments := _as_mapping(content.get("compartments")), dict):
        content["compartments"] = {
            key: name for key, name in compartments.items() if not isinstance(name, dict | list)
        }


def read_yaml(text: str) -> Draft:
    content, empty, quoted = _parse(re.sub(r"\r\n?", "\n", text))
    if isinstance(content, dict):
        _lift_ravens_fields(content)
    draft = draft_of(content, "YAML")
    unquoted = "Text that is not quoted or escaped as YAML asks, read as it stands, in"
    draft.remarks.add(unquoted, *(f"line {line}" for line in quoted))
    empty_maps = "Empty maps (!!omap), which YAML forbids, read as empty, in"
    draft.remarks.add(empty_maps, *(f"line {line}" for line in empty))
    return draft
