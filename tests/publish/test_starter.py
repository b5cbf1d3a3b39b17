"""Starting a project from an example."""

from pathlib import Path

import pytest

import reportgen
from reportgen.publish.starter import example_names, write_starter
from tests.publish.samples import snapshot

PROJECTS = Path(__file__).parents[2] / "projects"


@pytest.mark.parametrize("name", sorted(path.name for path in PROJECTS.iterdir() if path.is_dir()))
def test_every_example_can_be_copied(tmp_path, name):
    write_starter(tmp_path / "copy", name)
    copy, original = (reportgen.load(folder).source for folder in (tmp_path / "copy", PROJECTS / name))
    assert (copy.data, copy.notes) == (original.data, original.notes)
    assert (tmp_path / "copy" / copy.text.split()[1]).is_file()


@pytest.mark.parametrize("name", ["bridge", "", "../templates/starter"])
def test_an_unknown_example_gets_the_list(tmp_path, name):
    with pytest.raises(reportgen.ProjectError, match=", ".join(example_names())):
        write_starter(tmp_path / "copy", name)
    assert not (tmp_path / "copy").exists()


def test_a_table_of_the_user_is_not_taken_for_the_examples(tmp_path):
    table = next(PROJECTS.glob("*/*.csv"))
    (tmp_path / table.name).write_text("mine")
    with pytest.raises(reportgen.ProjectError, match="needs this name"):
        write_starter(tmp_path, table.parent.name)
    assert snapshot(tmp_path) == {table.name: b"mine"}
