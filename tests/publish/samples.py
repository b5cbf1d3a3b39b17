"""Small projects on disk, and the command line in a process of its own."""

import os
import subprocess
import sys
import tomllib
from functools import cache
from pathlib import Path

import reportgen

SMALL = """
[document]
title = "Ferry landing"
number = "F-7"
revision = "A"

[beam]
EI = 2e6
moment_resistance = 3000

[[spans]]
length = 10
count = 2

[[supports]]
type = "pinned"

[[supports]]
type = "pontoon"
area = 60

[[supports]]
type = "pinned"

[[cases]]
name = "Deck"
loads = [{ type = "udl", value = 10 }]

[[traffic]]
name = "Van"
axles = [20, 40]
spacings = [3]

[[combinations]]
name = "Strength"
limit_state = "ultimate"
factors = { Deck = 1.35, Van = 1.5 }

[report]
influence_lines = ["M1"]
"""
FAILING = SMALL.replace("moment_resistance = 3000", "moment_resistance = 300")
MISSPELT = SMALL.replace("area = 60", "aera = 60")
EVERYTHING = """
water = { depth = 3 }
heel = { load_height = 0.8 }
beam = { EI = 1e6, GJ = 4e5, EI_plan = 2e7, moment_resistance = [3000, 60], torsion_resistance = 900 }
spans = [{ length = 10, count = 2 }, { length = 12, hull_width = 5, hull_depth = 1.2, hull_weight = 9 }]
supports = [
  { type = "pinned", holds_down = false, bearing_spacing = 6, resistance = 400 },
  { type = "pontoon", along = 4, across = 12, weight = 90, depth = 1.5, hinge = true, rotation_limit = 5 },
  { type = "pontoon", along = 4, across = 9, weight = 70, depth = 1.5, lateral_stiffness = 80, lateral_resistance = 9 },
  { type = "none" },
]
cases = [
  { name = "Deck", loads = [{ type = "udl", value = 6 }] },
  { name = "Wind", loads = [{ type = "wind", pressure = 0.8, exposed = 1 }] },
]
traffic = [{ name = "Van", axles = [60], offset = 1.5 }]
combinations = [
  { name = "Service", factors = { Deck = 1, Van = 1, Wind = [1, -1] } },
  { name = "Strength", limit_state = "ultimate", factors = { Deck = 1.35, Van = 1.5, Wind = 1.5 } },
]
limits = { freeboard = 0.2, span_deflection = 300, heel = 5, metacentric_height = 0.2, drift = 0.1, keel_clearance = 1 }
scenarios = [{ name = "Holed", each_pontoon = { flooded = 0.3 } }]
dynamics = { mass = { Deck = 1 }, modes = 2, avoid = [[0.1, 1.6]] }
rating = { traffic = ["Van"] }
"""


@cache
def everything() -> dict:
    """The results of a bridge with every feature on; it fails some checks. Copy them before changing them."""
    return reportgen.analyse(reportgen.load(tomllib.loads(EVERYTHING))).to_dict()


def project(folder: Path, text: str = SMALL) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "project.toml").write_text(text, encoding="utf-8")
    return folder


def snapshot(folder: Path) -> dict[str, bytes]:
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def command(*arguments: object, cwd: Path | None = None, **environment: str) -> subprocess.CompletedProcess[str]:
    environment = {**os.environ, "PYTHONIOENCODING": "utf-8", **environment}
    run = subprocess.run(
        [sys.executable, "-m", "reportgen", *map(str, arguments)],
        cwd=cwd,
        env=environment,
        capture_output=True,
        encoding=environment["PYTHONIOENCODING"],
        timeout=300,
    )
    assert "Traceback" not in run.stderr, run.stderr
    return run
