"""What the calculation rests on: the engineer's notes, the method, signs, units, and what it does not cover."""

from hashlib import sha256

from markupsafe import Markup

from reportgen.report.blocks import Notes
from reportgen.report.figures.sketches import signs
from reportgen.report.notation import symbol
from reportgen.report.notes import set_notes
from reportgen.report.page import FORCE, LENGTH, Page
from reportgen.report.tables import Column
from reportgen.version import __version__

SOURCES = {
    "kulka": Markup(
        "L. Kulka, <i>Das Einheitsgrößenverfahren zur Berechnung elastisch gestützter Durchlaufträger</i>, "
        "IABSE Publications 6 (1940–41), doi:10.5169/seals-7095."
    ),
    "ritter": Markup(
        "M. Ritter, <i>Allgemeine Theorie des elastisch eingespannten Balkens</i>, "
        "IABSE Publications 2 (1933–34), doi:10.5169/seals-3408."
    ),
    "manger": Markup(
        "A. Manger, <i>Diagramme und Verfahren zur Berechnung beliebig belasteter, elastisch gestützter Balken</i>, "
        "Schweizerische Bauzeitung 125/14 (1945), §6."
    ),
    "beyer": Markup("K. Beyer, <i>Die Statik im Stahlbetonbau</i> (1956), (448)–(461)."),
}


def write(page: Page) -> None:
    _, project = page.words, page.project
    page.chapter(_("Basis"), "basis")
    if project.source.notes.strip():
        page.section(_("The engineer's notes"))
        page.add(Notes(set_notes(page)))

    page.section(_("Method"))
    page.text(
        _(
            "The bridge is a straight, linearly elastic beam on supports that yield in proportion to their force. It "
            "is analysed with Kulka's unit quantities, which describe the part of the beam on one side of a cut and "
            "are carried from support to support. There is no mesh and no step size. Every load case and influence "
            "line is solved a second time by the direct stiffness method ({chapter}).",
            chapter=page.ref("verification"),
        )
    )
    page.lead(
        _(
            "A worked step reads: symbol, formula, the numbers put in, result. The printed numbers give the printed "
            "result to two units of its last digit; where they cancel, they carry more digits. The margin gives the "
            "equation's number in its source:"
        )
    )
    page.bullets(SOURCES[name] for name in SOURCES if name == "kulka" or name in project.report.methods)

    page.section(_("Signs and units"))
    page.lead(
        _(
            "Forces are in {force} and lengths in {length}. Loads, the deflection `w` and settlements are positive "
            "downward, reactions `R` upward, and an applied moment `C` clockwise. The bending moment `M` is positive "
            "when sagging, `V = dM/dx`, and the slope is `w′ = dw/dx`. The unit quantities keep Kulka's own signs.",
            force=page.unit(FORCE),
            length=page.unit(LENGTH),
        ),
        _("A tonne is a force of 9.80665 kN.") if project.units.force == "t" else "",
        _("The beam is straight and unstressed when each pontoon floats at its own weight.")
        if any(support.hull for support in page.bridge.supports)
        else "",
    )
    page.figure(_("Positive directions"), signs(page))
    _symbols(page)

    page.section(_("What is not covered"))
    page.text(
        _(
            "Heel and torsion, waves, wind, current, moorings, dynamics and shear deformation are outside this "
            "calculation."
        )
        if any(support.hull for support in page.bridge.supports)
        else _("Torsion, wind, dynamics and shear deformation are outside this calculation."),
        _("The strength of the supports themselves is not checked. Resistances and limits are the engineer's input."),
    )

    page.section(_("Program and input"))
    page.lead(
        _(
            "Calculated with reportgen {version} from the files below. {appendix} reproduces the project file, and the "
            "PDF carries all of them as attachments.",
            version=__version__,
            appendix=page.ref("input"),
        )
    )
    digests = [
        Markup('<span class="digest">{}</span>').format(sha256(data).hexdigest()) for data in page.inputs.values()
    ]
    columns = [Column(_("File"), list(page.inputs), style="text"), Column("SHA-256", digests, style="text")]
    page.table(_("Input files"), columns, complete=True)


def _symbols(page: Page) -> None:
    _, project = page.words, page.project
    rows = [
        ("l, EI, S", _("a span's length, bending stiffness, and `EI/l`")),
        ("λ, ρ, h", _("flexibility of a support, of a rotational restraint, of a joint")),
        ("δ, κ, ν, μ", _("unit quantities of the beam on one side of a cut")),
        ("𝔐, 𝔔, y", _("support moment, shear force and support ordinate of an influence line's shape")),
        ("A, B, α, β", _("end forces and end rotations of a loaded span; with the index 0, as a simple beam")),
        ("η, Ω", _("ordinate of an influence line, and its area under a load")),
    ]
    if project.traffic:
        rows.append(("P, q, φ, m", _("axle load, distributed load, impact factor, factor on a whole load model")))
    if project.combinations:
        rows.append(("γ, u", _("factor in a combination, and utilisation")))
    columns = [
        Column(_("Symbol"), [symbol(row[0]) for row in rows], style="index"),
        Column(_("Meaning"), [row[1] for row in rows], style="text"),
    ]
    note = _(
        "Other symbols are explained where they are used. The sources use some letters twice, and so does this report."
    )
    page.table(_("Main symbols"), columns, note=note)
