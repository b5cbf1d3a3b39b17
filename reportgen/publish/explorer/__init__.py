"""The explorer on a report's web page: the engine's influence lines and governing positions, for a script to show."""

from reportgen.publish.explorer.context import explorer_context

__all__ = ["explorer_context"]
