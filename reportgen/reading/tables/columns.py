"""What a table's columns mean, and how each kind of cell is read."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from math import isclose
from typing import get_args

from reportgen.model.units import Units
from reportgen.reading.numbers import Measure, read_numeral
from reportgen.reading.quantities import unit_size
from reportgen.reading.schema.values import COUNT, FLAG, Entry, Kind
from reportgen.reading.tables.grid import DASHES, Cell, Formatted, Spoilt, cell_text, split_head
from reportgen.reading.text import folded
from reportgen.reading.wording import Refused, shown, suggestion, unwanted

_FLAGS = dict.fromkeys(("true", "yes", "y", "x", "1", "wahr", "ja"), True)
_FLAGS |= dict.fromkeys(("false", "no", "n", "0", "falsch", "nein"), False)


def kinds_of(entries: Iterable[type[Entry]]) -> dict[str, Kind]:
    """The schema's kind of value for each key of these entries."""
    kinds = {}
    for entry in entries:
        for key, field in entry.model_fields.items():
            optional = (mark for member in get_args(field.annotation) for mark in get_args(member))
            kinds[key] = next(mark for mark in (*field.metadata, *optional) if isinstance(mark, Kind))
    return kinds


@dataclass(frozen=True)
class Column:
    key: str
    kind: Kind
    unit: str

    @property
    def is_numeric(self) -> bool:
        return self.kind.dimension is not None or self.kind is COUNT

    def value(self, cell: str | float | bool | Formatted, decimal_mark: str | None) -> object:
        """What the project file would hold under this key; None for a dash."""
        if cell in DASHES:
            return None
        if isinstance(cell, Formatted):
            if self.kind.dimension and not self.unit:
                return Measure(cell.shown, cell.unit, str(cell))
            cell = cell.stored
        if self.kind is FLAG:
            if (flag := _FLAGS.get(cell_text(cell).lower())) is None:
                raise unwanted(cell, "true or false, yes or no, 1 or 0")
            return flag
        if not self.is_numeric:
            return cell_text(cell)
        if isinstance(cell, bool):
            raise unwanted(cell, "a number")
        if isinstance(cell, float):
            return self._with_unit(Measure(cell, "", cell_text(cell)))
        measures = [self._with_unit(read_numeral(part).measure(decimal_mark)) for part in self.numbers_in(cell)]
        return measures if len(measures) > 1 else measures[0]

    def numbers_in(self, text: str) -> list[str]:
        """A pair is written `500 / 400` or `[500, 400]`. Where no pair is taken, the slash makes a fraction."""
        if text.startswith("[") and text.endswith("]"):
            return [part.strip() for part in re.split(r";|,\s", text[1:-1])]
        if self.kind.takes_pair:
            return [part.strip() for part in re.split(r"/(?=\s?[0-9])", text)]
        return [f"{text} {self.unit}".strip() if re.fullmatch("[0-9]+/[0-9]+|[¼-¾⅐-⅞]", text) else text]

    def overrules(self, cell: Formatted) -> bool:
        """The head has a unit, and the cell's format shows another."""
        if not self.unit or self.kind.dimension is None:
            return False
        try:
            own, heads = (unit_size(unit, self.kind.dimension, Units()) or 0.0 for unit in (cell.unit, self.unit))
        except Refused:
            return True
        return not isclose(cell.shown * own, cell.stored * heads)

    def _with_unit(self, measure: Measure) -> Measure:
        if not self.unit:
            return measure
        if not measure.unit:
            return Measure(measure.number, self.unit, f"{measure.given} {self.unit}")
        return measure


def read_head(cell: Cell, kinds: dict[str, Kind]) -> Column:
    if isinstance(cell, Spoilt):
        raise Refused(cell.reason, cell.fix)
    name, unit = split_head(cell)
    key = next((key for key in kinds if folded(key) == folded(name)), None)
    if key is None:
        raise Refused(f"the column {shown(name)} is not known", suggestion(name, kinds))
    column = Column(key, kinds[key], "" if unit in DASHES else unit)
    dimension = column.kind.dimension
    if column.unit and dimension is None:
        raise Refused(f"{key} takes no unit, but got {shown(unit)}")
    if column.unit and dimension and unit_size(unit, dimension, Units()) is None:
        raise unwanted(unit, f"the unit of {dimension.name}, as in {dimension.example}")
    return column
