"""The equilibrium of one load case, worked from its loads and reactions."""

from reportgen.checks.equilibrium import case_balance
from reportgen.engine.solution import Solution
from reportgen.model.dimensions import FORCE, MOMENT
from reportgen.model.loads import DistributedLoad, LoadCase, PointLoad
from reportgen.report.page import Page
from reportgen.report.terms import Term, total

MOST_LOADS_WORKED = 10


def write(page: Page, case: LoadCase, solution: Solution, zero: float) -> None:
    """`zero` is the force below which a sum is only a rounding error."""
    _, bridge, balance = page.words, page.bridge, case_balance(case, solution)
    held, bedded = any(s.holds for s in bridge.supports), any(span.k for span in bridge.spans)
    clamped = any(support.restrains for support in bridge.supports)

    def present(least: float, *terms: tuple[str, float, bool]) -> list[Term]:
        return [Term(name, value * (abs(value) > least)) for name, value, occurs in terms if occurs]

    page.lead(_("Equilibrium of the vertical forces, and of their moments about support 0:"))
    resultants = _resultants(case)
    if 0 < len(resultants) <= MOST_LOADS_WORKED:
        page.step("ΣF", total(resultants), FORCE, expected=balance.load, scale=balance.force_scale)
    *upward, load = present(
        zero,
        ("ΣR", balance.support_force, held),
        ("∫p dx", balance.bed_force, bedded),
        ("ΣF", balance.load, True),
    )
    page.step("ΣV", total(upward) - load, FORCE, expected=0.0, scale=balance.force_scale)
    *resisting, applied = present(
        zero * bridge.length,
        ("ΣR·x", balance.support_moment, held),
        ("∫p·x dx", balance.bed_moment, bedded),
        ("ΣM_[c]", balance.clamping_moment, clamped),
        ("ΣM_[F]", balance.load_moment, True),
    )
    page.step("ΣM", total(resisting) - applied, MOMENT, expected=0.0, scale=balance.moment_scale)


def _resultants(case: LoadCase) -> list[Term]:
    terms: list[Term] = []
    for load in case.loads:
        if isinstance(load, PointLoad):
            terms.append(Term(f"P_[{len(terms) + 1}]", load.value))
        elif isinstance(load, DistributedLoad):
            n = len(terms) + 1
            mean = Term(f"q_[{n}]", load.start_value)
            if load.start_value != load.end_value:
                mean = (Term(f"q_[{n},L]", load.start_value) + Term(f"q_[{n},R]", load.end_value)) / 2
            terms.append(mean * Term(f"l_[q,{n}]", load.end - load.start))
    return terms
