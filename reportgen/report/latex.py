"""LaTeX formulas of the notes, set as pictures."""

import re
from dataclasses import dataclass
from html import unescape
from xml.etree import ElementTree

SIZE = 10.0
_ARGUMENTS = {"mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "msubsup": 3}


class BadFormula(Exception):
    """The message is the reason."""


@dataclass(frozen=True)
class SetFormula:
    svg: bytes
    width: float  # in em
    depth: float  # below the baseline


def set_formula(latex: str, inline: bool) -> SetFormula:
    from ziamath.config import config
    from ziamath.tex import tex2mml
    from ziamath.zmath import Math

    bare = re.sub(r"\\[\\{}]", "", latex)
    if bare.count("{") != bare.count("}"):
        raise BadFormula("its braces do not match")
    config.svg2 = False
    try:
        mathml = tex2mml(latex, inline=inline)
        tree = ElementTree.fromstring(mathml)
        formula = Math(mathml, size=SIZE)
        svg, width = formula.svgxml(), float(formula.getsize()[0])
    except Exception:  # the converter has an error of its own for each way of going wrong
        raise BadFormula("it is not valid LaTeX") from None
    text = unescape("".join(tree.itertext()))
    # The converter passes on a command that it does not know as if it were text.
    if unknown := re.search(r"\\[A-Za-z]+", text):
        raise BadFormula(f"the command {unknown[0]} is not known")
    if any(len(element) != _ARGUMENTS.get(element.tag.rpartition("}")[2], len(element)) for element in tree.iter()):
        raise BadFormula("a command lacks an argument")
    if missing := next((c for c in text if not c.isspace() and not formula.font.glyphindex(c)), None):
        raise BadFormula(f"the formula font has no character “{missing}” (U+{ord(missing):04X})")
    if not width:
        raise BadFormula("it is empty")
    _, top, width, height = map(float, svg.attrib["viewBox"].split())
    return SetFormula(ElementTree.tostring(svg), width / SIZE, (top + height) / SIZE)
