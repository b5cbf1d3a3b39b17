"""Numbers and tables as plain text, in characters that every console has."""

import re
from collections.abc import Collection, Sequence
from math import floor, isfinite, log10

from reportgen.model.design import percent_decimals

DIGITS = 5
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def number(value: float, digits: int = DIGITS) -> str:
    if not value or not isfinite(value) or not 1e-5 <= abs(value) < 1e12:
        return f"{value + 0.0:.{digits}g}"
    return f"{value:.{max(digits - 1 - floor(log10(abs(value))), 0)}f}"


def position(x: float | None) -> str:
    return "" if x is None else f"{round(x, 3) + 0.0:.10g}"


def utilisation(value: float | None) -> str:
    """Nothing where the loads use up none of the reserve, as the report prints a dash."""
    return "" if not value else f"{100 * value:.{percent_decimals(value)}f} %"


def rounded_down(factor: float) -> str:
    """A rating factor to three decimals, never more than it is."""
    return f"{floor(round(1000 * factor, 6)) / 1000:.3f}"


def harmless(text: str) -> str:
    """Users' text with its control characters spelt out, so that it cannot steer the terminal."""
    return _CONTROLS.sub(lambda found: ascii(found[0])[1:-1], text)


def table(rows: Sequence[Sequence[str]], right: Collection[int] = (), indent: str = "  ") -> list[str]:
    cells = [[harmless(" ".join(cell.splitlines())) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    lines = []
    for row in cells:
        padded = (cell.rjust(widths[i]) if i in right else cell.ljust(widths[i]) for i, cell in enumerate(row))
        lines.append((indent + "  ".join(padded)).rstrip())
    return lines
