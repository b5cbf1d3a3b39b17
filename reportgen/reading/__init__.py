"""Files to model: text, TOML, tables and units, with errors that point at the line."""

from reportgen.reading.project import load

__all__ = ["load"]
