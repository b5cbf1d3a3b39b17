"""What a figure consists of, as plain data. Lengths are in points, with y downward, unless they are a plot's data."""

from dataclasses import dataclass, field

from reportgen.engine.arrays import Floats

WIDTH = 480.0  # of the page's text
INK, GREY, FAINT, WHITE = "#000000", "#666666", "#cccccc", "#ffffff"
ACCENT, TINT, RED = "#17527a", "#dce8f1", "#b3261e"  # red is for a failed check alone
DASHED, DOTTED, CHAIN = "4 2.5", "1 2", "6 1.8 1 1.8"
SIZE, SMALL = 8.5, 7.5  # of labels, and of scales and notes

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, top, right, bottom


@dataclass(frozen=True)
class Shape:
    """A line through its points, closed if it has a fill. With a radius, a circle about its one point."""

    points: Floats
    stroke: str | None
    width: float
    fill: str | None = None
    dash: str = ""
    radius: float = 0.0


@dataclass(frozen=True)
class Run:
    """Characters in one face and size. They begin at `shift` from `origin`, which all runs of one text share."""

    origin: Point
    shift: Point
    characters: str
    family: str
    size: float
    colour: str


@dataclass
class Frame:
    """One pair of axes. Its `traces` and `guides` are in the units of the data."""

    box: Box
    x_limits: tuple[float, float]
    y_limits: tuple[float, float]  # at the bottom, and at the top
    scale: tuple[float, float]  # the values between which y has a scale
    most_ticks: int
    language: str
    guides: list[float]  # the x of faint vertical lines
    traces: list[Shape] = field(default_factory=list)
    has_x_scale: bool = False
