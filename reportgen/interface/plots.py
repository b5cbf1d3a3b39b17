"""The report's plots, chosen by name."""

from functools import partial
from io import BytesIO

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from reportgen.checks.check import ordinary_ordinate
from reportgen.engine.influence import InfluenceLine
from reportgen.engine.solution import ALONG
from reportgen.model.project import Effect
from reportgen.reading.report_options import line_request
from reportgen.reading.schema.values import Context
from reportgen.reading.wording import Refused, listed
from reportgen.report.chapters.case_tables import zeros
from reportgen.report.figures.along import Plot
from reportgen.report.figures.diagrams import case_diagrams, envelope_diagrams
from reportgen.report.figures.lines import line_plot
from reportgen.report.style import Style
from reportgen.results import Results

ZERO = 1e-11  # of an ordinary ordinate: a line below it is rounding


def figure(results: Results, effect: str, name: str | None, ax: Axes | None) -> Figure:
    if not isinstance(effect, str) or not isinstance(name, str | None):
        raise TypeError('plot takes text, as in plot("M", "Service") or plot("M2")')
    if not isinstance(ax, Axes | None):
        raise TypeError(f"ax takes one matplotlib Axes, but got {type(ax).__name__}")
    style = Style(results.project.units, results.project.document.language)
    drawn = (_line(results, style, effect) if name is None else _effect(results, style, effect, name)).figure(ax)
    if ax is None:
        # A notebook shows a bare Figure only once pyplot has been imported.
        vars(drawn)["_repr_png_"] = partial(_png, drawn)
    return drawn


def _png(drawn: Figure) -> bytes:
    drawn.savefig(picture := BytesIO(), format="png", dpi=120)
    return picture.getvalue()


def _effects(results: Results) -> list[Effect]:
    return [*ALONG, "R", "p"] if results.intact.system.beam.elements.k.any() else [*ALONG, "R"]


def _names(results: Results) -> list[str]:
    system = results.intact.system
    return [*(case.name for case in results.project.cases), *system.traffic, *system.combinations]


def _line(results: Results, style: Style, name: str) -> Plot:
    beam = results.intact.system.beam
    if name in _effects(results):
        raise ValueError(f'"{name}" needs the name of a case, a traffic entry or a combination. {_offered(results)}')
    try:
        request = line_request(name, beam.bridge, Context(results.project.units))
    except Refused as refusal:
        raise ValueError(f'"{name}" is no influence line: {refusal.text}. {refusal.fix}'.strip()) from None
    zero = ZERO * ordinary_ordinate(beam, request.effect, request.section.span)
    return line_plot(style, InfluenceLine(beam, request), zero)


def _effect(results: Results, style: Style, effect: str, name: str) -> Plot:
    """A combination comes first, since it may share its name with a case."""
    system, chosen = results.intact.system, [own for own in _effects(results) if own == effect]
    if not chosen:
        raise ValueError(f'"{effect}" is no effect of this bridge. Wanted {listed(_effects(results))}.')
    if envelope := system.combinations.get(name) or system.traffic.get(name):
        return envelope_diagrams(style, system.beam, envelope, effects=chosen)
    for case in results.project.cases:
        if case.name == name:
            return case_diagrams(style, system.cases[name], zeros(case, system.cases[name]), chosen)
    raise ValueError(f'There is no case, traffic entry or combination "{name}". {_offered(results)}')


def _offered(results: Results) -> str:
    return f"This project has {listed(names, 'and')}." if (names := _names(results)) else "This project has none."
