"""Any linear effect as a blend of the basic ones, and many of them at many sections."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.engine.arrays import Floats, Indices, Mask, spread
from reportgen.model.bridge import Section
from reportgen.model.project import Effect

Blend = tuple[tuple[Effect, float], ...]  # Σ weight · effect, all at one section
AT_SUPPORTS: tuple[Effect, ...] = ("R", "kink", "torque")  # their section is the one beside the support
OF_TWIST: tuple[Effect, ...] = ("heel", "T", "torque")


def alone(effect: Effect) -> Blend:
    return ((effect, 1.0),)


def twists(blend: Blend) -> bool:
    return any(effect in OF_TWIST for effect, _ in blend)


@dataclass(frozen=True)
class Sections:
    """What to maximise: sense · blend at a section. `blend` holds indices into `blends`."""

    blends: tuple[Blend, ...]
    blend: Indices
    sense: Indices
    span: Indices
    offset: Floats
    side: Indices

    def __len__(self) -> int:
        return len(self.blend)

    def __getitem__(self, chosen: Indices | Mask | slice) -> "Sections":
        place = self.span[chosen], self.offset[chosen], self.side[chosen]
        return Sections(self.blends, self.blend[chosen], self.sense[chosen], *place)

    @property
    def _columns(self) -> tuple[Indices, Indices, Indices, Floats, Indices]:
        return self.blend, self.sense, self.span, self.offset, self.side

    @property
    def support(self) -> Indices:
        return self.span + (self.side < 0)

    def weights(self, effects: Sequence[Effect]) -> Floats:
        """Shape (sections, effects), times the sense."""
        table = np.array([[own.get(effect, 0.0) for effect in effects] for own in map(dict, self.blends)])
        return table.reshape(-1, len(effects))[self.blend] * self.sense[:, None]  # type: ignore[no-any-return]

    def by_effect(self) -> Iterator[tuple[Effect, Indices, Floats]]:
        """Each effect that occurs, the sections that hold it, and its weights there times the sense."""
        effects = list(dict.fromkeys(effect for blend in self.blends for effect, _ in blend))
        for effect, weights in zip(effects, self.weights(effects).T if effects else (), strict=True):
            if (chosen := weights.nonzero()[0]).size:
                yield effect, chosen, weights[chosen]

    @staticmethod
    def of(blends: Sequence[Blend], *columns: Floats | Indices | int) -> "Sections":
        """From the columns blend, sense, span, offset and side, which broadcast against each other."""
        return Sections(tuple(blends), *spread(*columns))

    @staticmethod
    def listed(rows: Sequence[tuple[Blend, int, Section]]) -> "Sections":
        table: dict[Blend, int] = {}
        whole = [(table.setdefault(b, len(table)), sense, at.span, at.side) for b, sense, at in rows]
        blend, sense, span, side = np.array(whole, dtype=np.intp).reshape(-1, 4).T
        return Sections(tuple(table), blend, sense, span, np.array([at.offset for *_, at in rows], dtype=float), side)

    @staticmethod
    def joined(parts: Sequence["Sections"]) -> "Sections":
        table: dict[Blend, int] = {}
        renumbered = [np.array([table.setdefault(b, len(table)) for b in p.blends], dtype=np.intp) for p in parts]
        rows = ((numbers[p.blend], *p._columns[1:]) for p, numbers in zip(parts, renumbered, strict=True))
        return Sections(tuple(table), *map(np.concatenate, zip(*rows, strict=True)))
