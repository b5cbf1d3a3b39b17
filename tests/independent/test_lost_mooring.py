"""A scenario that loses only moorings takes its elevation and twist from the intact bridge."""

import pytest

from reportgen import load
from reportgen.analysis import analyse
from reportgen.checks import scenarios
from reportgen.checks.design import TOPICS, verdicts
from tests.independent.test_planted_faults import AGAIN, failed, harbour, wrap

PARTED = [{"name": "Parted", "supports": {"1": {"mooring_lost": True}}}]


def test_a_lost_mooring_shares_the_elevation_and_gives_the_checks_of_a_full_analysis(monkeypatch):
    def figures():
        results = analyse(load(harbour(scenarios=PARTED)))
        assert all(check.passed for check in results.verifications)
        assert {own.topic for own in results.scenarios[0][1].opinion.rechecks} == set(TOPICS)
        return {check.topic: check.utilisation or 0.0 for check in results.design_checks if check.scenario}

    shared = figures()
    monkeypatch.setattr(scenarios, "_same_in_elevation", lambda *_: False)
    assert shared == pytest.approx(figures(), rel=1e-6)


def test_a_lost_mooring_takes_over_the_checks_in_plan_too(monkeypatch):
    def everything_shared(original, self, structure, *more, like=None):
        original(self, structure, *more, like=like)
        self.demands |= like.demands if like else {}

    wrap(monkeypatch, verdicts.DesignChecks, "__init__", everything_shared)
    assert AGAIN in failed(harbour(scenarios=PARTED))


def test_a_lost_mooring_adds_nothing_to_the_demands_of_the_intact_bridge():
    assert analyse(load(harbour(scenarios=PARTED))).intact.demands == analyse(load(harbour())).intact.demands
