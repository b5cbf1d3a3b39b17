"""Settlement, water level and temperature, worked on an influence line by Betti's theorem."""

from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from reportgen.engine.arrays import Floats, first_max
from reportgen.engine.influence import InfluenceLine
from reportgen.engine.loading import Loading
from reportgen.engine.solution import Solution
from reportgen.model.dimensions import CURVATURE, LENGTH, LINE_LOAD, PLAIN, Dimension
from reportgen.model.loads import LoadCase, Settlement, Temperature, WaterLevel
from reportgen.model.project import Effect, LineRequest
from reportgen.report.audit import CANCELLATION, INTERMEDIATE
from reportgen.report.chapters import line_table
from reportgen.report.chapters.case_tables import strains, zeros
from reportgen.report.chapters.integrals import areas, bedding_forces
from reportgen.report.chapters.line_choice import chosen_lines
from reportgen.report.naming import at_x
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.style import DIMENSIONS
from reportgen.report.tables import Column
from reportgen.report.terms import Term, total
from reportgen.report.words import DESIGN_DIGITS

MOST_WRITTEN_OUT = 3  # more products than this go into a table
TELLING = 0.05  # of the peak: a tabulated line is used if the case has this much effect at its section


class _Products(NamedTuple):
    """Imposed values and what the line has for each, by support or by span."""

    head: Markup
    first: int  # the number of the first support or span
    names: tuple[str, str]
    unit: Dimension  # of the imposed values
    imposed: Floats
    on_line: Floats


def write(page: Page, case: LoadCase, whole: Solution) -> None:
    _ = page.words
    own = LoadCase(case.name, tuple(x for x in case.loads if isinstance(x, Settlement | WaterLevel | Temperature)))
    if not own.loads:
        return
    mixed = len(own.loads) < len(case.loads)
    solution = Solution(Loading(whole.beam, own.loads)) if mixed else whole
    zero, rise = zeros(own, solution), sum(load.value for load in own.loads if isinstance(load, WaterLevel))
    if mixed:
        page.subsection(_("The imposed movements alone"))
    _equivalents(page, own, solution, rise)
    if max(abs(solution.peaks["M", sense].value) for sense in (1, -1)) > zero["M"]:
        _on_line(page, solution, "M", rise, zero["M"])
    elif solution.loading.curvatures.any() or strains(solution, zero):
        _on_line(page, solution, "w", rise, zero["w"])
    else:
        _rigid_movement(page, solution, rise, zero["w"])


def _equivalents(page: Page, case: LoadCase, solution: Solution, rise: float) -> None:
    _, bridge, settled = page.words, page.bridge, {x.support for x in case.loads if isinstance(x, Settlement)}
    pontoon = next((r for r, support in enumerate(bridge.supports) if support.hull and r not in settled), None)
    if rise and pontoon is not None:
        page.lead(_("A change of water level acts as a settlement of every pontoon:"))
        page.step(f"s_[{pontoon}]", -Term("Δh", rise), LENGTH, expected=solution.loading.settlements[pontoon])
    if rise and (index := next((index for index, span in enumerate(bridge.spans) if span.hull), None)) is not None:
        page.lead(_("On a floating span, a change of water level acts as a distributed load:"))
        term = -Term(f"k_[{index + 1}]", bridge.spans[index].k) * Term("Δh", rise)
        page.step(f"q_[{index + 1}]", term, LINE_LOAD, expected=INTERMEDIATE)
    if warmed := next((load for load in case.loads if isinstance(load, Temperature)), None):
        page.lead(_("An unrestrained span would take up the curvature:"))
        term = Term("α_[T]", warmed.expansion) * Term("ΔT", warmed.value) / Term("h_[T]", warmed.depth)
        page.step("w″_[T]", term, CURVATURE, expected=warmed.curvature)


def _rigid_movement(page: Page, solution: Solution, rise: float, zero: float) -> None:
    _, w, settlements = page.words, solution.fields["w"], solution.loading.settlements
    slopes = np.abs(w[:, -1] - w[:, 0]) / solution.beam.lengths
    index = first_max(slopes)
    afloat = rise and any(span.hull for span in page.bridge.spans)
    sentences = [
        _("Every support moves by its settlement, `w = s`.") if settlements.any() else "",
        _("The floating spans move with the water, `w = −Δh`.") if afloat else "",
        _("The spans stay straight."),
    ]
    follows = Markup(" ").join(filter(None, sentences))
    if abs(w[index, -1] - w[index, 0]) <= 1e3 * zero:
        page.text(follows, _("The whole beam moves by `w` = {w}.", w=page.quantity(float(w[0, 0]), LENGTH)))
        return
    page.lead(follows, _("The steepest is span {r}:", r=index + 1))
    left, right = (Term(f"w_[{index + end}]", w[index, -end] * (abs(w[index, -end]) > zero)) for end in (0, 1))
    term = (right - left) / Term(f"l_[{index + 1}]", solution.beam.lengths[index])
    page.step("w′", term, PLAIN, expected=solution.fields["slope"][index, 5], digits=DESIGN_DIGITS)


def _line(page: Page, solution: Solution, effect: Effect) -> tuple[InfluenceLine, Markup]:
    """A printed line if one will do, or else the peak's, whose table this writes; and a sentence that names it."""
    _ = page.words
    peak = max((solution.peaks[effect, sense] for sense in (1, -1)), key=lambda peak: abs(peak.value))
    for chosen in chosen_lines(page):
        line, section = chosen.line, chosen.line.request.section
        if line.request.effect == effect and abs(solution.at(effect, section)) >= TELLING * abs(peak.value):
            x, table = at_x(page, page.bridge.x_of(section)), page.ref(f"{chosen.key}-ordinates")
            return line, _(
                "{symbol} at {x} follows from its influence line ({table}).", symbol=symbol(effect), x=x, table=table
            )
    x, key = at_x(page, peak.x), f"imposed-line-{len(page.chapters[-1].blocks)}"
    line = InfluenceLine(solution.beam, LineRequest("", effect, peak.section, page.bridge.support_at(peak.x)))
    line_table.write(page, line, _("{symbol} at {x}", symbol=symbol(effect), x=x), key)
    return line, _(
        "{symbol} at {x} follows from its influence line ({table}).", symbol=symbol(effect), x=x, table=page.ref(key)
    )


def _on_line(page: Page, solution: Solution, effect: Effect, rise: float, zero: float) -> None:
    _, loading, (line, opening) = page.words, solution.loading, _line(page, solution, effect)
    floats = np.array([span.hull is not None for span in page.bridge.spans])
    kinds = [
        _Products(_("Support"), 0, ("s", "F_[y]"), LENGTH, loading.settlements, line.shape.fields["R"]),
        _Products(_("Span"), 1, ("Δh", "∫k·y dx"), LENGTH, rise * floats, bedding_forces(line.shape)),
        _Products(_("Span"), 1, ("w″_[T]", "Ω_[M]"), CURVATURE, loading.curvatures, -areas(line.shape, "M")),
    ]
    explanations = [
        _("Each settlement is multiplied by the line's support force, `F_[y] = y/λ`."),
        _("A rise of the water is multiplied by the line's `∫k·y dx` under each floating span, and subtracted."),
        _("The curvature is multiplied by the area `Ω_[M]` under `𝔐`, which in a dry span is `l` times the mean `𝔐`."),
    ]
    page.lead(opening, *(text for text, kind in zip(explanations, kinds, strict=True) if kind.imposed.any()))
    signed = zip(kinds, (1, -1, 1), strict=True)
    sums = [(_sum(page, kind, effect), sign) for kind, sign in signed if kind.imposed.any()]
    if sums:
        term = total(part if sign > 0 else -part for part, sign in sums)
        expected, scale = (
            solution.at(effect, line.request.section),
            max(np.abs(solution.fields[effect]).max(), zero / CANCELLATION),
        )
        # A support's force is the difference of two shear forces, and has their rounding error.
        scale = max(scale, np.abs(loading.settlements).max() * np.abs(line.shape.fields["V"]).max())
        page.step(effect, term, DIMENSIONS[effect], expected=expected, digits=DESIGN_DIGITS, scale=scale)


def _sum(page: Page, kind: _Products, effect: Effect) -> Term:
    """The products written out, or their sum from a table that this writes."""
    _, rows, (imposed, on_line) = page.words, np.flatnonzero(kind.imposed), kind.names
    zero = 1e-10 * float(np.abs(kind.on_line).max())

    def numbered(name: str, row: int) -> str:
        number = row + kind.first
        return name.replace("]", f",{number}]") if "_" in name else f"{name}_[{number}]"

    if len(rows) <= MOST_WRITTEN_OUT and "∫" not in on_line:
        values = kind.on_line * (np.abs(kind.on_line) > zero)
        return total(
            Term(numbered(imposed, r), kind.imposed[r]) * Term(numbered(on_line, r), values[r]) for r in rows.tolist()
        )
    products, (force, length), name = (kind.imposed * kind.on_line)[rows], DIMENSIONS[effect], f"{imposed}·{on_line}"
    columns = [
        Column(kind.head, [*(rows + kind.first).tolist(), "Σ"], style="index"),
        Column(symbol(imposed), [*kind.imposed[rows], ""], page.unit(kind.unit), "given"),
        Column(
            symbol(on_line), [*kind.on_line[rows], ""], page.unit((force, length - kind.unit[1])), digits=6, zero=zero
        ),
        Column(
            symbol(name),
            [*products, products.sum()],
            page.unit(DIMENSIONS[effect]),
            digits=6,
            zero=1e-10 * abs(products).max(),
        ),
    ]
    caption = _("Terms of {symbol}", symbol=symbol(effect))
    page.table(caption, columns, foot=1, focus=[first_max(np.abs(products))])
    return Term("Σ" + name, products.sum(), origin=np.abs(products).sum())
