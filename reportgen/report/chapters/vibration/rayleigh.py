"""One frequency again, by Rayleigh's quotient from its shape."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from reportgen.engine.arrays import Floats
from reportgen.engine.spans import rigidity
from reportgen.engine.vibration.modes import Energies, Mode
from reportgen.engine.vibration.spectrum import Spectrum
from reportgen.model.bridge import STATIONS
from reportgen.model.dimensions import FORCE, LENGTH, LINE_LOAD, RIGIDITY, Dimension
from reportgen.report.naming import x_decimals
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.terms import PI, Term, sqrt, total

HERTZ = Markup("Hz")
DIGITS = 5
NEGLIGIBLE = 1e-9  # of the modal stiffness or weight; a term below it is printed as zero
SIMPSON = np.array([1, *[4, 2] * (STATIONS // 2 - 1), 4, 1]) / (3 * (STATIONS - 1))


class Part(NamedTuple):
    """One kind of term of the modal stiffness or weight, along a span, by span or by point."""

    head: str
    values: Floats
    dimension: Dimension


def worked_mode(spectrum: Spectrum) -> int:
    """The number of the mode that governs the check of the bands, if it is listed; or else of the first."""
    band = max(spectrum.bands, key=lambda own: own.utilisation, default=None)
    return band.number if band and band.number <= len(spectrum.modes) else 1


def write(page: Page, spectrum: Spectrum) -> None:
    _, number, gravity = page.words, worked_mode(spectrum), spectrum.masses.gravity
    mode = spectrum.modes[number - 1]
    energies = mode.energies
    page.subsection(_("Rayleigh's quotient for mode {number}", number=number))
    page.use_symbols("w_[e]", "M_[e]", "q_[m]", "c_[S]")
    in_spans = energies.bending + energies.shear + energies.bedding
    index = int(np.argmax(in_spans / energies.stiffness + energies.span_mass / energies.mass))
    page.lead(
        _(
            "The strain energy of a mode at its greatest deflection equals its kinetic energy as it passes through "
            "rest. The frequency thus follows from the shape, as the ratio of a modal stiffness `K_[e]` to a modal "
            "weight `G_[e]`."
        ),
        _(
            "{ordinates} finds the terms of one span from its ordinates by Simpson's rule; {spans} has the exact "
            "integrals of every span.",
            ordinates=page.ref("mode-ordinates"),
            spans=page.ref("mode-spans"),
        ),
    )
    _ordinates(page, mode, number, index, gravity)
    _spans(page, energies, number, index, gravity)
    stiffnesses = [Term("K_[e,l]", in_spans.sum())]
    weights = [Term("G_[e,l]", gravity * energies.span_mass.sum())]
    at_points = (energies.springs + energies.rotations).sum(), gravity * float(energies.point_mass @ energies.w**2)
    if at_points[0] > NEGLIGIBLE * energies.stiffness or at_points[1] > NEGLIGIBLE * gravity * energies.mass:
        _points(page, energies, number, gravity)
        page.lead(_("The sums over the spans and over the points give:"))
        stiffnesses.append(Term("K_[e,p]", at_points[0]))
        weights.append(Term("G_[e,p]", at_points[1]))
    stiffness = page.step("K_[e]", total(stiffnesses), LINE_LOAD, expected=energies.stiffness, digits=DIGITS)
    weight = page.step("G_[e]", total(weights), FORCE, expected=gravity * energies.mass, digits=DIGITS)
    frequency = 1 / (2 * PI) * sqrt(Term("g", gravity) * stiffness / weight)
    page.step(f"f_[e,{number}]", frequency, HERTZ, expected=mode.frequency, digits=DIGITS)


def _span_parts(page: Page, bending: Floats, shear: Floats, bedding: Floats, weight: Floats) -> list[Part]:
    """The kinds of term that this bridge has."""
    spans = page.bridge.spans
    parts = [Part("M_[e]²/EI", bending, LINE_LOAD)]
    parts += [Part("V_[e]²/GA", shear, LINE_LOAD)] * any(np.isfinite(span.GA) for span in spans)
    parts += [Part("k·w_[e]²", bedding, LINE_LOAD)] * any(span.k for span in spans)
    return [*parts, Part("q_[m]·w_[e]²", weight, FORCE)]


def _column(page: Page, head: str, part: Part, foot: Sequence[float], whole: dict[Dimension, float]) -> Column:
    """Its decimals suit the whole of which it is a part, so that a trifling term does not look important."""
    decimals = max(DIGITS - 1 - int(np.floor(np.log10(whole[part.dimension]))), 0)
    return Column(symbol(head), [*part.values, *foot], page.unit(part.dimension), decimals=decimals)


def _wholes(energies: Energies, gravity: float) -> dict[Dimension, float]:
    return {LINE_LOAD: energies.stiffness, FORCE: gravity * energies.mass}


def _ordinates(page: Page, mode: Mode, number: int, index: int, gravity: float) -> None:
    _, span, energies, shares = page.words, page.bridge.spans[index], mode.energies, np.linspace(0, 1, STATIONS)
    w, M, V, q, EI = mode.w[index], mode.M[index], mode.V[index], gravity * mode.mass[index], rigidity(span, shares)
    simpson, x = span.length * SIMPSON, page.bridge.positions[index] + span.length * shares
    rounding = NEGLIGIBLE * np.sqrt(energies.stiffness * span.EI / span.length)  # of the moments

    def given(head: str, values: Floats, unit: Dimension, zero: float = 0.0) -> Column:
        return Column(symbol(head), [*values, ""], page.unit(unit), digits=4, zero=zero)

    columns = [
        Column(symbol("x"), [*x, "Σ"], page.unit(LENGTH), decimals=x_decimals(page.bridge)),
        given("c_[S]", simpson, LENGTH),
        Column(symbol("w_[e]"), [*w, ""], decimals=4),
        given("M_[e]", M, FORCE, rounding),
    ]
    columns += [given("V_[e]", V, LINE_LOAD, rounding / span.length)] * bool(np.isfinite(span.GA))
    columns += [given("EI", EI, RIGIDITY)] * span.haunched
    columns.append(given("q_[m]", q, LINE_LOAD))
    for part in _span_parts(page, M**2 / EI, V**2 / span.GA, span.k * w**2, q * w**2):
        terms = part._replace(values=simpson * part.values)
        if terms.values.any():
            own = float(terms.values.sum())
            whole = {part.dimension: max(10 * own, 1e-3 * _wholes(energies, gravity)[part.dimension])}
            columns.append(_column(page, f"c_[S]·{part.head}", terms, [own], whole))
    note = _(
        "`M_[e]` is the moment for a largest ordinate of one unit of length. Simpson's rule is less exact where the "
        "mass changes abruptly or the shape has short waves."
    )
    caption = _("Mode {number} in span {span}: ordinates, and Simpson's rule", number=number, span=index + 1)
    page.table(caption, columns, "mode-ordinates", foot=1, complete=True, note=note)


def _spans(page: Page, energies: Energies, number: int, index: int, gravity: float) -> None:
    _ = page.words
    parts = _span_parts(page, energies.bending, energies.shear, energies.bedding, gravity * energies.span_mass)
    columns = [Column(_("Span"), [*range(1, len(page.bridge.spans) + 1), "Σ"], style="index")]
    columns += [_column(page, f"∫{p.head} dx", p, [p.values.sum()], _wholes(energies, gravity)) for p in parts]
    note = _("The last column adds up to `G_[e,l]`, and the stiffness terms to `K_[e,l]`.")
    page.table(
        _("Mode {number}: terms of the spans", number=number), columns, "mode-spans", foot=1, focus=[index], note=note
    )


def _points(page: Page, energies: Energies, number: int, gravity: float) -> None:
    _, weights = page.words, gravity * energies.point_mass
    parts = [Part("w_[e]²/λ", energies.springs, LINE_LOAD), Part("G_[m]·w_[e]²", weights * energies.w**2, FORCE)]
    supports = [page.bridge.support_at(x) for x in energies.x.tolist()]
    springs, masses = (_column(page, p.head, p, [p.values.sum()], _wholes(energies, gravity)) for p in parts)
    columns = [
        Column(_("Support"), [*supports, "Σ"], style="index"),
        Column(symbol("x"), [*energies.x, ""], page.unit(LENGTH), decimals=x_decimals(page.bridge), label=True),
        Column(symbol("w_[e]"), [*energies.w, ""], decimals=4),
        Column(symbol("G_[m]"), [*weights, ""], page.unit(FORCE), digits=DIGITS),
        springs,
    ]
    note = _("The last column adds up to `G_[e,p]`, and the stiffness terms to `K_[e,p]`.")
    if energies.rotations.any():
        rotations = Part("ρ·M_[e]², h·M_[e]²", energies.rotations, LINE_LOAD)
        moments = [
            moment if energy else "" for moment, energy in zip(energies.moments, energies.rotations, strict=True)
        ]
        columns.insert(3, Column(symbol("M_[e]"), [*moments, ""], page.unit(FORCE), digits=4))
        note += " " + _("Here `M_[e]` is the moment in the restraint (flexibility `ρ`) or in the joint (`h`).")
        columns.append(_column(page, rotations.head, rotations, [rotations.values.sum()], _wholes(energies, gravity)))
    focus = [int(np.argmax(np.abs(energies.w)))]
    page.table(
        _("Mode {number}: terms of the supports and point weights", number=number),
        [*columns, masses],
        foot=1,
        focus=focus,
        note=note,
    )
