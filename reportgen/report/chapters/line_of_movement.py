"""The influence line of the movement at a hinge or an end of the beam, where only a force passes."""

from math import inf

from reportgen.engine.influence import InfluenceLine
from reportgen.model.dimensions import DELTA
from reportgen.report.chapters.spanwork import SpanWork, sweep_key
from reportgen.report.page import Page
from reportgen.report.terms import Term, total


def flexibilities(page: Page, line: InfluenceLine) -> dict[int, Term]:
    """δ of each part that carries the load: left (−1) and right (+1). None unless it is at a hinge or a free end."""
    r, n, outcome = line.request.support, len(page.bridge.spans), page.outcome
    if r is None or not (r in (0, n) or page.bridge.supports[r].hinged) or page.bridge.supports[r].restrains:
        return {}
    sides = {
        -1: Term(f"δ_[{r},0]", outcome.from_left.delta[r]),
        1: Term(f"δ_[{r},{n}]", outcome.from_right.delta[n - r]),
    }
    return {side: delta for side, delta in sides.items() if 0 <= r + side <= n and 0 < delta.value < inf}


def write(page: Page, line: InfluenceLine) -> int:
    """Gives the loaded support."""
    _, r, parts, moments = page.words, line.request.support, flexibilities(page, line), -line.shape.fields["M"]
    assert r is not None
    flexibility = Term(f"λ_[{r}]", page.bridge.supports[r].flexibility)
    counted_twice = len(parts) == 2 and flexibility.value < inf
    page.lead(
        _(
            "A unit load stands at support {r}. The unit quantities there are from {chapter}.",
            r=r,
            chapter=page.ref(sweep_key(page)),
        ),
        _("The parts on both sides of the hinge share the load.") if len(parts) == 2 else "",
        _("Each `δ` includes the support, so it is deducted once.") if counted_twice else "",
    )
    stiffness = total(1 / delta for delta in parts.values())
    term = 1 / (stiffness - 1 / flexibility if counted_twice else stiffness)
    y = page.step(
        f"y_[{r}]", term if len(parts) == 2 else total(parts.values()), DELTA, expected=line.support_ordinates[r]
    )
    work, span = SpanWork(page, line.request.section.span, "𝔐"), {-1: r - 1, 1: r}
    bent = [side for side in parts if abs(moments[span[side], 0 if side < 0 else -1]) > 1e-9 * page.bridge.length]
    if dry := [side for side in bent if not page.bridge.spans[span[side]].k]:
        page.lead(_("A part takes the force `y/δ`, whose moments are carried outward:"))
        unfinished = [work.decay(r, side, Term(f"𝔐_[{r}]", 0.0), -(y / parts[side]), moments) for side in dry]
        if any(unfinished):
            page.text(_("The remaining supports follow in the same way."))
    return r
