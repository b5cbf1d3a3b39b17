"""The governing values, frequencies and ratings that differ between two revisions."""

from collections.abc import Iterator

from reportgen.publish.diff.parts import Part, Row, Table
from reportgen.publish.diff.wording import Wording
from reportgen.publish.outline import Outline, Rating, Value
from reportgen.publish.outline.measures import HERTZ
from reportgen.publish.terminal import text

SAME = 1e-7  # the peaks of envelopes are found to this share of their size
_MOST_DIGITS = 16


def governing_part(_: Wording, old: Outline, new: Outline) -> Part:
    before, after, length = old.governing, new.governing, new.units.length
    tables, unchanged = [], []
    head = (_("value"), _("unit"), _("old"), _("new"), _("change"))
    places = (_("old x, {unit}", unit=length), _("new x, {unit}", unit=length))
    for subject in after | before:
        label = _(subject.label)
        if rows := list(_changed_values(_, before.get(subject, {}), after.get(subject, {}))):
            if subject not in before or subject not in after:
                label = (
                    _("{subject} (new)", subject=label) if subject in after else _("{subject} (removed)", subject=label)
                )
            tables.append(Table(head + places, rows, (2, 3, 4, 5, 6), label))
        else:
            unchanged.append(label)
    if rows := list(_changed_frequencies(_, old.frequencies, new.frequencies)):
        tables.append(Table(head, rows, (2, 3, 4), _("Natural frequencies")))
    elif new.frequencies:
        unchanged.append(_("Natural frequencies"))
    notes = [_("Unchanged: {subjects}.", subjects="; ".join(unchanged))] if unchanged else []
    return Part("values", _("Governing values that changed"), tables, notes if tables else [_("None.")])


def rating_part(_: Wording, old: Outline, new: Outline) -> Part:
    """Every rating, changed or not."""
    rows = [
        Row((name, *(_rating(_, own, own.ratings.get(name)) for own in (old, new))))
        for name in new.ratings | old.ratings
    ]
    return Part("rating", _("Rating"), [Table((_("traffic"), _("old"), _("new")), rows)] if rows else [], [])


def numbers(old: Value | None, new: Value | None) -> list[str]:
    """The two values, with enough digits to show that they differ."""
    digits = text.DIGITS
    if old and new and not _same(old, new):
        while digits < _MOST_DIGITS and text.number(old.number, digits) == text.number(new.number, digits):
            digits += 1
    return [text.number(own.number, digits) if own else "" for own in (old, new)]


def _rating(_: Wording, outline: Outline, rating: Rating | None) -> str:
    if rating is None:
        return _("absent")
    if rating.factor is None:
        found = _("no check limits it")
    else:
        titles = (own.title.partition(",")[0] for own in outline.verdicts if own.topic == rating.topic)
        check = _.stored(next(titles, str(rating.topic)))
        found = _("factor {factor} ({check})", factor=_.figure(text.rounded_down(rating.factor)), check=check)
    load_class = _("no class passes") if rating.load_class is None else _("class {number}", number=rating.load_class)
    return f"{found}, {load_class}" if rating.is_military else found


def _changed_values(_: Wording, before: dict[str, Value], after: dict[str, Value]) -> Iterator[Row]:
    for name, known in (after | before).items():
        old, new = before.get(name), after.get(name)
        if not (old and new and _same(old, new)):
            sense, quantity = name.split(" ", 1)
            places = (text.position(own.x if own else None) for own in (old, new))
            yield Row((f"{sense} {_.stored(quantity)}", known.unit, *numbers(old, new), _change(_, old, new), *places))


def _changed_frequencies(_: Wording, before: list[float], after: list[float]) -> Iterator[Row]:
    for index in range(max(len(before), len(after))):
        old, new = (Value(own[index], HERTZ) if index < len(own) else None for own in (before, after))
        if not (old and new and _same(old, new)):
            yield Row((_("mode {number}", number=index + 1), HERTZ, *numbers(old, new), _change(_, old, new)))


def _same(old: Value, new: Value) -> bool:
    return abs(new.number - old.number) <= SAME * max(abs(old.number), abs(new.number))


def _change(_: Wording, old: Value | None, new: Value | None) -> str:
    """The change of the magnitude, so that a hogging moment that grows has a plus."""
    if not (old and new and old.number):
        return ""
    if old.number * new.number < 0:
        return _("sign")
    share = 100 * (new.number / old.number - 1)
    return f"{share:+.1f} %" if abs(share) >= 0.05 else "< 0.1 %"
