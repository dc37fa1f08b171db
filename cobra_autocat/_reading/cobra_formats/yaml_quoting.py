"""Valid YAML from what RAVEN and GECKO print: a value a line, in quotes or not, never escaped."""

import re

import yaml

from .yaml_tree import TEXT_FIELDS

_INDICATORS = tuple("[]{},&*!|>'\"%@`")
_LINE = re.compile(r"( *(?:- +)?)(?:(\w[^:\"]*):(?: +|$))?(.*)")
_COEFFICIENT = re.compile(r"(.+)(: +[-+.\deE]+)")
_ENTRY = re.compile(r"\s*(-( |$)|#|$)|.*?:( |$)")
_SYNTAX = re.compile(r"!!.*|[|>][-+\d]*")
_COLLECTIONS = {"metabolites", "reactions", "annotation", "compartments", "<<"}
_LONGEST_COLLECTION = 10_000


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
    """The text with each offending value quoted as it stands, and the numbers of their lines."""
    anchors = set(re.findall(r" &(\S+)", text)) & set(re.findall(r" \*([^\s,\]}]+)", text))
    lines, changed = text.split("\n"), []
    for number, (line, following) in enumerate(zip(lines, [*lines[1:], ""], strict=True), 1):
        # A value that goes on in the next line was folded by a writer that knows YAML.
        if (mended := _mended_line(line, anchors)) != line and _ENTRY.match(following):
            lines[number - 1] = mended
            changed.append(number)
    return "\n".join(lines), changed
