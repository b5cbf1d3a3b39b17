"""Numbers, columns, folding and CSV."""

import csv
import io
import math

import pytest

from reportgen.analysis import analyse
from reportgen.model.loads import DistributedLoad, LoadCase, PointLoad
from reportgen.model.project import Project, ReportOptions
from reportgen.report.blocks import Table
from reportgen.report.compose import compose
from reportgen.report.tables import Column, as_csv, lay_out
from reportgen.report.words import Words
from tests.bridges import KULKA, bridge, pontoon, traffic, vehicle


@pytest.mark.parametrize(
    ("value", "english", "german"),
    [
        (-1234.5, "−1234.5", "−1234,5"),
        (22575.0, "22\u00a0575", "22\u00a0575"),
        (1.5e-4, "1.5·10<sup>−4</sup>", "1,5·10<sup>−4</sup>"),
        (0.00099999999, "0.001", "0,001"),
        (2.1e8, "2.1·10<sup>8</sup>", "2,1·10<sup>8</sup>"),
        (-0.0, "0", "0"),
        (math.inf, "∞", "∞"),
    ],
)
def test_numbers(value, english, german):
    assert (Words("en").number(value), Words("de").number(value)) == (english, german)


def test_what_rounds_to_zero_has_no_minus():
    assert Words().fixed(-0.0004, 3) == "0.000"


def cells(grid):
    return [[str(cell.html) for cell in row.cells] for row in grid.rows]


def test_small_values_put_their_power_of_ten_into_the_head():
    grid = lay_out(Words(), [Column("μ", [1.5e-4, 5e-6, None], "1/t", digits=4)], 0, (), False)
    assert grid.heads[0][1] == "10<sup>−6</sup>/t"
    assert cells(grid) == [["150.0"], ["5.0"], ["–"]]


def test_rows_that_have_reached_their_limit_fold_into_one():
    columns = [Column("r", range(200), style="index"), Column("v", [1 + 0.01**r for r in range(200)], digits=5)]
    rows = cells(lay_out(Words(), columns, 0, (), False))
    assert [row[0] for row in rows] == ["0", "1", "2", "3", "4 to 198: the same as the row above", "199"]


def test_a_long_table_keeps_its_focus_and_an_input_table_keeps_everything():
    columns = [Column("r", range(300), style="index"), Column("v", range(300))]
    short = cells(lay_out(Words(), columns, 0, [150], False))
    assert len(short) < 40 and ["150", "150.0"] in short
    assert len(lay_out(Words(), columns, 0, (), True).rows) == 300


def test_csv_has_full_precision_and_no_formulas():
    names = ["=1+1", "@x", "-2+3", "+A1", " =cmd", "a <b> & c"]
    data = as_csv([Column("Name", names, style="text"), Column("v", [-1 / 3] * 6, "kN")])
    rows = list(csv.reader(io.StringIO(data.decode("utf-8-sig"))))
    assert rows[0] == ["Name", "v [kN]"]
    assert [row[0] for row in rows[1:]] == ["'=1+1", "'@x", "'-2+3", "'+A1", "'=cmd", "a <b> & c"]
    assert float(rows[1][1]) == -1 / 3


def printed_rows(on):
    case = LoadCase("A", (DistributedLoad(0.0, on.length, 2.0, 3.0), PointLoad(on.length / 3, 9.0)))
    report = compose(analyse(Project(on, cases=(case,), traffic=(traffic(vehicle([6, 12], [3.0]), udl=1.0),))))
    return sum(len(b.grid.rows) for chapter in report.page.chapters for b in chapter.blocks if isinstance(b, Table))


def test_two_hundred_spans_give_a_report_of_ordinary_length():
    assert printed_rows(bridge([12] * 200, [pontoon(0.01)] * 201, EI=270900)) < 3 * printed_rows(KULKA)


def test_a_reference_stiffness_adds_the_folded_quantities():
    report = compose(analyse(Project(KULKA, report=ReportOptions((), reference_stiffness=270900.0))))
    plain, folded = (
        b for c in report.page.chapters if c.id == "unit-quantities" for b in c.blocks if isinstance(b, Table)
    )
    assert plain.columns[5].values[1] == pytest.approx(0.01)
    assert folded.columns[5].values[1] == pytest.approx(2709.0)
