"""The design checks of an analysed bridge made again with other traffic, on the envelopes that are known already."""

from dataclasses import replace
from math import inf

from reportgen.checks.design import DesignCheck, DesignChecks
from reportgen.engine.structure import Structure
from reportgen.model.design import Combination
from reportgen.model.traffic import Traffic

VERDICT_ONLY = 1.0  # as `enough`: no peak is sought that cannot fail


def multiplied(like: Structure, name: str, multiplier: float, enough: float = -inf) -> DesignChecks:
    """With every factor on that traffic entry multiplied."""

    def scaled(combinations: tuple[Combination, ...]) -> tuple[Combination, ...]:
        return tuple(_scaled(combination, name, multiplier) for combination in combinations)

    scenario = like.scenario and replace(like.scenario, combinations=scaled(like.scenario.combinations))
    project = replace(like.project, combinations=scaled(like.project.combinations))
    return DesignChecks(Structure(project, scenario, like), enough)


def _scaled(combination: Combination, name: str, by: float) -> Combination:
    groups = (
        tuple(replace(t, factors=(by * t.factors[0], by * t.factors[1])) if t.name == name else t for t in group)
        for group in combination.groups
    )
    return replace(combination, groups=tuple(groups))


def exchanged(like: Structure, traffic: Traffic, enough: float = -inf) -> DesignChecks:
    """With this entry in place of the one of its name."""
    entries = tuple(traffic if entry.name == traffic.name else entry for entry in like.project.traffic)
    return DesignChecks(Structure(replace(like.project, traffic=entries), like.scenario, like), enough)


def governing(design: DesignChecks, topic: str | None = None) -> DesignCheck:
    """The check of that topic, or else the failed one of highest utilisation. Instability outranks all."""
    scenario = design.structure.scenario
    if topic is None and design.stability and design.stability.passed is False:
        topic = "stability"
    topic = topic or max(design.worst, key=lambda name: design.worst[name].utilisation)
    return replace(design.check(topic), scenario=scenario.name if scenario else None)
