"""`python process.py PACKAGE FILE` analyses one file with the `reportgen` in the folder PACKAGE.

It prints the median processor time and the peak memory. It imports nothing of the benchmarks, so that an earlier
release can be measured too.
"""

import os
import resource
import sys
import time
from pathlib import Path
from statistics import median

MOST_RUNS, ENOUGH_SECONDS = 7, 5.0


def main(package: str, path: str) -> None:
    sys.path[0] = package
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    if hasattr(os, "sched_setaffinity"):  # or scenarios would run in other processes, whose time is not counted
        os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
    import reportgen

    assert Path(reportgen.__file__).is_relative_to(package)
    analyse, load, times = reportgen.analyse, reportgen.load, list[float]()
    while len(times) < MOST_RUNS and sum(times) < ENOUGH_SECONDS:
        start = time.process_time()
        if not analyse(load(path)).passed:
            raise SystemExit("a check failed")
        times.append(time.process_time() - start)
    print(median(times), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024))


if __name__ == "__main__":
    main(*sys.argv[1:])
