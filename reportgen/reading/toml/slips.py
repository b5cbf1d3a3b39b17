"""The slips of syntax that engineers make in TOML, and the line that was probably meant."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from reportgen.reading.toml.lines import STRING_OR_COMMENT

_LONGEST_LINE = 2_000
_END = r"(?=\s*(?:$|#|[,\]}]))"
_NUMBER = r"[-+]?\d[\d_]*+(?:[.,]\d++)*+(?:[eE][-+]?\d++)?+"


@dataclass(frozen=True)
class Slip:
    text: str
    pattern: str  # the group `lead` is kept and the group `slip` is mended
    mend: Callable[[str], str]


def _quoted(text: str) -> str:
    return f'"{text}"'


_SLIPS = (
    Slip("typographic quotes are not quotes in TOML", r"(?P<slip>[“”„‟«»‘’‚][^“”„‟«»‘’‚\"]*[“”„‟«»‘’‚\"])",
         lambda text: _quoted(text[1:-1])),
    Slip("a typographic dash is not a minus sign", r"(?P<slip>[−–—])(?=\d)", lambda _: "-"),
    Slip("a date must be written year-month-day, or in quotes",
         r"(?P<lead>\bdate\s*=\s*)(?P<slip>\d+[./-] ?\d+[./-] ?\d+)" + _END, _quoted),
    Slip("a value with a unit needs quotes",
         rf"(?P<lead>[=\[,]\s*)(?P<slip>{_NUMBER} *(?:[^\W\d_]|[%°])[^,\[\]{{}}#=\"']*?)" + _END, _quoted),
    Slip("a bare number takes no thousands marks, neither comma nor point nor space",
         r"(?P<lead>=\s*)(?P<slip>[-+]?\d{1,3}(?:(?:,\d{3}){2,}|(?:\.\d{3}){2,}|(?: \d{3})+|,\d{3}(?=\.\d)))",
         lambda text: re.sub("[., ]", "", text)),
    Slip("a bare number takes a decimal point, not a decimal comma",
         r"(?P<lead>=\s*)(?P<slip>[-+]?\d[\d.]*,\d+(?:[eE][-+]?\d+)?)" + _END,
         lambda text: text.replace(".", "").replace(",", ".")),
    Slip("a decimal point needs a digit on each side", r"(?P<lead>[=\[,]\s*[-+]?)(?P<slip>\.\d+|\d+\.)" + _END,
         lambda text: f"0{text}" if text.startswith(".") else f"{text}0"),
    Slip("true and false are written in small letters", r"(?P<lead>=\s*)(?P<slip>True|TRUE|False|FALSE)" + _END,
         str.lower),
    Slip("text needs quotes",
         r"(?P<lead>=\s*)(?!(?:true|false|nan|inf)\b)(?P<slip>[^\W\d][^,\[\]{}#=\"']*?)" + _END, _quoted),
    Slip("a name with spaces or accents needs quotes",
         r"(?P<lead>[{,]\s*)(?![A-Za-z0-9_-]+\s*=)(?P<slip>\w[\w -]*?)(?=\s*=)", _quoted),
)  # fmt: skip


def mended(line: str) -> tuple[str, str] | None:
    """What is wrong with a line that TOML refuses, and the line without that slip."""
    if len(line) > _LONGEST_LINE:
        return None
    for slip in _SLIPS:
        better = _mend(slip, line)
        if better != line:
            return slip.text, better
    if "\\" in line:
        return "a backslash in quotes starts an escape", line.replace("\\", "/")
    if re.search("[“”„]", line):
        return _SLIPS[0].text, re.sub("[“”„]", '"', line)
    return None


def _mend(slip: Slip, line: str) -> str:
    def replacement(match: re.Match[str]) -> str:
        if match["slip"] is None:  # a string or a comment, which stays as it is
            return match[0]
        return (match.groupdict().get("lead") or "") + slip.mend(match["slip"])

    return re.sub(f"{STRING_OR_COMMENT}|{slip.pattern}", replacement, line)
