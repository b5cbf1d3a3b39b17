"""The outcome of one check."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from reportgen.engine.beam import Beam
from reportgen.engine.hulls import PERMANENT
from reportgen.model.message import Message
from reportgen.model.project import Effect

TOLERANCE = 1e-9
ORDINARY_MOVEMENT = 1e-2  # of l³/EI: a simple beam sinks by l³/48EI, and a clamped one by l³/192EI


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
    l, flexibilities, elements = beam.lengths[span], beam.from_left.flexibilities, beam.elements
    bending, first = elements.softness[span], elements.nodes[span]
    if bedding := elements.k[first] * elements.length[first]:
        l, bending = elements.length[first], 1 / bedding
    yielding = ORDINARY_MOVEMENT * (bending + flexibilities[np.isfinite(flexibilities)].max(initial=0.0))
    if effect in ("w", "immersion", "sag"):
        return float(yielding)
    return float({"M": l, "slope": yielding / l, "kink": yielding / l, "heel": 0.0, "M_plan": 0.0}.get(effect, 1.0))


def case_subject(name: str) -> Message:
    return Message("fitting and flooding") if name == PERMANENT else Message("load case “{name}”", name=name)


def line_subject(name: str) -> Message:
    return Message("influence line {name}", name=name)
