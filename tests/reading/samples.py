"""Texts and workbooks that the tests of reading share."""

import io
from collections.abc import Callable

import openpyxl
import pytest

from reportgen.model.errors import ProjectError

PINNED = '{ type = "pinned" }'


def bridge(middle: str = PINNED, left: str = PINNED, right: str = PINNED) -> str:
    """Spans of 10 and 20 on three supports, in two lines that further keys or tables may follow."""
    spans = "{ length = 10, EI = 5000 }, { length = 20, EI = 5000 }"
    return f"spans = [{spans}]\nsupports = [{left}, {middle}, {right}]\n"


def case(*loads: str, name: str = "A") -> str:
    return f'[[cases]]\nname = "{name}"\nloads = [{", ".join("{ " + load + " }" for load in loads)}]\n'


def traffic(*keys: str, name: str = "T") -> str:
    return "\n".join(["[[traffic]]", f'name = "{name}"', *keys, ""])


def workbook(sheets: dict[str, list[list[object]]], merge: str = "") -> bytes:
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        if merge:
            sheet.merge_cells(merge)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def refusal(action: Callable[..., object], *arguments: object) -> ProjectError:
    with pytest.raises(ProjectError) as caught:
        action(*arguments)
    return caught.value


EVERYTHING = """\
format = 1

[document]
title = "Brücke über die Süderelbe"
date = 2025-03-14

[units]
force = "kN"

[water]
density = 1025

[beam]
E = "210 GPa"
I = 0.0126
moment_resistance = [900, 700]

[[spans]]
length = 12.5
count = 3

[[supports]]
type = "column"
E = 3.3e7
area = 1.2
height = 9

[[supports]]
type = "pontoon"
area = "84 m²"
weight = 190
depth = 2
hinge = true

[[supports]]
type = "spring"
stiffness = 1250.5

[[supports]]
type = "fixed"

[[cases]]
name = "Dead"
loads = [
  { type = "udl", value = [1, 2.5], from = 3, to = 30 },
  { type = "point", value = 20, span = 3, x = 6 },
  { type = "moment", value = 15, support = 2 },
  { type = "settlement", value = 0.02, support = 0 },
  { type = "temperature", value = 15, depth = 1.2, expansion = 1.2e-5 },
]

[[cases]]
name = "Ebb"
loads = [{ type = "water_level", value = -0.8 }]

[[traffic]]
name = "Truck"
axles = [35, 145, 145]
spacings = [4.3, [4.3, 9.0]]

[[traffic]]
name = "Tank"
track = { weight = 534, length = 4.27 }
convoy_gap = 30.5

[[traffic]]
name = "Road"
model = "LM1"
carriageway = 7.5
alpha_q = [1.3, 1.2]

[[combinations]]
name = "Service"
factors = { Dead = [1.1, 1], Truck = 1, Tank = 1, Road = 1 }
one_of = [["Truck", "Tank", "Road"]]
limits = { gradient = "8 %" }

[[combinations]]
name = "Strength"
limit_state = "ultimate"
factors = { Dead = 1.35, Ebb = 1 }

[limits]
freeboard = 0.3

[[scenarios]]
name = "Lost"
supports = { 2 = { type = "none" } }
combinations = ["Service"]

[report]
influence_lines = ["M1", "V@18.5"]
methods = ["ritter"]
span = 2
"""

AFLOAT = """\
heel = { load_height = 1.2 }
water = { depth = 5, level_under = ["Deck"] }
dynamics = { mass = { Deck = 1 }, modes = 4, avoid = [[1.6, 2.4]] }
rating = { traffic = ["Tank"] }
limits = { span_deflection = "l/400", keel_clearance = 0.5, heel = 5, metacentric_height = 0.15, drift = 0.2 }

[beam]
E = 2e8
I = 0.01
G = 8e7
J = 0.004
I_plan = 0.05
weight = 4
W = 0.02
strength = 300000

[[spans]]
length = 12
I_end = 0.02
haunch = "parabolic"
shear_area = 0.01
drop = 0.5

[[spans]]
length = 10
hull_width = 4
hull_depth = 1.5
hull_weight = 12
hull_added_weight = 30
count = 2

[[supports]]
type = "pinned"
holds_down = false
bearing_spacing = 2

[[supports]]
type = "pontoon"
along = 4
across = 10
depth = 2
weight = 90
hinge = true
rotation_limit = 5
joint_shear_resistance = 900
lateral_stiffness = 450
plan_hinge = true

[[supports]]
type = "none"

[[supports]]
type = "pontoon"
along = 4
across = 12
depth = 2
weight = 100
water_depth = 3
lateral_stiffness = 450

[[cases]]
name = "Deck"
loads = [{ type = "self_weight" }, { type = "udl", pressure = 2, width = 3, offset = -0.5 }]

[[cases]]
name = "Storm"
loads = [{ type = "wind", pressure = 0.8, exposed = 2, height = 1 }, { type = "current", speed = 2, drag = 1.1 }]

[[traffic]]
name = "Tank"
model = "MLC 30 tracked"
offset = 0.5
from = 1
to = 30
direction = "left"

[[combinations]]
name = "Service"
factors = { Deck = 1, Storm = [1, -1], Tank = 1 }

[[combinations]]
name = "Strength"
limit_state = "ultimate"
factors = { Deck = 1.35, Tank = 1.35 }

[[scenarios]]
name = "Leak"
each_floating_span = { flooded = 0.95 }
supports = { 1 = { flooded = 0.25, mooring_lost = true } }
"""
