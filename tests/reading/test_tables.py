"""Spans and supports from CSV, TSV and XLSX."""

import datetime
import io
import zipfile

import pytest

from reportgen.model.project import Conversion
from tests.reading.samples import workbook

SPANS = 'beam = { EI = 7 }\nsupports = [{ type = "pinned", count = 3 }]\ntables = { spans = "t" }'
SUPPORTS = 'spans = [{ length = 5, EI = 7, count = 2 }]\ntables = { supports = "t" }'
ROWS = [["length [m]", "EI"], [9.5, 1250.5], [12.125, 980]]


def repacked(content: bytes, change) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if "sheet1" in name else old.read(name))
    return packed.getvalue()


WITH_FORMULA = workbook({"A": [ROWS[0], ["=19/2", 1250.5], ROWS[2]]})
SAME_SPANS = {
    "commas": "length,EI\n9.5,1250.5\n12.125,980",
    "quoted thousands": 'length, EI\r\n9.5, "1,250.5"\r\n12.125, 980\r\n',
    "quoted decimal commas": 'length,EI\n"9,5","1250,5"\n"12,125",980',
    "German": "Stützweiten;\n;\n LENGTH (M) ;ei [kNm²]\n9,5;1.250,5\n;\n12,125;980\n;".encode("cp1252"),
    "tabs": "length\tEI\n9,5\t1 250,5\n12,125\t980".encode("utf-16"),
    "bars": "length|EI\n9.5|1'250.5\n12.125|980",
    "separator line": "sep=;\n;length;;EI;\n;9.5;;1250.5;\n;-;;-;\n;12.125;;980;",
    "title with commas": "Spans, east, 2025\nlength;EI;count [-]\n9,5;1250,5;-\n12,125;980;1",
    "units in cells": "length [mm];EI\n9500;1,2505 MNm2\n1212,5 cm;980",
    "units row": "length;EI;count\n[mm];kNm2;-\n9500;1250,5;1\n12125;980;1",
    "workbook": workbook({"A": ROWS}),
    "workbook with title": workbook({"A": [["Spans"], [], *([None, *row] for row in ROWS)]}, merge="A1:C1"),
    "workbook of text": workbook({"A": [ROWS[0], ["9,5", " 1.250,5"], ["12,125", 980]]}),
    "sheet by name": workbook({"Old": [ROWS[0], [1, 1]], "Spans": ROWS}),
    "sheet by head": workbook({"Read me": [["Hello"]], "B": [["type", "length"], ["pontoon", 3]], "C": ROWS}),
    "stored formula": repacked(
        WITH_FORMULA, lambda xml: xml.replace(b"<v />", b"<v>9.5</v>").replace(b"<v></v>", b"<v>9.5</v>")
    ),
    "range too small": repacked(workbook({"A": ROWS}), lambda xml: xml.replace(b"A1:B3", b"A1:A2")),
}


@pytest.mark.parametrize("form", SAME_SPANS)
def test_ordinary_tables_give_the_same_spans(read, form):
    spans = read(SPANS, {"t": SAME_SPANS[form]}).source.data["spans"]
    assert [(span["length"], span["EI"]) for span in spans] == [(9.5, 1250.5), (12.125, 980)]


@pytest.mark.parametrize(
    ("table", "lengths"),
    [
        ("length\n9,5\n1.250", [9.5, 1250]),
        ("length\n9.5\n1.250", [9.5, 1.25]),
        ("length,count\n1.250,2", [1.25, 1.25]),
        ("length;count\n0,125;2", [0.125, 0.125]),
    ],
)
def test_the_table_shows_its_decimal_mark(read, table, lengths):
    assert [span.length for span in read(SPANS, {"t": table}).bridge.spans] == lengths


def test_supports_from_a_table_are_those_of_the_list(read):
    listed = """
        spans = [{ length = 5, EI = 7, count = 2 }]
        supports = [{ name = "1", type = "fixed" }, { name = "Süd", type = "spring", stiffness = 2500, hinge = true },
                    { type = "pontoon", area = 9, joint_stiffness = 3 }]
    """
    rows = [
        ["Name", "Type", "Stiffness [MN/m]", "Area", "Hinge", "Joint stiffness"],
        [1, "Fixed", None, None, False, None],
        ["Süd", "spring", 2.5, None, "ja", None],
        [None, "pontoon", "-", 9, 0, 3],
    ]
    text = "\n".join(";".join("" if cell is None else str(cell) for cell in row) for row in rows)
    assert (
        read(SUPPORTS, {"t": text}).bridge == read(SUPPORTS, {"t": workbook({"A": rows})}).bridge == read(listed).bridge
    )


def test_what_is_kept_of_a_table(read):
    table = "Title\nlength [cm];shear_resistance [kN]\n950;500 / 400\n10;"
    project = read(SPANS, {"t": table})
    assert [span.shear_resistance for span in project.bridge.spans] == [(500, 400), None]
    assert project.source.tables == {"t": (("length [cm]", "shear_resistance [kN]"), ("950", "500 / 400"), ("10", ""))}
    assert project.source.conversions[0] == Conversion("t, row 3, length", "950 cm", 9.5, "m")
    assert project.source.files["t"] == table.encode()


REFUSED = {
    't, row 2, column A: length: "1.250" could be 1.25 or 1250': "length;EI\n1.250;7\n3;7",
    '"1,250" could be': 'length,EI\n"1,250",7\n3,7',
    '"2,125" could be': "length;EI\n2,125;7.5\n3;7,5",
    't, row 1, column B: the column "colour" is not known': "length;colour\n1;a\n2;b",
    "two columns for length": "length [m];Length [ft]\n1;2\n3;4",
    "row 1, column A: wanted the unit of a length": "length [kN]\n1\n2",
    "count takes no unit": "length;count [m]\n1;2",
    "has a decimal comma split a number": "length,EI\n9,5,\n3,7",
    "row 2, column C": "length,EI\n9,5,7\n3,7",
    "row 4, column A: length: wanted a value above zero, but got -2": "\nlength\n1\n-2",
    "row 3: length: the span has no length": "EI;count\n\n7;2",
    'wanted a number, but got "Total"': "length\n1\n2\nTotal",
    "closing quote": 'length;EI\n1;"7\n2;7',
    "wanted a head row": "1;7\n2;7",
    "no rows below": "length",
    "5,001 spans are more than the limit": "length" + "\n1" * 5001,
    "more cells than the limit": "length\n1" + ";" * 600_000,
    "old XLS": b"\xd0\xcf\x11\xe0",
    "damaged": workbook({"A": ROWS})[:-30],
    "row 2, column A: length: the cell holds a formula with no stored value": WITH_FORMULA,
    "holds the error": workbook({"A": [ROWS[0], [1, "#REF!"], [1, 2]]}),
    "holds the date": workbook({"A": [ROWS[0], [datetime.date(2025, 5, 9), 1], [1, 2]]}),
    "but got true": workbook({"A": [ROWS[0], [True, 1], [1, 2]]}),
    "row 3, column B: EI: the cell is merged": workbook({"A": ROWS}, merge="B2:B3"),
    "row 2, column B: EI: the cell is merged": workbook({"A": ROWS}, merge="A2:B2"),
    'name one "spans"': workbook({"A": ROWS, "B": ROWS}),
    "unpacks to more than the limit": repacked(workbook({"A": ROWS}), lambda xml: xml + b" " * 21_000_000),
}


@pytest.mark.parametrize("words", REFUSED)
def test_refused_tables(refused, words):
    assert words in refused(SPANS, {"t": REFUSED[words]})


def test_a_table_stands_in_place_of_its_list_and_inside_the_folder(refused):
    assert "two ways" in refused(SPANS + "\n[[spans]]\nlength = 1", {"t": "length\n1"})
    assert "inside the project folder" in refused(SPANS.replace('"t"', '"../t"'))


def test_a_cell_that_the_type_does_not_take_is_refused(refused):
    message = refused(SUPPORTS, {"t": "type,area,hinge\npinned,5,\npontoon,5,perhaps\npinned,,"})
    assert 'row 2, column B: area: a support of type "pinned" takes no area' in message
    assert "row 3, column C: hinge: wanted true or false" in message
