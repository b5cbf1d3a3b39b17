"""The load models by name."""

import tomllib
from pathlib import Path
from typing import Any

Family = dict[str, Any]

_FAMILIES: dict[str, Family] = tomllib.loads(Path(__file__).with_name("figures.toml").read_text(encoding="utf-8"))
_CLASSES = list(_FAMILIES["MLC"]["classes"])
_SINGLE = [name for name in _FAMILIES if name != "MLC"]

MODEL_NAMES = [*_SINGLE, *(f"MLC {number} {kind}" for number in _CLASSES for kind in ("tracked", "wheeled"))]
MODEL_SUMMARY = f"{', '.join(_SINGLE)}, or a name like MLC 60 tracked or MLC 60 wheeled (classes {', '.join(_CLASSES)})"


def family_of(model: str) -> Family:
    return _FAMILIES[model.split()[0]]


def military_classes(model: str) -> list[tuple[int, str]]:
    """The number and the name of every class of this model's kind, lightest first; none if it is no military class."""
    family, *rest = model.split()
    return [(int(number), f"MLC {number} {rest[1]}") for number in _CLASSES] if family == "MLC" else []
