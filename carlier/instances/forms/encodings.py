"""From bytes to text."""

import codecs
import re

from carlier.messages import Message, say
from carlier.model import CarlierError, one_of

# Those that a user can choose, by the names that Python and people both know them by.
ENCODINGS = (
    "UTF-8",
    "Windows-1250",
    "Windows-1252",
    "Windows-1251",
    "ISO-8859-2",
    "CP852",
    "Shift-JIS",
    "GB18030",
)
_GUESSES = ("Windows-1250", "Shift-JIS", "Windows-1252", "CP852")  # the last takes any bytes
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_INVISIBLE = re.compile(
    "[\ufeff\u200b\u200e\u200f\u2060]|\x1b\\[[0-9;]{0,20}m"
)  # and a terminal's colours
_LINE_END = re.compile("\r\r\n|\r\n|[\r\x85\u2028\u2029]")


def decode(content: bytes, chosen: str | None = None) -> tuple[str, tuple[Message, ...]]:
    """The text with plain line ends, and a note if its encoding had to be guessed."""
    if chosen:
        one_of("encoding", chosen, ENCODINGS)
    known = chosen or _marked(content)
    for encoding in [known] if known else ["UTF-8", *_GUESSES]:
        try:
            text = _INVISIBLE.sub("", content.decode(encoding)).rstrip("\x1a\x00")
        except UnicodeDecodeError as error:
            if known and not _CONTROL.search(content[:400].decode(encoding, "replace")):
                line = content[: error.start].decode(encoding, "replace").count("\n") + 1
                place = say("place.line", n=line)
                raise CarlierError("error.encoding", place=place, encoding=encoding) from None
            continue
        if _CONTROL.search(text) or text.startswith("%PDF-"):
            break
        guessed = not known and encoding != "UTF-8"
        notes = (say("note.encoding", encoding=encoding),) if guessed else ()
        return _LINE_END.sub("\n", text), notes
    raise CarlierError("error.binary")


def is_in_doubt(content: bytes) -> bool:
    """Whether this is text whose encoding is not marked, and is not UTF-8."""
    try:
        return not content.startswith(b"PK\x03\x04") and bool(decode(content)[1])
    except CarlierError:
        return False


def _marked(content: bytes) -> str | None:
    """The encoding that a byte-order mark gives, or the zero bytes of UTF-16."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = (content[start:400:2].count(0) for start in (0, 1))
    if max(even, odd) > len(content[:400]) // 4:
        return "UTF-16-BE" if even > odd else "UTF-16-LE"
    return None
