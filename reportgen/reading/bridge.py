"""The spans and supports of the project file, made into a bridge."""

from collections.abc import Iterator, Sequence

from reportgen.model.bridge import STATIONS, Bridge, Support
from reportgen.model.mechanism import find_mechanism
from reportgen.model.project import Water
from reportgen.model.units import GRAVITY, Units
from reportgen.reading.problems import Problems
from reportgen.reading.schema.project import ProjectFile, WaterEntry
from reportgen.reading.schema.spans import SpanEntry
from reportgen.reading.schema.structure import SupportEntry
from reportgen.reading.size_limits import ENTRY_LIMITS, past_limit
from reportgen.reading.spans import build_spans
from reportgen.reading.supports import (
    build_support,
    refuse_joint_keys_at_end,
    refuse_limits_without_joint,
    without_joint,
)
from reportgen.reading.wording import Refused

_Counted = Sequence[SpanEntry | SupportEntry | None] | None


def build_water(entry: WaterEntry | None, units: Units, problems: Problems) -> Water:
    entry = entry or WaterEntry.model_construct()
    level_under = tuple(entry.level_under)
    if entry.unit_weight is None:
        return Water(units.from_si(entry.density * GRAVITY, 1, -3), entry.density, level_under, entry.depth)
    if "density" in entry.model_fields_set:
        problems.add(
            ("water", "unit_weight"), "the water is given two ways: by density and by unit_weight", "Keep one."
        )
    return Water(entry.unit_weight, None, level_under, entry.depth)


def build_bridge(file: ProjectFile, water: Water, problems: Problems) -> Bridge | None:
    """None if a mistake leaves the bridge unknown."""
    span_count = _counted(file.spans, "spans", problems)
    support_count = _counted(file.supports, "supports", problems)
    spans = build_spans(file, water, problems)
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


def _supports(file: ProjectFile, water: Water, problems: Problems) -> Iterator[Support]:
    for index, entry in enumerate(file.supports or ()):
        if entry is not None:
            try:
                support = build_support(entry, water)
                if entry.count == 1 and index in (0, len(file.supports or ()) - 1):
                    refuse_joint_keys_at_end(entry)
                refuse_limits_without_joint(entry, support)
                yield from [support] * entry.count
            except Refused as refusal:
                problems.add_refusal(("supports", index), refusal)
