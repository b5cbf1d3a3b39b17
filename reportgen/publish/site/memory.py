"""The latest analysis, kept between the builds of `serve` for a save that changes only the notes."""

from dataclasses import replace
from typing import TYPE_CHECKING

from reportgen.model.project import Project
from reportgen.publish.files import Derived
from reportgen.reading.files import NOTES, folded_name

if TYPE_CHECKING:
    from reportgen.analysis import Progress
    from reportgen.results import Results


class Memory:
    """`derived` is for the report's writer to fill. It is dropped with the analysis that it came from."""

    def __init__(self) -> None:
        self._latest: Results | None = None
        self.derived: Derived | None = None

    def analysis_of(self, project: Project, progress: "Progress | None" = None) -> "Results":
        """The results, computed anew unless only the notes have changed."""
        from reportgen.analysis import analyse

        if self._latest is None or _all_but_notes(self._latest.project) != _all_but_notes(project):
            self._latest = self.derived = None  # so that two analyses are never held at once
            self._latest = analyse(project, progress=progress)
        results = self._latest
        # The reader's warnings may be about the notes; those of the analysis are not.
        of_analysis = [notice for notice in results.notices if notice not in results.project.warnings]
        notices = [*project.warnings, *of_analysis]
        # The results refer to the traffic and combinations of the project that was analysed, so those must stay.
        renewed = replace(results.project, source=project.source, warnings=project.warnings)
        # Writing the report adds to both lists, so it gets copies.
        return replace(results, project=renewed, notices=notices, checks=list(results.checks))


def _all_but_notes(project: Project) -> tuple[object, ...]:
    source = project.source
    files = {name: content for name, content in source.files.items() if folded_name(name) != NOTES}
    return source.folder, source.file_name, source.text, files
