"""The heaviest military class that passes along with all lighter ones."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from reportgen.checks import parallel
from reportgen.checks.design import DesignCheck
from reportgen.checks.rating.variation import VERDICT_ONLY, exchanged, governing
from reportgen.engine.structure import Structure
from reportgen.model.traffic import Traffic


@dataclass(frozen=True)
class ClassRating:
    """`number` is None if not even the lightest class passes. `limiting` is the check that `next_class` fails."""

    number: int | None
    next_class: int | None = None
    limiting: DesignCheck | None = None


def rate_class(traffic: Traffic, bridges: Sequence[Structure], progress: Callable[[int, int], None]) -> ClassRating:
    """The first bridge is the likeliest to fail, so the others need only be tried with the classes that it carries."""
    classes = [entry for _, entry in traffic.classes]

    def carried(bridge: Structure) -> int:
        failing = (index for index, entry in enumerate(classes) if not exchanged(bridge, entry, VERDICT_ONLY).passed)
        return next(failing, len(classes))

    counts = [carried(bridges[0])]
    del classes[counts[0] :]
    for count in parallel.each(carried, bridges[1:], (), worthwhile=len(classes) * len(bridges) > 8):
        counts.append(count)
        progress(len(counts), len(bridges))
    count = min(counts)
    number = traffic.classes[count - 1][0] if count else None
    if count == len(traffic.classes):
        return ClassRating(number)
    next_class, entry = traffic.classes[count]
    return ClassRating(number, next_class, governing(exchanged(bridges[counts.index(count)], entry)))
