"""Worked steps: symbol = formula = numbers = result, with enough digits for the numbers to give the result."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from math import isfinite

from markupsafe import Markup

from reportgen.report.notation import symbol
from reportgen.report.terms import FUNCTIONS, PI, Term, as_printed
from reportgen.report.words import DIGITS, MINUS, Words, exponent

MOST_DIGITS = 16
CANCELLED = 1e-10  # a result below this share of its terms is zero
ROUNDING = 1e-13  # and below this share even if the analysis has the same
LINE = 84  # characters
SUM, PRODUCT, POWER, ATOM = range(4)  # how tightly an expression binds
ROOTS = {"sqrt": "√", "cbrt": "∛"}


@dataclass(frozen=True)
class Working:
    symbol: Markup
    formula: Markup  # empty for a value that is just stated
    numbers: Markup  # empty if they would only repeat the result
    result: Markup
    value: float
    digits: int  # of the result
    on_two_lines: bool


def work(words: Words, name: str, term: Term, digits: int = DIGITS, expected: float | None = None) -> Working:
    value = term.value
    if abs(value) < CANCELLED * term.magnitude():
        # What is left is rounding, unless the analysis found the same by its own route.
        real = expected and abs(value / expected - 1) < 1e-3 and abs(value) > ROUNDING * term.magnitude()
        value, digits = (value, 2) if real else (0.0, digits)
    result = words.number(value, digits)
    if not term.operation:
        return Working(
            symbol(name), symbol(term.name) if term.name != name else Markup(), Markup(), result, value, digits, False
        )
    shown = _digits_needed(term, value, digits)

    def number(leaf: Term) -> Markup:
        return Markup(PI.name) if leaf is PI else words.number(leaf.value, shown if leaf.name else 12)

    formula = _Setter(lambda leaf: symbol(leaf.name) if leaf.name else number(leaf), "·").set(term)
    numbers = _Setter(number, "\u00a0·\u00a0").set(term)  # spaced, to tell it from the dot of a power of ten
    long = formula.width + numbers.width + _width(symbol(name)) + _width(result) + 14 > LINE
    return Working(
        symbol(name), formula.html, numbers.html if numbers.html != result else Markup(), result, value, digits, long
    )


def _digits_needed(term: Term, value: float, digits: int) -> int:
    if not isfinite(value):
        return digits
    last_digit = 10.0 ** (exponent(value, digits) - digits + 1)
    allowed = 1.9 * (min(last_digit, 1.0) if abs(value) < 1e8 else last_digit) if value else 2e-6 * term.magnitude()
    for shown in range(digits, MOST_DIGITS):
        if abs(term.rounded(shown) - as_printed(value, digits)) <= allowed:
            return shown
    return MOST_DIGITS


def _width(html: Markup) -> float:
    small = "".join(re.findall(r"<su[bp][^>]*>(.*?)</su[bp]>", html))
    return len(re.sub("<.*?>", "", html)) - 0.35 * len(re.sub("<.*?>", "", small))


@dataclass(frozen=True)
class _Set:
    html: Markup
    binding: int
    width: float
    signed: bool = False  # begins with a minus

    def within(self, binding: int, first: bool = False) -> "_Set":
        if self.binding >= binding and (first or not self.signed):
            return self
        if "fraction" in self.html:
            return _Set(
                Markup('<span class="tall">(</span>{}<span class="tall">)</span>').format(self.html),
                ATOM,
                self.width + 2.6,
            )
        return _Set("(" + self.html + ")", ATOM, self.width + 1.4)


class _Setter:
    """Quotients are stacked, unless they stand within another or are too wide to do without a line break."""

    def __init__(self, leaf: Callable[[Term], Markup], times: str) -> None:
        self._leaf, self._times = leaf, times

    def set(self, term: Term, stacked: bool = True) -> _Set:
        if not term.operation:
            html = self._leaf(term)
            compound = "·" in html and not html.startswith("Σ")
            return _Set(html, PRODUCT if compound else ATOM, _width(html), html.startswith(MINUS))
        if term.operation == "/":
            return self._quotient(term, stacked)
        if term.operation in FUNCTIONS:
            return self._function(term, stacked)
        left = self.set(term.parts[0], stacked)
        if term.operation == "neg":
            left = left.within(PRODUCT)
            return left if left.html == "0" else _Set(MINUS + left.html, PRODUCT, left.width + 1, signed=True)
        right = self.set(term.parts[1], stacked and term.operation != "^")
        if term.operation == "^":
            left = left.within(ATOM if "</sup>" not in left.html[-6:] else ATOM + 1)
            return _Set(left.html + Markup("<sup>{}</sup>").format(right.html), POWER, left.width + 0.7)
        if term.operation == "*":
            left, right = left.within(PRODUCT, first=True), right.within(PRODUCT)
            sign = " · " if left.width + right.width > LINE / 2 else self._times
            return _Set(left.html + sign + right.html, PRODUCT, left.width + right.width + 0.5 * len(sign), left.signed)
        right = right.within(SUM if term.operation == "+" else PRODUCT)
        sign = " +\u00a0" if term.operation == "+" else f" {MINUS}\u00a0"
        return _Set(left.html + sign + right.html, SUM, left.width + right.width + 2.3, left.signed)

    def _function(self, term: Term, stacked: bool) -> _Set:
        parts = [self.set(part, stacked and term.operation != "abs") for part in term.parts]
        inner = _Set(Markup("; ").join(part.html for part in parts), SUM, sum(part.width + 1 for part in parts) - 1)
        if term.operation == "abs":
            return _Set("|" + inner.html + "|", ATOM, inner.width + 1)
        name = ROOTS.get(term.operation, term.operation)
        inner = inner.within(ATOM)
        return _Set(name + inner.html, POWER, len(name) + inner.width)

    def _quotient(self, term: Term, stacked: bool) -> _Set:
        above, below = (self.set(part, stacked=False) for part in term.parts)
        if stacked and max(above.width, below.width) < LINE - 22:
            html = Markup('<span class="fraction"><span>{}</span><span>{}</span></span>').format(above.html, below.html)
            return _Set(html, POWER, max(above.width, below.width) + 0.6)
        above, below = above.within(PRODUCT, first=True), below.within(POWER)
        sign = " / " if stacked else "/"
        return _Set(above.html + sign + below.html, PRODUCT, above.width + below.width + 0.6, above.signed)
