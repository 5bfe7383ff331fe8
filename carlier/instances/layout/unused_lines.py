"""The one account of the lines, comments and code that are no part of a table.

Each is an answer; or it names the columns or the rows, and is followed; or it might have changed
the instance, and gets a warning; or it is plainly not data, and gets an aside.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from carlier.instances.cells import Row, each_noted, looks_numeric
from carlier.instances.headers import LABELS, column_of, header_in, is_header, is_time, names_in
from carlier.instances.layout.answers import answers_in, begins_an_answer
from carlier.instances.layout.blocks import Block
from carlier.instances.layout.lines import has_title_word, is_label, is_title
from carlier.instances.tables import Table
from carlier.messages import say
from carlier.model import CarlierError

_NUMBER = re.compile(r"(?<![\w.:])[0-9]+(?:\.[0-9]+)?(?![\w:]|\.[0-9])")
_DUE_DATES = re.compile(r"(?i)\b(l[_ ]?\{?\\?max|lateness|due|deadlines?|nieterminowo|opóźnieni)")
_INITIALS = re.compile(r"(?i)(?<![^\W_])([rpqd])[-/_]?([rpqd])[-/_]?([rpqd])(?![^\W_])")  # p/r/d
_ROWS = re.compile(r"(?i)\b(rows|lines|wiersze|wierszach)\b")
_UNPACKING = re.compile(r"[ \t(\[]*+(\w++(?:, ?\w++){2,4})[)\] ]*+= ?\w++;?\s*")  # r, p, q = data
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
    remarks = [row for row in rows if row.kind in ("comment", "code") or row.unit == "json"]
    return [row.with_cells(x) for row in remarks[:_MOST] if (x := header_in(_written(row)))]


def rows_named_by_remarks(block: Block) -> list[Row]:
    """The block's rows, each with its name, if comments or `r, p, q = data` say which is which."""
    rows = block.rows
    if block.header or len(rows) > 5 or all(is_time(row.cells[0]) for row in rows):
        return []
    comments = {row.number: row.text for row in block.unused if row.kind == "comment"}
    beside, above = ([comments.get(row.number - up, "") for row in rows] for up in (0, 1))
    unpackings = filter(None, (_UNPACKING.fullmatch(row.source) for row in block.unused))
    for names in (beside, above, *(re.findall(r"\w+", found[1]) for found in unpackings)):
        if is_header(names) and len(set(names)) == len(names) == len(rows):
            values = ([*filter(looks_numeric, row.cells[:1]), *row.cells[1:]] for row in rows)
            return [row.with_cells([x, *y]) for row, x, y in zip(rows, names, values)]
    return []


def accounted_for(table: Table, block: Block) -> Table:
    """The table with the answers in the block's unused rows, and notes on all the others."""
    lines = [row for row in block.unused if row.kind not in ("comment", "code")]
    answers, others = answers_in(lines)
    answering = set(map(id, lines)) - set(map(id, others))
    by_note: dict[str, list[Row]] = defaultdict(list)
    for k, row in enumerate(block.unused):
        if id(row) not in answering:
            key = _warning(row, table, block)
        else:  # under a header, "Cmax, 19" might have been meant as a job
            is_below = row.number > block.rows[-1].number
            key = "note.answer" if table.header and is_below and not block.count else ""
        key = key or (_doubt(row, table, block) if k < _MOST else "")
        if key or not (id(row) in answering or row.kind == "comment"):
            by_note[key].append(row)
    like_jobs = [row for row in by_note["note.ignored_row"] if numbers_in(row) >= 3]
    if len(like_jobs) > len(table.rows) and not (block.is_full or table.header):
        raise CarlierError("error.mostly_left_out", **like_jobs[0].quoted)
    texts = by_note.pop("", [])
    notes = [note for key, rows in by_note.items() for note in each_noted(key, rows)]
    if texts:
        key = "aside.texts" if texts[1:] else "aside.text"
        notes.append(say(key, n=len(texts) - 1, **texts[0].quoted))
    return replace(table, answers=(*answers, *table.answers)).noting(*notes)


def _warning(row: Row, table: Table, block: Block) -> str:
    """The key of the warning if the row may be data, or else nothing."""
    numbers = numbers_in(row)
    if row.kind == "comment":  # a job that was commented out, or a name that begins with #
        is_job = numbers >= 3 and len(row.cells) <= 5 and "=" not in row.text
        return "note.comment" if is_job else ""
    if row.unit == "json":
        return "note.keys" if row.kind == "code" else ""
    if row.kind == "code":
        is_hint = table.hint and table.hint.number == row.number and not numbers
        return "" if is_hint or _HARMLESS_CODE.match(row.source) else "note.code"
    if begins_an_answer(row) or column_of(row.text) in LABELS:
        return ""
    if row.number > (block.header or block.rows[0]).number:
        if block.is_full:  # after as many jobs as were counted, only more of them are a surprise
            matters = numbers >= 3 or row.kind == "header" or is_label(row.text)
        else:
            matters = not block.sideways or numbers > 0
    elif numbers >= 3 or (numbers == 2 and not has_title_word(row) and not block.header):
        matters = not block.is_full or len(row.cells) <= max(4, table.width) or "=" in row.source
    else:
        is_other_label = block.label is not None and is_label(row.text)
        matters = (row.kind == "count" or is_other_label) and not block.is_full
    return "note.ignored_row" if matters else ""


def _doubt(row: Row, table: Table, block: Block) -> str:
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
    is_near = 0 <= block.rows[0].number - row.number <= _NEAR or block.rows[0].unit == "job"
    may_be_header = is_near and not table.hint and numbers_in(row) < 3
    if may_be_header and (about_due_dates or _may_name_columns(row, table)):
        return "note.maybe_header"
    return "note.due_dates" if about_due_dates else ""


def _may_name_columns(row: Row, table: Table) -> bool:
    """Whether a title or a comment might say that the columns are not r p q."""
    times = _times(names_in(_INITIALS.sub(r" \1 \2 \3 ", _written(row))))
    if len(times) > 1:
        return times != [column for column in "rpq" if column in times]
    names, width = row.filled, table.width
    colon = next((k for k, name in enumerate(names[:-1]) if name.endswith(":")), None)
    if colon is not None and len(names) - colon - 1 in (3, width):
        return not any(map(looks_numeric, names))
    if row.kind in ("text", "header") and len(names) >= 3 and row.unit != "json":
        fits = len(names) in (3, width) and not numbers_in(row) and not table.count
        return fits or not has_title_word(row)
    return len(names) in (3, width) and not is_title(row) and not is_label(row.text)


def _times(names: Sequence[str]) -> list[str]:
    return list(dict.fromkeys(column_of(name) for name in names if is_time(name)))


def _written(row: Row) -> str:
    return row.text if row.spaced else ", ".join(row.filled)
