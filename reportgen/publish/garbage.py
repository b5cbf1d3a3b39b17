"""The garbage collector's settings, for a process that is the program's own."""

import atexit
import gc

_OBJECTS_BETWEEN_COLLECTIONS = 50_000


def collect_seldom() -> None:
    """At the usual 700 objects, collecting takes a tenth of a build. At the end of the process it is of no use."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
