"""Small projects written to a temporary folder."""

from collections.abc import Callable
from pathlib import Path

import pytest

from reportgen.model.project import Project
from reportgen.reading.project import load
from tests.reading.samples import refusal


@pytest.fixture
def read(tmp_path: Path) -> Callable[..., Project]:
    """Load a project from its text, and from further files by name."""

    def write_and_load(text: str | bytes, files: dict[str, str | bytes] | None = None) -> Project:
        for name, content in {"project.toml": text, **(files or {})}.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return load(tmp_path)

    return write_and_load


@pytest.fixture
def refused(read: Callable[..., Project], tmp_path: Path) -> Callable[..., str]:
    """The message with which such a project is refused, without the folder's path."""
    return lambda *project: str(refusal(read, *project)).replace(str(tmp_path / "_")[:-1], "")
