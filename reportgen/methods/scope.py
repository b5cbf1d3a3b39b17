"""The spans that Ritter, Manger and Beyer treat: prismatic or haunched, dry, and rigid in shear."""

from math import inf

from reportgen.model.bridge import Bridge
from reportgen.model.message import Message


def span_out_of_scope(bridge: Bridge) -> Message | None:
    """Why none of the three methods applies, if a span is of another kind."""
    for r, span in enumerate(bridge.spans, start=1):
        if span.hull:
            return Message("The method does not apply: it needs point supports, and span {r} floats.", r=r)
        if span.foundation:
            return Message("The method does not apply: it needs point supports, and span {r} is bedded.", r=r)
        if inf > span.GA:
            return Message("The method does not apply: it treats bending alone, and span {r} deforms in shear.", r=r)
    return None
