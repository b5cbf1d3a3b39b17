"""The examples: all of them built, a family of scenarios, and the time from saving a file to the page's reload."""

import re
import shutil
import threading
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from queue import SimpleQueue

from benchmarks.commands import COMMAND, EXAMPLE
from benchmarks.timing import Row, best, output_of
from reportgen.publish.preview.watcher import serve
from reportgen.publish.site.builder import Site

PROJECTS = EXAMPLE.parent
SAVES = 3
PATIENCE = 300  # seconds
EACH_LOST = '\n[[scenarios]]\nname = "Lost"\neach_pontoon = { type = "none" }\n'


def site(folder: Path) -> Iterator[Row]:
    seconds = best(lambda: output_of(COMMAND, "build", PROJECTS, "-o", folder / "examples"), 1)
    yield Row("`make site`: every example, with its PDF", f"{seconds:.0f} s", "180 s", seconds <= 180)


def family(folder: Path) -> Iterator[Row]:
    fjord = Path(shutil.copytree(PROJECTS / "fjord-crossing", folder / "fjord")) / "project.toml"
    fjord.write_text(fjord.read_text(encoding="utf-8") + EACH_LOST, encoding="utf-8")
    seconds = best(lambda: output_of(COMMAND, "analyse", fjord, status=1), 1)
    yield Row("The fjord crossing with each of its 25 pontoons lost in turn", f"{seconds:.0f} s")


def reloads(folder: Path) -> Iterator[Row]:
    project = Path(shutil.copytree(PROJECTS / "river-crossing", folder / "river"))
    builds: SimpleQueue[Site] = SimpleQueue()
    stop = threading.Event()
    server = threading.Thread(target=serve, args=([project], None, 0, False, lambda built, _: builds.put(built), stop))
    server.start()

    def saved(name: str, edit: Callable[[str], str]) -> float:
        times = []
        for _ in range(SAVES):
            time.sleep(1)  # for the watcher to settle
            text, start = (project / name).read_text(encoding="utf-8"), time.perf_counter()
            assert edit(text) != text
            (project / name).write_text(edit(text), encoding="utf-8")
            assert not builds.get(timeout=PATIENCE).problems
            times.append(time.perf_counter() - start)
        return min(times)

    try:
        builds.get(timeout=PATIENCE)
        seconds = saved("project.toml", lambda text: re.sub(r"(?m)^weight = ([\d.]+)", _heavier, text, count=1))
        yield Row("Save to reload, the river crossing with a load changed", f"{seconds:.1f} s", "3 s", seconds <= 3)
        seconds = saved("notes.md", lambda text: text + "\nOne more sentence.\n")
        yield Row("The same with only the notes changed", f"{seconds:.1f} s", "2 s", seconds <= 2)
    finally:
        stop.set()
        server.join()


def _heavier(weight: re.Match[str]) -> str:
    return f"weight = {float(weight[1]) * 1.01:.4f}"
