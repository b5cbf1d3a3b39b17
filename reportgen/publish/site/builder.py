"""Projects to a site: a folder for each report, and the index."""

import os
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from reportgen.model.errors import Problem, ProjectError
from reportgen.publish.site import cache
from reportgen.publish.site.discovery import Given, Location, find_projects
from reportgen.publish.site.index import write_index
from reportgen.publish.site.job import Job, Made
from reportgen.publish.site.manifest import INDEX, PDF, Manifest, read_manifest
from reportgen.publish.site.output import recover, refuse_foreign, swap_in, unwritable
from reportgen.publish.site.workers import Workers, make_all

if TYPE_CHECKING:
    from reportgen.analysis import Progress

_NAMES_SHOWN = 3  # beside the progress bar


@dataclass(frozen=True)
class Report:
    name: str
    page: Path
    pdf: Path | None
    passed: bool
    verdict: str
    warnings: tuple[str, ...]
    skipped: bool


@dataclass
class Site:
    """How a build went."""

    output: Path
    index: Path | None = None
    reports: list[Report] = field(default_factory=list)
    refused: set[str] = field(default_factory=set)
    problems: list[Problem] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)

    @property
    def outdated(self) -> list[Problem]:
        """One for each refused project that has an earlier report here."""
        text = "this report is out of date: it is left from an earlier build, and the index says so"
        folders = (self.output / name for name in sorted(self.refused))
        return [Problem(str(folder), text) for folder in folders if _has_report(folder)]


def build_site(
    given: Sequence[Given],
    output: Path,
    pdf: bool,
    progress: "Progress" = lambda *_: None,
    kept: Workers | None = None,
) -> Site:
    """Build what is out of date. Every problem is listed in the result, and none is raised."""
    found = find_projects(given)
    site = Site(output, refused={name for name in found.refused if _has_report(output / name)}, problems=found.problems)
    try:
        if output.exists() and not output.is_dir():
            raise ProjectError([Problem(str(output), "this is a file, and the output must be a folder")])
        if output.is_dir():
            site.notices += recover(output)
            refuse_foreign(output, [INDEX])
        if found.projects or site.refused:  # a mistyped path alone changes nothing
            _build_projects(site, found.projects, pdf, progress, kept)
    except ProjectError as error:
        site.problems += error.problems
    except OSError as error:
        site.problems.append(unwritable(output, error))
    site.problems += site.outdated
    return site


def _build_projects(
    site: Site, projects: list[Location], pdf: bool, progress: "Progress", kept: Workers | None
) -> None:
    program = cache.program_key()
    jobs = []
    for location in projects:
        folder, key = site.output / location.name, cache.project_key(location, program)
        manifest = read_manifest(folder)
        if manifest and cache.is_current(manifest, location, key, folder, pdf):
            site.reports.append(_report(folder, manifest, skipped=True))
        else:
            jobs.append(Job(location, key, pdf))

    waiting = [job.location.name for job in jobs]
    try:
        progress(_listed(waiting), len(jobs) - len(waiting), len(jobs))
        with closing(make_all(jobs, progress, kept)) as finished:
            for job, made in finished:
                if problems := made.problems or _put_in_place(site, job.location, made):
                    site.refused.add(job.location.name)
                    site.problems += [problem for problem in problems if problem not in site.problems]
                waiting.remove(job.location.name)
                progress(_listed(waiting), len(jobs) - len(waiting), len(jobs))
    finally:
        # After an interruption too, or the index could give the old verdict of a new report.
        order = [location.name for location in projects]
        site.reports.sort(key=lambda report: order.index(report.name))
        if site.reports or read_manifest(site.output):
            current = [report.name for report in site.reports]
            site.notices += write_index(site.output, current, site.refused, program)
            site.index = site.output / INDEX


def _listed(names: list[str]) -> str:
    return ", ".join(names[:_NAMES_SHOWN]) + " and more" * (len(names) > _NAMES_SHOWN)


def _put_in_place(site: Site, location: Location, made: Made) -> tuple[Problem, ...]:
    folder = site.output / location.name
    if location.folder.resolve().is_relative_to(folder.resolve()):
        text = "the report would be written over the project's own folder"
        return (Problem(str(folder), text, fix="Choose another output folder with -o."),)
    try:
        site.output.mkdir(parents=True, exist_ok=True)
        site.notices += swap_in(folder, made.files, made.manifest)
    except ProjectError as error:
        return error.problems
    except OSError as error:
        return (unwritable(folder if os.path.lexists(folder) else site.output, error),)
    if made.notice and made.notice not in site.notices:
        site.notices.append(made.notice)
    site.reports.append(_report(folder, made.manifest, skipped=False))
    return ()


def _report(folder: Path, manifest: Manifest, skipped: bool) -> Report:
    entry, pdf = manifest.entry, folder / PDF if PDF in manifest.files else None
    assert entry
    return Report(folder.name, folder / INDEX, pdf, entry.passed, entry.verdict, tuple(entry.warnings), skipped)


def _has_report(folder: Path) -> bool:
    manifest = read_manifest(folder)
    return bool(manifest and manifest.entry)
