"""A bar on standard error for long work: in a terminal, but never in a log."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from reportgen.publish.terminal.text import harmless

if TYPE_CHECKING:
    from rich.progress import Progress as Bar

    from reportgen.analysis import Progress

_BAR_WIDTH = 20


@contextmanager
def progress_bar() -> Iterator["Progress"]:
    """Give a function of (what, done, total). The bar appears at its first call, and is wiped at the end."""
    bar: Bar | None = None

    def show(what: str, done: int, total: int) -> None:
        nonlocal bar
        if total and sys.stderr.isatty():
            bar = bar or _new_bar()
            bar.update(bar.task_ids[0], total=total, completed=done, description=harmless(what), refresh=True)
            bar.start()  # only now, or it would first show empty

    try:
        yield show
    finally:
        if bar:
            bar.stop()


def _new_bar() -> "Bar":
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

    columns = BarColumn(_BAR_WIDTH), MofNCompleteColumn(), TextColumn("{task.description}", markup=False)
    # Refreshing by itself takes a thread, and scenarios are spread over the cores only while there is no other.
    bar = Progress(*columns, console=Console(stderr=True), auto_refresh=False, transient=True, redirect_stdout=False)
    bar.add_task("")
    return bar
