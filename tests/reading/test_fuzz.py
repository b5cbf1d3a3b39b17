"""Any bytes give a sound project or a ProjectError, and nothing else."""

import json
import math
import re

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from reportgen.model.errors import ProjectError
from reportgen.reading import quantities
from reportgen.reading.dates import read_date
from reportgen.reading.schema.values import Context, quantity
from reportgen.reading.wording import Refused
from tests.reading.samples import AFLOAT, EVERYTHING, workbook

fuzz = settings(
    derandomize=True, database=None, deadline=None, max_examples=150, suppress_health_check=list(HealthCheck)
)

PIECES = [
    *"0123456789.,;-+e/^*()[]{}\"'#= \t\n\\%°²⁴−“٣\0",
    "kN",
    "m",
    "t",
    "ft",
    "inch",
    "999",
    "1e308",
    "nan",
    "true",
]
scraps = st.lists(st.sampled_from(PIECES), max_size=8).map("".join)
VALUES = [
    "0",
    "-1",
    "2",
    "1e30",
    "1e-30",
    "9" * 40,
    "nan",
    "inf",
    "true",
    "false",
    '""',
    '"none"',
    '"1 m"',
    "[]",
    "[1]",
]
VALUES += ["[1, 2]", "[[]]", "[{}]", "{}", "{ type = 1 }", '{ "" = 1 }', "2025-03-14", "10:00:00", '"\\u0000"']
TOKENS = re.split(r'("[^"\n]*"|[\w.-]+)', EVERYTHING)
AFLOAT_TOKENS = re.split(r'("[^"\n]*"|[\w.-]+)', AFLOAT)
AFLOAT_KEYS = sorted(set(re.findall(r"(\w+)(?: =|\])", AFLOAT)))
KEYS = sorted(set(re.findall(r"(\w+)(?: =|\])", EVERYTHING)))
IN_A_TABLE = 'beam = { EI = 7, length = 1 }\ntables = { spans = "t", supports = "u" }'
SUPPORTS = "type;stiffness [kN/m];hinge;count\nspring;1.250,5;no;1\npinned;;ja;2"
WORKBOOK = workbook({"A": [["length", "count"], [1.5, 2]]})


def check(read, text, files=None):
    try:
        project = read(text, files)
    except ProjectError as error:
        assert error.problems
        assert all(problem.file and problem.text for problem in error.problems)
        assert str(error).replace("\n", "").isprintable()
    else:
        assert json.loads(json.dumps(project.source.data, allow_nan=False)) == project.source.data
        assert len(project.bridge.supports) == len(project.bridge.spans) + 1
        assert all(0 < span.length * span.EI < math.inf for span in project.bridge.spans)


def spliced(original, pieces):
    def splice(start, length, piece):
        return original[:start] + piece + original[start + length :]

    return st.builds(splice, st.sampled_from(range(len(original))), st.integers(0, 4), pieces)


@fuzz
@given(content=st.binary(max_size=60))
def test_any_bytes(read, content):
    check(read, content)
    check(read, IN_A_TABLE, {"t": content, "u": b"type\n" + content})


@fuzz
@given(text=spliced(EVERYTHING, scraps))
def test_damaged_text(read, text):
    check(read, text)


@fuzz
@given(changes=st.dictionaries(st.sampled_from(range(1, len(TOKENS), 2)), st.sampled_from(VALUES + KEYS), max_size=2))
def test_wrong_keys_and_values(read, changes):
    check(read, "".join(changes.get(index, token) for index, token in enumerate(TOKENS)))


@fuzz
@given(
    changes=st.dictionaries(
        st.sampled_from(range(1, len(AFLOAT_TOKENS), 2)), st.sampled_from(VALUES + AFLOAT_KEYS), max_size=2
    )
)
def test_wrong_keys_and_values_afloat(read, changes):
    check(read, "".join(changes.get(index, token) for index, token in enumerate(AFLOAT_TOKENS)))


@fuzz
@given(supports=spliced(SUPPORTS, scraps), cell=scraps)
def test_damaged_tables(read, supports, cell):
    check(read, IN_A_TABLE, {"t": "count\n2", "u": supports})
    check(read, IN_A_TABLE, {"t": f"moment_resistance;count\n{cell};2", "u": SUPPORTS})


@fuzz
@given(content=spliced(WORKBOOK, st.binary(max_size=4)))
def test_damaged_workbooks(read, content):
    check(read, IN_A_TABLE, {"t": content, "u": SUPPORTS})


@fuzz
@given(number=st.sampled_from(["", "1", "2,5 ", "14.03."]), rest=scraps | st.text(max_size=8))
def test_any_value(number, rest):
    try:
        assert math.isfinite(quantity(quantities.LENGTH, "any").read(number + rest, Context()))
    except Refused as refusal:
        assert refusal.text
    try:
        assert read_date(number + rest).year > 0
    except Refused as refusal:
        assert refusal.text
