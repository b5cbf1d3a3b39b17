"""The engine's results against the stiffness method's."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.checks.check import Check, control, line_subject, ordinary_ordinate
from reportgen.engine.arrays import Floats, first_max
from reportgen.engine.influence import InfluenceLine
from reportgen.engine.solution import Solution
from reportgen.independent.response import NOISE
from reportgen.independent.stiffness import StiffnessModel, water_rise
from reportgen.independent.structure import CAP, CONDITIONING
from reportgen.model.bridge import Bridge
from reportgen.model.loads import DistributedLoad, Load, Temperature
from reportgen.model.message import Message
from reportgen.model.project import Effect

__all__ = ["CAP", "Finding", "Pair", "Reading", "Recheck", "SecondOpinion"]

SERIES_NOISE = 3  # in units of NOISE: what cutting off the series of a bedded element leaves, in both routes together


@dataclass(frozen=True)
class Pair:
    """Both methods' values where the engine's is largest, and the largest difference anywhere."""

    subject: Message
    effect: Effect
    x: float
    engine: float
    stiffness: float
    difference: float
    is_line: bool


@dataclass(frozen=True)
class Reading:
    """One figure by both routes, where the engine's is largest. `difference` is the largest at any place.

    `quantity` is an effect, or one of: draught, edge draught, clearance, GM, drag. Angles are in degrees. With
    `in_plan`, it is an effect of the bridge in plan.
    """

    subject: Message
    quantity: str
    x: float
    engine: float
    second: float
    difference: float
    in_plan: bool = False


@dataclass(frozen=True)
class Finding:
    """The worst of one design check, by one route."""

    combination: str
    x: float
    value: float
    limit: float
    utilisation: float
    passed: bool


@dataclass(frozen=True)
class Recheck:
    """One design check by both routes. None is for a route that did not make it."""

    topic: str
    engine: Finding | None
    second: Finding | None
    agrees: bool


class SecondOpinion:
    def __init__(self, bridge: Bridge) -> None:
        self.model = StiffnessModel(bridge)
        self.tolerance, lengths = self.model.tolerance, self.model.elements.length
        self._lengths, self._stiffness = (lengths.min(), lengths.max()), self.model.k[:, 0, 0].max() / 12
        self._softest = max((support.flexibility for support in bridge.supports if support.holds), default=0.0)
        self.pairs: list[Pair] = []
        self.readings: list[Reading] = []
        self.rechecks: list[Recheck] = []
        self.draughts: dict[str, tuple[Floats, Floats]] = {}  # the second route's greatest, by combination

    @property
    def conclusive(self) -> bool:
        return self.model.conclusive

    def on_case(self, subject: Message, loads: tuple[Load, ...], solution: Solution, listed: bool = True) -> Check:
        if not self.conclusive:
            return inconclusive(_TITLE, subject)
        ours, theirs = solution.fields, self.model.solve(loads)
        noise, between, residuals = self._noise(loads, theirs), self._between_stations(loads), []
        for effect, values in ours.items():
            difference = float(np.abs(values - theirs[effect]).max())
            scale = max(np.abs(theirs[effect]).max(), between.get(effect, 0.0)) + noise[effect] / self.tolerance
            residuals.append(difference / scale if scale else difference)
            if listed and effect != "slope" and np.abs(values).max() + difference > noise[effect]:
                x = solution.beam.positions if effect == "R" else solution.beam.stations
                self._list(subject, effect, x, values, theirs[effect])
        return control(_TITLE, subject, np.max(residuals), 1.0, self.tolerance)

    def on_lines(self, lines: Sequence[InfluenceLine]) -> list[Check]:
        if not self.conclusive:
            return [inconclusive(_TITLE, line_subject(line.request.name)) for line in lines]
        return list(map(self._on_line, lines, self.model.influence_lines([line.request for line in lines])))

    def _on_line(self, line: InfluenceLine, theirs: Floats) -> Check:
        request, beam, subject = line.request, line.shape.beam, line_subject(line.request.name)
        self._list(subject, request.effect, beam.stations, line.ordinates, theirs, is_line=True)
        scale = max(np.abs(theirs).max(), ordinary_ordinate(beam, request.effect, request.section.span))
        return control(_TITLE, subject, self.pairs[-1].difference, scale, self.tolerance)

    def _list(
        self, subject: Message, effect: Effect, x: Floats, ours: Floats, theirs: Floats, is_line: bool = False
    ) -> None:
        at = first_max(np.abs(ours))
        difference = float(np.abs(ours - theirs).max())
        self.pairs.append(
            Pair(subject, effect, float(x.flat[at]), float(ours.flat[at]), float(theirs.flat[at]), difference, is_line)
        )

    def _between_stations(self, loads: tuple[Load, ...]) -> dict[str, float]:
        """The largest values at the elements' ends. On a long bedded span, a load may die away before any station."""
        model = self.model
        if not model.bedding.any():
            return {}
        w, turn, V, M = np.abs(model.respond(loads).states).max(axis=0)
        return {"w": w, "slope": turn, "V": V, "M": M, "p": w * model.bedding.max()}

    def _noise(self, loads: tuple[Load, ...], fields: dict[str, Floats]) -> dict[str, float]:
        """What rounding leaves in a field that is truly zero, such as the moments of a bridge that just floats up."""
        model, (shortest, longest) = self.model, self._lengths
        size = {effect: np.abs(values).max() for effect, values in fields.items()}
        curvature = sum(abs(load.curvature) for load in loads if isinstance(load, Temperature))
        movement = max(size["w"], size["slope"] * longest, curvature * longest**2, abs(water_rise(loads)))
        force = max(size["V"], size["R"], size["M"] / shortest)
        bedded = model.bedding.max() * size["w"] * longest  # what water or ground bears on one element
        bending = 6 * model.flexibility[0, 0]
        # The last digit of a force also moves the softest spring, as far as the beam lets it.
        sprung = min(self._softest, model.condition * bending)
        moved = NOISE * (movement + force * bending) + CONDITIONING * force * sprung
        forced = NOISE * (force + movement * self._stiffness + SERIES_NOISE * bedded) + _slivers(model.bridge, loads)
        tilted = moved / shortest + self.tolerance * size["w"] / longest
        pressed = model.bedding.max() * (moved + self.tolerance * size["w"])
        return {"w": moved, "slope": tilted, "V": forced, "R": forced, "M": forced * longest, "p": pressed}


def _slivers(bridge: Bridge, loads: tuple[Load, ...]) -> float:
    """The load between a support and an end of a strip that is so near as to count as the same position."""
    strips = (load for load in loads if isinstance(load, DistributedLoad))
    ends = [end for load in strips for end in ((load.start, load.start_value), (load.end, load.end_value))]
    return 2 * sum(abs(q * (x - bridge.positions[r])) for x, q in ends if (r := bridge.support_at(x)) is not None)


def inconclusive(title: Message, subject: Message | None) -> Check:
    remark = Message("inconclusive: the stiffness matrix is too ill-conditioned to judge by")
    return Check(title, subject, None, CAP, None, remark)


_TITLE = Message("Independent solution")
