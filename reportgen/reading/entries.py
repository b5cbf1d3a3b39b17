"""The entries of each kind, wherever they stand in the project file, with their paths."""

from collections.abc import Iterator

from reportgen.reading.schema.design import LimitsEntry
from reportgen.reading.schema.loads import CurrentEntry, ForceEntry, LoadEntry, WindEntry
from reportgen.reading.schema.project import ProjectFile
from reportgen.reading.schema.spans import SpanEntry
from reportgen.reading.schema.structure import DamageEntry, SupportEntry
from reportgen.reading.spans import with_defaults
from reportgen.reading.toml.lines import KeyPath


def span_entries(file: ProjectFile) -> Iterator[tuple[KeyPath, SpanEntry]]:
    """Each with the defaults of `[beam]` filled in."""
    for index, entry in enumerate(file.spans or ()):
        if entry and file.beam:
            yield ("spans", index), with_defaults(entry, file.beam)


def support_entries(file: ProjectFile) -> Iterator[tuple[KeyPath, SupportEntry | DamageEntry]]:
    """Those of the intact bridge, then those of the scenarios."""
    yield from ((("supports", index), entry) for index, entry in enumerate(file.supports or ()) if entry)
    for index, scenario in enumerate(file.scenarios or ()):
        if scenario:
            yield from ((("scenarios", index, "supports", key), entry) for key, entry in scenario.supports.items())
            if scenario.each_pontoon:
                yield ("scenarios", index, "each_pontoon"), scenario.each_pontoon


def load_entries(file: ProjectFile) -> Iterator[tuple[KeyPath, LoadEntry]]:
    for index, case in enumerate(file.cases or ()):
        for number, entry in enumerate(case.loads if case else ()):
            if entry:
                yield ("cases", index, "loads", number), entry


def limits_entries(file: ProjectFile) -> Iterator[LimitsEntry]:
    holders = [file, *(file.combinations or ()), *(file.scenarios or ())]
    return (limits for holder in holders if (limits := getattr(holder, "limits", None)))


def acts_across(entry: LoadEntry) -> bool:
    return isinstance(entry, WindEntry | CurrentEntry) or (
        isinstance(entry, ForceEntry) and entry.direction == "across"
    )
