"""What must be known before any value is read: the project's units, and what a comma in a number means."""

import re
from collections.abc import Iterator
from typing import Any

from pydantic import ValidationError

from reportgen.model.units import Units
from reportgen.reading.numbers import read_numeral
from reportgen.reading.schema.project import UnitsEntry
from reportgen.reading.schema.values import Context
from reportgen.reading.unit_names import IMPERIAL_FORCES
from reportgen.reading.wording import Refused

_PROSE = ("document", "revisions", "name", "source", "one_of", "tables", "level_under", "rating")


def reading_context(data: dict[str, Any]) -> Context:
    try:
        given = UnitsEntry.model_validate(data["units"]) if "units" in data else None
    except ValidationError:
        given = None  # reported with the rest
    units = Units(given.force, given.length) if given else Units()
    texts = [text for text in _strings(data) if "," in text]
    numbers = (part.strip() for text in texts for part in re.split("[@:/]| in ", text))  # as in M@18,5 or 1:12,5
    thousands_commas = units.force in IMPERIAL_FORCES and not any(map(_has_decimal_comma, [*texts, *numbers]))
    return Context(units, any(map(_has_decimal_comma, texts)), thousands_commas)


def _strings(value: object) -> Iterator[str]:
    """Those that may be quantities."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, list):
        for item in value:
            yield from _strings(item)
    elif isinstance(value, dict):
        for key, item in value.items():
            if key not in _PROSE and not isinstance(item, int | float):
                yield from _strings(item)


def _has_decimal_comma(text: str) -> bool:
    try:
        return "," in text and read_numeral(text).proven_mark == ","
    except Refused:
        return False
