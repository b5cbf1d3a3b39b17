"""The input as it was read: the keys given, as JSON in the project's units, and the values that were converted."""

import datetime
from functools import cache
from typing import Any

from reportgen.model.project import Conversion
from reportgen.reading.numbers import Measure
from reportgen.reading.problems import Problems
from reportgen.reading.schema.project import ProjectFile
from reportgen.reading.schema.values import Context, Entry
from reportgen.reading.text import tidy
from reportgen.reading.toml.lines import KeyPath


def record(
    file: ProjectFile, given: dict[str, Any], context: Context, problems: Problems
) -> tuple[dict[str, Any], tuple[Conversion, ...]]:
    conversions = []

    def plain(value: object, written: Any, path: KeyPath) -> Any:
        if isinstance(value, float):
            if isinstance(written, str) or (isinstance(written, Measure) and written.number != value):
                text = tidy(str(written))
                if (text, value) in context.labels:
                    conversions.append(Conversion(problems.key_name(path), text, value, context.labels[text, value]))
            return value
        if isinstance(value, list | tuple):
            return [plain(item, written[index], (*path, index)) for index, item in enumerate(value)]
        if isinstance(value, dict):
            return {tidy(key): plain(item, written[key], (*path, key)) for key, item in value.items()}
        if isinstance(value, Entry):
            fields = _fields(type(value))
            return {
                key: plain(getattr(value, name), written[key], (*path, key)) for name, key in fields if key in written
            }
        return value.isoformat() if isinstance(value, datetime.date) else value

    data = plain(file, given, ())
    data.pop("tables", None)  # their rows stand under `spans` and `supports`
    return data, tuple(conversions)


@cache
def _fields(entry: type[Entry]) -> list[tuple[str, str]]:
    return [(name, field.alias or name) for name, field in entry.model_fields.items()]
