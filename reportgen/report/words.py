"""The report's language: its sentences, its numbers and its dates."""

import datetime
import re
from collections.abc import Iterable
from functools import cache, lru_cache
from math import floor, isfinite, isnan, log10

from markupsafe import Markup, escape

from reportgen.model.design import percent_decimals
from reportgen.model.message import Message
from reportgen.report.notation import symbol
from reportgen.resources import LOCALES

DIGITS = 6  # of the recursion, where numbers cancel
DESIGN_DIGITS = 4  # of a design value
MINUS, SPACE, NOTHING = "−", "\u00a0", "–"


@cache
def catalogue(language: str) -> dict[str, str]:
    if language == "en":
        return {}
    from babel.messages.pofile import read_po

    with (LOCALES / f"{language}.po").open("rb") as file:
        return {str(entry.id): str(entry.string) for entry in read_po(file) if entry.id and entry.string}


@lru_cache(maxsize=4096)
def _as_markup(sentence: str) -> Markup:
    parts = sentence.replace("'", "’").split("`")
    return Markup("").join(symbol(part) if index % 2 else escape(part) for index, part in enumerate(parts))


def exponent(value: float, digits: int = DIGITS) -> int:
    """The power of ten of the first digit, once the value is rounded."""
    return floor(log10(abs(float(f"{value:.{digits - 1}e}")))) if value else 0


class Words:
    """Call it, as `_`, with an English template: text in backticks is notation, and `{fields}` are escaped."""

    def __init__(self, language: str = "en") -> None:
        self.language, self._catalogue, self.point = language, catalogue(language), "."
        if language != "en":
            from babel.numbers import get_decimal_symbol

            self.point = get_decimal_symbol(language)

    def __call__(self, template: str | Message, /, **values: object) -> Markup:
        if isinstance(template, Message):
            return self(template.template, **template.values)
        if "in {unit}" in template and values.get("unit") == "in":
            values["unit"] = Message("inches")  # rather than “w in in”
        text = _as_markup(self._catalogue.get(template, template))
        return text.format(**{key: self._value(value) for key, value in values.items()})

    def _value(self, value: object) -> object:
        if isinstance(value, Message):
            return self(value)
        return self.number(value) if isinstance(value, float) else value

    def plain(self, template: str | Message, /, **values: object) -> str:
        return self(template, **values).striptags()

    def fixed(self, value: float, decimals: int) -> str:
        if not isfinite(value):
            return NOTHING if isnan(value) else (MINUS if value < 0 else "") + "∞"
        whole, _, fraction = f"{abs(value):.{decimals}f}".partition(".")
        sign = MINUS if value < 0 and (whole + fraction).strip("0") else ""
        if len(whole) > 4:
            whole = re.sub(r"\B(?=(\d{3})+$)", SPACE, whole)
        return sign + whole + (self.point + fraction if fraction else "")

    def number(self, value: float, digits: int = DIGITS, zeros: bool = False) -> Markup:
        """That many significant digits, less any zeros at the end; very large and small values take a power of ten."""
        if not isfinite(value) or value == 0:
            return Markup(self.fixed(value, 0))
        power = exponent(value, digits)
        scientific = not -3 <= power <= 7
        mantissa = float(f"{value:.{digits - 1}e}".partition("e")[0]) if scientific else value
        text = self.fixed(mantissa, max(digits - 1 - (0 if scientific else power), 0))
        if not zeros and self.point in text:
            text = text.rstrip("0").removesuffix(self.point)
        return Markup(text) + ("·" + self.power(power) if scientific else "")

    def power(self, power: int) -> Markup:
        return Markup("10<sup>{}</sup>").format(str(power).replace("-", MINUS))

    def percent(self, share: float) -> str:
        figure = self.fixed(100 * share, percent_decimals(share))
        return f"{figure}{SPACE}%" if share < 1e3 else "> 100 000 %".replace(" ", SPACE)

    def listed(self, items: Iterable[str]) -> Markup:
        """A list that a decimal comma cannot blur."""
        return Markup("; " if self.point == "," else ", ").join(items)

    def date(self, day: datetime.date | None) -> str:
        if day is None:
            return ""
        from babel.dates import format_date

        return format_date(day, "long", "en_GB" if self.language == "en" else self.language)
