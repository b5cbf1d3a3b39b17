"""The spans and supports of the project file, made into a bridge."""

from collections.abc import Iterator, Sequence

from reportgen.model.bridge import STATIONS, Bridge, Span, Support
from reportgen.model.mechanism import find_mechanism
from reportgen.model.project import Water
from reportgen.model.units import GRAVITY, Units
from reportgen.reading.problems import Problems
from reportgen.reading.schema.project import ProjectFile, WaterEntry
from reportgen.reading.schema.structure import BeamEntry, SpanEntry, SupportEntry
from reportgen.reading.schema.values import as_pair
from reportgen.reading.size_limits import ENTRY_LIMITS, past_limit
from reportgen.reading.supports import build_support, within_range, without_joint
from reportgen.reading.wording import Refused

_Counted = Sequence[SpanEntry | SupportEntry | None] | None
_TWO_WAYS = "the stiffness is given two ways: as EI, and as E or I"


def build_water(entry: WaterEntry | None, units: Units, problems: Problems) -> Water:
    entry = entry or WaterEntry.model_construct()
    if entry.unit_weight is None:
        return Water(units.from_si(entry.density * GRAVITY, 1, -3), entry.density)
    if "density" in entry.model_fields_set:
        problems.add(
            ("water", "unit_weight"), "the water is given two ways: by density and by unit_weight", "Keep one."
        )
    return Water(entry.unit_weight)


def build_bridge(file: ProjectFile, water: Water, problems: Problems) -> Bridge | None:
    """None if a mistake leaves the bridge unknown."""
    span_count = _counted(file.spans, "spans", problems)
    support_count = _counted(file.supports, "supports", problems)
    spans = list(_spans(file, problems))
    supports = list(_supports(file, water, problems))
    if not span_count or not support_count:
        return None
    if support_count != span_count + 1:
        problems.add(
            ("supports",),
            f"wanted {span_count + 1} supports for {span_count} span{'s' * (span_count > 1)}, but got {support_count}",
            'Each end of each span has a support; a free end is one of type "none".',
        )
        return None
    if len(spans) != span_count or len(supports) != support_count:
        return None
    supports[0], supports[-1] = without_joint(supports[0]), without_joint(supports[-1])
    bridge = Bridge(tuple(spans), tuple(supports))
    if mechanism := find_mechanism(bridge):
        problems.add(("supports", entry_index(file.supports, mechanism.first)), str(mechanism.message))
    shortest = min(range(span_count), key=lambda index: spans[index].length)
    # The stations of a span must be different positions.
    if spans[shortest].length <= (STATIONS - 1) * bridge.tolerance:
        text = (
            f"a span of {spans[shortest].length:g} is too short to tell its ends apart on a bridge of {bridge.length:g}"
        )
        problems.add(("spans", entry_index(file.spans, shortest), "length"), text, "Check its unit, or leave it out.")
        return None
    return bridge


def entry_index(entries: _Counted, number: int) -> int:
    """The entry that gave a span or a support, with both counted from 0."""
    return [index for index, entry in enumerate(entries or ()) for _ in range(entry.count if entry else 1)][number]


def _counted(entries: _Counted, key: str, problems: Problems) -> int | None:
    if entries is None:
        return None
    if not entries:
        problems.add((key,), f"the bridge has no {key}", f"List them as [[{key}]], or name a file under [tables].")
    counts = [entry.count if entry else 0 for entry in entries]
    if sum(counts) > ENTRY_LIMITS[key]:
        problems.add((key, counts.index(max(counts)), "count"), past_limit(sum(counts), ENTRY_LIMITS[key], key))
        raise problems.error()
    return sum(counts) if all(counts) else None


def _spans(file: ProjectFile, problems: Problems) -> Iterator[Span]:
    beam = file.beam
    if beam is None:
        return
    if beam.EI and (beam.E or beam.I):
        problems.add(("beam", "EI"), _TWO_WAYS, "Keep either EI, or E and I.")
        return
    for index, entry in enumerate(file.spans or ()):
        if entry is not None:
            try:
                yield from [_span(entry, beam)] * entry.count
            except Refused as refusal:
                problems.add_refusal(("spans", index), refusal)


def _span(entry: SpanEntry, beam: BeamEntry) -> Span:
    length, E, I, EI = entry.length or beam.length, entry.E or beam.E, entry.I or beam.I, entry.EI or beam.EI
    if length is None:
        raise Refused("the span has no length", "Give it here, or under [beam] for every span.", key="length")
    if EI and (E or I):
        key = "EI" if entry.EI else "E" if entry.E else "I"
        raise Refused(_TWO_WAYS, "Keep either EI, or E and I. Those under [beam] count too.", key=key)
    if EI is None:
        if E is None or I is None:
            lacking = "I" if E else "E" if I else "stiffness"
            raise Refused(f"the span has no {lacking}", "Give E and I, or EI: here, or under [beam] for every span.")
        EI = within_range(E * I, "E·I")
    moment, shear = entry.moment_resistance or beam.moment_resistance, entry.shear_resistance or beam.shear_resistance
    return Span(length, EI, E, I, as_pair(moment) if moment else None, as_pair(shear) if shear else None)


def _supports(file: ProjectFile, water: Water, problems: Problems) -> Iterator[Support]:
    for index, entry in enumerate(file.supports or ()):
        if entry is not None:
            try:
                yield from [build_support(entry, water)] * entry.count
            except Refused as refusal:
                problems.add_refusal(("supports", index), refusal)
