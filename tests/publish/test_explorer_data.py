"""What the explorer is given. That its script gets the engine's values from it is tested in a browser."""

import json

import reportgen
from reportgen.analysis import analyse
from reportgen.publish.explorer import explorer_context
from reportgen.report.words import Words
from tests.publish.samples import SMALL, project


def exported(folder, text):
    results = analyse(reportgen.load(project(folder, text)))
    return results, explorer_context(results, Words())


def of_spans(count):
    return SMALL.replace("count = 2", f"count = {count}").replace("area = 60", f"area = 60\ncount = {count - 1}")


def test_the_data_does_not_grow_with_the_bridge(tmp_path):
    shorter, longer = (exported(tmp_path, of_spans(count))[1] for count in (150, 600))
    assert len(longer["data"]) < min(1.1 * len(shorter["data"]), 450_000)
    assert longer["partial"] and not exported(tmp_path, SMALL)[1]["partial"]


def test_no_position_of_the_analysis_is_searched_for_again(tmp_path, monkeypatch):
    results, asked = analyse(reportgen.load(project(tmp_path))), []
    envelopes = results.intact.system.effects.envelopes
    usual = envelopes.placements
    monkeypatch.setattr(envelopes, "placements", lambda *own: asked.append(own) or usual(*own))
    listed = json.loads(explorer_context(results, Words())["data"])["sections"]
    searched = sum(len(sections) for traffic, sections in asked if traffic.name == "Van")
    assert searched <= 2 * sum(map(len, listed.values())) - 6


def test_a_long_bridge_offers_its_governing_sections(tmp_path):
    results, context = exported(tmp_path, of_spans(150))
    data, peaks = json.loads(context["data"]), results.intact.system.traffic["Van"].peaks
    assert set(data["loads"][1]["worst"]) == {"M", "V", "w", "R"}
    for effect, (index, is_minimum) in data["loads"][1]["worst"].items():
        assert data["sections"][effect][index]["x"] == peaks[effect, -1 if is_minimum else 1].x
