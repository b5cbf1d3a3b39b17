"""What a diagram along the bridge can show. Each x is measured from support 0, and NaN leaves a gap."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.engine.traffic.placement import Placement
from reportgen.model.bridge import Bridge

Numbers = Sequence[float] | Floats


@dataclass(frozen=True)
class Curve:
    """Any number of values; a grid is read span by span. A `secondary` curve is thin and broken, for comparison."""

    x: Numbers
    values: Numbers
    label: str = ""
    filled: bool = False
    secondary: bool = False


@dataclass(frozen=True)
class Band:
    """An envelope. `x_least` is for least values that do not stand at `x`."""

    x: Numbers
    greatest: Numbers
    least: Numbers
    label: str = ""
    secondary: bool = False
    x_least: Numbers | None = None


@dataclass(frozen=True)
class Bars:
    """From the least to the greatest value at single places, such as supports. Without `least`, from zero."""

    x: Numbers
    greatest: Numbers
    least: Numbers | None = None
    label: str = ""
    secondary: bool = False


@dataclass(frozen=True)
class Limit:
    """A heavy dashed line. One that is far beyond all values is named under the plot, and not drawn."""

    x: Numbers
    values: Numbers
    label: str = ""

    @classmethod
    def level(cls, bridge: Bridge, value: float, label: str = "") -> "Limit":
        return cls((0.0, bridge.length), (value, value), label)

    @classmethod
    def by_span(cls, bridge: Bridge, values: Sequence[float | None], label: str = "") -> "Limit":
        return cls(np.repeat(bridge.positions, 2)[1:-1], np.repeat(np.array(values, dtype=float), 2), label)

    @classmethod
    def at_supports(cls, bridge: Bridge, values: Sequence[float | None], label: str = "") -> "Limit":
        """A short line over each support that has a value."""
        half = min(bridge.length / 50, 0.4 * bridge.length / len(bridge.spans))
        x = np.clip(np.add.outer(bridge.positions, [-half, half, half]), 0.0, bridge.length)
        return cls(x, np.outer(np.array(values, dtype=float), [1.0, 1.0, np.nan]), label)


@dataclass(frozen=True)
class Mark:
    """A dot, with its value or this text. `side` is +1 to write towards greater values, and −1 towards lesser."""

    x: float
    value: float
    text: str = ""
    failed: bool = False  # red and ringed; let the text say so too
    side: int = 0


@dataclass(frozen=True)
class Standing:
    """Traffic, drawn over the first curve, which is its influence line."""

    placement: Placement


Series = Curve | Band | Bars | Limit | Mark | Standing


@dataclass(frozen=True)
class Diagram:
    """One effect. Unless it has marks of its own, its greatest and least values are marked.

    The plot adds to the title which way is positive: `positive` may say what that means, such as "sagging".
    If no value is larger than `rounding`, the diagram becomes the sentence that it is zero everywhere.
    """

    title: str
    series: Sequence[Series]
    downward: bool = False
    positive: str = ""
    height: float = 52.0  # in points
    rounding: float = 0.0
    from_zero: bool = True
    factor: float = 1.0  # from the unit of the values to that of the title
