"""Roots and maxima of polynomials whose roots are known."""

import numpy as np
import pytest
from numpy.polynomial import polynomial as reference

from reportgen.engine import polynomials


@pytest.mark.parametrize("degree", [1, 2, 3, 4, 9, 17])
def test_every_change_of_sign_is_found(degree):
    random = np.random.default_rng(degree)
    inside = [np.sort(random.choice(9, min(count % 5, degree), replace=False) + 0.5) / 3 for count in range(60)]
    columns = [reference.polyfromroots([*own, *random.uniform(-9, -2, degree - len(own))]) for own in inside]
    found = polynomials.roots(np.array(columns).T, np.full(60, 3.0))
    assert (np.diff(found, axis=0) >= 0).all()
    for own, points in zip(inside, found.T, strict=True):
        assert all(np.abs(points - root).min() < 1e-10 for root in own)


def test_a_root_at_the_start_does_not_hide_the_one_inside():
    coefficients = reference.polyfromroots([0.0, 0.01, -1.0, -2.0])[:, None]
    assert np.abs(polynomials.roots(coefficients, np.ones(1)) - 0.01).min() < 1e-14


@pytest.mark.parametrize("degree", [1, 3, 4, 9, 17])
def test_the_maximum_is_attained_and_no_sample_beats_it(degree):
    random = np.random.default_rng(degree)
    coefficients, length = random.normal(size=(degree + 1, 200)), random.choice([0.0, 0.7, 1.2], 200)
    coefficients[:, :5] = 0.0
    values, points = polynomials.maximum(coefficients, length)
    samples = reference.polyval(np.linspace(0, 1, 500)[:, None] * length, coefficients, tensor=False)
    assert (samples <= values + 1e-12).all()
    assert ((points >= 0) & (points <= length)).all()
    np.testing.assert_allclose(values, reference.polyval(points, coefficients, tensor=False), atol=1e-12)
    assert (polynomials.bezier(coefficients, length).max(axis=0) >= values - 1e-12).all()
