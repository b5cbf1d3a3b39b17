"""The record that the program keeps in each folder it writes: which files are its own, and what they were made from."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path

MANIFEST = ".reportgen.json"
INDEX = "index.html"
INDEX_ASSETS = "index-assets"
PDF = "report.pdf"


@dataclass(frozen=True)
class Entry:
    """What the index and the terminal say of a report, kept so that a skipped project need not be read."""

    title: str
    number: str
    revision: str
    date: str
    language: str
    verdict: str
    passed: bool
    utilisation: float | None
    elevation: str
    warnings: list[str]
    scope: list[str] = field(default_factory=list)  # the paragraphs under the verdict on the cover


@dataclass(frozen=True)
class Manifest:
    files: dict[str, str] = field(default_factory=dict)  # SHA-256 by POSIX path
    key: str = ""  # stands for everything but `inputs` that went into the files
    inputs: dict[str, str] = field(default_factory=dict)
    entry: Entry | None = None  # of a report
    outdated: list[str] = field(default_factory=list)  # of the index: reports whose project was last refused

    def encoded(self) -> bytes:
        return json.dumps(asdict(self), indent=1, sort_keys=True).encode()

    def is_whole(self, folder: Path) -> bool:
        return all(file_digest(folder / name) == wanted for name, wanted in self.files.items())


def read_manifest(folder: Path) -> Manifest | None:
    """None if there is none that can be trusted; nothing in the folder is then the program's own."""
    try:
        data = json.loads((folder / MANIFEST).read_bytes())
        files = dict(data["files"])
    except (OSError, ValueError, LookupError, TypeError):
        return None
    try:
        entry = Entry(**data["entry"]) if data["entry"] else None
        return Manifest(files, data["key"], dict(data["inputs"]), entry, list(data["outdated"]))
    except (ValueError, LookupError, TypeError):  # another version wrote it
        return Manifest(files)


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def digests(files: Mapping[str, bytes]) -> dict[str, str]:
    return {name: digest(content) for name, content in files.items()}


def file_digest(path: Path) -> str | None:
    try:
        if not path.is_file():
            return None
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except (OSError, ValueError):
        return None
