"""One project from its files to its report's files, in memory. Nothing is written here."""

import time
from dataclasses import dataclass, field
from math import isfinite
from pathlib import Path
from typing import TYPE_CHECKING

from reportgen.model.errors import Problem, ProjectError
from reportgen.publish.faults import program_fault
from reportgen.publish.site.discovery import Location
from reportgen.publish.site.manifest import Entry, Manifest, digest, digests, file_digest
from reportgen.publish.site.memory import Memory

if TYPE_CHECKING:
    from reportgen.analysis import Progress
    from reportgen.publish.typesetter import Typesetter


@dataclass(frozen=True)
class Job:
    location: Location
    key: str
    pdf: bool


@dataclass(frozen=True)
class Made:
    """A report, or the problems that prevented it."""

    files: dict[str, bytes] = field(default_factory=dict)
    manifest: Manifest = field(default_factory=Manifest)
    notice: str | None = None
    problems: tuple[Problem, ...] = ()


def make(job: Job, memory: Memory, progress: "Progress | None" = None, typesetter: "Typesetter | None" = None) -> Made:
    try:
        return _make(job, memory, progress, typesetter)
    except ProjectError as error:
        return Made(problems=error.problems)
    except Exception as error:
        return Made(problems=(program_fault(str(job.location.file), error),))


def _make(job: Job, memory: Memory, progress: "Progress | None", typesetter: "Typesetter | None") -> Made:
    from reportgen.reading.project import load

    started, file = time.time(), job.location.file
    # Given the folder, `load` holds the project file to the rule that a link must not lead out of it.
    project = job.location.project or load(file if job.location.named else file.parent)
    results = memory.analysis_of(project, progress)

    from reportgen.publish.files import report_files

    if progress:
        progress("writing the report" + " and its PDF" * job.pdf, 0, 1)
    report = report_files(results, job.pdf, memory.derived, typesetter)
    memory.derived = report.derived
    source, document, utilisation = results.project.source, results.project.document, results.utilisation
    inputs = {name: _unless_saved_since(source.folder / name, started) for name in report.inputs}
    inputs |= {name: digest(content) for name, content in source.files.items()}
    entry = Entry(
        title=document.title,
        number=document.number,
        revision=document.revision,
        date=document.date.isoformat() if document.date else "",
        language=document.language,
        verdict=report.verdict,
        passed=results.passed,
        utilisation=float(utilisation) if utilisation is not None and isfinite(utilisation) else None,
        elevation=str(report.elevation),
        warnings=results.warnings,
        scope=report.scope,
    )
    return Made(report.files, Manifest(digests(report.files), job.key, inputs, entry), report.notice)


def _unless_saved_since(path: Path, started: float) -> str:
    """A file saved during the build may not be the one that was read, so it gets a digest that matches nothing."""
    found = file_digest(path)
    return found if found and not started <= path.stat().st_mtime <= time.time() else ""
