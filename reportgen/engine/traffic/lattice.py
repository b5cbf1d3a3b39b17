"""The positions at which a convoy, or a vehicle with a range of spacing, is tried.

They repeat with a period that divides every range and the convoy's pitch, so a spacing at its limit is met exactly.
Each period holds every position that puts a load on a corner or jump of the line, and between those an even run as
fine as the line's curvature asks.
"""

from dataclasses import dataclass

import numpy as np

from reportgen.engine import polynomials
from reportgen.engine.arrays import Floats, quotient
from reportgen.engine.traffic.lines import Lines
from reportgen.engine.traffic.train import Train

ACCURACY = 4e-5
BESIDE = 3.0  # in tolerances: far enough from a jump to be another position


@dataclass(frozen=True)
class Lattice:
    positions: Floats  # (lines, periods · phases), ascending
    period: float
    phases: int

    def steps(self, distance: float) -> int:
        """How many positions on lies that distance, or the whole periods that fit into it."""
        return int(distance / self.period + 1e-6) * self.phases


def fineness(lines: Lines, train: Train, pitch: float | None) -> Floats:
    """For each line, the step h at which the error C·h²/8 of a smooth peak stays within the accuracy."""
    slope = polynomials.derivative(lines.coefficients)
    curvature = np.abs(polynomials.bezier(polynomials.derivative(slope), lines.length)).max(axis=0)
    bound = lines.largest(curvature)
    if train.is_track:
        bound += 2 * lines.largest(np.abs(slope[0])) / train.offsets[1]
    if pitch:
        bound = 2 * bound + lines.total(curvature * lines.length) / pitch
    return np.sqrt(quotient(8 * ACCURACY * lines.size, bound, np.inf))


def common_period(whole: float, parts: list[float], slack: float) -> float:
    """The largest whole/N of which every part is a multiple, or at most `slack` more than one."""
    if not parts:
        return whole
    for first in range(1, int(whole / slack) + 2, 4096):
        periods = whole / np.arange(first, first + 4096)
        lengths = np.array(parts)[:, None]
        fits = (lengths - np.floor(lengths / periods + 1e-6) * periods <= slack).all(axis=0)
        if fits.any():
            return float(periods[fits.argmax()])
    return whole / (int(whole / slack) + 1)


def lay_out(lines: Lines, train: Train, corners: Floats, period: float, step: float, margin: float) -> Lattice:
    """`margin` is how far beyond its line a train must be able to stand."""
    first, last = lines.start[lines.heads + 1], lines.start[lines.tails]
    origin = first - train.offsets[-1] - margin - 0.0137 * min(period, lines.extent)
    jumps = np.array([first, last, lines.section]).T[:, :, None] + np.array([-BESIDE, 0.0, BESIDE]) * lines.tolerance
    marks = np.hstack([jumps.reshape(len(lines), -1), np.tile(corners, (len(lines), 1))])
    exact = ((marks[:, :, None] - train.offsets).reshape(len(lines), -1) - origin[:, None]) % period
    even = np.linspace(0.0, period, int(period / step) + 1, endpoint=False)
    phases = np.sort(np.hstack([exact, np.tile(even, (len(lines), 1))]), axis=1)
    periods = np.arange(int((last + margin - origin).max() / period + 1e-6) + 1) * period
    positions = (origin[:, None] + periods)[:, :, None] + phases[:, None, :]
    return Lattice(positions.reshape(len(lines), -1), period, phases.shape[1])
