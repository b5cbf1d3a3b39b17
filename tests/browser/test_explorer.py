"""What the explorer shows is what the engine gives."""

import json
import re

import numpy as np
import pytest

from reportgen.engine.blends import Sections, alone
from reportgen.engine.loading import Loading
from reportgen.engine.solution import Solution
from reportgen.model.loads import PointLoad
from reportgen.publish.explorer.loads import UNIT_LOAD
from reportgen.report.figures.lines import DRAWN_DOWNWARD

# Presses both buttons at every section; from inside the page, because there are thousands. To save time,
# only every eighth section is drawn.
GOVERNING_VALUES = """([effect, load]) => {
  const control = (name) => document.querySelector(`#explorer [name=${name}]`);
  const set = (name, value, type) => Object.assign(control(name), { value }).dispatchEvent(new Event(type));
  set("effect", effect, "change");
  set("load", `${load} 0`, "change");
  window.draw ??= Explorer.prototype.draw;
  return Array.from({ length: Number(control("section").max) + 1 }, (_, index) => {
    Explorer.prototype.draw = index % 8 ? () => {} : window.draw;
    set("section", index, "input");
    return ["maximum", "minimum"].map((name) => {
      control(name).click();
      return Number(document.querySelector(".sum data").value);
    });
  });
}"""


@pytest.fixture
def opened(explorer, visit):
    return lambda name, **options: (visit(explorer(name)[0], **options), explorer(name)[1])


def type_in(page, field, value):
    page.fill(f"#explorer-{field}", str(value))
    page.press(f"#explorer-{field}", "Enter")


def solved(results, loads):
    return Solution(Loading(results.intact.system.beam, loads))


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


@pytest.mark.parametrize("name", ["mixed", "long", "afloat", "rail"])
def test_every_governing_position_gives_the_envelope(opened, name):
    page, results = opened(name, width=390)
    envelopes = results.intact.system.effects.envelopes
    for effect in ("M", "V", "w", "R"):
        if not (listed := sections(page, effect)):
            continue
        span, x, side = (np.array([[own[key]] for own in listed]) for key in ("span", "x", "side"))
        offset = x - results.intact.system.beam.positions[span]
        wanted = Sections.of([alone(effect)], 0, np.array([1, -1]), span, offset, side)
        for index, traffic in enumerate([UNIT_LOAD, *results.project.traffic]):
            bounds = envelopes.worst(traffic, wanted) * wanted.sense
            found = np.ravel(page.evaluate(GOVERNING_VALUES, [effect, index]))
            assert found == pytest.approx(bounds, abs=1e-6 * np.abs(bounds).max()), (effect, traffic.name)


@pytest.mark.parametrize("effect", ["M", "V", "w", "R"])
def test_dragging_gives_the_values_of_a_load_case(opened, effect):
    page, results = opened("mixed")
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
            solution = solved(results, [own for own in loads if 0 <= own.x <= results.project.bridge.length])
            section = results.project.bridge.section_at(place["x"])
            wanted = solution.fields["R"][place["support"]] if effect == "R" else solution.at(effect, section)
            assert shown(page) == wanted
            fronts.add(front)
            if load == "1 0":
                page.click("[name=turn]")
    assert len(fronts) >= 5


def test_the_pontoon_sinks_by_the_engines_deflection(opened):
    page, results = opened("small")
    page.select_option("#explorer-load", "0 0")
    heights = []
    for end in (0.1, 0.45):
        front = drag(page, 0.8, end)
        wanted = solved(results, [PointLoad(front, 1.0)]).fields["w"][1, 0]
        assert float(page.text_content(".sinking")) == pytest.approx(wanted, abs=5.1e-8)
        heights.append(page.locator(".explorer-drawing .support").nth(1).evaluate("hull => hull.getBBox().y"))
    assert heights[1] > heights[0] + 10


def test_one_button_finds_the_reports_peak_from_the_keyboard(opened):
    page, results = opened("small")
    peak = results.to_dict()["traffic"]["Van"]["extremes"]["M"]["max"]
    page.press("#explorer-section", "ArrowLeft")
    page.press("[name=position]", "PageDown")
    assert shown(page) != peak["value"]
    page.press("[name=worst]", "Enter")
    assert shown(page) == peak["value"]
    assert float(page.input_value("#explorer-cut")) == pytest.approx(peak["x"], abs=1e-3)


def test_a_vehicle_that_stood_partly_off_the_bridge_is_whole_when_driven_on(opened):
    page, _ = opened("mixed")
    page.select_option("#explorer-effect", "V")
    page.press("#explorer-section", "End")
    page.press("#explorer-section", "ArrowLeft")
    page.click("[name=maximum]")
    assert page.locator(".explorer-terms tbody tr").count() < 3
    drag(page, 0.9, 0.5)
    assert page.locator(".explorer-terms tbody tr").count() == 3


@pytest.mark.parametrize("effect", ["M", "V", "w"])
def test_a_typed_section_in_any_kind_of_span_gives_the_values_of_a_load_case(opened, effect):
    page, results = opened("afloat")
    bridge = results.project.bridge
    page.select_option("#explorer-effect", effect)
    page.select_option("#explorer-load", "0 0")
    for x in (2.345, 7.777, 23.456, 51.234, 61.111):
        type_in(page, "cut", x)
        for place in (x - 0.2, x + 0.2, 30):
            type_in(page, "x", round(place, 3))
            assert shown(page) == solved(results, [PointLoad(place, 1.0)]).at(effect, bridge.section_at(x))


def test_a_typed_section_claims_no_governing_position_of_its_own(opened):
    page, _ = opened("small")
    type_in(page, "cut", 4.2)
    page.click("[name=maximum]")
    assert page.input_value("#explorer-cut") == "4.2" and "governs at x = 4\u00a0m" in page.inner_text(".remark")
    for typed, taken in (("4", "4"), ("text", "4"), ("1000", "20")):
        type_in(page, "cut", typed)
        assert page.input_value("#explorer-cut") == taken


def test_a_vehicle_keeps_to_its_stretch_and_its_direction(opened):
    page, results = opened("afloat")
    page.select_option("#explorer-load", "2 0")
    section = results.project.bridge.section_at(float(page.input_value("#explorer-cut")))
    assert (drag(page, 0.5, 0.01), drag(page, 0.5, 0.99)) == (11, 34.5) and not page.is_visible("[name=turn]")
    wanted = solved(results, [PointLoad(34.5, 40), PointLoad(37.5, 110)]).at("M", section)
    assert float(page.get_attribute(".sum data", "value")) == pytest.approx(wanted, rel=1e-3)


@pytest.mark.parametrize("effect", ["M", "V", "w", "R"])
def test_the_line_is_the_reports_way_up_and_its_ordinates_fit_its_scale(opened, effect):
    page, results = opened("small")
    page.select_option("#explorer-effect", effect)
    page.select_option("#explorer-load", "0 0")
    type_in(page, "cut", 10)
    type_in(page, "x", 13)
    solution = solved(results, [PointLoad(13, 1.0)])
    wanted = solution.fields["R"][1] if effect == "R" else solution.at(effect, results.project.bridge.beside(1))
    wanted *= 1e6 if effect == "w" else 1
    assert ("10⁻⁶ m/kN" in page.locator(".title").last.text_content()) == (effect == "w")
    assert float(page.text_content(".loaded")) == pytest.approx(wanted, rel=1e-3)
    values = [float(text.replace("−", "-")) for text in page.locator(".scale").all_text_contents()]
    slope, zero = np.polyfit(values, page.eval_on_selector_all(".grid", "all => all.map((own) => own.getBBox().y)"), 1)
    assert (slope > 0) == (effect in DRAWN_DOWNWARD)
    assert float(page.get_attribute("circle.solid[r='3']", "cy")) == pytest.approx(zero + slope * wanted, abs=0.2)


def test_a_link_restores_the_view(opened, visit):
    def view(page):
        parts = "select, [type=text], .explorer-sum, .section-name"
        return page.eval_on_selector_all(parts, "all => all.map((own) => own.value ?? own.textContent)")

    page, _ = opened("mixed")
    first, other = view(page), visit("about:blank")
    for step in (
        lambda: (page.select_option("#explorer-load", "5 0"), page.click("[name=minimum]")),
        lambda: drag(page, 0.5, 0.3),
        lambda: (page.select_option("#explorer-effect", "V"), type_in(page, "cut", 9.5)),
        lambda: (page.press("#explorer-section", "ArrowLeft"), page.click("[name=turn]")),
        lambda: (page.select_option("#explorer-load", "4 0"), type_in(page, "cut", 13.37)),
    ):
        step()
        page.click(".explorer-link")
        other.goto(page.url)
        assert view(other) == view(page) != first
    other.goto(page.url.partition("?")[0] + "?effect=M&section=3&load=Renamed")
    assert view(other) == first


def test_a_german_report_has_decimal_commas(opened):
    page, _ = opened("german")
    page.fill("#explorer-x", "12,5")
    page.press("#explorer-x", "Enter")
    page.click(".explorer-terms summary")
    assert page.input_value("#explorer-x") == "12,5"
    assert re.fullmatch(r"\d+,\d+", page.inner_text(".sum data"))
    assert not re.search(r"\d\.\d", page.inner_text("#explorer"))


def test_names_stay_text(opened):
    assert "=Crowd </script><b>" in opened("mixed")[0].locator("#explorer-load option").all_text_contents()
