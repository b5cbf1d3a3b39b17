"""Writing to the terminal: plain, unwrapped text, whatever the console's encoding."""

import codecs
import errno
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, TextIO

from reportgen.model.errors import Problem
from reportgen.publish.terminal.text import harmless

if TYPE_CHECKING:
    from rich.progress import Progress as Bar

    from reportgen.publish.site.builder import Progress, Site

_STAND_INS = {"“": '"', "”": '"', "’": "'", "·": "*", "×": "x", "−": "-", "–": "-", "…": "...", "²": "^2", "³": "^3"}
_STAND_INS |= {"⁴": "^4", "≤": "<=", "≥": ">=", "Σ": "sum ", "λ": "lambda", "κ": "kappa", "ν": "nu"}
_STAND_INS |= {"°": "deg", "→": "->"}


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(_STAND_INS.get(c, ascii(c)[1:-1]) for c in error.object[error.start : error.end]), error.end


codecs.register_error("reportgen-stand-in", _stand_in)


def say(text: str, stream: TextIO | None = None) -> None:
    stream = stream or sys.stdout
    encoding = stream.encoding or "utf-8"
    with _until_reader_leaves(stream):
        print(harmless(text).encode(encoding, "reportgen-stand-in").decode(encoding), file=stream, flush=True)


def send(text: str) -> None:
    """For another program to read: UTF-8 with its line ends as they are."""
    with _until_reader_leaves(sys.stdout):
        sys.stdout.buffer.write(text.encode())
        sys.stdout.buffer.flush()


def warn(messages: Iterable[str], about: str = "") -> None:
    for message in messages:
        say(f"warning: {about}{': ' * bool(about)}{message}", sys.stderr)


def complain(problems: Iterable[Problem]) -> None:
    for problem in problems:
        say(f"error: {problem}", sys.stderr)


def tell_of_build(site: "Site") -> None:
    for report in site.reports:
        warn(report.warnings, report.name)
    warn(site.notices)
    complain(site.problems)
    for report in site.reports:
        say(f"{report.name}{' (unchanged)' * report.skipped}: {report.verdict}")


@contextmanager
def build_progress() -> Iterator["Progress"]:
    """A bar in a terminal, and nothing in a log. It is set up only once there is something to wait for."""
    bars: list[Bar] = []

    def show(waiting: list[str], total: int) -> None:
        if not total or not sys.stderr.isatty():
            return
        from rich.console import Console
        from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

        if not bars:
            columns = BarColumn(20), MofNCompleteColumn(), TimeElapsedColumn()
            names = TextColumn("{task.description}", markup=False)
            bars.append(Progress(*columns, names, console=Console(stderr=True), transient=True, redirect_stdout=False))
            bars[0].add_task("", total=total)
            bars[0].start()
        listed = harmless(", ".join(waiting[:3])) + (" and more" if waiting[3:] else "")
        bars[0].update(bars[0].task_ids[0], completed=total - len(waiting), description=listed)

    try:
        yield show
    finally:
        for bar in bars:
            bar.stop()


@contextmanager
def _until_reader_leaves(stream: TextIO) -> Iterator[None]:
    """`| head` closes the pipe early, which must not change the exit status."""
    try:
        yield
    except OSError as error:
        is_closed = isinstance(error, BrokenPipeError) or (sys.platform == "win32" and error.errno == errno.EINVAL)
        if not is_closed:
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
