"""A project with every kind of picture. `python -m tests.pictures FOLDER` writes it, for a PDF/A validator."""

import base64
import io
import sys
from pathlib import Path

import numpy as np
from PIL import Image

SVG = '<svg xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink" width="160" height="40">{}</svg>'
EXTENSIBILITY = 'requiredFeatures="http://www.w3.org/TR/SVG11/feature#Extensibility"'
DRAW_IO = SVG.format(
    '<rect width="159" height="39" style="fill: light-dark(rgb(218, 232, 252), rgb(29, 41, 59))"/>'
    f'<switch><foreignObject {EXTENSIBILITY}><div xmlns="http://www.w3.org/1999/xhtml">Pontoon<br/>draught 1.35 m</div>'
    '</foreignObject><text x="80" y="24" font-size="12" text-anchor="middle">Pontoon...</text></switch>'
    f'<switch><g {EXTENSIBILITY}/><a x:href="https://example.org/faq"><text>Text is not SVG</text></a></switch>'
)
PROJECT = """
[document]
title = "Pictures"
logo = "art/logo.jpg"
[beam]
EI = 5e4
[[spans]]
length = 8
[[supports]]
type = "pontoon"
area = 40
count = 2
[report]
influence_lines = []
"""


def encoded(picture, kind, **options):
    picture.save(file := io.BytesIO(), kind, **options)
    return file.getvalue()


def pictures():
    """By file name. Each raster runs from black on the left to white on the right."""
    levels = np.tile(np.linspace(0, 65535, 160).astype(np.uint16), (20, 1))
    grey = Image.fromarray((levels >> 8).astype(np.uint8))
    files = {f"{mode}.png": encoded(grey.convert(mode), "PNG") for mode in ("1", "L", "LA", "P", "RGB", "RGBA")}
    files |= {f"{mode}.jpg": encoded(grey.convert(mode), "JPEG") for mode in ("L", "RGB", "CMYK")}
    embedded = base64.b64encode(files["CMYK.jpg"]).decode()
    return files | {
        "deep.png": encoded(Image.fromarray(levels), "PNG"),
        "keyed.png": encoded(grey.convert("P"), "PNG", transparency=128),
        "moving.gif": encoded(grey, "GIF", save_all=True, append_images=[grey.rotate(180)]),
        "site/Übersicht 1.webp": encoded(grey.convert("RGBA"), "WEBP"),
        "site/raster.svg": SVG.format(f'<image x:href="data:image/jpeg;base64,{embedded}"/>').encode(),
        "lettered.svg": SVG.format('<text y="20">Ω ≤ ⌀ 20 ⚓</text>').encode(),
        "draw-io.svg": DRAW_IO.encode(),
    }


def write_gallery(folder):
    files = pictures()
    notes = "\n\n".join(f"![{name}]({name})" for name in files) + "\n\n$$a = b^2$$\n"
    files |= {"art/logo.jpg": files["CMYK.jpg"], "notes.md": notes.encode(), "project.toml": PROJECT.encode()}
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    return folder


if __name__ == "__main__":
    write_gallery(Path(sys.argv[1]))
