"""Array types, and operations on arrays that hold many groups end to end."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Indices = NDArray[np.integer[Any]]
Mask = NDArray[np.bool_]

EQUAL = 1e-11  # values that differ by less than this share differ by rounding alone


def ranges(starts: Indices, stops: Indices) -> Indices:
    """All of range(start, stop), one after another."""
    counts = stops - starts
    found: Indices = (stops - counts.cumsum()).repeat(counts)
    found += np.arange(len(found))
    return found


def spread(*columns: Floats | Indices | int) -> list[NDArray[Any]]:
    """The columns broadcast against each other, and then flattened."""
    shape = np.broadcast(*columns).shape
    return [np.full(shape, column).ravel() for column in columns]


def group_max(group: Indices, values: Floats, count: int) -> tuple[Floats, Indices]:
    """Each group's largest value and the first index that has it; −∞ and 0 for an empty group."""
    best = np.full(count, -np.inf)
    np.maximum.at(best, group, values)
    winners = (values == best[group]).nonzero()[0][::-1]
    where = np.zeros(count, dtype=np.intp)
    where[group[winners]] = winners
    return best, where


def first_max(values: Floats) -> int:
    """The first of the largest values, so that rounding does not choose between the halves of a symmetric bridge."""
    best = values.max()
    return int((values >= best - EQUAL * abs(best)).argmax())


def quotient(above: Floats, below: Floats, otherwise: Floats | float = 0.0) -> Floats:
    """above/below, and `otherwise` where below is zero."""
    found = np.full(np.broadcast(above, below, otherwise).shape, otherwise, dtype=float)
    np.divide(above, below, out=found, where=below != 0)
    return found
