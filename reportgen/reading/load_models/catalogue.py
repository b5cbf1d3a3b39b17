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
