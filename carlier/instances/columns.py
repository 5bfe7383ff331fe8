"""What each column of a table holds. A complete header decides; failing that the user does;
failing that a comment; and only rows with no words above them are assumed to be r p q."""

import re
from collections.abc import Sequence
from functools import reduce
from itertools import zip_longest

from carlier.instances.cells import Row, is_numbering, looks_numeric, shortened, whole
from carlier.instances.headers import (
    LABELS,
    SKIP,
    TIMES,
    Meaning,
    column_of,
    lacking_column,
    meanings_of,
    times_named,
    unit_of,
)
from carlier.instances.tables import MAX_COLUMNS, Table
from carlier.messages import Message, say
from carlier.model import CarlierError

Columns = tuple[str, ...]
_MACHINE = re.compile(r"(m|machine|maszyna|stage|etap)[ _]?[0-9]+", re.IGNORECASE)
_WEIGHT = re.compile(r"w_?[ij]?|weights?|wag[ai]", re.IGNORECASE)
_SETUP = re.compile("prep|przygot", re.IGNORECASE)  # it means r, unless another column does


class UnclearColumnsError(CarlierError):
    """Only the user can say what the columns hold. `example` has ? for each that is not known."""

    example = ""


def columns_for(table: Table, stated: Columns | None) -> tuple[Columns, list[Message]]:
    """The columns, with notes on how they were decided."""
    _refuse_other_problems(table, stated)
    header, hint = table.header, table.hint
    named = _named(table, header) if header else ()
    if header and is_usable(named):
        return named, _header_notes(header, named, stated)
    if stated:
        return _stated(table, stated)
    if header:
        raise _unclear(table, _trouble_with(table, header, named))
    hinted = [meaning.column or SKIP for meaning in meanings_of(hint.cells)] if hint else []
    if hint and is_usable(columns := _fitted(table, tuple(hinted))):
        return columns, [say("aside.hint", columns=" ".join(columns), **hint.quoted)]
    if not (columns := ("r", "p", "q") if table.width <= 3 else _fitted(table, ("r", "p", "q"))):
        key = "error.four_columns" if table.width == 4 else "error.many_columns"
        if len(table.rows) == 3 and table.top is table.rows[0]:
            key = "error.three_rows"
        raise _unclear(table, say(key, found=table.width, **table.top.quoted))
    doubts = [say("note.maybe_header", **hint.quoted)] if hint else []
    return columns, [*doubts, say("aside.columns", columns=" ".join(columns))]


def stated_columns(text: str) -> Columns:
    """A user's statement of the columns.

    >>> stated_columns("p - r due"), stated_columns("prd")
    (('p', '-', 'r', 'd'), ('p', 'r', 'd'))
    """
    words = re.findall(r"[^\s,;]+", text)
    words = list(words[0]) if len(words) == 1 else words
    columns = tuple(SKIP if word in (SKIP, "_", "skip") else column_of(word) for word in words)
    if not is_usable(columns):
        raise CarlierError("error.column_order", value=text[:100])
    return columns


def is_usable(columns: Sequence[str]) -> bool:
    """Whether r, p and either q or d are there, and nothing is there twice or unknown."""
    used = [column for column in columns if column != SKIP]
    distinct = len(set(used)) == len(used) and not {"q", "d"} <= set(used)
    return "" not in used and distinct and times_named(used) == 3


def guessed_columns(table: Table) -> Columns:
    """As much as is known of columns that are unclear. The others are empty."""
    if table.header:
        columns = list(_named(table, table.header, unknown=""))
    else:
        columns = [""] * min(table.width, MAX_COLUMNS)
    if len(columns) > 3 and not columns[0] and "id" not in columns and _labels(table.column(0)):
        columns[0] = "id"
    return tuple(columns)


def unused_columns(table: Table, columns: Columns) -> list[Message]:
    """A note of the columns that are skipped though they hold something."""
    unused = []
    for index in (index for index, column in enumerate(columns) if column == SKIP):
        if heading := table.header and table.header.cell(index):
            unused.append(say("place.named_column", name=shortened(heading)))
        elif any(cells := table.column(index)) and not _is_row_index(cells):
            unused.append(say("place.column", n=index + 1))
    if not unused:
        return []
    listed = reduce(lambda first, second: say("place.and", first=first, second=second), unused[:10])
    return [say("note.ignored_columns", columns=listed)]


def _named(table: Table, header: Row, unknown: str = SKIP) -> Columns:
    """What the header says. Of two names for one time, the more certain wins."""
    meanings = _meanings(table, header)
    columns: list[str] = []
    for column, certainty in meanings:
        if column == "id" and "id" in columns:  # "no; job; r; p; q"
            column = "name"
        if column == "name" and "name" in columns:
            columns[columns.index("name")] = SKIP
        if column in TIMES and (column, certainty) != max(m for m in meanings if m[0] == column):
            column = ""
        columns.append(column or unknown)
    if {"p", "q", "d"} <= set(columns):
        columns = [SKIP if column == "d" else column for column in columns]
    if not header.cells[0] and not set(LABELS) & set(columns):
        first = table.column(0)
        are_distinct = len(set(map(whole, first)) - {None}) == len(first)
        if not _is_row_index(first) and (_labels(first) or are_distinct):
            columns[0] = "id"
    return tuple(columns)


def _meanings(table: Table, header: Row) -> list[Meaning]:
    """Weights are skipped; so are an index, an order or a setup time that has a rival."""
    meanings = meanings_of(header.cells)
    for index, cell in enumerate(header.cells):
        column = meanings[index].column
        if column and [each.column for each in meanings].count(column) > 1:
            is_index = index == 0 and column == "id" and _is_row_index(table.column(0))
            is_order = cell.lower() == "pi" and is_numbering(table.column(index))
            if is_index or is_order or _SETUP.search(cell):
                meanings[index] = Meaning(SKIP)
    return [Meaning(SKIP) if _WEIGHT.fullmatch(x) else m for x, m in zip(header.cells, meanings)]


def _header_notes(header: Row, columns: Columns, stated: Columns | None) -> list[Message]:
    notes = []
    if any(column not in (SKIP, *LABELS, x.lower()) for x, column in zip(header.cells, columns)):
        notes.append(say("aside.header", columns=" ".join(columns), **header.quoted))
    units = {unit_of(cell) for cell, column in zip(header.cells, columns) if column in TIMES}
    if len(units - {""}) > 1:
        notes.append(say("note.units", **header.quoted))
    if stated and any(x != y for x, y in zip_longest(stated, columns) if x in TIMES):
        notes.append(say("note.header_wins", columns=" ".join(stated), **header.quoted))
    return notes


def _stated(table: Table, stated: Columns) -> tuple[Columns, list[Message]]:
    if not (columns := _fitted(table, stated)):
        values = table.top.quoted | {"columns": " ".join(stated)}
        raise _unclear(table, say("error.stated_width", found=table.width, **values))
    if above := table.header or table.hint:
        return columns, [say("aside.overruled", columns=" ".join(columns), **above.quoted)]
    return columns, [say("aside.stated", columns=" ".join(columns))]


def _fitted(table: Table, columns: Columns) -> Columns:
    """Names may leave out a first column that labels the jobs, or name one that is not there."""
    if len(columns) == table.width - 1 and "id" not in columns and _labels(table.column(0)):
        return ("id", *columns)
    if len(columns) == table.width + 1 and columns[0] in LABELS:
        return columns[1:]
    return columns if len(columns) == table.width else ()


def _trouble_with(table: Table, header: Row, named: Columns) -> Message:
    if sum(1 for cell in header.cells if _MACHINE.fullmatch(cell)) > 1:
        return say("error.machines", **header.quoted)
    if twice := next((column for column in TIMES if named.count(column) > 1), None):
        return say("error.column_twice", column=twice, **header.quoted)
    guessed = guessed_columns(table)
    unknown = [shortened(cell) for cell, column in zip(header.cells, guessed) if not column]
    if any(unknown):
        key = "error.unknown_labels" if table.sides else "error.unknown_header"
        return say(key, words=", ".join(filter(None, unknown[:10])), **header.quoted)
    return say("error.no_column", column=lacking_column(named), **header.quoted)


def _unclear(table: Table, reason: Message) -> UnclearColumnsError:
    """The example has only what is known: a guess, once copied, could give a wrong optimum."""
    columns = guessed_columns(table)
    example = ["?" if not x or (x in TIMES and columns.count(x) > 1) else x for x in columns]
    error = UnclearColumnsError(reason.key, **reason.values)
    could_be_whole = times_named(example) + example.count("?") >= 3
    is_offered = "?" in example or is_usable(example)
    error.example = " ".join(example) if could_be_whole and is_offered and len(example) < 20 else ""
    return error


def _refuse_other_problems(table: Table, stated: Columns | None) -> None:
    """Files that courses hand out beside the instances."""
    if table.header or (stated and len(stated) == table.width):
        return
    rows, count = table.rows, table.count
    machines = whole(count.cell(1)) or 0 if count else 0
    has_pairs = all(len(row.cells) == 2 * machines for row in rows)  # "machine, time" for each
    if count and has_pairs and (machines > 2 or all(is_numbering(x.cells[::2]) for x in rows)):
        raise CarlierError("error.job_shop", place=count.place, jobs=len(rows), machines=machines)
    for row in rows[:3]:
        if len(row.cells) > 4 and is_numbering(row.cells):
            raise CarlierError("error.order_file", place=row.place, n=len(row.cells))


def _labels(cells: Sequence[str]) -> bool:
    """Whether a column numbers or names the jobs. Stray rows and totals may have words in it."""
    numbers = [cell for cell in cells if looks_numeric(cell)]
    if 2 * len(numbers) < len(cells):
        return not numbers and any(cells)
    return is_numbering(numbers)


def _is_row_index(cells: Sequence[str]) -> bool:
    """The 0, 1, 2… that pandas puts before every table, which nobody chose as job numbers."""
    return all(cell == str(k) for k, cell in enumerate(cells))
