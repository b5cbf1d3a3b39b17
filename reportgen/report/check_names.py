"""What each topic is called in the report, and the rule that it states."""

from collections import defaultdict
from typing import NamedTuple

from markupsafe import Markup

from reportgen.checks.design import DesignCheck
from reportgen.model.message import Message
from reportgen.report.words import Words
from reportgen.results import Results


class Wording(NamedTuple):
    """`source` is the key of the table or chapter that holds the limit."""

    name: Message | None = None  # where the check's own title does not say what its figure is
    rule: Message | None = None
    source: str = "limits"


WORDINGS = {
    "moment": Wording(source="resistances"),
    "shear": Wording(source="resistances"),
    "biaxial": Wording(
        rule=Message("At each section, the greatest `M` and the greatest `M_[z]` are taken to act together."),
        source="plan",
    ),
    "torsion": Wording(source="heel"),
    "joint-moment": Wording(source="support-resistances"),
    "joint-shear": Wording(source="support-resistances"),
    "deflection": Wording(
        Message("Vertical movement"),
        Message("This is the whole movement of the deck, with any change of water level and any settlement."),
    ),
    "gradient": Wording(rule=Message("The gradient is the slope as built plus the slope under load.")),
    "span-deflection": Wording(
        rule=Message("It is measured from the chord between the supports; on an overhang, from its support.")
    ),
    "rotation": Wording(
        rule=Message(
            "`Δφ` is the change of the kink at a hinge or joint from its angle as built; sagging is positive."
        ),
        source="support-resistances",
    ),
    "drift": Wording(Message("Lateral movement")),
    "freeboard": Wording(
        rule=Message("The utilisation is the draught over the greatest draught that the limit allows.")
    ),
    "submergence": Wording(
        Message("Submergence: greatest draught"),
        Message("No hull may go under in any combination, since the linear analysis would no longer hold."),
        "system",
    ),
    "lift-out": Wording(
        Message("Lift-out: least draught"),
        Message(
            "No hull may leave the water in any combination. The utilisation is the share of its own draught `T_[G]` "
            "that it loses."
        ),
        "",
    ),
    "grounding": Wording(
        Message("Grounding: keel clearance"),
        Message(
            "No hull may touch the bed in any combination, and any limit on the clearance holds in service. The "
            "utilisation is the depth of the keel below mean water over the greatest depth allowed."
        ),
        "system",
    ),
    "heel": Wording(
        Message("Heel of the hulls"),
        Message("The limit holds for the hulls. Away from them, the deck may twist more."),
    ),
    "frequency": Wording(Message("Vertical natural frequency")),
    "metacentric-height": Wording(rule=Message("Each hull is taken at its greatest draught in the combination.")),
    "uplift": Wording(
        Message("Uplift: least bearing force"),
        Message(
            "A bearing that is not held down must stay in compression in every combination. The utilisation is the "
            "sum of the terms that lift over the sum of those that press down."
        ),
        "",
    ),
    "reaction": Wording(source="support-resistances"),
    "mooring": Wording(source="plan"),
}


def wording_of(topic: str) -> Wording:
    return WORDINGS.get(topic, Wording())


def topic_name(words: Words, check: DesignCheck) -> Markup:
    return words(wording_of(check.topic).name or check.title)


def check_name(words: Words, check: DesignCheck) -> Markup:
    """With the way in which a moment bends, and whether a reaction is that of one bearing."""
    _, name = words, topic_name(words, check)
    if check.demand and check.topic == "reaction" and len(check.demand.criterion.blend) > 1:
        return _("Force on one bearing")
    if check.demand is None or check.topic not in ("moment", "joint-moment"):
        return name
    return _("{name}, sagging", name=name) if check.demand.peak.sense > 0 else _("{name}, hogging", name=name)


def _by_reason(words: Words, checks: list[DesignCheck]) -> Markup:
    """The checks that could not be made, grouped by the reason."""
    _, reasons = words, dict[Markup, dict[Markup, None]]()
    for check in checks:
        if check.passed is None and check.remark:
            name = topic_name(_, check) if check.topic == "deflection" else _(check.title)
            reasons.setdefault(_(check.remark), {})[name] = None
    return Markup("; ").join(Markup("{} ({})").format(Markup(", ").join(names), why) for why, names in reasons.items())


def not_made_in_scenarios(words: Words, results: Results) -> dict[str, Markup]:
    """By scenario or family: those beyond the intact bridge's."""
    lacking = [check for check in results.design_checks if check.passed is None]
    intact = {(check.topic, str(check.remark)) for check in lacking if check.scenario is None}
    family_of, found = {own.name: own.family or own.name for own in results.project.scenarios}, defaultdict(list)
    for check in (check for check in lacking if (check.topic, str(check.remark)) not in intact):
        found[family_of[check.scenario or ""]].append(check)
    return {name: _by_reason(words, checks) for name, checks in found.items()}


def all_not_made(words: Words, results: Results) -> Markup:
    _, intact = words, _by_reason(words, [check for check in results.design_checks if check.scenario is None])
    damaged = not_made_in_scenarios(_, results).items()
    parts = [intact, *(_("in “{name}”: {checks}", name=name, checks=checks) for name, checks in damaged)]
    return Markup("; ").join(filter(None, parts))
