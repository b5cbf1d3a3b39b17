"""Load cases: their loads, diagrams, values and equilibrium, with the working of imposed movements."""

from dataclasses import replace

from markupsafe import Markup

from reportgen.engine.solution import PEAKED, SENSES, Solution
from reportgen.model.loads import LoadCase
from reportgen.model.project import Effect
from reportgen.report.chapters import case_equilibrium, imposed, permanent
from reportgen.report.chapters.case_tables import bedding_values, peaks, strains, support_values, zeros
from reportgen.report.chapters.worked_span import span_to_work, work_span
from reportgen.report.figures.diagrams import case_diagrams
from reportgen.report.figures.loads import case_loads
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.style import DIMENSIONS
from reportgen.report.tables import Column
from reportgen.report.words import DESIGN_DIGITS

MOST_IN_FULL = 12


def write(page: Page) -> None:
    _, cases = page.words, page.project.cases
    if not cases and not permanent.exists(page):
        return
    page.chapter(_("Load cases"), "load-cases")
    if cases:
        page.text(
            _("This chapter treats the intact bridge.") if page.project.scenarios else "",
            _(
                "Each case is solved without factors. Its loads are listed in {section}. Peak values are exact, "
                "wherever they lie in a span.",
                section=page.ref("loads"),
            )
            if any(case.loads for case in cases)
            else "",
            *(_without_loads(page, case) for case in cases[:MOST_IN_FULL] if not case.loads),
        )
    worked = span_to_work(page)
    for index, case in enumerate(cases):
        if case.loads and (index < MOST_IN_FULL or (worked and worked[0] is case)):
            page.section(_("Load case “{name}”", name=case.name), f"case-{index}")
            _case(page, case, index)
            if worked and worked[0] is case:
                work_span(page, case, page.system.cases[case.name], worked[1])
    if len(cases) > MOST_IN_FULL:
        _further_cases(page, cases[MOST_IN_FULL:])
    permanent.write(page)


def case_key(page: Page, name: str) -> str:
    """The key of a case's section."""
    index = [case.name for case in page.project.cases].index(name)
    if index >= MOST_IN_FULL:
        return "further-cases"
    return f"case-{index}" if page.project.cases[index].loads else "load-cases"


def values_key(page: Page, name: str) -> str:
    """The key of a case's table of values, or of its section if it has no such table."""
    case, key = next(case for case in page.project.cases if case.name == name), case_key(page, name)
    solution = page.system.cases[name]
    return f"{key}-values" if key.startswith("case-") and strains(solution, zeros(case, solution)) else key


def _without_loads(page: Page, case: LoadCase) -> Markup:
    _ = page.words
    if case.across:
        return _("“{name}” acts only across the bridge ({chapter}).", name=case.name, chapter=page.ref("plan"))
    return _("“{name}” has no load.", name=case.name)


def _case(page: Page, case: LoadCase, index: int) -> None:
    _, solution = page.words, page.system.cases[case.name]
    zero = zeros(case, solution)
    if any(abs(peak.value) > zero[peak.effect] for peak in solution.peaks.values() if peak.effect != "R"):
        plot = replace(case_diagrams(page, solution, zero), loads=case)
        page.figure(_("Loads and results of “{name}”", name=case.name), plot)
    else:
        page.figure(_("Loads of “{name}”", name=case.name), case_loads(page, page.bridge, case))
    if sentence := _zero_effects(page, solution, zero):
        page.text(sentence)
    if strains(solution, zero):
        support_values(page, case, solution, zero, f"case-{index}-values")
        bedding_values(page, case, solution, zero)
        if not page.project.combinations:  # with them, no check rests on the peaks of one case
            peaks(page, case, solution, zero)
        case_equilibrium.write(page, case, solution, zero["R"])
    imposed.write(page, case, solution)


def _zero_effects(page: Page, solution: Solution, zero: dict[Effect, float]) -> Markup:
    _ = page.words
    if not strains(solution, zero):
        return _("This case causes no forces: all moments, shear forces and reactions are zero.")
    sentences: dict[Effect, Markup] = {
        "M": _("The bending moment is zero everywhere."),
        "V": _("The shear force is zero everywhere."),
        "w": _("The beam does not move."),
    }
    return Markup(" ").join(
        sentence
        for effect, sentence in sentences.items()
        if all(abs(solution.peaks[effect, sense].value) <= zero[effect] for sense in SENSES.values())
    )


def _further_cases(page: Page, cases: tuple[LoadCase, ...]) -> None:
    _ = page.words
    page.section(_("Further load cases"), "further-cases")
    columns = [Column(_("Load case"), [case.name for case in cases], style="text")]
    for effect in PEAKED:
        for word, sense in SENSES.items():
            values = [page.system.cases[case.name].peaks[effect, sense].value for case in cases]
            unit, zero = page.unit(DIMENSIONS[effect]), min(zeros(c, page.system.cases[c.name])[effect] for c in cases)
            columns.append(Column(symbol(f"{effect}_[{word}]"), values, unit, digits=DESIGN_DIGITS, zero=zero))
    page.table(_("Peak values of the further load cases"), columns, complete=True)
