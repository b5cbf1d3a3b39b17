"""What `[dynamics]` asks for: the mass, the number of modes and the bands to avoid."""

from reportgen.model.project import Dynamics
from reportgen.reading.names import Names, name_in_key
from reportgen.reading.problems import Problems
from reportgen.reading.schema.project import DynamicsEntry
from reportgen.reading.size_limits import BAND_LIMIT, MODE_LIMIT, past_limit
from reportgen.reading.wording import shown


def build_dynamics(entry: DynamicsEntry | None, loads: Names, problems: Problems) -> Dynamics | None:
    if entry is None:
        return None
    mass: dict[str, float] = {}
    for key, factor in entry.mass.items():
        name, place = name_in_key(key), ("dynamics", "mass", key)
        loads.check_in("cases", name, place, problems)
        if name in mass:
            problems.add(place, f"{shown(name)} has a factor already")
        mass[name] = factor
    if entry.modes > MODE_LIMIT:
        problems.add(("dynamics", "modes"), past_limit(entry.modes, MODE_LIMIT, "modes"))
    if len(entry.avoid) > BAND_LIMIT:
        problems.add(("dynamics", "avoid"), past_limit(len(entry.avoid), BAND_LIMIT, "bands"))
    for index, (lowest, highest) in enumerate(entry.avoid):
        if lowest >= highest:
            text = f"wanted a band [lowest, highest], but got [{lowest:g}, {highest:g}]"
            problems.add(("dynamics", "avoid", index), text, "Write the lower frequency first.")
    return Dynamics(tuple(mass.items()), entry.modes, tuple(entry.avoid))
