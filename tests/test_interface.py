"""reportgen from Python, as a new user would try it."""

import doctest
import pickle
import re
from dataclasses import asdict
from importlib import import_module
from io import BytesIO
from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text
from pypdf import PdfReader

import reportgen
from reportgen.publish.starter import write_starter

ROOT = Path(__file__).parent.parent
MANUAL = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
BEAM = {
    "document": {"title": "A <b>beam</b>"},
    "spans": [{"length": 10, "EI": 1e5, "moment_resistance": 500}],
    "supports": [{"type": "pinned", "count": 2}],
    "cases": [{"name": "Deck", "loads": [{"type": "udl", "value": 8}]}],
    "traffic": [{"name": "Axle", "axles": np.array([100.0])}],
    "combinations": [{"name": "Strength", "limit_state": "ultimate", "factors": {"Deck": 1, "Axle": 1.2}}],
}


@pytest.fixture(scope="module")
def results():
    return reportgen.analyse(BEAM)


@pytest.mark.parametrize("function", [reportgen.load, reportgen.analyse, reportgen.build])
def test_each_public_function_has_an_example_that_runs(function, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert ">>>" in function.__doc__
    outcome = doctest.testmod(import_module(function.__module__))
    assert outcome.attempted and not outcome.failed


def test_analyse_takes_a_path_a_mapping_or_a_loaded_project():
    folder = ROOT / "projects" / "manger-1945"
    assert len({repr(reportgen.analyse(given)) for given in (folder, str(folder), reportgen.load(folder))}) == 1
    with pytest.raises(TypeError, match=r"a mapping shaped like project\.toml, or what load gives, but got int"):
        reportgen.analyse(3)


def test_checks_are_records_with_the_fields_of_the_json(results):
    assert results.utilisation == pytest.approx((100 + 1.2 * 250) / 500)
    for record, entry in zip(results.checks, results.to_dict()["checks"], strict=True):
        assert asdict(record) == dict.fromkeys(asdict(record)) | entry
    assert results.checks[0].topic == results.checks[0]["topic"] == "moment"
    with pytest.raises(KeyError, match="its fields are name, kind"):
        results.checks[0]["use"]


def test_results_print_as_a_few_lines_and_show_as_a_table(results):
    assert len(repr(results).splitlines()) == 4 and "80.0 %" in repr(results)
    assert len(repr(reportgen.load(BEAM))) < 80
    html = results._repr_html_()
    assert "<td>Bending moment</td>" in html and "80.0" in html and "A &lt;b&gt;beam" in html
    assert "<td>250" in reportgen.analyse(BEAM | {"combinations": []})._repr_html_()


def test_results_can_be_sent_between_processes(results):
    assert pickle.loads(pickle.dumps(results)).to_dict() == results.to_dict()


def drawn(figure):
    """Every number that is written on it."""
    figure.savefig(BytesIO(), format="png")
    texts = [*figure.texts, *(text for ax in figure.axes for text in ax.texts)]
    return {float(text) for own in texts if re.fullmatch(r"[\d.]+", text := own.get_text())}


@pytest.mark.parametrize(
    ("arguments", "peak"), [(("M", "Deck"), 100), (("M", "Axle"), 250), (("M", "Strength"), 400), (("M@4",), 2.4)]
)
def test_a_plot_shows_its_peak(results, arguments, peak):
    assert peak in drawn(results.plot(*arguments))


def test_rounding_is_not_drawn_as_a_result():
    settling = {"name": "Settling", "loads": [{"type": "settlement", "support": 1, "value": 0.013}]}
    figure = reportgen.analyse(BEAM | {"cases": [settling], "combinations": []}).plot("M", "Settling")
    assert drawn(figure) <= {0, 1} and not any("·10" in text.get_text() for text in figure.findobj(Text))


@pytest.mark.parametrize("effect", ["V", "w", "slope", "R"])
def test_a_plot_goes_into_the_axes_given(results, effect):
    figure = Figure()
    left, right = figure.subplots(1, 2)
    assert results.plot(effect, "Strength", ax=right) is figure
    assert right.has_data() and not left.has_data()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("M",), "Strength"),
        (("X", "Deck"), "slope"),
        (("M", "Dek"), "Deck"),
        (("M7",), "from 0 to 1"),
        (("Q1",), "M@18.5"),
    ],
)
def test_a_wrong_argument_is_told_what_is_accepted(results, arguments, words):
    with pytest.raises(ValueError, match=words):
        results.plot(*arguments)


def test_a_report_built_from_a_mapping_rebuilds_itself(tmp_path):
    (report,) = reportgen.build(BEAM | {"traffic": None, "combinations": None}, tmp_path / "site")
    (saved := tmp_path / "saved").mkdir()
    attached = PdfReader(report.pdf).attachments
    (saved / "project.toml").write_bytes(attached["project.toml"][0])
    (again,) = reportgen.build(saved, tmp_path / "again", pdf=False)
    assert (again.page.parent / "results.json").read_bytes() == attached["results.json"][0]
    assert "moment_resistance = 500" in re.sub("<.*?>", "", report.page.read_text(encoding="utf-8"))


def test_the_manual_names_all_that_is_public(results):
    offered = {name for name in dir(results) if not name.startswith("_")}
    assert set(re.findall(r"^\| `(\w+)", MANUAL, re.MULTILINE)) == {*dir(reportgen), *offered}


def test_the_manuals_page_sizes_a_pontoon(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_starter(Path("ferry"))
    names = {}
    for block in re.findall(r"```python\n(.*?)```", MANUAL, re.DOTALL):
        exec(block, names)
    assert names["utilisations"][0] > 1 > names["utilisations"][-1]
    assert names["results"].passed and not reportgen.analyse(names["ferry"](names["least"] - 0.01)).passed
    assert (tmp_path / "sweep.png").exists() and names["report"].page.exists()
