"""The files of `[tables]`, put in place of the lists that they stand for."""

from collections.abc import Iterator
from typing import Any

from reportgen.reading.files import Unreadable, posix_name
from reportgen.reading.folder import Folder
from reportgen.reading.problems import Problems
from reportgen.reading.schema.spans import SpanEntry
from reportgen.reading.schema.structure import SUPPORT_TYPES
from reportgen.reading.schema.values import Context, Entry, Kind
from reportgen.reading.size_limits import ENTRY_LIMITS, TEXT_LIMIT, past_limit
from reportgen.reading.tables.columns import kinds_of
from reportgen.reading.tables.delimited import read_delimited
from reportgen.reading.tables.grid import Grid, find_head, join_units_row
from reportgen.reading.tables.table import Table
from reportgen.reading.text import decode, tidy
from reportgen.reading.wording import listed, shortened, shown

_ENTRIES: dict[str, list[type[Entry]]] = {"spans": [SpanEntry], "supports": list(SUPPORT_TYPES.classes.values())}
_KEYS_SHOWN = 120  # characters
_ZIP = b"PK\3\4"
_OLD_OR_LOCKED_WORKBOOK = b"\xd0\xcf\x11\xe0"


def fill_from_tables(data: dict[str, Any], folder: Folder, context: Context, problems: Problems) -> dict[str, Table]:
    """Returns the tables, by the name that the report lists each under."""
    tables = dict(_read_tables(data, folder, problems))
    if any("," in table.decimal_marks for table in tables.values()):
        context.thousands_commas = False
    by_name: dict[str, Table] = {}
    for key, table in tables.items():
        data[key] = table.entries(context.thousands_commas, problems)
        problems.tables[key] = table
        # One workbook may hold both tables.
        by_name[f"{table.name} ({key})" if table.name in by_name else table.name] = table
    return by_name


def _read_tables(data: dict[str, Any], folder: Folder, problems: Problems) -> Iterator[tuple[str, Table]]:
    names = data.get("tables")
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
        table.read_head(kinds, problems)
        yield key, table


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
        raise Unreadable(
            f"wanted a head row that names columns among {shortened(listed(kinds, 'and'), _KEYS_SHOWN)}{first}"
        )
    keys_with_units = [column for column, kind in kinds.items() if kind.dimension]
    remarks = grid.rows[first_row].remark_columns
    head, *rows = join_units_row([row for row in grid.rows[first_row:] if not row.is_blank(remarks)], keys_with_units)
    if not rows:
        raise Unreadable("the table has no rows below its head")
    if len(rows) > ENTRY_LIMITS[key]:
        raise Unreadable(past_limit(len(rows), ENTRY_LIMITS[key], key))
    return Table(name, problems.beside_project(name), head, rows, grid.separator)
