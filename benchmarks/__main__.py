"""Print every measurement as a row of a Markdown table. The exit status is 1 if a target is missed."""

import os
import platform
import sys
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.commands import commands
from benchmarks.peer import against_the_peer
from benchmarks.scaling import long_bridges


def main() -> int:
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| What | Measured | Target | |\n|---|---|---|---|")
    missed = False
    with TemporaryDirectory() as name:
        folder = Path(name)
        # The child processes go first: they would inherit the peak memory that the peer leaves this one with.
        peers = against_the_peer(folder, 7, 100), against_the_peer(folder, 30, 200)
        for row in chain(commands(folder), long_bridges(folder), *peers):
            print(row, flush=True)
            missed |= row.met is False
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
