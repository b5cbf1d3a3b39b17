"""Several projects at once, each in a worker process.

A pool of threads hands the jobs to plain subprocesses. `ProcessPoolExecutor` would run the caller's script again in
each worker, and would give up on every project when one of them runs out of memory.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from contextlib import suppress

from reportgen.model.errors import Problem
from reportgen.publish.site.job import Job, Made, make
from reportgen.publish.site.memory import Memory

_START = "import sys; sys.path[:] = sys.argv[1:]; from reportgen.publish.site.workers import work; work()"
MOST_WORKERS = 8  # each holds a few hundred megabytes while it sets a PDF
_WAIT_SECONDS = 0.2  # on Windows, Ctrl+C cannot break an endless wait


def make_all(jobs: Sequence[Job], memory: Memory | None = None) -> Generator[tuple[Job, Made], None, None]:
    """Yield the reports in the order in which they finish. Closing the generator ends the workers."""
    count = min(len(jobs), _cores(), MOST_WORKERS)
    if count <= 1:
        yield from ((job, make(job, memory)) for job in jobs)
        return
    workers, pool = _Workers(), ThreadPoolExecutor(count)
    try:
        pending = {pool.submit(workers.make, job): job for job in jobs}
        while pending:
            for future in wait(pending, _WAIT_SECONDS, FIRST_COMPLETED).done:
                yield pending.pop(future), future.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        workers.kill()
        pool.shutdown()
        workers.close()


def work() -> None:
    """Read jobs from standard input and write their reports to standard output, until the input ends."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the parent's to handle
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints must not get among the answers
    with suppress(EOFError, BrokenPipeError):
        while True:
            pickle.dump(make(pickle.load(sys.stdin.buffer)), answers)
            answers.flush()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Workers:
    """One process for each thread that calls `make`, kept for that thread's next job."""

    def __init__(self) -> None:
        self._own = threading.local()
        self._processes: list[subprocess.Popen[bytes]] = []
        self._killed = False

    def make(self, job: Job) -> Made:
        try:
            process = self._own.process = getattr(self._own, "process", None) or self._start()
            assert process.stdin and process.stdout
            pickle.dump(job, process.stdin)
            process.stdin.flush()
            made: Made = pickle.load(process.stdout)
        except Exception:
            self._own.process = None
            text = "the process that was building this project ended unexpectedly; it may have run out of memory"
            return Made(problems=(Problem(str(job.location.file), text),))
        return made

    def kill(self) -> None:
        self._killed = True
        for process in self._processes:
            process.kill()

    def close(self) -> None:
        for process in self._processes:
            with suppress(OSError), process:  # closes the pipes, and waits
                pass

    def _start(self) -> subprocess.Popen[bytes]:
        command = [sys.executable, "-c", _START, *sys.path]
        environment = {"OPENBLAS_NUM_THREADS": "1", **os.environ}
        process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)
        self._processes.append(process)
        if self._killed:  # while this one was starting
            process.kill()
        return process
