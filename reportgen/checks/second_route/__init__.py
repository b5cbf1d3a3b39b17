"""The engine's envelopes, draughts, twist, plan and design checks against those of the second route."""

from reportgen.checks.second_route.controls import mechanism_control, second_route_controls

__all__ = ["mechanism_control", "second_route_controls"]
