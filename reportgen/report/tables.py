"""Columns of values, set as rows with their decimal marks in line. Long tables fold; the CSV file has every row."""

import csv
import io
import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from math import isfinite
from typing import Any, Literal

import numpy as np
from markupsafe import Markup, escape

from reportgen.report.notation import plain
from reportgen.report.words import DESIGN_DIGITS, NOTHING, SPACE, Words, exponent

MOST_ROWS = 32
SHORT_TABLE = 8  # lines
SHORTEST_FOLD = 4
LONGEST_WORD = 22
BRIEF = 12  # characters: a column of such names is never worth wrapping
Values = Sequence[Any] | np.ndarray[Any, Any]


@dataclass(frozen=True)
class Column:
    """Numbers, with None or NaN for none; a string among them stands as it is.

    `style` is `common` for one number of decimals throughout, chosen to give the largest value `digits` digits; `each`
    for `digits` digits in every value; `given` for input, without trailing zeros; `text` and `index` for the rest.
    """

    head: str
    values: Values
    unit: str = ""
    style: Literal["common", "each", "given", "text", "index"] = "common"
    digits: int = DESIGN_DIGITS
    decimals: int | None = None
    zero: float = 0.0  # anything smaller is rounding
    label: bool = False  # differs from row to row even where the rest repeats, as an index does


@dataclass(frozen=True)
class Cell:
    html: Markup
    kind: str = "number"
    padding: float = 0.0  # in em, to bring the decimal mark into line


@dataclass(frozen=True)
class Row:
    cells: tuple[Cell, ...]
    folded: bool = False  # its one cell runs across the table


@dataclass(frozen=True)
class Grid:
    heads: tuple[tuple[Cell, Markup], ...]  # each with its unit
    rows: tuple[Row, ...]
    foot: tuple[Row, ...]

    @property
    def is_short(self) -> bool:
        """It stays on one page."""
        lines = (1 + max(c.html.count(Markup("<br>")) + len(c.html) // 400 for c in row.cells) for row in self.rows)
        return sum(lines) <= SHORT_TABLE

    @property
    def style(self) -> str:
        """CSS classes. A `narrow` table does not spread over the page's width."""
        narrow = len(self.heads) <= 4 and sum(head.kind == "text" for head, _ in self.heads) <= 1
        long_text = any("long" in cell.kind or len(cell.html) > 45 for row in self.rows for cell in row.cells)
        return " short floats" * self.is_short + " narrow" * (narrow and not long_text)


def lay_out(words: Words, columns: Sequence[Column], foot: int, focus: Collection[int], complete: bool) -> Grid:
    """The last `foot` rows close the table. Unless `complete`, a long one keeps only its ends and its focus."""
    formatted = [_format(words, column) for column in columns]
    rows = [Row(cells) for cells in zip(*(cells for _, cells in formatted), strict=True)]
    body = rows[: len(rows) - foot]
    heads = tuple(
        (_text_cell(escape(column.head), _kind(column)), unit)
        for column, (unit, _) in zip(columns, formatted, strict=True)
    )
    return Grid(heads, _folded(words, columns, body, focus, complete), tuple(rows[len(body) :]))


def _kind(column: Column) -> str:
    return column.style if column.style in ("text", "index") else "number"


def _format(words: Words, column: Column) -> tuple[Markup, list[Cell]]:
    values = column.values.tolist() if isinstance(column.values, np.ndarray) else list(column.values)
    unit = escape(column.unit)
    if _kind(column) != "number":
        names = [escape("" if value is None else value) for value in values]
        if column.style == "text" and all(len(name) <= BRIEF for name in names):
            names = [name.replace(" ", SPACE) for name in names]
        return unit, [_text_cell(name, column.style) for name in names]
    values = [0.0 if _is_number(value) and abs(value) < column.zero else value for value in values]
    largest = max((abs(value) for value in values if _is_number(value)), default=0.0)
    power, decimals = 0, column.decimals
    if column.style == "common" and decimals is None:
        lead = exponent(largest, column.digits)
        power = 0 if -2 <= lead <= 6 else 3 * (lead // 3)
        decimals = max(column.digits - 1 - (lead - power), 0) if largest else 0
        unit = words.power(power) + (unit[1:] if unit.startswith("1/") else (" " + unit).rstrip()) if power else unit

    def text(value: Any) -> Markup:
        if value is None or isinstance(value, str):
            return escape(NOTHING if value is None else value)
        if decimals is not None:
            return Markup(words.fixed(value / 10.0**power, decimals))
        return words.number(value, 7) if column.style == "given" else words.number(value, column.digits, zeros=True)

    texts = [text(value) for value in values]
    tails = [_tail(html, words.point) if _is_number(value) else None for html, value in zip(texts, values, strict=True)]
    longest = max((tail for tail in tails if tail is not None), default=0.0)
    paddings = [0.0 if tail is None else round(longest - tail, 2) for tail in tails]
    return unit, [Cell(html, "number", padding) for html, padding in zip(texts, paddings, strict=True)]


def _text_cell(html: Markup, kind: str) -> Cell:
    """Only a cell with a very long word may break within one; allowed everywhere, that would squeeze short columns."""
    long = len(html) > LONGEST_WORD and any(len(word) > LONGEST_WORD for word in re.sub("<[^>]*>", "", html).split(" "))
    return Cell(html, f"{kind} long" if long else kind)


def _is_number(value: Any) -> bool:
    return value is not None and not isinstance(value, str) and isfinite(value)


def _tail(html: str, point: str) -> float:
    """The width, in em, of what follows the whole part."""
    mantissa, _, power = str(html).partition("·10<sup>")
    fraction = mantissa.partition(point)[2]
    return (0.25 + 0.5 * len(fraction) if fraction else 0.0) + (1.3 + 0.38 * len(power[:-6]) if power else 0.0)


def _folded(
    words: Words, columns: Sequence[Column], rows: list[Row], focus: Collection[int], complete: bool
) -> tuple[Row, ...]:
    _ = words
    compared = [i for i, column in enumerate(columns) if not column.label and column.style != "index"]
    contents = [tuple(row.cells[i].html for i in compared) for row in rows]
    count = len(rows)
    foldable = count > 14 or (complete and columns[0].style == "index" and not any(c.label for c in columns))
    hidden = [
        foldable and 0 < i < count - 1 and contents[i - 1] == contents[i] == contents[i + 1] for i in range(count)
    ]
    _show_short_runs(hidden, SHORTEST_FOLD)
    if not complete and hidden.count(False) > MOST_ROWS:
        reach = max(MOST_ROWS // (2 * len(focus) + 2) - 1, 1)
        near = {i + step for i in (0, count - 1, *focus) for step in range(-reach, reach + 1)}
        hidden = [gone or i not in near for i, gone in enumerate(hidden)]
        _show_short_runs(hidden, 2)
    result, start = [], 0
    for i, row in enumerate(rows):
        if hidden[i]:
            continue
        if i > start:
            first, last = rows[start].cells[0].html, rows[i - 1].cells[0].html
            if all(content == contents[start - 1] for content in contents[start:i]):
                text = _("{first} to {last}: the same as the row above", first=first, last=last)
            else:
                text = _("{count} rows left out; they are in the data files", count=i - start)
            result.append(Row((Cell(text, "text"),), folded=True))
        result.append(row)
        start = i + 1
    return tuple(result)


def _show_short_runs(hidden: list[bool], shortest: int) -> None:
    start = 0
    for i, gone in enumerate([*hidden, False]):
        if not gone:
            if i - start < shortest:
                hidden[start:i] = [False] * (i - start)
            start = i + 1


def as_csv(columns: Sequence[Column], resolve: Callable[[str], str] = str) -> bytes:
    """At full precision, with a byte-order mark so that spreadsheets read the accents."""
    file = io.StringIO()
    writer = csv.writer(file)
    writer.writerow(_field(plain(c.head) + (f" [{plain(c.unit)}]" if c.unit else "")) for c in columns)
    for row in zip(*(column.values for column in columns), strict=True):
        writer.writerow(_field(Markup(resolve(value)) if isinstance(value, Markup) else value) for value in row)
    return file.getvalue().encode("utf-8-sig")


def _field(value: Any) -> str:
    if isinstance(value, str):
        text = plain(value)
        return "'" + text if text.startswith(("=", "+", "-", "@")) else text
    if value is None or value != value:
        return ""
    return str(value) if isinstance(value, int | np.integer) else repr(float(value) + 0.0)
