"""The greatest drag on a hull and the greatest wind load, by hand, each with its torque."""

from collections.abc import Iterator

from reportgen.checks.cautions import SHALLOW
from reportgen.engine.across import Push
from reportgen.engine.structure import Structure
from reportgen.model.dimensions import FORCE, LENGTH, LINE_LOAD, MOMENT, STRESS, Dimension
from reportgen.model.loads import Current, DistributedLoad, LoadAcross, PointLoad
from reportgen.model.units import GRAVITY
from reportgen.report.chapters.action_sums import hull_name
from reportgen.report.chapters.draughts import greatest_draught
from reportgen.report.chapters.heel.balance import resultant
from reportgen.report.page import Page
from reportgen.report.terms import Term
from reportgen.report.words import DESIGN_DIGITS


def write(page: Page) -> None:
    _, structure = page.words, page.results.intact.structure
    if currents := [own for own in _largest_first(structure) if isinstance(own[1], Current)]:
        case, __, push = currents[0]
        assert push.hull is not None
        page.subsection(_("Drag on {hull}, load case “{name}”", name=case, hull=hull_name(page, push.hull)))
        drag, draught = greatest_drag(page, structure)
        if page.project.heel and push.height is not None:
            page.lead(_("The drag acts at half the draught, while the bridge is held at deck level. This twists it:"))
            height = _step(page, "z", draught / 2 - Term("h_[D]", push.hull.deck_height), LENGTH, push.height)
            _torque(page, case, push, drag, height)
    for case, wind, push in _largest_first(structure):
        if not isinstance(wind, Current) and wind.pressure is not None and wind.exposed is not None:
            page.subsection(_("Wind pressure, load case “{name}”", name=case))
            load = Term("p_[w]", wind.pressure) * Term("h_[w]", wind.exposed)
            load = _step(page, "q_[w]", load, LINE_LOAD, _intensity(push.load))
            if page.project.heel and wind.height:
                _torque(page, case, push, load, Term("z", wind.height))
            return


def greatest_drag(page: Page, structure: Structure) -> tuple[Term, Term]:
    """Of a bridge in a current: that drag, and the draught that it acts on."""
    current, push = next((load, push) for __, load, push in _largest_first(structure) if isinstance(load, Current))
    _, hull = page.words, push.hull
    assert hull is not None and push.draught is not None
    draught = Term("T", push.draught)
    if current.draught is not None:
        page.lead(_("The draught `T` is given with the current."))
    elif push.draught > 0:
        service = [own for own in structure.project.combinations if own.limit_state == "service"]
        deepest = max(service, key=lambda own: float(structure.draughts(own)[hull][0].max()))
        draught = greatest_draught(page, structure, deepest, hull)
        page.lead(_("No service combination gives more. The current presses on the hull's side down to this draught:"))
    speed, gravity = Term("v_[c]", current.speed), Term("g", page.units.from_si(GRAVITY, length=1))
    density = Term("g_[w]", page.project.water.unit_weight) / (2 * gravity)
    square = speed**2 if current.speed >= 0 else speed * abs(speed)
    pressure = _step(page, "p_[c]", density * Term("c_[D]", current.drag) * square, STRESS, current.pressure)
    if hull.along:
        drag = _step(page, "F_[c]", pressure * Term("L_[h]", hull.along) * draught, FORCE, _intensity(push.load))
    else:
        drag = _step(page, "q_[c]", pressure * draught, LINE_LOAD, _intensity(push.load))
    if hull.water_depth and push.draught > SHALLOW * hull.water_depth:
        shallow = _("The draught is more than half the depth of the water, so the true drag may be much greater.")
        page.text(shallow, style="warning")
    return drag, draught


def _largest_first(structure: Structure) -> list[tuple[str, LoadAcross, Push]]:
    return sorted(_pushes(structure), key=lambda own: -float(f"{abs(resultant(own[2].load)):.9g}"))


def _pushes(structure: Structure) -> Iterator[tuple[str, LoadAcross, Push]]:
    """Each with its case and its load. A current gives one push for each hull, and any other load gives one."""
    for case in structure.project.cases:
        loads = [own for own in case.across for __ in range(len(structure.hulls) if isinstance(own, Current) else 1)]
        for load, push in zip(loads, structure.pushes.get(case.name, []), strict=True):
            yield case.name, load, push


def _step(page: Page, name: str, term: Term, unit: Dimension, expected: float) -> Term:
    return page.step(name, term, unit, expected=expected, digits=DESIGN_DIGITS)


def _intensity(load: PointLoad | DistributedLoad) -> float:
    return load.value if isinstance(load, PointLoad) else load.start_value


def _torque(page: Page, case: str, push: Push, force: Term, height: Term) -> None:
    """Against the torque that the analysis applies for this push; those of a case's pushes come last among its own."""
    structure = page.results.intact.structure
    twisting = [own for own in structure.pushes[case] if own.height]
    applied = _intensity(structure.torques[case][twisting.index(push) - len(twisting)]) if push.height else 0.0
    name, unit = ("M_[T,F]", MOMENT) if isinstance(push.load, PointLoad) else ("m_[T]", FORCE)
    _step(page, name, force * height, unit, applied)
