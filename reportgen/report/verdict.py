"""The verdict on the cover, with its scope."""

from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from markupsafe import Markup

from reportgen.checks.design import DesignCheck
from reportgen.report.check_names import all_not_made, topic_name
from reportgen.report.words import Words
from reportgen.results import Results

MOST_NAMED = 6  # failed checks


class ScopeLine(NamedTuple):
    label: Markup
    text: Markup


@dataclass(frozen=True)
class Verdict:
    """`scope` says which checks were made, which could not be made, and what is not covered."""

    passed: bool
    headline: Markup
    detail: Markup
    scope: list[ScopeLine]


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
        headline = _("The design passes the checks that were made; others could not be made")
    else:
        headline = _("The design passes the checks that were made")
    if failed:
        names = dict.fromkeys(_named(_, check) for check in failed)
        listed = Markup("; ").join([*names][:MOST_NAMED] + ["…"] * (len(names) > MOST_NAMED))
        sentences.append(_("Design checks failed: {names}.", names=listed))
    if rated := [check for check in made if check.utilisation]:
        highest = max(rated, key=lambda check: round(check.utilisation or 0.0, 9))
        share = _.percent(highest.utilisation or 0.0)
        if highest.utilisation != inf:
            sentences.append(_("The highest utilisation is {share}: {check}.", share=share, check=_named(_, highest)))
    if undecided:
        sentences.append(_("Verification checks that were inconclusive: {count}.", count=undecided))
    elif verification and not wrong:
        sentences.append(_("The analysis passes every verification check."))
    if results.notices:
        sentences.append(_("Warnings, which the summary lists: {count}.", count=len(results.notices)))
    return Verdict(results.passed, headline, Markup(" ").join(sentences), _scope(_, results, made))


def _named(words: Words, check: DesignCheck) -> Markup:
    _, name = words, topic_name(words, check)
    return _("{check} in “{name}”", check=name, name=check.scenario) if check.scenario else name


def _scope(words: Words, results: Results, made: list[DesignCheck]) -> list[ScopeLine]:
    _, damaged = words, sum(check.scenario is not None for check in made)
    count = Markup(len(made)) if made else _("none")
    if damaged:
        values = {"intact": len(made) - damaged, "damaged": damaged, "scenarios": len(results.scenarios)}
        count = _("{intact} on the intact bridge, and {damaged} on the damaged one (scenarios: {scenarios})", **values)
    missing = all_not_made(_, results) if results.project.combinations else _("all, for lack of a combination")
    return [
        ScopeLine(_("Checks made"), count),
        ScopeLine(_("Not made"), missing or _("none")),
        ScopeLine(_("Not covered"), Markup("; ").join(map(_, results.not_covered))),
    ]
