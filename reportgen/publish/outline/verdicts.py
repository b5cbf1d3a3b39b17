"""The checks of results.json, each with its unit and with the way in which its limit acts."""

from dataclasses import dataclass, replace
from math import inf

from reportgen.checks.design import TOPICS
from reportgen.model.dimensions import PLAIN
from reportgen.model.message import Message
from reportgen.publish.outline.measures import HERTZ, Json, Measure, Measures, Value

_MEASURES: dict[str, Measure] = {name: topic.unit for name, topic in TOPICS.items()}
_MEASURES |= {"stability": PLAIN, "frequency": HERTZ}  # these two rest on no effect, and so are not among the topics
_LIMITED_FROM_BELOW = {name for name, topic in TOPICS.items() if topic.bound == "least"}
# Results without `topic` have only these titles that are not the topic itself.
_TOPIC_OF_TITLE = {"Bending moment": "moment", "Shear force": "shear"}


@dataclass(frozen=True)
class Verdict:
    title: str  # the check's name without its scenario
    scenario: str | None  # or the family's name
    topic: str | None  # None for a verification check
    passed: bool | None
    value: Value | None
    limit: Value | None
    utilisation: float | None
    combination: str
    remark: str
    members: "tuple[Verdict, ...]" = ()  # of a family, the worst first

    @property
    def name(self) -> str:
        return self.title if self.scenario is None else f"{self.title}, {self.scenario}"

    @property
    def is_design(self) -> bool:
        return self.topic is not None

    @property
    def word(self) -> Message:
        return {True: Message("passes"), False: Message("FAILS"), None: Message("not made")}[self.passed]

    @property
    def relation(self) -> str:
        """How the value must stand to the limit, whether it does or not."""
        if self.value is None or self.limit is None:
            return ""
        if self.topic == "frequency":  # the limit is the nearer edge of a band to avoid
            return "≤" if (self.value.number <= self.limit.number) == self.passed else "≥"
        return "≥" if self.topic in _LIMITED_FROM_BELOW or self.limit.number < 0 else "≤"


def read_verdict(measures: Measures, check: Json) -> Verdict:
    name, scenario = str(check["name"]), check.get("scenario")
    if check["passed"] not in (True, False, None):
        raise ValueError(f"the check “{name}” has no verdict")
    topic = None
    if check["kind"] == "design":
        first = name.partition(",")[0]
        topic = str(check.get("topic") or _TOPIC_OF_TITLE.get(first, first.lower()))
    measure = _MEASURES[topic] if topic else PLAIN
    return Verdict(
        name if scenario is None else name.removesuffix(f", {scenario}"),
        None if scenario is None else str(scenario),
        topic,
        check["passed"],
        None if check["value"] is None else measures.value(check["value"], measure, check.get("x")),
        None if check["limit"] is None else measures.value(check["limit"], measure),
        None if check.get("utilisation") is None else float(check["utilisation"]),
        str(check.get("combination") or ""),
        str(check.get("remark") or ""),
    )


def one_for_each_family(checks: list[Verdict], families: dict[str, str]) -> list[Verdict]:
    """Put the worst of a family of scenarios in place of its members, check by check."""
    groups: dict[object, list[Verdict]] = {}
    for index, check in enumerate(checks):
        family = families.get(check.scenario or "")
        groups.setdefault((check.title, family, check.passed is None) if family else index, []).append(check)
    folded = []
    for group in groups.values():
        members = tuple(sorted(group, key=_severity, reverse=True))
        family = families.get(members[0].scenario or "")
        folded.append(replace(members[0], scenario=family, members=members) if family else members[0])
    return folded


def _severity(check: Verdict) -> tuple[bool, float]:
    """A failed check with no utilisation has an infinite one. Rounded, so that the first of equals leads."""
    failed = check.passed is False
    return failed, (inf if failed else 0.0) if check.utilisation is None else round(check.utilisation, 9)
