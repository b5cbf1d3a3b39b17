"""The engine's influence lines, packed small.

A line is `[first span, scale, a0, a1, a2, a3, a0, …]`: on each span from the first, scale · Σ aₖ·tᵏ with t from 0 to 1.
The coefficients are whole numbers, which grow shorter as the line dies away. Spans where it is dead are left out.
"""

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.engine.traffic.bundles import BLOCK, Block
from reportgen.engine.traffic.maker import LineMaker

RESOLUTION = 1e-9
Packed = list[float]


def span_lines(maker: LineMaker, span: int) -> list[Packed]:
    """Those of M, V, w and slope at the span's start, from which the lines of all its sections are blended."""
    block = maker.block(span // BLOCK)
    return [_packed(maker, block, block.states.lines[4 * (span - block.first) + part]) for part in (3, 2, 0, 1)]


def reaction_line(maker: LineMaker, support: int) -> Packed:
    block = maker.block(maker.beam.bridge.beside(support).span // BLOCK)
    return _packed(maker, block, block.states.lines[4 * block.count + support - block.first])


def reach(line: Packed) -> range:
    return range(int(line[0]), int(line[0]) + (len(line) - 2) // 4)


def _packed(maker: LineMaker, block: Block, cubics: Floats) -> Packed:
    by_span = (cubics[:4] * maker.beam.elements.length[block.states.reached] ** np.arange(4)[:, None]).T
    scale = float(f"{RESOLUTION * np.abs(by_span).max():.0e}")
    if not scale:
        return [block.first, 0]
    whole = np.rint(by_span / scale).astype(np.int64)
    alive = np.flatnonzero(whole.any(axis=1))
    return [block.states.low + int(alive[0]), scale, *whole[alive[0] : alive[-1] + 1].ravel().tolist()]
