"""What the search for peaks is to find in each span, where it starts, and how much an envelope may bend there."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.engine.arrays import Floats, Indices, Mask, spread
from reportgen.engine.blends import Blend, Sections, twists
from reportgen.engine.concavity import JUMPING, corner_sections
from reportgen.engine.effects import Effects, Named, combine, names_in
from reportgen.engine.traffic.envelope import felt_as
from reportgen.model.design import FactoredAction
from reportgen.model.project import Effect

SIDES = np.array([1, -1])


@dataclass(frozen=True)
class Target:
    """sense · blend along the beam. `blends` has one for each span, and an empty one where nothing is sought.

    Spans compete by their rank, (sense · blend + level) · scale, so that a check is refined only where it may govern.
    No peak is sought whose rank is below `enough`. With `by_span`, every span's own peak is found.
    """

    blends: Sequence[Blend]
    sense: int
    level: Floats | float = 0.0
    scale: Floats | float = 1.0
    by_span: bool = False
    enough: float = -np.inf


class Slots:
    """A slot is one target in one span. `blend`, `sense` and `span` are by slot, and `shape` is (targets, spans)."""

    def __init__(self, effects: Effects, groups: Sequence[Sequence[FactoredAction]], targets: Sequence[Target]) -> None:
        self._effects, self._groups, self._beam = effects, groups, effects.beam
        table: dict[Blend, int] = {(): 0}
        self.blend = np.array([[table.setdefault(blend, len(table)) for blend in t.blends] for t in targets]).ravel()
        self.blends, self.shape = tuple(table), (len(targets), len(self._beam.lengths))
        target, self.span = np.indices(self.shape).reshape(2, -1)
        self.sense = np.array([own.sense for own in targets])[target]
        self.traffic = [effects.traffic[name] for name in names_in(groups) if name in effects.traffic]

    def sections(self, slots: Indices, offset: Floats, side: Indices | int) -> Sections:
        return Sections.of(self.blends, self.blend[slots], self.sense[slots], self.span[slots], offset, side)

    def bounds(self) -> tuple[Floats, Mask, Mask]:
        """By slot: the most that the envelope bends down, and whether traffic can give it corners, or jumps."""
        effects, count, names = self._effects, len(self.blend), names_in(self._groups)
        dry = (self._beam.elements.by_span(self._beam.elements.k) == 0)[self.span]
        ends: list[list[Named]] = [[{name: np.zeros(count) for name in names} for _ in range(2)] for _ in range(2)]
        rough, jumping, level = np.zeros((3, count), dtype=bool)
        for effect, slots, weights in self.sections(np.arange(count), np.zeros(count), 1).by_effect():
            spans, (least, greatest) = self.span[slots], ends[effect == "M_plan"]
            for name in names:
                solution, known_as = effects.source(name, effect)
                if solution is not None:
                    both = np.array(solution.bending_range(known_as))[:, spans] * weights
                    least[name][slots] += both.min(axis=0)
                    greatest[name][slots] += both.max(axis=0)
            if effect == "V":
                level[slots] = (dry & ~self._lifted()[self.span])[slots]
            if effect != "M_plan":
                felt: Effect = "w" if effect == "sag" else felt_as(effect)
                # On a dry span, downward loads only ever bend the moment diagram one way.
                matters = ~(dry[slots] & (weights < 0)) if effect == "M" else ~level[slots]
                for entry in self.traffic:
                    bound = effects.bounds.of(entry, felt)[spans] * np.abs(weights) * matters
                    least[entry.name][slots] += bound
                    greatest[entry.name][slots] += bound
                cornered = slots[matters & effects.bounds.rough(felt)[spans]]
                rough[cornered] = True
                jumping[cornered] |= felt in JUMPING
        bending = np.maximum(sum(combine(self._groups, *pair) for pair in ends), 0.0)
        return bending * ~level, rough, jumping

    def _lifted(self) -> Mask:
        """By span: where a distributed load may act upward. Elsewhere V only falls, and peaks at an interval's end."""
        cases, none = self._effects.cases, (np.zeros(self.shape[1]),) * 2
        ranges = {name: cases[name].bending_range("M") if name in cases else none for name in names_in(self._groups)}
        return combine(self._groups, *({name: -pair[end] for name, pair in ranges.items()} for end in (0, 1))) > 0

    def first_points(self, rough: Mask, jumping: Mask) -> tuple[Indices, Floats, Indices]:
        """The stations, both sides of every change in a case's load, and the corners of the traffic's envelopes."""
        beam, effects, sought = self._beam, self._effects, self.blend > 0
        slots = np.flatnonzero(sought)
        parts = [(slots[:, None], beam.offsets[self.span[slots]], beam.station_sides)]

        def add(span: Indices, offset: Floats, wanted: Mask, side: int) -> None:
            inside = (offset > beam.bridge.tolerance) & (offset < beam.lengths[span] - beam.bridge.tolerance)
            target, place = np.nonzero(wanted.reshape(self.shape)[:, span] & inside)
            parts.append((target * self.shape[1] + span[place], offset[place], np.array(side)))

        add(beam.elements.span, beam.elements.offset, sought, 1)
        solutions = (
            own.get(n) for n in names_in(self._groups) for own in (effects.cases, effects.twisted, effects.in_plan)
        )
        if changes := sorted({place for solution in solutions if solution for place in solution.changes}):
            spans, offsets = map(np.array, zip(*changes, strict=True))
            for side in SIDES:
                add(spans, offsets, sought, side)
        twisted = np.array([twists(blend) for blend in self.blends])[self.blend]
        for maker, own in zip(effects.envelopes.makers, (~twisted, twisted), strict=False):
            for entry in self.traffic if (rough & own).any() else ():
                x = corner_sections(maker, entry)
                span = np.searchsorted(beam.positions, x) - 1
                add(span, x - beam.positions[span], rough & own, 1)
                add(span, x - beam.positions[span], jumping & own, -1)
        columns = zip(*(spread(*part) for part in parts), strict=True)
        slots, offset, side = map(np.concatenate, columns)
        order = np.lexsort((side, offset, slots))
        return slots[order], offset[order], side[order]
