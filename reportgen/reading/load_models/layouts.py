"""Where traffic stands across the deck, on the side of positive y."""

from collections.abc import Sequence

from reportgen.model.traffic import Lane, Layout

CROWD_STRIPS = 12


def in_one_lane(udl: float, offset: float) -> Layout:
    return Layout(abs(offset), 1.0, (Lane(udl, abs(offset)),) if udl else ())


def crowd(udl: float, width: float, offset: float) -> Layout:
    """Equal strips about the offset."""
    centres = (abs(offset) + width * ((strip + 0.5) / CROWD_STRIPS - 0.5) for strip in range(CROWD_STRIPS))
    return Layout(abs(offset), 1.0, tuple(Lane(udl / CROWD_STRIPS, centre) for centre in centres))


def against_the_kerb(widths: Sequence[float], udls: Sequence[float], axles: Sequence[float]) -> tuple[Layout, ...]:
    """Lanes from the kerb inward, with one layout for each number of tandems abreast. The first lanes have `axles`."""
    kerb = sum(widths) / 2
    centres = [kerb - sum(widths[:lane]) - width / 2 for lane, width in enumerate(widths)]
    lanes = tuple(Lane(udl, centre) for udl, centre in zip(udls, centres, strict=True) if udl)
    layouts = []
    weight = moment = 0.0
    for axle, centre in zip(axles, centres, strict=False):
        weight, moment = weight + axle, moment + axle * centre
        if axle:
            layouts.append(Layout(moment / weight, weight / sum(axles), lanes))
    return tuple(layouts) or (Layout(lanes=lanes),)
