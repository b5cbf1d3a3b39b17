"""Every language has every sentence, and no sentence escapes translation."""

import re
from html import unescape

import pytest
from babel.messages.extract import extract_from_file

from reportgen.analysis import analyse
from reportgen.model.project import Document, Project
from reportgen.publish.files import report_files
from reportgen.report import words
from reportgen.report.chapters.basis import SOURCES
from reportgen.report.compose import compose
from reportgen.resources import languages
from tests.bridges import KULKA
from tests.reports import ROOT, analysed

KEYWORDS = {"_": None, "Message": None, "plain": None}


def sentences():
    files = [("python", path) for path in (ROOT / "reportgen").rglob("*.py")]
    files += [("jinja2.ext:babel_extract", path) for path in (ROOT / "templates").glob("*.html")]
    found = (entry[1] for method, path in files for entry in extract_from_file(method, path, keywords=KEYWORDS))
    return {text if isinstance(text, str) else text[0] for text in found}


@pytest.mark.parametrize("language", languages()[1:])
def test_the_catalogue_has_just_the_sentences_of_the_source_with_their_fields(language):
    catalogue = words.catalogue(language)
    assert set(catalogue) == sentences()
    for english, translated in catalogue.items():
        assert sorted(re.findall(r"\{\w+\}|`", translated)) == sorted(re.findall(r"\{\w+\}|`", english)), english


def page_of(name):
    return report_files(analysed(name), pdf=False).files["index.html"].decode()


@pytest.mark.parametrize("name", ["floating-walkway", "kulka-1940", "manger-1945", "viaduct"])
def test_no_word_is_written_past_the_catalogue(name, monkeypatch):
    """With every sentence blanked out, only the user's words, names and units may remain."""
    blanked = {text: " ".join(re.findall(r"\{\w+\}", text)) for text in sentences()}
    monkeypatch.setattr(words, "catalogue", lambda _: blanked)
    html = page_of(name)
    text = unescape(re.sub(r"<script.*?</script>|<[^>]*>", " ", html, flags=re.S))
    own = b" ".join(path.name.encode() + b" " + path.read_bytes() for path in (ROOT / "projects" / name).iterdir())
    allowed = own.decode() + " ".join(SOURCES.values()) + " reportgen December Dezember"
    assert {word for word in re.findall(r"\b[^\W\d]{4,}\b", text) if word not in allowed} == set()


def test_german_has_decimal_commas_in_text_and_figures_and_german_dates():
    html = page_of("viaduct").partition('id="input"')[0]
    for term in [
        "Einheitsgrößen",
        "Stützmoment",
        "Einflusslinie",
        "Lastfall",
        "Nachweis",
        "Ausnutzung",
        "aufgestellt",
        "geprüft",
    ]:
        assert term in html
    assert "21. Dezember 2026" in html
    numbers = re.findall(r'<(?:text [^>]*|td class="number"|span class="result")>([^<]*)<', html)
    assert any("," in number for number in numbers) and not any(re.search(r"\d\.\d", number) for number in numbers)


def test_a_further_language_is_one_new_file(tmp_path, monkeypatch):
    (tmp_path / "fr.po").write_text('msgid "Summary"\nmsgstr "Résumé"\n', encoding="utf-8")
    monkeypatch.setattr("reportgen.resources.LOCALES", tmp_path)
    monkeypatch.setattr(words, "LOCALES", tmp_path)
    assert languages() == ["en", "fr"]
    page = compose(analyse(Project(KULKA, document=Document(language="fr")))).page
    assert (page.chapters[0].title, page.words.number(2.5)) == ("Résumé", "2,5")
