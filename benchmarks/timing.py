"""Ways to time a piece of work, and the rows that report the times."""

import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from statistics import mean


@dataclass(frozen=True)
class Row:
    what: str
    measured: str
    target: str = ""
    met: bool | None = None

    def __str__(self) -> str:
        verdict = {True: "met", False: "MISSED", None: ""}[self.met]
        return f"| {self.what} | {self.measured} | {self.target} | {verdict} |"


def best(work: Callable[[], object], runs: int) -> float:
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def average(work: Callable[[], object], seconds: float) -> float:
    """The processor time of one run, over the runs that start within that many seconds."""
    start, runs = time.thread_time(), 0
    while not runs or time.thread_time() - start < seconds:
        work()
        runs += 1
    return (time.thread_time() - start) / runs


def by_turns(ours: Callable[[], float], theirs: Callable[[], float], turns: int) -> tuple[float, float]:
    """The mean of each measurement, with ours taken before and after each of theirs.

    A shared machine has quick moments. The best of many short runs would catch one, and a long run would not.
    """
    our_times, their_times = [ours()], []
    for _ in range(turns):
        their_times.append(theirs())
        our_times.append(ours())
    return mean(our_times), mean(their_times)


def output_of(*command: object, status: int = 0) -> str:
    run = subprocess.run([str(part) for part in command], check=False, capture_output=True, text=True)
    if run.returncode != status:
        raise RuntimeError(f"{command} ended with status {run.returncode}: {run.stderr}")
    return run.stdout
