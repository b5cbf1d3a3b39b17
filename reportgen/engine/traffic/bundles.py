"""The few influence lines from which those of all sections in a run of elements are blended.

By Betti's theorem, the line of each part of the state is the shape under a unit jump in the part that does work on it.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.engine.arrays import Floats, Indices, Mask
from reportgen.engine.beam import Beam
from reportgen.engine.elements import BETTI, M, V, W
from reportgen.engine.solution import ALONG
from reportgen.engine.twist.chain import Chain
from reportgen.model.project import Effect

BLOCK = 32  # elements whose lines are solved together
_Jump = tuple[int, int, int, float]  # the line's number, the node, the part of the state, the size


@dataclass(frozen=True)
class Source:
    """Bending or twist, as far as influence lines need it. See `Beam`, `Elements` and `Chain` for the functions."""

    beam: Beam
    along: tuple[Effect, ...]  # what `readings` reads off the state
    reaction: Effect
    holds: Mask  # by support
    betti: Floats
    respond: Callable[[Floats, Floats, int, bool], tuple[int, Floats]]
    transfer: Callable[[Indices, Floats, int], Floats]
    readings: Callable[[Indices], Floats]
    shapes: Callable[[slice], Floats]


def bending(beam: Beam) -> Source:
    own, holds = beam.elements, np.isfinite(beam.from_left.flexibilities)
    return Source(beam, ALONG, "R", holds, BETTI, beam.respond, own.transfer, own.readings, own.shapes.__getitem__)


def twist(chain: Chain) -> Source:
    betti, holds = np.array([[0.0, 1.0], [-1.0, 0.0]]), chain.at_supports != 0
    return Source(
        chain.beam, ("heel", "T"), "torque", holds, betti, chain.respond, chain.transfer, _as_is, chain.shapes
    )


def _as_is(element: Indices) -> Floats:
    return np.broadcast_to(np.eye(2), (len(element), 2, 2))


@dataclass(frozen=True)
class Bundle:
    """`lines` has the shape (lines, powers, elements reached), and no ordinate of a line is above its size."""

    low: int
    lines: Floats
    sizes: Floats

    @property
    def reached(self) -> slice:
        return slice(self.low, self.low + self.lines.shape[2])


class ElementBlock:
    """The elements from `first` on, and the nodes at their ends."""

    def __init__(self, source: Source, first: int) -> None:
        self.source, self.first = source, first
        self.count, self.parts = min(BLOCK, len(source.beam.elements) - first), len(source.betti)
        nodes = source.beam.elements.nodes
        self._supports = range(*np.searchsorted(nodes, [first, first + self.count + 1]))

    @cached_property
    def states(self) -> Bundle:
        """The lines of the state at each element's start, and after them that of each node's reaction."""
        size, nodes = self.parts, self.source.beam.elements.nodes
        units = [(index, part, self.source.betti[part, index]) for part, index in np.argwhere(self.source.betti)]
        starts = [
            (size * own + index, self.first + own, part, unit)
            for own in range(self.count)
            for index, part, unit in units
        ]
        held = (int(nodes[r]) for r in self._supports if self.source.holds[r])
        slips = [(size * self.count + node - self.first, node, W, 1.0) for node in held]
        return self._solve((size + 1) * self.count + 1, starts + slips, _opposed(slips))

    @cached_property
    def local(self) -> Floats:
        """Shape (elements, parts, powers): what a unit load between an element's start and the section adds."""
        return self.source.betti @ self.source.shapes(slice(self.first, self.first + self.count))

    @cached_property
    def kinks(self) -> Bundle:
        """By node."""
        count = len(self.source.beam.elements)
        inner = range(max(self.first, 1), min(self.first + self.count + 1, count))
        couples = [(node - self.first, node, M, -1.0) for node in inner]
        return self._solve(self.count + 1, couples, _opposed(couples))

    @cached_property
    def chord_ends(self) -> tuple[list[int], Bundle]:
        """The carried points on either side of these elements, and the lines of their deflections."""
        beam, elements = self.source.beam, self.source.beam.elements
        spans = elements.span[self.first : self.first + self.count].tolist()
        carried = sorted({r for span in spans for r in beam.bridge.chord(span)})
        loads = [(line, int(elements.nodes[r]), V, -1.0) for line, r in enumerate(carried)]
        return carried, self._solve(len(carried), loads, [load for load in loads if load[1] == len(elements)])

    def _solve(self, count: int, after: Iterable[_Jump], before: Iterable[_Jump]) -> Bundle:
        """With jumps just after nodes and just before them. Those that would be off the bridge are left out."""
        beam, source = self.source.beam, self.source
        jumps = [(0, *jump) for jump in after if jump[1] < len(beam.elements)]
        jumps += [(1, line, node - 1, part, size) for line, node, part, size in before if node > 0]
        table = np.array(jumps or [(0, 0, self.first, 0, 0.0)]).T
        end, line, element, part = table[:4].astype(np.intp)
        first = int(element.min())
        at_starts, at_ends = applied = np.zeros((2, element.max() + 1 - first, self.parts, count))
        applied[end, element - first, part, line] = table[4]
        low, states = source.respond(at_starts, at_ends, first, True)
        reached = slice(low, low + len(states))
        lines = np.ascontiguousarray((states.transpose(0, 2, 1) @ source.shapes(reached)).transpose(1, 2, 0))
        powers = beam.elements.length[reached] ** np.arange(lines.shape[1])[:, None]
        return Bundle(low, lines, (np.abs(lines) * powers).sum(axis=1).max(axis=1))


def _opposed(jumps: list[_Jump]) -> list[_Jump]:
    return [(line, node, part, -size) for line, node, part, size in jumps]
