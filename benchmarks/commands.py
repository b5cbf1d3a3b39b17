"""The command, as a whole process, on the Kulka example."""

import compileall
import sys
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from pypdf import PdfReader

from benchmarks.timing import Row, best, output_of

EXAMPLE = Path(__file__).parent.parent / "projects" / "kulka-1940"
COMMAND = Path(sys.executable).with_name("reportgen")
IMPORT = "import time; start = time.perf_counter(); import matplotlib.figure; print(time.perf_counter() - start)"


def commands(folder: Path) -> Iterator[Row]:
    compileall.compile_dir(EXAMPLE.parents[1] / "reportgen", quiet=1)  # as pip does on installing
    seconds = best(lambda: output_of(COMMAND, "--help"), 5)
    yield Row("`reportgen --help`", f"{seconds:.2f} s", "0.3 s", seconds < 0.3)
    seconds = best(lambda: output_of(COMMAND, "analyse", EXAMPLE), 5)
    yield Row("`reportgen analyse`, Kulka example", f"{seconds:.2f} s", "1 s", seconds < 1)

    fresh = (folder / f"site-{number}" for number in count())
    importing = min(float(output_of(sys.executable, "-c", IMPORT)) for _ in range(5))
    seconds = best(lambda: output_of(COMMAND, "build", EXAMPLE, "--no-pdf", "-o", next(fresh)), 5)
    measured = f"{seconds:.2f} s against {importing:.2f} s: {seconds / importing:.1f} times"
    yield Row(
        "Its build, HTML only, against importing `matplotlib.figure`", measured, "3 times", seconds <= 3 * importing
    )

    site = next(fresh)
    seconds = best(lambda: output_of(COMMAND, "build", EXAMPLE, "-o", site), 1)
    pages = len(PdfReader(site / EXAMPLE.name / "report.pdf").pages)
    measured = f"{seconds:.1f} s for {pages} pages: {seconds / pages:.2f} s a page"
    yield Row("Its build with the PDF", measured, "0.4 s a page", seconds / pages <= 0.4)
    seconds = best(lambda: output_of(COMMAND, "build", EXAMPLE, "-o", site), 5)
    yield Row("The same build with nothing changed", f"{seconds:.2f} s", "0.5 s", seconds < 0.5)
