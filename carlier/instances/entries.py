"""From a table to an instance."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from carlier.instances.cells import (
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
    is_usable,
    unused_columns,
)
from carlier.instances.headers import SKIP
from carlier.instances.tables import Answer, Choice, Table
from carlier.instances.totals import totals_of
from carlier.messages import Message, say
from carlier.model import MAX_JOBS, CarlierError, Instance


@dataclass(frozen=True)
class Entry:
    """An instance as read, with the file's answers and all that was assumed or left out."""

    instance: Instance
    answers: tuple[Answer, ...] = ()
    notes: tuple[Message, ...] = ()

    @property
    def surprises(self) -> list[Message]:
        """The notes that deserve a warning. An aside tells of something that is only usual."""
        return [note for note in self.notes if not note.key.startswith("aside.")]


EntryOrError = Entry | CarlierError


def entries_of(tables: Sequence[Table], stated: Columns | None = None) -> list[Entry]:
    """The instances of a file. A sheet that fails, or a table of something else, is only noted."""
    outcomes = [outcome_of(table, stated) for table in tables]
    entries = [outcome for outcome in outcomes if isinstance(outcome, Entry)]
    sheets = {(table.sides or table.rows)[0].sheet for table in tables}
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
    if table.instance and not chosen and not stated:
        return Entry(table.instance, notes=table.notes)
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
    _check_rows(table, jobs, columns)
    _check_count(table, len(jobs))
    jobs, names, on_labels = _numbered(jobs, columns)
    third = "q" if "q" in columns else "d"
    r, p, last = (_values(table, jobs, columns.index(x), x) for x in ("r", "p", third))
    make = Instance if third == "q" else Instance.from_due_dates
    instance = make(r, p, last, name=table.name, names=names)
    if table.sides and not table.count and r[0] == p[0] == last[0] == 0:
        notes.append(say("note.dummy_job"))  # a program that counts its jobs from 1 begins so
    answers, on_count = _second_number(table, instance)
    on_lines = [note for note in table.notes if note.key != "note.due_dates" or third == "q"]
    return Entry(instance, (*table.answers, *answers), (*on_lines, *notes, *on_labels, *on_count))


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
    """Each row has the table's shape."""
    for side, column in zip(table.sides, columns):
        if side.unit != "json" and column not in (SKIP, "name") and len(side.cells) <= len(jobs):
            raise CarlierError(
                "error.short_side", found=len(side.cells) - 1, wanted=len(jobs), **side.quoted
            )
    may_lack = table.header is not None  # its last cells may be empty
    for row in jobs:
        if len(row.cells) == len(columns) and row.cells[-1].isdigit():
            continue
        is_words = count_numeric(row.cells) <= (0 if looks_numeric(row.cells[0]) else 1)
        if is_words and row.unit != "job" and (row.spaced or len(row.filled) < len(columns)):
            raise CarlierError("error.stray", **row.quoted)
        if len(row.cells) > len(columns) or (len(row.cells) < len(columns) and not may_lack):
            raise CarlierError(
                "error.row_width", place=row.place, found=len(row.cells), wanted=len(columns)
            )


def _check_count(table: Table, jobs: int) -> None:
    if not table.count:
        return
    numbers = [whole(cell) for cell in table.count.filled]
    if None in numbers:
        raise CarlierError("error.bad_count", **table.count.quoted)
    if (numbers[0] or 0) > MAX_JOBS:
        raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
    if numbers[0] not in (jobs, len(table.rows)):
        raise CarlierError("error.count", place=table.count.place, count=numbers[0], rows=jobs)


def _numbered(jobs: list[Row], columns: Columns) -> tuple[list[Row], list[str], list[Message]]:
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


def _values(table: Table, jobs: Sequence[Row], index: int, column: str) -> list[int]:
    values = []
    for row in jobs:
        value = value_of(row.cell(index), signed=column == "d")
        if isinstance(value, str):
            place = row.place
            if table.sides and table.sides[index].unit != "json":
                place = say("place.cell", place=table.sides[index].place, n=row.number)
            raise CarlierError(value, place=place, column=column, value=shortened(row.cell(index)))
        values.append(value)
    return values


def _second_number(table: Table, instance: Instance) -> tuple[list[Answer], list[Message]]:
    """After the count may come the number of columns, an answer, or who knows what."""
    value = whole(table.count.cell(1)) if table.count else None
    if not table.count or value is None or value in (3, table.width):
        return [], []
    said = {"place": table.count.place, "count": instance.n, "value": value}
    if value <= 1 or value < min(instance.r) + sum(instance.p) + min(instance.q):
        return [], [say("note.count_and_other", **said)]
    return [Answer("Cmax", "optimum", value)], [say("note.count_and_answer", **said)]
