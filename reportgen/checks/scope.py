"""What a calculation leaves out."""

from collections.abc import Iterator

from reportgen.checks.design.criterion import listed
from reportgen.model.bridge import Support
from reportgen.model.loads import Current, ForceAcross
from reportgen.model.message import Message
from reportgen.model.plan import in_plan
from reportgen.model.project import Project


def not_covered(project: Project) -> list[Message]:
    """First the features that the project leaves off, then what the program cannot do."""
    return [*_switched_off(project), *_unchecked_supports(project), *_beyond_the_model(project)]


def _switched_off(project: Project) -> Iterator[Message]:
    bridge = project.bridge
    hulls = [own.hull for own in (*bridge.supports, *bridge.spans) if own.hull]  # type: ignore[attr-defined]
    across = [load for case in project.cases for load in case.across]
    if project.heel is None:
        yield Message("heel and stability") if hulls else Message("heel and torsion")
        if any(isinstance(load, ForceAcross) and load.height for load in across):
            yield Message("the torque from the height of loads across the bridge")
        if any(isinstance(load, Current) for load in across):
            yield Message("the torque from the lever of the current")
    if not across:
        yield Message("wind, current and moorings") if hulls else Message("wind and other loads in plan")
    elif not any(isinstance(load, ForceAcross) for load in across):
        yield Message("wind")
    elif hulls and not any(isinstance(load, Current) for load in across):
        yield Message("current")
    if project.dynamics is None:
        yield Message("vibration and natural frequencies")
    if project.traffic and not project.rated:
        yield Message("load rating")
    if hulls and not project.scenarios:
        yield Message("damage, such as a flooded or lost hull")
    if hulls and all(hull.water_depth is None for hull in hulls):
        yield Message("grounding")


def _unchecked_supports(project: Project) -> Iterator[Message]:
    """A check is made where its resistance is given, so one that passes says nothing of the other supports."""
    if not project.combinations:
        return
    supports = list(enumerate(project.bridge.supports))
    if bare := [r for r, own in supports if own.holds and own.resistance is None]:
        yield Message("the strength of bearings and connections (support {supports})", supports=listed(bare))
    if bare := [r for r, own in supports if own.joint_flexibility and not _is_checked_joint(own)]:
        yield Message("the strength of hinges and joints (support {supports})", supports=listed(bare))
    held = in_plan(project.bridge).supports if project.has_plan else ()
    if bare := [
        r for (r, own), across in zip(supports, held, strict=False) if across.holds and not own.lateral_resistance
    ]:
        yield Message("the lateral strength of moorings and bearings (support {supports})", supports=listed(bare))


def _is_checked_joint(joint: Support) -> bool:
    return joint.joint_shear_resistance is not None and (joint.hinged or joint.joint_moment_resistance is not None)


def _beyond_the_model(project: Project) -> Iterator[Message]:
    bridges = [project.bridge, *(scenario.bridge for scenario in project.scenarios)]
    floats = any(bridge.floats for bridge in bridges)
    if floats:
        yield from (Message("waves"), Message("ice"))
    yield from (Message("collision"), Message("fatigue"), Message("braking and other forces along the bridge"))
    if project.combinations:
        yield Message("the interaction of moment, shear and torsion")
    joints = [support for support in project.bridge.supports if support.joint_flexibility]
    if joints and project.heel:
        yield Message("torque at hinges and joints")
    if project.has_plan and not all(joint.plan_hinge for joint in joints):
        yield Message("moments in plan at hinges and joints")
    if any(support.hull for support in project.bridge.supports):
        yield Message("the trim of pontoons, and tension in their connections")
    if floats:
        yield Message("the hulls' own strength")
    if any(own.hull and own.hull.flooded for b in bridges for own in (*b.supports, *b.spans)):  # type: ignore[attr-defined]
        yield Message("heel from flooding on one side")
    if floats and any(support.lateral_stiffness for support in project.bridge.supports):
        yield from (Message("slack mooring lines"), Message("the downward pull of moorings"))
    if any(isinstance(load, Current) for case in project.cases for load in case.across):
        yield Message("the rise of drag in shallow water")
    if project.dynamics:
        if floats:
            yield Message("the rise of added mass in shallow water")
        yield Message("roll and sway modes")
    if project.has_plan:
        yield Message("shear in plan")
