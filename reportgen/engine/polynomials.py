"""Many polynomials at once: row k of an array holds the coefficients of u^k, and each runs over 0 ≤ u ≤ length."""

from functools import cache
from math import comb

import numpy as np

from reportgen.engine.arrays import Floats, Indices, Mask, quotient

ROOT_ACCURACY = 1e-9  # Newton's last step, as a share of the length; what then remains is about its square
MOST_STEPS = 60  # bisection alone would have reached the last digit


def evaluate(coefficients: Floats, u: Floats) -> Floats:
    if len(coefficients) == 1:
        return coefficients[0] + 0 * u  # type: ignore[no-any-return]
    value = coefficients[-1] * u + coefficients[-2]
    for row in coefficients[-3::-1]:
        value *= u
        value += row
    return value  # type: ignore[no-any-return]


def shifted(coefficients: Floats, u: Floats) -> Floats:
    """The same polynomials with their origin moved to u."""
    return shift(coefficients.copy(), u)


def shift(coefficients: Floats, u: Floats) -> Floats:
    """Move the origin to u in place, by Horner's scheme."""
    for power in range(len(coefficients) - 2, -1, -1):
        coefficients[power:-1] += u * coefficients[power + 1 :]
    return coefficients


def derivative(coefficients: Floats) -> Floats:
    return coefficients[1:] * np.arange(1.0, len(coefficients))[:, None]


def antiderivative(coefficients: Floats) -> Floats:
    return np.vstack([np.zeros_like(coefficients[0]), coefficients / np.arange(1.0, len(coefficients) + 1)[:, None]])


def roots(coefficients: Floats, length: Floats) -> Floats:
    """Ascending points, one row for each degree, among which is every change of sign. The spare ones are harmless."""
    if len(coefficients) <= 3:
        return _quadratic_roots(coefficients, length)
    # A polynomial changes sign no more often than its Bézier ordinates do, and as often but for an even number.
    ordinates = bezier(coefficients, length)
    found = np.zeros((len(coefficients) - 1, len(length)))
    mixed = np.flatnonzero((ordinates.min(axis=0) < 0) & (ordinates.max(axis=0) > 0))
    changes = np.diff(ordinates[:, mixed] > 0, axis=0)
    once = changes.sum(axis=0) == 1
    if len(single := mixed[once]):
        leg = changes[:, once].argmax(axis=0)
        before, after = ordinates[leg, single], ordinates[leg + 1, single]
        guess = length[single] * (leg + before / (before - after)) / len(found)
        found[-1, single] = _newton(coefficients[:, single], 0 * guess, length[single], guess, after > before)
    if len(several := mixed[~once]):
        found[:, several] = _roots_between_turning_points(coefficients[:, several], length[several])
    return found


def _roots_between_turning_points(coefficients: Floats, length: Floats) -> Floats:
    edges, values = turning_points(coefficients, length)
    found = edges[:-1].copy()
    row, column = np.nonzero(np.sign(values[:-1]) * np.sign(values[1:]) < 0)
    if len(row):
        low, high, before, after = (
            edges[row, column],
            edges[row + 1, column],
            values[row, column],
            values[row + 1, column],
        )
        guess = low + (high - low) * before / (before - after)
        found[row, column] = _newton(coefficients[:, column], low, high, guess, after > before)
    return found


def _quadratic_roots(coefficients: Floats, length: Floats) -> Floats:
    c, b, a = [*coefficients, 0 * length, 0 * length][:3]
    q = -0.5 * (b + np.copysign(np.sqrt(np.maximum(b * b - 4 * a * c, 0.0)), b))
    with np.errstate(over="ignore"):
        one, other = quotient(q, a), quotient(c, q)
    return np.array([np.minimum(one, other), np.maximum(one, other)]).clip(0.0, length)


def _newton(coefficients: Floats, low: Floats, high: Floats, u: Floats, rising: Mask) -> Floats:
    """The one root between low and high, by Newton's method from u, with a bisection whenever it would leave them."""
    slope, enough = derivative(coefficients), ROOT_ACCURACY * high
    found, unsettled = u.copy(), np.arange(len(u))
    with np.errstate(all="ignore"):
        for _ in range(MOST_STEPS):
            value = evaluate(coefficients, u)
            past = (value > 0) == rising
            low, high = np.where(past, low, u), np.where(past, u, high)
            guess = u - value / evaluate(slope, u)
            guess = np.where(((guess > low) & (guess < high)) | (guess == u), guess, (low + high) / 2)
            found[unsettled] = guess
            moving = np.flatnonzero(np.abs(guess - u) > enough)
            if not len(moving):
                break
            u = guess
            if len(moving) < len(u):
                coefficients, slope = coefficients[:, moving], slope[:, moving]
                u, low, high, enough = u[moving], low[moving], high[moving], enough[moving]
                rising, unsettled = rising[moving], unsettled[moving]
    return found


def turning_points(coefficients: Floats, length: Floats) -> tuple[Floats, Floats]:
    """Both ends and every turning point, and the values there."""
    points = np.vstack([np.zeros_like(length), roots(derivative(coefficients), length), length])
    return points, evaluate(coefficients, points)


def maximum(coefficients: Floats, length: Floats) -> tuple[Floats, Floats]:
    """The largest value of each, and where it lies."""
    points, values = turning_points(coefficients, length)
    best = values.argmax(axis=0), np.arange(len(length))
    return values[best], points[best]


def maximum_by_group(coefficients: Floats, length: Floats, group: Indices, count: int) -> tuple[Floats, Floats]:
    """As `maximum` for each one that may be the largest of its group. The others give the better of their two ends."""
    ordinates = bezier(coefficients, length)
    values, points = np.maximum(ordinates[0], ordinates[-1]), length * (ordinates[-1] > ordinates[0])
    best = np.full(count, -np.inf)
    np.maximum.at(best, group, values)
    if len(hopeful := (ordinates.max(axis=0) > best[group]).nonzero()[0]):
        values[hopeful], points[hopeful] = maximum(coefficients.take(hopeful, axis=1), length[hopeful])
    return values, points


def bezier(coefficients: Floats, length: Floats) -> Floats:
    """Bézier ordinates: one more than the degree, which bound each polynomial. The outer two are its end values."""
    scaled, power = coefficients.copy(), length
    for row in scaled[1:]:
        row *= power
        power = power * length
    return (_to_bezier(len(scaled) - 1) @ scaled.reshape(len(scaled), scaled[0].size)).reshape(scaled.shape)


@cache
def _to_bezier(degree: int) -> Floats:
    return np.array([[comb(i, k) / comb(degree, k) for k in range(degree + 1)] for i in range(degree + 1)])
