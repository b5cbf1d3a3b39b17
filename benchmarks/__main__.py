"""Print every measurement as a row of a Markdown table. The exit status is 1 if a target is missed.

Name some of the groups to measure only those: `python -m benchmarks release pycba-7`. `limits` runs only if named.
"""

import os
import platform
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import examples, limits, peer, scaling
from benchmarks.commands import commands
from benchmarks.timing import Row

# The child processes go first: they would inherit the peak memory that the peer leaves this one with.
GROUPS: dict[str, Callable[[Path], Iterator[Row]]] = {
    "commands": commands,
    "site": examples.site,
    "family": examples.family,
    "reload": examples.reloads,
    "scaling": scaling.tenfold,
    "long": scaling.long_bridges,
    "release": scaling.against_the_release,
    "pycba-7": partial(peer.on_pontoons, spans=7, target=100),
    "pycba-30": partial(peer.on_pontoons, spans=30, target=1000),
    "pycba-floating": peer.floating,
    "limits": limits.at_the_limits,
}
ON_REQUEST = ("limits",)


def main(names: list[str]) -> int:
    if unknown := [name for name in names if name not in GROUPS]:
        print(f"There is no group {unknown[0]!r}. The groups are: {', '.join(GROUPS)}.", file=sys.stderr)
        return 2
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| What | Measured | Target | |\n|---|---|---|---|")
    missed = False
    for name in names or [name for name in GROUPS if name not in ON_REQUEST]:
        with TemporaryDirectory() as folder:
            for row in GROUPS[name](Path(folder)):
                print(row, flush=True)
                missed |= row.met is False
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
