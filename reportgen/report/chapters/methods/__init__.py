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
    if methods.ritter:
        page.section(_("Ritter: how each span is held by its neighbours"), "ritter")
        if isinstance(methods.ritter, Message):
            page.text(_(methods.ritter))
        else:
            ritter.write(page, methods.ritter)
    if methods.manger:
        page.section(_("Manger: what the differing supports change"), "manger")
        if isinstance(methods.manger, Message):
            page.text(_(methods.manger))
        else:
            manger.write(page, methods.manger)
    if methods.beyer:
        page.section(_("Beyer: what rigid supports would give"), "beyer")
        if isinstance(methods.beyer, Message):
            page.text(_(methods.beyer))
        else:
            beyer.write(page, methods.beyer)
