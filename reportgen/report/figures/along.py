"""Any effects along the bridge: diagrams one above another, over the bridge itself and one x axis."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np
from markupsafe import Markup

from reportgen.model.bridge import Bridge
from reportgen.model.dimensions import LENGTH
from reportgen.model.loads import LoadCase
from reportgen.report.figures.canvas import Canvas
from reportgen.report.figures.loads import draw_loaded_bridge
from reportgen.report.figures.panels import draw_diagram
from reportgen.report.figures.plot import LEFT, RIGHT, Axis, beam_axis
from reportgen.report.figures.primitives import GREY, SMALL, WIDTH
from reportgen.report.figures.series import Diagram
from reportgen.report.figures.structure import draw_bridge
from reportgen.report.notation import symbol
from reportgen.report.style import Style

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

BRIDGE_SIZE = 0.55  # of the symbols under a plot
LEAST_HEIGHT = 20.0


def x_title(style: Style) -> Markup:
    _ = style.words
    return _("{symbol} in {unit}", symbol=symbol("x"), unit=style.unit(LENGTH))


def write_notes(style: Style, axis: Axis, bridge: Bridge, notes: Sequence[str] = ()) -> None:
    """Under the plot: these, and whether it is cropped."""
    _, ends = style.words, (max(axis.start, 0.0), min(axis.end, bridge.length))
    if ends[1] - ends[0] < bridge.length - bridge.tolerance:
        start, end, length = (style.quantity(x, LENGTH) for x in (*ends, bridge.length))
        cropped = _("Cropped: only {start} to {end} of {length} is shown.", start=start, end=end, length=length)
        notes = [*notes, cropped]
    if notes:
        axis.canvas.paragraph(Markup(" ").join(dict.fromkeys(notes)), 2.0, SMALL, GREY)


@dataclass(frozen=True)
class Plot:
    """`window` crops it to the stretch between two supports, and the plot then says so.

    With `loads`, the bridge carries them and stands above the diagrams.
    """

    style: Style
    bridge: Bridge
    diagrams: Sequence[Diagram]
    window: tuple[float, float] | None = None
    loads: LoadCase | None = None

    def canvas(self, width: float = WIDTH) -> Canvas:
        _, style = self.style.words, self.style
        axis = beam_axis(style, self.bridge, self.window, Canvas(style.fonts, width))
        if self.loads:
            draw_loaded_bridge(style, axis, self.bridge, self.loads)
        canvas, notes = axis.canvas, [note for diagram in self.diagrams for note in draw_diagram(axis, diagram)]
        if not canvas.frames:
            return canvas
        if not self.loads:
            draw_bridge(axis, self.bridge, canvas.bottom + 5, BRIDGE_SIZE)
        numbers = canvas.bottom + 7
        canvas.text((axis.left - 11, numbers), _("Support"), "end", SMALL, GREY)
        axis.number_supports(numbers)
        axis.rule(numbers + 3.5, x_title(style))
        write_notes(style, axis, self.bridge, notes)
        return canvas

    def figure(self, ax: "Axes | Sequence[Axes] | None" = None) -> "Figure":
        """A matplotlib figure: a new one, or that of `ax`, which is one Axes for each diagram."""
        if ax is None:
            return self.canvas().figure()
        axes = list(np.ravel(np.array(ax, dtype=object)))
        if len(axes) != len(self.diagrams):
            raise ValueError(f"ax must be one Axes for each of the {len(self.diagrams)} diagrams, not {len(axes)}")
        if len(axes) > 1:
            figures = [replace(self, diagrams=[own]).figure(on) for own, on in zip(self.diagrams, axes, strict=True)]
            return figures[0]
        width, height = axes[0].bbox.size * 72 / axes[0].figure.dpi
        canvas, (diagram,) = self.canvas(width + LEFT + RIGHT), self.diagrams
        for frame in canvas.frames:  # again, as high as the Axes, so that labels and symbols keep their size
            taller = max(diagram.height + height - (frame.box[3] - frame.box[1]), LEAST_HEIGHT)
            canvas = replace(self, diagrams=[replace(diagram, height=taller)]).canvas(width + LEFT + RIGHT)
        return canvas.figure(axes)
