"""Projects that vibrate: by hand, and at random from a seed."""

from dataclasses import replace
from random import Random

from reportgen.model.bridge import Bridge, Span, SpanHull
from reportgen.model.loads import DistributedLoad, LoadCase, PointLoad
from reportgen.model.mechanism import find_mechanism
from reportgen.model.project import Dynamics, Project
from reportgen.model.units import GRAVITY
from tests.bridges import FREE, any_bridge, any_x


def vibrating(on, *loads, modes=6, avoid=()):
    return Project(on, cases=(LoadCase("A", loads),), dynamics=Dynamics((("A", 1.0),), modes, tuple(avoid)))


def spread(on, mass=1.0):
    """The weight of that mass per length, all along."""
    return DistributedLoad(0.0, on.length, mass * GRAVITY, mass * GRAVITY)


def raft(length=40.0, EI=3e6, **hull):
    return Bridge((Span(length, EI, hull=SpanHull(6.0, 6 * GRAVITY, 25.0, **hull)),), (FREE, FREE))


def any_span(random, span):
    l, EI, changes = span.length, span.EI, {}
    k = 4 * EI * (10 ** random.uniform(-2, 1.2) / l) ** 4
    if (ground := random.random()) < 0.2:
        changes["foundation"] = k
    elif ground < 0.35:
        changes["hull"] = SpanHull(3.0, k, random.choice([None, 12.0]), added_weight=random.choice([None, 0.0, 5.0]))
    if random.random() < 0.3:
        changes["GA"] = EI / l**2 * 10 ** random.uniform(0, 4)
    if random.random() < 0.3:
        changes |= {"EI_end": EI * 10 ** random.uniform(-3, 3), "haunch": random.choice(["straight", "parabolic"])}
    return replace(span, **changes)


def any_vibrating(seed, decades=6):
    """Every kind of span, support and mass, with some point masses a hair's breadth from a support."""
    random = Random(seed)
    while True:
        plain = any_bridge(random, decades=decades)
        supports = tuple(
            replace(s, hull=replace(s.hull, added_weight=random.uniform(0, 500))) if s.hull else s
            for s in plain.supports
        )
        on = Bridge(tuple(any_span(random, span) for span in plain.spans), supports)
        if not find_mechanism(on):
            break
    loads = [PointLoad(random.uniform(0, on.length), 10 ** random.uniform(0, 3))]
    for _ in range(random.randint(0, 4)):
        start, end = sorted((any_x(random, on), any_x(random, on)))
        if end - start > 0.01 and random.random() < 0.6:
            loads.append(DistributedLoad(start, end, random.uniform(-5, 20), random.uniform(-5, 20)))
        else:
            loads.append(PointLoad(min(start + random.choice([0, 1e-3, 1e-6]), on.length), random.uniform(-20, 100)))
    low = 10 ** random.uniform(-1, 1)
    return vibrating(on, *loads, modes=random.choice([3, 8]), avoid=[(low, 1.5 * low)])
