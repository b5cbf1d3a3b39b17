"""The project's SVG pictures. One is taken only if it is passive, refers to nothing outside itself, and can print."""

import base64
import re
from urllib.parse import unquote_to_bytes
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from reportgen.report.rasters import BadPicture, printable_raster

_HARMLESS_LINK = re.compile(r"\s*(#|data:image/(png|jpe?g|gif|webp)[;,]|data:(font/|application/(x-)?font))", re.I)
_STYLE_LINK = re.compile(r"url\(\s*['\"]?([^)]*)", re.I)
_COLOUR = r"(?:[^(),]|\((?:[^()]|\([^()]*\))*\))+"
_LIGHT_OR_DARK = re.compile(rf"light-dark\(({_COLOUR}),{_COLOUR}\)")


def printable_svg(data: bytes) -> tuple[bytes, str]:
    """The picture as both a browser and the PDF can draw it, and all the text in it."""
    if re.search(rb"<!ENTITY|<\?xml-stylesheet", data.replace(b"\0", b""), re.I):
        raise BadPicture("an SVG picture may not define entities or name a style sheet")
    try:
        root = ElementTree.fromstring(data)
    except (ElementTree.ParseError, ValueError, LookupError):
        raise BadPicture("this is not a well-formed SVG picture") from None
    if _local(root.tag) != "svg":
        raise BadPicture("this is not an SVG picture")
    before = ElementTree.tostring(root)
    for switch in _named(root, "switch"):
        _take_fallback(switch)
    for element in root.iter():
        _check(element)
        _convert(element)
    after = ElementTree.tostring(root)
    return data if after == before else after, "".join("".join(text.itertext()) for text in _named(root, "text"))


def _take_fallback(switch: Element) -> None:
    """draw.io writes each label twice, as HTML and as SVG, and ends with a notice for viewers that lack HTML."""
    if len(switch) == 2 and not len(switch[0]) and "Extensibility" in switch[0].get("requiredFeatures", ""):
        del switch[:]
    elif len(switch) > 1 and _local(switch[0].tag) == "foreignobject":
        label, fallback = switch[:2]
        switch[:] = [fallback]
        if _local(fallback.tag) == "text" and (fallback.text or "").endswith("..."):
            _write_in_full(fallback, label)


def _write_in_full(fallback: Element, label: Element) -> None:
    """draw.io cuts the fallback of a long label short, which would lose its figures."""
    for part in label.iter():
        if _local(part.tag) in ("br", "div", "p", "li"):
            part.text = "\n" + (part.text or "")
    lines = [line.strip() for line in "".join(label.itertext()).split("\n") if line.strip()]
    fallback.text, spacing = None, 1.2  # em
    for index, line in enumerate(lines):
        step = spacing if index else -spacing * (len(lines) - 1) / 2
        place = {"x": fallback.get("x", "0"), "dy": f"{step:g}em"}
        ElementTree.SubElement(fallback, fallback.tag.removesuffix("text") + "tspan", place).text = line


def _check(element: Element) -> None:
    tag, attributes = _local(element.tag), {_local(name): value for name, value in element.attrib.items()}
    if tag == "foreignobject" or element.tag.startswith("{http://www.w3.org/1999/x"):
        fix = "Export it with its text as plain SVG text, or as PNG."
        raise BadPicture("an SVG picture may not hold HTML that has no fallback", fix)
    if tag in ("script", "set", "animate") or any(name.startswith("on") for name in attributes):
        raise BadPicture("an SVG picture may not hold script or animation")
    styles = " ".join([*attributes.values(), "".join(element.itertext()) if tag == "style" else ""])
    links = [*_STYLE_LINK.findall(styles), *(v for n, v in element.attrib.items() if _local(n) in ("href", "src"))]
    hidden = "@import" in styles.lower() or "\\" in attributes.get("style", styles if tag == "style" else "")
    if hidden or not all(_HARMLESS_LINK.match(link) for link in links):
        raise BadPicture("an SVG picture may not refer to another file or to the network", "Embed what it needs.")


def _convert(element: Element) -> None:
    """Makes an embedded raster printable, and takes the colours for a light page."""
    for name, value in element.attrib.items():
        if _local(name) == "href" and value.strip().lower().startswith("data:image/"):
            element.set(name, _printable_address(value))
        elif "light-dark(" in value:
            element.set(name, re.sub(r"var\(--[\w-]+, *([^()]*)\)", r"\1", _LIGHT_OR_DARK.sub(r"\1", value)))


def _printable_address(address: str) -> str:
    head, _, body = address.partition(",")
    try:
        data = base64.b64decode(unquote_to_bytes(body) + b"==") if "base64" in head else unquote_to_bytes(body)
    except ValueError:
        raise BadPicture("a picture inside the SVG is damaged") from None
    converted, ending = printable_raster(data)
    if converted == data:
        return address
    return f"data:image/{ending.replace('jpg', 'jpeg')};base64,{base64.b64encode(converted).decode()}"


def _named(root: Element, tag: str) -> list[Element]:
    return [element for element in root.iter() if _local(element.tag) == tag]


def _local(name: str) -> str:
    return name.rpartition("}")[2].lower()
