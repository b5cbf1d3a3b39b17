"""The results as a program or a notebook sees them."""

import copyreg
import os
from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any

from reportgen import analysis
from reportgen.checks.design import TOPICS
from reportgen.checks.design.criterion import Topic
from reportgen.export import check_fields
from reportgen.model.design import percent_decimals
from reportgen.model.project import Project
from reportgen.reading.project import load
from reportgen.results import Results

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def _topic(name: str) -> Topic:
    topic: Topic = TOPICS[name]
    return topic


# A sweep on several cores sends results between processes, and a topic's functions cannot be pickled.
copyreg.pickle(Topic, lambda topic: (_topic, (topic.name,)))


@dataclass(frozen=True)
class CheckRecord:
    """One check, with the fields that it has in `results.json`. Read them as `check.topic` or as `check["topic"]`."""

    name: str
    kind: str
    value: float | None
    limit: float | None
    passed: bool | None
    scenario: str | None
    remark: str | None
    topic: str | None = None
    utilisation: float | None = None
    combination: str | None = None
    x: float | None = None
    support: int | None = None

    def __getitem__(self, key: str) -> Any:
        if key not in vars(self):
            raise KeyError(f"a check has no field {key!r}; its fields are {', '.join(f.name for f in fields(self))}")
        return vars(self)[key]


class ProjectResults:
    """A project analysed, with every check made. In a notebook it shows as the summary table."""

    def __init__(self, found: Results) -> None:
        self._found = found

    @property
    def passed(self) -> bool:
        """True if no check fails. One that could not be made has not failed."""
        return self._found.passed

    @property
    def warnings(self) -> list[str]:
        """Sentences on what is probably not meant, or on where the analysis does not hold."""
        return self._found.warnings

    @property
    def utilisation(self) -> float | None:
        """The highest of all design checks, where 1 is the limit; None if none has one. Stability has none."""
        return self._found.utilisation

    @cached_property
    def checks(self) -> list[CheckRecord]:
        """Every design check and every verification check, of the intact bridge and of each scenario."""
        return [CheckRecord(**check_fields(check)) for check in self._found.checks]

    def to_dict(self) -> dict[str, Any]:
        """All results, as in `results.json`.

        >>> beam = {"spans": [{"length": 8, "EI": 1e4}], "supports": [{"type": "pinned", "count": 2}]}
        >>> results = analyse(beam | {"traffic": [{"name": "Axle", "axles": [100]}]})
        >>> round(results.to_dict()["traffic"]["Axle"]["extremes"]["M"]["max"]["value"], 6)
        200.0
        """
        return self._found.to_dict()

    def plot(self, effect: str, name: str | None = None, *, ax: "Axes | None" = None) -> "Figure":
        """Draw an effect of a load case, a traffic entry or a combination, or else an influence line.

        With a `name`, the effect is "M", "V", "w", "slope", "R", or "p" where spans float or lie on ground. Without
        one, it names an influence line, such as "M2", "V1L", "R0" or "w@18.5". `ax` draws into Axes of your own.

        >>> beam = {"spans": [{"length": 8, "EI": 1e4, "count": 2}], "supports": [{"type": "pinned", "count": 3}]}
        >>> results = analyse(beam | {"traffic": [{"name": "Axle", "axles": [100]}]})
        >>> [type(figure).__name__ for figure in (results.plot("M", "Axle"), results.plot("M1"))]
        ['Figure', 'Figure']
        """
        from reportgen.interface.plots import figure

        return figure(self._found, effect, name, ax)

    def __repr__(self) -> str:
        found, project = self._found, self._found.project
        made = [check for check in found.design_checks if check.passed is not None]
        failed = sum(check.passed is False for check in found.checks)
        verdict = f"{failed} FAILED" if failed else "none fails"
        lines = [
            f"<Results of {project.document.title!r}>",
            f"  spans: {len(project.bridge.spans)}; scenarios: {len(found.scenarios)}; warnings: {len(found.notices)}",
            f"  checks: {len(made)} of design and {len(found.verifications)} of verification; {verdict}",
        ]
        if (share := found.utilisation) is not None:
            lines.append(f"  highest utilisation: {100 * share:.{percent_decimals(share)}f} %")
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        from reportgen.interface.notebook import summary_table

        return summary_table(self.to_dict())


def analyse(
    project: Project | str | os.PathLike[str] | Mapping[str, Any], *, progress: analysis.Progress | None = None
) -> ProjectResults:
    """Analyse a bridge and its scenarios, and make every check.

    It takes a loaded project, or whatever `load` takes. `progress` is called during long work with what is being
    worked through, how many are done, and of how many.

    >>> results = analyse({
    ...     "spans": [{"length": 10, "EI": 1e5, "moment_resistance": 500}],
    ...     "supports": [{"type": "pinned", "count": 2}],
    ...     "traffic": [{"name": "Axle", "axles": [100]}],
    ...     "combinations": [{"name": "Strength", "limit_state": "ultimate", "factors": {"Axle": 1.5}}],
    ... })
    >>> results.passed, round(results.utilisation, 3), results.checks[0].topic
    (True, 0.75, 'moment')
    """
    if not isinstance(project, Project | str | os.PathLike | Mapping):
        raise TypeError(
            "analyse takes the path of a project, a mapping shaped like project.toml, or what load gives, "
            f"but got {type(project).__name__}"
        )
    return ProjectResults(
        analysis.analyse(project if isinstance(project, Project) else load(project), progress=progress)
    )
