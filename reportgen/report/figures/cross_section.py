"""A hull's cross-section to scale, upright and heeled, with its water line, G, B and M."""

from dataclasses import dataclass
from math import radians, tan

import numpy as np
from markupsafe import Markup

from reportgen.model.dimensions import LENGTH
from reportgen.report.figures.canvas import BESIDE, Canvas, Place
from reportgen.report.figures.primitives import ACCENT, CHAIN, DASHED, GREY, INK, SMALL, TINT, WHITE, WIDTH
from reportgen.report.notation import symbol
from reportgen.report.style import Style

MOST_HEIGHT = 110.0  # of the hull with its deck and G, in points
MARGIN = 54.0  # beside the hull, for the figures at its edges
FLAT = 5.0  # a hull this many times as broad as it is high needs the page's whole width
FAR = 1.6  # times the height of the rest: an M above this is drawn at the end of a broken line
STEEPEST = 30.0  # degrees; a greater heel is drawn at this angle
_AROUND: tuple[Place, ...] = (
    *BESIDE[:2],
    (4, -3, "start"),
    (-4, -3, "end"),
    (4, 9, "start"),
    (-4, 9, "end"),
    *BESIDE[2:],
)


@dataclass(frozen=True)
class HullSection:
    """Heights count from the keel. `gravity_height` is KG, of the hull together with all that it carries."""

    breadth: float
    depth: float
    draught: float  # on the centre line; greater than 0
    gravity_height: float
    deck_height: float | None = None  # by default the depth

    @property
    def metacentre_height(self) -> float:
        """KM of a wall-sided hull."""
        return self.draught / 2 + self.breadth**2 / (12 * self.draught)


def cross_section(style: Style, hull: HullSection, heel: float | None = None) -> Canvas:
    """`heel` is in degrees, positive where the side of positive y goes down. Without it, only the upright hull."""
    _, canvas = style.words, Canvas(style.fonts)
    body = max(hull.depth, hull.draught, hull.deck_height or 0.0, hull.gravity_height)
    is_far = hull.metacentre_height > FAR * body
    height = body if is_far else max(body, hull.metacentre_height)
    abreast = heel is not None and hull.breadth < FLAT * height
    width = WIDTH / 2 if abreast else WIDTH
    scale = min((width - 2 * MARGIN) / hull.breadth, MOST_HEIGHT / height)
    angles = [None] if heel is None else [None, heel]
    rise = [abs(np.sin(radians(min(abs(own or 0.0), STEEPEST)))) * hull.breadth / 2 for own in angles]
    for index, angle in enumerate(angles):
        left, top = (index * width, 0.0) if abreast else (0.0, max(canvas.bottom, 0.0))
        upright = (
            _("Upright")
            + ": "
            + symbol("GM")
            + " = "
            + style.quantity(hull.metacentre_height - hull.gravity_height, LENGTH)
        )
        title = upright if angle is None else _("Heeled by {angle}°", angle=_.number(abs(angle), 3))
        canvas.text((left, top + 12), title, "start")
        above = max(height - hull.draught, hull.depth - hull.draught + (max(rise) if abreast else rise[index]))
        view = _View(style, canvas, hull, scale, (left + width / 2, top + 26 + 20 * is_far + above * scale), angle)
        view.hull(width / 2 - 4)
        view.centres(body + 20 / scale if is_far else hull.metacentre_height)
        view.figures()
    notes = [_("To scale. `G` is the centre of gravity, `B` the centre of buoyancy and `M` the metacentre.")]
    notes.append(_("`f` is the freeboard and `T` the draught, on the side where they are written."))
    if is_far:
        notes.append(_("`M` lies higher than it is drawn."))
    if abs(heel or 0.0) > STEEPEST:
        notes.append(_("The heel is greater than it is drawn."))
    canvas.paragraph(Markup(" ").join(notes), 5.0, SMALL, GREY)
    return canvas


class _View:
    """The hull turns about the point where its centre line meets the water, which is `origin` on the canvas."""

    def __init__(
        self,
        style: Style,
        canvas: Canvas,
        section: HullSection,
        scale: float,
        origin: tuple[float, float],
        heel: float | None,
    ) -> None:
        self.style, self.canvas, self.section, self.scale, self.origin, self.heel = (
            style,
            canvas,
            section,
            scale,
            origin,
            heel,
        )
        self.angle = radians(float(np.clip(heel or 0.0, -STEEPEST, STEEPEST)))
        half, depth = section.breadth / 2, section.depth
        self.corners = np.array([self.at(y, z) for y, z in ((-half, depth), (half, depth), (half, 0), (-half, 0))])

    def at(self, y: float, height: float) -> tuple[float, float]:
        cos, sin, up = np.cos(self.angle), np.sin(self.angle), height - self.section.draught
        return self.origin[0] + self.scale * (y * cos + up * sin), self.origin[1] + self.scale * (y * sin - up * cos)

    def hull(self, reach: float) -> None:
        canvas, (x, level), section = self.canvas, self.origin, self.section
        reach = min(reach, np.ptp(self.corners[:, 0]) / 2 + MARGIN)
        canvas.rectangle((x - reach, level, x + reach, self.corners[:, 1].max() + 6), None, fill=TINT)
        canvas.line((x - reach, level), (x + reach, level), ACCENT, 0.7)
        canvas.path(np.vstack([self.corners, self.corners[:1]]), INK, 1.0, WHITE, avoid=True)
        canvas.line((self.corners[:, 0].min(), level), (self.corners[:, 0].max(), level), ACCENT, 0.4, DASHED, True)
        if (deck := section.deck_height) and deck > section.depth:
            half = section.breadth / 4  # the deck's width is not known
            canvas.line(self.at(-half, deck), self.at(half, deck), INK, 1.8, avoid=True)
            for y in -0.8 * half, 0.8 * half:
                canvas.line(self.at(y, section.depth), self.at(y, deck), INK, 0.6, avoid=True)

    def centres(self, drawn_metacentre: float) -> None:
        canvas, section, slope = self.canvas, self.section, tan(self.angle)
        radius = section.metacentre_height - section.draught / 2
        G, M = self.at(0, section.gravity_height), self.at(0, drawn_metacentre)
        B = self.at(radius * slope, section.draught / 2 + radius * slope**2 / 2)
        canvas.line(self.at(0, 0), min(G, M, key=lambda point: point[1]), GREY, 0.4, CHAIN, avoid=True)
        if drawn_metacentre != section.metacentre_height:
            x, y = self.at(0, drawn_metacentre - 9 / self.scale)
            canvas.rectangle((x - 3, y - 1.5, x + 3, y + 1.5), None)
            for dy in -1.5, 1.5:
                canvas.line((x - 3, y + dy + 1), (x + 3, y + dy - 1), GREY, 0.5)
        elif slope:
            canvas.line(B, M, ACCENT, 0.5, DASHED, avoid=True)  # the buoyancy's line of action
        # The formula for B holds while the bottom is wet from side to side.
        is_inside = abs(slope) * section.breadth / 2 <= section.draught
        for name, point, fill in ("G", G, INK), ("M", M, WHITE), *[("B", B, ACCENT)] * is_inside:
            canvas.circle(point, 2.0, INK, fill)
            canvas.label(point, symbol(name), _AROUND)

    def figures(self) -> None:
        """Those at the edges are the calculation's own, linear in the angle."""
        section, level = self.section, self.origin[1]
        if self.heel is None:
            (left, _), (right, keel) = self.corners[[3, 2]]
            below = max(keel + 18, self.canvas.bottom + 12)  # B or G may be written under the keel
            self._dimension(left, right, below, self._stated("B_[h]", section.breadth))
        for side in (1,) if self.heel is None else (-1, 1):
            draught = section.draught + side * radians(self.heel or 0.0) * section.breadth / 2
            x = side * (side * self.corners[:, 0]).max() + 3 * side
            for name, value, y in ("f", section.depth - draught, level - 3), ("T", draught, level + 8.5):
                self.canvas.label((x, y), self._stated(name, value), _outward(side), SMALL)

    def _stated(self, name: str, value: float) -> str:
        decimals = max(3 - int(np.floor(np.log10(self.section.depth))), 0)
        rounded = round(value, decimals)
        return symbol(name) + " = " + self.style.quantity(rounded, LENGTH, 4)

    def _dimension(self, left: float, right: float, y: float, text: str) -> None:
        self.canvas.line((left, y), (right, y), GREY, 0.4)
        for x in left, right:
            self.canvas.line((x - 2, y + 2), (x + 2, y - 2))
        self.canvas.text(((left + right) / 2, y - 3), text, size=SMALL)


def _outward(side: int) -> list[Place]:
    return [(0, dy, "start" if side > 0 else "end") for dy in (0, -9, 9)]
