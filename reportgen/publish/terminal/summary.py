"""What `analyse` prints: the governing values, the checks, their scope, and last the verdict."""

from reportgen.publish.outline import Json, Outline, Rating, Value, Verdict
from reportgen.publish.terminal import text

_ROUNDING = 1e-10  # a smaller share of a line's largest ordinate is printed as 0


def summary(results: Json) -> str:
    outline, stations = Outline(results), results["stations"]
    lines = [
        results["title"],
        f"{_counted(len(stations), 'span')}, {text.position(stations[-1][-1])} {outline.units.length} long",
    ]
    for subject, values in outline.governing.items():
        lines += ["", str(subject.label), *text.table(governing_rows(outline, values), right={1})]
    if not outline.governing:
        lines += ["", *_influence_lines(results)]
    frequencies = [[f"mode {n}", text.number(own, 4), "Hz"] for n, own in enumerate(outline.frequencies, start=1)]
    parts = {
        "Natural frequencies": text.table(frequencies, right={1}),
        "Design checks": _design(outline),
        "Rating": [f"  {line}" for line in ratings(outline)],
        "Verification": _verification(outline),
        "Not covered": [f"  {item}" for item in outline.not_covered or ()],
    }
    for title, part in parts.items():
        lines += ["", title, *part] if part else []
    return "\n".join([*lines, "", conclusion(outline)])


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def _where(outline: Outline, value: Value | None) -> str:
    return "" if value is None or value.x is None else f"at x = {text.position(value.x)} {outline.units.length}"


def governing_rows(outline: Outline, values: dict[str, Value]) -> list[list[str]]:
    return [[name, text.number(own.number), own.unit, _where(outline, own)] for name, own in values.items()]


def _influence_lines(results: Json) -> list[str]:
    rows = [["", "greatest", "least"]]
    for name, grid in results["influence_lines"].items():
        greatest, least = max(map(max, grid)), min(map(min, grid))
        noise = _ROUNDING * max(greatest, -least)
        rows.append([name, *(text.number(value * (abs(value) > noise)) for value in (greatest, least))])
    if len(rows) == 1:
        return ["No loads are given."]
    return ["No loads are given. Ordinates of the influence lines at the stations", *text.table(rows, right={1, 2})]


def _design(outline: Outline) -> list[str]:
    rows = design_rows(outline)
    return (text.table(rows, right={2, 4, 6}) if rows[1:] else []) + [f"  {line}" for line in not_made(outline)]


def design_rows(outline: Outline) -> list[list[str]]:
    """The column heads, then a row for each design check that was made."""
    rows = [["", "", "value", "", "limit", "", "utilisation", ""]]
    for verdict in (own for own in outline.verdicts if own.is_design and own.passed is not None):
        value, limit = (text.number(own.number) if own else "" for own in (verdict.value, verdict.limit))
        figures = [value, verdict.relation, limit, verdict.value.unit if verdict.value else ""]
        share = text.utilisation(verdict.utilisation)
        rows.append([verdict.name, str(verdict.word), *figures, share, _cause(outline, verdict)])
    return rows


def not_made(outline: Outline) -> list[str]:
    return [f"{own.name}: not made ({own.remark})" for own in outline.verdicts if own.is_design and own.passed is None]


def _cause(outline: Outline, verdict: Verdict) -> str:
    under = f"“{verdict.combination}” {_where(outline, verdict.value)}".strip() if verdict.combination else ""
    parts = [under, verdict.remark]
    if members := verdict.members:
        failed = sum(not member.passed for member in members)
        worst = f"“{members[0].scenario}” is the worst of" if failed or verdict.utilisation is not None else "in all"
        parts.append(f"{worst} {len(members)}" + f", {failed} failing" * bool(failed))
    return "; ".join(filter(None, parts))


def ratings(outline: Outline) -> list[str]:
    lines = [f"{name}: {_rating(rating)}" for name, rating in outline.ratings.items()]
    omitted = dict.fromkeys(own.title for own in outline.verdicts if own.is_design and own.passed is None)
    if lines and omitted:
        lines.append(f"The rating leaves out the checks that could not be made: {'; '.join(omitted)}")
    return lines


def _rating(rating: Rating) -> str:
    if rating.factor is None:
        factor = "no check limits its factor"
    elif rating.factor == 0:
        factor = f"factor 0, since the {rating.topic} check fails without this traffic"
    else:
        factor = f"factor {text.rounded_down(rating.factor)}, limited by the {rating.topic} check"
    load_class = "no class passes" if rating.load_class is None else f"class {rating.load_class}"
    return f"{factor}; {load_class}" if rating.is_military else factor


def _verification(outline: Outline) -> list[str]:
    checks = [check for check in outline.checks if not check.is_design]
    passed = [check for check in checks if check.passed]
    lines = [f"  {len(passed)} of {len(checks)} checks pass"]
    # Their tolerances differ, so the largest residual alone would say little.
    if shares := [
        (own.value.number, own.limit.number) for own in passed if own.value and own.limit and own.limit.number
    ]:
        residual, tolerance = max(shares, key=lambda pair: pair[0] / pair[1])
        lines[0] += f"; the nearest to its tolerance has a residual of {residual:.1e} against {tolerance:.1e}"
    for check in checks:
        if not check.passed:
            detail = f"residual {check.value.number:.1e}" if check.value else "no residual"
            lines.append(f"  {check.name}: {check.word} ({check.remark or detail})")
    return lines


def conclusion(outline: Outline) -> str:
    if failed := [verdict.name for verdict in outline.verdicts if verdict.passed is False]:
        return f"FAILS: {'; '.join(failed)}"
    design = [verdict for verdict in outline.verdicts if verdict.is_design]
    omitted = sum(verdict.passed is None for verdict in design)
    if omitted == len(design):
        return "No check fails, but no design check could be made."
    verdict = f"All checks that were made pass; {omitted} not made." if omitted else "All checks pass."
    return verdict + " What is not covered is listed above." * bool(outline.not_covered)
