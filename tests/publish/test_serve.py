"""The server, without a browser."""

import socket
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from reportgen.model.errors import ProjectError
from reportgen.publish.preview.watcher import _may_be_input, serve
from tests.publish.samples import MISSPELT, project
from tests.publish.served import PATIENCE, served


def get(url, path, **headers):
    connection = HTTPConnection(urlsplit(url).netloc, timeout=PATIENCE)
    try:
        connection.request("GET", path, headers=headers)
        answer = connection.getresponse()
        return answer.status, answer.read().decode()
    finally:
        connection.close()


def test_it_serves_the_site_and_nothing_else(tmp_path):
    (tmp_path / "beside.txt").write_text("not part of the site")
    with served(project(tmp_path / "ferry"), tmp_path / "site") as (url, _):
        assert url.startswith("http://127.0.0.1:")
        status, page = get(url, "/ferry/")
        assert status == 200 and "Ferry landing" in page and "reloadOnChange" in page
        assert get(url, "/ferry")[0] == 302
        for path in ("/../beside.txt", "/%2e%2e/beside.txt", "/absent", "/%00"):
            assert get(url, path)[0] == 404
        assert get(url, "/", Host="elsewhere.invalid")[0] == 403
    assert b"reloadOnChange" not in (tmp_path / "site/ferry/index.html").read_bytes()


def test_it_starts_on_a_refused_project_and_finds_a_new_one(tmp_path):
    project(tmp_path / "all/bad", MISSPELT.replace("aera", '"<b>"'))
    with served(tmp_path / "all") as (url, builds):
        page = get(url, "/")[1]
        assert "&lt;b&gt;" in page and "<b>" not in page
        project(tmp_path / "good").rename(tmp_path / "all/good")
        site, address = builds.get(timeout=PATIENCE)
        assert address == url  # of the index, since there are two projects
        assert "Ferry landing" in get(url, "/good/")[1] and "refused" in get(url, "/bad/")[1]
    assert not site.output.exists()


def test_a_port_in_use_is_refused(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken, pytest.raises(ProjectError, match="--port"):
        serve([project(tmp_path / "ferry")], None, taken.getsockname()[1], False, print)


def test_its_own_output_sets_off_no_build():
    assert not _may_be_input(Path("/p/site/p/index.html"), Path("/p/site"), {Path("/p")})
    assert _may_be_input(Path("/p/project.toml"), Path("/p/site"), {Path("/p")})
    assert _may_be_input(Path("/w/all/p/project.toml"), Path("/w"), {Path("/w/all")})
