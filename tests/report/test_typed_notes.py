"""Notes come out as their author meant them, or are refused with their line and a remedy."""

import random
import re
from dataclasses import replace
from functools import cache
from html import unescape

import pytest

import reportgen
from reportgen.analysis import analyse
from reportgen.model.project import Project, Source
from reportgen.report.compose import compose
from reportgen.report.fonts import Fonts
from reportgen.report.latex import set_formula
from reportgen.report.notes import add_notes_warnings, markup, set_notes
from reportgen.report.page import Page
from reportgen.resources import TEMPLATES
from tests.bridges import KULKA
from tests.reports import write_project


@cache
def analysed():
    return analyse(Project(KULKA))


def page_with(notes):
    results = analysed()
    page = Page(replace(results, project=replace(results.project, source=Source(notes=notes)), notices=[]), Fonts())
    page.chapter("Basis", "basis")
    return page


def html_of(notes):
    html = str(set_notes(page_with(notes))).partition(">")[2]
    return re.sub(r' style="[^"]*"|\s*\n\s*(?=<)|(?<=>)\n', "", html)


def text_of(html):
    html = re.sub(r'<img [^>]*alt="([^"]*)"[^>]*>|<li value="(\d+)">', r" \1\2 ", html)
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", html)).split())


@pytest.mark.parametrize(
    "typed",
    [
        "Holds where M<M_Rd and V>0 at all times.",
        "Use <see drawing 12> for sizes",
        "a<b and c>d, x<a>y, p<i>q, n<s, <TBD>, <?>, </end>, <!note>",
        "<script>alert(1)</script> <style>p{}</style> <title>T</title>",
        "Area 2*3*4 m",
        "(a+b)*(c+d)*e, 2**3 + 4**2, 2 * 3 * 4, a*-1*b, M*, V* and 1.35*G+1.5*Q",
        "f_(y) + g_(x)_ and M_Rd_1",
        "#5 bars at 150 mm",
        "> 5 kN",
        ">= 5 kN",
        "Load [kN](factored) and a[1](2), see [the plan](d_12.pdf)",
        "[1]: Kulka",
        "[see\nalso]: Kulka",
        "[2]: https://example.org/unused",
        "R&D, a&lt b, &nosuch; ~5 m to ~6 m, 10^3 and 10^4",
        "5$/m and 6$/m, or $5 and $6",
        r"\\server\share\loads.xlsx",
        "Built in\n1940. Rebuilt later",
    ],
)
def test_signs_stay_as_typed(typed):
    html = html_of(typed)
    assert re.findall(r"<[^>]*>", html) == ["<p>", "</p>"] and text_of(html) == " ".join(typed.split())


@pytest.mark.parametrize(
    ("typed", "wanted"),
    [
        ("Draught <s>1.20</s> ~~1.25~~ 1.35 m", "<p>Draught <s>1.20</s> <del>1.25</del> 1.35 m</p>"),
        ("*a* **b 2*3** (_c_) ***d***", "<em>a</em> <strong>b 2*3</strong> (<em>c</em>) <strong><em>d</em></strong>"),
        ("1. first\n2. second\n\nText.\n\n3. third", '<ol start="3"><li value="3">third</li></ol>'),
        ("1. a\n5) b", '<li value="1">a</li><li value="5">b</li>'),
        ("1. a\n1. b", '<li value="1">a</li><li>b</li>'),
        ("- hull\n  - plate\n- deck", "<ul><li>hull<ul><li>plate</li></ul></li><li>deck</li></ul>"),
        ("1. a\n   - b\n\t\t- c\n2. d", 'a<ul><li>b<ul><li>c</li></ul></li></ul></li><li value="2">d'),
        ("- a\n\n  more\n- b", "<li>a<p>more</p></li><li>b</li>"),
        ("- a\n1. b", '<ul><li>a</li></ul><ol><li value="1">b'),
        ("- - 5 kN\n- > 6 kN", "<li>- 5 kN</li><li>&gt; 6 kN</li>"),
        ("The loads are:\n- deck\n• crowd", "<p>The loads are:</p><ul><li>deck</li><li>crowd</li></ul>"),
        ("> Loads:\n> - deck", "<blockquote><p>Loads:</p><ul><li>deck</li></ul></blockquote>"),
        ("a[^1]\n\n[^1]: one\n    - x", '<li id="fn:1"><p>one</p><ul><li>x</li></ul>'),
        ('<ol type="a"><li>x</ol>', '<ol type="a"><li>x'),
        ("| a | b |\n|-|-|\n| $5 | 6$ |", "<td>$5</td><td>6$</td>"),
        ("Cases:\na) dry\nb) wet", "Cases:<br>a) dry<br>b) wet"),
        ("Levels:\n| a | b |\n|---|---|\n| 1 | 2 |\nAfter.", "<td>2</td></tr></tbody></table></div></figure><p>After."),
        ("Text.\nTable: Levels\na | b\n--|--\n1 | 2", "</b> Levels</figcaption>"),
        ("| a | b |\n|-|-|\n| $|w|$ | `x|y` \\| 2 |", 'alt="|w|"></td><td><code>x|y</code> | 2</td>'),
        ('<table><tr><th colspan="2">a<tr><td rowspan=2>1<td>2</table>', '<th colspan="2">a</th></tr><tr><td rowspan'),
        ("| a |\n|-|\n| -1 234.5 |", '<span class="whole">-1 234.5</span>'),
        ("\\[a = b^2\\]", 'alt="a = b^2"></span>'),
        ("so \\(c\\) is", 'alt="c"> is'),
        ("> $$a\n> - b$$", 'alt="a\n- b"'),
        ("Run:\n```text\n- a<b *c* $d$\n```", "<pre><code>- a&lt;b *c* $d$</code></pre>"),
        ("Run:\n\n    a<b $c$ \\*", "<pre><code>a&lt;b $c$ \\*</code></pre>"),
        ("## In C#\n\n#### Deep", "<h4>In C#</h4><h5>Deep</h5>"),
        ('[a](https://example.org/x_y_z?a=1&b=2 "2019")', 'x_y_z?a=1&amp;b=2" rel="noopener noreferrer">a</a> (2019)'),
        ("[a][b]\n\n[b]: https://example.org/x_y", '<a href="https://example.org/x_y"'),
        ("a <!-- for me --> b &le; c", "<p>a  b ≤ c</p>"),
    ],
)
def test_markup_means_what_its_author_meant(typed, wanted):
    assert wanted in html_of(typed)


@pytest.mark.parametrize(
    ("typed", "line", "words"),
    [
        ("$$a\n+ b$$\n\n| a | b |\n|---|---|\n| |w| | 2 |", 6, "4 cells"),
        ("| a | b |\n|---|\n| 1 | 2 |", 2, "head has 2"),
        ("Levels:\n+ 1.20 m", 2, "sign"),
        ('a\n<span style="text-decoration: line-through">1.2</span>', 2, "strikes"),
        ("a[^1]\n\n[^1]: first\n[^1]: second", 3, "“first” would be lost"),
        ("$a$\n$$a \\tag{7}$$", 2, "\\tag"),
        ("$a \\not\\subset b$", 1, "\\not"),
        ("$1\\phantom{5}$", 1, "\\phantom"),
        ("\\begin{eqnarray}a&=&b\\end{eqnarray}", 1, "eqnarray"),
    ],
)
def test_what_cannot_be_shown_is_refused(typed, line, words):
    with pytest.raises(reportgen.ProjectError) as caught:
        html_of(typed)
    (problem,) = caught.value.problems
    assert problem.place == f"line {line}" and words in problem.text and problem.fix


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (r"\eta = 85 % + 3", r"\eta = 85 \% + 3"),
        (r"a \not= b", r"a \neq b"),
        (r"\begin{align}a&=b\\[10pt]c&=d\nonumber\end{align}", r"\begin{align*}a&=b\\c&=d\end{align*}"),
        ("1,5", "1{,}5"),
    ],
)
def test_a_formula_is_drawn_like_its_plain_spelling(typed, meant):
    assert set_formula(typed, False).svg == set_formula(meant, False).svg


def test_a_per_cent_sign_hides_nothing_and_shows_no_backslash():
    assert set_formula("85 % + 3", True).width > set_formula("85 + 3", True).width
    assert set_formula(r"\text{5\%}", True).width == pytest.approx(set_formula(r"5\%", True).width, abs=0.2)


def test_a_wide_formula_is_broken_at_its_relations():
    side = " + ".join(["1234.5"] * 7)
    page = page_with(f"$$M = {side} = {side} \\le {side}$$")
    assert re.findall(r'alt="([^"]*)"', set_notes(page)) == [f"M = {side}", f"= {side}", f"\\le {side}"]
    assert not page.results.warnings


@pytest.mark.parametrize(
    "wide", ["$$\\frac{" + "+".join(["1234.5"] * 20) + "}{2}$$", "|a" * 20 + "\n" + "|-" * 20 + "\n" + "|1234.56" * 20]
)
def test_what_must_shrink_too_far_gives_one_warning(wide):
    page = page_with(f"Text.\n\n{wide}")
    add_notes_warnings(page.results)
    (warning,) = page.results.warnings
    assert "line 3 of notes.md is too wide" in warning and warning in text_of(set_notes(page))
    assert page.results.warnings == [warning]


STARTS = [
    "",
    "",
    "",
    "\n",
    "\n",
    "- ",
    "  - ",
    "    ",
    "* ",
    "+ ",
    "#",
    "# ",
    "> ",
    "| ",
    "N. ",
    "N) ",
    "[W]: ",
    "---\n",
]
SHAPES = (
    "W W N N W<W W>N <W> <W N*N*N *W* **W** W_W _W ~~N~~ ~N <s>N</s> <b>W `W` ` $N $N$ \\(N\\) | [W](W) [W] [W][W] "
)
SHAPES += "&W; \\W W* ( ) ] [ </W> <br> <W=N> <td>W <p>W</p> <div>W</div> <!W N% W# <? -->"


def random_notes(seed):
    """Lines of awkward fragments, in which each word and number occurs once."""
    chance, count = random.Random(seed), iter(range(1000, 9999))
    lines = [
        chance.choice([*STARTS, "| W | W |\n|---|---|\n| N | ", "```\n"])
        + " ".join(chance.choices(SHAPES.split(), k=chance.randint(1, 5)))
        for _ in range(chance.randint(1, 8))
    ]
    return re.sub("[WN]", lambda found: ("w" if found[0] == "W" else "") + str(next(count)), "\n".join(lines))


def test_every_word_and_number_is_in_the_report_in_order_or_the_notes_are_refused():
    refused, seeds = 0, range(400)
    for notes in map(random_notes, seeds):
        try:
            shown = text_of(html_of(notes))
        except reportgen.ProjectError as error:
            assert all(problem.place.startswith("line ") and problem.fix for problem in error.problems), notes
            refused += 1
        else:
            assert re.findall(r"w?\d{4}", shown) == re.findall(r"w?\d{4}", notes), notes
            assert "\ufdd0" not in shown, notes
    assert refused < len(seeds) / 5


def test_a_word_that_markdown_swallows_is_noticed(monkeypatch):
    monkeypatch.setattr(markup, "regular_lines", lambda draft, text: text)
    with pytest.raises(reportgen.ProjectError, match="“lost” would be lost"):
        html_of("| a | b |\n|-|-|\n| 1 | 2 | lost |")


def test_the_summary_gives_the_warnings_of_the_notes(tmp_path):
    wide = f"$$\\frac{{{'+'.join(['x^2'] * 60)}}}{{2}}$$"
    starter = (TEMPLATES / "starter" / "notes.md").read_text(encoding="utf-8")
    report = compose(analyse(reportgen.load(write_project(tmp_path, notes_md=f"{starter}\n{wide}\n"))))
    summary = str(report.page.chapters[0].blocks)
    assert "placeholder text" in summary and "too wide for the page" in summary
