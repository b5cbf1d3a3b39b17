"""Symbols of traffic, combinations and design checks."""

from reportgen.model.message import Message
from reportgen.report.page import FORCE, LENGTH, MOMENT, PLAIN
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
)
