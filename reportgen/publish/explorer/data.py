"""Everything that the explorer's script evaluates. The script solves nothing and searches for nothing."""

from reportgen.engine.beam import Beam
from reportgen.engine.solution import PEAKED
from reportgen.engine.traffic.maker import LineMaker
from reportgen.model.bridge import Bridge, Section
from reportgen.model.project import Effect
from reportgen.publish.explorer import choice, lines
from reportgen.publish.explorer.loads import load_data
from reportgen.publish.outline import Json
from reportgen.results import Results


def explorer_data(results: Results) -> Json:
    """The part that does not depend on the language."""
    system, bridge = results.intact.system, results.project.bridge
    offered = choice.offered_elements(results)
    supports = choice.supports_beside(system.beam, offered)
    sections = {effect: choice.listed_sections(results, offered, effect) for effect in PEAKED}
    return {
        "length": bridge.length,
        "tolerance": bridge.tolerance,
        "count": len(bridge.spans),
        "partial": len(offered) < len(system.beam.elements),
        "spans": {span: _span(bridge, span) for span in system.beam.elements.span[offered].tolist()},
        "supports": [_support(bridge, r) for r in supports],
        "sections": {effect: [_section(system.beam, effect, own) for own in sections[effect]] for effect in PEAKED},
        "loads": load_data(results, sections),
        **_lines(system.effects.envelopes.makers[0], offered, supports),
    }


def _lines(maker: LineMaker, offered: list[int], supports: list[int]) -> Json:
    beam, elements = maker.beam, maker.beam.elements
    kinds, spans = elements.kind.tolist(), elements.span.tolist()
    starts = {element: lines.element_lines(maker, element) for element in offered}
    reactions = {r: lines.reaction_line(maker, r) for r in supports if beam.bridge.supports[r].holds}
    packed = [*reactions.values(), *(line for own in starts.values() for line in own)]
    reached = {*offered, *(element for line in packed for element in lines.reach(line))}
    reached |= {choice.element_of(beam, beam.bridge.beside(r)) for r in reactions}
    one_of_each_kind = {kinds[element]: element for element in offered}
    return {
        "elements": {own: [float(beam.edges[own]), float(elements.length[own])] for own in sorted(reached)},
        "offered": {own: {"span": spans[own], "kind": kinds[own], "lines": starts[own]} for own in offered},
        "kinds": {kind: lines.blending(maker, element) for kind, element in one_of_each_kind.items()},
        "reactions": reactions,
    }


def _span(bridge: Bridge, index: int) -> Json:
    span = bridge.spans[index]
    bed = "hull" if span.hull else "foundation" if span.foundation else None
    return {"start": bridge.positions[index], "length": span.length, "bed": bed}


def _support(bridge: Bridge, r: int) -> Json:
    support = bridge.supports[r]
    return {"number": r, "x": bridge.positions[r], "kind": support.kind, "jointed": support.joint_flexibility > 0}


def _section(beam: Beam, effect: Effect, section: Section) -> Json:
    x = beam.bridge.x_of(section)
    found = {"span": section.span, "element": choice.element_of(beam, section), "side": section.side, "x": x}
    if (support := beam.bridge.support_at(x)) is not None:
        found |= {"support": support, "sided": choice.jumps(beam.bridge, effect, x)}
    return found
