"""Which part of a bridge can move without bending, found by counting restraints."""

from dataclasses import dataclass
from itertools import pairwise

from reportgen.model.bridge import Bridge
from reportgen.model.message import Message


@dataclass(frozen=True)
class Mechanism:
    first: int
    last: int
    hinged: bool

    @property
    def message(self) -> Message:
        if self.hinged:
            return Message(
                "The bridge is a mechanism: the beam from support {first} to support {last} can move without bending. "
                "One more support under that part, or one hinge fewer, would hold it.",
                first=self.first,
                last=self.last,
            )
        return Message(
            "The bridge is a mechanism: the beam from support {first} to support {last} can move without bending. "
            "Two supports, or one support and a rotational restraint, would hold it.",
            first=self.first,
            last=self.last,
        )


def find_mechanism(bridge: Bridge) -> Mechanism | None:
    """The leftmost part that moves.

    A piece between hinges stands on two held points, on one and a clamp, or on water or ground under one of its spans.
    """
    supports = bridge.supports
    ends = [0, *(r for r, support in enumerate(supports) if support.hinged), len(bridge.spans)]
    pieces = list(pairwise(ends))
    held = [support.holds for support in supports]
    standing = set()
    for first, last in pieces + pieces[::-1]:
        clamped = any(support.restrains for support in supports[first : last + 1])
        bedded = any(span.k for span in bridge.spans[first:last])
        if bedded or sum(held[first : last + 1]) + clamped >= 2:
            standing.add(first)
            held[first] = held[last] = True
    moving = [piece for piece in pieces if piece[0] not in standing]
    if not moving:
        return None
    first, last = moving[0]
    for start, end in moving[1:]:
        if start == last and not held[start]:
            last = end
    return Mechanism(first, last, hinged=len(pieces) > 1)
