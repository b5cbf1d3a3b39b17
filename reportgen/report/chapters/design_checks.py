"""The design checks: their table, each one worked, the spans one by one, and the pontoons."""

from collections.abc import Sequence
from math import inf

from markupsafe import Markup

from reportgen.checks.design import RESISTED, Demand, DesignCheck
from reportgen.model.design import percent_decimals
from reportgen.report.audit import INTERMEDIATE
from reportgen.report.chapters.standing import standing_figure, standing_table, sum_signature, whereabouts
from reportgen.report.figures.sketches import hulls
from reportgen.report.naming import check_title, effect_notation, peak_notation, place, verdict
from reportgen.report.notation import symbol
from reportgen.report.page import DIMENSIONS, FORCE, LENGTH, MOMENT, PLAIN, Dimension, Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term, total
from reportgen.results import Outcome

MOST_HULLS = 12
_UNITS: dict[str, Dimension] = {"moment": MOMENT, "shear": FORCE, "gradient": PLAIN}


def write(page: Page) -> None:
    _, floats = page.words, any(support.hull for support in page.bridge.supports)
    page.section(_("Design checks of the intact bridge") if page.project.scenarios else _("Design checks"), "checks")
    page.text(
        _(
            "Ultimate combinations are checked against the resistances, and service combinations against the limits, "
            "span by span and at the true peaks. A check passes while its utilisation `u` is at most 100 %."
        ),
        _(
            "In every combination each pontoon must stay in the water (lift-out) and afloat (submergence), since "
            "outside that range the linear analysis is void. A hull of weight `G` and depth `D` has the draught `T = "
            "(G + R)·λ` and the freeboard `f = D − T`. Freeboard is on the centre line, without heel or waves."
        )
        if floats
        else "",
        _("`G` takes no factor.") if floats else "",
        _("Source of the limits: {source}.", source=page.project.limits.source) if page.project.limits.source else "",
    )
    report_on(page, page.results.intact, None)


def check_key(page: Page, check: DesignCheck) -> str:
    return f"check-{next(index for index, other in enumerate(page.results.design_checks) if other is check)}"


def check_columns(page: Page, checks: Sequence[DesignCheck]) -> list[Column]:
    """Of checks that were made."""
    _, demands = page.words, [check.demand for check in checks]
    digits = 3 + max((percent_decimals(d.utilisation) for d in demands if d), default=1)
    where = [place(page, d.peak) if d else "" for d in demands]
    under = [
        _.listed(name for name in (d and d.combination.name, c.scenario) if name)
        for d, c in zip(demands, checks, strict=True)
    ]
    return [
        Column(
            _("Check"),
            [page.ref(check_key(page, c), _(c.title)) if c.demand else _(c.title) for c in checks],
            style="text",
        ),
        Column(_("Value"), [check.value for check in checks], style="each", digits=digits),
        Column(_("Limit"), [check.limit for check in checks], style="given"),
        Column(_("Unit"), [page.unit(_UNITS.get(c.topic, LENGTH)) if c.demand else "" for c in checks], style="text"),
        _utilisations([d.utilisation if d else None for d in demands]),
        Column(_("at"), where, style="text"),
        Column(_("under"), under, style="text"),
        Column(_("Verdict"), [verdict(_, check) for check in checks], style="text"),
    ]


def _utilisations(shares: Sequence[float | None]) -> Column:
    decimals = max(percent_decimals(share or 0.0) for share in shares)
    return Column(symbol("u"), [None if u is None else 100 * max(u, 0.0) for u in shares], "%", decimals=decimals)


def utilisation_note(page: Page, checks: Sequence[DesignCheck]) -> Markup:
    _, topics = page.words, {check.topic for check in checks}
    notes = [
        (_("Moment and shear are given where they come nearest to that span's own resistance."), topics & {*RESISTED}),
        (_("Freeboard: `u` is the draught over the greatest draught that the limit allows."), "freeboard" in topics),
        (
            _(
                "Submergence and lift-out give the draught; for lift-out, `u` is the beam's pull over the hull's "
                "weight."
            ),
            "lift-out" in topics,
        ),
    ]
    return Markup(" ").join(note for note, applies in notes if applies)


def not_made(page: Page, checks: Sequence[DesignCheck]) -> Markup:
    """One sentence for all the checks that lack their input."""
    _, reasons = page.words, dict[Markup, dict[Markup, None]]()
    for check in checks:
        if check.passed is None and check.remark:
            reasons.setdefault(_(check.remark), {})[check_title(_, check)] = None
    listed = Markup("; ").join(
        Markup("{} ({})").format(Markup(", ").join(titles), why) for why, titles in reasons.items()
    )
    return _("Checks not made: {checks}.", checks=listed) if reasons else Markup()


def report_on(page: Page, outcome: Outcome, scenario: str | None) -> None:
    _ = page.words
    checks = [check for check in page.results.design_checks if check.scenario == scenario]
    made = [check for check in checks if check.demand]
    if made:
        caption = _("Design checks in “{name}”", name=scenario) if scenario else _("Design checks")
        page.table(caption, check_columns(page, made), complete=True, note=utilisation_note(page, made))
    if missing := not_made(page, checks):
        page.text(missing)
    for topic in () if scenario else RESISTED:
        _span_by_span(page, topic, outcome.demands[topic])
    _pontoons(page, outcome)
    for check in made:
        _work(page, outcome, check)


def _span_by_span(page: Page, topic: str, demands: list[Demand]) -> None:
    _, worst = page.words, dict[tuple[int, int], Demand]()
    for demand in demands:
        key = demand.peak.section.span, demand.peak.sense
        worst[key] = max(worst.get(key, demand), demand, key=lambda own: own.utilisation)
    spans, effect = sorted({span for span, __ in worst}), RESISTED[topic]
    if len(spans) < 2:
        return
    unit, zero = page.unit(DIMENSIONS[effect]), 1e-9 * max(abs(demand.value) for demand in demands)
    columns = [Column(_("Span"), [span + 1 for span in spans], style="index")]
    for word, sense in ("max", 1), ("min", -1):
        columns.append(
            Column(symbol(f"{effect}_[{word}]"), [worst[span, sense].value for span in spans], unit, zero=zero)
        )
        columns.append(Column(_("Resistance"), [worst[span, sense].limit for span in spans], unit, "given"))
    used = [max(worst[span, 1].utilisation, worst[span, -1].utilisation, 0.0) for span in spans]
    caption = (
        _("Bending moments against the resistances") if topic == "moment" else _("Shear forces against the resistances")
    )
    page.table(caption, [*columns, _utilisations(used)], focus=[used.index(max(used))])


def _pontoons(page: Page, outcome: Outcome) -> None:
    _, system = page.words, outcome.system
    draughts = {name: system.draughts(name) for name in system.combinations}
    service = [c.name for c in page.project.combinations if c.limit_state == "service" and c.name in draughts]
    afloat = {r: s.hull for r, s in enumerate(system.bridge.supports) if s.hull and s.hull.weight is not None}
    if not afloat or not draughts:
        return

    def extremes(names: Sequence[str]) -> tuple[list[float], list[float]]:
        least = [min(draughts[name][r].least or 0.0 for name in names) for r in afloat]
        return least, [max(draughts[name][r].greatest or 0.0 for name in names) for r in afloat]

    unit, depths = page.unit(LENGTH), [hull.depth for hull in afloat.values()]
    least, greatest = extremes(list(draughts))
    columns = [
        Column(_("Pontoon"), list(afloat), style="index"),
        Column(_("Depth `D`"), depths, unit, "given"),
        Column(_("Least draught"), least, unit, digits=4),
        Column(_("Greatest draught"), greatest, unit, digits=4),
    ]
    if service:
        in_service = extremes(service)[1]
        freeboards = [None if depth is None else depth - most for depth, most in zip(depths, in_service, strict=True)]
        columns.append(Column(_("Greatest in service"), in_service, unit, digits=4))
        columns.append(Column(_("Least freeboard in service"), freeboards, unit, digits=4))
    focus = [least.index(min(least)), greatest.index(max(greatest))]
    page.table(_("Draughts over all combinations, and freeboard"), columns, focus=focus)

    states = list(zip(afloat, depths, *extremes(service or list(draughts)), strict=True))
    closest = sorted(states, key=lambda state: round(min(state[2], (state[1] or inf) - state[3]), 9))[:MOST_HULLS]
    caption = _("The hulls in the service combinations.") if service else _("The hulls in all combinations.")
    caption += " " + _("Heights are to scale; each hull is at its own worst.")
    if len(closest) < len(states):
        caption += " " + _("Shown are the {count} with the least reserve.", count=len(closest))
    page.figure(caption, hulls(page, sorted(closest)))


def _work(page: Page, outcome: Outcome, check: DesignCheck) -> None:
    _, demand, behind = page.words, check.demand, check.sum
    assert demand is not None and behind is not None
    peak, letter = demand.peak, effect_notation(demand.peak.effect)
    page.subsection(_(check.title) + ", " + place(page, peak), check_key(page, check))
    if check.topic not in (*_UNITS, "deflection") or demand.criterion.at_rest:
        return
    size = max(abs(term.factor * term.value) for term in behind.terms)
    acting = [term for term in behind.terms if abs(term.factor * term.value) > 1e-9 * size]
    stands = {position.traffic.name: " " + whereabouts(page, position) for position in behind.positions}
    actions = (Markup("({}) {}{}").format(n, t.name, stands.get(t.name, "")) for n, t in enumerate(acting, start=1))
    if acting:
        page.lead(
            _("“{name}” governs, with {actions}.", name=demand.combination.name, actions=Markup("; ").join(actions))
        )
    for number, term in enumerate(acting, start=1):
        for position in (p for p in behind.positions if p.traffic.name == term.name):
            name = f"{letter}^[({number})]"
            if earlier := page.sums_shown.get(sum_signature(position)):
                page.lead(_("{symbol} follows from {table}.", symbol=symbol(name), table=page.ref(earlier)))
                continue
            standing_figure(page, position)
            standing_table(page, position, name)
    products = [Term(f"γ_[{n}]", t.factor) * Term(f"{letter}^[({n})]", t.value) for n, t in enumerate(acting, start=1)]
    name = peak_notation(peak)
    value = page.step(
        name, total(products) if products else Term(name, 0.0), DIMENSIONS[peak.effect], expected=peak.value
    )
    demanded, capacity = _demand_and_capacity(page, outcome, check, value)
    if capacity.value > 0 and demanded.value > 0:
        digits = 3 + percent_decimals(demand.utilisation)
        page.step("u", 100 * demanded / capacity, Markup("%"), expected=100 * demand.utilisation, digits=digits)
    elif demand.utilisation <= 0 and check.topic == "lift-out":
        page.text(_("The beam still presses on the hull and takes up none of its weight, so `u = 0`."))
    elif demand.utilisation <= 0:
        page.text(_("The value has the opposite sign to this limit, so `u = 0`."))


def _demand_and_capacity(page: Page, outcome: Outcome, check: DesignCheck, value: Term) -> tuple[Term, Term]:
    assert check.demand is not None
    peak, limit = check.demand.peak, check.demand.limit
    if peak.support is None:
        bound = f"{effect_notation(peak.effect)}_[{'Rd' if check.topic in RESISTED else 'lim'}]"
        towards = check.topic not in RESISTED or peak.sense * value.value > 0
        return Term(f"|{value.name}|", abs(value.value) * towards), Term(bound, abs(limit))
    support = outcome.system.bridge.supports[peak.support]
    assert support.hull is not None and support.hull.weight is not None
    weight, depth = Term("G", support.hull.weight), Term("D", support.hull.depth or 0.0)
    draught = page.step(
        "T", (weight + value) * Term(f"λ_[{peak.support}]", support.flexibility), LENGTH, expected=INTERMEDIATE
    )
    if check.topic == "lift-out":
        return Term(f"|{value.name}|", max(-value.value, 0.0)), weight
    if check.topic == "submergence":
        return draught, depth
    page.step("f", depth - draught, LENGTH, expected=check.value)
    return draught, depth - Term("f_[lim]", limit)
