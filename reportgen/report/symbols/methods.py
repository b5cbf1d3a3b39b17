"""Symbols of Ritter, Manger and Beyer. Where a source's letter is taken, the meaning names it."""

from reportgen.model.dimensions import DELTA, FORCE, KAPPA, LENGTH, LINE_LOAD, MOMENT, MU, PLAIN
from reportgen.model.message import Message
from reportgen.report.symbols.registry import Symbol

SYMBOLS = (
    Symbol(
        "v_[11], v_[12], v_[21], v_[22]", Message("Ritter: settlement of an abutment under a unit end moment"), KAPPA
    ),
    Symbol("ε_[11], ε_[12], ε_[21], ε_[22]", Message("Ritter: rotation of an abutment under a unit end moment"), MU),
    Symbol("v°, ε°", Message("Ritter: `v`, `ε` before a restraint or joint is added"), None),
    Symbol("l′, EI′, α′_[1], α′_[2], β′_[2], v′, ε′", Message("Ritter: values of the preceding span"), None),
    Symbol("M°_[11], M°_[12]", Message("Ritter: far-end moments of the preceding span"), PLAIN),
    Symbol("ψ", Message("Ritter: chord rotation under a unit end moment"), MU),
    Symbol("N_[J], N_[K]", Message("Ritter: denominators of the fixed-point distances"), MU),
    Symbol("a_[J], b_[K]", Message("Ritter: fixed-point distances"), LENGTH),
    Symbol("M′", Message("Ritter: fixed-point moment"), MOMENT),
    Symbol("α′_[0], β′_[0]", Message("Ritter: load terms"), PLAIN),
    Symbol("g_[1], g_[2]", Message("Ritter: fictitious distributed loads"), LINE_LOAD),
    Symbol("x_[W]", Message("Ritter: distance to the point of contraflexure (his `r`)"), LENGTH),
    Symbol("N_[w]", Message("Ritter: auxiliary term of (18)"), PLAIN),
    Symbol("X", Message("redundant: a force (Manger) or a support moment (Beyer)"), None),
    Symbol("λ°", Message("Manger: flexibility of the basic system (his `e`)"), DELTA),
    Symbol("c, c*, Δc", Message("Manger: reaction under a unit load; diagonal term; change"), PLAIN),
    Symbol("N_[c], U, U′", Message("Manger: determinant and inverse (his `v`)"), PLAIN),
    Symbol("Λ", Message("Manger: conversion factor (his `λ`)"), PLAIN),
    Symbol("R°, ΔR", Message("Manger: reaction of the basic system (his `C`); change"), FORCE),
    Symbol("M°, ΔM", Message("Manger: moment of the basic system; change"), MOMENT),
    Symbol("Δη", Message("Manger: change of a moment ordinate (his `Δμ`)"), LENGTH),
    Symbol("Δ", Message("Beyer: distance between two unknowns"), LENGTH),
    Symbol("K′", Message("Beyer: `K` after elimination"), MU),
    Symbol("e_[E]", Message("Beyer: offset of point `E′`"), LENGTH),
    Symbol("T_[E], ΔT_[E]", Message("Beyer: ordinate of point `E′`; residual"), MOMENT),
    Symbol("a_[F], b_[F]", Message("Beyer: fixed-point distances"), LENGTH),
    Symbol("y_[F], z_[F]", Message("Beyer: ordinates at the fixed points"), MOMENT),
)
