"""Equilibrium of torques about the bridge's axis: ΣC·θ + ∫c·θ dx + the torque of rigid restraints = that applied."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from reportgen.checks.check import Check, control
from reportgen.engine.twist.solution import TwistSolution
from reportgen.model.loads import PointLoad
from reportgen.model.message import Message


@dataclass(frozen=True)
class TorqueBalance:
    applied: float
    elastic: float  # ΣC·θ, from the angles
    water: float  # ∫c·θ dx
    rigid: float
    scale: float

    @property
    def residual(self) -> float:
        return self.elastic + self.water + self.rigid - self.applied


def torque_balance(solution: TwistSolution) -> TorqueBalance:
    stiffness, heel = solution.twisting.chain.at_supports, solution.fields["heel"]
    applied = np.array(
        [
            own.value if isinstance(own, PointLoad) else (own.start_value + own.end_value) / 2 * (own.end - own.start)
            for own in solution.twisting.torques
        ]
    )
    held = np.isinf(stiffness)
    elastic = stiffness[~held] * np.append(heel[:, 0], heel[-1, -1])[~held]
    rigid, water = solution.fields["torque"][held], solution.integrals("p")[0]
    scale = np.abs([*applied, *elastic, *rigid, water]).sum() + np.abs(solution.fields["T"]).max()
    return TorqueBalance(float(applied.sum()), float(elastic.sum()), water, float(rigid.sum()), float(scale))


def torque_control(subject: Message, solutions: Iterable[TwistSolution]) -> list[Check]:
    """The worst of them, if there is one."""
    residuals = [abs(own.residual) / (own.scale or 1.0) for own in map(torque_balance, solutions)]
    return [control(Message("Equilibrium of torques"), subject, np.max(residuals), 1.0)] if residuals else []
