"""One support's keys, made into its three flexibilities."""

from dataclasses import replace
from math import inf

from reportgen.model.bridge import Column, Hull, Support
from reportgen.model.project import Water
from reportgen.reading.schema.structure import ColumnEntry, PontoonEntry, SpringEntry, SupportEntry
from reportgen.reading.size_limits import LARGEST, SMALLEST
from reportgen.reading.wording import Refused


def build_support(entry: SupportEntry, water: Water) -> Support:
    flexibility = inf if entry.type == "none" else 0.0
    restraint = entry.rotational_stiffness or 0.0
    stiffness = hull = column = None
    if isinstance(entry, SpringEntry):
        flexibility, stiffness = _spring_flexibility(entry), entry.stiffness
    elif isinstance(entry, PontoonEntry):
        hull = _hull(entry)
        flexibility = 1 / within_range(water.unit_weight * hull.area, "the water's unit weight times the area")
    elif isinstance(entry, ColumnEntry):
        column = Column(entry.E, entry.area, entry.height, entry.I, entry.base)
        flexibility = within_range(entry.height / (entry.E * entry.area), "h/(E·area)")
        if entry.I:
            restraint += (3 if entry.base == "pinned" else 4) * within_range(entry.E * entry.I / entry.height, "E·I/h")
    support = Support(
        kind=entry.type,
        flexibility=flexibility,
        rotational_flexibility=0.0 if entry.type == "fixed" else 1 / restraint if restraint else inf,
        name=entry.name,
        stiffness=stiffness,
        rotational_stiffness=entry.rotational_stiffness,
        hull=hull,
        column=column,
    )
    if entry.hinge and entry.joint_stiffness:
        raise Refused("the joint is given two ways: as hinge, and by joint_stiffness", "Keep one.", key="hinge")
    if entry.joint_stiffness:
        return with_joint(support, 1 / entry.joint_stiffness, "joint_stiffness")
    return with_joint(support, inf, "hinge") if entry.hinge else support


def with_joint(support: Support, flexibility: float, key: str = "") -> Support:
    if flexibility and support.restrains:
        raise Refused(
            "a hinge or joint together with a rotational restraint is ambiguous: either span could be restrained",
            'Leave one out, or put the hinge on a support of type "none" a short span away.',
            key=key,
        )
    return replace(support, joint_flexibility=flexibility)


def without_joint(support: Support) -> Support:
    """At an end of the bridge there is nothing to be joined to."""
    return replace(support, joint_flexibility=0.0)


def within_range(value: float, what: str) -> float:
    if not SMALLEST <= value <= LARGEST:
        raise Refused(f"{what} is {value:g}, outside the limits of {SMALLEST:g} and {LARGEST:g}", "Check the units.")
    return value


def _spring_flexibility(entry: SpringEntry) -> float:
    if entry.stiffness and entry.flexibility:
        raise Refused("the spring is given two ways: by stiffness and by flexibility", "Keep one.", key="flexibility")
    if entry.stiffness:
        return 1 / entry.stiffness
    if entry.flexibility:
        return entry.flexibility
    raise Refused("a spring needs its stiffness or its flexibility")


def _hull(entry: PontoonEntry) -> Hull:
    if entry.area and (entry.length or entry.width):
        raise Refused("the pontoon is given two ways: by area, and by length and width", "Keep one.", key="area")
    area = entry.length * entry.width if entry.length and entry.width else entry.area
    if area is None:
        raise Refused("a pontoon needs its area, or both its length and its width")
    if entry.depth and entry.weight is None:
        raise Refused("depth needs the pontoon's own weight, or its freeboard is unknown", "Add weight.", key="depth")
    return Hull(area, entry.length, entry.width, entry.weight, entry.depth)
