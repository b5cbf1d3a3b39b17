"""Equilibrium of torques, under the action that adds most to the greatest heel."""

from collections.abc import Iterable

import numpy as np

from reportgen.checks.torque_balance import torque_balance
from reportgen.engine.governing import sums
from reportgen.engine.solution import Peak
from reportgen.engine.twist.solution import TwistSolution
from reportgen.model.dimensions import FORCE, LENGTH, MOMENT
from reportgen.model.loads import DistributedLoad, Load, PointLoad
from reportgen.report.chapters.action_sums import acting
from reportgen.report.chapters.heel.states import State
from reportgen.report.naming import at_x
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term, total

MOST_LEVERS = 6
DIGITS = 5
Lever = tuple[str, float]  # e or z, with its value


def write(page: Page, state: State, peak: Peak) -> None:
    _, behind = page.words, sums(state.effects, state.combination, [peak])[0]
    name = max(acting(behind.terms), key=lambda term: abs(term.factor * term.value)).name
    page.section(_("Equilibrium of torques"), "torque-balance")
    if position := next((own for own in behind.positions if own.traffic.name == name), None):
        solution, forces = position.twist, _resultants(position.placement.loads())
        where = at_x(page, peak.x)
        subject = _("The loads are those of “{name}”, placed for the greatest heel at {x}.", name=name, x=where)
        if position.placement.vehicle_factor != 1:
            subject += " " + _("The load model's own factors are included.")
    else:
        loads = next(case.loads for case in page.project.cases if case.name == name)
        solution, forces = state.effects.twisted[name], _resultants(loads)
        for push in state.structure.pushes.get(name, ()):
            if push.height:
                forces["z", push.height] = forces.get(("z", push.height), 0.0) + resultant(push.load)
        subject = _("The loads are those of load case “{name}”.", name=name)
    assert solution is not None
    balance = torque_balance(solution)
    page.lead(
        _("The torques that hold the deck must add up to the torque that is applied."),
        subject,
        _("No partial factor is applied, and the stiffnesses are those of “{name}”.", name=state.combination.name),
        _("Each `F` is the sum of the loads that have the same lever arm."),
    )
    if len(forces) > MOST_LEVERS:
        _levers(page, forces)
    else:
        products = (
            Term(f"F_[{n}]", force) * Term(f"{letter}_[{n}]", lever)
            for n, ((letter, lever), force) in enumerate(forces.items(), start=1)
        )
        page.step("ΣM_[T,F]", total(products), MOMENT, expected=balance.applied, digits=DIGITS, scale=balance.scale)
    returned = _table(page, solution, 1e-10 * balance.scale)
    applied = sum(force * lever for (__, lever), force in forces.items())
    residual = total(returned) - Term("ΣM_[T,F]", applied * (abs(applied) > 1e-10 * balance.scale))
    page.step("ΣM_[T]", residual, MOMENT, expected=0.0, digits=DIGITS, scale=balance.scale)
    page.text(
        _(
            "{chapter} makes this check for every combination, and compares heel and torque with an independent "
            "solution.",
            chapter=page.ref("verification"),
        )
    )


def _levers(page: Page, forces: dict[Lever, float]) -> None:
    _, torques = page.words, [force * lever for (__, lever), force in forces.items()]
    page.use_symbols("F", *(letter for letter, __ in forces))
    columns = [
        Column(_("Lever arm"), [*(symbol(letter) for letter, __ in forces), "Σ"], style="text", label=True),
        Column("", [*(lever for __, lever in forces), ""], page.unit(LENGTH)),
        Column(symbol("F"), [*forces.values(), ""], page.unit(FORCE), digits=DIGITS),
        Column(symbol("M_[T,F]"), [*torques, sum(torques)], page.unit(MOMENT), digits=DIGITS),
    ]
    page.table(_("Torques that are applied"), columns, foot=1)


def resultant(load: PointLoad | DistributedLoad) -> float:
    if isinstance(load, PointLoad):
        return load.value
    return (load.start_value + load.end_value) / 2 * (load.end - load.start)


def _resultants(loads: Iterable[Load]) -> dict[Lever, float]:
    """Of the downward loads at each offset."""
    found: dict[Lever, float] = {}
    for load in loads:
        if isinstance(load, PointLoad | DistributedLoad) and load.offset:
            found["e", load.offset] = found.get(("e", load.offset), 0.0) + resultant(load)
    return found


def _table(page: Page, solution: TwistSolution, rounding: float) -> list[Term]:
    """Gives the sums of its columns of torque."""
    _, chain, grid, x = page.words, solution.twisting.chain, solution.fields["heel"], page.bridge.positions
    heel, held = np.append(grid[:, 0], grid[-1, -1]), np.isinf(chain.at_supports)
    springs = np.where(held, 0.0, chain.at_supports)
    water = [0.0, *(solution.integrals("p", x[i], x[i + 1])[0] if c else 0.0 for i, c in enumerate(chain.per_length))]
    parts = [
        ("∫c_[θ]·θ dx", "∫c_[θ]·θ dx", np.array(water), np.append(0.0, chain.per_length) != 0),
        ("C_[θ]·θ", "ΣC_[θ]·θ", springs * heel, springs != 0),
        ("M_[T,c]", "ΣM_[T,c]", np.where(held, solution.fields["torque"], 0.0), held),
    ]
    columns = [
        Column(_("Support"), [*range(len(x)), "Σ"], style="index"),
        Column(symbol("θ"), [*heel, ""], "rad", digits=DIGITS, zero=1e-10 * float(np.abs(grid).max())),
    ]
    largest, found = max(float(np.abs([*part[2], part[2].sum()]).max()) for part in parts), []
    decimals = max(DIGITS - 1 - int(np.floor(np.log10(max(largest, 1e4 * rounding)))), 0)
    for head, name, values, present in parts:
        if present.any():
            cells = [value if own else None for value, own in zip(values.tolist(), present, strict=True)]
            columns.append(Column(symbol(head), [*cells, values.sum()], page.unit(MOMENT), decimals=decimals))
            found.append(Term(name, values.sum() * (abs(values.sum()) > rounding)))
    note = _("Each integral is over the span to the left of the support.") if chain.per_length.any() else ""
    focus = [int(np.abs(heel).argmax())]
    page.table(_("Torques that hold the deck"), columns, foot=1, focus=focus, note=note)
    return found
