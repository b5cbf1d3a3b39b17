"""The outcome of one check."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from reportgen.engine.beam import Beam
from reportgen.model.message import Message
from reportgen.model.project import Effect

TOLERANCE = 1e-9


@dataclass(frozen=True)
class Check:
    """A verification: `value` is a relative residual and `limit` its tolerance. `passed` is None if it was not made."""

    kind: ClassVar[str] = "verification"
    title: Message
    subject: Message | None
    value: float | None
    limit: float | None
    passed: bool | None
    remark: Message | None = None
    scenario: str | None = None

    @property
    def name(self) -> str:
        return ", ".join(str(part) for part in (self.title, self.subject, self.scenario) if part)


def control(title: Message, subject: Message | None, residual: float, scale: float, limit: float = TOLERANCE) -> Check:
    """A residual as a share of the size of the terms that it is left over from. One that is not a number fails."""
    value = float(abs(residual) / scale) if scale else float(abs(residual))
    return Check(title, subject, value, limit, value <= limit)


def ordinary_ordinate(beam: Beam, effect: Effect, span: int) -> float:
    """What a value that is truly zero, such as the moment at a hinge, is measured against, per unit load."""
    l, flexibilities = beam.lengths[span], beam.from_left.flexibilities
    yielding = 1e-2 * (l**3 / beam.EI[span] + flexibilities[np.isfinite(flexibilities)].max())
    return float({"M": l, "w": yielding, "slope": yielding / l}.get(effect, 1.0))


def case_subject(name: str) -> Message:
    return Message("load case “{name}”", name=name)


def line_subject(name: str) -> Message:
    return Message("influence line {name}", name=name)
