"""The one way in for files. The reader is chosen by content, never by the file's name."""

import os
import re
import warnings
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from carlier.instances.cells import Entry
from carlier.instances.columns import UnclearColumnsError
from carlier.instances.entries import entries_of
from carlier.instances.forms import code, named_lists
from carlier.instances.forms.encodings import decode
from carlier.instances.forms.latex import is_latex, latex_rows
from carlier.instances.forms.nested import nested_tables
from carlier.instances.forms.text import lines_of, text_rows
from carlier.instances.forms.workbook import workbook_tables
from carlier.instances.headers import is_header, stated_columns
from carlier.instances.json_files import json_tables
from carlier.instances.layout.find_tables import tables_in
from carlier.instances.layout.ignored_rows import lines_on_due_dates
from carlier.instances.tables import Table, named_apart, parted
from carlier.messages import Words, say, together
from carlier.model import MAX_JOBS, CarlierError, Instance

MAX_MB = 10
_MAX_BYTES = MAX_MB * 2**20
_MOST_ON_A_LINE = 12 * MAX_JOBS  # separators; a job as a dictionary has about ten
_JSON = re.compile(r'\s*+(\{|\[\s*+[\[{\]"\d])')


def tables_of(content: bytes, name: str = "", encoding: str | None = None) -> list[Table]:
    """The tables in a file's content, as they stand in it."""
    if len(content) > _MAX_BYTES:
        raise CarlierError("error.file_size", limit=MAX_MB)
    tables = _whole_tables(content, name, encoding)
    parts = [part for table in tables for part in parted(table)]
    return named_apart(parts, name) if len(parts) > len(tables) else tables


def _whole_tables(content: bytes, name: str, encoding: str | None) -> list[Table]:
    if content.startswith(b"PK\x03\x04"):
        return workbook_tables(content, name)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise CarlierError("error.old_workbook")
    text, notes = decode(content, encoding)
    due = lines_on_due_dates(text)
    return [
        replace(table, notes=(*notes, *table.notes), on_due_dates=due)
        for table in _heeding_names(text, name)
    ]


def _heeding_names(text: str, name: str) -> list[Table]:
    """Lists that are named r, p and q are read so, whatever stands around them."""
    if not _JSON.match(text):
        _refuse_endless_line(text)
    if table := named_lists.commented_lists(text, name):
        return [table]
    try:
        tables = _text_tables(text, name)
    except CarlierError:
        if table := named_lists.assigned_lists(text, name):
            return [table]
        raise
    has_doubtful = len(tables) > 1 or not tables[0].sides
    if has_doubtful and "=" in text and (table := named_lists.assigned_lists(text, name)):
        return [table]
    return [named_lists.as_unpacked(table, text) for table in tables]


def _refuse_endless_line(text: str) -> None:
    """At once, since cutting it into cells would take long and tell no more."""
    longest = max(text.split("\n"), key=len)
    if max(map(longest.count, " ,;\t|")) > _MOST_ON_A_LINE:
        raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)


def _text_tables(text: str, name: str) -> list[Table]:
    if _JSON.match(text):
        try:
            return json_tables(text, name)
        except CarlierError as error:
            if error.message.key != "error.json":
                raise
            return _almost_json(text, name, error)
    top = lines_of(text[:100_000])
    if is_latex(top):
        rows, comments = latex_rows(lines_of(text))
    elif code.is_code(text) and not _begins_with_header(text):
        return _code_tables(text, name)
    else:
        rows, comments = text_rows(lines_of(text))
    return tables_in(rows, name, comments)


def _almost_json(text: str, name: str, error: CarlierError) -> list[Table]:
    """What is not quite JSON may be good Python or C, or a table under a title in brackets."""
    if not code.is_code(text) and not re.match(r'\s*+[\[{\s]++"', text):
        rows, comments = text_rows(lines_of(text))
        return tables_in(rows, name, comments)
    try:
        return _code_tables(text, name)
    except CarlierError as other:
        is_broken = other.message.key in ("error.bracket", "error.code_shape")
        raise error if is_broken and '"' in text else other from None


def _code_tables(text: str, name: str) -> list[Table]:
    statements, comments = code.parsed(text)
    return nested_tables(statements, name, text.split("\n"), comments)


def _begins_with_header(text: str) -> bool:
    """A CSV file is one whatever brackets its names have."""
    first, _, rest = text[:2000].partition("\n")
    return any(
        re.fullmatch(rf"\w+({separator}\w+)+", first)
        and is_header(first.split(separator))
        and rest[:1].isalnum()
        and separator in rest.partition("(")[0].partition("[")[0]
        for separator in ",;\t"
    )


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
    if columns is not None and not isinstance(columns, str) and not _is_empty(columns):
        raise CarlierError("error.not_text", name="columns", kind=type(columns).__name__)
    entries = read_file(path, columns)
    for note in dict.fromkeys(Words().text(note) for e in entries for note in e.surprises):
        warnings.warn(f"{path}: {note}", stacklevel=2)
    return [entry.instance for entry in entries]


def _is_empty(value: object) -> bool:
    """An empty list, or False, says as little as None does."""
    return isinstance(value, list | tuple | dict | set | bytes | int | float) and not value


def pick(entries: Sequence[Entry], name: str | None) -> Entry:
    """The entry with this name, or the only one."""
    names = [entry.instance.name for entry in entries]
    if name is None and len(entries) == 1:
        return entries[0]
    if name in names:
        return entries[names.index(name)]
    listed = ", ".join([*names[:20], "…"] if len(names) > 20 else names)
    raise CarlierError("error.no_instance" if name else "error.several", name=name, names=listed)
