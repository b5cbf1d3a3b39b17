"""The hulls of one bridge in one table: how they lie at rest, what rights them, and what a current does to them."""

from dataclasses import replace
from math import nan

import numpy as np

from reportgen.independent.arrays import Array
from reportgen.independent.effects import Effect
from reportgen.independent.stiffness import StiffnessModel
from reportgen.model.bridge import Bridge
from reportgen.model.loads import Current, DistributedLoad, ForceAcross, Load, PointLoad, Settlement
from reportgen.model.project import Project


class Hulls:
    """The pontoons by support, or the floating spans by span. NaN stands for no hull, or for a size not given.

    `k` is as flooded, and `at_rest` is the intact draught at w = 0. For a floating span, forces are per length.
    """

    def __init__(self, bridge: Bridge, along: bool, fitting: Array | None = None) -> None:
        self.bridge, self.along = bridge, along
        rows: list[tuple[float | None, ...]] = []
        if along:
            for span in bridge.spans:
                h = span.hull
                sizes = h and (h.k, h.flooded, h.weight, h.depth, h.width, 1.0, h.centre_height, h.depth, h.water_depth)
                rows.append(sizes or (None,) * 9)
        else:
            for support in bridge.supports:
                p = support.hull
                rows.append((None,) * 9)
                if p:
                    intact = 1 / (support.flexibility * (1 - p.flooded))
                    heights = p.centre_height, p.depth if p.deck_height is None else p.deck_height, p.water_depth
                    rows[-1] = (intact, p.flooded, p.weight, p.depth, p.across, p.along, *heights)
        table = np.array(rows, dtype=float).T
        self.intact_k, self.flooded, self.weight, self.depth, self.breadth, self.side = table[:6]
        centre, self.deck_height, self.water_depth = table[6:]
        self.present, self.k = ~np.isnan(self.intact_k), self.intact_k * (1 - self.flooded)
        self.centre_height = np.where(np.isnan(centre), self.depth / 2, centre)
        self.fitting = np.zeros(len(rows)) if fitting is None else fitting
        self.at_rest = (self.weight + self.fitting) / self.intact_k
        self.per_unit = np.ones(len(rows)) if along else 1 / self.k  # draught per unit of immersion, or of R
        self.unladen = self.weight / (self.intact_k if along else self.k)

    def effects(self, quantity: str, at_edges: bool) -> list[Effect]:
        """For "w", or for "draught" in units of `per_unit`: the effect on the centre line, or one for each edge."""
        centre, size = Effect("w", side=0 if self.along else 1), np.ones(len(self.k))
        if quantity == "draught":
            centre, size = Effect("immersion" if self.along else "R"), self.per_unit
        lever = np.nan_to_num(self.breadth / 2 / size)
        return [replace(centre, twisted="heel", lever=side * lever) for side in (1, -1)] if at_edges else [centre]

    def permanent_loads(self) -> list[Load]:
        """Fitting and flooding, as loads on the flooded bridge."""
        positions, lost = self.bridge.positions, np.nan_to_num(self.weight * self.flooded)
        if self.along:
            # p = k′·(G/k + w) − G = k′·w − G·flooded
            return [DistributedLoad(positions[i], positions[i + 1], q, q) for i, q in enumerate(lost.tolist()) if q]
        # R = k′·(T₀ + w) − G = k′·(w − s)
        sinking = np.nan_to_num(lost / self.k - self.fitting / self.intact_k)
        return [Settlement(r, s) for r, s in enumerate(sinking.tolist()) if s]

    def righting(self, draught: Array, load_height: float) -> Array:
        """C: the moment per radian of the water plane and of the buoyancy, less that of the weights."""
        buoyancy = self.k * draught
        upsetting = self.weight * self.centre_height + (buoyancy - self.weight) * (self.deck_height + load_height)
        return self.k * self.breadth**2 / 12 + buoyancy * draught / 2 - upsetting  # type: ignore[no-any-return]

    def metacentric_height(self, draught: Array, load_height: float) -> Array:
        """NaN for a hull that is out of the water."""
        return self.righting(draught, load_height) / (self.k * np.where(draught > 0, draught, nan))  # type: ignore[no-any-return]

    def drag(self, current: Current, draught: Array) -> list[ForceAcross]:
        """The current's force on each hull, at half its draught."""
        if current.draught is not None:
            draught = np.full(len(self.k), current.draught)
        forces, heights = current.pressure * self.side * draught, np.nan_to_num(draught / 2 - self.deck_height)
        x, found = self.bridge.positions, []
        for i in np.flatnonzero(self.present).tolist():
            force = float(forces[i])
            load = DistributedLoad(x[i], x[i + 1], force, force) if self.along else PointLoad(x[i], force)
            found.append(ForceAcross(load, float(heights[i])))
        return found


def fitted_reactions(project: Project) -> Array:
    """R₀ by support: what each pontoon of the intact bridge carries under the `level_under` cases, if none sinks."""
    bridge, names = project.bridge, project.water.level_under
    if not names:
        return np.zeros(len(bridge.supports))
    supports = tuple(replace(s, flexibility=0.0) if s.hull else s for s in bridge.supports)
    model = StiffnessModel(Bridge(bridge.spans, supports))
    if not model.conclusive:
        return np.full(len(supports), nan)
    loads = [load for case in project.cases if case.name in names for load in case.loads]
    reactions = model.respond(loads).read(model.gauges("R", model.supports))
    return reactions * np.array([support.hull is not None for support in supports])  # type: ignore[no-any-return]
