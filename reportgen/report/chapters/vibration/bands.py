"""The design check: no natural frequency lies in a band to avoid."""

from markupsafe import Markup

from reportgen.checks.design import DesignCheck
from reportgen.checks.vibration import band_check, band_name, is_clear
from reportgen.engine.vibration.spectrum import Band, Spectrum
from reportgen.report.figures.vibration import frequency_chart
from reportgen.report.naming import verdict
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term
from reportgen.report.words import DESIGN_DIGITS


def write(page: Page, spectrum: Spectrum, check: DesignCheck) -> None:
    _, bands = page.words, spectrum.bands
    page.section(_("Bands to avoid"), "check-frequency")
    page.use_symbols("f_[lo]", "f_[hi]")
    page.lead(
        _(
            "No natural frequency may lie in a band, whether it is listed in {table} or not.",
            table=page.ref("frequencies"),
        ),
        _(
            "The utilisation is the lesser of `f_[e]/f_[lo]` and `f_[hi]/f_[e]`, for the mode that makes it greatest. "
            "It exceeds 100\u00a0% only inside the band, and measures a distance in frequency, not a stress."
        ),
    )
    columns = [
        Column(symbol("f_[lo]"), [band.low for band in bands], "Hz", style="given"),
        Column(symbol("f_[hi]"), [band.high for band in bands], "Hz", style="given"),
        Column(_("Modes below"), [band.below_low for band in bands], decimals=0),
        Column(_("Modes inside"), [band.inside for band in bands], decimals=0),
        Column(_("Governing mode"), [band.number for band in bands], decimals=0),
        Column(symbol("f_[e]"), [band.nearest for band in bands], "Hz", style="each"),
        Column(_("Utilisation"), [_.percent(band.utilisation) for band in bands]),
        Column(_("Verdict"), [verdict(_, band_check(band)) for band in bands], style="text"),
    ]
    page.table(_("Natural frequencies against the bands to avoid"), columns, page.selection.key(check), complete=True)
    with page.together():
        page.figure(_("Natural frequencies and the bands to avoid (shaded)"), frequency_chart(page, spectrum))
        _governing(page, max(bands, key=lambda band: band.utilisation))


def _governing(page: Page, band: Band) -> None:
    _, frequency = page.words, Term(f"f_[e,{band.number}]", band.nearest)
    page.lead(_("Mode {number} governs, against the band {band}:", number=band.number, band=band_name(band)))
    ratio = frequency / Term("f_[lo]", band.low) if band.edge == band.low else Term("f_[hi]", band.high) / frequency
    page.step("u", 100 * ratio, Markup("%"), expected=100 * band.utilisation, digits=DESIGN_DIGITS)
    if is_clear(band):
        change = _.percent(abs((band.nearest / band.edge) ** 2 - 1))
        page.text(
            _("No vertical natural frequency lies in a band to avoid, so the check is passed."),
            _("This mode would reach the band with {share} more mass throughout.", share=change)
            if band.nearest > band.edge
            else _("This mode would reach the band with {share} less mass throughout.", share=change),
        )
    else:
        page.text(
            _("The frequency lies in the band, so the check fails."),
            _("Change the stiffness or the mass, or show by a response calculation that the motion is acceptable."),
            style="warning",
        )
