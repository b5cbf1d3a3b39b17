"""The bridges that are timed: Kulka's, with any number of spans."""

from pathlib import Path

SPAN, RIGIDITY, STIFFNESS = 12.0, 2.15e7 * 0.0126, 100.0
AXLES, SPACINGS = [6.0, 12.0, 12.0], [3.1, 1.45]
VEHICLE = f'[[traffic]]\nname = "Cart"\naxles = {AXLES}\nspacings = {SPACINGS}\n'
RANGES = '[[traffic]]\nname = "Trucks"\nmodel = "HL-93"\n'
CASE = '[[cases]]\nname = "Deck"\nloads = [{ type = "udl", value = 2 }, { type = "point", value = 20, x = 30 }]\n'
SECOND_CASE = '[[cases]]\nname = "Tide"\nloads = [{ type = "water_level", value = 0.5 }]\n'


def write_bridge(folder: Path, spans: int, *loads: str) -> Path:
    path = folder / f"bridge-{spans}.toml"
    beam = f'[units]\nforce = "t"\n[[spans]]\nlength = {SPAN}\nEI = {RIGIDITY}\ncount = {spans}\n'
    supports = f'[[supports]]\ntype = "pontoon"\narea = {STIFFNESS}\ncount = {spans + 1}\n'
    path.write_text(beam + supports + "".join(loads), encoding="utf-8")
    return path
