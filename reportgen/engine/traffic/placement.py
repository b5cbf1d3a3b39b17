"""Traffic standing still in its worst position: the loads and ordinates that add up to an envelope's value."""

from dataclasses import dataclass

import numpy as np

from reportgen.engine.traffic.lines import Lines
from reportgen.engine.traffic.train import Stand
from reportgen.model.loads import DistributedLoad, Load, PointLoad
from reportgen.model.traffic import Alternative

NEGLIGIBLE_AREA = 1e-11  # of the whole adverse area: a piece with less is shown as unloaded


@dataclass(frozen=True)
class Axle:
    x: float
    weight: float
    ordinate: float
    side: int  # of the section, if it stands right on it; otherwise 0
    counted: bool
    vehicle: int
    offset: float = 0.0  # its y


@dataclass(frozen=True)
class Strip:
    start: float
    end: float
    intensity: float
    area: float
    vehicle: int = 0
    offset: float = 0.0  # its y


@dataclass(frozen=True)
class Placement:
    """Only what stands on the bridge. Weights are without the alternative's impact and factor."""

    alternative: Alternative
    facing: int
    axles: tuple[Axle, ...]
    tracks: tuple[Strip, ...]
    lanes: tuple[Strip, ...]

    @property
    def vehicle_sum(self) -> float:
        on_axles = sum(axle.weight * axle.ordinate for axle in self.axles if axle.counted)
        return on_axles + sum(track.intensity * track.area for track in self.tracks)

    @property
    def lane_sum(self) -> float:
        return sum(lane.intensity * lane.area for lane in self.lanes)

    @property
    def value(self) -> float:
        return self.alternative.factor * (self.alternative.impact * self.vehicle_sum + self.lane_sum)

    @property
    def vehicle_factor(self) -> float:
        return self.alternative.factor * self.alternative.impact

    @property
    def weight(self) -> float:
        strips = sum(strip.intensity * (strip.end - strip.start) for strip in self.tracks + self.lanes)
        return sum(axle.weight for axle in self.axles) + strips

    def loads(self) -> tuple[Load, ...]:
        strips = [(strip, self.vehicle_factor) for strip in self.tracks]
        strips += [(strip, self.alternative.factor) for strip in self.lanes]
        return (
            *(PointLoad(axle.x, self.vehicle_factor * axle.weight, axle.offset) for axle in self.axles if axle.counted),
            *(DistributedLoad(s.start, s.end, by * s.intensity, by * s.intensity, s.offset) for s, by in strips),
        )


def place(alternative: Alternative, lines: Lines, line: int, sense: int, stands: list[Stand]) -> Placement:
    """`lines` are multiplied by the sense; the placement's ordinates and areas are the true ones."""
    axles: list[Axle] = []
    tracks: list[Strip] = []
    lanes: list[Strip] = []
    if stands and stands[0].train.is_track:
        runs = [(0.0, lines.extent)] if alternative.relieving_axles else _adverse_runs(lines, line)
        for stand in stands:
            covered = _between(runs, *(stand.position + stand.train.offsets))
            tracks += _strips(lines, line, sense, covered, float(stand.train.weights[1]), stand.vehicle)
    elif stands:
        axles = _axles(lines, line, sense, stands, alternative.relieving_axles)
    if alternative.udl:
        covered = _between(_adverse_runs(lines, line), alternative.start, alternative.end)
        lanes = _strips(lines, line, sense, covered, alternative.udl)
    return Placement(alternative, stands[0].train.facing if stands else 1, tuple(axles), tuple(tracks), tuple(lanes))


def _axles(lines: Lines, line: int, sense: int, stands: list[Stand], relieving: bool) -> list[Axle]:
    x = np.concatenate([stand.position + stand.train.offsets for stand in stands])
    biases = [bias for stand in stands for bias in stand.biases.tolist()]
    weights = [(weight, stand.vehicle) for stand in stands for weight in stand.train.weights.tolist()]
    by_bias = {bias: lines.ordinates(np.full(len(x), line), x, bias).tolist() for bias in set(biases)}
    section, cut_side, tolerance, axles = float(lines.section[line]), int(lines.side[line]), lines.tolerance, []
    for index, (at, bias, (weight, vehicle)) in enumerate(zip(x.tolist(), biases, weights, strict=True)):
        margin, ordinate = 0.0 if bias else tolerance, by_bias[bias][index]
        if -margin <= at + bias * tolerance <= lines.extent + margin:
            side = (bias or -cut_side) if abs(at - section) <= tolerance else 0
            on_bridge = min(max(at, 0.0), lines.extent)
            axles.append(Axle(on_bridge, weight, sense * ordinate, side, relieving or ordinate > 0, vehicle))
    return axles


def _between(runs: list[tuple[float, float]], start: float, end: float) -> list[tuple[float, float]]:
    return [(max(start, low), min(end, high)) for low, high in runs]


def _adverse_runs(lines: Lines, line: int) -> list[tuple[float, float]]:
    """The stretches on which the line is positive."""
    adverse = lines.adverse
    pieces = np.arange(adverse.heads[line], adverse.tails[line])
    pieces = pieces[adverse.length[pieces] > 0]
    areas = adverse.areas[pieces]
    loaded = np.concatenate([[False], areas > NEGLIGIBLE_AREA * areas.sum(), [False]])
    firsts, stops = np.flatnonzero(np.diff(loaded)).reshape(-1, 2).T
    return list(zip(adverse.start[pieces[firsts]].tolist(), adverse.end[pieces[stops - 1]].tolist(), strict=True))


def _strips(
    lines: Lines, line: int, sense: int, runs: list[tuple[float, float]], intensity: float, vehicle: int = 0
) -> list[Strip]:
    ends = np.array([run for run in runs if run[1] - run[0] > lines.tolerance]).reshape(-1, 2)
    areas = np.diff(lines.integrated.ordinates(np.full(ends.shape, line), ends, bias=1))[:, 0] * sense
    return [Strip(a, b, intensity, area, vehicle) for (a, b), area in zip(ends.tolist(), areas.tolist(), strict=True)]
