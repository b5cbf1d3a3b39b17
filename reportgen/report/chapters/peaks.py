"""The peaks of M, V and w where no design check covers them: for an engineer who checks them elsewhere."""

from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from reportgen.checks.outcome import Outcome
from reportgen.engine.governing import Sum
from reportgen.engine.solution import SENSES, Peak, Peaks
from reportgen.engine.system import System
from reportgen.model.design import Combination, Scenario
from reportgen.model.project import Effect
from reportgen.report.chapters.action_sums import acting, action_link
from reportgen.report.chapters.standing import whereabouts
from reportgen.report.figures.diagrams import envelope_diagrams
from reportgen.report.naming import peak_notation, place
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.style import DIMENSIONS
from reportgen.report.tables import Column
from reportgen.report.words import DESIGN_DIGITS

CHECKED_BY: dict[Effect, str] = {"M": "moment", "V": "shear", "w": "deflection"}
MOST_DRAWN = 8  # combinations


def unchecked(outcome: Outcome) -> list[Effect]:
    """The effects that are not checked on the whole of this bridge."""
    lacking = {check.topic for check in outcome.design.checks if check.passed is None}
    return [effect for effect, topic in CHECKED_BY.items() if topic in lacking or not outcome.demands.get(topic)]


def deciding(combinations: Sequence[Combination], effect: Effect) -> list[Combination]:
    """Ultimate ones for forces, and service ones for movements, if there are any such."""
    state = "service" if effect == "w" else "ultimate"
    return [own for own in combinations if own.limit_state == state] or list(combinations)


def peaks_key(page: Page, combination: Combination) -> str:
    return f"peaks-{page.project.combinations.index(combination)}"


def of_combinations(page: Page) -> None:
    _, combinations, outcome = page.words, page.project.combinations, page.results.intact
    effects = unchecked(outcome)
    if not combinations or not effects:
        return
    page.section(_("Peaks that are not checked"))
    page.lead(_("These effects lack a resistance or a limit. Each peak is that of the sum, wherever it lies."))
    for index, combination in enumerate(combinations):
        if not (own := [effect for effect in effects if combination in deciding(combinations, effect)]):
            continue
        if index < MOST_DRAWN:
            envelope, zeros = page.system.combinations[combination.name], _zeros(page.system, combination.name)
            figure = envelope_diagrams(page, page.system.beam, envelope, effects=own, zeros=zeros)
            page.figure(_("Envelopes of “{name}”", name=combination.name), figure)
        _sums(page, combination, [total for total in outcome.sums[combination.name] if total.peak.effect in own])


def _zeros(system: System, combination: str) -> dict[Effect, float]:
    """By effect, the size of its rounding errors, as under a water level that only moves the bridge."""
    size = {e: max(abs(system.combinations[combination].peaks[e, s].value) for s in (1, -1)) for e in CHECKED_BY}
    longest = float(system.beam.lengths.max())
    force = 1e-10 * max(size["V"], size["M"] / longest, 0.01 * size["w"] / float(system.beam.elements.softness.min()))
    return {"M": force * longest, "V": force, "w": 1e-10 * size["w"]}


def _sums(page: Page, combination: Combination, sums: list[Sum]) -> None:
    _, zeros = page.words, _zeros(page.system, combination.name)
    values = [total.peak.value * (abs(total.peak.value) > zeros[total.peak.effect]) for total in sums]
    written = [_written_out(page, total, zeros[total.peak.effect]) for total in sums]
    columns = [
        Column(_("Effect"), [symbol(peak_notation(total.peak)) for total in sums], style="text"),
        Column(_("at"), [place(page, total.peak) for total in sums], style="text"),
        Column(_("Sum of factor · value"), written, style="text"),
        Column(_("Value"), values, style="each"),
        Column(_("Unit"), [page.unit(DIMENSIONS[total.peak.effect]) for total in sums], style="text"),
    ]
    page.table(_("The peaks of “{name}”", name=combination.name), columns, peaks_key(page, combination))


def _written_out(page: Page, total: Sum, zero: float) -> Markup:
    _, lines = page.words, list[Markup]()
    stands = {position.traffic.name: ": " + whereabouts(page, position) for position in total.positions}
    for term in (term for term in acting(total.terms) if abs(term.value) > zero):
        factor, value = (_bracketed(_.number(own, DESIGN_DIGITS + 1), own) for own in (term.factor, term.value))
        product, remark = Markup("+ " * bool(lines)) + factor + " · " + value, stands.get(term.name, "")
        lines.append(Markup('{} <span class="aside">{}{}</span>').format(product, action_link(page, term.name), remark))
    return Markup("<br>").join(lines)


def _bracketed(text: Markup, value: float) -> Markup:
    return "(" + text + ")" if value < 0 else text


class _Worst(NamedTuple):
    peak: Peak
    under: str


def _worst(bridges: Sequence[tuple[str, System, Sequence[Combination]]], effect: Effect, sense: int) -> _Worst | None:
    """Over the deciding combinations, or over the single actions of a bridge that has none."""
    found = []
    for label, system, combinations in bridges:
        named: dict[str, Peaks] = {c.name: system.combinations[c.name].peaks for c in deciding(combinations, effect)}
        named = named or {name: own.peaks for each in (system.cases, system.traffic) for name, own in each.items()}
        found += [_Worst(peaks[effect, sense], f"{name}{label}") for name, peaks in named.items()]
    return max(found, key=lambda own: sense * own.peak.value, default=None)


def beside_intact(page: Page, name: str, members: Sequence[tuple[Scenario, Outcome]]) -> None:
    """The worst of some scenarios."""
    _, effects = page.words, [e for e in CHECKED_BY if any(e in unchecked(outcome) for __, outcome in members)]
    damaged = [(f"; {s.name}" * (len(members) > 1), own.system, s.combinations) for s, own in members]
    intact = [("", page.system, members[0][0].combinations)] if members else []
    pairs = ((_worst(intact, e, sense), _worst(damaged, e, sense)) for e in effects for sense in SENSES.values())
    rows = [(before, after) for before, after in pairs if before and after]
    if not rows:
        return
    sizes = {e: max(abs(own.peak.value) for row in rows for own in row if own.peak.effect == e) for e in effects}

    def values(side: int) -> list[float]:
        peaks = [row[side].peak for row in rows]
        return [peak.value * (abs(peak.value) > 1e-9 * sizes[peak.effect]) for peak in peaks]

    columns = [
        Column(_("Effect"), [symbol(peak_notation(after.peak)) for __, after in rows], style="text"),
        Column(_("Unit"), [page.unit(DIMENSIONS[after.peak.effect]) for __, after in rows], style="text"),
        Column(_("Intact"), values(0), style="each"),
        Column(_("Damaged"), values(1), style="each"),
        Column(_("at"), [place(page, after.peak) for __, after in rows], style="text"),
        Column(_("under"), [after.under for __, after in rows], style="text"),
    ]
    page.table(_("Peaks in “{name}” that are not checked", name=name), columns, complete=True)
