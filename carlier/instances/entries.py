"""From a table to an instance."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from carlier.instances import cells
from carlier.instances.cells import Row, whole
from carlier.instances.columns import columns_for, is_usable, known_columns, unused_columns
from carlier.instances.headers import SKIP, Columns
from carlier.instances.tables import Answer, Table
from carlier.instances.totals import totals_of
from carlier.messages import Message, say
from carlier.model import CarlierError, Instance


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


@dataclass(frozen=True)
class Choice:
    """How to read a table: what each column holds, and the indices of rows that are no jobs."""

    columns: Columns
    left_out: frozenset[int] = frozenset()


def outcomes_of(
    tables: Sequence[Table], stated: Columns | None, chosen: dict[int, Choice]
) -> list[Entry | CarlierError]:
    """For each table its instance, with a note on the tables that have none; or else its error."""
    outcomes: list[Entry | CarlierError] = []
    for k, table in enumerate(tables):
        try:
            outcomes.append(entry_of(table, stated, chosen.get(k)))
        except CarlierError as error:
            outcomes.append(error)
    notes = [say("note.table", reason=x.message) for x in outcomes if isinstance(x, CarlierError)]
    if len(notes) > 5:
        notes[5:] = [say("note.more_tables", n=len(notes) - 5)]
    return [replace(x, notes=(*x.notes, *notes)) if isinstance(x, Entry) else x for x in outcomes]


def proposal(table: Table, columns: Columns | None = None) -> Choice:
    """The reader's own choice, for the user to correct. Columns that it cannot tell are empty."""
    try:
        columns = columns or columns_for(table, None)[0]
    except CarlierError:
        columns = known_columns(table)
    return Choice(columns, totals_of(table, columns)[0])


def entry_of(table: Table, stated: Columns | None = None, chosen: Choice | None = None) -> Entry:
    """`stated` gives way to a complete header. `chosen` is the user's last word on everything."""
    if table.instance and not chosen and not stated:
        return Entry(table.instance, notes=tuple(table.notes))
    cells.check_size(len(table.rows))
    columns, notes = (chosen.columns, []) if chosen else columns_for(table, stated)
    left_out, on_rows = _left_out(table, chosen) if chosen else totals_of(table, columns)
    is_as_told = chosen or (columns == stated and not table.has_names)
    notes += on_rows if is_as_told else on_rows + unused_columns(table, columns)
    jobs = [row for index, row in enumerate(table.rows) if index not in left_out]
    _check_rows(table, jobs, columns)
    jobs, names, on_labels = _numbered(jobs, columns)
    third = "q" if "q" in columns else "d"
    r, p, last = (_values(table, jobs, columns.index(x), x) for x in ("r", "p", third))
    make = Instance if third == "q" else Instance.from_due_dates
    instance = make(r, p, last, name=table.name, names=names)
    if table.sides and not table.count and r[0] == p[0] == last[0] == 0:
        notes.append(say("note.dummy_job"))  # a program that counts its jobs from 1 begins so
    answers, on_count = _counted(table, table.count, instance) if table.count else ([], [])
    on_lines = [note for note in table.notes if note.key != "note.due_dates" or third == "q"]
    return Entry(instance, (*table.answers, *answers), (*on_lines, *notes, *on_labels, *on_count))


def _left_out(table: Table, chosen: Choice) -> tuple[frozenset[int], list[Message]]:
    if not is_usable(chosen.columns):
        raise CarlierError("error.choose_columns")
    dropped = [table.rows[k].note("aside.dropped") for k in sorted(chosen.left_out)[:10]]
    jobs = [row for k, row in enumerate(table.rows) if k not in chosen.left_out]
    kept, doubts = totals_of(replace(table, rows=jobs), chosen.columns)
    doubts = cells.each_noted("note.maybe_total", [jobs[k] for k in sorted(kept)]) or doubts
    stated = say("aside.stated", columns=" ".join(chosen.columns))
    return chosen.left_out, [stated, *dropped, *doubts]


def _check_rows(table: Table, jobs: Sequence[Row], columns: Columns) -> None:
    """Each row has the table's shape. Under a header, its last cells may be empty."""
    for side, column in zip(table.sides, columns):
        if side.unit != "json" and column not in (SKIP, "name") and len(side.cells) <= len(jobs):
            raise side.error("error.short_side", found=len(side.cells) - 1, wanted=len(jobs))
    for row in (x for x in jobs if len(x.cells) != len(columns) or not x.cells[-1].isdigit()):
        is_words = cells.count_numeric(row.cells) <= 1 - cells.count_numeric(row.cells[:1])
        if is_words and row.unit != "job" and (row.spaced or len(row.filled) < len(columns)):
            raise row.error("error.stray")
        if len(row.cells) > len(columns) or (len(row.cells) < len(columns) and not table.header):
            raise row.error("error.row_width", found=len(row.cells), wanted=len(columns))


def _numbered(jobs: list[Row], columns: Columns) -> tuple[list[Row], list[str], list[Message]]:
    """Jobs whose ids are 1 to n take those places. Any other ids serve as the jobs' names."""
    notes = []
    ids = [row.cell(columns.index("id")) for row in jobs] if "id" in columns else []
    by_number = dict(zip(map(whole, ids), jobs))
    if set(by_number) == set(range(1, len(jobs) + 1)):
        in_order = [by_number[j] for j in range(1, len(jobs) + 1)]
        notes += [say("aside.sorted")] if in_order != jobs else []
        jobs, ids = in_order, []
    elif None not in by_number and len(by_number) < len(ids):
        again = next(j for j, row in zip(map(whole, ids), jobs) if by_number[j] is not row)
        notes.append(by_number[again].note("note.repeated_id"))
    names = [row.cell(columns.index("name")) for row in jobs] if "name" in columns else []
    if any(ids) and any(names):
        notes.append(say("aside.names_for_ids"))
    return jobs, names if any(names) else ids, notes


def _values(table: Table, jobs: Sequence[Row], index: int, column: str) -> list[int]:
    values = []
    for row in jobs:
        value = cells.value_of(row.cell(index), signed=column == "d")
        if isinstance(value, str):
            place = row.place
            if table.sides and table.sides[index].unit != "json":
                place = say("place.cell", place=table.sides[index].place, n=row.number)
            raise CarlierError(value, place=place, column=column, value=row.cell(index)[:40])
        values.append(value)
    return values


def _counted(table: Table, line: Row, instance: Instance) -> tuple[list[Answer], list[Message]]:
    """Check the count. After it may come the number of columns, an answer, or who knows what."""
    count, value = (whole(cell) for cell in (*line.filled, "3")[:2])
    if count is None or value is None:
        raise line.error("error.bad_count")
    cells.check_size(count + 10)
    if count not in (instance.n, len(table.rows)):
        raise line.error("error.count", count=count, rows=instance.n)
    if value in (3, table.width):
        return [], []
    said = {"count": instance.n, "value": value}
    if value < max(2, instance.h(instance.jobs)):
        return [], [line.note("note.count_and_other", **said)]
    return [Answer("Cmax", "optimum", value)], [line.note("note.count_and_answer", **said)]
