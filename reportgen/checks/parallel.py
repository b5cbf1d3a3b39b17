"""Independent pieces of an analysis on several cores.

Workers are forked, so a script needs no guard round its main code and nothing is sent to them. What a result shares
with the parent comes back as a reference, not as a copy. Where forking is not safe, the pieces run one after another.
"""

import io
import multiprocessing
import os
import pickle
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")
MOST_WORKERS = 4  # more would multiply the memory for little gain

_job: tuple[Callable[[Any], Any], Sequence[Any], dict[int, object]] | None = None  # a worker's own


def each(
    work: Callable[[Item], Result], items: Sequence[Item], shared: Iterable[object], worthwhile: bool
) -> Iterator[Result]:
    """The results in order. `shared` are the objects that exist already and that a result may refer to."""
    with begun(work, items, shared, worthwhile and len(items) > 1) as results:
        yield from results


@contextmanager
def begun(
    work: Callable[[Item], Result], items: Sequence[Item], shared: Iterable[object], worthwhile: bool
) -> Iterator[Iterator[Result]]:
    """As `each`, but the workers start at once, so that the caller can do something else meanwhile."""
    if not (worthwhile and items) or (cores := _cores()) < 2:
        yield map(work, items)
        return
    known, workers = {id(own): own for own in shared}, min(cores, len(items), MOST_WORKERS)
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("fork"), _take, (work, items, known))
    try:
        yield (_unpacked(packed, known) for packed in pool.map(_run, range(len(items))))
    finally:
        pool.shutdown(cancel_futures=True)


def _cores() -> int:
    if sys.platform != "linux" or threading.active_count() > 1 or multiprocessing.current_process().daemon or _job:
        return 1
    with suppress(OSError):
        multiprocessing.get_context("fork").Lock()  # some sandboxes have no shared memory
        return len(os.sched_getaffinity(0))
    return 1


def _take(work: Callable[[Any], Any], items: Sequence[Any], known: dict[int, object]) -> None:
    global _job
    _job = work, items, known


def _run(index: int) -> bytes:
    assert _job is not None
    work, items, known = _job
    writer = _Writer(packed := io.BytesIO(), pickle.HIGHEST_PROTOCOL)
    writer.known = known
    writer.dump(work(items[index]))
    return packed.getvalue()


def _unpacked(packed: bytes, known: dict[int, object]) -> Any:
    reader = _Reader(io.BytesIO(packed))
    reader.known = known
    return reader.load()


class _Writer(pickle.Pickler):
    known: dict[int, object]

    def persistent_id(self, value: object) -> int | None:
        return id(value) if id(value) in self.known else None


class _Reader(pickle.Unpickler):
    known: dict[int, object]

    def persistent_load(self, key: int) -> object:
        return self.known[key]
