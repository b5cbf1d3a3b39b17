"""The influence line of any effect at any section, as a blend of the lines of its span's start."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.engine import polynomials
from reportgen.engine.arrays import Floats, Indices, Mask
from reportgen.engine.beam import Beam, W
from reportgen.engine.influence import UNIT_JUMPS
from reportgen.engine.solution import ALONG, Peak
from reportgen.engine.traffic.lines import ROUNDING, Lines
from reportgen.model.project import Effect

EFFECTS: tuple[Effect, ...] = (*ALONG, "R")
MOMENT, SHEAR, DEFLECTION, GRADIENT, REACTION = range(5)
BLOCK = 32
PIECES_AT_ONCE = 60_000  # keeps the arrays in the processor's cache


@dataclass(frozen=True)
class Sections:
    """What to maximise: sense · effect at a section. A reaction's section is the one beside its support."""

    effect: Indices
    sense: Indices
    span: Indices
    offset: Floats
    side: Indices

    def __len__(self) -> int:
        return len(self.effect)

    def __getitem__(self, chosen: Indices | Mask | slice) -> "Sections":
        return Sections(*(column[chosen] for column in vars(self).values()))

    @property
    def support(self) -> Indices:
        return self.span + (self.side < 0)

    @staticmethod
    def of(*columns: Floats | Indices | int) -> "Sections":
        """From columns that broadcast against each other."""
        return Sections(*(column.ravel() for column in np.broadcast_arrays(*columns)))

    @staticmethod
    def joined(parts: Sequence["Sections"]) -> "Sections":
        return Sections(*(np.concatenate(columns) for columns in zip(*(vars(p).values() for p in parts), strict=True)))

    @staticmethod
    def at(peaks: Sequence[Peak]) -> "Sections":
        rows = [(EFFECTS.index(p.effect), p.sense, p.section.span, p.section.offset, p.section.side) for p in peaks]
        return Sections(*map(np.array, zip(*rows, strict=True)))


class Block:
    """For a run of spans, the lines of M, V, w and slope at each one's start, and those of the reactions.

    `cubics` has the shape (spans + supports, 4 lines, 4 coefficients, spans reached); a reaction is a row's first.
    """

    def __init__(self, beam: Beam, first: int) -> None:
        self.first, self.count = first, min(BLOCK, len(beam.lengths) - first)
        count, own = self.count, np.arange(self.count)
        # One more span on either side takes the other half of the outer supports' settlements.
        low, high = max(first - 1, 0), min(first + count + 1, len(beam.lengths))
        at_starts, at_ends = np.zeros((2, high - low, 4, 5 * count + 1))
        for index, effect in enumerate(ALONG):
            part, size = UNIT_JUMPS[effect]
            at_starts[own + first - low, part, 4 * own + index] = size
        for column, support in enumerate(range(first, first + count + 1), start=4 * count):
            if beam.bridge.supports[support].holds:
                at_starts[support - low : support - low + 1, W, column] = 1.0
                at_ends[max(support - 1 - low, 0) : support - low, W, column] = -1.0
        self.low, states = beam.respond(at_starts, at_ends, low, truncate=True)
        self.reached = slice(self.low, self.low + len(states))
        w, slope, shear, moment = states.transpose(1, 2, 0)
        EI = beam.EI[self.reached]
        cubics = np.stack([w, slope, moment / (-2 * EI), shear / (-6 * EI)], axis=1)
        self.cubics = np.zeros((2 * count + 1, 4, 4, len(states)))
        self.cubics[:count] = cubics[: 4 * count].reshape(count, 4, 4, -1)
        self.cubics[count:, 0] = cubics[4 * count :]
        powers = beam.lengths[self.reached] ** np.arange(4)[:, None]
        self.sizes = (np.abs(self.cubics) * powers).sum(axis=2).max(axis=2)


class LineMaker:
    def __init__(self, beam: Beam) -> None:
        self.beam = beam
        # Enough for any bridge whose lines die away; where they do not, memory is bounded and blocks are made again.
        self._capacity = 4_000_000
        self._blocks: dict[int, Block] = {}

    def block(self, index: int) -> Block:
        if index in self._blocks:
            return self._blocks[index]
        block = Block(self.beam, index * BLOCK)
        if self._capacity > 0:
            self._blocks[index] = block
            self._capacity -= block.cubics.size // 8
        return block

    def blocks(self) -> Iterator[Block]:
        return map(self.block, range(-(-len(self.beam.lengths) // BLOCK)))

    def batches(self, sections: Sections) -> Iterator[tuple[Indices, Lines]]:
        """The lines of these sections, some at a time, with the indices of those in each batch."""
        order = np.argsort(sections.span // BLOCK, kind="stable")
        numbers = sections.span[order] // BLOCK
        for members in np.split(order, np.flatnonzero(np.diff(numbers)) + 1) if len(order) else ():
            block = self.block(int(sections.span[members[0]]) // BLOCK)
            size = max(PIECES_AT_ONCE // block.cubics.shape[-1], 1)
            for start in range(0, len(members), size):
                chosen = members[start : start + size]
                yield chosen, self._blend(block, sections[chosen])

    def _blend(self, block: Block, sections: Sections) -> Lines:
        beam, count, every = self.beam, len(sections), np.arange(len(sections))
        weights, local = _section_terms(sections, beam.EI[sections.span])
        row = np.where(sections.effect == REACTION, block.count + sections.support, sections.span) - block.first
        cubics = (weights[:, None] @ block.cubics[row].reshape(count, 4, -1)).reshape(count, 4, -1).transpose(1, 0, 2)

        # Columns: the zero piece, the spans with the section's own in two parts, the zero piece.
        own, reached = sections.span - block.low, cubics.shape[2]
        right = np.arange(reached) > own[:, None]
        coefficients = np.zeros((4, count, reached + 3))
        np.copyto(coefficients[:, :, 1:-2], cubics, where=~right)
        np.copyto(coefficients[:, :, 2:-1], cubics, where=right)
        whole = cubics[:, every, own]
        coefficients[:, every, own + 1] = whole + local
        coefficients[:, every, own + 2] = polynomials.shifted(whole, sections.offset)
        source = np.arange(block.low - 1, block.low + reached + 2) - (np.arange(reached + 3) > own[:, None] + 1)
        start, length = beam.positions[source], np.append(beam.lengths, 0.0)[source]
        start[:, 0] = -beam.bridge.length
        length[:, 0] = length[:, -1] = 0.0
        x = beam.positions[sections.span] + sections.offset
        start[every, own + 2] = np.minimum(x, beam.positions[sections.span + 1])
        length[every, own + 1] = sections.offset
        length[every, own + 2] -= sections.offset

        # Where the terms cancel, as they do for the moment at a hinge, what is left is rounding.
        noise = ROUNDING * (np.abs(weights) * block.sizes[row]).sum(axis=1)
        size = polynomials.evaluate(np.abs(coefficients), length)
        coefficients *= size > noise[:, None]
        line = np.repeat(every, reached + 3)
        bridge = beam.bridge.length, beam.corners, float(beam.lengths.min())
        return Lines(line, start.ravel(), length.ravel(), coefficients.reshape(4, -1), x, sections.side, *bridge)


def _section_terms(sections: Sections, EI: Floats) -> tuple[Floats, Floats]:
    """The weights of the four lines, and the cubic that a load between the span's start and the section adds."""
    x, effect = sections.offset, sections.effect
    zero, one = np.zeros_like(x), np.ones_like(x)
    a, b, c = x / EI, x * x / (2 * EI), x * x * x / (6 * EI)
    terms = np.array(
        [
            [one, x, zero, zero, -x, one, zero, zero],
            [zero, one, zero, zero, -one, zero, zero, zero],
            [-b, -c, one, x, c, -b, a / 2, -1 / (6 * EI)],
            [-a, -b, zero, one, b, -a, 1 / (2 * EI), zero],
            [one, zero, zero, zero, zero, zero, zero, zero],
        ]
    )[effect, :, np.arange(len(x))]
    terms *= sections.sense[:, None]
    return terms[:, :4], terms[:, 4:].T
