"""Bridges for tests: by hand, and at random from a seed."""

from dataclasses import replace
from math import inf
from random import Random

import numpy as np

from reportgen.model.bridge import Bridge, Hull, Span, SpanHull, Support
from reportgen.model.loads import Couple, DistributedLoad, LoadCase, PointLoad, Settlement, Temperature, WaterLevel
from reportgen.model.mechanism import find_mechanism
from reportgen.model.project import LineRequest, Project, ReportOptions
from reportgen.model.traffic import Alternative, Track, Traffic, Vehicle
from reportgen.model.units import GRAVITY

PINNED, FIXED, FREE = Support("pinned", 0.0), Support("fixed", 0.0, 0.0), Support("none", inf)
HINGE = Support("none", inf, joint_flexibility=inf)


def spring(flexibility, **more):
    return Support("spring", flexibility, **more)


def pontoon(flexibility, weight=None, depth=None, **more):
    return Support("pontoon", flexibility, hull=Hull(1 / (GRAVITY * flexibility), weight=weight, depth=depth), **more)


def bridge(lengths, supports, EI=1.0, **more):
    return Bridge(tuple(Span(float(length), float(EI), **more) for length in lengths), tuple(supports))


KULKA = bridge([12] * 7, [pontoon(0.01)] * 8, EI=2.15e7 * 0.0126)


def vehicle(axles, spacings=(), gap=None):
    pairs = tuple(spacing if isinstance(spacing, tuple) else (spacing, spacing) for spacing in spacings)
    return Vehicle(tuple(map(float, axles)), pairs, convoy_gap=gap)


def traffic(moving=None, name="T", **more):
    return Traffic(name, (Alternative(moving, **more),))


def any_span(random, span):
    """The same span, which may now float, lie on ground, shear and be haunched, in any mix."""
    k, kind = 4 * span.EI * (10 ** random.uniform(-1, 0.8) / span.length) ** 4, random.random()
    if kind < 0.35:
        span = replace(span, hull=SpanHull(k / GRAVITY, k))
    elif kind < 0.5:
        span = replace(span, foundation=k)
    if random.random() < 0.3:
        span = replace(span, GA=span.EI / span.length**2 * 10 ** random.uniform(1, 3))
    if random.random() < 0.3:
        span = replace(
            span, EI_end=span.EI * 10 ** random.uniform(-1, 1), haunch=random.choice(["straight", "parabolic"])
        )
    return span


def any_bridge(random, most_spans=6, decades=6, plain=True):
    """Every kind of support, with λ·EI/l³ anywhere within that many decades of 1. It may be a mechanism."""
    count = random.randint(1, most_spans)
    EI = 10 ** random.uniform(2, 8)
    spans = tuple(Span(round(random.uniform(3, 20), 1), EI * random.uniform(0.5, 2)) for _ in range(count))
    softness = 10 ** random.uniform(-decades, decades) * 1e3 / EI
    supports = []
    for r in range(count + 1):
        kind = random.choice(["pinned", "fixed", "spring", "spring", "pontoon", "pontoon", "pontoon", "none", "none"])
        flexibility = {"pinned": 0.0, "fixed": 0.0, "none": inf}.get(kind, softness * random.uniform(0.3, 3))
        rho, joint, extra = 0.0 if kind == "fixed" else inf, 0.0, random.random()
        if kind != "fixed" and extra < 0.15:
            rho = 10 ** random.uniform(-1, 2) / EI
        elif kind != "fixed" and extra < 0.45 and 0 < r < count:
            joint = random.choice([inf, 10 ** random.uniform(-1, 2) / EI])
        hull = Hull(1 / (GRAVITY * flexibility)) if kind == "pontoon" else None
        supports.append(Support(kind, flexibility, rho, joint, hull=hull))
    return Bridge(spans if plain else tuple(any_span(random, span) for span in spans), tuple(supports))


def stable_bridge(random, **options):
    while find_mechanism(candidate := any_bridge(random, **options)):
        pass
    return candidate


def any_x(random, on):
    """Often exactly a support or a station."""
    span = random.randrange(len(on.spans))
    share = random.choice([0.0, 1.0, random.randint(1, 9) / 10, random.random(), random.random()])
    return min(on.positions[span] + share * on.spans[span].length, on.length)


def any_load(random, on, forces_only=False):
    value, x = random.uniform(-5, 20), any_x(random, on)
    kind = random.choice(["point", "udl", "udl", *(() if forces_only else ("couple", "settle", "water", "heat"))])
    support = on.support_at(x)
    if kind == "udl" and abs(x - (other := any_x(random, on))) > 0.01:
        return DistributedLoad(min(x, other), max(x, other), value, random.choice([value, random.uniform(-5, 20)]))
    if kind == "couple" and (support is None or not on.supports[support].joint_flexibility):
        return Couple(x, value)
    if kind == "settle" and any(s.holds for s in on.supports):
        return Settlement(random.choice([r for r, s in enumerate(on.supports) if s.holds]), value / 1000)
    if kind == "water":
        return WaterLevel(value / 20)
    if kind == "heat":
        return Temperature(value, 1.2, 1.2e-5, random.choice([None, random.randrange(len(on.spans))]))
    return PointLoad(x, value)


def any_case(random, on, name="A", **options):
    return LoadCase(name, tuple(any_load(random, on, **options) for _ in range(random.randint(1, 4))))


def any_line(random, on):
    effect, r = random.choice("MVwR"), random.randrange(len(on.supports))
    if effect == "R" or random.random() < 0.5:
        side = random.choice("LR") if effect in "MV" else ""
        return LineRequest(f"{effect}{r}{side}", effect, on.beside(r, -1 if side == "L" else 1), r)
    x = round(any_x(random, on), 3)
    x = min(x, on.length)
    return LineRequest(f"{effect}@{x:g}", effect, on.section_at(x), on.support_at(x))


def any_traffic(random, rigid=True):
    count = random.randint(1, 4)
    spacings = [round(random.uniform(1, 6), 1) for _ in range(count - 1)]
    gap = None
    if not rigid:
        spacings = [(s, round(s + random.uniform(1, 5), 1)) if random.random() < 0.4 else s for s in spacings]
        gap = round(random.uniform(3, 20), 1) if random.random() < 0.6 else None
    moving = vehicle([random.randint(20, 150) for _ in range(count)], spacings, gap)
    if random.random() < 0.25:
        moving = Vehicle(track=Track(400.0, round(random.uniform(2, 7), 1)), convoy_gap=gap)
    return traffic(moving, udl=random.choice([0.0, 6.0]), impact=1.2, relieving_axles=random.random() < 0.6)


def any_project(seed, **options):
    random = Random(seed)
    on = stable_bridge(random, **options)
    cases = tuple(any_case(random, on, name) for name in "AB")
    lines = tuple({line.name: line for line in (any_line(random, on) for _ in range(4))}.values())
    return Project(on, cases=cases, report=ReportOptions(lines))


def assert_close(found, wanted, tolerance=1e-9, floor=0.0):
    """Within a share of the wanted values' peak."""
    wanted = np.asarray(wanted, dtype=float)
    np.testing.assert_allclose(found, wanted, rtol=0, atol=tolerance * np.abs(wanted).max() + floor)
