"""The bridge in plan: a second beam, on its moorings and bearings."""

from math import inf

from reportgen.model.bridge import Bridge, Span, Support


def in_plan(bridge: Bridge) -> Bridge:
    """Its "downward" is towards positive y. Every span must have an `EI_plan`."""
    spans = []
    for span in bridge.spans:
        assert span.EI_plan is not None
        spans.append(Span(span.length, span.EI_plan))
    inner = range(1, len(spans))
    supports = (_in_plan(support, support.plan_hinge and r in inner) for r, support in enumerate(bridge.supports))
    return Bridge(tuple(spans), tuple(supports))


def _in_plan(support: Support, hinged: bool) -> Support:
    joint, stiffness = inf if hinged else 0.0, support.lateral_stiffness
    if support.mooring_lost or (stiffness is None and support.kind in ("pontoon", "none")):
        return Support("none", inf, joint_flexibility=joint, name=support.name)
    if stiffness is not None:
        return Support("spring", 1 / stiffness, joint_flexibility=joint, name=support.name, stiffness=stiffness)
    if support.kind == "fixed":
        return Support("fixed", 0.0, 0.0, name=support.name)
    return Support("pinned", 0.0, joint_flexibility=joint, name=support.name)
