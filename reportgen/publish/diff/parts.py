"""The tables of a comparison, as text that the terminal and the page both show."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    cells: tuple[str, ...]
    fails: bool = False  # in the new revision


@dataclass(frozen=True)
class Table:
    head: tuple[str, ...]
    rows: list[Row]
    numeric: tuple[int, ...] = ()  # the columns that hold numbers, each with a decimal point
    caption: str = ""


@dataclass(frozen=True)
class Part:
    key: str
    title: str
    tables: list[Table]
    notes: list[str]
