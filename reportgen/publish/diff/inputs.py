"""The differences between two inputs, named as the engineer knows them: `support 3: area`, not `supports[1].area`."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from itertools import zip_longest
from math import isclose
from typing import Any

from reportgen.publish.outline import Json

ABSENT = "not given"
_NAMED = {"cases": "load case", "traffic": "traffic", "combinations": "combination", "scenarios": "scenario"}
_NUMBERED = {"spans": ("span", 1), "supports": ("support", 0), "loads": ("load", 1), "revisions": ("revision row", 1)}
_MOST_ITEMS = 5001  # the supports of the longest bridge; a results.json might claim any count


@dataclass(frozen=True)
class InputChange:
    path: tuple[str, ...]
    old: str
    new: str

    @property
    def name(self) -> str:
        return ", ".join(self.path)


def input_changes(old: Json, new: Json) -> list[InputChange]:
    return list(_tables(old, new, ()))


def _tables(old: Json, new: Json, path: tuple[str, ...]) -> Iterator[InputChange]:
    for key in old | new:
        before, after = old.get(key), new.get(key)
        if _both(dict, before, after):
            yield from _tables(before or {}, after or {}, (*path, key))
        elif key in _NAMED and not path:
            yield from _named(before or [], after or [], _NAMED[key])
        elif key in _NUMBERED and path[-1:] != ("factors",) and _both(list, before, after):
            yield from _numbered(before or [], after or [], path, *_NUMBERED[key])
        elif not _same(before, after):
            yield InputChange((*path, key), _text(before), _text(after))


def _named(old: list[Json], new: list[Json], noun: str) -> Iterator[InputChange]:
    before, after = (
        {f"{noun} “{own['name']}”": {key: own[key] for key in own if key != "name"} for own in side}
        for side in (old, new)
    )
    for name in before | after:
        yield from _item(before.get(name), after.get(name), (name,))


def _item(old: Json | None, new: Json | None, path: tuple[str, ...]) -> Iterator[InputChange]:
    if old is None or new is None or old.get("type") != new.get("type"):
        yield InputChange(path, _text(old, bare=True), _text(new, bare=True))
    else:
        yield from _tables(old, new, path)


def _numbered(old: list[Json], new: list[Json], path: tuple[str, ...], noun: str, first: int) -> Iterator[InputChange]:
    """Neighbours that changed alike are told once. An item has its new number, or its old one if it is gone."""
    runs: list[tuple[int, int, InputChange]] = []
    open_runs: dict[tuple[InputChange, int], int] = {}
    before, after = counted_out(old), counted_out(new)
    for i, j in _pairs(before, after):
        index = j if j is not None else i or 0
        for change in _item(None if i is None else before[i], None if j is None else after[j], ()):
            run = open_runs[change, index] = open_runs.pop((change, index - 1), len(runs))
            runs[run : run + 1] = [(runs[run][0] if run < len(runs) else index, index, change)]
    for start, end, change in runs:
        name = f"{noun} {start + first}" if start == end else f"{noun}s {start + first}–{end + first}"
        yield replace(change, path=(*path, name, *change.path))


def counted_out(items: list[Json]) -> list[Json]:
    bare = [({key: item[key] for key in item if key != "count"}, item.get("count", 1)) for item in items]
    return [item for item, count in bare for _ in range(min(count, _MOST_ITEMS))]


def _pairs(old: list[Json], new: list[Json]) -> Iterator[tuple[int | None, int | None]]:
    if len(old) == len(new):
        yield from ((index, index) for index in range(len(old)))
        return
    before, after = ([json.dumps(item, sort_keys=True) for item in side] for side in (old, new))
    for _, i, i_end, j, j_end in SequenceMatcher(None, before, after).get_opcodes():
        yield from zip_longest(range(i, i_end), range(j, j_end))


def _both(kind: type, *values: Any) -> bool:
    return all(value is None or isinstance(value, kind) for value in values)


def _same(old: Any, new: Any) -> bool:
    """The same quantity written in another unit may differ in its last bit."""
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(_same, old, new))
    if isinstance(old, float) and isinstance(new, float):
        return isclose(old, new, rel_tol=1e-11)
    return bool(old == new)


def _text(value: Any, bare: bool = False) -> str:
    if value is None:
        return ABSENT
    if isinstance(value, dict):
        keys = ", ".join(f"{key} = {_text(item)}" for key, item in value.items())
        return keys if bare and keys else f"{{ {keys} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(_text, value))}]"
    return f"{value:.12g}" if isinstance(value, float) else json.dumps(value, ensure_ascii=False)
