"""Bridges at the edges of what a project may hold, each with a load case, a vehicle and two combinations."""

from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks import inputs
from benchmarks.scaling import measure
from benchmarks.timing import Row

STRENGTH = '[[combinations]]\nname = "Strength"\nlimit_state = "ultimate"\nfactors = { Deck = 1.35, Cart = 1.35 }\n'
CURRENT = '[[cases]]\nname = "Current"\nloads = [{ type = "current", speed = 2, drag = 1.2 }]\n'
IN_A_CURRENT = '[[combinations]]\nname = "Service"\nfactors = { Deck = 1, Current = 1, Cart = 1 }\n'


def at_the_limits(folder: Path) -> Iterator[Row]:
    def bridge(spans: int, vehicle: str = inputs.VEHICLE, beam: str = "", length: float = inputs.SPAN) -> Path:
        loads = inputs.CASE, vehicle, inputs.SERVICE, STRENGTH
        return inputs.write_bridge(folder, spans, *loads, beam=beam, length=length)

    ground, haunch = f"foundation = {4 * inputs.RIGIDITY}\n", f"EI_end = {inputs.RIGIDITY * 1e6}\n"
    bridges: dict[str, Callable[[], Path]] = {
        "200 spans on pontoons with heel, a current and 12 scenarios": lambda: _damaged(folder),
        "20 spans on ground, each with βl = 499": lambda: bridge(20, beam=ground, length=499),
        "60 spans, each with a haunch of 1 : 10⁶ in EI": lambda: bridge(60, beam=haunch),
        "30 spans under 200 axles": lambda: bridge(30, _vehicle([1.45] * 199)),
        "30 spans under 20 axles with 10 ranges of spacing": lambda: bridge(30, _vehicle([[1, 1.5]] * 10 + [1] * 9)),
        "30 spans under a convoy of 2,000 axles": lambda: bridge(30, _vehicle([]) + "convoy_gap = 0.181\n"),
    }
    for what, written in bridges.items():
        seconds, memory = measure(written())
        yield Row(what, f"{seconds:.0f} s; {memory / 1e9:.1f} GB")


def _vehicle(spacings: list[object]) -> str:
    return f'[[traffic]]\nname = "Cart"\naxles = {[0.1] * (len(spacings) + 1)}\nspacings = {spacings}\n'


def _damaged(folder: Path) -> Path:
    lost = '[[scenarios]]\nname = "Lost {0}"\nsupports = {{ {0} = {{ type = "none" }} }}\n'
    loads = inputs.CASE + CURRENT + inputs.OFF_CENTRE + IN_A_CURRENT + STRENGTH
    checks = inputs.HEEL + "drift = 0.5\n[water]\ndepth = 5\n" + "".join(map(lost.format, range(10, 190, 15)))
    beam, hull = inputs.TORSION + "EI_plan = 2e6\n", inputs.HULL + "lateral_stiffness = 30\n"
    return inputs.write_bridge(folder, 200, loads, checks, beam=beam, hull=hull)
