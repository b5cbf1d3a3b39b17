"""Bridges that between them have every kind of support and of traffic."""

from tests.publish.samples import SMALL

MIXED = """
spans = [{ length = 9.5 }, { length = 12, EI = 9e5 }, { length = 7.25 }, { length = 11 }, { length = 3 }]
supports = [
  { type = "fixed" },
  { type = "pontoon", area = 70, hinge = true },
  { type = "column", E = 3e7, area = 0.3, height = 6, I = 0.01 },
  { type = "spring", stiffness = 4000, joint_stiffness = 2e5 },
  { type = "pinned" },
  { type = "none" },
]
traffic = [
  { name = "Lorry", axles = [50, 120, 90], spacings = [3.3, 1.4], impact = 1.2 },
  { name = "Trailer", axles = [40, 110, 110], spacings = [3, [2, 8]], udl = 6, relieving_axles = false },
  { name = "Tracks", track = { weight = 300, length = 4.2 }, convoy_gap = 9 },
  { name = "=Crowd </script><b>", udl = 11 },
  { name = "Highway", model = "HL-93" },
]

[document]
title = "A title that is long enough to need more than one line on a phone"

[beam]
EI = 1.5e6
"""
BRIDGES = {
    "small": SMALL,
    "german": SMALL.replace("[document]", '[document]\nlanguage = "de"'),
    "long": SMALL.replace("count = 2", "count = 90").replace("area = 60", "area = 60\ncount = 89"),
    "mixed": MIXED,
}
