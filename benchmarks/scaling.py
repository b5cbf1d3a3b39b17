"""Long bridges, and traffic against the last release. Each is analysed in a process of its own."""

import shutil
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks import inputs
from benchmarks.timing import Row, by_turns, output_of

RELEASE = "07cbcd2"
ROOT = Path(__file__).resolve().parent.parent


def tenfold(folder: Path) -> Iterator[Row]:
    heeled = inputs.CASE + inputs.OFF_CENTRE + inputs.HEEL + inputs.SERVICE
    kinds: dict[str, tuple[int, Callable[[int], Path]]] = {
        "a case and the vehicle": (200, lambda spans: inputs.write_bridge(folder, spans, inputs.CASE, inputs.VEHICLE)),
        "a convoy": (100, lambda spans: inputs.write_bridge(folder, spans, inputs.CONVOY)),
        "floating": (100, lambda spans: inputs.write_floating_beam(folder, spans)),
        "with heel": (
            100,
            lambda spans: inputs.write_bridge(folder, spans, heeled, beam=inputs.TORSION, hull=inputs.HULL),
        ),
    }
    for what, (spans, written) in kinds.items():
        (short, _), (long, memory) = measure(written(spans)), measure(written(10 * spans))
        measured = f"{long:.1f} s against {short:.2f} s: {long / short:.1f} times; {memory / 1e6:.0f} MB"
        met = long / short <= 12 and memory < 1e9
        yield Row(f"{10 * spans:,} spans against {spans}, {what}", measured, "12 times; 1 GB", met)


def long_bridges(folder: Path) -> Iterator[Row]:
    seconds, _ = measure(inputs.write_bridge(folder, 5000, inputs.CASE, inputs.SECOND_CASE))
    yield Row("5,000 spans, two load cases", f"{seconds:.2f} s", "2 s", seconds < 2)
    seconds, _ = measure(inputs.write_bridge(folder, 500, inputs.CASE, inputs.MODES))
    yield Row("Ten modes of 500 spans", f"{seconds:.1f} s", "5 s", seconds < 5)


def against_the_release(folder: Path) -> Iterator[Row]:
    """The release is taken from the checkout's own history."""
    released = folder / "release"
    released.mkdir()
    output_of("git", "-C", ROOT, "archive", "-o", released / "all.tar", RELEASE, "reportgen", "templates")
    shutil.unpack_archive(released / "all.tar", released, filter="data")

    def compared(path: Path) -> tuple[str, float]:
        ours, theirs = by_turns(lambda: measure(path)[0], lambda: measure(path, released)[0], 2)
        return f"{ours:.2f} s against {theirs:.2f} s: {theirs / ours:.1f} times", theirs / ours

    for what, traffic in ("HL-93", inputs.RANGES), ("MLC 60 wheeled", inputs.CONVOY):
        measured, ratio = compared(inputs.write_bridge(folder, 30, traffic))
        yield Row(f"30 spans under {what}, against release {RELEASE}", measured, "5 times", ratio >= 5)
        yield Row(inputs.UNEVEN_ROW, compared(inputs.write_bridge(folder, 30, traffic, last=inputs.UNEVEN))[0])


def measure(path: Path, package: Path = ROOT) -> tuple[float, float]:
    """Seconds and bytes, with the `reportgen` that is in the folder `package`."""
    seconds, memory = output_of(sys.executable, Path(__file__).with_name("process.py"), package, path).split()
    return float(seconds), float(memory)
