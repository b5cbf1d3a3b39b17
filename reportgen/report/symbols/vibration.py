"""Symbols of the natural frequencies."""

from reportgen.model.dimensions import FORCE, LENGTH, LINE_LOAD, PLAIN
from reportgen.model.message import Message
from reportgen.report.symbols.registry import Symbol

SYMBOLS = (
    Symbol("g", Message("acceleration due to gravity"), None),
    Symbol("f_[e]", Message("natural frequency"), "Hz"),
    Symbol("t_[e]", Message("natural period"), "s"),
    Symbol("f_[h]", Message("heave frequency of one hull on its own"), "Hz"),
    Symbol("f_[lo], f_[hi]", Message("lower and upper edge of a band to avoid"), "Hz"),
    Symbol("ψ_[m]", Message("factor with which a load case counts as mass"), PLAIN),
    Symbol("a_[h], b_[h]", Message("shorter and longer side of a pontoon"), LENGTH),
    Symbol("s_[h]", Message("ratio of a pontoon's sides"), PLAIN),
    Symbol("G_[add]", Message("weight of the water that moves with a pontoon"), FORCE),
    Symbol("q_[add]", Message("weight of the water that moves with a floating span"), LINE_LOAD),
    Symbol("G_[m]", Message("vibrating weight"), FORCE),
    Symbol("q_[m]", Message("vibrating weight per length"), LINE_LOAD),
    Symbol("G_[q]", Message("vibrating weight that one hull carries"), FORCE),
    Symbol("w_[e]", Message("ordinate of a mode shape"), PLAIN),
    Symbol("M_[e], V_[e]", Message("moment and shear force of a mode shape, per unit of movement"), None),
    Symbol("c_[S]", Message("weight of a station in Simpson's rule"), LENGTH),
    Symbol("K_[e]", Message("modal stiffness"), LINE_LOAD),
    Symbol("K_[e,l], K_[e,p]", Message("parts of `K_[e]` from the spans and from the points"), LINE_LOAD),
    Symbol("G_[e]", Message("modal weight"), FORCE),
    Symbol("G_[e,l], G_[e,p]", Message("parts of `G_[e]` from the spans and from the points"), FORCE),
)
