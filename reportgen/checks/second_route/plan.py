"""The loads across the bridge, and the bridge in plan, against the second route."""

from collections.abc import Iterator

import numpy as np

from reportgen.checks.check import Check, case_subject, control
from reportgen.checks.comparison import Reading, SecondOpinion
from reportgen.engine.structure import Structure
from reportgen.independent.route import Route
from reportgen.model.loads import Current, DistributedLoad, PointLoad
from reportgen.model.message import Message
from reportgen.model.plan import in_plan


def plan_controls(structure: Structure, route: Route, readings: list[Reading]) -> Iterator[Check]:
    """For each case with loads across: the current's force on each hull, and the fields in plan."""
    opinion = SecondOpinion(in_plan(structure.bridge)) if structure.plan else None
    for case in (case for case in route.project.cases if case.across):
        forces = route.forces_across(case)
        if any(isinstance(load, Current) for load in case.across):
            engine = [(push.load, push.height) for push in structure.pushes[case.name]]
            yield _drag_control(case_subject(case.name), engine, [(f.load, f.height) for f in forces], readings)
        if opinion and structure.plan:
            subject = Message("“{name}” in plan", name=case.name)
            yield opinion.on_case(subject, tuple(force.load for force in forces), structure.plan.cases[case.name])
    for pair in opinion.pairs if opinion else ():
        readings.append(Reading(pair.subject, pair.effect, pair.x, pair.engine, pair.stiffness, pair.difference, True))


Levered = list[tuple[PointLoad | DistributedLoad, float | None]]


def _drag_control(subject: Message, engine: Levered, second: Levered, readings: list[Reading]) -> Check:
    title = Message("Independent forces of the current")
    if len(engine) != len(second) or not engine:
        return control(title, subject, len(engine) - len(second), 1.0)
    ours, theirs = (np.array([_resultant(*pair) for pair in own]).T for own in (engine, second))
    differences = np.abs(ours - theirs).max(axis=1)
    largest = int(np.argmax(np.abs(ours[1])))
    x, force = ours[:2, largest].tolist()
    readings.append(Reading(subject, "drag", x, force, float(theirs[1, largest]), float(differences[1])))
    sizes = np.abs(theirs).max(axis=1)
    return control(title, subject, np.max(differences / np.where(sizes > 0, sizes, 1.0)), 1.0)


def _resultant(load: PointLoad | DistributedLoad, height: float | None) -> tuple[float, float, float]:
    """The middle of a load, its force, and its height."""
    if isinstance(load, PointLoad):
        return load.x, load.value, height or 0.0
    return (load.start + load.end) / 2, (load.start_value + load.end_value) / 2 * (load.end - load.start), height or 0.0
