"""The verdict, the governing values and the design checks, on one page."""

from dataclasses import dataclass

from markupsafe import Markup

from reportgen.engine.solution import PEAKED, SENSES, Peak
from reportgen.model.project import Effect
from reportgen.report.chapters.design_checks import check_columns, not_made, utilisation_note
from reportgen.report.chapters.load_cases import case_key, zeros
from reportgen.report.chapters.traffic import position_key
from reportgen.report.figures.lines import ordinate_dimension
from reportgen.report.naming import at_x, check_title, line_symbol, peak_notation, place
from reportgen.report.notation import symbol
from reportgen.report.page import DIMENSIONS, Page
from reportgen.report.tables import Column
from reportgen.report.verdict import verdict_of


@dataclass(frozen=True)
class _Candidate:
    peak: Peak
    value: float
    under: str
    key: str


def write(page: Page) -> None:
    _, results = page.words, page.results
    page.chapter(_("Summary"), "summary")
    verdict = verdict_of(_, results)
    page.text(verdict.headline + ".", verdict.detail, style="verdict" if results.passed else "verdict failed")
    for notice in results.notices:
        page.text(_("Warning: {text}", text=notice), style="warning")
    if page.project.cases or page.project.traffic:
        _governing_values(page)
    elif results.lines:
        _line_peaks(page)
    if made := [check for check in results.design_checks if check.passed is not None]:
        page.table(
            _("Design checks; `u` is the utilisation"),
            check_columns(page, made),
            complete=True,
            note=utilisation_note(page, made),
        )
    if missing := not_made(page, results.design_checks):
        page.text(missing)
    judged = [check for check in results.verifications if check.value is not None and check.limit]
    if judged:
        worst = max(judged, key=lambda check: (check.passed is False, (check.value or 0.0) / (check.limit or 1.0)))
        page.text(
            _(
                "The worst of the {count} verification checks in {chapter} has a relative residual of {residual}, "
                "against a tolerance of {tolerance} ({name}).",
                count=len(results.verifications),
                chapter=page.ref("verification"),
                residual=_.number(worst.value or 0.0, 2),
                tolerance=_.number(worst.limit or 0.0, 2),
                name=check_title(_, worst) + (", " + worst.scenario if worst.scenario else ""),
            )
        )


def _candidates(page: Page, effect: Effect, sense: int) -> list[_Candidate]:
    project, system, key = page.project, page.system, (effect, sense)
    if project.combinations:
        state = "service" if effect == "w" else "ultimate"
        numbered = list(enumerate(project.combinations))
        found = []
        for index, combination in [pair for pair in numbered if pair[1].limit_state == state] or numbered:
            peaks = system.combinations[combination.name].peaks
            value = peaks[key].value * (abs(peaks[key].value) > 1e-9 * abs(peaks[effect, -sense].value))
            found.append(_Candidate(peaks[key], value, combination.name, f"sums-{index}"))
        return found
    found = []
    for case in project.cases:
        peak, zero = system.cases[case.name].peaks[key], zeros(case, system.cases[case.name])[effect]
        found.append(_Candidate(peak, peak.value * (abs(peak.value) > zero), case.name, case_key(page, case.name)))
    for index, entry in enumerate(project.traffic):
        position = system.positions[entry.name][key]
        link = position_key(page, position) if position.peak.value else f"traffic-{index}"
        found.append(_Candidate(position.peak, position.peak.value, entry.name, link))
    return found


def _governing_values(page: Page) -> None:
    _ = page.words
    rows = [
        max(_candidates(page, effect, sense), key=lambda candidate: candidate.peak.sense * candidate.value)
        for effect in PEAKED
        for sense in SENSES.values()
    ]
    names = {"M": _("Bending moment"), "V": _("Shear force"), "w": _("Deflection"), "R": _("Reaction")}
    columns = [
        Column(_("Effect"), [names[row.peak.effect] if row.peak.sense > 0 else "" for row in rows], style="text"),
        Column(_("Peak"), [symbol(peak_notation(row.peak)) for row in rows], style="text"),
        Column(_("Value"), [row.value for row in rows], style="each"),
        Column(_("Unit"), [page.unit(DIMENSIONS[row.peak.effect]) for row in rows], style="text"),
        Column(_("at"), [place(page, row.peak) if row.value else "" for row in rows], style="text"),
        Column(_("under"), [row.under for row in rows], style="text"),
        Column(_("Working"), [page.ref(row.key) for row in rows], style="text"),
    ]
    caption = _("Governing values of the intact bridge") if page.project.scenarios else _("Governing values")
    note = Markup()
    if {combination.limit_state for combination in page.project.combinations} == {"service", "ultimate"}:
        note = _("Forces and moments are of the ultimate combinations, deflections of the service combinations.")
    elif not page.project.combinations and len(page.project.cases) + len(page.project.traffic) > 1:
        note = _("The project has no combinations: each value is that of one action alone.")
    page.table(caption, columns, note=note)


def _line_peaks(page: Page) -> None:
    _, lines = page.words, page.results.lines
    links = [page.ref(f"line-{index}", line_symbol(_, line.request)) for index, line in enumerate(lines)]
    columns = [Column(_("Influence line"), links, style="text")]
    for head, sense in (_("Greatest"), 1), (_("Least"), -1):
        peaks = [line.shape.peaks["w", sense] for line in lines]
        sizes = [1e-11 * abs(line.shape.peaks["w", -sense].value) for line in lines]
        values = [peak.value * (abs(peak.value) > size) for peak, size in zip(peaks, sizes, strict=True)]
        columns += [Column(head, values, style="each"), Column(_("at"), [at_x(page, p.x) for p in peaks], style="text")]
    columns.append(
        Column(_("Unit"), [page.unit(ordinate_dimension(line.request.effect)) for line in lines], style="text")
    )
    page.table(_("Peak ordinates. The project has no loads."), columns)
