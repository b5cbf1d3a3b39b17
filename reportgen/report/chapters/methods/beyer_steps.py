"""One of Beyer's equations followed through his construction, in numbers."""

import numpy as np

from reportgen.engine.arrays import first_max
from reportgen.methods.beyer import Beyer, BeyerCase
from reportgen.methods.beyer.construction import eccentricity, fixed_point, height, on_line, reduced
from reportgen.methods.haunches import unit_rotations
from reportgen.model.bridge import Span
from reportgen.model.dimensions import LENGTH, MOMENT, MU
from reportgen.report.page import Page
from reportgen.report.terms import Term, total

APART = 1e-3  # of an interval: closer points give no line worth printing


def equation_to_work(own: BeyerCase) -> int:
    """One without a hinge, if possible between two others, and of those the one with the largest moment."""
    finite = np.isfinite(own.equations).all(axis=1)
    rank = finite * (1 + (own.equations[:, 0] > 0) * 1 + (own.equations[:, 2] > 0))
    rank[0] = min(rank[0], 1)  # the first has no side of the polygon to show
    return first_max(np.where(rank == rank.max(), np.abs(own.X), -1.0))


def write(page: Page, beyer: Beyer, own: BeyerCase, k: int) -> None:
    _, finite = page.words, np.isfinite(np.abs(own.equations).sum(axis=1))
    if not finite[k]:
        return
    page.lead(_("Equation {k}, at support {r}:", k=k + 1, r=beyer.unknowns[k].support))
    equation = _Equation(page, beyer, own, k)
    equation.main_term()
    equation.centroid()
    equation.bend()
    equation.unknown()
    piers = np.flatnonzero(finite & (own.equations[:, 2] < 0)).tolist()
    if piers and not (own.equations[k, :3] < 0).any():
        pier = min(piers, key=lambda other: abs(other - k))
        page.lead(
            _(
                "Equation {k}, with a negative off-diagonal term at support {r}:",
                k=pier + 1,
                r=beyer.unknowns[pier].support,
            )
        )
        equation = _Equation(page, beyer, own, pier)
        equation.main_term()
        equation.centroid()


def _end_rotation(span: Span, number: int, at_right: bool) -> Term:
    """Of the simple beam, under a unit moment at that same end."""
    if span.haunched:
        near, __, far = unit_rotations(span)
        return Term(f"β_[2,{number}]", far) if at_right else Term(f"α_[1,{number}]", near)
    return Term(f"l_[{number}]", span.length) / (3 * Term(f"EI_[{number}]", span.EI))


class _Equation:
    """`k` counts from 0, and `n` is its number in the report."""

    def __init__(self, page: Page, beyer: Beyer, own: BeyerCase, k: int) -> None:
        self.page, self.unknowns, self.own, self.k, self.n = page, beyer.unknowns, own, k, k + 1
        n, last = self.n, len(own.X) - 1
        self.places = [page.bridge.positions[beyer.unknowns[i].support] for i in (max(k - 1, 0), k, min(k + 1, last))]
        self.before = Term(f"Δ_[{n}]", self.places[1] - self.places[0])
        self.after = Term(f"Δ_[{n + 1}]", self.places[2] - self.places[1])
        names = [*(f"K_[{n},{other}]" for other in (n - 1, n, n + 1)), f"Z_[{n}]"]
        self.left, self.main, self.right, self.load = map(Term, names, own.equations[k])
        if k == 0:
            self.left = Term("", 0.0)
        if k == last:
            self.right = Term("", 0.0)

    def main_term(self) -> None:
        """Where the bays beside it are single spans; in others it is a sum over their parts."""
        bridge, (r, side) = self.page.bridge, self.unknowns[self.k]
        spans = [span for span, own_side in ((r - 1, -1), (r, 1)) if side in (0, own_side)]
        if not all(bridge.supports[span].holds and bridge.supports[span + 1].holds for span in spans):
            return
        parts = [_end_rotation(bridge.spans[span], span + 1, at_right=span < r) for span in spans]
        support = bridge.supports[r]
        added = (
            Term(f"ρ_[{r}]", support.rotational_flexibility) if side else Term(f"h_[{r}]", support.joint_flexibility)
        )
        self.page.step(self.main.name, total(parts + [added] * (added.value > 0)), MU, expected=self.main.value)

    def centroid(self) -> None:
        page, terms, (x, y) = self.page, (self.left, self.main, self.right), self.own.centroids[self.k]
        if self.left.value < 0 or self.right.value < 0:
            source = "Beyer (455)" if self.left.value < 0 else "Beyer (456)"
        else:
            source = "Beyer (450)" if 0 < self.k < len(self.own.X) - 1 else "Beyer (453)"
        page.step(
            f"e_[E,{self.n}]",
            eccentricity(*terms, self.before, self.after),
            LENGTH,
            source,
            expected=x - self.places[1],
        )
        page.step(f"T_[E,{self.n}]", height(*terms, self.load), MOMENT, source, expected=y)

    def bend(self) -> None:
        """The polygon from the left, from its last bend through E′ to the next."""
        page, _, own, k, n = self.page, self.page.words, self.own, self.k, self.n
        if k == 0:
            page.text(
                _("The polygon from the left starts at this point, so `a_[F,1] = e_[E,1]` and `y_[F,1] = T_[E,1]`.")
            )
            return
        (start, start_height), (centre, T), (x, y) = own.from_left[k - 1], own.centroids[k], own.from_left[k]
        if abs(centre - start) <= APART * (self.before.value + self.after.value) or np.isinf(own.reduced[k - 1]):
            return
        page.lead(
            _(
                "Eliminating the preceding unknowns leaves the diagonal term `K′`. The next fixed point lies `a_[F]` "
                "beyond the support, and the polygon from the left has the height `y_[F]` there:"
            )
        )
        term = reduced(self.main, self.left**2, Term(f"K′_[{n - 1},{n - 1}]", own.reduced[k - 1]))
        main = page.step(f"K′_[{n},{n}]", term, MU, expected=own.reduced[k])
        a = Term(f"a_[F,{n}]", 0.0)
        if self.after.value:
            a = page.step(
                a.name, fixed_point(main, self.right, self.after), LENGTH, "Beyer", expected=x - self.places[1]
            )
        previous = Term(f"a_[F,{n - 1}]", start - self.places[0]) - self.before, Term(f"y_[F,{n - 1}]", start_height)
        centroid = Term(f"e_[E,{n}]", centre - self.places[1]), Term(f"T_[E,{n}]", T)
        page.step(f"y_[F,{n}]", on_line(*previous, *centroid, a), MOMENT, "Beyer", expected=y)

    def unknown(self) -> None:
        """From the line in the interval after it, or else of the one before."""
        page, _, n = self.page, self.page.words, self.n
        for first, interval in (self.k, self.after), (self.k - 1, self.before):
            if not interval.value:
                continue
            origin = page.bridge.positions[self.unknowns[first].support]
            (x1, y1), (x2, y2) = self.own.from_left[first], self.own.from_right[first + 1]
            if x2 - x1 > APART * interval.value:
                a, b = Term(f"a_[F,{first + 1}]", x1 - origin), Term(f"b_[F,{first + 2}]", origin + interval.value - x2)
                y, z = Term(f"y_[F,{first + 1}]", y1), Term(f"z_[F,{first + 2}]", y2)
                term = y + (y - z) * a / (interval - a - b) if first == self.k else z + (z - y) * b / (interval - a - b)
                page.lead(
                    _(
                        "The line through the two corners in an interval ({table}) gives the support moment:",
                        table=page.ref("beyer-bends"),
                    )
                )
                page.step(f"X_[{n}]", term, MOMENT, "Beyer", expected=self.own.X[self.k])
                return
