"""Floating stability, and uniform torsion."""

from math import cosh, degrees, sqrt, tanh

from tests.validation.comparison import Comparison, exact, project

HEEL = 'heel = { load_height = 0 }\ncombinations = [{ name = "C", factors = { A = 1 } }]\n'
TWIST = "combinations/C/twist/max"
# A hull 4 wide and 1 deep in water of unit weight 10, weighing 12 per length, with 8 per length on its deck.
DRAUGHT = (12 + 8) / 40
RIGHTING = 40 * 4**2 / 12 + 40 * DRAUGHT**2 / 2 - 12 * 0.5 - 8 * 1
AL = 30 * sqrt(RIGHTING / 9000)


def eccentric(value, x, offset):
    return f'{{ type = "point", value = {value}, x = {x}, offset = {offset} }}'


COMPARISONS = [
    Comparison(
        "A box of 20 × 9 m and 200 t in sea water, with its centre of gravity 5.6 m above the keel",
        "a textbook example of floating stability",
        project(
            ["20, GJ = 1e7, hull_width = 9, hull_depth = 3, hull_weight = 10, hull_centre_height = 5.6"],
            ["none"] * 2,
            '{ type = "udl", value = 0.001, offset = 3 }',
            HEEL + 'units = { force = "t" }\nwater = { density = 1025 }',
            EI=1e7,
        ),
        [("GM, m", "combinations/C/hulls/1/GM", 1.17, 0.005)],
    ),
    Comparison(
        "Beam held against twist at both ends, with a torque T at a = 0.3·l",
        "closed form of uniform torsion",
        project(["10, GJ = 900"], ["pinned"] * 2, eccentric(5, 3, 2), HEEL),
        [
            exact("θ = T·a·b/(l·GJ), in degrees", f"{TWIST}/heel/0/3", degrees(10 * 3 * 7 / (10 * 900))),
            exact("torque on the left = T·b/l", f"{TWIST}/T/0/0", 7),
            exact("torque on the right = −T·a/l", f"{TWIST}/T/0/10", -3),
        ],
    ),
    Comparison(
        "Cantilever with a uniform torque t, on a roll spring C",
        "closed form of uniform torsion",
        project(
            ["10, GJ = 9000"],
            ['type = "fixed", roll_stiffness = 4000', "none"],
            '{ type = "udl", value = 3, offset = 0.5 }',
            HEEL,
        ),
        [exact("θ = tl/C + tl²/2GJ, in degrees", f"{TWIST}/heel/0/10", degrees(15 / 4000 + 150 / 18000))],
    ),
    Comparison(
        "Floating span with a torque T at one end",
        "closed form of uniform torsion on a righting stiffness c per length, with α² = c/GJ",
        project(
            ["30, GJ = 9000, hull_width = 4, hull_depth = 1, hull_weight = 12"],
            ["none"] * 2,
            # Two opposite forces make a pure torque, so the draught stays the same all along.
            f'{{ type = "udl", value = 8 }}, {eccentric(5, 0, 1)}, {eccentric(-5, 0, -1)}',
            HEEL + "water = { unit_weight = 10 }",
            EI=1e6,
        ),
        [
            exact("GM = c/(k·t)", "combinations/C/hulls/1/GM", RIGHTING / 20),
            exact(
                "θ = T/(√(c·GJ)·tanh αl), in degrees",
                f"{TWIST}/heel/0/0",
                degrees(10 / (sqrt(RIGHTING * 9000) * tanh(AL))),
                1e-8,
            ),
            exact(
                "at the far end, θ/cosh αl",
                f"{TWIST}/heel/0/10",
                degrees(10 / (sqrt(RIGHTING * 9000) * tanh(AL) * cosh(AL))),
                1e-8,
            ),
        ],
    ),
]
