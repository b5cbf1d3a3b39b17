"""The edit loop: build, serve, and build again whenever a project is saved."""

import errno
import threading
from collections.abc import Callable
from contextlib import ExitStack, closing
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import quote

from reportgen.model.errors import Problem, ProjectError
from reportgen.publish.preview.server import HOST, SiteServer
from reportgen.publish.site.builder import Site, build_site
from reportgen.publish.site.discovery import find_projects
from reportgen.publish.site.workers import Workers
from reportgen.publish.terminal.progress import progress_bar

USUAL_PORT = 8000
_SETTLE_MS = 200


def serve(
    paths: list[Path],
    output: Path | None,
    port: int | None,
    pdf: bool,
    on_build: Callable[[Site, str], None],
    stop: threading.Event | None = None,
) -> None:
    """Serve until Ctrl+C or `stop`. Without an output folder, the site is built in a temporary one."""
    from watchfiles import DefaultFilter, watch

    found = find_projects(paths)
    if not found.projects or not all(path.exists() for path in paths):
        raise ProjectError(found.problems)
    # Editors save by replacing a file, so it is the folders that are watched; a linked one needs a watch of its own.
    folders = {path.resolve() for path in paths if path.is_dir()} | {own.folder.resolve() for own in found.projects}

    with ExitStack() as stack:
        is_kept = output is not None
        output = output or Path(stack.enter_context(TemporaryDirectory(prefix="reportgen-")))
        server = stack.enter_context(_listen(output, port))
        threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.1}, daemon=True).start()
        stack.callback(server.shutdown)

        # A worker that stays alive keeps its imports, its plots and its last analysis from one save to the next.
        usual, workers = DefaultFilter(), stack.enter_context(closing(Workers()))
        # The first, empty round comes once the watch is set, so that a save during the first build is not missed.
        rounds = watch(
            *folders,
            watch_filter=lambda change, path: usual(change, path) and _may_be_input(Path(path), server.folder, folders),
            stop_event=stop,
            rust_timeout=_SETTLE_MS,
            yield_on_timeout=True,
            ignore_permission_denied=True,
        )
        stack.callback(rounds.close)
        for changes in rounds:
            if changes or not server.edition.token:
                with progress_bar() as progress:
                    site = build_site(paths, output, pdf, progress, workers)
                if not is_kept:  # nobody will come across an out-of-date report there
                    site.problems = [own for own in site.problems if own not in site.outdated]
                if _is_news(site, server):
                    server.publish([report.name for report in site.reports], site.problems)
                    on_build(site, server.url + _only_report(paths))


def _only_report(paths: list[Path]) -> str:
    """The report's address within the site if there is one project, and else that of the index."""
    projects = find_projects(paths).projects
    return f"{quote(projects[0].name, safe='')}/" if len(projects) == 1 else ""


def _may_be_input(path: Path, output: Path, watched: set[Path]) -> bool:
    within = [folder for folder in watched if folder != output and folder.is_relative_to(output)]
    return not path.is_relative_to(output) or any(map(path.is_relative_to, within))


def _is_news(site: Site, server: SiteServer) -> bool:
    shown = server.edition
    same = {report.name for report in site.reports} == shown.current and tuple(site.problems) == shown.problems
    return not (shown.token and same and all(report.skipped for report in site.reports))


def _listen(folder: Path, port: int | None) -> SiteServer:
    try:
        return SiteServer(folder, USUAL_PORT if port is None else port)
    except OSError as error:
        if port is None:
            return _listen(folder, 0)
        reason = "another program is using this port" if error.errno == errno.EADDRINUSE else str(error.strerror)
        raise ProjectError([Problem(f"{HOST}:{port}", reason, fix="Choose another with --port.")]) from None
