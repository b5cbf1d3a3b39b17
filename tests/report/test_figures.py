"""Plots and sketches, from plain data."""

import os
import re
import subprocess
import sys
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.figure import Figure

from reportgen.analysis import analyse
from reportgen.model.loads import DistributedLoad, LoadCase, PointLoad
from reportgen.model.project import Project
from reportgen.model.units import Units
from reportgen.report.figures.cross_section import HullSection, cross_section
from reportgen.report.figures.curves import sampled
from reportgen.report.figures.diagrams import case_diagrams
from reportgen.report.figures.elevation import elevation
from reportgen.report.figures.loads import joined
from reportgen.report.figures.primitives import ACCENT, GREY, RED, WHITE
from reportgen.report.figures.structure import Draughts
from reportgen.report.style import Style
from tests.bridges import PINNED, bridge
from tests.report.drawn import MARINA, STYLE, WAVE, X, gallery, one_curve
from tests.reports import check_labels


def words_on(canvas):
    return "".join(re.findall(r">([^<]+)</text>", canvas.svg())).replace("\u00a0", " ")


@pytest.fixture(scope="module")
def simple_beam():
    case = LoadCase("A", (PointLoad(3.3, 10.0),))
    return analyse(Project(bridge([10], [PINNED, PINNED], EI=1e5), cases=(case,))).intact.system.cases["A"]


@pytest.mark.parametrize("language", ["en", "de"])
def test_every_kind_of_figure_is_valid_and_legible_and_red_only_where_it_fails(language):
    drawn = gallery(Style(Units(), language))
    for canvas in drawn:
        check_labels(canvas)
        assert ElementTree.fromstring(canvas.svg("A & B")).get("aria-label") == "A & B"
        assert (RED in canvas.svg()) == ("107 %" in words_on(canvas))
        assert not re.search(r"\d[.]\d" if language == "de" else r"\d,\d", words_on(canvas))
        assert " id=" not in canvas.svg() and "<style" not in canvas.svg()  # several stand in one web page


def test_a_figure_holds_the_data_and_may_stand_in_the_users_axes():
    own = Figure()
    ax = own.add_subplot()
    assert one_curve(downward=True).figure(ax) is own
    for axes in ax, one_curve(downward=True).figure().axes[0]:
        (line,) = (line for line in axes.lines if line.get_color() == ACCENT)
        assert np.array_equal(line.get_xydata(), np.column_stack([X, WAVE]))
        assert axes.get_xlim() == (0, 70) and axes.yaxis_inverted()
    with pytest.raises(ValueError, match="one Axes for each"):
        one_curve().figure([ax, ax])


def test_a_peaks_label_stands_at_that_peak():
    (ax,) = one_curve().figure().axes
    (label,) = (text for text in ax.texts if text.get_text() == f"{WAVE.max():.4f}")
    peak = ax.transData.transform((X[WAVE.argmax()], WAVE.max()))
    assert label.get_window_extent().padded(6 * ax.figure.dpi / 72).contains(*peak)


def test_a_plot_says_which_way_is_positive_and_what_it_leaves_out():
    assert "positive upward" in words_on(one_curve().canvas()) and "Cropped" not in words_on(one_curve().canvas())
    said = words_on(one_curve(values=WAVE + 5, window=(14.0, 50.0), downward=True, from_zero=False).canvas())
    assert all(text in said for text in ("positive downward", "only 14 m to 50 m of 70 m", "does not start at zero"))
    assert words_on(one_curve(values=1e-13 * WAVE, rounding=1e-9).canvas()) == "Effect: zero everywhere."


@pytest.mark.parametrize("downward", [False, True])
def test_a_printed_curve_reads_off_its_scales_as_its_data(downward):
    canvas = one_curve(downward=downward).canvas()
    root, (frame,) = ElementTree.fromstring(canvas.svg()), canvas.frames
    drawn = {path.get("style"): re.findall(r"[ML] (\S+) (\S+)", path.get("d")) for path in root[0]}
    shift = np.array([0, canvas.extent[1]])
    curve, marks = (
        np.array(next(points for style, points in drawn.items() if pen in style), dtype=float) + shift
        for pen in (ACCENT, f"{GREY}; stroke-width: 0.4")
    )
    starts, ends = marks[::2], marks[1::2]
    numbers = [text for text in root if text.get("font-size")][: len(starts)]
    values = np.array([float(text.text.replace("−", "-")) for text in numbers])
    assert np.abs(ends - [(float(text.get("x")), float(text.get("y"))) for text in numbers]).max() < 20
    along = starts[:, 0] == ends[:, 0]
    x, y = (
        np.polyval(np.polyfit(starts[own, k], values[own], 1), curve[:, k]) for k, own in enumerate((along, ~along))
    )
    assert (x.min(), x.max()) == pytest.approx(frame.x_limits, abs=0.01)
    assert np.interp(X, x, y) == pytest.approx(WAVE, abs=0.005)


def test_the_users_matplotlibrc_changes_no_plot(tmp_path):
    (tmp_path / "matplotlibrc").write_text("lines.marker: o\npath.simplify: False\npatch.force_edgecolor: True\n")
    script = "from tests.report.drawn import one_curve; print(ascii(one_curve().canvas().svg()))"
    environment = os.environ | {"MATPLOTLIBRC": str(tmp_path)}
    run = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, text=True, check=True)
    assert run.stdout.strip() == ascii(one_curve().canvas().svg())


def test_the_same_data_is_drawn_once_and_gives_the_same_bytes(monkeypatch):
    first = one_curve().canvas().svg()
    monkeypatch.setattr("reportgen.report.figures.svg._plots", {})
    assert one_curve().canvas().svg() == first
    monkeypatch.setattr("reportgen.report.figures.frames.as_svg", None)
    assert one_curve().canvas().svg() == first
    with pytest.raises(TypeError):
        one_curve(values=1.001 * WAVE).canvas().svg()


def test_matplotlib_is_imported_only_to_draw_and_pyplot_never():
    script = """
import sys
from tests.report.drawn import one_curve
canvas = one_curve().canvas()
assert "matplotlib" not in sys.modules
canvas.svg()
assert "matplotlib" in sys.modules and "matplotlib.pyplot" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_a_jump_is_drawn_as_a_jump(simple_beam):
    x, shear = sampled(simple_beam, "V")
    assert x[shear > 0].max() == pytest.approx(3.3, abs=1e-3) and x[shear < 0].min() == pytest.approx(3.3, abs=1e-3)


def test_peaks_are_the_closed_forms_and_small_movements_are_in_mm(simple_beam):
    said = words_on(case_diagrams(STYLE, simple_beam).canvas())
    deflection = 10 * 3.3 * (100 - 3.3**2) ** 1.5 / (9 * 3**0.5 * 10 * 1e5)
    assert "22.11" in said and "w in mm" in said and f"{1000 * deflection:.3f}" in said


def test_a_pontoon_is_drawn_at_its_draught():
    canvas = elevation(STYLE, MARINA, draughts=Draughts({5: 0.9}))
    water = next(shape for shape in canvas.shapes if shape.stroke == ACCENT).points[0, 1]
    hulls = [shape.points[:, 1] for shape in canvas.shapes if shape.fill == WHITE and len(shape.points) == 6]
    assert [(own.max() - water) / np.ptp(own) for own in hulls] == pytest.approx([0.9 / 1.2, 100 * 0.004 / 1.2])


def test_the_buoyancy_of_a_heeled_hull_acts_through_its_metacentre():
    canvas = cross_section(STYLE, HullSection(3.0, 1.0, 0.5, 1.1), 2.0)
    G, M, B = [shape.points[0] for shape in canvas.shapes if shape.radius][3:]
    assert M[0] == pytest.approx(B[0], abs=0.01) and B[0] > G[0]
    assert "GM = 0.65 m" in words_on(canvas) and "f = 0.448 m" in words_on(canvas)


def test_self_weight_is_drawn_as_one_load_where_it_does_not_change():
    first = DistributedLoad(0.0, 0.1 + 0.2, 5.0, 5.0)
    loads = [first, replace(first, start=0.3, end=2.0), DistributedLoad(2.0, 3.0, 6.0, 6.0)]
    assert [(load.start, load.end) for load in joined(loads)] == [(0.0, 2.0), (2.0, 3.0)]
