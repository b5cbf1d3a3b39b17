"""The heaviest military class that passes along with all lighter ones."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from reportgen.checks import parallel
from reportgen.checks.check import Check
from reportgen.checks.comparison import SecondOpinion
from reportgen.checks.design import DesignCheck
from reportgen.checks.rating.variation import VERDICT_ONLY, exchanged, governing
from reportgen.checks.second_route import second_route_controls
from reportgen.engine.structure import Structure
from reportgen.model.message import Message
from reportgen.model.traffic import Traffic


@dataclass(frozen=True)
class ClassRating:
    """`number` is None if not even the lightest class passes. `limiting` is the check that `next_class` fails."""

    number: int | None
    next_class: int | None = None
    limiting: DesignCheck | None = None
    controls: list[Check] = field(default_factory=list)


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
    return _verified(traffic, bridges[counts.index(count)], count)


def _verified(traffic: Traffic, bridge: Structure, count: int) -> ClassRating:
    """The governing bridge is checked in full with the last of `count` classes, by both routes, and with the next."""
    number = next_class = limiting = None
    mistakes = 0
    if count:
        number, entry = traffic.classes[count - 1]
        design = exchanged(bridge, entry)
        second = second_route_controls(design, SecondOpinion(bridge.bridge))
        mistakes += (not design.passed) + sum(check.passed is False for check in second)
    if count < len(traffic.classes):
        next_class, entry = traffic.classes[count]
        design = exchanged(bridge, entry)
        mistakes, limiting = mistakes + design.passed, governing(design)
    title = Message("The rated class passes by both routes, and the next class fails")
    control = Check(title, Message("traffic “{name}”", name=traffic.name), float(mistakes), 0.0, not mistakes)
    return ClassRating(number, next_class, limiting, [control])
