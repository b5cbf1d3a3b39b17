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
            "A method here answers a question of its own and takes its own route to the answer, which is then compared "
            "with Kulka's recursion. Symbols and equation numbers are those of its source."
        )
    )
    for key, title, solved, chapter in (
        ("ritter", _("Ritter: how each span is held by its neighbours"), methods.ritter, ritter),
        ("manger", _("Manger: what the differing supports change"), methods.manger, manger),
        ("beyer", _("Beyer: what rigid supports would give"), methods.beyer, beyer),
    ):
        if solved:
            page.section(title, key)
            if isinstance(solved, Message):
                page.text(_(solved))
            else:
                chapter.write(page, solved)
