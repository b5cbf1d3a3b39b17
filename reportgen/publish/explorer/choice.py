"""Which sections the explorer offers: on a long bridge only those of some stretches, so that the page stays small."""

import numpy as np

from reportgen.engine.beam import Beam
from reportgen.engine.solution import PEAKED, Peak
from reportgen.model.bridge import STATIONS, Bridge, Section
from reportgen.model.project import Effect
from reportgen.publish.explorer.lines import element_lines
from reportgen.results import Results

MOST_SPANS = 40  # that a wide screen can show
MOST_COEFFICIENTS = 80_000  # about 500 kB of the page
MOST_PLACES = 500  # sections of one effect, times loads: each such pair has its two governing positions
SHORTEST_STRETCH = 9  # in elements: enough to see a line die away
FEWEST = 3  # spans or elements, whatever they cost
_SAME_DIGITS = 8  # two peaks that agree in these are equal


def worst_peaks(results: Results) -> list[dict[Effect, Peak]]:
    """For each traffic entry, the peak of each effect that is larger in magnitude; of equal ones the maximum."""
    return [
        {effect: max(own.peaks[effect, 1], own.peaks[effect, -1], key=_magnitude) for effect in PEAKED}
        for own in results.intact.system.traffic.values()
    ]


def element_of(beam: Beam, section: Section) -> int:
    return int(beam.locate(np.array(section.span), np.array(section.offset))[0])


def offered_elements(results: Results) -> list[int]:
    """All elements, or else stretches around the traffic's peaks, the report's own lines and the bridge's ends."""
    system = results.intact.system
    beam, maker, count = system.beam, system.effects.envelopes.makers[0], len(system.beam.elements)
    cost = max(sum(len(own) for line in element_lines(maker, e) for own in line[2:]) for e in {0, count // 2})
    most_elements = max(MOST_COEFFICIENTS // max(cost, 1), FEWEST)
    most_spans = max(min(MOST_SPANS, MOST_PLACES // (2 * (len(results.project.traffic) + 1))), FEWEST)

    def fits(elements: set[int]) -> bool:
        return len(elements) <= most_elements and len(set(beam.elements.span[list(elements)].tolist())) <= most_spans

    def around(focus: int, width: int) -> set[int]:
        first = min(max(focus - width // 2, 0), count - width)
        return set(range(first, first + width))

    if fits(set(range(count))):
        return list(range(count))
    sections = [peaks[effect].section for effect in PEAKED for peaks in worst_peaks(results)]
    sections += [line.request.section for line in results.lines]
    width, kept, offered = min(SHORTEST_STRETCH, most_elements, most_spans, count), [], set[int]()
    for focus in [*(element_of(beam, section) for section in sections), 0, count - 1]:
        if fits(offered | around(focus, width)):
            kept.append(focus)
            offered |= around(focus, width)
    while fits(wider := set[int]().union(*(around(focus, width + 1) for focus in kept))):
        offered, width = wider, width + 1
    return sorted(offered)


def supports_beside(beam: Beam, elements: list[int]) -> list[int]:
    nodes = [*elements, *(element + 1 for element in elements)]
    return [int(r) for r in np.flatnonzero(np.isin(beam.elements.nodes, nodes))]


def listed_sections(results: Results, elements: list[int], effect: Effect) -> list[Section]:
    """Those that get governing positions, from left to right: stations, the report's own lines, the traffic's peaks."""
    beam, bridge, offered = results.intact.system.beam, results.project.bridge, set(elements)
    if effect == "R":
        return [bridge.beside(r) for r in supports_beside(beam, elements) if bridge.supports[r].holds]
    spans, loads = sorted(set(beam.elements.span[elements].tolist())), len(results.project.traffic) + 1
    parts = next((parts for parts in (STATIONS - 1, 4) if len(spans) * loads * parts <= MOST_PLACES), 2)
    wanted = [line.request.section for line in results.lines if line.request.effect == effect]
    envelopes = results.intact.system.traffic.values()
    wanted += [envelope.peaks[effect, sense].section for envelope in envelopes for sense in (1, -1)]
    for span in spans:
        length, (first, stop) = bridge.spans[span].length, beam.elements.nodes[span : span + 2].tolist()
        wanted += [Section(span, length * (part / parts)) for part in range(parts)] + [Section(span, length, -1)]
        if not offered.issuperset(range(first, stop)):  # a short stretch of a long span may hold no station
            middles = beam.elements.offset + beam.elements.length / 2
            wanted += [Section(span, float(middles[own])) for own in range(first, stop) if own in offered]
    distinct = {place(bridge, effect, own): own for own in reversed(wanted) if element_of(beam, own) in offered}
    return [distinct[key] for key in sorted(distinct)]


def place(bridge: Bridge, effect: Effect, section: Section) -> tuple[int, int]:
    """A key that is the same for sections that have the same line: the side counts only where the effect jumps."""
    x = bridge.x_of(section)
    return round(x / bridge.tolerance), section.side * jumps(bridge, effect, x)


def jumps(bridge: Bridge, effect: Effect, x: float) -> bool:
    support = bridge.support_at(x)
    return support is not None and (effect == "V" or (effect == "M" and bridge.supports[support].restrains))


def _magnitude(peak: Peak) -> float:
    return float(f"{abs(peak.value):.{_SAME_DIGITS}e}")
