"""Criteria evaluated: at supports outright, and along spans by the search for true peaks."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from reportgen.checks.design.criterion import Criterion, Demand, Topic
from reportgen.engine.blends import Blend, Sections
from reportgen.engine.bounding import PeakSearch, Target
from reportgen.engine.effects import Effects
from reportgen.engine.solution import Peak
from reportgen.model.design import Combination


class Stated(NamedTuple):
    topic: Topic
    criterion: Criterion


def evaluate(
    effects: Effects, combination: Combination, stated: Sequence[Stated], every_span: bool, enough: float
) -> Iterator[tuple[Topic, Demand]]:
    """A demand for each criterion at a support, and for the worst of like criteria along the spans.

    Along the spans, a utilisation below `enough` may come out lower than it is, or be left out.
    """
    groups, bridge = effects.groups(combination), effects.beam.bridge
    points = [(own, place) for own in stated if isinstance(place := own.criterion.place, tuple)]
    sections = Sections.listed([(own.criterion.blend, own.criterion.sense, section) for own, (_, section) in points])
    alike: dict[tuple[object, ...], dict[int, Stated]] = defaultdict(dict)
    for own in stated:
        if isinstance(span := own.criterion.place, int):
            alike[own.topic.name, own.criterion.sense, *(weight > 0 for _, weight in own.criterion.blend)][span] = own

    if alike:
        targets = [_target(spans, len(bridge.spans), every_span, enough) for spans in alike.values()]
        search = PeakSearch(effects, groups, targets, [sections])
        for index, (target, spans) in enumerate(zip(targets, alike.values(), strict=True)):
            if search.stays_below(index):
                continue
            for peak in [search.peak(index, span) for span in spans] if target.by_span else [search.peak(index)]:
                yield _demand(spans[peak.section.span], peak)
    values = search.extra if alike else effects.total(groups, sections)
    for (own, (support, section)), value in zip(points, values.tolist(), strict=True):
        blend, sense = own.criterion.blend, own.criterion.sense
        yield _demand(
            own, Peak(blend[0][0], sense, sense * value + 0.0, bridge.positions[support], section, support, blend)
        )


def _target(spans: dict[int, Stated], count: int, every_span: bool, enough: float) -> Target:
    """Its rank in each span is the utilisation."""
    topic, first = next(iter(spans.values()))
    blends: list[Blend] = [()] * count
    level, scale, by_span = np.zeros(count), np.ones(count), every_span and topic.by_span
    for span, (_, own) in spans.items():
        blends[span], level[span] = own.blend, own.direction * (own.at_rest - own.origin) / abs(own.factor)
        if own.capacity > 0:
            scale[span] = abs(own.factor) / own.capacity
        else:
            by_span = True
    return Target(blends, first.sense, level, scale, by_span, enough)


def _demand(stated: Stated, peak: Peak) -> tuple[Topic, Demand]:
    topic, criterion = stated
    sign = criterion.direction if topic.bound == "magnitude" else 1
    value, limit = sign * criterion.value(peak.value) + 0.0, sign * criterion.limit
    return topic, Demand(criterion.combination, peak, value, limit, criterion.utilisation(peak.value), criterion)
