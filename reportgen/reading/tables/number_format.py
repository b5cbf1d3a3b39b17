"""The unit that a workbook shows beside a number through the cell's format, as in `0.0" ft"`."""

import re
from functools import lru_cache
from typing import NamedTuple

from reportgen.reading.quantities import is_unit

_TOKEN = re.compile(r'"[^"]*"?|[\\_*].|\[[^\]]*\]|general|e[-+]|.', re.IGNORECASE | re.DOTALL)
_DIGITS = re.compile(r"[0-9#?@]|general", re.IGNORECASE)
_CONDITION = re.compile(r"\[[<>=]")
_SEPARATORS = " \u00a0.,'’"  # between digits
_ORNAMENTS = " \u00a0()[]+-"


class Shown(NamedTuple):
    unit: str
    scale: float = 1.0  # of the number shown, against the number stored


def shown_with(number_format: str, value: float | str) -> Shown | None:
    """None if the format does not say plainly which number and unit the reader sees."""
    sections = _sections(number_format)
    if isinstance(value, str):
        return next((shown for shown, is_text in sections if is_text), Shown(""))
    numeric = [shown for shown, is_text in sections if not is_text] or [Shown("")]
    if _CONDITION.search(number_format):
        return numeric[0] if len(set(numeric)) == 1 else None
    return numeric[1] if value < 0 and len(numeric) > 1 else numeric[0]


@lru_cache(maxsize=256)
def _sections(number_format: str) -> list[tuple[Shown | None, bool]]:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(number_format):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return [(_section(tokens), "@" in tokens) for tokens in sections]


def _section(tokens: list[str]) -> Shown | None:
    digits = [index for index, token in enumerate(tokens) if _DIGITS.fullmatch(token)]
    if not digits:
        return Shown("")
    # A digit right after a letter is a power, as in m2.
    while len(digits) > 1 and tokens[digits[-1]] in "234" and _literal(tokens[digits[-1] - 1]).isalpha():
        digits.pop()
    within, after = tokens[digits[0] : digits[-1]], tokens[digits[-1] + 1 :]
    if "".join(_literal(token) for token in within if token[0] in '"\\').strip(_SEPARATORS):
        return None
    marks = re.match("[.,]*", "".join(token[0] for token in after))
    skipped = marks[0] if marks else ""
    unit = "".join(map(_literal, after[len(skipped) :])).strip(_ORNAMENTS)
    if not unit:  # before the number stands a unit, or a label such as "l ="
        before = "".join(map(_literal, tokens[: digits[0]])).strip(_ORNAMENTS)
        unit = before if is_unit(before) else ""
    return Shown(unit, 1e-3 ** skipped.count(",") if unit else 1.0)  # each comma after the digits divides by 1,000


def _literal(token: str) -> str:
    """What a token prints beside the number. A bare per cent sign scales the number, so the stored one is right."""
    if token.startswith("[$"):
        return token[2:-1].partition("-")[0]
    if token[0] in "[_*%":
        return ""
    return token.strip('"') if token[0] == '"' else token[-1]
