"""Equilibrium of the whole bridge, under load cases and under the unit jumps behind influence lines."""

from dataclasses import dataclass

import numpy as np

from reportgen.checks.check import Check, case_subject, control, line_subject
from reportgen.engine.arrays import Floats
from reportgen.engine.influence import InfluenceLine
from reportgen.engine.solution import Solution
from reportgen.model.loads import Couple, DistributedLoad, LoadCase, PointLoad
from reportgen.model.message import Message

# Where an imposed movement gives no forces, residuals are measured against this share of what holding it would take.
FORCE_FLOOR = 1e-4


@dataclass(frozen=True)
class Balance:
    """Downward loads against upward support forces, and their clockwise moments about x = 0."""

    load: float
    support_force: float
    load_moment: float
    support_moment: float
    clamping_moment: float
    force_scale: float
    moment_scale: float
    bed_force: float = 0.0  # ∫p dx of the water or the ground under the spans
    bed_moment: float = 0.0

    @property
    def force_residual(self) -> float:
        return self.support_force + self.bed_force - self.load

    @property
    def moment_residual(self) -> float:
        return self.support_moment + self.bed_moment + self.clamping_moment - self.load_moment


def case_balance(case: LoadCase, solution: Solution, by_movement: bool = False) -> Balance:
    """With the reactions as reported, or with each elastic support's force taken from its movement."""
    bridge = solution.beam.bridge
    forces, moments, couples = [0.0], [0.0], np.zeros(len(bridge.supports))
    for load in case.loads:
        match load:
            case PointLoad():
                forces.append(load.value)
                moments.append(load.value * load.x)
            case DistributedLoad():
                third = (load.end - load.start) / 3
                for value, x in (load.start_value, load.start + third), (load.end_value, load.end - third):
                    forces.append(value * 1.5 * third)
                    moments.append(forces[-1] * x)
            case Couple():
                moments.append(load.value)
                if (support := bridge.support_at(load.x)) is not None:
                    couples[support] += load.value
    w = solution.fields["w"]
    movements = np.append(w[:, 0], w[-1, -1]) if by_movement else None
    return _balance(solution, movements, np.array(forces), np.array(moments), couples)


def line_balance(line: InfluenceLine) -> Balance:
    """Σy/λ and Σx·y/λ. Only a deflection line's unit quantity is a load; a reaction line's support sinks by 1."""
    request, bridge = line.request, line.shape.beam.bridge
    load = np.array([1.0 if request.effect == "w" else 0.0])
    couples = np.zeros(len(bridge.supports))
    return _balance(line.shape, line.support_ordinates, load, load * bridge.x_of(request.section), couples)


def support_forces(solution: Solution, movements: Floats) -> Floats:
    """y/λ, for which a rigid support's force stands in."""
    flexibilities, forces = solution.beam.from_left.flexibilities, solution.fields["R"].copy()
    elastic = flexibilities > 0
    forces[elastic] = (movements - solution.loading.settlements)[elastic] / flexibilities[elastic]
    return forces


def _balance(solution: Solution, movements: Floats | None, loads: Floats, moments: Floats, couples: Floats) -> Balance:
    beam, fields, sweep = solution.beam, solution.fields, solution.beam.from_left
    forces = fields["R"] if movements is None else support_forces(solution, movements)
    steps = np.append(fields["M"][:, 0], 0.0) - np.append(0.0, fields["M"][:, -1])
    clamping = (couples - steps)[np.isfinite(sweep.restraints)]

    bending = np.concatenate([[np.inf], beam.elements.softness, [np.inf]])
    stiffness = 1 / (sweep.flexibilities + np.minimum(bending[1:], bending[:-1]))
    if movements is not None:
        stiffness = np.divide(1.0, sweep.flexibilities, out=stiffness, where=sweep.flexibilities > 0)
    movement = max(np.abs(fields["w"]).max(), (np.abs(solution.loading.curvatures) * beam.lengths**2).max())
    bedding = beam.elements.k @ beam.elements.length
    bed = solution.integrals("p") if bedding else (0.0, 0.0)
    held = FORCE_FLOOR * movement * (stiffness.sum() + bedding) + np.abs(fields["M"]).max() / beam.bridge.length
    force_scale = float(
        np.abs(forces).sum() + np.abs(loads).sum() + abs(bed[0]) + held + np.abs(fields["V"]).max() * bool(bedding)
    )
    return Balance(
        load=float(loads.sum()),
        support_force=float(forces.sum()),
        load_moment=float(moments.sum()),
        support_moment=float(forces @ beam.positions),
        clamping_moment=float(clamping.sum()),
        force_scale=force_scale,
        moment_scale=force_scale * beam.bridge.length + float(np.abs(moments).sum()),
        bed_force=bed[0],
        bed_moment=bed[1],
    )


def case_controls(case: LoadCase, solution: Solution, subject: Message | None = None) -> list[Check]:
    balances = case_balance(case, solution), case_balance(case, solution, True)
    subject = subject or case_subject(case.name)
    forces = np.max([abs(b.force_residual) / (b.force_scale or 1.0) for b in balances])
    moments = np.max([abs(b.moment_residual) / (b.moment_scale or 1.0) for b in balances])
    return [
        control(Message("Equilibrium of forces, ΣV = 0"), subject, forces, 1.0),
        control(Message("Equilibrium of moments, ΣM = 0"), subject, moments, 1.0),
    ]


def line_controls(line: InfluenceLine) -> list[Check]:
    balance, subject = line_balance(line), line_subject(line.request.name)
    return [
        control(Message("Sum of the support ordinates, Σy/λ"), subject, balance.force_residual, balance.force_scale),
        control(Message("Their moment, Σx·y/λ"), subject, balance.moment_residual, balance.moment_scale),
    ]
