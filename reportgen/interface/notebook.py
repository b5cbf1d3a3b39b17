"""The summary as a table for a notebook."""

from markupsafe import Markup

from reportgen.publish.outline import Json, Outline
from reportgen.publish.terminal import summary


def summary_table(results: Json) -> str:
    """The terminal's rows and sentences. A project with no design check shows its governing values."""
    outline = Outline(results)
    head, *rows = summary.design_rows(outline)
    if not rows:
        head = ["", "", "value", "", ""]
        by_subject = outline.governing.items()
        rows = [[str(own.label), *row] for own, values in by_subject for row in summary.governing_rows(outline, values)]
    table = Markup("<table><caption>{}</caption><thead>{}</thead><tbody>{}</tbody></table>").format(
        results["title"], _row("th", head), Markup().join(_row("td", row) for row in rows)
    )
    scope = f"Not covered: {'; '.join(results['not_covered'])}."
    sentences = [*summary.not_made(outline), *summary.ratings(outline), *results["warnings"], scope]
    sentences.append(summary.conclusion(outline))
    return str(table + Markup().join(Markup("<p>{}</p>").format(sentence.strip()) for sentence in sentences))


def _row(tag: str, cells: list[str]) -> Markup:
    return Markup("<tr>{}</tr>").format(Markup().join(Markup("<{0}>{1}</{0}>").format(tag, cell) for cell in cells))
