"""Notes on the rows and comments that are no part of a table.

Each is told of. It is a warning if it might have changed the instance, and otherwise an aside.
"""

import re
from bisect import bisect
from collections.abc import Sequence
from dataclasses import replace

from carlier.instances.cells import Row, each_noted, looks_numeric
from carlier.instances.headers import TIMES, column_of, header_in, names_in
from carlier.instances.layout.lines import is_title
from carlier.instances.tables import Table
from carlier.messages import Message, say

_NUMBER = re.compile(r"(?<![\w.:])[0-9]+(?:\.[0-9]+)?(?![\w:]|\.[0-9])")
_DUE_DATES = re.compile(r"(?i)\b(l[_ ]?\{?\\?max|lateness|due|deadlines?|nieterminowo|opóźnieni)")
_INITIALS = re.compile(r"(?i)(?<![^\W_])([rpqd])[-/_]?([rpqd])[-/_]?([rpqd])(?![^\W_])")  # p/r/d
_ROWS = re.compile(r"(?i)\b(rows|lines|wiersze|wierszach)\b")


def asides(rows: Sequence[Row]) -> list[Message]:
    """One note for all the text that is plainly not data."""
    if len(rows) > 1:
        return [say("aside.texts", n=len(rows) - 1, **rows[0].quoted)]
    return [say("aside.text", **row.quoted) for row in rows]


def lines_on_due_dates(text: str) -> list[Row]:
    """The first few, from the two ends of the text."""
    lines = list(enumerate(text.split("\n"), 1))
    del lines[1000:-1000]
    found = [(k, line) for k, line in lines if _DUE_DATES.search(line[:400].replace("_", " "))]
    return [Row(number, line[:400].split(), source=line[:400]) for number, line in found[:3]]


def numbers_in(row: Row) -> int:
    return len(_NUMBER.findall(row.text[:400]))


def hints_in(comments: Sequence[Row]) -> list[Row]:
    """The comments that name the columns, with those names as their cells."""
    spelled = ((row, header_in(_written(row))) for row in comments[:2000])
    return [row.with_cells(names) for row, names in spelled if names]


def with_comments(table: Table, hints: Sequence[Row], comments: Sequence[Row]) -> Table:
    """A table with no header follows the nearest comment that names the columns."""
    if table.header or table.hint or table.sides:
        return table
    if hints:
        above = bisect(hints, table.rows[-1].number, key=lambda row: row.number)
        hint = hints[max(0, above - 1)]
        if len(table.rows) == 3 and _ROWS.search(hint.source[:400]):  # "the rows are r, p, q"
            table = table.noting(say("note.maybe_sideways", **table.rows[0].quoted))
        return replace(table, hint=hint)
    above = bisect(comments, table.rows[0].number, key=lambda row: row.number)
    near = comments[max(0, above - 5) : above]
    doubtful = [row for row in near if may_name_columns(row, table.width)]
    return table.noting(*each_noted("note.maybe_header", doubtful))


def with_rival_hints(tables: Sequence[Table], hints: Sequence[Row]) -> list[Table]:
    """A table that follows one hint is warned of those that no table follows, if they differ."""
    followed = {_order(table.hint) for table in tables if table.hint}
    notes = each_noted("note.maybe_header", [row for row in hints if _order(row) not in followed])
    return [table.noting(*notes) if table.hint else table for table in tables]


def _order(hint: Row) -> tuple[str, ...]:
    return tuple(column for column in map(column_of, hint.cells) if column in TIMES)


def jobs_in(comments: Sequence[Row]) -> list[Message]:
    """A job that was commented out, or a name that begins with #."""
    jobs = [
        row
        for row in comments
        if numbers_in(row) >= 3 and len(row.cells) <= 5 and "=" not in row.source
    ]
    return each_noted("note.comment", jobs)


def may_name_columns(row: Row, width: int) -> bool:
    """Whether a title or a comment might say that the columns are not r p q."""
    if _DUE_DATES.search(row.text[:400].replace("_", " ")):
        return True
    named = [column_of(name) for name in names_in(_INITIALS.sub(r" \1 \2 \3 ", _written(row)))]
    times = list(dict.fromkeys(column for column in named if column in TIMES))
    if len(times) > 1:
        return times != [column for column in "rpq" if column in times]
    names = row.filled
    colon = next((k for k, name in enumerate(names[:-1]) if name.endswith(":")), None)
    if colon is not None and len(names) - colon - 1 in (3, width):
        return not any(map(looks_numeric, names))
    return len(names) in (3, width) and not is_title(row)


def _written(row: Row) -> str:
    return row.text if row.spaced else ", ".join(row.filled)
