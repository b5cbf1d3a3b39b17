"""The direct stiffness method, as a second opinion. It reads the model and nothing of the engine.

An element's unknowns are (w, slope) at its start and end; its end forces are downward and clockwise to match.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.linalg.lapack import dpbtrf, dpbtrs

from reportgen.model.bridge import STATIONS, Bridge, Section
from reportgen.model.loads import Couple, DistributedLoad, Load, PointLoad, Settlement, Temperature, WaterLevel
from reportgen.model.project import Effect, LineRequest

Array = NDArray[np.floating[Any]]
BAND = 5
_GAUSS_POINTS = 0.5 + np.array([-1.0, 0.0, 1.0]) * np.sqrt(0.15)
_GAUSS_WEIGHTS = np.array([5.0, 8.0, 5.0]) / 18
_UNIT_ELEMENT = np.array([[12.0, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])


def _shapes(a: Array, l: Array | float) -> Array:
    t = a / l
    return np.array([(1 - t) ** 2 * (1 + 2 * t), a * (1 - t) ** 2, t * t * (3 - 2 * t), a * t * (t - 1)])


def _shape_slopes(a: float, l: float) -> Array:
    t = a / l
    return np.array([6 * t * (t - 1) / l, (1 - t) * (1 - 3 * t), 6 * t * (1 - t) / l, t * (3 * t - 2)])


def _lever(arm: Array) -> Array:
    """What an upward unit force that far to the left adds to V, M, ∫M and ∬M."""
    return np.array([np.ones_like(arm), arm, arm * arm / 2, arm * arm * arm / 6])


class StiffnessModel:
    """`condition` estimates the condition number of the scaled matrix; it is infinite if that cannot be factored."""

    def __init__(self, bridge: Bridge) -> None:
        self.bridge, supports = bridge, bridge.supports
        self.l, self.EI = np.array([(span.length, span.EI) for span in bridge.spans], dtype=float).T
        self.x = self.l[:, None] * np.linspace(0.0, 1.0, STATIONS)
        self.springs, restraints, joints = np.array(
            [(s.flexibility, s.rotational_flexibility, s.joint_flexibility) for s in supports], dtype=float
        ).T
        split = joints > 0
        self.w_of = np.cumsum(2 + split) - 2 - split
        self.dofs = np.array([self.w_of[:-1], (self.w_of + 1 + split)[:-1], self.w_of[1:], self.w_of[1:] + 1]).T
        size = np.array([np.ones_like(self.l), self.l] * 2).T
        self.k = (self.EI / self.l**3)[:, None, None] * _UNIT_ELEMENT * size[:, :, None] * size[:, None, :]

        band = np.zeros((BAND, self.w_of[-1] + 2))
        row, column = np.tril_indices(4)
        np.add.at(band, (self.dofs[:, row] - self.dofs[:, column], self.dofs[:, column]), self.k[:, row, column])
        self.fixed = np.zeros(band.shape[1], dtype=bool)
        for dofs, flexibilities in (self.w_of, self.springs), (self.w_of + 1, restraints):
            self.fixed[dofs] = flexibilities == 0
            band[0, dofs[flexibilities > 0]] += 1 / flexibilities[flexibilities > 0]
        left, stiffness = self.w_of[split] + 1, 1 / joints[split]
        band[0, left] += stiffness
        band[0, left + 1] += stiffness
        band[1, left] -= stiffness
        self._scale = np.where(self.fixed, 0.0, band[0] ** -0.5)
        band *= self._scale * np.array([np.roll(self._scale, -offset) for offset in range(BAND)])
        band[0, self.fixed] = 1.0
        self._factor, failed = dpbtrf(band, lower=1)
        self.condition = np.inf if failed else self._estimate_condition()

    def _estimate_condition(self) -> float:
        vector, growth = 1 + np.sin(np.arange(len(self._scale)) ** 2.0), 1.0
        for _ in range(6):
            vector = dpbtrs(self._factor, vector / np.linalg.norm(vector), lower=1)[0]
            growth = float(np.linalg.norm(vector))
        return 4 * growth

    def _displacements(self, element_forces: Array, node_forces: Array | float = 0.0) -> Array:
        forces = np.bincount(self.dofs.ravel(), element_forces.ravel(), len(self._scale))
        forces[self.w_of] += node_forces
        return self._scale * dpbtrs(self._factor, self._scale * forces, lower=1)[0]  # type: ignore[no-any-return]

    def solve(self, loads: tuple[Load, ...]) -> dict[Effect, Array]:
        case = _Case(self)
        for load in loads:
            case.add(load)
        elastic = self.springs > 0
        imposed = np.zeros(len(self._scale))
        imposed[self.w_of[~elastic]] = case.sinking[~elastic]
        pulled = np.divide(case.sinking, self.springs, out=np.zeros_like(case.sinking), where=elastic)
        equivalent = case.equivalent + np.outer(self.EI * case.curvature, [0.0, -1.0, 0.0, 1.0])
        held = (self.k @ imposed[self.dofs][..., None])[..., 0]
        u = (self._displacements(equivalent - held + case.turning, case.on_nodes + pulled) + imposed)[self.dofs]
        ends = (self.k @ u[..., None])[..., 0] - equivalent

        lever, x, curvature = _lever(self.x), self.x, case.curvature[:, None]
        sums = case.behind - ends[:, :1] * lever
        sums[1:] += ends[:, 1:2] * lever[:-1]
        reactions = case.on_nodes + np.append(sums[0, :, 0], 0.0) - np.append(0.0, sums[0, :, -1])
        return {
            "M": sums[1],
            "V": sums[0],
            "w": u[:, :1] + u[:, 1:2] * x - sums[3] / self.EI[:, None] + curvature * x * x / 2,
            "slope": u[:, 1:2] - sums[2] / self.EI[:, None] + curvature * x,
            "R": np.where(np.isinf(self.springs), 0.0, reactions),
        }

    def influence_line(self, request: LineRequest) -> Array:
        if request.effect != "R":
            return self._section_line(request.effect, request.section)
        r = request.support
        line: Array = np.zeros_like(self.x)
        assert r is not None
        if self.bridge.supports[r].holds:
            if r < len(self.l):
                line += self._section_line("V", Section(r, 0.0))
                line[r, 0] += 1
            if r > 0:
                line -= self._section_line("V", Section(r - 1, self.l[r - 1], -1))
                line[r - 1, -1] += 1
        return line

    def _section_line(self, effect: Effect, section: Section) -> Array:
        """The effect is linear in one element's displacements, so one solve with that row as load gives the line."""
        e, x = section.span, section.offset
        order, unit = {"V": (0, 1.0), "M": (1, 1.0), "w": (3, -1 / self.EI[e])}[effect]
        lever = np.append(_lever(np.array(x)), 0.0)
        of_forces = unit * np.array([-lever[order], lever[order - 1], 0.0, 0.0])
        row = np.zeros((len(self.l), 4))
        row[e] = self.k[e] @ of_forces + (np.array([1.0, x, 0.0, 0.0]) if effect == "w" else 0.0)
        shapes = _shapes(self.x, self.l[:, None])
        line: Array = np.einsum("ei,ies->es", self._displacements(row)[self.dofs], shapes)
        left = self.x[e] < x + section.side * self.bridge.tolerance
        line[e] -= of_forces @ shapes[:, e] + unit * left * _lever(x - self.x[e])[order]
        return line


class _Case:
    """Consistent end loads, and what the loads left of each station add to V, M, ∫M and ∬M there."""

    def __init__(self, model: StiffnessModel) -> None:
        self.model, count = model, len(model.l)
        self.equivalent, self.turning = np.zeros((2, count, 4))
        self.on_nodes, self.sinking = np.zeros((2, count + 1))
        self.curvature = np.zeros(count)
        self.behind = np.zeros((4, count, STATIONS))

    def add(self, load: Load) -> None:
        supports = self.model.bridge.supports
        if isinstance(load, PointLoad | Couple):
            self._concentrated(load)
        elif isinstance(load, DistributedLoad):
            self._distributed(load)
        elif isinstance(load, Settlement):
            self.sinking[load.support] += load.value
        elif isinstance(load, WaterLevel):
            self.sinking -= load.value * np.array([support.kind == "pontoon" for support in supports])
        elif isinstance(load, Temperature):
            self.curvature[slice(None) if load.span is None else load.span] += load.expansion * load.value / load.depth

    def _concentrated(self, load: PointLoad | Couple) -> None:
        model, bridge = self.model, self.model.bridge
        node, section = bridge.support_at(load.x), bridge.section_at(load.x)
        e, a = section.span, section.offset
        if node is not None:
            if isinstance(load, PointLoad):
                self.on_nodes[node] += load.value
            else:
                self.turning[e, 1 if a == 0 else 3] += load.value
            return
        lever = _lever(model.x[e] - a) * (model.x[e] >= a - bridge.tolerance)
        if isinstance(load, PointLoad):
            self.equivalent[e] += load.value * _shapes(np.array(a), model.l[e])
            self.behind[:, e] -= load.value * lever
        else:
            self.equivalent[e] += load.value * _shape_slopes(a, model.l[e])
            self.behind[1:, e] += load.value * lever[:-1]

    def _distributed(self, load: DistributedLoad) -> None:
        """Three Gauss points integrate a linear load against a cubic exactly."""
        model, positions = self.model, np.array(self.model.bridge.positions)
        e = np.flatnonzero((positions[1:] > load.start) & (positions[:-1] < load.end))
        origin, x = positions[e, None, None], model.x[e, :, None]
        start = np.maximum(load.start - origin, 0.0)
        covered = np.maximum(np.minimum(load.end - origin, x) - start, 0.0)
        a = start + covered * _GAUSS_POINTS
        share = (origin + a - load.start) / (load.end - load.start)
        forces = (load.start_value + share * (load.end_value - load.start_value)) * covered * _GAUSS_WEIGHTS
        self.behind[:, e] -= (forces * _lever(x - a)).sum(axis=-1)
        self.equivalent[e] += (forces[:, -1] * _shapes(a[:, -1], model.l[e, None])).sum(axis=-1).T
