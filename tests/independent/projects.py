"""Random projects with every kind of span, traffic and check."""

from dataclasses import replace
from math import inf
from random import Random

from reportgen.model.bridge import Bridge, SpanHull
from reportgen.model.design import Combination, FactoredAction, Limits, Scenario
from reportgen.model.loads import Current, DistributedLoad, ForceAcross, LoadCase, PointLoad
from reportgen.model.mechanism import find_mechanism
from reportgen.model.plan import in_plan
from reportgen.model.project import Heel, Project, Water
from reportgen.model.traffic import Lane, Layout
from tests.bridges import any_bridge, any_case, any_traffic, any_x


def any_span(random, span, heels=False):
    l, EI = random.choice([span.length] * 6 + [0.6, 1.5]), span.EI
    k, more = 4 * EI * (10 ** random.uniform(-1, 1) / span.length) ** 4, {}
    if (kind := random.random()) < 0.3:
        more["hull"] = SpanHull(random.uniform(4, 8), k, 0.4 * k, 2.0, water_depth=6.0)
    elif kind < 0.4:
        more["foundation"] = k
    if random.random() < 0.25:
        more["GA"] = EI / span.length**2 * 10 ** random.uniform(0.5, 3)
    if random.random() < 0.25:
        more |= {"EI_end": EI * 10 ** random.uniform(-1.5, 1.5), "haunch": random.choice(["straight", "parabolic"])}
    resisted = {key: (random.uniform(500, 3000), 900.0) for key in ("moment_resistance", "shear_resistance")}
    across = {"GJ": EI * random.uniform(0.1, 2), "EI_plan": 5 * EI, "torsion_resistance": 400.0 if heels else None}
    return replace(span, length=l, drop=0.01 * l, moment_resistance_plan=2e3, **more, **resisted, **across)


def any_support(random, support, inner):
    more = {"lateral_resistance": 90.0}
    if support.hull:
        sizes = {"depth": 2.5, "along": 3.0, "across": random.uniform(3, 12), "water_depth": 5.0}
        more |= {"hull": replace(support.hull, weight=0.5 / support.flexibility, **sizes), "lateral_stiffness": 500.0}
    elif support.holds:
        more |= {"holds_down": random.random() < 0.5, "resistance": 800.0}
        more |= {"roll_stiffness": random.choice([None, None, 1e5])}
    if inner and support.joint_flexibility:
        more |= {"rotation_limit": 3.0, "joint_moment_resistance": (300.0, 200.0), "joint_shear_resistance": (9e2, 9e2)}
    return replace(support, **more)


def any_moving(random, on, heels, name):
    entry = any_traffic(random, rigid=random.random() < 0.6)
    choice = replace(entry.alternatives[0], direction=random.choice([0, 0, 1, -1]))
    start, end = sorted((any_x(random, on), any_x(random, on)))
    if random.random() < 0.3 and end - start > choice.vehicle.length + 0.01:
        choice = replace(choice, start=random.choice([start, start, -inf]), end=end)
    if heels:
        lanes = tuple(Lane(choice.udl / 2, y) for y in (1.5, -0.4) if choice.udl)
        choice = replace(choice, layouts=(Layout(1.5, 0.6, lanes), Layout(0.7, 1.0, lanes))[: random.randint(1, 2)])
    hogging = (replace(choice, factor=1.2, hogging_only=True),) if random.random() < 0.15 else ()
    return replace(entry, name=name, alternatives=(choice, *hogging))


def full_project(seed, most_spans=4):
    random = Random(seed)
    heels = random.random() < 0.6
    while True:
        plain = any_bridge(random, most_spans, decades=2)
        supports = [any_support(random, s, 0 < r < len(plain.spans)) for r, s in enumerate(plain.supports)]
        if heels:
            supports = [replace(s, bearing_spacing=2.0) if s.holds and not s.hull else s for s in supports]
        on = Bridge(tuple(any_span(random, span, heels) for span in plain.spans), tuple(supports))
        if not find_mechanism(on) and any(support.holds for support in on.supports):
            break
    deck = LoadCase("Deck", (DistributedLoad(0.0, on.length, 8.0, 8.0, 0.3 * heels),))
    across = (ForceAcross(PointLoad(any_x(random, on), 20.0), 1.5), *([Current(1.0, 1.2, 0.6)] * on.floats))
    other = replace(any_case(random, on, "A"), across=() if find_mechanism(in_plan(on)) else across)
    groups = (
        (FactoredAction("Deck", (1.0, 1.0)),),
        (FactoredAction("A", (1.0, -0.5)),),
        (FactoredAction("T", (1.0, 1.0)), FactoredAction("U", (1.2, 0.0))),
    )
    combinations = Combination("Service", groups), Combination("Strength", groups[::2], "ultimate")
    limits = Limits(0.3, 0.1, 0.5, None, 300.0, 0.5, *((5.0, 0.2) if heels else (None, None)))
    flooded = Bridge(
        tuple(replace(s, hull=replace(s.hull, flooded=0.4)) if s.hull else s for s in on.spans),
        tuple(
            replace(s, flexibility=2 * s.flexibility, hull=replace(s.hull, flooded=0.5)) if s.hull else s
            for s in on.supports
        ),
    )
    return Project(
        on,
        water=Water(9.81, level_under=("Deck",) * (random.random() < 0.5)),
        cases=(deck, other),
        traffic=tuple(any_moving(random, on, heels, name) for name in "TU"),
        combinations=combinations,
        limits=replace(limits, drift=0.2 if other.across else None),
        scenarios=(Scenario("Flooded", flooded, (), combinations[:1]),) * (on.floats and random.random() < 0.4),
        heel=Heel(random.uniform(0, 2)) if heels else None,
    )
