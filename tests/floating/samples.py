"""Small floating bridges as mappings, and their chapters as text."""

import reportgen
from reportgen.analysis import analyse
from reportgen.report.blocks import Drawing, Heading, Step, Table, Text
from reportgen.report.compose import compose
from reportgen.report.notation import plain
from tests.report.test_symbols import symbol_faults
from tests.reports import check_labels, html_of

CHAPTERS = ("heel", "plan", "rating")
BANK = {"type": "pinned"}
PONTOON = {"type": "pontoon", "along": 4, "across": 10, "depth": 2, "weight": 80}
FLOAT = {"length": 10, "hull_width": 6, "hull_depth": 1.5, "hull_weight": 12}
DECK = {"name": "Deck", "loads": [{"type": "udl", "value": 5}]}
WIND = {"name": "Wind", "loads": [{"type": "wind", "pressure": 0.8, "exposed": 2, "height": 1}]}
CURRENT = {"name": "Current", "loads": [{"type": "current", "speed": 2, "drag": 1.2}]}
AXLE = {"name": "Axle", "axles": [100]}
HEEL = {"heel": {"load_height": 1}, "traffic": [AXLE | {"offset": 1}]}
RATED = {"rating": {"traffic": ["Axle"]}}


def project(beam=None, pontoon=None, bank=None, **keys):
    """One pontoon between two banks. The spans are hinged over it, so statics alone gives its reaction."""
    cases, traffic = keys.pop("cases", [DECK]), keys.pop("traffic", [AXLE])
    names = [own["name"] for own in (*cases, *traffic)]
    return {
        "water": {"unit_weight": 10},
        "beam": {"EI": 1e6} | ({"GJ": 2e4} if "heel" in keys else {}) | (beam or {}),
        "spans": [{"length": 10, "count": 2}],
        "supports": [BANK | (bank or {}), PONTOON | {"hinge": True} | (pontoon or {}), BANK | (bank or {})],
        "cases": cases,
        "traffic": traffic,
        "combinations": [
            {"name": "Service", "factors": dict.fromkeys(names, 1)},
            {"name": "Strength", "limit_state": "ultimate", "factors": dict.fromkeys(names, 1.5)},
        ],
        "report": {"influence_lines": []},
    } | keys


def raft(**keys):
    return project(**{"spans": [FLOAT], "supports": [{"type": "none"}] * 2} | keys)


def moored(pontoon=None, beam=None, **keys):
    beam, pontoon = {"EI_plan": 1e6} | (beam or {}), {"lateral_stiffness": 500, "plan_hinge": True} | (pontoon or {})
    return project(beam, pontoon, **{"cases": [DECK, CURRENT, WIND]} | keys)


def results_of(mapping):
    return analyse(reportgen.load(mapping))


class Written:
    """A report whose steps all hold, whose links all lead somewhere, and whose symbols are all listed."""

    def __init__(self, mapping):
        report = compose(results_of(mapping))
        self.page, self.results, self.html = report.page, report.page.results, html_of(report)
        assert not self.page.audit.failures and not symbol_faults(self.page)
        for key in CHAPTERS:
            for drawing in self.blocks(key, Drawing):
                check_labels(drawing.canvas)

    def blocks(self, key, kind):
        return [b for chapter in self.page.chapters if chapter.id == key for b in chapter.blocks if isinstance(b, kind)]

    def text(self, key):
        return " ".join(plain(block.html) for block in self.blocks(key, Text))

    def titles(self, key):
        return [plain(block.title) for block in self.blocks(key, Heading)]

    def steps(self, key):
        """The first value of each symbol."""
        return {plain(step.working.symbol): step.working.value for step in reversed(self.blocks(key, Step))}

    def rows(self, key, caption):
        table = next(table for table in self.blocks(key, Table) if plain(table.caption).startswith(caption))
        return [[plain(cell.html) for cell in row.cells] for row in (*table.grid.rows, *table.grid.foot)]
