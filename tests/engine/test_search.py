"""The search for the worst position, on made-up lines of any degree.

No position of a stepper may beat it, and its own placement must be allowed and add up to its value. All lengths are
multiples of the step, and the stepper tries each position from the left, exactly and from the right, so it meets every
coincidence of axles, jumps and stops.
"""

from itertools import groupby, pairwise
from math import inf
from random import Random

import numpy as np
import pytest
from numpy.polynomial import Polynomial
from scipy.ndimage import maximum_filter1d

from reportgen.engine.system import System
from reportgen.engine.traffic import chain, convoy, sieve
from reportgen.engine.traffic.ceiling import Ceiling
from reportgen.engine.traffic.lines import Lines
from reportgen.engine.traffic.trial import Trial
from reportgen.model.traffic import Alternative, Track, Vehicle
from tests.bridges import PINNED, assert_close, bridge, spring, traffic, vehicle

STEP, LENGTH, APPROACH = 0.05, 24.0, 45.0


class Line:
    """Polynomial pieces with a corner at every break, a free end or two, and perhaps a jump at the section."""

    def __init__(self, random, degree):
        self.section, self.side = float(random.randint(0, 24)), random.choice([-1, 1])
        inner = random.sample(range(1, 24), random.randint(0, 6))
        self.breaks = [0.0, *sorted([*inner, self.section]), LENGTH]
        at_section = self.breaks.index(self.section, 1)
        value, self.pieces = random.choice([0.0, random.uniform(-1, 1)]), []
        for index, (start, end) in enumerate(pairwise(self.breaks)):
            value += (index == at_section) * random.choice([0.0, 1.0, -1.0])
            wave = np.polynomial.Chebyshev([random.gauss(0, 0.5) / (1 + k) for k in range(degree + 1)])
            piece = wave.convert(kind=Polynomial)(Polynomial([-1, 2 / (end - start or 1)]))
            self.pieces.append(piece + value - piece(0))
            value = self.pieces[-1](end - start)

    def at(self, x, bias):
        """Just left of x, exactly there, or just right of it."""
        piece = np.searchsorted(self.breaks, x + 1e-7 * (bias or -self.side)) - 1
        if not bias:
            piece = np.where(np.abs(x - LENGTH / 2) < LENGTH / 2 + 1e-8, piece.clip(0, len(self.pieces) - 1), -1)
        values = np.zeros(len(x))
        for index, curve in enumerate(self.pieces):
            values[piece == index] = curve(x[piece == index] - self.breaks[index])
        return values

    def running_area(self, x, adverse):
        """Up to each of these evenly spaced x, by Gauss's rule on a fine grid."""
        nodes, weights = np.polynomial.legendre.leggauss(5)
        values = self.at((x[:-1, None] + STEP * (np.arange(4)[:, None] + (nodes + 1) / 2).ravel() / 4).ravel(), 1)
        values = np.maximum(values, 0) if adverse else values
        return np.append(0.0, np.cumsum(values.reshape(-1, 20) @ np.tile(weights, 4)) * STEP / 8)


def batch(lines):
    rows = [
        (number, start, length, curve)
        for number, line in enumerate(lines)
        for start, length, curve in zip(
            [-LENGTH, *line.breaks],
            [0.0, *np.diff(line.breaks), 0.0],
            [[0.0], *(piece.coef for piece in line.pieces), [0.0]],
            strict=True,
        )
    ]
    *columns, curves = zip(*rows, strict=True)
    terms = max(4, *map(len, curves))
    number, start, length = map(np.array, columns)
    curves = np.array([np.pad(curve, (0, terms - len(curve))) for curve in curves])
    sections, sides = np.array([line.section for line in lines]), np.array([line.side for line in lines])
    return Lines(number, start, length, curves.T.copy(), sections, sides, LENGTH)


def tried(alternative, lines):
    return Trial(alternative, batch(lines), np.ones(len(lines), dtype=bool))


def stepped(line, alternative):
    moving = alternative.vehicle
    x = np.arange(-round(APPROACH / STEP), round((LENGTH + APPROACH) / STEP)) * STEP
    fine = (x[:, None] + [-1e-6, 0.0, 1e-6]).ravel()
    barred = np.where((fine > alternative.start - 1e-9) & (fine < alternative.end + 1e-9), 0.0, -inf)
    ordinates = np.array([line.at(x, bias) for bias in (-1, 0, 1)]).T.ravel()
    ordinates = ordinates if alternative.relieving_axles else np.maximum(ordinates, 0)

    def behind(values, least, most):
        shift, size = 3 * round(least / STEP), 3 * round(min(most - least, 4 * APPROACH) / STEP) + 1
        best = maximum_filter1d(values, size, origin=(size - 1) // 2, mode="constant", cval=-inf)
        return np.pad(best, (shift, 0), constant_values=-inf)[: len(values)]

    if moving.track:
        area = line.running_area(x, not alternative.relieving_axles).repeat(3) * moving.weight / moving.length
    best = 0.0
    for facing in [alternative.direction] if alternative.direction else [1, -1]:
        before = np.zeros(len(fine))
        for _ in range(1 if moving.convoy_gap is None else 3 + int(LENGTH / (moving.length + moving.convoy_gap))):
            if moving.track:
                worth = area + barred + behind(before - area + barred, moving.length, moving.length)
            else:
                axles = moving.axles[::-facing]
                worth = before + axles[0] * ordinates + barred
                for axle, spacing in zip(axles[1:], moving.spacings[::-facing], strict=True):
                    worth = behind(worth, *spacing) + axle * ordinates + barred
            best = max(best, worth.max())
            before = np.maximum(behind(worth, moving.convoy_gap or 0.0, inf), 0.0)
    lane = np.interp([alternative.start, alternative.end], x, line.running_area(x, True))
    return best + alternative.udl * (lane[1] - lane[0])


def any_alternative(random, kind):
    def length(most):
        return random.choice([random.randint(1, most), random.randint(5, 20 * most) * STEP])

    ranged, gap = kind in ("ranges", "convoy with ranges"), length(7) if "convoy" in kind else None
    spacings = [length(4) for _ in range(random.randint(ranged, 4))]
    if ranged:
        spacings = [random.choice([(s, s + length(5)), (s, s + length(2)), (s, inf), s]) for s in spacings]
    moving = vehicle([random.randint(20, 150) for _ in range(len(spacings) + 1)], spacings, gap)
    if "track" in kind:
        moving = Vehicle(track=Track(400.0, length(7)), convoy_gap=gap)
    if kind == "long train":
        moving = vehicle([random.randint(20, 150) for _ in range(30)], [random.choice([0.25, 0.5]) for _ in range(29)])
    start = random.choice([-inf, -inf, 0.0, length(6)])
    end = random.choice([inf, inf, LENGTH, max(start, 0.0) + moving.length + random.choice([0.0, length(16)])])
    more = {"relieving_axles": random.random() < 0.6, "direction": random.choice([0, 0, 1, -1])}
    return Alternative(moving, random.choice([0.0, 6.0]), start=start, end=end, **more)


def assert_allowed(placement, line):
    alternative, moving, slack = placement.alternative, placement.alternative.vehicle, 1e-7
    assert placement.facing == alternative.direction or not alternative.direction or not placement.vehicle_sum
    places = [(axle.vehicle, axle.x) for axle in placement.axles]
    places += [(track.vehicle, x) for track in placement.tracks for x in (track.start, track.end)]
    for x in [x for _, x in places] + [x for lane in placement.lanes for x in (lane.start, lane.end)]:
        assert alternative.start - slack <= x <= alternative.end + slack
    for (one, left), (other, right) in pairwise(places):
        assert one == other or right - left >= moving.convoy_gap - slack
    for axle in placement.axles:
        assert min(abs(line.at(np.array([axle.x]), bias)[0] - axle.ordinate) for bias in (-1, 0, 1)) < 1e-6
    weights, spacings = moving.axles[:: -placement.facing], moving.spacings[:: -placement.facing]
    for _, group in groupby(placement.axles, lambda axle: axle.vehicle):
        axles = list(group)
        gaps = np.diff([axle.x for axle in axles])
        assert len(axles) == len(weights) or alternative.start < 0 or alternative.end > LENGTH
        assert any(
            tuple(axle.weight for axle in axles) == weights[first : first + len(axles)]
            and all(
                least - slack <= gap <= most + slack for gap, (least, most) in zip(gaps, spacings[first:], strict=False)
            )
            for first in range(len(weights))
        )


KINDS = ["rigid", "track", "long train", "ranges", "convoy", "convoy of tracks", "convoy with ranges"]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(6))
def test_the_worst_position_is_allowed_and_no_stepped_one_beats_it(seed, kind):
    random = Random(f"{seed} {kind}")
    alternative, degree = any_alternative(random, kind), random.choice([1, 3, 3, 9])
    lines = [Line(random, degree) for _ in range(4)]
    trial, weight = tried(alternative, lines), alternative.vehicle.weight
    for index, line in enumerate(lines):
        found, placement = stepped(line, alternative), trial.placement(index, 1)
        assert found - 2e-5 * weight <= trial.values[index] <= found + 0.1 * weight  # Gauss's rule has an error too
        assert placement.value == pytest.approx(trial.values[index], abs=1e-8 * weight)
        assert_allowed(placement, line)
    bound = Ceiling(alternative, batch(lines), np.ones(len(lines), dtype=bool)).values
    assert (bound >= trial.values * (1 - 1e-9)).all()


@pytest.mark.parametrize("kind", KINDS)
def test_a_line_has_the_same_value_in_any_company(kind, monkeypatch):
    random = Random(kind)
    alternative, lines = any_alternative(random, kind), [Line(random, 3) for _ in range(6)]
    together = tried(alternative, lines).values
    assert together.any()
    np.testing.assert_allclose([tried(alternative, [line]).values[0] for line in lines], together, rtol=1e-13)
    monkeypatch.setattr(convoy, "MOST_ROWS", 3)
    np.testing.assert_allclose(tried(alternative, lines).values, together, rtol=1e-13)
    with monkeypatch.context() as patch:
        patch.setattr(convoy, "MANY_ARCS", 0)
        np.testing.assert_allclose(tried(alternative, lines).values, together, rtol=1e-9)
    monkeypatch.setattr(chain, "NUMBERS_AT_ONCE", 100)
    in_parts = tried(alternative, lines)
    np.testing.assert_allclose([in_parts.placement(index, 1).value for index in range(6)], together, rtol=1e-8)


def sifted_and_not(monkeypatch, work):
    """What the work gives with the sieve and without it, and the share of the bridge that the sieve let through."""
    shares = []

    def watched(lines, *more):
        if kept := sieve.sift(lines, *more):
            shares.append((kept.end - kept.start).sum() / lines.length.sum())
        return kept

    monkeypatch.setattr(chain, "sift", watched)
    monkeypatch.setattr(sieve, "FEWEST_PASSES", 0)
    sifted = work()
    monkeypatch.setattr(sieve, "FEWEST_PASSES", inf)
    return sifted, work(), shares


@pytest.mark.parametrize("kind", ["convoy", "convoy of tracks", "long train"])
@pytest.mark.parametrize("seed", range(4))
def test_the_sieve_changes_no_value_on_rough_lines(seed, kind, monkeypatch):
    random = Random(f"{seed} {kind}")
    alternative, lines = any_alternative(random, kind), [Line(random, random.choice([1, 3])) for _ in range(12)]
    monkeypatch.setattr(sieve, "NODES_PER_PIECE", 30)
    sifted, whole, shares = sifted_and_not(monkeypatch, lambda: tried(alternative, lines).values)
    assert shares
    np.testing.assert_allclose(sifted, whole, rtol=0, atol=1e-8 * alternative.vehicle.weight)


@pytest.mark.parametrize(
    "moving", [vehicle([7, 16, 16, 12], [3.7, 1.5, 4.6], gap=30.5), Vehicle(track=Track(54.0, 4.3), convoy_gap=12.0)]
)
def test_the_sieve_rules_out_much_of_a_long_bridge_and_changes_no_value(moving, monkeypatch):
    on = bridge([12] * 16, [spring(0.01)] * 8 + [spring(0.02, joint_flexibility=inf)] + [spring(0.01)] * 8, EI=270900)
    sifted, whole, shares = sifted_and_not(
        monkeypatch, lambda: System(on, traffic=[traffic(moving)]).traffic["T"].bounds
    )
    assert shares[0] < 0.6
    for sense in 1, -1:
        for effect in "M", "V", "w", "slope", "R":
            assert_close(sifted[sense][effect], whole[sense][effect], 1e-6)


def test_a_short_track_beside_a_jump_gains_nothing_from_it():
    length, moving = 0.001, Vehicle(track=Track(400.0, 0.001), convoy_gap=30.0)
    shear = System(bridge([10], [PINNED] * 2), traffic=[traffic(moving)]).traffic["T"].bounds[1]["V"][0, 3]
    assert shear == pytest.approx(400 * (7 - length / 2) / 10, rel=1e-10)


def test_a_dense_convoy_fills_a_simple_span():
    count, pitch = 99, 0.1  # one axle in the middle, and 49 on either side
    system = System(bridge([10], [PINNED] * 2), traffic=[traffic(vehicle([1], gap=pitch))])
    moment = sum(2.5 - abs(index - count // 2) * pitch / 2 for index in range(count))
    assert system.traffic["T"].bounds[1]["M"][0, 5] == pytest.approx(moment, rel=1e-9)
