"""Ritter's recursion from one end of the bridge: what holds each span on that side, and how a load dies away there."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from reportgen.methods.limits import LARGE, STAND_IN, ZERO, precise
from reportgen.methods.ritter import formulas
from reportgen.methods.ritter.formulas import Bar, Measures
from reportgen.model.bridge import Support

Pair = tuple[Decimal, Decimal]


@dataclass(frozen=True)
class Abutment:
    """All of the bridge behind a span's end. `bare` leaves out the restraint or joint at that support."""

    support: Support
    bar: Bar  # the span that it holds
    bare: Measures
    measures: Measures
    far_moments: Pair  # (20) and (24)

    @property
    def sinks_freely(self) -> bool:
        return bool(self.measures.v12 > LARGE)

    @property
    def gives_way(self) -> bool:
        """There is a movement that it does not resist: it is a pin, or has too few supports to stand alone."""
        return self.sinks_freely or bool(self.measures.e11 > LARGE)

    @property
    def absent(self) -> bool:
        """It resists nothing at all, as at the tip of an overhang."""
        v11, v12, e11, e12 = self.measures
        return bool(v12 * e11 - v11 * e12 > LARGE * STAND_IN)

    def sinking(self, moment: Decimal, force: Decimal) -> Decimal:
        """(3b), under a sagging moment and a downward force."""
        v11, v12, _, _ = self.measures
        return Decimal(force * self.bar.l * v12 - moment * (v11 - v12))

    def moments_behind(self, moment: Decimal, force: Decimal) -> Pair:
        """The end moments of the span before, the far one first."""
        if self.support.restrains:
            rho, bare = precise(self.support.rotational_flexibility), self.bare
            moment = (rho * moment + force * self.bar.l * bare.e12) / (rho + bare.e11 - bare.e12)
        by_11, by_12 = self.far_moments
        return force * self.bar.l * by_12 - moment * (by_11 - by_12), moment


def abutments(bars: Sequence[Bar], supports: Sequence[Support]) -> list[Abutment]:
    """The one at the start of each span."""
    found: list[Abutment] = []
    for bar, support in zip(bars, supports, strict=False):
        l, k = bar.l, precise(support.flexibility)
        if found:
            before, held = found[-1].bar, found[-1].measures
            M11, M12 = formulas.far_moment_11(before, held, k, l), formulas.far_moment_12(before, held, k, l)
            bare = Measures(
                formulas.v11(before, k, l, M11),
                formulas.v12(before, k, l, M12),
                formulas.e11(before, held, k, l, M11),
                formulas.e12(before, held, k, l, M12),
            )
        else:
            M11 = M12 = ZERO
            bare = Measures(k / l, k / l, STAND_IN, ZERO)
        if support.restrains:
            measures = formulas.restrained(bare, precise(support.rotational_flexibility))
        else:
            measures = bare._replace(e11=bare.e11 + precise(support.joint_flexibility))
        if support.hinged or (measures.e11 > LARGE > measures.v12):  # a pin, which turns as the span does
            measures = Measures(measures.v12, measures.v12, STAND_IN, ZERO)
        found.append(Abutment(support, bar, bare, measures, (M11, M12)))
    return found


def decay(chain: Sequence[Abutment], pressing: Sequence[Pair]) -> list[Pair]:
    """The end moments of every span from the loads beyond it, in one pass back towards the chain's start.

    `pressing` is the moment and force that each span's own load puts on its abutment.
    """
    moments = [(ZERO, ZERO)] * len(chain)
    for index in range(len(chain) - 1, 0, -1):
        (start, end), (moment, force) = moments[index], pressing[index]
        shear = (end - start) / chain[index].bar.l
        moments[index - 1] = chain[index].moments_behind(start + moment, shear + force)
    return moments
