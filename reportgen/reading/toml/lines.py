"""The line on which each key stands, which tomllib does not tell."""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass

KeyPath = tuple[str | int, ...]

# A string that is never closed runs to the end of its line, so that no text is scanned twice.
STRING_OR_COMMENT = (
    r'"""(?:[^"\\]|\\[\s\S]|"(?!""))*+"{0,5}'
    r"|'''(?:[^']|'(?!''))*+'{0,5}"
    r'|"(?:[^"\\\n]|\\.)*+"?'
    r"|'[^'\n]*+'?"
    r"|#.*"
)
_TOKEN = re.compile(STRING_OR_COMMENT + r"""|[\[\]{}=,\n]|[^\s\[\]{}=,"'#]+""")


@dataclass
class _Open:
    """A table, or a list with the index of its next item."""

    path: KeyPath
    index: int | None = None


def key_lines(text: str) -> dict[KeyPath, int]:
    lines: dict[KeyPath, int] = {}
    for path, line in _paths(text):
        for depth in range(1, len(path) + 1):
            lines.setdefault(path[:depth], line)
    return lines


def _paths(text: str) -> Iterator[tuple[KeyPath, int]]:
    nest = [_Open(())]
    entries: dict[KeyPath, int] = {}
    key = ""
    value: KeyPath | None = None  # the path of the value being read; None while a key is being read
    for token, line in _tokens(text):
        inner = nest[-1]
        if len(nest) == 1 and token == "\n":
            if key.startswith("["):
                inner.path = _header_path(key, entries)
                yield inner.path, line
            key, value = "", None
        elif len(nest) > 1 and token in ("]", "}"):
            key, value = "", nest.pop().path
        elif len(nest) > 1 and token == ",":
            if inner.index is not None:
                inner.index += 1
            key, value = "", None
        elif token == "\n":
            continue
        elif value is None and inner.index is None:
            if token == "=":
                value = inner.path + _key_parts(key)
                yield value, line
            key += token
        else:
            if inner.index is not None:
                value = (*inner.path, inner.index)
                yield value, line
            if value is not None and token in ("[", "{"):
                nest.append(_Open(value, 0 if token == "[" else None))
                key, value = "", None


def _tokens(text: str) -> Iterator[tuple[str, int]]:
    line = 1
    for token in _TOKEN.findall(text + "\n"):
        if not token.startswith("#"):
            yield token, line
        line += token.count("\n")


def _header_path(header: str, entries: dict[KeyPath, int]) -> KeyPath:
    """`entries` holds the index of the latest entry of each `[[list]]`."""
    parts = _key_parts(header.strip("[]"))
    path: KeyPath = ()
    for depth, part in enumerate(parts, 1):
        path = (*path, part)
        if depth == len(parts) and header.startswith("[["):
            entries[path] = entries.get(path, -1) + 1
        if path in entries:
            path = (*path, entries[path])
    return path


def _key_parts(key: str) -> tuple[str, ...]:
    if '"' not in key and "'" not in key:
        return tuple(key.split("."))
    try:
        tree = tomllib.loads(f"{key} = 0")
    except tomllib.TOMLDecodeError:
        return (key,)
    parts = []
    while isinstance(tree, dict) and tree:
        [(part, tree)] = tree.items()
        parts.append(part)
    return tuple(parts)
