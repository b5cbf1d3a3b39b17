"""Other methods: a section each for Ritter, Manger and Beyer, where the project asks for them."""

from reportgen.model.message import Message
from reportgen.report.page import Page


def write(page: Page) -> None:
    _, methods = page.words, page.results.methods
    if methods is None:
        return
    from reportgen.report.chapters.methods import beyer, manger, ritter

    page.chapter(_("Other methods"), "methods")
    page.text(
        _(
            "Each method below solves the bridge by its own route, and is then compared with Kulka's recursion. "
            "Equation numbers are those of its source. Where the source uses a letter that has another meaning in"
            " this report, the letter is changed ({table}).",
            table=page.ref("symbols"),
        )
    )
    for key, title, solved, chapter in (
        ("ritter", _("Ritter: fixed points of the elastically restrained span"), methods.ritter, ritter),
        ("manger", _("Manger: supports of differing stiffness"), methods.manger, manger),
        ("beyer", _("Beyer: comparison with rigid supports"), methods.beyer, beyer),
    ):
        if solved:
            page.section(title, key)
            if isinstance(solved, Message):
                page.text(_(solved))
            else:
                chapter.write(page, solved)
