"""The site on 127.0.0.1. Its pages reload after a build, and give way to the errors while their input is refused."""

import json
import os
import socketserver
from collections.abc import Sequence
from dataclasses import dataclass
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from mimetypes import guess_type
from pathlib import Path
from secrets import token_hex
from typing import Any
from urllib.parse import quote, unquote, urlsplit

from markupsafe import Markup

from reportgen.model.errors import Problem
from reportgen.publish.site.manifest import INDEX
from reportgen.resources import TEMPLATES

HOST = "127.0.0.1"
EDITION = "/.edition"
# The system's own table is not asked about these: on Windows it may call a script plain text.
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".csv": "text/csv"}


@dataclass(frozen=True)
class Edition:
    """What one build left to show."""

    token: str
    current: frozenset[str]
    problems: tuple[Problem, ...]


class SiteServer(ThreadingHTTPServer):
    allow_reuse_address = os.name != "nt"  # there it would let two servers share the port

    def __init__(self, folder: Path, port: int) -> None:
        super().__init__((HOST, port), _Handler)
        self.folder, self.edition = folder.resolve(), Edition("", frozenset(), ())

    @property
    def url(self) -> str:
        return f"http://{HOST}:{self.server_address[1]}/"

    def publish(self, current: Sequence[str], problems: Sequence[Problem]) -> None:
        self.edition = Edition(token_hex(8), frozenset(current), tuple(problems))

    def server_bind(self) -> None:
        socketserver.TCPServer.server_bind(self)  # HTTPServer's own would wait on a name lookup


class _Handler(BaseHTTPRequestHandler):
    server: SiteServer

    def handle(self) -> None:
        try:
            super().handle()
        except ConnectionError:  # the browser has moved on
            self.close_connection = True

    def log_message(self, format: str, *args: Any) -> None:
        """The terminal is kept for the builds."""

    def do_GET(self) -> None:
        edition, path = self.server.edition, unquote(urlsplit(self.path).path)
        # A foreign page can point a name of its own at 127.0.0.1, and must not get the reports that way.
        if self.headers.get("Host", HOST).partition(":")[0] not in (HOST, "localhost"):
            return self._send(HTTPStatus.FORBIDDEN, b"Use the address that reportgen printed.", "text/plain")
        if path == EDITION:
            return self._send(HTTPStatus.OK, edition.token.encode(), "text/plain")

        name = path.strip("/").partition("/")[0]
        is_page = path.endswith(("/", ".html"))
        if edition.problems and is_page and name not in edition.current:
            return self._send_page(HTTPStatus.OK, _notice(edition, "The input was refused"), edition)
        file = self._file(path + INDEX if path.endswith("/") else path)
        try:
            if file and file.is_dir():
                return self._send(HTTPStatus.FOUND, b"", "text/plain", Location=f"/{quote(path.strip('/'))}/")
            content = file.read_bytes() if file else None
        except OSError:
            content = None
        if file is None or content is None:
            title = "There is no such page" if edition.token else "The site is being built"
            return self._send_page(HTTPStatus.NOT_FOUND, _notice(edition, title), edition)
        if file.suffix == ".html":
            return self._send_page(HTTPStatus.OK, content, edition)
        self._send(HTTPStatus.OK, content, _TYPES.get(file.suffix) or guess_type(file)[0] or "application/octet-stream")

    do_HEAD = do_GET

    def _file(self, path: str) -> Path | None:
        try:
            file = (self.server.folder / path.lstrip("/")).resolve()
        except (OSError, ValueError, RuntimeError):
            return None
        return file if file.is_relative_to(self.server.folder) else None

    def _send_page(self, status: HTTPStatus, page: bytes, edition: Edition) -> None:
        script = (TEMPLATES / "serve" / "reload.js").read_text(encoding="utf-8")
        call = f"reloadOnChange({json.dumps(EDITION)}, {json.dumps(edition.token)});"
        before, end, after = page.rpartition(b"</body>")
        added = f"<script>{script}{call}</script>".encode()
        self._send(status, before + added + end + after if end else page + added, "text/html")

    def _send(self, status: HTTPStatus, content: bytes, kind: str, **headers: str) -> None:
        self.send_response(status)
        self.send_header("Content-Type", f"{kind}; charset=utf-8" if kind.startswith("text/") else kind)
        self.send_header("Content-Length", str(len(content)))
        self.send_header("Cache-Control", "no-store")
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(content)


def _notice(edition: Edition, title: str) -> bytes:
    """It needs no other file, since the first build may have written none."""
    problems = Markup("").join(Markup("<pre>{}</pre>").format(str(problem)) for problem in edition.problems)
    link = Markup('<li><a href="/{}/">{}</a></li>')
    reports = Markup("").join(link.format(quote(name, safe=""), name) for name in sorted(edition.current))
    page = Markup((TEMPLATES / "serve" / "notice.html").read_text(encoding="utf-8"))
    return page.format(title=title, problems=problems, reports=reports).encode(errors="replace")
