"""Arguments and exit statuses. Each command imports what it needs, so that the others start quickly."""

import json
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

import reportgen

app = typer.Typer(add_completion=False, no_args_is_help=True, rich_markup_mode=None, pretty_exceptions_enable=False)


@app.command()
def build(
    paths: Annotated[list[Path] | None, typer.Argument()] = None,
    output: Annotated[Path, typer.Option("--output", "-o")] = Path("site"),
    no_pdf: Annotated[bool, typer.Option("--no-pdf")] = False,
) -> None:
    """Write the reports."""
    from reportgen.publish.files import report_files

    passed = True
    for path in paths or sorted(Path("projects").iterdir()):
        results = reportgen.analyse(reportgen.load(path))
        folder = output / results.project.source.folder.name
        for name, content in report_files(results, not no_pdf).files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
        passed &= results.passed
        print(folder / "index.html")
    raise typer.Exit(0 if passed else 1)


@app.command()
def analyse(path: Path, as_json: Annotated[bool, typer.Option("--json")] = False) -> None:
    """Print the results."""
    results = reportgen.analyse(reportgen.load(path))
    for warning in results.warnings:
        print(f"warning: {warning}", file=sys.stderr)
    print(json.dumps(results.to_dict()) if as_json else "\n".join(f"{c.name}: {c.passed}" for c in results.checks))
    raise typer.Exit(0 if results.passed else 1)


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        app(prog_name="reportgen")
    except reportgen.ProjectError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
