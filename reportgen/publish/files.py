"""Every file of one project's report, in memory."""

import json
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from markupsafe import Markup

    from reportgen.publish.outline import Json
    from reportgen.publish.typesetter import Typesetter
    from reportgen.results import Results


@dataclass(frozen=True)
class ReportFiles:
    files: dict[str, bytes]  # by their path in the report's folder
    inputs: tuple[str, ...]  # the project's files that were read
    elevation: "Markup"
    verdict: str
    scope: list[str]
    notice: str | None
    derived: "Derived"


@dataclass(frozen=True)
class Derived:
    """What takes long to get from an analysis, and does not depend on the notes."""

    explorer: "Json"
    effects: "Json"


def derive(results: "Results") -> Derived:
    from reportgen.publish.explorer.data import explorer_data

    return Derived(explorer_data(results), results.effects())


def results_json(results: "Json") -> str:
    return json.dumps(results, allow_nan=False, separators=(",", ":")) + "\n"


def report_files(
    results: "Results", pdf: bool, derived: Derived | None = None, typesetter: "Typesetter | None" = None
) -> ReportFiles:
    """Raises ProjectError for a fault in the notes, a picture, or a character that no font has."""
    from reportgen.checks import parallel
    from reportgen.publish import pages
    from reportgen.publish.explorer import explorer_context
    from reportgen.publish.pdf import PangoMissing
    from reportgen.publish.typesetter import Typesetter
    from reportgen.report.blocks import Table
    from reportgen.report.compose import compose
    from reportgen.report.coverage import faces_needed
    from reportgen.report.tables import as_csv

    # With scenarios there is enough to derive for a second core.
    with parallel.begun(derive, [] if derived else [results], (), bool(results.scenarios)) as deriving:
        report = compose(results)
        derived = derived or next(deriving)
    page, notice, typesetter = report.page, None, typesetter or Typesetter()
    try:
        if pdf:
            typesetter.require_pango()
    except PangoMissing as missing:
        pdf, notice = False, str(missing)
    html = pages.screen_page(report, explorer_context(results, page.words, derived.explorer), pdf)
    files = pages.font_assets(faces_needed(html, page.fonts, results.project.source)) | pages.screen_assets()
    files |= page.pictures | {"index.html": html.encode()}
    files["results.json"] = results_json(results.to_dict(derived.effects)).encode()
    for table in (block for chapter in page.chapters for block in chapter.blocks if isinstance(block, Table)):
        files[f"tables/{table.id}.csv"] = as_csv(table.columns, page.resolve)
    if pdf:
        printed, figures = pages.print_page(report)
        attachments = page.inputs | {"results.json": files["results.json"]}
        files["report.pdf"] = typesetter.write_pdf(printed, files | figures, attachments, page.project.document.date)
    verdict = report.verdict
    scope = [verdict.detail.striptags(), *(f"{label.striptags()}: {text.striptags()}" for label, text in verdict.scope)]
    headline = verdict.headline.striptags()
    return ReportFiles(files, tuple(page.inputs), report.elevation.svg(), headline, scope, notice, derived)
