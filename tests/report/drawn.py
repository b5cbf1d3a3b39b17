"""One of each kind of sketch, and a plot of each kind of series, from plain data."""

from dataclasses import replace
from math import inf

import numpy as np

from reportgen.model.bridge import Bridge, Column, Hull, Span, SpanHull, Support
from reportgen.model.loads import Current, DistributedLoad, ForceAcross, LoadCase, PointLoad
from reportgen.model.traffic import Alternative, Traffic, Vehicle
from reportgen.model.units import Units
from reportgen.report.figures.along import Plot
from reportgen.report.figures.cross_section import HullSection, cross_section
from reportgen.report.figures.elevation import elevation
from reportgen.report.figures.plan_view import plan_view
from reportgen.report.figures.series import Band, Bars, Curve, Diagram, Limit, Mark
from reportgen.report.figures.sketches import traffic_sketch
from reportgen.report.figures.structure import Draughts
from reportgen.report.style import Style

STYLE = Style(Units())
PIN, FREE = Support("pinned", 0.0), Support("none", inf)
HINGE = replace(FREE, joint_flexibility=inf)
PONTOON = Support("pontoon", 0.004, hull=Hull(24.0, along=3.0, across=8.0, weight=100.0, depth=1.2))
FLOAT = Span(12.0, 1e5, hull=SpanHull(3.0, 30.0, 15.0, 1.0))
MARINA = Bridge(
    (
        Span(14.0, 1e5, drop=1.1),
        FLOAT,
        replace(FLOAT, hull=replace(FLOAT.hull, flooded=0.9)),
        FLOAT,
        *[Span(10.0, 1e5)] * 2,
    ),
    (
        PIN,
        replace(HINGE, lateral_stiffness=1e3, plan_hinge=True),
        HINGE,
        replace(HINGE, lateral_stiffness=1e3),
        FREE,
        replace(PONTOON, lateral_stiffness=1e3, mooring_lost=True),
        replace(PONTOON, lateral_stiffness=1e3),
    ),
)
VIADUCT = Bridge(
    (
        Span(10.0, 1e6, foundation=1e4),
        Span(20.0, 1e6, EI_end=2e7, haunch="parabolic"),
        Span(15.0, 2e7, EI_end=1e6, haunch="parabolic"),
        Span(15.0, 1e6, EI_end=2e7),
    ),
    (FREE, PIN, Support("column", 1e-6, 1e-6, column=Column(3e7, 2.0, 6.0, 1.0)), FREE, Support("fixed", 0.0, 0.0)),
)
ACROSS = (
    LoadCase("Wind", (), (ForceAcross(DistributedLoad(0.0, 70.0, 1.2, 1.2)), ForceAcross(PointLoad(31.0, 20.0)))),
    LoadCase("Ebb", (), (Current(-1.5, 1.2, -1.35),)),
)
X = np.linspace(0.0, MARINA.length, 141)
WAVE = np.sin(X / 8) * X / 70


def one_curve(style=STYLE, values=WAVE, window=None, **options):
    return Plot(style, MARINA, [Diagram("Effect", [Curve(X, values)], **options)], window)


def gallery(style=STYLE):
    limits = Limit.by_span(MARINA, [None, 1.0, 1.0, 1.1, None, None], "depth")
    band = [
        Band(X, 0.7 + 0.5 * WAVE, 0.3 + 0.2 * WAVE, "intact"),
        Band(X, 0.8 + 0.5 * WAVE, 0.2 + 0 * X, "flooded", True),
    ]
    bars = [
        Bars(MARINA.positions, [80, *[np.nan] * 4, 150, 120], label="R"),
        Limit.at_supports(MARINA, [100, *[None] * 4, 140, 1e9]),
    ]
    tandem = Traffic("LM1", (Alternative(Vehicle((500.0, 500.0), ((1.2, 1.2),)), 37.0),))
    return [
        elevation(style, MARINA),
        elevation(style, MARINA, False, Draughts({5: 0.9}, {2: 0.8})),
        elevation(style, VIADUCT),
        traffic_sketch(style, tandem),
        plan_view(style, MARINA, ACROSS, piles=[3]),
        cross_section(style, HullSection(3.0, 1.0, 0.55, 1.1), 6.0),
        cross_section(style, HullSection(18.0, 1.6, 0.7, 2.4, 2.2), -2.5),
        cross_section(style, HullSection(2.0, 1.5, 1.0, 1.6, 1.8), 50.0),
        Plot(style, MARINA, [Diagram("Draught", [*band, limits], True)]).canvas(),
        Plot(style, MARINA, [Diagram("Reaction", [*bars, Mark(60.0, 150.0, "107 %", failed=True)])]).canvas(),
        one_curve(style, WAVE + 5, (14.0, 50.0), from_zero=False).canvas(),
    ]
