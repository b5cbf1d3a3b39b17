"""Heel and torque: Kulka's recursion with one number, on the hulls' righting stiffness."""
