"""The peaks that design checks rest on, against a plain search over sections, on random bridges with everything on."""

from dataclasses import replace
from random import Random

import numpy as np
import pytest

from reportgen.checks.design import TOPICS, DesignChecks
from reportgen.engine.blends import Sections, alone
from reportgen.engine.structure import Structure
from reportgen.model.bridge import Bridge, Hull
from reportgen.model.design import Combination, FactoredAction, Limits
from reportgen.model.loads import DistributedLoad, ForceAcross, LoadCase, PointLoad
from reportgen.model.project import Heel, Project
from reportgen.model.traffic import Lane, Layout
from tests.bridges import any_case, any_traffic, any_x, stable_bridge


def any_design(seed):
    random = Random(seed)
    bare = stable_bridge(random, most_spans=3, decades=1, plain=seed % 4 == 0)
    spans = [
        replace(
            span,
            GJ=span.EI * 10 ** random.uniform(-1.5, 0),
            EI_plan=3 * span.EI,
            moment_resistance=(900.0, 700.0),
            moment_resistance_plan=300.0,
            torsion_resistance=random.uniform(50, 100),
            drop=random.uniform(-0.1, 0.1),
            hull=span.hull and replace(span.hull, width=20.0, weight=0.3 * span.k, depth=2.0),
        )
        for span in bare.spans
    ]
    supports = [
        replace(s, lateral_stiffness=1e3, hull=s.hull and Hull(1.0, None, None, 0.3 / s.flexibility, 2.0, 2.0, 20.0))
        for s in bare.supports
    ]
    on = Bridge(tuple(spans), (replace(supports[0], roll_stiffness=bare.spans[0].EI), *supports[1:]))
    aside = PointLoad(any_x(random, on), 30.0, 1.5), DistributedLoad(0.0, on.length, 2.0, -1.0, -2.0)
    wind = ForceAcross(DistributedLoad(0.0, on.length, 1.0, 3.0), 1.0)
    cases = any_case(random, on), LoadCase("B", aside, (wind,))
    moving = any_traffic(random, rigid=seed % 3 > 0)
    (own,) = moving.alternatives
    layout = Layout(1.2, 1.0, (Lane(own.udl / 2, 1.2), Lane(own.udl / 2, -0.4)))
    stops = {"start": 0.13 * on.length} if seed % 5 == 0 and own.vehicle.length < 0.8 * on.length else {}
    moving = replace(moving, alternatives=(replace(own, layouts=(layout,), **stops),))
    groups = (FactoredAction("A", (1.2, 0.8)),), (FactoredAction("B", (1.0, -1.0)),), (FactoredAction("T", (1.0, 1.0)),)
    return Project(
        on,
        cases=cases,
        traffic=(moving,),
        combinations=(Combination("S", groups), Combination("U", groups, "ultimate")),
        limits=Limits(0.2, 0.1, 1.0, span_deflection=300.0, heel=5.0, drift=0.3),
        heel=Heel(0.5),
    )


@pytest.mark.parametrize("seed", range(6))
def test_no_section_has_a_higher_utilisation_than_the_one_reported(seed):
    project = any_design(seed)
    design = DesignChecks(Structure(project))
    accuracy = 1e-6 if project.traffic[0].alternatives[0].vehicle.is_rigid else 1e-4
    assert {"moment", "biaxial", "gradient", "drift"} <= set(design.worst)
    for topic, worst in design.worst.items():
        for own in TOPICS[topic].criteria(design.setting):
            if isinstance(own.place, int):
                effects = design.effects(own)
                offsets = project.bridge.spans[own.place].length * np.linspace(0.003, 0.997, 37)
                sections = Sections.of([own.blend], 0, own.sense, own.place, offsets, 1)
                found = own.sense * effects.total(effects.groups(own.combination), sections).max()
                assert own.utilisation(found) <= worst.utilisation + accuracy * abs(worst.utilisation), topic


@pytest.mark.parametrize("seed", range(6))
def test_a_search_for_the_verdict_alone_finds_every_peak_that_matters(seed):
    structure = Structure(any_design(seed))
    whole = DesignChecks(structure).worst
    enough = 0.999 * float(np.median([demand.utilisation for demand in whole.values()]))
    screened = DesignChecks(Structure(structure.project), enough).worst
    for topic, demand in whole.items():
        if demand.utilisation > enough:
            assert screened[topic].utilisation == pytest.approx(demand.utilisation, rel=1e-4), topic


@pytest.mark.parametrize("seed", range(6))
def test_the_ceiling_is_never_below_the_envelope(seed):
    structure = Structure(any_design(seed))
    effects, (moving,) = structure.effects(structure.combinations[0]), structure.project.traffic
    blends = [alone("M"), alone("V"), (("w", 1.0), ("heel", 3.0))][: 2 + bool(effects.chain)]
    which, sense, span, share = np.ix_(range(len(blends)), [1, -1], range(len(effects.beam.lengths)), [0, 0.4, 0.9])
    sections = Sections.of(blends, which, sense, span, effects.beam.lengths[span] * share, 1)
    found, bound = (effects.envelopes.worst(moving, sections, ceiling) for ceiling in (False, True))
    assert found.any() and (bound >= found * (1 - 1e-9)).all()
