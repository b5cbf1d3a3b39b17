"""What the report is asked to show, above all its influence lines."""

import re

from reportgen.model.bridge import Bridge
from reportgen.model.project import Effect, LineRequest, ReportOptions
from reportgen.reading.positions import position, span_index, support_index
from reportgen.reading.problems import Problems
from reportgen.reading.quantities import LENGTH
from reportgen.reading.schema.project import ReportEntry
from reportgen.reading.schema.values import Context, quantity
from reportgen.reading.wording import Refused, shown

_EFFECTS: dict[str, Effect] = {"m": "M", "v": "V", "w": "w", "r": "R"}
_AT_SUPPORT = re.compile(r"([mvwr]) ?([0-9]{1,9}) ?([lr]?)", re.IGNORECASE | re.ASCII)
_AT_X = re.compile(r"([mvw]) ?@(.+)", re.IGNORECASE | re.ASCII)


def build_report_options(
    entry: ReportEntry | None, bridge: Bridge, context: Context, problems: Problems
) -> ReportOptions:
    if entry is None:
        return ReportOptions()
    lines: dict[str, LineRequest] = {}
    for index, name in enumerate(entry.influence_lines or ()):
        try:
            lines[name] = line_request(name, bridge, context)
        except Refused as refusal:
            problems.add(("report", "influence_lines", index), f"in {shown(name)}, {refusal.text}", refusal.fix)
    span = None
    try:
        span = None if entry.span is None else span_index(bridge, entry.span)
    except Refused as refusal:
        problems.add_refusal(("report",), refusal)
    return ReportOptions(
        influence_lines=None if entry.influence_lines is None else tuple(lines.values()),
        span=span,
        methods=tuple(dict.fromkeys(entry.methods)),
        reference_stiffness=entry.reference_stiffness,
    )


def line_request(name: str, bridge: Bridge, context: Context) -> LineRequest:
    if match := _AT_X.fullmatch(name):
        x = position(bridge, quantity(LENGTH, "any").read(match[2], context))
        return LineRequest(name, _EFFECTS[match[1].lower()], bridge.section_at(x), bridge.support_at(x))
    match = _AT_SUPPORT.fullmatch(name)
    if match is None:
        raise Refused("wanted a name like M1, V1L, V1R, w1, R1 or M@18.5")
    effect, support, side = _EFFECTS[match[1].lower()], support_index(bridge, int(match[2])), match[3].upper()
    if side and effect not in ("M", "V"):
        raise Refused("only M and V have a left and a right side", f"Write {effect}{support}.")
    if (support, side) in ((0, "L"), (len(bridge.spans), "R")):
        raise Refused(f"there is no beam on that side of support {support}", f"Write {effect}{support}.")
    return LineRequest(name, effect, bridge.beside(support, -1 if side == "L" else 1), support)
