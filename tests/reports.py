"""Reports for tests, and a pocket calculator that reads their steps."""

import math
import re
from functools import cache
from html import unescape
from pathlib import Path
from unittest.mock import patch

import reportgen
from reportgen.analysis import analyse
from reportgen.publish.files import report_files
from reportgen.publish.pages import print_page
from reportgen.report.compose import compose
from reportgen.report.figures.canvas import Canvas

ROOT = Path(__file__).parent.parent
EXAMPLES = sorted(path.parent.name for path in ROOT.glob("projects/*/project.toml"))
KEYS = {name: getattr(math, name) for name in ("sqrt", "cbrt", "exp", "sinh", "cosh", "tanh", "sin", "cos", "tan")}
KEYS |= {"ln": math.log, "arctan": math.atan, "π": math.pi, "abs": abs, "min": min, "max": max}
SMALL = """
[beam]
EI = 5e4
[[spans]]
length = 8
count = 2
[[supports]]
type = "pontoon"
area = 40
count = 3
[report]
influence_lines = []
"""


@cache
def analysed(name):
    return analyse(reportgen.load(ROOT / "projects" / name))


@cache
def example(name):
    return compose(analysed(name))


def write_project(folder, text=SMALL, **files):
    """`notes_md` stands for notes.md."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "project.toml").write_text(text, encoding="utf-8")
    for name, content in files.items():
        (folder / name.replace("_", ".")).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def files_of(folder, pdf=False):
    return report_files(analyse(reportgen.load(folder)), pdf).files


def html_of(report):
    """As for print, where the figures are files of their own: to draw them would take most of a test's time."""
    with patch.object(Canvas, "svg", return_value=""):
        return print_page(report)[0]


def printed_steps(html):
    """Each step's number, the numbers put in, and its result, as markup."""
    numbers = r'id="step-([\w-]+)">(?:</div>)?(?:(?!</div>).)*?<span class="numbers">(.*?)</span>'
    return re.findall(numbers + r' <span class="outcome">= <span class="result">(.*?)</span>', html)


def calculate(markup):
    text = re.sub(r'<span class="tall">(.)</span>', r"\1", unescape(markup))
    text = re.sub(r'<span class="fraction"><span>(.*?)</span><span>(.*?)</span></span>', r"((\1)/(\2))", text)
    text = re.sub(r"(?<=\d)·10<sup>(.*?)</sup>", r"e\1", text)
    text = re.sub(r"<sup>(.*?)</sup>", r"**(\1)", text).translate(str.maketrans("−·,", "-*.", " \u00a0"))
    text = re.sub(r"\|([^|]*)\|", r"abs(\1)", text).replace(";", ",").replace("√", "sqrt").replace("∛", "cbrt")
    assert re.fullmatch(rf"(?:{'|'.join(KEYS)}|[-+*/().,\de])+", text), text
    return eval(text, dict(KEYS))


def last_digit(result, digits=6):
    """The unit of a result's last significant digit. Trailing zeros are not printed."""
    value = abs(calculate(result))
    return 10.0 ** (int(f"{value:e}".partition("e")[2]) - digits + 1)


def check_labels(canvas):
    """None is cut off, and none overlaps another."""
    boxes = canvas.boxes
    assert all(box[0] >= -0.5 and box[2] <= canvas.width + 0.5 for box in boxes)
    for index, a in enumerate(boxes):
        assert not any(a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3] for b in boxes[:index]), a
