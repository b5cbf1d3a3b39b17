"""The right half of a symmetric beam, taken from the left, against a search of the right half itself."""

from dataclasses import replace
from random import Random

import numpy as np
import pytest

from reportgen.engine.beam import Beam
from reportgen.engine.blends import alone
from reportgen.engine.system import places
from reportgen.engine.traffic import envelope, mirror
from reportgen.model.bridge import Bridge
from reportgen.model.mechanism import find_mechanism
from tests.bridges import FREE, KULKA, PINNED, any_bridge, any_traffic, assert_close, bridge, spring, traffic, vehicle

BLENDS = [*map(alone, ("M", "V", "w", "slope", "sag")), (("M", 1.0), ("V", 0.5))]
CART = vehicle([6, 12, 12], [3.1, 1.45])


def symmetric_bridge(random):
    while True:
        half = any_bridge(random, most_spans=3, decades=2, plain=False)
        spans = tuple(replace(span, EI_end=None) for span in half.spans)
        odd = random.randint(0, 1)
        whole = Bridge(spans + spans[::-1][odd:], half.supports[: len(spans) + 1 - odd] + half.supports[-2::-1])
        if not find_mechanism(whole):
            return whole


def by_mirror_and_by_search(monkeypatch, on, entry):
    beam = Beam(on)
    sections = places(beam, BLENDS)
    mirrored = envelope.Envelopes(beam).worst(entry, sections)
    with monkeypatch.context() as patch:
        patch.setattr(envelope, "folded", lambda *given: given[-1])
        searched = envelope.Envelopes(beam).worst(entry, sections)
    return mirrored.reshape(len(BLENDS), -1), searched.reshape(len(BLENDS), -1)


def share_moved(on, entry):
    beam = Beam(on)
    sections = places(beam, BLENDS[:1])
    return np.mean(mirror.folded(beam, entry, sections).span != sections.span)


@pytest.mark.parametrize("seed", range(30))
def test_the_mirror_changes_no_value(seed, monkeypatch):
    random = Random(seed)
    on = symmetric_bridge(random)
    assert Beam(on).is_symmetric
    for mirrored, searched in zip(
        *by_mirror_and_by_search(monkeypatch, on, any_traffic(random, seed % 2)), strict=True
    ):
        assert_close(mirrored, searched, 1e-7, floor=1e-14)


@pytest.mark.parametrize(
    "moving",
    [vehicle([10, 10], [3.0]), vehicle([10], gap=3.0), vehicle([10, 4], [1.0], 2.0), vehicle([9, 7], [(1, 3)])],
)
def test_a_cut_keeps_its_side_where_one_axle_stands_on_it_and_another_on_the_tip(moving, monkeypatch):
    overhangs = bridge([5, 10, 5], [FREE, PINNED, PINNED, FREE])
    mirrored, searched = by_mirror_and_by_search(monkeypatch, overhangs, traffic(moving))
    assert_close(mirrored, searched)
    if moving.is_rigid or moving.convoy_gap:
        monkeypatch.setattr(mirror, "_spans", lambda _, distance, __: np.zeros(distance.shape, dtype=bool))
        assert not np.allclose(by_mirror_and_by_search(monkeypatch, overhangs, traffic(moving))[0], searched)


def test_only_a_symmetric_beam_under_two_way_traffic_is_mirrored():
    assert share_moved(KULKA, traffic(CART)) == pytest.approx(3 / 7)
    for limit in {"direction": 1}, {"start": 1.0}, {"end": 80.0}:
        assert share_moved(KULKA, traffic(CART, **limit)) == 0
    for change in {"length": 12.1}, {"EI": 3e5}, {"GA": 1e6}, {"foundation": 1.0}:
        assert (
            share_moved(replace(KULKA, spans=(replace(KULKA.spans[0], **change), *KULKA.spans[1:])), traffic(CART)) == 0
        )
    for other in spring(0.02), spring(0.01, rotational_flexibility=1.0), spring(0.01, joint_flexibility=1e-6):
        uneven = replace(KULKA, supports=(KULKA.supports[0], other, *KULKA.supports[2:]))
        assert share_moved(uneven, traffic(CART)) == 0
    haunched = replace(KULKA, spans=tuple(replace(span, EI_end=1.01 * span.EI) for span in KULKA.spans))
    assert share_moved(haunched, traffic(CART)) == 0
