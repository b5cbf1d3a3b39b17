"""The old envelopes, dashed, over the new ones."""

from dataclasses import dataclass

import numpy as np
from markupsafe import Markup

from reportgen.engine.arrays import Floats
from reportgen.model.dimensions import LENGTH
from reportgen.model.project import Effect
from reportgen.publish.diff.inputs import counted_out
from reportgen.publish.diff.revision import MALFORMED, Revision, not_results
from reportgen.publish.outline import DIMENSIONS, Json
from reportgen.report.figures.canvas import DASHED, GREY, INK, TINT, Canvas
from reportgen.report.figures.plot import Axis, Panel
from reportgen.report.fonts import Fonts
from reportgen.report.words import Words

TITLES: dict[Effect, str] = {
    "M": "Bending moment <i>M</i> in {}, sagging positive and drawn downward",
    "V": "Shear force <i>V</i> in {}, positive drawn upward",
    "w": "Deflection <i>w</i> in {}, positive downward",
}
HEIGHT = 64.0
MOST_FIGURES = 30
_SENSES = ("max", "min")
_SAME = 1e-6


@dataclass(frozen=True)
class Trace:
    """One effect of one subject in one revision: a load case's curve, or an envelope's two."""

    curves: list[tuple[Floats, Floats]]
    peaks: list[tuple[float, float]]


def overlays(old: Revision, new: Revision) -> tuple[list[tuple[str, Markup]], int]:
    """A figure for each subject that both revisions have and that differs, and the number that were left out."""
    before, after = _traces(old), _traces(new)
    changed = [subject for subject in after if subject in before and _differ(before[subject], after[subject])]
    changed.sort(key=lambda subject: (", scenario “" in subject, subject.startswith("Load case")))
    figures = [(subject, _figure(new, before[subject], after[subject], subject)) for subject in changed[:MOST_FIGURES]]
    return figures, len(changed) - len(figures)


def _traces(revision: Revision) -> dict[str, dict[Effect, Trace]]:
    try:
        return {
            subject: {effect: _trace(revision, subject, found, effect) for effect in TITLES}
            for subject, found in revision.outline.subjects()
        }
    except MALFORMED:
        raise not_results(revision.path) from None


def _stations(revision: Revision) -> Floats:
    stations: Floats = np.array(revision.outline.results["stations"], dtype=float)
    return stations * revision.outline.scale(LENGTH)


def _trace(revision: Revision, subject: str, found: Json, effect: Effect) -> Trace:
    outline, stations = revision.outline, _stations(revision)
    governing = [outline.governing[subject][f"{sense} {effect}"] for sense in _SENSES]
    peaks = [(peak.x, peak.number) for peak in governing if peak.x is not None]
    is_envelope, curves = "max" in found, []
    for fields, own in zip([found[s] for s in _SENSES] if is_envelope else [found], governing, strict=False):
        x = stations.ravel()
        values = (
            np.array(fields[effect], dtype=float).reshape(x.shape) * outline.scale(DIMENSIONS[effect]) * bool(peaks)
        )
        for peak in [own] if is_envelope else governing:
            if peak.x is not None and np.abs(x - peak.x).min() > _SAME * x[-1]:
                index = np.searchsorted(x, peak.x)
                x, values = np.insert(x, index, peak.x), np.insert(values, index, peak.number)
        curves.append((x, values))
    return Trace(curves, peaks)


def _differ(old: dict[Effect, Trace], new: dict[Effect, Trace]) -> bool:
    arrays = [[array for own in side.values() for curve in own.curves for array in curve] for side in (old, new)]
    return any(
        a.shape != b.shape or np.abs(a - b).max() > _SAME * np.abs(a).max() for a, b in zip(*arrays, strict=True)
    )


def _figure(revision: Revision, old: dict[Effect, Trace], new: dict[Effect, Trace], subject: str) -> Markup:
    canvas, units, stations = Canvas(Fonts()), revision.outline.units, _stations(revision)
    length = max(float(side["M"].curves[0][0][-1]) for side in (old, new))
    nodes = zip(counted_out(revision.input["supports"]), [*stations[:, 0], stations[-1, -1]], strict=False)
    supports = [(r, float(x)) for r, (support, x) in enumerate(nodes) if support.get("type") != "none"]
    axis = Axis(canvas, Words(), 0.0, length, supports)
    for effect, title in TITLES.items():
        every = np.concatenate([values for side in (old, new) for _, values in side[effect].curves])
        extremes = [*every[[every.argmin(), every.argmax()]], *(v for s in (old, new) for _, v in s[effect].peaks)]
        heading, top = Markup(title).format(units.label(*DIMENSIONS[effect])), max(canvas.bottom, 0.0) + 34
        panel = Panel(axis, top, HEIGHT if any(extremes) else 6.0, min(extremes), max(extremes), effect != "V", heading)
        if not panel.is_empty:
            _draw(panel, old[effect], new[effect])
        panel.baseline()
        for trace, prefix, colour in ((new[effect], "", INK), (old[effect], "was ", GREY)):
            for x, value in trace.peaks:
                if abs(value) > 1e-4 * panel.size:
                    panel.mark(x, value, Markup(prefix) + panel.value_text(value), colour=colour)
    axis.rule(canvas.bottom + 6, Markup("<i>x</i> in {}").format(units.length))
    return canvas.svg(f"{subject}, old and new")


def _draw(panel: Panel, old: Trace, new: Trace) -> None:
    if len(new.curves) == 1:
        panel.fill(*new.curves[0])
    else:
        upper, lower = (panel.points(*curve) for curve in new.curves)
        panel.canvas.path(np.vstack([upper, lower[::-1]]), None, fill=TINT)
    for curve in new.curves:
        panel.curve(*curve)
    for curve in old.curves:
        panel.curve(*curve, INK, 0.7, DASHED)
