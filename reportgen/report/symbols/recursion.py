"""Symbols of Kulka's recursion, his influence lines and his loaded span."""

from reportgen.model.dimensions import DELTA, FORCE, KAPPA, LENGTH, MU, PLAIN
from reportgen.model.message import Message
from reportgen.report.symbols.registry import Symbol

SYMBOLS = (
    Symbol("δ", Message("rise of a cut end under a unit force"), DELTA),
    Symbol("κ, ν", Message("rise of a cut end under a unit moment; its rotation under a unit force"), KAPPA),
    Symbol("μ", Message("rotation of a cut end under a unit moment"), MU),
    Symbol("δ′, κ′, ν′, μ′", Message("`δ`, `κ`, `ν`, `μ` before a restraint or joint is added"), None),
    Symbol("δ°, κ°, μ°", Message("`δ`, `κ`, `μ` before the support is added"), None),
    Symbol("𝔐^[M]", Message("support moment per unit moment at the next support"), PLAIN),
    Symbol("𝔐^[A]", Message("support moment per unit force at the next support"), LENGTH),
    Symbol("d", Message("end rotation due to yielding supports"), MU),
    Symbol("N", Message("denominator of Kulka's (3) and (6)"), MU),
    Symbol("α_[1], α_[2], β_[2]", Message("end rotations of a simple span under unit end moments"), MU),
    Symbol("n_[h], c_[h]", Message("depth ratio of a haunch, and `n_[h] − 1`"), PLAIN),
    Symbol("j_[0], j_[1], j_[2]", Message("haunch integrals"), PLAIN),
    Symbol("β", Message("characteristic of a span on water or ground"), (0, -1)),
    Symbol("βl", Message("relative length of a span on water or ground"), PLAIN),
    Symbol("sn, cs, sh, ch", Message("sine, cosine, sinh and cosh of `βl`"), PLAIN),
    Symbol("N_[H]", Message("denominator of Hetényi's formulas"), PLAIN),
    Symbol("δ_[f], κ_[f], μ_[f]", Message("`δ`, `κ`, `μ` of a free span at its loaded end"), None),
    Symbol("δ_[t], κ_[t], μ_[t]", Message("`δ`, `κ`, `μ` of a free span at its far end"), None),
    Symbol("φ_[mm]", Message("kink at a cut under a pair of unit moments"), MU),
    Symbol("δ_[qq]", Message("slip at a cut under a pair of unit forces"), DELTA),
    Symbol("δ_[qm]", Message("slip at a cut under a pair of unit moments"), KAPPA),
    Symbol("N_[m]", Message("determinant at a cut"), (-2, 0)),
    Symbol("𝔐, 𝔔", Message("moment and shear force in the shape of an influence line"), None),
    Symbol("y", Message("influence ordinate at a support"), None),
    Symbol("η", Message("influence ordinate"), None),
    Symbol("η_[B]", Message("part of `η` from the span's own bending"), None),
    Symbol("F_[y]", Message("support force in the shape of an influence line"), None),
    Symbol("Ω", Message("area under an influence line"), None),
    Symbol("Ω_[M]", Message("area under `𝔐`"), None),
    Symbol("ξ, ξ′", Message("`a/l` and `b/l`"), PLAIN),
    Symbol("A, B", Message("end forces of a loaded span"), FORCE),
    Symbol("A_[0], B_[0]", Message("end forces of a simple span"), FORCE),
    Symbol("α_[0], β_[0]", Message("end rotations of a simple span under its load"), PLAIN),
    Symbol("K", Message("coefficient of a support moment in the compatibility equations"), MU),
    Symbol("Z", Message("load term of the compatibility equations"), PLAIN),
)
