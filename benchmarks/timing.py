"""Times, each the best of several runs, and the rows that report them."""

import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    what: str
    measured: str
    target: str = ""
    met: bool | None = None

    def __str__(self) -> str:
        verdict = {True: "met", False: "MISSED", None: ""}[self.met]
        return f"| {self.what} | {self.measured} | {self.target} | {verdict} |"


def best(work: Callable[[], object], runs: int, clock: Callable[[], float] = time.perf_counter) -> float:
    times = []
    for _ in range(runs):
        start = clock()
        work()
        times.append(clock() - start)
    return min(times)


def output_of(*command: object, status: int = 0) -> str:
    run = subprocess.run([str(part) for part in command], check=False, capture_output=True, text=True)
    if run.returncode != status:
        raise RuntimeError(f"{command} ended with status {run.returncode}: {run.stderr}")
    return run.stdout
