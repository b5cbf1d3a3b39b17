"""Ritter, Manger and Beyer: three more routes to the bridge's forces, each taken only where a project asks for it."""

from dataclasses import dataclass

from reportgen.methods.beyer import Beyer, solve_beyer
from reportgen.methods.manger import Manger, solve_manger
from reportgen.methods.ritter import Ritter, solve_ritter
from reportgen.methods.scope import span_out_of_scope
from reportgen.model.message import Message
from reportgen.model.project import Project


@dataclass(frozen=True)
class Methods:
    """Each is None if it was not asked for, and the reason if it does not apply."""

    ritter: Ritter | Message | None
    manger: Manger | Message | None
    beyer: Beyer | Message | None


def solve_methods(project: Project) -> Methods:
    bridge, cases, wanted = project.bridge, project.cases, project.report.methods
    if reason := span_out_of_scope(bridge):
        return Methods(*(reason if name in wanted else None for name in ("ritter", "manger", "beyer")))
    return Methods(
        solve_ritter(bridge, cases, project.report.span) if "ritter" in wanted else None,
        solve_manger(bridge, cases) if "manger" in wanted else None,
        solve_beyer(bridge, cases) if "beyer" in wanted else None,
    )
