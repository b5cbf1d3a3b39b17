"""The governing values and the checks, picked out of results.json for the terminal and for comparisons.

Keys that an earlier version did not write may be absent.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from reportgen.model.message import Message
from reportgen.model.units import Units
from reportgen.publish.outline.governing import governing_values, worst_values
from reportgen.publish.outline.measures import Json, Measures, Value
from reportgen.publish.outline.verdicts import Verdict, one_for_each_family, read_verdict

__all__ = ["Json", "Outline", "Rating", "Subject", "Value", "Verdict"]
KINDS = ("cases", "traffic", "combinations")
_FAMILY_KEYS = {"each_pontoon", "each_floating_span"}


@dataclass(frozen=True)
class Subject:
    """A load case, traffic entry or combination, on the intact bridge or in a scenario or a family of them."""

    kind: str
    name: str
    scenario: str | None = None
    is_family: bool = False

    @property
    def label(self) -> Message:
        own = {
            "cases": Message("Load case “{name}”", name=self.name),
            "traffic": Message("Traffic “{name}”", name=self.name),
            "combinations": Message("Combination “{name}”", name=self.name),
        }[self.kind]
        if self.scenario is None:
            return own
        if self.is_family:
            return Message("{subject}, worst of the scenarios “{name}”", subject=own, name=self.scenario)
        return Message("{subject}, scenario “{name}”", subject=own, name=self.scenario)


@dataclass(frozen=True)
class Rating:
    factor: float | None  # None if no check limits it
    topic: str | None
    is_military: bool
    load_class: int | None  # None if not even the lightest passes


class Outline:
    """Its values are in the results' own units, unless others are asked for."""

    def __init__(self, results: Json, units: Units | None = None) -> None:
        self.results, self.measures = results, Measures(results, units)
        self.units = self.measures.units
        self._families = _families(results)
        members: dict[Subject, list[dict[str, Value]]] = {}
        for subject, found in self.subjects():
            members.setdefault(subject, []).append(governing_values(self.measures, found))
        self.governing = {subject: worst_values(values) for subject, values in members.items()}
        self.checks = [read_verdict(self.measures, check) for check in results["checks"]]
        self.verdicts = one_for_each_family(self.checks, self._families)
        self.frequencies = [float(own) for own in (results.get("dynamics") or {}).get("frequencies", [])]
        self.ratings = {name: _rating(results, name) for name in results.get("rating") or {}}
        self.not_covered = [str(item) for item in results["not_covered"]] if "not_covered" in results else None

    @property
    def passed(self) -> bool:
        return all(check.passed is not False for check in self.checks)

    def subjects(self) -> Iterator[tuple[Subject, Json]]:
        """Each subject with its results; that of a family comes once for every member."""
        for scenario, system in [(None, self.results), *self.results["scenarios"].items()]:
            family = self._families.get(scenario or "")
            for kind in KINDS:
                for name, found in system[kind].items():
                    yield Subject(kind, name, family or scenario, family is not None), found


def _families(results: Json) -> dict[str, str]:
    """For each scenario that is one of a family, such as `Flooded 3`, the name that the user gave."""
    is_family = {own["name"]: bool(_FAMILY_KEYS & own.keys()) for own in results["input"].get("scenarios", [])}
    stems = {name: name.rpartition(" ")[0] for name in results["scenarios"] if is_family.get(name) is not False}
    return {name: stem for name, stem in stems.items() if is_family.get(stem)}


def _rating(results: Json, name: str) -> Rating:
    rating = results["rating"][name]
    factor, topic, load_class = (rating.get(key) for key in ("factor", "topic", "class"))
    model = next((own.get("model", "") for own in results["input"].get("traffic", []) if own["name"] == name), "")
    return Rating(
        None if factor is None else float(factor),
        None if topic is None else str(topic),
        load_class is not None or model.upper().startswith("MLC"),
        None if load_class is None else int(load_class),
    )
