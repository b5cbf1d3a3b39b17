"""A PDF set by a second process, which loads WeasyPrint while this one analyses the bridge."""

import gc
import os
import pickle
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from tempfile import TemporaryDirectory
from typing import Any

from reportgen.publish import pdf

_START = "import sys; sys.path[:] = sys.argv[1:]; from reportgen.publish.typesetter import work; work()"


class Typesetter:
    """Without a process, or once that has failed, the work is done here. Any fault then shows with its cause."""

    def __init__(self, process: "subprocess.Popen[bytes] | None" = None) -> None:
        self._process = process

    def require_pango(self) -> None:
        """Raises PangoMissing."""
        self._call("require_pango")

    def write_pdf(self, *arguments: Any) -> bytes:
        """Takes the arguments of `pdf.write_pdf`."""
        return bytes(self._call("write_pdf", *arguments))

    def _call(self, name: str, *arguments: Any) -> Any:
        if self._process and self._process.stdin and self._process.stdout:
            with suppress(OSError, EOFError, pickle.UnpicklingError):
                pickle.dump((name, arguments), self._process.stdin)
                self._process.stdin.flush()
                return pickle.load(self._process.stdout)
        return getattr(pdf, name)(*arguments)


@contextmanager
def second_process() -> Iterator[Typesetter]:
    with ExitStack() as stack:
        process = None
        with suppress(OSError):
            # It is killed, not left to free its pages, so its temporary files are removed from here.
            folder = stack.enter_context(TemporaryDirectory(prefix="reportgen-", ignore_cleanup_errors=True))
            command, pipe = [sys.executable, "-c", _START, *sys.path], subprocess.PIPE
            environment = {**os.environ, "TMPDIR": folder}
            process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=environment)
            stack.callback(_end, process)
        yield Typesetter(process)


def _end(process: "subprocess.Popen[bytes]") -> None:
    process.kill()
    with suppress(OSError), process:  # closes the pipes, and waits
        pass


def work() -> None:
    """Answer calls from standard input. A fault ends the process."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints must not get among the answers
    gc.disable()
    pdf.write_pdf("<p>0", {}, {}, None)  # much is loaded only on first use
    while True:
        name, arguments = pickle.load(sys.stdin.buffer)
        pickle.dump(getattr(pdf, name)(*arguments), answers)
        answers.flush()
