"""Which influence lines the report prints, and which of them it works in full."""

from collections.abc import Iterator
from typing import NamedTuple

from reportgen.checks.design import Demand, DesignCheck
from reportgen.engine.influence import InfluenceLine
from reportgen.model.project import LineRequest
from reportgen.report.chapters.worked_line import can_be_worked, is_within_simple_span
from reportgen.report.check_selection import Selection, severity, worst_of
from reportgen.report.naming import x_decimals
from reportgen.report.page import Page

WORKABLE_TOPICS = ("moment", "biaxial", "joint-moment", "shear", "joint-shear", "deflection")


class ChosenLine(NamedTuple):
    line: InfluenceLine
    key: str  # of its section; that of its table ends in "-ordinates"
    is_worked: bool
    check: DesignCheck | None = None  # the one that rests on it


def chosen_lines(page: Page) -> list[ChosenLine]:
    """Of the intact bridge. Lines that the project did not ask for are printed only where no check rests on one."""
    lines = page.results.lines
    if not lines:
        return []
    worked = _lines_to_work(page)
    if any(own.check for own in worked) and page.project.report.influence_lines is None:
        return worked
    listed = {line: ChosenLine(line, f"line-{index}", False) for index, line in enumerate(lines)}
    return list((listed | {own.line: own for own in worked}).values())


def damaged_lines(page: Page) -> list[ChosenLine]:
    """If a scenario has the highest utilisation: the line of that check, and that of the worst check of strength."""
    selection = page.selection
    highest = worst_of([check for check in page.results.design_checks if check.demand and selection.is_worked(check)])
    if highest is None or highest.scenario is None or not page.results.lines:
        return []
    strength = selection.damaged_strength
    checks = [highest, *([strength] if strength and strength is not highest else [])]
    return [own for check in checks if (own := _of_check(page.about(check.scenario), selection, check))]


def line_key(page: Page, check: DesignCheck) -> str | None:
    """The key of the section that works this check's influence line, if there is one."""
    chosen = damaged_lines(page) if check.scenario else chosen_lines(page)
    return next((own.key for own in chosen if own.check is check), None)


def _lines_to_work(page: Page) -> list[ChosenLine]:
    """The first candidate; and if that is a simple span's, which shows nothing of the recursion, the next other."""
    worked: list[ChosenLine] = []
    for candidate in _candidates(page):
        if not is_within_simple_span(page, candidate.line):
            return [*worked, candidate]
        worked = worked or [candidate]
    return worked


def _candidates(page: Page) -> Iterator[ChosenLine]:
    """Bending, the other checks by their utilisation, the moments of the other spans, and then the listed lines."""
    selection = page.selection
    for check in sorted(selection.intact, key=lambda own: (own.topic == "moment", severity(own)), reverse=True):
        if chosen := _of_check(page, selection, check):
            yield chosen
    moments = sorted(page.outcome.demands.get("moment", ()), key=lambda own: -round(own.utilisation, 9))
    for demand in moments:
        if demand.value and can_be_worked(page, line := _line_of(page, demand)):
            yield ChosenLine(line, "line-of-a-moment", True)
    for index, line in enumerate(page.results.lines):
        if can_be_worked(page, line):
            yield ChosenLine(line, f"line-{index}", True)


def _of_check(page: Page, selection: Selection, check: DesignCheck) -> ChosenLine | None:
    if check.topic not in WORKABLE_TOPICS or check.demand is None:
        return None
    if check.topic != "biaxial" and len(check.demand.peak.weights) > 1:  # of biaxial bending, the line is that of M
        return None
    line = _line_of(page, check.demand)
    return ChosenLine(line, f"line-of-{selection.key(check)}", True, check) if can_be_worked(page, line) else None


def _line_of(page: Page, demand: Demand) -> InfluenceLine:
    """One of the listed lines if it is among them."""
    bridge, peak = page.bridge, demand.peak
    r = bridge.support_at(peak.x)
    two_sided = r is not None and (peak.effect == "V" or (peak.effect == "M" and bridge.supports[r].restrains))
    section = peak.section if r is None or two_sided else bridge.beside(r)
    for line in page.results.lines if page.outcome is page.results.intact else ():
        own = line.request.section
        is_there = own == section if two_sided else abs(bridge.x_of(own) - peak.x) <= bridge.tolerance
        if line.request.effect == peak.effect and is_there:
            return line
    side = "LR"[section.side > 0] * (two_sided and r not in (0, len(bridge.spans)))
    place = f"@{round(peak.x, x_decimals(bridge)):.9g}" if r is None else f"{r}{side}"
    return InfluenceLine(page.system.beam, LineRequest(peak.effect + place, peak.effect, section, r))
