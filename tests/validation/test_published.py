import pytest

from tests.validation import page


@pytest.mark.parametrize("comparison", page.COMPARISONS, ids=lambda comparison: comparison.title)
def test_the_reference_is_reproduced(comparison):
    for quantity, path, wanted, allowed in comparison.values:
        assert page.found(comparison, path) == pytest.approx(wanted, abs=allowed, rel=0), quantity
    assert page.results_of(comparison.project)["passed"]


def test_the_page_is_current():
    assert page.PAGE.read_text(encoding="utf-8") == page.text()
