"""Ratios that have a notation of their own: gradients, shares, and limits such as l/400."""

import re
from typing import Annotated

from reportgen.reading import quantities
from reportgen.reading.schema.values import Context, Kind, quantity
from reportgen.reading.text import tidy
from reportgen.reading.wording import Refused, unwanted


def _proportion(value: object, context: Context) -> float:
    """A ratio, which may also be written 1:12, 1/12 or 1 in 12."""
    ratio = quantity(quantities.RATIO)
    parts = re.split(r"[:∶/]|(?<=[0-9 ])in(?=[0-9 ])", tidy(value).lower()) if isinstance(value, str) else []
    if len(parts) != 2:
        return float(ratio.read(value, context))
    try:
        part, whole = (float(ratio.read(each, context)) for each in parts)
    except Refused as refusal:
        raise unwanted(value, 'a ratio such as 0.08, "8 %" or "1:12"', refusal.fix) from None
    if part > whole:
        raise unwanted(value, "the smaller number first", f'Write "{whole:g}:{part:g}", if that is meant.')
    context.labels[tidy(str(value)), part / whole] = ""
    return float(ratio.read(part / whole, context))


def _share(value: object, context: Context) -> float:
    share = _proportion(value, context)
    if share >= 1:
        raise unwanted(value, 'a share above 0 and below 1, such as 0.25 or "25 %"')
    return share


def _span_ratio(value: object, context: Context) -> float:
    """The 400 of l/400."""
    fraction = (
        re.fullmatch(r"(?:[lℓ1]|span) ?[/:] ?(.+)", tidy(value), re.IGNORECASE) if isinstance(value, str) else None
    )
    wanted = 'a share of the span, written "l/400" or 400'
    try:
        ratio: float = quantity(quantities.RATIO).read(fraction[1] if fraction else value, context)
    except Refused as refusal:
        raise unwanted(value, wanted, refusal.fix) from None
    if ratio <= 1:
        raise unwanted(value, wanted, "A limit that is a length goes under deflection.")
    return ratio


Gradient = Annotated[float, Kind(_proportion, {"type": ["number", "string"], "exclusiveMinimum": 0})]
Share = Annotated[float, Kind(_share, {"type": ["number", "string"], "exclusiveMinimum": 0, "exclusiveMaximum": 1})]
SpanRatio = Annotated[float, Kind(_span_ratio, {"type": ["number", "string"], "exclusiveMinimum": 1})]
