"""Settlements, water levels and temperatures as products on an influence line, by the reciprocal theorem."""

from collections.abc import Sequence

import numpy as np

from reportgen.model.dimensions import CURVATURE, LENGTH
from reportgen.model.loads import Load, Settlement, Temperature, WaterLevel
from reportgen.model.message import Message
from reportgen.report.chapters.integrals import areas, bedding_forces
from reportgen.report.chapters.sums.influence import Influence
from reportgen.report.chapters.sums.products import Product


def of_movements(line: Influence, loads: Sequence[Load]) -> list[Product]:
    forces, found = line.shape.fields["R"], []
    for load in loads:
        if isinstance(load, Settlement):
            found.append(_product("s", load.value, Message("support {r}", r=load.support), forces[load.support], ""))
        elif isinstance(load, WaterLevel):
            found += _water(line, load.value)
        elif isinstance(load, Temperature):
            spans = slice(None) if load.span is None else slice(load.span, load.span + 1)
            ends, area = line.bridge.positions[spans.start :][: 2 if spans.stop else None], -areas(line.shape, "M")
            own = float(area[spans].sum())
            row = "w″_[T]", (load.curvature,), CURVATURE, (ends[0], ends[-1]), own, load.curvature * own
            found.append(Product(*row, tabled="moments"))
    return found


def _water(line: Influence, rise: float) -> list[Product]:
    """A rise lifts the base of every pontoon, and pushes every floating span up with k times as much."""
    bridge, found = line.bridge, []
    pontoons = np.array([support.kind == "pontoon" for support in bridge.supports])
    floating = np.array([span.hull is not None for span in bridge.spans])
    if pontoons.any():
        found.append(_product("Δh", rise, Message("pontoons: `−ΣF_[y]`"), -line.shape.fields["R"][pontoons].sum()))
    if floating.any():
        place = Message("floating spans: `−Σk·Ω`")
        found.append(_product("Δh", rise, place, -bedding_forces(line.shape)[floating].sum(), "areas"))
    if (weight := dict(line.peak.weights).get("immersion")) and floating[line.peak.section.span]:
        found.append(_product("Δh", rise, Message("the rise itself"), weight, ""))
    return found


def _product(symbol: str, size: float, place: Message, on_line: float, tabled: str = "forces") -> Product:
    return Product(symbol, (size,), LENGTH, place, float(on_line), size * float(on_line), tabled=tabled)
