"""The old envelopes, dashed, over the new ones."""

from dataclasses import dataclass
from math import inf
from typing import get_args

import numpy as np
from markupsafe import Markup

from reportgen.engine.arrays import Floats
from reportgen.model.bridge import Bridge, Hull, Span, SpanHull, Support, SupportKind
from reportgen.model.dimensions import FORCE, LENGTH, MOMENT
from reportgen.model.message import Message
from reportgen.publish.diff.inputs import counted_out
from reportgen.publish.diff.revision import MALFORMED, Revision, not_results
from reportgen.publish.outline import Json, Outline, Subject, Value
from reportgen.publish.outline.governing import EXTREME_OF
from reportgen.publish.outline.measures import DEGREES, Measure
from reportgen.report.figures.along import Plot
from reportgen.report.figures.series import Band, Curve, Diagram, Mark, Series
from reportgen.report.style import Style

MOST_FIGURES = 30
_SAME = 1e-6  # curves that differ by a smaller share of their size would be drawn on top of each other
_LEAST_MARKED = 1e-4  # of the largest peak


@dataclass(frozen=True)
class _Drawn:
    name: str  # among the governing values
    part: str | None  # the key of the results that holds its fields
    key: str
    title: Message
    measure: Measure
    downward: bool = False


_DRAWN = (
    _Drawn("M", None, "M", Message("Bending moment"), MOMENT, downward=True),
    _Drawn("V", None, "V", Message("Shear force"), FORCE),
    _Drawn("w", None, "w", Message("Vertical movement"), LENGTH, downward=True),
    _Drawn("heel", "twist", "heel", Message("Heel"), DEGREES),
    _Drawn("M in plan", "plan", "M", Message("Bending moment in plan"), MOMENT, downward=True),
)


@dataclass(frozen=True)
class _Trace:
    """The greatest and the least of one effect, each as x and values. For a load case the two are the same."""

    curves: list[tuple[Floats, Floats]]
    peaks: list[Value]
    is_envelope: bool


Traces = dict[_Drawn, _Trace]


def overlays(old: Revision, new: Revision) -> tuple[list[tuple[Markup, Markup]], int]:
    """A title and a figure for each subject that both revisions have and that differs; and how many were left out."""
    style, (before, old_bridge), (after, new_bridge) = Style(new.outline.units, new.language), _read(old), _read(new)
    bridge = max(new_bridge, old_bridge, key=lambda own: own.length)
    changed = [subject for subject in after if subject in before and _differ(before[subject], after[subject])]
    changed.sort(key=lambda subject: (subject.scenario is not None, subject.kind == "cases"))
    figures = []
    for subject in changed[:MOST_FIGURES]:
        both = [drawn for drawn in after[subject] if drawn in before[subject]]
        diagrams = [_diagram(style, drawn, before[subject][drawn], after[subject][drawn]) for drawn in both]
        title = style.words(subject.label)
        figures.append((title, Plot(style, bridge, diagrams).canvas().svg(title.striptags())))
    return figures, len(changed) - len(figures)


def _read(revision: Revision) -> tuple[dict[Subject, Traces], Bridge]:
    outline = revision.outline
    members: dict[Subject, list[Json]] = {}
    for subject, found in outline.subjects():
        members.setdefault(subject, []).append(found)
    try:
        traces = {
            subject: {drawn: trace for drawn in _DRAWN if (trace := _trace(outline, subject, results, drawn))}
            for subject, results in members.items()
        }
        return traces, _sketched(revision)
    except MALFORMED:
        raise not_results(revision.path) from None


def _trace(outline: Outline, subject: Subject, members: list[Json], drawn: _Drawn) -> _Trace | None:
    parts: list[Json] = [found[drawn.part] for found in members if found.get(drawn.part)] if drawn.part else members
    if not parts:
        return None
    stations: Floats = np.array(outline.measures.stations, dtype=np.float64).ravel() * outline.measures.scale(LENGTH)
    governing = [outline.governing[subject][f"{sense} {drawn.name}"] for sense in EXTREME_OF]
    peaks = [peak for peak in governing if peak.x is not None]
    is_envelope, curves = "max" in parts[0] or len(parts) > 1, []
    for sense, bound, own in zip(EXTREME_OF, (np.max, np.min), governing, strict=True):
        grids = np.array([part.get(sense, part)[drawn.key] for part in parts], dtype=np.float64)
        x, values = stations, bound(grids, axis=0).reshape(stations.shape)
        values = values * outline.measures.scale(drawn.measure) * bool(peaks)  # without a peak, all is rounding
        for peak in [own] if is_envelope else governing:
            if peak.x is not None and np.abs(x - peak.x).min() > _SAME * x[-1]:
                index = np.searchsorted(x, peak.x)
                x, values = np.insert(x, index, peak.x), np.insert(values, index, peak.number)
        curves.append((x, values))
    return _Trace(curves, peaks, is_envelope)


def _differ(old: Traces, new: Traces) -> bool:
    both = [drawn for drawn in new if drawn in old]
    arrays = [[array for drawn in both for curve in side[drawn].curves for array in curve] for side in (old, new)]
    return any(
        a.shape != b.shape or np.abs(a - b).max() > _SAME * np.abs(a).max() for a, b in zip(*arrays, strict=True)
    )


def _diagram(style: Style, drawn: _Drawn, old: _Trace, new: _Trace) -> Diagram:
    _ = style.words
    series: list[Series] = []
    for trace in (new, old):
        (x, greatest), (x_least, least) = trace.curves
        band = Band(x, greatest, least, secondary=trace is old, x_least=x_least)
        series.append(band if trace.is_envelope else Curve(x, greatest, filled=trace is new, secondary=trace is old))
    size = max((abs(peak.number) for peak in new.peaks + old.peaks), default=0.0)
    for trace in (new, old):
        for peak in trace.peaks:
            if peak.x is not None and abs(peak.number) > _LEAST_MARKED * size:
                value = _.number(peak.number, 4, zeros=True)
                series.append(Mark(peak.x, peak.number, value if trace is new else _("was {value}", value=value)))
    unit = drawn.measure if isinstance(drawn.measure, str) else style.unit(drawn.measure)
    return Diagram(_("{symbol} in {unit}", symbol=drawn.title, unit=unit), series, drawn.downward)


def _sketched(revision: Revision) -> Bridge:
    """A bridge with the right lengths and kinds of span and support, to draw under the plots. It is not to analyse."""
    measures, given = revision.outline.measures, revision.input
    lengths = np.diff(measures.supports) * measures.scale(LENGTH)
    own = [given.get("beam", {}) | span for span in counted_out(given["spans"])]
    spans = [
        Span(length, 1.0, hull=SpanHull(1.0, 1.0) if "hull_width" in span else None, foundation="foundation" in span)
        for length, span in zip(lengths.tolist(), own, strict=True)
    ]
    supports = []
    for support, _ in zip(counted_out(given["supports"]), measures.supports, strict=True):
        kind = support["type"]
        if kind not in get_args(SupportKind):
            raise ValueError(f"there is no support of the type {kind}")
        supports.append(
            Support(
                kind,
                {"none": inf, "pinned": 0.0, "fixed": 0.0}.get(kind, 1.0),
                0.0 if kind == "fixed" else inf,
                inf if support.get("hinge") else float("joint_stiffness" in support),
                hull=Hull(1.0) if kind == "pontoon" else None,
            )
        )
    return Bridge(tuple(spans), tuple(supports))
