"""Numbers as people write them: decimal commas, thousands marks, powers of ten."""

import re
from dataclasses import dataclass

from reportgen.reading.feet import read_feet_or_fraction
from reportgen.reading.size_limits import SMALLEST
from reportgen.reading.text import FULL_WIDTH
from reportgen.reading.wording import Refused, shown, unwanted

_LONGEST = 100
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_PLAIN_FORMS = str.maketrans("−–‐‑", "----") | FULL_WIDTH
_PLAIN = re.compile(r"[0-9]{1,20}(?:\.(?![0-9]{3}$)[0-9]{1,20})?")
_NUMBER = re.compile(
    r"""(?P<sign>[-+]?)\ ?
        (?P<digits>[.,]?[0-9]+(?:[.,][0-9]+|[\ '’_][0-9]{3}(?![0-9]))*\.?)
        (?:[eE](?P<power>[-+]?[0-9]+)|\ ?[x×*·]\ ?10\^(?P<tens>[-+]?[0-9]+))?
        \ ?(?P<unit>.*)""",
    re.VERBOSE,
)
_FORMS = {
    mark: re.compile(
        rf"(?:[0-9]*|[1-9][0-9]{{0,2}}([{other} '’_])[0-9]{{3}}(?:\1[0-9]{{3}})*)(?:[{mark}](?:[0-9]{{3}}[ _])*[0-9]*)?"
    )
    for mark, other in (".,", ",.")
}


class WrittenFloat(float):
    """A float of the TOML file that remembers its digits: revision 1.10 is not revision 1.1."""

    def __init__(self, text: str) -> None:
        self.text = text

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Measure:
    """A number and its unit, which may be empty."""

    number: float
    unit: str
    given: str

    def __str__(self) -> str:
        return self.given


@dataclass(frozen=True)
class Numeral:
    """A number whose decimal mark may still be open: `1,250` is one thing in Berlin and another in Boston."""

    readings: dict[str, float]  # by decimal mark
    unit: str
    given: str

    @property
    def proven_mark(self) -> str | None:
        return next(iter(self.readings)) if len(self.readings) == 1 else None

    def measure(self, decimal_mark: str | None) -> Measure:
        values = sorted(set(self.readings.values()), key=abs)
        if len(values) == 1:
            return Measure(values[0], self.unit, self.given)
        if decimal_mark is None:
            small, large = values
            raise Refused(
                f"{shown(self.given)} could be {small:g} or {large:g}: the mark may be for decimals or thousands",
                f"Write {small:.4f} or {large:.0f}.",
            )
        return Measure(self.readings[decimal_mark], self.unit, self.given)


def read_numeral(given: str) -> Numeral:
    if _PLAIN.fullmatch(given):  # nearly every cell of a long table
        return Numeral(dict.fromkeys("." if "." in given else ".,", float(given)), "", given)
    if len(given) <= _LONGEST and (mixed := read_feet_or_fraction(plain_signs(given), given)):
        possible = "," if re.search(",[0-9]{1,2}(?![0-9])", given) else "." if re.search(r"\.[0-9]", given) else ".,"
        return Numeral(dict.fromkeys(possible, mixed[0]), mixed[1], given)
    match = _NUMBER.fullmatch(plain_signs(given)) if len(given) <= _LONGEST else None
    if match is None:
        raise unwanted(given, "a number")
    digits, power = match["digits"], match["power"] or match["tens"]
    marks = [mark for mark, form in _FORMS.items() if form.fullmatch(digits)]
    if power and len(marks) == 2:  # nobody groups the thousands before a power of ten
        marks = [mark for mark in marks if mark in digits] or marks
    if not marks:
        raise unwanted(given, "a number", "Thousands marks must stand between groups of three digits.")
    readings = {}
    for mark in marks:
        bare = re.sub(f"[^0-9{mark}]", "", digits).replace(",", ".")
        readings[mark] = exact_float(f"{match['sign']}{bare}e{power or 0}")
    return Numeral(readings, match["unit"], given)


def exact_float(text: str) -> float:
    """A number too small for a double stays too small, and does not pass for zero."""
    value = float(text)
    return SMALLEST**2 if value == 0 and re.match("[^eE]*[1-9]", text) else value


def plain_signs(text: str) -> str:
    raised = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda match: "^" + match[0].translate(_SUPERSCRIPTS), text)
    return " ".join(raised.translate(_PLAIN_FORMS).replace("**", "^").split())
