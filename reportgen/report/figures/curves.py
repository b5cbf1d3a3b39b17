"""Results as points to draw."""

from collections.abc import Callable, Iterable

import numpy as np

from reportgen.engine.arrays import Floats, Indices
from reportgen.engine.solution import Solution
from reportgen.model.bridge import STATIONS, Bridge
from reportgen.model.project import Effect

SMOOTH = 2e-3  # of a curve's range: a straight line that is this close to it looks the same
MOST_HALVINGS = 11  # after which a jump is less than a hair wide
POINTS_ALONG = 300  # to begin with
SHORT_BRIDGE = 16  # supports; no plot of it is cropped

Evaluator = Callable[[Indices, Floats, Indices], Floats]  # from spans, offsets and sides


def traced(bridge: Bridge, evaluate: Evaluator, also: Iterable[float] = ()) -> tuple[Floats, Floats, Indices]:
    """x, the values and their spans, with more points where the curve bends or jumps, and at each x of `also`."""
    lengths, starts = np.array([span.length for span in bridge.spans]), np.array(bridge.positions[:-1])
    shares = np.linspace(0.0, 1.0, 2 * int(np.clip(POINTS_ALONG / len(lengths) / 2, 2, 16)) + 1)
    sections = [bridge.section_at(x) for x in also]
    span = np.r_[np.repeat(np.arange(len(lengths)), len(shares)), [own.span for own in sections]].astype(np.intp)
    offset = np.r_[np.outer(lengths, shares).ravel(), [own.offset for own in sections]]
    order = np.lexsort((offset, span))
    span, offset = span[order], offset[order]
    values = evaluate(span, offset, np.where(offset < lengths[span], 1, -1))
    allowed = SMOOTH * max(np.ptp(values), np.abs(values).max())
    to_halve = np.flatnonzero((span[1:] == span[:-1]) & (offset[1:] > offset[:-1]))
    for _ in range(MOST_HALVINGS):
        if not len(to_halve) or len(span) > 8 * len(order):  # rounding errors alone would never become smooth
            break
        middle = (offset[to_halve] + offset[to_halve + 1]) / 2
        found = evaluate(span[to_halve], middle, np.ones(len(middle), dtype=np.intp))
        rough = np.abs(found - (values[to_halve] + values[to_halve + 1]) / 2) > allowed
        at = to_halve[rough] + 1
        span, offset = np.insert(span, at, span[at]), np.insert(offset, at, middle[rough])
        values, added = np.insert(values, at, found[rough]), at + np.arange(len(at))
        to_halve = np.column_stack([added - 1, added]).ravel()
    return starts[span] + offset, values, span


def sampled(solution: Solution, effect: Effect, also: Iterable[float] = ()) -> tuple[Floats, Floats]:
    """x and the values, span by span from end to end."""
    return traced(solution.beam.bridge, lambda *where: solution.values(effect, *where), also)[:2]


def stations(bridge: Bridge) -> Floats:
    """The x of every station, span by span: to go with a grid of results."""
    return np.linspace(bridge.positions[:-1], bridge.positions[1:], STATIONS, axis=1)


def is_zero(values: Floats, rounding: float = 0.0) -> bool:
    """Zero everywhere, but for rounding errors of this size. Such an effect gets a sentence, not a plot."""
    return not (np.abs(values) > rounding).any()


def alive(x: Floats, values: Floats, bridge: Bridge, share: float = 2e-3) -> tuple[float, float]:
    """The spans in which a line is worth drawing: all of a short bridge, and of a long one until it has died away."""
    positions, large = bridge.positions, x[np.abs(values) >= share * np.abs(values).max()]
    if len(positions) <= SHORT_BRIDGE:
        return positions[0], positions[-1]
    first = max(int(np.searchsorted(positions, large[0])) - 2, 0)
    last = min(int(np.searchsorted(positions, large[-1])) + 1, len(positions) - 1)
    return positions[first], positions[last]
