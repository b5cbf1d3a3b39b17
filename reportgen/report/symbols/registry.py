"""What a symbol is, and how a printed one is looked up."""

import pkgutil
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib import import_module

from reportgen.model.dimensions import Dimension
from reportgen.model.message import Message
from reportgen.report import symbols

# A subscript that only says where or which: a number, a counting letter, a side, or an extreme.
_INDEX = re.compile(r"(\d+|[abiknrsxz])(\s?[−+]\s?1)?|L|R|max|min")
_LETTER = r"[A-Za-zΑ-ΡΤ-ωϑϰϕ𝔐𝔔]"
_PRINTED = re.compile(rf"({_LETTER}+[′″°*]*)((?:[_^]\[[^\]]*\])*)")
_OPERATORS = {"ln", "sin", "cos", "tan", "sinh", "cosh", "tanh", "arctan", "max", "min", "dx", "π"}


@dataclass(frozen=True)
class Symbol:
    """`notation` may list several, as in "A_[0], B_[0]". `unit` is a dimension, a fixed label, or None if it varies."""

    notation: str
    meaning: Message
    unit: Dimension | str | None


@cache
def registered() -> dict[str, Symbol]:
    """Every symbol by its notation. Raises ValueError if one is given two meanings."""
    found: dict[str, Symbol] = {}
    for module in pkgutil.iter_modules(symbols.__path__):
        for entry in getattr(import_module(f"{symbols.__name__}.{module.name}"), "SYMBOLS", ()):
            for notation in entry.notation.split(", "):
                if found.setdefault(notation, entry) is not entry:
                    raise ValueError(f"{notation} means both “{found[notation].meaning}” and “{entry.meaning}”")
    return found


@lru_cache(maxsize=4096)
def notations_in(html: str) -> tuple[str, ...]:
    """The symbols of a typeset formula, as notation, without their powers and the numbers of their terms."""
    text = re.sub(r"</?i>", "", html)
    text = re.sub(r"<sup[^>]*>[^<A-Za-z]*</sup>", "", text)
    text = re.sub(r"<sup[^>]*>(.*?)</sup>", r"^[\1]", re.sub(r"<sub>(.*?)</sub>", r"_[\1]", text))
    found = _PRINTED.findall(re.sub(r"<[^>]*>|&#?\w+;", " ", text))
    return tuple(letters + marks for letters, marks in found if letters not in _OPERATORS)


def look_up(notation: str) -> Symbol | None:
    """The entry for a symbol as printed: `M_[3,L]` is `M`, while `M_[Rd]` needs an entry of its own."""
    return next(filter(None, map(registered().get, _less_and_less_indexed(notation))), None)


def _less_and_less_indexed(notation: str) -> Iterator[str]:
    letters, _, subscript = notation.partition("_[")
    subscript, _, superscript = subscript.partition("]")
    letters, parts = letters + superscript, subscript.split(",") if subscript else []
    while parts:
        yield f"{letters}_[{','.join(parts)}]"
        if not _INDEX.fullmatch(parts.pop()):
            return
        if parts:
            yield f"{letters}_[{','.join(parts)},r]"
    yield letters
