"""The kinds of value that a key can take: how each is read, and how it is described to editors."""

import datetime
import math
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict
from pydantic_core import core_schema

from reportgen.model.units import Units
from reportgen.reading import quantities
from reportgen.reading.dates import read_date
from reportgen.reading.numbers import Measure, WrittenFloat, exact_float, read_numeral
from reportgen.reading.quantities import Dimension, convert
from reportgen.reading.size_limits import LARGEST, SMALLEST
from reportgen.reading.text import folded, tidy
from reportgen.reading.wording import listed, nearest, unwanted

Sign = Literal["positive", "not negative", "any"]


class Entry(BaseModel):
    """A table of the project file."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


@dataclass
class Context:
    """What reading a value needs to know, and what it leaves behind."""

    units: Units = field(default_factory=Units)
    decimal_commas: bool = False  # in any of the file's strings
    thousands_commas: bool = False  # in a project in pounds or kips that has no decimal comma anywhere
    labels: dict[tuple[str, float], str] = field(default_factory=dict)  # the unit of each (given, converted) value


@dataclass(frozen=True, eq=False)
class Kind:
    """An annotation that tells pydantic how to read a value."""

    read: Callable[[Any, Context], Any]
    json: dict[str, Any]
    dimension: Dimension | None = None
    takes_pair: bool = False

    def __get_pydantic_core_schema__(self, _source: object, _handler: object) -> core_schema.CoreSchema:
        return core_schema.with_info_plain_validator_function(lambda value, info: self.read(value, info.context))

    def __get_pydantic_json_schema__(self, _schema: object, _handler: object) -> dict[str, Any]:
        return dict(self.json)


def quantity(dimension: Dimension, sign: Sign = "positive") -> Kind:
    def read(value: object, context: Context) -> float:
        number = _number(value, dimension, context)
        if not math.isfinite(number):
            raise unwanted(value, "a finite number")
        if (number <= 0 and sign == "positive") or (number < 0 and sign == "not negative"):
            raise unwanted(value, "a value above zero" if sign == "positive" else "zero or more")
        if number and not SMALLEST <= abs(number) <= LARGEST:
            raise unwanted(value, f"a size within the limits of {SMALLEST:g} and {LARGEST:g}")
        return number

    bound = {"positive": {"exclusiveMinimum": 0}, "not negative": {"minimum": 0}, "any": {}}[sign]
    return Kind(read, {"type": ["number", "string"], **bound}, dimension)


def _number(value: object, dimension: Dimension, context: Context) -> float:
    if isinstance(value, WrittenFloat):
        return exact_float(value.text)
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value) if abs(value) < 2 * LARGEST else 2 * LARGEST
    if isinstance(value, str):
        # The point is TOML's own decimal mark, unless the writer has shown another habit.
        numeral = read_numeral(tidy(value))
        value = numeral.measure(
            None if context.decimal_commas or ("," in value and not context.thousands_commas) else "."
        )
    if not isinstance(value, Measure):
        raise unwanted(value, f"{dimension.name}, such as {dimension.example}")
    number = convert(value, dimension, context.units)
    if value.unit:
        context.labels[value.given, number] = dimension.label(context.units)
    return number


def one_or_pair(kind: Kind, meaning: str) -> Kind:
    def read(value: object, context: Context) -> object:
        if not isinstance(value, list):
            return kind.read(value, context)
        if len(value) != 2:
            raise unwanted(value, f"one value, or a pair {meaning}", "Decimals take a point, not a comma.")
        return tuple(kind.read(item, context) for item in value)

    pair = {"type": "array", "items": kind.json, "minItems": 2, "maxItems": 2}
    return Kind(read, {"anyOf": [kind.json, pair]}, kind.dimension, takes_pair=True)


def pair(kind: Kind, meaning: str) -> Kind:
    def read(value: object, context: Context) -> object:
        if not isinstance(value, list) or len(value) != 2:
            raise unwanted(value, f"a pair {meaning}", "Each pair has its own square brackets, as in [[1.6, 2.4]].")
        return tuple(kind.read(item, context) for item in value)

    return Kind(read, {"type": "array", "items": kind.json, "minItems": 2, "maxItems": 2})


def as_pair(value: float | tuple[float, float]) -> tuple[float, float]:
    return value if isinstance(value, tuple) else (value, value)


def one_or_more(kind: Kind) -> Kind:
    def read(value: object, context: Context) -> object:
        if isinstance(value, list) and value:
            return tuple(kind.read(item, context) for item in value)
        return kind.read(value, context)

    return Kind(read, {"anyOf": [kind.json, {"type": "array", "items": kind.json, "minItems": 1}]})


def or_false(kind: Kind) -> Kind:
    return Kind(
        lambda value, context: value is not False and kind.read(value, context),
        {"anyOf": [kind.json, {"const": False}]},
    )


def whole(least: int) -> Kind:
    def read(value: object, _: Context) -> int:
        number = value.number if isinstance(value, Measure) and not value.unit else value
        if isinstance(number, str) and re.fullmatch(r"[0-9]{1,30}", number.strip()):
            number = int(number)
        if isinstance(number, bool) or not isinstance(number, int | float) or not number >= least or number % 1:
            raise unwanted(value, f"a whole number from {least} up")
        if number > LARGEST:
            raise unwanted(value, f"a number within the limit of {LARGEST:g}")
        return int(number)

    return Kind(read, {"type": "integer", "minimum": least})


def choice(options: Iterable[str], spelling: Callable[[str], str | None] = folded, summary: str = "") -> Kind:
    """One of some words. Two words are the same if `spelling` makes them so."""
    words = list(options)
    by_spelling = {spelling(word): word for word in words}

    def read(value: object, _: Context) -> str:
        if isinstance(value, str) and spelling(tidy(value)) in by_spelling:
            return by_spelling[spelling(tidy(value))]
        match = nearest(value, words) if isinstance(value, str) else None
        raise unwanted(value, summary or listed(words), f'Did you mean "{match}"?' if match else "")

    return Kind(read, {"enum": words})


def _text(value: object, _: Context) -> str:
    is_number = isinstance(value, float) or (type(value) is int and abs(value) < LARGEST)
    if not (is_number or isinstance(value, str)):
        raise unwanted(value, "text in quotes")
    if re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", str(value)):
        raise unwanted(value, "text without control characters", "In a path, write / in place of a backslash.")
    return tidy(str(value))


def _name(value: object, context: Context) -> str:
    if name := " ".join(_text(value, context).split()):
        return name
    raise unwanted(value, "a name")


def _flag(value: object, _: Context) -> bool:
    if isinstance(value, bool):
        return value
    raise unwanted(value, "true or false, without quotes")


TEXT = Kind(_text, {"type": ["string", "number"]})
NAME = Kind(_name, {"type": ["string", "number"], "minLength": 1})
FLAG = Kind(_flag, {"type": "boolean"})
COUNT = whole(1)

Text = Annotated[str, TEXT]
Name = Annotated[str, NAME]
Flag = Annotated[bool, FLAG]
Count = Annotated[int, COUNT]
SupportNumber = Annotated[int, whole(0)]
Date = Annotated[
    datetime.date | None, Kind(lambda value, _: None if value == "" else read_date(value), {"type": "string"})
]
Ratio = Annotated[float, quantity(quantities.RATIO)]
Angle = Annotated[float, quantity(quantities.ANGLE)]
Length = Annotated[float, quantity(quantities.LENGTH)]
SignedLength = Annotated[float, quantity(quantities.LENGTH, "any")]
LengthOrZero = Annotated[float, quantity(quantities.LENGTH, "not negative")]
Area = Annotated[float, quantity(quantities.AREA)]
Inertia = Annotated[float, quantity(quantities.INERTIA)]
Force = Annotated[float, quantity(quantities.FORCE)]
Weight = Annotated[float, quantity(quantities.FORCE, "not negative")]
WeightPerLength = Annotated[float, quantity(quantities.LINE_LOAD, "not negative")]
Moment = Annotated[float, quantity(quantities.MOMENT)]
Modulus = Annotated[float, quantity(quantities.MODULUS)]
BendingStiffness = Annotated[float, quantity(quantities.BENDING_STIFFNESS)]
RotationalStiffness = Annotated[float, quantity(quantities.ROTATIONAL_STIFFNESS)]
OneOrPair = float | tuple[float, float]
_BOTH_SIGNS = "[positive, negative] of magnitudes"
MomentResistance = Annotated[OneOrPair, one_or_pair(quantity(quantities.MOMENT), _BOTH_SIGNS)]
ShearResistance = Annotated[OneOrPair, one_or_pair(quantity(quantities.FORCE), _BOTH_SIGNS)]
