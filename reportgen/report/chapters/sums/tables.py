"""The two tables behind a sum: the products that add up to each action's effect, and the line that they stand on."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
from markupsafe import Markup

from reportgen.engine.arrays import Floats
from reportgen.model.dimensions import LENGTH
from reportgen.model.message import Message
from reportgen.report.chapters.sums.influence import Curve, Influence
from reportgen.report.chapters.sums.measure import Measure
from reportgen.report.chapters.sums.products import Product
from reportgen.report.naming import x_decimals
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.words import DESIGN_DIGITS, SPACE, exponent

MOST_PRODUCTS = 14  # of one action; the smaller ones share a row
FEW_PRODUCTS, SMALL = 8, 5e-3  # of more than so many, those below this share of the largest share a row too
MOST_STRETCHES = 14
FAINT = 2e-3  # of the largest ordinate: stretches below it share a row
_UNIT_POWERS = {"η": (0, -1), "Ω": (1, -1), "η_[T]": (-1, -1), "Ω_[T]": (0, -1), "F_[y]": (-1, 0)}  # length, force
UNSEEN = 5e-5  # of the largest figure in a column, which is printed with four digits


@dataclass(frozen=True)
class Action:
    """A term of the sum. `label` names it, and links to its loads."""

    label: Markup
    products: list[Product]

    @property
    def value(self) -> float:
        return sum(row.value for row in self.products)


class Figures:
    """How a line's figures are printed: all in one power of ten, with four digits in the largest ordinate."""

    def __init__(self, page: Page, line: Influence, measure: Measure) -> None:
        self.page, self.measure = page, measure
        ordinates = line.curves[0].three(line.edges[:-1], line.edges[1:])
        lead = exponent(measure.factor * float(np.abs(ordinates).max()), DESIGN_DIGITS)
        self.power = 3 * ((lead + 1) // 3) if -12 < lead < -1 else 0
        self.factor = measure.factor / 10.0**self.power
        self._most_decimals = self.decimals(ordinates)

    def unit(self, length: int = 0, force: int = -1) -> Markup:
        own = self.measure.unit(self.page, force, length)
        return (self.page.words.power(self.power) + SPACE + own).rstrip(SPACE) if self.power else own

    def decimals(self, values: Sequence[float] | Floats) -> int:
        largest = self.factor * float(np.abs(values).max())
        return min(max(DESIGN_DIGITS - 1 - exponent(largest, DESIGN_DIGITS), 0), 8) if largest > 1e-9 else 0

    def listed(self, values: Sequence[float]) -> Markup:
        words, decimals = self.page.words, min(self.decimals(values or [0.0]), self._most_decimals)
        return Markup("; ").join(words.fixed(self.factor * value, decimals) for value in values)


def products_table(
    page: Page, actions: Sequence[Action], figures: Figures, caption: Markup, key: str, note: Markup
) -> None:
    _, measure = page.words, figures.measure
    largest = max(abs(row.value) for action in actions for row in action.products)
    shown = [_folded(action.products, largest) for action in actions]
    rows = [row for own in shown for row in own]
    labels, sums = list[Markup](), list[float | str]()
    for number, (action, own) in enumerate(zip(actions, shown, strict=True), start=1):
        labels += [Markup("({})\u00a0{}").format(number, action.label), *[Markup()] * (len(own) - 1)]
        sums += [*[""] * (len(own) - 1), measure.factor * action.value]
    unit = measure.unit(page)
    decimals = max(DESIGN_DIGITS - exponent(measure.factor * max(largest, *(abs(a.value) for a in actions))), 0)
    columns = [
        Column(_("Action"), labels, style="text"),
        Column(_("Load"), [_load(page, row) for row in rows], style="text"),
        Column(_("at `x`"), [_place(page, row) for row in rows], page.unit(LENGTH), "text"),
    ]
    offsets = [{round(row.y, 9) for row in own if row.sizes} for own in shown]
    if any(len(own) > 1 for own in offsets):
        columns.append(Column(symbol("e"), [row.y or "" for row in rows], page.unit(LENGTH), digits=3, zero=1e-9))
    else:
        for number, y in ((number, y) for number, own in enumerate(offsets, start=1) for y in own if y):
            note += " " * bool(note) + _(
                "({number}) stands at `e` = {y}, so its line is `η + e·η_[T]`.",
                number=number,
                y=page.quantity(y, LENGTH),
            )
    if any(row.ordinates for row in rows):
        columns.append(Column(_("Ordinates `η`"), [figures.listed(r.ordinates) for r in rows], figures.unit(), "text"))
    on_line = ["" if row.on_line is None else figures.factor * row.on_line for row in rows]
    names = dict.fromkeys(_factor_symbol(row) for row in rows if row.on_line is not None)
    power = _.power(figures.power) if figures.power else Markup()
    if len(names) == 1 and (powers := _UNIT_POWERS.get(next(iter(names)))):
        power = figures.unit(*powers)
    columns.append(Column(Markup(" / ").join(map(symbol, names)), on_line, power, "each"))
    columns.append(Column(_("Product"), [measure.factor * row.value for row in rows], unit, decimals=decimals))
    columns.append(Column(symbol(f"{measure.symbol}^[(i)]"), sums, unit, "each"))
    page.table(caption, columns, key, complete=True, note=note, style="products")


def _folded(products: list[Product], largest: float) -> list[Product]:
    """The largest in their order, and the rest in one row."""
    sizes = sorted((abs(row.value) for row in products), reverse=True)
    least = (SMALL if len(sizes) > FEW_PRODUCTS else UNSEEN) * largest
    least = max(least, sizes[MOST_PRODUCTS - 1] if len(sizes) > MOST_PRODUCTS + 1 else 0.0)
    kept = [row for row in products if abs(row.value) >= least or (not row.counted and len(sizes) <= MOST_PRODUCTS)]
    rest = [row.value for row in products if abs(row.value) < least and row.counted]
    if kept and abs(sum(rest)) < UNSEEN * largest:
        return kept
    if len(rest) == 1:
        return [row for row in products if row.counted or row in kept]
    return [*kept, Product("", (), LENGTH, Message("{count} smaller loads", count=len(rest)), None, sum(rest))]


def _factor_symbol(row: Product) -> str:
    if row.symbol in ("s", "Δh"):
        return "F_[y]"
    return {"P": "η", "M_[T,F]": "η_[T]", "C": "η′", "m_[T]": "Ω_[T]", "w″_[T]": "Ω_[M]"}.get(row.symbol, "Ω")


def _load(page: Page, row: Product) -> Markup:
    if not row.sizes:
        return symbol(row.symbol)
    sizes = Markup(" … ").join(page.words.number(size, DESIGN_DIGITS) for size in row.sizes)
    sizes = page.words.number(row.factor) + f"{SPACE}·{SPACE}" + sizes if row.factor != 1 else sizes
    text = symbol(row.symbol) + f"{SPACE}={SPACE}" + sizes + SPACE + page.unit(row.dimension)
    return text if row.counted else page.words("{load}, left out", load=text)


def _place(page: Page, row: Product) -> Markup:
    _ = page.words
    if isinstance(row.place, Message):
        return _(row.place)
    text = f"{SPACE}…{SPACE}".join(_.fixed(x, x_decimals(page.bridge)) for x in row.place)
    return Markup(text) + {0: "", -1: " " + _("(just left)"), 1: " " + _("(just right)")}[row.side]


def line_table(
    page: Page, line: Influence, figures: Figures, needed: Collection[str], caption: Markup, key: str
) -> None:
    """`needed` is what the products take from it."""
    _, start, end = page.words, line.edges[:-1], line.edges[1:]
    ordinates = [curve.three(start, end) for curve in line.curves]
    size = np.max([np.abs(own).max(axis=0) / (np.abs(own).max() or 1.0) for own in ordinates], axis=0)
    rows = np.flatnonzero(size >= min(max(FAINT, np.sort(size)[-MOST_STRETCHES:][0]), size.max()))
    others = np.setdiff1d(np.arange(len(start)), rows)
    closed = bool((size[others] >= UNSEEN).any())

    def column(head: Markup, values: Floats, unit: Markup, decimals: int, adds_up: bool = False) -> Column:
        rest: list[float | str] = [figures.factor * float(values[others].sum()) if adds_up else ""] * closed
        return Column(head, [*(figures.factor * values[rows]).tolist(), *rest], unit, decimals=decimals)

    def area(name: str, curve: Curve, unit: Markup, sign: int = 1) -> Column:
        values = sign * curve.area(start, end)
        return column(symbol(name), values, unit, figures.decimals(values), adds_up=True)

    places = [_place(page, Product("", (), LENGTH, (start[row], end[row]), None, 0.0)) for row in rows]
    columns = [Column(_("Stretch"), [*places, *[_("the rest")] * closed], page.unit(LENGTH), "text", label=True)]
    for curve, own in zip(line.curves, ordinates, strict=True):
        name, per = ("η_[T]", -1) if curve is line.torque else ("η", 0)
        eta = symbol(name)
        heads = _("{symbol}, start", symbol=eta), _("{symbol}, middle", symbol=eta), _("{symbol}, end", symbol=eta)
        columns += [
            column(head, row, figures.unit(per), figures.decimals(own)) for head, row in zip(heads, own, strict=True)
        ]
        columns.append(area(name.replace("η", "Ω"), curve, figures.unit(per + 1)))
    if "moments" in needed:
        columns.append(area("Ω_[M]", Curve(line.shape, "M"), figures.unit(1, 0), -1))
    page.table(caption, columns, key, complete=True, note=_forces(page, line, figures) if "forces" in needed else "")


def _forces(page: Page, line: Influence, figures: Figures) -> Markup:
    _, forces = page.words, line.shape.fields["R"]
    largest = np.argsort(-np.abs(forces), kind="stable")[:MOST_STRETCHES]
    shown = [r for r in sorted(largest.tolist()) if abs(forces[r]) >= UNSEEN * np.abs(forces).max()]
    decimals, unit = figures.decimals(forces), figures.unit(-1, 0)
    listed = (_("{force} at {r}", force=_.fixed(figures.factor * forces[r], decimals), r=r) for r in shown)
    head = _("{symbol} in {unit}", symbol=symbol("F_[y]"), unit=unit) if unit else symbol("F_[y]")
    return _("The line's force at each support, {symbol}: {forces}.", symbol=head, forces=Markup("; ").join(listed))
