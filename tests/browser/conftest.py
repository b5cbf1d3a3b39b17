"""The system's Chromium, and pages on which any error or outside request fails the test."""

import os
import shutil
from urllib.parse import urlsplit

import pytest

import reportgen
from tests.browser.samples import BRIDGES
from tests.publish.samples import project

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"]


@pytest.fixture(scope="session")
def browser():
    executable = next(filter(None, map(shutil.which, NAMES)), None)
    if executable is None:
        reason = "the browser tests need Chromium, and there is none on PATH"
        pytest.fail(reason) if os.environ.get("CI") else pytest.skip(reason)
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable, args=QUIET)
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def site(browser, tmp_path_factory):
    """Gives a sample's report page, and builds it when it is first asked for."""
    root = tmp_path_factory.mktemp("browser")

    def page_of(name):
        (report,) = reportgen.build(project(root / name, BRIDGES[name]), root / "site", pdf=False)
        return report.page

    return page_of


@pytest.fixture
def visit(browser):
    contexts, faults = [], []

    def is_outside(url):
        return not url.startswith(("file:", "data:")) and urlsplit(url).hostname != "127.0.0.1"

    def open_page(place, width=1280, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": 900}, **options))
        page = contexts[-1].new_page()
        page.route(is_outside, lambda route: faults.append(route.request.url) or route.abort())
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.goto(place if isinstance(place, str) else place.as_uri())
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
