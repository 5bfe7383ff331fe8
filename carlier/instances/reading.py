"""The one way in for files. The reader is chosen by content, never by the file's name."""

import os
import re
import warnings
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from carlier.instances.cells import Entry
from carlier.instances.headers import stated_columns
from carlier.instances.json_files import read_json
from carlier.instances.text import decode, read_text
from carlier.instances.workbook import read_workbook
from carlier.messages import Words
from carlier.model import CarlierError, Instance

MAX_MB = 10
_MAX_BYTES = MAX_MB * 2**20
_JSON = re.compile(r'\s*(\{|\[\s*[\[{\]"\d])')


def read_bytes(content: bytes, name: str = "", columns: str | None = None) -> list[Entry]:
    """Every instance in a file's content.

    >>> read_bytes(b"2\\n0 4 3\\n1 2 9\\n")[0].instance.q
    (3, 9)
    """
    if len(content) > _MAX_BYTES:
        raise CarlierError("error.file_size", limit=MAX_MB)
    stated = stated_columns(columns) if columns else None
    if content.startswith(b"PK\x03\x04"):
        return read_workbook(content, name, stated)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise CarlierError("error.old_workbook")
    text, notes = decode(content)
    entries = (read_json if _JSON.match(text) else read_text)(text, name, stated)
    return [replace(entry, notes=(*notes, *entry.notes)) for entry in entries]


def read_file(path: str | os.PathLike[str], columns: str | None = None) -> list[Entry]:
    path = Path(path)
    try:
        with path.open("rb") as file:
            content = file.read(_MAX_BYTES + 1)
    except OSError as error:
        raise CarlierError("error.unreadable", path=path, reason=error.strerror) from None
    try:
        return read_bytes(content, path.stem, columns)
    except CarlierError as error:
        raise CarlierError("error.in_file", path=path, reason=error.message) from None


def read(path: str | os.PathLike[str], *, columns: str | None = None) -> list[Instance]:
    """The instances in a file. `columns`, such as "p r d", is for files with no header.

    Anything unusual that had to be assumed is issued as a warning.
    """
    entries = read_file(path, columns)
    for note in dict.fromkeys(Words().text(note) for e in entries for note in e.surprises):
        warnings.warn(f"{path}: {note}", stacklevel=2)
    return [entry.instance for entry in entries]


def pick(entries: Sequence[Entry], name: str | None) -> Entry:
    """The entry with this name, or the only one."""
    names = [entry.instance.name for entry in entries]
    if name is None and len(entries) == 1:
        return entries[0]
    if name in names:
        return entries[names.index(name)]
    listed = ", ".join(names[:20]) + ", …" * (len(names) > 20)
    raise CarlierError("error.no_instance" if name else "error.several", name=name, names=listed)
