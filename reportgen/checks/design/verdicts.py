"""Each topic is reported where, and in the combination in which, it is worst."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from math import inf, isnan
from typing import ClassVar

from reportgen.checks.check import Check
from reportgen.checks.design.criterion import NO_COMBINATION, NO_HEEL, Criterion, Demand, Setting, Topic, hulls_named
from reportgen.checks.design.demands import Stated, evaluate
from reportgen.checks.design.topics import TOPICS
from reportgen.engine.blends import twists
from reportgen.engine.effects import Effects
from reportgen.engine.governing import Sum, sums
from reportgen.engine.structure import Structure
from reportgen.model.mechanism import Mechanism
from reportgen.model.message import Message

ROUNDING = 1e-12  # a utilisation of 1 and this much more still passes
STABILITY = Message("Stability")


@dataclass(frozen=True)
class DesignCheck(Check):
    """Stability and frequency have no `demand`. `utilisation` is None where nothing can be measured."""

    kind: ClassVar[str] = "design"
    topic: str = ""
    demand: Demand | None = None
    sum: Sum | None = None
    utilisation: float | None = None


class DesignChecks:
    """`demands` holds, by topic, every value that was set against a limit; `checks` the worst of each.

    With `enough` at 1, the verdicts are the same, but a utilisation below 1 may come out too low or be left out.
    `like` are those of a bridge that differs only in plan: the topics of elevation and twist are `shared` with it.
    """

    def __init__(self, structure: Structure, enough: float = -inf, like: "DesignChecks | None" = None) -> None:
        self.structure, self.setting = structure, Setting(structure)
        self._topics = [topic for topic in TOPICS.values() if topic.listed(self.setting)]
        self.demands: dict[str, list[Demand]] = {topic.name: [] for topic in self._topics}
        self._impossible: dict[str, Message] = {}
        self.shared: dict[str, list[DesignCheck]] = {}
        for name, own in like.demands.items() if like else ():
            if like and own and not any(demand.criterion.needs_plan for demand in own):
                self.demands[name], self.shared[name] = own, [check for check in like.checks if check.topic == name]
        self._own = [topic for topic in self._topics if topic.name not in self.shared]
        every_span = structure.scenario is None and enough == -inf
        for stated in self._stated():
            criterion = stated[0].criterion
            for topic, demand in evaluate(self.effects(criterion), criterion.combination, stated, every_span, enough):
                self.demands[topic.name].append(demand)
        for topic in self._own:
            if topic.restate:
                self.demands[topic.name] = topic.restate(self.setting, self.demands[topic.name])

    def effects(self, criterion: Criterion) -> Effects:
        """Those in which the criterion's blend is found."""
        plan = self.structure.plan
        return plan.effects if plan and criterion.in_plan else self.structure.effects(criterion.combination)

    def _stated(self) -> list[list[Stated]]:
        """The criteria that can be evaluated, by combination and beam."""
        found: dict[tuple[str, bool], list[Stated]] = defaultdict(list)
        capsized = {c.name for c in self.structure.capsized}
        for topic in self._own:
            for criterion in topic.criteria(self.setting):
                if reason := self._obstacle(criterion, capsized):
                    self._impossible[topic.name] = reason
                else:
                    found[criterion.combination.name, criterion.in_plan].append(Stated(topic, criterion))
        return list(found.values())

    def _obstacle(self, criterion: Criterion, capsized: set[str]) -> Message | None:
        """Why the criterion's effect cannot be found."""
        structure = self.structure
        if twists(criterion.blend) and structure.project.heel is None:
            return NO_HEEL
        if capsized and criterion.combination.name in capsized and twists(criterion.blend):
            return Message("the bridge capsizes")
        if (criterion.in_plan or criterion.blend[-1][0] == "M_plan") and structure.plan is None:
            mechanism = structure.plan_mechanism
            return (
                Message("the bridge is a mechanism in plan") if mechanism else Message("no load acts across the bridge")
            )
        return None

    @cached_property
    def worst(self) -> dict[str, Demand]:
        """By topic, for those that were made."""
        return {name: _worst(demands) for name, demands in self.demands.items() if demands}

    @property
    def passed(self) -> bool:
        stable = self.stability is None or self.stability.passed is not False
        return stable and all(passes(demand) for demands in self.demands.values() for demand in demands)

    @cached_property
    def checks(self) -> list[DesignCheck]:
        totals, found = self._sums(name for name in self.worst if name not in self.shared), list[DesignCheck]()
        for topic in self._topics:
            found += self.shared.get(topic.name) or self._checks(topic, totals.get(topic.name))
        return [*found, self.stability] if self.stability else found

    def check(self, topic: str) -> DesignCheck:
        """Of one topic that was made, without the work of finding the positions behind the others."""
        if topic == "stability" and self.stability:
            return self.stability
        return next(self._checks(TOPICS[topic], self._sums([topic])[topic]))

    def _sums(self, topics: Iterable[str]) -> dict[str, Sum]:
        """Those of one combination are found together, since a search for many positions costs little more than one."""
        together: dict[tuple[str, bool], dict[str, Demand]] = defaultdict(dict)
        for topic in topics:
            demand = self.worst[topic]
            together[demand.combination.name, demand.criterion.in_plan][topic] = demand
        found: dict[str, Sum] = {}
        for demands in together.values():
            first, peaks = next(iter(demands.values())), [demand.peak for demand in demands.values()]
            found |= zip(demands, sums(self.effects(first.criterion), first.combination, peaks), strict=True)
        return found

    def _checks(self, topic: Topic, total: Sum | None) -> Iterator[DesignCheck]:
        if worst := self.worst.get(topic.name):
            passed, utilisation = all(map(passes, self.demands[topic.name])), max(worst.utilisation, 0.0)
            yield DesignCheck(
                topic.title, None, worst.value, worst.limit, passed, None, None, topic.name, worst, total, utilisation
            )
        if reason := self._impossible.get(topic.name) or topic.lacking(self.setting):
            yield DesignCheck(
                topic.title, Message("the rest") if worst else None, None, None, None, reason, topic=topic.name
            )

    @cached_property
    def stability(self) -> DesignCheck | None:
        """Listed with `[heel]`, and for a mechanism in plan."""
        structure = self.structure
        if mechanism := structure.plan_mechanism:
            remark = Message(
                "The bridge is a mechanism in plan: nothing holds the beam from support {first} to support {last}.",
                first=mechanism.first,
                last=mechanism.last,
            )
            return _stability(False, remark)
        if structure.project.heel is None:
            return None
        if not structure.combinations:
            return _stability(None, NO_COMBINATION)
        return _stability(False, _capsizing(structure)) if structure.capsized else _stability(True, None)


def passes(demand: Demand) -> bool:
    return demand.utilisation <= 1 + ROUNDING


def _worst(demands: list[Demand]) -> Demand:
    """The first of the highest utilisation. One that is not a number fails, so it counts as the highest."""
    if broken := [demand for demand in demands if isnan(demand.utilisation)]:
        return broken[0]
    highest = max(demand.utilisation for demand in demands)
    if highest == inf:
        beyond = (demand for demand in demands if demand.utilisation == inf)
        return max(beyond, key=lambda demand: abs(demand.value - demand.limit))
    return next(demand for demand in demands if demand.utilisation >= highest - ROUNDING)


def _stability(passed: bool | None, remark: Message | None) -> DesignCheck:
    return DesignCheck(STABILITY, None, None, None, passed, remark, topic="stability")


def mechanism_check(mechanism: Mechanism) -> DesignCheck:
    return _stability(False, mechanism.message)


def _capsizing(structure: Structure) -> Message:
    combination = structure.capsized[0]
    twist = structure.twist(combination)
    tender = [righting.hull for righting in (twist.rightings if twist else ()) if righting.C <= 0]
    if not tender:
        return Message("Nothing holds the deck against twist in “{name}”.", name=combination.name)
    return Message(
        "The bridge capsizes in “{name}”. The cause is the negative metacentric height of {hulls}.",
        name=combination.name,
        hulls=hulls_named(tender),
    )
