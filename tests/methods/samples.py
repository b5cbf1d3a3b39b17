"""The sources' own examples, and random projects that ask for every method."""

from dataclasses import replace

from reportgen.model.loads import DistributedLoad, LoadCase, PointLoad
from reportgen.model.project import Project, ReportOptions
from tests.bridges import PINNED, any_project, bridge, spring

EVERY_METHOD = ("ritter", "manger", "beyer")
MANGER = bridge([1, 1, 1], [spring(2 / 3), spring(1 / 3), spring(1 / 6), spring(1 / 3)])
BEYER = bridge([9, 10, 12, 10, 9], [PINNED] * 6)


def case(*loads):
    return LoadCase("A", loads)


def udl(start, end, value=1.0):
    return DistributedLoad(float(start), float(end), value, value)


MIDDLE_LOAD = case(PointLoad(1.5, 1.0))


def asking(on, *cases, methods=EVERY_METHOD, span=None):
    return Project(on, cases=cases, report=ReportOptions((), span, methods))


def any_asking(seed, **options):
    return replace(any_project(seed, **options), report=ReportOptions((), methods=EVERY_METHOD))
