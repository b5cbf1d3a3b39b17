"""Small projects that statics can solve, as mappings."""

import reportgen

WATER = {"unit_weight": 10}
PINNED, NONE = {"type": "pinned"}, {"type": "none"}
PONTOON = {"type": "pontoon", "along": 4, "across": 5, "weight": 60, "depth": 2}  # λ = 1/200, and T = 0.3 unloaded
DECK = {"name": "Deck", "loads": [{"type": "udl", "value": 10}]}
AXLE = {"name": "Axle", "axles": [100]}
SERVICE = {"name": "S", "factors": {"Deck": 1, "Axle": 1}}
ULTIMATE = {"name": "U", "limit_state": "ultimate", "factors": {"Deck": [1.35, 0.9], "Axle": 1.5}}


def results(supports, spans=None, beam=None, **tables):
    """Spans of 10 m under a deck of 10 kN/m and one axle of 100 kN, unless the tables say otherwise."""
    given = {
        "water": WATER,
        "beam": {"EI": 1e5, "length": 10} | (beam or {}),
        "spans": spans or [{"count": len(supports) - 1}],
        "supports": supports,
        "cases": [DECK],
        "traffic": [AXLE],
        "combinations": [SERVICE, ULTIMATE],
        "report": {"influence_lines": []},
    }
    found = reportgen.analyse(reportgen.load(given | tables)).to_dict()
    wrong = [own["name"] for own in found["checks"] if own["kind"] == "verification" and not own["passed"]]
    assert not wrong, wrong
    return found


def check(found, topic, scenario=None):
    return next(own for own in found["checks"] if own.get("topic") == topic and own["scenario"] == scenario)


def figures(found, topic, scenario=None):
    own = check(found, topic, scenario)
    return own["value"], own["limit"], own["utilisation"]


def failed(found):
    return sorted({own["topic"] for own in found["checks"] if own["passed"] is False})
