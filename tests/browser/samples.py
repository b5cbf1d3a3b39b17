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
AFLOAT = """
spans = [
  { length = 8, GA = 4e5, EI_end = 5e6, haunch = "parabolic" },
  { length = 41, hull_width = 8, hull_depth = 1.2, hull_weight = 9, GA = 9e5 },
  { length = 6, EI_end = 6e5 },
  { length = 9, foundation = 4000 },
]
supports = [
  { type = "fixed" }, { type = "none", hinge = true }, { type = "none" }, { type = "pinned" }, { type = "none" },
]
traffic = [
  { name = "Lorry", axles = [50, 120, 90], spacings = [3.3, 1.4], impact = 1.2 },
  { name = "One way", axles = [40, 110], spacings = [3], udl = 4, from = 11, to = 37.5, direction = "left" },
]

[beam]
EI = 1.5e6
"""
RAIL = """
spans = [{ length = 150, EI = 6400, foundation = 40000 }]
supports = [{ type = "none", count = 2 }]
traffic = [{ name = "Bogie", axles = [110, 110], spacings = [1.8] }]
"""
BRIDGES = {
    "small": SMALL,
    "german": SMALL.replace("[document]", '[document]\nlanguage = "de"'),
    "long": SMALL.replace("count = 2", "count = 90").replace("area = 60", "area = 60\ncount = 89"),
    "mixed": MIXED,
    "afloat": AFLOAT,
    "rail": RAIL,
}
