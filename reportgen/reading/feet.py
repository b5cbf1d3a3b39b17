"""Feet and inches, and the fractions that go with them."""

import re
import unicodedata

from reportgen.reading.wording import unwanted

_MARKS = str.maketrans("′’‘´″”“⁄", "''''" + '"""' + "/")
_VULGAR = re.compile("[¼-¾⅐-⅞]")
_FRACTION = r"(?P<above>[0-9]{1,2})/(?P<below>[0-9]{1,2})"
_INCH = r"""(?:"|''|in\.?|inch|inches)"""
_FEET_AND_INCHES = re.compile(
    rf"""(?P<sign>[-+]?)\ ?(?P<feet>[0-9]+|[1-9][0-9]{{0,2}}(?:,[0-9]{{3}})+)\ ?
        (?:'|(?:ft|foot|feet)\.?(?=[ -]|.*{_INCH}$))  # but ft2 is an area
        \ ?-?\ ?(?=[0-9])
        (?P<inches>[0-9]{{1,2}}(?:[.,][0-9]+)?(?![0-9/]))?(?:[ -]?{_FRACTION})?\ ?{_INCH}?""",
    re.VERBOSE | re.IGNORECASE,
)
_WITH_FRACTION = re.compile(rf"(?P<sign>[-+]?) ?(?:(?P<whole>[0-9]+)[ -])?{_FRACTION}(?![0-9.,]) ?(?P<unit>.*)")
_IMPERIAL_LENGTH = re.compile(rf"{_INCH}|'|ft|foot|feet", re.IGNORECASE)
_INCHES_IN_A_FOOT = 12


def read_feet_or_fraction(text: str, given: str) -> tuple[float, str] | None:
    """The number and the unit of `12'-6 1/2"` or `5 1/2 in`; None for any other form."""
    text = _VULGAR.sub(lambda match: " " + unicodedata.normalize("NFKC", match[0]), text)
    text = " ".join(text.translate(_MARKS).split())
    if match := _FEET_AND_INCHES.fullmatch(text):
        inches = float((match["inches"] or "0").replace(",", ".")) + _fraction(match, given)
        if inches >= _INCHES_IN_A_FOOT or (match["above"] and not (match["inches"] or "0").isdigit()):
            raise unwanted(given, "whole feet, and then less than 12 inches", "Write it like 12'-6 1/2\".")
        number, unit = _INCHES_IN_A_FOOT * int(match["feet"].replace(",", "")) + inches, "in"
    # Without a whole number or inches, 3/4 may as well be a pair of values.
    elif (match := _WITH_FRACTION.fullmatch(text)) and (match["whole"] or _IMPERIAL_LENGTH.fullmatch(match["unit"])):
        number, unit = int(match["whole"] or 0) + _fraction(match, given), match["unit"]
    else:
        return None
    return -number if match["sign"] == "-" else number, unit


def _fraction(match: re.Match[str], given: str) -> float:
    if match["above"] is None:
        return 0.0
    if int(match["above"]) >= int(match["below"]):
        raise unwanted(given, "a fraction below 1", "Put a space after the whole number, as in 1 1/2 in.")
    return int(match["above"]) / int(match["below"])
