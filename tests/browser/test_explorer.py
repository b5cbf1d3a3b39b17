"""What the explorer shows is what the engine gives."""

import json
import re

import numpy as np
import pytest

import reportgen
from reportgen.engine.blends import Sections, alone
from reportgen.engine.loading import Loading
from reportgen.engine.solution import Solution
from reportgen.model.bridge import Section
from reportgen.model.loads import PointLoad
from reportgen.publish.explorer.data import UNIT_LOAD

# Presses both buttons at every section; from inside the page, because there are thousands. To save time,
# only every eighth section is drawn.
GOVERNING_VALUES = """([effect, load]) => {
  const control = (name) => document.querySelector(`#explorer [name=${name}]`);
  const set = (name, value, type) => Object.assign(control(name), { value }).dispatchEvent(new Event(type));
  set("effect", effect, "change");
  set("load", `${load} 0`, "change");
  window.draw ??= Drawing.prototype.draw;
  return Array.from({ length: Number(control("section").max) + 1 }, (_, index) => {
    Drawing.prototype.draw = index % 8 ? () => {} : window.draw;
    set("section", index, "input");
    return ["maximum", "minimum"].map((name) => {
      control(name).click();
      return Number(document.querySelector(".sum data").value);
    });
  });
}"""


def analysed(report):
    return reportgen.analyse(reportgen.load(report.parents[2] / report.parent.name))


def shown(page):
    """The sum as the reader sees it, to within its last digit."""
    text = page.inner_text(".sum data").replace("−", "-").replace("\u00a0", "")
    return pytest.approx(float(text), abs=0.51 * 10.0 ** -len(text.partition(".")[2]))


def sections(page, effect):
    return json.loads(page.text_content("#explorer-data"))["sections"][effect]


def drag(page, start, end):
    page.locator(".explorer-drawing").scroll_into_view_if_needed()
    box = page.locator(".explorer-drawing").bounding_box()
    page.mouse.move(box["x"] + start * box["width"], box["y"] + 60)
    page.mouse.down()
    page.mouse.move(box["x"] + end * box["width"], box["y"] + 60, steps=2)
    page.mouse.up()
    return float(page.input_value("#explorer-x").replace("−", "-"))


@pytest.mark.parametrize("name", ["mixed", "long"])
def test_every_governing_position_gives_the_envelope(site, visit, name):
    page, results = visit(site(name), width=390), analysed(site(name))
    envelopes = results.intact.system.effects.envelopes
    for effect in ("M", "V", "w", "R"):
        places = (np.array([[own[key]] for own in sections(page, effect)]) for key in ("span", "offset", "side"))
        wanted = Sections.of([alone(effect)], 0, np.array([1, -1]), *places)
        for index, traffic in enumerate([UNIT_LOAD, *results.project.traffic]):
            bounds = envelopes.worst([traffic], wanted)[traffic.name] * wanted.sense
            found = np.ravel(page.evaluate(GOVERNING_VALUES, [effect, index]))
            assert found == pytest.approx(bounds, abs=1e-6 * np.abs(bounds).max()), (effect, traffic.name)


@pytest.mark.parametrize("effect", ["M", "V", "w", "R"])
def test_dragging_gives_the_values_of_a_load_case(site, visit, effect):
    page, beam = visit(site("mixed")), analysed(site("mixed")).intact.system.beam
    page.select_option("#explorer-effect", effect)
    index = len(sections(page, effect)) * 2 // 5
    place, fronts = sections(page, effect)[index], set()
    page.fill("#explorer-section", str(index))
    for load, axles in (("0 0", [(0, 1)]), ("1 0", [(0, 1.2 * 50), (3.3, 1.2 * 120), (4.7, 1.2 * 90)])):
        page.select_option("#explorer-load", load)
        for end in (0.04, 0.45, 0.96):
            front = drag(page, 0.5, end)
            facing = 1 if float(page.get_attribute("[name=position]", "min")) == 0 else -1
            loads = [PointLoad(front - facing * behind, weight) for behind, weight in axles]
            solution = Solution(Loading(beam, [own for own in loads if 0 <= own.x <= beam.bridge.length]))
            section = Section(place["span"], place["offset"], place["side"])
            wanted = solution.fields["R"][place["support"]] if effect == "R" else solution.at(effect, section)
            assert shown(page) == wanted
            fronts.add(front)
            if load == "1 0":
                page.click("[name=turn]")
    assert len(fronts) >= 5


def test_the_pontoon_sinks_by_the_engines_deflection(site, visit):
    page, beam = visit(site("small")), analysed(site("small")).intact.system.beam
    page.select_option("#explorer-load", "0 0")
    heights = []
    for end in (0.1, 0.45):
        front = drag(page, 0.8, end)
        wanted = Solution(Loading(beam, [PointLoad(front, 1.0)])).fields["w"][1, 0]
        assert float(page.text_content(".sinking")) == pytest.approx(wanted, abs=5.1e-8)
        heights.append(page.locator(".explorer-drawing .support").nth(1).evaluate("hull => hull.getBBox().y"))
    assert heights[1] > heights[0] + 10


def test_one_button_finds_the_reports_peak_from_the_keyboard(site, visit):
    page = visit(site("small"))
    peak = json.loads((site("small").parent / "results.json").read_bytes())["traffic"]["Van"]["extremes"]["M"]["max"]
    page.press("#explorer-section", "ArrowLeft")
    page.press("[name=position]", "PageDown")
    assert shown(page) != peak["value"]
    page.press("[name=worst]", "Enter")
    assert shown(page) == peak["value"]
    assert float(re.search(r"[\d.]+", page.inner_text(".section-name"))[0]) == pytest.approx(peak["x"], abs=1e-3)


def test_a_vehicle_that_stood_partly_off_the_bridge_is_whole_when_driven_on(site, visit):
    page = visit(site("mixed"))
    page.select_option("#explorer-effect", "V")
    page.press("#explorer-section", "End")
    page.press("#explorer-section", "ArrowLeft")
    page.click("[name=maximum]")
    assert page.locator(".explorer-terms tbody tr").count() < 3
    drag(page, 0.9, 0.5)
    assert page.locator(".explorer-terms tbody tr").count() == 3


def test_a_german_report_has_decimal_commas(site, visit):
    page = visit(site("german"))
    page.fill("#explorer-x", "12,5")
    page.press("#explorer-x", "Enter")
    page.click(".explorer-terms summary")
    assert page.input_value("#explorer-x") == "12,5"
    assert re.fullmatch(r"\d+,\d+", page.inner_text(".sum data"))
    assert not re.search(r"\d\.\d", page.inner_text("#explorer"))


def test_names_stay_text(site, visit):
    assert "=Crowd </script><b>" in visit(site("mixed")).locator("#explorer-load option").all_text_contents()
