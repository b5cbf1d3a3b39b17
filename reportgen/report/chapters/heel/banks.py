"""Hulls that only the deck keeps upright: the torque that the banks then take, and whether it lifts a bearing."""

from dataclasses import dataclass

from markupsafe import Markup

from reportgen.checks.design.criterion import SIGNS, hulls_named, listed
from reportgen.checks.design.topics.supports import bearings, force_noise
from reportgen.engine.blends import Blend, Sections, alone
from reportgen.engine.governing import sums
from reportgen.engine.solution import Peak
from reportgen.model.bridge import Support
from reportgen.model.dimensions import FORCE, LENGTH, MOMENT
from reportgen.report.chapters.heel.states import State, states
from reportgen.report.chapters.sums import work_sum
from reportgen.report.chapters.sums.measure import measure_of
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column

MOST_NAMED = 5  # of the other sets of hulls


@dataclass(frozen=True)
class _Bank:
    """A support other than a hull that resists twist. `force` is the least on one bearing, which has that `blend`."""

    state: State
    r: int
    torque: float  # the greatest magnitude
    force: float | None
    blend: Blend

    @property
    def support(self) -> Support:
        return self.state.structure.bridge.supports[self.r]

    @property
    def lifts(self) -> bool:
        return self.force is not None and self.force < -force_noise(self.state.structure)


def write(page: Page) -> None:
    _ = page.words
    held = [s for damaged in (False, True) for s in states(page, damaged) if s.tender and not s.capsizes]
    if not held:
        return
    page.section(_("Hulls that the deck keeps upright"), "held-upright")
    by_hulls: dict[Markup, list[State]] = {}
    for state in held:
        by_hulls.setdefault(_(hulls_named(state.tender)), []).append(state)
    (hulls, first), *others = by_hulls.items()
    page.text(
        _(
            "In {state}, `GM` is negative for {hulls}. On its own, such a hull capsizes; "
            "only the deck's torsional stiffness keeps it upright.",
            state=first[0].name(page),
            hulls=hulls,
        ),
        *(
            _("In {state}, it is negative for {hulls}.", state=own[0].name(page), hulls=names)
            for names, own in others[:MOST_NAMED]
        ),
        _("Further scenarios have other such hulls.") if len(others) > MOST_NAMED else "",
        style="warning",
    )
    banks = [bank for state in held for bank in _banks(state)]
    if not banks:
        page.text(_("No bank holds the deck against twist, so the other hulls take the whole torque."))
        return
    _table(page, banks)
    if paired := [bank for bank in banks if bank.force is not None]:
        _work(page, min(paired, key=lambda bank: float(f"{bank.force:.9g}")))
    _conclusion(page, banks)


def _banks(state: State) -> list[_Bank]:
    bridge, effects, found = state.structure.bridge, state.effects, []
    for r, support in enumerate(bridge.supports):
        if support.hull or not state.twist.chain.at_supports[r]:
            continue
        pair = bearings(support) if support.bearing_spacing else []
        rows = [(alone("torque"), sense, bridge.beside(r)) for sense in SIGNS] + [
            (b, -1, bridge.beside(r)) for b in pair
        ]
        values = effects.total(effects.groups(state.combination), Sections.listed(rows)).tolist()
        pull, blend = max(zip(values[2:], pair, strict=True), default=(None, ()))
        found.append(_Bank(state, r, max(values[:2]), None if pull is None else -pull, blend))
    return found


def _table(page: Page, banks: list[_Bank]) -> None:
    _ = page.words
    page.use_symbols("M_[T,c]", "b_[R]", "R_[B]")
    lifting = [_("cannot be told") if b.force is None else _("yes") if b.lifts else _("no") for b in banks]
    columns = [
        Column(_("Combination"), [bank.state.name(page) for bank in banks], style="text", label=True),
        Column(_("Support"), [bank.r for bank in banks], style="index"),
        Column(_("Greatest `|M_[T,c]|`"), [bank.torque for bank in banks], page.unit(MOMENT)),
        Column(symbol("b_[R]"), [bank.support.bearing_spacing for bank in banks], page.unit(LENGTH), "given"),
        Column(_("Least `R_[B]`"), [bank.force for bank in banks], page.unit(FORCE)),
        Column(_("A bearing lifts"), lifting, style="text"),
    ]
    focus = {banks.index(max(banks, key=lambda b: b.torque)), banks.index(min(banks, key=lambda b: b.force or 0.0))}
    note = _("The torque is that of the loads given. An unintended offset or list would add to it.")
    page.table(_("Torque on the banks"), columns, focus=focus, note=note)


def _work(page: Page, bank: _Bank) -> None:
    assert bank.force is not None and bank.support.bearing_spacing is not None
    _, state, bridge = page.words, bank.state, bank.state.structure.bridge
    peak = Peak("R", -1, bank.force, bridge.positions[bank.r], bridge.beside(bank.r), bank.r, bank.blend)
    page.lead(
        _("The least force on a bearing is at support {r} in {state}.", r=bank.r, state=state.name(page)),
        _("Its influence line is that of `R/2 ± M_[T,c]/b_[R]`."),
    )
    (behind,) = sums(state.effects, state.combination, [peak])
    work_sum(page, state.structure, state.effects, behind, measure_of(page, bank.blend), size=abs(bank.force))


def _conclusion(page: Page, banks: list[_Bank]) -> None:
    _ = page.words

    def supports(chosen: list[_Bank]) -> str:
        return listed(sorted({bank.r for bank in chosen}))

    loose = supports([bank for bank in banks if bank.lifts and not bank.support.holds_down])
    anchored = supports([bank for bank in banks if bank.lifts and bank.support.holds_down])
    unknown = supports([bank for bank in banks if bank.force is None])
    page.text(
        _("A bearing lifts at support {r}. Unless it is anchored, the bank cannot give this torque.", r=loose)
        if loose
        else "",
        _("A bearing is in tension at support {r}, where it is anchored.", r=anchored) if anchored else "",
        _("Whether a bearing lifts at support {r} cannot be told without its bearing_spacing.", r=unknown)
        if unknown
        else "",
        "" if loose or anchored or unknown else _("No bearing lifts."),
        style="warning" if loose or unknown else "",
    )
