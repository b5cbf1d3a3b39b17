"""The beam and its joints against their resistances, in ultimate combinations."""

from collections.abc import Iterator
from functools import partial
from itertools import product

from reportgen.checks.design.criterion import NO_ULTIMATE, SIGNS, Criterion, Setting, Topic, listed
from reportgen.engine.blends import Blend, alone
from reportgen.model.dimensions import FORCE, MOMENT, PLAIN, Dimension
from reportgen.model.message import Message
from reportgen.model.project import Effect

RESISTED: dict[str, Effect] = {"moment": "M", "shear": "V"}


def _signed(resistance: float | tuple[float, float], sense: int) -> float:
    return sense * (resistance[sense < 0] if isinstance(resistance, tuple) else resistance)


def _along_spans(key: str, effect: Effect, setting: Setting) -> Iterator[Criterion]:
    for combination, sense, (span, resistance) in product(setting.ultimate, SIGNS, setting.spans_with(key)):
        yield Criterion(combination, alone(effect), sense, span, _signed(resistance, sense))


def _at_joints(key: str, effect: Effect, setting: Setting) -> Iterator[Criterion]:
    sides = SIGNS if effect == "V" else (1,)
    for combination, sense, (r, own), side in product(setting.ultimate, SIGNS, setting.supports_with(key), sides):
        yield Criterion(combination, alone(effect), sense, setting.beside(r, side), _signed(own, sense))


def _biaxial(setting: Setting) -> Iterator[Criterion]:
    """M/resistance ± M in plan/its resistance, written as a moment in elevation over the resistance to that."""
    spans = setting.spans_with("moment_resistance_plan")
    for combination, sense, side, (span, across) in product(setting.ultimate, SIGNS, SIGNS, spans):
        if upright := setting.bridge.spans[span].moment_resistance:
            resistance = _signed(upright, sense)
            blend: Blend = ("M", 1.0), ("M_plan", side * abs(resistance) / across)
            yield Criterion(combination, blend, sense, span, 1.0, factor=1 / resistance)


def _bare_spans(keys: tuple[str, ...], setting: Setting) -> Message | None:
    spans = setting.bridge.spans
    bare = [number for number, span in enumerate(spans, 1) if any(getattr(span, key) is None for key in keys)]
    if not setting.ultimate:
        return NO_ULTIMATE
    if len(bare) == len(spans):
        return Message("no resistance given")
    return Message("no resistance given for span {spans}", spans=listed(bare)) if bare else None


def _of_spans(name: str, title: Message, unit: Dimension, effect: Effect) -> Topic:
    key, usual = f"{name}_resistance", name in RESISTED
    return Topic(
        name,
        title,
        unit,
        "signed" if usual else "magnitude",
        partial(_along_spans, key, effect),
        listed=lambda setting: usual or any(setting.spans_with(key)),
        lacking=partial(_bare_spans, (key,)),
        by_span=usual,
    )


def _of_joints(name: str, title: Message, unit: Dimension, effect: Effect) -> Topic:
    key = f"{name.replace('-', '_')}_resistance"
    return Topic(
        name,
        title,
        unit,
        "signed",
        partial(_at_joints, key, effect),
        listed=lambda setting: any(setting.supports_with(key)),
        lacking=lambda setting: None if setting.ultimate else NO_ULTIMATE,
    )


TOPICS = (
    _of_spans("moment", Message("Bending moment"), MOMENT, "M"),
    _of_spans("shear", Message("Shear force"), FORCE, "V"),
    Topic(
        "biaxial",
        Message("Biaxial bending"),
        PLAIN,
        "greatest",
        _biaxial,
        listed=lambda setting: any(setting.spans_with("moment_resistance_plan")),
        lacking=partial(_bare_spans, ("moment_resistance", "moment_resistance_plan")),
    ),
    _of_spans("torsion", Message("Torsion"), MOMENT, "T"),
    _of_joints("joint-moment", Message("Moment at a joint"), MOMENT, "M"),
    _of_joints("joint-shear", Message("Shear at a joint"), FORCE, "V"),
)
