"""The dimension of a printed quantity, as `Units.label` takes it."""

Dimension = tuple[int, int]  # the powers of force and length
PLAIN: Dimension = (0, 0)
FORCE: Dimension = (1, 0)
LENGTH: Dimension = (0, 1)
MOMENT: Dimension = (1, 1)
LINE_LOAD: Dimension = (1, -1)
