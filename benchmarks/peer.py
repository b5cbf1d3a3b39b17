"""Against PyCBA, which steps a vehicle along the bridge and solves the beam at every step."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pycba

import reportgen
from benchmarks import inputs
from benchmarks.timing import Row, average, by_turns
from reportgen.model.project import Project

STEP = 0.05
TURN = 2.0  # seconds


def on_pontoons(folder: Path, spans: int, target: int) -> Iterator[Row]:
    def beam() -> Any:
        return pycba.BeamAnalysis([inputs.SPAN] * spans, inputs.RIGIDITY, [inputs.STIFFNESS, 0] * (spans + 1))

    path = inputs.write_bridge(folder, spans, inputs.VEHICLE)
    yield from _against_the_peer(f"{spans} spans on pontoons", path, beam, inputs.AXLES, target)
    ours = _timed(reportgen.load(inputs.write_bridge(folder, spans, inputs.VEHICLE, last=inputs.UNEVEN)))
    yield Row(f"`analyse(…).to_dict()`, {spans} spans, not symmetric", f"{ours * 1e3:.0f} ms")


def floating(folder: Path) -> Iterator[Row]:
    def beam() -> Any:
        return pycba.BeamAnalysis([inputs.FLOATING_SPAN] * 3, inputs.FLOATING_RIGIDITY, [0, 0] * 4, kf=inputs.BEDDING)

    yield from _against_the_peer(
        "3 floating spans", inputs.write_floating_beam(folder, 3), beam, inputs.FLOATING_AXLES, 100
    )


def _timed(project: Project) -> float:
    return average(lambda: reportgen.analyse(project).to_dict(), TURN)


def _against_the_peer(what: str, path: Path, beam: Callable[[], Any], axles: list[float], target: int) -> Iterator[Row]:
    project, vehicle = reportgen.load(path), pycba.Vehicle(np.array(inputs.SPACINGS), np.array(axles))
    envelopes: list[Any] = []

    def stepped() -> None:
        envelopes[:] = [pycba.BridgeAnalysis(beam(), vehicle).run_vehicle(STEP)]

    turns = 5 if len(project.bridge.spans) == 7 else 2
    ours, theirs = by_turns(lambda: _timed(project), lambda: average(stepped, TURN), turns)
    measured = f"{ours * 1e3:.0f} ms against {theirs:.1f} s: {theirs / ours:.0f} times"
    yield Row(f"`analyse(…).to_dict()` against PyCBA, {what}", measured, f"{target} times", theirs / ours >= target)

    # The bridge is symmetric, so one direction of travel finds the same peaks as both.
    peaks, envelope = reportgen.analyse(project).to_dict()["traffic"]["Cart"]["extremes"], envelopes[0]
    shear = max(envelope.Vmax.max(), -envelope.Vmin.min())
    pairs = [("M", "max", envelope.Mmax.max()), ("M", "min", envelope.Mmin.min()), ("V", "max", shear)]
    # PyCBA meshes a bedded span, which puts its moments a little off to either side, and its shear by some per cent.
    bedded = any(span.k for span in project.bridge.spans)
    pairs, least = (pairs[:2], -0.01) if bedded else (pairs, -1e-6)
    shortfalls = {f"{effect} {sense}": 1 - found / peaks[effect][sense]["value"] for effect, sense, found in pairs}
    measured = ", ".join(f"{name} {100 * share:.3f} %" for name, share in shortfalls.items())
    agrees = all(least <= share <= 0.01 for share in shortfalls.values())
    yield Row(f"PyCBA's peaks below ours, {what}", measured, "within 1 %" if bedded else "0 to 1 %", agrees)
