"""A comparison's words and numbers: in English for the terminal, and in the document's language for the page."""

import re
from functools import cache

from reportgen.model.message import Message
from reportgen.report.words import Words, catalogue

_FIELD = re.compile(r"\{(\w+)\}")
_FEWEST_LETTERS = 4  # a template with fewer, such as `{a}, {b}`, would match any text


class Wording:
    """Call it, as `_`, with an English template. It gives plain text."""

    def __init__(self, language: str = "en") -> None:
        self.words = Words(language)

    def __call__(self, template: str | Message, /, **values: object) -> str:
        return self.words.plain(template, **values)

    def figure(self, text: str) -> str:
        """A number that was written with a decimal point."""
        return text.replace(".", self.words.point)

    def stored(self, text: str) -> str:
        """Translate a text that results.json holds in English. What the catalogue lacks stays as it is."""
        if self.words.language == "en":
            return text
        if found := self._known(text):
            return found
        head, comma, rest = text.partition(", ")
        return (self._known(head) or head) + comma + (self.stored(rest) if rest else "")

    def _known(self, text: str) -> str | None:
        if text in catalogue(self.words.language) and not _FIELD.search(text):
            return self(text)
        for pattern, template in _patterns(self.words.language):
            if match := pattern.fullmatch(text):
                return self(template, **match.groupdict())
        return None


@cache
def _patterns(language: str) -> list[tuple[re.Pattern[str], str]]:
    """A pattern for each template that has fields, the most specific first. A field holds no comma but in a list."""
    found = []
    for template in sorted(catalogue(language), key=lambda own: -len(_FIELD.sub("", own))):
        parts = _FIELD.split(template)
        texts, fields = parts[::2], parts[1::2]
        if fields and len(set(fields)) == len(fields) and sum(map(str.isalpha, "".join(texts))) >= _FEWEST_LETTERS:
            groups = [f"(?P<{field}>{_field_pattern(before)})" for before, field in zip(texts, fields, strict=False)]
            pattern = "".join(re.escape(text) + group for text, group in zip(texts, [*groups, ""], strict=True))
            found.append((re.compile(pattern), template))
    return found


def _field_pattern(before: str) -> str:
    """A name in quotation marks is any text; any other field is one word, or a list of numbers."""
    return "[^”]*" if before.endswith("“") else r"[^\s,]+(?:, \d[^\s,]*)*"
