"""Putting files in place without ever losing one that the program did not write.

A file is the program's own only if the folder's manifest lists it with the digest that it still has. One that is listed
but has changed since, such as a PDF that was signed in place, is kept under another name.
"""

import os
import shutil
from collections.abc import Iterable, Mapping
from itertools import count
from pathlib import Path

from reportgen.model.errors import Problem, ProjectError
from reportgen.publish.site.guards import locked, uninterrupted
from reportgen.publish.site.manifest import MANIFEST, Manifest, file_digest, read_manifest

_STAGED, _RETIRED = ".reportgen-new", ".reportgen-old"


def swap_in(folder: Path, files: Mapping[str, bytes], manifest: Manifest) -> list[str]:
    """Replace a report's folder in one step, and give a warning for each changed file that was kept."""
    staged, retired = folder.parent / _STAGED, folder.parent / _RETIRED / folder.name
    with locked(folder.parent):
        _tidy_up(folder.parent)
        if folder.is_symlink() or (folder.exists() and not folder.is_dir()):
            raise in_the_way(folder)
        refuse_foreign(folder, files)
        try:
            for name, content in {**files, MANIFEST: manifest.encoded()}.items():
                (staged / name).parent.mkdir(parents=True, exist_ok=True)
                (staged / name).write_bytes(content)
            with uninterrupted():
                if folder.exists():
                    retired.parent.mkdir(exist_ok=True)
                    folder.rename(retired)
                staged.rename(folder)
                return _tidy_up(folder.parent)
        except BaseException:
            _tidy_up(folder.parent)
            raise


def recover(output: Path) -> list[str]:
    """Finish or undo a swap that a killed process left half done."""
    with locked(output):
        return _tidy_up(output)


def write_among_others(folder: Path, files: Mapping[str, bytes], manifest: Manifest) -> list[str]:
    """Replace files one by one, in a folder that cannot be swapped because the reports are in it."""
    with locked(folder), uninterrupted():
        refuse_foreign(folder, files)
        earlier, warnings = (read_manifest(folder) or Manifest()).files, []
        for path in _leaves(folder, only={name.split("/")[0] for name in earlier}):
            name = path.relative_to(folder).as_posix()
            if name in earlier and not _is_own(path, earlier[name]):
                warnings.append(_keep(path, path))
            elif name in earlier and name not in files:
                path.unlink()
        # The manifest goes first, or a killed process could leave files that no manifest owns.
        for name, content in {MANIFEST: manifest.encoded(), **files}.items():
            replace_file(folder / name, content)
        return warnings


def replace_file(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".reportgen-{os.getpid()}.part")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def refuse_foreign(folder: Path, names: Iterable[str]) -> None:
    """Raise a ProjectError if writing these would replace, or pass through, something of the user's."""
    manifest = read_manifest(folder)
    if manifest is None and os.path.lexists(folder / MANIFEST):
        raise in_the_way(folder / MANIFEST)
    for name in names:
        if os.path.lexists(folder / name) and not (manifest and name in manifest.files and (folder / name).is_file()):
            raise in_the_way(folder / name)
        for parent in (folder / part for part in Path(name).parents[:-1]):
            if parent.is_symlink() or parent.is_file():
                raise in_the_way(parent)


def unwritable(path: Path, error: OSError) -> Problem:
    fix = "Close any program that has a file there open, or choose another place."
    return Problem(str(path), f"nothing can be written here ({error.strerror or error})", fix=fix)


def in_the_way(path: Path) -> ProjectError:
    text = "reportgen did not write this, and will not overwrite it"
    return ProjectError([Problem(str(path), text, fix="Move it away, or choose another output folder with -o.")])


def _tidy_up(output: Path) -> list[str]:
    if (output / _STAGED).exists():
        shutil.rmtree(output / _STAGED)
    warnings: list[str] = []
    if (output / _RETIRED).exists():
        for retired in list((output / _RETIRED).iterdir()):
            if os.path.lexists(output / retired.name):
                warnings += _dissolve(retired, output / retired.name)
            else:
                retired.rename(output / retired.name)
        (output / _RETIRED).rmdir()
    return warnings


def _dissolve(retired: Path, folder: Path) -> list[str]:
    """Delete the program's own files, and move all the rest to the folder that took this one's place."""
    own, warnings = (read_manifest(retired) or Manifest()).files, []
    for path in _leaves(retired):
        name = path.relative_to(retired).as_posix()
        if name in own and _is_own(path, own[name]):
            path.unlink()
        elif name != MANIFEST and not (path.is_dir() and (folder / name).is_dir()):
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            if name in own or os.path.lexists(folder / name):
                warnings.append(_keep(path, folder / name))
            else:
                path.rename(folder / name)
    (retired / MANIFEST).unlink(missing_ok=True)
    for emptied, _, _ in os.walk(retired, topdown=False):
        Path(emptied).rmdir()
    return warnings


def _leaves(folder: Path, only: set[str] | None = None) -> list[Path]:
    """Files, links and empty folders."""
    found = []
    for path in sorted(folder.iterdir()):
        if only is None or path.name in only:
            found += (_leaves(path) if path.is_dir() and not path.is_symlink() else []) or [path]
    return found


def _is_own(path: Path, digest: str) -> bool:
    return not path.is_symlink() and file_digest(path) == digest


def _keep(path: Path, place: Path) -> str:
    names = (place.with_name(f"{place.stem}.kept-{number}{place.suffix}") for number in count(1))
    free = next(name for name in names if not os.path.lexists(name))
    path.rename(free)
    return f"{place} was changed after it was built; the changed file is now {free.name}"
