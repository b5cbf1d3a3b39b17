"""Several projects at once, each worker in a process of its own.

These are plain subprocesses because `multiprocessing` would run the caller's script again in each worker, and would
give up on every project when one of them kills its process.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Generator, Sequence
from contextlib import suppress
from queue import Empty, SimpleQueue

from reportgen.model.errors import Problem
from reportgen.publish.making import Job, Made, make

_START = "import sys; sys.path[:] = sys.argv[1:]; from reportgen.publish.workers import work; work()"
MOST_WORKERS = 8  # each holds a few hundred megabytes while it sets a PDF


def make_all(jobs: Sequence[Job]) -> Generator[tuple[Job, Made], None, None]:
    """In the order in which they finish. Closing the generator ends the workers."""
    count = min(len(jobs), _cores(), MOST_WORKERS)
    if count <= 1:
        yield from ((job, make(job)) for job in jobs)
        return
    pool = _Pool(jobs, count)
    try:
        for _ in jobs:
            yield pool.next_finished()
    finally:
        pool.close()


def work() -> None:
    """A worker's life: jobs on standard input, reports on standard output."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the parent's to handle
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints must not get among the answers
    with suppress(EOFError, BrokenPipeError):
        while True:
            pickle.dump(make(pickle.load(sys.stdin.buffer)), answers)
            answers.flush()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Pool:
    def __init__(self, jobs: Sequence[Job], count: int) -> None:
        self._waiting = list(jobs)
        self._finished: SimpleQueue[tuple[Job, Made]] = SimpleQueue()
        self._processes: list[subprocess.Popen[bytes]] = []
        self._lock = threading.Lock()
        self._closed = False
        self._threads = [threading.Thread(target=self._feed, daemon=True) for _ in range(count)]
        for thread in self._threads:
            thread.start()

    def next_finished(self) -> tuple[Job, Made]:
        while True:
            with suppress(Empty):  # on Windows, Ctrl+C cannot break an endless wait
                return self._finished.get(timeout=0.2)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for process in self._processes:
                process.kill()
        for thread in self._threads:
            thread.join()
        for process in self._processes:
            with suppress(OSError), process:  # closes the pipes, and waits
                pass

    def _feed(self) -> None:
        process = None
        while job := self._take():
            try:
                process = process or self._start()
                assert process.stdin and process.stdout
                pickle.dump(job, process.stdin)
                process.stdin.flush()
                made = pickle.load(process.stdout)
            except Exception:
                text = "the process that was building this project ended unexpectedly; it may have run out of memory"
                process, made = None, Made(problems=(Problem(str(job.location.file), text),))
            self._finished.put((job, made))

    def _take(self) -> Job | None:
        with self._lock:
            return self._waiting.pop(0) if self._waiting and not self._closed else None

    def _start(self) -> subprocess.Popen[bytes]:
        command = [sys.executable, "-c", _START, *sys.path]
        environment = {"OPENBLAS_NUM_THREADS": "1", **os.environ}
        with self._lock:
            self._processes.append(
                process := subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)
            )
            if self._closed:
                process.kill()
        return process
