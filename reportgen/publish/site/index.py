"""The site's front page: every report in the output folder, and whether it can be taken as current."""

import datetime
from dataclasses import dataclass
from pathlib import Path
from typing import Literal
from urllib.parse import quote

from reportgen.publish.site.manifest import INDEX, INDEX_ASSETS, PDF, Entry, Manifest, digest, digests, read_manifest
from reportgen.publish.site.output import write_among_others
from reportgen.reading.files import folded_name
from reportgen.resources import languages


@dataclass(frozen=True)
class Row:
    name: str
    state: Literal["current", "refused", "earlier"]
    entry: Entry | None  # None for a project that has never been built
    has_pdf: bool

    @property
    def href(self) -> str:
        return quote(self.name, safe="")

    @property
    def date(self) -> datetime.date | None:
        return datetime.date.fromisoformat(self.entry.date) if self.entry and self.entry.date else None


def write_index(output: Path, current: list[str], refused: set[str], program: str) -> list[str]:
    """Write the index unless it is current, and return a warning for each changed file that was kept."""
    earlier = read_manifest(output) or Manifest()
    # Where letter case is ignored, a current report's folder may be spelt otherwise than its project's.
    known = set(map(folded_name, current))
    names = [*current, *(path.name for path in output.iterdir() if folded_name(path.name) not in known)]
    reports = {name: found for name in names if (found := read_manifest(output / name)) and found.entry}
    # A project stays refused until it is built, even if later builds are of other projects.
    outdated = (refused | set(earlier.outdated)) & set(reports) - set(current)

    rows = []
    for name in [*current, *sorted((set(reports) | set(filter(str.isprintable, refused))) - {"", *current})]:
        manifest = reports.get(name, Manifest())
        state: Literal["current", "refused", "earlier"] = "current" if name in current else "earlier"
        rows.append(
            Row(name, "refused" if name in refused | outdated else state, manifest.entry, PDF in manifest.files)
        )

    key = digest(ascii((program, rows)).encode())
    if earlier.key == key and earlier.is_whole(output):
        return []
    files = _files(rows)
    return write_among_others(output, files, Manifest(digests(files), key, outdated=sorted(outdated)))


def _files(rows: list[Row]) -> dict[str, bytes]:
    from reportgen.publish.pages import environment, shared_assets
    from reportgen.report.words import Words

    # Each report is listed in its own language, and the page is in the one that they share, if they do.
    spoken = {row.entry.language for row in rows if row.entry} & set(languages())
    words = {language: Words(language) for language in spoken}
    shared = Words(*spoken) if len(spoken) == 1 else Words()
    assets = {
        f"{INDEX_ASSETS}/{name.removeprefix('assets/')}": content
        for name, content in shared_assets().items()
        if not name.endswith(".js")
    }
    page = environment().get_template(INDEX).render(rows=rows, _=shared, words=words, assets=INDEX_ASSETS)
    return assets | {INDEX: page.encode()}
