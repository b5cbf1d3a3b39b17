"""Imports run one way: files → reading → model → engine → checks → report → publish."""

import ast
from pathlib import Path

import pytest

import reportgen

PACKAGE = Path(reportgen.__file__).parent
EVERYWHERE = {"model", "version", "resources"}
MAY_USE = {
    "model": set(),
    "reading": set(),
    "engine": set(),
    "independent": set(),
    "methods": {"engine"},
    "checks": {"engine", "independent", "methods"},
    "results": {"engine", "methods", "checks", "export"},
    "export": {"engine", "methods", "checks"},
    "analysis": {"engine", "methods", "checks", "results"},
    "report": {"reading", "engine", "methods", "checks", "results"},
    "publish": {"reading", "engine", "checks", "results", "analysis", "report"},
    "interface": {"reading", "engine", "checks", "export", "results", "analysis", "report", "publish"},
    "cli": {"reading", "analysis", "publish"},
}


def imported(path):
    names = set()
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert not node.level, path
            names.add(node.module)
        elif isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
    return names


def parts_used(path):
    return {name.split(".")[1] for name in imported(path) if name.startswith("reportgen.")}


@pytest.mark.parametrize("part", MAY_USE)
def test_a_part_uses_only_those_before_it(part):
    files = list((PACKAGE / part).rglob("*.py")) or [PACKAGE / f"{part}.py"]
    allowed = MAY_USE[part] | {part} | (EVERYWHERE if part != "model" else set())
    assert {str(path): parts_used(path) - allowed for path in files if parts_used(path) - allowed} == {}


def test_every_part_has_its_rule():
    parts = {path.stem for path in PACKAGE.iterdir() if path.suffix == ".py" or (path / "__init__.py").exists()}
    assert parts - {"__init__", "__main__"} - EVERYWHERE == set(MAY_USE) - {"model"}


def test_the_second_route_shares_no_code_with_the_engine():
    used = set().union(*map(parts_used, (PACKAGE / "independent").rglob("*.py")))
    assert used == {"model", "independent"}


def test_the_benchmarks_peer_stays_out_of_the_package():
    assert not any(name.startswith("pycba") for path in PACKAGE.rglob("*.py") for name in imported(path))


def test_the_public_names():
    assert sorted(reportgen.__all__) == ["ProjectError", "ProjectResults", "__version__", "analyse", "build", "load"]
    assert all(hasattr(reportgen, name) for name in reportgen.__all__)
