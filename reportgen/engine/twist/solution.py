"""One set of torques solved: heel and torque along the deck."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.engine.loading import Jumps, scaled
from reportgen.engine.pieces import Piecewise, support_forces
from reportgen.engine.twist.chain import TORQUE, Chain
from reportgen.model.loads import DistributedLoad, Load, PointLoad
from reportgen.model.project import Effect

Torque = PointLoad | DistributedLoad  # its value turns the side of positive y down


def torques_of(loads: Iterable[Load]) -> tuple[Torque, ...]:
    """Of the forces that stand off the centre line."""
    return tuple(scaled(load, load.offset) for load in loads if isinstance(load, Torque) and load.offset)


class Twisting(Jumps):
    def __init__(self, chain: Chain, torques: Iterable[Torque] = ()) -> None:
        super().__init__(chain.beam, 2, TORQUE)
        self.chain, self.torques = chain, tuple(torques)
        for torque in self.torques:
            self.press(torque)


class TwistSolution(Piecewise):
    """`fields` holds grids of `heel`, in radians, and `T`, and the `torque` that each support takes."""

    def __init__(self, twisting: Twisting) -> None:
        super().__init__(twisting)
        self.twisting, chain = twisting, twisting.chain
        series, states = chain.series[self.span], self._steps
        at_ends = twisting.at_ends + self._march(series, states)
        starts = chain.respond(twisting.at_starts[..., None], at_ends[..., None])[1]
        states[:, :2] += (chain.transfer(self.element, self._within) @ starts[self.element])[..., 0]
        angle, torque = (series @ states[:, None, :, None])[..., 0].T
        self._curves = {"heel": angle, "T": torque, "p": angle * chain.per_length[self.span]}

    def curve(self, effect: Effect) -> Floats:
        """Here `p` is the water's righting moment per length, c·θ."""
        return self._curves[effect]  # type: ignore[no-any-return]

    def at_supports(self, effect: Effect) -> Floats:
        return self.fields[effect]

    @cached_property
    def fields(self) -> dict[Effect, Floats]:
        fields = self.grids("heel", "T")
        torques = support_forces(fields["T"], self.twisting.on_supports)
        return fields | {"torque": np.where(self.twisting.chain.at_supports == 0, 0.0, torques)}
