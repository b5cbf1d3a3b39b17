"""Load cases: their loads, diagrams, values and equilibrium, and one loaded span worked in full."""

import numpy as np
from markupsafe import Markup

from reportgen.checks.equilibrium import case_balance
from reportgen.engine.solution import PEAKED, SENSES, Solution
from reportgen.model.loads import Couple, DistributedLoad, Load, LoadCase, PointLoad, Settlement, Temperature
from reportgen.model.project import Effect
from reportgen.report.chapters.worked_span import span_to_work, work_span
from reportgen.report.figures.diagrams import case_diagrams, case_loads
from reportgen.report.naming import at_x, place, x_decimals
from reportgen.report.notation import symbol
from reportgen.report.page import DIMENSIONS, FORCE, LENGTH, LINE_LOAD, MOMENT, Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term

MOST_IN_FULL = 12
NEGLIGIBLE = 5e-6  # of an effect's peak, which is printed with five digits


def write(page: Page) -> None:
    _, cases = page.words, page.project.cases
    if not cases:
        return
    page.chapter(_("Load cases"), "load-cases")
    page.text(
        _(
            "Each loaded span is solved by Kulka's two equations (7), its end moments decay outward, and the spans' "
            "results are added. Peaks are found on the polynomials of `M`, `V` and `w`, so they are exact between the "
            "stations too."
        )
    )
    worked = span_to_work(page)
    for index, case in enumerate(cases):
        if index < MOST_IN_FULL or (worked and worked[0] is case):
            page.section(_("Load case “{name}”", name=case.name), f"case-{index}")
            _case(page, case, worked[1] if worked and worked[0] is case else None)
    if len(cases) > MOST_IN_FULL:
        _further_cases(page, cases[MOST_IN_FULL:])


def case_key(page: Page, name: str) -> str:
    index = [case.name for case in page.project.cases].index(name)
    return f"case-{index}" if index < MOST_IN_FULL else "further-cases"


def zeros(case: LoadCase, solution: Solution) -> dict[Effect, float]:
    """Below these, a value is what rounding has left of zero."""
    beam, force = solution.beam, 1e-10 * case_balance(case, solution).force_scale
    movement = 1e-3 * force * float((beam.lengths**3 / beam.EI).min()) + 1e-12 * float(
        np.abs(solution.fields["w"]).max()
    )
    return {"M": force * float(beam.lengths.max()), "V": force, "R": force, "w": movement}


def strains(solution: Solution, zero: dict[Effect, float]) -> bool:
    return any(abs(peak.value) > zero[peak.effect] for peak in solution.peaks.values() if peak.effect != "w")


def _case(page: Page, case: LoadCase, worked_span: int | None) -> None:
    _, solution = page.words, page.system.cases[case.name]
    zero = zeros(case, solution)
    page.figure(_("Loads of “{name}”", name=case.name), case_loads(page, case))
    described = [_describe(page, load) for load in case.loads]
    if len(described) > 4:
        columns = [
            Column(_("No."), range(1, len(described) + 1), style="index"),
            Column(_("Load"), described, style="text"),
        ]
        page.table(_("Loads of “{name}”", name=case.name), columns, complete=True)
    else:
        page.bullets(described)
    page.figure(_("Results of “{name}”", name=case.name), case_diagrams(page, solution, zero))
    if not strains(solution, zero) and worked_span is None:
        page.text(_("The bridge follows this case without strain: all moments, shear forces and reactions are 0."))
        return
    support_values(page, case, solution, zero)
    peaks = [[solution.peaks[effect, sense] for effect in PEAKED] for sense in SENSES.values()]
    columns = [
        Column(
            _("Effect"), [symbol(e) + " " + _("in {unit}", unit=page.unit(DIMENSIONS[e])) for e in PEAKED], style="text"
        )
    ]
    for head, own in zip((_("Greatest"), _("Least")), peaks, strict=True):
        values = [peak.value * (abs(peak.value) > zero[peak.effect]) for peak in own]
        places = [place(page, peak) if value else "" for peak, value in zip(own, values, strict=True)]
        columns += [Column(head, values, style="each"), Column(_("at"), places, style="text")]
    page.table(_("Peaks under “{name}”", name=case.name), columns)
    _equilibrium(page, case, solution, zero["R"])
    if worked_span is not None:
        work_span(page, case, solution, worked_span)


def _describe(page: Page, load: Load) -> Markup:
    _ = page.words
    if isinstance(load, DistributedLoad):
        first, last = (page.quantity(value, LINE_LOAD, 7) for value in (load.start_value, load.end_value))
        value = first if first == last else _("{first} to {last}", first=first, last=last)
        return _(
            "Distributed load of {value} from {start} to {end}",
            value=value,
            start=at_x(page, load.start),
            end=at_x(page, load.end),
        )
    if isinstance(load, PointLoad):
        return _("Point load of {value} at {x}", value=page.quantity(load.value, FORCE, 7), x=at_x(page, load.x))
    if isinstance(load, Couple):
        return _("Clockwise moment of {value} at {x}", value=page.quantity(load.value, MOMENT, 7), x=at_x(page, load.x))
    if isinstance(load, Settlement):
        return _("Settlement of {value} under support {r}", value=page.quantity(load.value, LENGTH, 7), r=load.support)
    if isinstance(load, Temperature):
        return _(
            "Top warmer by {value} K in {where}; depth {depth}, expansion {expansion} per K",
            value=load.value,
            where=_("all spans") if load.span is None else _("span {r}", r=load.span + 1),
            depth=page.quantity(load.depth, LENGTH, 7),
            expansion=load.expansion,
        )
    amount = page.quantity(abs(load.value), LENGTH, 7)
    return (
        _("Rise of the water by {value}", value=amount)
        if load.value >= 0
        else _("Fall of the water by {value}", value=amount)
    )


def support_values(page: Page, case: LoadCase, solution: Solution, zero: dict[Effect, float]) -> None:
    _, bridge, fields = page.words, page.bridge, solution.fields

    def sides(effect: Effect) -> tuple[list[float | None], list[float | None]]:
        return [None, *fields[effect][:, -1].tolist()], [*fields[effect][:, 0].tolist(), None]

    def column(head: str, effect: Effect, values: list[float | None], foot: float | str = "") -> Column:
        # What a ballasted bridge has left of w at its supports would be printed in nanometres.
        negligible = NEGLIGIBLE * float(np.abs(fields[effect]).max())
        least = zero[effect] + negligible * all(abs(value or 0.0) < negligible for value in values)
        return Column(symbol(head), [*values, foot], page.unit(DIMENSIONS[effect]), zero=least)

    def joined(effect: Effect) -> list[float | None]:
        return [*fields[effect][:, 0].tolist(), float(fields[effect][-1, -1])]

    stepped = np.abs(fields["M"][1:, 0] - fields["M"][:-1, -1]).max(initial=0.0) > 10 * zero["M"]
    moments = zip(("M_[L]", "M_[R]"), sides("M"), strict=True) if stepped else [("M", joined("M"))]
    columns = [
        Column(_("Support"), [*range(len(bridge.supports)), "Σ"], style="index"),
        Column(symbol("x"), [*bridge.positions, ""], page.unit(LENGTH), decimals=x_decimals(bridge), label=True),
        *(column(head, "M", values) for head, values in moments),
        *(column(head, "V", values) for head, values in zip(("V_[L]", "V_[R]"), sides("V"), strict=True)),
        column("w", "w", joined("w")),
        column("R", "R", fields["R"].tolist(), float(fields["R"].sum())),
    ]
    focus = {bridge.nearest_support(peak.x) for peak in solution.peaks.values()}
    caption = _("Values at the supports under “{name}”. L and R: just left and just right.", name=case.name)
    page.table(caption, columns, foot=1, focus=focus)


def _equilibrium(page: Page, case: LoadCase, solution: Solution, zero: float) -> None:
    _, balance = page.words, case_balance(case, solution)

    def force(name: str, value: float) -> Term:
        return Term(name, value * (abs(value) > zero))

    def moment(name: str, value: float) -> Term:
        return Term(name, value * (abs(value) > zero * page.bridge.length))

    clamped = any(support.restrains for support in page.bridge.supports)
    page.lead(
        _("`M_[c]` are the moments that restraints put on the beam.") if clamped else "",
        _("Equilibrium of the reactions `R` with the loads `F`, and of their moments about support 0:"),
    )
    page.step("ΣV", force("ΣR", balance.support_force) - force("ΣF", balance.load), FORCE)
    held = moment("ΣR·x", balance.support_moment)
    held = held + moment("ΣM_[c]", balance.clamping_moment) if clamped else held
    page.step("ΣM", held - moment("ΣM_[F]", balance.load_moment), MOMENT)


def _further_cases(page: Page, cases: tuple[LoadCase, ...]) -> None:
    _ = page.words
    page.section(_("Further load cases"), "further-cases")
    columns = [Column(_("Load case"), [case.name for case in cases], style="text")]
    for effect in PEAKED:
        for word, sense in SENSES.items():
            values = [page.system.cases[case.name].peaks[effect, sense].value for case in cases]
            columns.append(Column(symbol(f"{effect}_[{word}]"), values, page.unit(DIMENSIONS[effect]), digits=4))
    page.table(_("Peaks of the further load cases. Their loads are in the appendix."), columns, complete=True)
