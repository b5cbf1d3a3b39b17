"""One support's keys, made into its three flexibilities."""

from dataclasses import replace
from math import inf

from reportgen.model.bridge import Column, Hull, Support
from reportgen.model.project import Water
from reportgen.reading.magnitudes import within_range
from reportgen.reading.schema.structure import ColumnEntry, PontoonEntry, SpringEntry, SupportEntry
from reportgen.reading.schema.values import as_pair
from reportgen.reading.wording import Refused

JOINT_LIMITS = ("joint_moment_resistance", "joint_shear_resistance", "rotation_limit")


def build_support(entry: SupportEntry, water: Water) -> Support:
    _refuse_misplaced_keys(entry)
    flexibility = inf if entry.type == "none" else 0.0
    restraint = entry.rotational_stiffness or 0.0
    stiffness = hull = column = None
    if isinstance(entry, SpringEntry):
        flexibility, stiffness = _spring_flexibility(entry), entry.stiffness
    elif isinstance(entry, PontoonEntry):
        hull = _hull(entry, water)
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
        holds_down=entry.holds_down,
        resistance=entry.resistance,
        joint_moment_resistance=as_pair(entry.joint_moment_resistance) if entry.joint_moment_resistance else None,
        joint_shear_resistance=as_pair(entry.joint_shear_resistance) if entry.joint_shear_resistance else None,
        rotation_limit=entry.rotation_limit,
        roll_stiffness=entry.roll_stiffness,
        bearing_spacing=entry.bearing_spacing,
        lateral_stiffness=entry.lateral_stiffness,
        lateral_resistance=entry.lateral_resistance,
        plan_hinge=entry.plan_hinge,
    )
    refuse_clamped_plan_hinge(support)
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


def refuse_clamped_plan_hinge(support: Support) -> None:
    if support.plan_hinge and support.kind == "fixed" and support.lateral_stiffness is None:
        raise Refused(
            "a plan_hinge over a fixed support is ambiguous: either span could be clamped in plan",
            'Write plan_hinge = false, or put the hinge on a support of type "none" a short span away.',
            key="plan_hinge",
        )


def refuse_joint_keys_at_end(entry: SupportEntry) -> None:
    for key in (*JOINT_LIMITS, "plan_hinge"):
        if getattr(entry, key):
            raise Refused(f"{key} has no effect at an end of the bridge, where nothing is joined", "Leave it out.", key)


def without_joint(support: Support) -> Support:
    """At an end of the bridge there is nothing to be joined to."""
    return replace(without_joint_limits(support), joint_flexibility=0.0, plan_hinge=False)


def without_joint_limits(support: Support) -> Support:
    return replace(support, joint_moment_resistance=None, joint_shear_resistance=None, rotation_limit=None)


def refuse_limits_without_joint(entry: SupportEntry, support: Support) -> None:
    for key in JOINT_LIMITS:
        if getattr(entry, key) and not support.joint_flexibility:
            fix = "Add hinge = true or joint_stiffness, or leave it out."
            raise Refused(f"{key} belongs to a hinge or joint, and this support has none", fix, key)


def _spring_flexibility(entry: SpringEntry) -> float:
    if entry.stiffness and entry.flexibility:
        raise Refused("the spring is given two ways: by stiffness and by flexibility", "Keep one.", key="flexibility")
    if entry.stiffness:
        return 1 / entry.stiffness
    if entry.flexibility:
        return entry.flexibility
    raise Refused("a spring needs its stiffness or its flexibility")


def _hull(entry: PontoonEntry, water: Water) -> Hull:
    ways = {
        "area": entry.area,
        "length and width": entry.length or entry.width,
        "along and across": entry.along or entry.across,
    }
    given = [way for way, value in ways.items() if value]
    if len(given) > 1:
        text = f"the pontoon is given two ways: by {given[0]}, and by {given[1]}"
        raise Refused(text, "Keep one.", key="area" if entry.area else "along" if entry.along else "across")
    sides = (entry.length or entry.along, entry.width or entry.across)
    area = sides[0] * sides[1] if sides[0] and sides[1] else entry.area
    if area is None:
        raise Refused("a pontoon needs its area, or both its length and its width, or both along and across")
    if entry.depth and entry.weight is None:
        raise Refused("depth needs the pontoon's own weight, or its freeboard is unknown", "Add weight.", key="depth")
    return Hull(
        area,
        entry.length,
        entry.width,
        entry.weight,
        entry.depth,
        along=entry.along,
        across=entry.across,
        centre_height=entry.centre_height,
        deck_height=entry.deck_height,
        water_depth=entry.water_depth or water.depth,
        added_weight=entry.added_weight,
    )


def _refuse_misplaced_keys(entry: SupportEntry) -> None:
    if entry.holds_down is not None and entry.type == "pontoon":
        raise Refused(
            "a pontoon takes no holds_down", "Leave it out: every hull is checked for lift-out.", "holds_down"
        )
    if entry.type == "none":
        if entry.holds_down is not None:
            raise Refused(
                'a support of type "none" takes no holds_down: it has no reaction', "Leave it out.", "holds_down"
            )
        if entry.bearing_spacing and not entry.roll_stiffness:
            raise Refused('a support of type "none" has no bearings', "Leave it out.", "bearing_spacing")
