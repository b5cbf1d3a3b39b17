"""Against PyCBA, which steps a vehicle along the bridge and solves the beam at every step."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pycba

import reportgen
from benchmarks import inputs
from benchmarks.timing import Row, best

STEP = 0.05


def stepped(spans: int) -> Any:
    beam = pycba.BeamAnalysis([inputs.SPAN] * spans, inputs.RIGIDITY, [inputs.STIFFNESS, 0] * (spans + 1))
    vehicle = pycba.Vehicle(np.array(inputs.SPACINGS), np.array(inputs.AXLES))
    return pycba.BridgeAnalysis(beam, vehicle).run_vehicle(STEP)


def against_the_peer(folder: Path, spans: int, target: int) -> Iterator[Row]:
    project = reportgen.load(inputs.write_bridge(folder, spans, inputs.VEHICLE))
    envelopes: list[Any] = []
    theirs = best(lambda: envelopes.append(stepped(spans)), 3 if spans < 10 else 1)
    ours = best(lambda: reportgen.analyse(project), 30)
    measured = f"{ours * 1e3:.0f} ms against {theirs:.1f} s: {theirs / ours:.0f} times"
    yield Row(f"`analyse` against PyCBA, {spans} spans", measured, f"{target} times", theirs / ours >= target)

    # The bridge is symmetric, so one direction of travel finds the same peaks as both.
    peaks, envelope = reportgen.analyse(project).to_dict()["traffic"]["Cart"]["extremes"], envelopes[0]
    shear = max(envelope.Vmax.max(), -envelope.Vmin.min())
    pairs = [("M", "max", envelope.Mmax.max()), ("M", "min", envelope.Mmin.min()), ("V", "max", shear)]
    shortfalls = {f"{effect} {sense}": 1 - found / peaks[effect][sense]["value"] for effect, sense, found in pairs}
    measured = ", ".join(f"{name} {100 * share:.3f} %" for name, share in shortfalls.items())
    agrees = all(-1e-6 <= share <= 0.01 for share in shortfalls.values())
    yield Row(f"PyCBA's peaks below ours, {spans} spans", measured, "0 to 1 %", agrees)
