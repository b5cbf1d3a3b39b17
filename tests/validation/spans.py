"""Spans that float, lie on a foundation, shear or are haunched."""

from math import cos, cosh, exp, log, pi, sin, sinh, sqrt

from tests.validation.comparison import Comparison, exact, project

NEWTONS = 'units = { force = "N" }'
SSLL15 = pi * sqrt(10) / 2  # its length
BETA = (10 / (4 * 1000.0)) ** 0.25  # of a foundation of 10 under EI = 1000
BL = 12 * BETA
S, C, SH, CH = sin(BL), cos(BL), sinh(BL), cosh(BL)


def point(value, x):
    return f'{{ type = "point", value = {value}, x = {x} }}'


def udl(value):
    return f'{{ type = "udl", value = {value} }}'


COMPARISONS = [
    Comparison(
        "Free beam on an elastic foundation, under three point loads",
        "AFNOR benchmark SSLL15",
        project(
            [f"{SSLL15}, foundation = 840000"],
            ["none"] * 2,
            ", ".join(point(10000, x) for x in (0, SSLL15 / 2, SSLL15)),
            NEWTONS,
            EI=2.1e7,
        ),
        [
            ("M in the middle, N·m", "cases/A/M/0/5", -5759, 0.5),
            ("w in the middle, m", "cases/A/w/0/5", 0.006844, 1e-6),
            ("w at the end, m", "cases/A/w/0/0", 0.007854, 5e-6),
        ],
    ),
    Comparison(
        "Short beam with shear deformation",
        "AFNOR benchmark SSLL02, by its formula 5ql⁴/384EI + ql²/8GA",
        project([f"1.44, GA = {2e11 / 2.6 * 31e-4 / 2.42}"], ["pinned"] * 2, udl(1e5), NEWTONS, EI=2e11 * 2.81e-5),
        [("w in the middle, m", "cases/A/w/0/5", 0.00125926, 5e-9)],
    ),
    Comparison(
        "Fixed beam with parabolic haunches over 0.2·l, to twice the depth",
        "PCA, *Handbook of Frame Constants*, which gives three figures",
        project(
            ['2, EI = 8e5, EI_end = 1e5, haunch = "parabolic"', 6, '2, EI_end = 8e5, haunch = "parabolic"'],
            ["fixed", "none", "none", "fixed"],
            udl(10),
            EI=1e5,
        ),
        [("end moment = −0.0956·ql²", "cases/A/M/0/0", -95.6, 0.095)],
    ),
    Comparison(
        "Cantilever whose depth doubles from tip to root",
        "closed form, with EI that of the tip",
        project(["10, EI_end = 8000"], ["none", "fixed"], point(5, 0)),
        [exact("w = Pl³·(ln 2 − 5/8)/EI", "cases/A/w/0/0", 5 * (log(2) - 5 / 8), 1e-8)],
    ),
    Comparison(
        "Free beam on a foundation, loaded in the middle or at one end",
        "Hetényi, *Beams on Elastic Foundation* (1946); s, c, sh and ch are of βl",
        project(["12, foundation = 10"], ["none"] * 2)
        + f'cases = [{{ name = "A", loads = [{point(7, 6)}] }}, {{ name = "B", loads = [{point(7, 0)}] }}]',
        [
            exact("middle: w = Pβ·(ch + c + 2)/(2k·(sh + s))", "cases/A/w/0/5", 0.35 * BETA * (CH + C + 2) / (SH + S)),
            exact("middle: M = P·(ch − c)/(4β·(sh + s))", "cases/A/M/0/5", 7 / (4 * BETA) * (CH - C) / (SH + S)),
            exact(
                "end: w = 2Pβ·(sh·ch − s·c)/(k·(sh² − s²))",
                "cases/B/w/0/0",
                1.4 * BETA * (SH * CH - S * C) / (SH**2 - S**2),
            ),
            exact(
                "far end: w = 2Pβ·(sh·c − s·ch)/(k·(sh² − s²))",
                "cases/B/w/0/10",
                1.4 * BETA * (SH * C - S * CH) / (SH**2 - S**2),
            ),
        ],
    ),
    Comparison(
        "Simple beam on a foundation, under a uniform load",
        "Hetényi (1946); c and ch are of βl",
        project(["12, foundation = 10"], ["pinned"] * 2, udl(3)),
        [
            exact(
                "w = q/k·(1 − 2·cosh(βl/2)·cos(βl/2)/(ch + c))",
                "cases/A/w/0/5",
                0.3 * (1 - 2 * cosh(BL / 2) * cos(BL / 2) / (CH + C)),
            ),
            exact(
                "M = q/β²·sinh(βl/2)·sin(βl/2)/(ch + c)",
                "cases/A/M/0/5",
                3 / BETA**2 * sinh(BL / 2) * sin(BL / 2) / (CH + C),
            ),
        ],
    ),
    Comparison(
        "A point load on a very long bedded beam, βl = 447",
        "Hetényi (1946), the infinite beam",
        project(["2000, foundation = 10"], ["none"] * 2, point(7, 1000)),
        [
            exact("w = Pβ/2k", "cases/A/w/0/5", 7 * BETA / 20),
            exact("M = P/4β", "cases/A/M/0/5", 7 / (4 * BETA)),
            exact("least M = −P/4β·e^(−π/2)", "cases/A/extremes/M/min/value", -7 / (4 * BETA) * exp(-pi / 2), 1e-8),
        ],
    ),
    Comparison(
        "Floating span under a uniform load",
        "Archimedes' principle, in water of unit weight 10",
        project(
            ["20, hull_width = 4, hull_depth = 1.5, hull_weight = 12"],
            ["none"] * 2,
            udl(8),
            'water = { unit_weight = 10 }\ncombinations = [{ name = "C", factors = { A = 1 } }]',
        ),
        [exact("draught = (hull weight + q)/k", "combinations/C/hulls/1/max_draught/3", 20 / 40)],
    ),
]
