"""A table's cells before they have a meaning, and the row among them that is the head."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from reportgen.reading.quantities import is_unit
from reportgen.reading.text import folded

_COLUMNS_SHOWN = 40
DASHES = ("-", "–", "—")  # each stands for an empty cell
_REMARKS = ("remark", "remarks", "note", "notes", "comment", "comments", "bemerkung", "bemerkungen")


@dataclass(frozen=True)
class Spoilt:
    """A cell of a workbook that holds no value to be trusted."""

    reason: str
    fix: str

    def __str__(self) -> str:
        return "?"


@dataclass(frozen=True)
class Formatted:
    """A number of a workbook whose cell format shows a unit."""

    stored: float
    shown: float
    unit: str

    def __str__(self) -> str:
        return f"{self.shown:.15g} {self.unit}"


Cell = str | float | bool | Formatted | Spoilt


@dataclass(frozen=True)
class Row:
    number: int
    cells: dict[int, Cell]  # those that are not empty, by column from 0
    width: int = 0  # in a text file, how many cells were written, empty ones too

    def __str__(self) -> str:
        columns = range(next(iter(self.cells)), next(reversed(self.cells)) + 1)[:_COLUMNS_SHOWN]
        return " | ".join(cell_text(self.cells.get(column, "")) for column in columns)

    def is_blank(self, remarks: Collection[int]) -> bool:
        """It has nothing outside the columns of remarks."""
        return all(cell in DASHES or column in remarks for column, cell in self.cells.items())

    @property
    def remark_columns(self) -> set[int]:
        """Where this row is the head."""
        return {column for column, cell in self.cells.items() if folded(split_head(cell)[0]).rstrip(":") in _REMARKS}


@dataclass(frozen=True)
class Grid:
    rows: list[Row]  # those that are not empty
    separator: str = ""  # in a text file


def cell_text(cell: Cell) -> str:
    if isinstance(cell, bool):
        return str(cell).lower()
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def split_head(cell: Cell) -> tuple[str, str]:
    """The key and the unit of `length [m]` or `length (m)`."""
    text = " ".join(cell_text(cell).split())
    match = re.fullmatch(r"([^\[(]*)(?:\[(.*)\]|\((.*)\))", text)
    return (match[1].strip(), (match[2] or match[3] or "").strip()) if match else (text, "")


def find_head(rows: list[Row], keys: Collection[str]) -> tuple[int, int]:
    """The index of the head row and how many keys it names: the first row of keys alone, else the one with most."""
    known = set(map(folded, keys))
    best = (0, 0)
    for index, row in enumerate(rows):
        count = sum(isinstance(cell, str) and folded(split_head(cell)[0]) in known for cell in row.cells.values())
        if count and count + len(row.remark_columns) == len(row.cells):
            return index, count
        if count > best[1]:
            best = (index, count)
    return best


def join_units_row(rows: list[Row], keys_with_units: Collection[str]) -> list[Row]:
    """Units that have a row of their own, right under the head, are moved into the head."""
    if len(rows) < 2:
        return rows
    head, below, *rest = rows
    remarks = head.remark_columns
    units = {column: cell_text(cell).strip("[]() ") for column, cell in below.cells.items() if column not in remarks}
    units = {column: unit for column, unit in units.items() if unit not in ("", *DASHES)}
    known = set(map(folded, keys_with_units))
    takes_unit = {column for column, cell in head.cells.items() if folded(split_head(cell)[0]) in known}
    if not takes_unit.issuperset(units) or not all(map(is_unit, units.values())):
        return rows
    cells = dict(head.cells)
    for column, unit in units.items():
        if split_head(cells[column])[1] != unit:
            cells[column] = f"{cells[column]} [{unit}]"
    return [Row(head.number, cells, head.width), *rest]
