"""Refused input."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    file: str
    text: str  # what was given, and what is wanted
    place: str = ""  # `line 12`, or `row 4, column B`
    key: str = ""
    excerpt: str = ""  # the line itself
    fix: str = ""

    def __str__(self) -> str:
        where = ", ".join(part for part in (self.file, self.place) if part)
        head = ": ".join(part for part in (where, self.key, self.text) if part)
        return head + (f"\n    | {self.excerpt}" if self.excerpt else "") + (f"\n    {self.fix}" if self.fix else "")


class ProjectError(Exception):
    """The input was refused. The message lists every problem found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))
