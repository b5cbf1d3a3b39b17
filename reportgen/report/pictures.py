"""The project's own pictures and font. A picture is taken only if it is whole and refers to nothing outside itself."""

import io
import re
import warnings
from hashlib import sha256
from xml.etree import ElementTree

from reportgen.model.errors import Problem, ProjectError
from reportgen.model.project import Project
from reportgen.report.fonts import OWN, Face
from reportgen.report.page import Page

_ENDINGS = {"PNG": "png", "JPEG": "jpg", "MPO": "jpg", "GIF": "gif", "WEBP": "webp"}
_HARMLESS_LINK = re.compile(r"\s*(#|data:image/(png|jpe?g|gif|webp)[;,]|data:(font/|application/(x-)?font))", re.I)
_STYLE_LINK = re.compile(r"url\(\s*['\"]?([^)]*)", re.I)


class BadPicture(Exception):
    """The message is the reason."""


def add_picture(page: Page, data: bytes) -> str:
    """Keep it with the report, and give its path there."""
    path = f"assets/picture-{sha256(data).hexdigest()[:16]}.{_ending(data)}"
    page.pictures[path] = data
    return path


def add_logo(page: Page) -> str:
    name = page.project.document.logo
    try:
        return add_picture(page, page.project.source.files[name]) if name else ""
    except BadPicture as error:
        raise _refusal(page.project, "logo", name, str(error)) from None


def own_font(project: Project) -> bytes | None:
    name = project.document.font
    data = project.source.files[name] if name else None
    try:
        usable = data is None or (bool(data) and bool(Face(OWN, data).widths))
    except Exception:  # a damaged font can fail anywhere in its parser
        usable = False
    if not usable:
        raise _refusal(project, "font", name, "this is not a TrueType or OpenType font")
    return data


def _refusal(project: Project, key: str, name: str, reason: str) -> ProjectError:
    source = project.source
    lines = [(n, line) for n, line in enumerate(source.text.split("\n"), start=1) if re.search(rf"\b{key}\s*=", line)]
    place, excerpt = (f"line {lines[0][0]}", lines[0][1].strip()) if lines else ("", "")
    file = str(source.folder / source.file_name)
    return ProjectError([Problem(file, f'"{name}": {reason}', place, f"document.{key}", excerpt)])


def _ending(data: bytes) -> str:
    if data.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<"):
        _check_svg(data)
        return "svg"
    from PIL import Image

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", Image.DecompressionBombWarning)
            picture = Image.open(io.BytesIO(data), formats=["PNG", "JPEG", "GIF", "WEBP"])
            picture.load()
    except (Image.DecompressionBombWarning, Image.DecompressionBombError):
        raise BadPicture("the picture has too many pixels") from None
    except (OSError, ValueError, SyntaxError):
        raise BadPicture("this is not a whole PNG, JPEG, GIF, WebP or SVG picture") from None
    return _ENDINGS[picture.format or ""]


def _check_svg(data: bytes) -> None:
    if re.search(rb"<!ENTITY|<\?xml-stylesheet", data.replace(b"\0", b""), re.I):
        raise BadPicture("an SVG picture may not define entities or name a style sheet; save it as plain SVG")
    try:
        root = ElementTree.fromstring(data)
    except (ElementTree.ParseError, ValueError, LookupError):
        raise BadPicture("this is not a well-formed SVG picture") from None
    if _local(root.tag) != "svg":
        raise BadPicture("this is not an SVG picture")
    for element in root.iter():
        tag, attributes = _local(element.tag), {_local(name): value for name, value in element.attrib.items()}
        active = tag in ("script", "foreignobject", "set", "animate") or element.tag.startswith(
            "{http://www.w3.org/1999/x"
        )
        if active or any(name.startswith("on") for name in attributes):
            raise BadPicture("an SVG picture may not hold script, animation or HTML")
        styles = " ".join([*attributes.values(), "".join(element.itertext()) if tag == "style" else ""])
        links = [*_STYLE_LINK.findall(styles), *(v for n, v in element.attrib.items() if _local(n) in ("href", "src"))]
        hidden = "@import" in styles.lower() or "\\" in attributes.get("style", styles if tag == "style" else "")
        if hidden or not all(_HARMLESS_LINK.match(link) for link in links):
            raise BadPicture("an SVG picture may not refer to another file or to the network; embed what it needs")


def _local(name: str) -> str:
    return name.rpartition("}")[2].lower()
