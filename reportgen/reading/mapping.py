"""A project given in Python, written out as the project file that says the same."""

import datetime
import numbers
import os
from collections.abc import Mapping, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

import tomli_w

from reportgen.model.errors import Problem, ProjectError
from reportgen.reading.files import NOTES, PROJECT_FILE, folded_name
from reportgen.reading.folder import Folder
from reportgen.reading.problems import MAPPING, key_name
from reportgen.reading.size_limits import CELL_LIMIT, LARGEST, MEGABYTE, NESTING_LIMIT, SMALLEST, TEXT_LIMIT
from reportgen.reading.toml.lines import KeyPath
from reportgen.reading.wording import shortened

_FILE_KEYS = (("document", "logo"), ("document", "font"), ("tables", "spans"), ("tables", "supports"))
_ACCEPTED = "text, a number, true or false, a date, a path, a list, a tuple, an array or a mapping"


def as_project_file(mapping: Mapping[Any, Any], folder: Folder) -> str:
    """The TOML text. Files that a Path names outside the folder are entered in `folder.elsewhere`."""
    text = tomli_w.dumps(_Plain(folder).of(mapping, ()))
    if len(text.encode()) > TEXT_LIMIT:
        raise _refusal((), f"as a project file it is larger than the limit of {TEXT_LIMIT / MEGABYTE:g} MB")
    return text


class _Plain:
    """Turns Python's and numpy's values into those of TOML."""

    def __init__(self, folder: Folder) -> None:
        self._folder = folder
        self._values = 0

    def of(self, value: Any, path: KeyPath) -> Any:
        self._values += 1
        if len(path) > NESTING_LIMIT:
            raise _refusal(path[:2], f"this is nested deeper than the limit of {NESTING_LIMIT}", "Does it hold itself?")
        if self._values > CELL_LIMIT:
            raise _refusal(path[:1], f"there are more values than the limit of {CELL_LIMIT:,}")
        if isinstance(value, Mapping):
            return self._table(value, path)
        if isinstance(value, os.PathLike):
            return _text(self._file(Path(value)) if path in _FILE_KEYS else Path(value).as_posix(), path)
        is_array = hasattr(value, "dtype") and getattr(value, "ndim", 0) > 0
        if is_array or (isinstance(value, Sequence) and not isinstance(value, str | bytes | bytearray)):
            if hasattr(value, "units"):
                raise _with_own_units(path)
            return [self.of(item, (*path, index)) for index, item in enumerate(value)]
        return _scalar(value, path)

    def _table(self, mapping: Mapping[Any, Any], path: KeyPath) -> dict[str, Any]:
        """A key whose value is None is left out."""
        table = {}
        for key, value in mapping.items():
            if isinstance(key, bool) or not isinstance(key, str | numbers.Integral):
                raise _refusal(path, f"wanted text or a whole number as a key, but got {shortened(repr(key), 60)}")
            name = _text(str(_scalar(key, path)), path)
            if name in table:
                raise _refusal((*path, name), "this key is given twice: as a number, and as text", "Keep one.")
            if value is not None:
                table[name] = self.of(value, (*path, name))
        return table

    def _file(self, file: Path) -> str:
        """The name under which the report lists and attaches it."""
        folder, elsewhere = self._folder.path, self._folder.elsewhere
        target = Path(os.path.realpath(folder / file))
        if target.is_relative_to(folder):
            return target.relative_to(folder).as_posix()
        name = target.name
        reserved = (PROJECT_FILE, NOTES)
        while elsewhere.get(name, target) != target or folded_name(name) in reserved or os.path.lexists(folder / name):
            name = f"_{name}"
        elsewhere[name] = target
        return name


def _scalar(value: Any, path: KeyPath) -> Any:
    if hasattr(value, "units"):
        raise _with_own_units(path)
    kind = getattr(getattr(value, "dtype", None), "kind", "")
    if kind == "f":
        return float(str(value)) if value.itemsize < 8 else float(value)  # a float32 0.1 is meant as 0.1
    if kind:
        value = (value.astype("datetime64[D]") if kind == "M" else value).item()
    if isinstance(value, bool | datetime.date):
        return value
    if isinstance(value, str):
        return _text(str.__str__(value), path)
    if isinstance(value, numbers.Real | Decimal):
        try:
            number = float(value)
        except (OverflowError, ValueError):
            raise _refusal(path, f"wanted a size within the limits of {SMALLEST:g} and {LARGEST:g}") from None
        return int(value) if isinstance(value, numbers.Integral) else number
    raise _refusal(path, f"wanted {_ACCEPTED}, but got {'None' if value is None else type(value).__name__}")


def _text(text: str, path: KeyPath) -> str:
    try:
        text.encode()
    except UnicodeEncodeError:
        raise _refusal(path, "this text is not valid Unicode") from None
    return text


def _with_own_units(path: KeyPath) -> ProjectError:
    return _refusal(path, "a quantity of a units library is not read", 'Write it as text, such as "12.5 m".')


def _refusal(path: KeyPath, text: str, fix: str = "") -> ProjectError:
    return ProjectError([Problem(MAPPING, text, key=key_name(path), fix=fix)])
