"""What each column of a table holds. A complete header decides; failing that the user does;
failing that a comment; and only rows with no words above them are assumed to be r p q."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from carlier.instances import headers
from carlier.instances.cells import Row, is_numbering, looks_numeric, shortened, whole
from carlier.instances.headers import LABELS, MAX_COLUMNS, SKIP, TIMES, Columns, Meaning
from carlier.instances.tables import Table
from carlier.messages import Message, say
from carlier.model import CarlierError

_SETUP = re.compile("prep|przygot", re.IGNORECASE)  # it means r, unless another column does


class UnclearColumnsError(CarlierError):
    """Only the user can say what the columns hold."""

    def __init__(self, reason: Message, known: Columns) -> None:
        super().__init__(reason.key, **reason.values)
        # A guess, once copied, could give a wrong optimum. So the example has only what is known.
        example = ["?" if not x or (x in TIMES and known.count(x) > 1) else x for x in known]
        could_be_whole = headers.times_named(example) + example.count("?") >= 3
        self.example = " ".join(example) if could_be_whole and len(example) < 20 else ""


def columns_for(table: Table, stated: Columns | None) -> tuple[Columns, list[Message]]:
    """The columns, with notes on how they were decided."""
    _refuse_other_problems(table, stated)
    header, hint, known = table.header, table.hint, known_columns(table)
    if header and is_usable(named := tuple(column or SKIP for column in known)):
        return named, _header_notes(header, named, stated)
    if stated and (columns := _fitted(table, stated)):
        above, key = header or hint, "aside.overruled" if header or hint else "aside.stated"
        return columns, [(above or table.rows[0]).note(key, columns=" ".join(columns))]
    if not header and not stated:
        hinted = [each.column or SKIP for each in headers.meanings_of(hint.cells)] if hint else []
        if hint and is_usable(columns := _fitted(table, tuple(hinted))):
            return columns, [hint.note("aside.hint", columns=" ".join(columns))]
        if columns := ("r", "p", "q") if table.width <= 3 else _fitted(table, ("r", "p", "q")):
            doubts = [hint.note("note.maybe_header")] if hint else []
            return columns, [*doubts, say("aside.columns", columns=" ".join(columns))]
    raise UnclearColumnsError(_why_unclear(table, known, stated), known)


def stated_columns(text: str) -> Columns:
    """A user's statement of the columns, such as "p - r due" or "prd"."""
    words = re.findall(r"[^\s,;]+", text)
    words = list(words[0]) if len(words) == 1 else words
    columns = tuple(SKIP if x in (SKIP, "_", "skip") else headers.column_of(x) for x in words)
    if not is_usable(columns):
        raise CarlierError("error.column_order", value=text[:100])
    return columns


def is_usable(columns: Sequence[str]) -> bool:
    """Whether r, p and either q or d are there, and nothing is there twice or unknown."""
    used = [column.replace("d", "q") for column in columns if column != SKIP]
    return "" not in used and len(set(used)) == len(used) and headers.times_named(used) == 3


def known_columns(table: Table) -> Columns:
    """What the header, if any, and a first column of labels tell. The others are empty."""
    first = table.column(0)
    columns = _named(table, table.header) if table.header else [""] * min(table.width, MAX_COLUMNS)
    if table.header and not table.header.cells[0] and not set(LABELS) & set(columns):
        are_ids = _are_labels(first) or len(set(map(whole, first)) - {None}) == len(first)
        columns[0] = "id" if are_ids and not _is_row_index(first) else SKIP
    is_complete = is_usable([column or SKIP for column in columns])
    if not is_complete and columns[3:] and not columns[0] and "id" not in columns:
        columns[0] = "id" if _are_labels(first) else ""
    return tuple(columns)


def unused_columns(table: Table, columns: Columns) -> list[Message]:
    """A note of the columns that are skipped though they hold something, by name or by number."""
    unused = []
    for index in (index for index, column in enumerate(columns) if column == SKIP):
        heading, cells = table.header.cell(index) if table.header else "", table.column(index)
        if heading or (any(cells) and not _is_row_index(cells)):
            unused.append(shortened(heading) or str(index + 1))
    return [say("note.ignored_columns", columns=", ".join(unused[:10]))] if unused else []


def _named(table: Table, header: Row) -> list[str]:
    """What the header says. Of two names for one time, the more certain wins."""
    meanings = headers.meanings_of(header.cells)
    for index, cell in enumerate(header.cells):
        column = meanings[index].column
        if column and [each.column for each in meanings].count(column) > 1:  # which gives way?
            is_index = index == 0 and column == "id" and _is_row_index(table.column(0))
            is_order = cell.lower() == "pi" and is_numbering(table.column(index))  # meant as π
            if is_index or is_order or _SETUP.search(cell):
                meanings[index] = Meaning(SKIP)
    columns: list[str] = []
    for cell, (column, certainty) in zip(header.cells, meanings):
        column = SKIP if headers.WEIGHT.fullmatch(cell) else column
        if column == "id" and "id" in columns:  # "no; job; r; p; q"
            column = "name"
        if column == "name" and "name" in columns:
            columns[columns.index("name")] = SKIP
        has_surer = any(x.column == column and x.certainty > certainty for x in meanings)
        columns.append("" if column in TIMES and has_surer else column)
    return [SKIP if x == "d" and {"p", "q"} <= set(columns) else x for x in columns]


def _header_notes(header: Row, columns: Columns, stated: Columns | None) -> list[Message]:
    notes = []
    if any(column not in (SKIP, *LABELS, x.lower()) for x, column in zip(header.cells, columns)):
        notes.append(header.note("aside.header", columns=" ".join(columns)))
    if len(headers.units_in(x for x, column in zip(header.cells, columns) if column in TIMES)) > 1:
        notes.append(header.note("note.units"))
    if stated and any(x != y for x, y in zip_longest(stated, columns) if x in TIMES):
        notes.append(header.note("note.header_wins", columns=" ".join(stated)))
    return notes


def _fitted(table: Table, columns: Columns) -> Columns:
    """Names may leave out a first column that labels the jobs, or name one that is not there."""
    if len(columns) == table.width - 1 and "id" not in columns and _are_labels(table.column(0)):
        return ("id", *columns)
    if len(columns) == table.width + 1 and columns[0] in LABELS:
        return columns[1:]
    return columns if len(columns) == table.width else ()


def _why_unclear(table: Table, known: Columns, stated: Columns | None) -> Message:
    width = table.width
    top = table.header or next(row for row in table.rows if len(row.cells) == width)
    if stated:
        return top.note("error.stated_width", found=width, columns=" ".join(stated))
    if not table.header:
        key = "error.four_columns" if width == 4 else "error.many_columns"
        return top.note("error.three_rows" if len(table.rows) == 3 else key, found=width)
    if sum(1 for cell in top.cells if headers.MACHINE.fullmatch(cell)) > 1:
        return top.note("error.machines")
    if twice := next((column for column in TIMES if known.count(column) > 1), None):
        return top.note("error.column_twice", column=twice)
    if unknown := [shortened(x) for x, column in zip(top.cells, known) if x and not column]:
        key = "error.unknown_labels" if table.sides else "error.unknown_header"
        return top.note(key, words=", ".join(unknown[:10]))
    return top.note("error.no_column", column=next((x for x in "rp" if x not in known), "q"))


def _refuse_other_problems(table: Table, stated: Columns | None) -> None:
    """Files that courses hand out beside the instances."""
    if table.header or (stated and len(stated) == table.width):
        return
    rows, count = table.rows, table.count
    machines = whole(count.cell(1)) or 0 if count else 0
    has_pairs = all(len(row.cells) == 2 * machines for row in rows)  # "machine, time" for each
    if count and has_pairs and (machines > 2 or all(is_numbering(x.cells[::2]) for x in rows)):
        raise count.error("error.job_shop", jobs=len(rows), machines=machines)
    for row in rows[:3]:
        if len(row.cells) > 4 and is_numbering(row.cells):
            raise row.error("error.order_file", n=len(row.cells))


def _are_labels(cells: Sequence[str]) -> bool:
    """Whether a column numbers or names the jobs. Stray rows and totals may have words in it."""
    numbers = [cell for cell in cells if looks_numeric(cell)]
    return is_numbering(numbers) if 2 * len(numbers) >= len(cells) else not numbers and any(cells)


def _is_row_index(cells: Sequence[str]) -> bool:
    """The 0, 1, 2… that pandas puts before every table, which nobody chose as job numbers."""
    return all(cell == str(k) for k, cell in enumerate(cells))
