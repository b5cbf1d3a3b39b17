"""Results as points to draw."""

import numpy as np

from reportgen.engine import polynomials
from reportgen.engine.arrays import Floats
from reportgen.engine.solution import Solution
from reportgen.model.project import Effect


def sampled(solution: Solution, effect: Effect) -> tuple[Floats, Floats]:
    """Each piece from end to end, so that a jump is drawn as a jump."""
    count = int(np.clip(400 / len(solution.length), 6, 32))
    u = np.linspace(0.0, 1.0, count + 1)[:, None] * solution.length
    return (solution.start + u).T.ravel(), polynomials.evaluate(solution.curves[effect], u).T.ravel()


def alive(x: Floats, values: Floats, positions: Floats, share: float = 2e-3) -> tuple[float, float]:
    """The spans in which a line is worth drawing: all of a short bridge, and of a long one until it has died away."""
    large = x[np.abs(values) >= share * np.abs(values).max()]
    if len(positions) <= 16:
        return float(positions[0]), float(positions[-1])
    first = max(int(np.searchsorted(positions, large[0])) - 2, 0)
    last = min(int(np.searchsorted(positions, large[-1])) + 1, len(positions) - 1)
    return float(positions[first]), float(positions[last])
