"""Long bridges. Run as a module, it analyses one file and prints the time and the process's peak memory."""

import resource
import sys
from collections.abc import Iterator
from pathlib import Path

import reportgen
from benchmarks import inputs
from benchmarks.timing import Row, best, output_of


def long_bridges(folder: Path) -> Iterator[Row]:
    short, _ = _measure(inputs.write_bridge(folder, 200, inputs.CASE, inputs.VEHICLE))
    long, memory = _measure(inputs.write_bridge(folder, 2000, inputs.CASE, inputs.VEHICLE))
    measured = f"{long:.1f} s against {short:.2f} s: {long / short:.1f} times"
    yield Row("2,000 spans against 200, a case and the vehicle", measured, "15 times", long / short <= 15)
    yield Row("Peak memory of that process", f"{memory / 1e6:.0f} MB", "1 GB", memory < 1e9)
    seconds, _ = _measure(inputs.write_bridge(folder, 30, inputs.RANGES))
    yield Row("30 spans under HL-93, which has ranges of spacing", f"{seconds:.1f} s")
    seconds, _ = _measure(inputs.write_bridge(folder, 5000, inputs.CASE, inputs.SECOND_CASE))
    yield Row("5,000 spans, two load cases", f"{seconds:.2f} s", "2 s", seconds < 2)


def _measure(path: Path) -> tuple[float, float]:
    seconds, memory = output_of(sys.executable, "-m", "benchmarks.scaling", path).split()
    return float(seconds), float(memory)


def _analyse(path: str) -> None:
    if not reportgen.analyse(reportgen.load(path)).passed:
        raise SystemExit("a check failed")


if __name__ == "__main__":
    seconds = best(lambda: _analyse(sys.argv[1]), 3)
    print(seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024))
