"""The files of `[tables]`, put in place of the lists that they stand for."""

from typing import Any

from reportgen.reading.files import Unreadable, posix_name
from reportgen.reading.folder import Folder
from reportgen.reading.problems import Problems
from reportgen.reading.schema.spans import SpanEntry
from reportgen.reading.schema.structure import SUPPORT_TYPES
from reportgen.reading.schema.values import Entry, Kind
from reportgen.reading.size_limits import ENTRY_LIMITS, TEXT_LIMIT, past_limit
from reportgen.reading.tables.columns import kinds_of
from reportgen.reading.tables.delimited import read_delimited
from reportgen.reading.tables.grid import Grid, find_head, join_units_row
from reportgen.reading.tables.table import Table
from reportgen.reading.text import decode, tidy
from reportgen.reading.wording import listed, shown

_ENTRIES: dict[str, list[type[Entry]]] = {"spans": [SpanEntry], "supports": list(SUPPORT_TYPES.classes.values())}
_ZIP = b"PK\3\4"
_OLD_OR_LOCKED_WORKBOOK = b"\xd0\xcf\x11\xe0"


def fill_from_tables(
    data: dict[str, Any], folder: Folder, problems: Problems
) -> dict[str, tuple[tuple[str, ...], ...]]:
    """Returns the head and the rows of each table, as text."""
    names = data.get("tables")
    texts: dict[str, tuple[tuple[str, ...], ...]] = {}
    for key, entries in _ENTRIES.items():
        name = names.get(key) if isinstance(names, dict) else None
        if not isinstance(name, str) or not tidy(name):
            continue  # the schema refuses a name that is not text
        if key in data:
            problems.add(("tables", key), f"the {key} are given two ways: in this file, and as [[{key}]]", "Keep one.")
            continue
        name, kinds = posix_name(tidy(name)), kinds_of(entries)
        try:
            grid = _grid(folder.read(name, TEXT_LIMIT), key, kinds)
            table = _table(grid, name, key, kinds, problems)
        except Unreadable as reason:
            problems.add(("tables", key), f"{shown(name)}: {reason}")
            data[key] = None
            continue
        data[key] = table.entries(kinds, grid.commas_separate, problems)
        problems.tables[key] = table
        # One workbook may hold both tables.
        texts[f"{name} ({key})" if name in texts else name] = table.as_text()
    return texts


def _grid(content: bytes, key: str, kinds: dict[str, Kind]) -> Grid:
    if content.startswith(_OLD_OR_LOCKED_WORKBOOK):
        raise Unreadable("this is an old XLS workbook, or one with a password; save it as plain XLSX or as CSV")
    if content.startswith(_ZIP):
        from reportgen.reading.tables.workbook import read_workbook  # openpyxl is slow to import

        return read_workbook(content, key, kinds)
    return read_delimited(decode(content), kinds)


def _table(grid: Grid, name: str, key: str, kinds: dict[str, Kind], problems: Problems) -> Table:
    first_row, keys_named = find_head(grid.rows, kinds)
    if not keys_named:
        first = f", but the first row is {shown(str(grid.rows[0]))}" if grid.rows else ", but the table is empty"
        raise Unreadable(f"wanted a head row that names columns among {listed(kinds, 'and')}{first}")
    keys_with_units = [column for column, kind in kinds.items() if kind.dimension]
    head, *rows = join_units_row([row for row in grid.rows[first_row:] if not row.is_blank], keys_with_units)
    if not rows:
        raise Unreadable("the table has no rows below its head")
    if len(rows) > ENTRY_LIMITS[key]:
        raise Unreadable(past_limit(len(rows), ENTRY_LIMITS[key], key))
    return Table(name, problems.beside_project(name), head, rows)
