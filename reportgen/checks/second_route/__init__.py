"""The engine's envelopes, draughts, twist, plan and design checks against those of the second route."""

from reportgen.checks.second_route.controls import mechanism_control, second_route_controls
from reportgen.independent.stepping import DISTANCE, EXCESS

__all__ = ["DISTANCE", "EXCESS", "mechanism_control", "second_route_controls"]
