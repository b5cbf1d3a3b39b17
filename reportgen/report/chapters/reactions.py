"""What the designer of the bearings, abutments and joints needs: their greatest and least forces."""

from collections.abc import Callable, Iterator, Sequence
from math import degrees
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from reportgen.checks.design.topics.supports import bearings, force_noise
from reportgen.engine.arrays import Floats
from reportgen.engine.blends import Blend, Sections, alone, twists
from reportgen.engine.structure import Structure
from reportgen.model.design import Combination
from reportgen.model.dimensions import FORCE, MOMENT
from reportgen.report.chapters.floating_keys import structures
from reportgen.report.page import Page
from reportgen.report.tables import Column

MOST_ACTIONS = 9  # columns of unfactored reactions that fit across a page
Cuts = Callable[[Structure, int], Sequence[tuple[Blend, int]]]  # at one support: each blend, with its side


class _Group(NamedTuple):
    """The combinations of one limit state, on the intact bridge or in all the scenarios."""

    head: Markup
    members: list[tuple[Structure, Combination]]


def write(page: Page) -> None:
    _, supports = page.words, page.bridge.supports
    held = [r for r, support in enumerate(supports) if support.holds]
    joints = [r for r, support in enumerate(supports) if support.joint_flexibility]
    if not page.project.combinations or not (held or joints):
        return
    page.chapter(_("Reactions and joints") if joints else _("Reactions"), "reactions")
    groups, zero = list(_groups(page)), 10 * force_noise(page.results.intact.structure)
    page.text(
        _("Each value is the greatest or least of the combinations named. The values do not act together."),
        _("“Damaged” is the worst of all the scenarios.") if len(structures(page)) > 1 else "",
        _("Lateral forces are in {chapter}.", chapter=page.ref("plan")) if page.project.has_plan else "",
    )
    force = page.unit(FORCE)
    if held:
        caption = _("Reactions `R` in {unit}; positive upward on the beam", unit=force)
        _table(page, caption, held, groups, lambda *_: [(alone("R"), 1)], zero, "reaction-table")
        _by_action(page, held, zero)
    if page.project.heel and (paired := [r for r in held if supports[r].bearing_spacing]):
        caption = _("Force `R_[B]` on one of the two bearings, in {unit}", unit=force)
        _table(page, caption, paired, groups, lambda own, r: [(b, 1) for b in bearings(own.bridge.supports[r])], zero)
    if joints:
        _joints(page, joints, groups, zero)


def _groups(page: Page) -> Iterator[_Group]:
    _, bridges = page.words, structures(page)
    heads = {
        (False, "service"): _("Service"),
        (False, "ultimate"): _("Ultimate"),
        (True, "service"): _("Service, damaged"),
        (True, "ultimate"): _("Ultimate, damaged"),
    }
    for (damaged, state), head in heads.items():
        own = (structure for name, structure in bridges.items() if (name is not None) == damaged)
        # Scenarios that lose only moorings share their elevation, and so these forces.
        if members := {(s.elevation, c.name): (s, c) for s in own for c in s.combinations if c.limit_state == state}:
            yield _Group(head, list(members.values()))


def _joints(page: Page, joints: list[int], groups: list[_Group], zero: float) -> None:
    _, bridge = page.words, page.bridge
    caption = _("Shear force `V` at the hinges and joints in {unit}, on either side", unit=page.unit(FORCE))
    _table(page, caption, joints, groups, lambda *_: [(alone("V"), -1), (alone("V"), 1)], zero)
    if stiff := [r for r in joints if not bridge.supports[r].hinged]:
        caption = _("Bending moment `M` at the joints in {unit}; sagging is positive", unit=page.unit(MOMENT))
        _table(page, caption, stiff, groups, lambda *_: [(alone("M"), 1)], zero * bridge.length)
    page.use_symbols("Δφ")
    caption = _("Kink `Δφ` at the hinges and joints in degrees; sagging is positive")
    _table(page, caption, joints, groups, lambda *_: [(alone("kink"), 1)], 1e-9, factor=degrees(1))


def _extremes(structure: Structure, combination: Combination, supports: list[int], cuts: Cuts) -> Floats:
    """Shape (2, supports): the greatest, and minus the least. NaN where the bridge capsizes."""
    rows = [(index, blend, side) for index, r in enumerate(supports) for blend, side in cuts(structure, r)]
    found = np.full((2, len(supports)), np.nan)
    if any(twists(blend) for __, blend, __ in rows) and combination in structure.capsized:
        return found
    effects, beside = structure.effects(combination), structure.bridge.beside
    sections = [(blend, sense, beside(supports[index], side)) for sense in (1, -1) for index, blend, side in rows]
    values = effects.total(effects.groups(combination), Sections.listed(sections)).reshape(2, -1)
    for own, column in zip(found, values, strict=True):
        np.fmax.at(own, [index for index, *__ in rows], column)
    if rows[0][1][0][0] == "R":  # a support that is lost has no least reaction
        found[:, [not structure.bridge.supports[r].holds for r in supports]] = np.nan
    return found


def _table(
    page: Page,
    caption: Markup,
    supports: list[int],
    groups: list[_Group],
    cuts: Cuts,
    zero: float,
    key: str = "",
    factor: float = 1.0,
) -> None:
    _, columns, focus = page.words, _naming(page, supports), set[int]()
    found = [np.fmax.reduce([_extremes(*member, supports, cuts) for member in group.members]) for group in groups]
    decimals = _decimals(factor * np.array(found), zero)
    for group, own in zip(groups, found, strict=True):
        for word, values in (_("greatest"), own[0]), (_("least"), -own[1]):
            columns.append(Column(group.head, factor * values, word, decimals=decimals))
        focus |= set(np.nan_to_num(own, nan=-np.inf).argmax(axis=1).tolist())
    page.table(caption, columns, key, focus=focus)


def _decimals(values: Floats, zero: float) -> int:
    """Four figures in the largest."""
    largest = float(np.abs(np.nan_to_num(values)).max())
    return max(3 - int(np.floor(np.log10(largest))), 0) if largest > zero else 0


def _naming(page: Page, supports: list[int]) -> list[Column]:
    _, names = page.words, [page.bridge.supports[r].name for r in supports]
    named = [Column(_("Name"), names, style="text")] if any(names) else []
    return [Column(_("Support"), supports, style="index"), *named]


def _by_action(page: Page, held: list[int], zero: float) -> None:
    _, system = page.words, page.system
    listed = [(_("fitting"), Markup(), system.permanent.fields["R"])] if system.permanent else []
    listed += [(Markup.escape(name), Markup(), own.fields["R"]) for name, own in system.cases.items()]
    listed = [own for own in listed if np.abs(own[2]).max() > zero]
    for name, envelope in system.traffic.items():
        listed += [
            (Markup.escape(name), word, envelope.bounds[s]["R"]) for word, s in ((_("greatest"), 1), (_("least"), -1))
        ]
    if not listed or len(listed) > MOST_ACTIONS:
        return
    decimals = _decimals(np.array([values for *__, values in listed]), zero)
    columns = [Column(head, values[held], word, decimals=decimals) for head, word, values in listed]
    caption = _("Reactions `R` in {unit}, by action and without factors", unit=page.unit(FORCE))
    note = _("They are those of the intact bridge.") if page.project.scenarios else ""
    page.table(caption, [Column(_("Support"), held, style="index"), *columns], note=note)
