"""The cover and the summary leave no doubt about what fails, and where."""

from dataclasses import replace

import reportgen
from reportgen.analysis import analyse
from reportgen.report.compose import compose
from tests.reports import html_of, write_project

# q·l²/8 = 100.02 against a resistance of 100.
BARELY_FAILING = """
[[spans]]
length = 10
EI = 1e6
moment_resistance = 100
[[supports]]
type = "pinned"
count = 2
[[cases]]
name = "A"
loads = [{ type = "udl", value = 8.0016 }]
[[combinations]]
name = "C"
limit_state = "ultimate"
factors = { A = 1 }
"""
SOFTER = '[[scenarios]]\nname = "Softer"\nsupports = { 1 = { type = "spring", stiffness = 1e4 } }'


def test_a_slight_excess_does_not_read_as_100_per_cent(tmp_path):
    report = compose(analyse(reportgen.load(write_project(tmp_path, BARELY_FAILING))))
    html = html_of(report)
    assert "100.02\u00a0%" in report.verdict.detail
    summary = html.partition('id="summary"')[2].partition("</section>")[0]
    assert summary.count(">100.02<") == 2 and ">100.0<" not in summary
    assert "100.02\u00a0kN·m &gt; 100\u00a0kN·m: the check FAILS" in html
    assert '<span class="result">100.02</span>' in html


def test_a_failed_verification_is_named_with_its_scenario(tmp_path):
    results = analyse(reportgen.load(write_project(tmp_path, BARELY_FAILING + SOFTER)))
    wrong = replace(next(check for check in results.verifications if check.scenario), passed=False)
    report = compose(replace(results, checks=[*results.checks, wrong]))
    assert f"{wrong.subject}, Softer." in html_of(report)
    assert report.verdict.headline == "The verification FAILS"
