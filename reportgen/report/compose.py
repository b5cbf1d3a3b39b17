"""The whole report, from the results."""

from dataclasses import dataclass

from reportgen.report.chapters import (
    appendix,
    basis,
    design_checks,
    heel,
    influence_lines,
    load_cases,
    methods,
    plan,
    rating,
    reactions,
    summary,
    system,
    traffic,
    unit_quantities,
    verification,
    vibration,
)
from reportgen.report.figures.canvas import Canvas
from reportgen.report.figures.elevation import elevation
from reportgen.report.fonts import Fonts
from reportgen.report.notes import add_notes_warnings
from reportgen.report.page import Page
from reportgen.report.pictures import add_logo, own_font
from reportgen.report.verdict import Verdict, verdict_of
from reportgen.results import Results

FRONT = summary, basis, system, design_checks, reactions
LOADS, METHOD = (load_cases, traffic), (unit_quantities, influence_lines)
BACK = heel, plan, vibration, rating, methods, verification, appendix


@dataclass(frozen=True)
class Report:
    page: Page
    verdict: Verdict
    elevation: Canvas
    logo: str  # its path in the report's folder, if there is one


def compose(results: Results) -> Report:
    """Raises ProjectError for a fault in the notes, the logo or the font.

    A worked step that disagrees with the analysis joins `results.checks` as a failed control.
    """
    add_notes_warnings(results)
    page = _written(results)
    if failures := [check for check in page.audit.failures if check.name not in {c.name for c in results.checks}]:
        results.checks.extend(failures)
        page = _written(results)  # the summary comes before the steps, and must report them
    return Report(page, verdict_of(page.words, results), elevation(page, page.bridge), add_logo(page))


def _written(results: Results) -> Page:
    page = Page(results, Fonts(own_font(results.project)))
    # The design comes before the method; without combinations, the method is the report.
    middle = (*LOADS, *METHOD) if results.project.combinations else (*METHOD, *LOADS)
    for chapter in (*FRONT, *middle, *BACK):
        chapter.write(page)
    page.finish()
    return page
