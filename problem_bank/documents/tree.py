"""Building lists, dicts and text from the YAML parser's events, with limits on size and depth.

Working from events needs no recursion and builds nothing twice, so a file that is too deep, or
whose aliases multiply, is refused as soon as it passes the limit.
"""

from dataclasses import dataclass, field
from typing import Any

import yaml

from problem_bank.documents.words import quote
from reference.errors import InputError

MAX_DEPTH = 32
MAX_VALUES = 1_000_000
MAX_ALIASED = 200_000
TOO_MANY = f"there are more than {MAX_VALUES:,} values. Use fewer, or MPS for a large LP."
TOO_DEEP = f"this is nested more than {MAX_DEPTH} deep. Flatten it."

Lines = dict[int, tuple[object, dict[Any, int]]]
"""Maps the id() of a list or dict to that object (to keep it alive) and its entries' lines."""

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = frozenset(("", "~", "null", "Null", "NULL"))
_TAGS = {None, "!"} | {
    f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "null", "seq", "map")
}
_CURLY = ("“”", "‘’", "„“", "””", "’’", "«»")


@dataclass
class _Open:
    """A list or dict whose end has not been read yet."""

    data: Any
    line: int
    anchor: str | None = None
    start: int = 0
    height: int = 0
    key: str | None = None
    lines: dict[Any, int] = field(default_factory=dict)


class Tree:
    """The `data` of one YAML document, and its `lines`."""

    def __init__(self, text: str) -> None:
        self.lines: Lines = {}
        self._anchors: dict[str, tuple[Any, int, int]] = {}
        self._open = [_Open([], 1)]
        self._values = self._aliased = 0
        for event in yaml.parse(text, Loader=_LOADER):
            self._take(event, event.start_mark.line + 1 if event.start_mark else 1)
        top = self._open[0]
        found = [index for index, data in enumerate(top.data) if data is not None]
        if len(found) > 1:
            message = "a second document starts here. Give each its own file."
            raise InputError(message, line=top.lines[found[1]])
        self.data: Any = top.data[found[0]] if found else None

    def _take(self, event: Any, line: int) -> None:
        if getattr(event, "tag", None) not in _TAGS:
            cure = "Remove it, or put the value in quotes."
            raise InputError(f"the YAML tag {quote(event.tag)} is not read. {cure}", line=line)
        if isinstance(event, yaml.ScalarEvent):
            self._scalar(event, line)
        elif isinstance(event, yaml.CollectionStartEvent):
            self._check_depth(1, line)
            data: Any = [] if isinstance(event, yaml.SequenceStartEvent) else {}
            self._open.append(_Open(data, line, event.anchor, self._values + self._aliased))
        elif isinstance(event, yaml.CollectionEndEvent):
            self._close(self._open.pop())
        elif isinstance(event, yaml.AliasEvent):
            self._alias(str(event.anchor), line)

    def _scalar(self, event: yaml.ScalarEvent, line: int) -> None:
        value: str | None = event.value
        if not event.style:
            parent, text = self._open[-1], event.value
            if text in _NULLS and (isinstance(parent.data, list) or parent.key is not None):
                value = None
            elif len(text) > 1 and text[0] + text[-1] in _CURLY and text[0] not in text[1:-1]:
                value = text[1:-1]
        if event.anchor:
            self._anchors[event.anchor] = value, 1 + len(event.value) // 100, 0
        self._add(value, line, 0)

    def _alias(self, name: str, line: int) -> None:
        if name not in self._anchors:
            cure = "Define it above with &, or put the value in quotes."
            raise InputError(f"{quote('*' + name)} names no finished anchor. {cure}", line=line)
        value, size, height = self._anchors[name]
        self._aliased += size
        if self._aliased > MAX_ALIASED:
            message = f"aliases repeat more than {MAX_ALIASED:,} values. Use fewer."
            raise InputError(message, line=line)
        self._check_depth(height, line)
        self._add(value, line, height)

    def _check_depth(self, height: int, line: int) -> None:
        if len(self._open) - 1 + height > MAX_DEPTH:
            raise InputError(TOO_DEEP, line=line)

    def _close(self, done: _Open) -> None:
        if isinstance(done.data, dict) and "<<" in done.data:
            self._merge(done)
        self.lines[id(done.data)] = done.data, done.lines
        if done.anchor:
            size = self._values + self._aliased - done.start + 1
            self._anchors[done.anchor] = done.data, size, done.height + 1
        self._add(done.data, done.line, done.height + 1)

    def _merge(self, done: _Open) -> None:
        sources, merged = done.data.pop("<<"), dict[str, Any]()
        for source in sources if isinstance(sources, list) else [sources]:
            if not isinstance(source, dict):
                message = '"<<" merges mappings only. Write it like <<: *name.'
                raise InputError(message, line=done.lines["<<"])
            for key, value in source.items():
                merged.setdefault(key, value)
                done.lines.setdefault(key, self.lines[id(source)][1][key])
        done.data = merged | done.data

    def _add(self, value: Any, line: int, height: int) -> None:
        self._values += 1
        if self._values > MAX_VALUES:
            raise InputError(TOO_MANY, line=line)
        parent = self._open[-1]
        parent.height = max(parent.height, height)
        if isinstance(parent.data, list):
            parent.lines[len(parent.data)] = line
            parent.data.append(value)
        elif parent.key is not None:
            parent.data[parent.key], parent.key = value, None
        elif not isinstance(value, str):
            raise InputError(f"a key is {quote(value)}. Use a name, or add quotes.", line=line)
        elif value in parent.lines:
            message = f"the key {quote(value)} is already on line {parent.lines[value]}."
            raise InputError(f"{message} Remove or rename one.", line=line)
        else:
            parent.key, parent.lines[value] = value, line
