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
    from reportgen.publish.site.builder import Site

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
def _until_reader_leaves(stream: TextIO) -> Iterator[None]:
    """`| head` closes the pipe early, which must not change the exit status."""
    try:
        yield
    except OSError as error:
        is_closed = isinstance(error, BrokenPipeError) or (sys.platform == "win32" and error.errno == errno.EINVAL)
        if not is_closed:
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
