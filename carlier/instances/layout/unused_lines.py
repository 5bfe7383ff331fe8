"""The one account of the lines, comments and code that are no part of a table.

Each is an answer; or it names the columns or the rows, and is followed; or it might have changed
the instance, and gets a warning; or it is plainly not data, and gets an aside.
"""

import re
from collections import defaultdict
from collections.abc import Sequence

from carlier.instances.cells import Row, each_noted
from carlier.instances.headers import LABELS, column_of, header_in, is_time, names_in
from carlier.instances.layout.lines import TITLE_WORD, answer_in, is_label, is_title
from carlier.instances.tables import Table

_NUMBER = re.compile(r"(?<![\w.:])[0-9]+(?:\.[0-9]+)?(?![\w:]|\.[0-9])")
_DUE_DATES = re.compile(r"(?i)\b(l[_ ]?\{?\\?max|lateness|due|deadlines?|nieterminowo|opóźnieni)")
_INITIALS = re.compile(r"(?i)(?<![^\W_])([rpqd])[-/_]?([rpqd])[-/_]?([rpqd])(?![^\W_])")  # p/r/d
_ROWS = re.compile(r"(?i)\b(rows|lines|wiersze|wierszach)\b")
_HARMLESS_CODE = re.compile(
    r"\s*(import|from|using|package|return 0)\b|[^=(\[{0-9]*$|\s*print\(\w+\.\w+\(\)\)$"
    r"|[^=(]*= ?(\[\]|new \w+<>\(\));?$"
)
_MOST = 2000  # lines that are searched for the names of columns
_NEAR = 10  # lines above the jobs in which a comment may be meant for their columns


def numbers_in(row: Row) -> int:
    return len(_NUMBER.findall(row.text[:400]))


def hints_in(rows: Sequence[Row]) -> list[Row]:
    """The comments and the code that name the columns, with those names as their cells."""
    remarks = [row for row in rows if row.kind in ("comment", "code") or row.unit == "json"][:_MOST]
    named = ((row, header_in((" " if row.spaced else ", ").join(row.filled))) for row in remarks)
    return [row.with_cells(names) for row, names in named if names]


def account_for(table: Table) -> None:
    """Give the table the answers in its unused rows, and notes on all the others."""
    by_note: dict[str, list[Row]] = defaultdict(list)
    for k, row in enumerate(table.unused):
        answer = answer_in(row) if row.kind in ("answer", "beside") else None
        table.answers += [answer] if answer else []
        key = "note.beside" if row.kind == "beside" else _warning(row, table)
        key = key or (_doubt(row, table) if k < _MOST else "")
        if key or not (answer or row.kind == "comment"):
            by_note[key].append(row)
    like_jobs = [row for row in by_note["note.ignored_row"] if numbers_in(row) >= 3]
    if len(like_jobs) > len(table.rows) and not (table.is_full or table.header):
        raise like_jobs[0].error("error.mostly_left_out")
    texts = by_note.pop("", [])
    table.notes += [note for key, rows in by_note.items() for note in each_noted(key, rows)]
    key = "aside.texts" if texts[1:] else "aside.text"
    table.notes += [row.note(key, n=len(texts) - 1) for row in texts[:1]]


def _warning(row: Row, table: Table) -> str:
    """The key of the warning if the row may be data, or else nothing."""
    numbers, is_below = numbers_in(row), row.number > (table.header or table.rows[0]).number
    if row.kind == "comment":  # a job that was commented out, or a name that begins with #
        return "note.comment" if numbers >= 3 and not row.cells[5:] and "=" not in row.text else ""
    if row.unit == "json":
        return "note.keys" if row.kind == "code" else ""
    if row.kind == "code":
        is_hint = table.hint and table.hint.number == row.number and not numbers
        return "" if is_hint or _HARMLESS_CODE.match(row.source) else "note.code"
    if row.kind == "answer":  # under a header, "Cmax, 19" might have been meant as a job
        may_be_job = is_below and table.header and not table.count and answer_in(row)
        return "note.answer" if may_be_job else ""
    if table.is_full:  # beside as many jobs as were counted, only more of them are a surprise
        is_job = numbers >= 3 and (is_below or not row.cells[4:] or "=" in row.source)
        matters = is_job or (is_below and (row.kind == "header" or is_label(row.text)))
    elif is_below:
        matters = (not table.sides or numbers > 0) and column_of(row.text) not in LABELS
    else:
        may_be_title = (table.header and not table.sides) or TITLE_WORD.search(row.text[:400])
        is_job = numbers >= (3 if may_be_title else 2)
        matters = is_job or row.kind == "count" or bool(table.label and is_label(row.text))
    return "note.ignored_row" if matters else ""


def _doubt(row: Row, table: Table) -> str:
    """The key of the warning if the row casts doubt on what the columns or the rows are."""
    about_due_dates = _DUE_DATES.search((row.source or row.text)[:400].replace("_", " "))
    if table.header:
        lines_of_q = [side.number for side in table.sides if column_of(side.cells[0]) == "q"]
        about_q = re.search(r"\bq(_?[ij])?\b", row.source) or row.number in lines_of_q
        return "note.due_dates" if about_due_dates and about_q else ""
    if table.hint and (hints := hints_in([row])):
        if _times(hints[0].cells) != _times(table.hint.cells):
            return "note.maybe_header"
        return "note.maybe_sideways" if len(table.rows) == 3 and _ROWS.search(row.source) else ""
    may_be_header = 0 <= table.rows[0].number - row.number <= _NEAR and not table.hint
    if may_be_header and numbers_in(row) < 3 and (about_due_dates or _may_name_columns(row, table)):
        return "note.maybe_header"
    return "note.due_dates" if about_due_dates else ""


def _may_name_columns(row: Row, table: Table) -> bool:
    """Whether a title or a comment might say that the columns are not r p q."""
    times = _times(names_in(_INITIALS.sub(r" \1 \2 \3 ", row.text)))
    if len(times) > 1:
        return times != [column for column in "rpq" if column in times]
    names, width = row.filled, table.width
    if not numbers_in(row) and len(row.text.partition(": ")[2].split()) in (3, width):
        return True
    if row.kind in ("text", "header") and len(names) >= 3 and row.unit != "json":
        fits = len(names) in (3, width) and not numbers_in(row) and not table.count
        return fits or not TITLE_WORD.search(row.text[:400])
    return len(names) in (3, width) and not is_title(row) and not is_label(row.text)


def _times(names: Sequence[str]) -> list[str]:
    return list(dict.fromkeys(column_of(name) for name in names if is_time(name)))
