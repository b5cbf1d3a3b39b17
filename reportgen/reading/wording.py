"""The pieces that error texts are made of."""

import json
from collections.abc import Iterable
from difflib import get_close_matches

from reportgen.reading.text import folded

_LONGEST = 60


class Refused(ValueError):
    """A value or an entry cannot be taken. Whoever catches this knows where it stands; `key` is the part at fault."""

    def __init__(self, text: str, fix: str = "", key: str = "") -> None:
        super().__init__(text)
        self.text = text
        self.fix = fix
        self.key = key


def shown(value: object) -> str:
    """A value as the user wrote it, kept short."""
    if isinstance(value, dict):
        return "a table"
    if isinstance(value, list):
        return f"a list of {len(value)}"
    if isinstance(value, int) and abs(value) >= 10**_LONGEST:
        return "a number of very many digits"
    if isinstance(value, bool | str):
        return shortened(json.dumps(value, ensure_ascii=False), _LONGEST)
    return shortened(str(value), _LONGEST)


def shortened(text: str, length: int) -> str:
    """Also without control characters, which a terminal would obey."""
    visible = "".join(letter if letter.isprintable() else " " for letter in text[:length])
    return visible + "…" * (len(text) > length)


def unwanted(value: object, wanted: str, fix: str = "") -> Refused:
    return Refused(f"wanted {wanted}, but got {shown(value)}", fix)


def listed(words: Iterable[str], last: str = "or") -> str:
    *others, final = words
    return f"{', '.join(others)} {last} {final}" if others else final


def nearest(word: str, known: Iterable[str]) -> str | None:
    by_fold = {folded(candidate): candidate for candidate in known}
    matches = get_close_matches(folded(word[:_LONGEST]), by_fold, n=1)
    return by_fold[matches[0]] if matches else None


def suggestion(word: str, known: Iterable[str]) -> str:
    known = list(known)
    match = nearest(word, known)
    if match is not None:
        return f'Did you mean "{match}"?'
    return f"Known here: {shortened(', '.join(known), 300)}." if known else ""
