"""The force on each mooring as a table, intact and with each one lost."""

from dataclasses import dataclass

import numpy as np
from markupsafe import Markup

from reportgen.checks.design.criterion import listed
from reportgen.engine.arrays import Floats
from reportgen.model.design import Combination
from reportgen.model.dimensions import FORCE
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.words import DESIGN_DIGITS

MOST_COLUMNS = 9  # of supports; with more, a scenario gives only the neighbours of the lost mooring and the greatest


@dataclass(frozen=True)
class Forces:
    """By support, the force of greatest magnitude with its sign; NaN where nothing holds. A mechanism has none."""

    scenario: str | None
    combination: Combination | None
    values: Floats
    lost: tuple[int, ...] = ()

    @property
    def largest(self) -> float:
        return float(np.nan_to_num(np.abs(self.values)).max())


def write(page: Page, held: list[int], intact: list[Forces], damaged: list[Forces]) -> None:
    if len(held) <= MOST_COLUMNS:
        _matrix(page, held, intact + damaged)
    else:
        _by_support(page, held, intact, damaged)


def _names(page: Page, rows: list[Forces], last: list[Markup]) -> list[Column]:
    _ = page.words
    combinations = [own.combination.name if own.combination else _("mechanism") for own in rows]
    return [
        Column(_("Bridge"), [*(own.scenario or _("Intact") for own in rows), *last], style="text", label=True),
        Column(_("Combination"), [*combinations, *[""] * len(last)], style="text"),
    ]


def _decimals(rows: list[Forces]) -> int:
    return max(DESIGN_DIGITS - 1 - int(np.floor(np.log10(max(own.largest for own in rows) or 1.0))), 0)


def _matrix(page: Page, held: list[int], rows: list[Forces]) -> None:
    _, supports = page.words, page.bridge.supports
    foot = any(supports[r].lateral_resistance for r in held)
    columns = _names(page, rows, [_("Resistance")] * foot)
    for r in held:
        cells = [_("lost") if r in own.lost else float(own.values[r]) for own in rows]
        values = [*cells, *[supports[r].lateral_resistance] * foot]
        columns.append(Column(str(r), values, page.unit(FORCE), decimals=_decimals(rows)))
    note = _("Each force is the one of greatest magnitude, with its sign.")
    if any(own.scenario for own in rows):
        note += " " + _("A scenario is given in its heaviest combination.")
    caption = _("Lateral force `R_[y]` on each support")
    page.table(caption, columns, foot=int(foot), complete=True, note=note)


def _by_support(page: Page, held: list[int], intact: list[Forces], damaged: list[Forces]) -> None:
    """For a long bridge: a row for each support, and a row for each scenario."""
    _, unit, decimals = page.words, page.unit(FORCE), _decimals(intact + damaged)

    def forces(head: Markup, values: list[float]) -> Column:
        return Column(head, values, unit, decimals=decimals)

    def greatest(rows: list[Forces]) -> list[float]:
        return [max((own.values[r] for own in rows), key=lambda v: np.nan_to_num(abs(v), nan=-1.0)) for r in held]

    columns = [Column(_("Support"), held, style="index"), forces(_("Intact"), greatest(intact))]
    columns += [forces(_("Worst scenario"), greatest(damaged))] if damaged else []
    focus = {int(np.nan_to_num(np.abs(column.values)).argmax()) for column in columns[1:]}
    note = _("Each force is the one of greatest magnitude in all combinations, with its sign.")
    page.table(_("Lateral force `R_[y]` on each support"), columns, focus=focus, note=note)
    if not damaged:
        return
    left = [next((own.values[r] for r in held[::-1] if own.lost and r < own.lost[0]), np.nan) for own in damaged]
    right = [next((own.values[r] for r in held if own.lost and r > own.lost[-1]), np.nan) for own in damaged]
    columns = [
        *_names(page, damaged, []),
        Column(_("Support lost"), [listed(list(own.lost)) for own in damaged], style="index"),
        forces(_("Next on the left"), left),
        forces(_("Next on the right"), right),
        forces(_("Greatest magnitude"), [own.largest if own.combination else np.nan for own in damaged]),
    ]
    focus = {max(range(len(damaged)), key=lambda row: damaged[row].largest)}
    page.table(_("Lateral force `R_[y]` beside a lost mooring"), columns, focus=focus)
