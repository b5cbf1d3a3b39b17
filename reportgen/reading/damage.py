"""What a scenario does to one support or to one floating span."""

from dataclasses import replace

from reportgen.model.bridge import Span, Support
from reportgen.model.project import Project
from reportgen.reading.schema.structure import DamageEntry, SupportEntry
from reportgen.reading.supports import (
    build_support,
    refuse_clamped_plan_hinge,
    refuse_joint_keys_at_end,
    refuse_limits_without_joint,
    with_joint,
    without_joint,
    without_joint_limits,
)
from reportgen.reading.wording import Refused


def replacement(entry: SupportEntry, number: int, intact: Project) -> Support:
    """The joint, its limits and the hinge in plan belong to the beam, and stay unless the entry gives them anew."""
    if entry.count != 1:
        raise Refused("a scenario replaces supports one by one", "List each under its own number.", key="count")
    old, new = intact.bridge.supports[number], build_support(entry, intact.water)
    support = replace(
        new,
        name=entry.name or old.name,
        joint_moment_resistance=new.joint_moment_resistance or old.joint_moment_resistance,
        joint_shear_resistance=new.joint_shear_resistance or old.joint_shear_resistance,
        rotation_limit=new.rotation_limit or old.rotation_limit,
        plan_hinge=new.plan_hinge if "plan_hinge" in entry.model_fields_set else old.plan_hinge,
    )
    if new.hull and old.hull and "water_depth" not in entry.model_fields_set:  # the bed is where it was
        if old.hull.water_depth and new.hull.weight is None:
            raise Refused("the check of grounding needs this pontoon's own weight", "Add weight.")
        support = replace(support, hull=replace(new.hull, water_depth=old.hull.water_depth))
    if not entry.model_fields_set & {"hinge", "joint_stiffness"}:
        try:
            support = with_joint(support, old.joint_flexibility)
        except Refused as refusal:
            raise Refused(refusal.text, "The beam keeps its joint here unless you write hinge = false.") from None
    if number in (0, len(intact.bridge.spans)):
        refuse_joint_keys_at_end(entry)
        support = without_joint(support)
    refuse_clamped_plan_hinge(support)
    refuse_limits_without_joint(entry, support)
    return support if support.joint_flexibility else without_joint_limits(support)


def damaged(entry: DamageEntry, number: int, support: Support) -> Support:
    if not entry.flooded and not entry.mooring_lost:
        raise Refused("this changes nothing", "Give a type, or flooded, or mooring_lost = true.")
    if entry.mooring_lost:
        if support.lateral_stiffness is None:
            text = f"support {number} has no mooring to lose"
            raise Refused(text, "A mooring is a support's lateral_stiffness.", key="mooring_lost")
        support = replace(support, mooring_lost=True)
    if entry.flooded:
        if support.hull is None:
            text = f"support {number} is no pontoon, so it cannot be flooded"
            raise Refused(text, "Supports count from 0. A floating span is flooded under spans.", key="flooded")
        if support.hull.weight is None:
            raise Refused(f"flooding needs the own weight of pontoon {number}", "Give it a weight.", key="flooded")
        hull = replace(support.hull, flooded=entry.flooded)
        support = replace(support, hull=hull, flexibility=support.flexibility / (1 - entry.flooded))
    return support


def flooded(span: Span, number: int, share: float) -> Span:
    """`number` counts from 1."""
    if span.hull is None:
        text = f"span {number} does not float, so it cannot be flooded"
        raise Refused(text, "Spans count from 1, and those with a hull_width float.", key="flooded")
    if span.hull.weight is None:
        raise Refused(
            f"flooding needs the own weight of floating span {number}", "Give it a hull_weight.", key="flooded"
        )
    return replace(span, hull=replace(span.hull, flooded=share))
