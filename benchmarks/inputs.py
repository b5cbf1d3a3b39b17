"""The bridges that are timed: Kulka's and a floating beam, with any number of spans."""

from pathlib import Path

SPAN, RIGIDITY, STIFFNESS = 12.0, 2.15e7 * 0.0126, 100.0
UNEVEN = 12.5  # a last span that spoils the symmetry, which would spare half the search
UNEVEN_ROW = "The same, not symmetric"
AXLES, SPACINGS = [6.0, 12.0, 12.0], [3.1, 1.45]
VEHICLE = f'[[traffic]]\nname = "Cart"\naxles = {AXLES}\nspacings = {SPACINGS}\n'
RANGES = '[[traffic]]\nname = "Trucks"\nmodel = "HL-93"\n'
CONVOY = '[[traffic]]\nname = "Convoy"\nmodel = "MLC 60 wheeled"\n'
CASE = '[[cases]]\nname = "Deck"\nloads = [{ type = "udl", value = 2 }, { type = "point", value = 20, x = 30 }]\n'
SECOND_CASE = '[[cases]]\nname = "Tide"\nloads = [{ type = "water_level", value = 0.5 }]\n'
SERVICE = '[[combinations]]\nname = "Service"\nfactors = { Deck = 1, Cart = 1 }\n'
OFF_CENTRE = VEHICLE + "offset = 1\n"
HEEL = "[heel]\nload_height = 1\n[limits]\nfreeboard = 0.5\nheel = 5\n"
TORSION = "GJ = 5e4\n"
WATER_PLANE, HULL = f"area = {STIFFNESS}\n", f"along = 5\nacross = {STIFFNESS / 5}\nweight = 20\ndepth = 2\n"
MODES = "[dynamics]\nmass = { Deck = 1 }\nmodes = 10\n"
FLOATING_SPAN, FLOATING_RIGIDITY, BEDDING = 28.0, 2.4e6, 80.0
FLOATING_AXLES = [60.0, 120.0, 120.0]


def write_bridge(
    folder: Path,
    spans: int,
    *loads: str,
    beam: str = "",
    hull: str = WATER_PLANE,
    length: float = SPAN,
    last: float | None = None,
) -> Path:
    """`beam` and `hull` are keys for every span and every pontoon. `last` is another length for the last span."""
    path = folder / f"bridge-{spans}.toml"
    text = f'[units]\nforce = "t"\n[beam]\nEI = {RIGIDITY}\n'
    for count, own in (spans - 1, length), (1, last or length):
        text += f"[[spans]]\nlength = {own}\ncount = {count}\n{beam}"
    text += f'[[supports]]\ntype = "pontoon"\ncount = {spans + 1}\n{hull}'
    path.write_text(text + "".join(loads), encoding="utf-8")
    return path


def write_floating_beam(folder: Path, spans: int) -> Path:
    path = folder / f"floating-{spans}.toml"
    beam = (
        f"[[spans]]\nlength = {FLOATING_SPAN}\nEI = {FLOATING_RIGIDITY}\nhull_width = {BEDDING / 10}\ncount = {spans}\n"
    )
    supports = f'[[supports]]\ntype = "none"\ncount = {spans + 1}\n'
    vehicle = VEHICLE.replace(str(AXLES), str(FLOATING_AXLES))
    path.write_text("[water]\nunit_weight = 10\n" + beam + supports + vehicle, encoding="utf-8")
    return path
