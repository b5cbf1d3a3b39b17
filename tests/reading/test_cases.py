"""Loads and influence lines: everything that names a place on the bridge."""

import pytest

from reportgen.model.bridge import Section
from reportgen.model.loads import Couple, DistributedLoad, PointLoad, Settlement, Temperature, WaterLevel
from reportgen.model.project import LineRequest, ReportOptions
from tests.reading.samples import bridge, case

OVERHANG_WITH_JOINT = bridge('{ type = "pinned", joint_stiffness = 9 }', right='{ type = "none" }')


@pytest.mark.parametrize(
    ("keys", "load"),
    [
        ('type = "UDL", value = 2', DistributedLoad(0, 30, 2, 2)),
        ('type = "udl", value = [0, -2], from = 4', DistributedLoad(4, 30, 0, -2)),
        ('type = "udl", value = 2, to = 14', DistributedLoad(0, 14, 2, 2)),
        ('type = "udl", value = 2, span = 2', DistributedLoad(10, 30, 2, 2)),
        ('type = "udl", value = 2, span = 2, from = 1, to = "500 cm"', DistributedLoad(11, 15, 2, 2)),
        ('type = "udl", value = 2, from = -1e-9, to = 30.00000001', DistributedLoad(0, 30, 2, 2)),
        ('type = "point", value = 5, span = 2, x = 6', PointLoad(16, 5)),
        ('type = "point", value = 5, span = 1, x = 10.00000001', PointLoad(10, 5)),
        ('type = "point", value = 5, support = 0', PointLoad(0, 5)),
        ('type = "moment", value = -5, support = 2', Couple(30, -5)),
        ('type = "settlement", value = "20 mm", support = 1', Settlement(1, 0.02)),
        ('type = "Water level", value = -0.8', WaterLevel(-0.8)),
        ('type = "temperature", value = 15, depth = 2, expansion = 1e-5', Temperature(15, 2, 1e-5)),
        ('type = "temperature", value = -5, depth = 2, expansion = 1e-5, span = 1', Temperature(-5, 2, 1e-5, 0)),
    ],
)
def test_loads(read, keys, load):
    assert read(OVERHANG_WITH_JOINT + case(keys)).cases[0].loads == (load,)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ('type = "udl", value = 2, to = 31', "31 is off the bridge, which runs from 0 to 30"),
        ('type = "udl", value = 2, span = 1, to = 11', "11 is outside span 1, which runs from 0 to 10"),
        ('type = "udl", value = 2, from = 7, to = 2', "from (7) must be less than to (2)"),
        ('type = "udl", value = 2, from = 30', "must be less than"),
        ('type = "udl", value = 2, from = 5, to = 5.000000001', "must be less than"),
        ('type = "udl", value = [1, 2, 3]', "one value, or a pair"),
        ('type = "udl", value = 2, x = 3', 'a load of type "udl" takes no x'),
        ('type = "udl", value = "2 kN"', "a force per length"),
        ('type = "udl", value = 2, span = 3', "wanted a span from 1 to 2, but got 3"),
        ('type = "udl", value = 2, span = 0', "from 1 up"),
        ('type = "point", value = 2, x = -0.1', "off the bridge"),
        ('type = "point", value = 2, span = 1', "no position"),
        ('type = "point", value = 2, support = 1, x = 1', "two ways"),
        ('type = "point", value = 2, support = 3', "wanted a support from 0 to 2, but got 3"),
        ('type = "point", value = true, x = 1', "but got true"),
        ('type = "moment", value = 2, x = 10.00000001', "hinge or joint at support 1"),
        ('type = "settlement", value = 1, support = 2', 'support 2 is of type "none"'),
        ('type = "water_level", value = 1, support = 1', "takes no support"),
        ('type = "temperature", value = 1, depth = 1', "expansion: this key is needed"),
    ],
)
def test_refused_loads(refused, keys, words):
    assert words in refused(OVERHANG_WITH_JOINT + case(keys))


@pytest.mark.parametrize(
    "line",
    [
        LineRequest("M1", "M", Section(1, 0, 1), 1),
        LineRequest("V1L", "V", Section(0, 10, -1), 1),
        LineRequest("v1r", "V", Section(1, 0, 1), 1),
        LineRequest("w2", "w", Section(1, 20, -1), 2),
        LineRequest("R2", "R", Section(1, 20, -1), 2),
        LineRequest("M@18.5", "M", Section(1, 8.5, 1)),
        LineRequest("V@10", "V", Section(1, 0, 1), 1),
        LineRequest("w@30", "w", Section(1, 20, -1), 2),
    ],
    ids=lambda line: line.name,
)
def test_influence_lines(read, line):
    project = read(OVERHANG_WITH_JOINT + f'report = {{ influence_lines = ["{line.name}", "{line.name}"] }}')
    assert project.report.influence_lines == (line,)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("M3", "from 0 to 2"),
        ("M@31", "off the bridge"),
        ("M@nan", "wanted a number"),
        ("R@5", "a name like M1"),
        ("R1L", "only M and V"),
        ("V0L", "no beam on that side"),
    ],
)
def test_refused_influence_lines(refused, name, words):
    assert words in refused(bridge() + f'report = {{ influence_lines = ["{name}"] }}')


def test_report_options(read):
    assert read(bridge()).report == ReportOptions()
    keys = 'influence_lines = [], span = 2, methods = ["Beyer", "ritter", "beyer"], reference_stiffness = "2 MNm2"'
    assert read(bridge() + f"report = {{ {keys} }}").report == ReportOptions((), 1, ("beyer", "ritter"), 2000)
