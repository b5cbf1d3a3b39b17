"""Each hull's draught, GM and righting stiffness, with the twist recursion's K, support by support."""

from collections.abc import Sequence
from math import inf, isnan, nan

from markupsafe import Markup

from reportgen.engine.twist.chain import Chain
from reportgen.engine.twist.righting import Righting
from reportgen.model.dimensions import FORCE, LENGTH, MOMENT
from reportgen.report.chapters.floating_keys import intact_twist_key, twisted_checks
from reportgen.report.chapters.heel.recursion import failing_span
from reportgen.report.chapters.heel.states import State, states
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.words import DIGITS

MOST_ROWS = 8  # of a combination other than the one that is worked
Row = tuple[State, int]  # a support, with the span to its left


def write(page: Page, worked: State) -> None:
    """In full for the intact combinations that govern; for scenarios, only where their checks are."""
    _, supports = page.words, list(range(len(page.bridge.supports)))
    places, title = _places(page, damaged=False), _("Righting stiffness and twist recursion")
    if not page.bridge.floats:
        title = _("Twist recursion")
    for state in sorted(states(page, damaged=False), key=lambda state: state.combination is not worked.combination):
        name = state.combination.name
        if state.combination is not worked.combination and (None, name) not in places:
            continue
        focus, note, shown = places.get((None, name), set()), "", supports
        if state.combination is worked.combination:
            softest = [own.hull.number for own in state.afloat if round(own.GM, 9) == state.least_GM]
            focus, note = {*focus, *softest[:1]}, _note(page, state)
        elif len(supports) > MOST_ROWS:
            focus, note, shown = set(), _("Only the rows where a check governs are given."), sorted(focus)
        caption, columns = _("{title} in “{name}”", title=title, name=name), _columns(page, [(state, r) for r in shown])
        page.table(caption, columns, intact_twist_key(page, name), focus=focus, note=note)
    places = _places(page, damaged=True)
    rows = [
        (s, r) for s in states(page, damaged=True) for r in sorted(places.get((s.scenario, s.combination.name), ()))
    ]
    if rows:
        names = [state.name(page) if not i or state is not rows[i - 1][0] else "" for i, (state, __) in enumerate(rows)]
        columns = [Column(_("Combination"), names, style="text"), *_columns(page, rows)]
        caption = _("{title} where the checks of the scenarios govern", title=title)
        page.table(caption, columns, "twist-damaged", complete=True)


def _places(page: Page, damaged: bool) -> dict[tuple[str | None, str], set[int]]:
    """By scenario and combination, the supports at or on either side of the governing checks."""
    found: dict[tuple[str | None, str], set[int]] = {}
    for check in twisted_checks(page, damaged):
        assert check.demand is not None
        peak, own = check.demand.peak, found.setdefault((check.scenario, check.demand.combination.name), set())
        at_hull = peak.support is not None and check.demand.criterion.hull
        own.update([peak.support or 0] if at_hull else [peak.section.span, peak.section.span + 1])
    return found


def _note(page: Page, state: State) -> str:
    _, kinds = page.words, {own.hull.is_pontoon for own in state.twist.rightings}
    notes = [
        _("Row `r` holds span `r` and the support at its right end.") if False in kinds else "",
        _("`C_[θ]` includes any roll stiffness `k_[θ]`.")
        if any(support.hull and support.roll_stiffness for support in page.bridge.supports)
        else "",
        _("The sweep stops where it breaks down.") if failing_span(state.twist.chain) is not None else "",
    ]
    return Markup(" ").join(filter(None, notes))


def _columns(page: Page, rows: Sequence[Row]) -> list[Column]:
    _, length, moment = page.words, page.unit(LENGTH), page.unit(MOMENT)
    by_place = {s: {(own.hull.is_pontoon, own.hull.number): own for own in s.twist.rightings} for s in dict(rows)}

    spans, pontoons = ([by_place[state].get((kind, r)) for state, r in rows] for kind in (False, True))

    def of_hulls(rightings: list[Righting | None], kind: Markup) -> list[Column]:
        page.use_symbols("T", "GM")
        prefix = kind + " " if any(spans) and any(pontoons) else Markup()
        return [
            Column(prefix + symbol("T"), [own.draught if own else None for own in rightings], length),
            Column(prefix + symbol("GM"), [own.GM if own else None for own in rightings], length),
        ]

    columns = [Column(symbol("r") if any(spans) else _("Support"), [r for __, r in rows], style="index")]
    if any(spans):
        page.use_symbols("c_[θ]")
        per_length = [own.C if own else None for own in spans]
        columns += [*of_hulls(spans, _("Span")), Column(symbol("c_[θ]"), per_length, page.unit(FORCE), digits=DIGITS)]
    columns += of_hulls(pontoons, _("Pontoon")) if any(pontoons) else []
    page.use_symbols("C_[θ]", "K_[θ]")
    values = zip(*(_stiffnesses(*row) for row in rows), strict=True)
    for head, own in zip(("C_[θ]", "K_[θ,r,L]", "K_[θ,r,R]", "K_[θ,r]"), values, strict=True):
        if not all(map(isnan, own)):
            columns.append(Column(symbol(head), own, moment, digits=DIGITS))
    return columns


def _stiffnesses(state: State, r: int) -> tuple[float, float, float, float]:
    """C, K from the left, from the right and of both; NaN for those that a deck which capsizes does not have."""
    chain = state.twist.chain
    C, left, right = (float(own[r]) for own in (chain.at_supports, *chain.leaving))
    if chain.stable:
        return C, left, right, _both_sides(C, left, right)
    failing = failing_span(chain)
    return C, left if failing is None or r <= failing else nan, nan, nan


def stiffness_at_supports(chain: Chain) -> list[float]:
    """The torque that turns a stable deck by one radian at each support."""
    return [_both_sides(*map(float, own)) for own in zip(chain.at_supports, *chain.leaving, strict=True)]


def _both_sides(C: float, left: float, right: float) -> float:
    """Each side's stiffness includes the support's own."""
    return inf if inf == C else left + right - C
