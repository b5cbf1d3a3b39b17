"""Calculation documents for floating and elastically supported bridges.

The names in `__all__` are the public interface. Each is imported when first used, so that the command starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from reportgen.model.errors import ProjectError
from reportgen.version import __version__

if TYPE_CHECKING:
    from reportgen.interface.reports import build
    from reportgen.interface.results import ProjectResults, analyse
    from reportgen.reading.project import load

__all__ = ["ProjectError", "ProjectResults", "__version__", "analyse", "build", "load"]
_HOMES = {
    "ProjectResults": "reportgen.interface.results",
    "analyse": "reportgen.interface.results",
    "build": "reportgen.interface.reports",
    "load": "reportgen.reading.project",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'reportgen' has no attribute '{name}'")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__  # so that a notebook completes the names that are not imported yet
