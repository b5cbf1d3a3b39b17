"""The values of one load case: at the supports, under bedded spans, and at its peaks."""

from collections.abc import Mapping

import numpy as np
from markupsafe import Markup

from reportgen.checks.equilibrium import case_balance
from reportgen.engine.solution import PEAKED, SENSES, Solution
from reportgen.model.dimensions import FORCE, LENGTH, LINE_LOAD
from reportgen.model.loads import LoadCase
from reportgen.model.project import Effect
from reportgen.report.chapters.integrals import bedding_forces
from reportgen.report.naming import place, x_decimals
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.style import DIMENSIONS
from reportgen.report.tables import Column
from reportgen.report.words import DESIGN_DIGITS

NEGLIGIBLE = 5e-5  # of an effect's peak, which is printed with four digits
Zeros = dict[Effect, float]


def zeros(case: LoadCase, solution: Solution) -> Zeros:
    """By effect, the size below which a value is only a rounding error."""
    spans, force = solution.beam.bridge.spans, 1e-10 * case_balance(case, solution).force_scale
    movement = 1e-3 * force * min(span.length**3 / span.EI for span in spans)
    movement += 1e-12 * float(np.abs(solution.fields["w"]).max())
    longest = max(span.length for span in spans)
    return {"M": force * longest, "V": force, "R": force, "w": movement, "p": force / longest}


def strains(solution: Solution, zero: Zeros) -> bool:
    """The case causes a force somewhere."""
    bedding = "p" in solution.fields and np.abs(solution.fields["p"]).max() > zero["p"]
    return bedding or any(abs(peak.value) > zero[peak.effect] for peak in solution.peaks.values() if peak.effect != "w")


def _unit(page: Page, solution: Solution, effect: Effect) -> tuple[float, Markup]:
    """The factor to print an effect with, and its unit."""
    if effect == "w":
        return page.movement_unit(max(abs(solution.peaks["w", sense].value) for sense in SENSES.values()))
    return 1.0, page.unit(DIMENSIONS[effect])


def support_values(
    page: Page,
    case: LoadCase,
    solution: Solution,
    zero: Zeros,
    key: str = "",
    caption: str = "",
    names: Mapping[str, str] | None = None,
) -> None:
    """`names` gives other symbols for M, V, w and R, such as those of the bridge in plan."""
    _, bridge, fields = page.words, solution.beam.bridge, solution.fields

    def head_of(effect: Effect, side: str = "") -> str:
        name = (names or {}).get(effect, effect)
        return name if not side else name.replace("]", f",{side}]") if "_" in name else f"{name}_[{side}]"

    def sides(effect: Effect) -> list[tuple[str, Effect, list[float | None]]]:
        left, right = [None, *fields[effect][:, -1].tolist()], [*fields[effect][:, 0].tolist(), None]
        return [(head_of(effect, "L"), effect, left), (head_of(effect, "R"), effect, right)]

    def joined(effect: Effect) -> list[tuple[str, Effect, list[float | None]]]:
        return [(head_of(effect), effect, [*fields[effect][:, 0].tolist(), float(fields[effect][-1, -1])])]

    held = any(support.holds for support in bridge.supports)
    stepped = np.abs(fields["M"][1:, 0] - fields["M"][:-1, -1]).max(initial=0.0) > 10 * zero["M"]
    listed = [*(sides("M") if stepped else joined("M")), *sides("V"), *joined("w")]
    reactions = [R if support.holds else None for R, support in zip(fields["R"].tolist(), bridge.supports, strict=True)]
    listed += [(head_of("R"), "R", reactions)] if held else []
    columns = [
        Column(_("Support"), [*range(len(bridge.supports)), *["Σ"] * held], style="index"),
        Column(
            symbol("x"), [*bridge.positions, *[""] * held], page.unit(LENGTH), decimals=x_decimals(bridge), label=True
        ),
    ]
    for head, effect, values in listed:
        # Without this, the w that rounding leaves at rigid supports would be printed in nanometres.
        negligible = NEGLIGIBLE * float(np.abs(fields[effect]).max())
        least = zero[effect] + negligible * all(abs(value or 0.0) < negligible for value in values)
        factor, unit = _unit(page, solution, effect)
        foot = [float(fields["R"].sum()) if effect == "R" else ""] * held
        scaled = [value and value * factor for value in values]
        columns.append(
            Column(symbol(head), [*scaled, *foot], unit, digits=DESIGN_DIGITS + (effect == "R"), zero=least * factor)
        )
    focus = {bridge.nearest_support(peak.x) for peak in solution.peaks.values()}
    page.table(
        Markup(caption) or _("Values at the supports under “{name}”", name=case.name), columns, key, int(held), focus
    )


def bedding_values(page: Page, case: LoadCase, solution: Solution, zero: Zeros) -> None:
    _, bedded = page.words, [index for index, span in enumerate(solution.beam.bridge.spans) if span.k]
    if not bedded:
        return
    p, forces = solution.fields["p"][bedded], bedding_forces(solution)[bedded]
    columns = [Column(_("Span"), [*(index + 1 for index in bedded), "Σ"], style="index")]
    for head, station in (_("`p`, left end"), 0), (_("`p`, midspan"), 5), (_("`p`, right end"), -1):
        columns.append(Column(head, [*p[:, station], ""], page.unit(LINE_LOAD), digits=DESIGN_DIGITS, zero=zero["p"]))
    columns.append(Column(symbol("∫p dx"), [*forces, forces.sum()], page.unit(FORCE), zero=zero["R"]))
    caption = _("Upward pressure of the water or ground under “{name}”", name=case.name)
    page.table(caption, columns, foot=1, focus=[int(np.abs(p).max(axis=1).argmax())])


def peaks(page: Page, case: LoadCase, solution: Solution, zero: Zeros) -> None:
    _ = page.words
    effects = [e for e in PEAKED if any(abs(solution.peaks[e, sense].value) > zero[e] for sense in SENSES.values())]
    if not effects:
        return
    units = [_unit(page, solution, effect) for effect in effects]
    columns = [
        Column(_("Effect"), list(map(symbol, effects)), style="text"),
        Column(_("Unit"), [unit for __, unit in units], style="text"),
    ]
    for head, sense in (_("Greatest"), 1), (_("Least"), -1):
        own = [solution.peaks[effect, sense] for effect in effects]
        values = [
            f * peak.value * (abs(peak.value) > zero[peak.effect]) for peak, (f, __) in zip(own, units, strict=True)
        ]
        places = [place(page, peak) if value else "" for peak, value in zip(own, values, strict=True)]
        columns += [Column(head, values, style="each", digits=DESIGN_DIGITS), Column(_("at"), places, style="text")]
    page.table(_("Peak values under “{name}”", name=case.name), columns)
