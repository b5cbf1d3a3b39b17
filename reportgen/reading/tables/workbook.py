"""One sheet of an XLSX workbook to a grid."""

import io
import re
import warnings
import zipfile
from collections.abc import Collection, Iterator
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from reportgen.reading.files import Unreadable
from reportgen.reading.size_limits import CELL_LIMIT, MEGABYTE, UNPACKED_LIMIT
from reportgen.reading.tables.grid import Cell, Formatted, Grid, Row, Spoilt, find_head
from reportgen.reading.tables.number_format import shown_with
from reportgen.reading.text import folded, tidy
from reportgen.reading.wording import listed, shown

_MOST_MERGES = 1_000
_NOT_CALCULATED = Spoilt(
    "the cell holds a formula with no stored value", "Open the workbook in a spreadsheet program and save it again."
)
_UNCLEAR_FORMAT = Spoilt(
    "the cell's number format leaves its unit unclear", "Give the cell a plain format, and the column's head the unit."
)
_MERGED = Spoilt("the cell is merged with another", "Unmerge them, and give each its own value.")


def read_workbook(content: bytes, table: str, keys: Collection[str]) -> Grid:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
            # zipfile never unpacks more than the size that the archive declares.
            if sum(part.file_size for part in archive.infolist()) > UNPACKED_LIMIT:
                raise Unreadable(f"the workbook unpacks to more than the limit of {UNPACKED_LIMIT // MEGABYTE} MB")
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            return _chosen_sheet(content, archive, table, keys)
    except Unreadable:
        raise
    except Exception:  # a damaged workbook can fail in zipfile, zlib, expat or openpyxl, each in its own way
        raise Unreadable("this is not an XLSX workbook, or it is damaged; save it again as XLSX or CSV") from None


def _chosen_sheet(content: bytes, archive: zipfile.ZipFile, table: str, keys: Collection[str]) -> Grid:
    """The sheet named after the table, or else the only visible one whose head is this table's."""
    sheets: list[Any] = list(load_workbook(io.BytesIO(content), read_only=True, data_only=True).worksheets)
    named = [sheet for sheet in sheets if folded(sheet.title) == table]
    candidates = named or [sheet for sheet in sheets if sheet.sheet_state == "visible"]
    grids = {sheet.title: list(_rows(sheet, content, archive)) for sheet in candidates}
    heads = {title: find_head(rows, keys) for title, rows in grids.items()}
    headed = [title for title, (_, count) in heads.items() if count]
    # Of two sheets that share a key such as `length`, only the supports have a type.
    if len(headed) > 1:
        typed = [title for title in headed if find_head(grids[title], ["type"])[1]]
        headed = [title for title in headed if (title in typed) == ("type" in keys)] or headed
    if len(headed) > 1:
        raise Unreadable(f'the sheets {listed(map(shown, headed), "and")} could each be meant; name one "{table}"')
    return Grid(grids[headed[0]] if headed else next(iter(grids.values()), []))


def _rows(sheet: Any, content: bytes, archive: zipfile.ZipFile) -> Iterator[Row]:
    # In read-only mode, which alone is safe from huge merged ranges, openpyxl tells nothing of merges.
    markup = archive.read(sheet._worksheet_path)
    merges: list[Any] = [
        range_boundaries(cells.decode()) for cells in re.findall(rb"mergeCell\s+ref=[\"']([A-Z0-9:]+)", markup)
    ]
    if len(merges) > _MOST_MERGES:
        raise Unreadable(f"the sheet has more merged ranges than the limit of {_MOST_MERGES:,}")
    formulas = _formula_cells(content, sheet.title) if re.search(rb"[<:]f[\s>/]", markup) else set()
    for number, row in _numbered_rows(sheet):
        cells: dict[int, Cell] = {}
        for column, cell in enumerate(row):
            if cell.value is not None:
                if (value := _value(cell)) != "":
                    cells[column] = value
            elif (number, column) in formulas and cell.data_type not in ("s", "str"):  # else its value is ""
                cells[column] = _NOT_CALCULATED
        if cells:
            # The covered cells read as empty, and would silently take a default. A merged title does no harm.
            for left, top, right, bottom in merges:
                if top < number <= bottom:
                    cells[left - 1] = _MERGED
                elif top == number and left < right and isinstance(cells.get(left - 1), float | Formatted):
                    cells[left] = _MERGED
            yield Row(number, dict(sorted(cells.items())))


def _formula_cells(content: bytes, title: str) -> set[tuple[int, int]]:
    sheet = load_workbook(io.BytesIO(content), read_only=True)[title]
    return {
        (number, column)
        for number, row in _numbered_rows(sheet)
        for column, cell in enumerate(row)
        if cell.data_type == "f"
    }


def _numbered_rows(sheet: Any) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()  # some programs declare too small a range, which would hide rows
    cells_read = 0
    for number, row in enumerate(sheet.iter_rows(), 1):
        cells_read += len(row) + 1
        if cells_read > CELL_LIMIT:
            raise Unreadable(f"the sheet has more cells than the limit of {CELL_LIMIT:,}")
        yield number, row


def _value(cell: Any) -> Cell:
    value = cell.value
    if cell.data_type == "e":
        return Spoilt(f"the cell holds the error {shown(value)}", "Mend its formula.")
    if isinstance(value, str):
        shown_text = shown_with(cell.number_format or "", value)
        return tidy(f"{value} {shown_text.unit}" if shown_text and value[-1:].isdigit() else value)
    if isinstance(value, bool):
        return value
    if isinstance(value, int | float):
        number = shown_with(cell.number_format or "", value)
        if number is None:
            return _UNCLEAR_FORMAT
        return Formatted(float(value), value * number.scale, number.unit) if number.unit else float(value)
    return Spoilt(f"the cell holds the date or time {value}", "Format it as a number or as text, and type it again.")
