"""The keys of each span and of `[beam]`, made into spans."""

from math import inf

from reportgen.model.bridge import Span, SpanHull
from reportgen.model.project import Water
from reportgen.reading.magnitudes import within_range
from reportgen.reading.problems import Problems
from reportgen.reading.schema.project import ProjectFile
from reportgen.reading.schema.spans import BeamEntry, SpanEntry
from reportgen.reading.schema.values import as_pair
from reportgen.reading.wording import Refused, listed

# What is given, its key, and the keys that would give it another way.
_TWO_WAYS = (
    ("the stiffness", "EI", ("E", "I")),
    ("the stiffness at the right end", "EI_end", ("I_end",)),
    ("the shear stiffness", "GA", ("shear_area",)),
    ("the torsional stiffness", "GJ", ("J",)),
    ("the stiffness in plan", "EI_plan", ("I_plan",)),
    ("the resistance", "moment_resistance", ("W",)),
    ("what the span lies on", "foundation", ("hull_width",)),
)
_NEEDS = {"I_end": "E", "I_plan": "E", "shear_area": "G", "J": "G", "W": "strength"}
_HULL_KEYS = ("hull_depth", "hull_weight", "hull_centre_height", "hull_added_weight", "water_depth")
# These keys act only beside one of their partners. Under [beam], they serve the spans that have one.
_PARTNERS: dict[str, tuple[str, ...]] = {"G": ("shear_area", "J"), "strength": ("W",), "haunch": ("I_end", "EI_end")}
_PARTNERS |= dict.fromkeys(_HULL_KEYS, ("hull_width",))


def build_spans(file: ProjectFile, water: Water, problems: Problems) -> list[Span]:
    """Those of the entries that are sound."""
    beam = file.beam
    if beam is None:
        return []
    try:
        _refuse_two_ways(beam, beam)
    except Refused as refusal:
        problems.add_refusal(("beam",), refusal)
        return []
    spans = []
    for index, entry in enumerate(file.spans or ()):
        if entry is not None:
            try:
                keys = with_defaults(entry, beam)
                _refuse_two_ways(keys, entry)
                span = _span(keys, water)
                _refuse_lone_keys(keys, entry)
                spans += [span] * entry.count
            except Refused as refusal:
                problems.add_refusal(("spans", index), refusal)
    if file.spans and all(file.spans):
        for key in sorted(beam.model_fields_set & set(_PARTNERS)):
            if not any(getattr(each, partner) for each in (beam, *file.spans) for partner in _PARTNERS[key]):
                partners = listed(_PARTNERS[key])
                problems.add(("beam", key), f"{key} has no effect: no span has {partners}", f"Add {partners}.")
    return spans


def with_defaults(entry: SpanEntry, beam: BeamEntry) -> SpanEntry:
    return entry.model_copy(update={key: getattr(beam, key) for key in beam.model_fields_set - entry.model_fields_set})


def _refuse_two_ways(keys: BeamEntry, written: BeamEntry) -> None:
    for thing, key, others in _TWO_WAYS:
        if getattr(keys, key) and any(getattr(keys, other) for other in others):
            fix = f"Keep either {key}, or {listed(others, 'and')}."
            raise Refused(
                f"{thing} is given two ways: as {key}, and as {listed(others)}",
                fix if keys is written else f"{fix} Those under [beam] count too.",
                key=next(each for each in (key, *others) if getattr(written, each)),
            )


def _refuse_lone_keys(keys: SpanEntry, written: SpanEntry) -> None:
    for key, partners in _PARTNERS.items():
        if key in written.model_fields_set and not any(getattr(keys, partner) for partner in partners):
            raise Refused(f"{key} has no effect without {listed(partners)}", f"Add that, or leave {key} out.", key=key)


def _span(keys: SpanEntry, water: Water) -> Span:
    if keys.length is None:
        raise Refused("the span has no length", "Give it here, or under [beam] for every span.", key="length")
    EI = keys.EI or _product(keys.E, keys.I, "E·I")
    if EI is None:
        lacking = "I" if keys.E else "E" if keys.I else "stiffness"
        raise Refused(f"the span has no {lacking}", "Give E and I, or EI: here, or under [beam] for every span.")
    for key, needed in _NEEDS.items():
        if getattr(keys, key) and not getattr(keys, needed):
            fix = f"Beside EI, write E{key}." if needed == "E" else f"Add {needed}, here or under [beam]."
            raise Refused(f"{key} needs {needed}", fix, key=key)
    moment = keys.moment_resistance or _product(keys.W, keys.strength, "W·strength")
    return Span(
        keys.length,
        EI,
        keys.E,
        keys.I,
        moment_resistance=as_pair(moment) if moment else None,
        shear_resistance=as_pair(keys.shear_resistance) if keys.shear_resistance else None,
        drop=keys.drop,
        hull=_hull(keys, water),
        foundation=keys.foundation,
        GA=keys.GA or _product(keys.G, keys.shear_area, "G·shear_area") or inf,
        G=keys.G if keys.shear_area or keys.J else None,
        shear_area=keys.shear_area,
        EI_end=keys.EI_end or _product(keys.E, keys.I_end, "E·I_end"),
        I_end=keys.I_end,
        haunch=keys.haunch,
        weight=keys.weight,
        W=keys.W,
        strength=keys.strength if keys.W else None,
        GJ=keys.GJ or _product(keys.G, keys.J, "G·J"),
        J=keys.J,
        torsion_resistance=keys.torsion_resistance,
        EI_plan=keys.EI_plan or _product(keys.E, keys.I_plan, "E·I_plan"),
        I_plan=keys.I_plan,
        moment_resistance_plan=keys.moment_resistance_plan,
    )


def _product(first: float | None, second: float | None, name: str) -> float | None:
    return within_range(first * second, name) if first and second else None


def _hull(keys: SpanEntry, water: Water) -> SpanHull | None:
    if keys.hull_width is None:
        return None
    if keys.hull_depth and keys.hull_weight is None:
        text = "hull_depth needs the hull's own weight, or its freeboard is unknown"
        raise Refused(text, "Add hull_weight.", key="hull_depth")
    return SpanHull(
        width=keys.hull_width,
        k=within_range(water.unit_weight * keys.hull_width, "the water's unit weight times hull_width"),
        weight=keys.hull_weight,
        depth=keys.hull_depth,
        centre_height=keys.hull_centre_height,
        water_depth=keys.water_depth or water.depth,
        added_weight=keys.hull_added_weight,
    )
