"""Whether a report would come out the same if it were built again. Nothing heavy is imported to find out."""

import os
import sys
from functools import cache
from pathlib import Path

from reportgen import resources
from reportgen.publish.site.discovery import Location
from reportgen.publish.site.manifest import PDF, Manifest, digest, file_digest
from reportgen.reading.files import NOTES, spellings


def program_key() -> str:
    parts = (_code_key(), _tree_key(resources.TEMPLATES), os.environ.get("SOURCE_DATE_EPOCH"))
    return digest(repr(parts).encode())


def project_key(location: Location, program: str) -> str:
    """A digest of what else a report depends on than its files' content; empty if that cannot be known."""
    if location.project:  # it has no files to compare, so it is always built
        return ""
    try:
        parts = (program, location.file.name, spellings(location.folder, NOTES), location.folder.resolve().name)
    except OSError:
        return ""
    return digest(ascii(parts).encode())


def is_current(manifest: Manifest, location: Location, key: str, report_folder: Path, pdf: bool) -> bool:
    return (
        manifest.entry is not None
        and manifest.key == key != ""
        and (PDF in manifest.files or not pdf)
        and all(file_digest(location.folder / name) == wanted for name, wanted in manifest.inputs.items())
        and manifest.is_whole(report_folder)
    )


@cache
def _code_key() -> str:
    """Taken once, since a process goes on running the code that it started with."""
    # The names of the libraries' metadata folders carry their versions, and are far quicker to get than the metadata.
    libraries = sorted({path.name for entry in sys.path if entry for path in Path(entry).glob("*.dist-info")})
    return repr((_tree_key(Path(resources.__file__).parent), sys.version, libraries))


def _tree_key(root: Path) -> str:
    found = []
    for folder, folders, names in os.walk(root):
        folders[:] = [name for name in folders if name != "__pycache__"]
        paths = [Path(folder, name) for name in names]
        found += [(path.relative_to(root).as_posix(), file_digest(path) or "") for path in paths]
    return digest(ascii(sorted(found)).encode())
