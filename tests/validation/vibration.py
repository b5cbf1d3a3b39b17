"""Natural frequencies and mode shapes."""

from math import cos, pi, sin, sqrt

from tests.validation.comparison import Comparison, exact, project

G = 9.80665
UNIT_MASS = f'{{ type = "udl", value = {G} }}'
MASS = "dynamics = { mass = { A = 1 } }"
SDLX400 = [43.1, 115.4, 286.5, 582.3, 990.7, 1509.6]
CANTILEVER = [1.875104068712, 4.694091132974, 7.854757438238]  # the roots of cos·cosh = −1
FREE_FREE = [4.730040744863, 7.853204624096]  # and of cos·cosh = 1
RAFT_MASS = 25 / G + pi * 6**2 / 8


def mode(number, formula, square):
    """From its ω²."""
    return exact(f"mode n = {number}, Hz: {formula}", f"dynamics/frequencies/{number - 1}", sqrt(square) / (2 * pi))


def chain(number):
    """ω² of 39 masses of 50 on springs of 1000, 12 apart on a beam of EI = 2·10⁶ between two pins."""
    c = cos(number * pi / 40)
    return (1000 + 12 * 2e6 / 12**3 * (1 - c) ** 2 / (2 + c)) / 50


COMPARISONS = [
    Comparison(
        "Bar pinned at one end, on a spring at the other",
        "Code_Aster test SDLX400",
        project(
            [0.783],
            ["pinned", 'type = "spring", stiffness = 18000'],
            '{ type = "udl", value = 4.61304816 }',
            MASS + '\nunits = { force = "N" }',
            EI=6.7e10 * 0.014**4 / 12,
        ),
        [(f"mode {index + 1}, Hz", f"dynamics/frequencies/{index}", f, 0.05) for index, f in enumerate(SDLX400)],
    ),
    Comparison(
        "Simple beam",
        "closed form",
        project([10], ["pinned"] * 2, UNIT_MASS, MASS),
        [
            *(mode(n, "ω² = EI·(nπ/l)⁴/m", 1000 * (n * pi / 10) ** 4) for n in (1, 2, 6)),
            exact("shape 1 at 0.3·l: sin 0.3π", "dynamics/shapes/0/0/3", sin(0.3 * pi)),
        ],
    ),
    Comparison(
        "Cantilever",
        "closed form, with λ a root of cos λ·cosh λ = −1",
        project([10], ["fixed", "none"], UNIT_MASS, MASS),
        [mode(n, "ω² = EI·(λ/l)⁴/m", 1000 * (root / 10) ** 4) for n, root in enumerate(CANTILEVER, start=1)],
    ),
    Comparison(
        "One mass on a simple beam with an elastic joint under it",
        "closed form",
        project(
            [5, 5],
            ["pinned", 'type = "none", joint_stiffness = 400', "pinned"],
            f'{{ type = "point", value = {2 * G}, x = 5 }}',
            MASS,
        ),
        [mode(1, "1/ω² = M·(l³/48EI + l²/16k)", 1 / (2 * (1000 / 48000 + 100 / 6400)))],
    ),
    Comparison(
        "Simple beam with shear deformation, on a foundation",
        "closed form without rotary inertia, with a = nπ/l",
        project(["10, GA = 800, foundation = 30"], ["pinned"] * 2, UNIT_MASS, MASS),
        [
            mode(n, "m·ω² = k + 1/(1/EIa⁴ + 1/GAa²)", 30 + 1 / (1 / (1000 * a**4) + 1 / (800 * a**2)))
            for n, a in ((1, pi / 10), (2, pi / 5), (5, pi / 2))
        ],
    ),
    Comparison(
        "Free raft, with a repeated frequency",
        "closed form, with λ a root of cos λ·cosh λ = 1, and half a cylinder of water in m",
        project(["40, hull_width = 6, hull_weight = 25"], ["none"] * 2, more="dynamics = { modes = 4 }", EI=3e6),
        [mode(n, "ω² = k/m", 6 * G / RAFT_MASS) for n in (1, 2)]
        + [
            mode(n, "m·ω² = k + EI·(λ/l)⁴", (6 * G + 3e6 * (root / 40) ** 4) / RAFT_MASS)
            for n, root in enumerate(FREE_FREE, start=3)
        ],
    ),
    Comparison(
        "A row of 39 pontoons, with a cluster of frequencies",
        "closed form for equal masses on equal springs between two pins, with c = cos(nπ/40)",
        project(
            [12] * 40,
            [
                "pinned",
                f'type = "pontoon", area = {1000 / G}, weight = {50 * G}, added_weight = 0, count = 39',
                "pinned",
            ],
            more="dynamics = { modes = 6 }",
            EI=2e6,
        ),
        [mode(n, "M·ω² = 1/λ + 12EI·(1 − c)²/(l³·(2 + c))", chain(n)) for n in (1, 2, 3, 6)],
    ),
]
