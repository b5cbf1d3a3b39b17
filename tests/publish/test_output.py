"""Swapping a folder in: whole or not at all, and never at the cost of a file that is not the program's."""

import signal
from pathlib import Path

import pytest

from reportgen.model.errors import ProjectError
from reportgen.publish.site.manifest import MANIFEST, Manifest, digests
from reportgen.publish.site.output import recover, swap_in
from tests.publish.samples import snapshot

OLD = {"index.html": b"old", "report.pdf": b"old pdf", "tables/1.csv": b"1"}
NEW = {"index.html": b"new", "tables/2.csv": b"2"}


def swap(folder, files):
    return swap_in(folder, files, Manifest(digests(files)))


def content(folder):
    return {name: own for name, own in snapshot(folder).items() if name != MANIFEST}


@pytest.fixture
def folder(tmp_path):
    swap(tmp_path / "ferry", OLD)
    return tmp_path / "ferry"


def test_own_files_go_and_all_others_stay(folder):
    (folder / "tables/mine.csv").write_bytes(b"mine")
    (folder / "empty").mkdir()
    assert swap(folder, NEW) == []
    assert content(folder) == NEW | {"tables/mine.csv": b"mine"}
    assert (folder / "empty").is_dir() and list(folder.parent.iterdir()) == [folder]


def test_a_file_changed_in_place_is_kept_under_another_name(folder):
    for number in (1, 2):
        (folder / "report.pdf").write_bytes(b"signed %d" % number)
        (warning,) = swap(folder, OLD)
        assert f"report.kept-{number}.pdf" in warning
    assert content(folder) == OLD | {"report.kept-1.pdf": b"signed 1", "report.kept-2.pdf": b"signed 2"}


def test_a_file_in_the_way_is_refused(folder):
    (folder / "tables/2.csv").write_bytes(b"mine")
    before = snapshot(folder.parent)
    with pytest.raises(ProjectError, match=r"2\.csv"):
        swap(folder, NEW)
    assert snapshot(folder.parent) == before


def test_without_a_manifest_no_file_is_the_programs(folder):
    (folder / MANIFEST).unlink()
    with pytest.raises(ProjectError, match="did not write"):
        swap(folder, NEW)
    assert snapshot(folder) == OLD


def test_links_are_moved_and_never_followed(folder, tmp_path_factory):
    elsewhere = tmp_path_factory.mktemp("elsewhere")
    (elsewhere / "index.html").write_bytes(b"old")
    (folder / "link").symlink_to(elsewhere)
    swap(folder, NEW)
    assert (folder / "link").is_symlink()
    with pytest.raises(ProjectError):
        swap(folder / "link", NEW)
    assert snapshot(elsewhere) == {"index.html": b"old"}


@pytest.mark.parametrize(("method", "call"), [("write_bytes", 2), ("rename", 1), ("rename", 2)])
def test_a_failure_leaves_the_last_report(folder, monkeypatch, method, call):
    before, usual, calls = snapshot(folder.parent), getattr(Path, method), []

    def failing(*arguments):
        calls.append(arguments)
        if len(calls) == call:
            raise OSError(28, "No space left on device")
        return usual(*arguments)

    monkeypatch.setattr(Path, method, failing)
    with pytest.raises(OSError, match="No space"):
        swap(folder, NEW)
    assert snapshot(folder.parent) == before


def test_ctrl_c_waits_for_the_swap_to_end(folder, monkeypatch, request):
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell's background job ignores Ctrl+C
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, inherited))
    usual = Path.rename
    monkeypatch.setattr(Path, "rename", lambda *paths: signal.raise_signal(signal.SIGINT) or usual(*paths))
    with pytest.raises(KeyboardInterrupt):
        swap(folder, NEW)
    assert content(folder) == NEW


@pytest.mark.parametrize("new_in_place", [False, True])
def test_the_next_build_mends_what_a_killed_one_left(folder, new_in_place):
    (folder / "mine.txt").write_bytes(b"mine")
    (folder.parent / ".reportgen-old").mkdir()
    folder.rename(folder.parent / ".reportgen-old/ferry")
    unfinished = folder if new_in_place else folder.parent / ".reportgen-new"
    unfinished.mkdir()
    (unfinished / "index.html").write_bytes(b"new")
    recover(folder.parent)
    assert content(folder) == ({"index.html": b"new"} if new_in_place else OLD) | {"mine.txt": b"mine"}
    assert list(folder.parent.iterdir()) == [folder]
