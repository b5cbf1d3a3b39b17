"""One beam under all of a project's cases, traffic and combinations. Envelopes are found when first asked for."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reportgen.engine import governing
from reportgen.engine.arrays import Floats
from reportgen.engine.beam import Beam
from reportgen.engine.blends import AT_SUPPORTS, Blend, Sections, alone
from reportgen.engine.bounding import PeakSearch
from reportgen.engine.concavity import TrafficBounds
from reportgen.engine.effects import Effects
from reportgen.engine.governing import Position, Sum
from reportgen.engine.hulls import PERMANENT
from reportgen.engine.loading import Loading
from reportgen.engine.slots import SIDES, Target
from reportgen.engine.solution import ALONG, PEAKED, SENSES, Fields, Peak, Peaks, Solution, reaction_peak
from reportgen.engine.traffic.envelope import Envelopes
from reportgen.model.bridge import Bridge
from reportgen.model.design import Combination, FactoredAction
from reportgen.model.loads import LoadCase
from reportgen.model.project import Effect
from reportgen.model.traffic import Traffic

PEAK_KEYS = [(effect, sense) for effect in PEAKED for sense in SENSES.values()]


@dataclass(frozen=True)
class Envelope:
    bounds: dict[int, Fields]  # by sense
    peaks: Peaks


class System:
    """`permanent` is added to every combination, at factor 1. `rates` asks for finer elements, as `Beam` does."""

    def __init__(
        self,
        bridge: Bridge,
        cases: Sequence[LoadCase] = (),
        traffic: Sequence[Traffic] = (),
        combinations: Sequence[Combination] = (),
        permanent: LoadCase | None = None,
        rates: Sequence[float] | None = None,
    ) -> None:
        self.bridge, self.beam = bridge, Beam(bridge, rates)
        self.load_cases, self.permanent_case, self._combinations = tuple(cases), permanent, tuple(combinations)
        self.cases = {case.name: Solution(Loading(self.beam, case.loads)) for case in cases}
        self.permanent = Solution(Loading(self.beam, permanent.loads)) if permanent else None
        solved = self.cases | ({PERMANENT: self.permanent} if self.permanent else {})
        envelopes = Envelopes(self.beam)
        moving = {entry.name: entry for entry in traffic}
        self.effects = Effects(self.beam, solved, moving, envelopes, TrafficBounds(envelopes.makers[0]))

    def under(self, traffic: Sequence[Traffic], combinations: Sequence[Combination]) -> "System":
        """With other traffic or other combinations. The solved cases and the known envelopes are shared."""
        found = copy(self)
        for stale in "traffic", "combinations", "positions":
            vars(found).pop(stale, None)
        found._combinations = tuple(combinations)
        found.effects = replace(self.effects, traffic={entry.name: entry for entry in traffic})
        return found

    @cached_property
    def traffic(self) -> dict[str, Envelope]:
        return {
            name: self._envelope([[FactoredAction(name, (1.0, 1.0))]], PEAKED[:-1]) for name in self.effects.traffic
        }

    @cached_property
    def combinations(self) -> dict[str, Envelope]:
        found = {c.name: self._envelope(self.effects.groups(c), ALONG) for c in self._combinations}
        # The flooded share of a span no longer carries its share of the hull's weight.
        lost = np.array([[own.flooded * (own.weight or 0.0) if (own := s.hull) else 0.0] for s in self.bridge.spans])
        for fields in (fields for envelope in found.values() for fields in envelope.bounds.values() if lost.any()):
            fields["p"] = fields["p"] - lost
        return found

    @cached_property
    def positions(self) -> dict[str, dict[tuple[Effect, int], Position]]:
        found = {}
        for name, entry in self.effects.traffic.items():
            peaks = [self.traffic[name].peaks[key] for key in PEAK_KEYS]
            found[name] = dict(zip(PEAK_KEYS, governing.positions(self.effects, entry, peaks), strict=True))
        return found

    def sums(self, combination: Combination, peaks: Sequence[Peak]) -> list[Sum]:
        return governing.sums(self.effects, combination, peaks)

    def _envelope(self, groups: Sequence[Sequence[FactoredAction]], peaked: Sequence[Effect]) -> Envelope:
        beam, keys = self.beam, [(effect, sense) for effect in peaked for sense in SENSES.values()]
        bedding = beam.elements.by_span(beam.elements.k)[:, None]
        along: list[Effect] = [*ALONG, "immersion"] if bedding.any() else [*ALONG]
        targets = [Target([alone(effect)] * len(beam.lengths), sense) for effect, sense in keys]
        wanted = [places(beam, list(map(alone, along))), places(beam, [alone("R")])]
        search = PeakSearch(self.effects, groups, targets, wanted)
        grids = search.extra[: len(wanted[0])].reshape(len(along), 2, *beam.offsets.shape)
        reactions = search.extra[len(wanted[0]) :].reshape(2, -1)
        peaks: Peaks = {key: search.peak(index) for index, key in enumerate(keys)}
        bounds: dict[int, Fields] = {}
        for column, sense in enumerate(SIDES.tolist()):
            fields = bounds[sense] = {effect: sense * grids[row, column] + 0.0 for row, effect in enumerate(along)}
            fields["R"] = sense * reactions[column] + 0.0
            if "immersion" in fields:
                fields["p"] = bedding * fields.pop("immersion")
            peaks["R", sense] = reaction_peak(beam, fields["R"], sense)
        return Envelope(bounds, peaks)


def places(beam: Beam, blends: Sequence[Blend]) -> Sections:
    """For each blend and both senses, all supports if the blends belong to supports, or else all stations."""
    count, index = len(beam.lengths), np.arange(len(blends))
    if any(effect in AT_SUPPORTS for effect, _ in blends[0]):
        last = np.arange(count + 1) == count
        beside = np.arange(count + 1) - last, last * beam.lengths[-1], 1 - 2 * last
        return Sections.of(blends, index[:, None, None], SIDES[:, None], *beside)
    stations = np.arange(count)[:, None], beam.offsets, beam.station_sides
    return Sections.of(blends, index[:, None, None, None], SIDES[:, None, None], *stations)


def bounds_of(effects: Effects, combination: Combination, blend: Blend) -> dict[int, Floats]:
    """By sense, a combination's envelope of any blend: by support, or as a grid of stations."""
    beam = effects.beam
    values = effects.total(effects.groups(combination), places(beam, [blend]))
    by_support = len(values) == 2 * len(beam.positions)
    greatest, least = values.reshape(2, -1) if by_support else values.reshape(2, *beam.offsets.shape)
    return {1: greatest + 0.0, -1: 0.0 - least}
