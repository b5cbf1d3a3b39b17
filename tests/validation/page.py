"""Writes docs/validation.md: `python -m tests.validation.page`."""

from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import reportgen
from tests.validation import beams, heel, spans, vibration

GROUPS = {
    "Plain beams": beams.COMPARISONS,
    "Floating, bedded, shear-flexible and haunched spans": spans.COMPARISONS,
    "Heel": heel.COMPARISONS,
    "Natural frequencies": vibration.COMPARISONS,
}
COMPARISONS = [comparison for group in GROUPS.values() for comparison in group]
PAGE = Path(__file__).parents[2] / "docs" / "validation.md"
OPENING = """# Validation

Published and closed-form results beside reportgen's. The references are in `tests/validation`; the tests
hold each one to its allowed difference, and `python -m tests.validation.page` writes this page from them.

Beyond these, the tests compare the engine with the stiffness method on random bridges of every support kind, with
λ·EI/l³ from 10⁻⁶ to 10⁶, and the envelopes with a plain search over positions. Every report repeats the first
comparison for its own bridge.
"""


@cache
def results_of(text):
    with TemporaryDirectory() as folder:
        (Path(folder) / "project.toml").write_text(text, encoding="utf-8")
        return reportgen.analyse(reportgen.load(folder)).to_dict()


def found(comparison, path):
    value = results_of(comparison.project)
    for key in path.split("/"):
        value = value[int(key) if isinstance(value, list) else key]
    return value


def table(comparison):
    lines = [f"### {comparison.title}\n\nReference: {comparison.source}.\n"]
    lines += ["| Quantity | Reference | reportgen | Allowed difference |\n|---|--:|--:|--:|"]
    for quantity, path, wanted, allowed in comparison.values:
        lines.append(f"| {quantity} | {wanted:.6g} | {found(comparison, path):.6g} | {allowed:.2g} |")
    return "\n".join(lines) + "\n"


def text():
    parts = [OPENING]
    for heading, group in GROUPS.items():
        parts += [f"## {heading}\n", *map(table, group)]
    return "\n".join(parts)


if __name__ == "__main__":
    PAGE.write_text(text(), encoding="utf-8")
