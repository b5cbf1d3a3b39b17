"""Repairs to WeasyPrint's tags, which follow its layout boxes where the standard wants the document's structure."""

from typing import Any

_PARTS_OF_AN_ITEM = ("/Lbl", "/LBody")


def repair_tags(pdf: Any) -> None:
    dictionaries: list[Any] = [item for item in pdf.objects if isinstance(item, dict)]
    elements = {item.reference: item for item in dictionaries if item.get("Type") == "/StructElem"}
    for element in elements.values():
        children = [elements[kid] for kid in element["K"] if kid in elements]
        if element["S"] == "/TH":
            element["A"].setdefault("Scope", "/Column")
        elif element["S"] == "/LI":
            for child in children:
                if child["S"] not in _PARTS_OF_AN_ITEM:
                    _wrap(pdf, element, child, "/LBody")
        # Each box inside a link has an annotation of its own.
        if element["S"] in ("/Span", "/NonStruct") and any(_is_annotation(pdf, kid) for kid in element["K"]):
            element["S"] = "/Link"


def _is_annotation(pdf: Any, kid: bytes | int) -> bool:
    return isinstance(kid, bytes) and pdf.objects[int(kid.split()[0])].get("Type") == "/OBJR"


def _wrap(pdf: Any, parent: Any, child: Any, tag: str) -> None:
    kids = type(parent["K"])([child.reference])
    wrapper = type(parent)({"Type": "/StructElem", "S": tag, "K": kids, "P": parent.reference})
    pdf.add_object(wrapper)
    parent["K"][parent["K"].index(child.reference)] = child["P"] = wrapper.reference
