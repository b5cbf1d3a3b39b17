"""Symbols of traffic, combinations and design checks."""

from reportgen.model.dimensions import FORCE, LENGTH, MOMENT, PLAIN
from reportgen.model.message import Message
from reportgen.report.symbols.registry import Symbol

SYMBOLS = (
    Symbol("γ", Message("partial factor"), PLAIN),
    Symbol("u", Message("utilisation"), "%"),
    Symbol("φ", Message("impact factor"), PLAIN),
    Symbol("m", Message("factor on a whole load model"), PLAIN),
    Symbol("M_[Rd]", Message("moment resistance"), MOMENT),
    Symbol("V_[Rd]", Message("shear resistance"), FORCE),
    Symbol("R_[Rd]", Message("resistance of a support"), FORCE),
    Symbol("w_[lim]", Message("greatest movement allowed"), LENGTH),
    Symbol("w′_[lim]", Message("greatest gradient allowed"), PLAIN),
    Symbol("f_[lim]", Message("least freeboard required"), LENGTH),
    Symbol("M_[z,Rd]", Message("moment resistance in plan"), MOMENT),
    Symbol("M_[T,Rd]", Message("torsion resistance"), MOMENT),
    Symbol("R_[y,Rd]", Message("resistance of a mooring"), FORCE),
    Symbol("σ", Message("bending stress"), (1, -2)),
    Symbol("w′_[tot]", Message("gradient: `w′` plus the slope as built"), PLAIN),
    Symbol("w_[rel], w_[rel,lim]", Message("span deflection, and its limit"), LENGTH),
    Symbol("Δφ, Δφ_[lim]", Message("kink at a hinge or joint, and its limit"), "°"),
    Symbol("v_[lim]", Message("greatest lateral movement allowed"), LENGTH),
    Symbol("θ_[lim]", Message("greatest heel allowed"), "°"),
    Symbol("w_[E]", Message("`w` at a hull's edge"), LENGTH),
    Symbol("w_[h,E]", Message("what the loads add to the draught at a hull's edge"), LENGTH),
    Symbol("d_[K]", Message("keel clearance"), LENGTH),
    Symbol("η_[T], Ω_[T]", Message("ordinate and area of the influence line for a unit torque"), None),
)
