"""Small projects on disk, and the command line in a process of its own."""

import os
import subprocess
import sys
from pathlib import Path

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
