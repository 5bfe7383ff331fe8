"""From a table to an instance."""

from collections.abc import Sequence
from dataclasses import replace

from carlier.instances.cells import (
    Answer,
    Entry,
    Row,
    count_numeric,
    each_noted,
    looks_numeric,
    shortened,
    value_of,
    whole,
)
from carlier.instances.columns import (
    Columns,
    UnclearColumnsError,
    columns_for,
    guessed_columns,
    unused_columns,
)
from carlier.instances.headers import SKIP, TIMES, is_usable
from carlier.instances.tables import Choice, Table
from carlier.instances.totals import totals_of
from carlier.messages import Message, say
from carlier.model import MAX_JOBS, CarlierError, Instance

EntryOrError = Entry | CarlierError


def entries_of(tables: Sequence[Table], stated: Columns | None = None) -> list[Entry]:
    """The instances of a file. A sheet that fails, or a table of something else, is only noted."""
    outcomes = [outcome_of(table, stated) for table in tables]
    entries = [outcome for outcome in outcomes if isinstance(outcome, Entry)]
    sheets = {_sheet(table) for table in tables}
    for outcome in outcomes:
        if isinstance(outcome, CarlierError):
            excused = len(sheets) > 1 or isinstance(outcome, UnclearColumnsError)
            if not entries or not excused:
                raise outcome
    notes = failures_noted(outcomes)
    return [replace(entry, notes=(*entry.notes, *notes)) for entry in entries]


def outcome_of(table: Table, stated: Columns | None, chosen: Choice | None = None) -> EntryOrError:
    try:
        return entry_of(table, stated, chosen)
    except CarlierError as error:
        return error


def failures_noted(outcomes: Sequence[EntryOrError]) -> list[Message]:
    failures = [outcome for outcome in outcomes if isinstance(outcome, CarlierError)]
    notes = [say("note.table", reason=failure.message) for failure in failures[:5]]
    if len(failures) > 5:
        notes.append(say("note.more_tables", n=len(failures) - 5))
    return notes


def proposal(table: Table, columns: Columns | None = None) -> Choice:
    """The reader's own choice, for the user to correct. Columns that it cannot tell are empty."""
    try:
        columns = columns or columns_for(table, None)[0]
    except CarlierError:
        columns = guessed_columns(table)
    return Choice(columns, totals_of(table, columns)[0])


def entry_of(table: Table, stated: Columns | None = None, chosen: Choice | None = None) -> Entry:
    """`stated` gives way to a complete header. `chosen` is the user's last word on everything."""
    if len(table.rows) > MAX_JOBS + 10:  # at once; the margin is for totals
        raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
    if chosen:
        columns, left_out, notes = chosen.columns, chosen.left_out, _choice_noted(table, chosen)
    else:
        columns, notes = columns_for(table, stated)
        left_out, on_totals = totals_of(table, columns)
        notes += on_totals
        if columns != stated or (table.header and not notes):
            notes += unused_columns(table, columns)
    jobs = [row for index, row in enumerate(table.rows) if index not in left_out]
    if len(jobs) > MAX_JOBS:
        raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
    _check_rows(table, jobs, columns)
    jobs, names, on_labels = _numbered(table, jobs, columns)
    instance = _instance(table, jobs, columns, names)
    notes += _dummy_noted(table, jobs, columns)
    answers, on_count = _second_number(table, instance)
    return Entry(
        instance, (*table.answers, *answers), (*table.notes, *notes, *on_labels, *on_count)
    )


def _choice_noted(table: Table, chosen: Choice) -> list[Message]:
    if not is_usable(chosen.columns):
        raise CarlierError("error.choose_columns")
    dropped = [say("aside.dropped", **table.rows[k].quoted) for k in sorted(chosen.left_out)]
    jobs = [row for k, row in enumerate(table.rows) if k not in chosen.left_out]
    totals, doubts = totals_of(replace(table, rows=jobs), chosen.columns)
    if totals:  # the user has kept them
        doubts = each_noted("note.maybe_total", [jobs[k] for k in sorted(totals)])
    return [say("aside.stated", columns=" ".join(chosen.columns)), *dropped[:10], *doubts]


def _check_rows(table: Table, jobs: Sequence[Row], columns: Columns) -> None:
    """Each row has the table's shape, and there are as many as the file says."""
    for side, column in zip(table.sides, columns):
        if side.unit != "json" and column not in (SKIP, "name") and len(side.cells) <= len(jobs):
            raise CarlierError(
                "error.short_side", found=len(side.cells) - 1, wanted=len(jobs), **side.quoted
            )
    may_lack = table.header is not None  # its last cells may be empty
    for row in jobs:
        if len(row.cells) == len(columns) and row.cells[-1].isdigit():
            continue
        if row.unit != "job" and _is_stray(row, len(columns)):
            raise CarlierError("error.stray", **row.quoted)
        if len(row.cells) > len(columns) or (len(row.cells) < len(columns) and not may_lack):
            raise CarlierError(
                "error.row_width", place=row.place, found=len(row.cells), wanted=len(columns)
            )
    if table.count:
        count = whole(table.count.cells[0])
        if count is None:
            raise CarlierError("error.bad_count", **table.count.quoted)
        if count > MAX_JOBS:
            raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
        if count not in (len(jobs), len(table.rows)):
            raise CarlierError("error.count", place=table.count.place, count=count, rows=len(jobs))


def _is_stray(row: Row, width: int) -> bool:
    numbers = count_numeric(row.cells)
    if row.spaced or len(row.filled) < width:
        return numbers == 0 or (numbers == 1 and not looks_numeric(row.cells[0]))
    return False


def _numbered(
    table: Table, jobs: list[Row], columns: Columns
) -> tuple[list[Row], list[str], list[Message]]:
    """Jobs whose ids are 1 to n take those places. Any other ids serve as the jobs' names."""
    notes = []
    ids = [row.cell(columns.index("id")) for row in jobs] if "id" in columns else []
    numbers = [whole(cell) for cell in ids]
    places = list(range(1, len(jobs) + 1))
    if numbers == places:
        ids = []
    elif set(numbers) == set(places):
        by_number = dict(zip(numbers, jobs))
        jobs, ids = [by_number[j] for j in places], []
        notes.append(say("aside.sorted"))
    elif None not in numbers and len(set(numbers)) < len(numbers):
        first_rows = dict(zip(reversed(numbers), reversed(jobs)))
        again = next(row for row, j in zip(jobs, numbers) if first_rows[j] is not row)
        notes.append(say("note.repeated_id", **again.quoted))
    if "name" not in columns:
        return jobs, ids, notes
    names = [row.cell(columns.index("name")) for row in jobs]
    if any(ids) and any(names):
        notes.append(say("aside.names_for_ids"))
    return jobs, names if any(names) else ids, notes


def _instance(table: Table, jobs: Sequence[Row], columns: Columns, names: list[str]) -> Instance:
    third = "q" if "q" in columns else "d"
    r, p, last = (_values(table, jobs, columns.index(x), x) for x in ("r", "p", third))
    if third == "d":
        return Instance.from_due_dates(r, p, last, name=table.name, names=names)
    return Instance(r, p, last, name=table.name, names=names, max_due=table.max_due)


def _values(table: Table, jobs: Sequence[Row], index: int, column: str) -> list[int]:
    cells = [row.cell(index) for row in jobs]
    digits = "".join(cells)
    if digits.isascii() and digits.isdigit() and all(cells) and max(map(len, cells)) < 13:
        return list(map(int, cells))
    values = []
    for row, cell in zip(jobs, cells):
        value = value_of(cell, signed=column == "d")
        if isinstance(value, str):
            place = table.place(row, index)
            raise CarlierError(value, place=place, column=column, value=shortened(cell))
        values.append(value)
    return values


def _dummy_noted(table: Table, jobs: Sequence[Row], columns: Columns) -> list[Message]:
    """A program that counts its jobs from 1 begins each list with a 0 that is no job."""
    times = {cell for cell, column in zip(jobs[0].cells, columns) if column in TIMES}
    is_dummy = table.sides and not table.count and times == {"0"}
    return [say("note.dummy_job")] if is_dummy else []


def _second_number(table: Table, instance: Instance) -> tuple[list[Answer], list[Message]]:
    """After the count may come the number of columns, an answer, or who knows what."""
    if not table.count or len(table.count.cells) < 2:
        return [], []
    value = whole(table.count.cells[1])
    if value is None:
        raise CarlierError("error.bad_count", **table.count.quoted)
    if value in (3, table.width):
        return [], []
    said = {"place": table.count.place, "count": instance.n, "value": value}
    if value <= 1 or value < min(instance.r) + sum(instance.p) + min(instance.q):
        return [], [say("note.count_and_other", **said)]
    return [Answer("Cmax", "optimum", value)], [say("note.count_and_answer", **said)]


def _sheet(table: Table) -> str:
    return (table.sides or table.rows)[0].sheet
