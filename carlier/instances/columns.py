"""What each column of a table holds. A complete header decides; failing that the user does;
failing that a comment; and only rows with no words above them are assumed to be r p q."""

import re
from collections.abc import Sequence

from carlier.instances.cells import Row, each_noted, is_numbering, looks_numeric, shortened, whole
from carlier.instances.headers import (
    LABELS,
    SKIP,
    TIMES,
    Meaning,
    is_usable,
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
    header = table.header
    named = _named(table, header) if header else ()
    if header and is_usable(named):
        notes = _header_notes(header, named)
        if "d" not in named:  # as in `q = [...]  # due dates`
            on_q = [row for row in table.on_due_dates if re.search(r"\bq(_?[ij])?\b", row.source)]
            notes += each_noted(
                "note.due_dates",
                [row for row in on_q if row.number != header.number or table.sides],
            )
        if stated and _times(stated) != _times(named):
            notes.append(say("note.header_wins", columns=" ".join(stated), **header.quoted))
        return named, notes
    if stated:
        return _stated(table, stated)
    if header:
        raise _unclear(table, _trouble_with(table, header, named))
    if table.hint and is_usable(hinted := _hinted(table, table.hint)):
        return hinted, [say("aside.hint", columns=" ".join(hinted), **table.hint.quoted)]
    assumed = _assumed(table)
    notes = [say("aside.columns", columns=" ".join(assumed))]
    if table.hint:
        notes.append(say("note.maybe_header", **table.hint.quoted))
    quoted = {
        note.values.get("text") for note in (*notes, *table.notes) if note.key.startswith("note.")
    }
    on_due_dates = [row for row in table.on_due_dates if row.quoted["text"] not in quoted]
    return assumed, [*notes, *each_noted("note.due_dates", on_due_dates)]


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
    unused: list[Message] = []
    for index, column in enumerate(columns):
        heading = table.header.cell(index) if table.header else ""
        if column == SKIP and heading:
            unused.append(say("place.named_column", name=shortened(heading)))
        elif column == SKIP and any(cells := table.column(index)) and not _is_row_index(cells):
            unused.append(say("place.column", n=index + 1))
    if not unused:
        return []
    listed = unused[0]
    for each in unused[1:10]:
        listed = say("place.and", first=listed, second=each)
    return [say("note.ignored_columns", columns=listed)]


def _named(table: Table, header: Row, unknown: str = SKIP) -> Columns:
    """What the header says. Of two names for one time, the more certain wins."""
    meanings = meanings_of(header.cells)
    has_two_ids = sum(1 for meaning in meanings if meaning.column == "id") > 1
    if has_two_ids and meanings[0].column == "id" and _is_row_index(table.column(0)):
        meanings[0] = Meaning(SKIP)
    for index, cell in enumerate(header.cells):
        has_rival = [each.column for each in meanings].count(meanings[index].column) > 1
        is_order = cell.lower() == "pi" and is_numbering(table.column(index))
        if _WEIGHT.fullmatch(cell) or (has_rival and (is_order or _SETUP.search(cell))):
            meanings[index] = Meaning(SKIP)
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
        if not _is_row_index(first) and (_labels(first) or _distinct_numbers(first)):
            columns[0] = "id"
    return tuple(columns)


def _header_notes(header: Row, columns: Columns) -> list[Message]:
    if all(column in (SKIP, *LABELS, cell.lower()) for cell, column in zip(header.cells, columns)):
        return []
    notes = [say("aside.header", columns=" ".join(columns), **header.quoted)]
    units = {unit_of(cell) for cell, column in zip(header.cells, columns) if column in TIMES}
    if len(units - {""}) > 1:
        notes.append(say("note.units", **header.quoted))
    return notes


def _stated(table: Table, stated: Columns) -> tuple[Columns, list[Message]]:
    if len(stated) == table.width - 1 and "id" not in stated and _labels(table.column(0)):
        stated = ("id", *stated)
    if len(stated) != table.width:
        first = table.header or table.rows[0]
        wrong = say(
            "error.stated_width", found=table.width, columns=" ".join(stated), **first.quoted
        )
        raise _unclear(table, wrong)
    above = table.header or table.hint
    if above:
        return stated, [say("aside.overruled", columns=" ".join(stated), **above.quoted)]
    return stated, [say("aside.stated", columns=" ".join(stated))]


def _hinted(table: Table, hint: Row) -> Columns:
    """A hint may leave out a first column that numbers the jobs, or name one that is not there."""
    columns = tuple(meaning.column or SKIP for meaning in meanings_of(hint.cells))
    if len(columns) == table.width - 1 and _labels(table.column(0)):
        columns = ("id", *columns)
    elif len(columns) == table.width + 1 and columns[0] in LABELS:
        columns = columns[1:]
    return columns if len(columns) == table.width else ()


def _assumed(table: Table) -> Columns:
    first = table.rows[0]
    if table.width <= 3:
        return ("r", "p", "q")
    if table.width == 4 and _labels(table.column(0)):
        return ("id", "r", "p", "q")
    if len(table.rows) == 3:
        raise _unclear(table, say("error.three_rows", found=table.width, **first.quoted))
    if table.width == 4:
        raise _unclear(table, say("error.four_columns", **first.quoted))
    raise _unclear(table, say("error.many_columns", found=table.width, **first.quoted))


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
    lacking = next((column for column in "rp" if column not in named), "q")
    return say("error.no_column", column=lacking, **header.quoted)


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
    machines = whole(table.count.cell(1)) if table.count else None
    if table.count and machines and _is_job_shop(table.rows, machines):
        raise CarlierError(
            "error.job_shop", place=table.count.place, jobs=len(table.rows), machines=machines
        )
    for row in table.rows[:3]:
        if len(row.cells) > 4 and is_numbering(row.cells):
            raise CarlierError("error.order_file", place=row.place, n=len(row.cells))


def _is_job_shop(rows: Sequence[Row], machines: int) -> bool:
    """Each job is a pair "machine, time" for every machine."""
    if machines < 2 or any(len(row.cells) != 2 * machines for row in rows):
        return False
    return machines > 2 or all(is_numbering(row.cells[::2]) for row in rows)


def _labels(cells: Sequence[str]) -> bool:
    """Whether a column numbers or names the jobs. Stray rows and totals may have words in it."""
    numbers = [cell for cell in cells if looks_numeric(cell)]
    if 2 * len(numbers) < len(cells):
        return not numbers and any(cells)
    return is_numbering(numbers)


def _distinct_numbers(cells: Sequence[str]) -> bool:
    numbers = set(map(whole, cells))
    return None not in numbers and len(numbers) == len(cells)


def _is_row_index(cells: Sequence[str]) -> bool:
    """The 0, 1, 2… that pandas puts before every table, which nobody chose as job numbers."""
    return all(cell == str(k) for k, cell in enumerate(cells))


def _times(columns: Columns) -> list[tuple[int, str]]:
    return [(index, column) for index, column in enumerate(columns) if column in TIMES]
