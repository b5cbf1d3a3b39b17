"""Which sections the explorer offers: on a long bridge only those of some stretches, so that the page stays small."""

from reportgen.engine.solution import PEAKED, Peak
from reportgen.model.bridge import STATIONS, Bridge, Section
from reportgen.model.project import Effect
from reportgen.publish.explorer.cubics import span_lines
from reportgen.results import Results

MOST_SPANS = 40
MOST_COEFFICIENTS = 50_000
SHORTEST_STRETCH = 9
MOST_PLACES = 500  # sections of one effect, times loads: each such pair has its two governing positions


def worst_peaks(results: Results) -> list[dict[Effect, Peak]]:
    """For each traffic entry, the peak of each effect that is larger in magnitude; of equal ones the maximum."""
    return [
        {effect: max(own.peaks[effect, 1], own.peaks[effect, -1], key=_magnitude) for effect in PEAKED}
        for own in results.intact.system.traffic.values()
    ]


def offered_spans(results: Results) -> list[int]:
    count, maker = len(results.project.bridge.spans), results.intact.system.effects.envelopes.makers[0]
    cost = max(sum(map(len, span_lines(maker, span))) for span in {0, count // 2})
    by_loads = MOST_PLACES // (2 * (len(results.project.traffic) + 1))
    most = max(min(MOST_SPANS, MOST_COEFFICIENTS // cost, by_loads), 3)
    if count <= most:
        return list(range(count))

    foci = [peaks[effect].section.span for effect in PEAKED for peaks in worst_peaks(results)]
    foci += [*(line.request.section.span for line in results.lines), 0, count - 1]

    def around(focus: int, width: int) -> set[int]:
        first = min(max(focus - width // 2, 0), count - width)
        return set(range(first, first + width))

    width, kept, spans = min(SHORTEST_STRETCH, most), [], set[int]()
    for focus in foci:
        if len(spans | around(focus, width)) <= most:
            kept.append(focus)
            spans |= around(focus, width)
    while len(wider := set[int]().union(*(around(focus, width + 1) for focus in kept))) <= most:
        spans, width = wider, width + 1
    return sorted(spans)


def offered_sections(results: Results, spans: list[int], effect: Effect) -> list[Section]:
    """From left to right: stations, the sections of the report's own lines, and those of the traffic's peaks."""
    bridge, offered = results.project.bridge, set(spans)
    if effect == "R":
        return [bridge.beside(r) for r in sorted(offered | {span + 1 for span in spans}) if bridge.supports[r].holds]
    places = len(spans) * (len(results.project.traffic) + 1)
    parts = next((parts for parts in (STATIONS - 1, 4) if places * parts <= MOST_PLACES), 2)
    wanted = [line.request.section for line in results.lines if line.request.effect == effect]
    envelopes = results.intact.system.traffic.values()
    wanted += [envelope.peaks[effect, sense].section for envelope in envelopes for sense in (1, -1)]
    for span in spans:
        length = bridge.spans[span].length
        wanted += [Section(span, length * (part / parts)) for part in range(parts)] + [Section(span, length, -1)]
    distinct = {place(bridge, effect, section): section for section in reversed(wanted) if section.span in offered}
    return [distinct[key] for key in sorted(distinct)]


def place(bridge: Bridge, effect: Effect, section: Section) -> tuple[int, int]:
    """The same for sections that have the same line: the side counts only where the effect jumps."""
    x = bridge.x_of(section)
    return round(x / bridge.tolerance), section.side * jumps(bridge, effect, x)


def jumps(bridge: Bridge, effect: Effect, x: float) -> bool:
    support = bridge.support_at(x)
    return support is not None and (effect == "V" or (effect == "M" and bridge.supports[support].restrains))


def _magnitude(peak: Peak) -> float:
    return float(f"{abs(peak.value):.8e}")
