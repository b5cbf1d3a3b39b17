"""The greatest multiplier on a traffic entry up to which every design check passes.

A check's value is its traffic's term times the multiplier, plus the rest. That gives the multiplier at which it reaches
its limit, and the least of these is tried next: Newton's method. Heel and current change with the draught, and
stability has no such term. So every guess stays between a multiplier that passes and one that fails, and halves that
gap if need be.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby
from math import inf, sqrt

from reportgen.checks.check import Check
from reportgen.checks.design import DesignCheck, DesignChecks
from reportgen.checks.outcome import Outcome
from reportgen.checks.rating.variation import VERDICT_ONLY, governing, multiplied
from reportgen.engine.governing import contributions
from reportgen.engine.structure import Structure
from reportgen.model.message import Message
from reportgen.model.traffic import Traffic

MARGIN = 4e-5  # the checks pass this share below the factor, and fail this share above it
SMALLEST, LARGEST = 1e-6, 1e6  # a factor below the first is 0, and no check limits one above the second
NEAR_LIMIT = 0.95  # a lower utilisation need not be found exactly to guess from
NEWTON_STEPS = 6  # after these, every other step halves the gap


@dataclass(frozen=True)
class Factor:
    """`value` is None if no check limits it. `design` holds the checks of the governing bridge at that factor, with the
    multiplier in its combinations' factors, and `limiting` is the one of them that governs."""

    value: float | None
    limiting: DesignCheck | None
    design: DesignChecks | None = None
    below: DesignChecks | None = None  # of the same bridge, MARGIN below the factor and above it
    above: DesignChecks | None = None
    controls: list[Check] = field(default_factory=list)


def rate_factor(traffic: Traffic, outcomes: Sequence[Outcome]) -> tuple[Factor, list[Structure]]:
    """With the bridges in the order of how tightly they limit the entry."""
    name = traffic.name
    guesses = sorted(((_next_guess(o.design, name, 1.0), index) for index, o in enumerate(outcomes)))
    bridges = [outcomes[index].structure for _, index in guesses]
    project = bridges[0].project
    for (_, index), bridge in zip(guesses, bridges, strict=True):
        # In elevation, traffic only ever adds to a demand, so what passes with it passes without it.
        doubtful = project.heel or project.has_plan or not outcomes[index].design.passed
        if doubtful and not multiplied(bridge, name, 0.0, VERDICT_ONLY).passed:
            design = multiplied(bridge, name, 0.0)
            return Factor(0.0, governing(design), design), bridges

    value, tightest = inf, bridges[0]
    for (guess, _), bridge in zip(guesses, bridges, strict=True):
        if value == inf:
            value, tightest = _limit(bridge, name, min(guess, LARGEST), inf), bridge
        elif not multiplied(bridge, name, value * (1 - MARGIN), VERDICT_ONLY).passed:
            value, tightest = _limit(bridge, name, min(guess, value), value * (1 - MARGIN)), bridge
    bridges.sort(key=lambda bridge: bridge is not tightest)
    return (Factor(None, None) if value == inf else _verified(tightest, name, value)), bridges


def _limit(bridge: Structure, name: str, guess: float, fails: float) -> float:
    """The factor of one bridge, which passes without the entry and fails at `fails`."""
    passes, steps = 0.0, 0
    while passes < LARGEST and fails > max(passes * (1 + MARGIN / 2), SMALLEST):
        steps += 1
        if not passes < guess < fails or (steps > NEWTON_STEPS and steps % 2):
            guess = 8 * max(passes, 0.125) if fails == inf else sqrt(passes * fails) or fails / 8
        guess = min(guess, LARGEST)
        design = multiplied(bridge, name, guess, NEAR_LIMIT)
        passes, fails = (guess, fails) if design.passed else (passes, guess)
        following = _next_guess(design, name, guess)
        if abs(following - guess) < guess * MARGIN / 8:
            side = 1 + MARGIN / 4 if design.passed else 1 - MARGIN / 4
            if multiplied(bridge, name, guess * side, VERDICT_ONLY).passed != design.passed:
                return following
            passes, fails = (guess * side, fails) if design.passed else (passes, guess * side)
        guess = following
    return inf if passes >= LARGEST else passes


def _next_guess(design: DesignChecks, name: str, multiplier: float) -> float:
    """The least multiplier at which a demand would reach its limit, if its place and its other terms stayed."""
    demands = [d for own in design.demands.values() for d in own if d.criterion.limit != inf]
    demands.sort(key=lambda demand: (demand.combination.name, demand.criterion.in_plan))
    guess = inf
    for _, group in groupby(demands, key=lambda demand: (demand.combination.name, demand.criterion.in_plan)):
        own = list(group)
        sums = contributions(design.effects(own[0].criterion), own[0].combination, [demand.peak for demand in own])
        for demand, terms in zip(own, sums, strict=True):
            criterion = demand.criterion
            traffic = sum(criterion.factor * term.factor * term.value for term in terms if term.name == name)
            if criterion.direction * traffic > 0:
                guess = min(guess, multiplier * (1 + (criterion.limit - criterion.value(demand.peak.value)) / traffic))
    return guess


def _verified(bridge: Structure, name: str, value: float) -> Factor:
    """All other bridges were seen to pass just below the factor. This one is now checked on both sides of it."""
    below, above = (
        multiplied(bridge, name, own) for own in (value * (1 - MARGIN), max(value * (1 + MARGIN), SMALLEST))
    )
    mistakes = float(not below.passed) + float(above.passed)
    title, subject = Message("The checks pass just below the rating factor, and fail just above"), _subject(name)
    control = Check(title, subject, mistakes, 0.0, not mistakes)
    topic = governing(above).topic
    design = above if topic == "stability" else multiplied(bridge, name, value)
    return Factor(value, governing(design, topic), design, below, above, [control])


def _subject(name: str) -> Message:
    return Message("traffic “{name}”", name=name)
