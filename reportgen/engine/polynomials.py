"""Many polynomials at once: row k of an array holds the coefficients of u^k, and each runs over 0 ≤ u ≤ length."""

from functools import cache
from math import comb

import numpy as np

from reportgen.engine.arrays import Floats, quotient


def evaluate(coefficients: Floats, u: Floats) -> Floats:
    value = coefficients[-1] * u + coefficients[-2]
    for row in coefficients[-3::-1]:
        value *= u
        value += row
    return value  # type: ignore[no-any-return]


def shifted(coefficients: Floats, u: Floats) -> Floats:
    """The same polynomials with their origin moved to u."""
    result = coefficients.copy()
    degree = len(result) - 1
    for done in range(degree):
        for power in range(degree - 1, done - 1, -1):
            result[power] += u * result[power + 1]
    return result


def derivative(coefficients: Floats) -> Floats:
    return coefficients[1:] * np.arange(1.0, len(coefficients))[:, None]


def antiderivative(coefficients: Floats) -> Floats:
    return np.vstack([np.zeros_like(coefficients[0]), coefficients / np.arange(1.0, len(coefficients) + 1)[:, None]])


def roots(coefficients: Floats, length: Floats) -> Floats:
    """Ascending points, one row for each degree, among which is every change of sign. The spare ones are harmless."""
    if len(coefficients) <= 3:
        return _quadratic_roots(coefficients, length)
    slope = derivative(coefficients)
    edges = np.vstack([np.zeros_like(length), roots(slope, length), length])
    values = evaluate(coefficients, edges)
    found = edges[:-1].copy()
    row, column = np.nonzero(np.sign(values[:-1]) * np.sign(values[1:]) < 0)
    if len(row):
        bracket = edges[row, column], edges[row + 1, column]
        found[row, column] = _bracketed_root(coefficients[:, column], *bracket, rising=np.sign(-values[row, column]))
    return found


def _quadratic_roots(coefficients: Floats, length: Floats) -> Floats:
    c, b, a = [*coefficients, 0 * length, 0 * length][:3]
    q = -0.5 * (b + np.copysign(np.sqrt(np.maximum(b * b - 4 * a * c, 0.0)), b))
    with np.errstate(over="ignore"):
        one, other = quotient(q, a), quotient(c, q)
    return np.array([np.minimum(one, other), np.maximum(one, other)]).clip(0.0, length)


def _bracketed_root(coefficients: Floats, low: Floats, high: Floats, rising: Floats) -> Floats:
    """Newton's method, with a bisection whenever it would leave the bracket."""
    slope = derivative(coefficients)
    enough = 1e-12 * high
    u = (low + high) / 2
    for _ in range(60):
        value = evaluate(coefficients, u)
        past = value * rising > 0
        low, high = np.where(past, low, u), np.where(past, u, high)
        with np.errstate(over="ignore"):
            guess = u - quotient(value, evaluate(slope, u), np.inf)
        guess = np.where((guess >= low) & (guess <= high), guess, (low + high) / 2)
        settled = (np.abs(guess - u) <= enough).all()
        u = guess
        if settled:
            break
    return u


def turning_points(coefficients: Floats, length: Floats) -> tuple[Floats, Floats]:
    """Both ends and every turning point, and the values there."""
    points = np.vstack([np.zeros_like(length), roots(derivative(coefficients), length), length])
    return points, evaluate(coefficients, points)


def maximum(coefficients: Floats, length: Floats) -> tuple[Floats, Floats]:
    """The largest value of each, and where it lies."""
    points, values = turning_points(coefficients, length)
    best = values.argmax(axis=0), np.arange(len(length))
    return values[best], points[best]


def hull(coefficients: Floats, length: Floats) -> Floats:
    """Bézier ordinates: one more than the degree, which bound each polynomial. The outer two are its end values."""
    scaled, power = coefficients.copy(), length
    for row in scaled[1:]:
        row *= power
        power = power * length
    return (_to_bezier(len(scaled) - 1) @ scaled.reshape(len(scaled), -1)).reshape(scaled.shape)


@cache
def _to_bezier(degree: int) -> Floats:
    return np.array([[comb(i, k) / comb(degree, k) for k in range(degree + 1)] for i in range(degree + 1)])
