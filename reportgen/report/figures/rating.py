"""Each check's utilisation at the rating factor, beside that under the traffic as given."""

from collections.abc import Sequence
from typing import NamedTuple

from reportgen.report.figures.canvas import Canvas
from reportgen.report.figures.primitives import ACCENT, DASHED, FAINT, GREY, INK, SMALL, TINT, WHITE, WIDTH
from reportgen.report.style import Style

ROW, FIGURES = 11.0, 44.0  # in points: a row's height, and the room on the right for its value
FULL_SCALE = 1.5  # a greater utilisation is drawn at the end of the scale


class Utilised(NamedTuple):
    title: str
    given: float | None
    rated: float


def utilisation_chart(style: Style, rows: Sequence[Utilised]) -> Canvas:
    _, canvas = style.words, Canvas(style.fonts)
    left, bottom = max(canvas.measure(row.title) for row in rows) + 10, ROW * len(rows)
    greatest = max(1.0, *(row.given or 0.0 for row in rows))
    reach = min(greatest, FULL_SCALE)

    def at(utilisation: float) -> float:
        return left + (WIDTH - FIGURES - left) * min(utilisation, reach) / reach

    for tick in (quarter / 4 for quarter in range(int(4 * reach) + 1)):
        pen = (INK, 0.9, DASHED) if tick == 1 else (FAINT, 0.4, "")
        canvas.line((at(tick), -2), (at(tick), bottom + 2), *pen)
        canvas.text((at(tick), bottom + 11), _.fixed(100 * tick, 0) + "\u00a0%", size=SMALL, colour=GREY)
    for index, row in enumerate(rows):
        y = ROW * (index + 0.5)
        canvas.text((left - 8, y + 3), row.title, "end")
        canvas.rectangle((left, y - 3, at(row.rated), y + 3), ACCENT, 0.5, TINT)
        canvas.text((WIDTH - 1, y + 3), _.percent(row.rated), "end")
        if row.given is not None:
            canvas.circle((at(row.given), y), 2.0, INK, WHITE)
    note = _("Bars and figures are at the rating factor, and circles under the traffic as given.")
    if greatest > reach:
        note += " " + _("A circle at the end of the scale lies beyond it.")
    canvas.paragraph(note, 3.0, SMALL, GREY)
    return canvas
