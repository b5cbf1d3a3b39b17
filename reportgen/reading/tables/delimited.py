"""CSV and TSV text to a grid. The separator is the one that makes sense of the head row."""

import csv
import io
from collections.abc import Collection, Iterator
from itertools import islice

from reportgen.reading.files import Unreadable
from reportgen.reading.size_limits import CELL_LIMIT
from reportgen.reading.tables.grid import Cell, Grid, Row, find_head
from reportgen.reading.text import tidy

# On a tie the first wins, so that a single column keeps its decimal commas.
_SEPARATORS = ";\t|,"
_ROWS_ABOVE_HEAD = 100


def read_delimited(text: str, keys: Collection[str]) -> Grid:
    def keys_named(separator: str) -> int:
        try:
            return find_head(list(islice(_rows(text, separator, strict=False), _ROWS_ABOVE_HEAD)), keys)[1]
        except Unreadable:
            return 0

    separator = max(_SEPARATORS, key=keys_named)
    return Grid(list(_rows(text, separator, strict=True)), separator if separator in text else "")


def _rows(text: str, separator: str, strict: bool) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    number = cells_read = 0
    try:
        for number, record in enumerate(reader, 1):
            cells_read += len(record) + 1
            if cells_read > CELL_LIMIT:
                raise Unreadable(f"the table has more cells than the limit of {CELL_LIMIT:,}")
            # A quote that is never closed would swallow the rows below it.
            if strict and any("\n" in cell and separator in cell.partition("\n")[2] for cell in record):
                raise Unreadable(f"a cell in row {number} runs on over the next rows; is a closing quote missing?")
            cells: dict[int, Cell] = {column: cell for column, cell in enumerate(map(tidy, record)) if cell}
            if cells:
                yield Row(number, cells, len(record))
    except csv.Error as error:
        raise Unreadable(f"row {number + 1} cannot be read ({error})") from None
