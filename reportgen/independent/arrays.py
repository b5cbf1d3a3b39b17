"""Array types, and two small operations on them."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

# Once glibc has seen a block of this many bytes freed, it keeps smaller ones for reuse and does not hand each back to
# the system. That saves up to half the time of the stepping. The block is never touched, so it takes no memory.
np.empty(28_000_000, dtype=np.uint8)


def runs(first: Array, count: Array) -> tuple[Array, Array]:
    """For runs of consecutive integers, laid end to end: which run each belongs to, and the integer itself."""
    owner = np.arange(len(count)).repeat(count)
    return owner, np.arange(len(owner)) + (first - count.cumsum() + count)[owner]


def divided(edges: Array, parts: Array) -> Array:
    """The edges, with each interval between them cut into that many equal parts."""
    interval, part = runs(np.zeros_like(parts), parts)
    return np.append(edges[interval] + part * (np.diff(edges) / parts)[interval], edges[-1])
