"""Two revisions set side by side: their verdicts, their input, their scope and their results."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from reportgen.publish.diff.inputs import input_changes
from reportgen.publish.diff.parts import Part, Row, Table
from reportgen.publish.diff.revision import MALFORMED, Revision, not_results, read_revision
from reportgen.publish.diff.values import governing_part, numbers, rating_part
from reportgen.publish.diff.wording import Wording
from reportgen.publish.outline import Outline, Verdict
from reportgen.publish.terminal import text

if TYPE_CHECKING:
    from reportgen.analysis import Progress

Pairs = list[tuple[Verdict | None, Verdict | None]]


@dataclass(frozen=True)
class Comparison:
    old: Revision
    new: Revision
    headline: str
    parts: list[Part]


def compare(old_path: Path, new_path: Path, progress: "Progress | None" = None) -> Comparison:
    """Read two revisions and compare them, in English and in the new one's units."""
    new = read_revision(new_path, None, progress)
    return side_by_side(Wording(), read_revision(old_path, new.outline.units, progress), new)


def side_by_side(_: Wording, old: Revision, new: Revision) -> Comparison:
    before, after = (_by_name(own.outline) for own in (old, new))
    pairs = [(before.get(name), after.get(name)) for name in after | before]
    parts = [
        _flips(_, pairs),
        _input(_, old, new),
        _scope(_, old.outline.not_covered, new.outline.not_covered),
        _checks(_, pairs),
        rating_part(_, old.outline, new.outline),
        governing_part(_, old.outline, new.outline),
    ]
    headline = {
        (True, True): _("No check fails in either revision."),
        (True, False): _("The new revision FAILS, and the old one did not."),
        (False, True): _("No check fails in the new revision; the old one failed."),
        (False, False): _("Both revisions FAIL."),
    }[old.outline.passed, new.outline.passed]
    return Comparison(old, new, headline, [part for part in parts if part.tables or part.notes])


def _by_name(outline: Outline) -> dict[tuple[str, int], Verdict]:
    """Checks that share a name are told apart by their order, a failed one first, so that none hides another."""
    found: dict[str, list[Verdict]] = {}
    for verdict in outline.verdicts:
        found.setdefault(verdict.name, []).append(verdict)
    ranked = {name: sorted(same, key=lambda own: (False, True, None).index(own.passed)) for name, same in found.items()}
    return {(name, index): verdict for name, same in ranked.items() for index, verdict in enumerate(same)}


def _name(_: Wording, verdict: Verdict) -> str:
    title = _.stored(verdict.title)
    if verdict.members:
        return _("{subject}, worst of the scenarios “{name}”", subject=title, name=verdict.scenario)
    return title if verdict.scenario is None else f"{title}, {verdict.scenario}"


def _flips(_: Wording, pairs: Pairs) -> Part:
    ranked = []
    for old, new in pairs:
        known = new or old
        assert known
        # A verification check comes and goes with its load case, which is no news unless it fails.
        if old.passed != new.passed if old and new else known.is_design or known.passed is False:
            failed, fails = (bool(own and own.passed is False) for own in (old, new))
            ranked.append(
                ((not fails, not failed), Row((_name(_, known), _standing(_, old), _standing(_, new)), fails))
            )
    rows = [row for rank, row in sorted(ranked, key=lambda pair: pair[0])]
    tables = [Table((_("check"), _("old"), _("new")), rows)] if rows else []
    return Part("verdicts", _("Verdicts that changed"), tables, [] if rows else [_("None.")])


def _standing(_: Wording, verdict: Verdict | None) -> str:
    if verdict is None:
        return _("absent")
    details = [_.stored(verdict.remark) if verdict.passed is None else _.figure(text.utilisation(verdict.utilisation))]
    details += [str(worst.scenario) for worst in verdict.members[:1] if worst.passed is False or worst.value]
    detail = ", ".join(filter(None, details))
    return f"{_(verdict.word)} ({detail})" if detail else _(verdict.word)


def _input(_: Wording, old: Revision, new: Revision) -> Part:
    for own in (old, new):
        try:
            input_changes(own.input, own.input)
        except MALFORMED:
            raise not_results(own.path) from None
    rows = [Row((change.name, change.old, change.new)) for change in input_changes(old.input, new.input, _)]
    for name in old.files | new.files:
        if old.files.get(name) != new.files.get(name):
            was = _("given") if name in old.files else _("not given")
            now = (_("changed") if name in old.files else _("given")) if name in new.files else _("not given")
            rows.append(Row((name, was, now)))
    notes = [] if rows else [_("No change.")]
    if old.outline.results["units"] != new.outline.results["units"]:
        notes.append(_("The units differ. Each input is in its own; all results below are in the new ones."))
    earlier, later = (str(own.outline.results.get("program")) for own in (old, new))
    if earlier != later:
        notes.append(_("The old results are from {old}, the new ones from {new}.", old=earlier, new=later))
    return Part("input", _("Input"), [Table((_("what"), _("old"), _("new")), rows)] if rows else [], notes)


def _scope(_: Wording, old: list[str] | None, new: list[str] | None) -> Part:
    """What one revision lists as not covered and the other does not."""
    rows, notes = [], []
    if old is not None and new is not None:
        for item in (own for own in dict.fromkeys(new + old) if (own in old) != (own in new)):
            rows.append(Row((_.stored(item), *(_("not covered") if item in own else "–" for own in (old, new)))))
    elif new is not None:
        notes.append(_("The old results do not list what they leave out, so the scope cannot be compared."))
    elif old is not None:
        notes.append(_("The new results do not list what they leave out, so the scope cannot be compared."))
    return Part("scope", _("Changes of scope"), [Table((_("what"), _("old"), _("new")), rows)] if rows else [], notes)


def _checks(_: Wording, pairs: Pairs) -> Part:
    rows = []
    for sides in pairs:
        old, new = sides
        known = new or old
        if known and known.is_design and any(own and own.passed is not None for own in sides):
            values = [own.value if own else None for own in sides]
            unit = next((value.unit for value in values if value), "")
            limits = zip(sides, numbers(*(own.limit if own else None for own in sides)), strict=True)
            limit = " → ".join(dict.fromkeys(f"{own.relation} {figure}" for own, figure in limits if own and figure))
            shares = [text.utilisation(own.utilisation) if own else "" for own in sides]
            cells = (_name(_, known), unit, *numbers(*values), limit, *shares, _(new.word) if new else _("absent"))
            rows.append(Row(cells, fails=bool(new and new.passed is False)))
    head = (_("check"), _("unit"), _("old"), _("new"), _("limit"), _("old util."), _("new util."), _("now"))
    tables = [Table(head, rows, (2, 3, 4, 5, 6))] if rows else []
    return Part("checks", _("Design checks"), tables, [] if rows else [_("None was made in either revision.")])
