"""The tagged PDF/A-3b, with the input and the results attached. It is made in memory and can reach no file."""

import contextlib
import datetime
import gc
import io
import logging
import mimetypes
import os
import re
import sys
from collections.abc import Iterator, Mapping
from copy import copy
from typing import Any

from reportgen.publish.pagination import filled_pages
from reportgen.publish.pdf_tags import repair_tags
from reportgen.reading.detached import attachment_name

BASE = "file:///report/"
_DEFINITION, _USE = re.compile(rb"(--[\w-]+): ([^;]*);"), re.compile(rb"var\((--[\w-]+)\)")
_LIBRARIES = {
    "darwin": "brew install pango",
    "win32": "install MSYS2, run `pacman -S mingw-w64-x86_64-pango`, set WEASYPRINT_DLL_DIRECTORIES to its bin",
}
_DEBIAN = "on Debian or Ubuntu, apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"


class PangoMissing(Exception):
    def __str__(self) -> str:
        remedy = _LIBRARIES.get(sys.platform, _DEBIAN)
        return f"No PDF was written, because the Pango library is missing. To get it: {remedy}."


def load_weasyprint() -> Any:
    try:
        # Without Pango it prints a banner that does not name the cause.
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            import weasyprint
    except OSError:
        raise PangoMissing from None
    # The formula typesetter switches on the root logger, which would print WeasyPrint's remarks.
    logging.getLogger("weasyprint").propagate = False
    return weasyprint


def require_pango() -> None:
    load_weasyprint()


def lay_out(html: str, files: Mapping[str, bytes]) -> Any:
    """WeasyPrint's document, with its pages."""
    weasyprint, files = load_weasyprint(), _without_variables(files)
    from weasyprint.text.fonts import FontConfiguration
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class Fetcher(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url.startswith("data:"):
                return super().fetch(url, headers)
            name = url.removeprefix(BASE)
            if name not in files:
                raise ValueError(f"{url} is not part of the report")
            return URLFetcherResponse(url, files[name], {"Content-Type": _media_type(name)})

    class Page(weasyprint.HTML):  # type: ignore[misc,name-defined]
        def _ua_stylesheets(self, forms: bool = False) -> list[Any]:
            return [_without_unused_rules(sheet) for sheet in super()._ua_stylesheets(forms)]

    page = Page(string=html, base_url=BASE, url_fetcher=Fetcher())
    with filled_pages():
        return page.render(font_config=FontConfiguration(), pdf_variant="pdf/a-3b")


def _without_unused_rules(sheet: Any) -> Any:
    """WeasyPrint's own sheet gives every element six more styles, in case it is a footnote or an item of a list.

    print.css has the one for lists.
    """
    sheet = copy(sheet)
    sheet.matcher = copy(sheet.matcher)
    rules = sheet.matcher.other_selectors  # each is a test, a specificity, an order, a pseudo-element and declarations
    sheet.matcher.other_selectors = [rule for rule in rules if rule[3] is None]
    return sheet


def _without_variables(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """The style sheets with report.css's variables written out. WeasyPrint would resolve them anew for every box."""
    values = dict(_DEFINITION.findall(files.get("assets/report.css", b"")))

    def written_out(sheet: bytes) -> bytes:
        return _USE.sub(lambda use: values.get(use[1], use[0]), _DEFINITION.sub(b"", sheet))

    return {name: written_out(data) if name.endswith(".css") else data for name, data in files.items()}


def write_pdf(
    html: str, files: Mapping[str, bytes], attachments: Mapping[str, bytes], day: datetime.date | None
) -> bytes:
    require_pango()
    from reportgen.publish.pdf_text import remembered_text

    # The pages are garbage before the collector is on again, so it visits them only once.
    with _reproducible_and_quick(), remembered_text():
        return _archived(lay_out(html, files), attachments, day)


def _archived(document: Any, attachments: Mapping[str, bytes], day: datetime.date | None) -> bytes:
    moment = datetime.datetime.combine(day or datetime.date(2000, 1, 1), datetime.time(), datetime.UTC)
    flat = {attachment_name(name): data for name, data in attachments.items()}
    document.metadata.attachments = [
        load_weasyprint().Attachment(
            file_obj=io.BytesIO(data),
            name=name,
            created=moment,
            modified=moment,
            relationship="Data" if name == "results.json" else "Source",
        )
        for name, data in sorted(flat.items())  # the standard wants the tree of names in order
    ]
    return bytes(document.write_pdf(pdf_variant="pdf/a-3b", pdf_tags=True, finisher=_finish))


def _finish(document: Any, pdf: Any) -> None:
    from reportgen.publish.pdf_objects import write_objects

    _forbid_interpolation(pdf)
    repair_tags(pdf)
    write_objects(pdf)


def _forbid_interpolation(pdf: Any) -> None:
    """PDF/A forbids smoothing. No style sheet reaches a raster inside an SVG, so it is switched off here for all."""
    for item in pdf.objects:
        if "Interpolate" in getattr(item, "extra", ()):
            item.extra["Interpolate"] = "false"


def _media_type(name: str) -> str:
    known = {"css": "text/css; charset=utf-8", "svg": "image/svg+xml"}  # Windows may have these two registered wrongly
    return known.get(name.rpartition(".")[2]) or mimetypes.guess_type(name)[0] or "application/octet-stream"


@contextlib.contextmanager
def _reproducible_and_quick() -> Iterator[None]:
    """Embedded fonts are stamped with the clock unless told a time, and layout makes objects but hardly any garbage."""
    before, collecting = os.environ.get("SOURCE_DATE_EPOCH"), gc.isenabled()
    os.environ["SOURCE_DATE_EPOCH"] = "946684800"
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()
        if before is None:
            del os.environ["SOURCE_DATE_EPOCH"]
        else:
            os.environ["SOURCE_DATE_EPOCH"] = before
