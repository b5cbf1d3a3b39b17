"""`serve` in a thread, on a port of the system's choosing."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from queue import SimpleQueue
from urllib.parse import urljoin

from reportgen.publish.preview.watcher import serve
from reportgen.publish.site.builder import Site

PATIENCE = 120


@contextmanager
def served(path: Path, output: Path | None = None) -> Iterator[tuple[str, SimpleQueue[tuple[Site, str]]]]:
    """The site's address once the first build is done, and the builds that follow."""
    builds: SimpleQueue[tuple[Site, str]] = SimpleQueue()
    stop = threading.Event()
    thread = threading.Thread(target=serve, args=([path], output, 0, False, lambda *news: builds.put(news), stop))
    thread.start()
    try:
        yield urljoin(builds.get(timeout=PATIENCE)[1], "/"), builds
    finally:
        stop.set()
        thread.join()
