"""The modes that a project asks for, and the natural frequencies nearest to each band that it must avoid."""

from dataclasses import dataclass
from math import inf, sqrt

from reportgen.engine.vibration.frequencies import modes_below, natural_frequencies
from reportgen.engine.vibration.masses import Masses, masses_of
from reportgen.engine.vibration.mesh import MOST_PIECES, Mesh, TooManyPiecesError
from reportgen.engine.vibration.modes import Mode, modes_at
from reportgen.model.errors import Problem, ProjectError
from reportgen.model.project import Dynamics, Project


@dataclass(frozen=True)
class Band:
    """Frequencies to avoid, in Hz. `nearest` is the natural frequency deepest inside them, or else closest to them."""

    low: float
    high: float
    below_low: int  # the number of natural frequencies below that edge
    below_high: int
    number: int  # of the nearest mode, counted from 1
    nearest: float

    @property
    def inside(self) -> int:
        return self.below_high - self.below_low

    @property
    def edge(self) -> float:
        """The edge that the nearest frequency is measured against."""
        return self.low if self.nearest**2 < self.low * self.high else self.high

    @property
    def utilisation(self) -> float:
        return intrusion(self.nearest, self.low, self.high)


@dataclass(frozen=True)
class Spectrum:
    masses: Masses
    modes: list[Mode]  # fewer than asked for if the bridge has no more
    bands: list[Band]

    @property
    def frequencies(self) -> list[float]:
        return [mode.frequency for mode in self.modes]


def intrusion(frequency: float, low: float, high: float) -> float:
    """Above 1 inside the band, 1 at its edges and less outside. It is greatest at the band's geometric mean."""
    return min(frequency / low if low else inf, high / frequency)


def spectrum_of(project: Project) -> Spectrum:
    """Raises ProjectError if no mass can move, or if the frequencies asked about are out of reach."""
    assert project.dynamics is not None
    masses, file = masses_of(project), project.source.file_name
    mesh = Mesh.of(project.bridge, masses)
    if not mesh.mode_count:
        text = "the bridge has no mass that can move, so it has no natural frequency"
        fix = "Name the load cases whose downward forces are weight, as in mass = { Deck = 1.0 }."
        raise ProjectError([Problem(file, text, key="dynamics.mass", fix=fix)])
    try:
        return _solve(project.dynamics, masses, mesh)
    except TooManyPiecesError:
        text = f"the waves are too short for this bridge: following them would take more than {MOST_PIECES} pieces"
        fix = "Check that the bands in avoid are in Hz, and check the units of the stiffnesses."
        raise ProjectError([Problem(file, text, key="dynamics", fix=fix)]) from None


def _solve(dynamics: Dynamics, masses: Masses, mesh: Mesh) -> Spectrum:
    listed = range(1, int(min(dynamics.modes, mesh.mode_count)) + 1)
    counts = modes_below(mesh, [f for low, high in dynamics.avoid for f in (low, sqrt(low * high), high)])
    # The mode that intrudes most is one of the two beside the band's geometric mean.
    beside = [[n for n in (count, count + 1) if 1 <= n <= mesh.mode_count] for count in counts[1::3]]
    numbers = sorted(set(listed).union(*beside))
    found = dict(zip(numbers, natural_frequencies(mesh, numbers), strict=True))
    bands = []
    for index, (low, high) in enumerate(dynamics.avoid):
        worst = max(beside[index], key=lambda number: intrusion(found[number], low, high))
        bands.append(Band(low, high, counts[3 * index], counts[3 * index + 2], worst, found[worst]))
    return Spectrum(masses, modes_at(mesh, [found[number] for number in listed]), bands)
