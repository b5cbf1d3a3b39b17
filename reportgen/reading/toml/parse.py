"""TOML text to plain data, reading on past the slips that can be mended."""

import re
import tomllib
from typing import Any

from reportgen.reading.numbers import WrittenFloat
from reportgen.reading.problems import EXCERPT_LENGTH, Problems
from reportgen.reading.size_limits import ENTRY_LIMITS, NESTING_LIMIT, past_limit
from reportgen.reading.toml.lines import STRING_OR_COMMENT
from reportgen.reading.toml.slips import mended
from reportgen.reading.wording import shortened

# Every slip means parsing the file again, so a long file is given fewer tries.
_CHARACTERS_TO_REPARSE = 1_000_000
_ODD_SPACE = "[\u00a0\u2000-\u200b\u202f\u3000\ufeff]"
_FIXES = {
    "Cannot overwrite": "A key may stand only once in a table. Is the [[heading]] of a new entry missing above it?",
    "Cannot declare": "A [table] may stand only once. The entries of a list take double brackets, as in [[spans]].",
    "Unclosed array": "Put a comma between the items, here or on the line before, and ] after the last.",
    "Unclosed inline": "Put a comma between the keys, and keep { … } on one line.",
    "Illegal character": "Is a closing quote missing?",
    "Expected '='": "Write key = value. A key has no spaces, and a comment starts with #.",
}


def parse(text: str, problems: Problems) -> dict[str, Any]:
    """If a slip was mended, `problems` holds it, and the data serves only to find further mistakes."""
    bare = re.sub(STRING_OR_COMMENT, lambda match: "\n" * match[0].count("\n"), text)
    _refuse_deep_nesting(bare, problems)
    _refuse_too_many_headings(bare, problems)
    lines = _with_plain_spaces(text).split("\n")
    first_slips: dict[int, str] = {}
    data = None
    for _ in range(2 + _CHARACTERS_TO_REPARSE // (len(text) + 1_000)):
        try:
            data = tomllib.loads("\n".join(lines), parse_float=WrittenFloat)
            break
        except tomllib.TOMLDecodeError as error:
            reason, number = _reason_and_line(str(error), lines)
        except ValueError:
            problems.add_at_line(0, "a whole number has more digits than the limit of 4,300")
            break
        fix = next((fix for start, fix in _FIXES.items() if reason.startswith(start)), "")
        slip = None if reason.startswith("Cannot") else mended(lines[number - 1])
        if slip is None:
            first_slips.pop(number, None)
            problems.add_at_line(number, f"this is not valid TOML: {reason[0].lower()}{reason[1:]}", fix)
            break
        first_slips.setdefault(number, slip[0])
        lines[number - 1] = slip[1]
    for number, what in first_slips.items():
        problems.add_at_line(number, what, f"Write: {shortened(lines[number - 1].strip(), EXCERPT_LENGTH)}")
    if data is None:
        raise problems.error()
    problems.locate_keys_in("\n".join(lines))
    return data


def _reason_and_line(message: str, lines: list[str]) -> tuple[str, int]:
    reason, _, place = message.rpartition(" (at ")
    number = re.match(r"line (\d+)", place)
    last_line = "\n".join(lines).rstrip().count("\n") + 1
    return shortened(reason, EXCERPT_LENGTH), int(number[1]) if number else last_line


def _with_plain_spaces(text: str) -> str:
    """Text pasted from a document or a web page brings spaces that look plain but are not."""
    if not re.search(_ODD_SPACE, text):
        return text
    return re.sub(f"({STRING_OR_COMMENT})|{_ODD_SPACE}", lambda match: match[1] or " ", text)


def _refuse_too_many_headings(bare: str, problems: Problems) -> None:
    """Counted before parsing, which would take seconds."""
    for key in ("spans", "supports"):
        if (count := bare.count(f"[[{key}]]")) > ENTRY_LIMITS[key]:
            problems.add((key,), past_limit(count, ENTRY_LIMITS[key], key))
            raise problems.error()


def _refuse_deep_nesting(bare: str, problems: Problems) -> None:
    """tomllib recurses into brackets, and takes quadratic memory for a long dotted key."""
    too_deep = re.search(rf"\.(?:[^.\[\]{{}}=,\n]*+\.){{{NESTING_LIMIT}}}", bare)
    depth = 0
    for bracket in re.finditer(r"[\[\]{}]", bare):
        depth = depth + 1 if bracket[0] in "[{" else depth and depth - 1
        if depth > NESTING_LIMIT:
            too_deep = bracket
            break
    if too_deep:
        line = bare.count("\n", 0, too_deep.start()) + 1
        problems.add_at_line(line, f"brackets or dotted keys are nested deeper than the limit of {NESTING_LIMIT}")
        raise problems.error()
