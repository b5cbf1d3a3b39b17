"""What `analyse` prints: the governing values, the checks, and last the verdict."""

from reportgen.publish.outline import Json, Outline, Value, Verdict
from reportgen.publish.terminal import text


def summary(results: Json) -> str:
    outline, stations = Outline(results), results["stations"]
    spans = f"{len(stations)} span{'s' * (len(stations) > 1)}"
    lines = [results["title"], f"{spans}, {text.position(stations[-1][-1])} {outline.units.length} long"]
    for subject, values in outline.governing.items():
        rows = [[name, *_cells(outline, value), _where(outline, value)] for name, value in values.items()]
        lines += ["", subject, *text.table(rows, right={1})]
    if not outline.governing:
        lines += ["", *_influence_lines(results)]
    design = [verdict for verdict in outline.verdicts if verdict.is_design]
    lines += ["", "Design checks", *_design(outline, design)]
    lines += ["", "Verification", *_verification([verdict for verdict in outline.verdicts if not verdict.is_design])]
    return "\n".join([*lines, "", _conclusion(outline, design)])


def _cells(outline: Outline, value: Value | None) -> list[str]:
    return [text.number(value.number), outline.units.label(*value.dimension)] if value else ["", ""]


def _where(outline: Outline, value: Value | None) -> str:
    return "" if value is None or value.x is None else f"at x = {text.position(value.x)} {outline.units.length}"


def _influence_lines(results: Json) -> list[str]:
    rows = [["", "greatest", "least"]]
    for name, grid in results["influence_lines"].items():
        greatest, least = max(map(max, grid)), min(map(min, grid))
        noise = 1e-10 * max(greatest, -least)
        rows.append([name, *(text.number(value * (abs(value) > noise)) for value in (greatest, least))])
    if len(rows) == 1:
        return ["No loads are given."]
    return ["No loads are given. Ordinates of the influence lines at the stations", *text.table(rows, right={1, 2})]


def _design(outline: Outline, verdicts: list[Verdict]) -> list[str]:
    made = [verdict for verdict in verdicts if verdict.passed is not None]
    rows = [["", "", "value", "limit", "", "utilisation", ""]]
    for verdict in made:
        (value, unit), (limit, _) = _cells(outline, verdict.value), _cells(outline, verdict.limit)
        cause = verdict.remark or f"“{verdict.combination}” {_where(outline, verdict.value)}"
        rows.append([verdict.name, verdict.word, value, limit, unit, text.utilisation(verdict.utilisation), cause])
    lines = text.table(rows, right={2, 3, 5}) if made else []
    return lines + [f"  {verdict.name}: not made ({verdict.remark})" for verdict in verdicts if verdict.passed is None]


def _verification(verdicts: list[Verdict]) -> list[str]:
    passed = [verdict for verdict in verdicts if verdict.passed]
    worst = max((verdict.value.number for verdict in passed if verdict.value), default=0.0)
    lines = [f"  {len(passed)} of {len(verdicts)} controls pass; their largest relative residual is {worst:.1e}"]
    for verdict in verdicts:
        if not verdict.passed:
            residual = f"residual {verdict.value.number:.1e}" if verdict.value else "no residual"
            lines.append(f"  {verdict.name}: {verdict.word} ({verdict.remark or residual})")
    return lines


def _conclusion(outline: Outline, design: list[Verdict]) -> str:
    if failed := [verdict.name for verdict in outline.verdicts if verdict.passed is False]:
        return f"FAILS: {'; '.join(failed)}"
    omitted = sum(verdict.passed is None for verdict in design)
    if omitted == len(design):
        return "No check fails, but no design check could be made."
    return f"All checks that were made pass; {omitted} not made." if omitted else "All checks pass."
