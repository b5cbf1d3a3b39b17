"""Numbers and distances that must name a place on the bridge."""

from reportgen.model.bridge import Bridge
from reportgen.reading.wording import Refused


def span_index(bridge: Bridge, number: int) -> int:
    """The user counts spans from 1, the model from 0."""
    if number > len(bridge.spans):
        raise Refused(f"wanted a span from 1 to {len(bridge.spans)}, but got {number}", key="span")
    return number - 1


def support_index(bridge: Bridge, number: int, key: str = "") -> int:
    if number > len(bridge.spans):
        text = f"wanted a support from 0 to {len(bridge.spans)}, but got {number}"
        raise Refused(text, "Supports count from 0.", key=key)
    return number


def extent(bridge: Bridge, span: int | None) -> tuple[float, float]:
    """The ends of a span, or of the whole bridge."""
    if span is None:
        return 0.0, bridge.length
    index = span_index(bridge, span)
    return bridge.positions[index], bridge.positions[index + 1]


def position(bridge: Bridge, distance: float, span: int | None = None, key: str = "") -> float:
    """The x from support 0. A position that cannot be told from a support's is that support's."""
    start, end = extent(bridge, span)
    x = start + distance
    support = bridge.support_at(x)
    if support is not None:
        x = bridge.positions[support]
    if start <= x <= end:
        return x
    if span is None:
        raise Refused(f"{distance:.12g} is off the bridge, which runs from 0 to {end:.12g}", key=key)
    raise Refused(
        f"{distance:.12g} is outside span {span}, which runs from 0 to {end - start:.12g}",
        "With span, distances count from the start of that span; without it, from support 0.",
        key=key,
    )
