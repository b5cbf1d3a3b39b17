"""The differences between two inputs, named as the engineer knows them: `support 3: area`, not `supports[1].area`."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from itertools import zip_longest
from math import isclose
from typing import Any

from reportgen.publish.diff.wording import Wording
from reportgen.publish.outline import Json

_NAMED = ("cases", "traffic", "combinations", "scenarios")
_FIRST_NUMBER = {"spans": 1, "supports": 0, "loads": 1, "revisions": 1}
_MOST_ITEMS = 5001  # the supports of the longest bridge; a results.json might claim any count


@dataclass(frozen=True)
class InputChange:
    path: tuple[str, ...]
    old: str
    new: str

    @property
    def name(self) -> str:
        return ", ".join(self.path)


def input_changes(old: Json, new: Json, wording: Wording | None = None) -> list[InputChange]:
    """Keys and values stay as the project file spells them, in any language."""
    return list(_tables(wording or Wording(), old, new, ()))


def _tables(_: Wording, old: Json, new: Json, path: tuple[str, ...]) -> Iterator[InputChange]:
    for key in old | new:
        before, after = old.get(key), new.get(key)
        if _both(dict, before, after):
            yield from _tables(_, before or {}, after or {}, (*path, key))
        elif key in _NAMED and not path:
            yield from _named(_, before or [], after or [], key)
        elif key in _FIRST_NUMBER and path[-1:] != ("factors",) and _both(list, before, after):
            yield from _numbered(_, before or [], after or [], path, key)
        elif not _same(before, after):
            yield InputChange((*path, key), *(_shown(_, own) for own in (before, after)))


def _named(_: Wording, old: list[Json], new: list[Json], kind: str) -> Iterator[InputChange]:
    before, after = (
        {own["name"]: {key: own[key] for key in own if key != "name"} for own in side} for side in (old, new)
    )
    for name in before | after:
        label = {
            "cases": _("load case “{name}”", name=name),
            "traffic": _("traffic “{name}”", name=name),
            "combinations": _("combination “{name}”", name=name),
            "scenarios": _("scenario “{name}”", name=name),
        }[kind]
        yield from _item(_, before.get(name), after.get(name), (label,))


def _item(_: Wording, old: Json | None, new: Json | None, path: tuple[str, ...]) -> Iterator[InputChange]:
    if old is None or new is None or old.get("type") != new.get("type"):
        yield InputChange(path, _shown(_, old, bare=True), _shown(_, new, bare=True))
    else:
        yield from _tables(_, old, new, path)


def _numbered(_: Wording, old: list[Json], new: list[Json], path: tuple[str, ...], kind: str) -> Iterator[InputChange]:
    """Neighbours that changed alike are told once. An item has its new number, or its old one if it is gone."""
    runs: list[tuple[int, int, InputChange]] = []
    open_runs: dict[tuple[InputChange, int], int] = {}
    before, after = counted_out(old), counted_out(new)
    for i, j in _pairs(before, after):
        index = j if j is not None else i or 0
        for change in _item(_, None if i is None else before[i], None if j is None else after[j], ()):
            run = open_runs[change, index] = open_runs.pop((change, index - 1), len(runs))
            runs[run : run + 1] = [(runs[run][0] if run < len(runs) else index, index, change)]
    for start, end, change in runs:
        name = _run_name(_, kind, start + _FIRST_NUMBER[kind], end + _FIRST_NUMBER[kind])
        yield replace(change, path=(*path, name, *change.path))


def _run_name(_: Wording, kind: str, first: int, last: int) -> str:
    run = f"{first}–{last}"
    one, several = {
        "spans": (_("span {span}", span=first), _("spans {run}", run=run)),
        "supports": (_("support {support}", support=first), _("supports {run}", run=run)),
        "loads": (_("load {number}", number=first), _("loads {run}", run=run)),
        "revisions": (_("revision row {number}", number=first), _("revision rows {run}", run=run)),
    }[kind]
    return one if first == last else several


def counted_out(items: list[Json]) -> list[Json]:
    """Repeat each item by its `count`."""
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


def _shown(_: Wording, value: Any, bare: bool = False) -> str:
    return _("not given") if value is None else _text(value, bare)


def _text(value: Any, bare: bool = False) -> str:
    if isinstance(value, dict):
        keys = ", ".join(f"{key} = {_text(item)}" for key, item in value.items())
        return keys if bare and keys else f"{{ {keys} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(_text, value))}]"
    return f"{value:.12g}" if isinstance(value, float) else json.dumps(value, ensure_ascii=False)
