"""The second route's counts, which show that no mode is missed or doubled."""

from reportgen.checks.vibration import MARGIN, Vibration
from reportgen.report.naming import verdict
from reportgen.report.page import Page
from reportgen.report.tables import Column


def write(page: Page, vibration: Vibration) -> None:
    _, spectrum = page.words, vibration.spectrum
    page.section(_("Independent count of the modes"))
    page.lead(
        _(
            "A finite-element model, which shares no code with the recursion and forms its own masses, counts the "
            "natural frequencies below a given one. It counts just below and just above each frequency, at a relative "
            "distance of {margin}. A mode is confirmed if the first count is less than its number and the second "
            "reaches it.",
            margin=_.number(MARGIN),
        )
    )
    modes = dict(enumerate(spectrum.frequencies, start=1)) | {band.number: band.nearest for band in spectrum.bands}
    rows = [(_("Mode {number}", number=number), frequency) for number, frequency in sorted(modes.items())]
    for band in spectrum.bands:
        rows.append((_("Lower edge of a band"), band.low))
        rows.append((_("Upper edge of a band"), band.high))
    names, frequencies = zip(*sorted(rows, key=lambda row: row[1]), strict=True)
    columns = [
        Column(_("Counted at"), names, style="text"),
        Column(_("Frequency"), frequencies, "Hz", style="each", digits=7),
        Column(_("Count just below"), [vibration.counts[f].below for f in frequencies], decimals=0),
        Column(_("Count just above"), [vibration.counts[f].above for f in frequencies], decimals=0),
    ]
    page.table(_("Natural frequencies counted by the finite-element model"), columns, complete=True)
    failed = [check for check in vibration.controls if not check.passed]
    for check in failed:
        subject = _(check.subject) if check.subject else ""
        page.text(_(check.title) + ", " + subject + ": " + verdict(_, check), style="warning")
    if not failed:
        page.text(
            _("The counts agree with the recursion: no mode is missed and none is doubled."),
            _("The checks on the shapes are in {chapter}.", chapter=page.ref("verification")),
        )
