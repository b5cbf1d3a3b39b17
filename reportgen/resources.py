"""Where the templates and translations are, in a wheel or in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"
LOCALES = TEMPLATES / "locales"


def languages() -> list[str]:
    """English, in which the source is written, and every language that has a catalogue."""
    return ["en", *sorted(path.stem for path in LOCALES.glob("*.po"))]
