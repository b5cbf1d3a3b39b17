"""For the summary: the peaks that no design check covers, or those of the influence lines if nothing is loaded."""

from typing import NamedTuple

from markupsafe import Markup

from reportgen.engine.solution import SENSES, Peak
from reportgen.model.project import Effect
from reportgen.report.chapters.case_tables import zeros
from reportgen.report.chapters.load_cases import case_key
from reportgen.report.chapters.peaks import deciding, peaks_key, unchecked
from reportgen.report.chapters.sums.measure import measure_of
from reportgen.report.chapters.traffic import position_key
from reportgen.report.figures.lines import ordinate_dimension
from reportgen.report.naming import at_x, line_symbol, peak_notation, place
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column


class _Candidate(NamedTuple):
    peak: Peak
    value: float  # 0 where the peak is only rounding
    under: str
    key: str


def write(page: Page) -> None:
    project = page.project
    effects = unchecked(page.results.intact)
    if not project.combinations and any(support.holds for support in page.bridge.supports):
        effects.append("R")
    if effects and (project.cases or project.traffic):
        _peaks(page, effects)
    elif effects and page.results.lines:
        _line_peaks(page)


def _candidates(page: Page, effect: Effect, sense: int) -> list[_Candidate]:
    project, system, key, found = page.project, page.system, (effect, sense), []
    for combination in deciding(project.combinations, effect):
        peaks = system.combinations[combination.name].peaks
        value = peaks[key].value * (abs(peaks[key].value) > 1e-9 * abs(peaks[effect, -sense].value))
        found.append(_Candidate(peaks[key], value, combination.name, peaks_key(page, combination)))
    if found:
        return found
    for case in project.cases:
        peak, zero = system.cases[case.name].peaks[key], zeros(case, system.cases[case.name])[effect]
        found.append(_Candidate(peak, peak.value * (abs(peak.value) > zero), case.name, case_key(page, case.name)))
    for index, entry in enumerate(project.traffic):
        position = system.positions[entry.name][key]
        link = position_key(page, position) if position.peak.value else f"traffic-{index}"
        found.append(_Candidate(position.peak, position.peak.value, entry.name, link))
    return found


def _peaks(page: Page, effects: list[Effect]) -> None:
    _, project = page.words, page.project
    rows = [
        max(_candidates(page, effect, sense), key=lambda candidate: candidate.peak.sense * candidate.value)
        for effect in effects
        for sense in SENSES.values()
    ]
    sizes = {effect: max(abs(row.value) for row in rows if row.peak.effect == effect) for effect in effects}
    measures = [measure_of(page, row.peak.weights, size=sizes[row.peak.effect]) for row in rows]
    names = {"M": _("Bending moment"), "V": _("Shear force"), "w": _("Vertical movement"), "R": _("Reaction")}
    columns = [
        Column(_("Effect"), [names[row.peak.effect] if row.peak.sense > 0 else "" for row in rows], style="text"),
        Column(_("Peak"), [symbol(peak_notation(row.peak)) for row in rows], style="text"),
        Column(_("Value"), [own.factor * row.value for own, row in zip(measures, rows, strict=True)], style="each"),
        Column(_("Unit"), [own.unit(page) for own in measures], style="text"),
        Column(_("at"), [place(page, row.peak) if row.value else "" for row in rows], style="text"),
        Column(_("under"), [row.under for row in rows], style="text"),
        Column(_("Working"), [page.ref(row.key) for row in rows], style="text"),
    ]
    caption = _("Peak values that are not checked") if project.combinations else _("Peak values")
    notes = [
        _("They are those of the intact bridge.") if project.scenarios else "",
        _("The project has no combinations: each value is that of one action alone.")
        if not project.combinations and len(project.cases) + len(project.traffic) > 1
        else "",
    ]
    page.table(caption, columns, note=Markup(" ").join(filter(None, notes)))


def _line_peaks(page: Page) -> None:
    _, lines = page.words, page.results.lines
    links = [page.ref(f"line-{index}", line_symbol(_, line.request)) for index, line in enumerate(lines)]
    columns = [Column(_("Influence line"), links, style="text")]
    for head, sense in (_("Greatest"), 1), (_("Least"), -1):
        peaks = [line.shape.peaks["w", sense] for line in lines]
        sizes = [1e-11 * abs(line.shape.peaks["w", -sense].value) for line in lines]
        values = [peak.value * (abs(peak.value) > size) for peak, size in zip(peaks, sizes, strict=True)]
        columns += [Column(head, values, style="each"), Column(_("at"), [at_x(page, p.x) for p in peaks], style="text")]
    units = [page.unit(ordinate_dimension(line.request.effect)) for line in lines]
    page.table(_("Peak ordinates. The project has no loads."), [*columns, Column(_("Unit"), units, style="text")])
