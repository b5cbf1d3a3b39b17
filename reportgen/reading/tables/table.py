"""A grid read as a list of entries, which remembers the row and column of each value."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from reportgen.model.errors import Problem
from reportgen.model.message import Message
from reportgen.reading.numbers import read_numeral
from reportgen.reading.problems import EXCERPT_LENGTH, Problems
from reportgen.reading.schema.values import Kind
from reportgen.reading.tables.columns import Column, read_head
from reportgen.reading.tables.grid import Formatted, Row, Spoilt, cell_text, column_letters
from reportgen.reading.toml.lines import KeyPath
from reportgen.reading.wording import Refused, shortened, shown

Entries = list[dict[str, object] | None]


@dataclass
class Table:
    name: str  # in the project folder
    file: str  # as errors name it
    head: Row
    rows: list[Row]
    separator: str
    columns: dict[int, Column] = field(default_factory=dict)  # those of data, once the head is read

    @cached_property
    def remarks(self) -> set[int]:
        return self.head.remark_columns

    @cached_property
    def decimal_marks(self) -> set[str]:
        return set(self._proven_marks())

    def entries(self, thousands_commas: bool, problems: Problems) -> Entries:
        """None for a row with a mistake, and for every row if the head has one."""
        marks, commas_separate = set(self.decimal_marks), self.separator == ","
        if commas_separate and "." not in marks:
            self._refuse_split_numbers(problems)
        # Commas between the cells imply a decimal point, unless a quoted "1,250" raises a doubt.
        if commas_separate and not marks and not any("," in text for text in self._numbers()):
            marks = {"."}
        # Semicolons between the cells are the habit of those who write decimal commas.
        if thousands_commas and self.separator != ";":
            marks = {"."}
        mark = marks.pop() if len(marks) == 1 else None
        entries = [self._entry(row, mark, problems) for row in self.rows]
        return entries if len(self.columns) + len(self.remarks) == len(self.head.cells) else [None] * len(entries)

    def warnings(self) -> Iterator[Message]:
        for index, column in self.columns.items():
            for row in self.rows:
                if isinstance(cell := row.cells.get(index), Formatted) and column.overrules(cell):
                    yield Message(
                        "In {file}, row {row}, {key} is shown in {shown}, but the head of the column says {unit}, "
                        "and that counts. Make the two agree.",
                        file=self.name,
                        row=row.number,
                        key=column.key,
                        shown=cell.unit,
                        unit=column.unit,
                    )
                    break

    def as_text(self) -> tuple[tuple[str, ...], ...]:
        return tuple(
            tuple(cell_text(row.cells.get(column, "")) for column in self.head.cells) for row in (self.head, *self.rows)
        )

    def problem(self, path: KeyPath, text: str, fix: str) -> Problem:
        if not path:
            return Problem(self.file, text, fix=fix)
        key = str(path[1]) if len(path) > 1 else ""
        column = next((index for index, column in self.columns.items() if column.key == key), None)
        return self._at(self.rows[int(path[0])], column, Refused(text, fix, key))

    def key_name(self, path: KeyPath) -> str:
        return f"{self.name}, row {self.rows[int(path[0])].number}, {path[1]}"

    def read_head(self, kinds: dict[str, Kind], problems: Problems) -> None:
        for index, cell in self.head.cells.items():
            if index in self.remarks:
                continue
            try:
                column = read_head(cell, kinds)
                if any(other.key == column.key for other in self.columns.values()):
                    raise Refused(f"there are two columns for {column.key}", "Keep one.")
                self.columns[index] = column
            except Refused as refusal:
                problems.add_placed(self._at(self.head, index, refusal))

    def _refuse_split_numbers(self, problems: Problems) -> None:
        """Under the head `length,I`, the row `9,5,` is far more likely 9.5 than 9 and 5."""
        for row in self.rows:
            digits = [index for index, cell in row.cells.items() if str(cell).isdigit()]
            split = [index for index in digits if index + 1 in digits]
            if split and row.width > self.head.width > max(row.cells):
                text = "the row has more cells than the head; has a decimal comma split a number?"
            elif split and split[-1] + 1 in self.remarks:
                text = "the remark is a bare number; has a decimal comma split a number?"
            else:
                continue
            fix = "Write decimal points, or separate the cells by semicolons."
            problems.add_placed(self._at(row, split[0], Refused(text, fix)))

    def _proven_marks(self) -> Iterator[str]:
        """The decimal marks of those numbers that can be read one way only."""
        for text in self._numbers():
            try:
                if mark := read_numeral(text).proven_mark:
                    yield mark
            except Refused:
                continue  # reported with its row

    def _numbers(self) -> set[str]:
        numeric = [index for index, column in self.columns.items() if column.is_numeric]
        cells = {(index, row.cells.get(index)) for row in self.rows for index in numeric}
        return {part for index, cell in cells if isinstance(cell, str) for part in self.columns[index].numbers_in(cell)}

    def _entry(self, row: Row, mark: str | None, problems: Problems) -> dict[str, object] | None:
        entry: dict[str, object] = {}
        sound = True
        for index, cell in row.cells.items():
            if index in self.remarks:
                continue
            column = self.columns.get(index)
            try:
                if isinstance(cell, Spoilt):
                    raise Refused(cell.reason, cell.fix)
                if index not in self.head.cells:
                    raise Refused(
                        f"{shown(cell)} stands in a column without a head",
                        "Head the column or empty it. Where commas separate the cells, a decimal comma needs quotes.",
                    )
                if column and (value := column.value(cell, mark)) is not None:
                    entry[column.key] = value
            except Refused as refusal:
                problems.add_placed(
                    self._at(row, index, Refused(refusal.text, refusal.fix, column.key if column else ""))
                )
                sound = False
        return entry if sound else None

    def _at(self, row: Row, column: int | None, refusal: Refused) -> Problem:
        place = f"row {row.number}" + ("" if column is None else f", column {column_letters(column)}")
        return Problem(self.file, refusal.text, place, refusal.key, shortened(str(row), EXCERPT_LENGTH), refusal.fix)
