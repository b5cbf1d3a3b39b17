"""The verdict on the cover."""

from dataclasses import dataclass

from markupsafe import Markup

from reportgen.report.words import Words
from reportgen.results import Results


@dataclass(frozen=True)
class Verdict:
    passed: bool
    headline: Markup
    detail: Markup


def verdict_of(words: Words, results: Results) -> Verdict:
    _, design, verification = words, results.design_checks, results.verifications
    made = [check for check in design if check.passed is not None]
    failed = [check for check in made if not check.passed]
    wrong = sum(check.passed is False for check in verification)
    undecided = sum(check.passed is None for check in verification)
    sentences = []
    if wrong:
        headline = _("The verification FAILS")
        sentences.append(_("Verification checks failed: {count}. Do not rely on these results.", count=wrong))
    elif failed:
        headline = _("The design FAILS")
    elif not made:
        headline = _("Analysis only: no design check was made")
    elif len(made) < len(design):
        headline = _("The design passes the checks that were made")
    else:
        headline = _("The design passes every check")
    if failed:
        names = dict.fromkeys(_(c.title) + (Markup(" ({})").format(c.scenario) if c.scenario else "") for c in failed)
        listed = Markup(", ").join([*names][:6] + ["…"] * (len(names) > 6))
        sentences.append(_("Design checks failed: {names}.", names=listed))
    if results.utilisation is not None:
        sentences.append(_("The highest utilisation is {share}.", share=_.percent(results.utilisation)))
    if made and len(made) < len(design):
        sentences.append(_("Checks not made for lack of input: {count}.", count=len(design) - len(made)))
    if undecided:
        sentences.append(_("Verification checks that were inconclusive: {count}.", count=undecided))
    elif verification and not wrong:
        sentences.append(_("The analysis passes every verification check."))
    if results.notices:
        sentences.append(_("Warnings about the input: {count}.", count=len(results.notices)))
    return Verdict(results.passed, headline, Markup(" ").join(sentences))
