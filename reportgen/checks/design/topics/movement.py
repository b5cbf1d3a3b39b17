"""How far the deck moves, slopes, sags, kinks and drifts, in service combinations."""

from collections.abc import Callable, Iterable, Iterator
from itertools import product
from math import degrees

from reportgen.checks.design.criterion import NO_SERVICE, SIGNS, Criterion, Setting, Topic
from reportgen.engine.blends import alone
from reportgen.model.dimensions import LENGTH, PLAIN, Dimension
from reportgen.model.message import Message


def _movement(setting: Setting) -> Iterator[Criterion]:
    spans = range(len(setting.bridge.spans))
    for (combination, limit), sense, span in product(setting.limited("deflection"), SIGNS, spans):
        yield Criterion(combination, alone("w"), sense, span, sense * limit)


def _gradient(setting: Setting) -> Iterator[Criterion]:
    spans = enumerate(setting.bridge.spans)
    for (combination, limit), sense, (index, span) in product(setting.limited("gradient"), SIGNS, spans):
        yield Criterion(combination, alone("slope"), sense, index, sense * limit, at_rest=span.drop / span.length)


def _span_deflection(setting: Setting) -> Iterator[Criterion]:
    dry = [index for index, span in enumerate(setting.bridge.spans) if not span.k]
    for (combination, divisor), sense, span in product(setting.limited("span_deflection"), SIGNS, dry):
        yield Criterion(combination, alone("sag"), sense, span, sense * setting.bridge.free_length(span) / divisor)


def _lacks_free_span(setting: Setting) -> Message | None:
    bedded = all(span.k for span in setting.bridge.spans)
    return Message("every span floats or lies on ground") if bedded else setting.lacks_limit("span_deflection")


def _rotation(setting: Setting) -> Iterator[Criterion]:
    for combination, sense, (r, limit) in product(setting.service, SIGNS, setting.supports_with("rotation_limit")):
        yield Criterion(combination, alone("kink"), sense, setting.beside(r), sense * limit, factor=degrees(1))


def _drift(setting: Setting) -> Iterator[Criterion]:
    spans = range(len(setting.bridge.spans))
    for (combination, limit), sense, span in product(setting.limited("drift"), SIGNS, spans):
        yield Criterion(combination, alone("w"), sense, span, sense * limit, in_plan=True)


def _usual(name: str, title: Message, unit: Dimension, criteria: Callable[[Setting], Iterable[Criterion]]) -> Topic:
    return Topic(name, title, unit, "magnitude", criteria, lambda _: True, lambda setting: setting.lacks_limit(name))


TOPICS = (
    _usual("deflection", Message("Deflection"), LENGTH, _movement),
    _usual("gradient", Message("Gradient"), PLAIN, _gradient),
    Topic(
        "span-deflection",
        Message("Span deflection"),
        LENGTH,
        "magnitude",
        _span_deflection,
        listed=lambda setting: setting.asks("span_deflection"),
        lacking=_lacks_free_span,
    ),
    Topic(
        "rotation",
        Message("Rotation of a joint"),
        "°",
        "magnitude",
        _rotation,
        listed=lambda setting: any(setting.supports_with("rotation_limit")),
        lacking=lambda setting: None if setting.service else NO_SERVICE,
    ),
    Topic(
        "drift",
        Message("Drift"),
        LENGTH,
        "magnitude",
        _drift,
        listed=lambda setting: setting.asks("drift"),
        lacking=lambda setting: setting.lacks_limit("drift"),
    ),
)
