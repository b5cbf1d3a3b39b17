"""Projects built in worker processes: several at once, or by a worker that `serve` keeps warm.

A pool of threads hands the jobs to plain subprocesses. `ProcessPoolExecutor` would run the caller's script again in
each worker, and would give up on every project when one of them runs out of memory.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from contextlib import closing, nullcontext, suppress
from typing import TYPE_CHECKING

from reportgen.model.errors import Problem
from reportgen.publish.garbage import collect_seldom
from reportgen.publish.site.job import Job, Made, make
from reportgen.publish.site.memory import Memory

if TYPE_CHECKING:
    from reportgen.analysis import Progress

_START = "import sys; sys.path[:] = sys.argv[1:]; from reportgen.publish.site.workers import work; work()"
MOST_WORKERS = 8  # each holds a few hundred megabytes while it sets a PDF
_WAIT_SECONDS = 0.2  # on Windows, Ctrl+C cannot break an endless wait


def make_all(
    jobs: Sequence[Job], progress: "Progress", kept: "Workers | None" = None
) -> Generator[tuple[Job, Made], None, None]:
    """Yield the reports in the order in which they finish. Closing the generator early ends the workers.

    `kept` workers outlive the call. `progress` is told of the work within a project, if only one is built at a time.
    """
    count = min(len(jobs), _cores(), MOST_WORKERS)
    if not jobs or (count == 1 and kept is None):
        yield from ((job, _make_here(job, progress)) for job in jobs)
        return
    with nullcontext(kept) if kept else closing(Workers()) as workers, ThreadPoolExecutor(count) as pool:
        try:
            pending = {pool.submit(workers.make, job, progress if count == 1 else None): job for job in jobs}
            while pending:
                for future in wait(pending, _WAIT_SECONDS, FIRST_COMPLETED).done:
                    yield pending.pop(future), future.result()
        except BaseException:
            pool.shutdown(wait=False, cancel_futures=True)
            workers.kill()
            raise


def _make_here(job: Job, progress: "Progress") -> Made:
    from reportgen.publish.typesetter import second_process

    with second_process() if job.pdf and _cores() > 1 else nullcontext() as typesetter:
        return make(job, Memory(), progress, typesetter)


def work() -> None:
    """Read jobs from standard input until it ends. Answer each with its progress, and then its report."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the parent's to handle
    answers, memory = os.fdopen(os.dup(1), "wb"), Memory()
    os.dup2(2, 1)  # what a library prints must not get among the answers

    def answer(content: object) -> None:
        pickle.dump(content, answers)
        answers.flush()

    collect_seldom()
    with suppress(EOFError, BrokenPipeError):
        while True:
            answer(make(pickle.load(sys.stdin.buffer), memory, lambda *news: answer(news)))
            gc.collect()  # while nobody waits


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers:
    """A job goes to the idle process that finished last, which holds the latest analysis; or else to a new one."""

    def __init__(self) -> None:
        self._idle: list[subprocess.Popen[bytes]] = []
        self._started: list[subprocess.Popen[bytes]] = []
        self._killed = False

    def make(self, job: Job, progress: "Progress | None") -> Made:
        try:
            process = self._take()
            assert process.stdin and process.stdout
            pickle.dump(job, process.stdin)
            process.stdin.flush()
            while not isinstance(answer := pickle.load(process.stdout), Made):
                if progress:
                    progress(*answer)
        except Exception:
            text = "the process that was building this project ended unexpectedly; it may have run out of memory"
            return Made(problems=(Problem(str(job.location.file), text),))
        self._idle.append(process)
        return answer

    def kill(self) -> None:
        self._killed = True
        for process in self._started:
            _kill(process)

    def close(self) -> None:
        self.kill()
        for process in self._started:
            with suppress(OSError), process:  # closes the pipes, and waits
                pass

    def _take(self) -> subprocess.Popen[bytes]:
        with suppress(IndexError):
            return self._idle.pop()
        command = [sys.executable, "-c", _START, *sys.path]
        environment = {"OPENBLAS_NUM_THREADS": "1", **os.environ}
        process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment, start_new_session=True
        )
        self._started.append(process)
        if self._killed:  # while this one was starting
            _kill(process)
        return process


def _kill(process: subprocess.Popen[bytes]) -> None:
    """With the processes that it has forked for its scenarios."""
    if sys.platform == "win32":
        process.kill()
    elif process.returncode is None:  # until it is waited for, no other group can have its number
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
