"""Frequencies, periods and shapes."""

from itertools import pairwise

from reportgen.engine.vibration.spectrum import Spectrum
from reportgen.report.figures.vibration import mode_shapes
from reportgen.report.page import Page
from reportgen.report.tables import Column

REPEATED = 1e-9  # frequencies within this share are one repeated frequency
PER_FIGURE = 3
MOST_DRAWN = 12


def write(page: Page, spectrum: Spectrum) -> None:
    assert page.project.dynamics is not None
    _, modes, frequencies = page.words, spectrum.modes, spectrum.frequencies
    page.section(_("Frequencies and mode shapes"))
    page.use_symbols("f_[e]", "t_[e]", "w_[e]", "G_[e]")
    page.lead(
        _(
            "At a natural frequency, the inertia of the masses just balances the stiffness of the bridge. Kulka's "
            "recursion, with that inertia as a negative spring, counts the modes below any trial frequency; each "
            "frequency is bracketed by these counts."
        ),
        _("All the mass is in points, so the bridge has no modes other than these.")
        if len(modes) < page.project.dynamics.modes
        else "",
        _("A repeated frequency has several independent shapes, and any blend of them is a mode too.")
        if any(higher <= lower * (1 + REPEATED) for lower, higher in pairwise(frequencies))
        else "",
    )
    gravity = spectrum.masses.gravity
    columns = [
        Column(_("Mode"), range(1, len(modes) + 1), style="index"),
        Column(_("Frequency `f_[e]`"), frequencies, "Hz", style="each", digits=6),
        Column(_("Period `t_[e]`"), [1 / f for f in frequencies], "s", style="each", digits=4),
        Column(
            _("Modal weight `G_[e]`"),
            [gravity * mode.energies.mass for mode in modes],
            page.project.units.force,
            style="each",
            digits=4,
        ),
    ]
    note = _("Each shape is scaled so that its largest ordinate at the tenth points of the spans is +1.")
    if any(mode.w.max() < 1 for mode in modes):
        note += " " + _("A shape that is zero at all of them is scaled by its peak.")
    page.table(_("Natural frequencies and periods"), columns, "frequencies", complete=True, note=note)

    drawn = min(len(modes), MOST_DRAWN)
    figures = -(-drawn // PER_FIGURE)
    for start, end in pairwise(-(-drawn * index // figures) for index in range(figures + 1)):
        caption = (
            _("Shapes of modes {first} to {last}", first=start + 1, last=end)
            if end > start + 1
            else _("Shape of mode {number}", number=end)
        )
        page.figure(caption, mode_shapes(page, page.bridge, modes[start:end], start + 1))
    if drawn < len(modes):
        page.text(_("The shapes of the higher modes are in the data files."))
