"""The one way in for files. The reader is chosen by content, never by the file's name."""

import os
import re
import warnings
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path

from carlier.instances.cells import Row, check_size
from carlier.instances.columns import UnclearColumnsError, stated_columns
from carlier.instances.entries import Entry, outcomes_of
from carlier.instances.forms import code, encodings, latex, nested, text, workbook
from carlier.instances.layout.find_tables import tables_in
from carlier.instances.tables import Table, name_apart, split_by_instance
from carlier.messages import Words, say, together
from carlier.model import MAX_JOBS, CarlierError, Instance

MAX_MB = 10
_MAX_BYTES = MAX_MB * 2**20
_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)?")


def tables_of(content: bytes, name: str = "", encoding: str | None = None) -> list[Table]:
    """The tables in a file's content, as they stand in it."""
    if len(content) > _MAX_BYTES:
        raise CarlierError("error.file_size", limit=MAX_MB)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise CarlierError("error.old_workbook")
    if content.startswith(b"PK\x03\x04"):
        tables, notes = workbook.workbook_tables(content, name)
    else:
        source, notes = encodings.decode(content, encoding)
        tables = _text_tables(source, name)
    tables = [part for table in tables for part in split_by_instance(table)]
    name_apart(tables, name)
    return [replace(table, notes=[*table.notes, *notes]) for table in tables]


def _text_tables(source: str, name: str) -> list[Table]:
    is_json = re.match(r'\s*+(\{|\[\s*+[\[{\]"])', source)
    # To cut an endless line into cells would take long, and tell no more. JSON is quick to parse.
    numbers = _NUMBER.finditer(max(source.split("\n"), key=len))
    check_size(sum(1 for _ in islice(numbers, 11 * MAX_JOBS)), per_job=10 if is_json else 5)
    if len(source) > MAX_JOBS and not _NUMBER.search(source):
        raise Row(1, [], source=source[:200]).error("error.no_numbers")
    if is_json:
        return nested.json_tables(source, name)
    if latex.is_latex(text.lines_of(source[:100_000])):
        return tables_in(*latex.latex_rows(text.lines_of(source)))
    if code.is_code(source):
        return nested.code_tables(source)
    return tables_in(*text.text_rows(text.lines_of(source)))


def read_bytes(content: bytes, name: str = "", columns: str | None = None) -> list[Entry]:
    """Every instance in a file. A sheet that fails, or a table of something else, is only noted."""
    stated = stated_columns(columns) if columns else None
    tables = tables_of(content, name)
    outcomes = outcomes_of(tables, stated, {})
    entries = [outcome for outcome in outcomes if isinstance(outcome, Entry)]
    has_sheets = len({table.lines[0].sheet for table in tables}) > 1
    jobs = sum(entry.instance.n for entry in entries)
    for table, error in zip(tables, outcomes):
        is_minor = table.header or len(table.rows) <= jobs  # or most of the jobs might be lost
        is_other = is_minor and isinstance(error, UnclearColumnsError)
        if isinstance(error, CarlierError) and not (entries and (has_sheets or is_other)):
            raise error
    return entries


def read_file(path: str | os.PathLike[str], columns: str | None = None) -> list[Entry]:
    if not isinstance(path, str | os.PathLike):
        raise CarlierError("error.not_a_path", kind=type(path).__name__)
    path = Path(path)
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
    Anything assumed or left out that could have changed an instance is issued as a warning."""
    if not isinstance(columns, str) and columns not in (None, False, (), [], {}, set(), b""):
        raise CarlierError("error.not_text", name="columns", kind=type(columns).__name__)
    entries = read_file(path, columns)
    for note in dict.fromkeys(Words().text(note) for e in entries for note in e.surprises):
        warnings.warn(f"{path}: {note}", stacklevel=2)
    return [entry.instance for entry in entries]


def pick(entries: Sequence[Entry], name: str | None) -> Entry:
    """The entry with this name, or the only one."""
    names = [entry.instance.name for entry in entries]
    if name in names or (name is None and len(entries) == 1):
        return entries[0 if name is None else names.index(name)]
    listed = ", ".join([*names[:20], "…"] if len(names) > 20 else names)
    raise CarlierError("error.no_instance" if name else "error.several", name=name, names=listed)
