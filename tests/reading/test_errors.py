"""Where errors point, how they read, and the size limits."""

import pytest

from reportgen.reading.toml.lines import key_lines
from tests.reading.samples import EVERYTHING, bridge, case, refusal, traffic


def test_a_message_gives_file_line_key_excerpt_and_fix(refused):
    assert refused(bridge() + "[water]\ndensty = 1025") == (
        'project.toml, line 4: water.densty: the key "densty" is not known\n'
        "    | densty = 1025\n"
        '    Did you mean "density"?'
    )


def test_mistakes_of_every_stage_are_listed_at_once_in_order(read):
    slips = {
        "density = 1025": "density = 1025,5",
        "value = 20, span = 3, x = 6": "value = 20, span = 3, x = 60",
        "value = -0.8": 'value = "-0.8 kN"',
        "carriageway = 7.5": "carriageway = 7.5 m",
        "Tank = 1,": "Tank = 1, Tram = 1,",
        "span = 2\n": "span = 4\n",
    }
    text = EVERYTHING
    for right, wrong in slips.items():
        text = text.replace(right, wrong)
    lines = [text[: text.index(wrong)].count("\n") + 1 for wrong in slips.values()]
    assert [problem.place for problem in refusal(read, text).problems] == [f"line {line}" for line in lines]


@pytest.mark.parametrize(
    "text",
    [
        bridge() + case('type = "udl", vaule = 2'),
        bridge().replace("supports", "suports"),
        bridge() + traffic("udl = -1") + '[[combinations]]\nname = "C"\nfactors = { T = 1 }',
        "format = 2\nnew_key = 1",
    ],
)
def test_one_mistake_gives_one_message(read, text):
    assert len(refusal(read, text).problems) == 1


@pytest.mark.parametrize(
    ("line", "cause", "meant"),
    [
        ("deflection = 0,9", "decimal comma", "deflection = 0.9"),
        ("deflection = 1.250,5", "decimal comma", "deflection = 1250.5"),
        ("deflection = 1,250,000", "thousands marks", "deflection = 1250000"),
        ("deflection = 1,250.5", "thousands marks", "deflection = 1250.5"),
        ("deflection = 0.9 m  # at most", "unit needs quotes", 'deflection = "0.9 m"  # at most'),
        ("deflection = 0,9m", "unit needs quotes", 'deflection = "0,9m"'),
        ("deflection = .9", "digit on each side", "deflection = 0.9"),
        ("source = “Brief, 4.2”", "typographic quotes", 'source = "Brief, 4.2"'),
        ('source = "Brief”', "typographic quotes", 'source = "Brief"'),
        ("source = The brief", "text needs quotes", 'source = "The brief"'),
        (r'source = "docs\specs"', "backslash", 'source = "docs/specs"'),
        ("date = 14.03.2025", "year-month-day", 'date = "14.03.2025"'),
        ("a = True", "small letters", "a = true"),
        ("a = −5", "minus sign", "a = -5"),
        ('a = { b = "1,5", c = 1,5, d = 2 }', "decimal comma", 'a = { b = "1,5", c = 1.5, d = 2 }'),
        ("a = { Low water = 1 }", "needs quotes", 'a = { "Low water" = 1 }'),
    ],
)
def test_slips_of_syntax_are_named_with_their_fix(read, line, cause, meant):
    problem = refusal(read, bridge() + f"[limits]\n{line}").problems[0]
    assert (problem.place, problem.excerpt, problem.fix) == ("line 4", line, f"Write: {meant}")
    assert cause in problem.text


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[limits]\ngradient = 1\ngradient = 2", "line 5: this is not valid TOML"),
        ("[limits]\nsource = '''open\n\n", "line 4: this is not valid TOML"),
        ("[[case]]", 'Did you mean "cases"?'),
        ('title = "X"', "It belongs under document."),
        ("[[limits]]", "Head it [limits]."),
        ("format = 3", "this is format 3"),
        ('[document]\nlanguage = "xx"', "wanted en"),
        ('[document]\nlogo = "img\\bridge.png"', "control characters"),
    ],
)
def test_other_mistakes(refused, text, words):
    assert words in refused(bridge() + text)


def test_keys_are_found_past_strings_comments_and_nesting():
    lines = key_lines(
        '# [[a]]\n[[a]]\ntext = """\n[[a]]\nb = 1"""\n'  # lines 1 to 5
        "[[a]]\n[[a.b]]\n[[ a.b ]]\n'x.y'.z = [ # ]\n  [1, 2],\n  { k = '}' },\n]\nlast = 1"
    )
    assert lines["a", 1] == 6
    assert lines["a", 1, "b", 1, "x.y", "z", 0, 1] == 10
    assert lines["a", 1, "b", 1, "x.y", "z", 1, "k"] == 11
    assert lines["a", 1, "b", 1, "last"] == 13
    assert ("a", 0, "b") not in lines


TOO_LARGE = {
    "limit of 5,000": bridge().replace("length = 10,", "length = 10, count = 1_000_000_000,"),
    "limit of 5,001": bridge('{ type = "pinned", count = 5000 }'),
    "400,000 spans": "[[spans]]\n" * 400_000,
    "501 cases": bridge() + case() * 501,
    "101 traffic entries": bridge() + traffic() * 101,
    "201 axles": bridge() + traffic(f"axles = {[1] * 201}"),
    "201 combinations": bridge() + "[[combinations]]\n" * 201,
    "51 scenarios": bridge() + "[[scenarios]]\n" * 51,
    "5 MB": bridge() + "#" * 5_000_000,
    "brackets": "a = " + "[" * 100_000,
    "dotted keys": "a" + '."a"' * 100_000 + " = 1",
    "digits": "a = " + "9" * 5_000,
    "very many digits": bridge().replace("length = 10,", f"length = 0x{'f' * 5_000},"),
}


@pytest.mark.parametrize("words", TOO_LARGE)
def test_size_limits_are_named(read, words):
    (problem,) = refusal(read, TOO_LARGE[words]).problems
    assert words in problem.text
    assert "limit" in problem.text


def test_the_largest_bridge_is_taken(read):
    text = 'spans = [{ length = 1, EI = 1, count = 5000 }]\nsupports = [{ type = "pinned", count = 5001 }]'
    assert read(text).bridge.length == 5000


def on_springs(count, EI, moving):
    spans = f"spans = [{{ length = 12, EI = {EI}, count = {count} }}]\n"
    return spans + f'supports = [{{ type = "spring", stiffness = 1000, count = {count + 1} }}]\n' + traffic(moving)


@pytest.mark.parametrize(
    ("count", "EI", "moving"),
    [
        (5000, 1e15, "axles = [60, 120, 120]\nspacings = [3, 1.5]"),
        (100, 2.7e6, f"axles = {[10] * 200}\nspacings = {[0.013] * 199}\nconvoy_gap = 0.3"),
    ],
    ids=["lines that never die away", "a dense convoy of long trains"],
)
def test_a_search_of_hours_is_refused(read, count, EI, moving):
    (problem,) = refusal(read, on_springs(count, EI, moving)).problems
    assert "search for the worst traffic" in problem.text


@pytest.mark.parametrize(
    ("count", "moving"), [(5000, 'model = "MLC 60 wheeled"'), (100, f"axles = {[10] * 200}\nspacings = {[1.7] * 199}")]
)
def test_a_search_of_minutes_is_taken(read, count, moving):
    assert read(on_springs(count, 2.7e6, moving)).traffic


def test_a_flood_of_mistakes_is_cut_short(read):
    problems = refusal(read, "[[spans]]\nlength = -1\n" * 300).problems
    assert len(problems) == 101
    assert "more mistakes" in problems[-1].text
