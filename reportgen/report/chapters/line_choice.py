"""Which influence lines the report prints, and which of them it works in full."""

from typing import NamedTuple

from reportgen.engine.influence import InfluenceLine
from reportgen.model.bridge import Section
from reportgen.model.project import LineRequest
from reportgen.report.chapters.spanwork import SpanWork
from reportgen.report.chapters.worked_line import can_be_worked
from reportgen.report.naming import x_decimals
from reportgen.report.page import Page


class ChosenLines(NamedTuple):
    governing: InfluenceLine | None
    worked: list[InfluenceLine]
    printed: dict[InfluenceLine, str]  # with the ending of their keys: the index in `results.lines`, or a word


def chosen_lines(page: Page) -> ChosenLines:
    """The governing line is worked. If it is a simple span's, which shows nothing of the recursion, so is another.

    Lines that the project did not ask for are printed only where they are worked, or where no line governs.
    """
    lines, governing = page.results.lines, _governing_line(page)
    candidates = list(dict.fromkeys(filter(None, (governing, *lines))))
    in_the_bed = _line_in_bedded_span(page) if lines else None
    worked: list[InfluenceLine] = []
    for line in (line for line in (*candidates, in_the_bed) if line and can_be_worked(page, line)):
        simple = is_within_simple_span(page, line)
        if not (simple and worked):
            worked.append(line)
        if not simple:
            break
    if governing and page.project.report.influence_lines is None:
        candidates = [governing]
    printed = {line: "governing" if line is governing else "bedded" for line in (*candidates, *worked)}
    printed |= {line: str(lines.index(line)) for line in printed if line in lines}
    return ChosenLines(governing, worked, printed)


def is_within_simple_span(page: Page, line: InfluenceLine) -> bool:
    span = SpanWork(page, line.request.section.span)
    return span.is_classical and span.pins == 2


def _line_in_bedded_span(page: Page) -> InfluenceLine | None:
    """For a bridge whose other lines never reach the water or ground: M in the middle of the first such span."""
    bridge = page.bridge
    index = next((index for index, span in enumerate(bridge.spans) if span.k), None)
    if index is None or page.project.report.influence_lines is not None:
        return None
    section = Section(index, bridge.spans[index].length / 2)
    name = f"M@{round(bridge.x_of(section), x_decimals(bridge)):.9g}"
    return InfluenceLine(page.system.beam, LineRequest(name, "M", section, None))


def _governing_line(page: Page) -> InfluenceLine | None:
    """That of the intact bridge's check of bending: one of the listed lines if it is among them."""
    results, bridge = page.results, page.bridge
    if results.governing_line is not None:
        return results.lines[results.governing_line]
    demand = next((c.demand for c in results.design_checks if c.topic == "moment" and c.scenario is None), None)
    if demand is None or not results.lines:
        return None
    x, r = demand.peak.x, bridge.support_at(demand.peak.x)
    two_sided = r is not None and bridge.supports[r].restrains
    section = demand.peak.section if r is None or two_sided else bridge.beside(r)
    for line in results.lines:
        own = line.request.section
        if (
            line.request.effect == "M"
            and abs(bridge.x_of(own) - x) <= bridge.tolerance
            and (own == section or not two_sided)
        ):
            return line
    name = f"M@{x:.{x_decimals(bridge)}f}" if r is None else f"M{r}{'LR'[section.side > 0] * two_sided}"
    return InfluenceLine(page.system.beam, LineRequest(name, "M", section, r))
