"""One bridge, intact or damaged, with all its design checks and controls."""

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
    system, design = structure.elevation, DesignChecks(structure)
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
    if plan := structure.plan:
        for case in plan.load_cases:
            subject = Message("“{name}” in plan", name=case.name)
            checks += equilibrium.case_controls(case, plan.cases[case.name], subject)
    for name, positions in system.positions.items():
        checks += position_controls(Message("traffic “{name}”", name=name), list(positions.values()), opinion)
    for combination in structure.combinations:
        checks += _combination_controls(outcome, combination)
    checks += second_route_controls(design, opinion)
    return outcome


def _combination_controls(outcome: Outcome, combination: Combination) -> list[Check]:
    system, subject = outcome.system, Message("combination “{name}”", name=combination.name)
    peaks = system.combinations[combination.name].peaks
    sums = outcome.sums[combination.name] = system.sums(combination, [peaks[key] for key in PEAK_KEYS])
    sums = sums + [c.sum for c in outcome.design.checks if c.sum and c.demand and c.demand.combination is combination]
    positions = [position for total in sums for position in total.positions]
    twisted = [*outcome.structure.effects(combination).twisted.values(), *(p.twist for p in positions if p.twist)]
    return [
        sum_control(subject, sums),
        *position_controls(subject, positions, outcome.opinion),
        *torque_control(subject, twisted),
    ]
