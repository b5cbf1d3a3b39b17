"""The sections at which the worst place along the bridge is looked for."""

from collections.abc import Sequence

import numpy as np

from reportgen.independent.arrays import Array
from reportgen.independent.gauges import Places
from reportgen.independent.stiffness import StiffnessModel
from reportgen.model.loads import Couple, ForceAcross, PointLoad
from reportgen.model.project import Project

IN_EACH_ELEMENT = 6  # on a span of several elements, whose envelopes may wave between the stations
CLOSER = 8  # an interval that may hold the peak is cut into this many parts
NOT_WORTH_IT = 1e-4  # a gain below this share of the largest value is not looked for


def sections_to_search(project: Project, beam: StiffnessModel, more: Sequence[float]) -> Places:
    """The stations; then both sides of `more`, and of every place where a combination's envelope may have a corner."""
    elements, x = beam.elements, list(more)
    found = beam.stations
    if project.combinations:
        loads = [load for case in project.cases for load in case.loads]
        loads += [load.load for case in project.cases for load in case.across if isinstance(load, ForceAcross)]
        x += [load.x for load in loads if isinstance(load, PointLoad | Couple)]
        x += [end for entry in project.traffic for a in entry.alternatives for end in (a.start, a.end)]
        divided = np.flatnonzero(np.diff(elements.first)[elements.span] > 1)
        shares = (np.arange(IN_EACH_ELEMENT) + 0.5) / IN_EACH_ELEMENT
        offset = (elements.offset[divided, None] + elements.length[divided, None] * shares).ravel()
        found += Places(np.repeat(elements.span[divided], len(shares)), offset, np.ones(len(offset), dtype=int))
    inside = np.unique([own for own in x if 0 < own < beam.bridge.length and beam.bridge.support_at(own) is None])
    span = np.searchsorted(elements.supports, inside) - 1
    offset = inside - elements.supports[span]
    return found + Places(np.tile(span, 2), np.tile(offset, 2), np.repeat([1, -1], len(span)))


def closer(places: Places, values: Array, best: float, tolerance: float) -> Places:
    """More sections, in each interval where the values bend down enough to rise above `best` between two places.

    A parabola rises above its chord by an eighth of the interval times the fall in its slope. This allows four times
    as much.
    """
    order = np.lexsort((places.offset, places.span))
    order = order[np.isfinite(values[order])]
    span, offset, values = places.span[order], places.offset[order], values[order]
    width = np.diff(offset)
    real = np.flatnonzero((span[1:] == span[:-1]) & (width > tolerance))
    span, start, width = span[real], offset[real], width[real]
    fall = -np.diff((values[real + 1] - values[real]) / width, prepend=np.nan, append=np.nan)
    fall[1:-1][span[1:] != span[:-1]] = np.nan
    top = np.maximum(values[real], values[real + 1]) + width / 2 * np.fmax(np.fmax(fall[1:], fall[:-1]), 0.0)
    chosen = np.flatnonzero(top > best + NOT_WORTH_IT * np.abs(values).max(initial=0.0))
    offset = (start[chosen, None] + width[chosen, None] * np.arange(1, CLOSER) / CLOSER).ravel()
    return Places(np.repeat(span[chosen], CLOSER - 1), offset, np.ones(len(offset), dtype=int))
