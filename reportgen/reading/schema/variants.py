"""Entries whose `type` decides which keys they take."""

from collections.abc import Mapping
from functools import reduce
from operator import or_
from typing import Annotated, Any

from pydantic import Discriminator, GetCoreSchemaHandler, Tag
from pydantic_core import CoreSchema

from reportgen.reading.schema.values import Entry
from reportgen.reading.text import folded
from reportgen.reading.wording import nearest

# Sets a type's name apart from the keys in the location of a pydantic error.
TAG = "type = "
UNTYPED = "untyped"


class ByType:
    """An annotation that picks the entry's class by its `type`, in any letter case.

    An entry without a type is of the class `untyped`, if it has one of that class's keys or something like it.
    """

    def __init__(self, noun: str, classes: Mapping[str, type[Entry]], untyped: type[Entry] | None = None) -> None:
        self.noun = noun
        self.classes = classes
        self._untyped = untyped
        self._tags = {folded(name): TAG + name for name in classes}

    def __get_pydantic_core_schema__(self, _source: object, handler: GetCoreSchemaHandler) -> CoreSchema:
        members: list[Any] = [Annotated[entry, Tag(TAG + name)] for name, entry in self.classes.items()]
        if self._untyped:
            members.append(Annotated[self._untyped, Tag(TAG + UNTYPED)])
        chooser = Discriminator(self._tag, custom_error_type=f"{self.noun}_type", custom_error_message="unknown type")
        return handler.generate_schema(Annotated[reduce(or_, members), chooser])

    def _tag(self, entry: object) -> str | None:
        name = entry.get("type") if isinstance(entry, dict) else None
        if self._untyped and isinstance(entry, dict) and name is None:
            return TAG + UNTYPED if any(nearest(key, self._untyped.model_fields) for key in entry) else None
        return self._tags.get(folded(name)) if isinstance(name, str) else None
