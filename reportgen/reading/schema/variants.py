"""Entries whose `type` decides which keys they take."""

from collections.abc import Mapping
from functools import reduce
from operator import or_
from typing import Annotated, Any

from pydantic import Discriminator, GetCoreSchemaHandler, Tag
from pydantic_core import CoreSchema

from reportgen.reading.schema.values import Entry
from reportgen.reading.text import folded

# Sets a type's name apart from the keys in the location of a pydantic error.
TAG = "type = "


class ByType:
    """An annotation that picks the entry's class by its `type`, in any letter case."""

    def __init__(self, noun: str, classes: Mapping[str, type[Entry]]) -> None:
        self.noun = noun
        self.classes = classes
        self._tags = {folded(name): TAG + name for name in classes}

    def __get_pydantic_core_schema__(self, _source: object, handler: GetCoreSchemaHandler) -> CoreSchema:
        members: list[Any] = [Annotated[entry, Tag(TAG + name)] for name, entry in self.classes.items()]
        chooser = Discriminator(self._tag, custom_error_type=f"{self.noun}_type", custom_error_message="unknown type")
        return handler.generate_schema(Annotated[reduce(or_, members), chooser])

    def _tag(self, entry: object) -> str | None:
        name = entry.get("type") if isinstance(entry, dict) else None
        return self._tags.get(folded(name)) if isinstance(name, str) else None
