"""The twist recursion by hand: one span of each kind, one support, and the two sweeps joined."""

from math import atan, inf, isfinite, pi, sqrt, tanh

from reportgen.engine.twist.chain import Chain
from reportgen.engine.twist.solution import Twisting, TwistSolution
from reportgen.model.dimensions import MOMENT, PLAIN
from reportgen.model.loads import PointLoad
from reportgen.report import terms
from reportgen.report.audit import INTERMEDIATE
from reportgen.report.chapters.floating_keys import intact_twist_key
from reportgen.report.chapters.heel.states import State
from reportgen.report.page import Page
from reportgen.report.terms import Term


def write(page: Page, state: State) -> None:
    _, chain = page.words, state.twist.chain
    page.section(_("Twist recursion"))
    page.use_symbols("K_[θ]")
    page.lead(
        _(
            "Cut the deck just past support `r`. `K_[θ,r,L]` is the torque that turns the left part by one radian, "
            "and `K′_[θ,r]` the same without that support. "
            "`K_[θ]` starts from 0, each support adds its `C_[θ]`, and a rigid restraint makes it infinite. "
            "A second sweep from the right gives `K_[θ,r,R]`."
        ),
        _("The deck is stable if every denominator `N_[θ]` and the last `K_[θ]` are positive."),
        _(
            "The steps are those of “{name}”, with the values of {table}.",
            name=state.combination.name,
            table=page.ref(intact_twist_key(page, state.combination.name)),
        ),
    )
    failing = failing_span(chain)
    spans, added = _spans_to_work(chain, failing), False
    for span in spans:
        page.audit.forget_symbols()
        arriving = _span(page, chain, span, span == failing)
        stiffness = float(chain.at_supports[span + 1])
        if arriving and stiffness and isfinite(stiffness) and not added:
            page.lead(_("Support {r} adds its stiffness:", r=span + 1))
            leaving, added = arriving + Term(f"C_[θ,{span + 1}]", stiffness), True
            page.step(f"K_[θ,{span + 1},L]", leaving, MOMENT, expected=float(chain.leaving[0][span + 1]))
    if chain.stable:
        _both_sides(page, chain)
    elif failing is None:
        last = page.quantity(float(chain.leaving[0][-1]), MOMENT)
        page.text(_("The sweep ends with `K_[θ]` = {value}, so nothing holds the deck upright.", value=last))


def failing_span(chain: Chain) -> int | None:
    """The first span from the left along which the denominator reaches zero."""
    if chain.stable:
        return None
    rows = zip(chain.leaving[0].tolist(), chain.beam.lengths, chain.GJ, chain.per_length, strict=False)
    for span, (K, l, GJ, c) in enumerate(rows):
        Z, zeta = sqrt(abs(c) * GJ), l * sqrt(abs(c) / GJ)
        denominator = Z + K * tanh(zeta) if c else 1 + K * l / GJ
        if zeta >= pi / 2 + atan(K / Z) if c < 0 else denominator <= 0:
            return span
    return None


def _spans_to_work(chain: Chain, failing: int | None) -> list[int]:
    """For dry, stable and tender spans the first that shows the whole formula; also the first span and the failing."""
    start, kinds = chain.leaving[0], dict[int, int]()
    sound = range(len(chain.GJ) if failing is None else failing)
    for span in sorted(sound, key=lambda span: not 0 < abs(start[span]) < inf):
        kinds.setdefault(int(chain.per_length[span] > 0) - int(chain.per_length[span] < 0), span)
    return sorted({0, *kinds.values(), *([] if failing is None else [failing])})


def _span(page: Page, chain: Chain, span: int, fails: bool) -> Term | None:
    """K at the right end of the span, before its support is added; None where the recursion breaks down."""
    _, r = page.words, span + 1
    K, c = Term(f"K_[θ,{span},L]", chain.leaving[0][span]), Term(f"c_[θ,{r}]", chain.per_length[span])
    l, GJ, held = Term(f"l_[{r}]", chain.beam.lengths[span]), Term("GJ", chain.GJ[span]), K.value == inf
    start = _("It starts from a rigid restraint, with `K_[θ]` = ∞.") if held else ""
    if not c.value:
        page.lead(_("Span {r} is in torsion alone.", r=r), start)
        above, below = (GJ, l) if held else (K, 1 + K * l / GJ)
    else:
        tender = _("Span {r} floats with a negative `c_[θ]`, so tan takes the place of tanh.", r=r)
        page.lead(_("Span {r} floats.", r=r) if c.value > 0 else tender, start)
        size = c if c.value > 0 else abs(c)
        Z = page.step("Z_[θ]", terms.sqrt(size * GJ), MOMENT, expected=INTERMEDIATE)
        zeta = page.step("ζ", l * terms.sqrt(size / GJ), PLAIN, expected=INTERMEDIATE)
        if fails and c.value < 0:
            bound = terms.PI if held else terms.PI / 2 + terms.arctan(K / Z)
            page.lead(_("The denominator reaches zero within this span, because `ζ` is not less than"))
            page.step("ζ_[max]", bound, PLAIN, expected=INTERMEDIATE)
            return None
        t = terms.tanh(zeta) if c.value > 0 else terms.tan(zeta)
        above, below = (Z, t) if held else (Z * (K + Z * t if c.value > 0 else K - Z * t), Z + K * t)
    if not held:
        below = page.step("N_[θ]", below, MOMENT if c.value else PLAIN, expected=INTERMEDIATE)
    if fails:
        page.text(_("This denominator is not positive: the span is too soft to hold the hulls to its left."))
        return None
    arriving = page.step(f"K′_[θ,{r}]", above / below, MOMENT, expected=float(chain.arriving[0][r]))
    if below.value < 0:
        page.text(_("Beyond `ζ` = π/2 the tangent changes sign, and the denominator counts with the opposite sign."))
    return arriving


def _both_sides(page: Page, chain: Chain) -> None:
    """At the softest support, against the heel that the analysis finds under a unit torque."""
    _, (left, right), stiffness = page.words, chain.leaving, chain.at_supports
    free = [r for r, own in enumerate(stiffness) if isfinite(own)]
    if not free:
        return
    r = min(free, key=lambda r: float(f"{left[r] + right[r] - stiffness[r]:.9g}"))
    heels = TwistSolution(Twisting(chain, [PointLoad(float(chain.beam.positions[r]), 1.0)])).fields["heel"]
    heel = heels[r, 0] if r < len(heels) else heels[-1, -1]
    page.lead(_("A torque at support `r` turns it by `M_[T]/K_[θ,r]`. The deck is softest at support {r}:", r=r))
    both = Term(f"K_[θ,{r},L]", left[r]) + Term(f"K_[θ,{r},R]", right[r])
    page.step(
        f"K_[θ,{r}]", both - Term(f"C_[θ,{r}]", stiffness[r]) if stiffness[r] else both, MOMENT, expected=1 / heel
    )
