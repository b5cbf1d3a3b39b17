"""The worst that a traffic entry does at any sections, and how it stands to do so."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from reportgen.engine.arrays import Floats, Indices, Mask
from reportgen.engine.beam import Beam
from reportgen.engine.blends import OF_TWIST, Blend, Sections, twists
from reportgen.engine.traffic import bundles
from reportgen.engine.traffic.across import Kind, LayoutTrial, Surfaces
from reportgen.engine.traffic.ceiling import Ceiling
from reportgen.engine.traffic.lines import Lines
from reportgen.engine.traffic.maker import LineMaker, batches
from reportgen.engine.traffic.mirror import folded
from reportgen.engine.traffic.placement import Placement
from reportgen.engine.traffic.trial import Trial
from reportgen.engine.twist.chain import Chain
from reportgen.model.project import Effect
from reportgen.model.traffic import Traffic

SAME_SECTION = 13  # decimals of a span's length; sections that agree in these differ by rounding alone


class Envelopes:
    """Each value is searched for once and kept, since combinations, checks and ratings ask for the same sections."""

    def __init__(self, beam: Beam) -> None:
        self.beam, self.makers = beam, [LineMaker(bundles.bending(beam), beam.corners)]
        self._upright: Envelopes | None = None
        self._numbers: dict[Blend, int] = {}
        self._known: dict[Hashable, tuple[Floats, Floats]] = {}  # by the loads: sorted keys, and their values

    def twisted(self, chain: Chain) -> "Envelopes":
        """The same with heel and torque. Effects of bending alone are still found, and kept, here."""
        found = Envelopes(self.beam)
        found.makers, found._upright = [self.makers[0], LineMaker(bundles.twist(chain), self.beam.positions)], self
        return found

    def worst(self, traffic: Traffic, sections: Sections, ceiling: bool = False) -> Floats:
        """The largest sense · effect at each section, never below 0; or with `ceiling`, a quick bound above it."""
        felt, sizes = _as_felt(sections, off_centre=any(choice.layouts for choice in traffic.alternatives))
        values, twisted = np.zeros(len(sections)), _twisted(felt)
        for owner, chosen in (self._upright or self, ~twisted & (sizes > 0)), (self, twisted):
            if chosen.any():
                values[chosen] = owner._recalled(traffic, felt[chosen], ceiling)
        return values * sizes

    def _recalled(self, traffic: Traffic, sections: Sections, ceiling: bool) -> Floats:
        sections = folded(self.beam, traffic, sections)
        numbers = np.array([self._numbers.setdefault(blend, len(self._numbers)) for blend in sections.blends])
        kind = (numbers[sections.blend] * 2 + (sections.sense < 0)) * 2 + (sections.side < 0)
        share = np.round(sections.offset / self.beam.lengths[sections.span], SAME_SECTION)
        keys = kind * len(self.beam.lengths) + sections.span + 1j * share  # complex numbers sort as pairs
        known, values = self._known.get((traffic.alternatives, ceiling), (np.array([np.inf + 0j]), np.zeros(1)))
        new = np.flatnonzero(known[np.searchsorted(known, keys)] != keys)
        if len(new):
            added, first = np.unique(keys[new], return_index=True)
            places = np.searchsorted(known, added)
            found = self._search(traffic, sections[new[first]], ceiling)
            known, values = np.insert(known, places, added), np.insert(values, places, found)
            self._known[traffic.alternatives, ceiling] = known, values
        return values[np.searchsorted(known, keys)]  # type: ignore[no-any-return]

    def _search(self, traffic: Traffic, sections: Sections, ceiling: bool) -> Floats:
        values = np.zeros(len(sections))
        for chosen, lines in batches(self.makers, sections):
            asked = traffic, lines, sections[chosen]
            trials = self._trials(*asked, Ceiling) if ceiling else self._trials(*asked, Trial)
            values[chosen] = reduce(np.maximum, [trial.values for trial in trials])
        return values

    def placements(self, traffic: Traffic, sections: Sections) -> list[Placement]:
        """Their ordinates are those of the whole blend, without the sense."""
        sections = replace(sections, blends=tuple(map(_without_water, sections.blends)))
        found, twisted = {}, _twisted(sections)
        for makers, members in (self.makers[:1], np.flatnonzero(~twisted)), (self.makers, np.flatnonzero(twisted)):
            for chosen, lines in batches(makers, sections[members]):
                own = sections[members[chosen]]
                trials = self._trials(traffic, lines, own, Trial)
                for line, winner in enumerate(np.argmax([trial.values for trial in trials], axis=0)):
                    found[members[chosen[line]]] = trials[winner].placement(line, int(own.sense[line]))
        return [found[index] for index in range(len(sections))]

    def _trials(
        self, traffic: Traffic, lines: Sequence[Lines], sections: Sections, kind: type[Kind]
    ) -> Sequence[Kind | LayoutTrial[Kind]]:
        everywhere = hogging = np.ones(len(sections), dtype=bool)
        if any(alternative.hogging_only for alternative in traffic.alternatives):
            moment, reaction = sections.weights(["M", "R"]).T
            inner = (sections.support > 0) & (sections.support < len(self.beam.lengths))
            hogging = (moment < 0) | ((reaction != 0) & inner)
        counts = [(choice, hogging if choice.hogging_only else everywhere) for choice in traffic.alternatives]
        if len(lines) == 1:
            return [kind(alternative, lines[0], own) for alternative, own in counts]
        surfaces = Surfaces(*lines)
        return [LayoutTrial(alternative, surfaces, own, kind) for alternative, own in counts]


def _twisted(sections: Sections) -> Mask:
    return np.array([twists(blend) for blend in sections.blends], dtype=bool)[sections.blend]


def felt_as(effect: Effect) -> Effect:
    """Traffic does not move the water."""
    return "w" if effect == "immersion" else effect


def _without_water(blend: Blend) -> Blend:
    return tuple((felt_as(effect), weight) for effect, weight in blend if effect != "M_plan")


def _as_felt(sections: Sections, off_centre: bool) -> tuple[Sections, Floats]:
    """The same sections with blends that traffic cannot tell apart made one, and the size by which each was divided.

    The first weight becomes 1. Traffic runs on whichever side is worse, so the sign of twist makes no difference.
    """
    blends, leads, either_way = [], [], []
    for given in sections.blends:
        terms = [term for term in _without_water(given) if term[1] and (off_centre or term[0] not in OF_TWIST)]
        lead = terms[0][1] if terms else 0.0
        blends.append(tuple((e, abs(weight / lead) if e in OF_TWIST else weight / lead) for e, weight in terms))
        leads.append(lead)
        either_way.append(all(effect in OF_TWIST for effect, _ in terms))
    sizes = np.array(leads)[sections.blend]
    sense: Indices = np.where(np.array(either_way)[sections.blend], 1, np.where(sizes < 0, -1, 1) * sections.sense)
    return replace(sections, blends=tuple(blends), sense=sense), np.abs(sizes)
