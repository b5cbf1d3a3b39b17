"""The beam from the side, with its supports, hulls, foundations and haunches. Heights are not to scale."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.model.bridge import Bridge, Span
from reportgen.report.figures import supports
from reportgen.report.figures.plot import Axis
from reportgen.report.figures.primitives import ACCENT, FAINT, INK, TINT, WHITE

# In points, at full size.
HULL_DEPTH, GIRDER_DEPTH, TRESTLE, MOST_DROP = 15.0, 8.0, 3.5, 26.0
LEAST_SPACING = 3.0  # of supports that are drawn
USUAL_IMMERSION = 0.5  # of its depth, for a hull whose draught or depth is not known


@dataclass(frozen=True)
class Draughts:
    """By the index of the support or span. A hull that is not listed floats under its own weight."""

    pontoons: Mapping[int, float] = field(default_factory=dict)
    spans: Mapping[int, float] = field(default_factory=dict)


def draw_bridge(
    axis: Axis, bridge: Bridge, y: float, largest: float = 1.0, draughts: Draughts | None = None, drops: bool = False
) -> Floats:
    """With its left end at height y, and symbols as large as there is room for. Gives the height at each support."""
    return _SideView(axis, bridge, y, largest, draughts or Draughts(), drops).draw()


def _girder_depth(span: Span, along: Floats) -> Floats:
    """In proportion to the cube root of EI, at these shares of its length."""
    left, right = np.cbrt([span.EI, span.EI_end or span.EI])
    if span.haunch == "parabolic":
        along = along**2 if left < right else 1 - (1 - along) ** 2
    return np.asarray(left + (right - left) * along)


class _SideView:
    def __init__(self, axis: Axis, bridge: Bridge, y: float, largest: float, draughts: Draughts, drops: bool) -> None:
        self.axis, self.canvas, self.bridge = axis, axis.canvas, bridge
        self.x = axis(np.array(bridge.positions))
        self.shown = [r for r, x in enumerate(self.x) if axis.left - 0.01 <= x <= axis.right + 0.01]
        gaps = np.diff([self.x[r] for r in self.shown if bridge.supports[r].holds])
        self.room = float(np.quantile(gaps, 0.2)) if len(gaps) else 100.0
        self.size = float(np.clip(self.room / 30, 0.3, largest))
        self.pontoons, self.hulls, vertical = self._hulls(draughts)
        fall = np.cumsum([0.0, *(span.drop * drops for span in bridge.spans)])
        self.deck = y + fall * min(vertical or 4 * axis.scale, MOST_DROP / (np.ptp(fall) or 1.0))
        self.stiffest = max(np.cbrt(max(span.EI, span.EI_end or 0.0)) for span in bridge.spans)
        self.girder = GIRDER_DEPTH * self.size * any(span.haunched for span in bridge.spans)

    def _hulls(self, given: Draughts) -> tuple[dict[int, Floats], dict[int, Floats], float]:
        """The depth and the draught in points of each pontoon and floating span, and the points per unit of height."""
        pontoons = {
            r: (hull.depth, given.pontoons.get(r, (hull.weight or 0.0) * self.bridge.supports[r].flexibility or None))
            for r in self.shown
            if (hull := self.bridge.supports[r].hull)
        }
        spans = {
            s: (own.depth, given.spans.get(s, (own.weight or 0.0) / own.k or None))
            for s in self.shown[:-1]
            if (own := self.bridge.spans[s].hull)
        }
        full = HULL_DEPTH * self.size
        deepest = max((depth or 0.0 for depth, _ in [*pontoons.values(), *spans.values()]), default=0.0)

        def in_points(depth: float | None, draught: float | None) -> Floats:
            height = full * depth / deepest if depth else full
            share = draught / depth if depth and draught is not None else USUAL_IMMERSION
            return np.array([height, height * min(max(share, -0.3), 1.3)])

        drawn = [{index: in_points(*sizes) for index, sizes in own.items()} for own in (pontoons, spans)]
        return drawn[0], drawn[1], full / deepest if deepest else 0.0

    def draw(self) -> Floats:
        canvas, shown, bridge = self.canvas, self.shown, self.bridge
        water = self._water() if self.pontoons or self.hulls else 0.0
        for s in shown[:-1]:
            self._span(s, water)
        last = -np.inf
        for r in shown:
            if bridge.supports[r].holds and (self.x[r] - last >= LEAST_SPACING or r == shown[-1]):
                last = self.x[r]
                self._support(r, water)
        width = 1.0 if self.girder else 0.6 + 1.4 * self.size
        canvas.path(np.column_stack([self.x[shown], self.deck[shown]]), INK, width, avoid=True)
        last = -np.inf
        for r in shown:
            support, x, y = bridge.supports[r], self.x[r], self.deck[r]
            if support.joint_flexibility and x - last >= 2 * LEAST_SPACING:
                last = x
                supports.draw_joint(canvas, (x, y), self.size, support.hinged)
            elif not support.holds and r not in (0, len(bridge.spans)) and len(shown) < 100:
                canvas.line((x, y - 2.5), (x, y + 2.5), INK, 0.5)
        return np.asarray(self.deck)

    def _water(self) -> float:
        """Draw it low enough for every hull to stand under the deck, and give its level."""
        levels = [self._soffit(r) + TRESTLE * self.size + own[0] - own[1] for r, own in self.pontoons.items()]
        levels += [self.deck[s : s + 2].mean() + own[0] - own[1] for s, own in self.hulls.items()]
        afloat = {*self.pontoons, *self.hulls, *(s + 1 for s in self.hulls)}
        first, last = max(min(afloat) - 1, self.shown[0]), min(max(afloat) + 1, self.shown[-1])
        left, right = (
            self.x[r] + side * (-13 * self.size if r not in afloat and self.bridge.supports[r].holds else 15)
            for r, side in ((first, -1), (last, 1))
        )
        level = float(max(levels))
        bed = level + max(0.0, *(own[1] for own in [*self.pontoons.values(), *self.hulls.values()])) + 5 * self.size
        self.canvas.rectangle((left, level, right, bed), None, fill=TINT)
        self.canvas.line((left, level), (right, level), ACCENT, 0.6)
        return level

    def _soffit(self, r: int) -> float:
        ends = [(s, end) for s, end in ((r - 1, 1.0), (r, 0.0)) if 0 <= s < len(self.bridge.spans)]
        depth = max(_girder_depth(self.bridge.spans[s], np.array(end)).item() for s, end in ends)
        return float(self.deck[r] + self.girder * depth / self.stiffest)

    def _span(self, s: int, water: float) -> None:
        canvas, span, (left, right) = self.canvas, self.bridge.spans[s], self.x[s : s + 2]
        along = np.linspace(0.0, 1.0, 9 if span.haunched else 2)
        x, top = left + (right - left) * along, np.interp(along, (0, 1), self.deck[s : s + 2])
        soffit = top + self.girder * _girder_depth(span, along) / self.stiffest
        if span.hull:
            keel, is_wide = water + self.hulls[s][1], right - left >= LEAST_SPACING
            outline = [(left, top[0]), (right, top[-1]), (right, keel), (left, keel)]
            canvas.path(outline, INK if is_wide else None, 0.6, WHITE)
            canvas.line((left, keel), (right, keel))
            canvas.line((left, water), (right, water), ACCENT, 0.3)
            if span.hull.flooded:
                supports.cross(canvas, left, right, top.max(), keel)
        elif self.girder:
            canvas.path(np.column_stack([[*x, right, left], [*soffit, top[-1], top[0]]]), INK, 0.4, FAINT)
        if span.foundation:
            size, count = 0.5 * self.size, max(round((right - left) / 9), 1)
            bed = float(soffit.max()) + 19 * size
            canvas.line((left, bed), (right, bed))
            for at in left + (right - left) * (np.arange(count) + 0.5) / count if right - left >= 1 else ():
                under = float(np.interp(at, x, soffit))
                canvas.line((at, under), (at, bed - 19 * size), INK, 0.5)
                supports.spring(canvas, (at, bed - 19 * size), size)
                canvas.line((at + 1, bed), (at - 2, bed + 3), INK, 0.35)

    def _support(self, r: int, water: float) -> None:
        support, size, at = self.bridge.supports[r], self.size, (float(self.x[r]), self._soffit(r))
        if hull := support.hull:
            along = hull.along or min(hull.length or 0.0, hull.width or 0.0)
            breadth = along * self.axis.scale or 20 * size
            half = float(np.clip(breadth / 2, min(4 * size, 0.4 * self.room), min(0.42 * self.room, 14)))
            depth, draught = self.pontoons[r]
            supports.pontoon(self.canvas, at, half, water + draught - depth, water + draught, hull.flooded > 0)
            self.canvas.line((at[0] - half, water), (at[0] + half, water), ACCENT, 0.3)
        else:
            height = min(support.column.height * self.axis.scale, 90.0) if support.column and size > 0.7 else 0.0
            supports.draw_support(self.canvas, support, at, size, -1 if r == 0 else int(r == len(self.x) - 1), height)
