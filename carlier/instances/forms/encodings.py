"""From bytes to text."""

import re

from carlier.messages import Message, say
from carlier.model import CarlierError

_GUESSES = ("Windows-1250", "Shift-JIS", "Windows-1252", "CP852")  # the last takes any bytes
ENCODINGS = ("UTF-8", *_GUESSES, "Windows-1251", "ISO-8859-2", "GB18030")  # a user can choose these
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060]|\x1b\\[[0-9;]{0,20}m")  # and colours
_LINE_END = re.compile("\r\r\n|\r\n|[\r\x85\u2028\u2029]")


def decode(content: bytes, chosen: str | None = None) -> tuple[str, list[Message]]:
    """The text with plain line ends, and a note if its encoding had to be guessed."""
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
        notes = [] if known or encoding == "UTF-8" else [say("note.encoding", encoding=encoding)]
        return _LINE_END.sub("\n", text), notes
    raise CarlierError("error.binary")


def _marked(content: bytes) -> str | None:
    """The encoding that a byte-order mark gives, or the zero bytes of UTF-16."""
    for encoding in ("UTF-32-LE", "UTF-32-BE", "UTF-16-LE", "UTF-16-BE", "UTF-8"):
        if content.startswith("\ufeff".encode(encoding)):
            return encoding
    even, odd = (content[start:400:2].count(0) for start in (0, 1))
    likelier = "UTF-16-BE" if even > odd else "UTF-16-LE"
    return likelier if max(even, odd) > len(content[:400]) // 4 else None
