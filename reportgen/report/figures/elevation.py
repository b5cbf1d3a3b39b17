"""The bridge from the side."""

from reportgen.model.bridge import Bridge
from reportgen.model.dimensions import LENGTH
from reportgen.report.figures.canvas import Canvas
from reportgen.report.figures.plot import Axis
from reportgen.report.figures.primitives import DOTTED, GREY, INK, SMALL
from reportgen.report.figures.structure import Draughts, draw_bridge
from reportgen.report.style import Style


def elevation(style: Style, bridge: Bridge, dimensioned: bool = True, draughts: Draughts | None = None) -> Canvas:
    """Heights are exaggerated. Each hull floats at its draught, or else under its own weight."""
    axis = Axis(Canvas(style.fonts), style.words, 0.0, bridge.length, list(enumerate(bridge.positions)), (26.0, 26.0))
    deck = draw_bridge(axis, bridge, 0.0, draughts=draughts, drops=True)
    for r, x in axis.marked(16):
        axis.canvas.label((axis(x), deck[r] - 7), str(r), [(0, 0, "middle"), (0, -5, "middle")], SMALL, GREY)
    if dimensioned:
        _dimensions(style, axis, bridge, axis.canvas.bottom + 14)
    return axis.canvas


def _dimensions(style: Style, axis: Axis, bridge: Bridge, y: float) -> None:
    """Span by span where the figures fit, and otherwise as runs of equal spans."""
    canvas, words, runs = axis.canvas, style.words, [0]
    for r, span in enumerate(bridge.spans[1:], start=1):
        fits = span.length * axis.scale > canvas.measure(words.number(span.length)) + 8
        if fits or span.length != bridge.spans[r - 1].length:
            runs.append(r)
    ends = [*runs, len(bridge.spans)]
    for level, marks in (y, ends), (y + 15, [0, ends[-1]] if len(runs) > 1 else []):
        if marks:
            canvas.line((axis.left, level), (axis.right, level), GREY, 0.4)
        for r in marks if len(marks) < 150 else (marks[0], marks[-1]):
            x = axis(bridge.positions[r])
            canvas.line((x - 2, level + 2), (x + 2, level - 2), INK, 0.6)
            canvas.line((x, level - 5), (x, level + 3), GREY, 0.3, DOTTED if level == y else "")
    for first, last in zip(runs, ends[1:], strict=True):
        start, end, length = axis(bridge.positions[first]), axis(bridge.positions[last]), bridge.spans[first].length
        text = words.number(length) if last - first == 1 else f"{last - first} × " + words.number(length)
        text = text + " = " + style.quantity(bridge.length, LENGTH, 7) if len(runs) == 1 and last > 1 else text
        text = style.quantity(length, LENGTH, 7) if len(bridge.spans) == 1 else text
        size = 8.5 if canvas.measure(text) + 4 < end - start else 7.0
        if canvas.measure(text, size) < end - start:
            canvas.label(((start + end) / 2, y - 3), text, [(0, 0, "middle")], size)
    if len(runs) > 1:
        canvas.text(((axis.left + axis.right) / 2, y + 12), style.quantity(bridge.length, LENGTH, 7))
