"""The dimension of a printed quantity, as `Units.label` takes it."""

Dimension = tuple[int, int]  # the powers of force and length
PLAIN: Dimension = (0, 0)
FORCE: Dimension = (1, 0)
LENGTH: Dimension = (0, 1)
MOMENT: Dimension = (1, 1)
LINE_LOAD: Dimension = (1, -1)
STRESS: Dimension = (1, -2)  # and a pressure
CURVATURE: Dimension = (0, -1)
RIGIDITY: Dimension = (1, 2)
# Those of Kulka's unit quantities: a movement per force, a movement per moment, and a rotation per moment.
DELTA: Dimension = (-1, 1)
KAPPA: Dimension = (-1, 0)
MU: Dimension = (-1, -1)
