"""What explorer.html is rendered with: its words in the report's language, and its data."""

from typing import Any

from jinja2.utils import htmlsafe_json_dumps
from markupsafe import Markup

from reportgen.model.traffic import Alternative, Traffic
from reportgen.publish.explorer.data import explorer_data
from reportgen.publish.outline import Json
from reportgen.report.figures.lines import DRAWN_DOWNWARD
from reportgen.report.words import Words
from reportgen.results import Results


def explorer_context(results: Results, words: Words, data: Json | None = None) -> dict[str, Any]:
    """`data` is what `explorer_data` gave for these results, if that is at hand."""
    _, units = words, results.project.units
    data = (data or explorer_data(results)) | {
        "point": words.point,
        "units": {"force": units.force, "length": units.length},
        "ordinateUnits": {"M": units.length, "V": "", "w": units.label(-1, 1), "R": ""},
        "downward": DRAWN_DOWNWARD,
        "words": _script_words(words),
    }
    loads = [("0 0", _("Unit load, 1 {unit}", unit=units.force))]
    for index, traffic in enumerate(results.project.traffic, start=1):
        loads += [(f"{index} {n}", _load_name(words, traffic, own)) for n, own in enumerate(traffic.alternatives)]
    return {
        "data": htmlsafe_json_dumps(data, separators=(",", ":"), allow_nan=False),
        "title": _("Explorer"),
        "lead": _(
            "Choose an effect and a section to see its influence line, then drag the load along the bridge. "
            "The values are those of this load alone, on the centre line of the intact bridge."
        ),
        "partial": data["partial"]
        and _("Sections are offered in the stretches that matter most. The sums take in the whole bridge."),
        "effects": [
            ("M", _("Bending moment")),
            ("V", _("Shear force")),
            ("w", _("Deflection")),
            *([("R", _("Reaction"))] if data["sections"]["R"] else []),
        ],
        "loads": loads,
        "length": units.length,
        "labels": {
            "effect": _("Effect"),
            "section": _("Section"),
            "load": _("Load"),
            "position": _("Front of the load"),
            "turn": _("Turn round"),
            "governing": _("Governing position"),
            "maximum": _("Maximum here"),
            "minimum": _("Minimum here"),
            "worst": _("Worst on the bridge"),
            "link": _("Link to this view"),
            "drawing": _("The loaded bridge above its influence line"),
            "terms": _("The terms of the sum"),
            "where": _("`x` in {unit}", unit=units.length),
            "amount": _("`P` or `q`"),
            "ordinate": _("`η` or area `Ω`"),
            "factor": _("Factor `f`"),
            "product": _("Product"),
        },
    }


def _load_name(words: Words, traffic: Traffic, alternative: Alternative) -> Markup:
    if len(traffic.alternatives) > 1 and alternative.label:
        return Markup("{}: {}").format(traffic.name, words.plain(alternative.label))
    return Markup("{}").format(traffic.name)


def _script_words(_: Words) -> dict[str, str]:
    """Plain text. The script fills in the fields that are handed back here as they stand."""
    return {
        "inSpan": _("span {span}", span="{span}").striptags(),
        "atSupport": _("support {support}", support="{support}").striptags(),
        "leftOf": _("just left of support {support}", support="{support}").striptags(),
        "rightOf": _("just right of support {support}", support="{support}").striptags(),
        "line": _("Influence line η").striptags(),
        "lineIn": _("Influence line η in {unit}", unit="{unit}").striptags(),
        "upward": _("{name}, positive upward", name="{name}").striptags(),
        "downward": _("{name}, positive downward", name="{name}").striptags(),
        "ruler": _("x in {unit}", unit="{unit}").striptags(),
        "zero": _("This line is zero everywhere.").striptags(),
        "shape": _("Deflection in {unit}, drawn exaggerated", unit="{unit}").striptags(),
        "shown": _("The stretch from {start} to {end} is shown.", start="{start}", end="{end}").striptags(),
        "confined": _("This load stays between {start} and {end}.", start="{start}", end="{end}").striptags(),
        "near": _(
            "This position governs at x = {x}, the nearest section that was searched. It may not be the worst here.",
            x="{x}",
        ).striptags(),
        "noneNear": _(
            "No position gives a value of that sign at x = {x}, the nearest section that was searched.", x="{x}"
        ).striptags(),
        "maximum": _("This position gives the maximum at this section.").striptags(),
        "minimum": _("This position gives the minimum at this section.").striptags(),
        "none": _("No position of this load gives a value of that sign at this section.").striptags(),
        "alone": _("The vehicle alone; a governing position adds any lane load or convoy.").striptags(),
        "axle": _("Point load").striptags(),
        "relieving": _("Relieving, not counted").striptags(),
        "track": _("Track").striptags(),
        "lane": _("Lane load").striptags(),
    }
