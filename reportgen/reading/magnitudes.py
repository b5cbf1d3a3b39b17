"""Products of the input that must stay within the range of the analysis."""

from reportgen.reading.size_limits import LARGEST, SMALLEST
from reportgen.reading.wording import Refused


def within_range(value: float, what: str) -> float:
    if not SMALLEST <= value <= LARGEST:
        raise Refused(f"{what} is {value:g}, outside the limits of {SMALLEST:g} and {LARGEST:g}", "Check the units.")
    return value
