"""Bytes to text, in whichever encoding an editor or a spreadsheet chose."""

import codecs
import re
import unicodedata
from functools import lru_cache

from reportgen.reading.files import Unreadable

# UTF-32 stands first because its mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Accents, powers and dashes in UTF-8. Read as Windows-1252 they are pairs that no language writes.
_SURELY_UTF8 = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2[\x80\x81][\x80-\xbf]")
# What Cyrillic, Greek, East Asian or Polish text looks like when it is read as Windows-1252.
_OTHER_CODE_PAGE = re.compile(r"([¡-ÿ])(?!\1{3})[¡-ÿ]{3}|\b[À-ÿ]{3}\b|[A-Za-z][£¥¼¾¿¯]|[£¥¹³¼¾¯][a-zó]|(?:ƒ.){2}")
_INVISIBLE = str.maketrans("\u00a0\u2007\u2009\u202f", "    ", "\u00ad\u200b\u200e\u200f\u2060\ufeff")
# East Asian keyboards type wide forms of the ASCII letters, digits and signs.
FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
_DOS_END_OF_FILE = "\x1a"


def decode(content: bytes) -> str:
    """The text, with `\\n` for every kind of line end."""
    encoding = _encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        raise Unreadable(f"line {line} has bytes of an unknown encoding; save the file as UTF-8") from None
    if encoding == "cp1252" and (garbled := _OTHER_CODE_PAGE.search(text)):
        line = text.count("\n", 0, garbled.start()) + 1
        raise Unreadable(f"line {line} seems to be in an encoding other than Windows-1252; save the file as UTF-8")
    if "\0" in text:
        raise Unreadable("this is not a text file; save it as plain text in UTF-8")
    return re.sub(r"\r\r\n|\r\n?", "\n", text.lstrip("\ufeff").removesuffix(_DOS_END_OF_FILE))


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[0::2].count(0), content[1::2].count(0)
    if 8 * max(even, odd) > len(content):
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return "utf-8" if _SURELY_UTF8.search(content) else "cp1252"
    return "utf-8"


def tidy(text: str) -> str:
    """Without the differences that cannot be seen, so that names which look alike are alike."""
    return text.strip() if text.isascii() else unicodedata.normalize("NFC", text.translate(_INVISIBLE)).strip()


@lru_cache(maxsize=1024)
def folded(word: str) -> str:
    """A keyword without its letter case, spaces, dashes and underscores."""
    return re.sub(r"[\s_\-‐-―]+", "", tidy(word).translate(FULL_WIDTH)).casefold()
