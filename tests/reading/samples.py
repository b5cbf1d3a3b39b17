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
  { type = "water_level", value = -0.8 },
  { type = "temperature", value = 15, depth = 1.2, expansion = 1.2e-5 },
]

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
