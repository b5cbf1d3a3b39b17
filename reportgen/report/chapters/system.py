"""The bridge: its elevation, spans, supports and hulls."""

from reportgen.report.chapters import flotation, span_data, support_data
from reportgen.report.figures.elevation import elevation
from reportgen.report.page import LENGTH, Page


def write(page: Page) -> None:
    _, bridge = page.words, page.bridge
    page.chapter(_("System"), "system")
    page.lead(
        _(
            "The beam is {length} long. Supports are numbered 0 to {n} from the left, and span `r` lies between "
            "supports `r − 1` and `r`.",
            length=page.quantity(bridge.length, LENGTH, 7),
            n=len(bridge.spans),
        )
    )
    caption = _("Elevation. Lengths in {unit}, to scale; supports are schematic.", unit=page.unit(LENGTH))
    page.figure(caption, elevation(page, bridge, draughts=flotation.draughts(page)))
    span_data.write(page)
    support_data.write(page)
    flotation.write(page)
