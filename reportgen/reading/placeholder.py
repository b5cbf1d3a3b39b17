"""The starter's notes, which must not reach a signed report unnoticed."""

from reportgen.model.message import Message
from reportgen.reading.files import NOTES
from reportgen.resources import TEMPLATES

# Projects that release 0.1.0 started keep its wording, whatever the starter says today.
_RELEASED = (
    "These notes open the report's chapter on its basis. Replace them with your own, in Markdown: what the bridge is "
    "for, where its dimensions and loads come from, and what you have assumed."
)


def placeholder_warnings(notes: str) -> tuple[Message, ...]:
    """A warning if the notes still hold the starter's text, however its lines are wrapped."""
    typed = " ".join(notes.split())
    current = " ".join((TEMPLATES / "starter" / NOTES).read_text(encoding="utf-8").split())
    if current in typed or _RELEASED in typed:
        return (Message("notes.md still holds the starter's placeholder text. Replace it with your own notes."),)
    return ()
