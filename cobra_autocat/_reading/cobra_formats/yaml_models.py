"""YAML models as cobra, RAVEN and GECKO write them."""

import re
from contextlib import suppress
from typing import Any

import yaml

from ..building.draft import Draft
from ..files.sources import unreadable
from .dictionaries import draft_of
from .yaml_quoting import with_quotes
from .yaml_tree import parse_yaml

#: A SMILES has backslashes but no escapes, although YAML would take `\N` for one.
_UNESCAPED_SMILES = re.compile(r'smiles:\s+(- )?"[^"\\\n]*\\[^\\\n]')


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
    for heading, lines in (
        ("Text that is not quoted or escaped as YAML asks, read as it stands, in", quoted),
        ("Empty maps (!!omap), which YAML forbids, read as empty, in", empty),
    ):
        draft.remarks.add(heading, *(f"line {line}" for line in lines))
    return draft
