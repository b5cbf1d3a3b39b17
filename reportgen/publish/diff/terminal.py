"""A comparison as plain text."""

from reportgen.publish.diff.comparison import Comparison
from reportgen.publish.diff.parts import Table
from reportgen.publish.terminal import text

WIDEST = 48


def comparison_text(comparison: Comparison) -> str:
    sides = [
        [label, str(own.path), own.title + (f", revision {own.mark}" if own.mark else "")]
        for label, own in (("old", comparison.old), ("new", comparison.new))
    ]
    lines = [*text.table(sides, indent=""), "", comparison.headline]
    for part in comparison.parts:
        lines += ["", part.title]
        for table in part.tables:
            lines += _table(table)
        lines += [f"  {note}" for note in part.notes]
    return "\n".join(lines)


def _table(table: Table) -> list[str]:
    rows = [table.head, *(row.cells for row in table.rows)]
    if table.caption:
        return [f"  {table.caption}", *text.table(rows, table.numeric, indent="    ")]
    # One long entry, such as a whole load case, would push the columns of all the others off the screen.
    long = [] if table.numeric else [row for row in rows if max(map(len, row[1:])) > WIDEST]
    short = [row for row in rows if row not in long]
    lines = text.table(short, table.numeric) if len(short) > 1 else []
    for name, *cells in long:
        lines += [f"  {name}", *text.table(list(zip(table.head[1:], cells, strict=True)), indent="    ")]
    return lines
