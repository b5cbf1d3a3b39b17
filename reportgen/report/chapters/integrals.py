"""Exact areas under a solution's curves, span by span."""

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.engine.solution import Solution
from reportgen.model.project import Effect


def areas(solution: Solution, effect: Effect) -> Floats:
    """∫effect dx over each span."""
    coefficients = solution.curve(effect)
    powers = np.arange(1, len(coefficients) + 1)[:, None]
    return np.add.reduceat((coefficients * solution.length**powers / powers).sum(axis=0), solution.first)


def bedding_forces(solution: Solution) -> Floats:
    """∫p dx under each span."""
    spans = solution.beam.bridge.spans
    return areas(solution, "p") if any(span.k for span in spans) else np.zeros(len(spans))
