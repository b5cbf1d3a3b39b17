"""The cross-section of a hull, from the analysis's own figures."""

from reportgen.engine.twist.righting import Righting
from reportgen.report.figures.canvas import Canvas
from reportgen.report.figures.cross_section import HullSection, cross_section
from reportgen.report.page import Page


def drawing(page: Page, righting: Righting, heel: float | None = None) -> Canvas:
    """Of a hull that reaches the water; `heel` is in degrees."""
    hull, draught = righting.hull, righting.draught
    assert hull.depth is not None
    KG = draught / 2 + hull.breadth**2 / (12 * draught) - righting.GM
    return cross_section(page, HullSection(hull.breadth, hull.depth, draught, KG, hull.deck_height), heel)
