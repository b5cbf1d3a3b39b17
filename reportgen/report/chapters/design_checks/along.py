"""A topic's demand against its limit, along the bridge."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from reportgen.checks.design import TOPICS, Demand, DesignCheck, DesignChecks
from reportgen.checks.design.criterion import Criterion
from reportgen.engine.arrays import Floats
from reportgen.engine.blends import Sections, twists
from reportgen.model.bridge import STATIONS, Bridge
from reportgen.report.chapters.design_checks.readings import effect_measure, value_unit
from reportgen.report.check_names import topic_name
from reportgen.report.figures.along import Plot
from reportgen.report.figures.curves import is_zero, stations
from reportgen.report.figures.series import Band, Bars, Curve, Diagram, Limit, Mark, Series
from reportgen.report.page import Page

HEIGHT = 46.0


@dataclass
class _Envelope:
    """By direction: values and limits at the spans' stations and at the supports. NaN is where nothing is checked."""

    bridge: Bridge
    along: dict[int, Floats] = field(default_factory=dict)
    at_supports: dict[int, Floats] = field(default_factory=dict)
    limits: dict[tuple[int, bool], Floats] = field(default_factory=dict)  # by direction, and whether at supports

    def add(self, place: int, at_support: bool, direction: int, values: Floats | float, limit: float) -> None:
        count = len(self.bridge.spans) + at_support
        held = self.at_supports if at_support else self.along
        own = held.setdefault(direction, np.full(count if at_support else (count, STATIONS), np.nan))
        own[place] = direction * np.fmax(direction * own[place], direction * values)
        self.limits.setdefault((direction, at_support), np.full(count, np.nan))[place] = limit


def plot(page: Page, design: DesignChecks, check: DesignCheck, intact: DesignChecks | None = None) -> None:
    """`intact` is drawn beside it, for comparison."""
    _, demand, bridge = page.words, check.demand, design.structure.bridge
    assert demand is not None
    (factor, unit), name = value_unit(page, check.topic, demand), topic_name(_, check)
    criteria, alone = _criteria(design, check.topic, demand)
    envelope = _envelope(design, check.topic, demand, criteria)
    if not envelope.along and max(np.isfinite(own).sum() for own in envelope.at_supports.values()) < 2:
        return  # one bar says no more than the working
    drawn = np.concatenate([own.ravel() for own in (*envelope.along.values(), *envelope.at_supports.values())])
    if is_zero(np.append(drawn, demand.value), 1e-9 * abs(demand.limit)):
        page.text(_("{title}: zero everywhere.", title=name))
        return
    sign = demand.criterion.direction if TOPICS[check.topic].bound == "magnitude" else 1
    side = -demand.criterion.direction if envelope.along else 0  # away from the limit, or beyond the bar's end
    mark = Mark(demand.peak.x, sign * demand.value, failed=not check.passed, side=side)
    series: list[Series] = [*_series(envelope, demand, mark.value, _("This scenario") if intact else "")]
    if intact and intact.demands.get(check.topic):
        beside = _envelope(intact, check.topic, demand, _criteria(intact, check.topic, demand)[0])
        series += _series(beside, None, 0.0, _("Intact bridge"), secondary=True)
    for (__, at_supports), limits in envelope.limits.items():
        series.append((Limit.at_supports if at_supports else Limit.by_span)(bridge, limits.tolist()))
    title = _("{symbol} in {unit}", symbol=name, unit=unit) if unit else name
    effect, is_depth = effect_measure(page, demand).symbol, check.topic in ("submergence", "lift-out")
    downward = is_depth or (
        effect in ("M", "w", "w′", "w_[rel]", "θ", "v") and check.topic not in ("grounding", "biaxial")
    )
    positive = {"M": _("sagging"), "v": _("towards positive `y`")}.get(effect, "") if downward else ""
    diagram = Diagram(
        title, [*series, mark, *_opposite(design, check.topic, demand)], downward, positive, HEIGHT, factor=factor
    )
    if alone:
        caption = _(
            "{name} in “{combination}”. Heavy dashes: what is allowed.", name=name, combination=demand.combination.name
        )
    else:
        caption = _("{name}: the worst of the combinations. Heavy dashes: what is allowed.", name=name)
    page.figure(caption, Plot(page, bridge, [diagram]))


def _opposite(design: DesignChecks, topic: str, governing: Demand) -> list[Mark]:
    """The worst in the other direction, for a limit that holds both ways."""
    direction = -governing.criterion.direction
    others = [own for own in design.demands[topic] if own.criterion.direction == direction and own.utilisation > 0]
    if TOPICS[topic].bound != "magnitude" or not others:
        return []
    worst = max(others, key=lambda own: own.utilisation)
    return [Mark(worst.peak.x, direction * worst.value, side=-direction * isinstance(worst.criterion.place, int))]


def _criteria(design: DesignChecks, topic: str, governing: Demand) -> tuple[list[Criterion], bool]:
    """Those of every combination; but of the governing one alone, if the limits differ. And whether it is alone."""
    capsized = {combination.name for combination in design.structure.capsized}
    stated = TOPICS[topic].criteria(design.setting)
    found = [own for own in stated if not (own.combination.name in capsized and twists(own.blend))]
    limits = defaultdict(set)
    for own in found:
        limits[own.place, own.direction].add(own.limit)
    if any(len(own) > 1 for own in limits.values()):
        found = [own for own in found if own.combination.name == governing.combination.name]
    return found, len({own.combination.name for own in found}) <= 1


def _envelope(design: DesignChecks, topic: str, governing: Demand, criteria: Sequence[Criterion]) -> _Envelope:
    envelope, by_combination = _Envelope(design.structure.bridge), defaultdict(list)
    for criterion in criteria:
        by_combination[criterion.combination.name].append(criterion)
    for own in by_combination.values():
        for criterion, values in zip(own, _values(design, own), strict=True):
            place, at_support = _place(criterion)
            envelope.add(place, at_support, criterion.direction, values[0] if at_support else values, criterion.limit)
    for demand in () if criteria else design.demands[topic]:  # it is not linear, and has one value for each hull
        if demand.combination.name == governing.combination.name:
            envelope.add(*_place(demand.criterion), -1, demand.value, demand.limit)
    return envelope


def _place(criterion: Criterion) -> tuple[int, bool]:
    return (criterion.place, False) if isinstance(criterion.place, int) else (criterion.place[0], True)


def _values(design: DesignChecks, criteria: list[Criterion]) -> Iterator[Floats]:
    """Of criteria in one combination: at a support, or at the stations of a span."""
    effects = design.effects(criteria[0])
    beam, parts = effects.beam, []
    for own in criteria:
        if isinstance(own.place, int):
            parts.append(Sections.of([own.blend], 0, own.sense, own.place, beam.offsets[own.place], beam.station_sides))
        else:
            parts.append(Sections.listed([(own.blend, own.sense, own.place[1])]))
    totals = effects.total(effects.groups(criteria[0].combination), Sections.joined(parts))
    for own, found in zip(criteria, np.split(totals, np.cumsum([len(part) for part in parts])), strict=False):
        yield own.at_rest + own.factor * own.sense * found


def _series(
    envelope: _Envelope, peak: Demand | None, value: float, label: str, secondary: bool = False
) -> list[Series]:
    """The curves pass through the true peak, which may lie between the stations."""
    bridge, found, outlines = envelope.bridge, list[Series](), []
    for direction, values in sorted(envelope.along.items(), reverse=True):
        x, own = stations(bridge), values.ravel()
        if peak and isinstance(peak.criterion.place, int) and direction == peak.criterion.direction:
            span = peak.peak.section.span
            index = span * STATIONS + int(np.clip(np.searchsorted(x[span], peak.peak.x), 1, STATIONS - 1))
            x, own = np.insert(x, index, peak.peak.x), np.insert(own, index, value)
        outlines.append((x.ravel(), own))
    if len(outlines) > 1:
        found.append(Band(*outlines[0], outlines[1][1], label, secondary, outlines[1][0]))
    elif outlines:
        found.append(Curve(*outlines[0], label, filled=not secondary, secondary=secondary))
    if bars := [values for _, values in sorted(envelope.at_supports.items(), reverse=True)]:
        found.append(Bars(bridge.positions, bars[0], bars[1] if len(bars) > 1 else None, label, secondary))
    return found
