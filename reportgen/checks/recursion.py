"""Kulka's own formulas as controls of the five-number recursion."""

from dataclasses import dataclass

import numpy as np

from reportgen.checks.check import Check, control, line_subject, ordinary_ordinate
from reportgen.engine import classical
from reportgen.engine.arrays import Floats, quotient
from reportgen.engine.influence import InfluenceLine
from reportgen.engine.loading import Loading
from reportgen.engine.solution import Solution
from reportgen.engine.sweep import Sweep, UnitQuantities
from reportgen.model.bridge import STATIONS, Section
from reportgen.model.loads import PointLoad
from reportgen.model.message import Message

# By how much solving the loaded span's two equations may magnify rounding: for a control, and for any result at all.
RELIABLE, UNSOLVABLE = 1e4, 1e6
MIDDLE = STATIONS // 2


def sweep_controls(sweep: Sweep, table: UnitQuantities, subject: Message) -> list[Check]:
    """On every row that the classical formulas reach from the row before, which is across a plain span."""
    rows = np.flatnonzero(np.isfinite(table.delta[:-1] + table.kappa[:-1] + sweep.flexibilities[1:] + sweep.S))
    if not len(rows):
        return []
    l, flexibility = sweep.lengths[rows], sweep.flexibilities[rows + 1]
    S, kappa = sweep.S[rows], table.kappa[rows]
    d = classical.sink(table.delta[rows], flexibility, l)
    N = classical.denominator(S, l, d, table.mu[rows], kappa)
    MM, MA = classical.moment_by_moment(S, l, d, kappa, N), classical.moment_by_force(l, flexibility, N)
    mu_size = (2 + np.abs(MM)) * (1 / (6 * S) + d + kappa / l)
    kappa_size = flexibility / l + MA * mu_size

    nu = classical.nu(S, l, d, kappa, flexibility, table.MA[rows])
    maxwell = quotient(nu - classical.kappa(l, flexibility, table.MM[rows]), kappa_size, nu)

    row = np.array(
        [classical.delta(l, flexibility, MA), classical.kappa(l, flexibility, MM), classical.mu(S, l, d, kappa, MM)]
    )
    rho, joint = sweep.restraints[rows + 1], sweep.joints[rows + 1]
    held, hinged = np.isfinite(rho), np.isinf(joint)
    sizes = np.array([flexibility, kappa_size, mu_size + np.where(hinged, 0.0, joint)])
    sizes[:2, held] *= (mu_size / row[2])[held]  # a restraint divides by μ, and with it by μ's cancellation
    row[:, held] = classical.restrained(row[0, held], row[1, held], row[2, held], rho[held])
    row[2] += np.where(hinged, 0.0, joint)
    swept = np.array([table.delta, table.kappa, table.mu])[:, rows + 1]
    swept[1:, hinged] = row[1:, hinged]
    landing = [*quotient(row - swept, sizes, swept), MM - table.MM[rows], (MA - table.MA[rows]) / l]
    return [
        control(Message("Maxwell's theorem, ν = κ"), subject, np.abs(maxwell).max(), 1.0),
        control(Message("Kulka's formulas give the next row"), subject, np.abs(landing).max(), 1.0),
    ]


@dataclass(frozen=True)
class SpanEnd:
    """δ, κ and μ of what lies beyond one end of a span."""

    delta: float
    kappa: float
    mu: float

    @property
    def is_classical(self) -> bool:
        """Whether Kulka's formulas can take it. They can take a pin, whose moment is simply 0."""
        return bool(np.isfinite(self.delta + self.kappa))

    @property
    def is_pin(self) -> bool:
        return bool(np.isinf(self.mu))


def span_ends(from_left: UnitQuantities, from_right: UnitQuantities, span: int) -> tuple[SpanEnd, SpanEnd]:
    left, right = (
        SpanEnd(float(table.delta[row]), float(table.kappa[row]), float(table.mu[row]))
        for table, row in ((from_left, span), (from_right, -span - 2))
    )
    return left, right


def loaded_span(S: float, l: float, i: SpanEnd, k: SpanEnd, simple: Floats) -> tuple[float, float, float]:
    """M_i and M_k by (7) and (8) for `simple` = (A₀, B₀, α₀, β₀), and by how much solving them magnifies rounding."""
    A0, B0, alpha0, beta0 = simple.tolist()
    Z_i = classical.load_term(l, alpha0, A0, i.delta, i.kappa, (B0, k.delta))
    Z_k = classical.load_term(l, beta0, B0, k.delta, k.kappa, (A0, i.delta))
    K_ii, K_kk = (classical.k_own(S, l, i.delta, k.delta, end.kappa, end.mu) for end in (i, k))
    if i.is_pin or k.is_pin:
        return Z_i / K_ii, Z_k / K_kk, 1.0
    K_ik = classical.k_cross(S, l, i.delta, k.delta, i.kappa, k.kappa)
    magnified = K_ii * K_kk / max(K_ii * K_kk - K_ik**2, 1e-300)
    if magnified > UNSOLVABLE:
        return np.nan, np.nan, magnified
    return classical.end_moment(Z_i, Z_k, K_ii, K_kk, K_ik), classical.end_moment(Z_k, Z_i, K_kk, K_ii, K_ik), magnified


@dataclass(frozen=True)
class Ordinate:
    """A line's value under a unit load in the middle of its own span, found a second time with that load standing."""

    x: float
    on_line: float
    by_loaded_span: float
    end_moments: tuple[float, float]
    by_classical_formulas: bool
    scale: float


def second_ordinate(line: InfluenceLine, from_left: UnitQuantities, from_right: UnitQuantities) -> Ordinate:
    request, beam = line.request, line.shape.beam
    section, span = request.section, request.section.span
    l, x = float(beam.lengths[span]), float(beam.stations[span, MIDDLE])
    S, (i, k) = float(beam.from_left.S[span]), span_ends(from_left, from_right, span)
    on_line, peak = float(line.ordinates[span, MIDDLE]), float(np.abs(line.ordinates).max())
    scale = max(peak, ordinary_ordinate(beam, request.effect, span))
    if request.effect in ("M", "V") and np.isfinite(S) and i.is_classical and k.is_classical:
        M_i, M_k, magnified = loaded_span(S, l, i, k, np.array([0.5, 0.5, l / (16 * S), l / (16 * S)]))
        if magnified < RELIABLE:
            shear, passed = 0.5 + (M_k - M_i) / l, section.offset - l / 2
            if request.effect == "M":
                value = M_i + shear * section.offset - max(passed, 0.0)
            else:
                value = shear - (passed >= -beam.bridge.tolerance)
            return Ordinate(x, on_line, value, (M_i, M_k), True, scale)
    solution = Solution(Loading(beam, [PointLoad(x, 1.0)]))
    value = (
        float(solution.fields["R"][request.support]) if request.effect == "R" else solution.at(request.effect, section)
    )
    moments = solution.at("M", Section(span, 0.0)), solution.at("M", Section(span, l, -1))
    return Ordinate(x, on_line, value, moments, False, scale)


def ordinate_control(name: str, ordinate: Ordinate) -> Check:
    residual = ordinate.on_line - ordinate.by_loaded_span
    return control(Message("One ordinate by the loaded-span equations"), line_subject(name), residual, ordinate.scale)
