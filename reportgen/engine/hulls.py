"""Pontoons and floating spans alike: their draughts as effects, and the permanent state of fitting and flooding."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from reportgen.engine.arrays import Floats
from reportgen.engine.beam import Beam
from reportgen.engine.blends import Blend, alone
from reportgen.engine.loading import Loading
from reportgen.engine.solution import Solution
from reportgen.model.bridge import Bridge
from reportgen.model.loads import DistributedLoad, Load, LoadCase, Settlement
from reportgen.model.project import Project

PERMANENT = ""  # the name of the permanent state among the terms of a sum; no case of the user's can have it


@dataclass(frozen=True)
class Afloat:
    """One hull. Its draught on the centre line is own_draught + per_unit · `sinking`; heights count from its keel."""

    is_pontoon: bool
    index: int  # of its support, or of its span counted from 0
    k: float  # force per unit of draught, as flooded; per length on a span, like the weight
    flooded: float
    weight: float | None
    depth: float | None
    water_depth: float | None
    across: float | None
    along: float | None  # None on a span
    given_heights: tuple[float | None, float | None]  # of its centre of gravity and of the deck
    fitted_reaction: float = 0.0  # R₀

    @property
    def number(self) -> int:
        """As the user counts supports and spans."""
        return self.index + (not self.is_pontoon)

    @property
    def intact_k(self) -> float:
        return self.k / (1 - self.flooded)

    @property
    def sinking(self) -> Blend:
        return alone("R" if self.is_pontoon else "immersion")

    @property
    def per_unit(self) -> float:
        return 1 / self.k if self.is_pontoon else 1.0

    @property
    def own_weight(self) -> float:
        return _known(self.weight)

    @property
    def own_draught(self) -> float:
        """While `sinking` is zero."""
        return self.own_weight / (self.k if self.is_pontoon else self.intact_k)

    @property
    def level_draught(self) -> float:
        """T₀: how far its keel lies below the mean water level while the beam is at w = 0."""
        return (self.own_weight + self.fitted_reaction) / self.intact_k

    @property
    def breadth(self) -> float:
        return _known(self.across)

    @property
    def centre_height(self) -> float:
        return _known(self.depth) / 2 if self.given_heights[0] is None else self.given_heights[0]

    @property
    def deck_height(self) -> float:
        return _known(self.depth) if self.given_heights[1] is None else self.given_heights[1]


@dataclass
class HullState:
    """One value for a pontoon, and one for each station of a floating span; None where a size is not given.

    The first four are on the centre line. The heel is in degrees.
    """

    max_draught: Floats | None = None
    min_draught: Floats | None = None
    min_freeboard: Floats | None = None
    min_clearance: Floats | None = None
    GM: float | None = None
    max_heel: Floats | None = None
    min_edge_freeboard: Floats | None = None
    min_edge_draught: Floats | None = None


def _known(value: float | None) -> float:
    assert value is not None, "the reader refuses a project that needs this size and lacks it"
    return value


def hulls_of(bridge: Bridge, fitted_reactions: Mapping[int, float]) -> list[Afloat]:
    """The pontoons, then the floating spans."""
    found = []
    for r, support in enumerate(bridge.supports):
        if hull := support.hull:
            sizes = hull.flooded, hull.weight, hull.depth, hull.water_depth, hull.across, hull.along
            heights = hull.centre_height, hull.deck_height
            found.append(Afloat(True, r, 1 / support.flexibility, *sizes, heights, fitted_reactions.get(r, 0.0)))
    for index, span in enumerate(bridge.spans):
        if own := span.hull:
            sizes = own.flooded, own.weight, own.depth, own.water_depth, own.width, None
            found.append(Afloat(False, index, span.k, *sizes, (own.centre_height, None)))
    return found


def on_rigid_pontoons(project: Project) -> Solution | None:
    """The `level_under` cases with every pontoon made rigid. Its reactions are the R₀ to which they are fitted."""
    if not project.water.level_under:
        return None
    bridge = project.bridge
    rigid = tuple(replace(s, kind="pinned", flexibility=0.0, hull=None) if s.hull else s for s in bridge.supports)
    loads = [load for case in project.cases if case.name in project.water.level_under for load in case.loads]
    return Solution(Loading(Beam(Bridge(bridge.spans, rigid)), loads))


def permanent_case(bridge: Bridge, hulls: Sequence[Afloat]) -> LoadCase | None:
    """Fitting and flooding as ordinary loads.

    A pontoon presses up with R = (T₀ + w)/λ′ − G = (w − s)/λ′, which is a settlement s = G·λ′ − T₀ of its base.
    A floating span loses the buoyancy of its flooded share, which carried that share of its hull's weight.
    """
    loads: list[Load] = []
    for hull in hulls:
        lost = hull.flooded * hull.own_weight if hull.flooded else 0.0
        if hull.is_pontoon and (lost or hull.fitted_reaction):
            loads.append(Settlement(hull.index, lost / hull.k - hull.fitted_reaction / hull.intact_k))
        elif lost:
            loads.append(DistributedLoad(bridge.positions[hull.index], bridge.positions[hull.index + 1], lost, lost))
    return LoadCase(PERMANENT, tuple(loads)) if loads else None
