"""What things are called in the report."""

from markupsafe import Markup

from reportgen.checks.check import Check, line_subject
from reportgen.engine.solution import Peak
from reportgen.model.bridge import Bridge, Support
from reportgen.model.design import Combination
from reportgen.model.dimensions import LENGTH
from reportgen.model.message import Message
from reportgen.model.project import Effect, LineRequest
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.words import Words, exponent


def effect_notation(effect: Effect) -> str:
    return "w′" if effect == "slope" else effect


def peak_notation(peak: Peak) -> str:
    return f"{effect_notation(peak.effect)}_[{'max' if peak.sense > 0 else 'min'}]"


def line_symbol(words: Words, request: LineRequest) -> Markup:
    if "@" in request.name:
        place = request.name.partition("@")[2].strip().replace(".", words.point)
        return symbol(request.effect) + Markup("({}\u00a0=\u00a0{})").format(symbol("x"), place)
    side = request.name[-1].upper() if request.name[-1].isalpha() else ""
    return symbol(f"{request.effect}_[{request.support}{',' + side if side else ''}]")


def subject_name(page: Page, subject: Message) -> Markup:
    """What a verification check was applied to, in the report's own words and symbols."""
    _ = page.words
    if subject.template == "fitting and flooding":
        return _("permanent state")
    named = (line for line in page.results.lines if str(line_subject(line.request.name)) == str(subject))
    if line := next(named, None):
        return _("influence line {name}", name=line_symbol(_, line.request))
    return _(subject)


def x_decimals(bridge: Bridge) -> int:
    """Enough for a thousandth of the shortest span."""
    return min(max(3 - exponent(min(span.length for span in bridge.spans)), 0), 6)


def at_x(page: Page, x: float) -> Markup:
    return symbol("x") + f"\u00a0=\u00a0{page.words.fixed(x, x_decimals(page.bridge))}\u00a0" + page.unit(LENGTH)


def place(page: Page, peak: Peak, sided: bool = False) -> Markup:
    _, r = page.words, page.bridge.support_at(peak.x)
    if r is None:
        return at_x(page, peak.x)
    two_sided = peak.effect in ("V", "slope") or (peak.effect == "M" and page.bridge.supports[r].restrains)
    if not (two_sided or sided) or r in (0, len(page.bridge.spans)):
        return _("support {r}", r=r)
    return _("right of support {r}", r=r) if peak.section.side > 0 else _("left of support {r}", r=r)


def support_kind(words: Words, support: Support) -> Markup:
    _ = words
    kinds = {
        "pinned": _("pinned"),
        "fixed": _("fixed"),
        "spring": _("spring"),
        "pontoon": _("pontoon"),
        "column": _("column, built in") if support.column and support.column.I else _("column"),
        "none": _("unsupported"),
    }
    if not support.joint_flexibility:
        return kinds[support.kind]
    return kinds[support.kind] + ", " + (_("hinge") if support.hinged else _("joint"))


def verdict(words: Words, check: Check) -> Markup:
    _ = words
    if check.passed is None:
        return _("not made") if check.kind == "design" else _("inconclusive")
    return _("passed") if check.passed else Markup('<strong class="failed">{}</strong>').format(_("FAILED"))


def check_title(words: Words, check: Check) -> Markup:
    return words(check.title) + (", " + words(check.subject) if check.subject else "")


def limit_state(words: Words, combination: Combination) -> Markup:
    _ = words
    return _("ultimate limit state") if combination.limit_state == "ultimate" else _("service limit state")
