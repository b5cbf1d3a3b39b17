"""The system's Chromium, and pages on which any error or outside request fails the test."""

import os
import shutil
from functools import cache
from urllib.parse import urlsplit

import pytest

import reportgen
from reportgen.analysis import analyse
from reportgen.publish.explorer import explorer_context
from reportgen.publish.pages import environment, screen_assets
from reportgen.report.words import Words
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


@pytest.fixture(scope="session")
def explorer(browser, tmp_path_factory):
    """Gives a page with only a sample's explorer, which is far quicker to make than its report, and its results."""
    root = tmp_path_factory.mktemp("explorer")
    (root / "assets").mkdir()
    for name, content in screen_assets().items():
        (root / name).write_bytes(content)
    sheets = "".join(f'<link rel="stylesheet" href="assets/{name}.css">' for name in ("report", "screen"))

    @cache
    def page_of(name):
        results = analyse(reportgen.load(project(root / name, BRIDGES[name])))
        context = explorer_context(results, Words(results.project.document.language))
        html = environment().get_template("explorer.html").render(explorer=context)
        (root / f"{name}.html").write_text(f'<!DOCTYPE html><meta charset="utf-8">{sheets}{html}', encoding="utf-8")
        return root / f"{name}.html", results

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
