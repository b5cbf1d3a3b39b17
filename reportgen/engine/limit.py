"""The values to which the unit quantities settle along equal spans on equal supports."""

from dataclasses import replace
from itertools import groupby

import numpy as np

from reportgen.engine.elements import Elements
from reportgen.engine.sweep import Sweep
from reportgen.model.bridge import Bridge

SHORTEST_RUN = 4
RUNS = 64, 512, 4096  # spans, tried in turn; softer supports take longer to settle
SETTLED = 1e-9  # the change over the second half of a run


def limit_values(bridge: Bridge) -> dict[str, float] | None:
    """For the longest run of like spans and supports, continued without end, if there is one and it settles."""
    pairs = zip(bridge.spans, (replace(support, name="") for support in bridge.supports[1:]), strict=True)
    count, (span, support) = max(((len(list(run)), pair) for pair, run in groupby(pairs)), key=lambda run: run[0])
    if count < SHORTEST_RUN or not support.holds or support.hinged or not span.is_plain:
        return None
    for length in RUNS:
        table = vars(Sweep(Elements([span] * length), [support] * (length + 1)).unit_quantities())
        if all(np.isclose(column[-2], column[length // 2], rtol=SETTLED, atol=0) for column in table.values()):
            return {name: float(column[-2]) for name, column in table.items()}
    return None
