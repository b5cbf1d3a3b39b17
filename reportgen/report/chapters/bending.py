"""How a dry span enters Kulka's formulas: by S if it is plain, and otherwise by its end rotations as a simple beam."""

from math import inf
from types import ModuleType

from reportgen.engine import classical
from reportgen.methods.haunches import depth_ratio, unit_rotations
from reportgen.model.bridge import Span
from reportgen.model.dimensions import MU, PLAIN
from reportgen.report.audit import INTERMEDIATE
from reportgen.report.chapters import any_span
from reportgen.report.chapters.any_span import Rotations
from reportgen.report.chapters.data_tables import data_table
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term, arctan, cbrt, ln, sqrt

ROTATIONS = "end-rotations"  # the key of their table
NAMES = "α_[1]", "α_[2]", "β_[2]"
LEAST_TAPER = 0.02  # the closed forms divide by the cube of the taper, and below this they lose more than five digits


class DrySpan:
    """`formulas` is the set that fits the span, and `S` what it takes; `S_mirrored` serves the right end."""

    def __init__(self, page: Page, index: int) -> None:
        span, r = page.bridge.spans[index], index + 1
        self.l, self.plain = Term(f"l_[{r}]", span.length), span.is_plain
        self.formulas: ModuleType = classical if self.plain else any_span
        self.S: Term | Rotations = stiffness(span, r)
        self.S_mirrored: Term | Rotations = self.S
        if not self.plain:
            self.S = Rotations(*map(Term, _names(r), end_rotations(span)))
            self.S_mirrored = self.S.mirrored()

    def source(self, equation: str) -> str:
        """Kulka's number for a formula that is printed as he has it."""
        return f"Kulka ({equation})" if self.plain else ""


def stiffness(span: Span, r: int) -> Term:
    """Kulka's S of the plain span r."""
    return Term(f"S_[{r}]", span.EI / span.length)


def _names(r: int) -> list[str]:
    return [name.replace("]", f",{r}]") for name in NAMES]


def end_rotations(span: Span) -> tuple[float, float, float]:
    """α₁, α₂ and β₂ with shear, by numerical integration."""
    (near, cross, far), shear = unit_rotations(span), 1 / (span.GA * span.length)
    return near + shear, cross - shear, far + shear


def write(page: Page, worked: list[int]) -> None:
    """The section on the dry spans that are not plain, if there are any. `worked` are those to work by hand."""
    _, spans = page.words, page.bridge.spans
    special = {index: span for index, span in enumerate(spans) if not span.is_plain and not span.k}
    if not special:
        return
    page.section(_("End rotations of haunched and shear-flexible spans"))
    page.text(
        _(
            "Kulka's `1/(3S)` and `1/(6S)` are the end rotations of a prismatic simple beam. In these spans they are "
            "replaced by `α_[1]` and `β_[2]`, the rotations of the left and right end under a unit moment at that "
            "end, and by `α_[2]`, the rotation of the opposite end."
        )
    )
    for index in (index for index in worked if index in special):
        page.subsection(_("Span {r}", r=index + 1))
        _work(page, index + 1, special[index])
    values = zip(*map(end_rotations, special.values()), strict=True)
    columns = [Column(symbol(name), own, page.unit(MU), digits=7) for name, own in zip(NAMES, values, strict=True)]
    numbered = _("Span"), [index + 1 for index in special]
    data_table(page, _("End rotations under unit end moments"), numbered, columns, ROTATIONS, fold=True)


def _work(page: Page, r: int, span: Span) -> None:
    l, EI = Term(f"l_[{r}]", span.length), Term("EI", span.EI)
    terms = [l / (3 * EI), l / (6 * EI), l / (3 * EI)]
    if span.haunched:
        weakest = Term("EI_[min]", min(span.EI, span.EI_end or inf))
        j0, j1, j2 = _integrals(page, span, weakest)
        terms = [l / weakest * (j0 - 2 * j1 + j2), l / weakest * (j1 - j2), l / weakest * j2]
        terms = terms if span.weak_on_the_left else terms[::-1]
    if inf > span.GA:
        shear = 1 / (Term("GA", span.GA) * l)
        terms = [terms[0] + shear, terms[1] - shear, terms[2] + shear]
    for name, term, expected in zip(_names(r), terms, end_rotations(span), strict=True):
        page.step(name, term, MU, expected=expected)


def _integrals(page: Page, span: Span, weakest: Term) -> list[Term]:
    """∫ξⁱ·EI_min/EI dξ for i = 0, 1, 2, with ξ from the weaker end."""
    _ = page.words
    page.lead(
        _(
            "With `ξ` measured from the shallow end, `j_[0]`, `j_[1]` and `j_[2]` are the integrals of `EI_[min]/EI`, "
            "weighted with 1, `ξ` and `ξ^[2]`."
        )
    )
    near, cross, far = (value * weakest.value / span.length for value in unit_rotations(span))
    deep = far if span.weak_on_the_left else near
    expected = near + 2 * cross + far, cross + deep, deep
    names = [f"j_[{power}]" for power in range(3)]
    terms = list(map(Term, names, expected))
    if depth_ratio(span) - 1 < LEAST_TAPER:
        page.lead(_("The haunch is too slight for their closed forms, so they are integrated numerically."))
    else:
        ratio = cbrt(Term("EI_[max]", max(span.EI, span.EI_end or 0.0)) / weakest)
        n = page.step("n_[h]", ratio, expected=depth_ratio(span))
        c = page.step("c_[h]", n - 1, expected=INTERMEDIATE)
        if span.haunch == "straight":
            terms = [(n + 1) / (2 * n**2), 1 / (2 * n**2), (ln(n) + 2 / n - 1 / (2 * n**2) - 1.5) / c**3]
        else:
            angle = arctan(sqrt(c)) / sqrt(c)
            terms = [(2 / n**2 + 3 / n + 3 * angle) / 8, (n + 1) / (4 * n**2), (1 / n - 2 / n**2 + angle) / (8 * c)]
    return [
        page.step(name, term, PLAIN, expected=value) for name, term, value in zip(names, terms, expected, strict=True)
    ]
