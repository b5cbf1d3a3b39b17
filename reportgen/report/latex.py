"""LaTeX formulas of the notes, set as pictures. What the typesetter would get wrong is rewritten, or refused."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from html import unescape
from xml.etree import ElementTree

SIZE = 10.0
_ARGUMENTS = {"mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "msubsup": 3}
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.S)
_RELATIONS = re.compile(r"[=<>≤≥≈≠]|\\(leq?|geq?|neq?|approx|equiv|sim|ll|gg|to|Rightarrow|implies|leqslant|geqslant)")
_SIGNS = re.compile(r"[-+−]|\\(pm|mp)")
_NEGATED = {"=": "≠", "<": "≮", ">": "≯", r"\in": "∉", r"\equiv": "≢", r"\approx": "≉"}
_NEGATED |= {r"\le": "≰", r"\leq": "≰", r"\ge": "≱", r"\geq": "≱"}
_ENVIRONMENTS = re.compile(r"align\*|array|cases|split|[pbBvV]?matrix|smallmatrix")
_REWRITTEN = (
    (r"\\(begin|end)\{(equation\*?|displaymath)\}|\\(nonumber|notag)\b|\\label\{[^{}]*\}", ""),
    (r"\\(begin|end)\{(align|aligned|gather\*?|gathered)\}", r"\\\1{align*}"),  # the report does the numbering
    (r"\\\\\*?\[\s*-?[\d.]+\s*[a-z]{2}\s*\]", r"\\\\"),  # extra space between rows
    (r"(?<=\d),(?=\d)", "{,}"),  # a decimal comma has no space after it
)
_TEXT = re.compile(r"(\\(?:text[a-z]*|mbox)\s*\{[^{}]*\})")
_REFUSED = re.compile(r"\\(tag|eqref|ref|not|[hv]?phantom|(re)?newcommand|def|(re)?newenvironment|multicolumn)")
_SIZES_AND_COLOURS = re.compile(r"\\(hspace\*?|color|textcolor)\s*\{[^{}]*\}|\\m?(kern|skip|hskip)\s*-?[\d.]+")


class BadFormula(Exception):
    """The message is the reason."""

    def __init__(self, reason: str, fix: str = "Mend the formula. For a plain dollar sign, write \\$.") -> None:
        super().__init__(reason)
        self.fix = fix


@dataclass(frozen=True)
class SetFormula:
    latex: str
    svg: bytes
    width: float  # in em
    depth: float  # below the baseline


@lru_cache(maxsize=1024)
def set_in_lines(latex: str, inline: bool, width: float) -> tuple[SetFormula, ...]:
    """The formula, broken before relations, or else before signs, into lines of at most `width` em where it can be."""
    whole = set_formula(latex, inline)
    if whole.width <= width or "\\\\" in latex:
        return (whole,)
    try:
        parts: list[SetFormula] = []
        for side in (set_formula(text, inline) for text in _split_before(_RELATIONS, latex)):
            terms = _split_before(_SIGNS, side.latex)
            parts += [side] if side.width <= width else [set_formula(term, inline) for term in terms]
        lines, used = [""], 0.0
        for part in parts:
            if lines[-1] and used + part.width > width:
                lines, used = [*lines, ""], 0.0
            lines[-1], used = lines[-1] + part.latex, used + part.width + 0.3  # em, for the space around a sign
        return tuple(set_formula(line, inline) for line in lines)
    except BadFormula:
        return (whole,)


def _split_before(marks: re.Pattern[str], latex: str) -> list[str]:
    """Cuts only outside all braces, brackets and environments, and never before the sign of an operand."""
    parts, depth, previous = [""], 0, "="
    for token in _TOKEN.findall(latex):
        depth += (token in ("{", "(", "[", r"\left", r"\begin")) - (token in ("}", ")", "]", r"\right", r"\end"))
        awaits_operand = _RELATIONS.fullmatch(previous) or previous in ("^", "_", "/", r"\not", r"\cdot", r"\times")
        if depth == 0 and marks.fullmatch(token) and not awaits_operand:
            parts.append("")
        parts[-1] += token
        previous = previous if token.isspace() else token
    return parts


def set_formula(latex: str, inline: bool) -> SetFormula:
    from ziamath.config import config
    from ziamath.tex import tex2mml
    from ziamath.zmath import Math

    rewritten = _rewritten(latex)
    config.svg2 = False
    try:
        # In \text the converter keeps the backslash of an escaped sign.
        mathml = re.sub(r"\\([%_#])|\\[,; ]", lambda found: found[1] or "\u00a0", tex2mml(rewritten, inline=inline))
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
        raise BadFormula(f"the formula font has no character “{missing}” (U+{ord(missing):04X})", "Replace it.")
    if lost := _digits(_SIZES_AND_COLOURS.sub("", rewritten)) - _digits(text):
        raise BadFormula(f"the digit {min(lost)} would be lost", "Write it with simpler commands.")
    if not width:
        raise BadFormula("it is empty")
    _, top, width, height = map(float, svg.attrib["viewBox"].split())
    return SetFormula(latex, ElementTree.tostring(svg), width / SIZE, (top + height) / SIZE)


def _digits(text: str) -> Counter[int]:
    return Counter(int(character) for character in text if character.isdecimal())


def _rewritten(latex: str) -> str:
    """The same formula in the commands that the typesetter gets right."""
    tokens = _TOKEN.findall(latex)
    if tokens.count("{") != tokens.count("}"):
        raise BadFormula("its braces do not match")
    if "$" in tokens:
        raise BadFormula("it holds a $", "End \\text{…} before the symbols. For a plain dollar sign, write \\$.")
    # To an engineer, % is per cent and starts no comment.
    parts = _TEXT.split("".join(r"\%" if token == "%" else token for token in tokens))
    for pattern, replacement in _REWRITTEN:
        parts[::2] = [re.sub(pattern, replacement, part) for part in parts[::2]]
    latex = re.sub(r"\\not\s*(\\[a-z]+|[=<>])", lambda found: _NEGATED.get(found[1], found[0]), "".join(parts))
    for command in filter(_REFUSED.fullmatch, _TOKEN.findall(latex)):
        fix = (
            "Leave it out: the report numbers its formulas." if command == r"\tag" else "Write the formula without it."
        )
        raise BadFormula(f"the command {command} is not supported", fix)
    for name in re.findall(r"\\begin\s*\{([^{}]*)\}", latex):
        if not _ENVIRONMENTS.fullmatch(name):
            raise BadFormula(f"the environment {name} is not supported", "Use align, cases, array or a matrix.")
    return latex
