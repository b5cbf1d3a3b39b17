"""The pages as a reviewer meets them: from disk, under a sub-path, on a phone, and without a script."""

import csv
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

import pytest

from reportgen.publish.diff.comparison import compare
from reportgen.publish.diff.page import write_page
from tests.publish.samples import FAILING, MISSPELT, SMALL, project
from tests.publish.served import PATIENCE, served

PHONE = 360


@pytest.fixture(params=["index", "mixed", "german", "diff"])
def path(request, site, tmp_path):
    if request.param == "diff":
        new = FAILING.replace("area = 60", "area = 30")
        return write_page(compare(project(tmp_path / "old"), project(tmp_path / "new", new)), tmp_path / "diff.html")
    return site("small").parents[1] / "index.html" if request.param == "index" else site(request.param)


def test_no_broken_link_and_no_sideways_scroll(visit, path):
    page = visit(path, width=PHONE)
    page.evaluate("document.querySelectorAll('details').forEach((details) => (details.open = true))")
    assert page.evaluate("document.fonts.ready.then(() => document.documentElement.scrollWidth)") <= PHONE
    ids = page.eval_on_selector_all("[id]", "all => all.map((element) => element.id)")
    assert len(ids) == len(set(ids))
    # In an SVG, `href` is no string.
    addresses = "all => all.map((own) => new URL(own.getAttribute('href') ?? own.src, document.baseURI).href)"
    for link in map(urlsplit, page.eval_on_selector_all("[href], [src]", addresses)):
        if link.scheme != "data":
            assert link.scheme == "file" and Path(url2pathname(link.path)).is_file(), link
            assert not link.fragment or unquote(link.fragment) in ids, link


@pytest.mark.parametrize("name", ["mixed", "german"])
def test_on_a_phone_the_summary_needs_no_sideways_scrolling(site, visit, name):
    page = visit(site(name), width=PHONE)
    cells = page.locator(".chapter").first.locator("td:visible")
    page.evaluate("document.fonts.ready")
    edges = cells.evaluate_all("all => all.map((cell) => cell.getBoundingClientRect().right)")
    assert edges and max(edges) <= PHONE
    page.set_viewport_size({"width": 1280, "height": 900})
    page.wait_for_selector("table.cards", state="detached")


def test_on_a_phone_a_verdict_stands_beside_the_name_of_its_check(site, visit):
    row = visit(site("small"), width=PHONE).locator(".verdicts .cards tbody tr").first
    name, verdict = row.locator("td").first, row.locator("[data-head=Verdict]")
    assert abs(name.bounding_box()["y"] - verdict.bounding_box()["y"]) < 3


def test_everything_numbered_has_a_link_and_every_table_its_csv(site, visit):
    page = visit(site("mixed"))
    for kind in (".chapter", "main h3", "main figure.table", "main figure.drawing", ".step"):
        linked = "all => all.map((own) => Boolean(own.querySelector(`a.anchor[href='#${own.id}']`)))"
        assert set(page.eval_on_selector_all(kind, linked)) == {True}, kind
    assert page.locator(".chapter >> nth=0").locator("td a.ref").count() > 0
    links = page.eval_on_selector_all("main figure.table", "all => all.map((own) => own.querySelector('.csv').href)")
    cells = set()
    for link in links:
        with Path(url2pathname(urlsplit(link).path)).open(encoding="utf-8-sig", newline="") as file:
            cells |= {cell for row in csv.reader(file) for cell in row}
    assert any("Crowd </script>" in cell for cell in cells) and not any(cell.startswith("=") for cell in cells)


def test_the_report_is_complete_without_a_script(site, visit):
    with_script, without = (visit(site("small"), width=PHONE, java_script_enabled=on) for on in (True, False))
    assert without.locator(".chapter").all_text_contents() == with_script.locator(".chapter").all_text_contents()
    assert without.locator("nav.contents a").last.is_visible()
    assert with_script.is_visible("#explorer") and not without.is_visible("#explorer")


def test_the_contents_follow_the_reader(site, visit):
    page = visit(site("small"))
    heading = page.locator("main h3").nth(6)
    heading.evaluate("heading => heading.scrollIntoView()")
    marked = page.wait_for_selector(f"nav.contents a[aria-current][href='#{heading.get_attribute('id')}']")
    assert 0 <= marked.bounding_box()["y"] < 900


def test_on_a_phone_the_contents_open_from_the_keyboard(site, visit):
    page = visit(site("small"), width=PHONE)
    assert not page.locator("nav.contents a").first.is_visible()
    page.press("nav.contents button", "Enter")
    for key in ("Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    page.wait_for_selector("nav.contents a[aria-current][href='#explorer']", state="hidden")
    assert page.url.endswith("#explorer") and page.locator("nav.contents").bounding_box()["y"] == 0


def test_the_site_works_under_a_sub_path(site, visit):
    handler = partial(SimpleHTTPRequestHandler, directory=site("small").parents[2])
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever).start()
        try:
            page = visit(f"http://127.0.0.1:{server.server_port}/site/")
            page.click(".project h2 a")
            page.wait_for_selector(".sum data")
            page.wait_for_load_state()
            assert page.url.endswith("/site/small/index.html")
        finally:
            server.shutdown()


def test_serve_reloads_on_save_and_shows_errors(browser, visit, tmp_path):
    folder = project(tmp_path / "ferry")
    with served(folder) as (url, _):
        page = visit(url + "ferry/")
        page.set_default_timeout(1000 * PATIENCE)
        project(folder, MISSPELT)
        assert "aera" in page.inner_text("pre")
        project(folder, SMALL.replace("Ferry landing", "Second thoughts"))
        page.wait_for_selector("h1:text('Second thoughts')")
        page.wait_for_load_state()
        page.close()
