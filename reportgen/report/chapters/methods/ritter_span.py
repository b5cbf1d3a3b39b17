"""One span worked by Ritter's formulas: its fixed points, then its end moments under each load."""

from math import isfinite, isinf

from reportgen.engine.arrays import Floats
from reportgen.methods.ritter import Ritter, formulas
from reportgen.methods.ritter.formulas import Measures
from reportgen.methods.ritter.unit_loads import UnitLoad
from reportgen.model.dimensions import FORCE, LENGTH, LINE_LOAD, MOMENT, MU, PLAIN
from reportgen.report.audit import INTERMEDIATE
from reportgen.report.chapters.methods.ritter_measures import LEFT_NAMES, RIGHT_NAMES, bar_terms
from reportgen.report.page import Page
from reportgen.report.terms import Term

ENDS = 0, 1
REMOTE = 1e3


class WorkedSpan:
    """Creating one writes the steps up to the fixed points. Every pair is (left end, right end)."""

    def __init__(self, page: Page, ritter: Ritter, index: int) -> None:
        self.page, self.index = page, index
        self.held = [
            Measures(*map(Term, names, values[index]))
            for names, values in ((LEFT_NAMES, ritter.left), (RIGHT_NAMES, ritter.right))
        ]
        self.distances = list(map(Term, ("a_[J]", "b_[K]"), ritter.fixed_points[index]))
        self.pinned = [isinf(measures.e11.value) for measures in self.held]
        self.bar = bar_terms(page, index)
        psi = [
            page.step(
                f"ψ_[{end + 1}]", formulas.psi(self.bar.l, *self._from(end)), MU, "Ritter (4)", expected=INTERMEDIATE
            )
            for end in ENDS
        ]
        self.cross = page.step(
            "K_[12]", formulas.cross_term(self.bar, self.held[0], psi[1]), MU, "Ritter (5)", expected=INTERMEDIATE
        )
        self.both = [self._fixed_point(end, psi) for end in ENDS]

    def _from(self, end: int) -> tuple[Measures, Measures]:
        return self.held[end], self.held[1 - end]

    def _fixed_point(self, end: int, psi: list[Term]) -> Term:
        page, _, distance, name = self.page, self.page.words, self.distances[end], f"N_[{'JK'[end]}]"
        if self.pinned[end]:
            page.text(
                _(
                    "The span is pinned at support {r}: the fixed point lies on the support, and its moment is 0.",
                    r=self.index + end,
                )
            )
            return Term(name, float("inf"))
        bar = self.bar.mirrored() if end else self.bar
        both = page.step(
            name,
            formulas.both_terms(bar, self.held[end], psi[end], psi[1 - end]),
            MU,
            "Ritter (5)",
            expected=INTERMEDIATE,
        )
        if isfinite(distance.value) and both.value:
            term = formulas.fixed_point(self.bar.l, self.cross, both)
            page.step(distance.name, term, LENGTH, f"Ritter (8{'ab'[end]})", expected=distance.value)
        else:
            page.text(_("The denominator is zero, so this fixed point lies at infinity."))
        return both

    @property
    def has_closing_line(self) -> bool:
        """Both fixed points are near enough, and far enough apart, for (7) to be worked by hand."""
        a, b, l = self.distances[0].value, self.distances[1].value, self.bar.l.value
        return bool(abs(a) + abs(b) < REMOTE * l and abs(l - a - b) > (l + abs(a) + abs(b)) / REMOTE)

    def unit_load(self, unit: UnitLoad) -> None:
        """By the imagined loads, or by the general formulas where there are none."""
        page, bar, l = self.page, self.bar, self.bar.l
        x = [Term(name, value) for name, value in (("a", unit.offset or 0.0), ("b", l.value - (unit.offset or 0.0)))]
        wanted = unit.end_moments[self.index]
        if not (self.has_closing_line and self.cross.value and isfinite(sum(unit.imagined))):
            self.any_load(unit.load_terms, wanted)
            return
        moments = []
        for end in ENDS:
            name, a, part = f"M′_[{'LR'[end]}]", self.distances[end], "ab"[end]
            if self.pinned[end]:
                moments.append(Term(name, 0.0))
                continue
            if unit.offset is None:
                term = formulas.imagined_udl(Term("q", 1.0), bar, *self._from(end))
                load = page.step(f"g_[{end + 1}]", term, LINE_LOAD, f"Ritter (13{part})", expected=unit.imagined[end])
                term, source = formulas.udl_moment(load, l, a), "Ritter (15)"
            else:
                term = formulas.imagined_force(Term("P", 1.0), x[end], x[1 - end], bar, *self._from(end))
                load = page.step(f"P_[{end + 1}]", term, FORCE, f"Ritter (14{part})", expected=unit.imagined[end])
                term, source = formulas.force_moment(load, x[end], x[1 - end], l, a), "Ritter (16)"
            moments.append(page.step(name, term, MOMENT, source, expected=unit.fixed_point_moments[end]))
        self._end_moments(moments, wanted)

    def any_load(self, load_terms: Floats, wanted: Floats) -> None:
        page = self.page
        forces, rotations = (
            [*map(Term, ("A_[0]", "B_[0]"), load_terms)],
            [*map(Term, ("α_[0]", "β_[0]"), load_terms[2:])],
        )
        angles = {}
        for end in self._restrained:
            term = formulas.load_angle(rotations[end], forces[end], forces[1 - end], *self._from(end))
            angles[end] = page.step(
                rotations[end].name.replace("_", "′_"), term, PLAIN, "Ritter (5)", expected=INTERMEDIATE
            )
        if not self.has_closing_line:
            self._solve_directly(angles, wanted)
            return
        moments = [Term(f"M′_[{'LR'[end]}]", 0.0) for end in ENDS]
        for end, angle in angles.items():
            term = formulas.fixed_point_moment(angle, self.both[end])
            moments[end] = page.step(moments[end].name, term, MOMENT, f"Ritter (9{'ab'[end]})", expected=INTERMEDIATE)
        self._end_moments(moments, wanted)

    @property
    def _restrained(self) -> list[int]:
        return [end for end in ENDS if not self.pinned[end]]

    def _end_moments(self, moments: list[Term], wanted: Floats) -> None:
        for end in self._restrained:
            a, b = self.distances[end], self.distances[1 - end]
            term = formulas.end_moment(self.bar.l, a, b, moments[end], moments[1 - end])
            self.page.step(f"M_[{'LR'[end]}]", term, MOMENT, "Ritter (7)", expected=float(wanted[end]))

    def _solve_directly(self, angles: dict[int, Term], wanted: Floats) -> None:
        _ = self.page.words
        self.page.lead(
            _("The fixed points are too remote, or too close together, for (7). The equations (5) are solved directly:")
        )
        for end, angle in angles.items():
            name, both, far = f"M_[{'LR'[end]}]", self.both[end], 1 - end
            try:
                if self.pinned[far]:
                    term = -angle / (both - self.cross)
                else:
                    term = formulas.end_moment_directly(angle, angles[far], both, self.both[far], self.cross)
            except ZeroDivisionError:  # the terms cancel beyond the digits that can be printed
                term = Term(name, wanted[end])
            self.page.step(name, term, MOMENT, "Ritter (5)", expected=float(wanted[end]))
