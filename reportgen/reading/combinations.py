"""Combinations and their limits."""

from reportgen.model.design import Combination, FactoredAction, Limits
from reportgen.reading.names import Names, name_in_key
from reportgen.reading.problems import Problems
from reportgen.reading.schema.design import CombinationEntry, LimitsEntry
from reportgen.reading.schema.project import ProjectFile
from reportgen.reading.schema.values import as_pair
from reportgen.reading.toml.lines import KeyPath
from reportgen.reading.wording import shown, suggestion


def build_limits(entry: LimitsEntry | None) -> Limits:
    return Limits(**dict(entry)) if entry else Limits()


def build_combinations(file: ProjectFile, loads: Names, problems: Problems) -> tuple[Combination, ...]:
    combinations = []
    for index, entry in enumerate(file.combinations or ()):
        if entry is None:
            continue
        path = ("combinations", index)
        if entry.limits is not None and entry.limit_state == "ultimate":
            text = "an ultimate combination takes no limits: it is checked against the resistances"
            problems.add((*path, "limits"), text, "Put them on a service combination.")
        groups = _groups(entry, _terms(entry, loads, path, problems), path, problems)
        combinations.append(Combination(entry.name, groups, entry.limit_state, build_limits(entry.limits)))
    return tuple(combinations)


def _terms(entry: CombinationEntry, loads: Names, path: KeyPath, problems: Problems) -> dict[str, FactoredAction]:
    if not entry.factors:
        problems.add((*path, "factors"), "wanted a factor for at least one case or traffic, but got none")
    terms: dict[str, FactoredAction] = {}
    for key, factors in entry.factors.items():
        name, place = name_in_key(key), (*path, "factors", key)
        loads.check(name, place, problems)
        if name in terms:
            problems.add(place, f"{shown(name)} has a factor already")
        terms[name] = FactoredAction(name, as_pair(factors))
        if loads.tables.get(name) == "traffic" and min(terms[name].factors) < 0:
            problems.add(place, f"wanted zero or more on traffic, but got {min(terms[name].factors):g}")
    return terms


def _groups(
    entry: CombinationEntry, terms: dict[str, FactoredAction], path: KeyPath, problems: Problems
) -> tuple[tuple[FactoredAction, ...], ...]:
    """In the order in which the factors are written."""
    group_of: dict[str, int] = {}
    for number, group in enumerate(entry.one_of):
        for member, name in enumerate(group):
            place = (*path, "one_of", number, member)
            if name not in terms:
                problems.add(place, f"{shown(name)} has no factor in this combination", suggestion(name, terms))
            elif name in group_of:
                problems.add(place, f"{shown(name)} stands in one_of twice; a name may be in one group at most")
            group_of[name] = number
    groups: dict[int | str, list[FactoredAction]] = {}
    for name, term in terms.items():
        groups.setdefault(group_of.get(name, name), []).append(term)
    return tuple(map(tuple, groups.values()))
