"""Every kind of picture prints as it looks, and the archive builds again from its attachments."""

import io
import re

import pytest
from PIL import Image
from pypdf import PdfReader

from reportgen.report.drawings import printable_svg
from reportgen.report.rasters import printable_raster
from tests.pictures import DRAW_IO, SVG, pictures, write_gallery
from tests.report.test_notes import refusal
from tests.reports import files_of, write_project


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    return files_of(write_gallery(tmp_path_factory.mktemp("gallery")), pdf=True)


@pytest.fixture(scope="module")
def reader(files):
    return PdfReader(io.BytesIO(files["report.pdf"]))


def objects_of(reader):
    found = (reader.get_object(number) for number in range(1, reader.trailer["/Size"]))
    return [item for item in found if isinstance(item, dict)]


@pytest.mark.parametrize("name", ["deep.png", "CMYK.jpg"])
def test_a_converted_picture_keeps_its_greys(name):
    picture = Image.open(io.BytesIO(printable_raster(pictures()[name])[0]))
    greys = [picture.convert("L").getpixel((x, 5)) for x in (0, 53, 159)]
    assert picture.mode in ("L", "RGB") and greys == pytest.approx([0, 85, 255], abs=3)


def test_no_raster_is_smoothed_or_in_cmyk(reader):
    images = [item for item in objects_of(reader) if item.get("/Subtype") == "/Image"]
    assert len(images) >= 13 and not any(image["/Interpolate"].value for image in images)
    assert {image["/ColorSpace"] for image in images} == {"/DeviceGray", "/DeviceRGB"}


def test_the_pdf_is_tagged_and_its_pictures_have_alternative_text(reader):
    described = {item.get("/Alt") for item in objects_of(reader) if item.get("/S") == "/Figure"}
    assert reader.trailer["/Root"]["/MarkInfo"]["/Marked"].value and {*pictures(), "a = b^2"} <= described


def test_the_attachments_are_sorted_and_build_again_from_one_folder(reader, tmp_path):
    names = [name.original_bytes for name in reader.trailer["/Root"]["/Names"]["/EmbeddedFiles"]["/Names"][::2]]
    assert names == sorted(names)
    for file in (item for item in objects_of(reader) if item.get("/Type") == "/Filespec"):
        (tmp_path / file["/UF"]).write_bytes(file["/EF"]["/F"].get_data())
    assert files_of(tmp_path)["index.html"] == files_of(write_gallery(tmp_path / "original"))["index.html"]


def test_a_draw_io_label_is_drawn_in_full_from_its_fallback():
    svg = printable_svg(DRAW_IO.encode())[0].decode()
    assert re.findall(r">([^<]+)<", svg) == ["Pontoon", "draught 1.35 m"]
    assert "foreignObject" not in svg and '"fill: rgb(218, 232, 252)"' in svg


@pytest.mark.parametrize(
    ("content", "words"), [("<text>橋</text>", "U+6A4B"), ("<foreignObject/>", "Export it with its text as plain SVG")]
)
def test_an_svg_that_would_print_blank_is_refused(tmp_path, content, words):
    assert words in refusal(write_project(tmp_path, notes_md="![](a.svg)", a_svg=SVG.format(content)))


def test_table_heads_list_items_and_links_are_tagged_as_the_standard_wants(reader):
    def kids(tag):
        return [kid.get_object() for item in elements if item["/S"] == tag for kid in item["/K"]]

    elements = [item for item in objects_of(reader) if item.get("/Type") == "/StructElem"]
    assert {item["/A"].get("/Scope") for item in elements if item["/S"] == "/TH"} == {"/Column"}
    assert {kid["/S"] for kid in kids("/LI")} == {"/Lbl", "/LBody"}
    assert not any(isinstance(kid, dict) and kid["/Type"] == "/OBJR" for kid in kids("/Span"))
