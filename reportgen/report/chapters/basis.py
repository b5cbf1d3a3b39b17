"""The design basis: notes, limits, loads, factors, assumptions, exclusions, signs, symbols and version."""

from hashlib import sha256
from math import inf

from markupsafe import Markup

from reportgen.model.dimensions import FORCE, LENGTH
from reportgen.report.blocks import Notes
from reportgen.report.chapters import actions, criteria, symbol_list
from reportgen.report.figures.sketches import signs
from reportgen.report.notes import set_notes
from reportgen.report.page import Page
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
    "hetenyi": Markup("M. Hetényi, <i>Beams on Elastic Foundation</i> (1946)."),
}


def write(page: Page) -> None:
    _ = page.words
    page.chapter(_("Design basis"), "basis")
    if page.project.source.notes.strip():
        page.section(_("The engineer's notes"))
        page.add(Notes(set_notes(page)))
    criteria.limits(page)
    actions.write(page)
    criteria.factors(page)
    _assumptions(page)
    _not_covered(page)
    _signs(page)
    symbol_list.write(page)
    _program(page)


def _assumptions(page: Page) -> None:
    _, bridge, fitted = page.words, page.bridge, page.project.water.level_under
    page.section(_("Method and assumptions"))
    jointed = any(support.joint_flexibility for support in bridge.supports)
    assumptions = [
        _("The bridge is one straight, linearly elastic beam. Movements are small, and effects are superposed."),
        _("Every support acts in tension as well as in compression, and moves in proportion to its force.")
        if any(support.holds and not support.hull for support in bridge.supports)
        else "",
        _("Hulls are wall-sided and lie in still water, so buoyancy is proportional to draught.")
        if bridge.floats
        else "",
        _("A pontoon is a spring at one point. It stays level along the bridge, so its trim is not calculated.")
        if any(support.hull for support in bridge.supports)
        else "",
        _("Hinges and joints pass the torque.") if jointed and page.project.heel else "",
        _("Hinges and joints are rigid in plan, except where the plan shows a hinge.")
        if jointed and page.project.has_plan
        else "",
        _("The ground under a bedded span is a bed of independent springs, which act in both directions.")
        if any(span.foundation for span in bridge.spans)
        else "",
        _("Shear deformation is included in the spans that have a shear stiffness `GA`.")
        if any(inf > span.GA for span in bridge.spans)
        else "",
        _(
            "The pontoons are fitted so that the beam is at `w = 0` over each of them under {cases} ({section}).",
            cases=_.listed(_("“{name}”", name=name) for name in fitted),
            section=page.ref("permanent"),
        )
        if fitted
        else _("The beam is unstressed, at `w = 0`, when each hull floats under its own weight alone.")
        if bridge.floats
        else "",
    ]
    page.bullets(filter(None, assumptions))
    page.lead(
        _(
            "The beam is solved by Kulka's recursion, and checked by the direct stiffness method ({chapter}). Each "
            "worked step gives the formula, the numbers and the result, and can be repeated on a calculator to two "
            "units of its last digit. Equation numbers in the margin refer to:",
            chapter=page.ref("verification"),
        )
    )
    cited = {"kulka", *page.project.report.methods, *(["hetenyi"] if any(span.k for span in bridge.spans) else [])}
    page.bullets(source for name, source in SOURCES.items() if name in cited)


def _not_covered(page: Page) -> None:
    _ = page.words
    page.section(_("What is not covered"), "not-covered")
    page.text(
        _(
            "This calculation does not cover: {items}.",
            items=Markup("; ").join(map(_, page.results.not_covered)),
        ),
        _("Resistances and limits are the engineer's input; they are not derived here.")
        if page.project.combinations
        else "",
    )


def _signs(page: Page) -> None:
    _ = page.words
    page.section(_("Signs, units and symbols"))
    page.lead(
        _(
            "Forces are in {force} and lengths in {length}. Loads, settlements and the movement `w` are positive "
            "downward, reactions `R` upward, and an applied moment `C` clockwise. Sagging moments `M` are positive, "
            "`V = dM/dx`, and `w′ = dw/dx`. The unit quantities keep Kulka's signs.",
            force=page.unit(FORCE),
            length=page.unit(LENGTH),
        ),
        _("Across the bridge, the positive side is on the right when looking along `x`.")
        if page.project.heel or page.project.has_plan
        else "",
        _("A tonne is a force of 9.80665 kN.") if page.project.units.force == "t" else "",
    )
    page.figure(_("Positive directions"), signs(page))


def _program(page: Page) -> None:
    _ = page.words
    page.section(_("Program and input"))
    page.lead(
        _(
            "Calculated with reportgen {version} from the files below. {appendix} lists the input, and the files "
            "are attached to the PDF, with all results in results.json.",
            version=__version__,
            appendix=page.ref("input"),
        )
    )
    digests = [
        Markup('<span class="digest">{}</span>').format(sha256(data).hexdigest()) for data in page.inputs.values()
    ]
    columns = [Column(_("File"), list(page.inputs), style="text"), Column("SHA-256", digests, style="text")]
    page.table(_("Input files"), columns, complete=True)
