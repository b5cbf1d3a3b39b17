"""Ritter: how each span is held by its neighbours, as elasticity measures and fixed points."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.methods.limits import limits, many_digits, out_of_reach
from reportgen.methods.ritter.held_spans import HeldSpans
from reportgen.methods.ritter.unit_loads import UnitLoad, unit_loads
from reportgen.methods.simple_beams import SimpleBeams
from reportgen.model.bridge import Bridge
from reportgen.model.loads import LoadCase
from reportgen.model.message import Message


@dataclass(frozen=True)
class RitterCase:
    """Arrays have a row for each span."""

    load_terms: Floats  # A₀, B₀, α₀, β₀
    own_moments: Floats  # under the span's own load alone
    end_moments: Floats


@dataclass(frozen=True)
class Ritter:
    """Arrays have a row for each span. `worked` is None if no span is supported at both ends."""

    left: Floats  # v₁₁, v₁₂, ε₁₁, ε₁₂
    right: Floats  # v₂₂, v₂₁, ε₂₂, ε₂₁
    fixed_points: Floats  # a, b
    cases: dict[str, RitterCase]
    worked: int | None
    unit_loads: list[UnitLoad]


def solve_ritter(bridge: Bridge, cases: Sequence[LoadCase], wanted_span: int | None = None) -> Ritter | Message:
    if reason := out_of_reach(bridge, len(cases)):
        return reason
    with many_digits():
        held = HeldSpans(bridge)
        worked = _span_to_work(held, wanted_span)
        return Ritter(
            limits(abutment.measures for abutment in held.from_left),
            limits(abutment.measures for abutment in held.from_right[::-1]),
            np.array([span.fixed_points for span in held.spans]),
            {case.name: _solve_case(held, SimpleBeams(bridge, case.loads)) for case in cases},
            worked,
            [] if worked is None else unit_loads(bridge, held, worked),
        )


def _solve_case(held: HeldSpans, simple: SimpleBeams) -> RitterCase:
    terms = simple.precise_terms()
    own = held.own_moments(terms)
    return RitterCase(simple.terms.T, limits(own), limits(held.all_moments(terms, own)) + simple.steps)


def _span_to_work(held: HeldSpans, wanted: int | None) -> int | None:
    """The one asked for, or the nearest that will do. Unasked, one near the middle with the fewest pinned ends."""

    def rank(index: int) -> tuple[int, float]:
        if wanted is not None:
            return 0, abs(index - wanted)
        span = held.spans[index]
        return span.left.abutment.gives_way + span.right.abutment.gives_way, abs(index - (len(held.spans) - 1) / 2)

    return min((index for index, span in enumerate(held.spans) if span.supported), key=rank, default=None)
