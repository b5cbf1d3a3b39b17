"""What heel, the plan, a current, grounding, fitting, vibration and rating each need from the rest of the project."""

from collections.abc import Iterable, Sequence

from reportgen.model.loads import DistributedLoad, PointLoad
from reportgen.model.mechanism import find_mechanism
from reportgen.model.plan import in_plan
from reportgen.model.project import Project
from reportgen.reading.bridge import entry_index
from reportgen.reading.entries import load_entries, span_entries, support_entries
from reportgen.reading.names import Names, name_in_key
from reportgen.reading.problems import Problems
from reportgen.reading.schema.loads import CurrentEntry, SettlementEntry, WaterLevelEntry
from reportgen.reading.schema.project import ProjectFile
from reportgen.reading.schema.structure import PontoonEntry
from reportgen.reading.schema.values import Entry
from reportgen.reading.toml.lines import KeyPath
from reportgen.reading.wording import listed, shown

_Entries = Sequence[tuple[KeyPath, Entry]]
_SIDES = "Give along and across, its sides along and across the bridge, in place of area or of length and width."


def check_requirements(file: ProjectFile, project: Project, loads: Names, problems: Problems) -> None:
    spans = list(span_entries(file))
    floating = [(path, entry) for path, entry in spans if entry.hull_width]
    pontoons = [(path, entry) for path, entry in support_entries(file) if isinstance(entry, PontoonEntry)]
    if project.heel:
        fix = "Give GJ, or G and J: here, or under [beam] for every span."
        _need("[heel]", "span", ["GJ"], [each for each in spans if not each[1].J], problems, fix)
        _need("[heel]", "pontoon", ["along", "across"], pontoons, problems, _SIDES)
        _need("[heel]", "pontoon", ["depth", "weight"], pontoons, problems)
        _need("[heel]", "floating span", ["hull_depth", "hull_weight"], floating, problems)
    if project.has_plan:
        fix = "Give EI_plan, or I_plan beside E: here, or under [beam] for every span."
        if _need("a load across", "span", ["EI_plan"], [each for each in spans if not each[1].I_plan], problems, fix):
            _check_plan(file, project, problems)
    _check_currents(file, project, pontoons, floating, problems)
    _check_grounding(project, pontoons, floating, problems)
    _check_fitting(file, project, loads, problems)
    _check_rating(file, loads, problems)
    if project.dynamics and not problems and not _has_mass(project, dict(project.dynamics.mass)):
        fix = "Under mass, name the cases whose downward forces are weight, as in mass = { Deck = 1 }."
        problems.add(("dynamics", "mass"), "the bridge has no mass, so it has no natural frequencies", fix)


def _need(asker: str, noun: str, keys: list[str], entries: _Entries, problems: Problems, fix: str = "") -> bool:
    """Whether every entry has these keys. Only the first that lacks one is named."""
    lacking = [(path, missing) for path, entry in entries if (missing := _missing(entry, keys))]
    if lacking:
        path, missing = lacking[0]
        others = f", nor has {len(lacking) - 1} more" if len(lacking) == 2 else f", nor have {len(lacking) - 1} more"
        text = f"{asker} needs {listed(keys, 'and')} for this {noun}, but it has no {listed(missing)}"
        problems.add(path, text + others * (len(lacking) > 1), fix or f"Add {listed(missing, 'and')}.")
    return not lacking


def _missing(entry: Entry, keys: Iterable[str]) -> list[str]:
    return [key for key in keys if getattr(entry, key) is None]


def _check_plan(file: ProjectFile, project: Project, problems: Problems) -> None:
    if mechanism := find_mechanism(in_plan(project.bridge)):
        problems.add(
            ("supports", entry_index(file.supports, mechanism.first)),
            f"the bridge is a mechanism in plan: the beam from support {mechanism.first} to support {mechanism.last} "
            "can move across without bending",
            "Give a support in that part a lateral_stiffness" + ", or take out a plan_hinge" * mechanism.hinged + ".",
        )


def _check_currents(
    file: ProjectFile, project: Project, pontoons: _Entries, floating: _Entries, problems: Problems
) -> None:
    currents = [(path, entry) for path, entry in load_entries(file) if isinstance(entry, CurrentEntry)]
    if not currents:
        return
    if not pontoons and not floating:
        fix = 'Give the force on a pier as a point load with direction = "across".'
        problems.add(currents[0][0], "a current acts on hulls, but the bridge has none", fix)
        return
    _need("a current", "pontoon", ["along", "across"], pontoons, problems, _SIDES)
    if without_draught := [path for path, entry in currents if entry.draught is None]:
        asker, fix = "a current without a draught", "Add it, or give the current a draught."
        _need(asker, "pontoon", ["weight"], pontoons, problems, fix)
        _need(asker, "floating span", ["hull_weight"], floating, problems, fix)
        all_known = file.combinations is not None and all(file.combinations)
        if all_known and not any(each.limit_state == "service" for each in project.combinations):
            text = "the current needs a draught, since there is no service combination to take it from"
            problems.add((*without_draught[0], "draught"), text, "Add draught, or a service combination.")


def _check_grounding(project: Project, pontoons: _Entries, floating: _Entries, problems: Problems) -> None:
    if project.water.depth and not pontoons and not floating:
        problems.add(("water", "depth"), "the water's depth has no effect: the bridge has no hull", "Leave it out.")
    for noun, key, hulls in (("pontoon", "weight", pontoons), ("floating span", "hull_weight", floating)):
        over_a_bed = [each for each in hulls if project.water.depth or not _missing(each[1], ["water_depth"])]
        _need("the check of grounding", noun, [key], over_a_bed, problems)


def _check_fitting(file: ProjectFile, project: Project, loads: Names, problems: Problems) -> None:
    names = project.water.level_under
    pontoons = {number for number, support in enumerate(project.bridge.supports) if support.hull}
    if names and not pontoons:
        text = "level_under has no effect: the bridge has no pontoon"
        problems.add(("water", "level_under"), text, "Leave it out. A floating span is not fitted.")
    _check_names(names, "cases", ("water", "level_under"), loads, problems)
    fitted = {index: case.name for index, case in enumerate(file.cases or ()) if case and case.name in names}
    for path, entry in load_entries(file):
        settles = isinstance(entry, SettlementEntry) and entry.support in pontoons
        if path[1] in fitted and (settles or isinstance(entry, WaterLevelEntry)):
            what = "settlement of a pontoon" if settles else "water_level"
            text = f"case {shown(fitted[int(path[1])])} is named in level_under, so it may hold no {what}"
            problems.add(path, text, "Move this load to a case of its own. If it stood for ballast, leave it out.")


def _check_rating(file: ProjectFile, loads: Names, problems: Problems) -> None:
    if file.rating is None:
        return
    if not file.rating.traffic:
        problems.add(("rating", "traffic"), "wanted the name of at least one traffic entry, but the list is empty")
    _check_names(file.rating.traffic, "traffic", ("rating", "traffic"), loads, problems)
    if file.combinations is None or not all(file.combinations):
        return
    combined = {name_in_key(key) for each in file.combinations if each for key in each.factors}
    for index, name in enumerate(file.rating.traffic):
        if loads.tables.get(name) == "traffic" and name not in combined:
            text = f"{shown(name)} is in no combination, so no check can rate it"
            problems.add(("rating", "traffic", index), text, "Give it a factor in a combination.")


def _check_names(names: Sequence[str], table: str, path: KeyPath, loads: Names, problems: Problems) -> None:
    seen = set()
    for index, name in enumerate(names):
        loads.check_in(table, name, (*path, index), problems)
        if name in seen:
            problems.add((*path, index), f"{shown(name)} is named twice", "Keep one.")
        seen.add(name)


def _has_mass(project: Project, factors: dict[str, float]) -> bool:
    hulls = [span.hull for span in project.bridge.spans] + [support.hull for support in project.bridge.supports]
    if any(hull.weight or hull.added_weight != 0 for hull in hulls if hull):
        return True
    return any(
        (isinstance(load, PointLoad) and load.value > 0)
        or (isinstance(load, DistributedLoad) and max(load.start_value, load.end_value) > 0)
        for case in project.cases
        if factors.get(case.name)
        for load in case.loads
    )
