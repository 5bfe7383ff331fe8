"""The one way in for files. The reader is chosen by content, never by the file's name."""

import os
import re
import warnings
from collections.abc import Sequence
from itertools import islice
from pathlib import Path

from carlier.instances.cells import Row
from carlier.instances.columns import UnclearColumnsError, stated_columns
from carlier.instances.entries import Entry, entries_of
from carlier.instances.forms.code import code_values, is_code
from carlier.instances.forms.encodings import decode
from carlier.instances.forms.latex import is_latex, latex_rows
from carlier.instances.forms.nested import nested_tables
from carlier.instances.forms.text import lines_of, text_rows
from carlier.instances.forms.workbook import workbook_tables
from carlier.instances.json_files import is_json, json_tables
from carlier.instances.layout.find_tables import tables_in
from carlier.instances.tables import Table, named_apart, split_by_instance
from carlier.messages import Words, say, together
from carlier.model import MAX_JOBS, CarlierError, Instance

MAX_MB = 10
_MAX_BYTES = MAX_MB * 2**20
_MOST_ON_A_LINE = 5 * MAX_JOBS + 100  # numbers; JSON, which is quick to parse, may have more


def tables_of(content: bytes, name: str = "", encoding: str | None = None) -> list[Table]:
    """The tables in a file's content, as they stand in it."""
    if len(content) > _MAX_BYTES:
        raise CarlierError("error.file_size", limit=MAX_MB)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise CarlierError("error.old_workbook")
    if content.startswith(b"PK\x03\x04"):
        tables = workbook_tables(content, name)
    else:
        text, notes = decode(content, encoding)
        tables = [table.noting(*notes) for table in _text_tables(text, name)]
    parts = [part for table in tables for part in split_by_instance(table)]
    return named_apart(parts, name) if len(parts) > len(tables) else tables


def _text_tables(text: str, name: str) -> list[Table]:
    if is_json(text):
        _refuse_endless_line(text, 2 * _MOST_ON_A_LINE)
        return json_tables(text, name)
    _refuse_endless_line(text, _MOST_ON_A_LINE)
    if is_latex(lines_of(text[:100_000])):
        return tables_in(*latex_rows(lines_of(text)), name)
    if is_code(text):
        return nested_tables(*code_values(text), name)
    return tables_in(*text_rows(lines_of(text)), name)


def _refuse_endless_line(text: str, most: int) -> None:
    """At once, since cutting it into cells would take long and tell no more."""
    longest = max(text.split("\n"), key=len)
    if len(longest) < most:
        return
    if sum(1 for _ in islice(re.finditer("[0-9]+", longest), most)) == most:
        raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
    if not re.search("[0-9]", text):
        raise CarlierError("error.no_numbers", **Row(1, [], source=text[:200]).quoted)


def read_bytes(content: bytes, name: str = "", columns: str | None = None) -> list[Entry]:
    """Every instance in a file's content.

    >>> read_bytes(b"2\\n0 4 3\\n1 2 9\\n")[0].instance.q
    (3, 9)
    """
    stated = stated_columns(columns) if columns else None
    return entries_of(tables_of(content, name), stated)


def read_file(path: str | os.PathLike[str], columns: str | None = None) -> list[Entry]:
    try:
        path = Path(path)
    except TypeError:
        raise CarlierError("error.not_a_path", kind=type(path).__name__) from None
    try:
        with path.open("rb") as file:
            content = file.read(_MAX_BYTES + 1)
    except OSError as error:
        raise CarlierError("error.unreadable", path=path, reason=error.strerror) from None
    except ValueError as error:  # a character that no file's name can have
        raise CarlierError("error.unreadable", path=repr(str(path)), reason=error) from None
    try:
        return read_bytes(content, path.stem, columns)
    except CarlierError as error:
        reason = error.message
        if isinstance(error, UnclearColumnsError) and error.example:
            reason = together([reason, say("error.pass_columns", columns=error.example)])
        raise CarlierError("error.in_file", path=path, reason=reason) from None


def read(path: str | os.PathLike[str], *, columns: str | None = None) -> list[Instance]:
    """The instances in a file. `columns`, such as "p - r d", is for files with no clear header.

    Anything assumed or left out that could have changed an instance is issued as a warning.
    """
    if not isinstance(columns, str) and columns not in (None, False, (), [], {}, set(), b""):
        raise CarlierError("error.not_text", name="columns", kind=type(columns).__name__)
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
    listed = ", ".join([*names[:20], "…"] if len(names) > 20 else names)
    raise CarlierError("error.no_instance" if name else "error.several", name=name, names=listed)
