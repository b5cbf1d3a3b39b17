"""The independent solution beside the recursion."""

from markupsafe import Markup

from reportgen.checks.comparison import CAP, Finding, Reading, Recheck
from reportgen.checks.design import TOPICS
from reportgen.checks.second_route import DISTANCE, EXCESS
from reportgen.model.dimensions import FORCE, LENGTH
from reportgen.report.check_names import wording_of
from reportgen.report.figures.lines import ordinate_dimension
from reportgen.report.naming import subject_name, x_decimals
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.style import DIMENSIONS
from reportgen.report.tables import Column

IN_PLAN = {"M": "M_[z]", "V": "V_[y]", "w": "v", "R": "R_[y]"}
MOVEMENTS = ("deflection", "span-deflection", "drift")  # the topics that are printed in mm or in where they are small
MOST_LISTED = 12  # rows; a longer table keeps one of each kind


def write(page: Page) -> None:
    _, opinion = page.words, page.results.intact.opinion
    page.section(_("Independent solution"))
    page.lead(
        _(
            "The bridge is solved a second time by the direct stiffness method, which shares no code with the "
            "recursion. The two are compared at the tenth points of every span. The tolerance grows with the condition "
            "number of the stiffness matrix, here about {condition}. A check whose tolerance exceeds {cap} is "
            "inconclusive.",
            condition=_.number(float(f"{opinion.model.condition:.0e}"), 1),
            cap=CAP,
        )
    )
    if not opinion.conclusive:
        page.text(
            _("That is the case here: the independent solution neither confirms nor refutes the results."),
            style="warning",
        )
    _fields(page)
    _envelopes(page)
    _design_checks(page)


def _fields(page: Page) -> None:
    _, pairs = page.words, page.results.intact.opinion.pairs
    if not pairs:
        return
    firsts = [pair for index, pair in enumerate(pairs) if index == 0 or pair.subject is not pairs[index - 1].subject]
    if is_cut := len(pairs) > MOST_LISTED:
        pairs = firsts
    units = [ordinate_dimension(pair.effect) if pair.is_line else DIMENSIONS[pair.effect] for pair in pairs]
    subjects = [subject_name(page, pair.subject) if any(pair is first for first in firsts) else "" for pair in pairs]
    columns = [
        Column(_("Solution"), subjects, style="text"),
        Column(_("Effect"), [symbol("η" if pair.is_line else pair.effect) for pair in pairs], style="text"),
        Column(symbol("x"), [pair.x for pair in pairs], page.unit(LENGTH), decimals=x_decimals(page.bridge)),
        Column(_("Recursion"), [pair.engine for pair in pairs], style="each", digits=8),
        Column(_("Stiffness method"), [pair.stiffness for pair in pairs], style="each", digits=8),
        Column(_("Largest difference"), [pair.difference for pair in pairs], style="each", digits=2),
        Column(_("Unit"), [page.unit(unit) for unit in units], style="text"),
    ]
    caption = _("Both methods at the tenth point with the largest value, and their largest difference anywhere")
    note = _("Effects that are zero by both methods are omitted.")
    page.table(caption, columns, note=_("One effect of each solution is listed; all are compared.") if is_cut else note)


def _envelopes(page: Page) -> None:
    _, readings = page.words, page.results.intact.opinion.readings
    if not readings:
        return
    page.subsection(_("Envelopes and draughts") if page.bridge.floats else _("Envelopes"))
    page.lead(
        _("The independent solution forms its own combinations."),
        _(
            "It moves the traffic along the bridge in small steps. No step may exceed an envelope by more than "
            "{excess} of its peak, and the worst step must come within {distance} of it.",
            excess=_.number(100 * EXCESS) + "\u00a0%",
            distance=_.number(100 * DISTANCE) + "\u00a0%",
        )
        if page.project.traffic
        else "",
    )
    shown = readings if len(readings) <= MOST_LISTED else _extremes(readings)
    named = [_quantity(page, reading) for reading in shown]
    columns = [
        Column(_("Quantity"), [name for name, __ in named], style="text"),
        Column(_("under"), [_(reading.subject) for reading in shown], style="text"),
        Column(symbol("x"), [reading.x for reading in shown], page.unit(LENGTH), decimals=x_decimals(page.bridge)),
        Column(_("Recursion"), [reading.engine for reading in shown], style="each", digits=6),
        Column(_("Independent"), [reading.second for reading in shown], style="each", digits=6),
        Column(_("Largest difference"), [reading.difference for reading in shown], style="each", digits=2),
        Column(_("Unit"), [unit for __, unit in named], style="text"),
    ]
    note = _("Each quantity is listed only where it is most adverse.") if len(shown) < len(readings) else ""
    page.table(_("Envelope values by both methods"), columns, complete=True, note=note)


def _extremes(readings: list[Reading]) -> list[Reading]:
    """Of each quantity, the reading with the largest magnitude; of a margin, the least."""
    kinds: dict[tuple[str, bool], list[Reading]] = {}
    for reading in readings:
        kinds.setdefault((reading.quantity, reading.in_plan), []).append(reading)
    return [
        max(own, key=lambda reading: -reading.engine if quantity in ("GM", "clearance") else abs(reading.engine))
        for (quantity, __), own in kinds.items()
    ]


def _quantity(page: Page, reading: Reading) -> tuple[Markup, Markup]:
    """Its name and its unit."""
    _, quantity, length = page.words, reading.quantity, page.unit(LENGTH)
    worded = {
        "slope": (symbol("w′"), Markup()),
        "sag": (_("span deflection"), length),
        "T": (_("torque"), page.unit(DIMENSIONS["T"])),
        "kink": (_("joint rotation"), Markup("°")),
        "heel": (_("heel"), Markup("°")),
        "draught": (_("draught"), length),
        "edge draught": (_("draught at the edge"), length),
        "clearance": (_("keel clearance"), length),
        "GM": (_("metacentric height"), length),
        "drag": (_("force of the current"), page.unit(FORCE)),
    }
    name, unit = worded.get(quantity) or (symbol(quantity), page.unit(DIMENSIONS[quantity]))
    return symbol(IN_PLAN[quantity]) if reading.in_plan and quantity in IN_PLAN else name, unit


def _design_checks(page: Page) -> None:
    _, families = page.words, dict[str, list[tuple[str, Recheck]]]()
    for scenario, outcome in page.results.scenarios:
        for recheck in outcome.opinion.rechecks if outcome else ():
            families.setdefault(scenario.family or scenario.name, []).append((scenario.name, recheck))
    rows = [("", recheck) for recheck in page.results.intact.opinion.rechecks]
    selection = page.selection
    deciding = (selection.deciding(damage) or damage.worst for damage in selection.damages)
    worst = {(check.scenario, check.topic) for check in deciding if check}
    rows += [
        max(own, key=lambda row: (not row[1].agrees, (row[0], row[1].topic) in worst, _share(row[1].engine) or 0.0))
        for own in families.values()
    ]
    if not rows:
        return
    page.subsection(_("Design checks"))
    page.lead(
        _("The independent solution repeats the design checks: it finds its own worst place, value and verdict."),
        _(
            "A check that the table does not list, such as stability, is verified in {section}.",
            section=page.ref("verification-checks"),
        )
        if any(
            check.passed is not None and not check.demand and not check.scenario for check in page.results.design_checks
        )
        else "",
        _("For each scenario or family of scenarios, the check of the summary is listed.") if families else "",
    )
    topics = [TOPICS[recheck.topic] for __, recheck in rows]
    titles = [
        _(wording_of(recheck.topic).name or topic.title) + (f" ({name})" if name else "")
        for topic, (name, recheck) in zip(topics, rows, strict=True)
    ]
    ours, theirs = [recheck.engine for __, recheck in rows], [recheck.second for __, recheck in rows]
    units = [_unit(page, recheck) for __, recheck in rows]
    values = [[own and own.value * unit[0] for own, unit in zip(side, units, strict=True)] for side in (ours, theirs)]
    disagrees = Markup('<strong class="failed">{}</strong>').format(_("NO"))
    columns = [
        Column(_("Check"), titles, style="text"),
        Column(_("Recursion"), values[0], style="each", digits=5),
        Column(_("Independent"), values[1], style="each", digits=5),
        Column(_("Unit"), [label for __, label in units], style="text"),
        Column(_("`u`, recursion"), list(map(_share, ours)), "%", decimals=2),
        Column(_("`u`, independent"), list(map(_share, theirs)), "%", decimals=2),
        Column(_("Agree"), [_("yes") if recheck.agrees else disagrees for __, recheck in rows], style="text"),
    ]
    note = _("On a symmetric bridge, the two methods may report mirrored places, with opposite signs.")
    mirrored = any(a and b and a.value * b.value < 0 for a, b in zip(ours, theirs, strict=True))
    page.table(_("Design checks by both methods"), columns, complete=True, note=note if mirrored else "")


def _unit(page: Page, recheck: Recheck) -> tuple[float, str]:
    """The factor and the unit that the design check itself is printed with."""
    unit, found = TOPICS[recheck.topic].unit, recheck.engine
    if recheck.topic in MOVEMENTS and found:
        return page.movement_unit(found.value)
    return 1.0, unit if isinstance(unit, str) else page.unit(unit)


def _share(finding: Finding | None) -> float | None:
    return None if finding is None else 100 * finding.utilisation
