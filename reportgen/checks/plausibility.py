"""Results that are correct for the input, but suggest a slip of units in it."""

from reportgen.engine.system import System
from reportgen.model.loads import LoadCase, Settlement, WaterLevel
from reportgen.model.message import Message
from reportgen.model.units import Units

SHARE_OF_SPAN = 0.2


def deflection_warnings(system: System, cases: tuple[LoadCase, ...], units: Units) -> list[Message]:
    bridge = system.bridge
    real = [bridge.positions[r] for r in bridge.carried]
    span = max(b - a for a, b in zip([0.0, *real], [*real, bridge.length], strict=True))
    imposed = {
        case.name: sum(abs(load.value) for load in case.loads if isinstance(load, Settlement | WaterLevel))
        for case in cases
    }
    peaks = {name: result.peaks for name, result in system.cases.items()}
    peaks |= {name: envelope.peaks for name, envelope in system.traffic.items()}
    warnings = []
    for name, own in peaks.items():
        deflection = max(abs(own["w", sense].value) for sense in (1, -1))
        if deflection - imposed.get(name, 0.0) > SHARE_OF_SPAN * span:
            warnings.append(
                Message(
                    "“{name}” deflects the beam by {deflection} {unit}, and the longest span is {span} {unit}. "
                    "Check the units of E, I, the supports and the loads.",
                    name=name,
                    deflection=float(f"{deflection:.3g}"),
                    span=span,
                    unit=units.length,
                )
            )
    return warnings
