"""Symbols and units as markup. `M_[r,0]^[A]` has a subscript and a superscript; single letters are italic."""

import re
from functools import lru_cache

from markupsafe import Markup, escape

_TOKEN = re.compile(r"\{\w+\}|&\w+;|&#\d+;|[A-Za-zÄÖÜäöü]{3,}|\bln\b|\bd(?=[xθ])|([A-Za-zα-ωϰϕ]+)")
_SUBSCRIPT = re.compile(r"_\[([^\]]*)\]")
_SUPERSCRIPT = re.compile(r"\^\[([^\]]*)\]")
_STACKED = re.compile(_SUPERSCRIPT.pattern + r"(?=_\[)")
_POWERS = {"²": "2", "³": "3", "⁴": "4"}


@lru_cache(maxsize=4096)
def symbol(notation: str) -> Markup:
    """Words of three letters or more stay upright, and `{fields}` stay as they are."""
    html = _TOKEN.sub(lambda found: f"<i>{found[1]}</i>" if found[1] else found[0], str(escape(notation)))
    html = _STACKED.sub(r'<sup class="over">\1</sup>', html)
    return Markup(_SUPERSCRIPT.sub(r"<sup>\1</sup>", _SUBSCRIPT.sub(r"<sub>\1</sub>", html)))


def unit(label: str) -> Markup:
    return Markup(re.sub("[²³⁴]", lambda found: f"<sup>{_POWERS[found[0]]}</sup>", str(escape(label))))


@lru_cache(maxsize=4096, typed=True)  # a text and a Markup can be equal, and still read differently
def plain(text: str) -> str:
    """Markup as plain text, for a CSV file or an attribute."""
    html = re.sub(r"<sup[^>]*>(.*?)</sup>", r"^\1", re.sub(r"<sub>(.*?)</sub>", r"_\1", str(escape(text))))
    return Markup(html.replace("<br>", " ")).striptags()
