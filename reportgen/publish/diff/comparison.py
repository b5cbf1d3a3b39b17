"""Two revisions set side by side, as tables of text that the terminal and the page both show."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from reportgen.model.units import Units
from reportgen.publish.diff.inputs import ABSENT, input_changes
from reportgen.publish.diff.revision import MALFORMED, Revision, not_results, read_revision
from reportgen.publish.outline import Value, Verdict
from reportgen.publish.terminal import text

SAME = 1e-7  # the peaks of envelopes are found to this share of their size


@dataclass(frozen=True)
class Row:
    cells: tuple[str, ...]
    fails: bool = False  # in the new revision


@dataclass(frozen=True)
class Table:
    head: tuple[str, ...]
    rows: list[Row]
    numeric: tuple[int, ...] = ()
    caption: str = ""


@dataclass(frozen=True)
class Part:
    key: str
    title: str
    tables: list[Table]
    notes: list[str]


@dataclass(frozen=True)
class Comparison:
    old: Revision
    new: Revision
    headline: str
    parts: list[Part]


def compare(old_path: Path, new_path: Path) -> Comparison:
    """Results are given in the new revision's units."""
    new = read_revision(new_path)
    old = read_revision(old_path, new.outline.units)
    before, after = ({verdict.name: verdict for verdict in own.outline.verdicts} for own in (old, new))
    pairs = [(before.get(name), after.get(name)) for name in after | before]
    parts = [_flips(pairs), _input(old, new), _checks(pairs, new.outline.units), _governing(old, new)]
    headline = {
        (True, True): "No check fails in either revision.",
        (True, False): "The new revision FAILS, and the old one did not.",
        (False, True): "No check fails in the new revision; the old one failed.",
        (False, False): "Both revisions FAIL.",
    }[old.outline.passed, new.outline.passed]
    return Comparison(old, new, headline, parts)


Pairs = list[tuple[Verdict | None, Verdict | None]]


def _flips(pairs: Pairs) -> Part:
    rows = []
    for old, new in pairs:
        known = new or old
        assert known
        # A control comes and goes with its load case, which is no news unless it fails.
        if old.passed != new.passed if old and new else known.is_design or known.passed is False:
            cells = (known.name, *(_standing(verdict) for verdict in (old, new)))
            rows.append(Row(cells, fails=bool(new and new.passed is False)))
    rows.sort(key=lambda row: (not row.fails, not row.cells[1].startswith("FAILS")))
    tables = [Table(("check", "old", "new"), rows)] if rows else []
    return Part("verdicts", "Verdicts that changed", tables, [] if rows else ["None."])


def _standing(verdict: Verdict | None) -> str:
    if verdict is None:
        return "absent"
    detail = text.utilisation(verdict.utilisation) or (verdict.remark if verdict.passed is None else "")
    return f"{verdict.word} ({detail})" if detail else verdict.word


def _input(old: Revision, new: Revision) -> Part:
    for own in (old, new):
        try:
            input_changes(own.input, own.input)
        except MALFORMED:
            raise not_results(own.path) from None
    rows = [Row((change.name, change.old, change.new)) for change in input_changes(old.input, new.input)]
    for name in old.files | new.files:
        if old.files.get(name) != new.files.get(name):
            now = ("changed" if name in old.files else "given") if name in new.files else ABSENT
            rows.append(Row((name, "given" if name in old.files else ABSENT, now)))
    notes = [] if rows else ["No change."]
    if old.outline.results["units"] != new.outline.results["units"]:
        notes.append("The units differ. Each input is in its own; all results below are in the new ones.")
    programs = [own.outline.results.get("program") for own in (old, new)]
    if programs[0] != programs[1]:
        notes.append(f"The old results are from {programs[0]}, the new ones from {programs[1]}.")
    return Part("input", "Input", [Table(("what", "old", "new"), rows)] if rows else [], notes)


def _checks(pairs: Pairs, units: Units) -> Part:
    rows = []
    for old, new in pairs:
        known, sides = new or old, (old, new)
        if known and known.is_design and any(own and own.passed is not None for own in sides):
            values = [own.value if own else None for own in sides]
            limits = [own.limit if own else None for own in sides]
            unit = next((units.label(*value.dimension) for value in values if value), "")
            shares = [text.utilisation(own.utilisation) if own else "" for own in sides]
            limit = " to ".join(dict.fromkeys(filter(None, _numbers(*limits))))
            cells = (known.name, unit, *_numbers(*values), limit, *shares, new.word if new else "absent")
            rows.append(Row(cells, fails=bool(new and new.passed is False)))
    head = ("check", "unit", "old", "new", "limit", "old util.", "new util.", "now")
    tables = [Table(head, rows, (2, 3, 4, 5, 6))] if rows else []
    return Part("checks", "Design checks", tables, [] if rows else ["None was made in either revision."])


def _governing(old: Revision, new: Revision) -> Part:
    before, after, units = old.outline.governing, new.outline.governing, new.outline.units
    tables, unchanged = [], []
    head = ("value", "unit", "old", "new", "change", f"old x, {units.length}", f"new x, {units.length}")
    for subject in after | before:
        if rows := list(_changed_values(before.get(subject, {}), after.get(subject, {}), units)):
            remark = "" if subject in before and subject in after else " (new)" if subject in after else " (removed)"
            tables.append(Table(head, rows, (2, 3, 4, 5, 6), subject + remark))
        else:
            unchanged.append(subject)
    notes = [f"Unchanged: {'; '.join(unchanged)}."] if unchanged else []
    return Part("values", "Governing values that changed", tables, notes if tables else ["None."])


def _changed_values(before: dict[str, Value], after: dict[str, Value], units: Units) -> Iterator[Row]:
    for name, known in (after | before).items():
        old, new = before.get(name), after.get(name)
        if old and new and _same(old, new):
            continue
        places = (text.position(own.x if own else None) for own in (old, new))
        yield Row((name, units.label(*known.dimension), *_numbers(old, new), _change(old, new), *places))


def _same(old: Value, new: Value) -> bool:
    return abs(new.number - old.number) <= SAME * max(abs(old.number), abs(new.number))


def _numbers(old: Value | None, new: Value | None) -> list[str]:
    """With enough digits to show that they differ."""
    digits = text.DIGITS
    while old and new and not _same(old, new) and text.number(old.number, digits) == text.number(new.number, digits):
        digits += 1
        if digits > 16:
            break
    return [text.number(own.number, digits) if own else "" for own in (old, new)]


def _change(old: Value | None, new: Value | None) -> str:
    """Of the magnitude, so that a hogging moment that grows has a plus."""
    if not (old and new and old.number):
        return ""
    if old.number * new.number < 0:
        return "sign"
    share = 100 * (new.number / old.number - 1)
    return f"{share:+.1f} %" if abs(share) >= 0.05 else "< 0.1 %"
