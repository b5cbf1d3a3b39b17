"""The chapter on natural frequencies: masses, modes, the bands to avoid, checks by hand and the control."""

from reportgen.report.page import Page

MOST_SPANS = 12  # beyond this, Rayleigh's long tables are left out if the heave of one hull confirms the frequency


def write(page: Page) -> None:
    if (vibration := page.results.vibration) is None:
        return
    # These load scipy, which a project without `[dynamics]` does not need.
    from reportgen.report.chapters.vibration import bands, control, heave, masses, modes, rayleigh

    _, spectrum = page.words, vibration.spectrum
    page.chapter(_("Natural frequencies"), "vibration")
    _scope(page)
    masses.write(page, spectrum.masses)
    modes.write(page, spectrum)
    if vibration.design_check:
        bands.write(page, spectrum, vibration.design_check)
    page.section(_("Check by hand"))
    confirmed = page.bridge.floats and heave.write(page, spectrum)
    if not confirmed or len(page.bridge.spans) <= MOST_SPANS or rayleigh.worked_mode(spectrum) > 1:
        rayleigh.write(page, spectrum)
    control.write(page, vibration)


def _scope(page: Page) -> None:
    _ = page.words
    page.lead(
        _("This chapter gives the undamped vertical modes of the intact bridge."),
        _("It shows where resonance can occur, not how strong it would be. Its limits are these:"),
    )
    limits = [
        _("There is no damping and no response: no amplitude, acceleration or dynamic force is calculated."),
        _("Roll, twist and sway modes are not calculated. They may lie lower than the vertical ones."),
        _("Rotary inertia is neglected, and so is the mass of any bearings and columns."),
    ]
    if page.bridge.floats:
        limits.append(
            _(
                "The water that moves with a hull is taken as a constant mass. In reality it depends on the frequency, "
                "and it grows in shallow water."
            )
        )
    page.bullets(limits)
