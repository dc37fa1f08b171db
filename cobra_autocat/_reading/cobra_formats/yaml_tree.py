"""YAML as dictionaries and lists, built from libyaml's events.

PyYAML's own loader recurses without a limit, is several times slower, and follows YAML 1.1, in
which nitric oxide (`NO`) is false. Here ids and names stay as they are spelled.
"""

import re
from dataclasses import dataclass, field
from typing import Any

import yaml

from ..._base.errors import InputError
from ..files import limits

TEXT_FIELDS = frozenset(
    {"id", "name", "short_name", "compartment", "formula", "gene_reaction_rule", "smiles", "inchis"}
)

_TAG = "tag:yaml.org,2002:"
_COLLECTIONS = {None, "!", *(_TAG + name for name in ("map", "omap", "seq", "set", "pairs"))}
_NULLS = {"", "~", "null", "Null", "NULL"}
_TRUTHS = {
    spelling: word == "true"
    for word in ("true", "false")
    for spelling in (word, word.title(), word.upper())
}
#: Digits after a leading 0 are a database's number, and stay text.
_TYPED = re.compile(
    r"(?P<int>[-+]?(0|[1-9]\d{0,400}|[1-9]\d{0,2}(_\d{3}){1,9}))"
    r"|(?P<float>[-+]?((\d+\.\d*|\.\d+)([eE][-+]?\d+)?|\d+[eE][-+]?\d+|\.(inf|Inf|INF))"
    r"|\.(nan|NaN|NAN))"
    r"|(?P<timestamp>\d{4}-\d\d-\d\d([T ]\d\d:\d\d:\d\d(\.\d+)?(Z|[-+]\d\d:\d\d)?)?)",
    re.ASCII,
)
_NO_KEY = object()
#: The depth of a metabolite, a reaction or a gene.
_ENTRY = 3


@dataclass(slots=True)
class _Open:
    """A collection whose end has not come yet."""

    start: Any
    content: Any
    #: The key under which it stands.
    name: Any
    #: Whether it is within notes, where nothing is an id.
    free: bool
    values_before: int
    #: Whether it is one pair of an ordered map, and so fills that map's content.
    is_pair: bool = False
    is_mapping: bool = False
    key: Any = _NO_KEY
    merged: list[Any] = field(default_factory=list)


def _failure(problem: str, event: Any) -> yaml.MarkedYAMLError:
    return yaml.MarkedYAMLError(problem=problem, problem_mark=event.start_mark)


class _Builder:
    def __init__(self) -> None:
        self.stack = [_Open(None, [], None, False, 0)]
        self.depth = self.values = self.aliased = 0
        #: Each anchor's content and its number of values; None while it is open.
        self.anchors: dict[str, tuple[Any, int] | None] = {}
        self.empty_maps: list[int] = []
        self._constructor = yaml.constructor.SafeConstructor()

    def _tagged(self, tag: str, event: Any) -> Any:
        try:
            node = yaml.ScalarNode(tag, event.value, event.start_mark)
            return self._constructor.construct_document(node)
        except (ValueError, LookupError, AttributeError) as error:
            raise _failure(f"{event.value[:40]!r} is no {tag.removeprefix(_TAG)}", event) from error

    def _plain(self, event: Any, top: _Open) -> Any:
        text = event.value
        if not top.free and top.is_mapping and top.key is _NO_KEY:
            return text
        if text in _NULLS:
            return None
        if not top.free and (top.key in TEXT_FIELDS or top.name == "compartments"):
            return text
        if not (match := _TYPED.fullmatch(text)):
            return _TRUTHS.get(text, text)
        if match["int"]:
            return int(text)
        if match["float"]:
            return float(text.replace(".", "") if text[-1].isalpha() else text)
        return self._tagged(_TAG + "timestamp", event) if top.free else text

    def scalar(self, event: Any) -> None:
        top = self.stack[-1]
        if event.tag is None:
            value = event.value if event.style else self._plain(event, top)
        elif event.tag == _TAG + "omap" and not event.value:
            value = {}
            self.empty_maps.append(event.start_mark.line + 1)
        else:
            value = event.value if event.tag == "!" else self._tagged(event.tag, event)
        self.values += 1
        if event.anchor:
            self.anchors[event.anchor] = value, 1
        self._put(value, event)

    def alias(self, event: Any) -> None:
        if event.anchor not in self.anchors:
            raise _failure(f"the alias *{event.anchor[:40]} has no anchor", event)
        if (found := self.anchors[event.anchor]) is None:
            raise limits.too_deep("YAML")
        value, count = found
        self.values += count
        self.aliased += count
        limits.check("The YAML's aliases expand", self.aliased, limits.MOST_ALIASED, " values")
        self._put(value, event)

    def start(self, event: Any) -> None:
        if event.tag not in _COLLECTIONS:
            raise _failure(f"the tag {event.tag[:60]} is not plain data", event)
        top, is_mapping = self.stack[-1], isinstance(event, yaml.MappingStartEvent)
        if is_mapping and not top.is_mapping and isinstance(top.content, dict):
            self.stack.append(_Open(event, top.content, top.name, top.free, 0, True, True))
            return
        self.depth += 1
        if self.depth > limits.MOST_DATA_NESTING:
            raise limits.too_deep("YAML")
        if event.anchor:
            self.anchors[event.anchor] = None
        content: Any = {} if is_mapping or event.tag == _TAG + "omap" else []
        free = top.free or top.key == "notes"
        self.stack.append(_Open(event, content, top.key, free, self.values, False, is_mapping))

    def end(self, event: Any) -> None:
        done = self.stack.pop()
        content = done.content
        for other in done.merged:
            content.update({key: value for key, value in other.items() if key not in content})
        if done.is_pair:
            return
        self.depth -= 1
        self.values += 1
        if done.start.tag == _TAG + "set":
            content = set(content)
        if done.start.anchor:
            self.anchors[done.start.anchor] = content, self.values - done.values_before
        top = self.stack[-1]
        # YAML takes a name like [protein] for a list. Deeper down, the keys are not fields.
        if top.key in TEXT_FIELDS and content and top.name is _NO_KEY and self.depth == _ENTRY:
            raise _failure(f"the {top.key} is not text", done.start)
        self._put(content, done.start)

    def _put(self, value: Any, event: Any) -> None:
        top = self.stack[-1]
        if not top.is_mapping:
            if isinstance(top.content, dict):
                raise _failure("an entry of an !!omap is not 'key: value'", event)
            top.content.append(value)
        elif top.key is _NO_KEY:
            if isinstance(value, dict | list | set):
                raise _failure("a key is not text", event)
            # RAVEN lists each compartment's annotation among the compartments.
            if value in top.content and (top.name, value) != ("compartments", "annotation"):
                raise InputError(
                    f"In line {event.start_mark.line + 1}, the key {str(value)[:60]!r} is "
                    "repeated. Delete one of the two, or join their values."
                )
            top.key = value
        else:
            key, top.key = top.key, _NO_KEY
            others = value if isinstance(value, list) else [value]
            if key == "<<" and all(isinstance(other, dict) for other in others):
                top.merged += others
            else:
                top.content[key] = value


def parse_yaml(text: str) -> tuple[Any, list[int]]:
    """The document, and the lines of the ordered maps that are empty, which YAML forbids."""
    builder, parser = _Builder(), getattr(yaml, "CSafeLoader", yaml.SafeLoader)(text)
    handlers = {
        yaml.ScalarEvent: builder.scalar,
        yaml.AliasEvent: builder.alias,
        yaml.MappingStartEvent: builder.start,
        yaml.SequenceStartEvent: builder.start,
        yaml.MappingEndEvent: builder.end,
        yaml.SequenceEndEvent: builder.end,
    }
    for event in iter(parser.get_event, None):
        if handle := handlers.get(type(event)):
            handle(event)
    documents = [document for document in builder.stack[0].content if document is not None]
    if len(documents) > 1:
        raise InputError(f"The YAML holds {len(documents)} documents. Give each a file of its own.")
    return (documents[0] if documents else None), builder.empty_maps
