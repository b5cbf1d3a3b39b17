"""Values as people type them, in the project file and in tables."""

import io

import openpyxl
import pytest
from pytest import approx

from reportgen.model.units import Units
from reportgen.reading import quantities as q
from reportgen.reading.schema.values import Context, quantity
from reportgen.reading.wording import Refused
from tests.reading.samples import bridge

KIPS = 'units = { force = "kip", length = "ft" }\n'
TABLED = 'beam = { EI = 7, length = 1 }\ntables = { spans = "t" }\nsupports = [{ type = "pinned", count = 2 }]\n'


def value(text, dimension=q.LENGTH):
    return quantity(dimension, "any").read(text, Context(Units("kip", "in")))


def formatted(head, number, number_format):
    book = openpyxl.Workbook()
    book.active.append([head])
    book.active.append([number])
    book.active["A2"].number_format = number_format
    content = io.BytesIO()
    book.save(content)
    return {"t": content.getvalue()}


@pytest.mark.parametrize(
    ("inches", "texts"),
    [
        (150, ["12'-6\"", "12' 6\"", "12'6", "12 ft 6 in", "12ft6in", "12’ – 6”", "12′6″", "12' 6''", "12 FT. 6 IN."]),
        (150, ["12 feet 6 inches", "12 ft 6", "12 1/2 ft", "12½'", "12'-06\""]),
        (150.5, ["12'-6 1/2\"", "12'-6-1/2\"", "12' 6½\"", "12'-6.5\"", "12'-6,5\""]),
        (145, ["12'1", "12'-1", "12' 1\""]),
        (144, ["12'0\"", "12'-0", "12'"]),
        (144.5, ["12'-1/2\"", "12'-0 1/2\""]),
        (5.5, ["5 1/2 in", '5-1/2"', "5½ in"]),
        (0.75, ["3/4 in", '¾"']),
        (-18, ["-1'-6\"", "−1 ft 6 in"]),
        (12500 / 25.4, ["12'500 mm"]),
    ],
)
def test_feet_and_inches(inches, texts):
    assert [value(text) for text in texts] == approx([inches] * len(texts))


@pytest.mark.parametrize(
    "text", ["12'13", "12'-12\"", "12.5'6\"", "12'6 mm", "11/2 in", "1/0 in", "12 ft1", "3/4", "5 k"]
)
def test_doubtful_lengths_are_refused(text):
    with pytest.raises(Refused):
        value(text)


@pytest.mark.parametrize(
    ("text", "dimension", "number"),
    [
        ("2 ft2", q.AREA, 288),
        ("3 kipf", q.FORCE, 3),
        ("3 k", q.FORCE, 3),
        ("12 k/ft", q.LINE_LOAD, 1),
        ("0,125 klf", q.LINE_LOAD, 0.125 / 12),
        ("1 tf/m", q.LINE_LOAD, 2.2046226 * 0.0254),
        ("2 k-ft", q.MOMENT, 24),
        ("2 ft-K", q.MOMENT, 24),
        ("12 k", q.TEMPERATURE, 12),
        ("36 km/h", q.SPEED, 10),
        ("10 ft/s", q.SPEED, 3.048),
        ("15 mph", q.SPEED, 22 * 0.3048),
        ("3600 knots", q.SPEED, 1852),
        ("0.1 rad", q.ANGLE, 5.729578),
        ("5°", q.ANGLE, 5),
        ("1,6 Hz", q.FREQUENCY, 1.6),
    ],
)
def test_units(text, dimension, number):
    assert value(text, dimension) == approx(number)


@pytest.mark.parametrize(("text", "dimension"), [("5 k/m", q.LINE_LOAD), ("2 kN", q.SPEED), ("5 %", q.ANGLE)])
def test_doubtful_units_are_refused(text, dimension):
    with pytest.raises(Refused):
        value(text, dimension)


@pytest.mark.parametrize("text", ["1:12.5", "1/12.5", "1 in 12.5", "1 : 12,5", "2:25", "8 %"])
def test_gradients(read, text):
    assert read(bridge() + f'limits = {{ gradient = "{text}" }}').limits.gradient == approx(0.08)


def test_a_gradient_with_the_run_first_is_refused(refused):
    assert 'Write "1:12"' in refused(bridge() + 'limits = { gradient = "12:1" }')


def test_a_comma_marks_thousands_only_in_kips_without_any_decimal_comma(read, refused):
    text = TABLED.replace("EI = 7", 'E = "29,000 ksi", I = 1')
    assert read(KIPS + text, {"t": 'length,drop\n"1,250",0'}).bridge.spans[0].length == 1250
    assert approx(29_000 * 144) == read(KIPS + text, {"t": "length\n5"}).bridge.spans[0].E
    for project, table in [(text, "5"), (KIPS + text, "9,5"), (KIPS + text + 'limits = { gradient = "1:12,5" }', "5")]:
        assert "could be 29 or 29000" in refused(project, {"t": f"length\n{table}"})
    assert "could be 1.25 or 1250" in refused(KIPS + text, {"t": "length;drop\n1,250;0"})


@pytest.mark.parametrize(
    "table",
    [
        "Length [m];Remarks\n9,5;ramp, see drawing 12",
        "Notes\nBemerkung;length;comment\n1.250;9,5;1.5",
        "length;notes\n;the south bank\n9.5;\n;checked",
        "length;Note\nmm;free text\n9500;",
    ],
)
def test_remarks_are_not_data(read, table):
    assert read(TABLED, {"t": table}).bridge.positions == (0, 9.5)


def test_a_decimal_comma_does_not_slip_into_the_remarks(refused):
    assert "split a number" in refused(TABLED, {"t": "length,remarks\n9,5"})


@pytest.mark.parametrize(("cell", "inches"), [("5 1/2", 5.5), ("3/4", 0.75), ("1'-6 1/2\"", 18.5)])
def test_fractions_in_a_table(read, cell, inches):
    assert read(TABLED, {"t": f"length [in]\n{cell}"}).bridge.length == approx(inches * 0.0254)


@pytest.mark.parametrize(
    ("number", "number_format", "metres"),
    [
        *[(10, each, 3.048) for each in ('0.0" ft"', r"0\ \f\t", r"0.0\'", 'General" ft"', '"l = "0" ft"', '"ft "0')],
        (10, '#,##0.00_)"ft";[Red]\\(#,##0.00\\)"ft";"-"', 3.048),
        ("10", '@" ft"', 3.048),
        (9500, '0" mm"', 9.5),
        (9500, '0.0," m"', 9.5),
        *[(10, each, 10) for each in ("0.00E+00", '"l = "0.0', '_(* #,##0_);_(* \\(#,##0\\);_(* "-"_);_(@_)', "# ?/?")],
    ],
)
def test_a_unit_in_the_number_format(read, number, number_format, metres):
    project = read(TABLED, formatted("length", number, number_format))
    assert (project.bridge.length, project.warnings) == (approx(metres), ())


def test_the_head_overrules_the_format_with_a_warning(read):
    project = read(TABLED, formatted("length [m]", 10, '0" ft"'))
    assert project.bridge.length == 10
    assert "row 2, length is shown in ft, but the head of the column says m" in str(*project.warnings)
    assert read(TABLED, formatted("length [feet]", 10, r"0\'")).warnings == ()


@pytest.mark.parametrize("number_format", ['0" kN"', '0" lfm"', '0"\'-"00', '[<5]0" m";0" mm"'])
def test_a_doubtful_format_is_refused(refused, number_format):
    assert "row 2, column A" in refused(TABLED, formatted("length", 10, number_format))


def test_full_width_digits_and_letters(read):
    (span,) = read(TABLED, {"t": "length,EI_end,haunch\n１２．５,9,ｐａｒａｂｏｌｉｃ"}).bridge.spans
    assert (span.length, span.haunch) == (12.5, "parabolic")
