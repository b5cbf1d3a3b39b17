"""Plain beams under loads and traffic."""

from math import cos, exp, sin, sqrt

from tests.validation.comparison import Comparison, exact, project

KULKA_TABLE = {
    "MM": ("𝔐ᴹ", [0.45036, 0.5627, 0.57741, 0.57548, 0.5749, 0.5752]),
    "MA": ("𝔐ᴬ", [1.8676, 2.9514, 3.3231, 3.3863, 3.3884, 3.3895]),
    "mu": ("μ", [1.53656e-4, 6.3157e-5, 5.3452e-5, 5.2968e-5, 5.2926e-5, 5.2773e-5, 5.2701e-5]),
    "delta": ("δ", [0.01, 0.0084437, 0.0075405, 0.0072307, 0.0071781, 0.0071763, 0.0071754]),
    "kappa": ("κ", [8.3333e-4, 4.5803e-4, 3.6442e-4, 3.5216e-4, 3.5377e-4, 3.5425e-4, 3.54e-4]),
}
KULKA_ORDINATES = [-3.388, 3.871, 0.886, -0.340, -0.555, -0.382, -0.151, 0.059]
UDL, MIDDLE = '{ type = "udl", value = 3 }', '{ type = "point", value = 5, x = 5 }'
BETA = (10 / (4 * 1000.0)) ** 0.25  # of a bedding of 10 per length, from springs of 0.5 at 0.05
ROOT = (1 + sqrt(33)) / 16


def vehicle(text):
    return f'traffic = [{{ name = "T", {text} }}]'


COMPARISONS = [
    Comparison(
        "Kulka's pontoon bridge",
        "Kulka (1940–41), worked example; calculated there by hand",
        project([12] * 7, ['type = "pontoon", area = 100'] * 8, EI=270900)
        + 'units = { force = "t" }\nreport = { influence_lines = ["M1"] }',
        [
            (f"{name} at {r}", f"unit_quantities/from_left/{key}/{r}", value, 1.1e-4 * value)
            for key, (name, values) in KULKA_TABLE.items()
            for r, value in enumerate(values, start=1)
        ]
        + [
            (f"line of M₁, y at {r}", f"influence_lines/M1/{min(r, 6)}/{10 * (r // 7)}", y, 0.0023)
            for r, y in enumerate(KULKA_ORDINATES)
        ]
        + [("line of M₁, middle of span 2", "influence_lines/M1/1/5", 2.128, 0.0023)],
    ),
    Comparison(
        "Beam on two pins and a spring",
        "AFNOR benchmark SSLL03",
        project(
            [6, 6],
            ["pinned", 'type = "spring", stiffness = 2100', "pinned"],
            '{ type = "point", value = 42, x = 3 }, { type = "point", value = 42, x = 9 }',
            EI=132300,
        ),
        [
            ("w at the spring", "cases/A/w/1/0", 0.01, 5e-6),
            ("R of the spring", "cases/A/R/1", 21, 0.005),
            ("M over the spring", "cases/A/M/1/0", 63, 0.005),
        ],
    ),
    Comparison(
        "MLC 60 tracked in convoy on a span of 100 m",
        "STANAG 2021 table of moments, at second hand",
        project([100], ["pinned"] * 2, more=vehicle('model = "MLC 60 tracked"')),
        [("greatest M, kN·m", "traffic/T/extremes/M/max/value", 21196, 42)],
    ),
    Comparison(
        "MLC 60 wheeled on a span of 20 m",
        "STANAG 2021 table of moments, at second hand",
        project([20], ["pinned"] * 2, more=vehicle('model = "MLC 60 wheeled"')),
        [("greatest M, kN·m", "traffic/T/extremes/M/max/value", 2216.2, 4.4)],
    ),
    Comparison(
        "A point load on 4,001 springs",
        "closed form of the infinite beam on an elastic foundation; the springs are 0.011/β apart",
        "beam = { EI = 1000 }\nspans = [{ length = 0.05, count = 4000 }]\nreport = { influence_lines = [] }\n"
        'supports = [{ type = "spring", stiffness = 0.5, count = 4001 }]\n'
        'cases = [{ name = "A", loads = [{ type = "point", value = 7, x = 100 }] }]',
        [
            ("w = Pβ/2k", "cases/A/w/2000/0", 7 * BETA / 20, 1e-8),
            ("M = P/4β", "cases/A/M/2000/0", 7 / (4 * BETA), 5e-4),
            ("w at 5 m", "cases/A/w/2100/0", 7 * BETA / 20 * exp(-5 * BETA) * (cos(5 * BETA) + sin(5 * BETA)), 1e-8),
        ],
    ),
    Comparison(
        "Propped cantilever under a uniform load",
        "closed form",
        project([10], ["pinned", "fixed"], UDL),
        [
            exact("M = −ql²/8", "cases/A/M/0/10", -3 * 100 / 8),
            exact("greatest M = 9ql²/128", "cases/A/extremes/M/max/value", 9 * 300 / 128),
            exact("x of the greatest w = l(1 + √33)/16", "cases/A/extremes/w/max/x", 10 * ROOT),
        ],
    ),
    Comparison(
        "Simple beam under a triangular load",
        "closed form",
        project([10], ["pinned"] * 2, '{ type = "udl", value = [0, 3] }'),
        [exact("greatest M = ql²/9√3", "cases/A/extremes/M/max/value", 300 / (9 * sqrt(3)))],
    ),
    Comparison(
        "Fixed beam, top warmer",
        "closed form",
        project([10], ["fixed"] * 2, '{ type = "temperature", value = 20, depth = 0.5, expansion = 1e-5 }'),
        [exact("M = EI·α·ΔT/d", "cases/A/M/0/3", 1000 * 1e-5 * 20 / 0.5)],
    ),
    Comparison(
        "Two spans, the middle support settling",
        "closed form",
        project([10, 10], ["pinned"] * 3, '{ type = "settlement", value = 0.02, support = 1 }'),
        [exact("M = 3EI·s/l²", "cases/A/M/1/0", 3 * 1000 * 0.02 / 100)],
    ),
    Comparison(
        "Two cantilevers joined by a hinge",
        "closed form",
        project([5, 5], ["fixed", 'type = "none", hinge = true', "fixed"], MIDDLE),
        [
            exact("w = Pl³/6EI", "cases/A/w/1/0", 5 * 125 / 6000),
            exact("slope left of it = Pl²/4EI", "cases/A/slope/0/10", 5 * 25 / 4000),
            exact("slope right of it", "cases/A/slope/1/0", -5 * 25 / 4000),
        ],
    ),
    Comparison(
        "Simple beam with an elastic joint in the middle",
        "closed form",
        project([5, 5], ["pinned", 'type = "none", joint_stiffness = 400', "pinned"], MIDDLE),
        [exact("w = Pl³/48EI + Pl²/16k", "cases/A/w/1/0", 5 * 1000 / 48000 + 500 / 6400)],
    ),
    Comparison(
        "One axle and a lane load on two spans",
        "closed form",
        project([10, 10], ["pinned"] * 3, more='traffic = [{ name = "T", axles = [5] }, { name = "L", udl = 3 }]'),
        [
            exact("axle: least M = −Pl/6√3", "traffic/T/extremes/M/min/value", -50 / (6 * sqrt(3))),
            ("lane: greatest M = 49ql²/512", "traffic/L/extremes/M/max/value", 49 * 300 / 512, 3e-6),
            exact("lane: least R = −ql/16", "traffic/L/min/R/0", -30 / 16),
        ],
    ),
    Comparison(
        "A track on a simple beam",
        "closed form",
        project([10], ["pinned"] * 2, more=vehicle("track = { weight = 50, length = 4 }")),
        [exact("greatest M = W(2l − c)/8", "traffic/T/extremes/M/max/value", 50 * 16 / 8)],
    ),
]
