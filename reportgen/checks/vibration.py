"""Natural frequencies with their design check, and the controls that no mode is missed, doubled or misplaced."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from reportgen.checks.check import Check, control
from reportgen.checks.design import ROUNDING, DesignCheck
from reportgen.engine.vibration.spectrum import Band, Spectrum, spectrum_of
from reportgen.independent.frequency_count import FrequencyCount
from reportgen.model.message import Message
from reportgen.model.project import Project

MARGIN = 1e-6  # the second route counts this share below and above a frequency
ORTHOGONAL = 1e-4  # two shapes of one tight cluster can be told apart no better than this
COUNT = Message("Count of natural frequencies")


class Counts(NamedTuple):
    """The second route's numbers of natural frequencies, up to just below and just above one frequency."""

    below: int
    above: int

    def mistakes(self, number: int) -> int:
        """By how many modes it is wrong to call this frequency that of mode `number`."""
        return max(self.below - number + 1, number - self.above, 0)


@dataclass(frozen=True)
class Vibration:
    spectrum: Spectrum
    counts: dict[float, Counts]  # at every frequency reported, and at the edges of the bands
    design_check: DesignCheck | None  # None without a band to avoid
    controls: list[Check]
    warnings: list[Message]

    @property
    def checks(self) -> list[Check]:
        return [self.design_check, *self.controls] if self.design_check else self.controls

    def to_dict(self) -> dict[str, Any]:
        """The `dynamics` of the results."""
        shapes = [mode.w.tolist() for mode in self.spectrum.modes]
        return {"frequencies": self.spectrum.frequencies, "shapes": shapes}


def analyse_vibration(project: Project) -> Vibration:
    """For a project with `[dynamics]`. Raises ProjectError if the bridge has no mass."""
    return checked(project, spectrum_of(project))


def checked(project: Project, spectrum: Spectrum) -> Vibration:
    """The spectrum with its checks. The second route takes nothing from it but the frequencies to count at."""
    assert project.dynamics is not None
    second = FrequencyCount(project)
    at = sorted({*spectrum.frequencies, *(f for band in spectrum.bands for f in (band.low, band.nearest, band.high))})
    below = second.below([f * (1 + side * MARGIN) for f in at for side in (-1, 1)])
    counts = dict(zip(at, map(Counts, below[::2], below[1::2]), strict=True))
    mistakes = [counts[f].mistakes(number) for number, f in enumerate(spectrum.frequencies, start=1)]
    lacking = abs(min(project.dynamics.modes, second.total) - len(spectrum.modes))
    controls = [control(COUNT, Message("the modes listed"), max([lacking, *mistakes]), 0, limit=0)]
    controls += [_band_control(band, counts) for band in spectrum.bands]
    controls += _shape_controls(spectrum)
    worst = max(spectrum.bands, key=lambda band: band.utilisation, default=None)
    return Vibration(spectrum, counts, band_check(worst) if worst else None, controls, list(_warnings(project)))


def _warnings(project: Project) -> Iterator[Message]:
    """The verdict on a band can be wrong if a hull lacks its weight."""
    hulls = [support.hull for support in project.bridge.supports] + [span.hull for span in project.bridge.spans]
    if project.dynamics and project.dynamics.avoid and any(hull and hull.weight is None for hull in hulls):
        yield Message("A hull has no weight, so the natural frequencies are too high. Give its weight or hull_weight.")


def is_clear(band: Band) -> bool:
    return band.utilisation <= 1 + ROUNDING


def band_name(band: Band) -> Message:
    return Message("{low} to {high} Hz", low=float(band.low), high=float(band.high))


def band_check(band: Band) -> DesignCheck:
    remark = Message("mode {number}, against the band {band}", number=band.number, band=band_name(band))
    title, passed = Message("Natural frequency"), is_clear(band)
    return DesignCheck(
        title, None, band.nearest, band.edge, passed, remark, topic="frequency", utilisation=band.utilisation
    )


def _band_control(band: Band, counts: dict[float, Counts]) -> Check:
    """The counts at both edges, the number of the nearest mode, and the verdict."""
    low, high = counts[band.low], counts[band.high]
    mistakes = (
        max(low.below - band.below_low, band.below_low - low.above),
        max(high.below - band.below_high, band.below_high - high.above),
        counts[band.nearest].mistakes(band.number),
        high.below - low.above if is_clear(band) else int(high.above == low.below),
    )
    return control(COUNT, band_name(band), max(mistakes), 0, limit=0)


def _shape_controls(spectrum: Spectrum) -> Iterator[Check]:
    modes, subject = spectrum.modes, Message("the modes listed")
    errors = [mode.energies.frequency / mode.frequency - 1 for mode in modes]
    yield control(Message("Rayleigh's quotient"), subject, float(np.abs(errors).max()), 1, MARGIN)
    if len(modes) > 1:
        shapes = np.array([mode.weighted / np.linalg.norm(mode.weighted) for mode in modes])
        products = shapes @ shapes.T - np.eye(len(modes))
        yield control(Message("Orthogonality of the shapes"), subject, np.abs(products).max(), 1, ORTHOGONAL)
