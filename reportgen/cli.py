"""Arguments and exit statuses. Each command imports what it needs, so that the others start quickly."""

import os
import signal
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import reportgen
from reportgen.publish.garbage import collect_seldom
from reportgen.publish.starter import example_names, write_starter
from reportgen.publish.terminal import console
from reportgen.publish.terminal.progress import progress_bar

if TYPE_CHECKING:
    from reportgen.publish.site.builder import Site

PASSED, FAILED, REFUSED = 0, 1, 2
PROJECTS = Path("projects")

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
Paths = Annotated[
    list[Path] | None,
    typer.Argument(
        metavar="[PATH]...",
        help="Project folders, project files, or folders of projects.  [default: projects]",
        show_default=False,
    ),
]


def _print_version(wanted: bool) -> None:
    if wanted:
        console.say(f"reportgen {reportgen.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Calculation documents for floating and elastically supported bridges.

    Exit status: 0 if no check fails, 1 if one does, 2 if the input is refused.
    """


@app.command()
def new(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="Where the project goes.")],
    example: Annotated[
        str | None,
        typer.Option("--example", "-e", metavar="NAME", help=f"Copy an example: {', '.join(example_names())}."),
    ] = None,
) -> None:
    """Start a project from a short, commented one, or from an example."""
    from shlex import quote
    from subprocess import list2cmdline

    for path in write_starter(folder, example):
        console.say(f"wrote {path}")
    argument = list2cmdline([folder]) if os.name == "nt" else quote(str(folder))
    console.say(f"\nEdit project.toml, and watch the report change with:\n  reportgen serve {argument}")


@app.command()
def analyse(
    path: Annotated[Path, typer.Argument(metavar="PATH", help="A project folder, or its TOML file.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print all results, as results.json holds them.")] = False,
) -> None:
    """Print a project's governing values and checks."""
    with progress_bar() as progress:
        results = reportgen.analyse(path, progress=progress)
    console.warn(results.warnings)
    if as_json:
        from reportgen.publish.files import results_json

        console.send(results_json(results.to_dict()))
    else:
        from reportgen.publish.terminal.summary import summary

        console.say(summary(results.to_dict()))
    raise typer.Exit(PASSED if results.passed else FAILED)


@app.command()
def build(
    paths: Paths = None,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FOLDER", help="Where the site goes.")] = Path(
        "site"
    ),
    no_pdf: Annotated[bool, typer.Option("--no-pdf", help="Write only the web pages.")] = False,
) -> None:
    """Write each project's report, as a web page and a PDF."""
    from reportgen.publish.site.builder import build_site

    with progress_bar() as progress:
        site = build_site(paths or [PROJECTS], output, not no_pdf, progress)
    console.tell_of_build(site)
    if site.reports:
        written = [path for report in site.reports for path in (report.page, report.pdf) if path]
        console.say("\n".join(["", *map(str, [site.index, *written] if site.index else written)]))
    raise typer.Exit(REFUSED if site.problems else PASSED if all(own.passed for own in site.reports) else FAILED)


@app.command()
def serve(
    paths: Paths = None,
    port: Annotated[
        int | None,
        typer.Option("--port", "-p", min=0, max=65535, metavar="PORT", help="[default: 8000, or any that is free]"),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FOLDER", help="Keep the site here, and not in a temporary folder."),
    ] = None,
    pdf: Annotated[bool, typer.Option("--pdf/--no-pdf", help="Write the PDF too, on every save.")] = False,
) -> None:
    """Show the site in a browser, and rebuild it on every save."""
    from reportgen.publish.preview import watcher

    def tell(site: "Site", url: str) -> None:
        console.tell_of_build(site)
        console.say(f"Serving at {url} (Ctrl+C stops it)")

    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that the temporary folder is removed
    try:
        watcher.serve(paths or [PROJECTS], output, port, pdf, tell)
    except KeyboardInterrupt:
        console.say("Stopped.")


@app.command()
def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="A project, or its results.json.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The same for the later revision.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write a web page, with overlaid envelopes.")
    ] = None,
) -> None:
    """Tell what changed between two revisions, and what it did."""
    from reportgen.publish.diff.comparison import compare

    with progress_bar() as progress:
        comparison = compare(old, new, progress)
    if output:
        from reportgen.publish.diff.page import write_page

        console.say(f"{comparison.headline}\n{write_page(comparison, output)}")
    else:
        from reportgen.publish.diff.terminal import comparison_text

        console.say(comparison_text(comparison))
    raise typer.Exit(PASSED if comparison.new.outline.passed else FAILED)


def main() -> None:
    # The arrays are small: a pool of BLAS threads takes longer to start than it ever saves.
    for variable in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    collect_seldom()
    try:
        app(prog_name="reportgen")
    except reportgen.ProjectError as error:
        console.complain(error.problems)
        sys.exit(REFUSED)
    except Exception as error:  # left alone it would end in status 1, which says that a check failed
        from reportgen.publish.faults import program_fault

        console.complain([program_fault("", error)])
        sys.exit(REFUSED)
