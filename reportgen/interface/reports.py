"""Building reports from Python."""

import os
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from reportgen.model.errors import ProjectError
from reportgen.model.project import Project
from reportgen.publish.site.builder import Report, build_site
from reportgen.publish.site.discovery import Given

AnyPath = str | os.PathLike[str]
Buildable = AnyPath | Mapping[str, Any] | Project


def build(paths: Buildable | Iterable[Buildable], output: AnyPath, *, pdf: bool = True) -> list[Report]:
    """Write each project's report into the folder `output`, with an index, and return the reports.

    `paths` is a path, a mapping shaped like the project file, a project from `load`, or a list of these. A report's
    folder is named after its project's folder, or after a mapping's title. If a project is refused, the others are
    built before ProjectError is raised.

    >>> import tempfile
    >>> beam = {
    ...     "document": {"title": "Simple beam"},
    ...     "spans": [{"length": 10, "EI": 2e5}],
    ...     "supports": [{"type": "pinned", "count": 2}],
    ... }
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     (report,) = build(beam, folder, pdf=False)
    ...     print(report.name, report.page.name, report.passed)
    simple-beam index.html True
    """
    if not isinstance(output, str | os.PathLike):
        raise TypeError(f"build's output is the path of a folder, and was given {type(output).__name__}")
    is_several = isinstance(paths, Iterable) and not isinstance(paths, str | bytes | Mapping)
    several: Iterable[object] = paths if isinstance(paths, Iterable) and is_several else [paths]
    site = build_site([_given(item) for item in several], Path(output), pdf)
    for notice in site.notices:
        warnings.warn(notice, stacklevel=2)
    if site.problems:
        raise ProjectError(site.problems)
    return site.reports


def _given(item: object) -> Given:
    if isinstance(item, str | os.PathLike):
        return Path(item)
    if isinstance(item, Mapping | Project):
        return item
    raise TypeError(
        "build takes the path of a project or of a folder of projects, a mapping shaped like the project file, "
        f"a project from load(), or a list of these; it was given {type(item).__name__}"
    )
