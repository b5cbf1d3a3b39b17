"""One bridge, intact or damaged, with all its design checks and controls."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from reportgen.checks import equilibrium, recursion
from reportgen.checks.cautions import result_warnings
from reportgen.checks.check import Check, case_subject
from reportgen.checks.comparison import SecondOpinion
from reportgen.checks.design import Demand, DesignChecks
from reportgen.checks.positions import position_controls, sum_control
from reportgen.checks.second_route import second_route_controls
from reportgen.checks.torque_balance import torque_control
from reportgen.engine.governing import Sum
from reportgen.engine.structure import Structure
from reportgen.engine.sweep import UnitQuantities
from reportgen.engine.system import PEAK_KEYS, System
from reportgen.model.design import Combination
from reportgen.model.message import Message


@dataclass
class Outcome:
    structure: Structure
    design: DesignChecks
    opinion: SecondOpinion
    from_left: UnitQuantities
    from_right: UnitQuantities  # in the order of its own sweep: row 0 is support n
    cautions: dict[str, Message]
    sums: dict[str, list[Sum]] = field(default_factory=dict)  # by combination: the peaks of M, V, w and R
    checks: list[Check] = field(default_factory=list)

    @property
    def system(self) -> System:
        """The bridge in elevation."""
        return self.structure.elevation

    @property
    def demands(self) -> dict[str, list[Demand]]:
        return self.design.demands


def check_bridge(structure: Structure) -> Outcome:
    system = structure.elevation
    # The traffic alone comes first: its one search holds most of the sections that the design checks will ask for.
    traffic_positions, design = system.positions, DesignChecks(structure)
    left, right = system.beam.from_left, system.beam.from_right
    tables = left.unit_quantities(), right.unit_quantities()
    outcome = Outcome(structure, design, SecondOpinion(structure.bridge), *tables, result_warnings(structure))
    checks, opinion = outcome.checks, outcome.opinion
    checks += design.checks
    checks += recursion.sweep_controls(left, outcome.from_left, Message("sweep from the left"))
    checks += recursion.sweep_controls(right, outcome.from_right, Message("sweep from the right"))
    for case in (*system.load_cases, *filter(None, [system.permanent_case])):
        checks += equilibrium.case_controls(case, system.effects.cases[case.name])
        checks.append(opinion.on_case(case_subject(case.name), case.loads, system.effects.cases[case.name]))
    checks += _plan_controls(structure)
    for name, positions in traffic_positions.items():
        checks += position_controls(Message("traffic “{name}”", name=name), list(positions.values()), opinion)
    for combination in structure.combinations:
        checks += _combination_controls(outcome, combination)
    checks += second_route_controls(design, opinion)
    return outcome


def check_in_plan(structure: Structure, like: Outcome) -> Outcome:
    """For a bridge that differs from `like` only in plan. Its elevation and twist are those verified there."""
    design, opinion = DesignChecks(structure, like=like.design), SecondOpinion(structure.bridge)
    outcome = Outcome(
        structure, design, opinion, like.from_left, like.from_right, result_warnings(structure), like.sums
    )
    outcome.checks += [*design.checks, *_plan_controls(structure)]
    for combination in structure.combinations:
        if sums := _design_sums(design, combination):
            outcome.checks += _sum_controls(outcome, combination, sums, like.sums[combination.name])
    outcome.checks += second_route_controls(design, opinion, like.opinion)
    return outcome


def _plan_controls(structure: Structure) -> list[Check]:
    checks = []
    if plan := structure.plan:
        for case in plan.load_cases:
            subject = Message("“{name}” in plan", name=case.name)
            checks += equilibrium.case_controls(case, plan.cases[case.name], subject)
    return checks


def _design_sums(design: DesignChecks, combination: Combination) -> list[Sum]:
    own = (check for check in design.checks if check.topic not in design.shared)
    return [check.sum for check in own if check.sum and check.demand and check.demand.combination is combination]


def _combination_controls(outcome: Outcome, combination: Combination) -> list[Check]:
    system = outcome.system
    peaks = system.combinations[combination.name].peaks
    sums = outcome.sums[combination.name] = system.sums(combination, [peaks[key] for key in PEAK_KEYS])
    return _sum_controls(outcome, combination, sums + _design_sums(outcome.design, combination))


def _sum_controls(
    outcome: Outcome, combination: Combination, sums: list[Sum], verified: Sequence[Sum] = ()
) -> list[Check]:
    """The sums that are `verified` already only give a scale to those that are nearly zero."""
    subject = Message("combination “{name}”", name=combination.name)
    positions = [position for total in sums for position in total.positions]
    twisted = [*outcome.structure.effects(combination).twisted.values(), *(p.twist for p in positions if p.twist)]
    return [
        sum_control(subject, [*sums, *verified]),
        *position_controls(subject, positions, outcome.opinion),
        *torque_control(subject, twisted),
    ]
