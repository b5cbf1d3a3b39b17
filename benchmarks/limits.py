"""Bridges at the edges of what a project may hold, each with a load case, a vehicle and two combinations."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks import inputs
from benchmarks.scaling import measure
from benchmarks.timing import Row

SERVICE = '[[combinations]]\nname = "Service"\nfactors = { Deck = 1, Cart = 1 }\n'
STRENGTH = '[[combinations]]\nname = "Strength"\nlimit_state = "ultimate"\nfactors = { Deck = 1.35, Cart = 1.35 }\n'
CURRENT = '[[cases]]\nname = "Current"\nloads = [{ type = "current", speed = 2, drag = 1.2 }]\n'


def at_the_limits(folder: Path) -> Iterator[Row]:
    ranged = [[1.0, 1.5]] * 10 + [1.0] * 9
    bridges = {
        "200 spans on pontoons with heel, a current and 12 scenarios": _damaged(),
        "20 spans on ground, each with βl = 499": _bridge(20, span=f"foundation = {4 * inputs.RIGIDITY}", length=499),
        "60 spans, each with a haunch of 1 : 10⁶ in EI": _bridge(60, span=f"EI_end = {inputs.RIGIDITY * 1e6}"),
        "30 spans under 200 axles": _bridge(30, _vehicle([1.45] * 199)),
        "30 spans under 20 axles with 10 ranges of spacing": _bridge(30, _vehicle(ranged)),
        "30 spans under a convoy of 2,000 axles": _bridge(30, _vehicle([]) + "convoy_gap = 0.181\n"),
    }
    for what, text in bridges.items():
        (folder / "limit.toml").write_text(text, encoding="utf-8")
        seconds, memory = measure(folder / "limit.toml")
        yield Row(what, f"{seconds:.0f} s; {memory / 1e9:.1f} GB")


def _vehicle(spacings: list[object]) -> str:
    return f'[[traffic]]\nname = "Cart"\naxles = {[0.1] * (len(spacings) + 1)}\nspacings = {spacings}\n'


def _bridge(
    spans: int, vehicle: str = inputs.VEHICLE, span: str = "", hull: str = "area = 100", length: int = 12
) -> str:
    """`span` and `hull` are keys for every span and every pontoon."""
    beam = f'[units]\nforce = "t"\n[[spans]]\nlength = {length}\nEI = {inputs.RIGIDITY}\ncount = {spans}\n{span}\n'
    supports = f'[[supports]]\ntype = "pontoon"\ncount = {spans + 1}\n{hull}\n'
    return beam + supports + inputs.CASE + vehicle + SERVICE + STRENGTH


def _damaged() -> str:
    hull = "along = 5\nacross = 20\nweight = 20\ndepth = 2\nlateral_stiffness = 30"
    bridge = _bridge(200, inputs.VEHICLE + "offset = 1\n", "GJ = 5e4\nEI_plan = 2e6", hull)
    limits = "[heel]\nload_height = 1\n[water]\ndepth = 5\n[limits]\nfreeboard = 0.5\nheel = 5\ndrift = 0.5\n"
    lost = '[[scenarios]]\nname = "Lost {0}"\nsupports = {{ {0} = {{ type = "none" }} }}\n'
    scenarios = "".join(lost.format(support) for support in range(10, 190, 15))
    return bridge.replace("Deck = 1,", "Deck = 1, Current = 1,") + CURRENT + limits + scenarios
