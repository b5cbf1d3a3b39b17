"""Effects, and the envelopes of traffic for many of them at once."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.independent.arrays import Array
from reportgen.independent.gauges import Gauges, Places
from reportgen.independent.lines import Lines
from reportgen.independent.stepping import Stepper
from reportgen.independent.stiffness import StiffnessModel
from reportgen.independent.twist import TwistModel
from reportgen.model.traffic import Traffic

AT_SUPPORTS = ("R", "kink", "torque")
STOPS_AT_ONCE = 250  # sections times axles in one batch: each line is sampled at the stops of all the others
LEAST_SECTIONS = 11
ELEMENTS_AT_ONCE = 64


@dataclass(frozen=True, eq=False)
class Effect:
    """A quantity of the beam (`upright`) plus `lever` times one of the twist. In plan, one of the second beam.

    `lever` is a number, or one for each span or support.
    """

    upright: str = ""
    twisted: str = ""
    lever: Array | float = 1.0
    in_plan: bool = False
    side: int = 0  # unless 0, a quantity that runs along the beam is read only on that side of each support

    @property
    def at_supports(self) -> bool:
        return bool(self.side) or self.upright in AT_SUPPORTS or self.twisted in AT_SUPPORTS

    def index(self, places: Places) -> Array:
        """The support or the span of each place."""
        return places.support if self.at_supports else places.span

    def levers(self, places: Places) -> Array | float:
        return self.lever[self.index(places)] if isinstance(self.lever, np.ndarray) else self.lever

    @property
    def under_traffic(self) -> tuple[str, str, bytes, int]:
        """Equal for effects with the same envelope: traffic moves no water, and its mirror image counts."""
        upright = "w" if self.upright == "immersion" else self.upright
        return upright, self.twisted, np.abs(self.lever).tobytes(), self.side


Request = tuple[Effect, Places]


def envelopes(
    beam: StiffnessModel,
    twist: TwistModel | None,
    traffic: Sequence[Traffic],
    requests: Sequence[Request],
    fineness: float,
) -> list[list[Array]]:
    """By entry and request, three rows: the largest effect, the largest of its negative, and the rounding in them.

    Either all the effects have an upright part or none, and likewise a twisted one.
    """
    counts = [len(places) for _, places in requests]
    kind = np.repeat(np.arange(len(requests)), counts)
    x = np.concatenate([beam.x_of(places) for _, places in requests])
    hogging = np.hstack([_hogging(effect, places, len(beam.l)) for effect, places in requests])
    upright = twisted = None
    if requests[0][0].upright:
        upright = Gauges.stacked([beam.gauges(effect.upright, places) for effect, places in requests])
    if twist:
        twisted = Gauges.stacked([twist.gauges(e.twisted, places).times(e.levers(places)) for e, places in requests])
    leading = upright or twisted
    assert leading is not None

    found = np.zeros((len(traffic), 3, len(x)))
    for rows in _batches(x, leading.element[:, 0], traffic):
        stepper = Stepper(
            Lines(beam, upright[rows], kind[rows]) if upright else None,
            Lines(twist, twisted[rows], kind[rows]) if twist and twisted else None,
            fineness,
        )
        for own, entry in zip(found, traffic, strict=True):
            own[:2, rows], own[2, rows] = stepper.worst(entry, hogging[:, rows]), stepper.noise(entry)
    return [np.split(own, np.cumsum(counts[:-1]), axis=1) for own in found]


def _hogging(effect: Effect, places: Places, spans: int) -> Array:
    """By sense: hogging moments, and the reactions of inner supports."""
    found = np.zeros((2, len(places)), dtype=bool)
    if effect.upright == "M":
        found[1] = True
    elif effect.upright == "R":
        found[:] = (places.support > 0) & (places.support < spans)
    return found


def _batches(x: Array, element: Array, traffic: Sequence[Traffic]) -> Iterator[Array]:
    """Rows that lie near each other, sorted by element."""
    vehicles = [choice.vehicle for entry in traffic for choice in entry.alternatives if choice.vehicle]
    axles = max((len(v.axles) * (1 if v.is_rigid else 2) for v in vehicles), default=1)
    sections, rank = np.unique(x, return_inverse=True)
    count = max(round(len(sections) / max(STOPS_AT_ONCE / max(axles, 1), LEAST_SECTIONS)), 1)
    batch = rank * count // len(sections) + count * (element // ELEMENTS_AT_ONCE)
    order = np.lexsort((element, batch))
    yield from np.split(order, np.flatnonzero(np.diff(batch[order])) + 1)
