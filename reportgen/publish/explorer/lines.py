"""The engine's influence lines, packed small.

A line is `[first element, scale, [a0, a1, …], [a0, …], …]`: on each element from the first, scale · Σ aₖ·tᵏ with t from
0 to 1. The coefficients are whole numbers, which grow shorter as the line dies away. Zeros at either end are left out.
"""

from typing import Any

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.engine.beam import Beam
from reportgen.engine.elements import M, V, W
from reportgen.engine.traffic.bundles import BLOCK, Bundle
from reportgen.engine.traffic.maker import LineMaker
from reportgen.publish.outline import Json

RESOLUTION = 1e-9  # of a line's largest coefficient; the page shows six figures at most
_DIGITS = 12  # of a transfer polynomial
Packed = list[Any]


def element_lines(maker: LineMaker, element: int) -> list[Packed]:
    """The lines of w, turn, V and M at the element's start, from which those of all its sections are blended."""
    block = maker.block(element // BLOCK)
    first = block.parts * (element - block.first)
    return [_packed(maker.beam, block.states, row) for row in range(first, first + block.parts)]


def reaction_line(maker: LineMaker, support: int) -> Packed:
    elements = maker.beam.elements
    node = int(elements.nodes[support])
    block = maker.block(min(node, len(elements) - 1) // BLOCK)
    return _packed(maker.beam, block.states, block.parts * block.count + node - block.first)


def blending(maker: LineMaker, element: int) -> Json:
    """Polynomials in t, one for each part of the state at the element's start.

    `transfer` gives that part's weight in an effect at t. `local` is what a unit load at t adds to that part's line, if
    the load stands left of the section.
    """
    elements, block = maker.beam.elements, maker.block(element // BLOCK)
    length = float(elements.length[element])
    series = elements.series(np.array([element]), np.zeros(1))[0, :, :, : block.parts]
    return {
        "transfer": {effect: _in_t(series[:, row].T, length) for effect, row in (("M", M), ("V", V), ("w", W))},
        "local": _in_t(block.local[element - block.first], length),
    }


def reach(line: Packed) -> range:
    """The elements on which the line is not zero."""
    return range(line[0], line[0] + len(line) - 2)


def _in_t(polynomials: Floats, length: float) -> list[list[float]]:
    rows = polynomials * length ** np.arange(polynomials.shape[1])
    rows *= np.abs(rows) > 10.0**-_DIGITS * np.abs(rows).max(axis=1, keepdims=True)
    return [_trimmed([float(f"{value:.{_DIGITS}g}") for value in row]) for row in rows]


def _packed(beam: Beam, bundle: Bundle, row: int) -> Packed:
    line = bundle.lines[row]
    by_element = (line * beam.elements.length[bundle.reached] ** np.arange(len(line))[:, None]).T
    scale = float(f"{RESOLUTION * np.abs(by_element).max():.0e}")
    if not scale:
        return [int(bundle.low), 0]
    whole = np.rint(by_element / scale).astype(np.int64)
    alive = np.flatnonzero(whole.any(axis=1))
    return [int(bundle.low + alive[0]), scale, *map(_trimmed, whole[alive[0] : alive[-1] + 1].tolist())]


def _trimmed(coefficients: list[float]) -> list[float]:
    while coefficients and not coefficients[-1]:
        coefficients.pop()
    return coefficients
