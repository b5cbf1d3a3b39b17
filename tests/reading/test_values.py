"""Numbers, units and dates."""

import datetime
import math

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.model.units import METRES, NEWTONS, Units
from reportgen.reading import quantities as q
from reportgen.reading.dates import read_date
from reportgen.reading.numbers import read_numeral
from reportgen.reading.schema.values import Context, quantity
from reportgen.reading.unit_names import SYMBOLS
from reportgen.reading.wording import Refused
from tests.reading.samples import bridge, case

seeded = settings(derandomize=True, database=None, deadline=None)
KIP = 4.4482216152605  # in kN


def value(text, dimension, force="kN", length="m"):
    return quantity(dimension, "any").read(text, Context(Units(force, length)))


@pytest.mark.parametrize(
    ("text", "dimension", "expected"),
    [
        *[(text, q.MODULUS, 2.1e8) for text in ("210 GPa", "210000 N/mm2", "210 gpa", "210 000 MPA", "21000 kN/cm²")],
        *[(text, q.MODULUS, 2.1e8) for text in ("2.1e5 N mm^-2", "2,1×10⁸ kN/m**2", "2.1 x 10^11 Pa")],
        *[(text, q.INERTIA, 0.0126) for text in ("1260000 cm⁴", "0.0126 m4", "1,260,000 cm^4", "1.260.000 cm4")],
        *[(text, q.LENGTH, 12.25) for text in ("12,25 m", " 12.25m ", "12'250 MM", "12.25", "12.25 metres")],
        *[(text, q.MOMENT, 150) for text in ("150 kNm", "150 kN·m", "150 KN-M", "0.15 MNm", "150e6 Nmm")],
        ("12.5kN/m", q.LINE_LOAD, 12.5),
        ("−12,5 kN / m", q.LINE_LOAD, -12.5),
        ("2 kilonewtons/metre", q.LINE_LOAD, 2),
        ("29000 ksi", q.MODULUS, 29000 * KIP / 0.0254**2),
        ("0.64 klf", q.LINE_LOAD, 0.64 * KIP / 0.3048),
        ("40 ft", q.LENGTH, 12.192),
        ("40 feet", q.LENGTH, 12.192),
        ("3 kip-ft", q.MOMENT, 3 * KIP * 0.3048),
        ("2150 t/cm^2", q.MODULUS, 2150 * 9.80665e4),
        ("1.025 t/m³", q.DENSITY, 1025),
        ("1.025 t/m³", q.UNIT_WEIGHT, 1.025 * 9.80665),
        ("64 lb/ft3", q.DENSITY, 64 * 0.45359237 / 0.3048**3),
        ("2 MNm²", q.BENDING_STIFFNESS, 2000),
        ("2e9 Nmm2", q.BENDING_STIFFNESS, 2),
        ("9 MNm/rad", q.ROTATIONAL_STIFFNESS, 9000),
        ("1 kNm/deg", q.ROTATIONAL_STIFFNESS, 180 / math.pi),
        ("0.8 mm/kN", q.FLEXIBILITY, 0.0008),
        ("15 °C", q.TEMPERATURE, 15),
        ("27 °F", q.TEMPERATURE, 15),
        ("1.2e-5 1/K", q.EXPANSION, 1.2e-5),
        ("5e-6/°F", q.EXPANSION, 9e-6),
        ("8 %", q.RATIO, 0.08),
        ("5 MN", q.FORCE, 5e3),
        ("5 mN", q.FORCE, 5e-6),
    ],
)
def test_a_quantity_is_converted(text, dimension, expected):
    assert value(text, dimension) == pytest.approx(expected, rel=1e-13)


@pytest.mark.parametrize(
    ("text", "dimension", "words"),
    [
        ("9.5 kN", q.LENGTH, 'wanted a length, such as "12 m", but got "9.5 kN"'),
        ("10 kN/m3", q.DENSITY, "a mass per volume"),
        ("4 deg", q.RATIO, "a number without a unit"),
        ("5 mn", q.FORCE, "more than one thing"),
        ("5 tons", q.FORCE, "more than one thing"),
        ("1,250 kN", q.FORCE, "could be 1.25 or 1250"),
        ("12,34,5 m", q.LENGTH, "wanted a number"),
        ("3 furlongs", q.LENGTH, "not known"),
        ("1 m^999999999", q.LENGTH, "limit"),
        ("1e-999 m", q.LENGTH, "limits"),
        ("1e999 m", q.LENGTH, "finite"),
        *[(text, q.LENGTH, "cannot be read") for text in ("12 m 6 cm", "12m1", "1/2 m", "12-14 m", "9**9**9 m")],
        (True, q.LENGTH, "but got true"),
    ],
)
def test_a_doubtful_quantity_is_refused(text, dimension, words):
    with pytest.raises(Refused) as caught:
        value(text, dimension)
    assert words in caught.value.text


def test_symbols_agree_with_pint():
    registry = pint.UnitRegistry()
    weighed = {"t": "tonne", "kg": "kg", "g": "gram", "lb": "lb", "lbs": "lb", "pcf": "lb/ft**3"}
    spelt = {"kips": "kip", "tf": "force_metric_ton", "kp": "kgf", "Mp": "force_metric_ton", "'": "ft", "′": "ft"}
    spelt |= {'"': "inch", "″": "inch", "psf": "lbf/ft**2", "ksf": "kip/ft**2", "plf": "lbf/ft", "klf": "kip/ft"}
    spelt |= {"kipf": "kip", "’": "ft", "”": "inch", "''": "inch"}
    spelt |= {"kcf": "kip/ft**3", "°": "deg", "%": "percent", "‰": "permille"}
    spelt |= dict.fromkeys(("°C", "degC", "℃"), "delta_degC") | dict.fromkeys(("°F", "degF"), "delta_degF")
    for name, unit in SYMBOLS.items():
        theirs = registry.Quantity(1, f"{weighed[name]} * g_0" if name in weighed else spelt.get(name, name))
        base = registry.N**unit.force * registry.m**unit.length * registry.K**unit.temperature
        assert theirs.m_as(base) == pytest.approx(unit.size, rel=1e-12), name


@seeded
@given(st.sampled_from(list(NEWTONS)), st.sampled_from(list(METRES)), st.floats(1e-6, 1e9))
def test_the_projects_own_units_change_nothing(force, length, number):
    assert value(f"{number:.17e} {force}/{length}^2", q.MODULUS, force, length) == number


@seeded
@given(st.integers(-(10**12), 10**12), st.sampled_from([",.", ".,", " ,", " .", "'.", "\u202f,"]))
def test_any_grouping_gives_the_same_number(hundredths, marks):
    text = f"{hundredths / 100:,.2f}".translate(str.maketrans(",.", marks))
    assert read_numeral(text).measure(None).number == hundredths / 100


def test_a_point_is_doubtful_beside_decimal_commas(read, refused):
    assert read(bridge() + case('type = "udl", value = "1.250 kN/m"')).cases[0].loads[0].start_value == 1.25
    assert "could be 1.25 or 1250" in refused(bridge() + case('type = "udl", value = "1.250 kN/m", to = "2,5 m"'))


@pytest.mark.parametrize(
    "text",
    [
        *["2025-03-14", "2025/3/14", "20250314", "2025-03-14T10:00:00Z", "14.03.2025", "14. 3. 2025", "14/03/2025"],
        *["3/14/2025", "14 March 2025", "March 14th, 2025", "14-Mar-2025", "Freitag, 14. März 2025"],
        datetime.datetime(2025, 3, 14, 10),
    ],
)
def test_dates(text):
    assert read_date(text) == datetime.date(2025, 3, 14)


@pytest.mark.parametrize("text", ["01/02/2025", "14.03.25", "31.02.2025", "March 2025", "soon", 2025])
def test_doubtful_dates_are_refused(text):
    with pytest.raises(Refused) as caught:
        read_date(text)
    assert "year-month-day" in caught.value.fix
